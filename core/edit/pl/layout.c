#include "edit/pl/layout.h"

#include "edit/tex-text.h"
#include "font/ligature.h"
#include "font/pl-scan.h"

static void read_table(TcPlScanner *scanner, TcPlLayout *layout)
{
    guint steps = 0;
    for (TcPlProperty property; tc_pl_open(scanner, &property);) {
        TcSpan *place = NULL;
        int slot = TC_PL_START;
        if (tc_pl_is(&property, "KRN") || tc_ligature_kind_find(property.name) >= 0) {
            g_array_set_size(layout->jumps, layout->jumps->len + 1);
            steps++;
        } else if (tc_pl_is(&property, "LABEL")) {
            if (tc_pl_accept(scanner, "BOUNDARYCHAR") || tc_pl_slot(scanner, &slot))
                place = &layout->labels[slot];
        } else if (steps > 0 && (tc_pl_is(&property, "STOP") || tc_pl_is(&property, "SKIP"))) {
            TcPlJump *jump = &g_array_index(layout->jumps, TcPlJump, layout->jumps->len - 1);
            jump->skip = TC_TFM_NONE;
            if (tc_pl_is(&property, "SKIP"))
                tc_pl_slot(scanner, &jump->skip);
            place = &jump->span;
        }
        g_free(tc_pl_string(scanner));
        const TcSpan span = tc_pl_close(scanner, &property);
        if (place)
            *place = span;
    }
}

static void read_property(TcPlScanner *scanner, const TcPlProperty *property, TcPlLayout *layout)
{
    int slot = 0;
    if (tc_pl_is(property, "LIGTABLE")) {
        layout->table = layout->table.source ? layout->table : property->span;
        read_table(scanner, layout);
    } else if (tc_pl_is(property, "DESIGNUNITS")) {
        tc_pl_real(scanner, &layout->units);
    } else if (tc_pl_is(property, "CHARACTER") && tc_pl_slot(scanner, &slot)) {
        layout->first_character = layout->first_character.source ? layout->first_character : property->span;
        layout->spellings[slot] = (TcSpan){scanner->source, property->span.end, scanner->at};
    }
    g_free(tc_pl_string(scanner));
}

TcPlLayout *tc_pl_layout_read(const TcTfm *tfm)
{
    TcPlLayout *layout = g_new0(TcPlLayout, 1);
    layout->units = TC_FIX_ONE;
    layout->jumps = g_array_new(FALSE, TRUE, sizeof(TcPlJump));
    /* The reading of the font has already told of every fault. */
    g_autoptr(TcDiagnostics) faults = tc_diagnostics_new();
    TcPlScanner scanner = {.source = tfm->source, .diagnostics = faults, .at = tfm->source->text_start};
    for (; scanner.at < tfm->source->text_end; scanner.at++)
        for (TcPlProperty property; tc_pl_open(&scanner, &property); tc_pl_close(&scanner, &property))
            read_property(&scanner, &property, layout);
    g_array_set_size(layout->jumps, tfm->steps->len);
    if (layout->units <= 0)
        layout->units = TC_FIX_ONE;
    return layout;
}

void tc_pl_layout_free(TcPlLayout *layout)
{
    g_array_unref(layout->jumps);
    g_free(layout);
}

static guint skip_blanks(const TcSource *source, guint at, guint end)
{
    while (at < end && g_ascii_isspace(source->data[at]))
        at++;
    return at;
}

/* The end of the comment at `at`, or `at` itself unless one stands there and ends before `end`. */
static guint skip_comment(const TcSource *source, guint at, guint end)
{
    static const char opening[] = "(COMMENT";
    if (end - at < sizeof opening || g_ascii_strncasecmp(source->data + at, opening, strlen(opening)) != 0)
        return at;
    int depth = 0;
    for (guint next = at; next < end; next++) {
        depth += (source->data[next] == '(') - (source->data[next] == ')');
        if (depth == 0)
            return next + 1;
    }
    return at;
}

TcSpan tc_pl_extent(TcSpan property)
{
    TcSource *source = property.source;
    const guint line_end = tc_source_line_end(source, property.end);
    const guint next = skip_blanks(source, property.end, line_end);
    const guint after = skip_comment(source, next, line_end);
    if (skip_blanks(source, after, line_end) == line_end && tc_text_starts_line(source, property.start))
        return (TcSpan){source, MAX(tc_source_line_start(source, property.start), source->text_start),
                        tc_source_next_line(source, line_end)};
    return (TcSpan){source, property.start, after > next ? after : property.end};
}
