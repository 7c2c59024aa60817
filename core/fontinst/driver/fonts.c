/* The fonts of a build: making each, and its files, on whichever thread is free. */
#include "font/tfm-write.h"
#include "font/vf-write.h"
#include "fontinst/driver/driver.h"

/* How far the driver may run ahead, which bounds the states that wait in memory. */
enum { MOST_WAITING = 48 };
enum { FONTS_BEFORE_REHEARSAL = 128 };
/* pltotf and its kin keep every pair in a table of this size. */
enum { MOST_PAIRS_FOR_PLTOTF = 32579 };

static TcMadeFont *make_from_lists(TcFontJob *job)
{
    const TcEncodingFile *files = &g_array_index(job->encodings, TcEncodingFile, 0);
    const TcBuiltFont *result = job->result;
    tc_task_finish(&job->step->task);
    g_autoptr(GPtrArray) steps = g_ptr_array_new();
    for (TcStep *step = job->step; step; step = step->parent)
        g_ptr_array_add(steps, step);
    for (guint index = steps->len; index-- > 0;)
        tc_diagnostics_append(job->diagnostics,
                              ((const TcStep *)g_ptr_array_index(steps, index))->diagnostics);

    g_autoptr(TcFontinst) fontinst =
        tc_step_new_reader(job->step, files->source, &job->view, job->diagnostics);
    return tc_fontinst_make_font(fontinst, result->name, files, job->encodings->len,
                                 result->kind == TC_BUILT_RAW ? &job->raw_scale : NULL);
}

static void take_facts(TcFontJob *job, const TcMadeFont *font)
{
    TcBuiltFont *result = job->result;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        result->characters += tc_tfm_has(font->tfm, slot);
        result->placeholders += font->vf && tc_vf_is_placeholder(font->vf, &font->vf->packets[slot]);
    }
    for (guint index = 0; font->vf && index < font->vf->fonts->len; index++) {
        const char *name = tc_vf_font(font->vf, index)->name;
        g_ptr_array_add(job->uses, g_strdup(name));
        if (g_str_equal(name, font->name))
            tc_diagnostics_add(job->diagnostics, TC_WARNING, "vf-cycle", result->span,
                               _("%s is made of a font of the same name, so no DVI driver can draw it"),
                               name);
    }
}

static void write_files(const TcFontJob *job, const TcMadeFont *font)
{
    const char *names[TC_SLOT_COUNT];
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        names[slot] = font->glyphs[slot] ? font->glyphs[slot]->name : NULL;
    g_autoptr(TcSharedSteps) shared = tc_shared_steps_new(font->tfm);
    job->tfm->bytes = tc_tfm_write(font->tfm, shared, names, job->result->span, job->diagnostics);
    if (!job->tfm->bytes)
        return;
    if (font->tfm->steps->len > MOST_PAIRS_FOR_PLTOTF)
        tc_diagnostics_add(
            job->diagnostics, TC_WARNING, "many-pairs", job->result->span,
            _("%s has %u ligatures and kerns; TeX can use it, but pltotf and tftopl stop at %d"), font->name,
            font->tfm->steps->len, MOST_PAIRS_FOR_PLTOTF);
    if (font->vf)
        job->vf->bytes = tc_vf_write(font->vf, font->tfm);
    tc_files_fill(job->view.files, job->list, tc_made_font_write_list(font, shared));
}

static void run_job(TcTask *task)
{
    TcFontJob *job = (TcFontJob *)task;
    TcBuiltFont *result = job->result;
    g_autoptr(TcMadeFont) font = NULL;
    if (job->listing)
        font = tc_listing_make_font(job->listing, result->name, result->span, job->diagnostics);
    else if (job->step && !g_cancellable_is_cancelled(job->options->cancellable))
        font = make_from_lists(job);
    g_clear_pointer(&job->step, tc_step_unref);
    if (font)
        take_facts(job, font);
    if (font && !result->failed && tc_diagnostics_count(job->diagnostics, TC_ERROR) == 0)
        write_files(job, font);
    result->failed = !job->list->bytes;
    if (job->keeps_font)
        result->font = g_steal_pointer(&font);
}

/* Making fonts up to the limit would take many seconds, so a long driver is rehearsed to see where it ends.
 * One that makes its files again and again soon meets a limit of its own. */
static gboolean may_add_font(TcDriver *driver)
{
    const gboolean foresees = ++driver->asked == FONTS_BEFORE_REHEARSAL && !driver->rehearsing &&
                              tc_files_count_repeats(driver->files) == 0;
    const guint count = foresees ? tc_driver_rehearse(driver) : driver->asked;
    return tc_reading_within(driver->fontinst, count, TC_MAX_FONTS, N_("fonts")) && !driver->rehearsing;
}

TcFontJob *tc_driver_add_font(TcDriver *driver, const char *name, TcBuiltKind kind)
{
    if (!may_add_font(driver))
        return NULL;
    TcFile *list = tc_driver_add_file(driver, name, kind == TC_BUILT_VIRTUAL ? ".vpl" : ".pl");
    if (!list)
        return NULL;
    TcFontJob *job = g_new0(TcFontJob, 1);
    job->task = (TcTask){.tasks = driver->tasks, .run = run_job};
    job->options = driver->options;
    /* It must not find its own files, or it would wait for itself. */
    job->view = (TcFilesView){driver->files, list->generation - 1};
    job->keeps_font = driver->build_options->keep_fonts;
    job->encodings = g_array_new(FALSE, FALSE, sizeof(TcEncodingFile));
    job->list = list;
    job->tfm = tc_files_add(driver->files, tc_driver_format(driver, "%s.tfm", name));
    job->list->maker = job->tfm->maker = &job->task;
    if (kind == TC_BUILT_VIRTUAL) {
        job->vf = tc_files_add(driver->files, tc_driver_format(driver, "%s.vf", name));
        job->vf->maker = &job->task;
    }
    job->diagnostics = tc_diagnostics_new();
    job->raw_scale = TC_POINT;
    job->uses = g_ptr_array_new_with_free_func(g_free);
    job->result = g_new(TcBuiltFont, 1);
    *job->result = (TcBuiltFont){.name = name,
                                 .kind = kind,
                                 .span = driver->span,
                                 .ingredients = g_array_new(FALSE, FALSE, sizeof(TcIngredient))};
    g_ptr_array_add(driver->jobs, job);
    return job;
}

static gboolean is_newest(const TcDriver *driver, const TcFile *file)
{
    return tc_files_find(&driver->all_files, file->name) == file;
}

/* A ligless font is often replaced by a raw one, so it is made only at the end. */
static void finish_next(TcDriver *driver, gboolean ligless_too)
{
    const TcBuildOptions *options = driver->build_options;
    TcFontJob *job = g_ptr_array_index(driver->jobs, driver->finished++);
    if (!job->listing || (ligless_too && is_newest(driver, job->list)))
        tc_task_finish(&job->task);
    if (options->progress)
        options->progress(driver->finished, driver->jobs->len, job->result->name, options->data);
}

void tc_driver_start_font(TcDriver *driver, TcFontJob *job)
{
    tc_task_start(&job->task);
    while (driver->jobs->len - driver->finished > MOST_WAITING)
        finish_next(driver, FALSE);
}

/* One message for each command, which may make many fonts. */
static void report_failures(TcDriver *driver, const GPtrArray *fonts)
{
    g_autoptr(GString) names = g_string_new(NULL);
    guint count = 0;
    for (guint index = 0; index < fonts->len; index++) {
        const TcBuiltFont *font = g_ptr_array_index(fonts, index);
        const TcBuiltFont *next = index + 1 < fonts->len ? g_ptr_array_index(fonts, index + 1) : NULL;
        if (font->failed)
            g_string_append_printf(names, "%s%s", count++ ? ", " : "", font->name);
        if (count == 0 ||
            (next && next->span.source == font->span.source && next->span.start == font->span.start))
            continue;
        tc_diagnostics_add(driver->diagnostics, TC_ERROR, "font-failed", font->span,
                           g_dngettext(GETTEXT_PACKAGE, "this font has errors and is not written: %s",
                                       "these fonts have errors and are not written: %s", count),
                           names->str);
        g_string_truncate(names, 0);
        count = 0;
    }
}

void tc_driver_finish_fonts(TcDriver *driver, GPtrArray *fonts)
{
    GPtrArray *jobs = driver->jobs;
    for (guint index = 0; index < jobs->len; index++) {
        TcFontJob *job = g_ptr_array_index(jobs, index);
        if (job->listing && is_newest(driver, job->list))
            tc_task_start(&job->task);
    }
    while (driver->finished < jobs->len)
        finish_next(driver, TRUE);
    for (guint index = 0; index < jobs->len; index++) {
        TcFontJob *job = g_ptr_array_index(jobs, index);
        if (job->listing && !is_newest(driver, job->list))
            continue;
        tc_task_finish(&job->task);
        tc_diagnostics_append(driver->diagnostics, job->diagnostics);
        job->result->diagnostics = g_steal_pointer(&job->diagnostics);
        if (is_newest(driver, job->tfm))
            g_ptr_array_add(fonts, g_steal_pointer(&job->result));
        else if (job->vf && is_newest(driver, job->vf))
            g_clear_pointer(&job->vf->bytes, g_bytes_unref); /* it would not match the TFM file */
    }
    report_failures(driver, fonts);
}

void tc_built_font_free(gpointer font)
{
    TcBuiltFont *built = font;
    g_clear_pointer(&built->font, tc_made_font_free);
    g_clear_pointer(&built->diagnostics, tc_diagnostics_free);
    g_array_unref(built->ingredients);
    g_free(built);
}

void tc_font_job_free(gpointer job)
{
    TcFontJob *font = job;
    g_clear_pointer(&font->result, tc_built_font_free);
    g_clear_pointer(&font->listing, tc_listing_unref);
    g_clear_pointer(&font->step, tc_step_unref);
    g_array_unref(font->encodings);
    g_ptr_array_unref(font->uses);
    g_clear_pointer(&font->diagnostics, tc_diagnostics_free);
    g_free(font);
}
