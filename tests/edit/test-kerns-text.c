/* The very text that edits of AFM and MTX files give. */
#include "edit/editing.h"

/* clang-format off */
#define SET_WIDTH(name, value) {.operation = TC_EDIT_SET_WIDTH, .glyph = (name), .amount = (value)}
#define RESET_KERN(first, second, value) \
    {.operation = TC_EDIT_SET_KERN, .left = (first), .next = (second), .amount = (value), .over_base = TRUE}
#define UNSET_KERN(first, second) {.operation = TC_EDIT_REMOVE_KERN, .left = (first), .next = (second), .over_base = TRUE}

#define FONT(a, rest) "StartFontMetrics 4.1\nComment Caf\xE9\nStartCharMetrics 2\n" a "\n" \
    "C 86 ; WX 640.70 ; N V ;\nEndCharMetrics\n" rest "EndFontMetrics\n"
#define PLAIN(rest) FONT("C 65 ; WX 600 ; N A ;", rest)
#define KERNS(count, lines) PLAIN("StartKernData\nStartKernPairs" count "\n" lines "EndKernPairs\nEndKernData\n")

static const TcEditCase afm_cases[] = {
    {"keep-other-digits", KERNS(" 2", "KPX A V -80.60\nKPX\tV A  5 \n"), SET_KERN("V", "A", -0.25),
     KERNS(" 2", "KPX A V -80.60\nKPX\tV A  -0.25 \n"), NULL},
    {"same", KERNS(" 9", "KPX A V -80.60\n"), SET_KERN("A", "V", -80.6), KERNS(" 9", "KPX A V -80.60\n"), NULL},
    {"add-to-kin", KERNS(" 2", " KPX A V 1\nKPX V A 2\n"), SET_KERN("A", "A", 3), KERNS(" 3", " KPX A V 1\n KPX A A 3\nKPX V A 2\n"), NULL},
    {"no-count", KERNS("", ""), SET_KERN("A", "V", 3), KERNS(" 1", "KPX A V 3\n"), NULL},
    {"no-section", PLAIN(""), SET_KERN("A", "V", 3), KERNS(" 1", "KPX A V 3\n"), NULL},
    {"only-vertical", PLAIN("StartKernData\nStartKernPairs1 1\nKPX A V 1\nEndKernPairs\nEndKernData\n"), SET_KERN("A", "V", 3),
     PLAIN("StartKernData\nStartKernPairs 1\nKPX A V 3\nEndKernPairs\nStartKernPairs1 1\nKPX A V 1\nEndKernPairs\nEndKernData\n"), NULL},
    {"cut-short", "StartFontMetrics 4.1\nC 65 ; N A ;\nStartKernPairs 1\nKPY A A 1", SET_KERN("A", "A", 3),
     "StartFontMetrics 4.1\nC 65 ; N A ;\nStartKernPairs 2\nKPY A A 1\nKPX A A 3\n", NULL},
    {"duplicate", KERNS(" 2", "KPX A V 1\nKP A V 2 0\n"), SET_KERN("A", "V", 3), KERNS(" 2", "KPX A V 3\nKP A V 3 0\n"), NULL},
    {"by-code", KERNS(" 1", "KPH <41> <56> 1 0\n"), SET_KERN("A", "V", 3), KERNS(" 1", "KPH <41> <56> 3 0\n"), NULL},
    {"unknown-glyph", KERNS(" 0", ""), SET_KERN("A", "B", 3), KERNS(" 1", "KPX A B 3\n"), "edit-no-glyph"},
    {"remove", KERNS(" 7", "KPX A V 1\nComment c\nKPX V A 2\nKPX A V 2\n"), REMOVE_KERN("A", "V"), KERNS(" 1", "Comment c\nKPX V A 2\n"), NULL},
    {"remove-keeps-rise", KERNS(" 1", "KP A V 1 2.50\n"), REMOVE_KERN("A", "V"), KERNS(" 1", "KPY A V 2.50\n"), NULL},
    {"like-right", KERNS(" 2", "KPX A V 1\nKPX V A 2\n"), KERN_LIKE("V", "A", TC_SIDE_RIGHT), KERNS(" 2", "KPX A V 1\nKPX V V 1\n"), NULL},
    {"like-unknown", KERNS(" 1", "KPX A V 1\n"), KERN_LIKE("A", "a", TC_SIDE_BOTH), NULL, "edit-no-glyph"},
    {"width", FONT("C 65;W 600 1;N A", ""), SET_WIDTH("A", 7.5), FONT("C 65;W 7.5 1;N A", ""), NULL},
    {"no-width", FONT("C 65 ; N A ;", ""), SET_WIDTH("A", 600), PLAIN(""), NULL},
    {"width-of-nothing", PLAIN(""), SET_WIDTH("B", 600), NULL, "edit-no-glyph"},
    {"add-ligature", FONT("C 65 ; N A", ""), JOIN("A", "LIG", "A", "V"), FONT("C 65 ; N A ; L A V ;", ""), NULL},
    {"change-ligature", FONT("C 65 ; L V V ; N A ;", ""), JOIN("A", "LIG", "V", "A"), FONT("C 65 ; L V A ; N A ;", ""), NULL},
    {"remove-ligature", FONT("C 65 ; N A ; L V V ; L A V ; L V A ;", ""), PART("A", "V"), FONT("C 65 ; N A ; L A V ;", ""), NULL},
    {"other-ligature", PLAIN(""), JOIN("A", "/LIG", "A", "V"), NULL, "edit-invalid"},
    {"semicolon", PLAIN(""), SET_KERN("A", "V;", 1), NULL, "edit-invalid"},
};

#define MTX(body) "\\relax\n\\metrics\n" body "\\endmetrics\n"
#define KERN(pair, amount) "\\setkern" pair "{" amount "}\n"
#define RESET(pair, amount) "\\resetkern" pair "{" amount "}\n"
#define AV "{A}{V}"
#define COPY KERN(AV, "1") "\\setleftkerning{W}{V}{1000}\n"
#define MACRO "\\setcommand\\mine#1{\\setkern{A}{#1}{1}}\\mine{V}\n"
#define BRANCH(amount) "\\ifnumber{1}={1}\\then\n" KERN(AV, amount) "\\Fi\n"
#define LIKE "\\noleftkerning{W}\n\\setleftkerning{W}{V}{1000}\n"

static const TcEditCase mtx_cases[] = {
    {"first-wins", MTX(KERN(AV, "1") KERN(AV, "2")), SET_KERN("A", "V", 3), MTX(KERN(AV, "3") KERN(AV, "2")), NULL},
    {"add-to-kin", MTX(" " KERN(AV, "1") KERN("{V}{A}", "2")), SET_KERN("A", "A", 3),
     MTX(" " KERN(AV, "1") " " KERN("{A}{A}", "3") KERN("{V}{A}", "2")), NULL},
    {"add-after-copy", MTX(COPY), SET_KERN("V", "V", 3), MTX(COPY KERN("{V}{V}", "3")), NULL},
    {"copied", MTX(COPY), SET_KERN("A", "V", 3), MTX(COPY RESET(AV, "3")), NULL},
    {"copy", MTX(COPY), SET_KERN("A", "W", 3), MTX(COPY RESET("{A}{W}", "3")), NULL},
    {"asked-for", MTX(KERN(AV, "1") KERN("{V}{A}", "\\kerning" AV)), SET_KERN("A", "V", 3),
     MTX(KERN(AV, "1") KERN("{V}{A}", "\\kerning" AV) RESET(AV, "3")), NULL},
    {"macro", MTX(MACRO), SET_KERN("A", "V", 3), MTX(MACRO RESET(AV, "3")), NULL},
    {"conditional", MTX(BRANCH("1")), SET_KERN("A", "V", 3), MTX(BRANCH("3")), "edit-conditional"},
    {"conditional-over-base", MTX(BRANCH("1")), RESET_KERN("A", "V", 3), MTX(BRANCH("1") RESET(AV, "3")), NULL},
    {"over-base", MTX(KERN(AV, "1")), RESET_KERN("A", "V", 1), MTX(RESET(AV, "1")), NULL},
    {"new-over-base", MTX(""), RESET_KERN("A", "V", 3), MTX(RESET(AV, "3")), NULL},
    {"scaled", MTX("\\setint{rawscale}{500}\n" KERN(AV, "2")), SET_KERN("A", "V", 3),
     MTX("\\setint{rawscale}{500}\n" KERN(AV, "2") RESET(AV, "6")), NULL},
    {"out-of-reach", MTX("\\setint{rawscale}{2000}\n"), SET_KERN("A", "V", 3), NULL, "edit-unsafe"},
    {"switched-off", MTX("\\offcommand\\setkern\n"), SET_KERN("A", "V", 3), MTX("\\offcommand\\setkern\n" RESET(AV, "3")), NULL},
    {"rounded", MTX(""), SET_KERN("A", "V", -80.6), MTX(KERN(AV, "-81")), "edit-rounded"},
    {"remove", MTX(KERN(AV, "1") RESET(AV, "2")), REMOVE_KERN("A", "V"), MTX(""), NULL},
    {"remove-copied", MTX(COPY), REMOVE_KERN("A", "V"), MTX(COPY "\\unsetkerns" AV "\n"), NULL},
    {"remove-over-base", MTX(RESET(AV, "1")), UNSET_KERN("A", "V"), MTX("\\unsetkerns" AV "\n"), NULL},
    {"removed-over-base", MTX("\\unsetkerns" AV "\n"), UNSET_KERN("A", "V"), MTX("\\unsetkerns" AV "\n"), NULL},
    {"remove-bad-name", MTX(""), UNSET_KERN("A", "V}\\bye"), NULL, "edit-invalid"},
    {"like", MTX(""), KERN_LIKE("W", "V", TC_SIDE_LEFT), MTX(LIKE), NULL},
    {"like-again", MTX(LIKE), KERN_LIKE("W", "V", TC_SIDE_LEFT), MTX(LIKE), NULL},
};
/* clang-format on */

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    tc_editing_add_cases(TC_KIND_AFM, afm_cases, G_N_ELEMENTS(afm_cases));
    tc_editing_add_cases(TC_KIND_MTX, mtx_cases, G_N_ELEMENTS(mtx_cases));
    return g_test_run();
}
