/* What a character is: its form, its names and its ink. */
#include "draw/accents.h"
#include "draw/private.h"

#include <glib/gi18n-lib.h>

#define THOUSANDTHS (1000.0 / TC_EXACT_SIZE)

gboolean tc_font_has_char(const TcFont *font, int slot)
{
    if (font->tfm)
        return tc_tfm_has(font->tfm, slot);
    return font->vf && slot >= 0 && slot < TC_SLOT_COUNT && font->vf->packets[slot].exists;
}

TcOutline tc_char_frame(const TcFont *font, int slot)
{
    enum { LEAST = 120 };
    const TcFix *size = font->tfm ? font->tfm->chars[slot].dimensions : NULL;
    const double width = THOUSANDTHS * (size ? size[TC_TFM_WIDTH] : font->vf->packets[slot].width);
    TcOutline frame = {.advance = width, .left = MIN(width, 0), .right = MAX(width, 0)};
    if (size) {
        frame.bottom = -THOUSANDTHS * size[TC_TFM_DEPTH];
        frame.top = THOUSANDTHS * size[TC_TFM_HEIGHT];
    }
    frame.right = MAX(frame.right, frame.left + LEAST);
    frame.top = MAX(frame.top, frame.bottom + LEAST);
    return frame;
}

typedef struct {
    GString *name, *text;
    gboolean named, spelled; /* whether every part is */
} Spelling;

static void spell_part(Spelling *spelling, const char *name, const char *text)
{
    spelling->named &= name != NULL;
    spelling->spelled &= text != NULL;
    if (name)
        g_string_append_printf(spelling->name, "%s%s", spelling->name->len ? " + " : "", name);
    if (text)
        g_string_append(spelling->text, text);
}

/* Packets often set an accent before its letter; people name the letter first. */
static void spell_parts(TcShelf *shelf, const GArray *marks, TcCharFacts *facts)
{
    g_autoptr(GString) name = g_string_new(NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    Spelling spelling = {name, text, TRUE, TRUE};
    gboolean has_rule = FALSE;
    for (int accents = 0; accents < 2; accents++) {
        for (guint index = 0; index < marks->len; index++) {
            const TcMark *mark = &g_array_index(marks, TcMark, index);
            const TcRealGlyph *glyph = mark->font ? tc_shelf_glyph(shelf, mark->font, mark->slot) : NULL;
            const gunichar accent = glyph ? tc_accent_combining_form(glyph->text) : 0;
            has_rule |= !glyph;
            if (!glyph || (accent != 0) != accents)
                continue;
            char combining[8] = "";
            g_unichar_to_utf8(accent, combining);
            if (accent && text->len > 0) {
                g_string_replace(text, "ı", "i", 0);
                g_string_replace(text, "ȷ", "j", 0);
            }
            spell_part(&spelling, glyph->name, accent && text->len > 0 ? combining : glyph->text);
        }
    }
    if (has_rule)
        spell_part(&spelling, _("rule"), NULL);
    g_autofree char *composed = g_utf8_normalize(text->str, -1, G_NORMALIZE_NFC);
    facts->name = spelling.named && name->len ? tc_arena_intern(shelf->texts, name->str) : NULL;
    facts->text = spelling.spelled && text->len ? tc_arena_intern(shelf->texts, composed) : NULL;
}

static void add_ink(TcCharFacts *facts, gboolean first, const TcOutline *box, const TcMark *place)
{
    const double scale = place && place->font ? (double)place->size / TC_EXACT_SIZE : 1;
    const double x = place ? THOUSANDTHS * (double)place->x : 0;
    const double y = place ? THOUSANDTHS * (double)place->y : 0;
    facts->left = MIN(first ? G_MAXDOUBLE : facts->left, x + scale * box->left);
    facts->bottom = MIN(first ? G_MAXDOUBLE : facts->bottom, y + scale * box->bottom);
    facts->right = MAX(first ? -G_MAXDOUBLE : facts->right, x + scale * box->right);
    facts->top = MAX(first ? -G_MAXDOUBLE : facts->top, y + scale * box->top);
}

static TcCharForm measure(TcShelf *shelf, const GArray *marks, TcCharFacts *facts)
{
    gboolean inked = FALSE;
    gboolean undrawn = FALSE;
    gboolean placeholder = FALSE;
    gboolean plain = marks->len == 1;
    for (guint index = 0; index < marks->len; index++) {
        const TcMark *mark = &g_array_index(marks, TcMark, index);
        TcOutline box = {.right = THOUSANDTHS * (double)mark->width,
                         .top = THOUSANDTHS * (double)mark->height};
        if (mark->font) {
            const TcOutline *outline = tc_shelf_glyph(shelf, mark->font, mark->slot)->outline;
            if (outline && outline->path.num_data == 0)
                continue;
            box = outline ? *outline : tc_char_frame(mark->font, mark->slot);
            undrawn |= !outline;
        }
        placeholder |= mark->placeholder;
        /* A move sideways only spaces the glyph. */
        plain &= mark->font && !mark->y && mark->size == TC_EXACT_SIZE;
        add_ink(facts, !inked, &box, mark);
        inked = TRUE;
    }
    if (placeholder)
        return TC_CHAR_PLACEHOLDER;
    return undrawn ? TC_CHAR_UNDRAWN : !inked ? TC_CHAR_BLANK : plain ? TC_CHAR_REAL : TC_CHAR_FAKED;
}

/* The gravest problem on the way to the glyph; of equals, the last, which is the nearest cause. */
static const char *find_reason(TcShelf *shelf, const TcFont *font, int slot)
{
    g_autoptr(TcTrail) trail = tc_trail_new();
    const TcFontLink *cause = NULL;
    tc_shelf_trace_char(shelf, font, slot, trail);
    for (guint index = 0; index < tc_trail_length(trail); index++) {
        const TcFontLink *link = tc_trail_get(trail, index);
        if (link->problem && (!cause || link->severity >= cause->severity))
            cause = link;
    }
    return cause ? tc_arena_intern(shelf->texts, cause->reason) : NULL;
}

TcCharFacts tc_shelf_describe(TcShelf *shelf, const TcFont *font, int slot)
{
    TcCharFacts facts = {.form = TC_CHAR_ABSENT};
    if (!tc_font_has_char(font, slot))
        return facts;
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(TcMark));
    const gboolean complete = tc_expand_char(shelf->fonts, font, slot, TC_EXACT_SIZE, marks);
    facts.form = measure(shelf, marks, &facts);
    if (!complete) {
        const TcOutline frame = tc_char_frame(font, slot);
        add_ink(&facts, facts.form == TC_CHAR_BLANK, &frame, NULL);
        facts.form = TC_CHAR_UNDRAWN;
    } else if (facts.form != TC_CHAR_PLACEHOLDER) {
        spell_parts(shelf, marks, &facts);
    } else if (font->vf) {
        g_autofree char *name = tc_vf_missing_glyph(font->vf, &font->vf->packets[slot]);
        facts.name = name ? tc_arena_intern(shelf->texts, name) : NULL;
    }
    if (facts.form == TC_CHAR_UNDRAWN || facts.form == TC_CHAR_PLACEHOLDER)
        facts.reason = find_reason(shelf, font, slot);
    return facts;
}
