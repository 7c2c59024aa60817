#include "family/private.h"

#include "base/text.h"
#include "family/delivery.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

const TcEncodingFacts tc_family_encodings[TC_FAMILY_ENCODINGS] = {
    [TC_FAMILY_T1] = {"T1", "t1", "newlatin", TRUE},
    [TC_FAMILY_OT1] = {"OT1", "ot1", "newlatin", TRUE},
    [TC_FAMILY_TS1] = {"TS1", "ts1", "textcomp", FALSE},
};

TcFamilyPlan *tc_family_plan_new(void)
{
    TcFamilyPlan *plan = g_new(TcFamilyPlan, 1);
    *plan = (TcFamilyPlan){.name = g_strdup(""), .members = tc_members_new()};
    for (TcFamilyEncoding encoding = 0; encoding < TC_FAMILY_ENCODINGS; encoding++)
        plan->encodings[encoding] = TRUE;
    return plan;
}

TcFamilyPlan *tc_family_plan_copy(const TcFamilyPlan *plan)
{
    TcFamilyPlan *copy = g_memdup2(plan, sizeof *plan);
    copy->name = g_strdup(plan->name);
    copy->members = tc_members_copy(plan->members);
    return copy;
}

void tc_family_plan_free(TcFamilyPlan *plan)
{
    g_free(plan->name);
    g_array_unref(plan->members);
    g_free(plan);
}

/* Of the family's files, those that would hide one of the distribution from every document. */
static char *find_namesake(const char *name, TcInstallation *installation)
{
    static const char *const patterns[][2] = {{"t1", ".fd"}, {"ot1", ".fd"}, {"ts1", ".fd"}, {"", ".map"}};
    for (gsize index = 0; index < G_N_ELEMENTS(patterns); index++) {
        g_autofree char *file = g_strconcat(patterns[index][0], name, patterns[index][1], NULL);
        g_autofree char *path = tc_installation_find(installation, file);
        if (path && (tc_installation_owns(installation, path) || strstr(path, "/updmap/")))
            return g_steal_pointer(&file);
    }
    return NULL;
}

/* fontinst and LaTeX put some file names in lower case, and others not. */
char *tc_family_name_problem(const char *name, TcInstallation *installation)
{
    static const char *const packages[] = {"fontinst", "finstmsc", NULL};
    if (!*name)
        return g_strdup(_("The family needs a name"));
    if (!g_ascii_islower(*name) || name[strspn(name, G_CSET_a_2_z G_CSET_DIGITS)] ||
        strlen(name) > TC_MAX_FAMILY_NAME)
        return g_strdup_printf(_("A name is a letter from a to z, and then up to %d such letters or digits"),
                               TC_MAX_FAMILY_NAME - 1);
    g_autofree char *namesake =
        g_strv_contains(packages, name) ? g_strconcat(name, ".sty", NULL) : find_namesake(name, installation);
    return namesake ? g_strdup_printf(_("The name is taken: TeX already has %s"), namesake) : NULL;
}

char *tc_family_suggest_name(const GArray *members, TcInstallation *installation)
{
    g_autoptr(GString) name = g_string_new(NULL);
    for (guint index = 0; index < members->len && name->len == 0; index++) {
        const TcMember *member = &g_array_index(members, TcMember, index);
        const char *family = member->metrics ? tc_afm_property(member->metrics->afm, "FamilyName") : NULL;
        for (const char *at = family ? family : member->font_name; *at && name->len < TC_MAX_FAMILY_NAME;
             at++)
            if (g_ascii_isalpha(*at) || (name->len > 0 && g_ascii_isdigit(*at)))
                g_string_append_c(name, g_ascii_tolower(*at));
    }
    g_autofree char *problem = tc_family_name_problem(name->str, installation);
    if (problem && name->len > 0)
        g_string_truncate(g_string_prepend(name, "my"), TC_MAX_FAMILY_NAME);
    return g_strdup(name->str);
}

static gboolean has_latin_letter(const TcAfm *afm)
{
    for (const char *letter = G_CSET_a_2_z G_CSET_A_2_Z; *letter; letter++)
        if (tc_afm_find_glyph(afm, (const char[]){*letter, '\0'}))
            return TRUE;
    return FALSE;
}

char *tc_family_member_problem(const GArray *members, guint index)
{
    const TcMember *member = &g_array_index(members, TcMember, index);
    g_autofree char *font = tc_text_for_people(member->font_name);
    if (!member->metrics)
        return g_strdup_printf(_("Add the AFM file of %s"), font);
    if (!member->outlines)
        return g_strdup_printf(_("Add the Type 1 file of %s"), font);
    if (!has_latin_letter(member->metrics->afm))
        return g_strdup_printf(_("%s has no Latin letters, which these encodings need"), font);
    for (guint at = 0; at < members->len; at++) {
        const TcMember *other = &g_array_index(members, TcMember, at);
        if (at != index && other->metrics && tc_style_compare(member->style, other->style) == 0)
            return g_strdup_printf(_("%s has the same series and shape as %s"), font, other->font_name);
    }
    return NULL;
}

char *tc_family_plan_problem(const TcFamilyPlan *plan, TcInstallation *installation)
{
    if (plan->members->len == 0)
        return g_strdup(_("Add the family's AFM and Type 1 files"));
    char *problem = NULL;
    for (guint index = 0; index < plan->members->len && !problem; index++)
        problem = tc_family_member_problem(plan->members, index);
    if (!problem)
        problem = tc_family_name_problem(plan->name, installation);
    for (TcFamilyEncoding encoding = 0; encoding < TC_FAMILY_ENCODINGS; encoding++)
        if (plan->encodings[encoding])
            return problem;
    return problem ? problem : g_strdup(_("Choose at least one encoding"));
}

static void add_text(GPtrArray *files, const char *stem, const char *ending, GString *text)
{
    g_autofree char *name = g_strconcat(stem, ending, NULL);
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
    tc_build_files_add(files, name, bytes);
}

/* fontinst reads an AFM file as TeX, so that a brace or a percent sign in a notice would swallow lines. */
static GString *copy_metrics(const TcSource *source)
{
    static const char special[] = "{}\\%^\x7F";
    static const char harmless[] = "()/   ";
    GString *text =
        g_string_new_len(source->data + source->text_start, source->text_end - source->text_start);
    for (gsize at = 0; at < text->len; at++) {
        const char *found = text->str[at] ? strchr(special, text->str[at]) : NULL;
        if (found)
            text->str[at] = harmless[found - special];
    }
    return text;
}

static void add_sources(GPtrArray *files, const TcFamilyPlan *plan, const TcExtraGlyphs *extras)
{
    add_text(files, plan->name, ".tex", tc_family_write_driver(plan, extras));
    if (extras->names->len > 0)
        add_text(files, plan->name, "-extra.etx", tc_extra_glyphs_write_etx(extras));
    if (extras->aliases->len > 0)
        add_text(files, plan->name, "-names.mtx", tc_extra_glyphs_write_mtx(extras));
    for (guint index = 0; index < plan->members->len; index++) {
        const TcMember *member = &g_array_index(plan->members, TcMember, index);
        g_autofree char *stem = tc_family_stem(plan, member->style);
        g_autofree char *name = g_strconcat(stem, ".pfb", NULL);
        g_autoptr(GBytes) outlines = tc_type1_to_pfb(member->outlines);
        add_text(files, stem, ".afm", copy_metrics(member->metrics->source));
        tc_build_files_add(files, name, outlines);
    }
}

static gboolean check_diagnostics(const TcDiagnostics *diagnostics, const char *name, GError **error)
{
    for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++) {
        const TcDiagnostic *problem = tc_diagnostics_get(diagnostics, index);
        if (problem->severity == TC_ERROR) {
            g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("%s cannot be built: %s"), name,
                        problem->message);
            return FALSE;
        }
    }
    return TRUE;
}

/* A font's name tells the user which member is at fault. */
static gboolean check_build(const TcBuild *build, const char *family, GError **error)
{
    for (guint index = 0; index < build->fonts->len; index++) {
        const TcBuiltFont *font = g_ptr_array_index(build->fonts, index);
        if (!check_diagnostics(font->diagnostics, font->name, error))
            return FALSE;
    }
    return check_diagnostics(build->diagnostics, family, error);
}

/* `files` are the sources, with the driver first. It gets what is made of them. */
static gboolean build_in(const char *folder, const char *name, GPtrArray *files, TcGlyphList *glyph_list,
                         const TcReadOptions *options, GError **error)
{
    const TcBuildFile *first = g_ptr_array_index(files, 0);
    g_autofree char *path = g_build_filename(folder, first->path, NULL);
    g_autoptr(TcSource) driver = tc_delivery_write(folder, files, error) ? tc_source_load(path, error) : NULL;
    g_autoptr(TcBuildProof) proof = driver ? tc_build_proof_new(driver, folder, glyph_list, options) : NULL;
    if (!driver || g_cancellable_set_error_if_cancelled(options->cancellable, error) ||
        !check_build(proof->build, name, error))
        return FALSE;
    add_text(files, name, "-test.tex", tc_family_write_test_page(name, proof));
    for (guint index = 0; index < proof->build->files->len; index++) {
        const TcBuildFile *file = g_ptr_array_index(proof->build->files, index);
        tc_build_files_add(files, file->path, file->bytes);
    }
    return TRUE;
}

static void remove_folder(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_unlink(path);
    }
    g_rmdir(folder);
}

GPtrArray *tc_family_make(const TcFamilyPlan *plan, TcGlyphList *glyph_list, const TcReadOptions *options,
                          GError **error)
{
    g_autofree char *problem = tc_family_plan_problem(plan, tc_lookup_installation(options->lookup));
    if (problem) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT, problem);
        return NULL;
    }
    g_autofree char *folder = g_dir_make_tmp("typecase-XXXXXX", error);
    if (!folder)
        return NULL;
    g_autoptr(TcExtraGlyphs) extras = tc_extra_glyphs_find(plan, glyph_list, options);
    g_autoptr(GPtrArray) files = tc_build_files_new();
    add_sources(files, plan, extras);
    const gboolean built = build_in(folder, plan->name, files, glyph_list, options, error);
    remove_folder(folder);
    return built ? g_steal_pointer(&files) : NULL;
}
