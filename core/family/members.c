#include "family/private.h"

#include "base/save.h"
#include "base/text.h"
#include "font/face.h"
#include "font/outline-file.h"

#include <glib/gi18n-lib.h>

static const char *const metrics_suffixes[] = {".afm", NULL};
static const char *const outline_suffixes[] = {".pfb", ".pfa", ".t1", NULL};

static void clear_member(gpointer data)
{
    TcMember *member = data;
    g_clear_pointer(&member->font_name, g_free);
    g_clear_pointer(&member->metrics, tc_model_unref);
    g_clear_pointer(&member->outlines, tc_source_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TcMember, clear_member)

GArray *tc_members_new(void)
{
    GArray *members = g_array_new(FALSE, FALSE, sizeof(TcMember));
    g_array_set_clear_func(members, clear_member);
    return members;
}

static void append_copy(GArray *members, const TcMember *member)
{
    const TcMember copy = {g_strdup(member->font_name),
                           member->metrics ? tc_model_ref(member->metrics) : NULL,
                           member->outlines ? tc_source_ref(member->outlines) : NULL, member->style};
    g_array_append_val(members, copy);
}

GArray *tc_members_copy(const GArray *members)
{
    GArray *copy = tc_members_new();
    for (guint index = 0; index < members->len; index++)
        append_copy(copy, &g_array_index(members, TcMember, index));
    return copy;
}

gboolean tc_member_has_file(const TcMember *member, const char *path)
{
    return (member->metrics && tc_save_same_target(member->metrics->source->path, path)) ||
           (member->outlines && tc_save_same_target(member->outlines->path, path));
}

gboolean tc_is_plain_postscript_name(const char *name)
{
    const gsize length = strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "+-._");
    return length > 0 && length <= TC_MAX_NAME_LENGTH && !name[length];
}

static char *afm_font_name(const TcSource *source)
{
    g_autoptr(GRegex) header = g_regex_new("\\A\\s*StartFontMetrics.*?[\\r\\n]\\s*FontName[ \\t]+(\\S+)",
                                           G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match_full(header, source->data + source->text_start,
                              source->text_end - source->text_start, 0, 0, &match, NULL)
               ? g_match_info_fetch(match, 1)
               : NULL;
}

/* Each of these three gives the reason why the file cannot be used, or NULL. */
static char *read_metrics(TcSource *source, const TcReadOptions *options, TcMember *half)
{
    half->metrics = tc_model_read(TC_KIND_AFM, source, options);
    for (guint index = 0; index < tc_diagnostics_length(half->metrics->diagnostics); index++)
        if (tc_diagnostics_get(half->metrics->diagnostics, index)->severity == TC_ERROR)
            return tc_diagnostic_format(tc_diagnostics_get(half->metrics->diagnostics, index));
    if (tc_is_plain_postscript_name(half->font_name))
        return NULL;
    return g_strdup_printf(_("The FontName in %s has characters that fontinst or a map file would misread"),
                           source->name);
}

static char *read_outlines(TcSource *source, TcMember *half)
{
    g_autoptr(TcFace) face = tc_face_open(source->path, NULL);
    g_autoptr(GBytes) converted = tc_type1_to_pfb(source);
    half->outlines = tc_source_ref(source);
    return face && converted ? NULL : g_strdup_printf(_("%s is damaged"), source->name);
}

static char *read_half(const char *path, const TcReadOptions *options, TcMember *half)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_lookup_load(options->lookup, path, NULL, &error);
    *half = (TcMember){.style = {TC_WEIGHT_REGULAR, TC_WIDTH_NORMAL, TC_POSTURE_UPRIGHT, FALSE}};
    if (!source)
        return g_strdup(error->message);
    half->font_name = afm_font_name(source);
    if (half->font_name)
        return read_metrics(source, options, half);
    half->font_name = tc_type1_font_name(source);
    if (half->font_name)
        return read_outlines(source, half);
    return g_strdup_printf(_("%s is neither an AFM file with a FontName nor a Type 1 font"), source->name);
}

static const TcSource *source_of(const TcMember *half)
{
    return half->metrics ? half->metrics->source : half->outlines;
}

static char *stem_of(const char *path)
{
    char *name = g_path_get_basename(path);
    char *dot = strrchr(name, '.');
    if (dot)
        *dot = '\0';
    return name;
}

static gboolean have_one_stem(const char *path, const char *other)
{
    g_autofree char *first = stem_of(path);
    g_autofree char *second = stem_of(other);
    return g_ascii_strcasecmp(first, second) == 0;
}

/* FALSE if `member` has that half already. */
static gboolean take_half(TcMember *member, const TcMember *half)
{
    if (half->metrics && !member->metrics) {
        member->metrics = tc_model_ref(half->metrics);
        g_free(member->font_name);
        member->font_name = g_strdup(half->font_name);
        return TRUE;
    }
    if (!half->outlines || member->outlines)
        return FALSE;
    member->outlines = tc_source_ref(half->outlines);
    return TRUE;
}

static char *add_half(GArray *members, const TcMember *half)
{
    const TcSource *source = source_of(half);
    for (guint index = 0; index < members->len; index++) {
        TcMember *member = &g_array_index(members, TcMember, index);
        if (tc_member_has_file(member, source->path))
            return NULL;
        if (g_str_equal(member->font_name, half->font_name)) {
            g_autofree char *font = tc_text_for_people(half->font_name);
            return take_half(member, half)
                       ? NULL
                       : g_strdup_printf(_("%s is a second file for the font %s"), source->name, font);
        }
    }
    if (members->len == TC_MAX_MEMBERS)
        return g_strdup_printf(_("A family takes at most %d fonts"), TC_MAX_MEMBERS);
    append_copy(members, half);
    return NULL;
}

/* Metrics are sometimes used with outlines of another name, as Times with Nimbus Roman. */
static void pair_by_stem(GArray *members)
{
    for (guint index = members->len; index-- > 0;) {
        const TcMember *half = &g_array_index(members, TcMember, index);
        for (guint other = 0; !half->metrics && other < members->len; other++) {
            TcMember *member = &g_array_index(members, TcMember, other);
            if (have_one_stem(source_of(member)->path, half->outlines->path) && take_half(member, half)) {
                g_array_remove_index(members, index);
                break;
            }
        }
    }
}

static gboolean try_file(TcMember *member, const char *path, const TcReadOptions *options)
{
    g_auto(TcMember) half = {0};
    g_autofree char *refusal = path ? read_half(path, options, &half) : NULL;
    return path && !refusal && take_half(member, &half);
}

static gboolean has_suffix(const char *name, const char *const *suffixes)
{
    const char *dot = strrchr(name, '.');
    g_autofree char *suffix = g_ascii_strdown(dot ? dot : "", -1);
    return g_strv_contains(suffixes, suffix);
}

static gboolean names_font(const char *path, const TcMember *member)
{
    g_autoptr(TcSource) source = tc_source_load(path, NULL);
    g_autofree char *name = !source           ? NULL
                            : member->metrics ? tc_type1_font_name(source)
                                              : afm_font_name(source);
    return g_strcmp0(name, member->font_name) == 0;
}

static gboolean search_folder(TcMember *member, gboolean by_stem, const TcReadOptions *options)
{
    const char *own = source_of(member)->path;
    g_autofree char *folder = g_path_get_dirname(own);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    guint opened = 0;
    for (const char *name = NULL;
         listing && opened < TC_MAX_NEIGHBOURS && (name = g_dir_read_name(listing));) {
        if (!has_suffix(name, member->metrics ? outline_suffixes : metrics_suffixes) ||
            g_cancellable_is_cancelled(options->cancellable))
            continue;
        g_autofree char *path = g_build_filename(folder, name, NULL);
        opened += !by_stem;
        if ((by_stem ? have_one_stem(own, name) : names_font(path, member)) &&
            try_file(member, path, options))
            return TRUE;
    }
    return FALSE;
}

/* A file of the user's may have an installed one's name by chance, so there the font's name must agree. */
static void find_other_half(TcMember *member, const TcReadOptions *options)
{
    if (search_folder(member, FALSE, options) || search_folder(member, TRUE, options))
        return;
    TcInstallation *installation = tc_lookup_installation(options->lookup);
    g_autofree char *stem = stem_of(source_of(member)->path);
    g_autofree char *afm = g_strconcat(stem, ".afm", NULL);
    g_autofree char *path = member->metrics
                                ? tc_find_outlines_of_afm(options->lookup, member->metrics->source)
                                : tc_installation_find(installation, afm);
    if (path && (tc_installation_owns(installation, source_of(member)->path) || names_font(path, member)))
        try_file(member, path, options);
}

static int compare_members(gconstpointer left, gconstpointer right)
{
    const TcMember *first = left;
    const TcMember *second = right;
    return tc_style_compare(first->style, second->style);
}

GArray *tc_members_gather(const char *const *paths, const TcReadOptions *options, GHashTable *refusals)
{
    GArray *members = tc_members_new();
    for (; *paths && !g_cancellable_is_cancelled(options->cancellable); paths++) {
        g_auto(TcMember) half = {0};
        char *refusal = read_half(*paths, options, &half);
        if (!refusal)
            refusal = add_half(members, &half);
        if (refusal)
            g_hash_table_insert(refusals, g_strdup(*paths), refusal);
    }
    pair_by_stem(members);
    for (guint index = 0; index < members->len; index++) {
        TcMember *member = &g_array_index(members, TcMember, index);
        if (!member->metrics || !member->outlines)
            find_other_half(member, options);
    }
    tc_members_guess_styles(members);
    g_array_sort(members, compare_members);
    return members;
}
