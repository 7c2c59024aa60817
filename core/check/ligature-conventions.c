#include "check/ligature-conventions.h"

#include <string.h>

enum { NONE = TC_TFM_NONE, F_LIGATURES = 5, EXCLAMDOWN = 4 };

static const TcInputLigature inputs[TC_INPUT_LIGATURES] = {
    {"--", "endash", "rangedash"}, {"---", "emdash", "punctdash"}, {"``", "quotedblleft", NULL},
    {"''", "quotedblright", NULL}, {"!`", "exclamdown", NULL},     {"?`", "questiondown", NULL},
    {"<<", "guillemotleft", NULL}, {">>", "guillemotright", NULL}, {",,", "quotedblbase", NULL},
};

static const char *const f_ligatures[] = {"ff", "fi", "fl", "ffi", "ffl", NULL};

struct TcConvention {
    const char *encoding;
    const char *schemes[3]; /* patterns, in upper case */
    int slots[TC_INPUT_LIGATURES];
    int first_f_ligature;
};

/* The first that fits is taken. OT1 is three layouts, which only the coding scheme tells apart. */
static const TcConvention conventions[] = {
    {"T1",
     {"EXTENDED TEX FONT ENCODING - LATIN", "EC ENCODING*"},
     {21, 22, 16, 17, 189, 190, 19, 20, 18},
     27},
    {"OT1", {"TEX TEXT"}, {123, 124, 92, 34, 60, 62, NONE, NONE, NONE}, 11},
    {"OT1", {"TEX TEXT WITHOUT F-LIGATURES"}, {123, 124, 92, 34, 14, 15, NONE, NONE, NONE}, NONE},
    {"OT1", {"TEX TYPEWRITER TEXT"}, {NONE, NONE, NONE, NONE, 14, 15, NONE, NONE, NONE}, NONE},
    {"LY1",
     {"LY1 ENCODING*", "TEX TYPEWRITER AND WINDOWS ANSI"},
     {150, 151, 147, 148, 161, 191, NONE, NONE, NONE},
     NONE},
    {"T2A", {"TEX CYRILLIC FONT ENCODING - T2A"}, {21, 22, 16, 17, NONE, NONE, NONE, NONE, NONE}, 27},
    {"T2B", {"TEX CYRILLIC FONT ENCODING - T2B"}, {21, 22, 16, 17, NONE, NONE, NONE, NONE, NONE}, 27},
    {"T2C", {"TEX CYRILLIC FONT ENCODING - T2C"}, {21, 22, 16, 17, NONE, NONE, NONE, NONE, NONE}, 27},
};

const TcInputLigature *tc_input_ligature(guint index)
{
    return &inputs[index];
}

static gboolean has_scheme(const TcConvention *convention, const char *scheme)
{
    for (const char *const *pattern = convention->schemes; *pattern; pattern++)
        if (g_pattern_match_simple(*pattern, scheme))
            return TRUE;
    return FALSE;
}

const TcConvention *tc_convention_find(const char *encoding, const char *coding_scheme)
{
    g_autofree char *scheme = g_ascii_strup(coding_scheme ? coding_scheme : "", -1);
    const TcConvention *by_encoding = NULL;
    for (const TcConvention *each = conventions; each < conventions + G_N_ELEMENTS(conventions); each++) {
        if (encoding && !g_str_equal(encoding, each->encoding))
            continue;
        if (has_scheme(each, scheme))
            return each;
        if (encoding && !by_encoding)
            by_encoding = each;
    }
    return by_encoding;
}

/* Many fonts keep the coding scheme of the one that they were made from. An inverted ! is as wide as a !, so
 * its slot shows whether the layout was kept too. Without it, a text font has at least a hyphen. */
gboolean tc_convention_fits(const TcConvention *convention, const TcTfm *tfm)
{
    const int slot = convention->slots[EXCLAMDOWN];
    if (!tc_tfm_has(tfm, slot))
        return tc_tfm_has(tfm, '-');
    const gint64 upright = tfm->chars['!'].dimensions[TC_TFM_WIDTH];
    const gint64 inverted = tfm->chars[slot].dimensions[TC_TFM_WIDTH];
    return tc_tfm_has(tfm, '!') && 2 * inverted <= 3 * upright;
}

const char *tc_convention_title(const TcConvention *convention)
{
    return convention->encoding;
}

const char *tc_convention_name(const TcConvention *convention, int slot)
{
    static const char *const marks[128] = {
        ['!'] = "exclam", ['\''] = "quoteright", [','] = "comma",    ['-'] = "hyphen",
        ['<'] = "less",   ['>'] = "greater",     ['?'] = "question", ['`'] = "quoteleft"};
    if (!convention)
        return NULL;
    for (guint index = 0; index < TC_INPUT_LIGATURES; index++)
        if (convention->slots[index] == slot)
            return inputs[index].name;
    const int first = convention->first_f_ligature;
    if (first != NONE && slot >= first && slot < first + F_LIGATURES)
        return f_ligatures[slot - first];
    return slot < (int)G_N_ELEMENTS(marks) ? marks[slot] : NULL;
}

int tc_convention_slot(const TcConvention *convention, guint input)
{
    return convention->slots[input];
}

gboolean tc_ligature_glyph_is_compound(const TcLigatureGlyph *glyph)
{
    if (!glyph->name)
        return FALSE;
    g_autofree char *base = g_ascii_strdown(glyph->name, (gssize)strcspn(glyph->name, "."));
    if (g_str_has_suffix(base, "small"))
        base[strlen(base) - strlen("small")] = '\0';
    return g_strv_contains(f_ligatures, base) || (g_ascii_isalpha(base[0]) && base[1] == '_');
}

static gboolean is_letter(const TcLigatureGlyph *glyph)
{
    if (glyph->name && strcspn(glyph->name, ".") == 1)
        return g_ascii_isalpha(glyph->name[0]);
    return (glyph->slot > 0 && glyph->slot < 128 && g_ascii_isalpha(glyph->slot)) ||
           tc_ligature_glyph_is_compound(glyph);
}

/* Where glyphs have no names, an f that is joined to something is known by its slot. */
static gboolean joins_letters(const TcLigatureTable *table, const TcLigatureRule *rule)
{
    const TcLigatureGlyph *f = table->by_slot['f'];
    const TcLigatureRule *ff = f ? tc_ligature_table_rule(table, f, f) : NULL;
    if (!rule->result->name)
        return rule->left == f || (ff && rule->left == ff->result);
    g_autofree char *joined = g_strconcat(rule->left->label, rule->right->label, NULL);
    return tc_ligature_glyph_is_compound(rule->result) || g_str_equal(joined, rule->result->name);
}

TcLigaturePurpose tc_ligature_purpose(const TcLigatureTable *table, const TcLigatureRule *rule)
{
    if (rule->left == table->start || rule->right == table->end)
        return TC_PURPOSE_CONTEXT;
    if (is_letter(rule->right) && joins_letters(table, rule))
        return TC_PURPOSE_AESTHETIC;
    return rule->kind == 0 ? TC_PURPOSE_INPUT : TC_PURPOSE_CONTEXT;
}
