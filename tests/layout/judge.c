#include "judge.h"

/* Each line is a page with its baseline at the origin. What it made LaTeX load or alias is undone. */
static const char tools[] =
    "\\def\\judge@undo{}\\def\\judge@forget#1{\\global\\expandafter\\let\\csname#1\\endcsname\\@undefined}\n"
    "\\def\\judge@note#1{\\xdef\\judge@undo{\\unexpanded\\expandafter{\\judge@undo}\\noexpand\\judge@forget{#1}}}\n"
    "\\let\\judge@wrong\\wrong@fontshape \\def\\wrong@fontshape{\\judge@note\\curr@fontshape\\judge@wrong}\n"
    "\\let\\judge@extract\\extract@font \\def\\extract@font{\\judge@note{\\curr@fontshape/\\f@size}\\judge@extract}\n"
    "\\def\\judge#1#2#3#4#5{\\begingroup\\fontsize{#5}{#5}\\usefont{#1}{#2}{#3}{#4}\\setbox8}\n"
    "\\def\\ship{\\setbox8\\hbox{\\box8\\special{end}}\\ht8=0pt\\dp8=0pt\\csname tex_shipout:D\\endcsname\\box8\n"
    "\\endgroup\\judge@undo\\gdef\\judge@undo{}\\global\\let\\last@fontshape\\@undefined}\n";

TcBench *tc_bench_new(const char *preamble)
{
    TcBench *bench = g_new(TcBench, 1);
    bench->scratch = tc_scratch_new();
    bench->of_fonts = tc_diagnostics_new();
    bench->fonts = tc_font_set_new(tc_test_lookup(), bench->of_fonts);
    g_autoptr(GPtrArray) preloads = tc_source_array_new();
    g_ptr_array_add(preloads, tc_scratch_source(bench->scratch, "preamble.tex", preamble));
    bench->typesetter =
        tc_typesetter_new(bench->fonts, &(TcReadOptions){.lookup = tc_test_lookup(), .preloads = preloads});
    return bench;
}

void tc_bench_free(TcBench *bench)
{
    tc_typesetter_free(bench->typesetter);
    tc_font_set_free(bench->fonts);
    tc_diagnostics_free(bench->of_fonts);
    tc_scratch_free(bench->scratch);
    g_free(bench);
}

TcLine *tc_bench_set(TcBench *bench, const char *font, const char *text)
{
    g_autoptr(TcFontRequest) request = tc_font_request_parse(font, NULL, NULL);
    return tc_typesetter_set(bench->typesetter, request, text);
}

static void spell_item(GString *text, const TcLineItem *item)
{
    const int height = (int)(item->height + item->depth);
    if (item->kind == TC_ITEM_CHAR)
        g_string_append_printf(text, "%s@%d:%d(%d,%d) ", item->font->name, item->size, item->slot,
                               (int)item->x, (int)item->y);
    else if (item->kind == TC_ITEM_RULE && item->width > 0 && height > 0)
        g_string_append_printf(text, "rule %dx%d(%d,%d) ", (int)item->width, height, (int)item->x,
                               (int)(item->y - item->depth));
    else if (item->kind == TC_ITEM_GAP)
        g_string_append_printf(text, "gap %s ", item->label);
}

char *tc_line_spell(const TcLine *line)
{
    GString *text = g_string_new(NULL);
    for (guint index = 0; index < line->items->len; index++)
        spell_item(text, &g_array_index(line->items, TcLineItem, index));
    g_string_append_printf(text, "%d", (int)line->width);
    return g_string_free(text, FALSE);
}

enum {
    SET1 = 128,
    SET_RULE = 132,
    PUT_RULE = 137,
    BOP = 139,
    EOP,
    PUSH,
    POP,
    RIGHT1,
    W0 = 147,
    X0 = 152,
    DOWN1 = 157,
    Y0 = 161,
    Z0 = 166,
    FONT0 = 171,
    FONT1 = 235,
    XXX1 = 239,
    DEFINE1 = 243,
    PRE = 247,
    POST
};
enum { H, V, W, X, Y, Z, REGISTERS, STACK_DEPTH = 64, FONT_COUNT = 1024 };

typedef struct {
    const guchar *at;
    int registers[STACK_DEPTH][REGISTERS];
    guint depth;
    TcLineItem fonts[FONT_COUNT];
    int font;
} Dvi;

static int take(Dvi *dvi, int count, gboolean is_signed)
{
    int value = is_signed && *dvi->at >= 128 ? -1 : 0;
    for (; count > 0; count--)
        value = value * 256 + *dvi->at++;
    return value;
}

static void move(Dvi *dvi, int code)
{
    static const int moves[][3] = {{Z0, V, Z}, {Y0, V, Y}, {DOWN1 - 1, V, -1},
                                   {X0, H, X}, {W0, H, W}, {RIGHT1 - 1, H, -1}};
    int *registers = dvi->registers[dvi->depth];
    const int *kind = moves[0];
    for (gsize index = 1; code < kind[0] + (kind[2] < 0); index++)
        kind = moves[index];
    const int distance = code > kind[0] ? take(dvi, code - kind[0], TRUE) : registers[kind[2]];
    registers[kind[1]] += distance;
    if (kind[2] >= 0)
        registers[kind[2]] = distance;
}

static void define_font(Dvi *dvi, int code, TcFontSet *fonts)
{
    TcLineItem *font = &dvi->fonts[take(dvi, code - DEFINE1 + 1, FALSE)];
    font->size = (dvi->at += 4, take(dvi, 4, TRUE));
    const int length = (dvi->at += 5, take(dvi, 1, FALSE));
    g_autofree char *name = g_strndup((const char *)dvi->at, length);
    font->font = tc_font_set_get(fonts, name, (TcSpan){0});
    dvi->at += length;
}

static void put(Dvi *dvi, int code, GString *text)
{
    int *registers = dvi->registers[dvi->depth];
    TcLineItem item = dvi->fonts[dvi->font];
    if (code > SET1) {
        item = (TcLineItem){.kind = TC_ITEM_RULE, .height = take(dvi, 4, TRUE)};
        item.width = take(dvi, 4, TRUE);
    } else {
        item.slot = code == SET1 ? take(dvi, 1, FALSE) : code;
        g_assert_nonnull(item.font);
        item.width = tc_fix_scale(item.font->tfm->chars[item.slot].dimensions[TC_TFM_WIDTH], item.size);
    }
    item.x = registers[H];
    item.y = -registers[V];
    spell_item(text, &item);
    registers[H] += code == PUT_RULE ? 0 : (int)item.width;
}

/* As tc_line_spell does. The special at its end gives the width. */
static char *spell_page(Dvi *dvi, TcFontSet *fonts)
{
    GString *text = g_string_new(NULL);
    for (int code = 0; (code = *dvi->at++) != EOP;) {
        g_assert_cmpint(code, <, PRE);
        if (code <= PUT_RULE) {
            put(dvi, code, text);
        } else if (code == BOP) {
            dvi->at += 44;
            memset(dvi->registers[0], 0, sizeof dvi->registers[0]);
        } else if (code == PUSH) {
            dvi->depth++;
            memcpy(dvi->registers[dvi->depth], dvi->registers[dvi->depth - 1], sizeof dvi->registers[0]);
        } else if (code == POP) {
            dvi->depth--;
        } else if (code < FONT0) {
            move(dvi, code);
        } else if (code < XXX1) {
            dvi->font = code < FONT1 ? code - FONT0 : take(dvi, code - FONT1 + 1, FALSE);
        } else if (code == XXX1) {
            dvi->at += 1 + *dvi->at;
            g_string_append_printf(text, "%d", dvi->registers[dvi->depth][H]);
        } else {
            define_font(dvi, code, fonts);
        }
    }
    return g_string_free(text, FALSE);
}

static char *run_latex(TcBench *bench, const char *font, const GPtrArray *texts)
{
    g_auto(GStrv) parts = g_strsplit_set(font, "/@", -1);
    g_autofree char *encoding = g_ascii_strdown(parts[0], -1);
    g_autoptr(GString) job = g_string_new(NULL);
    g_string_printf(
        job,
        "\\documentclass{article}\\makeatletter\\input{preamble}\\input{%senc.def}\n%s\\makeatother\\begin{document}\n",
        encoding, tools);
    for (guint index = 0; index < texts->len; index++)
        g_string_append_printf(job, "\\judge{%s}{%s}{%s}{%s}{%s}\\hbox{%s}\\ship\n", parts[0], parts[1],
                               parts[2], parts[3], parts[4] ? parts[4] : "10",
                               (const char *)g_ptr_array_index(texts, index));
    g_string_append(job, "\\end{document}\n");
    g_free(tc_scratch_run_tex(bench->scratch, "latex", job->str));
    return tc_scratch_read(bench->scratch, "job.dvi");
}

void tc_bench_judge(TcBench *bench, const char *font, const GPtrArray *texts)
{
    enum { COMMENT_AT = 14 };
    g_autofree guchar *bytes = (guchar *)run_latex(bench, font, texts);
    g_autofree Dvi *dvi = g_new0(Dvi, 1);
    dvi->at = bytes + COMMENT_AT + 1 + bytes[COMMENT_AT];
    for (guint index = 0; index < texts->len; index++) {
        const char *text = g_ptr_array_index(texts, index);
        g_autofree char *expected = spell_page(dvi, bench->fonts);
        g_autoptr(TcLine) line = tc_bench_set(bench, font, text);
        g_autofree char *found = tc_line_spell(line);
        const TcDiagnostic *unknown = tc_diagnostics_find(line->diagnostics, "unknown-command");
        if (g_str_equal(found, expected) && !unknown &&
            tc_diagnostics_count(line->diagnostics, TC_ERROR) == 0)
            continue;
        g_autofree char *problems = tc_test_summarize(line->diagnostics);
        g_test_message("%s [%s]: %s\n  LaTeX: %s\n  ours:  %s", font, text, problems, expected, found);
        g_test_fail();
    }
}
