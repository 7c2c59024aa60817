#include "font/specimen.h"

#include "base/text.h"
#include "font/map.h"
#include "font/outline-file.h"
#include "font/synonyms.h"

#include <fontconfig/fontconfig.h>
#include <glib/gi18n-lib.h>

struct TcSpecimen {
    char *path;
    char *title;
    TcAfm *afm;
    TcFace *face;
    TcGlyphList *glyph_list;
    GPtrArray *names;
    /* A system font is no font for TeX, so its names do not matter: having the character is enough. */
    gboolean by_character;
};

/* Fonts of TeX Live's basic schemes, which between them cover text, Cyrillic and mathematics. */
static const char *const candidates[] = {
    "lmr10.pfb",  "qtmr.pfb",   "utmr8a.pfb", "cmr10.pfb",   "cmmi10.pfb", "cmsy10.pfb",
    "cmex10.pfb", "msam10.pfb", "msbm10.pfb", "wncyr10.pfb", "eufm10.pfb", "usyr.pfb",
};

static TcMap *read_installed_map(TcLookup *lookup)
{
    g_autoptr(TcSource) source = tc_lookup_load(lookup, "pdftex.map", NULL, NULL);
    return source ? tc_map_read(source, NULL) : NULL;
}

/* `entry` may be NULL. */
static char *find_outlines(TcLookup *lookup, const TcMapEntry *entry)
{
    return entry && entry->font_file ? tc_installation_find(tc_lookup_installation(lookup), entry->font_file)
                                     : NULL;
}

/* Of the fonts that pdfTeX uses with the vector, the first with a regular face, else the first. */
static char *find_font_for_vector(TcLookup *lookup, const char *vector)
{
    g_autoptr(TcMap) map = read_installed_map(lookup);
    const TcMapEntry *first = NULL;
    for (guint index = 0; map && index < map->entries->len; index++) {
        const TcMapEntry *entry = map->entries->pdata[index];
        if (!entry->font_file || g_strcmp0(entry->encoding, vector) != 0)
            continue;
        if (entry->ps_name && g_str_has_suffix(entry->ps_name, "-Regular"))
            return find_outlines(lookup, entry);
        first = first ? first : entry;
    }
    return find_outlines(lookup, first);
}

static gboolean open_metrics(TcSpecimen *specimen, TcLookup *lookup, GError **error)
{
    g_autoptr(TcSource) source = tc_lookup_load(lookup, specimen->path, NULL, error);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    if (!source)
        return FALSE;
    const TcAfm *afm = specimen->afm = tc_afm_read(source, NULL, diagnostics);
    for (guint index = 0; index < afm->glyphs->len; index++) {
        const TcAfmGlyph *glyph = &g_array_index(afm->glyphs, TcAfmGlyph, index);
        if (glyph->name && tc_afm_find_glyph(afm, glyph->name) == glyph &&
            !g_str_equal(glyph->name, ".notdef"))
            g_ptr_array_add(specimen->names, (gpointer)glyph->name);
    }
    if (specimen->names->len == 0) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("%s has no named glyphs"), source->name);
        return FALSE;
    }
    const char *title = tc_afm_property(afm, "FontName");
    specimen->title = tc_text_for_people(title ? title : source->name);
    g_autofree char *outlines = tc_find_outlines_of_afm(lookup, source);
    specimen->face = outlines ? tc_face_open(outlines, NULL) : NULL;
    return TRUE;
}

static gboolean open_outlines(TcSpecimen *specimen, GError **error)
{
    const TcFace *face = specimen->face = tc_face_open(specimen->path, error);
    if (!face)
        return FALSE;
    for (guint glyph = 1; glyph < tc_face_glyph_count(face); glyph++)
        if (tc_face_glyph_name(face, glyph))
            g_ptr_array_add(specimen->names, (gpointer)tc_face_glyph_name(face, glyph));
    specimen->title = g_strdup(tc_face_title(face));
    return TRUE;
}

TcSpecimen *tc_specimen_open(const char *path, TcLookup *lookup, TcGlyphList *glyph_list, GError **error)
{
    g_autoptr(TcSpecimen) specimen = g_new0(TcSpecimen, 1);
    g_autofree char *lower = g_ascii_strdown(path, -1);
    specimen->path = g_strdup(path);
    specimen->glyph_list = tc_glyph_list_ref(glyph_list);
    specimen->names = g_ptr_array_new();
    if (g_str_has_suffix(lower, ".afm") ? open_metrics(specimen, lookup, error)
                                        : open_outlines(specimen, error))
        return g_steal_pointer(&specimen);
    return NULL;
}

void tc_specimen_free(TcSpecimen *specimen)
{
    g_ptr_array_unref(specimen->names);
    g_clear_pointer(&specimen->afm, tc_afm_free);
    g_clear_pointer(&specimen->face, tc_face_free);
    tc_glyph_list_unref(specimen->glyph_list);
    g_free(specimen->title);
    g_free(specimen->path);
    g_free(specimen);
}

const char *tc_specimen_path(const TcSpecimen *specimen)
{
    return specimen->path;
}

const char *tc_specimen_outline_path(const TcSpecimen *specimen)
{
    return specimen->face ? tc_face_path(specimen->face) : NULL;
}

const char *tc_specimen_title(const TcSpecimen *specimen)
{
    return specimen->title;
}

const GPtrArray *tc_specimen_names(const TcSpecimen *specimen)
{
    return specimen->names;
}

char *tc_specimen_text(const TcSpecimen *specimen, const char *name)
{
    char *text = tc_glyph_list_text(specimen->glyph_list, name);
    const guint glyph = !text && specimen->face ? tc_face_find_name(specimen->face, name) : 0;
    const gunichar character = glyph ? tc_face_character(specimen->face, glyph) : 0;
    if (character && g_unichar_type(character) != G_UNICODE_PRIVATE_USE)
        text = g_ucs4_to_utf8(&character, 1, NULL, NULL, NULL);
    return text;
}

/* Newer fonts spell Asmall as a.sc, and oneoldstyle as one.oldstyle. */
static guint find_respelled(const TcFace *face, const char *name)
{
    const TcSynonym *synonym = tc_synonym_find(name);
    if (synonym)
        return tc_face_find_name(face, synonym->in_fonts);

    g_autofree char *base = NULL;
    const char *suffix = tc_glyph_name_split_variant(name, &base);
    if (!suffix)
        return 0;
    g_autofree char *lower = g_ascii_strdown(base, -1);
    g_autofree char *modern = g_strconcat(lower, ".", g_str_equal(suffix, "small") ? "sc" : suffix, NULL);
    return tc_face_find_name(face, modern);
}

static guint find_stand_in(const TcSpecimen *specimen, const char *name, gunichar character)
{
    g_autofree char *base = NULL;
    guint glyph = find_respelled(specimen->face, name);
    if (!glyph)
        glyph = tc_face_find_character(specimen->face, character);
    if (!glyph && tc_glyph_name_split_variant(name, &base))
        glyph = tc_face_find_name(specimen->face, base);
    g_autofree char *text = glyph ? NULL : tc_glyph_list_text(specimen->glyph_list, name);
    if (text && g_utf8_strlen(text, -1) == 1)
        glyph = tc_face_find_character(specimen->face, g_utf8_get_char(text));
    return glyph;
}

TcSpecimenGlyph tc_specimen_glyph(TcSpecimen *specimen, const char *name, gunichar character)
{
    TcSpecimenGlyph found = {.metrics = specimen->afm ? tc_afm_find_glyph(specimen->afm, name) : NULL};
    guint glyph = specimen->face ? tc_face_find_name(specimen->face, name) : 0;
    found.present = specimen->afm ? found.metrics != NULL : glyph != 0;
    if (!glyph && specimen->face) {
        glyph = find_stand_in(specimen, name, character);
        found.present |= glyph && specimen->by_character;
    }
    if (glyph) {
        found.outline = tc_face_outline(specimen->face, glyph);
        found.outline_name = tc_face_glyph_name(specimen->face, glyph);
    }
    return found;
}

static char *find_system_font(void)
{
    FcPattern *pattern = FcNameParse((const FcChar8 *)"serif:outline=true");
    FcResult result = FcResultNoMatch;
    FcChar8 *file = NULL;
    FcConfigSubstitute(NULL, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    FcPattern *match = FcFontMatch(NULL, pattern, &result);
    char *path = match && FcPatternGetString(match, FC_FILE, 0, &file) == FcResultMatch
                     ? g_strdup((char *)file)
                     : NULL;
    g_clear_pointer(&match, FcPatternDestroy);
    FcPatternDestroy(pattern);
    return path;
}

enum { OWN_NAME_SCORE = 3, STAND_IN_SCORE = 2 };

typedef struct {
    const char *const *names;
    TcLookup *lookup;
    TcGlyphList *glyph_list;
    TcSpecimen *best;
    guint best_score;
} Contest;

/* Takes over `path`. TRUE if the font is good enough. */
static gboolean try_font(Contest *contest, char *path, gboolean system)
{
    g_autofree char *owned = path;
    g_autoptr(TcSpecimen) specimen =
        path ? tc_specimen_open(path, contest->lookup, contest->glyph_list, NULL) : NULL;
    if (!specimen)
        return FALSE;
    specimen->by_character = system;

    guint score = 0;
    guint count = 0;
    for (; contest->names[count]; count++) {
        const char *name = contest->names[count];
        score += !system && tc_face_find_name(specimen->face, name) ? OWN_NAME_SCORE
                 : find_stand_in(specimen, name, 0)                 ? STAND_IN_SCORE
                                                                    : 0;
    }
    if (!contest->best || score > contest->best_score) {
        g_clear_pointer(&contest->best, tc_specimen_free);
        contest->best = g_steal_pointer(&specimen);
        contest->best_score = score;
    }
    return 2 * score >= (OWN_NAME_SCORE + STAND_IN_SCORE) * count;
}

TcSpecimen *tc_specimen_choose(const char *const *names, const char *vector, TcLookup *lookup,
                               TcGlyphList *glyph_list)
{
    Contest contest = {.names = names, .lookup = lookup, .glyph_list = glyph_list};
    TcInstallation *installation = tc_lookup_installation(lookup);
    gboolean settled = try_font(&contest, tc_installation_find(installation, candidates[0]), FALSE);

    /* A font that is really used with the vector beats one that needs stand-ins. */
    if (vector && contest.best_score < OWN_NAME_SCORE * g_strv_length((GStrv)names))
        settled |= try_font(&contest, find_font_for_vector(lookup, vector), FALSE);
    for (gsize index = 1; !settled && index < G_N_ELEMENTS(candidates); index++)
        settled = try_font(&contest, tc_installation_find(installation, candidates[index]), FALSE);
    if (!settled)
        try_font(&contest, find_system_font(), TRUE);
    return contest.best;
}
