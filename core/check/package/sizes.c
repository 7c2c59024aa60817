/* Gaps and overlaps in a size list. */
#include "check/package/private.h"

const int tc_standard_sizes[] = {5 * TC_POINT,
                                 6 * TC_POINT,
                                 7 * TC_POINT,
                                 8 * TC_POINT,
                                 9 * TC_POINT,
                                 10 * TC_POINT,
                                 717619,
                                 12 * TC_POINT,
                                 943718,
                                 1132462,
                                 1359217,
                                 1630536,
                                 0};

enum { LARGEST_STANDARD = G_N_ELEMENTS(tc_standard_sizes) - 2, MAX_COMPARED_ENTRIES = 1000 };

TcSpan tc_range_place(const TcNfssShape *shape, const TcNfssRange *range)
{
    const TcNfssOrigin *origin = &shape->origin;
    const gboolean direct =
        origin->site.source == origin->span.source && origin->site.start == origin->span.start;
    return direct && range->span.source == origin->site.source && range->span.start > origin->site.start
               ? range->span
               : origin->site;
}

static const char *points(const TcRun *run, int size)
{
    g_autofree char *text = tc_nfss_format_size(size);
    return tc_run_format(run, "%s", text);
}

/* The first size that the entry no longer serves. */
static int end_of(const TcNfssRange *range)
{
    return range->single ? range->low + 1 : range->high;
}

static TcNote size_note(const TcRun *run, const TcNfssShape *shape, const TcNfssRange *range,
                        const char *code)
{
    const TcSpan span = tc_range_place(shape, range);
    return (TcNote){TC_WARNING,
                    code,
                    span,
                    .identity = tc_run_format(run, "%s %s %u %s %s", code, tc_source_key(span.source),
                                              span.start, shape->key, range->sizes),
                    .cause = tc_run_format(run, "%s", tc_source_key(span.source)),
                    .item = shape->key};
}

/* None unless the bounds are written out in the declaration. */
static TcRemedy change_bounds(const TcRun *run, const TcNfssShape *shape, const TcNfssRange *range, int low,
                              int high)
{
    const TcSpan span = tc_range_place(shape, range);
    const char *old = tc_run_format(run, "<%s>", range->sizes);
    const char *new =
        tc_run_format(run, "<%s-%s>", low ? points(run, low) : "", high < G_MAXINT ? points(run, high) : "");
    g_autofree char *text = tc_span_text(span);
    if (!g_str_has_prefix(text, old))
        return (TcRemedy){0};
    return (TcRemedy){tc_run_format(run, _("Change %s to %s"), old, new), span.source, .start = span.start,
                      .end = span.start + (guint)strlen(old), .replacement = new};
}

/* A wider entry after a narrower one is the usual way to serve all other sizes. */
static void check_overlap(const TcRun *run, GPtrArray *notes, const TcNfssShape *shape,
                          const TcNfssRange *range)
{
    TcNote note = size_note(run, shape, range, "size-overlap");
    if (range->low >= end_of(range)) {
        note.code = "bad-size";
        tc_run_note(run, notes, note, _("<%s> in %s holds no size, since it does not end above its start"),
                    range->sizes, shape->key);
        return;
    }
    for (const TcNfssRange *earlier = shape->ranges; earlier < range; earlier++) {
        const gboolean hides = earlier->low <= range->low && end_of(earlier) >= end_of(range);
        const gboolean within = earlier->low >= range->low && end_of(earlier) <= end_of(range);
        if (earlier->low >= end_of(range) || end_of(earlier) <= range->low || (within && !hides))
            continue;
        if (hides) {
            tc_run_note(run, notes, note, _("<%s> in %s is never used, because <%s> comes first"),
                        range->sizes, shape->key, earlier->sizes);
            return;
        }
        note.remedy = earlier->low < range->low ? change_bounds(run, shape, range, earlier->high, range->high)
                                                : change_bounds(run, shape, range, range->low, earlier->low);
        tc_run_note(run, notes, note, _("<%s> in %s overlaps <%s>, which comes first and wins"), range->sizes,
                    shape->key, earlier->sizes);
        return;
    }
}

static int compare_starts(gconstpointer left, gconstpointer right)
{
    const int first = (*(const TcNfssRange *const *)left)->low;
    const int second = (*(const TcNfssRange *const *)right)->low;
    return (first > second) - (first < second);
}

/* One of `below` and `above` may be NULL. */
static void report_gap(const TcRun *run, GPtrArray *notes, const TcNfssShape *shape, const TcNfssRange *below,
                       const TcNfssRange *above, gboolean has_single)
{
    TcNote note = size_note(run, shape, below ? below : above, "size-gap");
    note.severity = has_single ? TC_WARNING : TC_ERROR;
    note.remedy = below ? change_bounds(run, shape, below, below->low, above ? above->low : G_MAXINT)
                        : change_bounds(run, shape, above, 0, above->high);
    if (!below)
        tc_run_note(run, notes, note, _("%s has no font below %spt, so LaTeX stops with an error there"),
                    shape->key, points(run, above->low));
    else if (!above)
        tc_run_note(run, notes, note, _("%s has no font from %spt on, so LaTeX stops with an error there"),
                    shape->key, points(run, below->high));
    else
        tc_run_note(run, notes, note,
                    has_single ? _("%s has no font from %spt up to %spt, so LaTeX takes another size there")
                               : _("%s has no font from %spt up to %spt, so LaTeX stops with an error there"),
                    shape->key, points(run, below->high), points(run, above->low));
}

void tc_check_sizes(const TcRun *run, GPtrArray *notes, const TcNfssShape *shape)
{
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    gboolean has_single = FALSE;
    for (guint index = 0; index < shape->range_count; index++) {
        const TcNfssRange *range = &shape->ranges[index];
        if (index < MAX_COMPARED_ENTRIES)
            check_overlap(run, notes, shape, range);
        has_single |= range->single;
        if (range->low < end_of(range))
            g_ptr_array_add(sorted, (gpointer)range);
    }
    if (sorted->len == 0)
        return;
    g_ptr_array_sort(sorted, compare_starts);

    /* Around a single size, LaTeX is meant to take the nearest. */
    const TcNfssRange *reach = sorted->pdata[0];
    if (!has_single && reach->low > tc_standard_sizes[0])
        report_gap(run, notes, shape, NULL, reach, FALSE);
    for (guint index = 1; index < sorted->len; index++) {
        const TcNfssRange *range = sorted->pdata[index];
        if (range->low > end_of(reach) && !reach->single && !range->single)
            report_gap(run, notes, shape, reach, range, has_single);
        reach = end_of(range) > end_of(reach) ? range : reach;
    }
    if (!has_single && reach->high <= tc_standard_sizes[LARGEST_STANDARD])
        report_gap(run, notes, shape, reach, NULL, FALSE);
}
