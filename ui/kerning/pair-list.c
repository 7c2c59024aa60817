#include "kerning/pair-list.h"

#include "base/text.h"
#include "widgets.h"

#include <glib/gi18n.h>
#include <math.h>

enum { ROW_HEIGHT = 38, BASELINE = 27, EM = 27, PICTURE_START = 26, PADDING = 8, COLUMNS = 4 };
enum { NUMBER_WIDTH = 58, LONGEST_BAR = 200 };

struct _TcPairList {
    TcSheet parent;
};

G_DEFINE_FINAL_TYPE(TcPairList, tc_pair_list, tc_sheet_get_type())

static graphene_rect_t cell_of(GtkWidget *widget, int column)
{
    const float width = (float)(gtk_widget_get_width(widget) - TC_PAIR_LIST_PICTURE_WIDTH) / COLUMNS;
    return GRAPHENE_RECT_INIT(TC_PAIR_LIST_PICTURE_WIDTH + (float)column * width + PADDING, 0,
                              width - PADDING, ROW_HEIGHT);
}

static void paint_picture(const TcPairs *pairs, GtkSnapshot *snapshot, const TcKernPair *pair, double amount,
                          GdkRGBA ink)
{
    const double width = tc_pairs_advance(pairs, pair->left) + amount + tc_pairs_advance(pairs, pair->right);
    const double room = TC_PAIR_LIST_PICTURE_WIDTH - PICTURE_START;
    TcPen pen = {PICTURE_START, BASELINE, MIN(EM / 1000.0, room / MAX(width, 1))};
    cairo_t *cairo = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(0, 0, TC_PAIR_LIST_PICTURE_WIDTH + PADDING, ROW_HEIGHT));
    tc_pairs_draw_glyph(pairs, cairo, pair->left, &pen, ink);
    pen.x += pen.scale * amount;
    tc_pairs_draw_glyph(pairs, cairo, pair->right, &pen, ink);
    cairo_destroy(cairo);
}

/* The bar goes to the left of its axis for a kern that tightens. */
static void paint_amount(GtkWidget *widget, GtkSnapshot *snapshot, double amount, gboolean absent,
                         GdkRGBA ink)
{
    const graphene_rect_t cell = cell_of(widget, 2);
    const float reach = floorf((cell.size.width - NUMBER_WIDTH - 2 * PADDING) / 2);
    const float axis = roundf(cell.origin.x + NUMBER_WIDTH + PADDING + reach);
    const float length = ceilf(reach * (float)MIN(fabs(amount) / LONGEST_BAR, 1));
    const GdkRGBA colour = tc_kern_colour(widget, amount, 0.85);
    g_autofree char *number = absent ? g_strdup("—") : tc_kern_amount_for_people(amount);
    tc_kern_paint_text(widget, snapshot, number,
                       &GRAPHENE_RECT_INIT(cell.origin.x, 0, NUMBER_WIDTH, ROW_HEIGHT), PANGO_ALIGN_RIGHT,
                       FALSE, ink);
    if (reach <= 0)
        return;
    tc_paint_rule(widget, snapshot, &GRAPHENE_RECT_INIT(axis, 10, 1, ROW_HEIGHT - 20));
    gtk_snapshot_append_color(
        snapshot, &colour,
        &GRAPHENE_RECT_INIT(amount < 0 ? axis - length : axis + 1, 15, length, ROW_HEIGHT - 30));
}

static char *say_place(const TcPairs *pairs, const TcSpan *place)
{
    if (!place || !place->source)
        return NULL;
    if (!tc_span_is_in_text(*place))
        return g_path_get_basename(place->source->name);
    return place->source == pairs->reading->model->source
               ? g_strdup_printf(_("line %u"), tc_span_line(*place))
               : tc_span_describe(*place);
}

static void paint_origin(GtkWidget *widget, GtkSnapshot *snapshot, const TcKernPair *pair)
{
    const TcPairs *pairs = tc_sheet_pairs(TC_SHEET(widget));
    g_autofree char *bytes = tc_pairs_remarks(pairs, pair);
    g_autofree char *remarks = tc_text_for_people(bytes);
    g_autofree char *place = say_place(pairs, pair->place);
    const float shift = place && *remarks ? 7 : 0;
    graphene_rect_t cell = cell_of(widget, 3);
    cell.origin.y = -shift;
    if (*remarks)
        tc_kern_paint_text(widget, snapshot, remarks, &cell, PANGO_ALIGN_LEFT, TRUE,
                           tc_paint_colour(widget, NULL, 1));
    cell.origin.y = shift;
    if (place)
        tc_kern_paint_text(widget, snapshot, place, &cell, PANGO_ALIGN_LEFT, TRUE,
                           tc_paint_colour(widget, NULL, 0.65));
}

static void paint_marks(GtkWidget *widget, GtkSnapshot *snapshot, const TcKernPair *pair, gboolean unchecked)
{
    const TcMarks marks[] = {unchecked || pair->flags & TC_PAIR_CHANGED ? TC_MARK_CHANGED : 0,
                             pair->flags & TC_PAIR_OWN ? TC_MARK_DIFFERS : 0,
                             pair->flags & TC_PAIR_LIGATED ? TC_MARK_PROBLEM : 0};
    const int count = !!marks[0] + !!marks[1] + !!marks[2];
    float top = (float)(ROW_HEIGHT - 10 * count) / 2;
    for (gsize index = 0; index < G_N_ELEMENTS(marks); index++) {
        if (!marks[index])
            continue;
        tc_paint_mark_sample(widget, snapshot, marks[index], &GRAPHENE_RECT_INIT(0, top, PICTURE_START, 10));
        top += 10;
    }
}

static void paint_background(GtkWidget *widget, GtkSnapshot *snapshot, const TcKernPair *pair)
{
    const TcPairs *pairs = tc_sheet_pairs(TC_SHEET(widget));
    const graphene_rect_t row = GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(widget), ROW_HEIGHT);
    const GdkRGBA tint = tc_paint_colour(widget, "accent_bg_color", 0.16);
    const GdkRGBA edge = tc_paint_colour(widget, "accent_color", 1);
    const GdkRGBA line = tc_paint_colour(widget, NULL, 0.06);
    const float thickness = gtk_widget_is_focus(widget) ? 2 : 1;
    GskRoundedRect outline;
    gtk_snapshot_append_color(snapshot, &line, &GRAPHENE_RECT_INIT(0, ROW_HEIGHT - 1, row.size.width, 1));
    if (pairs->selected[pair - pairs->table->pairs]) {
        gtk_snapshot_append_color(snapshot, &tint, &row);
        gtk_snapshot_append_color(snapshot, &edge, &GRAPHENE_RECT_INIT(0, 0, 4, ROW_HEIGHT));
    }
    if (pair->left == pairs->left && pair->right == pairs->right)
        gtk_snapshot_append_border(snapshot, gsk_rounded_rect_init_from_rect(&outline, &row, 0),
                                   (float[]){thickness, thickness, thickness, thickness},
                                   (GdkRGBA[]){edge, edge, edge, edge});
}

static void paint_row(GtkWidget *widget, GtkSnapshot *snapshot, const TcKernPair *pair)
{
    const TcPairs *pairs = tc_sheet_pairs(TC_SHEET(widget));
    const double amount = tc_pairs_amount(pairs, pair->left, pair->right);
    const gboolean absent = pair->flags & TC_PAIR_ABSENT && amount == 0;
    const GdkRGBA ink = tc_paint_colour(widget, NULL, absent ? 0.5 : 1);
    const guint glyphs[] = {pair->left, pair->right};
    paint_background(widget, snapshot, pair);
    paint_marks(widget, snapshot, pair, amount != pair->amount);
    paint_picture(pairs, snapshot, pair, amount, ink);
    for (int side = 0; side < 2; side++) {
        const graphene_rect_t cell = cell_of(widget, side);
        tc_kern_paint_text(widget, snapshot, pairs->table->glyphs[glyphs[side]].name, &cell, PANGO_ALIGN_LEFT,
                           FALSE, ink);
    }
    paint_amount(widget, snapshot, amount, absent, ink);
    paint_origin(widget, snapshot, pair);
}

static void tc_pair_list_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const TcPairs *pairs = tc_sheet_pairs(TC_SHEET(widget));
    const double offset = tc_sheet_offset(TC_SHEET(widget), GTK_ORIENTATION_VERTICAL);
    const guint end = (guint)ceil((offset + gtk_widget_get_height(widget)) / ROW_HEIGHT);
    for (guint row = (guint)(offset / ROW_HEIGHT); row < MIN(end, pairs->rows->len); row++) {
        gtk_snapshot_save(snapshot);
        gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT(0, (float)((double)row * ROW_HEIGHT - offset)));
        paint_row(widget, snapshot, tc_pairs_at_row(pairs, row));
        gtk_snapshot_restore(snapshot);
    }
}

static void lay_out(TcSheet *sheet, gboolean rows_changed, double *width, double *height)
{
    *width = 0;
    *height = (double)tc_sheet_pairs(sheet)->rows->len * ROW_HEIGHT;
}

static void show_choice(TcSheet *sheet)
{
    const guint row = tc_pairs_chosen_row(tc_sheet_pairs(sheet));
    if (row != TC_KERN_NONE)
        tc_sheet_reveal(sheet, GTK_ORIENTATION_VERTICAL, (double)row * ROW_HEIGHT, (row + 1.0) * ROW_HEIGHT);
}

static void choose_row(TcSheet *sheet, guint row, TcPick pick)
{
    const TcKernPair *pair = tc_pairs_at_row(tc_sheet_pairs(sheet), row);
    if (pair)
        tc_pairs_choose(tc_sheet_pairs(sheet), pair->left, pair->right, pick);
}

static void press(TcSheet *sheet, double x, double y, TcPick pick)
{
    choose_row(sheet, (guint)((MAX(y, 0) + tc_sheet_offset(sheet, GTK_ORIENTATION_VERTICAL)) / ROW_HEIGHT),
               pick);
}

static gboolean take_key(TcSheet *sheet, guint key, GdkModifierType state)
{
    const TcPairs *pairs = tc_sheet_pairs(sheet);
    const gint64 count = pairs->rows->len;
    const gint64 page = MAX(gtk_widget_get_height(GTK_WIDGET(sheet)) / ROW_HEIGHT - 1, 1);
    const struct {
        guint key;
        gint64 step;
    } moves[] = {{GDK_KEY_Up, -1},          {GDK_KEY_Down, 1},      {GDK_KEY_Page_Up, -page},
                 {GDK_KEY_Page_Down, page}, {GDK_KEY_Home, -count}, {GDK_KEY_End, count}};
    const guint chosen = tc_pairs_chosen_row(pairs);
    const gint64 from = chosen == TC_KERN_NONE
                            ? (gint64)tc_sheet_offset(sheet, GTK_ORIENTATION_VERTICAL) / ROW_HEIGHT
                            : chosen;
    for (gsize index = 0; index < G_N_ELEMENTS(moves) && !(state & GDK_CONTROL_MASK); index++) {
        if (moves[index].key != key)
            continue;
        choose_row(sheet, (guint)CLAMP(from + moves[index].step, 0, count - 1),
                   state & GDK_SHIFT_MASK ? TC_PICK_RANGE : TC_PICK_ONLY);
        return TRUE;
    }
    return FALSE;
}

static void tc_pair_list_class_init(TcPairListClass *class)
{
    TcSheetClass *sheet_class = TC_SHEET_CLASS(class);
    sheet_class->title = N_("Table of pairs");
    sheet_class->lay_out = lay_out;
    sheet_class->show_choice = show_choice;
    sheet_class->press = press;
    sheet_class->key = take_key;
    GTK_WIDGET_CLASS(class)->snapshot = tc_pair_list_snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "pairlist");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GRID);
}

static void tc_pair_list_init(TcPairList *self)
{
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(gtk_widget_queue_draw), NULL);
}
