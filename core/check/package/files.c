/* Which files make up the package. */
#include "base/text.h"
#include "check/package/private.h"
#include "font/face.h"

static TcJob *add_job(TcRun *run, const char *path, const char *name, TcKind kind)
{
    g_autofree char *shown = tc_text_for_people(name);
    TcJob *job = g_new0(TcJob, 1);
    job->file = (TcPackageFile){path ? tc_run_format(run, "%s", path) : NULL, tc_run_format(run, "%s", shown),
                                .kind = kind};
    job->notes = g_ptr_array_new();
    g_ptr_array_add(run->store->jobs, job);
    g_hash_table_insert(run->by_path, (gpointer)(path ? job->file.path : job->file.name), job);
    return job;
}

void tc_job_free(TcJob *job)
{
    g_clear_pointer(&job->report, tc_report_free);
    g_clear_pointer(&job->etx, tc_etx_free);
    g_clear_pointer(&job->tfm, tc_tfm_free);
    g_clear_pointer(&job->model, tc_model_unref);
    g_clear_pointer(&job->request, tc_font_request_free);
    g_clear_pointer(&job->source, tc_source_unref);
    g_ptr_array_unref(job->notes);
    g_free(job);
}

TcJob *tc_run_job_of(const TcRun *run, const TcSource *source)
{
    return g_hash_table_lookup(run->by_path, tc_source_key(source));
}

/* A file that defines \DeclareEncodingSubset is a version of LaTeX, whose levels need not be today's. */
static void offer_style(TcRun *run, TcSource *source, TcKind kind)
{
    if ((kind == TC_KIND_DEF || kind == TC_KIND_TEX) &&
        !tc_source_mentions(source, "\\def\\DeclareEncodingSubset") &&
        (tc_source_mentions(source, "\\DeclareFontEncoding") ||
         tc_source_mentions(source, "\\DeclareEncodingSubset") || tc_source_mentions(source, ".fd")))
        g_ptr_array_add(run->styles, tc_source_ref(source));
}

/* hyperref's encodings for PDF strings have no slots and no fonts. */
static gboolean is_font_encoding(const TcSource *source)
{
    return g_regex_match_simple("(^|/)[[:alnum:]]+enc\\.def$", source->name, G_REGEX_CASELESS, 0) &&
           tc_source_mentions(source, "\\DeclareFontEncoding") &&
           (tc_source_mentions(source, "\\DeclareFontSubstitution") ||
            tc_source_mentions(source, "\\DeclareTextSymbol"));
}

static char first_visible(const TcSource *source)
{
    guint at = source->text_start;
    while (at < source->text_end && g_ascii_isspace(source->data[at]))
        at++;
    return at < source->text_end ? source->data[at] : '\0';
}

/* Perl scripts, graphics drivers and documents have the same extensions as some of our kinds. */
static TcKind kind_by_content(const TcSource *source, TcKind by_name)
{
    if (by_name == TC_KIND_PL)
        return first_visible(source) == '(' ? by_name : TC_KIND_UNKNOWN;
    if (by_name == TC_KIND_DEF)
        return is_font_encoding(source) ? by_name : TC_KIND_UNKNOWN;
    const gboolean recodes =
        tc_source_mentions(source, "\\endmubyte") || tc_source_mentions(source, "\\xordcode");
    const TcKind kind = recodes || tc_source_mentions(source, "inst") ? tc_kind_of(source) : TC_KIND_UNKNOWN;
    return kind == TC_KIND_DRIVER || (kind == TC_KIND_ENCTEX && recodes) ? kind : TC_KIND_UNKNOWN;
}

static void add_folder_file(TcRun *run, const char *found)
{
    const char *name = tc_folder_relative(run->folder, found);
    TcKind kind = tc_kind_from_name(name);
    if ((kind == TC_KIND_UNKNOWN && !tc_is_outline_file(name)) || kind == TC_KIND_LOG ||
        g_str_has_prefix(name, "doc/") || !tc_path_is_for_pdftex(found))
        return;
    g_autofree char *path = g_canonicalize_filename(found, NULL);
    g_autoptr(TcSource) source = NULL;
    if (g_hash_table_contains(run->by_path, path))
        return;
    if (kind == TC_KIND_PL || kind == TC_KIND_DEF || kind == TC_KIND_TEX) {
        source = tc_lookup_load(run->options.lookup, found, NULL, NULL);
        if (source)
            offer_style(run, source, kind);
        kind = source ? kind_by_content(source, kind) : TC_KIND_UNKNOWN;
        if (kind == TC_KIND_UNKNOWN)
            return;
    }
    TcJob *job = add_job(run, path, name, kind);
    job->found = found;
    job->source = g_steal_pointer(&source);
}

static guint count_code(const TcDiagnostics *diagnostics, const char *prefix)
{
    guint count = 0;
    for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++)
        count += g_str_has_prefix(tc_diagnostics_get(diagnostics, index)->code, prefix);
    return count;
}

static gboolean names_outlines(const TcMap *map)
{
    for (guint index = 0; index < map->entries->len; index++) {
        const char *file = tc_map_entry_outlines(map->entries->pdata[index]);
        if (file && tc_is_outline_file(file))
            return TRUE;
    }
    return FALSE;
}

gboolean tc_model_is_foreign(const TcModel *model)
{
    if (model->kind == TC_KIND_MAP)
        return count_code(model->diagnostics, "map-") > model->map->entries->len / 2 + 2 &&
               !names_outlines(model->map);
    if (model->kind == TC_KIND_ENCTEX)
        return count_code(model->diagnostics, "not-followed") || count_code(model->diagnostics, "file-error");
    return model->latex && tc_encoding_is_for_other_engines(model->encoding);
}

gboolean tc_encoding_is_for_other_engines(const char *encoding)
{
    static const char *const encodings[] = {"TU", "EU1", "EU2", NULL};
    return encoding && g_strv_contains(encodings, encoding);
}

static int compare_jobs(gconstpointer left, gconstpointer right)
{
    return strcmp((*(const TcJob *const *)left)->file.name, (*(const TcJob *const *)right)->file.name);
}

gboolean tc_run_list_files(TcRun *run, GError **error)
{
    const TcPackageOptions *asked = run->asked;
    for (guint index = 0; asked->sources && index < asked->sources->len; index++) {
        TcSource *source = asked->sources->pdata[index];
        if (tc_run_job_of(run, source))
            continue;
        TcJob *job = add_job(run, source->path, source->name, tc_kind_of(source));
        job->source = tc_source_ref(source);
        job->found = source->name;
        job->given = TRUE;
        offer_style(run, source, job->file.kind);
    }
    for (const char *const *font = asked->fonts; font && *font; font++) {
        if (g_hash_table_contains(run->by_path, *font))
            continue;
        TcJob *job = add_job(run, NULL, *font, TC_KIND_UNKNOWN);
        job->source = tc_source_new_from_text(*font, *font);
        job->given = TRUE;
        job->request = tc_font_request_parse(*font, NULL, error);
        if (!job->request)
            return FALSE;
    }
    for (guint index = 0; run->folder && index < tc_folder_files(run->folder)->len; index++) {
        if (g_cancellable_set_error_if_cancelled(run->options.cancellable, error))
            return FALSE;
        add_folder_file(run, tc_folder_files(run->folder)->pdata[index]);
    }
    g_ptr_array_sort(run->store->jobs, compare_jobs);
    return TRUE;
}
