/* Edits of a TCX file. One line sets a byte's code, that code's byte, and whether it prints; so a change of
 * one of them may change the others, but nothing that the old and the new line do not set. */
#include "edit/enctex/private.h"

enum { COLUMNS = 3 };

typedef struct {
    TcSetting wanted;
    guint8 free[TC_SWITCHES][TC_SLOT_COUNT]; /* these may change too */
} Goal;

static gboolean verify(const TcPlan *plan, const TcModel *after, gconstpointer data)
{
    const Goal *goal = data;
    for (TcVector vector = TC_XORD; vector < TC_SWITCHES; vector++)
        for (int index = 0; index < TC_SLOT_COUNT; index++)
            if (!goal->free[vector][index] &&
                after->table->codes[vector][index] != plan->model->table->codes[vector][index])
                return FALSE;
    return after->table->codes[goal->wanted.vector][goal->wanted.index] == goal->wanted.value;
}

static void free_pair(Goal *goal, int byte, int code)
{
    goal->free[TC_XORD][byte] = goal->free[TC_XCHR][code] = goal->free[TC_XPRN][code] = TRUE;
}

/* `setting` is an xordcode or an xchrcode. */
static void free_line(Goal *goal, const TcSetting *setting)
{
    if (setting->vector == TC_XORD)
        free_pair(goal, setting->index, setting->value);
    else
        free_pair(goal, setting->value, setting->index);
}

/* Gives how many numbers the line has. */
static guint find_columns(TcSpan line, TcSpan columns[COLUMNS])
{
    guint count = 0;
    for (guint at = line.start; at < line.end && count < COLUMNS; count++) {
        while (at < line.end && g_ascii_isspace(line.source->data[at]))
            at++;
        columns[count] = (TcSpan){line.source, at, at};
        while (at < line.end && !g_ascii_isspace(line.source->data[at]))
            columns[count].end = ++at;
    }
    return count;
}

static gboolean try_respelling(TcPlan *plan, const TcSetting *old, const Goal *goal)
{
    static const guint column_of[] = {[TC_XORD] = 1, [TC_XCHR] = 0, [TC_XPRN] = 2};
    if (!old || !tc_table_is_own(plan, &old->origin))
        return FALSE;
    TcSpan columns[COLUMNS];
    const guint count = find_columns(old->origin.span, columns);
    const guint column = column_of[old->vector];
    const int value = goal->wanted.value;
    if (column >= count) {
        tc_plan_replace(plan, old->origin.span.end, old->origin.span.end, value ? " 1" : " 0");
        return tc_plan_check(plan, verify, goal);
    }
    g_autofree char *spelled = tc_span_text(columns[column]);
    const gboolean decimal = spelled[0] != '0' || !spelled[1];
    g_autofree char *text =
        decimal ? g_strdup_printf("%d", value)
                : g_strdup_printf(g_ascii_isdigit(spelled[1]) ? "0%o" : "0x%02x", (guint)value);
    tc_plan_replace(plan, columns[column].start, columns[column].end, text);
    return tc_plan_check(plan, verify, goal);
}

static char *spell_line(const TcByteTable *table, const TcSetting *wanted)
{
    const guint index = (guint)wanted->index;
    const guint value = (guint)wanted->value;
    if (wanted->vector == TC_XPRN)
        return value ? g_strdup_printf("0x%02x", index)
                     : g_strdup_printf("0x%02x 0x%02x 0", table->codes[TC_XCHR][index], index);
    return wanted->vector == TC_XORD ? g_strdup_printf("0x%02x 0x%02x", index, value)
                                     : g_strdup_printf("0x%02x 0x%02x", value, index);
}

static void remove_lines(TcPlan *plan, const TcSetting *old, Goal *goal)
{
    g_autoptr(GArray) removed = g_array_new(FALSE, FALSE, sizeof(TcSpan));
    for (; old && tc_table_is_own(plan, &old->origin); old = old->replaces) {
        g_array_append_val(removed, old->origin.span);
        free_line(goal, old);
    }
    tc_table_try(plan, removed, verify, goal);
}

void tc_plan_tcx(TcPlan *plan)
{
    const TcByteTable *table = plan->model->table;
    Goal goal = {.wanted = tc_intent_setting(plan->intent)};
    const TcSetting *wanted = &goal.wanted;
    const TcSetting *old = table->in_force[wanted->vector][wanted->index];
    if (old && wanted->vector != TC_XPRN && plan->intent->operation == TC_EDIT_REMOVE_CODE) {
        remove_lines(plan, old, &goal);
        return;
    }
    if (table->codes[wanted->vector][wanted->index] == wanted->value) {
        tc_plan_keep(plan);
        return;
    }
    goal.free[wanted->vector][wanted->index] = TRUE;
    if (wanted->vector != TC_XPRN)
        free_line(&goal, wanted);
    if (wanted->vector != TC_XPRN && old)
        free_line(&goal, old);
    if (try_respelling(plan, old, &goal))
        return;

    const GPtrArray *settings = table->settings;
    const TcSetting *last = settings->len > 0 ? g_ptr_array_index(settings, settings->len - 1) : NULL;
    g_autofree char *text = spell_line(table, wanted);
    tc_table_try_adding(plan, &(TcAddition){.text = text,
                                            .neighbours = {last ? last->origin.span : (TcSpan){0}},
                                            .verify = verify,
                                            .goal = &goal});
}
