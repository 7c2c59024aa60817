/* Edits of kerns. They show at once, and a worker checks them. */
#include "kerning/pairs.h"

#include <math.h>

enum { RUN_PAUSE = 2 * G_USEC_PER_SEC, LARGE_STEP = 10 };

double tc_pairs_amount(const TcPairs *self, guint left, guint right)
{
    if (self->holding && left == self->left && right == self->right)
        return self->held;
    for (guint index = self->sent->len; index-- > 0;) {
        const TcSentKern *sent = &g_array_index(self->sent, TcSentKern, index);
        if (sent->left == left && sent->right == right)
            return sent->amount;
    }
    const TcKernPair *pair = tc_pairs_find(self, left, right);
    return pair ? pair->amount : 0;
}

static void on_checked(GObject *document, GAsyncResult *result, gpointer pairs)
{
    g_autoptr(TcPairs) self = pairs;
    g_autoptr(TcEdit) edit = tc_document_edit_finish(TC_DOCUMENT(document), result);
    if (tc_diagnostics_length(edit->diagnostics) > 0)
        g_signal_emit_by_name(self->session, "notice", tc_diagnostics_get(edit->diagnostics, 0));
    if (edit->patches->len > 0 || self->loading || tc_document_is_editing(TC_DOCUMENT(document)))
        return;
    g_array_set_size(self->sent, 0);
    tc_pairs_announce(self, TC_PAIRS_AMOUNT);
}

static void send_edits(TcPairs *self, const TcIntent *intents, guint count, gboolean join)
{
    self->run_end = 0;
    tc_document_edit_async(tc_session_document(self->session), intents, count, join, on_checked,
                           g_object_ref(self));
}

void tc_pairs_hold(TcPairs *self, double amount)
{
    if (!self->editable || self->left == TC_KERN_NONE)
        return;
    self->holding = TRUE;
    self->held = amount;
    tc_pairs_announce(self, TC_PAIRS_AMOUNT);
}

void tc_pairs_drop(TcPairs *self)
{
    self->holding = FALSE;
    tc_pairs_announce(self, TC_PAIRS_AMOUNT);
}

void tc_pairs_commit(TcPairs *self, gboolean in_run)
{
    if (!self->holding)
        return;
    const TcSentKern sent = {self->left, self->right, self->held};
    const TcIntent intent = tc_kern_table_set(self->table, sent.left, sent.right, sent.amount);
    const gint64 now = g_get_monotonic_time();
    self->holding = FALSE;
    if (sent.amount == tc_pairs_amount(self, sent.left, sent.right))
        return;
    g_array_append_val(self->sent, sent);
    send_edits(self, &intent, 1, in_run && now < self->run_end);
    self->run_end = in_run ? now + RUN_PAUSE : 0;
}

/* What follows builds on the amounts in the table, so that must have every earlier edit. */
static GArray *begin_edits(TcPairs *self)
{
    tc_pairs_settle(self);
    return g_array_new(FALSE, FALSE, sizeof(TcIntent));
}

static void end_edits(TcPairs *self, GArray *intents)
{
    if (self->editable && intents->len > 0)
        send_edits(self, &g_array_index(intents, TcIntent, 0), intents->len, FALSE);
    g_array_unref(intents);
}

static void add_intent(GArray *intents, TcIntent intent)
{
    g_array_append_val(intents, intent);
}

void tc_pairs_remove_selection(TcPairs *self)
{
    GArray *intents = begin_edits(self);
    for (guint index = 0; index < self->table->count; index++) {
        const TcKernPair *pair = &self->table->pairs[index];
        if (self->selected[index] && !(pair->flags & TC_PAIR_ABSENT))
            add_intent(intents, tc_kern_table_remove(self->table, pair->left, pair->right));
    }
    end_edits(self, intents);
}

void tc_pairs_revert_selection(TcPairs *self)
{
    GArray *intents = begin_edits(self);
    for (guint index = 0; index < self->table->count; index++)
        if (self->selected[index] && self->table->pairs[index].flags & TC_PAIR_CHANGED)
            add_intent(intents, tc_kern_table_revert(self->table, &self->table->pairs[index]));
    end_edits(self, intents);
}

void tc_pairs_scale_selection(TcPairs *self, double percent)
{
    GArray *intents = begin_edits(self);
    for (guint index = 0; index < self->table->count; index++) {
        const TcKernPair *pair = &self->table->pairs[index];
        /* A property list would refuse all for one kern that a ligature hides. */
        if (self->selected[index] && !(pair->flags & (TC_PAIR_ABSENT | TC_PAIR_LIGATED)))
            add_intent(intents, tc_kern_table_scale(self->table, pair, percent));
    }
    end_edits(self, intents);
}

void tc_pairs_kern_like(TcPairs *self, guint glyph, guint like, TcSides sides)
{
    const TcIntent intent = {.operation = TC_EDIT_KERN_LIKE,
                             .glyph = self->table->glyphs[glyph].in_file,
                             .like = self->table->glyphs[like].in_file,
                             .sides = sides};
    tc_pairs_commit(self, TRUE);
    if (self->editable)
        send_edits(self, &intent, 1, FALSE);
}

static int direction_of(guint key)
{
    return (key == GDK_KEY_Right || key == GDK_KEY_KP_Right) -
           (key == GDK_KEY_Left || key == GDK_KEY_KP_Left);
}

static gboolean on_key_pressed(TcPairs *self, guint key, guint code, GdkModifierType state)
{
    const gboolean control = (state & GDK_CONTROL_MASK) != 0;
    const int step = direction_of(key) * (state & GDK_SHIFT_MASK ? LARGE_STEP : 1);
    if (step && !control)
        tc_pairs_hold(self, round(tc_pairs_amount(self, self->left, self->right) + step));
    else if (key == GDK_KEY_Escape && self->holding)
        tc_pairs_drop(self);
    else if (key == GDK_KEY_Delete || key == GDK_KEY_KP_Delete)
        tc_pairs_remove_selection(self);
    else if (key == GDK_KEY_BackSpace)
        tc_pairs_revert_selection(self);
    else if (control && gdk_keyval_to_lower(key) == GDK_KEY_a)
        tc_pairs_select_all(self);
    else
        return FALSE;
    return TRUE;
}

static void end_nudge(TcPairs *self)
{
    tc_pairs_commit(self, TRUE);
}

/* A key that is held down repeats with no release in between. */
static void on_key_released(TcPairs *self, guint key)
{
    if (direction_of(key))
        end_nudge(self);
}

void tc_pairs_add_keys(TcPairs *self, GtkWidget *widget)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(on_key_pressed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(keys, "key-released", G_CALLBACK(on_key_released), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(focus, "leave", G_CALLBACK(end_nudge), self, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(widget, keys);
    gtk_widget_add_controller(widget, focus);
    gtk_widget_set_focusable(widget, TRUE);
}
