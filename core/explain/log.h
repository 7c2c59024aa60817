/* What a LaTeX log says about fonts, each thing once. Never changed once read. */
#pragma once

#include "base/arena.h"
#include "base/diagnostics.h"
#include "base/limits.h"

typedef enum { TC_LOG_NOTE, TC_LOG_WARNING, TC_LOG_ERROR, TC_LOG_LEVELS } TcLogLevel;

/* Each kind, with the fields of TcLogEntry that it has. Those in brackets may be NULL. */
typedef enum {
    TC_LOG_UNDEFINED_SHAPE,    /* font, used, [name of a symbol] */
    TC_LOG_NEAREST_SIZE,       /* font, size, used (a size) */
    TC_LOG_SUBSTITUTION,       /* font, [size], used */
    TC_LOG_FIXED_FONT,         /* [font], size, name of a TFM file */
    TC_LOG_SCALED,             /* font, used (a size) */
    TC_LOG_MISSING_SIZE,       /* font, size */
    TC_LOG_MISSING_SUBSTITUTE, /* used */
    TC_LOG_MISSING_TFM,        /* [font, size], name */
    TC_LOG_BAD_TFM,            /* [font, size], name */
    TC_LOG_MISSING_CHARACTER,  /* name of a font, character */
    TC_LOG_NULL_FONT,          /* used (the characters), [name of the font that failed before] */
    TC_LOG_UNAVAILABLE,        /* name of a command, used (an encoding) */
    TC_LOG_TEXT_IN_MATH,       /* name of a command */
    TC_LOG_UNKNOWN_CHARACTER,  /* character */
    TC_LOG_INVALID_INPUT,      /* [name of an input encoding] */
    TC_LOG_MISSING_SYMBOL,     /* [name of a command], used (a family) */
    TC_LOG_UNKNOWN_ENCODING,   /* name */
    TC_LOG_MISSING_MAP,        /* file */
    TC_LOG_DUPLICATE_LINE,     /* [file], name of a TFM file */
    TC_LOG_INVALID_LINE,       /* [file], name of a TFM file, used (the cause) */
    TC_LOG_NO_LINE,            /* name of a TFM file */
    TC_LOG_NOT_EMBEDDED,       /* name of a PostScript font */
    TC_LOG_BAD_FILE,           /* file, used (the cause) */
    TC_LOG_MISSING_GLYPH,      /* file, name of a glyph */
    TC_LOG_BAD_VIRTUAL_FONT,   /* name of a TFM file */
    TC_LOG_BITMAPS,            /* name of a TFM file */
    TC_LOG_SYSTEM_FONT,        /* name */
    TC_LOG_OTHER,
} TcLogKind;

typedef struct {
    TcSpan span;      /* in the log */
    const char *file; /* the one that TeX was reading, as the log spells it; may be NULL */
    guint line;       /* in that file; 0 if unknown */
    gboolean later;   /* the message has no line; `line` is the last one that the log named in the file */
} TcLogPlace;

/* Its texts are bytes from the log. */
typedef struct {
    TcLogKind kind;
    TcLogLevel level;
    const char *text; /* the first message, as one line */
    const char *font; /* "T1/ptm/m/n" */
    const char *size, *used, *name, *file;
    gunichar character; /* a slot, or in XeTeX and LuaTeX a code point */
    guint count;
    GArray *places; /* TcLogPlace: the first for each input line */
} TcLogEntry;

typedef struct {
    const char *name; /* "T1/ptm" */
    guint offset;     /* where the log first speaks of it */
    gboolean no_file;
} TcLogFamily;

typedef struct {
    TcSource *source;
    const char *engine; /* "pdfTeX"; NULL if the text does not begin as a log does */
    gboolean unicode;   /* XeTeX or LuaTeX wrote it */
    gboolean finished;
    GPtrArray *entries; /* TcLogEntry, in the order of their first messages */
    guint counts[TC_LOG_LEVELS];
    GPtrArray *files;    /* the names of those that were read, each once and in order */
    GPtrArray *families; /* TcLogFamily: those that LaTeX looked for, and each encoding's default */
    TcArena *arena;
} TcLog;

/* If cancelled, it gives what it has so far. */
TcLog *tc_log_read(TcSource *source, GCancellable *cancellable, TcDiagnostics *diagnostics);
void tc_log_free(TcLog *log);

/* NULL if the log does not speak of it. */
const TcLogFamily *tc_log_family(const TcLog *log, const char *encoding, const char *family);
/* Both are stable, and never translated. */
const char *tc_log_kind_keyword(TcLogKind kind);
const char *tc_log_level_keyword(TcLogLevel level);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcLog, tc_log_free)
