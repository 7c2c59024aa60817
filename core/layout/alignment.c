/* \halign and \valign with one column, which is how LaTeX puts one character over another. */
#include "layout/setter.h"

static gboolean is_named(TcTex *tex, const TcToken *token, const char *name)
{
    return tc_token_is(token, TC_CAT_CONTROL, tc_tex_symbol(tex, name));
}

/* The tokens from `*at` up to \cr or \crcr, which is passed. */
static TcTokens take_row(TcTex *tex, const TcTokens *body, guint *at)
{
    const guint start = *at;
    for (int depth = 0; *at < body->length; (*at)++) {
        const TcToken *token = &body->items[*at];
        depth += tc_token_nesting(token);
        if (depth == 0 && (is_named(tex, token, "cr") || is_named(tex, token, "crcr")))
            return (TcTokens){.items = body->items + start, .length = (*at)++ - start};
    }
    return (TcTokens){.items = body->items + start, .length = *at - start};
}

/* FALSE if nothing else follows. */
static gboolean skip_to_row(TcTex *tex, const TcTokens *body, guint *at)
{
    while (*at < body->length &&
           (body->items[*at].category == TC_CAT_SPACE || is_named(tex, &body->items[*at], "crcr")))
        (*at)++;
    return *at < body->length;
}

static TcNode set_row(TcInvocation *call, const TcTokens *template, const TcTokens *row)
{
    g_auto(TcTokens) tokens = {0};
    for (guint at = 0; at < template->length; at++) {
        if (template->items[at].category == TC_CAT_PARAMETER)
            tc_tokens_extend(&tokens, row);
        else if (at > 0 || template->items[at].category != TC_CAT_SPACE)
            tc_tokens_append(&tokens, template->items[at]);
    }
    TcNode box = tc_setter_fill_box(call->context, &call->token, call->operand, &tokens);
    if (box.kind == TC_NODE_VBOX) {
        box.item.height += box.item.depth;
        box.item.depth = 0;
    }
    return box;
}

static gboolean has_one_column(const TcTokens *body)
{
    guint parameters = 0;
    for (guint at = 0; at < body->length; at++) {
        if (body->items[at].category == TC_CAT_ALIGNMENT)
            return FALSE;
        parameters += body->items[at].category == TC_CAT_PARAMETER;
    }
    return parameters == 1;
}

/* The operand is the mode of a row. */
static void run_align(TcInvocation *call)
{
    TcSetter *setter = call->context;
    const TcTokens *body = &call->arguments[0].tokens;
    const gboolean vertical = call->operand == TC_MODE_VERTICAL;
    if (!has_one_column(body) || setter->list->mode != (vertical ? TC_MODE_HORIZONTAL : TC_MODE_VERTICAL) ||
        tc_setter_parameter(setter, "tabskip").width != 0) {
        tc_setter_give_up(setter, &call->token);
        return;
    }
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(TcNode));
    guint at = 0;
    gint64 size = G_MININT64;
    const TcTokens template = take_row(call->tex, body, &at);
    while (skip_to_row(call->tex, body, &at) && !tc_tex_stopped(call->tex)) {
        const TcTokens row = take_row(call->tex, body, &at);
        const TcNode box = set_row(call, &template, &row);
        size = MAX(size, vertical ? box.item.height : box.item.width);
        g_array_append_val(rows, box);
    }
    for (guint index = 0; index < rows->len; index++) {
        TcNode *box = &g_array_index(rows, TcNode, index);
        tc_box_fit(box, size);
        tc_setter_add_box(setter, &call->token, box);
    }
}

void tc_setter_install_alignment(TcSetter *setter)
{
    static const TcCommand commands[] = {
        {"halign", TC_ACTION, 1, run_align, TC_MODE_HORIZONTAL},
        {"valign", TC_ACTION, 1, run_align, TC_MODE_VERTICAL},
    };
    tc_setter_add_commands(setter, commands, G_N_ELEMENTS(commands));
}
