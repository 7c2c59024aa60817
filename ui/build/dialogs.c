#include "build/dialogs.h"

#include "base/text.h"
#include "widgets.h"

#include <glib/gi18n.h>

char *tc_output_folder_for_people(const char *folder)
{
    g_autofree char *inside = g_build_filename(folder, "file", NULL);
    return tc_folder_for_people(inside);
}

static char *title_fate(TcFate fate, guint count)
{
    switch (fate) {
    case TC_FATE_REPLACES:
        return g_strdup_printf(ngettext("Overwrites %u file that was edited, or that no build made",
                                        "Overwrites %u files that were edited, or that no build made", count),
                               count);
    case TC_FATE_HIDES:
        return g_strdup_printf(ngettext("Hides %u installed file from every document",
                                        "Hides %u installed files from every document", count),
                               count);
    case TC_FATE_REMOVES:
        return g_strdup_printf(ngettext("Removes %u file that the driver no longer makes",
                                        "Removes %u files that the driver no longer makes", count),
                               count);
    case TC_FATE_RENEWS:
        return g_strdup_printf(ngettext("Overwrites %u file of an earlier build",
                                        "Overwrites %u files of an earlier build", count),
                               count);
    case TC_FATE_NEW:
        return g_strdup_printf(ngettext("Adds %u file", "Adds %u files", count), count);
    default:
        return g_strdup_printf(ngettext("%u file stays as it is", "%u files stay as they are", count), count);
    }
}

static void append_line(GtkTextBuffer *buffer, const char *bytes, GtkTextTag *tag)
{
    g_autofree char *line = tc_text_for_people(bytes);
    GtkTextIter end;
    gtk_text_buffer_get_end_iter(buffer, &end);
    if (!gtk_text_iter_is_start(&end))
        gtk_text_buffer_insert(buffer, &end, "\n", -1);
    gtk_text_buffer_insert_with_tags(buffer, &end, line, -1, tag, NULL);
}

static GtkWidget *list_files(const GArray *forecast)
{
    GtkWidget *view = g_object_new(GTK_TYPE_TEXT_VIEW, "editable", FALSE, "accepts-tab", FALSE, "wrap-mode",
                                   GTK_WRAP_WORD_CHAR, "cursor-visible", FALSE, "left-margin", 10,
                                   "right-margin", 10, "bottom-margin", 8, NULL);
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
    GtkTextTag *heading = gtk_text_buffer_create_tag(buffer, NULL, "weight", PANGO_WEIGHT_BOLD,
                                                     "pixels-above-lines", 8, "pixels-below-lines", 2, NULL);
    GtkTextTag *file = gtk_text_buffer_create_tag(buffer, NULL, "family", "monospace", "scale", 0.8, NULL);
    GtkTextTag *note = gtk_text_buffer_create_tag(buffer, NULL, "left-margin", 24, "scale", 0.75,
                                                  "pixels-below-lines", 4, NULL);
    for (guint index = 0; index < forecast->len; index++) {
        const TcForecast *entry = &g_array_index(forecast, TcForecast, index);
        if (index == 0 || entry->fate != entry[-1].fate) {
            g_autofree char *title = title_fate(entry->fate, tc_forecast_count(forecast, entry->fate));
            append_line(buffer, title, heading);
        }
        g_autofree char *hidden = entry->hidden ? g_strdup_printf(_("in place of %s"), entry->hidden) : NULL;
        append_line(buffer, entry->path, file);
        if (hidden)
            append_line(buffer, hidden, note);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(view), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Files"), -1);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", view, "has-frame", TRUE, "min-content-height", 200,
                        "min-content-width", 460, NULL);
}

static void copy_text(GtkWidget *button, GtkLabel *label)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(button), gtk_label_get_text(label));
    gtk_button_set_icon_name(GTK_BUTTON(button), "emblem-ok-symbolic");
}

static GtkWidget *show_commands(const char *commands)
{
    GtkWidget *box =
        g_object_new(GTK_TYPE_BOX, "css-classes", (const char *[]){"card", "shell-line", NULL}, NULL);
    GtkWidget *label = tc_label_new(commands, "monospace");
    GtkWidget *copy = g_object_new(GTK_TYPE_BUTTON, "icon-name", "edit-copy-symbolic", "has-frame", FALSE,
                                   "valign", GTK_ALIGN_CENTER, NULL);
    g_object_set(label, "selectable", TRUE, "focusable", FALSE, "hexpand", TRUE, NULL);
    tc_widget_describe(copy, _("Copy the Command"));
    g_signal_connect(copy, "clicked", G_CALLBACK(copy_text), label);
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), copy);
    return box;
}

static AdwMessageDialog *new_dialog(GtkWidget *owner, const char *heading, const char *body, GtkWidget *extra)
{
    return g_object_new(ADW_TYPE_MESSAGE_DIALOG, "transient-for", gtk_widget_get_root(owner), "heading",
                        heading, "body", body, "extra-child", extra, NULL);
}

/* Return confirms only what loses and hides nothing. */
static AdwMessageDialog *ask(AdwMessageDialog *dialog, const char *verb, const GArray *forecast)
{
    const gboolean loses =
        tc_forecast_count(forecast, TC_FATE_REPLACES) + tc_forecast_count(forecast, TC_FATE_HIDES) > 0;
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "write", verb, NULL);
    adw_message_dialog_set_response_appearance(dialog, "write",
                                               loses ? ADW_RESPONSE_DESTRUCTIVE : ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, loses ? "cancel" : "write");
    adw_message_dialog_set_close_response(dialog, "cancel");
    gtk_window_present(GTK_WINDOW(dialog));
    return dialog;
}

AdwMessageDialog *tc_ask_to_replace(GtkWidget *owner, const char *folder, const GArray *forecast)
{
    g_autofree char *place = tc_output_folder_for_people(folder);
    g_autofree char *body = g_strdup_printf(_("Some of these files are in %s already."), place);
    return ask(new_dialog(owner, _("Overwrite Files?"), body, list_files(forecast)), _("_Overwrite"),
               forecast);
}

AdwMessageDialog *tc_ask_to_install(GtkWidget *owner, const char *tree, const GArray *forecast,
                                    const char *commands)
{
    g_autofree char *place = tc_output_folder_for_people(tree);
    g_autofree char *body = g_strdup_printf(_("These files go into your own TeX tree, %s."), place);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 10);
    gtk_box_append(GTK_BOX(box), list_files(forecast));
    if (commands) {
        gtk_box_append(GTK_BOX(box),
                       tc_label_new(_("Then you run this in a terminal; Typecase does not:"), NULL));
        gtk_box_append(GTK_BOX(box), show_commands(commands));
    }
    return ask(new_dialog(owner, _("Install the Fonts?"), body, box), _("_Install"), forecast);
}

void tc_tell_of_commands(GtkWidget *owner, const char *commands)
{
    AdwMessageDialog *dialog = new_dialog(
        owner, _("The Files Are Installed"),
        _("Run this in a terminal once, so that pdfTeX and dvips find the fonts."), show_commands(commands));
    adw_message_dialog_add_response(dialog, "close", _("_Close"));
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}
