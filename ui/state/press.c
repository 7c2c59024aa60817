#include "state/press.h"

#include "base/save.h"

#include <unistd.h>

#define SHARED_PRESS "shared-press"

typedef struct {
    TcBuildProof *proof; /* if not NULL, it owns the shelf */
    TcShelf *shelf;
    TcTypesetter *typesetter;
} Plant;

typedef struct {
    TcKind kind;
    TcSource *source;
    gboolean wins; /* even over a file of its name that TeX would find */
} OpenText;

typedef struct {
    GArray *texts; /* OpenText; a later one wins */
    GPtrArray *preloads;
    TcSource *driver; /* may be NULL */
    gboolean driver_is_closed;
    char *folder;
    gboolean first; /* and not after an edit, which is to show as soon as it can */
} Order;

struct _TcPress {
    GObject parent;
    TcWorkspace *workspace;
    TcDocument *own;
    TcSource *driver;
    char *chosen_folder;
    Plant *plant;
    GCancellable *reading;
    gboolean outdated; /* since the reading began */
};

G_DEFINE_FINAL_TYPE(TcPress, tc_press, G_TYPE_OBJECT)

static void free_plant(gpointer data)
{
    Plant *plant = data;
    tc_typesetter_free(plant->typesetter);
    if (plant->proof)
        tc_build_proof_free(plant->proof);
    else
        tc_shelf_free(plant->shelf);
    g_free(plant);
}

static void free_order(gpointer data)
{
    Order *order = data;
    for (guint index = 0; index < order->texts->len; index++)
        tc_source_unref(g_array_index(order->texts, OpenText, index).source);
    g_array_unref(order->texts);
    g_ptr_array_unref(order->preloads);
    g_clear_pointer(&order->driver, tc_source_unref);
    g_free(order->folder);
    g_free(order);
}

static gboolean declares(TcKind kind)
{
    return kind == TC_KIND_FD || kind == TC_KIND_DEF || kind == TC_KIND_MAP;
}

static void use_text(const Plant *plant, TcLookup *lookup, const OpenText *text)
{
    /* Only looking at an installed file must not change what LaTeX does. */
    if (!text->wins && text->source->path &&
        tc_installation_owns(tc_lookup_installation(lookup), text->source->path))
        return;
    if (text->kind == TC_KIND_FD)
        tc_typesetter_use_fd(plant->typesetter, text->source);
    else if (text->kind == TC_KIND_DEF)
        tc_typesetter_use_def(plant->typesetter, text->source);
    else
        tc_shelf_add_map(plant->shelf, text->source);
}

static TcBuildProof *run_driver(const Order *order, TcWorkspace *workspace, GCancellable *cancellable)
{
    const TcReadOptions options = {.lookup = tc_workspace_lookup(workspace), .cancellable = cancellable};
    g_autoptr(TcSource) newer = order->driver_is_closed && order->driver->path
                                    ? tc_lookup_load(options.lookup, order->driver->path, NULL, NULL)
                                    : NULL;
    return tc_build_proof_new(newer ? newer : order->driver, order->folder,
                              tc_workspace_glyph_list(workspace), &options);
}

static void read_in_thread(GTask *task, gpointer workspace, gpointer data, GCancellable *cancellable)
{
    const Order *order = data;
    g_autoptr(TcBuildProof) proof = order->driver ? run_driver(order, workspace, cancellable) : NULL;
    if (g_task_return_error_if_cancelled(task))
        return;
    const TcReadOptions options = {.lookup = proof ? proof->lookup : tc_workspace_lookup(workspace),
                                   .preloads = order->preloads};
    Plant *plant = g_new(Plant, 1);
    plant->shelf = proof ? proof->shelf : tc_shelf_new(options.lookup, tc_workspace_glyph_list(workspace));
    plant->proof = g_steal_pointer(&proof);
    tc_shelf_prepare(plant->shelf);
    plant->typesetter = tc_typesetter_new(tc_shelf_fonts(plant->shelf), &options);
    for (guint index = 0; index < order->texts->len && !g_cancellable_is_cancelled(cancellable); index++)
        use_text(plant, options.lookup, &g_array_index(order->texts, OpenText, index));
    for (guint index = 0; plant->proof && index < plant->proof->families->len; index++)
        tc_typesetter_use_fd(plant->typesetter, g_ptr_array_index(plant->proof->families, index));
    /* The first list of commands reads every installed encoding, which a keystroke must not wait for. */
    g_autoptr(TcFontRequest) any = tc_font_request_parse("T1/cmr/m/n", NULL, NULL);
    if (order->first)
        tc_typesetter_commands(plant->typesetter, any);
    g_task_return_pointer(task, plant, free_plant);
}

static void start_reading(TcPress *self);

static void on_read(GObject *workspace, GAsyncResult *result, gpointer press)
{
    Plant *plant = g_task_propagate_pointer(G_TASK(result), NULL);
    if (!plant)
        return;
    g_autoptr(TcPress) self = g_object_ref(press);
    Plant *previous = self->plant;
    self->plant = plant;
    g_clear_object(&self->reading);
    if (self->outdated)
        start_reading(self);
    g_signal_emit_by_name(self, "changed");
    g_clear_pointer(&previous, free_plant);
}

static void order_text(Order *order, const TcDocument *document, gboolean wins)
{
    const TcModel *model = tc_document_shown_model(document);
    TcSource *source = model->kind ? model->source : tc_document_source(document);
    const OpenText text = {tc_document_kind(document), tc_source_ref(source), wins};
    g_array_append_val(order->texts, text);
}

/* One reading at a time, so that steady typing still shows results. */
static void start_reading(TcPress *self)
{
    if (self->driver && self->own) {
        g_autoptr(TcSource) earlier = self->driver;
        self->driver = tc_source_ref(tc_document_source(self->own));
    }
    self->outdated = self->reading != NULL;
    if (self->reading)
        return;
    const GPtrArray *documents = tc_workspace_documents(self->workspace);
    const char *preamble = tc_workspace_preamble(self->workspace);
    Order *order = g_new(Order, 1);
    *order = (Order){.texts = g_array_new(FALSE, FALSE, sizeof(OpenText)),
                     .preloads = tc_source_array_new(),
                     .driver = self->driver ? tc_source_ref(self->driver) : NULL,
                     .driver_is_closed = !self->own,
                     .folder = self->driver ? tc_press_folder(self) : NULL,
                     .first = !self->plant};
    if (*preamble)
        g_ptr_array_add(order->preloads, tc_source_new_from_text(TC_PREAMBLE_NAME, preamble));
    for (guint index = 0; index < documents->len; index++) {
        const TcDocument *document = g_ptr_array_index(documents, index);
        if (document != self->own && declares(tc_document_kind(document)))
            order_text(order, document, tc_document_is_modified(document));
    }
    if (self->own && !self->driver)
        order_text(order, self->own, TRUE);

    self->reading = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(self->workspace, self->reading, on_read, self);
    g_task_set_task_data(task, order, free_order);
    g_task_run_in_thread(task, read_in_thread);
}

/* A build with errors may lack this very file. */
static gboolean changes_build(const TcPress *self, const TcDocument *document, gboolean is_open)
{
    const TcSource *text = tc_document_source(document);
    if (document == self->own)
        return text != self->driver;
    if (!text->path)
        return FALSE;
    if (self->reading)
        return TRUE;
    const TcBuild *build = self->plant->proof->build;
    for (guint index = 0; index < build->sources->len; index++) {
        const TcSource *source = g_ptr_array_index(build->sources, index);
        if (source->path && tc_save_same_target(source->path, text->path))
            return !g_bytes_equal(source->bytes, text->bytes) ||
                   (!is_open && tc_document_is_modified(document));
    }
    return tc_diagnostics_count(build->diagnostics, TC_ERROR) > 0;
}

static void on_workspace_changed(TcPress *self, const TcDocument *document)
{
    const TcKind kind = document ? tc_document_kind(document) : TC_KIND_UNKNOWN;
    const gboolean is_open =
        g_ptr_array_find((GPtrArray *)tc_workspace_documents(self->workspace), document, NULL);
    if (self->driver && document == self->own && !is_open)
        g_clear_object(&self->own);
    if (!document || declares(kind) || kind == TC_KIND_ENC || tc_kind_is_binary(kind) ||
        (self->driver && changes_build(self, document, is_open)))
        start_reading(self);
}

TcPress *tc_press_get(TcWorkspace *workspace, TcDocument *own)
{
    const gboolean builds = own && tc_document_kind(own) == TC_KIND_DRIVER;
    if (own && !builds && !declares(tc_document_kind(own)))
        own = NULL;
    TcPress *self = own ? NULL : g_object_get_data(G_OBJECT(workspace), SHARED_PRESS);
    if (self)
        return g_object_ref(self);
    self = g_object_new(tc_press_get_type(), NULL);
    self->workspace = g_object_ref(workspace);
    g_set_object(&self->own, own);
    self->driver = builds ? tc_source_ref(tc_document_source(own)) : NULL;
    if (!own)
        g_object_set_data(G_OBJECT(workspace), SHARED_PRESS, self);
    g_signal_connect_object(workspace, "changed", G_CALLBACK(on_workspace_changed), self, G_CONNECT_SWAPPED);
    start_reading(self);
    return self;
}

TcWorkspace *tc_press_workspace(const TcPress *self)
{
    return self->workspace;
}

TcShelf *tc_press_shelf(const TcPress *self)
{
    return self->plant ? self->plant->shelf : NULL;
}

TcTypesetter *tc_press_typesetter(const TcPress *self)
{
    return self->plant ? self->plant->typesetter : NULL;
}

gboolean tc_press_is_current(const TcPress *self)
{
    return self->reading == NULL;
}

TcSource *tc_press_driver(const TcPress *self)
{
    return self->driver && self->own ? tc_document_source(self->own) : self->driver;
}

const TcBuildProof *tc_press_proof(const TcPress *self)
{
    return self->plant ? self->plant->proof : NULL;
}

char *tc_press_folder(const TcPress *self)
{
    const char *path = tc_press_driver(self)->path;
    if (self->chosen_folder || !path)
        return g_strdup(self->chosen_folder);
    g_autofree char *folder = g_path_get_dirname(path);
    TcInstallation *installation = tc_lookup_installation(tc_workspace_lookup(self->workspace));
    return access(folder, W_OK) == 0 && !tc_installation_owns(installation, path) ? g_steal_pointer(&folder)
                                                                                  : NULL;
}

void tc_press_choose_folder(TcPress *self, const char *folder)
{
    g_free(self->chosen_folder);
    self->chosen_folder = g_strdup(folder);
    start_reading(self);
}

static void tc_press_finalize(GObject *object)
{
    TcPress *self = TC_PRESS(object);
    if (!self->own && !self->driver)
        g_object_set_data(G_OBJECT(self->workspace), SHARED_PRESS, NULL);
    g_cancellable_cancel(self->reading);
    g_clear_object(&self->reading);
    g_clear_pointer(&self->plant, free_plant);
    g_clear_object(&self->own);
    g_clear_pointer(&self->driver, tc_source_unref);
    g_free(self->chosen_folder);
    g_object_unref(self->workspace);
    G_OBJECT_CLASS(tc_press_parent_class)->finalize(object);
}

static void tc_press_class_init(TcPressClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_press_finalize;
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void tc_press_init(TcPress *self)
{
}
