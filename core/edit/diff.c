#include "edit/diff.h"

#include "base/text.h"

/* Past this many changed lines, both texts are shown whole, as removed and added. */
enum { MAX_DISTANCE = 2000, CONTEXT = 3 };

typedef struct {
    const TcSource *source;
    int count;
    gboolean *changed;
} Side;

static TcSpan line_of(const Side *side, int index)
{
    const guint start = g_array_index(side->source->line_starts, guint, index);
    const gboolean last = (guint)index + 1 == side->source->line_starts->len;
    return (TcSpan){NULL, start,
                    last ? side->source->size : g_array_index(side->source->line_starts, guint, index + 1)};
}

static gboolean same_line(const Side *old, int x, const Side *new, int y)
{
    const TcSpan left = line_of(old, x);
    const TcSpan right = line_of(new, y);
    return left.end - left.start == right.end - right.start &&
           memcmp(old->source->data + left.start, new->source->data + right.start, left.end - left.start) ==
               0;
}

static Side make_side(const TcSource *source)
{
    const guint lines = source->line_starts->len;
    const guint count = lines - (g_array_index(source->line_starts, guint, lines - 1) == source->size);
    return (Side){source, (int)count, g_new0(gboolean, count + 1)};
}

/* `reach` holds, for each diagonal of the round before, how far it got in the old text. */
static gboolean comes_from_above(const int *reach, int diagonal, int distance)
{
    return diagonal == -distance || (diagonal != distance && reach[diagonal - 1] < reach[diagonal + 1]);
}

static const int *round_at(const GPtrArray *rounds, int distance)
{
    const int *row = g_ptr_array_index(rounds, distance);
    return row + distance;
}

static void trace_back(const GPtrArray *rounds, int diagonal, Side *old, Side *new)
{
    for (int distance = (int)rounds->len - 1; distance > 0; distance--) {
        const int *reach = round_at(rounds, distance - 1);
        const gboolean added = comes_from_above(reach, diagonal, distance);
        diagonal += added ? 1 : -1;
        if (added)
            new->changed[reach[diagonal] - diagonal] = TRUE;
        else
            old->changed[reach[diagonal]] = TRUE;
    }
}

/* Myers' greedy search for the shortest edit script. */
static gboolean mark_fewest(Side *old, Side *new)
{
    g_autoptr(GPtrArray) rounds = g_ptr_array_new_with_free_func(g_free);
    for (int distance = 0; distance <= MAX_DISTANCE; distance++) {
        int *row = g_new0(int, 2 * distance + 1);
        g_ptr_array_add(rounds, row);
        for (int diagonal = -distance; diagonal <= distance; diagonal += 2) {
            int x = 0;
            if (distance > 0) {
                const int *reach = round_at(rounds, distance - 1);
                x = comes_from_above(reach, diagonal, distance) ? reach[diagonal + 1]
                                                                : reach[diagonal - 1] + 1;
            }
            while (x < old->count && x - diagonal < new->count &&same_line(old, x, new, x - diagonal))
                x++;
            row[diagonal + distance] = x;
            if (x == old->count && x - diagonal == new->count) {
                trace_back(rounds, diagonal, old, new);
                return TRUE;
            }
        }
    }
    return FALSE;
}

static void mark_all(Side *side)
{
    for (int index = 0; index < side->count; index++)
        side->changed[index] = TRUE;
}

static void print_line(GString *out, char mark, const Side *side, int index)
{
    const guint start = line_of(side, index).start;
    const char *bytes = side->source->data + start;
    const guint length = tc_source_line_end(side->source, start) - start;
    g_autofree char *text = tc_mapping_decode(tc_mapping_detect(bytes, length), bytes, length);
    g_string_append_printf(out, "%c%s\n", mark, text);
}

static gboolean change_within(const Side *old, int x, const Side *new, int y, int lines)
{
    for (int ahead = 0; ahead <= lines; ahead++)
        if (old->changed[MIN(x + ahead, old->count)] || new->changed[MIN(y + ahead, new->count)])
            return TRUE;
    return FALSE;
}

static void print_hunk(GString *out, const Side *old, int *x, const Side *new, int *y)
{
    g_autoptr(GString) body = g_string_new(NULL);
    const int first_x = *x;
    const int first_y = *y;
    for (int trailing = 0; *x < old->count || *y < new->count;) {
        if (old->changed[*x] || new->changed[*y]) {
            const gboolean removed = old->changed[*x];
            print_line(body, removed ? '-' : '+', removed ? old : new, removed ? (*x)++ : (*y)++);
            trailing = CONTEXT;
        } else if (trailing-- > 0 || change_within(old, *x, new, *y, CONTEXT)) {
            print_line(body, ' ', old, (*x)++);
            (*y)++;
        } else {
            break;
        }
    }
    g_string_append_printf(out, "@@ -%d,%d +%d,%d @@\n%s", first_x + (*x > first_x), *x - first_x,
                           first_y + (*y > first_y), *y - first_y, body->str);
}

char *tc_diff_unified(const TcSource *old, const TcSource *new)
{
    Side before = make_side(old);
    Side after = make_side(new);
    if (!mark_fewest(&before, &after)) {
        mark_all(&before);
        mark_all(&after);
    }

    GString *out = g_string_new(NULL);
    for (int x = 0, y = 0; x < before.count || y < after.count;) {
        if (change_within(&before, x, &after, y, CONTEXT)) {
            print_hunk(out, &before, &x, &after, &y);
        } else {
            x++;
            y++;
        }
    }
    g_free(before.changed);
    g_free(after.changed);
    return g_string_free(out, FALSE);
}
