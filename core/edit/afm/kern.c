/* Edits of the kern pairs of an AFM file. */
#include "edit/afm/plan.h"

#include "edit/tex-text.h"
#include "font/afm-line.h"

typedef struct {
    TcPlan *plan;
    const TcAfm *afm;
    const TcKernChanges *changes;
    gboolean *found;     /* for each change, whether the file has its pair */
    int *growth;         /* for each section */
    GHashTable *last_of; /* the first glyph of a new pair to the last kern that begins with it, or to NULL */
    const TcAfmKern *last;
} Kerning;

static const TcAfmKernSection *section_at(const TcAfm *afm, guint index)
{
    return &g_array_index(afm->kern_sections, TcAfmKernSection, index);
}

static void count_line(Kerning *kerning, guint offset, int growth)
{
    for (guint low = 0, high = kerning->afm->kern_sections->len; low < high;) {
        const guint middle = low + (high - low) / 2;
        const TcSpan span = section_at(kerning->afm, middle)->span;
        if (offset < span.start) {
            high = middle;
        } else if (offset >= span.end) {
            low = middle + 1;
        } else {
            kerning->growth[middle] += growth;
            return;
        }
    }
}

static void remove_kern(Kerning *kerning, const TcAfmKern *kern)
{
    if (kern->amount.y == 0) {
        tc_plan_replace(kerning->plan, kern->span.start,
                        tc_source_next_line(kern->span.source, kern->span.end), "");
        count_line(kerning, kern->span.start, -1);
        return;
    }
    g_autofree char *indentation = tc_text_indentation(kern->span.source, kern->span.start);
    g_autofree char *rise = tc_span_text((TcSpan){kern->span.source, kern->x_span.end, kern->span.end});
    g_autofree char *line = g_strdup_printf("%sKPY %s %s%s", indentation, kern->left, kern->right, rise);
    tc_plan_replace(kerning->plan, kern->span.start, kern->span.end, line);
}

/* Programs differ on which of two lines for a pair counts, so both change. */
static void change_old_kerns(Kerning *kerning)
{
    for (guint index = 0; index < kerning->afm->kerns->len; index++) {
        const TcAfmKern *kern = &g_array_index(kerning->afm->kerns, TcAfmKern, index);
        const TcKernChange *change = kern->direction == 0 && kern->x_span.source
                                         ? tc_kern_changes_find(kerning->changes, kern->left, kern->right)
                                         : NULL;
        if (!change)
            continue;
        kerning->found[change->index] = TRUE;
        if (change->removes) {
            remove_kern(kerning, kern);
        } else if (!tc_afm_same_amount(kern->amount.x, change->amount)) {
            g_autofree char *amount = tc_amount_text(change->amount, TC_AFM_DECIMALS);
            tc_plan_replace(kerning->plan, kern->x_span.start, kern->x_span.end, amount);
        }
    }
}

static void find_kin(Kerning *kerning, const GPtrArray *additions)
{
    for (guint index = 0; index < additions->len; index++) {
        const TcKernChange *change = g_ptr_array_index(additions, index);
        g_hash_table_insert(kerning->last_of, (gpointer)change->left, NULL);
    }
    for (guint index = 0; index < kerning->afm->kerns->len; index++) {
        TcAfmKern *kern = &g_array_index(kerning->afm->kerns, TcAfmKern, index);
        if (kern->direction != 0)
            continue;
        kerning->last = kern;
        if (g_hash_table_contains(kerning->last_of, kern->left))
            g_hash_table_insert(kerning->last_of, (gpointer)kern->left, kern);
    }
}

/* `lines` has an LF after each line. The line before may be the file's last, and lack its end. */
static void insert_lines(TcPlan *plan, guint offset, const char *lines)
{
    const TcSource *source = plan->model->source;
    const guint at = MIN(offset, source->text_end);
    g_autoptr(GString) text = g_string_new(tc_text_starts_line(source, at) ? "" : "\n");
    g_string_replace(g_string_append(text, lines), "\n", tc_source_newline(source), 0);
    tc_plan_replace(plan, at, at, text->str);
}

static void append_kern(GString *lines, const TcKernChange *change)
{
    g_autofree char *amount = tc_amount_text(change->amount, TC_AFM_DECIMALS);
    g_string_append_printf(lines, "KPX %s %s %s\n", change->left, change->right, amount);
}

/* `neighbour` is a line of a kern section. */
static void add_after(Kerning *kerning, TcSpan neighbour, const TcKernChange *change)
{
    g_autofree char *indentation = tc_text_indentation(neighbour.source, neighbour.start);
    g_autoptr(GString) line = g_string_new(indentation);
    append_kern(line, change);
    insert_lines(kerning->plan, tc_source_next_line(neighbour.source, neighbour.end), line->str);
    count_line(kerning, neighbour.start, 1);
}

static void add_section(Kerning *kerning, const GPtrArray *additions)
{
    const TcAfm *afm = kerning->afm;
    const gboolean has_data = afm->kern_data.source != NULL;
    g_autoptr(GString) lines = g_string_new(has_data ? "" : "StartKernData\n");
    g_string_append_printf(lines, "StartKernPairs %u\n", additions->len);
    for (guint index = 0; index < additions->len; index++)
        append_kern(lines, g_ptr_array_index(additions, index));
    g_string_append(lines, has_data ? "EndKernPairs\n" : "EndKernPairs\nEndKernData\n");

    TcSpan before = has_data ? afm->kern_data : afm->end_of_glyphs;
    if (!before.source && afm->glyphs->len > 0)
        before = g_array_index(afm->glyphs, TcAfmGlyph, afm->glyphs->len - 1).span;
    insert_lines(kerning->plan, tc_source_next_line(afm->source, before.end), lines->str);
}

static TcSpan find_empty_section(const TcAfm *afm)
{
    for (guint index = 0; index < afm->kern_sections->len; index++)
        if (section_at(afm, index)->direction == 0)
            return section_at(afm, index)->head;
    return (TcSpan){0};
}

static void add_new_kerns(Kerning *kerning)
{
    g_autoptr(GPtrArray) additions = g_ptr_array_new();
    for (guint index = 0; index < kerning->changes->list->len; index++) {
        TcKernChange *change = g_ptr_array_index(kerning->changes->list, index);
        if (kerning->found[index] || change->removes)
            continue;
        g_ptr_array_add(additions, change);
        tc_plan_warn_of_unknown_glyph(kerning->plan, change->left);
        tc_plan_warn_of_unknown_glyph(kerning->plan, change->right);
    }
    if (additions->len == 0)
        return;
    find_kin(kerning, additions);
    const TcSpan last = kerning->last ? kerning->last->span : find_empty_section(kerning->afm);
    if (!last.source)
        add_section(kerning, additions);
    for (guint index = 0; last.source && index < additions->len; index++) {
        const TcKernChange *change = g_ptr_array_index(additions, index);
        const TcAfmKern *kin = g_hash_table_lookup(kerning->last_of, change->left);
        add_after(kerning, kin ? kin->span : last, change);
    }
}

static void correct_counts(Kerning *kerning)
{
    for (guint index = 0; index < kerning->afm->kern_sections->len; index++) {
        const TcAfmKernSection *section = section_at(kerning->afm, index);
        g_autofree char *count = g_strdup_printf(" %d", (int)section->count + kerning->growth[index]);
        TcAfmLine line = {.rest = section->head};
        tc_afm_line_next(&line);
        const guint end = line.word.end;
        if (!tc_afm_line_next(&line))
            tc_plan_replace(kerning->plan, end, end, count);
        else if (!tc_afm_line_is(&line, count + 1))
            tc_plan_replace(kerning->plan, line.word.start, line.word.end, count + 1);
    }
}

static TcKernChanges *list_changes(const TcPlan *plan)
{
    const gboolean mimics = plan->intent->operation == TC_EDIT_KERN_LIKE;
    const GArray *kerns = plan->model->afm->kerns;
    TcKernChanges *changes = tc_kern_changes_new(plan->intent, mimics ? 0 : plan->count);
    for (guint index = 0; mimics && index < kerns->len; index++) {
        const TcAfmKern *kern = &g_array_index(kerns, TcAfmKern, index);
        if (tc_afm_kern_applies(kern))
            tc_kern_changes_mimic(changes, plan->intent, kern->left, kern->right, kern->amount.x);
    }
    return changes;
}

void tc_plan_afm_kerns(TcPlan *plan)
{
    const TcAfm *afm = plan->model->afm;
    const char *like = plan->intent->like;
    g_autoptr(TcKernChanges) changes = list_changes(plan);
    g_autofree gboolean *found = g_new0(gboolean, changes->list->len + 1);
    g_autofree int *growth = g_new0(int, afm->kern_sections->len + 1);
    g_autoptr(GHashTable) last_of = g_hash_table_new(g_str_hash, g_str_equal);
    Kerning kerning = {plan, afm, changes, found, growth, last_of, NULL};
    /* A slip in the model's name would take all kerns away. */
    if (plan->intent->operation == TC_EDIT_KERN_LIKE && !tc_plan_require_glyph(plan, like))
        return;

    change_old_kerns(&kerning);
    add_new_kerns(&kerning);
    if (plan->patches->len == 0) {
        tc_plan_keep(plan);
        return;
    }
    correct_counts(&kerning);
    tc_plan_check(plan, tc_afm_verify_kerns, changes);
}
