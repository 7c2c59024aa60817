/* Running a driver from its first line to its results. */
#include "base/lookalikes.h"
#include "fontinst/driver/driver.h"
#include "tex/host.h"

typedef enum { FONTINST, MISCELLANEA, OLD_CONVENTIONS, EXPERIMENTS, PACKAGES } Package;

static const char *const package_names[PACKAGES] = {"fontinst", "finstmsc", "cfntinst", "xfntinst"};

/* The few of fontinst's inner commands that drivers lean on. */
static const char macros[] =
    "\\def\\x_cs#1#2{\\expandafter#1\\csname#2\\endcsname}\\let\\empty_command\\empty"
    "\\def\\add_to#1#2{\\ifx#1\\x_relax\\let#1\\empty\\fi\\ifx#1\\undefined\\let#1\\empty\\fi"
    "\\expandafter\\def\\expandafter#1\\expandafter{#1#2}}"
    "\\def\\eval_expr#1{\\global\\result=#1\\x_relax}"
    "\\def\\eval_expr_to#1#2{\\eval_expr{#2}#1=\\result}";

typedef struct {
    TcDriver driver;
    TcSource *packages[PACKAGES]; /* each holds only the command that loads it */
} Run;

gboolean tc_is_fontinst_driver(const TcSource *source)
{
    enum { HEAD_BYTES = 256 << 10 };
    g_autoptr(GRegex) first_sign = g_regex_new(
        "^[^%\\r\\n]*?\\\\(?:(input)[ \\t{]*(?:fontinst|finstmsc|[cx]fntinst)(?:\\.sty)?(?![\\w.-])|document(?:class|style))",
        G_REGEX_RAW | G_REGEX_MULTILINE | G_REGEX_NEWLINE_ANYCRLF, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match_full(first_sign, source->data, MIN(source->size, HEAD_BYTES), 0, 0, &match, NULL) &&
           g_match_info_get_match_count(match) > 1;
}

static TcSource *find_file(void *context, const char *name, GError **error)
{
    Run *run = context;
    for (Package package = 0; package < PACKAGES; package++) {
        const char *stem = package_names[package];
        if (g_str_has_prefix(name, stem) && (!name[strlen(stem)] || g_str_equal(name + strlen(stem), ".sty")))
            return run->packages[package];
    }
    return tc_files_load(&run->driver.all_files, name, error);
}

static void run_load(TcInvocation *call)
{
    TcDriver *driver = call->context;
    const int package = tc_fontinst_evaluate(driver->fontinst, &call->arguments[0].tokens);
    const char *settings = package == MISCELLANEA ? "finstmsc.rc" : "fontinst.rc";
    driver->has_package = TRUE;
    if (package == MISCELLANEA)
        tc_driver_add_map_commands(driver);
    else if (package == OLD_CONVENTIONS)
        tc_fontinst_load_package(driver->fontinst, TC_PACKAGE_OLD_CONVENTIONS);
    else if (package == EXPERIMENTS)
        tc_driver_report(driver, TC_WARNING, "not-followed",
                         _("xfntinst.sty is read as fontinst.sty: \\latinfamily takes no old-style digits "
                           "from other fonts"));
    if (!tc_files_find(&driver->all_files, settings))
        return;
    /* The settings are read with fontinst's own category codes. */
    const TcToken after = tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_symbol(call->tex, "normalcc"));
    tc_tex_back(call->tex, &after);
    tc_tex_input(call->tex, settings, &call->token);
    tc_tokens_append(&call->output,
                     tc_token_like(&after, TC_CAT_CONTROL, tc_tex_symbol(call->tex, "fontinstcc")));
}

static void run_if_file(TcInvocation *call)
{
    const TcDriver *driver = call->context;
    if (tc_fontinst_read_test(call, &call->arguments[0]))
        tc_tex_branch(call->tex, &call->token,
                      tc_files_find(&driver->all_files, tc_driver_text(call, 0)) != NULL);
    tc_argument_clear(&call->arguments[0]);
}

static void add_commands(TcDriver *driver)
{
    static const TcCommand commands[] = {
        {"load_package", TC_ACTION, 1, run_load, 0},
        {"if_file_exists", TC_EXPANDABLE, 0, run_if_file, 0},
    };
    g_auto(TcTokens) job = {0};
    tc_tokens_append_text(&job, driver->files->job, strlen(driver->files->job), &(TcToken){0});
    tc_tex_define(driver->tex, tc_tex_symbol(driver->tex, "jobname"),
                  tc_tex_macro(driver->tex, NULL, &job, 0), 0);
    tc_tex_add_commands(driver->tex, commands, G_N_ELEMENTS(commands), driver);
    tc_tex_add_macros(driver->tex, macros);
    tc_driver_add_install_commands(driver);
    tc_driver_add_family_commands(driver);
    tc_driver_add_convert_commands(driver);
    tc_driver_add_transform_commands(driver);
    tc_driver_add_reglyph_commands(driver);
    tc_driver_add_latin_commands(driver);
    tc_driver_add_record_commands(driver);
    tc_driver_add_vector_commands(driver);
    tc_driver_know_standard_vectors(driver);
}

static void start(Run *run, TcBuild *build, const TcBuildOptions *build_options, const TcReadOptions *options)
{
    TcSource *source = build->store->driver;
    TcDriver *driver = &run->driver;
    *driver =
        (TcDriver){.fontinst = tc_fontinst_new(NULL, source, TC_MISSING_FAILS, options, build->diagnostics),
                   .build_options = build_options,
                   .options = options,
                   .diagnostics = build->diagnostics,
                   .arena = build->arena,
                   .files = build->store,
                   .all_files = {build->store, G_MAXUINT},
                   .tasks = tc_tasks_new(),
                   .span = {source, source->text_start, source->text_start},
                   .steps = g_ptr_array_new_with_free_func((GDestroyNotify)tc_step_unref),
                   .list_ingredients = g_array_new(FALSE, FALSE, sizeof(TcIngredient)),
                   .jobs = g_ptr_array_new_with_free_func(tc_font_job_free),
                   .records = g_ptr_array_new(),
                   .families = tc_families_new(),
                   .maps = tc_maps_new()};
    driver->tex = driver->fontinst->tex;
    for (Package package = 0; package < PACKAGES; package++)
        run->packages[package] = tc_source_new_from_text(
            "", tc_driver_format(driver, "\\csname load_package\\endcsname{%d}%%", package));
    tc_fontinst_set_finder(driver->fontinst, (TcFinder){find_file, run});
    add_commands(driver);
}

static void stop(Run *run)
{
    TcDriver *driver = &run->driver;
    tc_tasks_free(driver->tasks);
    tc_driver_drop_list(driver);
    g_clear_pointer(&driver->state, tc_step_unref);
    g_clear_pointer(&driver->noted, g_array_unref);
    g_ptr_array_unref(driver->steps);
    g_array_unref(driver->list_ingredients);
    g_ptr_array_unref(driver->jobs);
    g_ptr_array_unref(driver->records);
    tc_families_free(driver->families);
    tc_maps_free(driver->maps);
    tc_fontinst_free(driver->fontinst);
    for (Package package = 0; package < PACKAGES; package++)
        tc_source_unref(run->packages[package]);
}

/* Whether it may read or change what the last metric list has set. If the driver does no such thing between
 * its fonts, it never has to wait for a list. */
static gboolean may_touch_metrics(const TcDriver *driver, const TcMeaning *meaning)
{
    /* What the list has set must outlast a group that opens here. */
    if (meaning->kind == TC_CHARACTER)
        return meaning->category == TC_CAT_BEGIN_GROUP;
    if (meaning->kind != TC_COMMAND)
        return meaning->kind != TC_MACRO;
    return meaning->context != driver && meaning->command->kind != TC_BRANCH &&
           !g_str_equal(meaning->command->name, "par") && !g_str_equal(meaning->command->name, "relax");
}

static void read_driver(TcDriver *driver)
{
    TcTex *tex = driver->tex;
    tc_tex_push_file(tex, driver->files->driver);
    for (TcToken token; tc_tex_next(tex, &token); tc_driver_check_list(driver)) {
        const TcMeaning meaning = tc_tex_last_meaning(tex);
        if (driver->list && !driver->own_table && may_touch_metrics(driver, &meaning)) {
            tc_tex_back(tex, &token);
            tc_driver_catch_up(driver);
        } else if (tc_meaning_expands(&meaning)) {
            tc_tex_expand(tex);
        } else {
            tc_tex_execute(tex, &token, 0);
        }
    }
    if (driver->installing)
        tc_driver_report(driver, TC_WARNING, "unclosed-install",
                         _("\\endinstallfonts is missing after this, so no .fd file is written"));
    else
        tc_tex_finish(tex);
    tc_driver_end_records(driver);
    tc_driver_end_maps(driver);
    if (!driver->has_package && driver->files->made->len == 0 &&
        tc_diagnostics_count(driver->diagnostics, TC_ERROR) == 0)
        tc_driver_report(driver, TC_ERROR, "no-driver",
                         _("this is no fontinst driver: it loads neither fontinst.sty nor finstmsc.sty"));
}

static void free_build_file(gpointer data)
{
    TcBuildFile *file = data;
    g_bytes_unref(file->bytes);
    g_free(file->path);
    g_free(file);
}

GPtrArray *tc_build_files_new(void)
{
    return g_ptr_array_new_with_free_func(free_build_file);
}

void tc_build_files_add(GPtrArray *files, const char *path, GBytes *bytes)
{
    TcBuildFile *file = g_new(TcBuildFile, 1);
    *file = (TcBuildFile){g_strdup(path), g_bytes_ref(bytes)};
    g_ptr_array_add(files, file);
}

static int compare_sources(gconstpointer left, gconstpointer right)
{
    return strcmp((*(const TcSource *const *)left)->name, (*(const TcSource *const *)right)->name);
}

static void collect_files(TcBuild *build)
{
    TcFiles *files = build->store;
    for (guint index = 0; index < files->made->len; index++) {
        TcFile *made = g_ptr_array_index(files->made, index);
        made->maker = NULL;
        if (!made->bytes || g_hash_table_lookup(files->newest, made->name) != made)
            continue;
        g_autofree char *place = tc_files_place(files, made->name);
        tc_build_files_add(build->files, place, made->bytes);
    }
    GHashTableIter found;
    gpointer value = NULL;
    for (g_hash_table_iter_init(&found, files->found); g_hash_table_iter_next(&found, NULL, &value);) {
        const TcFile *file = value;
        if (file->source)
            g_ptr_array_add(build->sources, tc_source_ref(file->source));
    }
    g_ptr_array_sort(build->sources, compare_sources);
    g_ptr_array_insert(build->sources, 0, tc_source_ref(files->driver));
}

static TcBuild *new_build(TcSource *driver, const TcBuildOptions *build_options, const TcReadOptions *options)
{
    TcBuild *build = g_new0(TcBuild, 1);
    build->fonts = g_ptr_array_new_with_free_func(tc_built_font_free);
    build->files = tc_build_files_new();
    build->sources = tc_source_array_new();
    build->diagnostics = tc_diagnostics_new();
    build->arena = tc_arena_new();
    build->store = tc_files_new(driver, build_options, options->lookup);
    return build;
}

/* Metric lists are skipped in a rehearsal, so a driver that steers by their values meets errors there. */
static gboolean went_astray(const TcDiagnostics *rehearsal, const TcDiagnostics *real)
{
    for (guint index = 0; index < tc_diagnostics_length(rehearsal); index++) {
        const TcDiagnostic *problem = tc_diagnostics_get(rehearsal, index);
        if (problem->severity == TC_ERROR && !g_str_equal(problem->code, "limit") &&
            !tc_diagnostics_find(real, problem->code))
            return TRUE;
    }
    return FALSE;
}

guint tc_driver_rehearse(const TcDriver *driver)
{
    g_autoptr(TcBuild) build = new_build(driver->files->driver, driver->build_options, driver->options);
    Run run;
    start(&run, build, driver->build_options, driver->options);
    run.driver.rehearsing = TRUE;
    read_driver(&run.driver);
    const guint count =
        went_astray(build->diagnostics, driver->diagnostics) ? driver->asked : run.driver.asked;
    stop(&run);
    return count;
}

TcBuild *tc_build_run(TcSource *driver, const TcBuildOptions *build_options, const TcReadOptions *options)
{
    g_autoptr(TcBuild) build = new_build(driver, build_options, options);
    Run run;
    start(&run, build, build_options, options);
    read_driver(&run.driver);
    tc_driver_finish_fonts(&run.driver, build->fonts);
    if (build_options->tds)
        tc_driver_complete_tree(&run.driver, build);
    stop(&run);
    tc_lookalikes_report(build->diagnostics, driver, TC_LOOKALIKES_ANYWHERE);
    collect_files(build);
    return g_cancellable_is_cancelled(options->cancellable) ? NULL : g_steal_pointer(&build);
}

void tc_build_free(TcBuild *build)
{
    g_ptr_array_unref(build->fonts);
    g_ptr_array_unref(build->files);
    g_ptr_array_unref(build->sources);
    tc_diagnostics_free(build->diagnostics);
    tc_files_free(build->store);
    tc_arena_free(build->arena);
    g_free(build);
}
