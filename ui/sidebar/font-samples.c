#include "sidebar/font-samples.h"

#include "state/open-folder.h"

enum { MOST_SAMPLES = 256 };

struct _TcFontSamples {
    GObject parent;
    TcWorkspace *workspace; /* owns this */
    GHashTable *samples;    /* by scale and TFM name */
    GQueue keys;            /* of `samples`, oldest first */
    gboolean outdated;      /* files have changed since the sampler read them */
    /* These are the worker's while `metrics` is set. */
    TcSampler *sampler;
    char *metrics;
    int scale;
};

G_DEFINE_FINAL_TYPE(TcFontSamples, tc_font_samples, G_TYPE_OBJECT)

static char *key_of(const char *metrics, int scale)
{
    return g_strdup_printf("%d %s", scale, metrics);
}

static void draw_in_thread(GTask *task, gpointer workspace, gpointer samples, GCancellable *cancellable)
{
    TcFontSamples *self = samples;
    if (!self->sampler)
        self->sampler = tc_sampler_new(tc_workspace_lookup(workspace), tc_workspace_glyph_list(workspace));
    g_task_return_pointer(
        task, tc_sampler_draw(self->sampler, self->metrics, TC_SAMPLE_WIDTH, TC_SAMPLE_HEIGHT, self->scale),
        (GDestroyNotify)tc_sample_free);
}

static void keep(TcFontSamples *self, TcSample *sample)
{
    char *key = key_of(self->metrics, self->scale);
    if (self->keys.length == MOST_SAMPLES)
        g_hash_table_remove(self->samples, g_queue_pop_head(&self->keys));
    g_queue_push_tail(&self->keys, key);
    g_hash_table_insert(self->samples, key, sample);
}

static void on_drawn(GObject *workspace, GAsyncResult *result, gpointer samples)
{
    TcFontSamples *self = samples;
    g_autoptr(TcSample) sample = g_task_propagate_pointer(G_TASK(result), NULL);
    if (!self->outdated)
        keep(self, g_steal_pointer(&sample));
    g_clear_pointer(&self->metrics, g_free);
    g_signal_emit_by_name(self, "ready");
}

const TcSample *tc_font_samples_ask(TcFontSamples *self, const char *metrics, int scale)
{
    g_autofree char *key = key_of(metrics, scale);
    const TcSample *sample = g_hash_table_lookup(self->samples, key);
    if (!sample && !self->metrics) {
        if (self->outdated)
            g_clear_pointer(&self->sampler, tc_sampler_free);
        self->outdated = FALSE;
        self->metrics = g_strdup(metrics);
        self->scale = scale;
        g_autoptr(GTask) task = g_task_new(self->workspace, NULL, on_drawn, self);
        g_task_set_task_data(task, self, NULL);
        g_task_run_in_thread(task, draw_in_thread);
    }
    return sample;
}

static void forget(TcFontSamples *self)
{
    self->outdated = TRUE;
    g_queue_clear(&self->keys);
    g_hash_table_remove_all(self->samples);
}

TcFontSamples *tc_font_samples_get(TcWorkspace *workspace)
{
    TcFontSamples *self = g_object_get_data(G_OBJECT(workspace), "font-samples");
    if (!self) {
        self = g_object_new(tc_font_samples_get_type(), NULL);
        self->workspace = workspace;
        g_object_set_data_full(G_OBJECT(workspace), "font-samples", self, g_object_unref);
        g_signal_connect_object(tc_open_folder_get(workspace), "listed", G_CALLBACK(forget), self,
                                G_CONNECT_SWAPPED);
    }
    return self;
}

static void tc_font_samples_finalize(GObject *object)
{
    TcFontSamples *self = TC_FONT_SAMPLES(object);
    g_clear_pointer(&self->sampler, tc_sampler_free);
    g_queue_clear(&self->keys);
    g_hash_table_unref(self->samples);
    G_OBJECT_CLASS(tc_font_samples_parent_class)->finalize(object);
}

static void tc_font_samples_class_init(TcFontSamplesClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_font_samples_finalize;
    g_signal_new("ready", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void tc_font_samples_init(TcFontSamples *self)
{
    self->samples = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)tc_sample_free);
}
