/* relenc as a package. Its commands are always there, so its own file is passed over. */
#include "latex/relenc-private.h"

static const char version[] = "1999/01/23";

static void run_provides(TcInvocation *call)
{
    g_auto(TcArgument) option = {0};
    tc_tex_read_optional(call->tex, &call->token, &option);
    if (!g_str_equal(tc_nfss_argument(call, 0), "relenc"))
        return;
    if (!g_str_has_prefix(tc_relenc_spell(call->context, &option.tokens), version))
        tc_tex_report(call->tex, TC_WARNING, "not-followed", &call->token,
                      _("this version of relenc is not read; Typecase behaves like that of %s"), version);
    tc_tokens_append(&call->output,
                     tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_primitive(call->tex, "endinput")));
}

static void run_require(TcInvocation *call)
{
    g_auto(TcArgument) options = {0};
    g_auto(TcArgument) date = {0};
    TcArgument *names = &call->arguments[0];
    tc_tex_read_optional(call->tex, &call->token, &options);
    if (!tc_tex_read_argument(call->tex, &call->token, NULL, TC_FLAG_LONG, names)) {
        tc_argument_clear(names);
        return;
    }
    if (g_str_equal(tc_nfss_argument(call, 0), "relenc")) {
        tc_tex_read_optional(call->tex, &call->token, &date);
    } else {
        const TcSymbol original = tc_tex_primitive(call->tex, "RequirePackage");
        tc_tokens_append(&call->output, tc_token_like(&call->token, TC_CAT_CONTROL, original));
        tc_tokens_append_group(&call->output, &names->tokens, &call->token);
    }
    tc_argument_clear(names);
}

void tc_nfss_install_relenc(TcNfss *nfss)
{
    static const TcCommand commands[] = {
        {"ProvidesPackage", TC_ACTION, 1, run_provides, 0},
        {"RequirePackage", TC_ACTION, 0, run_require, 0},
    };
    tc_tex_add_commands(nfss->tex, commands, G_N_ELEMENTS(commands), nfss);
    tc_nfss_define(nfss, "ver@relenc.sty", version, TC_FLAG_GLOBAL);
    tc_relenc_install_paths(nfss);
    tc_relenc_install_search(nfss);
    tc_relenc_install_variables(nfss);
    tc_relenc_install_variants(nfss);
}
