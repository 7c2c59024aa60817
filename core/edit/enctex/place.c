/* Where statements go. A table is a program, so each place is only a guess until the file is read again. */
#include "edit/enctex/private.h"
#include "edit/tex-text.h"

enum { MOST_ENDS_TRIED = 8 };

gboolean tc_table_is_own(const TcPlan *plan, const TcTableOrigin *origin)
{
    return origin->written && origin->span.source == plan->model->source;
}

static int compare_patches(gconstpointer left, gconstpointer right)
{
    const TcPatch *first = left;
    const TcPatch *second = right;
    return first->start != second->start ? (first->start > second->start) - (first->start < second->start)
                                         : (first->end > second->end) - (first->end < second->end);
}

gboolean tc_table_try(TcPlan *plan, const GArray *removed, TcVerify *verify, gconstpointer goal)
{
    for (guint index = 0; removed && index < removed->len; index++)
        tc_plan_remove(plan, tc_text_with_remark(g_array_index(removed, TcSpan, index)));
    g_array_sort(plan->patches, compare_patches);
    return tc_plan_check(plan, verify, goal);
}

/* `at` starts a line, or ends the text. */
static gboolean try_at(TcPlan *plan, const TcAddition *addition, guint at, const char *indentation)
{
    const TcSource *source = plan->model->source;
    const char *newline = tc_source_newline(source);
    const gboolean starts_line = at == source->text_start || strchr("\r\n", source->data[at - 1]);
    g_autoptr(GString) text = g_string_new(starts_line ? "" : newline);
    g_auto(GStrv) lines = g_strsplit(addition->text, "\n", -1);
    for (char **line = lines; *line; line++)
        g_string_append_printf(text, "%s%s%s", indentation, *line, newline);
    tc_plan_replace(plan, at, at, text->str);
    return tc_table_try(plan, addition->removed, addition->verify, addition->goal);
}

static gboolean begins_with_end(const TcSource *source, guint offset)
{
    static const char *const ends[] = {"\\endinput", "\\end", "\\dump", "\\bye"};
    if (offset >= source->text_end)
        return FALSE;
    guint after = offset + 1;
    while (after < source->text_end && g_ascii_isalpha(source->data[after]))
        after++;
    for (gsize index = 0; index < G_N_ELEMENTS(ends); index++)
        if (after - offset == strlen(ends[index]) &&
            memcmp(source->data + offset, ends[index], after - offset) == 0)
            return TRUE;
    return FALSE;
}

gboolean tc_table_try_adding(TcPlan *plan, const TcAddition *addition)
{
    const TcSource *source = plan->model->source;
    for (gsize index = 0; index < G_N_ELEMENTS(addition->neighbours); index++) {
        const TcSpan neighbour = addition->neighbours[index];
        if (neighbour.source != source)
            continue;
        g_autofree char *indentation = tc_text_indentation(source, neighbour.start);
        if (try_at(plan, addition, MIN(tc_source_next_line(source, neighbour.end), source->text_end),
                   indentation))
            return TRUE;
    }
    guint tried = 0;
    for (guint start = source->text_start; start < source->text_end && tried < MOST_ENDS_TRIED;
         start = tc_source_next_line(source, start)) {
        g_autofree char *indentation = tc_text_indentation(source, start);
        if (!begins_with_end(source, start + (guint)strlen(indentation)))
            continue;
        tried++;
        if (try_at(plan, addition, start, ""))
            return TRUE;
    }
    return try_at(plan, addition, source->text_end, "");
}
