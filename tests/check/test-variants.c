/* The checks of relenc's declarations. Real LaTeX confirms each fault, and each mended file. */
#include "check/variant.h"
#include "support/support.h"

/* Lines 1 to 3 of each .def file, and line 1 of each .fd file. */
#define ENCODING                                                                                             \
    "\\DeclareFontEncoding{LZV}{}{}\\DeclareFontSubstitution{LZV}{zvd}{m}{n}"                                \
    "\\DeclareFontFamily{LZV}{zvd}{}\\DeclareFontShape{LZV}{zvd}{m}{n}{<->ecbx1000}{}\n"
#define PATH "\\SetEncodingSearchPath{LZV}{{\\cf@encoding/\\f@family/?/?}{\\cf@encoding/?/?/?}}\n"
#define COMMANDS                                                                                             \
    "\\DeclareTextSymbol{\\i}{LZV}{`I}\\DeclareTextVariableSymbol{\\zz}{LZV}{`Z}"                            \
    "\\DeclareTextVariableAccent{\\v}{LZV}{`V}\\DeclareTextAccent{\\'}{LZV}{`A}\n"
#define DEF ENCODING PATH COMMANDS
#define FD "\\DeclareFontFamily{LZV}{zva}{}\\DeclareFontShape{LZV}{zva}{m}{n}{<->ecrm1000}{}\n"
#define COMPOSITION "\\DeclareTextComposite{\\'}{LZV}{c}{`C}\n\\DeclareVariableTextComposition{\\'}{LZV}{c}\n"

typedef struct {
    const char *name;
    const char *def, *fd; /* with no .fd text, the .def file is the one to check */
    const char *finding;  /* its code and line */
    const char *advice;   /* a part of its message */
    const char *use;
    const char *before, *after; /* the characters that LaTeX sets, or "error" or "loop" */
    const char *by_hand;        /* the file as the advice has it, where no fix is offered */
} Case;

static const Case cases[] = {
    {"inert", DEF COMPOSITION, FD "\\DefineTextCompositionVariant{\\'}{LZV}{zva}{}{}{c}{88}\n",
     "variant-inert@2", "\\DefineTextSymbolVariant{\\\\'-c}{LZV}{zva}{}{}{88}", "\\'c", "C", "X", NULL},
    {"inert-command", DEF COMPOSITION "\\DefineTextCompositionVariantCommand{\\'}{LZV}{zva}{}{}{c}{xy}\n",
     NULL, "variant-inert@6", "\\DefineTextCommandVariant{\\\\'-c}{LZV}{zva}{}{}{xy}", "\\'c", "C", "xy",
     NULL},
    {"inert-accent", DEF, FD "\\DefineTextCompositionVariant{\\v}{LZV}{zva}{}{}{c}{88}\n", "variant-inert@2",
     "\\DefineTextVariantComposition{\\v}{LZV}{zva}{}{}{c}{88}", "\\v c", "Vc", "X", NULL},
    {"repeated", DEF COMPOSITION "\\DeclareVariableTextComposition{\\'}{LZV}{c}\n", NULL, "variant-loop@6",
     "without this line", "\\'c", "loop", "C", NULL},
    {"provided-first", DEF "\\ProvideTextVariableCommand{\\zy}{LZV}{y}\n", NULL, "variable-provided-first@4",
     "\\DeclareTextVariableCommand", "\\zy", "error", "y", NULL},
    {"command-argument", DEF, FD "\\DefineTextVariantComposition{\\v}{LZV}{zva}{}{}{\\i}{88}\n",
     "variant-command-argument@2", "{LZV}{zva}{}{}{\\@backslashchar i}{88}", "\\v\\i", "error", "X", NULL},
    {"command-argument-declared",
     DEF "\\DeclareTextComposite{\\'}{LZV}{\\i}{88}\n\\DeclareVariableTextComposition{\\'}{LZV}{\\i}\n", NULL,
     "variant-command-argument@5", "{\\'}{LZV}{\\string\\i}", "\\'\\i", "error", "X", NULL},
    {"command-argument-uncomposed",
     DEF "\\DeclareTextComposite{\\'}{LZV}{\\i}{88}\\DeclareVariableTextComposition{\\'}{LZV}{\\string\\i}\n",
     FD "\\DefineTextUncomposedVariant{\\'}{LZV}{zva}{}{}{\\i}\n", "variant-command-argument@2",
     "\\DefineTextCommandVariant{\\\\'-\\@backslashchar i}{LZV}{zva}{}{}{\\add@accent{65}{\\i}}", "\\'\\i",
     "error", "AI", NULL},
    {"lost-option", DEF, FD "\\NewTextCommandVariant{\\zz}{LZV}{zva}{}{}[1][d]{#1}\n",
     "variant-lost-option@2", "{\\escapechar=92\\relax", "\\zz x", "error", "dx",
     FD "{\\escapechar=92\\relax\\NewTextCommandVariant{\\zz}{LZV}{zva}{}{}[1][d]{#1}}\n"},
    {"in-fd", DEF, FD "\\DeclareTextVariableSymbol{\\zy}{LZV}{88}\n", "variable-in-fd@2", ".def file", "\\zy",
     "error", NULL, NULL},
    {"not-variable", DEF "\\DefineTextSymbolVariant{\\i}{LZV}{zva}{}{}{88}\n", NULL, "not-variable@4",
     "\\DeclareTextVariableSymbol", "\\i", "I", "X",
     DEF "\\DeclareTextVariableSymbol{\\i}{LZV}{`I}\\DefineTextSymbolVariant{\\i}{LZV}{zva}{}{}{88}\n"},
    {"wrong-role", DEF COMPOSITION, FD "\\DefineTextVariantComposition{\\'}{LZV}{zva}{}{}{c}{88}\n",
     "variant-hidden@2", "\\DefineTextSymbolVariant{\\\\'-c}", "\\'c", "C", "X", NULL},
    {"hidden",
     DEF "\\DeclareTextComposite{\\v}{LZV}{c}{`C}\n\\DefineTextVariantComposition{\\v}{LZV}{}{}{}{c}{88}\n",
     NULL, "variant-hidden@5", "\\DeclareVariableTextComposition{\\v}{LZV}{c}", "\\v c", "C", "X",
     DEF "\\DeclareTextComposite{\\v}{LZV}{c}{`C}\\DeclareVariableTextComposition{\\v}{LZV}{c}\n"
         "\\DefineTextSymbolVariant{\\\\v-c}{LZV}{}{}{}{88}\n"},
    {"dropped", DEF,
     FD
     "\\DefineTextVariantComposition{\\v}{LZV}{zva}{}{}{c}{88}\n\\DefineTextAccentVariant{\\v}{LZV}{zva}{}{}{87}\n",
     "variant-dropped@2", "after that definition", "\\v c", "Wc", "X", NULL},
    {"unreached", DEF, FD "\\DefineTextSymbolVariant{\\zz}{LZV}{zva}{m}{}{88}\n", "variant-unreached@2",
     "{\\cf@encoding/\\f@family/\\f@series/?}", "\\zz", "Z", "X", NULL},
    {"overtaken",
     ENCODING "\\SetEncodingSearchPath{LZV}{{\\cf@encoding/?/?/?}{\\cf@encoding/?/?/\\f@shape}}\n" COMMANDS
              "\\DefineTextSymbolVariant{\\zz}{LZV}{}{}{n}{88}\n",
     NULL, "variant-unreached@4", "finds LZV/?/?/?\\zz first", "\\zz", "Z", "X", NULL},
    {"no-path", ENCODING COMMANDS, NULL, "no-search-path@2", "\\SetEncodingSearchPath", "\\zz", "error", "Z",
     NULL},
    {"no-definition", DEF "\\DeclareTextVariableCommandNoDefault{\\zy}{LZV}\n", NULL, "no-variant@4", "\\zy",
     "\\zy", "error", NULL, NULL},
    {"circular", DEF, FD "\\SetFamilySearchPath{LZV}{zva}{{\\RE@convert@nfss{LZV}}{\\cf@encoding/?/?/?}}\n",
     "path-loop@2", "without this block", "\\zz", "loop", "Z", NULL},
    {"family-without-defaults", DEF, FD "\\SetFamilySearchPath{LZV}{zva}{{LZV/zva/?/?}}\n", "no-variant@2",
     "\\zz and 1 other variable command,", "\\zz", "error", "Z", NULL},
    {"family-without-one", DEF,
     FD "\\SetFamilySearchPath{LZV}{zva}{{LZV/zva/?/?}}\\DefineTextSymbolVariant{\\zz}{LZV}{zva}{}{}{88}\n",
     "no-variant@2", "no definition of \\v, so", "\\zz\\v c", "error", "XVc", NULL},
    {"unbraced", DEF, FD "\\SetFamilySearchPath{LZV}{zva}{\\cf@encoding/?/?/?}\n", "path-unbraced@2",
     "braces", "\\v c", "loop", "Vc", FD "\\SetFamilySearchPath{LZV}{zva}{{\\cf@encoding/?/?/?}}\n"},
};

static char *ask_latex(TcScratch *scratch, const char *use)
{
    g_autofree char *job = g_strdup_printf(
        "\\documentclass{article}\\usepackage{relenc}\\usepackage[LZV,OT1]{fontenc}\\makeatletter\n"
        "\\newcount\\rounds \\def\\tally{\\advance\\rounds1 \\ifnum\\rounds>99 \\errmessage{endless}\\fi}\n"
        "\\let\\plain\\RE@text@variable \\def\\RE@text@variable{\\tally\\plain}\n"
        "\\let\\composed\\RE@text@comp@variable \\def\\RE@text@comp@variable{\\tally\\composed}\n"
        "\\begin{document}\\showoutput\\shipout\\hbox{\\usefont{LZV}{zva}{m}{n}%s}\\end{document}\n",
        use);
    tc_scratch_write(scratch, "job.tex", job);
    const int status = tc_scratch_run(
        scratch, (const char *[]){"latex", "-interaction=batchmode", "-halt-on-error", "job", NULL}, NULL,
        NULL);
    g_autofree char *log = tc_scratch_read(scratch, "job.log");
    if (status != 0)
        return g_strdup(strstr(log, "! endless") ? "loop" : "error");
    static const char font[] = ".\\LZV/zva/m/n/10 ";
    GString *characters = g_string_new(NULL);
    for (const char *at = strstr(log, font); at; at = strstr(at + 1, font))
        g_string_append_c(characters, at[strlen(font)]);
    return g_string_free(characters, FALSE);
}

static void assert_latex_sets(TcScratch *scratch, const char *use, const char *expected)
{
    g_autofree char *found = ask_latex(scratch, use);
    g_assert_cmpstr(found, ==, expected);
}

static TcFindings *check(const TcModel *model, const char *expected)
{
    TcFindings *findings = tc_findings_new();
    tc_check_variants(model, findings);
    g_autoptr(GString) summary = g_string_new(NULL);
    for (guint index = 0; index < tc_findings_length(findings); index++) {
        const TcDiagnostic *found = &tc_findings_get(findings, index)->diagnostic;
        g_string_append_printf(summary, "%s%s@%u", index ? " " : "", found->code, tc_span_line(found->span));
    }
    g_assert_cmpstr(summary->str, ==, expected);
    return findings;
}

static char *apply_fix(TcModel *model, const TcFinding *finding)
{
    g_autoptr(TcEdit) edit = tc_edit_plan_all(model, finding->fix, finding->fix_length, tc_test_options());
    if (!edit->result)
        g_error("%s", tc_diagnostics_get(edit->diagnostics, 0)->message);
    return g_strndup(edit->result->source->data, edit->result->source->size);
}

static void test_case(gconstpointer data)
{
    const Case *item = data;
    const char *name = item->fd ? "lzvzva.fd" : "lzvenc.def";
    const TcKind kind = item->fd ? TC_KIND_FD : TC_KIND_DEF;
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    tc_scratch_write(scratch, item->fd ? "lzvenc.def" : "lzvzva.fd", item->fd ? item->def : FD);
    g_autoptr(TcSource) source = tc_scratch_source(scratch, name, item->fd ? item->fd : item->def);
    g_autoptr(TcModel) model = tc_model_read(kind, source, tc_test_options());
    g_autoptr(TcFindings) findings = check(model, item->finding);
    const TcFinding *finding = tc_findings_get(findings, 0);
    tc_assert_contains(finding->diagnostic.message, item->advice);
    g_assert_cmpuint(tc_diagnostics_length(model->diagnostics), ==, finding->from_reader);
    assert_latex_sets(scratch, item->use, item->before);
    g_assert_cmpint(finding->fix_title != NULL, ==, item->after && !item->by_hand);
    if (!item->after)
        return;

    g_autofree char *text = item->by_hand ? g_strdup(item->by_hand) : apply_fix(model, finding);
    g_autoptr(TcSource) mended = tc_scratch_source(scratch, name, text);
    g_autoptr(TcModel) sound = tc_model_read(kind, mended, tc_test_options());
    tc_assert_diagnostics(sound->diagnostics, "");
    tc_findings_free(check(sound, ""));
    assert_latex_sets(scratch, item->use, item->after);
}

static void assert_sound(TcKind kind, TcSource *source, guint variants)
{
    g_autoptr(TcModel) model = tc_model_read(kind, source, tc_test_options());
    tc_assert_diagnostics(model->diagnostics, "");
    tc_findings_free(check(model, ""));
    g_assert_cmpuint(model->latex->variants->len, >=, variants);
}

static void test_sound_files(void)
{
    g_autoptr(TcSource) def = tc_lookup_load(tc_test_lookup(), "t1renc.def", NULL, NULL);
    g_autoptr(TcSource) fd = tc_lookup_load(tc_test_lookup(), "t1rzcm.fd", NULL, NULL);
    assert_sound(TC_KIND_DEF, def, 40);
    assert_sound(TC_KIND_FD, fd, 7);

    /* Without the encoding's file, nothing can be said against a variant. */
    g_autoptr(TcSource) alone =
        tc_source_new_from_text("lzvzva.fd", FD "\\DefineTextUncomposedVariant{\\'}{LZV}{zva}{}{}{c}\n"
                                                "\\DefineTextSymbolVariant{\\zz}{LZV}{zva}{b}{}{1}\n");
    assert_sound(TC_KIND_FD, alone, 2);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autofree char *name = g_strconcat("/variants/", cases[index].name, NULL);
        g_test_add_data_func(name, &cases[index], test_case);
    }
    g_test_add_func("/variants/sound-files", test_sound_files);
    return g_test_run();
}
