#include "chain/trail-view.h"

#include "glyph/paint.h"
#include "widgets.h"

#include <glib/gi18n.h>
#include <math.h>

enum { RAIL_WIDTH = 20, BRANCH_WIDTH = 16, DEEPEST = 4, MAX_LINKS = 120, NODE_RADIUS = 4, BEND = 6 };

typedef struct {
    GtkWidget *row;
    GtkWidget *heading; /* its node stands level with this */
    guint depth;
    const char *colour;
    gboolean broken;
} Node;

struct _TcTrailView {
    GtkBox parent;
    GArray *nodes;
};

G_DEFINE_FINAL_TYPE(TcTrailView, tc_trail_view, GTK_TYPE_BOX)

static graphene_point_t centre_of(TcTrailView *self, const Node *node)
{
    graphene_rect_t bounds = {0};
    const gboolean placed = gtk_widget_compute_bounds(node->heading, GTK_WIDGET(self), &bounds);
    return GRAPHENE_POINT_INIT((float)(NODE_RADIUS + 3 + node->depth * BRANCH_WIDTH),
                               placed ? roundf(bounds.origin.y + bounds.size.height / 2) : 0);
}

/* From the last link before it that is no deeper. */
static void draw_connection(TcTrailView *self, cairo_t *cairo, guint index)
{
    const Node *node = &g_array_index(self->nodes, Node, index);
    const graphene_point_t to = centre_of(self, node);
    while (index > 0 && g_array_index(self->nodes, Node, index - 1).depth > node->depth)
        index--;
    if (index == 0)
        return;
    const graphene_point_t from = centre_of(self, &g_array_index(self->nodes, Node, index - 1));
    cairo_move_to(cairo, from.x, from.y + NODE_RADIUS + 3);
    if (from.x < to.x) {
        cairo_arc_negative(cairo, from.x + BEND, to.y - BEND, BEND, G_PI, G_PI / 2);
        cairo_line_to(cairo, to.x - NODE_RADIUS - 3, to.y);
    } else {
        cairo_line_to(cairo, to.x, to.y - NODE_RADIUS - 3);
    }
}

static void draw_node(TcTrailView *self, cairo_t *cairo, const Node *node)
{
    const graphene_point_t at = centre_of(self, node);
    tc_paint_use_colour(cairo, GTK_WIDGET(self), node->colour, 1);
    if (node->broken) {
        cairo_move_to(cairo, at.x, at.y - NODE_RADIUS - 2);
        cairo_rel_line_to(cairo, NODE_RADIUS + 2, 2 * NODE_RADIUS + 2);
        cairo_rel_line_to(cairo, -2 * NODE_RADIUS - 4, 0);
    } else {
        cairo_arc(cairo, at.x, at.y, NODE_RADIUS, 0, 2 * G_PI);
    }
    cairo_fill(cairo);
}

static void tc_trail_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    TcTrailView *self = TC_TRAIL_VIEW(widget);
    cairo_t *cairo =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, RAIL_WIDTH + DEEPEST * BRANCH_WIDTH,
                                                                (float)gtk_widget_get_height(widget)));
    for (guint index = 1; index < self->nodes->len; index++)
        draw_connection(self, cairo, index);
    tc_paint_use_colour(cairo, widget, NULL, 0.25);
    cairo_stroke(cairo);
    for (guint index = 0; index < self->nodes->len; index++)
        draw_node(self, cairo, &g_array_index(self->nodes, Node, index));
    cairo_destroy(cairo);
    GTK_WIDGET_CLASS(tc_trail_view_parent_class)->snapshot(widget, snapshot);
}

static void add_sentence(GtkWidget *row, const char *text, const char *style)
{
    if (!text || !*text)
        return;
    g_autofree char *sentence = tc_sentence(text);
    const gsize length = strlen(sentence);
    /* Most reasons are a phrase, so a lone sentence goes without its stop too. */
    if (sentence[length - 1] == '.' && !strstr(sentence, ". "))
        sentence[length - 1] = '\0';
    gtk_box_append(GTK_BOX(row), tc_label_new(sentence, style));
}

static GtkWidget *new_heading(const TcFontLink *link, gboolean wide)
{
    GtkWidget *heading = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, wide ? 10 : 6);
    GtkWidget *kind = g_object_new(GTK_TYPE_LABEL, "label", tc_link_kind_title(link->kind), "css-classes",
                                   (const char *[]){"kind", NULL}, "xalign", 0.0F, NULL);
    gtk_box_append(GTK_BOX(heading), kind);
    gtk_box_append(GTK_BOX(heading), tc_label_new(link->subject ? link->subject : "", "subject"));
    if (link->problem)
        gtk_box_append(GTK_BOX(heading), tc_severity_icon_new(link->severity));
    return heading;
}

static void add_link(TcTrailView *self, const TcFontLink *link)
{
    const gboolean wide = gtk_widget_has_css_class(GTK_WIDGET(self), "wide");
    const Node node = {gtk_box_new(GTK_ORIENTATION_VERTICAL, 2), new_heading(link, wide),
                       MIN(link->depth, DEEPEST),
                       !link->problem               ? "accent_color"
                       : link->severity == TC_ERROR ? "error_color"
                                                    : "warning_color",
                       link->problem != NULL};
    GtkWidget *place = tc_span_is_in_text(link->span) || (link->span.source && link->span.source->path)
                           ? tc_link_new(link->span)
                       : link->path ? tc_file_link_new(link->path)
                                    : NULL;
    gtk_widget_set_margin_start(node.row, (int)(RAIL_WIDTH + node.depth * BRANCH_WIDTH));
    tc_widget_set_style(node.row, "card", wide);
    gtk_box_append(GTK_BOX(node.row), node.heading);
    if (wide || g_strcmp0(link->reason, link->path) != 0)
        add_sentence(node.row, link->reason, "reason");
    if (link->warning)
        gtk_box_append(GTK_BOX(node.row), tc_label_new(link->warning, "transcript"));
    add_sentence(node.row, link->advice, "advice");
    if (place && wide)
        g_object_set(place, "hexpand", TRUE, "halign", GTK_ALIGN_END, NULL);
    if (place)
        gtk_box_append(GTK_BOX(wide ? node.heading : node.row), place);
    gtk_box_append(GTK_BOX(self), node.row);
    g_array_append_val(self->nodes, node);
}

void tc_trail_view_show(TcTrailView *self, const TcTrail *trail)
{
    const guint length = trail ? tc_trail_length(trail) : 0;
    g_array_set_size(self->nodes, 0);
    tc_box_clear(GTK_BOX(self));
    for (guint index = 0; index < MIN(length, MAX_LINKS); index++)
        add_link(self, tc_trail_get(trail, index));
    if (length > MAX_LINKS) {
        g_autofree char *more =
            g_strdup_printf(ngettext("And %u more", "And %u more", length - MAX_LINKS), length - MAX_LINKS);
        gtk_box_append(GTK_BOX(self), tc_label_new(more, "dim-label"));
    }
}

static void tc_trail_view_finalize(GObject *object)
{
    g_array_unref(TC_TRAIL_VIEW(object)->nodes);
    G_OBJECT_CLASS(tc_trail_view_parent_class)->finalize(object);
}

static void tc_trail_view_class_init(TcTrailViewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_trail_view_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = tc_trail_view_snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "trail");
}

static void tc_trail_view_init(TcTrailView *self)
{
    self->nodes = g_array_new(FALSE, FALSE, sizeof(Node));
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 8, NULL);
}
