/* A made font as a PL or VPL file. Its lig/kern table is written here, since it has shared programs, glyph
 * names, and labels for slots that have no character, as fontinst's has. */
#include "font/ligature.h"
#include "font/pl-write.h"
#include "fontinst/digits.h"
#include "fontinst/driver/driver.h"

static void append_slot(GString *out, int slot)
{
    const TcDigits digits = tc_digits(slot);
    g_string_append_len(g_string_append(out, " D "), digits.text, digits.length);
}

/* Seven places are enough for any number, and three for most kerns. */
static void append_real(GString *out, TcFix number)
{
    const gint64 size = ABS((gint64)number);
    const gint64 thousandths = (size * 1000 + TC_FIX_ONE / 2) / TC_FIX_ONE;
    const int unit = tc_fix_from_thousandths(thousandths) == size ? 1000 : 10 * 1000 * 1000;
    const gint64 decimal = (size * unit + TC_FIX_ONE / 2) / TC_FIX_ONE;
    const TcDigits whole = tc_digits((int)(decimal / unit));
    TcDigits fraction = tc_digits((int)(unit + decimal % unit));
    fraction.text[0] = '.';
    g_string_append(out, number < 0 ? " R -" : " R ");
    g_string_append_len(out, whole.text, whole.length);
    g_string_append_len(out, fraction.text, fraction.length);
}

static void append_label(GString *out, const TcMadeFont *font, int slot)
{
    if (slot == TC_SLOT_COUNT) {
        g_string_append(out, "   (LABEL BOUNDARYCHAR)\n");
        return;
    }
    append_slot(g_string_append(out, "   (LABEL"), slot);
    g_string_append_c(out, ')');
    if (font->glyphs[slot]) {
        g_string_append(out, " (COMMENT ");
        for (const char *at = font->glyphs[slot]->name; *at; at++)
            g_string_append_c(out, g_ascii_isprint(*at) && !strchr("()", *at) ? *at : '?');
        g_string_append_c(out, ')');
    }
    g_string_append_c(out, '\n');
}

static void append_step(GString *out, const TcSharedStep *step)
{
    const TcLigKern *rule = step->rule;
    if (rule->kind == TC_TFM_NONE) {
        append_slot(g_string_append(out, "   (KRN"), rule->right);
        append_real(out, rule->kern);
    } else {
        append_slot(g_string_append(g_string_append(out, "   ("), tc_ligature_kind((guint)rule->kind)->name),
                    rule->right);
        append_slot(out, rule->result);
    }
    g_string_append(out, step->is_last ? ")\n   (STOP)\n" : ")\n");
}

static void append_table(GString *out, const TcMadeFont *font, const TcSharedSteps *shared)
{
    g_autofree guint8 *is_start = g_new0(guint8, shared->steps->len);
    for (int slot = 0; slot <= TC_SLOT_COUNT; slot++)
        if (shared->starts[slot] != TC_TFM_NONE)
            is_start[shared->starts[slot]] = TRUE;
    g_string_append(out, "\n(LIGTABLE\n");
    for (guint index = 0; index < shared->steps->len; index++) {
        for (int slot = 0; is_start[index] && slot <= TC_SLOT_COUNT; slot++)
            if (shared->starts[slot] == (int)index)
                append_label(out, font, slot);
        append_step(out, tc_shared_step(shared, index));
    }
    g_string_append(out, "   )\n");
}

GString *tc_made_font_write_list(const TcMadeFont *font, const TcSharedSteps *shared)
{
    TcTfm plain = *font->tfm;
    g_autoptr(GArray) no_steps = g_array_new(FALSE, FALSE, sizeof(TcLigKern));
    plain.steps = no_steps;
    plain.boundary_program = TC_TFM_NONE;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        plain.chars[slot].program = TC_TFM_NONE;
    g_autofree char *text = tc_pl_write(&plain, font->vf);
    GString *out = g_string_new(text);
    if (shared->steps->len > 0)
        append_table(out, font, shared);
    return out;
}
