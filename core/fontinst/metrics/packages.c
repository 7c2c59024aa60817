/* MTX files that read others: \inputmtx, packages and options. */
#include "fontinst/metrics/reading.h"

/* The first \relax of a file skips its header, up to \metrics. */
static const char macros[] = "\\let\\metrics\\relax \\outer\\def\\endmetrics{\\mtx_ending\\endinput}"
                             "\\def\\mtx_before{\\skip_header\\let\\metrics\\fi}"
                             "\\def\\ProvidesMtxPackage#1{\\expandafter\\let\\csname pack-#1\\endcsname P}"
                             "\\def\\declareencoding#1#2{\\expandafter\\edef\\csname enc-#1\\endcsname{#2}}";

static void input(TcInvocation *call, const char *stem)
{
    g_autofree char *name = g_strconcat(stem, ".mtx", NULL);
    tc_fontinst_input(call, name, "mtx_before");
}

static void run_input(TcInvocation *call)
{
    g_autofree char *stem = tc_tex_expand_to_text(call->tex, &call->arguments[0].tokens);
    input(call, stem);
}

static gboolean is_loaded(TcTex *tex, const char *package)
{
    g_autofree char *mark = g_strconcat("pack-", package, NULL);
    return tc_tex_is_set(tex, tc_tex_symbol(tex, mark));
}

static void run_input_package(TcInvocation *call)
{
    g_autofree char *package = tc_tex_expand_to_text(call->tex, &call->arguments[0].tokens);
    if (!is_loaded(call->tex, package))
        input(call, package);
}

static void run_use_packages(TcInvocation *call)
{
    TcTex *tex = call->tex;
    g_auto(TcArgument) file = {0};
    g_auto(TcArgument) list = {0};
    const gboolean one_file = tc_tex_read_optional(tex, &call->token, &file);
    if (!tc_tex_read_argument(tex, &call->token, NULL, 0, &list))
        return;

    g_auto(GStrv) packages = tc_fontinst_split(call->context, &list.tokens);
    for (char **package = packages; *package; package++) {
        if (!one_file) {
            /* One package may load the next, so each is tested when its turn comes. */
            g_auto(TcTokens) name = {0};
            tc_fontinst_append_word(&name, *package, &call->token);
            tc_tokens_append(&call->output, tc_token_like(&call->token, TC_CAT_CONTROL,
                                                          tc_tex_primitive(tex, "mtx_package")));
            tc_tokens_append_group(&call->output, &name, &call->token);
        } else if (!is_loaded(tex, *package)) {
            g_autofree char *stem = tc_tex_expand_to_text(tex, &file.tokens);
            input(call, stem);
            return;
        }
    }
}

static void run_if_option(TcInvocation *call)
{
    const TcFontinst *fontinst = call->context;
    g_auto(TcArgument) argument = {0};
    if (!tc_fontinst_read_test(call, &argument))
        return;
    g_autofree char *option = tc_tex_expand_to_text(call->tex, &argument.tokens);
    tc_tex_branch(call->tex, &call->token, g_strcmp0(fontinst->metrics->table->option, option) == 0);
}

static void run_ending(TcInvocation *call)
{
    const TcFontinst *fontinst = call->context;
    tc_fontinst_note_ending(call, &fontinst->metrics->ending);
}

void tc_reading_install_packages(TcFontinst *fontinst)
{
    static const TcCommand commands[] = {
        {"inputmtx", TC_ACTION, 1, run_input, 0},
        {"usemtxpackage", TC_ACTION, 0, run_use_packages, 0},
        {"mtx_package", TC_ACTION, 1, run_input_package, 0},
        {"mtx_ending", TC_ACTION, 0, run_ending, 0},
        {"ifoption", TC_EXPANDABLE, 0, run_if_option, 0},
        /* fontinst writes these into the files that it makes, for map files. */
        {"storemapdata", TC_EXPANDABLE, 3, tc_tex_ignore, 0},
        {"providepsencoding", TC_EXPANDABLE, 3, tc_tex_ignore, 0},
    };
    tc_tex_add_commands(fontinst->tex, commands, G_N_ELEMENTS(commands), fontinst);
    tc_tex_add_macros(fontinst->tex, macros);
    tc_tex_set_hint(fontinst->tex, "metrics", _("the file must have a \\relax before it"));
}
