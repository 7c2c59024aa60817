#include "ligatures/rule-graph.h"

#include "base/text.h"
#include "flow.h"
#include "font/ligature.h"
#include "glyph/paint.h"
#include "widgets.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MAX_LINKS = 120,
    TALL_BRANCH = 7,
    MAX_DEPTH = 3,
    MAX_COLUMNS = 4,
    MAX_LOOPS = 6,
    MAX_LOOP_RULES = 8,
    WIRE_WIDTH = 24,
    RING_WIDTH = 34
};

struct _TcRuleGraph {
    GtkBox parent;
    GtkBox *loops;
    GtkFlowBox *trees, *singles;
    GtkLabel *rest;
    GHashTable *buttons; /* for each rule that is drawn */
};

G_DEFINE_FINAL_TYPE(TcRuleGraph, tc_rule_graph, GTK_TYPE_BOX)

typedef struct {
    TcRuleGraph *graph;
    const TcScene *scene;
    GHashTable
        *waiting; /* for each glyph, a GPtrArray of the rules that go on from it and are not drawn yet */
} Drawing;

/* The glyph that the result takes over from. */
static const TcLigatureGlyph *origin_of(const TcLigatureRule *rule)
{
    const TcLigatureKind *kind = tc_ligature_kind(rule->kind);
    return kind->keeps_left && !kind->keeps_right ? rule->right : rule->left;
}

static GtkWidget *new_rule_button(Drawing *drawing, const TcLigatureRule *rule, GtkWidget *child)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", child, "has-frame", FALSE, "valign",
                                     GTK_ALIGN_CENTER, "halign", GTK_ALIGN_START, NULL);
    g_autofree char *names = tc_ligature_rule_describe(rule);
    g_autofree char *text = tc_text_for_people(names);
    tc_widget_describe(button, text);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", rule->index);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "ligatures.select");
    g_hash_table_insert(drawing->graph->buttons, (gpointer)rule, button);
    return button;
}

static double middle_of(GtkWidget *widget, GtkDrawingArea *area)
{
    graphene_rect_t bounds;
    return gtk_widget_compute_bounds(widget, GTK_WIDGET(area), &bounds)
               ? roundf(bounds.origin.y + bounds.size.height / 2)
               : 0;
}

/* The area stands between a glyph and the column of its links. */
static void draw_wires(GtkDrawingArea *area, cairo_t *cairo, int width, int height, gpointer data)
{
    const double from = middle_of(gtk_widget_get_prev_sibling(GTK_WIDGET(area)), area);
    GtkWidget *link = gtk_widget_get_first_child(gtk_widget_get_next_sibling(GTK_WIDGET(area)));
    for (; link; link = gtk_widget_get_next_sibling(link)) {
        const double to = middle_of(gtk_widget_get_first_child(link), area);
        cairo_move_to(cairo, 0, from);
        cairo_curve_to(cairo, 0.7 * width, from, 0.3 * width, to, width, to);
    }
    tc_paint_use_colour(cairo, GTK_WIDGET(area), NULL, 0.4);
    cairo_set_line_width(cairo, 1.5);
    cairo_stroke(cairo);
}

/* The area stands before a column of rules. An arrow leads from each to the next, and from the last back. */
static void draw_ring(GtkDrawingArea *area, cairo_t *cairo, int width, int height, gpointer data)
{
    GtkWidget *column = gtk_widget_get_next_sibling(GTK_WIDGET(area));
    const double edge = width - 2;
    for (GtkWidget *rule = gtk_widget_get_first_child(column); rule;
         rule = gtk_widget_get_next_sibling(rule)) {
        GtkWidget *next = gtk_widget_get_next_sibling(rule);
        const double from = middle_of(rule, area) + 10;
        const double to = middle_of(next ? next : gtk_widget_get_first_child(column), area) - 10;
        const double reach = next ? 0.45 * width : -0.25 * width;
        cairo_move_to(cairo, edge, from);
        cairo_curve_to(cairo, reach, from, reach, to, edge, to);
        cairo_move_to(cairo, edge - 6, to - 5);
        cairo_line_to(cairo, edge, to);
        cairo_line_to(cairo, edge - 6, to + 5);
    }
    tc_paint_use_colour(cairo, GTK_WIDGET(area), "error_color", 1);
    cairo_set_line_width(cairo, 2);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_stroke(cairo);
}

static GtkWidget *new_area(int width, GtkDrawingAreaDrawFunc draw)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", width, "accessible-role",
                                   GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, NULL, NULL);
    return area;
}

static GtkBox *new_box(GtkOrientation orientation)
{
    return GTK_BOX(gtk_box_new(orientation, 0));
}

static GtkWidget *new_tile(const Drawing *drawing, const TcLigatureGlyph *glyph, const char *style)
{
    GtkWidget *tile = tc_scene_tile_new(drawing->scene, glyph, tc_scene_is_edge(drawing->scene, glyph));
    tc_widget_set_style(tile, style, TRUE);
    return tile;
}

/* The partner, an arrow and the result. */
static GtkWidget *new_link(Drawing *drawing, const TcLigatureRule *rule)
{
    const gboolean from_left = origin_of(rule) == rule->left;
    GtkBox *box = new_box(GTK_ORIENTATION_HORIZONTAL);
    gtk_box_append(box, tc_scene_sign_new(from_left ? "+" : _("after")));
    gtk_box_append(box, new_tile(drawing, from_left ? rule->right : rule->left, "partner"));
    if (rule->kind)
        gtk_box_append(box, tc_scene_sign_new(tc_ligature_kind(rule->kind)->name));
    gtk_box_append(box, tc_scene_sign_new("→"));
    gtk_box_append(box, new_tile(drawing, rule->result, "made"));
    return new_rule_button(drawing, rule, GTK_WIDGET(box));
}

/* `head` shows `glyph`. */
static GtkWidget *new_branch(Drawing *drawing, GtkWidget *head, const TcLigatureGlyph *glyph, guint depth)
{
    GtkBox *branch = new_box(GTK_ORIENTATION_HORIZONTAL);
    g_autoptr(GPtrArray) rules = NULL;
    gtk_box_append(branch, head);
    if (depth == MAX_DEPTH || g_hash_table_size(drawing->graph->buttons) >= MAX_LINKS ||
        !g_hash_table_steal_extended(drawing->waiting, glyph, NULL, (gpointer *)&rules))
        return GTK_WIDGET(branch);

    const guint before = g_hash_table_size(drawing->graph->buttons);
    GtkBox *column = new_box(GTK_ORIENTATION_VERTICAL);
    for (guint index = 0; index < rules->len && g_hash_table_size(drawing->graph->buttons) < MAX_LINKS;
         index++) {
        const TcLigatureRule *rule = g_ptr_array_index(rules, index);
        gtk_box_append(column, new_branch(drawing, new_link(drawing, rule), rule->result, depth + 1));
    }
    /* In the middle of a tall branch, it would be out of sight. */
    if (g_hash_table_size(drawing->graph->buttons) - before > TALL_BRANCH)
        gtk_widget_set_valign(head, GTK_ALIGN_START);
    gtk_box_append(branch, new_area(WIRE_WIDTH, draw_wires));
    gtk_box_append(branch, GTK_WIDGET(column));
    return GTK_WIDGET(branch);
}

static void add_tree(Drawing *drawing, const TcLigatureGlyph *root)
{
    if (!g_hash_table_contains(drawing->waiting, root) ||
        g_hash_table_size(drawing->graph->buttons) >= MAX_LINKS)
        return;
    const guint before = g_hash_table_size(drawing->graph->buttons);
    GtkWidget *tree = new_branch(drawing, new_tile(drawing, root, "root"), root, 0);
    GtkWidget *card = g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", tree, "focusable", FALSE, NULL);
    g_object_set(tree, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(card, "card");
    const guint links = g_hash_table_size(drawing->graph->buttons) - before;
    g_object_set_data(G_OBJECT(card), "links", GUINT_TO_POINTER(links));
    gtk_flow_box_append(links > 1 ? drawing->graph->trees : drawing->graph->singles, card);
}

/* Trees of one size stand side by side, the large ones first. */
static int compare_trees(GtkFlowBoxChild *one, GtkFlowBoxChild *other, gpointer data)
{
    return GPOINTER_TO_INT(g_object_get_data(G_OBJECT(other), "links")) -
           GPOINTER_TO_INT(g_object_get_data(G_OBJECT(one), "links"));
}

static void add_loop(Drawing *drawing, const TcFinding *finding)
{
    GtkBox *column = new_box(GTK_ORIENTATION_VERTICAL);
    for (guint index = 0; index < MIN(finding->rule_count, MAX_LOOP_RULES); index++) {
        const TcLigatureRule *rule = finding->rules[index];
        gtk_box_append(column, new_rule_button(drawing, rule, tc_scene_equation_new(drawing->scene, rule)));
    }
    if (finding->rule_count > MAX_LOOP_RULES)
        gtk_box_append(column, tc_scene_sign_new("…"));

    GtkBox *card = new_box(GTK_ORIENTATION_HORIZONTAL);
    GtkWidget *words = tc_label_new(_("A loop: TeX would never finish"), "heading");
    g_object_set(words, "margin-start", 12, "width-chars", 10, "hexpand", TRUE, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(card), "card");
    gtk_box_append(card, new_area(RING_WIDTH, draw_ring));
    gtk_box_append(card, GTK_WIDGET(column));
    gtk_box_append(card, words);
    gtk_box_append(drawing->graph->loops, GTK_WIDGET(card));
}

static void add_loops(Drawing *drawing)
{
    const TcFindings *findings = drawing->scene->report->findings;
    for (guint index = 0, count = 0; index < tc_findings_length(findings) && count < MAX_LOOPS; index++) {
        if (g_str_equal(tc_findings_get(findings, index)->diagnostic.code, "ligature-loop")) {
            add_loop(drawing, tc_findings_get(findings, index));
            count++;
        }
    }
}

/* Returns how many ligatures there are to draw. */
static guint add_trees(Drawing *drawing, const char *query)
{
    const TcLigatureTable *table = drawing->scene->table;
    g_autoptr(GHashTable) results = g_hash_table_new(NULL, NULL);
    guint count = g_hash_table_size(drawing->graph->buttons);
    for (guint index = 0; index < table->rules->len; index++) {
        const TcLigatureRule *rule = tc_scene_rule(drawing->scene, index);
        if (!rule->applies || g_hash_table_contains(drawing->graph->buttons, rule) ||
            !tc_scene_match_rule(drawing->scene, rule, query))
            continue;
        if (!g_hash_table_contains(drawing->waiting, origin_of(rule)))
            g_hash_table_insert(drawing->waiting, (gpointer)origin_of(rule), g_ptr_array_new());
        g_ptr_array_add(g_hash_table_lookup(drawing->waiting, origin_of(rule)), (gpointer)rule);
        g_hash_table_add(results, (gpointer)rule->result);
        count++;
    }
    /* A glyph that a ligature gives starts a tree only if no other tree has come to it. */
    for (guint index = 0; index < table->glyphs->len; index++)
        if (!g_hash_table_contains(results, g_ptr_array_index(table->glyphs, index)))
            add_tree(drawing, g_ptr_array_index(table->glyphs, index));
    for (guint index = 0; index < table->glyphs->len; index++)
        add_tree(drawing, g_ptr_array_index(table->glyphs, index));
    return count;
}

static void clear_cards(GtkFlowBox *cards)
{
    while (gtk_flow_box_get_child_at_index(cards, 0))
        gtk_flow_box_remove(cards, GTK_WIDGET(gtk_flow_box_get_child_at_index(cards, 0)));
}

/* A few cards share the whole width. */
static void fit_cards(GtkFlowBox *cards)
{
    guint count = 0;
    while (count < MAX_COLUMNS && gtk_flow_box_get_child_at_index(cards, (int)count))
        count++;
    gtk_flow_box_set_max_children_per_line(cards, MAX(count, 1));
    gtk_widget_set_visible(GTK_WIDGET(cards), count > 0);
}

void tc_rule_graph_show(TcRuleGraph *self, const TcScene *scene, const char *query)
{
    g_autoptr(GHashTable) waiting =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    Drawing drawing = {self, scene, waiting};
    g_hash_table_remove_all(self->buttons);
    tc_box_clear(self->loops);
    clear_cards(self->trees);
    clear_cards(self->singles);
    if (!scene)
        return;

    add_loops(&drawing);
    const guint count = add_trees(&drawing, query);
    const guint left_out = count - g_hash_table_size(self->buttons);
    g_autofree char *text = g_strdup_printf(
        ngettext("%u more ligature is not drawn. Search for a glyph to see its chains.",
                 "%u more ligatures are not drawn. Search for a glyph to see its chains.", left_out),
        left_out);
    gtk_label_set_text(self->rest, count > 0 ? text : _("No ligature applies, so there are no chains."));
    gtk_widget_set_visible(GTK_WIDGET(self->rest), left_out > 0 || count == 0);
    gtk_widget_set_visible(GTK_WIDGET(self->loops),
                           gtk_widget_get_first_child(GTK_WIDGET(self->loops)) != NULL);
    fit_cards(self->trees);
    fit_cards(self->singles);
}

void tc_rule_graph_mark(TcRuleGraph *self, const TcLigatureRule *selected, const TcLigatureRule *firing)
{
    GHashTableIter each;
    gpointer rule = NULL;
    gpointer button = NULL;
    g_hash_table_iter_init(&each, self->buttons);
    while (g_hash_table_iter_next(&each, &rule, &button)) {
        tc_widget_set_style(button, "chosen", rule == selected);
        tc_widget_set_style(button, "firing", rule == firing);
    }
}

static void tc_rule_graph_finalize(GObject *object)
{
    g_hash_table_unref(TC_RULE_GRAPH(object)->buttons);
    G_OBJECT_CLASS(tc_rule_graph_parent_class)->finalize(object);
}

static void tc_rule_graph_class_init(TcRuleGraphClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_rule_graph_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/ligatures-graph.ui");
    gtk_widget_class_bind_template_child(widget_class, TcRuleGraph, loops);
    gtk_widget_class_bind_template_child(widget_class, TcRuleGraph, trees);
    gtk_widget_class_bind_template_child(widget_class, TcRuleGraph, singles);
    gtk_widget_class_bind_template_child(widget_class, TcRuleGraph, rest);
}

static void tc_rule_graph_init(TcRuleGraph *self)
{
    self->buttons = g_hash_table_new(NULL, NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
    tc_flow_box_ignore_arrows(self->trees);
    tc_flow_box_ignore_arrows(self->singles);
    gtk_flow_box_set_sort_func(self->trees, compare_trees, NULL, NULL);
}
