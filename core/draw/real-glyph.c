/* From a slot of a real font to its name and shape. */
#include "draw/private.h"

#include "base/text.h"

const char *tc_real_font_glyph_name(const TcRealFont *real, int slot)
{
    if (real->names)
        return real->names[slot];
    if (real->enc)
        return real->enc->slots[slot].glyph;
    return real->face ? tc_face_glyph_name(real->face, tc_face_find_slot(real->face, slot)) : NULL;
}

guint tc_real_font_find(const TcRealFont *real, int slot)
{
    if (!real->names && !real->enc)
        return tc_face_find_slot(real->face, slot);
    const char *name = tc_real_font_glyph_name(real, slot);
    return name ? tc_face_find_encoded(real->face, name) : 0;
}

gboolean tc_char_is_void(const TcTfm *tfm, int slot)
{
    const TcFix *size = tfm->chars[slot].dimensions;
    return !size[TC_TFM_WIDTH] && !size[TC_TFM_HEIGHT] && !size[TC_TFM_DEPTH];
}

/* A slant moves the extremes of a curve, so points along it are measured. */
static void measure_width(TcOutline *outline)
{
    enum { SAMPLES = 16 };
    const cairo_path_data_t *data = outline->path.data;
    outline->left = G_MAXDOUBLE;
    outline->right = -G_MAXDOUBLE;
    for (int at = 0; at < outline->path.num_data; at += data[at].header.length) {
        const gboolean curve = data[at].header.type == CAIRO_PATH_CURVE_TO;
        for (int sample = curve ? 1 : SAMPLES; sample <= SAMPLES; sample++) {
            const double t = (double)sample / SAMPLES;
            const double s = 1 - t;
            const double x = !curve ? data[at + 1].point.x
                                    : s * s * (s * data[at - 1].point.x + 3 * t * data[at + 1].point.x) +
                                          t * t * (3 * s * data[at + 2].point.x + t * data[at + 3].point.x);
            outline->left = MIN(outline->left, x);
            outline->right = MAX(outline->right, x);
        }
    }
}

static const TcOutline *transform(const TcRealFont *real, const TcOutline *upright)
{
    if (!upright || upright->path.num_data == 0 || (real->slant == 0 && real->extend == 1))
        return upright;
    TcOutline *outline = tc_arena_copy(real->arena, upright, sizeof *upright);
    cairo_path_data_t *data =
        tc_arena_copy(real->arena, upright->path.data, upright->path.num_data * sizeof *data);
    /* pdfTeX slants first, so the extension changes the slant too. */
    for (int at = 0; at < upright->path.num_data; at += data[at].header.length)
        for (int point = at + 1; point < at + data[at].header.length; point++)
            data[point].point.x = real->extend * (data[point].point.x + real->slant * data[point].point.y);
    outline->path.data = data;
    outline->advance *= real->extend;
    measure_width(outline);
    return outline;
}

static void name_glyph(TcShelf *shelf, TcRealGlyph *glyph, const char *name, gunichar character)
{
    g_autofree char *shown = name ? tc_text_for_people(name) : NULL;
    g_autofree char *text = name ? tc_glyph_list_text(shelf->glyph_list, name) : NULL;
    if (!text && character && g_unichar_type(character) != G_UNICODE_PRIVATE_USE)
        text = g_ucs4_to_utf8(&character, 1, NULL, NULL, NULL);
    glyph->name = shown ? tc_arena_intern(shelf->texts, shown) : NULL;
    glyph->text = text ? tc_arena_intern(shelf->texts, text) : NULL;
}

static void load_glyph(TcShelf *shelf, TcRealFont *real, int slot)
{
    TcRealGlyph *glyph = &real->glyphs[slot];
    const guint index = real->face ? tc_real_font_find(real, slot) : 0;
    name_glyph(shelf, glyph, tc_real_font_glyph_name(real, slot),
               index ? tc_face_character(real->face, index) : 0);
    if (index) {
        tc_shelf_use_face(shelf, real->face);
        glyph->outline = transform(real, tc_face_outline(real->face, index));
    } else if (real->pk) {
        glyph->outline = tc_pk_outline(real->pk, slot);
    }
    glyph->known = TRUE;
}

const TcRealGlyph *tc_shelf_glyph(TcShelf *shelf, const TcFont *font, int slot)
{
    static const TcOutline no_ink = {0};
    static const TcRealGlyph blank = {.known = TRUE, .outline = &no_ink};
    TcRealFont *real = tc_shelf_real_font(shelf, font);
    const TcRealGlyph *glyph = &real->glyphs[slot];
    const gboolean is_new = !glyph->known;
    if (is_new)
        load_glyph(shelf, real, slot);
    if (glyph->outline || (!real->face && !real->pk))
        return glyph;
    if (!glyph->name && tc_char_is_void(font->tfm, slot))
        return &blank;
    if (is_new) {
        /* Tracing finds the cause, and gives the shelf its diagnostic. */
        g_autoptr(TcTrail) trail = tc_trail_new();
        tc_shelf_trace_char(shelf, font, slot, trail);
    }
    return glyph;
}
