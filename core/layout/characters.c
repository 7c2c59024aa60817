/* Words, spaces and accents. */
#include "layout/setter.h"

#include <math.h>

enum { SENTENCE_SPACE_FACTOR = 2000, MAX_SPACE_FACTOR = 32767 };

static void run_char(TcInvocation *call)
{
    tc_tex_report(call->tex, TC_ERROR, "misplaced", &call->token, _("%s cannot be used here"),
                  tc_tex_token_name(call->tex, &call->token));
}

gboolean tc_setter_read_slot(TcSetter *setter, int *slot)
{
    const TcMeaning meaning = tc_tex_last_meaning(setter->tex);
    const gboolean numbered = meaning.kind == TC_COMMAND && meaning.command->run == run_char;
    *slot = numbered ? tc_tex_scan_bounded(setter->tex, TC_SLOT_COUNT - 1) : meaning.number;
    return numbered || meaning.kind == TC_CHAR_CONSTANT || tc_meaning_is_character(&meaning, TC_CAT_LETTER) ||
           tc_meaning_is_character(&meaning, TC_CAT_OTHER);
}

static void report_missing(TcSetter *setter, const TcFont *font, int slot, const TcLineItem *item)
{
    tc_diagnostics_add(setter->line->diagnostics, TC_WARNING, "missing-character",
                       (TcSpan){setter->line->history->text, item->text_start, item->text_end},
                       _("%s has no character in slot %d, so TeX leaves it out"), font->name, slot);
}

gboolean tc_setter_make_char(TcSetter *setter, const TcLoadedFont *font, int slot, TcNode *node)
{
    if (!font->font)
        return FALSE;
    if (!tc_tfm_has(font->font->tfm, slot)) {
        report_missing(setter, font->font, slot, &node->item);
        return FALSE;
    }
    TcLineItem item = tc_line_char(font->font, slot, font->size);
    item.text_start = node->item.text_start;
    item.text_end = node->item.text_end;
    node->item = item;
    node->note.font = font->chain;
    return TRUE;
}

void tc_setter_add_char(TcSetter *setter, const TcToken *token, int slot)
{
    const TcNode node = tc_setter_node(setter, TC_ITEM_CHAR, token);
    const int code = tc_tex_get_number(setter->tex, tc_tex_sfcode(slot));
    int *factor = &setter->list->space_factor;
    if (code > 0)
        *factor =
            code > TC_NORMAL_SPACE_FACTOR && *factor < TC_NORMAL_SPACE_FACTOR ? TC_NORMAL_SPACE_FACTOR : code;
    g_array_append_val(setter->word_slots, slot);
    g_array_append_val(setter->word_nodes, node);
    if (setter->nodes + setter->word_slots->len > TC_MAX_LINE_ITEMS)
        tc_tex_overflow(setter->tex, _("characters, spaces and boxes"), TC_MAX_LINE_ITEMS);
}

static const TcNode *typed_at(const TcSetter *setter, guint position, guint length)
{
    return &g_array_index(setter->word_nodes, TcNode, MIN(position, length - 1));
}

static void add_shaped(TcSetter *setter, const TcLoadedFont *font, const TcShaping *shaping, guint length)
{
    const guint base = tc_line_keep_steps(setter->line, shaping);
    for (guint index = 0; index < shaping->steps->len; index++) {
        const TcShapingStep *step = &g_array_index(shaping->steps, TcShapingStep, index);
        if (!step->rule)
            report_missing(setter, font->font, step->right, &typed_at(setter, step->position, length)->item);
    }
    for (guint index = 0; index < shaping->items->len; index++) {
        const TcShapedItem *shaped = &g_array_index(shaping->items, TcShapedItem, index);
        TcNode node = *typed_at(setter, shaped->position, length);
        const guint end = typed_at(setter, MAX(shaped->end, 1) - 1, length)->item.text_end;
        node.item.text_end = MAX(node.item.text_end, end);
        node.note.step = shaped->step ? base + shaped->step : 0;
        if (shaped->slot == TC_TFM_NONE) {
            node.item.kind = TC_ITEM_KERN;
            node.item.font = font->font;
            node.item.size = font->size;
            node.item.width = shaped->width;
            node.note.font = font->chain;
            node.note.cause = 0;
        } else if (!tc_setter_make_char(setter, font, shaped->slot, &node)) {
            continue;
        }
        tc_setter_append(setter, &node);
    }
}

void tc_setter_end_word(TcSetter *setter)
{
    const guint length = setter->word_slots->len;
    const TcShapingFlags flags = setter->word_flags;
    setter->word_flags = 0;
    if (length == 0)
        return;
    const TcLoadedFont *font = tc_setter_font(setter);
    g_autoptr(TcShaping) shaping =
        font->font
            ? tc_shape_with_flags(font->font->tfm, font->size, &g_array_index(setter->word_slots, int, 0),
                                  length, flags, setter->line->diagnostics)
            : NULL;
    g_array_set_size(setter->word_slots, 0);
    if (shaping)
        add_shaped(setter, font, shaping, length);
    g_array_set_size(setter->word_nodes, 0);
}

static gboolean is_zero(TcGlue glue)
{
    return glue.width == 0 && glue.stretch == 0 && glue.shrink == 0;
}

void tc_setter_add_space(TcSetter *setter, const TcToken *token, int space_factor)
{
    if (setter->list->mode != TC_MODE_HORIZONTAL)
        return;
    const TcLoadedFont *font = tc_setter_font(setter);
    const gboolean sentence = space_factor >= SENTENCE_SPACE_FACTOR;
    TcGlue glue = tc_setter_parameter(setter, "xspaceskip");
    if (!sentence || is_zero(glue)) {
        glue = tc_setter_parameter(setter, "spaceskip");
        if (is_zero(glue))
            glue = (TcGlue){.width = tc_loaded_font_dimen(font, TC_SPACE),
                            .stretch = tc_loaded_font_dimen(font, TC_STRETCH),
                            .shrink = tc_loaded_font_dimen(font, TC_SHRINK)};
        glue.width = tc_length_narrow((gint64)glue.width +
                                      (sentence ? tc_loaded_font_dimen(font, TC_EXTRA_SPACE) : 0));
        glue.stretch = tc_length_narrow((gint64)glue.stretch * space_factor / TC_NORMAL_SPACE_FACTOR);
        glue.shrink = tc_length_narrow((gint64)glue.shrink * TC_NORMAL_SPACE_FACTOR / space_factor);
    }
    tc_setter_add_glue(setter, token, glue,
                       sentence ? N_("the space after punctuation, with the font's extra space")
                                : N_("the font's space between words"));
    setter->list->last->note.font = font->chain;
}

static void run_control_space(TcInvocation *call)
{
    const TcSetter *setter = call->context;
    if (setter->list->mode == TC_MODE_HORIZONTAL)
        tc_setter_add_space(call->context, &call->token, TC_NORMAL_SPACE_FACTOR);
    else
        tc_setter_give_up(call->context, &call->token);
}

static void run_space_factor(TcInvocation *call)
{
    TcSetter *setter = call->context;
    call->value.glue.width = setter->list->space_factor;
    if (!call->executed)
        return;
    tc_tex_scan_equals(call->tex);
    const int factor = tc_tex_scan_bounded(call->tex, MAX_SPACE_FACTOR);
    if (factor > 0)
        setter->list->space_factor = factor;
}

/* The main loop has seen to the word before it. */
static void run_no_boundary(TcInvocation *call)
{
    TcSetter *setter = call->context;
    setter->word_flags = TC_NO_LEFT_BOUNDARY;
}

static void run_italic_correction(TcInvocation *call)
{
    TcSetter *setter = call->context;
    const TcNode *last = setter->list->last;
    if (!last || last->kind != TC_NODE_ITEM || last->item.kind != TC_ITEM_CHAR)
        return;
    const TcFix correction = last->item.font->tfm->chars[last->item.slot].dimensions[TC_TFM_ITALIC];
    tc_setter_add_kern(setter, &call->token, tc_fix_scale(correction, last->item.size),
                       correction ? N_("the italic correction of the character before") : NULL);
}

/* Assignments, such as a change of font, may stand between an accent and its character. */
static gboolean read_accented(TcSetter *setter, TcNode *node)
{
    TcToken token;
    int slot = 0;
    while (tc_tex_next_nonblank(setter->tex, &token, TRUE)) {
        const TcMeaning meaning = tc_tex_last_meaning(setter->tex);
        if (tc_meaning_assigns(&meaning) || tc_meaning_is_command(&meaning, TC_PREFIX)) {
            tc_tex_execute(setter->tex, &token, 0);
        } else if (tc_setter_read_slot(setter, &slot)) {
            *node = tc_setter_node(setter, TC_ITEM_CHAR, &token);
            return tc_setter_make_char(setter, tc_setter_font(setter), slot, node);
        } else {
            tc_tex_back(setter->tex, &token);
            break;
        }
    }
    return FALSE;
}

static double slant_of(const TcLoadedFont *font)
{
    return (double)tc_loaded_font_dimen(font, TC_SLANT) / TC_POINT;
}

static void run_accent(TcInvocation *call)
{
    TcSetter *setter = call->context;
    const int slot = tc_tex_scan_bounded(call->tex, TC_SLOT_COUNT - 1);
    const TcLoadedFont *font = tc_setter_font(setter);
    TcNode accent = tc_setter_node(setter, TC_ITEM_CHAR, &call->token);
    TcNode base;
    if (setter->list->mode != TC_MODE_HORIZONTAL) {
        tc_setter_give_up(setter, &call->token);
        return;
    }
    if (!tc_setter_make_char(setter, font, slot, &accent))
        return;
    if (read_accented(setter, &base)) {
        const gint64 x_height = tc_loaded_font_dimen(font, TC_X_HEIGHT);
        const gint64 offset = llround((double)(base.item.width - accent.item.width) / 2 +
                                      (double)base.item.height * slant_of(tc_setter_font(setter)) -
                                      (double)x_height * slant_of(font));
        accent.shift = x_height - base.item.height;
        accent.note.remark = N_("placed as an accent over the next character");
        accent.item.text_end = MAX(accent.item.text_end, base.item.text_end);
        tc_setter_add_kern(setter, &call->token, offset, NULL);
        tc_setter_append(setter, &accent);
        tc_setter_add_kern(setter, &call->token, -accent.item.width - offset, NULL);
        tc_setter_append(setter, &base);
    } else {
        tc_setter_append(setter, &accent);
    }
    setter->list->space_factor = TC_NORMAL_SPACE_FACTOR;
}

void tc_setter_install_characters(TcSetter *setter)
{
    static const TcCommand commands[] = {
        {"char", TC_ACTION, 0, run_char, 0},
        {"accent", TC_ACTION, 0, run_accent, 0},
        {" ", TC_ACTION, 0, run_control_space, 0},
        {"/", TC_ACTION, 0, run_italic_correction, 0},
        {"noboundary", TC_ACTION, 0, run_no_boundary, 0},
        {"spacefactor", TC_PROPERTY, 0, run_space_factor, 0},
    };
    tc_setter_add_commands(setter, commands, G_N_ELEMENTS(commands));
}
