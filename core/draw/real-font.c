/* From the name of a real font to its outlines or bitmaps, by pdfTeX's rules, with a link for each step. */
#include "draw/private.h"

#include <glib/gi18n-lib.h>

typedef struct {
    TcShelf *shelf;
    TcRealFont *real;
    const TcTfm *tfm;
    TcSpan line; /* of the map; has no source if there is none */
} Loader;

#define ADD_LINK(loader, ...)                                                                                \
    tc_shelf_link((loader)->shelf, (loader)->real->links, (loader)->tfm->source, __VA_ARGS__)

static void load_vector(const Loader *loader, const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = tc_lookup_find(loader->shelf->lookup, name, loader->line.source);
    const TcVector *vector = path ? tc_shelf_vector(loader->shelf, path, &error) : NULL;
    TcFontLink link = {TC_LINK_VECTOR, .subject = name, .severity = TC_ERROR};
    if (!vector) {
        link.span = loader->line;
        link.problem = "missing-encoding";
        link.advice = _("Install the file, or correct its name in the map line.");
        if (error)
            ADD_LINK(loader, link, "%s", error->message);
        else
            ADD_LINK(loader, link, _("Cannot find %s, so the glyph of each slot is unknown."), name);
        return;
    }
    loader->real->enc = vector->enc;
    link.path = vector->enc->source->path;
    const TcDiagnostic *fault = tc_worst_problem(vector->problems);
    if (fault && fault->severity == TC_ERROR) {
        link.span = fault->span;
        link.problem = "bad-encoding";
        link.advice = _("Correct the vector: pdfTeX stops at it.");
        ADD_LINK(loader, link, _("%s has an error: %s."), name, fault->message);
    } else {
        ADD_LINK(loader, link, _("The vector %s names the glyph of each slot."), vector->enc->name);
    }
}

static void load_face(const Loader *loader, const char *name, gboolean reencoded)
{
    TcRealFont *real = loader->real;
    g_autoptr(GError) error = NULL;
    g_autofree char *found = tc_lookup_find(loader->shelf->lookup, name, loader->line.source);
    g_autofree char *path = found ? g_canonicalize_filename(found, NULL) : NULL;
    TcFontLink link = {TC_LINK_OUTLINE, .subject = tc_file_name(name), .path = path, .severity = TC_ERROR};
    real->face = path ? tc_shelf_face(loader->shelf, path, &error) : NULL;
    if (real->face) {
        ADD_LINK(loader, link,
                 reencoded ? _("The outlines of %s.") : _("The outlines of %s, in their own encoding."),
                 tc_face_title(real->face));
        return;
    }
    link.span = loader->line;
    if (error) {
        link.problem = "bad-font";
        link.advice = _("Install the font again.");
        ADD_LINK(loader, link, "%s.", error->message);
    } else {
        link.problem = "missing-font";
        link.advice = link.span.source ? _("Install the font, or correct its name in the map line.")
                                       : _("Install the font.");
        ADD_LINK(loader, link, _("Cannot find %s."), name);
    }
}

static char *describe_line(const TcMapEntry *entry)
{
    GString *text = g_string_new(NULL);
    if (entry->font_file)
        g_string_printf(text, _("Drawn from %s"), entry->font_file);
    else if (entry->ps_name)
        g_string_printf(text, _("Drawn by the PDF viewer's own %s"), entry->ps_name);
    else
        g_string_assign(text, _("Drawn from bitmaps"));
    if (entry->encoding)
        g_string_append_printf(text, _(", re-encoded by %s"), entry->encoding);
    if (entry->slant != 0)
        g_string_append_printf(text, _(", slanted by %g"), entry->slant / 1000.0);
    if (entry->extend != 1000)
        g_string_append_printf(text, _(", at %g%% of its width"), entry->extend / 10.0);
    return g_string_free(text, FALSE);
}

static void follow_line(Loader *loader, const TcMapEntry *entry)
{
    TcRealFont *real = loader->real;
    const char *file = tc_map_entry_outlines(entry);
    g_autofree char *description = describe_line(entry);
    TcFontLink link = {TC_LINK_MAP, .subject = entry->tfm, .span = entry->span};
    loader->line = entry->span;
    real->slant = entry->slant / 1000.0;
    real->extend = entry->extend / 1000.0;
    if (file || !entry->ps_name) {
        ADD_LINK(loader, link, "%s.", description);
    } else {
        link.problem = "not-embedded";
        link.advice = _("Add the font's file to the line, after a <.");
        ADD_LINK(loader, link,
                 _("The line names no font file, and %s is not a font that every PDF viewer has."),
                 entry->ps_name);
    }
    if (entry->encoding)
        load_vector(loader, entry->encoding);
    if (file)
        load_face(loader, file, entry->encoding != NULL);
    /* The font's own encoding would show the wrong glyphs. */
    if (entry->encoding && !real->enc)
        real->face = NULL;
}

static void follow_choice(const Loader *loader, const TcOutlineChoice *choice)
{
    TcRealFont *real = loader->real;
    real->names = choice->names;
    real->slant = choice->slant;
    real->extend = choice->extend;
    if (choice->file)
        load_face(loader, choice->file, choice->names != NULL);
    else
        ADD_LINK(loader,
                 (TcFontLink){TC_LINK_OUTLINE, .subject = real->key.name, .problem = "missing-font",
                              .advice = _("Put the font's Type 1 or OpenType file beside its metrics.")},
                 _("No outlines were found for %s, so only its metrics show."), real->key.name);
}

static gboolean has_metafont_source(const Loader *loader)
{
    g_autofree char *name = g_strconcat(loader->real->key.name, ".mf", NULL);
    g_autofree char *path = tc_lookup_find(loader->shelf->lookup, name, loader->tfm->source);
    return path != NULL;
}

static void explain_ignored_line(const Loader *loader, const TcDiagnostic *fault)
{
    const TcFontLink link = {TC_LINK_MAP, .subject = loader->real->key.name, .span = fault->span,
                             .problem = fault->code, .advice = _("Correct the map line.")};
    ADD_LINK(loader, link, _("For %s, %s."), link.subject, fault->message);
}

static void explain_no_line(const Loader *loader)
{
    const char *name = loader->real->key.name;
    const TcMap *map = loader->shelf->pdftex_map;
    TcFontLink link = {TC_LINK_MAP, .subject = name, .path = map ? map->source->path : NULL,
                       .problem = "missing-map",
                       .advice = _("Install the font's outlines, and enable their map file with updmap.")};
    if (loader->real->pk) {
        ADD_LINK(loader, link, _("No map line names %s, so pdfTeX uses bitmaps."), name);
    } else if (has_metafont_source(loader)) {
        link.advice = _("Run pdfLaTeX once with this font to make its bitmaps, or install its outlines.");
        ADD_LINK(loader, link, _("No map line names %s, and METAFONT has not made its bitmaps yet."), name);
    } else {
        link.severity = TC_ERROR;
        ADD_LINK(loader, link, _("No map line names %s, and it has no bitmaps."), name);
    }
}

static void explain_bitmaps(const Loader *loader, const TcDiagnostic *damage)
{
    const TcPk *pk = loader->real->pk;
    const TcSource *file = pk ? tc_pk_source(pk) : damage->span.source;
    TcFontLink link = {TC_LINK_BITMAP, .subject = tc_file_name(file->name), .path = file->path};
    const char *advice = _("Delete the file, so that pdfTeX makes it again.");
    if (!pk) {
        link.problem = damage->code;
        link.severity = TC_ERROR;
        link.advice = advice;
        ADD_LINK(loader, link, _("%s is damaged: %s."), link.subject, damage->message);
    } else if (tc_pk_checksum(pk) && loader->tfm->checksum && tc_pk_checksum(pk) != loader->tfm->checksum) {
        link.problem = "checksum";
        link.advice = advice;
        ADD_LINK(loader, link, _("The checksum of %s is %08X, but that of the metrics is %08X."),
                 link.subject, tc_pk_checksum(pk), loader->tfm->checksum);
    } else {
        ADD_LINK(loader, link, _("Bitmaps at %.0f dpi."), tc_pk_resolution(pk));
    }
}

static const TcDiagnostic *find_ignored_line(const TcDiagnostics *problems)
{
    for (guint index = 0; index < tc_diagnostics_length(problems); index++)
        if (g_str_equal(tc_diagnostics_get(problems, index)->code, "map-invalid"))
            return tc_diagnostics_get(problems, index);
    return NULL;
}

static void follow_maps(Loader *loader)
{
    TcRealFont *real = loader->real;
    g_autoptr(TcDiagnostics) map_problems = tc_diagnostics_new();
    g_autoptr(TcDiagnostics) bitmap_problems = tc_diagnostics_new();
    const TcMapEntry *entry = tc_shelf_map_line(loader->shelf, real->key.name, map_problems);
    const TcDiagnostic *ignored = find_ignored_line(map_problems);
    if (ignored && (!entry || entry->span.source != ignored->span.source))
        explain_ignored_line(loader, ignored);
    if (entry)
        follow_line(loader, entry);
    if (real->face)
        return;
    real->pk = tc_shelf_find_bitmaps(loader->shelf, &real->key, bitmap_problems);
    const TcDiagnostic *damage = tc_worst_problem(bitmap_problems);
    if (!entry)
        explain_no_line(loader);
    if (real->pk || damage)
        explain_bitmaps(loader, damage);
    else if (entry && !entry->font_file && !entry->ps_name)
        ADD_LINK(loader,
                 (TcFontLink){
                     TC_LINK_BITMAP, .subject = real->key.name, .problem = "missing-font",
                     .advice =
                         _("Run pdfLaTeX once with this font to make its bitmaps, or install its outlines.")},
                 _("No bitmaps of %s are installed."), real->key.name);
}

TcRealFont *tc_real_font_new(TcShelf *shelf, const TcFont *font)
{
    TcRealFont *real = g_new0(TcRealFont, 1);
    const char *path = font->tfm->source->path;
    real->arena = tc_arena_new();
    real->key = (TcRealFontKey){tc_arena_intern(shelf->texts, font->name),
                                path ? tc_arena_intern(shelf->texts, path) : NULL};
    real->links = tc_trail_new();
    Loader loader = {.shelf = shelf, .real = real, .tfm = font->tfm};
    const TcKeptChoice *kept = g_hash_table_lookup(shelf->choices, font->name);
    if (kept)
        follow_choice(&loader, &kept->choice);
    else
        follow_maps(&loader);
    return real;
}

void tc_real_font_free(TcRealFont *real)
{
    g_clear_pointer(&real->pk, tc_pk_free);
    tc_trail_free(real->links);
    tc_arena_free(real->arena);
    g_free(real);
}
