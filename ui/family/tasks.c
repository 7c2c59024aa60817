#include "family/tasks.h"

#include <glib/gi18n.h>

typedef struct {
    GStrv paths;
    GHashTable *refusals;
} Gathering;

typedef struct {
    TcFamilyPlan *plan;
    char *folder;
} Drafting;

static void free_gathering(gpointer data)
{
    Gathering *gathering = data;
    g_strfreev(gathering->paths);
    g_hash_table_unref(gathering->refusals);
    g_free(gathering);
}

static void gather_in_thread(GTask *task, gpointer workspace, gpointer data, GCancellable *cancellable)
{
    const Gathering *gathering = data;
    const TcReadOptions options = {.lookup = tc_workspace_lookup(workspace), .cancellable = cancellable};
    /* The specimens need it next. */
    tc_workspace_glyph_list(workspace);
    g_task_return_pointer(
        task, tc_members_gather((const char *const *)gathering->paths, &options, gathering->refusals),
        (GDestroyNotify)g_array_unref);
}

void tc_family_gather_async(TcWorkspace *workspace, const GPtrArray *paths, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(workspace, cancellable, callback, data);
    Gathering *gathering = g_new(Gathering, 1);
    *gathering = (Gathering){g_new0(char *, paths->len + 1),
                             g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
    for (guint index = 0; index < paths->len; index++)
        gathering->paths[index] = g_strdup(g_ptr_array_index(paths, index));
    g_task_set_task_data(task, gathering, free_gathering);
    g_task_run_in_thread(task, gather_in_thread);
}

GArray *tc_family_gather_finish(GAsyncResult *result, GHashTable **refusals)
{
    const Gathering *gathering = g_task_get_task_data(G_TASK(result));
    *refusals = g_hash_table_ref(gathering->refusals);
    return g_task_propagate_pointer(G_TASK(result), NULL);
}

static void clear_draft(gpointer data)
{
    TcFamilyDraft *draft = data;
    g_free(draft->folder);
    g_ptr_array_unref(draft->files);
    g_array_unref(draft->forecast);
}

void tc_family_draft_unref(TcFamilyDraft *draft)
{
    g_atomic_rc_box_release_full(draft, clear_draft);
}

static void free_drafting(gpointer data)
{
    Drafting *drafting = data;
    tc_family_plan_free(drafting->plan);
    g_free(drafting->folder);
    g_free(drafting);
}

static void draft_in_thread(GTask *task, gpointer workspace, gpointer data, GCancellable *cancellable)
{
    const Drafting *drafting = data;
    const TcReadOptions options = {.lookup = tc_workspace_lookup(workspace), .cancellable = cancellable};
    if (tc_installation_owns(tc_lookup_installation(options.lookup), drafting->folder)) {
        g_task_return_new_error(task, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED, "%s",
                                _("That folder belongs to the TeX distribution; choose one of your own"));
        return;
    }
    GError *error = NULL;
    GPtrArray *files = tc_family_make(drafting->plan, tc_workspace_glyph_list(workspace), &options, &error);
    if (!files) {
        g_task_return_error(task, error);
        return;
    }
    TcFamilyDraft *draft = g_atomic_rc_box_new(TcFamilyDraft);
    *draft = (TcFamilyDraft){g_strdup(drafting->folder), files,
                             tc_delivery_forecast(drafting->folder, files, NULL, NULL)};
    g_task_return_pointer(task, draft, (GDestroyNotify)tc_family_draft_unref);
}

void tc_family_draft_async(TcWorkspace *workspace, const TcFamilyPlan *plan, const char *folder,
                           GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(workspace, cancellable, callback, data);
    Drafting *drafting = g_new(Drafting, 1);
    *drafting = (Drafting){tc_family_plan_copy(plan), g_strdup(folder)};
    g_task_set_task_data(task, drafting, free_drafting);
    g_task_run_in_thread(task, draft_in_thread);
}

TcFamilyDraft *tc_family_draft_finish(GAsyncResult *result, GError **error)
{
    return g_task_propagate_pointer(G_TASK(result), error);
}

static void write_in_thread(GTask *task, gpointer workspace, gpointer data, GCancellable *cancellable)
{
    const TcFamilyDraft *draft = data;
    GError *error = NULL;
    if (tc_delivery_write(draft->folder, draft->files, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

void tc_family_write_async(TcWorkspace *workspace, TcFamilyDraft *draft, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(workspace, cancellable, callback, data);
    g_task_set_task_data(task, g_atomic_rc_box_acquire(draft), (GDestroyNotify)tc_family_draft_unref);
    g_task_run_in_thread(task, write_in_thread);
}

gboolean tc_family_write_finish(GAsyncResult *result, GError **error)
{
    return g_task_propagate_boolean(G_TASK(result), error);
}
