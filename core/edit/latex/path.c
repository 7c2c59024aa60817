/* Edits of relenc's search paths. A block that stays keeps its spelling and its remark. */
#include "edit/latex/blocks.h"
#include "edit/latex/relaxed.h"
#include "edit/tex-text.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const char *encoding, *family;
    const char *const *blocks; /* NULL to remove the path */
} Goal;

static gboolean has_blocks(const TcSearchPath *path, const char *const *blocks)
{
    for (guint index = 0; index < path->block_count; index++)
        if (g_strcmp0(path->blocks[index].text, blocks[index]) != 0)
            return FALSE;
    return !blocks[path->block_count];
}

static gboolean is_reached(const TcNfssListing *listing, const Goal *goal)
{
    const TcSearchPath *path = tc_find_path(listing->paths, goal->encoding, goal->family);
    return goal->blocks ? path && has_blocks(path, goal->blocks) : !path;
}

static gboolean verify(const TcPlan *plan, const TcModel *after, gconstpointer goal)
{
    return is_reached(after->latex, goal) &&
           tc_relenc_same_besides(plan->model->latex, after->latex,
                                  &(TcRelencSubject){.path = plan->intent->scope});
}

static gboolean has_own_lines(const TcSearchPath *path)
{
    for (guint index = 0; index < path->block_count; index++)
        if (!tc_text_stands_alone(path->blocks[index].span))
            return FALSE;
    return TRUE;
}

static TcSpan block_span(const TcSearchPath *path, guint index, gboolean own_lines)
{
    return own_lines ? tc_text_with_remark(path->blocks[index].span) : path->blocks[index].span;
}

static char *spell_block(const TcSearchPath *old, const char *text, gboolean own_lines)
{
    for (guint index = 0; index < old->block_count; index++)
        if (old->blocks[index].braced && g_str_equal(old->blocks[index].text, text))
            return tc_span_text(block_span(old, index, own_lines));
    return g_strdup_printf("{%s}", text);
}

static gboolean has_written_blocks(const TcPlan *plan, const TcSearchPath *path)
{
    for (guint index = 0; index < path->block_count; index++)
        if (!tc_place_is_here(plan, path->blocks[index].span))
            return FALSE;
    return path->block_count > 0 && tc_relenc_is_here(plan, &path->call);
}

/* Each new block takes the place of an old one, and those left over follow the last. */
static void rewrite_blocks(TcPlan *plan, const TcSearchPath *old, const char *const *blocks)
{
    const gboolean own_lines = has_own_lines(old);
    for (guint index = 0; index < old->block_count; index++) {
        const TcSpan place = block_span(old, index, own_lines);
        if (!*blocks) {
            tc_plan_remove(plan, place);
            continue;
        }
        g_autofree char *gap = own_lines ? tc_text_line_break(place.source, place.start) : g_strdup("");
        g_autoptr(GString) text = g_string_new(NULL);
        do {
            g_autofree char *block = spell_block(old, *blocks++, own_lines);
            g_string_append_printf(text, "%s%s", text->len ? gap : "", block);
        } while (*blocks && index + 1 == old->block_count);
        tc_plan_replace(plan, place.start, place.end, text->str);
    }
}

static GArray *find_spots(const TcPlan *plan, const Goal *goal, const TcSearchPath *old)
{
    const TcNfssListing *listing = plan->model->latex;
    GArray *spots = tc_spots_new();
    if (old)
        tc_spots_add(spots, plan, tc_relenc_place(&old->call), FALSE);
    if (!goal->family && listing->commands->len > 0) {
        const TcTextCommand *first = g_ptr_array_index(listing->commands, 0);
        tc_spots_add(spots, plan, first->origin.site, TRUE);
    }
    tc_spots_add_ends(spots, plan);
    return spots;
}

static void set_path(TcPlan *plan, const Goal *goal, const TcSearchPath *old)
{
    if (old && has_written_blocks(plan, old)) {
        rewrite_blocks(plan, old, goal->blocks);
        tc_plan_check(plan, verify, goal);
        return;
    }
    g_autofree char *lines = tc_spell_path(goal->encoding, goal->family, goal->blocks);
    g_autoptr(GArray) spots = find_spots(plan, goal, old);
    for (guint index = 0; index < spots->len && tc_plan_is_open(plan); index++) {
        tc_plan_write_at(plan, &g_array_index(spots, TcSpot, index), lines);
        tc_relenc_warn_if_new(plan, goal->encoding);
        tc_plan_check(plan, verify, goal);
    }
}

static void remove_path(TcPlan *plan, const Goal *goal, const TcSearchPath *old)
{
    const TcSpan place = tc_relenc_place(&old->call);
    for (int twins = 0; twins < 2 && tc_place_is_here(plan, place) && tc_plan_is_open(plan); twins++) {
        if (twins && !tc_relenc_remove_twins(plan, &old->call, goal->family ? 2 : 1))
            return;
        tc_plan_remove_declaration(plan, place);
        if (!goal->family && plan->model->latex->variables->len > 0)
            tc_plan_warn(plan, "edit-no-path", (TcSpan){0},
                         _("the variable commands of %s now fail in every family without a path of its own"),
                         goal->encoding);
        tc_plan_check(plan, verify, goal);
    }
}

void tc_plan_path(TcPlan *plan)
{
    const TcIntent *intent = plan->intent;
    g_auto(GStrv) parts = g_strsplit(intent->scope, "/", 2);
    g_auto(GStrv) blocks = intent->operation == TC_EDIT_SET_PATH ? tc_blocks_parse(intent->spec) : NULL;
    const Goal goal = {parts[0], parts[1], (const char *const *)blocks};
    const TcSearchPath *old = tc_find_path(plan->model->latex->paths, goal.encoding, goal.family);
    if (is_reached(plan->model->latex, &goal))
        tc_plan_keep(plan);
    else if (blocks)
        set_path(plan, &goal, old);
    else
        remove_path(plan, &goal, old);

    g_autofree char *what = g_strdup_printf(_("the search path of %s"), intent->scope);
    if (tc_plan_is_open(plan) && old && !tc_relenc_is_here(plan, &old->call))
        tc_plan_refuse_foreign(plan, &old->call.origin, what);
}
