/* Setting up the language, and its messages to the user. */
#include "fontinst/language.h"

#include <glib/gi18n-lib.h>

#define FONTINST_VERSION "1.933"

static const char macros[] =
    "\\let\\then\\iffalse \\let\\Else\\else \\let\\Fi\\fi \\let\\begincomment\\iffalse \\let\\endcomment\\fi "
    "\\let\\x_relax\\relax \\let\\primitiveinput\\input \\newcount\\result \\newlinechar=10 "
    "\\def\\fontinstversion{" FONTINST_VERSION "}\\def\\messagebreak{ }\\def\\endfor(#1){}"
    "\\newif\\ifdirect \\directtrue \\newif\\ifwarningspecials \\warningspecialstrue "
    "\\def\\fontinstcc{\\catcode32=9 \\catcode13=9 \\catcode64=11 \\catcode95=11 \\catcode126=10 }"
    "\\def\\normalcc{\\catcode32=10 \\catcode13=5 \\catcode64=12 \\catcode95=8 \\catcode126=13 }";

static void run_needs_version(TcInvocation *call)
{
    g_autofree char *wanted = tc_tex_expand_to_text(call->tex, &call->arguments[0].tokens);
    if (g_ascii_strtod(wanted, NULL) > g_ascii_strtod(FONTINST_VERSION, NULL))
        tc_tex_report(call->tex, TC_WARNING, "fontinst-version", &call->token,
                      _("the file needs fontinst %s, and is read as version %s would"), wanted,
                      FONTINST_VERSION);
}

static void run_complaint(TcInvocation *call)
{
    g_autofree char *sender = tc_tex_expand_to_text(call->tex, &call->arguments[0].tokens);
    g_autofree char *text = tc_tex_expand_to_text(call->tex, &call->arguments[1].tokens);
    tc_tex_report(call->tex, call->operand, call->operand == TC_ERROR ? "file-error" : "file-warning",
                  &call->token, "%s: %s", sender, text);
}

TcFontinst *tc_fontinst_new(const TcReadOptions *options, TcDiagnostics *diagnostics)
{
    static const TcCommand commands[] = {
        {"needsfontinstversion", TC_ACTION, 1, run_needs_version, 0},
        {"needsTeXextension", TC_ACTION, 2, tc_tex_ignore, 0},
        {"tempfileprefix", TC_ACTION, 1, tc_tex_ignore, 0},
        {"fontinsterror", TC_ACTION, 3, run_complaint, TC_ERROR},
        {"fontinstwarning", TC_ACTION, 2, run_complaint, TC_WARNING},
        {"fontinstwarningnoline", TC_ACTION, 2, run_complaint, TC_WARNING},
        {"fontinstinfo", TC_ACTION, 2, tc_tex_ignore, 0},
        {"comment", TC_EXPANDABLE, 1, tc_tex_ignore, 0},
    };
    TcFontinst *fontinst = g_new0(TcFontinst, 1);
    fontinst->tex = tc_tex_new(TC_FORMAT_PLAIN, options, diagnostics);
    fontinst->noted = g_hash_table_new(NULL, NULL);
    for (TcVariableKind kind = 0; kind < TC_VARIABLE_KINDS; kind++)
        fontinst->names[kind] = g_ptr_array_new_with_free_func(g_free);

    tc_tex_add_commands(fontinst->tex, commands, G_N_ELEMENTS(commands), fontinst);
    tc_tex_add_macros(fontinst->tex, macros);
    fontinst->result = tc_tex_symbol(fontinst->tex, "result");
    tc_fontinst_install_variables(fontinst);
    tc_fontinst_install_expressions(fontinst);
    tc_fontinst_install_flow(fontinst);
    return fontinst;
}

void tc_fontinst_free(TcFontinst *fontinst)
{
    for (TcVariableKind kind = 0; kind < TC_VARIABLE_KINDS; kind++)
        g_ptr_array_unref(fontinst->names[kind]);
    g_hash_table_unref(fontinst->noted);
    tc_tex_free(fontinst->tex);
    g_free(fontinst);
}
