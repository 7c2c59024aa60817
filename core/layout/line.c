#include "layout/history.h"

#include <glib/gi18n-lib.h>

TcLine *tc_line_new(TcSource *text)
{
    TcLine *line = g_new0(TcLine, 1);
    line->items = g_array_new(FALSE, FALSE, sizeof(TcLineItem));
    line->marks = g_array_new(FALSE, FALSE, sizeof(TcMark));
    line->diagnostics = tc_diagnostics_new();
    line->history = g_new(struct TcLineHistory, 1);
    *line->history = (struct TcLineHistory){.text = text ? tc_source_ref(text) : NULL,
                                            .arena = tc_arena_new(),
                                            .links = tc_trail_new(),
                                            .previous = g_array_new(FALSE, FALSE, sizeof(TcLinkId)),
                                            .steps = g_array_new(FALSE, FALSE, sizeof(TcShapingStep)),
                                            .notes = g_array_new(FALSE, FALSE, sizeof(TcItemNote))};
    return line;
}

void tc_line_free(TcLine *line)
{
    struct TcLineHistory *history = line->history;
    g_clear_pointer(&history->text, tc_source_unref);
    tc_arena_free(history->arena);
    tc_trail_free(history->links);
    g_array_unref(history->previous);
    g_array_unref(history->steps);
    g_array_unref(history->notes);
    g_free(history);
    tc_diagnostics_free(line->diagnostics);
    g_array_unref(line->marks);
    g_array_unref(line->items);
    g_free(line);
}

TcLinkId tc_line_link(TcLine *line, TcLinkId previous, const TcFontLink *link)
{
    struct TcLineHistory *history = line->history;
    if (history->previous->len >= TC_MAX_LINE_ITEMS)
        return previous;
    tc_trail_copy(history->links, link);
    g_array_append_val(history->previous, previous);
    return history->previous->len;
}

guint tc_line_keep_steps(TcLine *line, const TcShaping *shaping)
{
    GArray *steps = line->history->steps;
    const guint base = steps->len;
    for (guint index = 0; index < shaping->steps->len; index++) {
        TcShapingStep step = g_array_index(shaping->steps, TcShapingStep, index);
        step.left_step += step.left_step ? base : 0;
        step.right_step += step.right_step ? base : 0;
        g_array_append_val(steps, step);
    }
    return base;
}

TcLineItem tc_line_char(const TcFont *font, int slot, gint32 size)
{
    const TcFix *dimensions = font->tfm->chars[slot].dimensions;
    return (TcLineItem){.kind = TC_ITEM_CHAR,
                        .font = font,
                        .slot = slot,
                        .size = size,
                        .width = tc_fix_scale(dimensions[TC_TFM_WIDTH], size),
                        .height = tc_fix_scale(dimensions[TC_TFM_HEIGHT], size),
                        .depth = tc_fix_scale(dimensions[TC_TFM_DEPTH], size)};
}

gint32 tc_font_dimen(const TcTfm *tfm, guint number, gint32 size)
{
    if (number == 0 || number > tfm->parameters->len)
        return 0;
    const TcFix value = g_array_index(tfm->parameters, TcFix, number - 1);
    /* The slant is the same at every size, and TeX drops its last bits. */
    const TcFix unit = TC_FIX_ONE / TC_SP_PER_POINT;
    return number == 1 ? value / unit - (value % unit < 0) : (gint32)tc_fix_scale(value, size);
}

void tc_line_add(TcLine *line, TcFontSet *fonts, TcLineItem item, TcItemNote note)
{
    item.first_mark = line->marks->len;
    if (item.kind == TC_ITEM_CHAR && line->marks->len < TC_MAX_LINE_ITEMS) {
        tc_expand_char(fonts, item.font, item.slot, item.size, line->marks);
    } else if (item.kind == TC_ITEM_RULE && item.width > 0 && item.height + item.depth > 0) {
        const TcMark rule = {.y = -item.depth, .width = item.width, .height = item.height + item.depth};
        g_array_append_val(line->marks, rule);
    }
    item.mark_count = line->marks->len - item.first_mark;
    for (guint index = item.first_mark; index < line->marks->len; index++) {
        TcMark *mark = &g_array_index(line->marks, TcMark, index);
        mark->x += item.x;
        mark->y += item.y;
    }
    if (item.mark_count > 0 && line->marks->len >= TC_MAX_LINE_ITEMS)
        tc_diagnostics_add(line->diagnostics, TC_ERROR, "limit",
                           (TcSpan){line->history->text ? line->history->text : item.font->tfm->source, 0, 0},
                           _("the line has more than %d glyphs and rules"), TC_MAX_LINE_ITEMS);
    g_array_append_val(line->items, item);
    g_array_append_val(line->history->notes, note);
}

static void append(TcLine *line, TcFontSet *fonts, TcLineItem item, TcItemNote note)
{
    item.x = line->width;
    line->width += item.width;
    line->height = MAX(line->height, item.height);
    line->depth = MAX(line->depth, item.depth);
    tc_line_add(line, fonts, item, note);
}

static void append_word(TcLine *line, TcFontSet *fonts, TcLineItem word, const int *slots)
{
    g_autoptr(TcShaping) shaping = tc_shape(word.font->tfm, word.size, slots + word.text_start,
                                            word.text_end - word.text_start, line->diagnostics);
    const guint base = tc_line_keep_steps(line, shaping);
    for (guint index = 0; index < shaping->items->len; index++) {
        const TcShapedItem *shaped = &g_array_index(shaping->items, TcShapedItem, index);
        TcLineItem item =
            shaped->slot == TC_TFM_NONE ? word : tc_line_char(word.font, shaped->slot, word.size);
        item.width = shaped->width;
        item.text_start = word.text_start + shaped->position;
        item.text_end = word.text_start + shaped->end;
        append(line, fonts, item, (TcItemNote){.step = shaped->step ? base + shaped->step : 0});
    }
}

TcLine *tc_line_from_slots(TcFontSet *fonts, const TcFont *font, gint32 size, const int *slots, guint length)
{
    TcLine *line = tc_line_new(NULL);
    for (guint at = 0; font->tfm && at < length;) {
        TcLineItem item = {.kind = TC_ITEM_KERN, .font = font, .slot = -1, .size = size, .text_start = at};
        while (at < length && slots[at] != TC_WORD_BOUNDARY)
            at++;
        if (at > item.text_start) {
            item.text_end = at;
            append_word(line, fonts, item, slots);
        } else {
            item.kind = TC_ITEM_SPACE;
            item.text_end = ++at;
            item.width = tc_font_dimen(font->tfm, 2, size);
            append(line, fonts, item, (TcItemNote){.remark = N_("the font's space between words")});
        }
    }
    return line;
}
