/* Making boxes, keeping them in registers, and putting them into lists. */
#include "layout/setter.h"

typedef enum { HBOX, VBOX, VTOP, TAKE, COPY } Source;
typedef enum { WIDTH, HEIGHT, DEPTH } Dimension;
enum { LAST_REGISTER = 32767, VOID = -1 };

gboolean tc_setter_open_group(TcSetter *setter, const TcToken *owner)
{
    TcToken token;
    const gboolean found = tc_tex_next_nonblank(setter->tex, &token, TRUE);
    const TcMeaning meaning = tc_tex_last_meaning(setter->tex);
    if (found && tc_meaning_is_character(&meaning, TC_CAT_BEGIN_GROUP)) {
        tc_tex_begin_group(setter->tex, &token, TRUE);
        return TRUE;
    }
    tc_tex_report(setter->tex, TC_ERROR, "missing-argument", owner,
                  _("%s must be followed by an opening brace"), tc_tex_token_name(setter->tex, owner));
    if (found)
        tc_tex_back(setter->tex, &token);
    return FALSE;
}

TcNode tc_setter_fill_box(TcSetter *setter, const TcToken *token, TcMode mode, const TcTokens *tokens)
{
    TcList *outer = setter->list;
    TcList list = tc_list_new(mode);
    if (tokens) {
        tc_tex_begin_group(setter->tex, token, TRUE);
        const TcToken closer = tc_token_like(token, TC_CAT_END_GROUP, '}');
        tc_tex_back(setter->tex, &closer);
        tc_tex_push(setter->tex, tokens);
    }
    setter->list = &list;
    tc_setter_run(setter, tc_tex_group_depth(setter->tex));
    setter->list = outer;
    return tc_list_pack(&list);
}

static TcSymbol scan_register(TcSetter *setter)
{
    const int number = tc_tex_scan_bounded(setter->tex, LAST_REGISTER);
    gpointer key = GINT_TO_POINTER(number);
    if (!g_hash_table_contains(setter->box_registers, key))
        g_hash_table_insert(setter->box_registers, key, GUINT_TO_POINTER(tc_tex_add_variable(setter->tex)));
    return GPOINTER_TO_UINT(g_hash_table_lookup(setter->box_registers, key));
}

/* NULL if it is void. Taking a box voids the register without an assignment, so no group brings it back. */
static TcNode *scan_stored(TcSetter *setter, gboolean take)
{
    const int place = tc_tex_get_number(setter->tex, scan_register(setter));
    TcNode *box = place ? g_ptr_array_index(setter->boxes, place - 1) : NULL;
    if (box && take)
        setter->boxes->pdata[place - 1] = NULL;
    return box;
}

/* The box hangs from the baseline of its first line. */
static void hang(TcNode *box)
{
    const TcNode *first = box->content;
    const gint64 height = first && first->item.height != TC_RUNNING ? first->item.height : 0;
    box->item.depth += box->item.height - height;
    box->item.height = height;
}

/* FALSE for a void box. */
static gboolean make_box(TcSetter *setter, const TcToken *token, Source source, TcNode *box)
{
    if (source == TAKE || source == COPY) {
        const TcNode *stored = scan_stored(setter, source == TAKE);
        if (stored)
            *box = *stored;
        return stored != NULL;
    }
    const gboolean exact = tc_tex_scan_keyword(setter->tex, "to");
    const int size = exact || tc_tex_scan_keyword(setter->tex, "spread") ? tc_tex_scan_dimen(setter->tex) : 0;
    if (!tc_setter_open_group(setter, token))
        return FALSE;
    *box = tc_setter_fill_box(setter, token, source == HBOX ? TC_MODE_HORIZONTAL : TC_MODE_VERTICAL, NULL);
    tc_box_fit(box, exact ? size : size + (source == HBOX ? box->item.width : box->item.height));
    if (source == VTOP)
        hang(box);
    return TRUE;
}

static void run_box(TcInvocation *call)
{
    TcNode box;
    if (make_box(call->context, &call->token, call->operand, &box))
        tc_setter_add_box(call->context, &call->token, &box);
}

static gboolean scan_box(TcInvocation *call, TcNode *box)
{
    TcToken token = call->token;
    tc_tex_next_nonblank(call->tex, &token, TRUE);
    const TcMeaning meaning = tc_tex_last_meaning(call->tex);
    if (meaning.kind == TC_COMMAND && meaning.command->run == run_box)
        return make_box(call->context, &token, meaning.command->operand, box);
    tc_setter_give_up(call->context, &token);
    return FALSE;
}

/* The operand is the direction. */
static void run_shift(TcInvocation *call)
{
    const gint64 shift = (gint64)call->operand * tc_tex_scan_dimen(call->tex);
    TcNode box;
    if (!scan_box(call, &box))
        return;
    box.shift = shift;
    tc_setter_add_box(call->context, &call->token, &box);
}

static void run_setbox(TcInvocation *call)
{
    TcSetter *setter = call->context;
    const TcSymbol variable = scan_register(setter);
    TcNode box;
    tc_tex_scan_equals(call->tex);
    const gboolean filled = scan_box(call, &box);
    g_ptr_array_add(setter->boxes, filled ? tc_arena_copy(setter->arena, &box, sizeof box) : NULL);
    tc_tex_define(call->tex, variable, (TcMeaning){.number = (int)setter->boxes->len}, call->flags);
    if (setter->boxes->len > TC_MAX_LINE_ITEMS)
        tc_tex_overflow(call->tex, _("characters, spaces and boxes"), TC_MAX_LINE_ITEMS);
}

static void run_unbox(TcInvocation *call)
{
    TcSetter *setter = call->context;
    const TcNode *box = scan_stored(setter, call->operand == TAKE);
    if (box && (box->kind == TC_NODE_VBOX) != (setter->list->mode == TC_MODE_VERTICAL)) {
        tc_setter_give_up(setter, &call->token);
        return;
    }
    for (const TcNode *node = box ? box->content : NULL; node; node = node->next)
        tc_setter_append(setter, node);
}

static void run_dimension(TcInvocation *call)
{
    TcNode none = {0};
    TcNode *box = scan_stored(call->context, FALSE);
    TcLineItem *item = box ? &box->item : &none.item;
    gint64 *const dimensions[] = {[WIDTH] = &item->width, [HEIGHT] = &item->height, [DEPTH] = &item->depth};
    gint64 *length = dimensions[call->operand];
    call->value = (TcValue){.kind = TC_VALUE_DIMEN, .glue.width = tc_length_narrow(*length)};
    if (call->executed) {
        tc_tex_scan_equals(call->tex);
        *length = tc_tex_scan_dimen(call->tex);
    }
}

static void run_if_box(TcInvocation *call)
{
    const TcNode *box = scan_stored(call->context, FALSE);
    tc_tex_branch(call->tex, &call->token, (box ? (int)box->kind : VOID) == call->operand);
}

/* No line is broken, so only the third text is set. */
static void run_discretionary(TcInvocation *call)
{
    TcNode box = {0};
    for (int part = 0; part < 3 && tc_setter_open_group(call->context, &call->token); part++)
        box = tc_setter_fill_box(call->context, &call->token, TC_MODE_HORIZONTAL, NULL);
    for (const TcNode *node = box.content; node; node = node->next)
        tc_setter_append(call->context, node);
}

void tc_setter_install_boxes(TcSetter *setter)
{
    static const TcCommand commands[] = {
        {"hbox", TC_ACTION, 0, run_box, HBOX},
        {"vbox", TC_ACTION, 0, run_box, VBOX},
        {"vtop", TC_ACTION, 0, run_box, VTOP},
        {"box", TC_ACTION, 0, run_box, TAKE},
        {"copy", TC_ACTION, 0, run_box, COPY},
        {"raise", TC_ACTION, 0, run_shift, -1},
        {"lower", TC_ACTION, 0, run_shift, 1},
        {"moveleft", TC_ACTION, 0, run_shift, -1},
        {"moveright", TC_ACTION, 0, run_shift, 1},
        {"setbox", TC_ASSIGNMENT, 0, run_setbox, 0},
        {"unhbox", TC_ACTION, 0, run_unbox, TAKE},
        {"unhcopy", TC_ACTION, 0, run_unbox, COPY},
        {"unvbox", TC_ACTION, 0, run_unbox, TAKE},
        {"unvcopy", TC_ACTION, 0, run_unbox, COPY},
        {"wd", TC_PROPERTY, 0, run_dimension, WIDTH},
        {"ht", TC_PROPERTY, 0, run_dimension, HEIGHT},
        {"dp", TC_PROPERTY, 0, run_dimension, DEPTH},
        {"ifvoid", TC_IF, 0, run_if_box, VOID},
        {"ifhbox", TC_IF, 0, run_if_box, TC_NODE_HBOX},
        {"ifvbox", TC_IF, 0, run_if_box, TC_NODE_VBOX},
        {"discretionary", TC_ACTION, 0, run_discretionary, 0},
    };
    tc_setter_add_commands(setter, commands, G_N_ELEMENTS(commands));
}
