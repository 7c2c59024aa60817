/* Lines as real LaTeX sets them. */
#include "judge.h"

#define PICK(random, list) (list)[g_rand_int_range(random, 0, G_N_ELEMENTS(list))]

static const char *const words[] = {
    "office",
    "AVATAR",
    "shelf{}ful",
    "f\\/i",
    "NASA.",
    "NASA\\@.",
    "(end.)",
    "why?",
    "so;",
    "``a''",
    "1--2",
    "a---b",
    "!`",
    "\\\"a",
    "\\'{E}.",
    "\\v{x}",
    "\\^\\i",
    "\\'i",
    "\\~{}",
    "\\H{o}",
    "\\a'e",
    "\\'{ab}",
    "\\c{c}",
    "\\c C",
    "\\c{g}",
    "\\d{s}",
    "\\b{o}",
    "\\t{oo}",
    "\\AA{}",
    "\\aa{}",
    "\\L{}",
    "\\l{}",
    "\\ss{}",
    "\\ij{}",
    "é",
    "Füße",
    "žár",
    "a–b",
    "“Ave”",
    "ș",
    "£",
    "©",
    "€",
    "…",
    "ĳ",
    "\\ldots{}",
    "\\dots,",
    "\\TeX{}",
    "\\LaTeX{}",
    "\\textunderscore{}",
    "\\_",
    "\\pounds{}",
    "\\$",
    "\\&",
    "\\%",
    "\\#",
    "\\{\\}",
    "\\S{}",
    "\\textless{}",
    "\\textbackslash{}",
    "\\textcelsius{}",
    "\\textvisiblespace{}",
    "\\textcircled{a}",
    "\\oldstylenums{12}",
    "a~b",
    "a.\\ b",
    "a\\,b",
    "a\\!b",
    "a\\quad b",
    "a\\hspace{1.5ex}b",
    "a\\hspace*{1em}b",
    "a\\kern-.1em b",
    "f\\-i",
    "a\\slash b",
    "\\char65{}",
    "\\symbol{98}",
    "\\rule[-1pt]{2pt}{1ex}",
    "\\raisebox{.5ex}{up}",
    "\\makebox[3em][r]{a b}",
    "\\makebox[3em][s]{a, b. c}",
    "\\hbox spread-1pt{a b c}",
    "\\llap{/}",
    "\\rlap{/}",
    "\\phantom{x}",
    "\\smash{y}",
    "\\strut{}",
    "\\vtop{\\hbox{a}\\hrule\\hbox{bg}}",
    "\\discretionary{a}{b}{c}",
    "\\hbox{a\\vrule}",
    "$\\alpha$",
    "$\\mathbf{A}$",
    "$\\mathcal B$",
    "$f$",
    "$\\sum$",
    "$\\int$",
    "$\\langle$",
    "$+$",
    "{\\boldmath$\\beta$}",
    "\\ensuremath{\\pi}",
    "\\(x\\)",
};

static const char *const wrappers[] = {
    "\\textbf{",
    "\\emph{",
    "\\textit{",
    "\\textsc{",
    "\\textsl{",
    "\\textup{",
    "\\textsf{",
    "\\texttt{",
    "\\textrm{",
    "\\textmd{",
    "\\textnormal{",
    "\\mbox{",
    "{\\bfseries ",
    "{\\itshape ",
    "{\\scshape ",
    "{\\em ",
    "{\\bf ",
    "{\\large ",
    "{\\small ",
    "{\\frenchspacing ",
    "{\\normalshape ",
    "{\\fontfamily{ppl}\\selectfont ",
    "{\\fontseries{b}\\fontshape{sl}\\selectfont ",
    "{\\fontsize{12}{14}\\selectfont ",
    "{\\usefont{T1}{phv}{m}{n}",
    "{\\spaceskip=3pt plus1pt ",
};

static void append_text(GString *text, GRand *random, int depth)
{
    static const char *const joints[] = {" ", " ", "", ", "};
    for (int count = g_rand_int_range(random, 1, 4); count > 0; count--) {
        if (depth > 0 && g_rand_int_range(random, 0, 3) == 0) {
            g_string_append(text, PICK(random, wrappers));
            append_text(text, random, depth - 1);
            g_string_append_c(text, '}');
        } else {
            g_string_append(text, PICK(random, words));
        }
        g_string_append(text, PICK(random, joints));
    }
}

static void test_generated(gconstpointer font)
{
    g_autoptr(TcBench) bench = tc_bench_new("");
    g_autoptr(GRand) random = tc_test_random(g_str_hash(font));
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    for (gsize index = 0; index < G_N_ELEMENTS(words); index++)
        g_ptr_array_add(texts, g_strconcat(" ", words[index], " x ", NULL));
    for (int count = 0; count < 150; count++) {
        GString *text = g_string_new(NULL);
        append_text(text, random, 3);
        g_ptr_array_add(texts, g_string_free(text, FALSE));
    }
    tc_bench_judge(bench, font, texts);
}

static void test_every_command(gconstpointer font)
{
    g_autoptr(TcBench) bench = tc_bench_new("");
    g_autoptr(TcFontRequest) request = tc_font_request_parse(font, NULL, NULL);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    const GArray *entries = tc_typesetter_commands(bench->typesetter, request);
    for (guint index = 0; index < entries->len; index++) {
        const TcCommandEntry *entry = &g_array_index(entries, TcCommandEntry, index);
        if (entry->reach != TC_REACH_UNAVAILABLE)
            g_ptr_array_add(texts, g_strdup(entry->sample));
        if (entry->reach != TC_REACH_UNAVAILABLE && entry->character)
            g_ptr_array_add(texts, g_ucs4_to_utf8(&entry->character, 1, NULL, NULL, NULL));
    }
    g_assert_cmpuint(texts->len, >, 500);
    tc_bench_judge(bench, font, texts);
}

static void test_preamble(void)
{
    static const char *const lines[] = {"a b. c",
                                        "\\textit{a b}\\'x",
                                        "€\\textcelsius",
                                        "☃ \\mine",
                                        "$\\mysum$ $\\mathmy{x}$",
                                        "{\\mathversion{odd}$\\mysum$}",
                                        "\\textbf{a}",
                                        "{\\fontfamily{cmr}\\selectfont a\\noboundary a\\noboundary}"};
    g_autoptr(TcBench) bench = tc_bench_new(
        "\\DeclareFontFamily{T1}{own}{\\hyphenchar\\font=-1 \\fontdimen2\\font=2\\fontdimen6\\font}\n"
        "\\DeclareFontShape{T1}{own}{m}{n}{<-> s*[0.9] ec-lmr10}{\\global\\fontdimen7\\font=1em}\n"
        "\\DeclareFontShape{T1}{own}{m}{it}{<-> ec-lmri10}{\\fontdimen5\\font=2pt}\n"
        "\\DeclareUnicodeCharacter{2603}{\\textbullet}\\newcommand\\mine{\\raise1pt\\hbox{é}}\n"
        "\\DeclareMathVersion{odd}\\DeclareSymbolFont{mine}{OT1}{ptm}{m}{n}\\SetSymbolFont{mine}{odd}{OT1}{phv}{m}{n}\n"
        "\\DeclareMathSymbol\\mysum\\mathop{mine}{`S}\\DeclareMathAlphabet\\mathmy{OT1}{ppl}{m}{it}\n");
    g_autoptr(GPtrArray) texts = g_ptr_array_new();
    for (gsize index = 0; index < G_N_ELEMENTS(lines); index++)
        g_ptr_array_add(texts, (gpointer)lines[index]);
    tc_bench_judge(bench, "T1/own/m/n", texts);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_data_func("/layout/latex/generated/cmr", "OT1/cmr/m/n", test_generated);
    g_test_add_data_func("/layout/latex/generated/lmr", "T1/lmr/m/it@12", test_generated);
    g_test_add_data_func("/layout/latex/generated/ptm", "T1/ptm/b/n", test_generated);
    g_test_add_data_func("/layout/latex/commands/ot1", "OT1/cmr/m/it", test_every_command);
    g_test_add_data_func("/layout/latex/commands/t1", "T1/ppl/m/n", test_every_command);
    g_test_add_data_func("/layout/latex/commands/ts1", "TS1/lmr/m/n", test_every_command);
    g_test_add_func("/layout/latex/preamble", test_preamble);
    return g_test_run();
}
