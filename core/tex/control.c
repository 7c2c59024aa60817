/* The primitives that steer reading: groups, deferred tokens, case changes and the end. */
#include "tex/private.h"

typedef enum { LINE_NUMBER, GROUP_LEVEL, IF_LEVEL, ETEX_VERSION } Status;

static void run_begingroup(TcInvocation *call)
{
    tc_tex_begin_group(call->tex, &call->token, FALSE);
}

static void run_endgroup(TcInvocation *call)
{
    tc_tex_end_group(call->tex, &call->token, FALSE);
}

static void run_aftergroup(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcToken token;
    if (tc_tex_next(tex, &token) && tex->groups->len > 0)
        tc_tex_collect(tex, &tex->after_groups, &token);
}

static void run_afterassignment(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcToken token;
    tex->after_assignment.length = 0;
    if (tc_tex_next(tex, &token))
        tc_tokens_append(&tex->after_assignment, token);
}

static void run_change_case(TcInvocation *call)
{
    if (!tc_tex_read_text(call->tex, &call->token, FALSE, &call->output))
        return;
    for (guint at = 0; at < call->output.length; at++) {
        TcToken *token = &call->output.items[at];
        const int changed = token->code < 256 ? tc_tex_code(call->tex, call->operand, token->code) : 0;
        if (changed)
            token->code = changed;
    }
}

static void run_ignorespaces(TcInvocation *call)
{
    TcToken token;
    if (tc_tex_next_nonblank(call->tex, &token, FALSE))
        tc_tex_back(call->tex, &token);
}

static void run_endcsname(TcInvocation *call)
{
    tc_tex_report(call->tex, TC_ERROR, "misplaced", &call->token, _("%s cannot be used here"),
                  tc_tex_token_name(call->tex, &call->token));
}

static void run_end(TcInvocation *call)
{
    call->tex->stopped = TRUE;
}

static void run_status(TcInvocation *call)
{
    const TcTex *tex = call->tex;
    const TcFrame *file = tc_tex_current_file(tex);
    const guint values[] = {
        [LINE_NUMBER] = file ? tc_span_line((TcSpan){file->source, file->text_end, file->text_end}) : 0,
        [GROUP_LEVEL] = tex->groups->len,
        [IF_LEVEL] = tex->conditions->len,
        [ETEX_VERSION] = 2,
    };
    call->value.glue.width = (int)values[call->operand];
}

void tc_tex_install_control(TcTex *tex)
{
    static const TcCommand commands[] = {
        {"relax", TC_ACTION, 0, tc_tex_ignore, 0},
        {"par", TC_ACTION, 0, tc_tex_ignore, 0},
        {"batchmode", TC_ACTION, 0, tc_tex_ignore, 0},
        {"nonstopmode", TC_ACTION, 0, tc_tex_ignore, 0},
        {"scrollmode", TC_ACTION, 0, tc_tex_ignore, 0},
        {"errorstopmode", TC_ACTION, 0, tc_tex_ignore, 0},
        {"begingroup", TC_ACTION, 0, run_begingroup, 0},
        {"endgroup", TC_ACTION, 0, run_endgroup, 0},
        {"aftergroup", TC_ACTION, 0, run_aftergroup, 0},
        {"afterassignment", TC_ACTION, 0, run_afterassignment, 0},
        {"lowercase", TC_ACTION, 0, run_change_case, TC_FAMILY_LCCODE},
        {"uppercase", TC_ACTION, 0, run_change_case, TC_FAMILY_UCCODE},
        {"ignorespaces", TC_ACTION, 0, run_ignorespaces, 0},
        {"endcsname", TC_ACTION, 0, run_endcsname, 0},
        {"end", TC_ACTION, 0, run_end, 0},
        {"dump", TC_ACTION, 0, run_end, 0},
        {"inputlineno", TC_QUANTITY, 0, run_status, LINE_NUMBER},
        {"currentgrouplevel", TC_QUANTITY, 0, run_status, GROUP_LEVEL},
        {"currentiflevel", TC_QUANTITY, 0, run_status, IF_LEVEL},
        {"eTeXversion", TC_QUANTITY, 0, run_status, ETEX_VERSION},
    };
    tc_tex_add_commands(tex, commands, G_N_ELEMENTS(commands), NULL);
    tex->known.relax = tc_tex_primitive(tex, "relax");
}
