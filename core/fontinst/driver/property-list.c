/* A made font as a PL or VPL file, as fontinst's users know one: with glyph names, lengths in thousandths,
 * and labels for slots that have no character. A family's lists are megabytes, so nothing here calls printf.
 */
#include "font/ligature.h"
#include "font/pl-names.h"
#include "fontinst/digits.h"
#include "fontinst/driver/driver.h"

static void put(GString *out, const char *text, gsize length)
{
    const gsize start = out->len;
    if (start + length >= out->allocated_len)
        g_string_set_size(out, start + length);
    memcpy(out->str + start, text, length);
    out->len = start + length;
    out->str[out->len] = '\0';
}

static inline void put_text(GString *out, const char *text)
{
    put(out, text, strlen(text));
}

static inline void put_number(GString *out, const char *lead, int number)
{
    const TcDigits digits = tc_digits(number);
    put_text(out, lead);
    put(out, " D ", 3);
    put(out, digits.text, digits.length);
}

/* Seven places are enough for any number, and three for most. */
static void put_real(GString *out, TcFix number)
{
    const gint64 size = ABS((gint64)number);
    const gint64 thousandths = (size * 1000 + TC_FIX_ONE / 2) / TC_FIX_ONE;
    const int unit = tc_fix_from_thousandths(thousandths) == size ? 1000 : 10 * 1000 * 1000;
    const gint64 decimal = (size * unit + TC_FIX_ONE / 2) / TC_FIX_ONE;
    const TcDigits whole = tc_digits((int)(decimal / unit));
    TcDigits fraction = tc_digits((int)(unit + decimal % unit));
    fraction.text[0] = '.';
    put(out, " R -", number < 0 ? 4 : 3);
    put(out, whole.text, whole.length);
    put(out, fraction.text, fraction.length);
}

static inline void put_length(GString *out, const char *lead, TcFix length, const char *end)
{
    put_text(out, lead);
    put_real(out, length);
    put_text(out, end);
}

static gboolean is_plain(char character)
{
    return g_ascii_isprint(character) && character != '(' && character != ')';
}

static void put_property(GString *out, const char *lead, const char *text)
{
    put_text(out, lead);
    for (; *text; text++)
        g_string_append_c(out, is_plain(*text) ? *text : '?');
    g_string_append_c(out, ')');
}

static void put_glyph_name(GString *out, const TcMadeFont *font, int slot)
{
    if (font->glyphs[slot])
        put_property(out, " (COMMENT ", font->glyphs[slot]->name);
    g_string_append_c(out, '\n');
}

static void put_header(GString *out, const TcMadeFont *font)
{
    const TcTfm *tfm = font->tfm;
    put_length(out, "(DESIGNSIZE", tfm->design_size, ")\n");
    if (tfm->coding_scheme) {
        put_property(out, "(CODINGSCHEME ", tfm->coding_scheme);
        put_text(out, "\n");
    }
    if (tfm->boundary_slot != TC_TFM_NONE) {
        put_number(out, "(BOUNDARYCHAR", tfm->boundary_slot);
        put_text(out, ")\n");
    }
    for (guint index = 0; font->vf && index < font->vf->fonts->len; index++) {
        const TcVfFont *local = tc_vf_font(font->vf, index);
        put_number(out, "(MAPFONT", (int)index);
        put_property(out, " (FONTNAME ", local->name);
        put_length(out, " (FONTDSIZE", local->design_size, ")");
        put_length(out, " (FONTAT", local->scale, "))\n");
    }
    put_text(out, "\n(FONTDIMEN\n");
    for (guint index = 0; index < tfm->parameters->len; index++) {
        put_number(out, "   (PARAMETER", (int)index + 1);
        put_length(out, "", g_array_index(tfm->parameters, TcFix, index), ")\n");
    }
    put_text(out, "   )\n\n");
}

static void put_labels(GString *out, const TcMadeFont *font, const TcSharedSteps *shared, int start)
{
    if (shared->starts[TC_SLOT_COUNT] == start)
        put_text(out, "   (LABEL BOUNDARYCHAR)\n");
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        if (shared->starts[slot] != start)
            continue;
        put_number(out, "   (LABEL", slot);
        put_text(out, ")");
        put_glyph_name(out, font, slot);
    }
}

static void put_lig_table(GString *out, const TcMadeFont *font, const TcSharedSteps *shared)
{
    g_autofree guint8 *is_start = g_new0(guint8, shared->steps->len);
    for (int slot = 0; slot <= TC_SLOT_COUNT; slot++)
        if (shared->starts[slot] != TC_TFM_NONE)
            is_start[shared->starts[slot]] = TRUE;
    put_text(out, "(LIGTABLE\n");
    for (guint index = 0; index < shared->steps->len; index++) {
        const TcSharedStep *step = tc_shared_step(shared, index);
        if (is_start[index])
            put_labels(out, font, shared, (int)index);
        if (step->rule->kind == TC_TFM_NONE) {
            put_number(out, "   (KRN", step->rule->right);
            put_real(out, step->rule->kern);
        } else {
            put_text(out, "   (");
            put_number(out, tc_ligature_kind((guint)step->rule->kind)->name, step->rule->right);
            put_number(out, "", step->rule->result);
        }
        put_text(out, step->is_last ? ")\n   (STOP)\n" : ")\n");
    }
    put_text(out, "   )\n\n");
}

static void put_special(GString *out, const char *text)
{
    static const char hexadecimal[] = "0123456789ABCDEF";
    const char *odd = text;
    while (is_plain(*odd))
        odd++;
    put_text(out, *odd ? "      (SPECIALHEX " : "      (SPECIAL ");
    for (const char *at = text; *at; at++)
        if (*odd)
            put(out, (const char[]){hexadecimal[(guchar)*at / 16], hexadecimal[(guchar)*at % 16]}, 2);
        else
            g_string_append_c(out, *at);
    put_text(out, ")\n");
}

/* In a made font every character and rule advances. */
static void put_command(GString *out, const TcVfCommand *command, guint *font)
{
    switch (command->operation) {
    case TC_VF_CHAR:
        if (command->font != *font) {
            put_number(out, "      (SELECTFONT", (int)command->font);
            put_text(out, ")\n");
        }
        *font = command->font;
        put_number(out, "      (SETCHAR", command->slot);
        put_text(out, ")\n");
        break;
    case TC_VF_RULE:
        put_length(out, "      (SETRULE", command->y, "");
        put_length(out, "", command->x, ")\n");
        break;
    case TC_VF_MOVE:
        if (command->x)
            put_length(out, "      (MOVERIGHT", command->x, ")\n");
        if (command->y)
            put_length(out, "      (MOVEUP", command->y, ")\n");
        break;
    case TC_VF_SPECIAL:
        put_special(out, command->text);
        break;
    default:
        put_text(out, command->operation == TC_VF_PUSH ? "      (PUSH)\n" : "      (POP)\n");
    }
}

static void put_larger_forms(GString *out, const TcTfmChar *character)
{
    if (character->next_larger != TC_TFM_NONE) {
        put_number(out, "   (NEXTLARGER", character->next_larger);
        put_text(out, ")\n");
    }
    if (character->pieces[TC_TFM_REP] == TC_TFM_NONE)
        return;
    put_text(out, "   (VARCHAR");
    for (int piece = 0; piece < TC_TFM_PIECES; piece++) {
        if (character->pieces[piece] != TC_TFM_NONE) {
            put_text(out, " (");
            put_number(out, tc_pl_piece_names[piece], character->pieces[piece]);
            put_text(out, ")");
        }
    }
    put_text(out, ")\n");
}

static void put_character(GString *out, const TcMadeFont *font, int slot)
{
    const TcTfmChar *character = &font->tfm->chars[slot];
    put_number(out, "(CHARACTER", slot);
    put_glyph_name(out, font, slot);
    for (int which = 0; which < TC_TFM_DIMENSIONS; which++) {
        if (which == TC_TFM_WIDTH || character->dimensions[which] != 0) {
            put_text(out, "   (");
            put_length(out, tc_pl_dimension_names[which], character->dimensions[which], ")\n");
        }
    }
    put_larger_forms(out, character);
    if (font->vf) {
        const TcVfPacket *packet = &font->vf->packets[slot];
        guint selected = 0;
        put_text(out, "   (MAP\n");
        for (guint index = 0; index < packet->count; index++)
            put_command(out, tc_vf_command(font->vf, packet, index), &selected);
        put_text(out, "      )\n");
    }
    put_text(out, "   )\n");
}

GString *tc_made_font_write_list(const TcMadeFont *font, const TcSharedSteps *shared)
{
    GString *out = g_string_new(NULL);
    put_header(out, font);
    if (shared->steps->len > 0)
        put_lig_table(out, font, shared);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (tc_tfm_has(font->tfm, slot))
            put_character(out, font, slot);
    return out;
}
