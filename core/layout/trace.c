/* From a line's history to the trail of one item. */
#include "layout/history.h"

#include <glib/gi18n-lib.h>

static void add_links(const struct TcLineHistory *history, TcLinkId last, TcTrail *trail)
{
    g_autoptr(GArray) run = g_array_new(FALSE, FALSE, sizeof(TcLinkId));
    for (TcLinkId id = last; id; id = g_array_index(history->previous, TcLinkId, id - 1))
        g_array_append_val(run, id);
    for (guint index = run->len; index-- > 0;)
        tc_trail_copy(trail, tc_trail_get(history->links, g_array_index(run, TcLinkId, index) - 1));
}

static char *name_slot(int slot)
{
    if (slot == TC_WORD_BOUNDARY)
        return g_strdup(_("the word's edge"));
    return g_ascii_isalnum(slot) ? g_strdup_printf("%c(%d)", slot, slot) : g_strdup_printf("(%d)", slot);
}

static double points(gint64 scaled)
{
    return (double)scaled / TC_SP_PER_POINT;
}

/* With the line of text that is its cause, if the font comes from text. */
static TcFontLink link_in_font(TcLinkKind kind, const char *subject, const TcTfm *tfm, TcSpan span)
{
    return (TcFontLink){.kind = kind,
                        .subject = subject,
                        .span = tfm->binary ? (TcSpan){0} : span,
                        .path = tfm->source->path};
}

static void add_step(const TcShapingStep *step, const TcLineItem *item, TcTrail *trail)
{
    g_autofree char *left = name_slot(step->left);
    g_autofree char *right = name_slot(step->right);
    g_autofree char *pair = g_strdup_printf("%s %s", left, right);
    TcFontLink link = link_in_font(TC_LINK_KERN, pair, item->font->tfm, step->rule->span);
    if (step->rule->kind == TC_TFM_NONE) {
        tc_trail_add(trail, link, _("%s kerns this pair by %.5gpt"), item->font->name, points(item->width));
        return;
    }
    g_autofree char *result = name_slot(step->rule->result);
    link.kind = TC_LINK_LIGATURE;
    tc_trail_add(trail, link, _("a ligature of %s gives %s"), item->font->name, result);
}

/* Step `last`, after those that made its two characters. */
static void add_steps(const GArray *steps, guint last, const TcLineItem *item, TcTrail *trail)
{
    g_autofree gboolean *needed = g_new0(gboolean, last + 1);
    needed[last] = TRUE;
    for (guint number = last; number > 0; number--) {
        const TcShapingStep *step = &g_array_index(steps, TcShapingStep, number - 1);
        if (needed[number])
            needed[step->left_step] = needed[step->right_step] = TRUE;
    }
    for (guint number = 1; number <= last; number++)
        if (needed[number])
            add_step(&g_array_index(steps, TcShapingStep, number - 1), item, trail);
}

static void add_result(const TcLineItem *item, const char *remark, TcTrail *trail)
{
    if (item->kind == TC_ITEM_CHAR) {
        g_autofree char *slot = name_slot(item->slot);
        const TcFontLink link =
            link_in_font(TC_LINK_SLOT, slot, item->font->tfm, item->font->tfm->chars[item->slot].span);
        tc_trail_add(trail, link, _("slot %d of %s at %.5gpt%s%s"), item->slot, item->font->name,
                     points(item->size), remark ? ", " : "", remark ? _(remark) : "");
    } else if (remark) {
        g_autofree char *width = g_strdup_printf("%.5gpt", points(item->width));
        tc_trail_add(trail, (TcFontLink){.kind = TC_LINK_KERN, .subject = width}, "%s", _(remark));
    }
}

void tc_line_trace(const TcLine *line, guint item, TcTrail *trail)
{
    const struct TcLineHistory *history = line->history;
    const TcLineItem *placed = &g_array_index(line->items, TcLineItem, item);
    const TcItemNote *note = &g_array_index(history->notes, TcItemNote, item);
    if (history->text && placed->text_end > placed->text_start) {
        g_autofree char *typed = tc_span_text((TcSpan){history->text, placed->text_start, placed->text_end});
        tc_trail_add(trail, (TcFontLink){.kind = TC_LINK_INPUT, .subject = typed}, _("as typed"));
    }
    add_links(history, note->cause, trail);
    add_links(history, note->font, trail);
    add_steps(history->steps, note->step, placed, trail);
    add_result(placed, note->remark, trail);
}
