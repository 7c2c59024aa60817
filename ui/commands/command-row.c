#include "commands/command-row.h"

#include "preview/line-view.h"
#include "widgets.h"

enum { SPECIMEN_EM = 22 };

struct _TcCommandRow {
    GtkBox parent;
    GtkOverlay *frame;
    TcLineView *specimen;
    GtkLabel *usage;
    GtkLabel *summary;
    GtkLabel *character;
    const TcCommandEntry *entry;
};

G_DEFINE_FINAL_TYPE(TcCommandRow, tc_command_row, GTK_TYPE_BOX)

void tc_command_row_show(TcCommandRow *self, const TcCommandEntry *entry)
{
    self->entry = entry;
    tc_line_view_set(self->specimen, NULL, NULL, 0);
    if (!entry)
        return;
    g_autofree char *code = entry->character ? g_strdup_printf("U+%04X", entry->character) : g_strdup("");
    tc_label_set(self->usage, entry->usage);
    tc_label_set(self->summary, entry->summary);
    gtk_label_set_text(self->character, code);
    tc_widget_set_style(GTK_WIDGET(self), "unavailable", entry->reach == TC_REACH_UNAVAILABLE);
}

void tc_command_row_set_specimen(TcCommandRow *self, const TcSession *session)
{
    const TcFontChoice *choice = tc_session_choice(session);
    if (!self->entry || self->entry->reach == TC_REACH_UNAVAILABLE || tc_line_view_line(self->specimen))
        return;
    const gint32 size = tc_font_choice_size(choice);
    tc_line_view_set(self->specimen, tc_session_shelf(session),
                     tc_font_choice_set(choice, self->entry->sample, size),
                     (double)SPECIMEN_EM * TC_SP_PER_POINT / size);
}

static GdkContentProvider *on_drag_prepare(TcCommandRow *self, double x, double y, GtkDragSource *source)
{
    if (!self->entry || self->entry->reach == TC_REACH_MATH)
        return NULL;
    g_autoptr(GtkStringObject) usage = gtk_string_object_new(self->entry->usage);
    g_autoptr(GdkPaintable) live = gtk_widget_paintable_new(GTK_WIDGET(self->usage));
    g_autoptr(GdkPaintable) icon = gdk_paintable_get_current_image(live);
    gtk_drag_source_set_icon(source, icon, -8, -8);
    return gdk_content_provider_new_typed(GTK_TYPE_STRING_OBJECT, usage);
}

void tc_command_row_allow_drag(TcCommandRow *self)
{
    GtkDragSource *source = gtk_drag_source_new();
    gtk_drag_source_set_actions(source, GDK_ACTION_MOVE);
    g_signal_connect_swapped(source, "prepare", G_CALLBACK(on_drag_prepare), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(source));
}

static void tc_command_row_class_init(TcCommandRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_css_name(widget_class, "command");
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/command-row.ui");
    gtk_widget_class_bind_template_child(widget_class, TcCommandRow, frame);
    gtk_widget_class_bind_template_child(widget_class, TcCommandRow, usage);
    gtk_widget_class_bind_template_child(widget_class, TcCommandRow, summary);
    gtk_widget_class_bind_template_child(widget_class, TcCommandRow, character);
}

static void tc_command_row_init(TcCommandRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->specimen = TC_LINE_VIEW(tc_line_view_new(TC_LINE_CLIPPED));
    gtk_widget_set_valign(GTK_WIDGET(self->specimen), GTK_ALIGN_CENTER);
    /* An overlay does not grow with a tall symbol, so all rows have one height. */
    gtk_overlay_add_overlay(self->frame, GTK_WIDGET(self->specimen));
}
