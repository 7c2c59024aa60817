#include "variants/matrix.h"

#include "edit/latex/relaxed.h"
#include "variants/parts.h"
#include "variants/variant-cell.h"
#include "widgets.h"

enum { MAX_WORDY_COLUMNS = 4, ROW_HEIGHT = 48, USUAL_PAGE = 500, FILL_MICROSECONDS = 8000 };

typedef struct {
    GtkWidget *widget;
    GtkWidget *cells; /* empty until the row first comes into sight */
    GtkWidget *notes;
    gboolean filled;
} Row;

struct _TcMatrix {
    GtkBox parent;
    const TcSurvey *survey;
    GtkWidget *heads;
    GtkListBox *list;
    GtkAdjustment *scroll;
    GArray *rows;  /* Row, in step with the survey's */
    char *outline; /* the commands and the number of shapes that they were made for */
    char *chosen;
    char *query;
    guint filling, scrolling;
    gboolean updating;
};

G_DEFINE_FINAL_TYPE(TcMatrix, tc_matrix, GTK_TYPE_BOX)

static Row *row_at(const TcMatrix *self, guint index)
{
    return &g_array_index(self->rows, Row, index);
}

const TcVariableUse *tc_matrix_selected(const TcMatrix *self)
{
    GtkListBoxRow *row = self->survey ? gtk_list_box_get_selected_row(self->list) : NULL;
    return row ? &tc_survey_row(self->survey, gtk_list_box_row_get_index(row))->use : NULL;
}

static void fill_row(const TcMatrix *self, guint index)
{
    Row *row = row_at(self, index);
    const guint count = self->survey->columns->len;
    GtkWidget *cell = gtk_widget_get_first_child(row->cells);
    for (guint column = 0; column < count; column++, cell = gtk_widget_get_next_sibling(cell)) {
        if (!cell)
            cell = tc_box_add(row->cells, tc_variant_cell_new(count > MAX_WORDY_COLUMNS));
        tc_variant_cell_show(TC_VARIANT_CELL(cell), self->survey, index, column);
    }
    row->filled = TRUE;
}

/* Each cell is a search and a line to set, so only those in sight are made, a frame's worth at a time. */
static gboolean fill_some(gpointer matrix)
{
    TcMatrix *self = matrix;
    const gint64 deadline = g_get_monotonic_time() + FILL_MICROSECONDS;
    const double top = gtk_adjustment_get_value(self->scroll) - 3 * ROW_HEIGHT;
    const double bottom = top + MAX(gtk_adjustment_get_page_size(self->scroll), USUAL_PAGE) + 5 * ROW_HEIGHT;
    double y = 0;
    for (guint index = 0; index < self->rows->len && y < bottom; index++) {
        const Row *row = row_at(self, index);
        if (!gtk_widget_get_visible(row->widget))
            continue;
        y += MAX(gtk_widget_get_allocated_height(row->widget), ROW_HEIGHT);
        if (row->filled || y < top)
            continue;
        if (g_get_monotonic_time() > deadline)
            return G_SOURCE_CONTINUE;
        fill_row(self, index);
    }
    self->filling = 0;
    return G_SOURCE_REMOVE;
}

static void start_filling(TcMatrix *self)
{
    if (self->survey && !self->filling && fill_some(self))
        self->filling = g_idle_add(fill_some, self);
}

/* Scrolling is also told of during a layout, when no widget may be added. */
static void on_scrolled(TcMatrix *self)
{
    if (self->survey && !self->filling)
        self->filling = g_idle_add(fill_some, self);
}

static gboolean scroll_to_selection(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    TcMatrix *self = TC_MATRIX(widget);
    GtkWidget *row = GTK_WIDGET(gtk_list_box_get_selected_row(self->list));
    graphene_rect_t bounds;
    if (row && !gtk_widget_get_height(row))
        return G_SOURCE_CONTINUE;
    if (row && gtk_widget_compute_bounds(row, GTK_WIDGET(self->list), &bounds))
        gtk_adjustment_clamp_page(self->scroll, bounds.origin.y - (float)ROW_HEIGHT,
                                  bounds.origin.y + bounds.size.height);
    self->scrolling = 0;
    return G_SOURCE_REMOVE;
}

static void select_chosen(TcMatrix *self)
{
    GtkWidget *best = NULL;
    for (guint index = 0; self->survey && index < self->rows->len; index++) {
        const TcVariableUse *use = &tc_survey_row(self->survey, index)->use;
        g_autofree char *name = tc_spell_use(use->command, use->argument);
        const gboolean shown = !self->query || strstr(use->usage, self->query);
        gtk_widget_set_visible(row_at(self, index)->widget, shown);
        if (shown && (!best || g_strcmp0(name, self->chosen) == 0))
            best = row_at(self, index)->widget;
    }
    if (!self->survey || best == GTK_WIDGET(gtk_list_box_get_selected_row(self->list)))
        return;
    self->updating = TRUE;
    gtk_list_box_select_row(self->list, GTK_LIST_BOX_ROW(best));
    self->updating = FALSE;
    if (best && tc_widget_holds_focus(GTK_WIDGET(self->list)))
        gtk_widget_grab_focus(best);
    if (!self->scrolling)
        self->scrolling = gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_selection, NULL, NULL);
}

void tc_matrix_choose(TcMatrix *self, const char *command, const char *argument)
{
    g_free(self->chosen);
    self->chosen = tc_spell_use(command, argument);
    select_chosen(self);
}

void tc_matrix_filter(TcMatrix *self, const char *query)
{
    g_free(self->query);
    self->query = g_strdup(query);
    select_chosen(self);
    start_filling(self);
}

static void on_row_selected(TcMatrix *self)
{
    const TcVariableUse *use = self->updating ? NULL : tc_matrix_selected(self);
    if (!use)
        return;
    tc_matrix_choose(self, use->command, use->argument);
    g_signal_emit_by_name(self, "picked");
}

static void on_row_activated(TcMatrix *self)
{
    g_signal_emit_by_name(self, "activated");
}

static void pick_column(const TcMatrix *self, guint column)
{
    if (self->survey && column < self->survey->columns->len && column != self->survey->column)
        tc_font_choice_ask(tc_session_choice(self->survey->session),
                           g_ptr_array_index(self->survey->columns, column));
}

static gboolean on_key(TcMatrix *self, guint key)
{
    if (!self->survey || (key != GDK_KEY_Left && key != GDK_KEY_Right))
        return GDK_EVENT_PROPAGATE;
    pick_column(self, key == GDK_KEY_Left ? self->survey->column - 1 : self->survey->column + 1);
    return GDK_EVENT_STOP;
}

static void on_pressed(TcMatrix *self, int presses, double x, double y)
{
    GtkWidget *picked = gtk_widget_pick(GTK_WIDGET(self->list), x, y, GTK_PICK_DEFAULT);
    GtkWidget *cell = picked ? gtk_widget_get_ancestor(picked, tc_variant_cell_get_type()) : NULL;
    guint column = 0;
    if (!cell)
        return;
    while ((cell = gtk_widget_get_prev_sibling(cell)))
        column++;
    pick_column(self, column);
}

static void add_row(TcMatrix *self, const TcSurveyRow *facts)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *line = tc_box_add(box, g_object_new(GTK_TYPE_BOX, "height-request", ROW_HEIGHT, NULL));
    GtkWidget *usage = tc_box_add(line, tc_short_label_new(facts->use.usage, "usage"));
    const Row row = {
        .widget = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL),
        .cells = tc_box_add(line, g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "hexpand", TRUE, NULL)),
        .notes = tc_box_add(box, gtk_box_new(GTK_ORIENTATION_VERTICAL, 0))};
    gtk_label_set_max_width_chars(GTK_LABEL(usage), 1);
    tc_widget_name_for_readers(row.widget, facts->use.usage);
    g_array_append_val(self->rows, row);
    gtk_list_box_append(self->list, row.widget);
}

static void show_heads(const TcMatrix *self)
{
    tc_box_clear(GTK_BOX(self->heads));
    for (guint column = 0; column < self->survey->columns->len; column++) {
        const TcFontRequest *font = g_ptr_array_index(self->survey->columns, column);
        g_autofree char *name = g_strjoinv("/", font->parts + TC_AXIS_SERIES);
        GtkWidget *head = tc_box_add(
            self->heads, tc_short_label_new(name, column == self->survey->column ? "current" : NULL));
        gtk_label_set_max_width_chars(GTK_LABEL(head), 1);
    }
}

/* The rows stay if they can, and with them the focus and the place in the list. */
static void make_rows(TcMatrix *self)
{
    const TcSurvey *survey = self->survey;
    g_autoptr(GString) outline = g_string_new(NULL);
    g_string_printf(outline, "%u", survey->columns->len);
    for (guint index = 0; index < survey->rows->len; index++)
        g_string_append_printf(outline, " %s", tc_survey_row(survey, index)->use.usage);
    if (g_strcmp0(outline->str, self->outline) == 0)
        return;
    g_free(self->outline);
    self->outline = g_strdup(outline->str);
    if (tc_widget_holds_focus(GTK_WIDGET(self->list)))
        gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
    self->updating = TRUE;
    tc_list_box_clear(self->list);
    self->updating = FALSE;
    g_array_set_size(self->rows, 0);
    for (guint index = 0; index < survey->rows->len; index++)
        add_row(self, tc_survey_row(survey, index));
}

static void forget(TcMatrix *self)
{
    g_clear_handle_id(&self->filling, g_source_remove);
    for (guint index = 0; index < self->rows->len; index++) {
        Row *row = row_at(self, index);
        tc_box_clear(GTK_BOX(row->notes));
        for (GtkWidget *cell = gtk_widget_get_first_child(row->cells); cell;
             cell = gtk_widget_get_next_sibling(cell))
            tc_variant_cell_show(TC_VARIANT_CELL(cell), NULL, 0, 0);
        row->filled = FALSE;
    }
}

void tc_matrix_show(TcMatrix *self, const TcSurvey *survey)
{
    const gboolean focused = tc_widget_holds_focus(GTK_WIDGET(self->list));
    forget(self);
    self->survey = survey;
    if (!survey)
        return;
    show_heads(self);
    make_rows(self);
    for (guint index = 0; index < survey->rows->len; index++) {
        const GPtrArray *findings = tc_survey_row(survey, index)->findings;
        for (guint finding = 0; finding < findings->len; finding++)
            tc_box_add(row_at(self, index)->notes,
                       tc_note_new_for_finding(g_ptr_array_index(findings, finding)));
    }
    select_chosen(self);
    if (focused && !tc_widget_holds_focus(GTK_WIDGET(self->list)))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    start_filling(self);
}

static gboolean tc_matrix_grab_focus(GtkWidget *widget)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(TC_MATRIX(widget)->list);
    return row && gtk_widget_grab_focus(GTK_WIDGET(row));
}

static void tc_matrix_finalize(GObject *object)
{
    TcMatrix *self = TC_MATRIX(object);
    g_array_unref(self->rows);
    g_free(self->outline);
    g_free(self->chosen);
    g_free(self->query);
    G_OBJECT_CLASS(tc_matrix_parent_class)->finalize(object);
}

static void tc_matrix_class_init(TcMatrixClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_matrix_finalize;
    widget_class->grab_focus = tc_matrix_grab_focus;
    g_signal_new("picked", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("activated", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    gtk_widget_class_set_css_name(widget_class, "matrix");
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/variant-matrix.ui");
    gtk_widget_class_bind_template_child(widget_class, TcMatrix, heads);
    gtk_widget_class_bind_template_child(widget_class, TcMatrix, list);
    gtk_widget_class_bind_template_child(widget_class, TcMatrix, scroll);
    gtk_widget_class_bind_template_callback(widget_class, on_scrolled);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, on_pressed);
}

static void tc_matrix_init(TcMatrix *self)
{
    self->rows = g_array_new(FALSE, FALSE, sizeof(Row));
    gtk_widget_init_template(GTK_WIDGET(self));
}
