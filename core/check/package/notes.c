/* Taking notes, and the texts in them. */
#include "base/text.h"
#include "check/package/private.h"

enum { LISTED_NAMES = 6 };

static G_GNUC_PRINTF(2, 0) const char *format_valist(const TcRun *run, const char *format, va_list arguments)
{
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->store->mutex);
    return tc_arena_intern(run->store->arena, raw);
}

const char *tc_run_format(const TcRun *run, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = format_valist(run, format, arguments);
    va_end(arguments);
    return text;
}

void *tc_run_copy(const TcRun *run, const void *data, gsize size)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->store->mutex);
    return tc_arena_copy(run->store->arena, data, size);
}

static void keep_source(const TcRun *run, TcSource *source)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&run->store->mutex);
    if (source && !g_hash_table_contains(run->store->sources, source))
        g_hash_table_add(run->store->sources, tc_source_ref(source));
}

void tc_run_note(const TcRun *run, GPtrArray *notes, TcNote note, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    note.message = format_valist(run, format, arguments);
    va_end(arguments);
    if (note.slot)
        note.slot = tc_run_copy(run, note.slot, sizeof *note.slot);
    if (note.item)
        note.item = tc_run_format(run, "%s", note.item);
    if (!note.identity)
        note.identity =
            tc_run_format(run, "%s %u %s", note.code, note.span.start, tc_source_key(note.span.source));
    /* A file that was read again keeps the name that it was given by. */
    const TcJob *job = tc_run_job_of(run, note.span.source);
    if (job && job->given && g_bytes_equal(job->source->bytes, note.span.source->bytes))
        note.span.source = job->source;
    keep_source(run, note.span.source);
    keep_source(run, note.remedy.source);
    g_ptr_array_add(notes, tc_run_copy(run, &note, sizeof note));
}

/* Programs write these, and make the same mistake in every font of a family. */
static gboolean is_made_in_bulk(TcKind kind)
{
    return kind == TC_KIND_AFM || kind == TC_KIND_PL || kind == TC_KIND_VPL;
}

TcNote tc_run_note_of(const TcRun *run, const TcDiagnostic *diagnostic, gboolean own)
{
    const TcSource *source = diagnostic->span.source;
    const TcJob *job = tc_run_job_of(run, source);
    const TcKind kind = tc_kind_from_name(source->name);
    TcNote note = {diagnostic->severity, diagnostic->code, diagnostic->span, .own = own};
    if (own && (!job || job->given) && !run->folder)
        return note;
    const gboolean is_warning = diagnostic->severity == TC_WARNING;
    if (tc_kind_is_binary(kind) || (is_warning && is_made_in_bulk(kind))) {
        note.cause = "";
        note.item = tc_path_base(source->name);
    } else {
        note.cause =
            tc_run_format(run, "%s %s", tc_source_key(source), is_warning ? "" : diagnostic->message);
    }
    return note;
}

void tc_run_note_all(const TcRun *run, GPtrArray *notes, const TcDiagnostics *diagnostics, gboolean own)
{
    for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++) {
        const TcDiagnostic *diagnostic = tc_diagnostics_get(diagnostics, index);
        tc_run_note(run, notes, tc_run_note_of(run, diagnostic, own), "%s", diagnostic->message);
    }
}

const char *tc_run_list(const TcRun *run, const GPtrArray *names)
{
    const guint listed = names->len > LISTED_NAMES ? LISTED_NAMES - 1 : names->len;
    const guint rest = names->len - listed;
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint index = 0; index < listed; index++)
        g_string_append_printf(list, "%s%s", index ? ", " : "", (const char *)names->pdata[index]);
    if (rest == 0)
        return tc_run_format(run, "%s", list->str);
    /* Translators: the first value is a list of names. */
    return tc_run_format(run, ngettext("%s and %u more", "%s and %u more", rest), list->str, rest);
}

void tc_names_add(GPtrArray *names, const char *name)
{
    if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, (gpointer)name);
}

const char *tc_path_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *tc_source_key(const TcSource *source)
{
    return source->path ? source->path : source->name;
}

gboolean tc_source_mentions(const TcSource *source, const char *text)
{
    return memmem(source->data, source->size, text, strlen(text)) != NULL;
}

char *tc_run_find(const TcRun *run, GPtrArray *notes, const char *name, TcSpan asker)
{
    char *path = tc_lookup_find(run->options.lookup, name, asker.source);
    g_autofree char *folder = path && asker.source->path ? g_path_get_dirname(asker.source->path) : NULL;
    g_autofree char *beside = folder ? g_build_filename(folder, name, NULL) : NULL;
    if (!beside || !g_str_equal(path, beside))
        return path;
    g_autofree char *for_tex = tc_lookup_find(run->options.lookup, name, NULL);
    if (!for_tex)
        tc_run_note(run, notes,
                    (TcNote){TC_WARNING, "found-beside", asker,
                             .identity = tc_run_format(run, "found-beside %s", folder)},
                    _("%s lies beside this file, where TeX does not look; run TeX in that folder, or install "
                      "the files"),
                    name);
    return path;
}
