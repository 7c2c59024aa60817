#include "enctex/rule-table.h"

#include "enctex/notation.h"
#include "widgets.h"

#include <glib/gi18n.h>

typedef int Order(const TcRule *left, const TcRule *right);

typedef struct {
    const char *title;
    int width;
    gboolean expands;
    TcRowMaker *make;
    TcRowShower *show;
    Order *order;
} Column;

enum { COLUMNS = 5 };

/* What a column's sorter knows. */
typedef struct {
    TcRuleTable *table;
    Order *order;
} Sorting;

struct TcRuleTable {
    TcSession *session;
    GtkColumnView *view;
    TcRows *rows;
    TcModel *model;
    GPtrArray *shown;     /* TcRule */
    GHashTable *problems; /* a TcSpan's start to a GPtrArray */
    Sorting sortings[COLUMNS];
    Order *order; /* NULL for that of the file */
    int sign;
};

const TcRule *tc_rule_table_get(const TcRuleTable *self, guint position)
{
    return position < self->shown->len ? g_ptr_array_index(self->shown, position) : NULL;
}

const GPtrArray *tc_rule_table_problems(const TcRuleTable *self, const TcRule *rule)
{
    return g_hash_table_lookup(self->problems, &rule->origin.span);
}

static gboolean is_in_force(const TcRule *rule)
{
    return tc_rule_reads(rule) || tc_rule_writes(rule);
}

static GtkWidget *make_label(gpointer table)
{
    return g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END, "hexpand", TRUE,
                        NULL);
}

static GtkWidget *make_styled(const char *style)
{
    GtkWidget *label = make_label(NULL);
    gtk_widget_add_css_class(label, style);
    return label;
}

static GtkWidget *make_text(gpointer table)
{
    return make_styled("character");
}

static GtkWidget *make_bytes(gpointer table)
{
    return make_styled("monospace");
}

static GtkWidget *make_pair(GtkWidget *first, GtkWidget *second)
{
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    gtk_box_append(box, first);
    gtk_box_append(box, second);
    return GTK_WIDGET(box);
}

static GtkWidget *make_token(gpointer table)
{
    const TcRuleTable *self = table;
    return make_pair(tc_token_picture_new(self->session), make_label(table));
}

static GtkWidget *make_place(gpointer table)
{
    GtkWidget *label = make_styled("caption");
    gtk_widget_add_css_class(label, "dim-label");
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_START);
    return make_pair(label, tc_severity_icon_new(TC_WARNING));
}

static void show_words(GtkWidget *label, const TcRule *rule, const char *text)
{
    tc_label_set(GTK_LABEL(label), text ? text : "");
    tc_widget_set_style(label, "replaced", !is_in_force(rule));
}

static void show_text(gpointer table, GtkWidget *label, guint position)
{
    const TcRule *rule = tc_rule_table_get(table, position);
    g_autofree char *text = tc_bytes_to_text(rule->bytes, rule->length);
    tc_label_set(GTK_LABEL(label), text ? text : "");
}

static void show_bytes(gpointer table, GtkWidget *label, guint position)
{
    const TcRule *rule = tc_rule_table_get(table, position);
    g_autofree char *hex = tc_bytes_to_hex(rule->bytes, rule->length);
    show_words(label, rule, hex);
}

/* What the rule still does, which may be less than its form says. */
static const char *describe_effect(const TcRule *rule)
{
    if (!is_in_force(rule))
        return _("replaced");
    if (rule->form >= TC_RULE_INSERT)
        return rule->form == TC_RULE_INSERT ? _("inserts") : _("keeps");
    if (tc_rule_reads(rule))
        return tc_rule_writes(rule) ? _("↔ both") : _("→ in");
    return _("← out");
}

static void show_effect(gpointer table, GtkWidget *label, guint position)
{
    gtk_label_set_text(GTK_LABEL(label), describe_effect(tc_rule_table_get(table, position)));
}

static void show_token(gpointer table, GtkWidget *box, guint position)
{
    const TcRuleTable *self = table;
    const TcRule *rule = tc_rule_table_get(self, position);
    GtkWidget *picture = gtk_widget_get_first_child(box);
    g_autofree char *token = tc_token_for_people(self->session, &rule->token);
    tc_token_picture_set(TC_TOKEN_PICTURE(picture), tc_token_code(&rule->token), NULL);
    gtk_widget_set_visible(picture, tc_table_token_is_character(&rule->token));
    show_words(gtk_widget_get_last_child(box), rule, token);
}

static void show_place(gpointer table, GtkWidget *box, guint position)
{
    const TcRuleTable *self = table;
    const TcRule *rule = tc_rule_table_get(self, position);
    const TcSpan span = rule->origin.span;
    g_autofree char *place = span.source == self->model->source
                                 ? g_strdup_printf(_("line %u"), tc_span_line(span))
                                 : tc_span_describe(span);
    tc_label_set(GTK_LABEL(gtk_widget_get_first_child(box)), place);
    gtk_widget_set_visible(gtk_widget_get_last_child(box), tc_rule_table_problems(self, rule) != NULL);
}

static int compare_effects(const TcRule *left, const TcRule *right)
{
    return strcmp(describe_effect(left), describe_effect(right));
}

static int compare_places(const TcRule *left, const TcRule *right)
{
    return (int)left->index - (int)right->index;
}

static GtkWidget *make_effect(gpointer table)
{
    return make_styled("caption");
}

static const Column columns[COLUMNS] = {
    {N_("Text"), 64, FALSE, make_text, show_text, NULL},
    {N_("Bytes"), 100, TRUE, make_bytes, show_bytes, tc_rule_compare_bytes},
    {N_("Way"), 76, FALSE, make_effect, show_effect, compare_effects},
    {N_("Token"), 130, TRUE, make_token, show_token, tc_rule_compare_tokens},
    {N_("Place"), 124, TRUE, make_place, show_place, compare_places},
};

static int note_order(gconstpointer left, gconstpointer right, gpointer data)
{
    const Sorting *sorting = data;
    sorting->table->order = sorting->order;
    return 1;
}

static int compare_rows(gconstpointer left, gconstpointer right, gpointer table)
{
    const TcRuleTable *self = table;
    return self->sign * self->order(*(const TcRule *const *)left, *(const TcRule *const *)right);
}

/* GTK 4.8 tells which column sorts, and which way, only by how it compares two objects. */
static void sort(TcRuleTable *self)
{
    self->order = NULL;
    self->sign = gtk_sorter_compare(gtk_column_view_get_sorter(self->view), self->view, self->rows);
    if (self->order)
        g_ptr_array_sort_with_data(self->shown, compare_rows, self);
}

static guint hash_start(gconstpointer span)
{
    return ((const TcSpan *)span)->start;
}

static gboolean same_start(gconstpointer left, gconstpointer right)
{
    const TcSpan *first = left;
    const TcSpan *second = right;
    return first->source == second->source && first->start == second->start;
}

static void take_model(TcRuleTable *self, TcModel *model)
{
    if (model == self->model)
        return;
    g_hash_table_remove_all(self->problems);
    g_clear_pointer(&self->model, tc_model_unref);
    self->model = tc_model_ref(model);
    for (guint index = 0; index < tc_diagnostics_length(model->diagnostics); index++) {
        const TcDiagnostic *problem = tc_diagnostics_get(model->diagnostics, index);
        if (!g_hash_table_contains(self->problems, &problem->span))
            g_hash_table_insert(self->problems, (gpointer)&problem->span, g_ptr_array_new());
        g_ptr_array_add(g_hash_table_lookup(self->problems, &problem->span), (gpointer)problem);
    }
}

static gboolean passes(const TcRuleTable *self, const TcRule *rule, TcRuleFilter filter)
{
    switch (filter) {
    case TC_RULES_IN_FORCE:
        return is_in_force(rule);
    case TC_RULES_REPLACED:
        return rule->input_successor || rule->output_successor;
    case TC_RULES_FAULTY:
        return tc_rule_table_problems(self, rule) != NULL;
    case TC_RULES_OWN:
        return rule->origin.call.source == self->model->source;
    default:
        return TRUE;
    }
}

const TcRule *tc_rule_table_fill(TcRuleTable *self, TcModel *model, const TcRuleQuery *query,
                                 TcRuleFilter filter)
{
    const TcRule *meant = NULL;
    take_model(self, model);
    g_ptr_array_set_size(self->shown, 0);
    for (guint index = 0; model->table && index < model->table->rules->len; index++) {
        TcRule *rule = g_ptr_array_index(model->table->rules, index);
        const TcRuleFit fit = !tc_rule_removes(rule) && passes(self, rule, filter)
                                  ? tc_rule_query_test(query, rule)
                                  : TC_RULE_MISSES;
        if (fit)
            g_ptr_array_add(self->shown, rule);
        if (fit == TC_RULE_IS_MEANT && (!meant || (!tc_rule_reads(meant) && tc_rule_reads(rule))))
            meant = rule;
    }
    sort(self);
    tc_rows_set_count(self->rows, self->shown->len);
    return meant;
}

guint tc_rule_table_count(const TcRuleTable *self)
{
    return self->shown->len;
}

guint tc_rule_table_find(const TcRuleTable *self, const TcRule *rule)
{
    guint best = G_MAXUINT;
    int best_distance = G_MAXINT;
    for (guint position = 0; position < self->shown->len; position++) {
        const TcRule *other = tc_rule_table_get(self, position);
        const int distance = abs(compare_places(other, rule));
        if (distance < best_distance && tc_rule_equal(other, rule)) {
            best = position;
            best_distance = distance;
        }
    }
    return best;
}

static void add_column(TcRuleTable *self, gsize index)
{
    const Column *column = &columns[index];
    g_autoptr(GtkColumnViewColumn) made = gtk_column_view_column_new(
        _(column->title), tc_rows_factory(self->rows, column->make, column->show, self));
    self->sortings[index] = (Sorting){self, column->order};
    g_autoptr(GtkCustomSorter) sorter =
        column->order ? gtk_custom_sorter_new(note_order, &self->sortings[index], NULL) : NULL;
    g_object_set(made, "fixed-width", column->width, "expand", column->expands, "sorter", sorter, NULL);
    gtk_column_view_append_column(self->view, made);
}

TcRuleTable *tc_rule_table_new(TcSession *session)
{
    TcRuleTable *self = g_new0(TcRuleTable, 1);
    self->session = session;
    self->view = g_object_new(GTK_TYPE_COLUMN_VIEW, "reorderable", FALSE, "show-row-separators", TRUE, NULL);
    self->rows = tc_rows_attach(GTK_WIDGET(self->view));
    self->shown = g_ptr_array_new();
    self->problems = g_hash_table_new_full(hash_start, same_start, NULL, (GDestroyNotify)g_ptr_array_unref);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Rules"), -1);
    for (gsize index = 0; index < COLUMNS; index++)
        add_column(self, index);
    return self;
}

void tc_rule_table_free(TcRuleTable *self)
{
    g_hash_table_unref(self->problems);
    g_ptr_array_unref(self->shown);
    g_clear_pointer(&self->model, tc_model_unref);
    g_free(self);
}

GtkColumnView *tc_rule_table_widget(const TcRuleTable *self)
{
    return self->view;
}

TcRows *tc_rule_table_rows(const TcRuleTable *self)
{
    return self->rows;
}
