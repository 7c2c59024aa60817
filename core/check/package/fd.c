/* What shows in an .fd file alone. */
#include "check/package/private.h"
#include "edit/tex-call.h"
#include "edit/tex-text.h"

/* Only a line that is plain text from end to end can go without a thought. */
static TcRemedy comment_out(TcSpan stray)
{
    TcSource *source = stray.source;
    const guint start = tc_source_line_start(source, stray.start);
    int depth = 0;
    for (guint at = start; at < tc_source_line_end(source, start) && source->data[at] != '%'; at++) {
        const char byte = source->data[at];
        depth += (byte == '{') - (byte == '}');
        if (byte == '\\' || byte == '#' || depth < 0)
            return (TcRemedy){0};
    }
    if (depth != 0)
        return (TcRemedy){0};
    return (TcRemedy){
        _("Turn the line into a comment"), source, TRUE, .start = start, .end = start, .replacement = "%"};
}

/* After a command that we do not know or that has failed, text may well be its argument. */
static void check_stray_text(const TcRun *run, const TcJob *job)
{
    const TcDiagnostics *diagnostics = job->model->diagnostics;
    for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++) {
        const TcDiagnostic *found = tc_diagnostics_get(diagnostics, index);
        if (found->severity == TC_ERROR || g_str_equal(found->code, "unknown-command") ||
            g_str_equal(found->code, "not-followed"))
            return;
        if (g_str_equal(found->code, "stray-text"))
            tc_run_note(
                run, job->notes,
                (TcNote){TC_ERROR, found->code, found->span, .own = TRUE, .remedy = comment_out(found->span)},
                _("stray text, which LaTeX prints in the document when it loads this family"));
    }
}

static gboolean is_named_for(const char *file, const char *encoding, const char *family, gboolean exactly)
{
    g_autofree char *spelled = g_strconcat(encoding, family, ".fd", NULL);
    g_autofree char *lower = g_ascii_strdown(spelled, -1);
    return exactly ? g_str_equal(file, spelled) || g_str_equal(file, lower)
                   : g_ascii_strcasecmp(file, lower) == 0;
}

static gboolean declares_own_family(const TcNfssListing *listing, const char *file, gboolean exactly)
{
    for (guint index = 0; index < listing->shapes->len; index++) {
        const TcNfssShape *shape = listing->shapes->pdata[index];
        if (is_named_for(file, shape->name.encoding, shape->name.family, exactly))
            return TRUE;
    }
    for (guint index = 0; index < listing->families->len; index++) {
        const TcNfssFamily *family = listing->families->pdata[index];
        if (is_named_for(file, family->encoding, family->name, exactly))
            return TRUE;
    }
    return FALSE;
}

static gboolean is_input_by_package(const TcRun *run, const char *file)
{
    for (guint index = 0; index < run->styles->len; index++)
        if (tc_source_mentions(run->styles->pdata[index], file))
            return TRUE;
    return FALSE;
}

static void check_file_name(const TcRun *run, const TcJob *job, const char *file)
{
    const TcNfssListing *listing = job->model->latex;
    if (listing->families->len == 0 || declares_own_family(listing, file, TRUE) ||
        is_input_by_package(run, file))
        return;
    const TcNfssFamily *family = listing->families->pdata[0];
    g_autofree char *wanted =
        g_ascii_strdown(tc_run_format(run, "%s%s.fd", family->encoding, family->name), -1);
    g_autofree char *rival = tc_lookup_find(run->options.lookup, wanted, job->source);
    /* With a file of the right name at hand, this one is an alternative that some package inputs. */
    const gboolean fails = !rival && !declares_own_family(listing, file, FALSE);
    const TcSpan span =
        family->origin.site.source == job->source ? family->origin.site : (TcSpan){job->source, 0, 0};
    tc_run_note(run, job->notes, (TcNote){fails ? TC_ERROR : TC_WARNING, "fd-name", .span = span},
                _("this file declares %s/%s, but LaTeX looks for that family in %s, not in %s"),
                family->encoding, family->name, wanted, file);
}

static void check_provided_name(const TcRun *run, const TcJob *job, const char *file)
{
    TcWrittenCall call = {.span = {job->source, job->source->text_start, job->source->text_start}};
    if (!tc_call_find_next("\\ProvidesFile", 1, &call))
        return;
    const TcSpan span = tc_call_trim(call.arguments[0]);
    g_autofree char *provided = tc_span_text(span);
    /* The file's name is to be written into TeX, and may be the very thing that is wrong. */
    if (g_ascii_strcasecmp(provided, file) == 0 || strchr(provided, '\\') || strpbrk(file, "\\{}%#") ||
        !declares_own_family(job->model->latex, file, FALSE))
        return;
    const TcRemedy remedy = {tc_run_format(run, _("Change the name to %s"), file),
                             job->source,
                             TRUE,
                             .start = span.start,
                             .end = span.end,
                             .replacement = tc_run_format(run, "%s", file)};
    tc_run_note(run, job->notes, (TcNote){TC_WARNING, "provides-name", span, .remedy = remedy},
                _("\\ProvidesFile gives the name %s, but the file is %s"), provided, file);
}

/* Takes its line too, if nothing else is on it. */
static TcRemedy remove_declaration(const TcWrittenCall *call, gboolean safe)
{
    TcSpan span = call->span;
    const guint line_end = tc_source_line_end(span.source, span.end);
    if (tc_text_starts_line(span.source, span.start) && span.end == line_end)
        span = (TcSpan){span.source, tc_source_line_start(span.source, span.start),
                        tc_source_next_line(span.source, line_end)};
    return (TcRemedy){_("Remove the earlier declaration"),
                      span.source,
                      safe,
                      .start = span.start,
                      .end = span.end,
                      .replacement = ""};
}

static gboolean say_the_same(const TcWrittenCall *call, const TcWrittenCall *other)
{
    for (guint index = 0; index < call->count; index++) {
        g_autofree char *text = tc_span_text(tc_call_trim(call->arguments[index]));
        g_autofree char *other_text = tc_span_text(tc_call_trim(other->arguments[index]));
        if (!g_str_equal(text, other_text))
            return FALSE;
    }
    return TRUE;
}

/* Overriding what a macro or another file declares is no mistake. */
static void check_duplicates(const TcRun *run, const TcJob *job, const TcNfssShape *last)
{
    for (const TcNfssShape *shape = last; shape->replaced; shape = shape->replaced) {
        const TcNfssShape *earlier = shape->replaced;
        TcWrittenCall call;
        TcWrittenCall earlier_call;
        if (earlier->origin.site.source != job->source || shape->origin.site.source != job->source ||
            !tc_call_of_shape(shape, &call) || !tc_call_of_shape(earlier, &earlier_call) ||
            earlier_call.span.start >= call.span.start)
            continue;
        const gboolean same = say_the_same(&call, &earlier_call);
        const gboolean safe = same && !tc_text_contains(earlier_call.span, "%");
        tc_run_note(run, job->notes,
                    (TcNote){TC_WARNING, "duplicate-shape", shape->origin.site,
                             .remedy = remove_declaration(&earlier_call, safe), .cause = job->file.name,
                             .item = shape->key},
                    same ? _("%s is declared again, just as in line %u")
                         : _("%s is declared again, so its declaration in line %u has no effect"),
                    shape->key, tc_span_line(earlier->origin.site));
    }
}

static gboolean lists_family(const TcNfssListing *listing, const TcNfssName *name)
{
    for (guint index = 0; index < listing->families->len; index++) {
        const TcNfssFamily *family = listing->families->pdata[index];
        if (g_str_equal(family->encoding, name->encoding) && g_str_equal(family->name, name->family))
            return TRUE;
    }
    return FALSE;
}

void tc_check_fd(const TcRun *run, TcJob *job)
{
    const TcNfssListing *listing = job->model->latex;
    const char *file = tc_path_base(tc_source_key(job->source));
    check_stray_text(run, job);
    check_file_name(run, job, file);
    check_provided_name(run, job, file);
    for (guint index = 0; index < listing->shapes->len; index++) {
        const TcNfssShape *shape = listing->shapes->pdata[index];
        check_duplicates(run, job, shape);
        tc_check_sizes(run, job->notes, shape);
        if (!lists_family(listing, &shape->name) &&
            !is_named_for(file, shape->name.encoding, shape->name.family, FALSE))
            tc_run_note(run, job->notes,
                        (TcNote){TC_WARNING, "foreign-shape", shape->origin.site, .cause = job->file.name,
                                 .item = shape->key},
                        _("%s belongs to a family that this file does not declare, and changes that family"),
                        shape->key);
    }
}
