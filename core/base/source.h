/* The bytes of one file, never changed once made, and places in them. */
#pragma once

#include <gio/gio.h>

typedef struct {
    char *name; /* for people: valid UTF-8 */
    char *path; /* absolute; NULL for text that is in no file */
    GBytes *bytes;
    const char *data;
    guint size;
    /* The text without a byte order mark or a final Ctrl-Z. */
    guint text_start;
    guint text_end;
    GArray *line_starts;
} TcSource;

/* A span borrows its source; whoever holds the span keeps the source alive. */
typedef struct {
    TcSource *source;
    guint start;
    guint end;
} TcSpan;

/* Both count from 1. A column counts characters. */
typedef struct {
    guint line;
    guint column;
} TcPosition;

TcSource *tc_source_new(const char *name, const char *path, GBytes *bytes);
TcSource *tc_source_new_from_text(const char *name, const char *text);
/* Reads regular files only, up to TC_MAX_FILE_BYTES. */
TcSource *tc_source_load(const char *path, GError **error);
TcSource *tc_source_ref(TcSource *source);
void tc_source_unref(TcSource *source);
/* An array that owns a reference to each source in it. */
GPtrArray *tc_source_array_new(void);

TcPosition tc_source_position(const TcSource *source, guint offset);
guint tc_source_line_start(const TcSource *source, guint offset);
/* Where the line that holds `offset` ends, before its LF, CR or CRLF. */
guint tc_source_line_end(const TcSource *source, guint offset);
guint tc_source_next_line(const TcSource *source, guint offset);
/* The line end that the file uses first. */
const char *tc_source_newline(const TcSource *source);
/* "UTF-16" or "UTF-32" for text that TeX cannot read, else NULL. */
const char *tc_source_wide_encoding(const TcSource *source);

guint tc_span_line(TcSpan span);
char *tc_span_text(TcSpan span);
/* "t1.etx:212" */
char *tc_span_describe(TcSpan span);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcSource, tc_source_unref)
