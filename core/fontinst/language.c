/* Setting up the language, and its messages to the user. */
#include "fontinst/language.h"

#include "fontinst/metrics/reading.h"
#include "tex/host.h"

#include <glib/gi18n-lib.h>

#define FONTINST_VERSION "1.933"

static const char macros[] =
    "\\let\\then\\iffalse \\let\\Else\\else \\let\\Fi\\fi \\let\\begincomment\\iffalse \\let\\endcomment\\fi "
    "\\let\\x_relax\\relax \\let\\primitiveinput\\input \\newcount\\result \\newlinechar=10 "
    "\\def\\fontinstversion{" FONTINST_VERSION "}\\def\\messagebreak{ }\\def\\endfor(#1){}"
    "\\def\\skip_header{\\def\\relax{\\let\\relax\\x_relax \\iffalse}}\\def\\end_header{\\let\\relax\\x_relax}"
    "\\let\\carried_register\\relax "
    "\\newif\\ifdirect \\directtrue \\newif\\ifwarningspecials \\warningspecialstrue "
    "\\def\\fontinstcc{\\catcode32=9 \\catcode13=9 \\catcode64=11 \\catcode95=11 \\catcode126=10 }"
    "\\def\\normalcc{\\catcode32=10 \\catcode13=5 \\catcode64=12 \\catcode95=8 \\catcode126=13 }";

void tc_fontinst_load_package(TcFontinst *fontinst, TcPackage package)
{
    tc_tex_define(fontinst->tex, fontinst->own.packages[package], (TcMeaning){.kind = TC_MATH_CONSTANT}, 0);
}

gboolean tc_fontinst_has_package(const TcFontinst *fontinst, TcPackage package)
{
    return tc_tex_meaning(fontinst->tex, fontinst->own.packages[package]).kind == TC_MATH_CONSTANT;
}

/* What these packages define is built in, and their own text needs fontinst's insides. This is their first
 * command. */
static void skip_built_in_package(TcInvocation *call)
{
    g_autofree char *file = g_path_get_basename(tc_tex_span(call->tex, &call->token).source->name);
    if (g_str_equal(file, "bbox.sty")) {
        tc_fontinst_load_package(call->context, TC_PACKAGE_BOXES);
    } else if (g_str_equal(file, "multislot.sty")) {
        tc_fontinst_load_package(call->context, TC_PACKAGE_MULTISLOT);
        tc_tokens_append(&call->output, tc_token_like(&call->token, TC_CAT_CONTROL,
                                                      tc_tex_symbol(call->tex, "multislot_commands")));
    } else {
        return;
    }
    tc_tokens_append(&call->output,
                     tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_primitive(call->tex, "endinput")));
}

static void run_needs_version(TcInvocation *call)
{
    skip_built_in_package(call);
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

static void set_up(TcFontinst *fontinst)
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
    fontinst->tex = tc_tex_new(TC_FORMAT_PLAIN, fontinst->options, fontinst->diagnostics);
    tc_tex_add_commands(fontinst->tex, commands, G_N_ELEMENTS(commands), fontinst);
    tc_tex_add_macros(fontinst->tex, macros);
    fontinst->own.result = tc_tex_symbol(fontinst->tex, "result");
    for (TcPackage package = 0; package < TC_PACKAGES; package++)
        fontinst->own.packages[package] = tc_tex_add_variable(fontinst->tex);
    fontinst->own.journal_length = tc_tex_add_variable(fontinst->tex);
    tc_fontinst_install_variables(fontinst);
    tc_fontinst_install_expressions(fontinst);
    tc_fontinst_install_flow(fontinst);
    tc_fontinst_install_encoding(fontinst);
    tc_fontinst_install_slotting(fontinst);
    tc_fontinst_install_metrics(fontinst);
}

TcFontinst *tc_fontinst_new(TcMetrics *base, TcSource *source, TcMissing missing,
                            const TcReadOptions *options, TcDiagnostics *diagnostics)
{
    TcFontinst *fontinst = g_new0(TcFontinst, 1);
    fontinst->options = options;
    fontinst->diagnostics = diagnostics;
    fontinst->missing = missing;
    fontinst->noted = g_hash_table_new(NULL, NULL);
    for (TcVariableKind kind = 0; kind < TC_VARIABLE_KINDS; kind++)
        fontinst->names[kind] = g_ptr_array_new_with_free_func(g_free);
    if (base)
        tc_definitions_restore(base->definitions, fontinst);
    else
        set_up(fontinst);
    fontinst->encoding = tc_etx_reading_new(fontinst, source);
    fontinst->metrics = tc_metrics_reading_new(fontinst, base, source);
    tc_reading_commit(fontinst);
    if (base)
        tc_fontinst_note_variables_of(fontinst, base);
    else
        tc_tex_read_preloads(fontinst->tex);
    return fontinst;
}

void tc_fontinst_free(TcFontinst *fontinst)
{
    for (TcVariableKind kind = 0; kind < TC_VARIABLE_KINDS; kind++)
        g_ptr_array_unref(fontinst->names[kind]);
    g_hash_table_unref(fontinst->noted);
    tc_tex_free(fontinst->tex);
    tc_etx_reading_free(fontinst->encoding);
    tc_metrics_reading_free(fontinst->metrics);
    g_free(fontinst);
}

void tc_fontinst_set_finder(TcFontinst *fontinst, TcFinder finder)
{
    fontinst->finder = finder;
    tc_tex_set_finder(fontinst->tex, finder);
}

TcSource *tc_fontinst_load(const TcFontinst *fontinst, const char *name, const TcSource *referrer,
                           GError **error)
{
    if (!fontinst->finder.find)
        return tc_lookup_load(fontinst->options->lookup, name, referrer, error);
    TcSource *source = fontinst->finder.find(fontinst->finder.context, name, error);
    return source ? tc_source_ref(source) : NULL;
}

void tc_fontinst_run(TcFontinst *fontinst, const TcTokens *tokens)
{
    tc_tex_open_tokens(fontinst->tex, tokens);
    tc_tex_run(fontinst->tex);
    tc_tex_close_tokens(fontinst->tex);
}

void tc_fontinst_input(TcInvocation *call, const char *name, const char *before)
{
    TcTex *tex = call->tex;
    const TcToken origin = tc_tex_derive(tex, &call->token);
    const TcToken after = tc_token_like(&origin, TC_CAT_CONTROL, tc_tex_symbol(tex, "end_header"));
    tc_tex_back(tex, &after);
    if (tc_tex_input(tex, name, &call->token))
        tc_tokens_append(&call->output, tc_token_like(&origin, TC_CAT_CONTROL, tc_tex_symbol(tex, before)));
}

void tc_fontinst_run_file(TcFontinst *fontinst, TcSource *source, const char *before)
{
    TcTex *tex = fontinst->tex;
    TcToken macro = {.category = TC_CAT_CONTROL, .code = tc_tex_symbol(tex, before)};
    tc_fontinst_run(fontinst, &(TcTokens){.items = &macro, .length = 1});
    tc_tex_push_file(tex, source);
    tc_tex_run(tex);
    /* The file may have had no \relax. */
    tc_tex_define(tex, tc_tex_symbol(tex, "relax"), tc_tex_meaning(tex, tc_tex_primitive(tex, "relax")), 0);
}
