#include "view.h"

#include "base/save.h"
#include "base/text.h"

#include <glib/gi18n.h>

typedef struct {
    TcSession *session;
    gboolean stale;
} TcViewPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(TcView, tc_view, GTK_TYPE_BOX)

const char *const tc_picture_suffixes[] = {"pdf", "svg", "png", NULL};

static void call(TcView *self, void (*method)(TcView *))
{
    if (method)
        method(self);
}

static void on_changed(TcView *self)
{
    TcViewPrivate *state = tc_view_get_instance_private(self);
    if (!state->stale)
        call(self, TC_VIEW_GET_CLASS(self)->forget);
    state->stale = !gtk_widget_get_mapped(GTK_WIDGET(self));
    if (!state->stale)
        call(self, TC_VIEW_GET_CLASS(self)->refresh);
}

static void on_selection_changed(TcView *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        call(self, TC_VIEW_GET_CLASS(self)->follow_selection);
}

static void tc_view_map(GtkWidget *widget)
{
    TcView *self = TC_VIEW(widget);
    TcViewPrivate *state = tc_view_get_instance_private(self);
    const gboolean stale = state->stale;
    state->stale = FALSE;
    if (stale)
        call(self, TC_VIEW_GET_CLASS(self)->refresh);
    GTK_WIDGET_CLASS(tc_view_parent_class)->map(widget);
    on_selection_changed(self);
}

TcView *tc_view_new(GType type, TcSession *session)
{
    TcView *self = g_object_new(type, NULL);
    TcViewPrivate *state = tc_view_get_instance_private(self);
    state->session = g_object_ref(session);
    state->stale = TRUE;
    g_signal_connect_object(session, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "selection-changed", G_CALLBACK(on_selection_changed), self,
                            G_CONNECT_SWAPPED);
    call(self, TC_VIEW_GET_CLASS(self)->start);
    return self;
}

TcSession *tc_view_session(TcView *self)
{
    const TcViewPrivate *state = tc_view_get_instance_private(self);
    return state->session;
}

void tc_view_find(TcView *self)
{
    call(self, TC_VIEW_GET_CLASS(self)->find);
}

gboolean tc_view_can_export(TcView *self)
{
    return TC_VIEW_GET_CLASS(self)->export != NULL;
}

static void export_to(TcView *self, const char *path)
{
    const TcViewClass *class = TC_VIEW_GET_CLASS(self);
    const char *dot = strrchr(path, '.');
    g_autofree char *suffix = g_ascii_strdown(dot ? dot + 1 : "", -1);
    g_autofree char *name = tc_text_for_people(strrchr(path, '/') + 1);
    g_autofree char *suffixes = g_strjoinv(", ", (GStrv) class->export_suffixes);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = NULL;
    if (g_strv_contains(class->export_suffixes, suffix))
        bytes = class->export(self, path, &error);
    else
        g_set_error(&error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                    _("Nothing was exported: the name must end in one of %s"), suffixes);
    g_autofree char *message = bytes && tc_save_file(path, bytes, &error)
                                   ? g_strdup_printf(_("Exported %s"), name)
                                   : g_strdup(error->message);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.tell", "s", message);
}

static void on_place_chosen(GtkFileChooser *dialog, int response, TcView *self)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(dialog) : NULL;
    if (file && g_file_peek_path(file) && gtk_widget_get_mapped(GTK_WIDGET(self)))
        export_to(self, g_file_peek_path(file));
    g_object_unref(self);
    g_object_unref(dialog);
}

void tc_view_export(TcView *self, const char *suffix)
{
    GtkFileChooserNative *dialog =
        gtk_file_chooser_native_new(_("Export"), GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))),
                                    GTK_FILE_CHOOSER_ACTION_SAVE, _("_Export"), NULL);
    g_autofree char *title = g_strdelimit(tc_session_title(tc_view_session(self)), "/.@", '-');
    g_autofree char *name =
        g_strconcat(title, ".", suffix ? suffix : TC_VIEW_GET_CLASS(self)->export_suffixes[0], NULL);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), name);
    g_signal_connect(dialog, "response", G_CALLBACK(on_place_chosen), g_object_ref(self));
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

static void run_export(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tc_view_export(TC_VIEW(widget), g_variant_get_string(parameter, NULL));
}

void tc_view_class_bind_zoom(TcViewClass *class, const char *action)
{
    static const struct {
        guint key;
        int direction;
    } keys[] = {{GDK_KEY_plus, 1}, {GDK_KEY_equal, 1}, {GDK_KEY_minus, -1}, {GDK_KEY_0, 0}};
    for (gsize index = 0; index < G_N_ELEMENTS(keys); index++)
        gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(class), keys[index].key, GDK_CONTROL_MASK,
                                            action, "i", keys[index].direction);
}

static void tc_view_dispose(GObject *object)
{
    TcView *self = TC_VIEW(object);
    TcViewPrivate *state = tc_view_get_instance_private(self);
    g_signal_handlers_disconnect_by_data(state->session, self);
    if (!state->stale)
        call(self, TC_VIEW_GET_CLASS(self)->forget);
    state->stale = TRUE;
    G_OBJECT_CLASS(tc_view_parent_class)->dispose(object);
}

/* The session lasts longer than every child. */
static void tc_view_finalize(GObject *object)
{
    g_object_unref(tc_view_session(TC_VIEW(object)));
    G_OBJECT_CLASS(tc_view_parent_class)->finalize(object);
}

static void tc_view_class_init(TcViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = tc_view_dispose;
    G_OBJECT_CLASS(class)->finalize = tc_view_finalize;
    GTK_WIDGET_CLASS(class)->map = tc_view_map;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "view.export", "s", run_export);
}

static void tc_view_init(TcView *self)
{
}
