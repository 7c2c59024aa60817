#include "kerning/stage.h"

#include <glib/gi18n.h>
#include <math.h>

#define PAIR_SHARE 0.42 /* of the width */

/* How far the middle of a line lies above its baseline, with room for accents on capitals. */
enum { ABOVE_MIDDLE = 380 };
enum { MARGIN = 12, CAPTION = 18, LEAST_HEIGHT = 120, WORD_SPACE = 280, LONGEST_CONTEXT = 60 };

struct _TcPairStage {
    GtkWidget parent;
    TcPairs *pairs;
    char *context;
    double drag_start; /* the amount */
};

G_DEFINE_FINAL_TYPE(TcPairStage, tc_pair_stage, GTK_TYPE_WIDGET)

/* TC_KERN_NONE stands for a space, and for what the font lacks. */
static void append_text(GArray *line, const TcKernTable *table, const char *text)
{
    for (int count = 0; *text && count < LONGEST_CONTEXT; text = g_utf8_next_char(text), count++) {
        g_autofree char *character = g_utf8_substring(text, 0, 1);
        const guint glyph = tc_kern_table_glyph_for_text(table, character);
        g_array_append_val(line, glyph);
    }
}

static void append_neighbours(const TcPairStage *self, GArray *line, guint glyph)
{
    const TcKernTable *table = self->pairs->table;
    const char *text = table->glyphs[glyph].text;
    const gunichar character = text ? g_utf8_get_char(text) : 0;
    const char *usual = g_unichar_isupper(character) ? "HH" : g_unichar_isdigit(character) ? "00" : "nn";
    if (!table->glyphs[glyph].boundary)
        append_text(line, table, *self->context ? self->context : usual);
}

static gboolean is_chosen(const TcPairs *pairs, const GArray *line, guint index)
{
    return index + 1 < line->len && g_array_index(line, guint, index) == pairs->left &&
           g_array_index(line, guint, index + 1) == pairs->right;
}

static GArray *spell_line(const TcPairStage *self)
{
    const TcPairs *pairs = self->pairs;
    GArray *line = g_array_new(FALSE, FALSE, sizeof(guint));
    append_text(line, pairs->table, self->context);
    for (guint index = 0; index < line->len; index++)
        if (is_chosen(pairs, line, index))
            return line;
    append_neighbours(self, g_array_set_size(line, 0), pairs->left);
    g_array_append_vals(line, (guint[]){pairs->left, pairs->right}, 2);
    append_neighbours(self, line, pairs->right);
    return line;
}

static double advance_in(const TcPairs *pairs, const GArray *line, guint index)
{
    const guint glyph = g_array_index(line, guint, index);
    return glyph == TC_KERN_NONE ? WORD_SPACE : tc_pairs_advance(pairs, glyph);
}

static double kern_after(const TcPairs *pairs, const GArray *line, guint index, double chosen)
{
    if (is_chosen(pairs, line, index))
        return chosen;
    const TcKernPair *pair = index + 1 < line->len ? tc_pairs_find(pairs, g_array_index(line, guint, index),
                                                                   g_array_index(line, guint, index + 1))
                                                   : NULL;
    return pair && !(pair->flags & TC_PAIR_LIGATED) ? pair->amount : 0;
}

static void paint_line(TcPairStage *self, GtkSnapshot *snapshot, const GArray *line, double amount,
                       const char *caption, const graphene_rect_t *box)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const GdkRGBA ink = tc_paint_colour(widget, NULL, 1);
    const double room = box->size.height - CAPTION;
    double width = 0;
    /* Without kerns, so that both lines have one size, which a drag does not change. */
    for (guint index = 0; index < line->len; index++)
        width += advance_in(self->pairs, line, index);
    const double scale = MIN(0.85 * room / 1000, 0.96 * box->size.width / MAX(width, 1));
    TcPen pen = {box->origin.x, round(box->origin.y + CAPTION + 0.45 * room + ABOVE_MIDDLE * scale), scale};
    tc_kern_paint_text(widget, snapshot, caption,
                       &GRAPHENE_RECT_INIT(box->origin.x, box->origin.y, box->size.width, CAPTION),
                       PANGO_ALIGN_LEFT, TRUE, tc_paint_colour(widget, NULL, 0.65));
    graphene_rect_t bounds;
    graphene_rect_inset_r(box, -MARGIN, -MARGIN, &bounds);
    cairo_t *cairo = gtk_snapshot_append_cairo(snapshot, &bounds);
    for (guint index = 0; index < line->len; index++) {
        if (g_array_index(line, guint, index) == TC_KERN_NONE)
            pen.x += pen.scale * WORD_SPACE;
        else
            tc_pairs_draw_glyph(self->pairs, cairo, g_array_index(line, guint, index), &pen, ink);
        pen.x += pen.scale * kern_after(self->pairs, line, index, amount);
    }
    cairo_destroy(cairo);
}

static float pair_width(TcPairStage *self)
{
    return roundf((float)(PAIR_SHARE * gtk_widget_get_width(GTK_WIDGET(self))));
}

/* "Before" is the saved amount if that differs, and otherwise no kern at all. */
static void paint_lines(TcPairStage *self, GtkSnapshot *snapshot, double amount)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const TcKernPair *pair = tc_pairs_chosen(self->pairs);
    const double before = pair && pair->saved != amount ? pair->saved : 0;
    g_autoptr(GArray) line = spell_line(self);
    g_autofree char *old = tc_kern_amount_for_people(before);
    g_autofree char *new = tc_kern_amount_for_people(amount);
    g_autofree char *first =
        before != 0 ? g_strdup_printf(_("As saved, %s"), old) : g_strdup(_("Without a kern"));
    g_autofree char *second = g_strdup_printf(_("With %s"), new);
    const float left = pair_width(self) + 1.5F * MARGIN;
    graphene_rect_t box =
        GRAPHENE_RECT_INIT(left, MARGIN / 2.0F, (float)gtk_widget_get_width(widget) - left - MARGIN,
                           (float)(gtk_widget_get_height(widget) - MARGIN) / 2);
    paint_line(self, snapshot, line, before, first, &box);
    box.origin.y += box.size.height;
    paint_line(self, snapshot, line, amount, second, &box);
}

/* The kern plays no part, so the left glyph stands still during a drag. */
static TcPen pair_pen(TcPairStage *self)
{
    const TcPairs *pairs = self->pairs;
    const double width = tc_pairs_advance(pairs, pairs->left) + tc_pairs_advance(pairs, pairs->right);
    const double height = gtk_widget_get_height(GTK_WIDGET(self)) - CAPTION - MARGIN;
    const double scale =
        MAX(MIN(0.84 * height / 1000, (pair_width(self) - 2 * MARGIN) / MAX(width, 1)), 0.01);
    return (TcPen){round((pair_width(self) - scale * width) / 2),
                   round(MARGIN / 2.0 + height / 2 + ABOVE_MIDDLE * scale), scale};
}

static void paint_pair(TcPairStage *self, GtkSnapshot *snapshot, double amount)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const TcPairs *pairs = self->pairs;
    const float height = (float)gtk_widget_get_height(widget);
    const float foot = height - CAPTION - MARGIN / 2.0F;
    const GdkRGBA band = tc_kern_colour(widget, amount, 0.22);
    const GdkRGBA edge = tc_kern_colour(widget, amount, 0.8);
    const GdkRGBA ink = tc_paint_colour(widget, NULL, 1);
    TcPen pen = pair_pen(self);
    const float seam = roundf((float)(pen.x + pen.scale * tc_pairs_advance(pairs, pairs->left)));
    const float shift = roundf((float)(pen.scale * amount));
    const graphene_rect_t box = GRAPHENE_RECT_INIT(0, 0, pair_width(self), height);
    gtk_snapshot_push_clip(snapshot, &box);
    tc_paint_rule(widget, snapshot,
                  &GRAPHENE_RECT_INIT(MARGIN, (float)pen.baseline, box.size.width - 2 * MARGIN, 1));
    gtk_snapshot_append_color(snapshot, &band,
                              &GRAPHENE_RECT_INIT(seam + MIN(shift, 0), MARGIN, fabsf(shift), foot - MARGIN));
    gtk_snapshot_append_color(snapshot, &edge, &GRAPHENE_RECT_INIT(seam + shift, MARGIN, 1, foot - MARGIN));
    cairo_t *cairo = gtk_snapshot_append_cairo(snapshot, &box);
    tc_pairs_draw_glyph(pairs, cairo, pairs->left, &pen, ink);
    pen.x += pen.scale * amount;
    tc_pairs_draw_glyph(pairs, cairo, pairs->right, &pen, ink);
    cairo_destroy(cairo);
    gtk_snapshot_pop(snapshot);

    g_autofree char *number = tc_kern_amount_for_people(amount);
    g_autofree char *hint = g_strdup_printf(_("%s  ·  drag, or press ← →"), number);
    tc_kern_paint_text(widget, snapshot, pairs->editable ? hint : number,
                       &GRAPHENE_RECT_INIT(0, foot + 2, box.size.width, CAPTION), PANGO_ALIGN_CENTER, TRUE,
                       tc_paint_colour(widget, NULL, 0.65));
    tc_paint_rule(widget, snapshot, &GRAPHENE_RECT_INIT(box.size.width, 0, 1, height));
}

static void tc_pair_stage_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TcPairStage *self = TC_PAIR_STAGE(widget);
    const TcPairs *pairs = self->pairs;
    if (pairs->left == TC_KERN_NONE)
        return;
    paint_pair(self, snapshot, tc_pairs_amount(pairs, pairs->left, pairs->right));
    paint_lines(self, snapshot, tc_pairs_amount(pairs, pairs->left, pairs->right));
}

static void on_drag_begin(TcPairStage *self, double x, double y, GtkGesture *drag)
{
    TcPairs *pairs = self->pairs;
    gtk_widget_grab_focus(GTK_WIDGET(self));
    tc_pairs_commit(pairs, TRUE);
    self->drag_start = tc_pairs_amount(pairs, pairs->left, pairs->right);
    gtk_gesture_set_state(drag, pairs->editable && x < pair_width(self) ? GTK_EVENT_SEQUENCE_CLAIMED
                                                                        : GTK_EVENT_SEQUENCE_DENIED);
}

static void on_drag_update(TcPairStage *self, double dx)
{
    if (self->pairs->left != TC_KERN_NONE && (self->pairs->holding || fabs(dx) >= 1))
        tc_pairs_hold(self->pairs, round(self->drag_start + dx / pair_pen(self).scale));
}

static void on_drag_end(TcPairStage *self)
{
    tc_pairs_commit(self->pairs, FALSE);
}

static void on_motion(TcPairStage *self, double x)
{
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self),
                                    self->pairs->editable && x < pair_width(self) ? "ew-resize" : NULL);
}

/* Escape gives a drag up. */
static gboolean on_key_pressed(GtkEventController *drag, guint key)
{
    if (key == GDK_KEY_Escape && gtk_gesture_is_active(GTK_GESTURE(drag))) {
        tc_pairs_drop(TC_PAIR_STAGE(gtk_event_controller_get_widget(drag))->pairs);
        gtk_event_controller_reset(drag);
        return TRUE;
    }
    return FALSE;
}

static void on_pairs_changed(TcPairStage *self)
{
    tc_pairs_name_widget(self->pairs, GTK_WIDGET(self), _("The pair in context"));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tc_pair_stage_set_context(TcPairStage *self, const char *text)
{
    g_free(self->context);
    self->context = g_strdup(text);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

GtkWidget *tc_pair_stage_new(TcPairs *pairs)
{
    GtkWidget *widget = g_object_new(tc_pair_stage_get_type(), "height-request", LEAST_HEIGHT, "overflow",
                                     GTK_OVERFLOW_HIDDEN, NULL);
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    TC_PAIR_STAGE(widget)->pairs = g_object_ref(pairs);
    tc_pairs_watch(pairs, G_CALLBACK(on_pairs_changed), widget);
    tc_pairs_add_keys(pairs, widget);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), widget);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), widget);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), widget);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), widget);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), drag);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(widget, motion);
    gtk_widget_add_controller(widget, keys);
    return widget;
}

static void tc_pair_stage_finalize(GObject *object)
{
    g_object_unref(TC_PAIR_STAGE(object)->pairs);
    g_free(TC_PAIR_STAGE(object)->context);
    G_OBJECT_CLASS(tc_pair_stage_parent_class)->finalize(object);
}

static void tc_pair_stage_class_init(TcPairStageClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_pair_stage_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = tc_pair_stage_snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "pairstage");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void tc_pair_stage_init(TcPairStage *self)
{
    self->context = g_strdup("");
}
