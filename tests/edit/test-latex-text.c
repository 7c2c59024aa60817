/* The very text that edits of .fd and .def files give. */
#include "edit/editing.h"

/* clang-format off */
#define SET_SHAPE(name, sizes) {.operation = TC_EDIT_SET_SHAPE, .shape = "T1/x/" name, .spec = (sizes)}
#define REMOVE_SHAPE(name) {.operation = TC_EDIT_REMOVE_SHAPE, .shape = "T1/x/" name}
#define SET_SYMBOL(name, number) {.operation = TC_EDIT_SET_SYMBOL, .command = (name), .slot = (number)}
#define SET_ACCENT(name, number) {.operation = TC_EDIT_SET_ACCENT, .command = (name), .slot = (number)}
#define SET_COMPOSITE(name, letter, number) \
    {.operation = TC_EDIT_SET_COMPOSITE, .command = (name), .argument = (letter), .slot = (number)}
#define REMOVE_COMMAND(name, letter) {.operation = TC_EDIT_REMOVE_COMMAND, .command = (name), .argument = (letter)}

#define FAMILY "\\DeclareFontFamily{T1}{x}{}\n"
#define SHAPE(name, rest) "\\DeclareFontShape{T1}{x}" name rest "\n"
#define MAKER FAMILY "\\def\\two#1{\\DeclareFontShape{T1}{x}{#1}{n}{<->a}{\\relax}\\DeclareFontShape{T1}{x}{#1}{it}{<->b}{}}\n"
#define ONE FAMILY "\\def\\one#1#2{\\DeclareFontShape{T1}{x}{#1}{n}{<->a}{#2}}\n"

static const TcEditCase fd_cases[] = {
    {"replace", FAMILY SHAPE("{m}{n}", "{% why\n  <-> a\n}{\\relax}"), SET_SHAPE("m/n", "<5> b"),
     FAMILY SHAPE("{m}{n}", "{% why\n  <5> b\n}{\\relax}"), NULL},
    {"same", FAMILY SHAPE("{m}{n}", "{<->  a}{}"), SET_SHAPE("m/n", "<-> a"), FAMILY SHAPE("{m}{n}", "{<->  a}{}"), NULL},
    {"add-to-series",
     FAMILY "  " SHAPE("{m}{n}", "% why\n    { <-> a }{\\relax}") SHAPE("{b}{n}", "{<->b}{}"), SET_SHAPE("m/it", "<-> c"),
     FAMILY "  " SHAPE("{m}{n}", "% why\n    { <-> a }{\\relax}") "  " SHAPE("{m}{it}", "%\n    { <-> c }{}")
     SHAPE("{b}{n}", "{<->b}{}"), NULL},
    {"add-before-end", FAMILY "\\iffalse\n\\endinput\n\\fi\n\\endinput\n", SET_SHAPE("m/n", "<->a"),
     FAMILY "\\iffalse\n\\endinput\n\\fi\n" SHAPE("{m}{n}", "{<->a}{}") "\\endinput\n", NULL},
    {"add-family", "% only", SET_SHAPE("m/n", "<->a"), "% only\n" FAMILY SHAPE("{m}{n}", "{<->a}{}"), NULL},
    {"usual-series", FAMILY SHAPE("{c}{n}", "{<->a}{}"), SET_SHAPE("mc/n", "<->b"), FAMILY SHAPE("{c}{n}", "{<->b}{}"), NULL},
    {"override", MAKER "\\two{m}\n\\two{b}\n", SET_SHAPE("m/n", "<->c"),
     MAKER "\\two{m}\n" SHAPE("{m}{n}", "{<->c}{\\relax}") "\\two{b}\n", NULL},
    {"unknown-options", ONE "\\one{m}{\\relax}\n", SET_SHAPE("m/n", "<->c"), NULL, "edit-macro"},
    {"scale-lost", FAMILY "\\def\\s{[2]}" SHAPE("{m}{n}", "{<->\\s a}{}"), SET_SHAPE("m/n", "<->b"),
     FAMILY "\\def\\s{[2]}" SHAPE("{m}{n}", "{<->b}{}"), "edit-macro-lost"},
    {"scale-kept", FAMILY "\\def\\s{[2]}" SHAPE("{m}{n}", "{<->a}{}"), SET_SHAPE("m/n", "<->\\s b"),
     FAMILY "\\def\\s{[2]}" SHAPE("{m}{n}", "{<->\\s b}{}"), NULL},
    {"unknown-macro", FAMILY SHAPE("{m}{n}", "{<->a}{}"), SET_SHAPE("m/n", "<->\\s b"), NULL, "edit-unsafe"},
    {"braces", FAMILY, SET_SHAPE("m/n", "<->a}{}%"), NULL, "edit-invalid"},
    {"no-sizes", FAMILY, SET_SHAPE("m/n", "cmr10"), NULL, "edit-invalid"},
    {"remove", FAMILY "% above\n" SHAPE("{m}{n}", "\n {<->a}{} % beside") "% below\n", REMOVE_SHAPE("m/n"),
     FAMILY "% above\n% below\n", NULL},
    {"remove-twice-declared", FAMILY SHAPE("{m}{n}", "{<->a}{}") SHAPE("{m}{n}", "{<->b}{}"), REMOVE_SHAPE("m/n"), FAMILY, NULL},
    {"remove-call", ONE "\\one{m}{}\n\\one{b}{}\n", REMOVE_SHAPE("m/n"), ONE "\\one{b}{}\n", NULL},
    {"remove-half-a-call", MAKER "\\two{m}\n", REMOVE_SHAPE("m/n"), NULL, "edit-macro"},
    {"remove-absent", FAMILY, REMOVE_SHAPE("m/n"), FAMILY, NULL},
};

#define HEAD "\\DeclareFontEncoding{LX}{}{}\n"
#define SYMBOL(name, slot) "\\DeclareTextSymbol{" name "}{LX}{" slot "}\n"
#define ACCENT(name, slot) "\\DeclareTextAccent{" name "}{LX}{" slot "}\n"
#define COMPOSITE(name, letter, slot) "\\DeclareTextComposite{" name "}{LX}{" letter "}{" slot "}\n"
#define PAIR HEAD "\\def\\pair{\\DeclareTextSymbol\\a{LX}1\\DeclareTextAccent\\b{LX}2\\DeclareTextComposite\\b{LX}x3}\n\\pair\n"
#define INPUT HEAD "\\input ot1enc.def\n"

static const TcEditCase def_cases[] = {
    {"keep-radix", HEAD SYMBOL("\\a", "\"1F"), SET_SYMBOL("\\a", 171), HEAD SYMBOL("\\a", "\"AB"), NULL},
    {"no-braces", HEAD "\\DeclareTextSymbol\\a{LX}1\n", SET_SYMBOL("\\a", 20), HEAD "\\DeclareTextSymbol\\a{LX}{20}\n", NULL},
    {"add-by-slot", HEAD SYMBOL("\\a", "'1") SYMBOL("\\c", "'20"), SET_SYMBOL("\\b", 8),
     HEAD SYMBOL("\\a", "'1") SYMBOL("\\b", "'10") SYMBOL("\\c", "'20"), NULL},
    {"add-like-kin", HEAD "\\DeclareTextSymbol\\a \\LastDeclaredEncoding {1}\n", SET_SYMBOL("\\b", 2),
     HEAD "\\DeclareTextSymbol\\a \\LastDeclaredEncoding {1}\n\\DeclareTextSymbol\\b \\LastDeclaredEncoding {2}\n", NULL},
    {"command-to-symbol", HEAD "\\DeclareTextCommand{\\a}{LX}[1]\n {{#1}\\}}\n", SET_SYMBOL("\\a", 1), HEAD SYMBOL("\\a", "1"), NULL},
    {"composite-by-accent", HEAD ACCENT("\\a", "1") ACCENT("\\b", "2") COMPOSITE("\\a", "x", "3") COMPOSITE("\\b", "x", "4"),
     SET_COMPOSITE("\\a", "\\i", 5),
     HEAD ACCENT("\\a", "1") ACCENT("\\b", "2") COMPOSITE("\\a", "x", "3") COMPOSITE("\\a", "\\i", "5") COMPOSITE("\\b", "x", "4"), NULL},
    {"composite-after-accent", HEAD ACCENT("\\a", "1") COMPOSITE("\\a", "x", "3") ACCENT("\\b", "2"), SET_COMPOSITE("\\b", "x", 4),
     HEAD ACCENT("\\a", "1") COMPOSITE("\\a", "x", "3") ACCENT("\\b", "2") COMPOSITE("\\b", "x", "4"), NULL},
    {"accent-before-composites", HEAD COMPOSITE("\\a", "x", "3"), SET_ACCENT("\\a", 1),
     HEAD ACCENT("\\a", "1") COMPOSITE("\\a", "x", "3"), NULL},
    {"composite-alone", HEAD, SET_COMPOSITE("\\a", "x", 3), HEAD COMPOSITE("\\a", "x", "3"), "edit-no-accent"},
    {"override", PAIR, SET_SYMBOL("\\a", 9), PAIR SYMBOL("\\a", "9"), NULL},
    {"override-would-lose-composites", PAIR, SET_ACCENT("\\b", 9), NULL, "edit-macro"},
    {"override-input", INPUT, {.operation = TC_EDIT_SET_SYMBOL, .encoding = "OT1", .command = "\\ss", .slot = 9},
     INPUT "\\DeclareTextSymbol{\\ss}{OT1}{9}\n", NULL},
    {"remove-from-input", INPUT, {.operation = TC_EDIT_REMOVE_COMMAND, .encoding = "OT1", .command = "\\.", .argument = "i"},
     NULL, "edit-elsewhere"},
    {"remove-twice-declared", HEAD SYMBOL("\\a", "1") SYMBOL("\\a", "2"), REMOVE_COMMAND("\\a", NULL), HEAD, NULL},
    {"undeclare", PAIR, REMOVE_COMMAND("\\a", NULL), PAIR "\\UndeclareTextCommand{\\a}{LX}\n", NULL},
    {"remove-composite-of-macro", PAIR, REMOVE_COMMAND("\\b", "x"), NULL, "edit-macro"},
    {"swap", HEAD SYMBOL("\\a", "1") ACCENT("\\b", "2") COMPOSITE("\\b", "x", "1"), SWAP(1, 2),
     HEAD SYMBOL("\\a", "2") ACCENT("\\b", "1") COMPOSITE("\\b", "x", "2"), NULL},
    {"swap-with-empty", HEAD SYMBOL("\\a", "1"), SWAP(7, 1), HEAD SYMBOL("\\a", "7"), NULL},
    {"move-from-macro", PAIR SYMBOL("\\c", "3"), MOVE(3, 9), PAIR SYMBOL("\\c", "9") COMPOSITE("\\b", "x", "9"), NULL},
    {"move-to-occupied", HEAD SYMBOL("\\a", "1") SYMBOL("\\b", "2"), MOVE(1, 2), NULL, "edit-occupied"},
    {"move-empty", HEAD, MOVE(1, 2), NULL, "edit-empty"},
    {"clear", HEAD SYMBOL("\\a", "1") SYMBOL("\\b", "2") SYMBOL("\\c", "1"), CLEAR(1), HEAD SYMBOL("\\b", "2"), NULL},
    {"bad-command", HEAD, SET_SYMBOL("\\a}\\b", 1), NULL, "edit-invalid"},
    {"no-encoding", "", SET_SYMBOL("\\a", 1), NULL, "edit-invalid"},
};
/* clang-format on */

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    tc_editing_add_cases(TC_KIND_FD, fd_cases, G_N_ELEMENTS(fd_cases));
    tc_editing_add_cases(TC_KIND_DEF, def_cases, G_N_ELEMENTS(def_cases));
    return g_test_run();
}
