/* The states that fonts are made from: the driver's own, and those after each item of a metric list. */
#include "fontinst/driver/driver.h"
#include "tex/host.h"

enum { STEPS_KEPT = 24 };

TcStep *tc_step_ref(TcStep *step)
{
    return g_atomic_rc_box_acquire(step);
}

static void clear_step(gpointer data)
{
    TcStep *step = data;
    g_clear_pointer(&step->metrics, tc_metrics_unref);
    g_clear_pointer(&step->parent, tc_step_unref);
    tc_diagnostics_free(step->diagnostics);
}

void tc_step_unref(TcStep *step)
{
    g_atomic_rc_box_release_full(step, clear_step);
}

TcFontinst *tc_step_new_reader(TcStep *base, TcSource *source, TcFilesView *view, TcDiagnostics *diagnostics)
{
    tc_task_finish(&base->task);
    TcFontinst *fontinst =
        tc_fontinst_new(base->metrics, source, TC_MISSING_FAILS, base->options, diagnostics);
    tc_fontinst_set_finder(fontinst, (TcFinder){tc_files_load, view});
    tc_tex_share_excesses(fontinst->tex, view->files->excesses);
    return fontinst;
}

static void run_step(TcTask *task)
{
    TcStep *step = (TcStep *)task;
    TcFiles *files = step->view.files;
    const gboolean is_text = step->file && !step->file->listing;
    TcSource *source = is_text ? step->file->source : files->driver;
    g_autoptr(TcFontinst) fontinst = tc_step_new_reader(step->parent, source, &step->view, step->diagnostics);
    TcToken macro = {.category = TC_CAT_CONTROL, .code = step->macro};
    tc_reading_set_clauses(fontinst, &step->clauses);
    if (is_text)
        tc_reading_run_mtx(fontinst, source);
    else if (step->file)
        tc_listing_feed(step->file->listing, fontinst);
    else if (step->macro)
        tc_fontinst_run(fontinst, &(TcTokens){.items = &macro, .length = 1});
    step->metrics = tc_fontinst_keep_state(fontinst);
}

static TcStep *new_step(TcDriver *driver, TcStep model)
{
    TcStep *step = g_atomic_rc_box_dup(sizeof model, &model);
    step->task = (TcTask){.tasks = driver->tasks, .run = run_step};
    step->options = driver->options;
    step->view = tc_files_view(driver->files);
    step->replacements = driver->files->replacements;
    step->diagnostics = tc_diagnostics_new();
    return step;
}

TcStep *tc_driver_state(TcDriver *driver)
{
    const guint changes = driver->fontinst->metrics->table->changes;
    if (driver->state && driver->noted_changes == changes &&
        tc_definitions_are_as_noted(driver->fontinst, driver->noted))
        return driver->state;
    g_clear_pointer(&driver->state, tc_step_unref);
    g_clear_pointer(&driver->noted, g_array_unref);
    driver->state = new_step(driver, (TcStep){.metrics = tc_fontinst_copy_state(driver->fontinst)});
    driver->state->task.claimed = driver->state->task.done = TRUE;
    driver->noted = tc_tex_note_meanings(driver->tex);
    driver->noted_changes = changes;
    return driver->state;
}

TcFontinst *tc_driver_new_reader(TcDriver *driver, TcSource *source, TcDiagnostics *diagnostics)
{
    return tc_step_new_reader(tc_driver_state(driver), source, &driver->all_files, diagnostics);
}

/* Texts are interned, so their addresses tell them apart. */
static gboolean is_same_step(const TcDriver *driver, const TcStep *step, const TcStep *model)
{
    return step->parent == model->parent && step->file == model->file && step->macro == model->macro &&
           step->clauses.scaled == model->clauses.scaled && step->clauses.suffix == model->clauses.suffix &&
           step->clauses.option == model->clauses.option && step->replacements == driver->files->replacements;
}

TcStep *tc_driver_add_step(TcDriver *driver, TcStep *parent, TcStep model)
{
    GPtrArray *steps = driver->steps;
    model.parent = parent;
    for (guint index = 0; index < steps->len; index++) {
        TcStep *step = g_ptr_array_index(steps, index);
        if (is_same_step(driver, step, &model)) {
            tc_step_unref(parent);
            return tc_step_ref(step);
        }
    }
    if (steps->len >= STEPS_KEPT)
        g_ptr_array_remove_index(steps, 0);
    TcStep *step = new_step(driver, model);
    g_ptr_array_add(steps, tc_step_ref(step));
    return step;
}

void tc_driver_drop_list(TcDriver *driver)
{
    if (driver->own_table) {
        tc_reading_drop_draft(driver->fontinst);
        tc_metrics_unref(driver->fontinst->metrics->table);
        driver->fontinst->metrics->table = g_steal_pointer(&driver->own_table);
        g_clear_pointer(&driver->state, tc_step_unref);
    }
    g_clear_pointer(&driver->list, tc_step_unref);
    g_clear_pointer(&driver->list_base, tc_step_unref);
    driver->list_text = NULL;
}

void tc_driver_set_list(TcDriver *driver, TcStep *list, TcStep *base)
{
    driver->list = list;
    driver->list_base = base;
    driver->list_depth = tc_tex_group_depth(driver->tex);
}

void tc_driver_check_list(TcDriver *driver)
{
    if (driver->list && tc_tex_group_depth(driver->tex) < driver->list_depth)
        tc_driver_drop_list(driver);
}

void tc_driver_catch_up(TcDriver *driver)
{
    if (!driver->list || driver->own_table)
        return;
    TcFontinst *fontinst = driver->fontinst;
    tc_task_finish(&driver->list->task);
    TcMetrics *metrics = driver->list->metrics;
    driver->own_table = tc_reading_table(fontinst);
    fontinst->metrics->table = tc_table_new(metrics, driver->files->driver);
    tc_definitions_adopt(metrics->definitions, driver->list_base->metrics->definitions, fontinst);
    tc_fontinst_note_variables_of(fontinst, metrics);
    tc_reading_commit(fontinst);
    g_clear_pointer(&driver->state, tc_step_unref);
}
