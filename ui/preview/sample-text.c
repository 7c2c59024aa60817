#include "preview/sample-text.h"

enum { SYMBOLS = 36, WORD_LENGTH = 6, FEWEST_SYMBOLS = 12 };

static const char *text_of(const TcFontChoice *choice, int slot)
{
    const TcCharFacts facts =
        tc_shelf_describe(tc_font_choice_shelf(choice), tc_font_choice_font(choice), slot);
    return facts.form == TC_CHAR_PLACEHOLDER ? NULL : facts.text;
}

/* A font without glyph names is taken at its metrics' word. */
static gboolean is_latin(const TcFontChoice *choice)
{
    for (const char *letter = "Tehsioc.-"; *letter; letter++) {
        const char *text = text_of(choice, *letter);
        if (!tc_tfm_has(tc_font_choice_font(choice)->tfm, *letter) ||
            (text && g_ascii_tolower(text[0]) != g_ascii_tolower(*letter)))
            return FALSE;
    }
    return TRUE;
}

static void append_symbol(GString *text, const char *symbol, guint *count)
{
    g_string_append(text, *count > 0 && *count % WORD_LENGTH == 0 ? " " : "");
    g_string_append(text, symbol);
    ++*count;
}

/* The characters of `script` that LaTeX takes as input for this very font; with no script, all of them. */
static guint append_typed(GString *text, const TcFontChoice *choice, GUnicodeScript script)
{
    const GArray *commands = tc_font_choice_commands(choice);
    guint count = 0;
    for (guint index = 0; commands && index < commands->len && count < SYMBOLS; index++) {
        const TcCommandEntry *entry = &g_array_index(commands, TcCommandEntry, index);
        char symbol[8] = "";
        g_unichar_to_utf8(entry->character, symbol);
        if (entry->character > 0xA0 && tc_tfm_has(tc_font_choice_font(choice)->tfm, entry->slot) &&
            text_of(choice, entry->slot) && !g_unichar_isupper(entry->character) &&
            (script == G_UNICODE_SCRIPT_INVALID_CODE || g_unichar_get_script(entry->character) == script))
            append_symbol(text, symbol, &count);
    }
    return count;
}

static void append_slots(GString *text, const TcFontChoice *choice)
{
    const gboolean latex = tc_font_choice_uses_latex(choice);
    guint count = 0;
    for (int step = 0; step < TC_SLOT_COUNT && count < SYMBOLS; step++) {
        const int slot = ('A' + step) % TC_SLOT_COUNT;
        const gboolean plain = latex ? slot < 0x80 && g_ascii_isalnum(slot) : slot > ' ' && slot < 0x7F;
        g_autofree char *symbol = plain   ? g_strdup_printf("%c", slot)
                                  : latex ? g_strdup_printf("\\symbol{%d}", slot)
                                          : g_strdup_printf("^^%02x", (guint)slot);
        if (tc_tfm_has(tc_font_choice_font(choice)->tfm, slot) && (plain || count < FEWEST_SYMBOLS))
            append_symbol(text, symbol, &count);
    }
}

static gboolean takes_latin(const TcFontChoice *choice)
{
    return !tc_font_choice_font(choice) || is_latin(choice);
}

char *tc_sample_text(const TcFontChoice *choice)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (takes_latin(choice)) {
        if (!tc_font_choice_uses_latex(choice))
            return g_strdup("The office's ``difficult'' AVATAR---1984");
        if (tc_font_choice_font(choice) &&
            append_typed(text, choice, G_UNICODE_SCRIPT_CYRILLIC) >= FEWEST_SYMBOLS)
            return g_strdup("The office---съешь же ещё этих мягких булок");
        return g_strdup("The office's ``difficult'' caf\\'e---AVATAR");
    }
    if (append_typed(text, choice, G_UNICODE_SCRIPT_INVALID_CODE) < FEWEST_SYMBOLS) {
        g_string_truncate(text, 0);
        append_slots(text, choice);
    }
    return g_strdup(text->str);
}

char *tc_sample_word(const TcFontChoice *choice)
{
    if (takes_latin(choice))
        return g_strdup("Hamburgefonts");
    g_autofree char *sample = tc_sample_text(choice);
    /* A symbol font's sample starts with accents, which show little. */
    const char *later = strchr(sample + strlen(sample) / 4, ' ');
    GString *word = g_string_new(later ? later : sample);
    g_string_replace(word, " ", "", 0);
    return g_string_free(word, FALSE);
}

char *tc_sample_repertoire(const TcFontChoice *choice)
{
    const TcFont *font = tc_font_choice_font(choice);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int step = 0; font && step < TC_SLOT_COUNT; step++) {
        const int slot = ('A' + step) % TC_SLOT_COUNT;
        if (tc_tfm_has(font->tfm, slot) &&
            tc_shelf_describe(tc_font_choice_shelf(choice), font, slot).form != TC_CHAR_PLACEHOLDER)
            g_string_append_printf(text, "\\symbol{%d}{}", slot);
    }
    return g_strdup(text->str);
}

char *tc_sample_fault(const TcFontChoice *choice)
{
    const TcTrail *trail = tc_font_choice_trail(choice);
    const TcFontLink *worst = NULL;
    for (guint index = 0; index < tc_trail_length(trail); index++) {
        const TcFontLink *link = tc_trail_get(trail, index);
        const gboolean harms =
            link->severity == TC_ERROR || link->kind > TC_LINK_TFM || !tc_font_choice_font(choice);
        if (link->problem && harms && (!worst || worst->severity != TC_ERROR))
            worst = link;
    }
    return worst ? g_strdup_printf("%s: %s", worst->subject, worst->reason) : NULL;
}
