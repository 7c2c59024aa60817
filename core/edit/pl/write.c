/* The patches that turn a property list's lig/kern table into another. */
#include "edit/pl/table.h"

#include "edit/kerns.h"
#include "edit/tex-text.h"
#include "font/ligature.h"

#include <math.h>

enum { MAX_DECIMALS = 7 }; /* pltotf reads no more */

typedef struct {
    TcPlan *plan;
    const TcTfm *tfm;
    const TcPlLayout *layout;
    const TcPlTable *table;
    const char *indentation, *label_indentation;
    GHashTable *labels; /* a node to the LABEL properties that move there, each with an LF after it */
} Writer;

static char *spell_slot(const Writer *writer, int slot)
{
    const TcSpan spelling = writer->layout->spellings[slot];
    if (!spelling.source || tc_source_line_end(spelling.source, spelling.start) < spelling.end)
        return g_strdup_printf("O %o", slot);
    return g_strstrip(tc_span_text(spelling));
}

/* With the fewest decimals that give the same kern. */
static char *spell_kern(TcFix kern, TcFix units)
{
    const double exact = tc_fix_to_double(kern) * tc_fix_to_double(units);
    int decimals = 1;
    for (; decimals < MAX_DECIMALS; decimals++) {
        const double written = round(exact * pow(10, decimals)) / pow(10, decimals);
        if (round(round(written * TC_FIX_ONE) / units * TC_FIX_ONE) == kern)
            break;
    }
    g_autofree char *text = tc_amount_text(exact, decimals);
    return g_strconcat("R ", text, strchr(text, '.') ? "" : ".0", NULL);
}

static char *spell_rule(const Writer *writer, const TcPlRule *rule)
{
    const TcLigKern *step = &rule->step;
    const gboolean is_kern = step->kind == TC_TFM_NONE;
    if (!rule->changed && (step->right == TC_TFM_NONE ||
                           tc_source_line_end(step->span.source, step->span.start) >= step->span.end))
        return tc_span_text(step->span);
    g_autofree char *right = spell_slot(writer, step->right);
    g_autofree char *value =
        is_kern ? spell_kern(step->kern, writer->layout->units) : spell_slot(writer, step->result);
    return g_strdup_printf("(%s %s %s)", is_kern ? "KRN" : tc_ligature_kind(step->kind)->name, right, value);
}

static char *spell_jump(int skip)
{
    return skip == TC_TFM_NONE ? g_strdup("(STOP)") : g_strdup_printf("(SKIP D %d)", skip);
}

/* `properties` has an LF after each. They get lines of their own at the start of a line. */
static void insert(const Writer *writer, guint at, const char *indentation, const char *properties)
{
    const TcSource *source = writer->tfm->source;
    const gboolean own_lines = at == source->text_start || tc_source_line_start(source, at) == at;
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *start = properties, *end = NULL; (end = strchr(start, '\n')); start = end + 1) {
        const char *blanks = g_str_has_prefix(start, "(LABEL") ? writer->label_indentation : indentation;
        g_string_append_printf(text, "%s%.*s%s", own_lines ? blanks : " ", (int)(end - start), start,
                               own_lines ? tc_source_newline(source) : "");
    }
    if (text->len > 0)
        tc_plan_replace(writer->plan, at, at, text->str);
}

static void remove_property(const Writer *writer, TcSpan property)
{
    if (!property.source)
        return;
    const TcSpan extent = tc_pl_extent(property);
    tc_plan_replace(writer->plan, extent.start, extent.end, "");
}

static void move_label(const Writer *writer, int program)
{
    const int old = tc_pl_program(writer->tfm, program);
    const int first = writer->table->first[program];
    if (old == first ||
        (old != TC_TFM_NONE && first != TC_TFM_NONE &&
         tc_pl_table_node(writer->table, old)->number == tc_pl_table_node(writer->table, first)->number))
        return;
    remove_property(writer, writer->layout->labels[program]);
    if (first == TC_TFM_NONE)
        return;
    TcPlNode *node = tc_pl_table_node(writer->table, first);
    const char *others = g_hash_table_lookup(writer->labels, node);
    g_autofree char *slot = program == TC_PL_START ? g_strdup("BOUNDARYCHAR") : spell_slot(writer, program);
    g_hash_table_insert(writer->labels, node, g_strdup_printf("%s(LABEL %s)\n", others ? others : "", slot));
}

static const char *labels_of(const Writer *writer, const TcPlNode *node)
{
    const char *labels = g_hash_table_lookup(writer->labels, node);
    return labels ? labels : "";
}

static void append_new_node(const Writer *writer, const TcPlNode *node, GString *properties)
{
    const int skip = tc_pl_table_skip(writer->table, node);
    g_autofree char *rule = spell_rule(writer, &node->rule);
    g_autofree char *jump = spell_jump(skip);
    g_string_append_printf(properties, "%s%s\n", labels_of(writer, node), rule);
    if (skip != 0)
        g_string_append_printf(properties, "%s\n", jump);
}

static void write_jump(const Writer *writer, const TcPlNode *node, const TcPlJump *old)
{
    const int skip = tc_pl_table_skip(writer->table, node);
    if (skip == old->skip)
        return;
    g_autofree char *jump = spell_jump(skip);
    g_autofree char *line = g_strconcat(jump, "\n", NULL);
    if (skip == 0)
        remove_property(writer, old->span);
    else if (old->span.source)
        tc_plan_replace(writer->plan, old->span.start, old->span.end, jump);
    else
        insert(writer, tc_pl_extent(node->rule.step.span).end, writer->indentation, line);
}

static void write_old_node(const Writer *writer, guint index)
{
    const TcPlNode *node = tc_pl_table_node(writer->table, index);
    const TcPlJump *jump = &g_array_index(writer->layout->jumps, TcPlJump, index);
    const TcSpan span = node->rule.step.span;
    if (node->dead) {
        remove_property(writer, span);
        remove_property(writer, jump->span);
        return;
    }
    if (node->rule.changed) {
        g_autofree char *rule = spell_rule(writer, &node->rule);
        tc_plan_replace(writer->plan, span.start, span.end, rule);
    }
    write_jump(writer, node, jump);
}

static guint gap_offset(const Writer *writer, guint gap)
{
    if (gap == 0)
        return tc_pl_extent(writer->layout->table).end;
    const TcSpan jump = g_array_index(writer->layout->jumps, TcPlJump, gap - 1).span;
    return tc_pl_extent(jump.source ? jump : tc_tfm_step(writer->tfm, (int)gap - 1)->span).end;
}

/* Where a new property of the font belongs: before the table, the characters or the end. */
static guint header_end(const Writer *writer)
{
    const TcSource *source = writer->tfm->source;
    const TcSpan next =
        writer->layout->table.source ? writer->layout->table : writer->layout->first_character;
    return next.source ? tc_pl_extent(next).start : source->text_end;
}

static void write_first_table(const Writer *writer)
{
    g_autoptr(GString) properties = g_string_new("(LIGTABLE\n");
    g_autofree char *line_break = g_strconcat("\n", writer->indentation, NULL);
    for (guint index = 0; index < writer->table->nodes->len; index++)
        append_new_node(writer, tc_pl_table_node(writer->table, index), properties);
    g_string_replace(properties, "\n", line_break, 0);
    insert(writer, header_end(writer), "", g_string_append(properties, ")\n")->str);
}

static void write_nodes(const Writer *writer)
{
    const guint size = writer->tfm->steps->len;
    for (guint index = 0; index < size; index++)
        write_old_node(writer, index);
    /* Patches at one place apply in this order, so a gap gets a jump, then steps, then labels. */
    for (guint index = size; index < writer->table->nodes->len; index++) {
        const TcPlNode *node = tc_pl_table_node(writer->table, index);
        g_autoptr(GString) properties = g_string_new(NULL);
        append_new_node(writer, node, properties);
        insert(writer, gap_offset(writer, node->gap), writer->indentation, properties->str);
    }
    for (guint index = 0; index < size; index++) {
        const TcPlNode *node = tc_pl_table_node(writer->table, index);
        if (*labels_of(writer, node))
            insert(writer, tc_pl_extent(node->rule.step.span).start, writer->indentation,
                   labels_of(writer, node));
    }
}

static char *indentation_of(TcSpan example)
{
    return example.source && tc_text_starts_line(example.source, example.start)
               ? tc_text_indentation(example.source, example.start)
               : g_strdup("   ");
}

void tc_plan_write_table(TcPlan *plan, const TcPlLayout *layout, const TcPlTable *table, int boundary_slot)
{
    const TcTfm *tfm = plan->model->tfm;
    TcSpan label = {0};
    for (int program = 0; program < TC_PL_PROGRAMS && !label.source; program++)
        label = layout->labels[program];
    g_autofree char *indentation = indentation_of(tfm->steps->len > 0 ? tc_tfm_step(tfm, 0)->span : label);
    g_autofree char *label_indentation = indentation_of(label);
    g_autoptr(GHashTable) labels = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    const Writer writer = {plan, tfm, layout, table, indentation, label_indentation, labels};

    if (boundary_slot != tfm->boundary_slot) {
        g_autofree char *property = g_strdup_printf("(BOUNDARYCHAR O %o)\n", boundary_slot);
        insert(&writer, header_end(&writer), "", property);
    }
    for (int program = 0; program < TC_PL_PROGRAMS; program++)
        move_label(&writer, program);
    if (layout->table.source)
        write_nodes(&writer);
    else
        write_first_table(&writer);
}
