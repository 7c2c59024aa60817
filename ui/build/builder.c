#include "build/builder.h"

#include "build/dialogs.h"
#include "build/map-watch.h"
#include "sidebar/font-index.h"

#include <glib/gi18n.h>

enum { REPORT_MS = 50 };

typedef struct {
    TcSource *driver;
    TcLookup *lookup;
    char *folder;
    gboolean installs;
    int done, total; /* atomic */
    TcBuild *build;
    GArray *forecast;
    char *commands;
} Job;

struct _TcBuilder {
    GObject parent;
    TcPress *press;
    GtkWidget *owner; /* weak */
    TcBuilderStage stage;
    Job *job;
    GCancellable *cancellable;
    guint reporter;
};

G_DEFINE_FINAL_TYPE(TcBuilder, tc_builder, G_TYPE_OBJECT)

static void clear_job(gpointer data)
{
    Job *job = data;
    g_clear_pointer(&job->build, tc_build_free);
    g_clear_pointer(&job->forecast, g_array_unref);
    tc_source_unref(job->driver);
    tc_lookup_unref(job->lookup);
    g_free(job->folder);
    g_free(job->commands);
}

static void release_job(gpointer job)
{
    g_atomic_rc_box_release_full(job, clear_job);
}

static gboolean report(gpointer builder)
{
    g_signal_emit_by_name(builder, "changed");
    return G_SOURCE_CONTINUE;
}

static void enter(TcBuilder *self, TcBuilderStage stage)
{
    self->stage = stage;
    g_clear_handle_id(&self->reporter, g_source_remove);
    if (stage == TC_BUILDER_RUNNING)
        self->reporter = g_timeout_add(REPORT_MS, report, self);
    if (stage == TC_BUILDER_IDLE) {
        g_clear_pointer(&self->job, release_job);
        g_clear_object(&self->cancellable);
    }
    report(self);
}

static gboolean has_window(const TcBuilder *self)
{
    return self->owner && gtk_widget_get_root(self->owner);
}

static void end_with(TcBuilder *self, const char *message)
{
    if (has_window(self))
        gtk_widget_activate_action(self->owner, "win.tell", "s", message);
    enter(self, TC_BUILDER_IDLE);
}

/* `done` gets a reference to the builder. */
static void work(TcBuilder *self, TcBuilderStage stage, GTaskThreadFunc function, GAsyncReadyCallback done)
{
    g_autoptr(GTask) task = g_task_new(NULL, self->cancellable, done, g_object_ref(self));
    g_task_set_task_data(task, g_atomic_rc_box_acquire(self->job), release_job);
    g_task_run_in_thread(task, function);
    enter(self, stage);
}

static void write_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Job *job = data;
    GError *error = NULL;
    if (tc_build_write(job->build, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static char *describe_written(const Job *job)
{
    const guint count = job->build->files->len;
    g_autofree char *place = tc_output_folder_for_people(job->folder);
    return g_strdup_printf(tc_diagnostics_count(job->build->diagnostics, TC_ERROR) > 0
                               ? ngettext("Wrote %u file to %s, and left out what has errors",
                                          "Wrote %u files to %s, and left out what has errors", count)
                               : ngettext("Wrote %u file to %s", "Wrote %u files to %s", count),
                           count, place);
}

static void show_installed(const TcBuilder *self, gboolean is_whole)
{
    TcWorkspace *workspace = tc_press_workspace(self->press);
    tc_font_index_refresh(tc_font_index_get(workspace));
    if (!is_whole || !self->job->commands || !has_window(self))
        return;
    tc_await_new_map(GTK_WINDOW(gtk_widget_get_root(self->owner)), workspace);
    tc_tell_of_commands(self->owner, self->job->commands);
}

static void on_written(GObject *source, GAsyncResult *result, gpointer builder)
{
    g_autoptr(TcBuilder) self = builder;
    g_autoptr(GError) error = NULL;
    const gboolean written = g_task_propagate_boolean(G_TASK(result), &error);
    g_autofree char *message = written ? describe_written(self->job) : g_strdup(error->message);
    /* Another tab may read these files, as a driver that writes the map does. */
    tc_workspace_refresh_installation(tc_press_workspace(self->press));
    if (self->job->installs)
        show_installed(self, written);
    end_with(self, message);
}

static void on_answer(TcBuilder *self, const char *response)
{
    if (self->stage != TC_BUILDER_ASKING)
        return;
    if (g_str_equal(response, "write"))
        work(self, TC_BUILDER_WRITING, write_in_thread, on_written);
    else
        enter(self, TC_BUILDER_IDLE);
}

static void await_answer(TcBuilder *self, AdwMessageDialog *dialog)
{
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_answer), self, G_CONNECT_SWAPPED);
    enter(self, TC_BUILDER_ASKING);
}

static void on_run(GObject *source, GAsyncResult *result, gpointer builder)
{
    g_autoptr(TcBuilder) self = builder;
    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    const Job *job = self->job;
    const gboolean has_errors = tc_diagnostics_count(job->build->diagnostics, TC_ERROR) > 0;
    if (!has_window(self) || job->build->files->len == 0)
        end_with(self, _("Nothing was written: the driver makes no files"));
    else if (job->installs && has_errors)
        end_with(self, _("Nothing was installed: the build has errors"));
    else if (job->installs)
        await_answer(self, tc_ask_to_install(self->owner, job->folder, job->forecast, job->commands));
    else if (tc_forecast_count(job->forecast, TC_FATE_REPLACES) > 0)
        await_answer(self, tc_ask_to_replace(self->owner, job->folder, job->forecast));
    else
        work(self, TC_BUILDER_WRITING, write_in_thread, on_written);
}

static void note_progress(guint done, guint total, const char *font, void *data)
{
    Job *job = data;
    g_atomic_int_set(&job->total, (int)total);
    g_atomic_int_set(&job->done, (int)done);
}

static void run_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Job *job = data;
    const TcBuildOptions options = {
        .folder = job->folder, .tds = job->installs, .progress = note_progress, .data = job};
    job->build = tc_build_run(job->driver, &options,
                              &(TcReadOptions){.lookup = job->lookup, .cancellable = cancellable});
    if (job->build) {
        g_autoptr(GPtrArray) leftovers = tc_build_leftovers(job->build);
        job->forecast = tc_delivery_forecast(job->folder, job->build->files, leftovers,
                                             job->installs ? tc_lookup_installation(job->lookup) : NULL);
        job->commands = job->installs ? tc_delivery_commands(job->folder, job->build->map) : NULL;
    }
    g_task_return_boolean(task, job->build != NULL);
}

static TcLookup *lookup_of(const TcBuilder *self)
{
    return tc_workspace_lookup(tc_press_workspace(self->press));
}

static void start(TcBuilder *self, const char *folder, gboolean installs)
{
    self->job = g_atomic_rc_box_new(Job);
    *self->job = (Job){.driver = tc_source_ref(tc_press_driver(self->press)),
                       .lookup = tc_lookup_ref(lookup_of(self)),
                       .folder = g_strdup(folder),
                       .installs = installs};
    self->cancellable = g_cancellable_new();
    work(self, TC_BUILDER_RUNNING, run_in_thread, on_run);
}

void tc_builder_build(TcBuilder *self)
{
    g_autofree char *folder = tc_press_folder(self->press);
    start(self, folder, FALSE);
}

void tc_builder_install(TcBuilder *self)
{
    g_autofree char *tree = tc_installation_home(tc_lookup_installation(lookup_of(self)));
    if (tree)
        start(self, tree, TRUE);
    else
        end_with(self, _("Nothing was installed: no TeX is found that has a tree for your own files"));
}

void tc_builder_cancel(TcBuilder *self)
{
    if (self->stage != TC_BUILDER_RUNNING)
        return;
    g_cancellable_cancel(self->cancellable);
    end_with(self, _("The build was cancelled, and nothing was written"));
}

TcBuilderStage tc_builder_stage(const TcBuilder *self)
{
    return self->stage;
}

void tc_builder_progress(const TcBuilder *self, int *done, int *total)
{
    *done = self->job ? g_atomic_int_get(&self->job->done) : 0;
    *total = self->job ? g_atomic_int_get(&self->job->total) : 0;
}

TcBuilder *tc_builder_new(TcPress *press, GtkWidget *owner)
{
    TcBuilder *self = g_object_new(tc_builder_get_type(), NULL);
    self->press = g_object_ref(press);
    g_set_weak_pointer(&self->owner, owner);
    return self;
}

static void tc_builder_finalize(GObject *object)
{
    TcBuilder *self = TC_BUILDER(object);
    g_clear_pointer(&self->job, release_job);
    g_clear_object(&self->cancellable);
    g_clear_weak_pointer(&self->owner);
    g_object_unref(self->press);
    G_OBJECT_CLASS(tc_builder_parent_class)->finalize(object);
}

static void tc_builder_class_init(TcBuilderClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_builder_finalize;
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void tc_builder_init(TcBuilder *self)
{
}
