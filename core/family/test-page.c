/* A LaTeX document that shows each font of a new family. It asks only for characters that can be drawn, as
 * pdfTeX warns of the others. */
#include "family/private.h"

#include "font/shaping.h"
#include "layout/line.h"

static const char sentence[] =
    "The office's ``difficult'' AVATAR---a quick brown fox jumps over the lazy dog, 1984.";

static const char macros[] = "\\makeatletter\n"
                             "% Encoding, series, shape, sample text, slots\n"
                             "\\newcommand\\specimen[5]{\\par\\bigskip\n"
                             "  \\texttt{#1/\\family/#2/#3}\\par\\nopagebreak\\smallskip\n"
                             "  {\\usefont{#1}{\\family}{#2}{#3}#4\\par\\nopagebreak\n"
                             "   \\@for\\slot:=#5\\do{\\symbol{\\slot}\\hspace{.2em}}\\par}}\n"
                             "\\makeatother\n\n"
                             "\\begin{document}\n\\raggedright\n";

static gboolean can_set_sentence(const TcBuildProof *proof, const TcFont *font)
{
    int slots[sizeof sentence - 1];
    for (gsize index = 0; index < G_N_ELEMENTS(slots); index++) {
        slots[index] = sentence[index] == ' ' ? TC_WORD_BOUNDARY : sentence[index];
        if (sentence[index] != ' ' && !tc_build_proof_draws(proof, font, slots[index]))
            return FALSE;
    }
    /* Its ligatures may lead to other characters. */
    g_autoptr(TcLine) line = tc_line_from_slots(tc_shelf_fonts(proof->shelf), font,
                                                tc_tfm_design_size(font->tfm), slots, G_N_ELEMENTS(slots));
    for (guint index = 0; index < line->items->len; index++) {
        const TcLineItem *item = &g_array_index(line->items, TcLineItem, index);
        if (item->kind == TC_ITEM_CHAR && !tc_build_proof_draws(proof, font, item->slot))
            return FALSE;
    }
    return TRUE;
}

static void write_specimen(const TcBuildProof *proof, const TcBuiltFont *built, GString *out)
{
    enum { SLOTS_IN_A_ROW = 24 };
    const TcFont *font = tc_build_proof_font(proof, built->name);
    g_string_append_printf(out, "\n\\specimen{%s}{%s}{%s}{%s}{", built->encoding, built->series, built->shape,
                           can_set_sentence(proof, font) ? "\\sample" : "");
    for (int slot = 0, count = 0; slot < TC_SLOT_COUNT; slot++) {
        if (!tc_build_proof_draws(proof, font, slot))
            continue;
        g_string_append_printf(out, "%s%s%d", count ? "," : "", count % SLOTS_IN_A_ROW ? "" : "%\n  ", slot);
        count++;
    }
    g_string_append(out, "}\n");
}

GString *tc_family_write_test_page(const char *name, const TcBuildProof *proof)
{
    GString *out = g_string_new(NULL);
    g_string_printf(out,
                    "%% Run `pdflatex %s-test.tex` in this folder; nothing has to be installed.\n"
                    "%% In a document of your own, say \\renewcommand\\rmdefault{%s}.\n"
                    "\\documentclass{article}\n\\pdfmapfile{=%s.map}\n\n"
                    "\\newcommand\\family{%s}\n\\newcommand\\sample{%s}\n%s",
                    name, name, name, name, sentence, macros);
    for (guint index = 0; index < proof->build->fonts->len; index++) {
        const TcBuiltFont *built = g_ptr_array_index(proof->build->fonts, index);
        if (built->encoding)
            write_specimen(proof, built, out);
    }
    return g_string_append(out, "\n\\end{document}\n");
}
