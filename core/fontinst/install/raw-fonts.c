/* The real fonts under a made one: enough of each to draw it with nothing installed. */
#include "fontinst/install/making.h"

static TcRawFont *find_font(TcMadeFont *font, const TcRawGlyph *raw, TcSource *source)
{
    for (guint index = 0; index < font->raw_fonts->len; index++) {
        TcRawFont *known = g_ptr_array_index(font->raw_fonts, index);
        if (g_str_equal(known->name, raw->font))
            return known;
    }
    TcRawFont *added = g_new0(TcRawFont, 1);
    added->name = raw->font;
    added->tfm = tc_tfm_new(source);
    added->tfm->design_size = (TcFix)CLAMP(tc_fix_from_scaled(raw->design_size), TC_FIX_ONE, G_MAXINT32);
    added->outlines = raw->outlines ? *raw->outlines : (TcOutlineOrigin){.extend = 1};
    g_ptr_array_add(font->raw_fonts, added);
    return added;
}

void tc_made_font_use_raw(TcMadeFont *font, const TcRawGlyph *raw, TcSpan span)
{
    TcRawFont *used = find_font(font, raw, span.source);
    TcTfm *tfm = used->tfm;
    TcTfmChar *character = &tfm->chars[raw->slot];
    if (character->exists)
        return;
    used->glyphs[raw->slot] = raw->outline_name;
    character->exists = TRUE;
    character->span = span;
    for (int which = 0; which < TC_TFM_DIMENSIONS && raw->scale > 0; which++) {
        const gint64 length = tc_fix_from_thousandths(raw->box[which]) * TC_UNSCALED / raw->scale;
        character->dimensions[which] = tc_fix_is_length(length) ? (TcFix)length : 0;
    }
    const gboolean is_first = tfm->first_slot > tfm->last_slot;
    tfm->first_slot = is_first ? raw->slot : MIN(tfm->first_slot, raw->slot);
    tfm->last_slot = MAX(tfm->last_slot, raw->slot);
}

void tc_raw_font_free(gpointer raw_font)
{
    TcRawFont *font = raw_font;
    g_clear_pointer(&font->tfm, tc_tfm_free);
    g_free(font);
}
