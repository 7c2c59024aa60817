/* Messages from the way between a TFM file and its outlines, which pdfTeX goes when it writes the PDF file.
 */
#include "explain/private.h"

#include "font/enc.h"
#include "font/map.h"

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static gboolean lends_to(const TcFont *font, const char *tfm)
{
    for (guint index = 0; font && font->vf && index < font->vf->fonts->len; index++)
        if (g_str_equal(tc_vf_font(font->vf, index)->name, tfm))
            return TRUE;
    return FALSE;
}

/* A LaTeX font that loads the TFM file, by itself or as the virtual font `*loaded`; or NULL. */
static const TcFontUse *find_user(TcExplainer *self, const TcLogEntry *entry, const char *tfm,
                                  const char **loaded)
{
    g_autoptr(GPtrArray) direct = tc_explain_find_uses(self, tfm, entry);
    *loaded = tfm;
    if (direct->len > 0)
        return g_ptr_array_index(direct, 0);
    const GArray *uses = tc_explain_uses(self);
    for (guint index = 0; index < uses->len; index++) {
        const TcFontUse *use = &g_array_index(uses, TcFontUse, index);
        if (!tc_font_use_substitutes(use) && !strstr(use->range->function, "gen") &&
            lends_to(tc_explain_tfm(self, use->range->argument), tfm)) {
            *loaded = use->range->argument;
            return use;
        }
    }
    return NULL;
}

/* Adds the whole way from a LaTeX font through `tfm` to the outlines, for one slot if it has that. */
static void trace_font(TcExplainer *self, TcExplanation *out, const char *tfm, int slot)
{
    const char *loaded = NULL;
    const TcFontUse *use = find_user(self, out->entry, tfm, &loaded);
    const TcFont *font = tc_explain_tfm(self, loaded);
    if (use)
        tc_explain_add_use(self, out, use, loaded);
    else if (font)
        tc_explain_link(self, out,
                        (TcFontLink){.kind = TC_LINK_TFM,
                                     .subject = tc_explain_format(self, "%s.tfm", tfm),
                                     .path = font->tfm->source->path},
                        _("no family of the document is known to load it"));
    const TcFont *real = tc_explain_tfm(self, tfm);
    if (real && tc_tfm_has(real->tfm, slot))
        tc_explain_add_outlines(self, out, real, slot);
    else if (font)
        tc_explain_add_outlines(self, out, font, TC_TFM_NONE);
}

void tc_explain_whole_font(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    if (entry->kind == TC_LOG_NO_LINE) {
        out->title = tc_explain_format(self, _("%s has no map line and no bitmaps, so it cannot be drawn"),
                                       entry->name);
        out->advice =
            _("Enable the font's map file with updmap, or read it with \\pdfmapfile{+NAME.map}. If it is "
              "a virtual font, its .vf file is missing.");
    } else if (entry->kind == TC_LOG_BITMAPS) {
        out->title = tc_explain_format(self, _("%s is drawn from bitmaps"), entry->name);
        out->advice = _(
            "Bitmaps look rough on a screen, and their text is hard to search. Install the font's outlines, or "
            "take a family that has some; for Computer Modern, these are cm-super and lmodern.");
    } else {
        out->title = tc_explain_format(self, _("%s.vf does not agree with the metrics that it was made for"),
                                       entry->name);
        out->advice =
            _("Characters may be misplaced. Look for an old copy of one of these files, or build the "
              "virtual font again from the fonts that are installed now.");
    }
    trace_font(self, out, entry->name, TC_TFM_NONE);
}

void tc_explain_missing_map(TcExplainer *self, TcExplanation *out)
{
    const char *file = out->entry->file;
    g_autofree char *path = tc_lookup_find(self->options.lookup, file, NULL);
    out->title = tc_explain_format(self, _("The map file %s cannot be found"), file);
    tc_explain_link(self, out,
                    tc_explain_fault(out, (TcFontLink){.kind = TC_LINK_MAP, .subject = file, .path = path}),
                    _("pdfTeX went on without its lines"));
    out->advice = path
                      ? _("The file is there now, so run LaTeX again.")
                      : _("Check the name in \\pdfmapfile. In a TeX tree, the file belongs below fonts/map.");
}

/* Adds each line of the map that begins with the font's name. */
static void add_lines(const TcExplainer *self, TcExplanation *out, TcSource *source)
{
    const TcLogEntry *entry = out->entry;
    const gsize length = strlen(entry->name);
    for (guint line = 0; line < source->line_starts->len && tc_trail_length(out->trail) < TC_MAX_LOG_PLACES;
         line++) {
        guint start = g_array_index(source->line_starts, guint, line);
        while (start < source->size && source->data[start] == ' ')
            start++;
        if (start + length > source->size || memcmp(source->data + start, entry->name, length) != 0 ||
            (start + length < source->size && !strchr(" \t\r\n<\"", source->data[start + length])))
            continue;
        TcFontLink link = {.kind = TC_LINK_MAP,
                           .subject = entry->name,
                           .span = {source, start, tc_source_line_end(source, start)}};
        g_autofree char *text = tc_span_text(link.span);
        g_autoptr(TcSource) alone = tc_source_new_from_text("", text);
        g_autoptr(TcMap) map = tc_map_read(alone, NULL);
        if (entry->kind == TC_LOG_DUPLICATE_LINE ? tc_trail_length(out->trail) > 0 : map->entries->len == 0)
            link = tc_explain_fault(out, link);
        tc_explain_link(self, out, link, link.problem ? _("ignored: %s") : _("in force: %s"),
                        g_strchomp(text));
    }
}

void tc_explain_map_line(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    /* pdfTeX reads its own map before any line that a document adds. */
    for (int own = 1; own >= 0; own--) {
        for (guint index = 0; index < self->maps->len; index++) {
            const TcMap *map = g_ptr_array_index(self->maps, index);
            if (g_str_equal(base_name(map->source->name), "pdftex.map") == own)
                add_lines(self, out, map->source);
        }
    }
    if (entry->kind == TC_LOG_DUPLICATE_LINE) {
        out->title =
            tc_explain_format(self, _("%s has a map line already, so a later one is ignored"), entry->name);
        out->advice = _("If the lines agree, drop the later one. To make it count, put = in place of + in "
                        "\\pdfmapfile or \\pdfmapline, before the font is used.");
    } else {
        out->title = tc_explain_format(self, _("The map line of %s is faulty: %s"), entry->name, entry->used);
        out->advice = _("Correct the line. Without it, pdfTeX looks for bitmaps of the font.");
    }
}

/* The slot that has the glyph under this map line, or TC_TFM_NONE. */
static int find_glyph(const TcExplainer *self, const TcMapEntry *line, const char *glyph)
{
    TcSource *source = line->encoding ? tc_explain_load(self, line->encoding) : NULL;
    g_autoptr(TcEnc) vector = source ? tc_enc_read(source, self->unheard) : NULL;
    for (int slot = 0; vector && slot < TC_SLOT_COUNT; slot++)
        if (g_strcmp0(vector->slots[slot].glyph, glyph) == 0)
            return slot;
    return TC_TFM_NONE;
}

static gboolean is_named(const TcMapEntry *line, const TcLogEntry *entry)
{
    if (entry->kind == TC_LOG_NOT_EMBEDDED)
        return !line->font_file && g_strcmp0(line->ps_name, entry->name) == 0;
    const char *file = base_name(entry->file);
    return (line->font_file && g_str_equal(base_name(line->font_file), file)) ||
           (line->encoding && g_str_equal(base_name(line->encoding), file));
}

/* Many lines may name one file. The likely one fits the message, and serves a font of the document. */
static const TcMapEntry *choose_line(TcExplainer *self, const TcLogEntry *entry)
{
    const TcMapEntry *best = NULL;
    int best_score = -1;
    for (guint index = 0; index < self->maps->len; index++) {
        TcMap **map = (TcMap **)&self->maps->pdata[index];
        if ((*map)->entries->len == 0) {
            g_autoptr(TcMap) unread = *map;
            *map = tc_map_read(unread->source, NULL);
        }
        for (guint number = 0; number < (*map)->entries->len; number++) {
            const TcMapEntry *line = g_ptr_array_index((*map)->entries, number);
            if (!is_named(line, entry) || g_cancellable_is_cancelled(self->options.cancellable))
                continue;
            const char *loaded = NULL;
            const gboolean fits =
                entry->kind != TC_LOG_MISSING_GLYPH || find_glyph(self, line, entry->name) >= 0;
            const int score = !fits ? 0
                                    : 1 + 2 * (find_user(self, entry, line->tfm, &loaded) != NULL) +
                                          !g_str_equal(base_name((*map)->source->name), "pdftex.map");
            best = score > best_score ? line : best;
            best_score = MAX(score, best_score);
        }
    }
    return best;
}

void tc_explain_mapped_file(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    const TcMapEntry *line = choose_line(self, entry);
    if (line)
        trace_font(self, out, line->tfm,
                   entry->kind == TC_LOG_MISSING_GLYPH ? find_glyph(self, line, entry->name) : TC_TFM_NONE);

    if (entry->kind == TC_LOG_NOT_EMBEDDED) {
        out->title =
            tc_explain_format(self, _("%s is not embedded, so PDF viewers show another font"), entry->name);
        out->advice = _("Add the font's file to its map line, after a <.");
    } else if (entry->kind == TC_LOG_MISSING_GLYPH) {
        out->title = tc_explain_format(self, _("%s has no glyph %s, so its place stays blank"),
                                       base_name(entry->file), entry->name);
        out->advice =
            _("The font may have the glyph under another name: correct the vector then. Otherwise set "
              "the character in another font.");
    } else if (g_str_has_prefix(entry->used, "cannot open")) {
        out->title = tc_explain_format(self, _("%s cannot be found"), base_name(entry->file));
        out->advice = _(
            "Install the file, or correct its name in the map line. If its package was removed, run updmap.");
    } else {
        out->title =
            tc_explain_format(self, _("pdfTeX finds fault with %s: %s"), base_name(entry->file), entry->used);
        out->advice = _("Install the file again, or correct it.");
    }
}

void tc_explain_system_font(TcExplainer *self, TcExplanation *out)
{
    const char *name = out->entry->name + strspn(out->entry->name, "\"[");
    name += g_str_has_prefix(name, "name:") || g_str_has_prefix(name, "file:") ? strlen("name:") : 0;
    out->title =
        tc_explain_format(self, _("The font %.*s cannot be found"), (int)strcspn(name, ":]\""), name);
    out->advice =
        _("Check its name against what \"fc-list\" or \"luaotfload-tool --find\" prints, or give the "
          "name of its file. XeTeX finds the fonts of a TeX tree only by their files.");
}
