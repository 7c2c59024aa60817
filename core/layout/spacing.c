/* Kerns, glue, penalties and rules. */
#include "layout/setter.h"

typedef enum { KERN, GLUE, PENALTY, OTHER } Last;
/* An operand has one of these, and VERTICAL if the command belongs in a vertical list. */
typedef enum { SKIP, FIL, FILL, SS, FILNEG, VERTICAL = 1 << 3 } Skip;

enum { RULE_THICKNESS = 26214 };

static gboolean check_mode(TcInvocation *call)
{
    TcSetter *setter = call->context;
    const gboolean fits = (setter->list->mode == TC_MODE_VERTICAL) == ((call->operand & VERTICAL) != 0);
    if (!fits)
        tc_setter_give_up(setter, &call->token);
    return fits;
}

static void run_kern(TcInvocation *call)
{
    tc_setter_add_kern(call->context, &call->token, tc_tex_scan_dimen(call->tex),
                       N_("a kern that a command asks for"));
}

static void run_glue(TcInvocation *call)
{
    static const TcGlue fixed[] = {
        [FIL] = {.stretch = TC_POINT, .stretch_order = 1},
        [FILL] = {.stretch = TC_POINT, .stretch_order = 2},
        [SS] = {.stretch = TC_POINT, .stretch_order = 1, .shrink = TC_POINT, .shrink_order = 1},
        [FILNEG] = {.stretch = -TC_POINT, .stretch_order = 1},
    };
    const Skip skip = call->operand & ~VERTICAL;
    const TcGlue glue = skip == SKIP ? tc_tex_scan_value(call->tex, TC_VALUE_GLUE).glue : fixed[skip];
    const gboolean fits = check_mode(call);
    TcSetter *setter = call->context;
    const TcNode *removed = g_steal_pointer(&setter->list->removed);
    /* LaTeX takes a space off to put an italic correction before it. It is still the space that was typed. */
    if (fits && removed && memcmp(&removed->glue, &glue, sizeof glue) == 0)
        tc_setter_append(setter, removed);
    else if (fits)
        tc_setter_add_glue(call->context, &call->token, glue, N_("space that a command asks for"));
}

static void run_penalty(TcInvocation *call)
{
    const TcNode penalty = {.kind = TC_NODE_PENALTY, .glue.width = tc_tex_scan_integer(call->tex)};
    tc_setter_append(call->context, &penalty);
}

static void run_rule(TcInvocation *call)
{
    TcSetter *setter = call->context;
    TcNode rule = tc_setter_node(setter, TC_ITEM_RULE, &call->token);
    TcLineItem *item = &rule.item;
    const gboolean flat = (call->operand & VERTICAL) != 0;
    item->width = flat ? TC_RUNNING : RULE_THICKNESS;
    item->height = flat ? RULE_THICKNESS : TC_RUNNING;
    item->depth = flat ? 0 : TC_RUNNING;
    for (;;) {
        if (tc_tex_scan_keyword(call->tex, "width"))
            item->width = tc_tex_scan_dimen(call->tex);
        else if (tc_tex_scan_keyword(call->tex, "height"))
            item->height = tc_tex_scan_dimen(call->tex);
        else if (tc_tex_scan_keyword(call->tex, "depth"))
            item->depth = tc_tex_scan_dimen(call->tex);
        else
            break;
    }
    if (!check_mode(call))
        return;
    rule.note.remark = N_("a rule that a command draws");
    tc_setter_append(setter, &rule);
    setter->list->space_factor = TC_NORMAL_SPACE_FACTOR;
    setter->list->previous_depth = TC_NO_INTERLINE_GLUE;
}

/* The last node, if it is of this kind. */
static TcNode *find_last(const TcSetter *setter, Last wanted)
{
    TcNode *last = setter->word_slots->len ? NULL : setter->list->last;
    Last kind = OTHER;
    if (last && last->kind == TC_NODE_PENALTY)
        kind = PENALTY;
    else if (last && last->kind <= TC_NODE_HIDDEN_KERN && last->item.kind == TC_ITEM_KERN)
        kind = KERN;
    else if (last && last->kind == TC_NODE_ITEM && last->item.kind == TC_ITEM_SPACE)
        kind = GLUE;
    return kind == wanted ? last : NULL;
}

static void run_last(TcInvocation *call)
{
    const TcNode *last = find_last(call->context, call->operand);
    call->value.kind = call->operand == KERN   ? TC_VALUE_DIMEN
                       : call->operand == GLUE ? TC_VALUE_GLUE
                                               : TC_VALUE_INTEGER;
    if (last)
        call->value.glue =
            call->operand == KERN ? (TcGlue){.width = tc_length_narrow(last->item.width)} : last->glue;
}

static void run_remove(TcInvocation *call)
{
    const TcSetter *setter = call->context;
    TcList *list = setter->list;
    if (!find_last(setter, call->operand))
        return;
    if (call->operand == GLUE)
        list->removed = list->last;
    list->last = list->last->previous;
    *(list->last ? &list->last->next : &list->first) = NULL;
}

static void run_previous_depth(TcInvocation *call)
{
    const TcSetter *setter = call->context;
    call->value =
        (TcValue){.kind = TC_VALUE_DIMEN, .glue.width = tc_length_narrow(setter->list->previous_depth)};
    if (call->executed) {
        tc_tex_scan_equals(call->tex);
        setter->list->previous_depth = tc_tex_scan_dimen(call->tex);
    }
}

void tc_setter_install_spacing(TcSetter *setter)
{
    static const TcCommand commands[] = {
        {"kern", TC_ACTION, 0, run_kern, 0},
        {"hskip", TC_ACTION, 0, run_glue, SKIP},
        {"hfil", TC_ACTION, 0, run_glue, FIL},
        {"hfill", TC_ACTION, 0, run_glue, FILL},
        {"hss", TC_ACTION, 0, run_glue, SS},
        {"hfilneg", TC_ACTION, 0, run_glue, FILNEG},
        {"vskip", TC_ACTION, 0, run_glue, VERTICAL | SKIP},
        {"vfil", TC_ACTION, 0, run_glue, VERTICAL | FIL},
        {"vfill", TC_ACTION, 0, run_glue, VERTICAL | FILL},
        {"vss", TC_ACTION, 0, run_glue, VERTICAL | SS},
        {"vfilneg", TC_ACTION, 0, run_glue, VERTICAL | FILNEG},
        {"penalty", TC_ACTION, 0, run_penalty, 0},
        {"vrule", TC_ACTION, 0, run_rule, 0},
        {"hrule", TC_ACTION, 0, run_rule, VERTICAL},
        {"lastkern", TC_QUANTITY, 0, run_last, KERN},
        {"lastskip", TC_QUANTITY, 0, run_last, GLUE},
        {"lastpenalty", TC_QUANTITY, 0, run_last, PENALTY},
        {"unkern", TC_ACTION, 0, run_remove, KERN},
        {"unskip", TC_ACTION, 0, run_remove, GLUE},
        {"unpenalty", TC_ACTION, 0, run_remove, PENALTY},
        {"prevdepth", TC_PROPERTY, 0, run_previous_depth, 0},
    };
    tc_setter_add_commands(setter, commands, G_N_ELEMENTS(commands));
}
