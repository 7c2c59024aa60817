#include "sidebar/font-index.h"

#include "state/open-folder.h"

#include <gtk/gtk.h>

/* Progress counts in thousandths. The titles take the rest. */
enum { REPORT_MS = 50, FAMILIES_READ = 700, ALL_READ = 1000 };

struct _TcFontIndex {
    GObject parent;
    TcLookup *lookup;
    GCancellable *cancellable;
    TcCatalog *catalog;
    GCancellable *folder_reading;
    TcCatalog *folder_catalog;
    int progress; /* atomic */
    guint reporter;
    gboolean outdated; /* since the reading began */
};

G_DEFINE_FINAL_TYPE(TcFontIndex, tc_font_index, G_TYPE_OBJECT)

static void note_progress(guint done, guint total, gpointer index)
{
    TcFontIndex *self = index;
    g_atomic_int_set(&self->progress, (int)((guint64)done * FAMILIES_READ / total));
}

static gboolean report_progress(gpointer index)
{
    g_signal_emit_by_name(index, "progress");
    return G_SOURCE_CONTINUE;
}

/* Reads the families, or else the titles for `untitled`. */
static void read_in_thread(GTask *task, gpointer index, gpointer untitled, GCancellable *cancellable)
{
    TcFontIndex *self = index;
    const TcReadOptions options = {.lookup = self->lookup, .cancellable = cancellable};
    TcCatalog *catalog = untitled ? tc_catalog_with_titles(untitled, &options)
                                  : tc_catalog_read(&options, note_progress, self);
    g_task_return_pointer(task, catalog, (GDestroyNotify)tc_catalog_unref);
}

static void start_pass(TcFontIndex *self, TcCatalog *untitled, GAsyncReadyCallback done)
{
    g_autoptr(GTask) task = g_task_new(self, self->cancellable, done, NULL);
    g_task_set_task_data(task, untitled, NULL);
    g_task_set_priority(task, G_PRIORITY_DEFAULT_IDLE);
    g_task_run_in_thread(task, read_in_thread);
}

static void on_read(GObject *index, GAsyncResult *result, gpointer data)
{
    TcFontIndex *self = TC_FONT_INDEX(index);
    TcCatalog *catalog = g_task_propagate_pointer(G_TASK(result), NULL);
    g_clear_handle_id(&self->reporter, g_source_remove);
    if (!catalog)
        return;
    g_autoptr(TcCatalog) earlier = self->catalog;
    self->catalog = catalog;
    if (g_task_get_task_data(G_TASK(result)))
        g_atomic_int_set(&self->progress, ALL_READ);
    else
        start_pass(self, catalog, on_read);
    if (self->outdated)
        tc_font_index_refresh(self);
    report_progress(self);
    g_signal_emit_by_name(self, "changed");
}

static gboolean start(gpointer index)
{
    TcFontIndex *self = index;
    self->reporter = g_timeout_add(REPORT_MS, report_progress, self);
    start_pass(self, NULL, on_read);
    return G_SOURCE_REMOVE;
}

void tc_font_index_refresh(TcFontIndex *self)
{
    self->outdated = g_atomic_int_get(&self->progress) != ALL_READ;
    if (self->outdated)
        return;
    g_atomic_int_set(&self->progress, 0);
    start(self);
}

/* Takes over a reference. */
static void start_when_idle(gpointer index)
{
    g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, start, index, g_object_unref);
}

static gboolean end_ticking(GtkWidget *window, GdkFrameClock *clock, gpointer index)
{
    return G_SOURCE_REMOVE;
}

/* Takes over `catalog`, which may be NULL. */
static void set_folder_catalog(TcFontIndex *self, TcCatalog *catalog)
{
    g_autoptr(TcCatalog) earlier = self->folder_catalog;
    self->folder_catalog = catalog;
    g_signal_emit_by_name(self, "changed");
    g_signal_emit_by_name(self, "folder-changed");
}

static void read_folder_in_thread(GTask *task, gpointer index, gpointer folder, GCancellable *cancellable)
{
    const TcReadOptions options = {.lookup = TC_FONT_INDEX(index)->lookup, .cancellable = cancellable};
    g_autoptr(TcCatalog) untitled = tc_catalog_read_folder(folder, &options);
    TcCatalog *catalog = untitled && untitled->families->len > 0 ? tc_catalog_with_titles(untitled, &options)
                                                                 : g_steal_pointer(&untitled);
    if (!g_task_return_error_if_cancelled(task))
        g_task_return_pointer(task, catalog, (GDestroyNotify)tc_catalog_unref);
    else if (catalog)
        tc_catalog_unref(catalog);
}

static void on_folder_read(GObject *index, GAsyncResult *result, gpointer data)
{
    TcCatalog *catalog = g_task_propagate_pointer(G_TASK(result), NULL);
    if (catalog)
        set_folder_catalog(TC_FONT_INDEX(index), catalog);
}

static void read_folder(TcFontIndex *self)
{
    TcFolder *folder = tc_lookup_get_folder(self->lookup);
    g_cancellable_cancel(self->folder_reading);
    g_clear_object(&self->folder_reading);
    if (folder) {
        self->folder_reading = g_cancellable_new();
        g_autoptr(GTask) task = g_task_new(self, self->folder_reading, on_folder_read, NULL);
        g_task_set_task_data(task, folder, (GDestroyNotify)tc_folder_unref);
        g_task_run_in_thread(task, read_folder_in_thread);
    } else if (self->folder_catalog) {
        set_folder_catalog(self, NULL);
    }
}

static void on_workspace_gone(gpointer index, GObject *workspace)
{
    g_cancellable_cancel(TC_FONT_INDEX(index)->cancellable);
    g_cancellable_cancel(TC_FONT_INDEX(index)->folder_reading);
}

TcFontIndex *tc_font_index_get(TcWorkspace *workspace)
{
    TcFontIndex *self = g_object_get_data(G_OBJECT(workspace), "font-index");
    if (self)
        return self;
    self = g_object_new(tc_font_index_get_type(), NULL);
    self->lookup = tc_lookup_ref(tc_workspace_lookup(workspace));
    g_object_set_data_full(G_OBJECT(workspace), "font-index", self, g_object_unref);
    g_object_weak_ref(G_OBJECT(workspace), on_workspace_gone, self);
    g_signal_connect_object(tc_open_folder_get(workspace), "outdated", G_CALLBACK(read_folder), self,
                            G_CONNECT_SWAPPED);
    read_folder(self);

    /* It waits until a frame is drawn, with which it would compete for the processor. */
    GtkWindow *window = gtk_application_get_active_window(GTK_APPLICATION(g_application_get_default()));
    if (window)
        gtk_widget_add_tick_callback(GTK_WIDGET(window), end_ticking, g_object_ref(self), start_when_idle);
    else
        start_when_idle(g_object_ref(self));
    return self;
}

double tc_font_index_progress(const TcFontIndex *self)
{
    return g_atomic_int_get(&self->progress) / (double)ALL_READ;
}

TcCatalog *tc_font_index_catalog(const TcFontIndex *self)
{
    return self->catalog;
}

TcCatalog *tc_font_index_folder_catalog(const TcFontIndex *self)
{
    return self->folder_catalog;
}

GStrv tc_font_index_encodings(const TcFontIndex *self)
{
    g_auto(GStrv) installed = self->catalog ? tc_catalog_encodings(self->catalog) : g_new0(char *, 1);
    g_auto(GStrv) own = self->folder_catalog ? tc_catalog_encodings(self->folder_catalog) : NULL;
    g_autoptr(GStrvBuilder) encodings = g_strv_builder_new();
    g_strv_builder_addv(encodings, (const char **)installed);
    for (char **encoding = own; encoding && *encoding; encoding++)
        if (!g_strv_contains((const char *const *)installed, *encoding))
            g_strv_builder_add(encodings, *encoding);
    return g_strv_builder_end(encodings);
}

const TcFamily *tc_font_index_find(const TcFontIndex *self, const char *encoding, const char *family)
{
    const TcFamily *own =
        self->folder_catalog ? tc_catalog_find(self->folder_catalog, encoding, family) : NULL;
    return own || !self->catalog ? own : tc_catalog_find(self->catalog, encoding, family);
}

static void tc_font_index_finalize(GObject *object)
{
    TcFontIndex *self = TC_FONT_INDEX(object);
    g_clear_pointer(&self->catalog, tc_catalog_unref);
    g_clear_pointer(&self->folder_catalog, tc_catalog_unref);
    g_clear_object(&self->folder_reading);
    g_object_unref(self->cancellable);
    tc_lookup_unref(self->lookup);
    G_OBJECT_CLASS(tc_font_index_parent_class)->finalize(object);
}

static void tc_font_index_class_init(TcFontIndexClass *class)
{
    static const char *const names[] = {"progress", "changed", "folder-changed"};
    G_OBJECT_CLASS(class)->finalize = tc_font_index_finalize;
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++)
        g_signal_new(names[index], G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, 0);
}

static void tc_font_index_init(TcFontIndex *self)
{
    self->cancellable = g_cancellable_new();
}
