#include "catalog/sampler.h"

#include "draw/draw.h"
#include "font/shaping.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Lengths are in thousandths of an em. */
enum { FONTS_PER_SHELF = 48, EM = 1000, SPREAD_COUNT = 14, SPREAD_GAP = 160 };
enum { SMALLEST_SYMBOL = 330, TALLEST_SYMBOL = 1300, MATH_AXIS = 250 };

static const double em_share = 0.72, baseline_share = 0.72; /* of the picture's height */

/* A font shows the first of these that it has whole. Most Cyrillic and Greek fonts have Latin letters too. */
static const char *const words[] = {"Шрифтовая касса", "αβγδεζηθικλξπρσφψω", "αβγδζηθικλξπρστχψ",
                                    "Hamburgefonstiv", "$£¥¢§¶†‡©®™‰"};

struct TcSampler {
    TcLookup *lookup;
    TcGlyphList *glyph_list;
    TcShelf *shelf;
    guint fonts_drawn;
};

typedef struct {
    int slot;
    double x, y;
} Place;

typedef struct {
    TcShelf *shelf;
    const TcFont *font;
    TcCharFacts facts[TC_SLOT_COUNT];
    GArray *places;
} Setting;

TcSampler *tc_sampler_new(TcLookup *lookup, TcGlyphList *glyph_list)
{
    TcSampler *sampler = g_new0(TcSampler, 1);
    sampler->lookup = tc_lookup_ref(lookup);
    sampler->glyph_list = tc_glyph_list_ref(glyph_list);
    return sampler;
}

void tc_sampler_free(TcSampler *sampler)
{
    g_clear_pointer(&sampler->shelf, tc_shelf_free);
    tc_glyph_list_unref(sampler->glyph_list);
    tc_lookup_unref(sampler->lookup);
    g_free(sampler);
}

void tc_sample_free(TcSample *sample)
{
    cairo_surface_destroy(sample->mask);
    g_free(sample->note);
    g_free(sample->text);
    g_free(sample);
}

static gboolean has_ink(const TcCharFacts *facts)
{
    return (facts->form == TC_CHAR_REAL || facts->form == TC_CHAR_FAKED) && facts->right > facts->left;
}

/* Of several slots for one letter, the ordinary form has its code, or else the shortest name. */
static int find_slot(const Setting *setting, gunichar character)
{
    char text[8] = "";
    g_unichar_to_utf8(character, text);
    int found = TC_TFM_NONE;
    gsize shortest = G_MAXSIZE;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const TcCharFacts *facts = &setting->facts[slot];
        if (!has_ink(facts) || g_strcmp0(facts->text, text) != 0)
            continue;
        const gsize length = (gunichar)slot == character || !facts->name ? 0 : strlen(facts->name);
        if (length < shortest) {
            shortest = length;
            found = slot;
        }
    }
    return found;
}

static gboolean place_word(Setting *setting, const char *word)
{
    g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(int));
    for (const char *at = word; *at; at = g_utf8_next_char(at)) {
        const int slot = *at == ' ' ? TC_WORD_BOUNDARY : find_slot(setting, g_utf8_get_char(at));
        if (*at != ' ' && slot == TC_TFM_NONE)
            return FALSE;
        g_array_append_val(slots, slot);
    }
    const gint32 size = 10 * TC_SP_PER_POINT;
    g_autoptr(TcLine) line = tc_line_from_slots(tc_shelf_fonts(setting->shelf), setting->font, size,
                                                &g_array_index(slots, int, 0), slots->len);
    for (guint index = 0; index < line->items->len; index++) {
        const TcLineItem *item = &g_array_index(line->items, TcLineItem, index);
        const Place place = {item->slot, (double)item->x * EM / size, 0};
        if (item->kind == TC_ITEM_CHAR && has_ink(&setting->facts[item->slot]))
            g_array_append_val(setting->places, place);
    }
    return setting->places->len > 0;
}

/* Glyphs from all over the font, spaced by their ink, since a symbol's width need not hold it. */
static gboolean place_spread(Setting *setting, double smallest, double tallest)
{
    int slots[TC_SLOT_COUNT];
    int count = 0;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const TcCharFacts *facts = &setting->facts[slot];
        const double height = facts->top - facts->bottom;
        if (has_ink(facts) && MIN(facts->right - facts->left, height) >= smallest && height <= tallest)
            slots[count++] = slot;
    }
    const int shown = MIN(count, SPREAD_COUNT);
    double edge = 0;
    for (int index = 0; index < shown; index++) {
        const int slot = slots[index * count / shown];
        const TcCharFacts *facts = &setting->facts[slot];
        /* Large operators and delimiters hang from the baseline until TeX centres them. */
        const double middle = (facts->top + facts->bottom) / 2;
        const Place place = {slot, edge - facts->left, middle < -MATH_AXIS ? MATH_AXIS - middle : 0};
        g_array_append_val(setting->places, place);
        edge = place.x + facts->right + SPREAD_GAP;
    }
    return shown > 0;
}

static gboolean place_glyphs(Setting *setting)
{
    for (gsize index = 0; index < G_N_ELEMENTS(words); index++)
        if (place_word(setting, words[index]))
            return TRUE;
    /* Accents and punctuation say little about a font. */
    return place_spread(setting, SMALLEST_SYMBOL, TALLEST_SYMBOL) || place_spread(setting, 0, G_MAXDOUBLE);
}

/* Text keeps one size and baseline; what would stick out is moved, or else made smaller. */
static void fit(const Setting *setting, cairo_t *cr, int height, int scale)
{
    double left = 0;
    double top = -G_MAXDOUBLE;
    double bottom = G_MAXDOUBLE;
    for (guint index = 0; index < setting->places->len; index++) {
        const Place *place = &g_array_index(setting->places, Place, index);
        const TcCharFacts *facts = &setting->facts[place->slot];
        left = MIN(left, place->x + facts->left);
        top = MAX(top, place->y + facts->top);
        bottom = MIN(bottom, place->y + facts->bottom);
    }
    const double unit = MIN(height * em_share / EM, (height - 1) / MAX(top - bottom, 1));
    const double baseline = CLAMP(height * baseline_share, top * unit + 0.5, height - 0.5 + bottom * unit);
    cairo_translate(cr, -left * unit, round(baseline * scale) / scale);
    cairo_scale(cr, unit, unit);
}

static void paint(const Setting *setting, TcSample *sample, int width, int height, int scale)
{
    GString *text = g_string_new(NULL);
    sample->mask = cairo_image_surface_create(CAIRO_FORMAT_A8, width * scale, height * scale);
    cairo_surface_set_device_scale(sample->mask, scale, scale);
    cairo_t *cr = cairo_create(sample->mask);
    fit(setting, cr, height, scale);
    for (guint index = 0; index < setting->places->len; index++) {
        const Place *place = &g_array_index(setting->places, Place, index);
        cairo_save(cr);
        cairo_translate(cr, place->x, -place->y);
        tc_draw_char(cr, setting->shelf, setting->font, place->slot);
        cairo_restore(cr);
        if (setting->facts[place->slot].text)
            g_string_append(text, setting->facts[place->slot].text);
    }
    cairo_destroy(cr);
    sample->text = g_string_free(text, text->len == 0);
}

/* Bitmaps have no glyph names, but in a Latin text encoding each letter has its ASCII code. */
static void name_letters(Setting *setting)
{
    g_autofree char *scheme =
        g_ascii_strup(setting->font->tfm->coding_scheme ? setting->font->tfm->coding_scheme : "", -1);
    if (!g_str_has_suffix(scheme, " LATIN") && !g_str_has_suffix(scheme, " TEXT"))
        return;
    for (int slot = 'A'; slot <= 'z'; slot++)
        if (g_ascii_isalpha(slot) && !setting->facts[slot].text)
            setting->facts[slot].text = g_intern_string((const char[]){(char)slot, '\0'});
}

TcSample *tc_sampler_draw(TcSampler *sampler, const char *metrics, int width, int height, int scale)
{
    if (sampler->fonts_drawn++ % FONTS_PER_SHELF == 0) {
        g_clear_pointer(&sampler->shelf, tc_shelf_free);
        sampler->shelf = tc_shelf_new(sampler->lookup, sampler->glyph_list);
    }
    TcSample *sample = g_new0(TcSample, 1);
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(Place));
    g_autoptr(TcSource) asker = tc_source_new_from_text("sample", "");
    const TcFont *font = tc_font_set_get(tc_shelf_fonts(sampler->shelf), metrics, (TcSpan){asker, 0, 0});
    Setting setting = {.shelf = sampler->shelf, .font = font, .places = places};
    if (!font->tfm) {
        sample->note = g_strdup(_("No metrics installed"));
        return sample;
    }
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        setting.facts[slot] = tc_shelf_describe(setting.shelf, setting.font, slot);
    name_letters(&setting);
    if (place_glyphs(&setting))
        paint(&setting, sample, width, height, scale);
    else
        sample->note = g_strdup(_("No outlines installed"));
    return sample;
}
