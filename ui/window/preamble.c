#include "window/preamble.h"

#include "source/highlighting.h"

#include <glib/gi18n.h>

static void on_apply(AdwMessageDialog *dialog, const char *response, TcWorkspace *workspace)
{
    g_autofree char *text = NULL;
    g_object_get(g_object_get_data(G_OBJECT(dialog), "buffer"), "text", &text, NULL);
    tc_workspace_set_preamble(workspace, text);
}

void tc_preamble_present(GtkWindow *parent, TcWorkspace *workspace)
{
    tc_highlighting_init();
    g_autoptr(GtkSourceBuffer) buffer = gtk_source_buffer_new(NULL);
    GtkWidget *text = g_object_new(GTK_SOURCE_TYPE_VIEW, "buffer", buffer, "monospace", TRUE, "accepts-tab",
                                   FALSE, "left-margin", 8, "top-margin", 8, NULL);
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
        parent, _("Preamble"),
        _("Every preview reads this first, with @ as a letter, until Typecase is closed. "
          "Set a scale with \\def\\Hv@scale{.92}, or \\input a file of font declarations.")));
    tc_highlighting_apply(buffer, tc_highlighting_language(TC_KIND_DEF));
    gtk_text_buffer_set_text(GTK_TEXT_BUFFER(buffer), tc_workspace_preamble(workspace), -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(text), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Preamble"), -1);
    adw_message_dialog_set_extra_child(dialog, g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", text,
                                                            "has-frame", TRUE, "min-content-height", 140,
                                                            "min-content-width", 420, NULL));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "apply", _("_Apply"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "apply", ADW_RESPONSE_SUGGESTED);
    g_object_set_data_full(G_OBJECT(dialog), "buffer", g_object_ref(buffer), g_object_unref);
    g_signal_connect_object(dialog, "response::apply", G_CALLBACK(on_apply), workspace, 0);
    gtk_window_present(GTK_WINDOW(dialog));
    gtk_widget_grab_focus(text);
}
