#include "enctex/trying.h"

#include "enctex/charset.h"

#include <glib/gi18n.h>

typedef struct {
    TcModel *model;
    char *text;
    const char *charset;
    TcWriteLevel level;
} Order;

static void free_order(gpointer data)
{
    Order *order = data;
    tc_model_unref(order->model);
    g_free(order->text);
    g_free(order);
}

void tc_tried_free(TcTried *tried)
{
    tc_trial_free(tried->trial);
    tc_model_unref(tried->model);
    g_free(tried->written);
    g_free(tried);
}

static void count_steps(TcTried *tried)
{
    const GArray *steps = tried->trial->steps;
    for (guint index = 0; index < steps->len; index++) {
        const TcTrialStep *step = &g_array_index(steps, TcTrialStep, index);
        tried->tokens += !step->ends_line;
        tried->undecoded += step->problem != NULL;
        tried->altered += !tc_trial_step_survives(tried->trial, step);
    }
}

static void try_in_thread(GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
    const Order *order = data;
    if (g_task_return_error_if_cancelled(task))
        return;
    TcTried *tried = g_new0(TcTried, 1);
    tried->model = tc_model_ref(order->model);
    tried->cut = strlen(order->text) > TC_MAX_TRIAL_BYTES;
    if (tried->cut)
        *g_utf8_find_prev_char(order->text, order->text + TC_MAX_TRIAL_BYTES + 1) = '\0';
    g_autoptr(GBytes) bytes = tc_charset_encode(order->charset, order->text, &tried->lacking);
    tried->trial = tc_trial_new(order->model->table, bytes, order->level);
    const GByteArray *written = tried->trial->written;
    /* The last line end is no news. */
    tried->written = tc_charset_decode(order->charset, written->data, MAX(written->len, 1) - 1);
    count_steps(tried);
    g_task_return_pointer(task, tried, (GDestroyNotify)tc_tried_free);
}

void tc_try_text(TcModel *model, const char *text, const char *charset, TcWriteLevel level,
                 GCancellable *cancellable, GAsyncReadyCallback done, gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, done, data);
    const Order order = {tc_model_ref(model), g_strdup(text), charset, level};
    g_task_set_task_data(task, g_memdup2(&order, sizeof order), free_order);
    g_task_run_in_thread(task, try_in_thread);
}

TcTried *tc_try_text_finish(GAsyncResult *result)
{
    return g_task_propagate_pointer(G_TASK(result), NULL);
}

char *tc_tried_summarize(const TcTried *tried, const char *charset)
{
    char lacking[8] = "";
    GString *text = g_string_new(NULL);
    g_unichar_to_utf8(tried->lacking, lacking);
    if (tried->cut)
        g_string_append_printf(text, _("Only the first %d bytes are tried."), TC_MAX_TRIAL_BYTES);
    if (tried->lacking)
        g_string_append_printf(g_string_append_c(text, ' '), _("%s has no “%s”, so it is left out."), charset,
                               lacking);
    if (tried->undecoded > 0)
        g_string_append_printf(
            g_string_append_c(text, ' '),
            ngettext("%u character has no rule.", "%u characters have no rule.", tried->undecoded),
            tried->undecoded);
    if (tried->altered > 0)
        g_string_append_printf(g_string_append_c(text, ' '),
                               ngettext("%u token comes back as other bytes.",
                                        "%u tokens come back as other bytes.", tried->altered),
                               tried->altered);
    else
        g_string_append_printf(g_string_append_c(text, ' '),
                               ngettext("%u token comes back as it was read.",
                                        "All %u tokens come back as they were read.", tried->tokens),
                               tried->tokens);
    return g_strchug(g_string_free(text, FALSE));
}
