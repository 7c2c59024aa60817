/* What is checked of each kind of file. */
#include "check/package/private.h"

static gboolean load_source(const TcRun *run, TcJob *job)
{
    g_autoptr(GError) error = NULL;
    if (!job->source)
        job->source = tc_lookup_load(run->options.lookup, job->found, NULL, &error);
    if (job->source)
        return TRUE;
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
    g_autoptr(TcSource) place = tc_source_new(job->found, job->file.path, nothing);
    tc_run_note(run, job->notes, (TcNote){TC_ERROR, "unreadable", .span = {place, 0, 0}}, "%s",
                error->message);
    return FALSE;
}

/* Of those that lie beside a file that was asked for, but are not themselves. */
static void read_maps_beside(TcRun *run, const TcJob *job, GHashTable *folders)
{
    char *folder = g_path_get_dirname(job->file.path);
    if (!g_hash_table_add(folders, folder))
        return;
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_autoptr(GList) paths = NULL;
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));)
        if (g_str_has_suffix(name, ".map"))
            paths = g_list_insert_sorted(paths, (gpointer)tc_run_format(run, "%s/%s", folder, name),
                                         (GCompareFunc)strcmp);
    for (const GList *path = paths; path; path = path->next) {
        g_autoptr(TcSource) source = tc_lookup_load(run->options.lookup, path->data, NULL, NULL);
        if (source && !tc_run_job_of(run, source))
            g_ptr_array_add(run->maps, tc_model_read(TC_KIND_MAP, source, &run->options));
    }
}

void tc_run_read_maps(TcRun *run)
{
    const GPtrArray *jobs = run->store->jobs;
    for (guint index = 0; index < jobs->len; index++) {
        TcJob *job = jobs->pdata[index];
        if (job->file.kind == TC_KIND_MAP && load_source(run, job)) {
            job->model = tc_model_read(TC_KIND_MAP, job->source, &run->options);
            if (job->given || !tc_model_is_foreign(job->model))
                g_ptr_array_add(run->maps, tc_model_ref(job->model));
        }
    }
    g_autoptr(GHashTable) folders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint index = 0; index < jobs->len; index++) {
        const TcJob *job = jobs->pdata[index];
        if (job->given && job->file.path)
            read_maps_beside(run, job, folders);
    }
}

/* Takes over `report`. */
static void note_report(const TcRun *run, TcJob *job, TcReport *report)
{
    gboolean has_remedy = FALSE;
    for (guint index = 0; index < tc_findings_length(report->findings); index++) {
        const TcFinding *finding = tc_findings_get(report->findings, index);
        if (finding->from_reader)
            continue;
        TcNote note = tc_run_note_of(run, &finding->diagnostic, TRUE);
        note.harmless = finding->harmless;
        note.slot = &finding->slot;
        if (finding->fix_title && job->model && !tc_kind_is_binary(job->file.kind)) {
            note.remedy = (TcRemedy){finding->fix_title, job->source, .intents = finding->fix,
                                     .intent_count = finding->fix_length};
            has_remedy = TRUE;
        }
        tc_run_note(run, job->notes, note, "%s", finding->diagnostic.message);
    }
    if (job->given || has_remedy)
        job->report = report;
    else
        tc_report_free(report);
    job->file.report = job->given ? report : NULL;
}

/* `font` may be NULL. */
static void name_slots(const TcFontFacts *font, const char *names[TC_SLOT_COUNT])
{
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        names[slot] = font ? font->slots[slot].glyph : NULL;
}

static void check_ligatures(const TcRun *run, TcJob *job, const TcFontFacts *font, const char *encoding)
{
    const char *names[TC_SLOT_COUNT];
    name_slots(font, names);
    if (job->tfm)
        note_report(run, job,
                    tc_check_font(job->tfm, &(TcLigatureContext){.names = names, .encoding = encoding}));
}

static void read_metrics(const TcRun *run, TcJob *job, TcSource *source)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    job->tfm = source ? tc_tfm_read(source, diagnostics) : NULL;
    tc_run_note_all(run, job->notes, diagnostics, TRUE);
}

static void check_request(const TcRun *run, TcJob *job)
{
    const TcSpan asker = {job->source, 0, job->source->size};
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcNfss) nfss = tc_nfss_new(job->source, &run->options, diagnostics);
    g_autoptr(TcFontChain) chain = tc_nfss_resolve(nfss, job->request);
    tc_run_note_all(run, job->notes, diagnostics, TRUE);
    const TcFontFacts *font =
        chain->tfm_path ? tc_run_font(run, job->notes, chain->tfm, chain->selected->origin.site) : NULL;
    if (!font)
        return;
    g_autoptr(TcSource) source = tc_lookup_load(run->options.lookup, chain->tfm_path, NULL, NULL);
    read_metrics(run, job, source);
    tc_run_keep_font(run, job->notes, font, asker);
    if (font->form == TC_FONT_UNMAPPED)
        tc_run_use_font(run, job->notes, font, asker, FALSE);
    check_ligatures(run, job, font, job->request->parts[0]);
}

static const char *path_of(const TcJob *job)
{
    return job->given ? tc_source_key(job->source) : job->found;
}

static char *font_name(const TcJob *job)
{
    const char *base = tc_path_base(tc_source_key(job->source));
    return g_strndup(base, strrchr(base, '.') - base);
}

/* The file beside a font is its own, whatever else has that name. */
static char *find_other_half(const TcRun *run, const TcJob *job, const char *name, const char *extension)
{
    g_autofree char *folder = g_path_get_dirname(path_of(job));
    g_autofree char *file = g_strconcat(name, extension, NULL);
    g_autofree char *beside = g_build_filename(folder, file, NULL);
    return tc_lookup_find(run->options.lookup, g_file_test(beside, G_FILE_TEST_EXISTS) ? beside : file, NULL);
}

static void check_tfm(const TcRun *run, TcJob *job)
{
    g_autofree char *name = font_name(job);
    g_autofree char *vf_path = find_other_half(run, job, name, ".vf");
    read_metrics(run, job, job->source);
    if (!job->tfm)
        return;
    const TcFontFacts *font = tc_run_font_at(run, name, path_of(job), job->tfm, vf_path);
    tc_run_keep_font(run, job->notes, font, (TcSpan){job->source, 0, 0});
    check_ligatures(run, job, font, NULL);
}

/* FALSE if it has no metrics. */
static gboolean check_vf(const TcRun *run, TcJob *job)
{
    g_autofree char *name = font_name(job);
    g_autofree char *tfm_path = find_other_half(run, job, name, ".tfm");
    if (!tfm_path)
        return FALSE;
    g_autoptr(TcSource) metrics =
        job->given ? tc_lookup_load(run->options.lookup, tfm_path, NULL, NULL) : NULL;
    read_metrics(run, job, metrics);
    const TcFontFacts *font = tc_run_font_at(run, name, tfm_path, job->tfm, path_of(job));
    tc_run_keep_font(run, job->notes, font, (TcSpan){job->source, 0, 0});
    check_ligatures(run, job, font, NULL);
    return TRUE;
}

static void check_on_metrics(const TcRun *run, TcJob *job)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    job->etx = tc_etx_read_on(run->asked->metrics, job->source, &run->options, diagnostics);
    tc_run_note_all(run, job->notes, diagnostics, TRUE);
    note_report(run, job, tc_check_encoding(job->etx, job->source));
    tc_check_etx_glyphs(run, job);
}

static void check_inputs(const TcRun *run, const TcJob *job)
{
    for (guint index = 0; !run->folder && index < job->model->inputs->len; index++) {
        const TcSource *input = job->model->inputs->pdata[index];
        if (input->path)
            g_free(tc_run_find(run, job->notes, tc_path_base(input->path), (TcSpan){job->source, 0, 0}));
    }
}

static void check_model(const TcRun *run, TcJob *job)
{
    if (!job->model)
        job->model = tc_model_read(job->file.kind, job->source, &run->options);
    const TcModel *model = job->model;
    job->foreign = !job->given && tc_model_is_foreign(model);
    if (job->foreign)
        return;
    /* First, since it says more of some things that the reader warns of. */
    if (model->kind == TC_KIND_FD)
        tc_check_fd(run, job);
    tc_run_note_all(run, job->notes, model->diagnostics, TRUE);
    check_inputs(run, job);

    g_autofree char *name = tc_model_font_name(model);
    g_autoptr(TcFontFacts) font = model->tfm || model->vf
                                      ? tc_font_facts_new(run, &(TcFont){name, model->tfm, model->vf, FALSE})
                                      : NULL;
    const char *names[TC_SLOT_COUNT];
    name_slots(font, names);
    /* A PL file needs no map line yet. */
    if (model->vf)
        g_ptr_array_extend(job->notes, font->notes, NULL, NULL);
    note_report(run, job, tc_check_model(model, &(TcLigatureContext){.names = names}));

    /* The names in a file that runs away are too many to follow, and mean nothing. */
    if (tc_diagnostics_find(model->diagnostics, "limit"))
        return;
    if (model->kind == TC_KIND_FD)
        tc_check_families(run, job);
    else if (model->kind == TC_KIND_DEF)
        tc_check_def(run, job);
    else if (model->kind == TC_KIND_MAP)
        tc_check_map(run, job);
}

static void check_file(const TcRun *run, TcJob *job)
{
    const TcKind kind = job->file.kind;
    if (kind == TC_KIND_TFM)
        check_tfm(run, job);
    else if (kind == TC_KIND_DRIVER)
        tc_check_driver(run, job);
    else if (kind == TC_KIND_ETX && run->asked->metrics)
        check_on_metrics(run, job);
    else if (kind != TC_KIND_VF || !check_vf(run, job))
        check_model(run, job);
}

void tc_job_run(const TcRun *run, TcJob *job)
{
    if (job->request)
        check_request(run, job);
    else if (job->file.kind == TC_KIND_UNKNOWN)
        tc_check_outlines(run, job);
    else if (load_source(run, job))
        check_file(run, job);

    /* A big package does not fit in memory whole. */
    if (!job->report && !job->given) {
        g_clear_pointer(&job->model, tc_model_unref);
        g_clear_pointer(&job->tfm, tc_tfm_free);
        g_clear_pointer(&job->source, tc_source_unref);
    }
}
