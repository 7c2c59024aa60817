#include "window/toaster.h"

#include "widgets.h"

#include <glib/gi18n.h>

void tc_toaster_clear(TcToaster *self)
{
    if (self->toast)
        g_signal_handlers_disconnect_by_data(self->toast, self);
    g_clear_object(&self->toast);
    g_clear_handle_id(&self->idle, g_source_remove);
}

static void dismiss(TcToaster *self)
{
    g_autoptr(AdwToast) shown = self->toast && !self->idle ? g_object_ref(self->toast) : NULL;
    tc_toaster_clear(self);
    if (shown)
        adw_toast_dismiss(shown);
}

static void raise_toast(gpointer toaster)
{
    TcToaster *self = toaster;
    self->idle = 0;
    g_signal_connect_swapped(self->toast, "dismissed", G_CALLBACK(tc_toaster_clear), self);
    adw_toast_overlay_add_toast(self->overlay, g_object_ref(self->toast));
}

void tc_toaster_tell(TcToaster *self, const char *message, TcSpan span)
{
    /* A toast's own title is cut to one line, and these messages are to be read whole. */
    g_autofree char *sentence = tc_sentence(message);
    GtkWidget *label = tc_label_new(sentence, "notice");
    gtk_label_set_max_width_chars(GTK_LABEL(label), 64);
    dismiss(self);
    self->toast = adw_toast_new("");
    adw_toast_set_custom_title(self->toast, label);
    adw_toast_set_timeout(self->toast, 3 + (guint)strlen(message) / 15);
    if (span.source) {
        adw_toast_set_button_label(self->toast, _("_Go There"));
        adw_toast_set_action_target_value(self->toast, tc_reveal_target(span));
        adw_toast_set_action_name(self->toast, "win.reveal");
    }
    /* The edit that it speaks of is drawn first. */
    self->idle = g_idle_add_once(raise_toast, self);
}

void tc_toaster_dismiss_link(TcToaster *self)
{
    if (self->toast && adw_toast_get_action_name(self->toast))
        dismiss(self);
}
