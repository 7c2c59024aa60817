#include "saving/review.h"

#include "edit/diff.h"
#include "source/highlighting.h"
#include "state/workspace.h"

#include <glib/gi18n.h>

struct _TcReview {
    AdwWindow parent;
    GtkSourceBuffer *buffer;
    GtkWidget *save_button;
    gboolean accepted;
};

G_DEFINE_FINAL_TYPE(TcReview, tc_review, ADW_TYPE_WINDOW)

static void on_save(TcReview *self)
{
    self->accepted = TRUE;
    gtk_window_close(GTK_WINDOW(self));
}

static gboolean on_close_request(TcReview *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    g_signal_emit_by_name(self, "response", self->accepted ? "save" : "cancel");
    return GDK_EVENT_PROPAGATE;
}

TcReview *tc_review_present(GtkWindow *parent, TcDocument *document)
{
    tc_document_check_disk(document);
    g_autofree char *name = tc_document_title(document);
    g_autofree char *title = g_strdup_printf(_("Changes to %s"), name);
    g_autoptr(TcSource) saved = tc_source_new(name, NULL, tc_document_saved_bytes(document));
    g_autofree char *diff = tc_diff_unified(saved, tc_document_source(document));

    tc_highlighting_init();
    TcReview *self = g_object_new(tc_review_get_type(), "transient-for", parent, "title", title, NULL);
    tc_highlighting_apply(self->buffer, "diff");
    gtk_text_buffer_set_text(GTK_TEXT_BUFFER(self->buffer), *diff ? diff : _("No line has changed."), -1);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(self->save_button);
    return self;
}

static void tc_review_class_init(TcReviewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_signal_new("response", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/review.ui");
    gtk_widget_class_bind_template_child(widget_class, TcReview, buffer);
    gtk_widget_class_bind_template_child(widget_class, TcReview, save_button);
    gtk_widget_class_bind_template_callback(widget_class, on_save);
    gtk_widget_class_bind_template_callback(widget_class, on_close_request);
}

static void tc_review_init(TcReview *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
