#include "base/source.h"

#include "base/limits.h"
#include "base/text.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>

static gboolean starts_with(const TcSource *source, const char *mark, gsize length)
{
    return source->size >= length && memcmp(source->data, mark, length) == 0;
}

static void index_lines(TcSource *source)
{
    source->line_starts = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_val(source->line_starts, source->text_start);
    for (guint at = source->text_start; at < source->size; at++) {
        const char byte = source->data[at];
        const guint next = at + 1;
        if (byte == '\n' || (byte == '\r' && (next == source->size || source->data[next] != '\n')))
            g_array_append_val(source->line_starts, next);
    }
}

TcSource *tc_source_new(const char *name, const char *path, GBytes *bytes)
{
    TcSource *source = g_atomic_rc_box_new0(TcSource);
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);

    source->name = tc_text_for_people(name);
    source->path = path ? g_canonicalize_filename(path, NULL) : NULL;
    source->bytes = g_bytes_ref(bytes);
    source->data = data ? data : "";
    source->size = (guint)size;
    source->text_start = starts_with(source, "\xEF\xBB\xBF", 3) ? 3 : 0;
    source->text_end = source->size;
    while (source->text_end > source->text_start && source->data[source->text_end - 1] == '\x1A')
        source->text_end--;
    index_lines(source);
    return source;
}

TcSource *tc_source_new_from_text(const char *name, const char *text)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return tc_source_new(name, NULL, bytes);
}

TcSource *tc_source_load(const char *path, GError **error)
{
    g_autofree char *name = tc_text_for_people(path);
    GStatBuf status;

    if (g_stat(path, &status) != 0 || g_access(path, R_OK) != 0) {
        const int cause = errno;
        g_set_error(error, G_IO_ERROR, g_io_error_from_errno(cause), _("Cannot read %s: %s"), name,
                    g_strerror(cause));
        return NULL;
    }
    /* A pipe or a device could block for ever. */
    if (!S_ISREG(status.st_mode)) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_REGULAR_FILE,
                    _("Cannot read %s: it is not a regular file"), name);
        return NULL;
    }
    if (status.st_size > TC_MAX_FILE_BYTES) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                    _("Cannot read %s: it is larger than the limit of %d MB"), name, TC_MAX_FILE_BYTES >> 20);
        return NULL;
    }

    char *data = NULL;
    gsize size = 0;
    /* The kernel's own files claim no size, and some of them never end. */
    if (status.st_size > 0 && !g_file_get_contents(path, &data, &size, error))
        return NULL;
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
    g_autoptr(TcSource) source = tc_source_new(path, path, bytes);
    if (source->line_starts->len - 1 > TC_MAX_FILE_LINES) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                    _("Cannot read %s: it has more than the limit of %d lines"), name, TC_MAX_FILE_LINES);
        return NULL;
    }
    return g_steal_pointer(&source);
}

TcSource *tc_source_ref(TcSource *source)
{
    return g_atomic_rc_box_acquire(source);
}

static void clear_source(gpointer data)
{
    TcSource *source = data;
    g_free(source->name);
    g_free(source->path);
    g_bytes_unref(source->bytes);
    g_array_unref(source->line_starts);
}

void tc_source_unref(TcSource *source)
{
    g_atomic_rc_box_release_full(source, clear_source);
}

GPtrArray *tc_source_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)tc_source_unref);
}

static guint line_index(const TcSource *source, guint offset)
{
    guint low = 0;
    guint high = source->line_starts->len;
    while (high - low > 1) {
        const guint middle = low + (high - low) / 2;
        if (g_array_index(source->line_starts, guint, middle) <= offset)
            low = middle;
        else
            high = middle;
    }
    return low;
}

guint tc_source_line_start(const TcSource *source, guint offset)
{
    return g_array_index(source->line_starts, guint, line_index(source, offset));
}

TcPosition tc_source_position(const TcSource *source, guint offset)
{
    const guint start = tc_source_line_start(source, offset);
    const guint length = CLAMP(offset, start, source->size) - start;
    const char *text = source->data + start;
    const guint before = length <= TC_MAX_COUNTED_COLUMN && g_utf8_validate_len(text, length, NULL)
                             ? (guint)g_utf8_strlen(text, length)
                             : length;
    return (TcPosition){.line = line_index(source, offset) + 1, .column = before + 1};
}

guint tc_source_line_end(const TcSource *source, guint offset)
{
    while (offset < source->text_end && source->data[offset] != '\n' && source->data[offset] != '\r')
        offset++;
    return offset;
}

guint tc_source_next_line(const TcSource *source, guint offset)
{
    const guint end = tc_source_line_end(source, offset);
    if (end >= source->text_end)
        return source->text_end;
    const gboolean crlf =
        source->data[end] == '\r' && end + 1 < source->text_end && source->data[end + 1] == '\n';
    return end + (crlf ? 2 : 1);
}

const char *tc_source_newline(const TcSource *source)
{
    const guint end = tc_source_line_end(source, source->text_start);
    if (end == source->text_end || source->data[end] == '\n')
        return "\n";
    return tc_source_next_line(source, end) == end + 2 ? "\r\n" : "\r";
}

const char *tc_source_wide_encoding(const TcSource *source)
{
    if (starts_with(source, "\xFF\xFE\0\0", 4) || starts_with(source, "\0\0\xFE\xFF", 4))
        return "UTF-32";
    if (starts_with(source, "\xFF\xFE", 2) || starts_with(source, "\xFE\xFF", 2))
        return "UTF-16";
    /* With no mark, ASCII text shows as a zero in every other byte. */
    const char *data = source->data;
    if (source->size >= 4 && !data[0] == !data[2] && !data[1] == !data[3] && !data[0] != !data[1])
        return "UTF-16";
    return NULL;
}

guint tc_span_line(TcSpan span)
{
    return line_index(span.source, span.start) + 1;
}

char *tc_span_text(TcSpan span)
{
    return g_strndup(span.source->data + span.start, span.end - span.start);
}

char *tc_span_describe(TcSpan span)
{
    g_autofree char *name = g_path_get_basename(span.source->name);
    return g_strdup_printf("%s:%u", name, tc_span_line(span));
}
