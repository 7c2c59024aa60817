/* Finding a font's metrics, and the MTX files that a build makes of AFM, PL and VPL files. */
#include "fontinst/driver/driver.h"

static TcFile *find(TcDriver *driver, const char *stem, const char *extension)
{
    return tc_files_find(&driver->all_files, tc_driver_format(driver, "%s%s", stem, extension));
}

static void append_argument(const char *word, void *out)
{
    g_string_append_c(g_string_append(g_string_append_c(out, '{'), word), '}');
}

static GString *write_mtx(const TcListing *listing, const char *head, const char *map_data,
                          gboolean with_bounds)
{
    GString *out = g_string_new("\\relax\n\\metrics\n\n");
    g_string_append_printf(out, "%s\n%s\n", head ? head : "", map_data);
    for (guint index = 0; index < listing->statements->len; index++) {
        TcStatement statement = *tc_listing_get(listing, index);
        if (statement.kind == TC_STATEMENT_BOUNDS && !with_bounds)
            continue;
        g_autofree char *both_names =
            statement.real_name ? g_strdup_printf("\\aliased{%s}{%s}", statement.real_name, statement.name)
                                : NULL;
        statement.name = both_names ? both_names : statement.name;
        g_string_append(g_string_append_c(out, '\\'), tc_statement_command(&statement));
        tc_statement_spell_arguments(&statement, append_argument, out);
        g_string_append_c(out, '\n');
    }
    return g_string_append(out, "\n\\endmetrics\n");
}

void tc_driver_list_ingredients(TcDriver *driver, const TcFile *file, const char *clauses,
                                GArray *ingredients)
{
    TcIngredient ingredient = {.text = tc_driver_format(driver, "%s%s", file->name, clauses),
                               .source = file->generation ? NULL : file->source,
                               .span = driver->span};
    if (file->ingredients) {
        g_array_append_vals(ingredients, file->ingredients->data, file->ingredients->len);
        ingredient.kind = TC_INGREDIENT_TRANSFORM;
        ingredient.text = clauses + strspn(clauses, " ");
    }
    if (*ingredient.text)
        g_array_append_val(ingredients, ingredient);
}

TcFile *tc_driver_add_metrics(TcDriver *driver, const char *name, TcListing *listing, const TcFile *from,
                              const TcMapData *data, const char *head)
{
    TcFile *file = tc_driver_add_file(driver, name, ".mtx");
    if (!file) {
        tc_listing_unref(listing);
        return NULL;
    }
    file->listing = listing;
    file->origin = from->generation ? from->origin : from;
    file->faulty = from->faulty;
    file->ingredients = g_array_new(FALSE, FALSE, sizeof(TcIngredient));
    tc_driver_list_ingredients(driver, from, "", file->ingredients);
    if (head)
        tc_driver_record_line(driver, head);
    tc_files_fill(driver->files, file,
                  write_mtx(listing, head, data ? tc_driver_record_data(driver, name, data) : "",
                            tc_fontinst_has_package(driver->fontinst, TC_PACKAGE_BOXES)));
    return file;
}

/* Moves the problems to the driver's list, and says whether one is an error. */
static gboolean take_problems(TcDriver *driver, const TcDiagnostics *problems)
{
    tc_diagnostics_append(driver->diagnostics, problems);
    return tc_diagnostics_count(problems, TC_ERROR) > 0;
}

TcListing *tc_driver_listing_of(TcDriver *driver, TcFile *file, gboolean *faulty)
{
    *faulty = file->faulty;
    if (file->listing)
        return tc_listing_ref(file->listing);
    g_autoptr(TcDiagnostics) problems = tc_diagnostics_new();
    TcSource *source = tc_files_source(driver->files, file);
    g_autoptr(TcFontinst) reader = tc_driver_new_reader(driver, source, problems);
    TcListing *listing = tc_listing_from_mtx(reader, source);
    *faulty = take_problems(driver, problems);
    return listing;
}

void tc_driver_add_ligless(TcDriver *driver, TcFile *metrics, const char *name)
{
    gboolean faulty = FALSE;
    g_autoptr(TcListing) listing = tc_driver_listing_of(driver, metrics, &faulty);
    TcFontJob *job = tc_driver_add_font(driver, name, TC_BUILT_LIGLESS);
    if (!job)
        return;
    job->listing = g_steal_pointer(&listing);
    job->list->origin = metrics->generation ? metrics->origin : metrics;
    job->result->failed = faulty;
    tc_driver_list_ingredients(driver, metrics, "", job->result->ingredients);
}

static TcFile *convert_afm(TcDriver *driver, const char *stem, const char *name)
{
    TcFile *file = find(driver, stem, ".afm");
    TcSource *source = file ? tc_files_source(driver->files, file) : NULL;
    if (!source)
        return NULL;
    g_autoptr(TcDiagnostics) problems = tc_diagnostics_new();
    g_autoptr(TcFontinst) reader = tc_driver_new_reader(driver, source, problems);
    TcListing *listing = tc_listing_from_afm(reader, source, name);
    tc_driver_apply_aliases(driver, listing);
    const char *font_name = tc_afm_property(listing->afm, "FontName");
    const TcMapData data = {
        .from = TC_FROM_AFM,
        .source = stem,
        .postscript_name =
            font_name ? tc_driver_format(driver, "%.*s", (int)strcspn(font_name, " \t"), font_name) : NULL};
    TcFile *made = tc_driver_add_metrics(driver, name, listing, file, font_name ? &data : NULL, NULL);
    const gboolean faulty = take_problems(driver, problems);
    if (made)
        made->faulty = faulty;
    return made;
}

TcFile *tc_driver_from_afm(TcDriver *driver, const char *name)
{
    TcFile *made = convert_afm(driver, name, name);
    if (made)
        tc_driver_add_ligless(driver, made, name);
    return made;
}

static TcFile *convert_list(TcDriver *driver, const char *stem, const char *name, gboolean is_virtual,
                            const char *encoding)
{
    TcFile *file = find(driver, stem, is_virtual ? ".vpl" : ".pl");
    TcSource *source = file ? tc_files_source(driver->files, file) : NULL;
    if (!source)
        return NULL;
    g_autoptr(TcDiagnostics) problems = tc_diagnostics_new();
    g_autoptr(TcFontinst) reader = tc_driver_new_reader(driver, source, problems);
    TcListing *listing = tc_listing_from_pl(reader, source, stem, encoding && *encoding ? encoding : NULL);
    const TcMapData data = {.from = is_virtual ? TC_FROM_VPL : TC_FROM_PL, .source = stem};
    TcFile *made = tc_driver_add_metrics(driver, name, listing, file, &data, NULL);
    const gboolean faulty = take_problems(driver, problems);
    if (made)
        made->faulty = faulty;
    return made;
}

TcFile *tc_driver_from_pl(TcDriver *driver, const char *name, const char *encoding)
{
    return convert_list(driver, name, name, FALSE, encoding);
}

TcFile *tc_driver_find_metrics(TcDriver *driver, const char *name, const char *encoding)
{
    if (encoding) {
        const char *both = tc_driver_format(driver, "%s-%s", name, encoding);
        return convert_list(driver, name, both, !find(driver, name, ".pl"), encoding);
    }
    TcFile *file = find(driver, name, ".mtx");
    if (file)
        return tc_files_source(driver->files, file) ? file : NULL;
    if (find(driver, name, ".pl"))
        return tc_driver_from_pl(driver, name, NULL);
    /* TeX does not see the installed AFM files, so they come last. */
    if (!tc_files_find_nearby(&driver->all_files, tc_driver_format(driver, "%s.afm", name)) &&
        find(driver, name, ".vpl"))
        return convert_list(driver, name, name, TRUE, NULL);
    return tc_driver_from_afm(driver, name);
}

void tc_driver_report_no_metrics(TcDriver *driver, const char *name)
{
    static const char *const extensions[] = {".mtx", ".pl", ".afm", ".vpl"};
    const char *problem = NULL;
    for (gsize index = 0; !problem && index < G_N_ELEMENTS(extensions); index++)
        problem = tc_files_problem(driver->files, tc_driver_format(driver, "%s%s", name, extensions[index]));
    if (problem)
        tc_driver_report(driver, TC_ERROR, "missing-file", "%s", problem);
    else
        tc_driver_report(driver, TC_ERROR, "missing-file", _("Cannot find the metrics of %s"), name);
}

typedef enum { AFM_TO_MTX, PL_TO_MTX, ANY_LIST_TO_MTX, MTX_TO_PL } Conversion;

static void run_conversion(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, call->operand == ANY_LIST_TO_MTX ? 4 : 2);
    const char *from = tc_driver_text(call, 0);
    const char *to = tc_driver_text(call, 1);
    TcFile *file = NULL;
    if (call->operand == AFM_TO_MTX)
        file = convert_afm(driver, from, to);
    else if (call->operand == MTX_TO_PL)
        file = find(driver, from, ".mtx");
    else
        file = convert_list(driver, from, to, g_str_equal(tc_driver_text(call, 2), "vpl"),
                            tc_driver_text(call, 3));
    if (!file)
        tc_driver_report_no_metrics(driver, from);
    else if (call->operand == MTX_TO_PL && tc_files_source(driver->files, file))
        tc_driver_add_ligless(driver, file, to);
}

void tc_driver_add_convert_commands(TcDriver *driver)
{
    static const TcCommand commands[] = {
        {"afmtomtx", TC_ACTION, 2, run_conversion, AFM_TO_MTX},
        {"pltomtx", TC_ACTION, 2, run_conversion, PL_TO_MTX},
        {"generalpltomtx", TC_ACTION, 4, run_conversion, ANY_LIST_TO_MTX},
        {"mtxtopl", TC_ACTION, 2, run_conversion, MTX_TO_PL},
    };
    tc_tex_add_commands(driver->tex, commands, G_N_ELEMENTS(commands), driver);
    tc_driver_add_alias_commands(driver);
}
