/* The font of a listing's raw glyphs, with no ligatures, kerns or parameters. */
#include "fontinst/install/making.h"

static void add_character(TcMadeFont *font, const TcStatement *statement, TcDiagnostics *diagnostics)
{
    TcMetricGlyph *glyph = tc_arena_alloc(font->arena, sizeof *glyph);
    TcTfmChar *character = &font->tfm->chars[statement->raw->slot];
    *glyph = (TcMetricGlyph){.name = statement->name,
                             .kind = TC_METRIC_RAW,
                             .raw = *statement->raw,
                             .origin.span = statement->span};
    memcpy(glyph->box, glyph->raw.box, sizeof glyph->box);
    font->glyphs[glyph->raw.slot] = glyph;
    character->exists = TRUE;
    character->span = statement->span;
    for (int which = 0; which < TC_TFM_DIMENSIONS; which++)
        character->dimensions[which] =
            tc_fix_check(diagnostics, tc_fix_from_thousandths(glyph->box[which]), statement->span);
    tc_made_font_use_raw(font, &glyph->raw, statement->span);
}

TcMadeFont *tc_listing_make_font(TcListing *listing, const char *name, TcSpan span,
                                 TcDiagnostics *diagnostics)
{
    TcMadeFont *font = tc_made_font_new_empty(name, span.source);
    const TcRawGlyph *first = NULL;
    font->listing = tc_listing_ref(listing);
    for (guint index = 0; index < listing->statements->len; index++) {
        const TcStatement *statement = tc_listing_get(listing, index);
        if (statement->kind != TC_STATEMENT_RAW || statement->raw->slot < 0)
            continue;
        first = first ? first : statement->raw;
        if (statement->raw->slot < TC_SLOT_COUNT)
            add_character(font, statement, diagnostics);
        else
            tc_diagnostics_add(diagnostics, TC_WARNING, "slot-range", span,
                               _("%s leaves out \"%s\" and any other glyph whose code is above 255"), name,
                               statement->name);
    }
    for (const TcListing *part = listing; part; part = part->parent)
        for (guint index = 0; index < part->sources->len; index++)
            g_ptr_array_add(font->sources, tc_source_ref(g_ptr_array_index(part->sources, index)));
    tc_made_font_finish(font, first ? tc_fix_from_thousandths(first->scale) : TC_FIX_ONE, diagnostics, span);
    return font;
}
