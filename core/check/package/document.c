/* Trying a file in a LaTeX document, and following a shape to its font there. */
#include "check/package/private.h"
#include "edit/tex-call.h"

static gboolean is_declared_in_package(const TcRun *run, const char *encoding)
{
    for (guint index = 0; index < run->styles->len; index++) {
        TcSource *source = run->styles->pdata[index];
        for (TcWrittenCall call = {.span = {source, 0, 0}};
             tc_call_find_next("\\DeclareFontEncoding", 1, &call);) {
            g_autofree char *name = tc_span_text(tc_call_trim(call.arguments[0]));
            if (g_str_equal(name, encoding))
                return TRUE;
        }
    }
    return FALSE;
}

/* Packages often declare an encoding themselves, and then its fonts can be followed all the same. */
static void assume_encoding(const TcTrial *trial)
{
    const TcRun *run = trial->run;
    const char *encoding = trial->encoding;
    const TcNfssListing *listing = trial->job->model->latex;
    const TcNfssFamily *family = listing->families->len ? listing->families->pdata[0] : NULL;
    g_autofree char *file = g_ascii_strdown(tc_run_format(run, "%senc.def", encoding), -1);
    if (family && !is_declared_in_package(run, encoding))
        tc_run_note(run, trial->job->notes,
                    (TcNote){TC_WARNING, "unknown-encoding", family->origin.site, .harmless = TRUE,
                             .identity = tc_run_format(run, "unknown-encoding %s", encoding), .cause = "",
                             .item = encoding},
                    _("the encoding %s is declared neither in the package nor in an installed %s"), encoding,
                    file);
    if (strpbrk(encoding, "\\{}%#"))
        return;
    g_autoptr(TcSource) declaration =
        tc_source_new_from_text(file, tc_run_format(run, "\\DeclareFontEncoding{%s}{}{}", encoding));
    tc_tex_read_file(tc_nfss_reader(trial->nfss), declaration);
}

/* Whether LaTeX comes to this file by itself when it loads the family. */
static gboolean is_found_by_name(const TcTrial *trial, const char *family)
{
    const TcJob *job = trial->job;
    g_autofree char *spelled = g_strconcat(trial->encoding, family, ".fd", NULL);
    g_autofree char *name = g_ascii_strdown(spelled, -1);
    g_autoptr(TcSource) found = tc_lookup_load(trial->run->options.lookup, name, NULL, NULL);
    return found && !job->model->in_format && g_strcmp0(found->path, job->source->path) == 0 &&
           g_bytes_equal(found->bytes, job->source->bytes);
}

/* Reading the kernel takes longer than all the rest, but a file that stands in for another leaves its mark.
 */
static void get_kernel(TcTrial *trial, const char *family)
{
    const TcRun *run = trial->run;
    TcSource *source = trial->job->source;
    trial->borrowed = family && is_found_by_name(trial, family);
    trial->nfss = trial->borrowed ? g_async_queue_try_pop(run->kernels) : NULL;
    if (trial->nfss)
        tc_nfss_report_to(trial->nfss, source, trial->diagnostics);
    else
        trial->nfss = tc_nfss_new(source, &run->options, trial->diagnostics);
    if (trial->borrowed)
        tc_nfss_push_checkpoint(trial->nfss);
    else if (family)
        tc_nfss_use_fd(trial->nfss, source);
    else
        tc_nfss_use_def(trial->nfss, source);
}

gboolean tc_trial_begin(TcTrial *trial, const TcRun *run, TcJob *job, const char *encoding,
                        const char *family)
{
    *trial = (TcTrial){run, job, encoding, .diagnostics = tc_diagnostics_new()};
    if (tc_encoding_is_for_other_engines(encoding))
        return FALSE;
    get_kernel(trial, family);
    tc_nfss_begin_document(trial->nfss, encoding);
    if (!tc_nfss_find_encoding(trial->nfss, encoding) && family)
        assume_encoding(trial);
    return tc_nfss_find_encoding(trial->nfss, encoding) && !tc_tex_stopped(tc_nfss_reader(trial->nfss));
}

void tc_trial_clear(TcTrial *trial)
{
    if (trial->borrowed) {
        tc_nfss_pop_checkpoint(trial->nfss);
        g_async_queue_push(trial->run->kernels, g_steal_pointer(&trial->nfss));
        trial->borrowed = FALSE;
    }
    g_clear_pointer(&trial->nfss, tc_nfss_free);
    g_clear_pointer(&trial->diagnostics, tc_diagnostics_free);
}

static const TcFontLink *link_at(const TcFontChain *chain, guint index)
{
    return &g_array_index(chain->links, TcFontLink, index);
}

/* A circle is entered at each of its shapes, and is known by the first of them in the alphabet. */
static void note_circle(const TcTrial *trial, const TcFontChain *chain, guint last)
{
    g_autoptr(GString) circle = g_string_new(NULL);
    const TcFontLink *end = link_at(chain, last);
    const char *least = end->subject;
    for (guint index = 0; index <= last; index++) {
        const TcFontLink *link = link_at(chain, index);
        if (link->kind != TC_LINK_SIZE || (circle->len == 0 && !g_str_equal(link->subject, end->subject)))
            continue;
        g_string_append_printf(circle, "%s%s", circle->len ? " → " : "", link->subject);
        least = strcmp(link->subject, least) < 0 ? link->subject : least;
    }
    tc_run_note(trial->run, trial->job->notes,
                (TcNote){TC_ERROR, end->problem, end->span,
                         .identity = tc_run_format(trial->run, "circle %s", least)},
                _("these substitutions go round in a circle, so LaTeX never finishes: %s"), circle->str);
}

static void note_missing_tfm(const TcTrial *trial, const TcFontChain *chain, const TcFontLink *link)
{
    const TcRun *run = trial->run;
    if (tc_run_has_program(run, chain->tfm, link->span.source))
        return;
    tc_run_note(
        run, trial->job->notes,
        (TcNote){TC_ERROR, link->problem, link->span,
                 .identity = tc_run_format(run, "missing-tfm %s", chain->tfm),
                 .cause = tc_run_format(run, "%s", tc_source_key(link->span.source)), .item = chain->tfm},
        _("%s cannot be found, so LaTeX stops with an error at %s"), link->subject, chain->selected->key);
}

/* Gives FALSE if the chain breaks. Only the first break counts, since the error font takes over there. */
static gboolean check_chain(const TcTrial *trial, const TcFontChain *chain)
{
    const TcRun *run = trial->run;
    for (guint index = 0; index < chain->links->len; index++) {
        const TcFontLink *link = link_at(chain, index);
        /* The next link, the font's own check and the check of size lists say more of these. */
        if (!link->problem || g_str_equal(link->problem, "missing-fd") ||
            g_str_equal(link->problem, "bad-tfm"))
            continue;
        if (!link->span.source || g_str_equal(link->problem, "undefined-shape") ||
            (g_str_equal(link->problem, "missing-size") && tc_run_job_of(run, link->span.source)))
            return FALSE;
        if (g_str_equal(link->problem, "substitution-cycle"))
            note_circle(trial, chain, index);
        else if (g_str_equal(link->problem, "missing-tfm"))
            note_missing_tfm(trial, chain, link);
        else
            tc_run_note(run, trial->job->notes,
                        (TcNote){link->severity, link->problem, link->span,
                                 .cause = tc_run_format(run, "%s", tc_source_key(link->span.source)),
                                 .item = link->subject},
                        "%s: %s", link->subject, link->reason);
        return FALSE;
    }
    return chain->tfm_path != NULL;
}

TcFontUse tc_trial_follow(const TcTrial *trial, const TcNfssName *name, int size, gboolean *direct)
{
    g_autoptr(TcFontChain) chain = tc_nfss_select_name(trial->nfss, name, size);
    if (!check_chain(trial, chain))
        return (TcFontUse){0};
    TcSpan place = chain->selected->origin.site;
    for (guint index = 0; index < chain->links->len; index++)
        if (link_at(chain, index)->kind == TC_LINK_SIZE)
            place = link_at(chain, index)->span;
    *direct = g_str_equal(chain->selected->name.family, name->family);
    return (TcFontUse){tc_run_font(trial->run, trial->job->notes, chain->tfm, place), place};
}

static void check_encoding(const TcRun *run, TcJob *job, const char *name)
{
    g_auto(TcTrial) trial = {0};
    if (!tc_trial_begin(&trial, run, job, name, NULL))
        return;
    for (guint index = 0; index < tc_diagnostics_length(trial.diagnostics); index++) {
        const TcDiagnostic *found = tc_diagnostics_get(trial.diagnostics, index);
        if (g_str_equal(found->code, "bad-defaults"))
            tc_run_note(run, job->notes, tc_run_note_of(run, found, FALSE), "%s", found->message);
    }
    const TcNfssEncoding *encoding = tc_nfss_find_encoding(trial.nfss, name);
    gboolean direct = FALSE;
    TcFontUse use = tc_trial_follow(&trial, &encoding->defaults, 10 * TC_POINT, &direct);
    /* A family of the package is compared with the commands in its own right. */
    if (!use.font || tc_run_job_of(run, use.place.source))
        return;
    use.place = encoding->has_substitution ? encoding->defaults_origin.site : encoding->origin.site;
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(TcFontUse));
    g_array_append_val(uses, use);
    tc_check_commands(&trial, uses, NULL);
}

void tc_check_def(const TcRun *run, TcJob *job)
{
    const GPtrArray *encodings = job->model->latex->encodings;
    for (guint index = 0; index < MIN(encodings->len, TC_MAX_CHECKED_FAMILIES); index++)
        check_encoding(run, job, ((const TcNfssEncoding *)encodings->pdata[index])->name);
}
