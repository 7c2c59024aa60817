/* The exact text that each ETX edit leaves, and the edits that are refused. */
#include "base/text.h"
#include "edit/editing.h"
#include "fontinst/probe.h"

typedef struct {
    const char *name, *before;
    TcIntent intent;
    const char *after; /* NULL if the edit is refused */
    const char *diagnostics;
} Case;

#define S(name) "\\setslot{" name "}\\endsetslot\n"
#define LONG(name, inside) "\\setslot{" name "}\n" inside "\\endsetslot\n"
#define NEXT(number) "\\nextslot{" #number "}\n"
#define SKIP(count) "\\skipslots{" #count "}\n"
#define LIG(next, result) "  \\ligature{LIG}{" next "}{" result "}\n"
#define BRANCH(taken) "\\ifisint{v}\\then" SKIP(1) "\\Else\n" taken "\\Fi\n"
#define LC "\\setcommand\\lc#1#2{#2}\n"
#define SC "\\setcommand\\sc#1#2{x#1small}\n"
#define MACRO "\\setcommand\\two#1{\\setslot{#1}\\endsetslot\\setslot{#1x}\\endsetslot}\n\\two{a}\n"

/* clang-format off */
static const Case cases[] = {
    {"rename/plain", S("a") S("b"), SET_GLYPH(1, "c_t.alt"), S("a") S("c_t.alt"), ""},
    {"rename/same", S("a"), SET_GLYPH(0, "a"), S("a"), ""},
    {"rename/argument", LC S("\\lc{F}{f}"), SET_GLYPH(0, "g"), LC S("\\lc{F}{g}"), ""},
    {"rename/affixes", SC S("\\sc{F}{f}"), SET_GLYPH(0, "xGsmall"), SC S("\\sc{G}{f}"), ""},
    {"rename/whole", SC S("\\sc{F}{f}"), SET_GLYPH(0, "g"), SC S("g"), "edit-shared@4:10"},
    {"rename/shared", "\\setcommand\\digit#1{#1}\n" S("\\digit{one}"), SET_GLYPH(0, "uno"),
     "\\setcommand\\digit#1{#1}\n" S("\\digit{uno}"), "edit-shared@4:10"},
    {"rename/no-braces", "\\setslot a\\endsetslot\n", SET_GLYPH(0, "bc"), "\\setslot {bc}\\endsetslot\n", ""},
    {"rename/later-entry", S("a") NEXT(0) S("b"), SET_GLYPH(0, "c"), S("a") NEXT(0) S("c"), ""},

    {"fill/split", S("a") SKIP(3) S("b"), SET_GLYPH(2, "n"), S("a") SKIP(1) S("n") SKIP(1) S("b"), ""},
    {"fill/layout", LONG("a", "") "\n" SKIP(2) "\n" LONG("b", ""), SET_GLYPH(1, "n"),
     LONG("a", "") "\n" LONG("n", "") "\n" SKIP(1) "\n" LONG("b", ""), ""},
    {"fill/certain", S("a") NEXT(9) S("b"), SET_GLYPH(1, "n"), S("a") S("n") NEXT(9) S("b"), ""},
    {"fill/uncertain", BRANCH(S("a")) NEXT(9) S("b"), SET_GLYPH(1, "n"),
     BRANCH(S("a")) NEXT(1) S("n") NEXT(9) S("b"), ""},
    {"fill/lower", "\\nextslot{\"10}\n" S("b"), SET_GLYPH(15, "n"), "\\nextslot{\"0F}\n" S("n") S("b"), ""},
    {"fill/branch", BRANCH(SKIP(1)) S("b"), SET_GLYPH(0, "n"), BRANCH(S("n")) S("b"), "edit-conditional@5:1"},
    {"fill/computed-skip", "\\skipslots{\\add{1}{1}}\n" S("b"), SET_GLYPH(0, "n"),
     "\\skipslots{\\add{1}{1}}\n" S("b") NEXT(0) S("n"), ""},
    {"fill/end", S("a"), SET_GLYPH(7, "n"), S("a") NEXT(7) S("n"), ""},
    {"fill/wrapper", "\\inputetx{ot1}\n", SET_GLYPH(128, "n"), "\\inputetx{ot1}\n" NEXT(128) LONG("n", ""),
     ""},
    {"fill/early-end", S("a") "\\endinput\n", SET_GLYPH(7, "n"),
     S("a") NEXT(7) S("n") NEXT(1) "\\endinput\n", ""},

    {"clear/middle", S("a") LONG("b", LIG("a", "a")) S("c"), CLEAR(1), S("a") SKIP(1) S("c"), ""},
    {"clear/last", S("a") "\n" S("b") "\n", CLEAR(1), S("a") "\n", ""},
    {"clear/before-jump", S("a") S("b") NEXT(9) S("c"), CLEAR(1), S("a") NEXT(9) S("c"), ""},
    {"clear/merge", SKIP(2) S("a") "% kept\n" SKIP(3) S("b"), CLEAR(2), SKIP(6) "% kept\n" S("b"), ""},
    {"clear/after-jump", NEXT(5) S("a") S("b"), CLEAR(5), NEXT(6) S("b"), ""},
    {"clear/twice", S("a") S("b") NEXT(0) S("c"), CLEAR(0), SKIP(1) S("b"), ""},
    {"clear/branch", BRANCH(S("a")) S("b"), CLEAR(0), BRANCH(SKIP(1)) S("b"), ""},
    {"clear/empty", S("a"), CLEAR(9), S("a"), ""},

    {"move/relocate", "  \\setslot{a}\n   \\comment{A}\n  \\endsetslot % mine\n" S("b") SKIP(2) S("c"),
     MOVE(0, 3),
     "  " SKIP(1) S("b") SKIP(1) "\\setslot{a}\n \\comment{A}\n\\endsetslot % mine\n" S("c"), ""},
    {"move/near", S("a") SKIP(3) S("b"), MOVE(0, 1), SKIP(1) S("a") SKIP(2) S("b"), ""},
    {"move/last", NEXT(5) S("a"), MOVE(5, 9), NEXT(9) S("a"), ""},
    {"move/branch", BRANCH(S("a")) S("b"), MOVE(0, 9), BRANCH(NEXT(9) S("a") NEXT(1)) S("b"),
     "edit-conditional@5:1"},
    {"move/again", BRANCH(NEXT(9) S("a") NEXT(1)) S("b"), MOVE(9, 7), BRANCH(NEXT(7) S("a") NEXT(1)) S("b"),
     "edit-conditional@6:1"},
    {"move/home", BRANCH(NEXT(9) S("a") NEXT(1)) S("b"), MOVE(9, 0), BRANCH(S("a")) S("b"),
     "edit-conditional@6:1"},
    {"move/not-into-branch", BRANCH(SKIP(1)) S("a") S("b"), MOVE(1, 0),
     BRANCH(SKIP(1)) SKIP(1) S("b") NEXT(0) S("a"),
     ""},
    {"move/needs-place", S("a") "\\setint{v}{1}\n" S("b\\strint{v}") "\\resetint{v}{2}\n" S("c"), MOVE(1, 9),
     S("a") "\\setint{v}{1}\n" NEXT(9) S("b\\strint{v}") NEXT(2) "\\resetint{v}{2}\n" S("c"), ""},

    {"swap/exchange", LONG("a", LIG("b", "b")) S("b"), SWAP(0, 1), S("b") LONG("a", LIG("b", "b")), ""},
    {"swap/branch", S("a") BRANCH(S("b")) S("c"), SWAP(0, 1),
     NEXT(1) S("a") NEXT(1) BRANCH(NEXT(0) S("b") NEXT(2)) S("c"),
     "edit-conditional@6:1"},
    {"swap/neighbours", BRANCH(S("a") S("b")), SWAP(0, 1), BRANCH(NEXT(1) S("a") NEXT(0) S("b") NEXT(2)),
     "edit-conditional@5:1 edit-conditional@6:1"},
    {"swap/back", BRANCH(NEXT(1) S("a") NEXT(0) S("b") NEXT(2)), SWAP(0, 1), BRANCH(S("a") S("b")),
     "edit-conditional@8:1 edit-conditional@6:1"},
    {"swap/empty", S("a"), SWAP(4, 0), NEXT(4) S("a"), ""},

    {"ligature/change", LONG("a", LIG("a", "a")) S("b"), SET_LIGATURE(0, "/LIG/>", "a", "b"),
     LONG("a", "  \\ligature{/LIG/>}{a}{b}\n") S("b"), ""},
    {"ligature/append", LC LONG("a", LIG("a", "a") "  \\comment{A}\n") S("\\lc{I}{i}"),
     SET_LIGATURE(0, "LIG", "i", "a"),
     LC LONG("a", LIG("a", "a") LIG("\\lc{I}{i}", "a") "  \\comment{A}\n") S("\\lc{I}{i}"), ""},
    {"ligature/outside-branch", LONG("a", "  \\iftrue\n" LIG("a", "a") "  \\fi\n"),
     SET_LIGATURE(0, "LIG", "b", "a"),
     LONG("a", "  \\iftrue\n" LIG("a", "a") "  \\fi\n" LIG("b", "a")), ""},
    {"ligature/macro-not-yet", S("a") "\\setcommand\\n{b}\n" S("\\n"), SET_LIGATURE(0, "LIG", "b", "a"),
     "\\setslot{a}\\ligature{LIG}{b}{a}\\endsetslot\n\\setcommand\\n{b}\n" S("\\n"), ""},
    {"ligature/remove", LONG("a", LIG("b", "a") LIG("a", "a") LIG("b", "b")), REMOVE_LIGATURE(0, "b"),
     LONG("a", LIG("a", "a")), ""},
    {"ligature/remove-inline", "\\setslot{a}\\ligature{LIG}{b}{a}\\endsetslot\n", REMOVE_LIGATURE(0, "b"),
     S("a"), ""},

    {"comment/add", LONG("a", LIG("a", "a")), COMMENT(0, "An \\emph{a}."),
     LONG("a", LIG("a", "a") "  \\comment{An \\emph{a}.}\n"), ""},
    {"comment/change", LONG("a", " \\comment{Old\n text}\n"), COMMENT(0, "New"),
     LONG("a", " \\comment{New}\n"), ""},
    {"comment/same", LONG("a", " \\comment{Old\n text}\n"), COMMENT(0, "Old text"),
     LONG("a", " \\comment{Old\n text}\n"), ""},
    {"comment/remove", LONG("a", " \\comment{Old}\n"), COMMENT(0, ""), LONG("a", ""), ""},
    {"comment/escape", LONG("a", " \\comment{}\n"), COMMENT(0, "} 5% #1 \\% ^^M\n\\fi { \\"),
     LONG("a", " \\comment{\\} 5\\% \\#1 \\% ^{}^M \\textbackslash{}fi \\{ \\textbackslash{}}\n"), ""},
    {"comment/wrap", LONG("a", LIG("a", "a")),
     COMMENT(0, "This remark is so long that it does not fit on one line, and goes on in the next."),
     LONG("a", LIG("a", "a") "  \\comment{This remark is so long that it does not fit on one line, and goes\n"
                             "    on in the next.}\n"), ""},

    {"refuse/macro", MACRO, CLEAR(0), NULL, "edit-macro@3:19"},
    {"refuse/macro-name", MACRO, SET_GLYPH(0, "b"), NULL, "edit-macro@3:19"},
    {"refuse/loop", "\\for(k){1}{2}{1}\n" S("a\\strint{k}") "\\endfor(k)\n", MOVE(0, 9), NULL,
     "edit-macro@4:1"},
    {"refuse/made-ligature", "\\setcommand\\lig{\\ligature{LIG}{a}{a}}\n" LONG("a", "\\lig\n"),
     REMOVE_LIGATURE(0, "a"), NULL, "edit-macro@3:17"},
    {"refuse/made-comment", "\\setcommand\\say{\\comment{x}}\n" LONG("a", "\\say\n"), COMMENT(0, "y"), NULL,
     "edit-macro@3:17"},
    {"refuse/occupied", S("a") S("b"), MOVE(0, 1), NULL, "edit-occupied@4:1"},
    {"refuse/empty", S("a"), SET_LIGATURE(1, "LIG", "a", "a"), NULL, "edit-empty@1:1"},
    {"refuse/boundary", S("a") "\\setrightboundary{r}\n", MOVE(0, 1), NULL, "edit-boundary@4:1"},
    {"refuse/unclosed", "\\setslot{a}\n", CLEAR(0), NULL, "edit-broken@3:1"},
    {"refuse/side-effect", LONG("a", "\\setint{v}{1}\n"), CLEAR(0), NULL, "edit-unsafe@3:1"},
    {"refuse/range", S("a"), MOVE(0, 256), NULL, "edit-invalid@1:1"},
    {"refuse/kind", S("a"), SET_LIGATURE(0, "GLUE", "a", "a"), NULL, "edit-invalid@1:1"},
};
/* clang-format on */

typedef struct {
    const char *start, *newline, *end;
} Form;

static char *save_as(const Form *form, const char *body)
{
    g_autofree char *text = tc_probe_wrap(body);
    GString *out = g_string_new(form->start);
    tc_text_append_lines(out, text, strlen(text) - 1, form->newline);
    return g_string_free(g_string_append(out, form->end), FALSE);
}

static void test_case(gconstpointer data)
{
    static const Form forms[] = {
        {"", "\n", "\n"},
        {"\xEF\xBB\xBF", "\r\n", "\r\n\x1A"},
        {"", "\r", " % Orl\xE9\x61ns"},
    };
    const Case *item = data;
    for (guint index = 0; index < G_N_ELEMENTS(forms); index++) {
        g_autofree char *before = save_as(&forms[index], item->before);
        g_autoptr(TcModel) model = tc_editing_read(TC_KIND_ETX, before);
        g_autoptr(TcEdit) edit = tc_editing_plan(model, &item->intent);
        tc_assert_diagnostics(edit->diagnostics, item->diagnostics);
        if (item->after) {
            g_autofree char *after = save_as(&forms[index], item->after);
            tc_editing_assert_text(edit->result, after);
        }
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    for (guint index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autofree char *path = g_strconcat("/etx-text/", cases[index].name, NULL);
        g_test_add_data_func(path, &cases[index], test_case);
    }
    return g_test_run();
}
