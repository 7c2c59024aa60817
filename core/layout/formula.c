/* Formulas of one symbol. Anything more would need TeX's layout of formulas, and is a gap. */
#include "layout/setter.h"

enum { CLASS_OPERATOR = 1, CLASS_VARIABLE = 7, SYMBOL_FAMILY = 2, ACTIVE_CODE = 0x8000 };

static int family_of(int code)
{
    return (code >> 8) & 0xF;
}

static void trace_font(TcNfss *nfss, const TcMathFont *font, TcTrail *trail)
{
    const TcNfssName *name = &font->name;
    tc_trail_add(trail,
                 (TcFontLink){.kind = TC_LINK_COMMAND, .subject = font->label, .span = font->origin.site},
                 _("in the math version %s, this is %s/%s/%s/%s"), tc_nfss_expand(nfss, "math@version"),
                 name->encoding, name->family, name->series, name->shape);
}

static void trace_command(const TcMathCommand *command, const TcMathFont *font, TcTrail *trail)
{
    const TcFontLink link = {.kind = TC_LINK_COMMAND, .subject = command->name, .span = command->origin.site};
    if (command->type == TC_MATH_ALPHABET)
        tc_trail_add(trail, link, _("a math alphabet, which changes the font of letters and digits"));
    else
        tc_trail_add(trail, link, _("in a formula, it is slot %d of the symbol font %s"),
                     command->code & 0xFF, font->label);
}

const TcMathFont *tc_math_font(TcNfss *nfss, const TcMathCommand *command)
{
    return command->type == TC_MATH_ALPHABET ? tc_nfss_math_alphabet(nfss, command->name)
                                             : tc_nfss_math_family(nfss, family_of(command->code));
}

void tc_math_trace(TcNfss *nfss, const TcMathCommand *command, TcTrail *trail)
{
    const TcMathFont *font = tc_math_font(nfss, command);
    if (!font)
        return;
    trace_command(command, font, trail);
    trace_font(nfss, font, trail);
}

static const TcLoadedFont *load(TcSetter *setter, const TcToken *token, const TcMathFont *font)
{
    const int size = tc_nfss_get_size(setter->nfss, "tf@size");
    return font && size > 0 ? tc_setter_load_font(setter, token, &font->name, size) : NULL;
}

/* Finds the font of a math character, and adds the way to it to the node's cause. */
static const TcMathFont *choose_font(TcSetter *setter, const TcToken *token, int code, TcNode *node)
{
    TcNfss *nfss = setter->nfss;
    const gboolean variable = code >> 12 == CLASS_VARIABLE;
    const int family = tc_setter_parameter(setter, "fam").width;
    const TcMathCommand *command =
        tc_nfss_find_math(nfss, variable ? tc_nfss_expand(nfss, "math_alphabet") : "");
    const TcMathFont *font =
        command ? tc_math_font(nfss, command)
                : tc_nfss_math_family(nfss, variable && family >= 0 ? family : family_of(code));
    if (!font)
        return NULL;
    if (!command)
        command = tc_nfss_find_math(nfss, tc_tex_token_name(setter->tex, token));

    g_autoptr(TcTrail) trail = tc_trail_new();
    if (command)
        trace_command(command, font, trail);
    trace_font(nfss, font, trail);
    for (guint index = 0; index < tc_trail_length(trail); index++)
        node->note.cause = tc_line_link(setter->line, node->note.cause, tc_trail_get(trail, index));
    return font;
}

void tc_setter_add_atom(TcSetter *setter, const TcToken *token, int code)
{
    TcList *list = setter->list;
    if (list->mode != TC_MODE_MATH) {
        tc_setter_add_gap(setter, token, 0,
                          (TcFontLink){.kind = TC_LINK_COMMAND,
                                       .reason = _("it belongs in a formula, between $ signs"),
                                       .problem = "needs-math",
                                       .severity = TC_ERROR,
                                       .warning = "Missing $ inserted."});
        return;
    }
    TcNode node = tc_setter_node(setter, TC_ITEM_CHAR, token);
    const TcLoadedFont *font = code >= 0 && code < ACTIVE_CODE && list->atoms++ == 0
                                   ? load(setter, token, choose_font(setter, token, code, &node))
                                   : NULL;
    list->too_hard |= !font;
    if (!font || !tc_setter_make_char(setter, font, code & 0xFF, &node))
        return;
    const TcLoadedFont *symbols = code >> 12 == CLASS_OPERATOR
                                      ? load(setter, token, tc_nfss_math_family(setter->nfss, SYMBOL_FAMILY))
                                      : NULL;
    const gint64 excess = node.item.height - node.item.depth;
    if (symbols)
        node.shift = (excess + (excess & 1)) / 2 - tc_loaded_font_dimen(symbols, TC_AXIS_HEIGHT);

    const guint before = list->nodes;
    const gint64 italic =
        tc_fix_scale(font->font->tfm->chars[node.item.slot].dimensions[TC_TFM_ITALIC], font->size);
    tc_setter_append(setter, &node);
    if (italic)
        tc_setter_add_kern(setter, token, italic, N_("the italic correction of the character before"));
    list->atom_nodes += list->nodes - before;
}

static void run_math_char(TcInvocation *call)
{
    tc_setter_add_atom(call->context, &call->token, tc_tex_scan_bounded(call->tex, ACTIVE_CODE - 1));
}

static void set_formula(TcSetter *setter, const TcToken *token)
{
    TcList *outer = setter->list;
    TcList list = tc_list_new(TC_MODE_MATH);
    tc_tex_begin_group(setter->tex, token, FALSE);
    const guint depth = tc_tex_group_depth(setter->tex);
    tc_tex_set_number(setter->tex, tc_tex_symbol(setter->tex, "fam"), -1, 0);
    tc_nfss_run(setter->nfss, "check@mathfonts");
    setter->list = &list;
    tc_setter_run(setter, depth);
    setter->list = outer;
    const int surround = tc_setter_parameter(setter, "mathsurround").width;
    if (list.closed)
        tc_tex_end_group(setter->tex, token, FALSE);

    outer->space_factor = TC_NORMAL_SPACE_FACTOR;
    if (list.too_hard || list.nodes > list.atom_nodes) {
        tc_setter_add_gap(
            setter, token, list.text_end,
            (TcFontLink){.kind = TC_LINK_COMMAND,
                         .reason = _("left out, because Typecase sets only formulas of one symbol"),
                         .problem = "not-set"});
        return;
    }
    tc_setter_add_kern(setter, token, surround, NULL);
    for (const TcNode *node = list.first; node; node = node->next)
        tc_setter_append(setter, node);
    tc_setter_add_kern(setter, token, surround, NULL);
}

void tc_setter_shift_math(TcSetter *setter, const TcToken *token)
{
    if (setter->list->mode == TC_MODE_HORIZONTAL) {
        set_formula(setter, token);
    } else if (setter->list->mode == TC_MODE_MATH) {
        setter->list->closed = TRUE;
        setter->list->text_end = tc_setter_node(setter, TC_ITEM_GAP, token).item.text_end;
    } else {
        tc_setter_give_up(setter, token);
    }
}

/* A class or the place of limits makes no difference to one symbol. */
static void run_no_difference(TcInvocation *call)
{
    TcSetter *setter = call->context;
    if (setter->list->mode != TC_MODE_MATH)
        tc_setter_add_atom(setter, &call->token, -1);
}

void tc_setter_install_math(TcSetter *setter)
{
    static const TcCommand commands[] = {
        {"mathchar", TC_ACTION, 0, run_math_char, 0},      {"mathord", TC_ACTION, 0, run_no_difference, 0},
        {"mathbin", TC_ACTION, 0, run_no_difference, 0},   {"mathrel", TC_ACTION, 0, run_no_difference, 0},
        {"mathopen", TC_ACTION, 0, run_no_difference, 0},  {"mathclose", TC_ACTION, 0, run_no_difference, 0},
        {"mathpunct", TC_ACTION, 0, run_no_difference, 0}, {"nolimits", TC_ACTION, 0, run_no_difference, 0},
        {"textstyle", TC_ACTION, 0, run_no_difference, 0},
    };
    tc_setter_add_commands(setter, commands, G_N_ELEMENTS(commands));
}
