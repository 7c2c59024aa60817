/* The exact text of edits to encTeX tables and TCX files. */
#include "edit/editing.h"

/* clang-format off */
#define SET_CODE(name, number, value) {.operation = TC_EDIT_SET_CODE, .op = (name), .slot = (number), .target = (value)}
#define REMOVE_CODE(name, number) {.operation = TC_EDIT_REMOVE_CODE, .op = (name), .slot = (number)}
#define SET_RULE(token, bytes, form) \
    {.operation = TC_EDIT_SET_SEQUENCE, .command = (token), .argument = (bytes), .op = (form)}
#define CHANGE_RULE(old_token, old_bytes, token, bytes) \
    {.operation = TC_EDIT_SET_SEQUENCE, .command = (token), .argument = (bytes), .left = (old_token), .next = (old_bytes)}
#define REMOVE_RULE(token, bytes) {.operation = TC_EDIT_REMOVE_SEQUENCE, .command = (token), .argument = (bytes)}
/* clang-format on */

#define CARON "\\mubyte ^^a3 ^^c4^^8d\\endmubyte"
#define EURO "\\mubyte \\euro ^^e2^^82^^ac\\endmubyte"
#define MACRO "\\def\\r#1#2{\\mubyte#1#2\\endmubyte}\n"

static const TcEditCase table_cases[] = {
    {"keeps-radix", "\\xordcode\"C8=\"83 % C\n", SET_CODE("xordcode", 200, 163), "\\xordcode\"C8=\"A3 % C\n",
     NULL},
    {"keeps-octal", "\\xchrcode `\\^^c8 '203\n", SET_CODE("xchrcode", 200, 9), "\\xchrcode `\\^^c8 '11\n",
     NULL},
    {"adds-after-kin", "  \\xordcode1=1\n" EURO "\n", SET_CODE("xprncode", 200, 1),
     "  \\xordcode1=1\n  \\xprncode\"C8=1\n" EURO "\n", NULL},
    {"overrides-macro", "\\def\\a#1{\\xordcode#1=3 }\n\\a{200}\n\\endinput\n", SET_CODE("xordcode", 200, 4),
     "\\def\\a#1{\\xordcode#1=3 }\n\\a{200}\n\\xordcode\"C8=\"04\n\\endinput\n", NULL},
    {"removes-code", "\\xordcode200=1 % one\n\\xordcode201=2\n", REMOVE_CODE("xordcode", 200),
     "\\xordcode201=2\n", NULL},
    {"switch-before-end", EURO "\n\\endinput\nwords\n", SET_CODE("mubytein", -1, 1),
     EURO "\n\\mubytein=1\n\\endinput\nwords\n", NULL},
    {"switch-in-place", "\\mubyteout = 3\n", SET_CODE("mubyteout", -1, -1), "\\mubyteout = -1\n", NULL},
    {"adds-rule", CARON " % c\n", SET_RULE("\\euro", "€", NULL), CARON " % c\n" EURO "\n", NULL},
    {"no-final-line-end", CARON, SET_RULE("\\euro", "€", NULL), CARON "\n" EURO "\n", NULL},
    {"same-bytes-in-place", CARON " % c\n" EURO "\n", SET_RULE("164", "č", "in"),
     "\\mubyte ^^a4 _^^c4^^8d\\endmubyte % c\n" EURO "\n", NULL},
    {"changes-bytes", CARON " % c\n", CHANGE_RULE("163", "č", "163", "ď"),
     "\\mubyte ^^a3 ^^c4^^8f\\endmubyte % c\n", NULL},
    {"inserting", "\n", SET_RULE("\\warn", "^^c4", "insert:2"), "\n\\mubyte \\warn #2 ^^c4\\endmubyte\n",
     NULL},
    {"guards-special-bytes", "\n", SET_RULE("\\pct", "%", "in"),
     "\n{\\lccode`a=\"25 \\lowercase{\\mubyte \\pct _a\\endmubyte}}\n", NULL},
    {"removes-guard", "{\\lccode`a=\"25 \\lowercase{\\mubyte \\pct _a\\endmubyte}}\n" EURO "\n",
     REMOVE_RULE(NULL, "%"), EURO "\n", NULL},
    {"already-there", EURO "\n", SET_RULE("\\euro", "€", NULL), EURO "\n", NULL},
    {"removes-rule", CARON " % c\n" EURO "\n", REMOVE_RULE(NULL, "č"), EURO "\n", NULL},
    {"uncovers", EURO "\n\\mubyte \\e _€\\endmubyte\n", REMOVE_RULE("\\e", "€"), EURO "\n", "edit-uncovered"},
    {"undoes-macro", MACRO "\\r\\e{€}\n", REMOVE_RULE("\\e", "€"),
     MACRO "\\r\\e{€}\n\\mubyte ^^e2 _^^e2\\endmubyte\n\\mubyte \\e __\\endmubyte\n", NULL},
    {"spares-neighbours", MACRO "\\r\\e{€}\\r\\f{…}\n", REMOVE_RULE("\\e", "€"), NULL, "edit-macro"},
    {"other-file", "\\input utf8raw\n", REMOVE_RULE(NULL, "α"), NULL, "edit-elsewhere"},
    {"missing", EURO "\n", REMOVE_RULE(NULL, "č"), NULL, "edit-missing"},
};

static const TcEditCase tcx_cases[] = {
    {"keeps-radix", "0xc8 0x83 % C\n", SET_CODE("xordcode", 200, 163), "0xc8 0xa3 % C\n", NULL},
    {"changes-byte", "200 131\n", SET_CODE("xchrcode", 131, 201), "201 131\n", NULL},
    {"unprintable", "200 131 % C\n", SET_CODE("xprncode", 131, 0), "200 131 0 % C\n", NULL},
    {"adds-line", "200 131\n% end\n", SET_CODE("xordcode", 232, 163), "200 131\n0xe8 0xa3\n% end\n", NULL},
    {"removes-line", "200 131 % C\n232 163\n", REMOVE_CODE("xordcode", 200), "232 163\n", NULL},
};

static void assert_bad(const TcIntent *intent)
{
    g_assert_nonnull(tc_edit_check(TC_KIND_ENCTEX, intent));
}

static void test_bad_intents(void)
{
    assert_bad(&(TcIntent)SET_CODE("catcode", 1, 1));
    assert_bad(&(TcIntent)SET_CODE("xordcode", 1, 256));
    assert_bad(&(TcIntent)SET_CODE("xordcode", -1, 1));
    assert_bad(&(TcIntent)SET_RULE("300", "a", NULL));
    assert_bad(&(TcIntent)SET_RULE("\\a}b", "a", NULL));
    assert_bad(&(TcIntent)SET_RULE("65", "A", NULL));
    assert_bad(&(TcIntent)SET_RULE("65", "", NULL));
    assert_bad(&(TcIntent)SET_RULE("65", "b", "insert"));
    assert_bad(&(TcIntent)SET_RULE("\\a", "b", "sideways"));
    assert_bad(&(TcIntent)SET_RULE("\\a", "b", "unexpanded"));
    g_assert_nonnull(tc_edit_check(TC_KIND_TCX, &(TcIntent)SET_CODE("mubytein", -1, 1)));
    g_assert_false(tc_edit_applies(TC_KIND_TCX, TC_EDIT_SET_SEQUENCE));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    tc_editing_add_cases(TC_KIND_ENCTEX, table_cases, G_N_ELEMENTS(table_cases));
    tc_editing_add_cases(TC_KIND_TCX, tcx_cases, G_N_ELEMENTS(tcx_cases));
    g_test_add_func("/enctex/bad-intents", test_bad_intents);
    return g_test_run();
}
