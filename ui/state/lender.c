#include "state/lender.h"

typedef struct {
    TcModel *model;
    char *path;
    GStrv layers;
    char *encoding;
    TcModel *encoding_model; /* what was read for it */
} FontRequest;

static void free_font_request(gpointer data)
{
    FontRequest *request = data;
    tc_model_unref(request->model);
    g_free(request->path);
    g_strfreev(request->layers);
    g_free(request->encoding);
    g_clear_pointer(&request->encoding_model, tc_model_unref);
    g_free(request);
}

static TcSpecimen *choose_font(const TcModel *model, TcLookup *lookup, TcGlyphList *glyph_list)
{
    TcSpecimen *own = model->afm && model->source->path
                          ? tc_specimen_open(model->source->path, lookup, glyph_list, NULL)
                          : NULL;
    if (own)
        return own;
    const char *names[TC_SLOT_COUNT + 1] = {NULL};
    for (int number = 0, count = 0; number < TC_SLOT_COUNT; number++) {
        names[count] = tc_model_slot(model, number).glyph;
        count += names[count] != NULL;
    }
    for (guint index = 0; model->mtx && index < MIN(model->mtx->needs->len, TC_SLOT_COUNT); index++)
        names[index] = g_ptr_array_index(model->mtx->needs, index);
    g_autofree char *file = g_path_get_basename(model->source->name);
    return tc_specimen_choose(names, model->enc ? file : NULL, lookup, glyph_list);
}

static void load_font_in_thread(GTask *task, gpointer workspace, gpointer data, GCancellable *cancellable)
{
    const FontRequest *request = data;
    TcLookup *lookup = tc_workspace_lookup(workspace);
    TcGlyphList *glyph_list = tc_workspace_glyph_list(workspace);
    GError *error = NULL;
    TcSpecimen *specimen = request->path ? tc_specimen_open(request->path, lookup, glyph_list, &error)
                                         : choose_font(request->model, lookup, glyph_list);
    if (error)
        g_task_return_error(task, error);
    else
        g_task_return_pointer(task, specimen, specimen ? (GDestroyNotify)tc_specimen_free : NULL);
}

void tc_lender_load(TcWorkspace *workspace, TcModel *model, const char *path, GCancellable *cancellable,
                    GAsyncReadyCallback done, gpointer data)
{
    FontRequest *request = g_new(FontRequest, 1);
    *request = (FontRequest){.model = tc_model_ref(model), .path = g_strdup(path)};
    g_autoptr(GTask) task = g_task_new(workspace, cancellable, done, data);
    g_task_set_task_data(task, request, free_font_request);
    g_task_run_in_thread(task, load_font_in_thread);
}

TcSpecimen *tc_lender_finish(GAsyncResult *result, GError **error)
{
    return g_task_propagate_pointer(G_TASK(result), error);
}

static void lay_in_thread(GTask *task, gpointer workspace, gpointer data, GCancellable *cancellable)
{
    FontRequest *request = data;
    const TcReadOptions options = {.lookup = tc_workspace_lookup(workspace), .cancellable = cancellable};
    g_autoptr(TcSource) encoding =
        request->encoding ? tc_lookup_load(options.lookup, request->encoding, request->model->source, NULL)
                          : NULL;
    if (encoding)
        request->encoding_model = tc_model_read(TC_KIND_ETX, encoding, &options);
    g_task_return_pointer(
        task,
        tc_foundation_read(request->model, request->path, (const char *const *)request->layers, &options),
        (GDestroyNotify)tc_foundation_free);
}

void tc_lender_lay(TcWorkspace *workspace, const TcLaying *laying, GCancellable *cancellable,
                   GAsyncReadyCallback done, gpointer data)
{
    FontRequest *request = g_new(FontRequest, 1);
    *request = (FontRequest){.model = tc_model_ref(laying->subject),
                             .path = g_strdup(laying->font),
                             .layers = g_strdupv((GStrv)laying->layers),
                             .encoding = g_strdup(laying->encoding)};
    g_autoptr(GTask) task = g_task_new(workspace, cancellable, done, data);
    g_task_set_task_data(task, request, free_font_request);
    g_task_run_in_thread(task, lay_in_thread);
}

TcFoundation *tc_lender_finish_laying(GAsyncResult *result, TcModel **encoding)
{
    FontRequest *request = g_task_get_task_data(G_TASK(result));
    TcFoundation *foundation = g_task_propagate_pointer(G_TASK(result), NULL);
    *encoding = foundation ? g_steal_pointer(&request->encoding_model) : NULL;
    return foundation;
}
