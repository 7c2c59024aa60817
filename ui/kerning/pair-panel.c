#include "kerning/pair-panel.h"

#include "chain/trail-view.h"
#include "edit/kerns.h"
#include "kerning/glyph-button.h"
#include "kerning/pair-paint.h"
#include "widgets.h"

#include <glib/gi18n.h>
#include <math.h>

#define SHOWN_PRECISION 0.0051

enum { SHOWN_DECIMALS = 2 };

struct _TcPairPanel {
    GtkBox parent;
    TcPairs *pairs;
    gboolean showing; /* the widgets are being set, not used */
    gboolean adding;
    TcGlyphButton *left, *right, *copier, *model;
    GtkSpinButton *amount, *percent;
    GtkLabel *status, *fixed_amount, *selection, *advice;
    GtkWidget *amount_row, *edits, *remove, *revert, *scale, *mimicry, *mimic, *locked, *copy_button,
        *origin_heading;
    GtkBox *setter;
    GtkDropDown *sides;
    TcTrailView *trail;
};

G_DEFINE_FINAL_TYPE(TcPairPanel, tc_pair_panel, GTK_TYPE_BOX)

static guint done_signal;

static void show_amount(TcPairPanel *self)
{
    const TcPairs *pairs = self->pairs;
    const double amount = tc_pairs_amount(pairs, pairs->left, pairs->right);
    g_autofree char *text = tc_kern_amount_for_people(amount);
    self->showing = TRUE;
    if (!pairs->editable)
        gtk_label_set_text(self->fixed_amount, text);
    else if (amount != gtk_spin_button_get_value(self->amount))
        gtk_spin_button_set_value(self->amount, amount);
    self->showing = FALSE;
}

static char *say_status(const TcPairs *pairs, const TcKernPair *pair)
{
    if (pairs->left == TC_KERN_NONE)
        return g_strdup("");
    if (!pair)
        return g_strdup(pairs->editable ? _("This pair has no kern. Type an amount, or drag its right glyph.")
                                        : _("This pair has no kern."));
    g_autofree char *saved = tc_kern_amount_for_people(pair->saved);
    if (pair->flags & TC_PAIR_ADDED)
        return g_strdup(_("Added since the file was saved."));
    if (pair->flags & TC_PAIR_CHANGED)
        return g_strdup_printf(
            pair->place ? _("Changed. The saved file has %s.") : _("Removed. The saved file has %s."), saved);
    return g_strdup(pair->flags & TC_PAIR_OWN ? _("This file changes it against its base.")
                                              : _("In thousandths of an em."));
}

static void show_selection(TcPairPanel *self)
{
    const TcPairs *pairs = self->pairs;
    gboolean present = FALSE;
    gboolean changed = FALSE;
    for (guint index = 0, left = pairs->selected_count; left > 0; index++) {
        if (!pairs->selected[index])
            continue;
        left--;
        present |= !(pairs->table->pairs[index].flags & TC_PAIR_ABSENT);
        changed |= (pairs->table->pairs[index].flags & TC_PAIR_CHANGED) != 0;
    }
    g_autofree char *text = g_strdup_printf(
        ngettext("%u Pair Selected", "%u Pairs Selected", pairs->selected_count), pairs->selected_count);
    gtk_label_set_text(self->selection, text);
    gtk_widget_set_sensitive(self->remove, present);
    gtk_widget_set_sensitive(self->scale, present);
    gtk_widget_set_sensitive(self->revert, changed);
}

static void show_advice(TcPairPanel *self, const TcKernPair *pair)
{
    const gboolean encoding = tc_session_kind(self->pairs->session) == TC_KIND_ETX;
    gtk_widget_set_visible(self->copy_button, !encoding);
    gtk_label_set_text(self->advice, encoding
                                         ? _("An encoding takes its kerns from its metrics. Edit them there.")
                                         : _("TeX’s binary fonts are edited as a copy, in a property list."));
    tc_box_clear(self->setter);
    if (encoding && pair && pair->place && pair->place->source)
        gtk_box_append(self->setter, tc_link_new(*pair->place));
    gtk_widget_set_visible(GTK_WIDGET(self->setter),
                           gtk_widget_get_first_child(GTK_WIDGET(self->setter)) != NULL);
}

static void on_mimic_picked(TcPairPanel *self)
{
    const guint copier = tc_glyph_button_get(self->copier);
    const guint model = tc_glyph_button_get(self->model);
    gtk_widget_set_sensitive(self->mimic, copier != TC_KERN_NONE && model != TC_KERN_NONE && copier != model);
}

static void on_pairs_changed(TcPairPanel *self, TcPairsChange change)
{
    const TcPairs *pairs = self->pairs;
    show_amount(self);
    if (change == TC_PAIRS_AMOUNT)
        return;
    self->adding = self->adding && change != TC_PAIRS_CHOICE;
    const TcKernPair *pair = tc_pairs_chosen(pairs);
    g_autoptr(TcTrail) trail = pair ? tc_kern_table_explain(pairs->table, pair) : NULL;
    g_autofree char *status = say_status(pairs, pair);
    tc_glyph_button_set(self->left, pairs->left);
    tc_glyph_button_set(self->right, pairs->right);
    gtk_label_set_text(self->status, status);
    tc_trail_view_show(self->trail, trail);
    gtk_widget_set_visible(self->origin_heading, trail && tc_trail_length(trail) > 0);
    gtk_widget_set_sensitive(self->amount_row, pairs->left != TC_KERN_NONE);
    if (pairs->editable)
        show_selection(self);
    else
        show_advice(self, pair);
    on_mimic_picked(self);
}

void tc_pair_panel_type_amount(TcPairPanel *self)
{
    if (self->pairs->editable && gtk_widget_grab_focus(GTK_WIDGET(self->amount)))
        gtk_editable_select_region(GTK_EDITABLE(self->amount), 0, -1);
}

void tc_pair_panel_add_pair(TcPairPanel *self)
{
    self->adding = TRUE;
    tc_glyph_button_open(self->left);
}

static void on_picked(TcPairPanel *self, TcGlyphButton *button)
{
    const guint left = tc_glyph_button_get(self->left);
    const guint right = tc_glyph_button_get(self->right);
    const gboolean adding = self->adding;
    if (left != TC_KERN_NONE && right != TC_KERN_NONE)
        tc_pairs_choose(self->pairs, left, right, TC_PICK_ONLY);
    self->adding = adding && button == self->left;
    if (self->adding)
        tc_glyph_button_open(self->right);
    else if (adding)
        tc_pair_panel_type_amount(self);
}

/* The entry shows a rounded amount, and reading that back is no edit. */
static void on_amount_changed(TcPairPanel *self)
{
    TcPairs *pairs = self->pairs;
    const double amount = gtk_spin_button_get_value(self->amount);
    if (self->showing || fabs(amount - tc_pairs_amount(pairs, pairs->left, pairs->right)) < SHOWN_PRECISION)
        return;
    tc_pairs_hold(pairs, amount);
    tc_pairs_commit(pairs, TRUE);
}

static gboolean on_amount_output(GtkSpinButton *spin)
{
    g_autofree char *text = tc_amount_text(gtk_spin_button_get_value(spin), SHOWN_DECIMALS);
    if (!g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(spin))))
        gtk_editable_set_text(GTK_EDITABLE(spin), text);
    return TRUE;
}

/* What is typed is a step of its own, but clicks on the entry's buttons make a run. */
static void on_amount_entered(TcPairPanel *self)
{
    self->pairs->run_end = 0;
    gtk_spin_button_update(self->amount);
    self->pairs->run_end = 0;
    g_signal_emit(self, done_signal, 0);
}

static void on_remove(TcPairPanel *self)
{
    tc_pairs_remove_selection(self->pairs);
    g_signal_emit(self, done_signal, 0);
}

static void on_revert(TcPairPanel *self)
{
    tc_pairs_revert_selection(self->pairs);
    g_signal_emit(self, done_signal, 0);
}

static void on_scale(TcPairPanel *self)
{
    gtk_spin_button_update(self->percent);
    tc_pairs_scale_selection(self->pairs, gtk_spin_button_get_value(self->percent));
    g_signal_emit(self, done_signal, 0);
}

static void on_mimic_expanded(TcPairPanel *self)
{
    if (tc_glyph_button_get(self->model) == TC_KERN_NONE)
        tc_glyph_button_set(self->model, self->pairs->left);
    on_mimic_picked(self);
}

static void on_mimic(TcPairPanel *self)
{
    static const TcSides sides[] = {TC_SIDE_BOTH, TC_SIDE_LEFT, TC_SIDE_RIGHT};
    tc_pairs_kern_like(self->pairs, tc_glyph_button_get(self->copier), tc_glyph_button_get(self->model),
                       sides[gtk_drop_down_get_selected(self->sides)]);
}

static gboolean on_spin_key(TcPairPanel *self, guint key, guint code, GdkModifierType state,
                            GtkEventController *keys)
{
    if (key != GDK_KEY_Return && key != GDK_KEY_KP_Enter)
        return FALSE;
    if (gtk_event_controller_get_widget(keys) == GTK_WIDGET(self->amount))
        on_amount_entered(self);
    else
        on_scale(self);
    return TRUE;
}

GtkWidget *tc_pair_panel_new(TcPairs *pairs)
{
    TcPairPanel *self = g_object_new(tc_pair_panel_get_type(), NULL);
    self->pairs = g_object_ref(pairs);
    tc_glyph_button_bind(self->left, pairs, _("Left Glyph"));
    tc_glyph_button_bind(self->right, pairs, _("Right Glyph"));
    tc_glyph_button_bind(self->copier, pairs, _("Glyph to Kern"));
    tc_glyph_button_bind(self->model, pairs, _("Glyph to Copy From"));
    gtk_widget_set_visible(GTK_WIDGET(self->amount), pairs->editable);
    gtk_widget_set_visible(self->edits, pairs->editable);
    gtk_widget_set_visible(self->mimicry, pairs->editable);
    gtk_widget_set_visible(GTK_WIDGET(self->fixed_amount), !pairs->editable);
    gtk_widget_set_visible(self->locked, !pairs->editable);
    tc_pairs_watch(pairs, G_CALLBACK(on_pairs_changed), GTK_WIDGET(self));
    return GTK_WIDGET(self);
}

static void tc_pair_panel_finalize(GObject *object)
{
    g_object_unref(TC_PAIR_PANEL(object)->pairs);
    G_OBJECT_CLASS(tc_pair_panel_parent_class)->finalize(object);
}

static void tc_pair_panel_class_init(TcPairPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_pair_panel_finalize;
    done_signal = g_signal_new("done", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
    g_type_ensure(tc_glyph_button_get_type());
    g_type_ensure(tc_trail_view_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/kerning-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, left);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, right);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, copier);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, model);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, amount);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, percent);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, status);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, fixed_amount);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, selection);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, advice);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, amount_row);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, edits);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, remove);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, revert);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, scale);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, mimic);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, mimicry);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, locked);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, copy_button);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, origin_heading);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, setter);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, sides);
    gtk_widget_class_bind_template_child(widget_class, TcPairPanel, trail);
    gtk_widget_class_bind_template_callback(widget_class, on_picked);
    gtk_widget_class_bind_template_callback(widget_class, on_amount_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_amount_output);
    gtk_widget_class_bind_template_callback(widget_class, on_spin_key);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
    gtk_widget_class_bind_template_callback(widget_class, on_revert);
    gtk_widget_class_bind_template_callback(widget_class, on_scale);
    gtk_widget_class_bind_template_callback(widget_class, on_mimic_expanded);
    gtk_widget_class_bind_template_callback(widget_class, on_mimic_picked);
    gtk_widget_class_bind_template_callback(widget_class, on_mimic);
}

static void tc_pair_panel_init(TcPairPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
