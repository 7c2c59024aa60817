#include "sidebar/file-list.h"

#include "base/text.h"

#include <glib/gi18n.h>

/* The list makes a widget for each of its first 200 rows; they come in batches so that no frame waits. */
enum { ROWS_PER_BATCH = 24, ROWS_IN_BATCHES = 240 };

static const struct {
    TcFileTypes types;
    const char *heading, *folder, *suffix;
} sections[] = {
    {TC_FILES_DOCUMENTS, N_("Installed Encodings"), "tex", ".etx"},
    {TC_FILES_DOCUMENTS, N_("Installed Vectors"), "fonts/enc", ".enc"},
    {TC_FILES_FONTS, N_("Type 1"), "fonts/type1", ".pfb"},
    {TC_FILES_FONTS, N_("OpenType"), "fonts/opentype", ".otf"},
    {TC_FILES_FONTS, N_("Metrics"), "fonts/afm", ".afm"},
};

struct _TcFileList {
    GtkBox parent;
    TcWorkspace *workspace;
    TcFileTypes types;
    GtkEditable *search;
    GtkStack *stack;
    GtkLabel *message;
    GtkScrollable *view;
    /* Each of these holds headings, and under them paths, which start with a slash. */
    GtkStringList *rows;
    GPtrArray *wanted;
    GStrv installed;
    GCancellable *indexing;
    guint row_limit;
    guint idle;
};

G_DEFINE_FINAL_TYPE(TcFileList, tc_file_list, GTK_TYPE_BOX)

static void show_rows(TcFileList *self)
{
    tc_string_list_update(self->rows, self->wanted,
                          self->row_limit < ROWS_IN_BATCHES ? MIN(self->row_limit, self->wanted->len)
                                                            : self->wanted->len);
}

static gboolean add_batch(gpointer list)
{
    TcFileList *self = list;
    self->row_limit += ROWS_PER_BATCH;
    show_rows(self);
    if (self->row_limit >= ROWS_IN_BATCHES)
        self->idle = 0;
    return self->idle != 0;
}

/* What follows the last two slashes, which is what a row shows. */
static const char *folder_and_name(const char *path)
{
    const char *name = strrchr(path, '/');
    const char *folder = memrchr(path, '/', name - path);
    return folder ? folder + 1 : name + 1;
}

/* A heading stays only if something under it does. */
static void add_matches(TcFileList *self, const char *heading, GStrv entries)
{
    const char *query = gtk_editable_get_text(self->search);
    for (char **entry = entries; entry && *entry; entry++) {
        if (**entry != '/') {
            heading = *entry;
        } else if (strcasestr(folder_and_name(*entry), query)) {
            if (heading)
                g_ptr_array_add(self->wanted, g_strdup(heading));
            heading = NULL;
            g_ptr_array_add(self->wanted, g_strdup(*entry));
        }
    }
}

static void refill(TcFileList *self)
{
    g_auto(GStrv) recent = self->types == TC_FILES_DOCUMENTS ? tc_workspace_recent(self->workspace) : NULL;
    g_ptr_array_set_size(self->wanted, 0);
    add_matches(self, _("Recent"), recent);
    add_matches(self, NULL, self->installed);

    const gboolean has_tex =
        tc_installation_exists(tc_lookup_installation(tc_workspace_lookup(self->workspace)));
    gtk_label_set_text(self->message, !self->installed ? _("Looking for installed files…")
                                      : *gtk_editable_get_text(self->search) ? _("No file has this name")
                                      : has_tex ? _("No such files are installed")
                                                : _("No TeX is installed. Your own files still open."));
    gtk_stack_set_visible_child_name(self->stack, self->wanted->len ? "rows" : "message");
    /* The view holds on to its first row, and would hide new ones above it. */
    const gboolean at_top = gtk_adjustment_get_value(gtk_scrollable_get_vadjustment(self->view)) == 0;
    show_rows(self);
    if (at_top && self->wanted->len > 0)
        gtk_widget_activate_action(GTK_WIDGET(self->view), "list.scroll-to-item", "u", 0);
}

static void index_in_thread(GTask *task, gpointer workspace, gpointer types, GCancellable *cancellable)
{
    TcInstallation *installation = tc_lookup_installation(tc_workspace_lookup(workspace));
    g_autoptr(GStrvBuilder) entries = g_strv_builder_new();
    for (gsize index = 0; index < G_N_ELEMENTS(sections); index++) {
        if (sections[index].types != GPOINTER_TO_UINT(types))
            continue;
        g_auto(GStrv) paths =
            tc_installation_list(installation, sections[index].folder, sections[index].suffix, cancellable);
        g_strv_builder_add(entries, _(sections[index].heading));
        g_strv_builder_addv(entries, (const char **)paths);
    }
    g_task_return_pointer(task, g_strv_builder_end(entries), (GDestroyNotify)g_strfreev);
}

static void on_indexed(GObject *workspace, GAsyncResult *result, gpointer list)
{
    GStrv entries = g_task_propagate_pointer(G_TASK(result), NULL);
    if (entries) {
        TcFileList *self = list;
        self->installed = entries;
        self->idle = g_idle_add_full(G_PRIORITY_LOW, add_batch, self, NULL);
        refill(self);
    }
}

static void start_indexing(gpointer list)
{
    TcFileList *self = list;
    self->idle = 0;
    self->indexing = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(self->workspace, self->indexing, on_indexed, self);
    g_task_set_task_data(task, GUINT_TO_POINTER(self->types), NULL);
    g_task_set_priority(task, G_PRIORITY_LOW);
    g_task_run_in_thread(task, index_in_thread);
}

/* It waits until the frame is drawn, with which it would compete for the processor. */
static gboolean on_first_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    TcFileList *self = TC_FILE_LIST(widget);
    self->idle = g_idle_add_once(start_indexing, self);
    return G_SOURCE_REMOVE;
}

static void choose(TcFileList *self, const char *entry)
{
    g_autofree char *path = g_strdup(entry);
    if (path && path[0] == '/')
        g_signal_emit_by_name(self, "chosen", path);
}

static void on_row_activated(TcFileList *self, guint position)
{
    choose(self, gtk_string_list_get_string(self->rows, position));
}

/* Enter takes the file of exactly that name, or else the first. */
static void on_search_activated(TcFileList *self)
{
    const char *query = gtk_editable_get_text(self->search);
    const char *best = self->wanted->len > 1 ? g_ptr_array_index(self->wanted, 1) : NULL;
    for (guint index = self->wanted->len; index-- > 0;) {
        const char *entry = g_ptr_array_index(self->wanted, index);
        const char *name = strrchr(entry, '/');
        if (name && g_str_has_prefix(name + 1, query) && strchr(".", name[1 + strlen(query)]))
            best = entry;
    }
    choose(self, best);
}

static void set_up_row(GtkSignalListItemFactory *factory, GtkListItem *item)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *folder = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0F, "hexpand", TRUE, "ellipsize",
                                     PANGO_ELLIPSIZE_END, "max-width-chars", 1, "css-classes",
                                     (const char *[]){"dim-label", "caption", NULL}, NULL);
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL));
    gtk_box_append(GTK_BOX(box), folder);
    gtk_list_item_set_child(item, box);
}

static void bind_row(GtkSignalListItemFactory *factory, GtkListItem *item)
{
    const char *entry = gtk_string_object_get_string(gtk_list_item_get_item(item));
    const gboolean is_file = entry[0] == '/';
    GtkWidget *box = gtk_list_item_get_child(item);
    g_autofree char *text = tc_text_for_people(is_file ? folder_and_name(entry) : entry);
    g_autofree char *path = is_file ? tc_text_for_people(entry) : NULL;
    char *slash = is_file ? strchr(text, '/') : NULL;
    if (slash)
        *slash = '\0';

    gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(box)), slash ? slash + 1 : text);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(box)), slash ? text : "");
    g_object_set(box, "tooltip-text", path, NULL);
    tc_widget_set_style(box, "section", !is_file);
    gtk_list_item_set_activatable(item, is_file);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(box)), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   slash ? slash + 1 : text, -1);
}

void tc_file_list_bind(TcFileList *self, TcWorkspace *workspace, TcFileTypes types)
{
    self->workspace = g_object_ref(workspace);
    self->types = types;
    g_signal_connect_object(tc_workspace_settings(workspace), "changed::recent-files", G_CALLBACK(refill),
                            self, G_CONNECT_SWAPPED);
    refill(self);
}

static gboolean tc_file_list_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TC_FILE_LIST(widget)->search));
}

static void tc_file_list_dispose(GObject *object)
{
    TcFileList *self = TC_FILE_LIST(object);
    g_cancellable_cancel(self->indexing);
    g_clear_object(&self->indexing);
    g_clear_handle_id(&self->idle, g_source_remove);
    g_clear_pointer(&self->installed, g_strfreev);
    g_clear_pointer(&self->wanted, g_ptr_array_unref);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(tc_file_list_parent_class)->dispose(object);
}

static void tc_file_list_class_init(TcFileListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_file_list_dispose;
    widget_class->grab_focus = tc_file_list_grab_focus;
    g_signal_new("chosen", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/file-list.ui");
    gtk_widget_class_bind_template_child(widget_class, TcFileList, search);
    gtk_widget_class_bind_template_child(widget_class, TcFileList, stack);
    gtk_widget_class_bind_template_child(widget_class, TcFileList, message);
    gtk_widget_class_bind_template_child(widget_class, TcFileList, rows);
    gtk_widget_class_bind_template_child(widget_class, TcFileList, view);
    gtk_widget_class_bind_template_callback(widget_class, refill);

    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
    gtk_widget_class_bind_template_callback(widget_class, set_up_row);
    gtk_widget_class_bind_template_callback(widget_class, bind_row);
}

static void tc_file_list_init(TcFileList *self)
{
    self->row_limit = ROWS_PER_BATCH;
    self->wanted = g_ptr_array_new_with_free_func(g_free);
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_add_tick_callback(GTK_WIDGET(self), on_first_frame, NULL, NULL);
}
