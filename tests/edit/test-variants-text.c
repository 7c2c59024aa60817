/* What the edits of search paths, variants and variable commands write. */
#include "edit/editing.h"

/* clang-format off */
#define PATH(owner, blocks) {.operation = TC_EDIT_SET_PATH, .scope = (owner), .spec = (blocks)}
#define NO_PATH(owner) {.operation = TC_EDIT_REMOVE_PATH, .scope = (owner)}
#define VARIANT(fonts, name, letter, kind, number, body) \
    {.operation = TC_EDIT_SET_VARIANT, .scope = (fonts), .command = (name), .argument = (letter), \
     .form = (kind), .slot = (number), .spec = (body)}
#define SLOT(fonts, name, letter, number) VARIANT(fonts, name, letter, TC_FORM_SLOT, number, NULL)
#define BUILT(fonts, name, letter) VARIANT(fonts, name, letter, TC_FORM_UNCOMPOSED, 0, NULL)
#define MACRO(fonts, name, letter, body) VARIANT(fonts, name, letter, TC_FORM_MACRO, 0, body)
#define NO_VARIANT(fonts, name, letter) \
    {.operation = TC_EDIT_REMOVE_VARIANT, .scope = (fonts), .command = (name), .argument = (letter)}
#define VARIABLE(name, letter) {.operation = TC_EDIT_MAKE_VARIABLE, .command = (name), .argument = (letter)}
/* clang-format on */

#define FAMILY "\\DeclareFontFamily{T1R}{zzz}{}\n\\DeclareFontShape{T1R}{zzz}{m}{n}{<->ec-lmr10}{}\n"
#define ITALIC "T1R/zzz/?/it"
#define OWN "{\\cf@encoding/\\f@family/?/?}"
#define COMMON "{\\cf@encoding/?/?/?}"
#define FAMILY_PATH(blocks) "\\SetFamilySearchPath{T1R}{zzz}{" blocks "}\n"
#define L_IN(slot) "\\DefineTextSymbolVariant{\\L}{T1R}{zzz}{}{it}{" slot "}"
#define CARON_C "\\DefineTextVariantComposition{\\v}{T1R}{zzz}{}{it}{C}{5}\n"

static const TcEditCase fd_cases[] = {
    {"path/new", FAMILY "\\endinput\n", PATH("T1R/zzz", "*/*/?/? T1"),
     FAMILY FAMILY_PATH("\n   " OWN "\n   {\\RE@convert@nfss{T1}}\n") "\\endinput\n", NULL},
    {"path/remarks-follow-their-blocks", FAMILY FAMILY_PATH("\n  " OWN " % ours\n  " COMMON " % theirs\n"),
     PATH("T1R/zzz", "*/?/?/? */*/?/?"), FAMILY FAMILY_PATH("\n  " COMMON " % theirs\n  " OWN " % ours\n"),
     NULL},
    {"path/longer-on-one-line", FAMILY FAMILY_PATH(OWN), PATH("T1R/zzz", "*/*/?/? */?/?/?"),
     FAMILY FAMILY_PATH(OWN COMMON), NULL},
    {"path/shorter", FAMILY FAMILY_PATH("\n  " OWN " % ours\n  " COMMON "\n"), PATH("T1R/zzz", "*/?/?/?"),
     FAMILY FAMILY_PATH("\n  " COMMON "\n"), NULL},
    {"path/same", FAMILY FAMILY_PATH(OWN), PATH("T1R/zzz", OWN), FAMILY FAMILY_PATH(OWN), NULL},
    {"path/removed-with-its-twin", FAMILY FAMILY_PATH(OWN) FAMILY_PATH(COMMON), NO_PATH("T1R/zzz"), FAMILY,
     NULL},
    {"path/empty", FAMILY, PATH("T1R/zzz", " "), NULL, "edit-invalid"},
    {"path/open-brace", FAMILY, PATH("T1R/zzz", "{T1"), NULL, "edit-invalid"},
    {"path/three-parts", FAMILY, PATH("T1R/zzz", "*/*/?"), NULL, "edit-invalid"},

    {"symbol/new", FAMILY, SLOT(ITALIC, "\\L", NULL, 5), FAMILY L_IN("5") "\n", NULL},
    {"symbol/keeps-its-radix", FAMILY L_IN("\"0A") " % why\n", SLOT(ITALIC, "\\L", NULL, 31),
     FAMILY L_IN("\"1F") " % why\n", NULL},
    {"symbol/becomes-a-macro", FAMILY L_IN("5") "\n", MACRO(ITALIC, "\\L", NULL, "\\textit{L}"),
     FAMILY "\\DefineTextCommandVariant{\\L}{T1R}{zzz}{}{it}{\\textit{L}}\n", NULL},
    {"symbol/removed-with-its-twin", FAMILY L_IN("5") "\n" L_IN("6") " % why\n",
     NO_VARIANT(ITALIC, "\\L", NULL), FAMILY, NULL},
    {"symbol/absent", FAMILY, NO_VARIANT(ITALIC, "\\L", NULL), FAMILY, NULL},
    {"symbol/not-variable", FAMILY, SLOT(ITALIC, "\\ss", NULL, 5), NULL, "edit-not-variable"},
    {"symbol/off-the-path", FAMILY, SLOT("T1R/zzz/bx/?", "\\L", NULL, 5),
     FAMILY "\\DefineTextSymbolVariant{\\L}{T1R}{zzz}{bx}{}{5}\n", "edit-unreached"},
    {"symbol/of-a-macro", FAMILY "\\def\\one#1{" L_IN("#1") "}\\one5\n", NO_VARIANT(ITALIC, "\\L", NULL),
     NULL, "edit-macro"},
    {"symbol/overrides-a-macro", FAMILY "\\def\\one#1{" L_IN("#1") "}\\one5\n", SLOT(ITALIC, "\\L", NULL, 6),
     FAMILY "\\def\\one#1{" L_IN("#1") "}\\one5\n" L_IN("6") "\n", NULL},

    {"composition/of-a-variant", FAMILY, SLOT(ITALIC, "\\v", "C", 5), FAMILY CARON_C, NULL},
    {"composition/variable", FAMILY, SLOT(ITALIC, "\\'", "C", 5),
     FAMILY "\\DefineTextSymbolVariant{\\\\'-C}{T1R}{zzz}{}{it}{5}\n", NULL},
    {"composition/inert-is-mended", FAMILY "\\DefineTextCompositionVariant{\\'}{T1R}{zzz}{}{it}{C}{5}\n",
     SLOT(ITALIC, "\\'", "C", 5), FAMILY "\\DefineTextSymbolVariant{\\\\'-C}{T1R}{zzz}{}{it}{5}\n", NULL},
    {"composition/uncomposed", FAMILY, BUILT(ITALIC, "\\'", "C"),
     FAMILY "\\DefineTextUncomposedVariant{\\'}{T1R}{zzz}{}{it}{C}\n", NULL},
    {"composition/fixed", FAMILY, BUILT(ITALIC, "\\\"", "a"), NULL, "edit-not-variable"},
    {"accent/before-its-compositions", FAMILY CARON_C, VARIANT(ITALIC, "\\v", NULL, TC_FORM_ACCENT, 8, NULL),
     FAMILY "\\DefineTextAccentVariant{\\v}{T1R}{zzz}{}{it}{8}\n" CARON_C, "edit-hides-compositions"},

    {"macro/comment", FAMILY, MACRO(ITALIC, "\\L", NULL, "L%"), NULL, "edit-invalid"},
    {"macro/stray-brace", FAMILY, MACRO(ITALIC, "\\L", NULL, "L}{"), NULL, "edit-invalid"},
    {"macro/parameter-of-a-letter", FAMILY, MACRO(ITALIC, "\\v", "C", "#1"), NULL, "edit-invalid"},
    {"variable/in-fd", FAMILY, VARIABLE("\\ss", NULL), NULL, "edit-invalid"},
};

#define ENCODING "\\DeclareFontEncoding{LZV}{}{}\n"
#define RELAXED ENCODING "\\SetEncodingSearchPath{LZV}{" OWN COMMON "}\n"
#define USUAL_PATH                                                                                           \
    "\\SetEncodingSearchPath{LZV}{\n   {\\cf@encoding/\\f@family/\\f@series/\\f@shape}\n"                    \
    "   {\\cf@encoding/\\f@family/?/\\f@shape}\n   " OWN "\n   " COMMON "\n}\n"
#define VARIABLE_V "\\DeclareTextVariableAccent{\\v}{LZV}{7}\n"
#define UMLAUT "\\DeclareTextAccent{\\\"}{LZV}{4}\n\\DeclareTextComposite{\\\"}{LZV}{a}{228}\n"
#define VARIABLE_A "\\DeclareVariableTextComposition{\\\"}{LZV}{a}\n"
#define VARIABLE_SS(slot) "\\DeclareTextVariableSymbol{\\ss}{LZV}{" slot "}\n"

static const TcEditCase def_cases[] = {
    {"variable/first-gets-a-path", ENCODING "\\DeclareTextSymbol{\\ss}{LZV}{255}\n", VARIABLE("\\ss", NULL),
     ENCODING USUAL_PATH VARIABLE_SS("255"), "edit-needs-relenc"},
    {"variable/composition", RELAXED UMLAUT, VARIABLE("\\\"", "a"), RELAXED UMLAUT VARIABLE_A, NULL},
    {"variable/already", RELAXED UMLAUT VARIABLE_A, VARIABLE("\\\"", "a"), RELAXED UMLAUT VARIABLE_A, NULL},
    {"variable/loop-is-mended", RELAXED UMLAUT VARIABLE_A VARIABLE_A, VARIABLE("\\\"", "a"),
     RELAXED UMLAUT VARIABLE_A, NULL},
    {"variable/letter-of-a-pathless-accent", ENCODING VARIABLE_V, VARIABLE("\\v", "C"),
     ENCODING USUAL_PATH VARIABLE_V, NULL},
    {"variable/no-accent", RELAXED, VARIABLE("\\v", "C"), NULL, "edit-no-accent"},
    {"default/changed", RELAXED VARIABLE_SS("255"), SLOT("LZV/?/?/?", "\\ss", NULL, 25),
     RELAXED VARIABLE_SS("25"), NULL},
    {"default/stays", RELAXED VARIABLE_SS("255"), NO_VARIANT("LZV/?/?/?", "\\ss", NULL), NULL,
     "edit-default"},
    {"path/removed", RELAXED VARIABLE_SS("255"), NO_PATH("LZV"), ENCODING VARIABLE_SS("255"), "edit-no-path"},
};

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    tc_editing_add_cases(TC_KIND_FD, fd_cases, G_N_ELEMENTS(fd_cases));
    tc_editing_add_cases(TC_KIND_DEF, def_cases, G_N_ELEMENTS(def_cases));
    return g_test_run();
}
