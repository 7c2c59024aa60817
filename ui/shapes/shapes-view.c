#include "shapes/shapes-view.h"

#include "forms.h"
#include "preview/line-view.h"
#include "preview/sample-text.h"
#include "shapes/shape-form.h"
#include "shapes/shape-grid.h"
#include "shapes/size-ruler.h"
#include "widgets.h"

#include <glib/gi18n.h>

/* In pixels at any size, so that the designs for small and large sizes can be compared. */
enum { SPECIMEN_EM = 32, REPERTOIRE_EM = 24 };

struct _TcShapesView {
    TcView parent;
    TcSession *session;
    GtkWidget *absence;
    AdwStatusPage *status;
    GtkWidget *source_button;
    GtkWidget *content;
    GtkMenuButton *family_button;
    GtkLabel *family;
    GtkLabel *lone_family;
    GtkMenuButton *series_button;
    GtkMenuButton *shape_button;
    TcShapeGrid *grid;
    GtkLabel *overflow;
    GtkLabel *sizes_title;
    GtkLabel *sizes_result;
    TcSizeRuler *ruler;
    GtkBox *stage;
    TcLineView *specimen;
    TcLineView *repertoire;
    GtkLabel *title;
    GtkLabel *verdict;
    GtkLabel *fault;
    GtkBox *place;
    GtkWidget *offer;
    GtkLabel *offer_text;
    TcShapeForm *form;
};

G_DEFINE_FINAL_TYPE(TcShapesView, tc_shapes_view, tc_view_get_type())

static TcFontChoice *choice_of(const TcShapesView *self)
{
    return tc_session_choice(self->session);
}

static char *family_of(const TcFontRequest *request)
{
    return g_strjoin("/", request->parts[TC_AXIS_ENCODING], request->parts[TC_AXIS_FAMILY], NULL);
}

/* Names from the user go through the parser, which says what is wrong with them. */
static void ask_for(TcShapesView *self, const char *family, const char *series, const char *shape)
{
    g_autofree char *font = g_strjoin("/", family, series, shape, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(TcFontRequest) request = tc_font_request_parse(font, NULL, &error);
    if (!request) {
        g_signal_emit_by_name(self->session, "failed", error->message);
        return;
    }
    request->size = tc_font_choice_size(choice_of(self));
    tc_font_choice_ask(choice_of(self), request);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_family_picked(TcShapesView *self, const char *family)
{
    const GPtrArray *shapes = tc_session_model(self->session)->latex->shapes;
    g_autofree char *prefix = g_strconcat(family, "/", NULL);
    g_autofree char *usual = g_strconcat(prefix, "m/n", NULL);
    const TcNfssShape *first = NULL;
    for (guint index = 0; index < shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(shapes, index);
        if (first ? g_str_equal(shape->key, usual) : g_str_has_prefix(shape->key, prefix))
            first = shape;
    }
    ask_for(self, family, first ? first->name.series : "m", first ? first->name.shape : "n");
}

static void list_families(GtkMenuButton *button, gpointer view)
{
    TcShapesView *self = view;
    TcPicker *picker = tc_form_picker(button, _("Families in This File"), _("A new one, such as T1/xyz"),
                                      G_CALLBACK(on_family_picked), self);
    g_autoptr(GPtrArray) names = tc_family_names(tc_session_model(self->session));
    g_autofree char *current = family_of(tc_font_choice_request(choice_of(self)));
    for (guint index = 0; index < names->len; index++) {
        const char *name = g_ptr_array_index(names, index);
        tc_picker_add(picker,
                      &(TcPickerRow){.value = name, .solid = TRUE, .current = g_str_equal(name, current)});
    }
}

static void on_value_picked(TcShapesView *self, const char *value, GtkWidget *picker)
{
    const TcFontRequest *request = tc_font_choice_request(choice_of(self));
    const gboolean series = gtk_widget_is_ancestor(picker, GTK_WIDGET(self->series_button));
    g_autofree char *family = family_of(request);
    ask_for(self, family, series ? value : request->parts[TC_AXIS_SERIES],
            series ? request->parts[TC_AXIS_SHAPE] : value);
    gtk_widget_grab_focus(GTK_WIDGET(self->form));
}

static void list_values(GtkMenuButton *button, gpointer view)
{
    static const char *const series[] = {"ul", "el", "l",  "sl",  "sb", "eb", "ub",
                                         "c",  "x",  "lc", "sbc", "bc", NULL};
    static const char *const shapes[] = {"scit", "scsl", "ui", "sw", "ssc", "ol", NULL};
    TcShapesView *self = view;
    const gboolean rows = button == self->series_button;
    TcPicker *picker =
        tc_form_picker(button, rows ? _("Add a Series") : _("Add a Shape"),
                       rows ? _("Another series") : _("Another shape"), G_CALLBACK(on_value_picked), self);
    const TcAxis axis = rows ? TC_AXIS_SERIES : TC_AXIS_SHAPE;
    g_autoptr(GPtrArray) declared = tc_family_shapes(self->session);
    g_autoptr(GPtrArray) values = tc_axis_values(axis, declared, tc_font_choice_request(choice_of(self)));
    for (const char *const *value = rows ? series : shapes; *value; value++)
        if (!g_ptr_array_find_with_equal_func(values, *value, g_str_equal, NULL))
            g_ptr_array_add(values, (gpointer)*value);
    for (guint index = 0; index < values->len; index++) {
        const char *value = g_ptr_array_index(values, index);
        g_autofree char *words = tc_axis_describe(axis, value);
        if (!tc_shape_grid_cell(self->grid, rows ? value : "m", rows ? "n" : value))
            tc_picker_add(picker, &(TcPickerRow){.value = value, .words = words, .solid = TRUE});
    }
}

static void show_overflow(TcShapesView *self)
{
    const guint series = tc_shape_grid_left_out(self->grid, TC_AXIS_SERIES);
    const guint shapes = tc_shape_grid_left_out(self->grid, TC_AXIS_SHAPE);
    g_autoptr(GString) text = g_string_new(NULL);
    if (series > 0)
        g_string_printf(text,
                        ngettext("%u more series is not shown; Add Series lists it.",
                                 "%u more series are not shown; Add Series lists them.", series),
                        series);
    g_string_append(text, series > 0 && shapes > 0 ? " " : "");
    if (shapes > 0)
        g_string_append_printf(text,
                               ngettext("%u more shape is not shown; Add Shape lists it.",
                                        "%u more shapes are not shown; Add Shape lists them.", shapes),
                               shapes);
    tc_form_complain(self->overflow, text->len > 0 ? text->str : NULL);
}

static void on_size_picked(TcShapesView *self, int size)
{
    g_autoptr(TcFontRequest) request = tc_family_request(self->session, NULL, NULL);
    request->size = size;
    tc_font_choice_ask(choice_of(self), request);
}

static void on_add_rule(TcShapesView *self)
{
    g_autoptr(TcFontRequest) request = tc_family_request(self->session, NULL, NULL);
    g_auto(TcShapeOutcome) outcome = tc_shape_outcome(self->session, request);
    g_autofree char *shape = g_strdup(outcome.chain->missing_shape);
    g_autofree char *spec = g_strdup(outcome.chain->missing_sizes);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    tc_session_edit(self->session, &(TcIntent){TC_EDIT_SET_SHAPE, .shape = shape, .spec = spec});
}

static void show_line(TcShapesView *self, TcLineView *view, const char *text, int em)
{
    const gint32 size = tc_font_choice_size(choice_of(self));
    tc_line_view_set(view, tc_session_shelf(self->session), tc_font_choice_set(choice_of(self), text, size),
                     (double)em * TC_SP_PER_POINT / size);
}

static void show_sizes(TcShapesView *self, const TcFontRequest *request, const TcFontChain *chain)
{
    const TcNfssShape *declared = tc_family_declaration(tc_session_model(self->session), request);
    const TcNfssShape *shape = declared ? declared : chain->selected;
    g_autofree char *title = shape ? g_strdup_printf(_("Sizes of %s"), shape->key) : g_strdup(_("Sizes"));
    g_autofree char *asked = tc_nfss_format_size(request->size);
    g_autofree char *loaded = tc_nfss_format_size(chain->size);
    g_autofree char *result = !chain->tfm_path ? g_strdup_printf(_("%s pt: no font"), asked)
                              : chain->size == request->size
                                  ? g_strdup_printf(_("%s pt: %s"), asked, chain->tfm)
                                  : g_strdup_printf(_("%s pt: %s at %s pt"), asked, chain->tfm, loaded);
    g_autofree char *text = tc_sample_text(choice_of(self));
    g_autofree char *repertoire = tc_sample_repertoire(choice_of(self));
    tc_label_set(self->sizes_title, title);
    tc_label_set(self->sizes_result, result);
    tc_size_ruler_show(self->ruler, shape, request->size);
    show_line(self, self->specimen, text, SPECIMEN_EM);
    show_line(self, self->repertoire, repertoire, REPERTOIRE_EM);
}

static void show_verdict(TcShapesView *self, const TcFontRequest *request, const TcShapeOutcome *outcome)
{
    const TcNfssShape *declared = tc_family_declaration(tc_session_model(self->session), request);
    const TcFontChain *chain = outcome->chain;
    g_autofree char *key = g_strjoinv("/", request->parts);
    g_autofree char *words = tc_shape_outcome_describe(outcome);
    g_autofree char *verdict = tc_sentence(words);
    g_autofree char *fault = tc_sample_fault(choice_of(self));
    tc_label_set(self->title, key);
    tc_label_set(self->verdict, verdict);
    tc_label_set(self->fault, fault ? fault : "");
    gtk_widget_set_visible(GTK_WIDGET(self->fault), fault != NULL);
    tc_box_clear(self->place);
    gtk_box_append(self->place,
                   tc_label_new(declared ? _("Declared at") : _("Not declared in this file"), "dim-label"));
    if (declared)
        gtk_box_append(self->place, tc_link_new(declared->origin.site));

    g_autofree char *family = family_of(request);
    g_autofree char *prefix = g_strconcat(family, "/", NULL);
    const gboolean offered =
        !declared && chain->missing_shape && g_str_has_prefix(chain->missing_shape, prefix);
    gtk_widget_set_visible(self->offer, offered);
    if (offered) {
        g_autofree char *text = g_strdup_printf(_("The family could declare %s as %s"), chain->missing_shape,
                                                chain->missing_sizes);
        tc_label_set(self->offer_text, text);
    }
}

static void show_absence(TcShapesView *self, gboolean ready)
{
    g_object_set(
        self->status, "title", ready ? _("No Font Family") : _("Loading…"), "description",
        ready
            ? _("This file declares none. Write a line such as \\DeclareFontFamily{T1}{xyz}{} in its source, "
                "and then add the shapes here.")
            : NULL,
        NULL);
    gtk_widget_set_visible(self->source_button, ready);
}

static void forget(TcView *view)
{
    TcShapesView *self = TC_SHAPES_VIEW(view);
    tc_shape_grid_forget(self->grid);
    tc_line_view_set(self->specimen, NULL, NULL, 0);
    tc_line_view_set(self->repertoire, NULL, NULL, 0);
}

static void refresh(TcView *view)
{
    TcShapesView *self = TC_SHAPES_VIEW(view);
    g_autoptr(GPtrArray) names = tc_family_names(tc_session_model(self->session));
    const gboolean shown = names->len > 0 && tc_font_choice_chain(choice_of(self));
    const gboolean focused = gtk_widget_is_focus(self->absence);
    gtk_widget_set_visible(self->content, shown);
    if (!shown) {
        gtk_widget_show(self->absence);
        show_absence(self, tc_session_is_ready(self->session));
        return;
    }
    g_autoptr(TcFontRequest) request = tc_family_request(self->session, NULL, NULL);
    g_auto(TcShapeOutcome) outcome = tc_shape_outcome(self->session, request);
    g_autofree char *family = family_of(request);
    const gboolean lone = names->len == 1 && g_str_equal(family, g_ptr_array_index(names, 0));
    tc_label_set(lone ? self->lone_family : self->family, family);
    gtk_widget_set_visible(GTK_WIDGET(self->lone_family), lone);
    gtk_widget_set_visible(GTK_WIDGET(self->family_button), !lone);
    tc_shape_grid_refresh(self->grid);
    show_overflow(self);
    show_sizes(self, request, outcome.chain);
    show_verdict(self, request, &outcome);
    tc_shape_form_refresh(self->form);
    if (focused)
        gtk_widget_grab_focus(GTK_WIDGET(self->grid));
    gtk_widget_hide(self->absence);
}

/* Another view may have left the request in a family that this file has nothing to say about. */
static void tc_shapes_view_map(GtkWidget *widget)
{
    TcShapesView *self = TC_SHAPES_VIEW(widget);
    const TcFontRequest *request = tc_font_choice_request(choice_of(self));
    g_autoptr(GPtrArray) names = tc_family_names(tc_session_model(self->session));
    g_autofree char *family = request ? family_of(request) : NULL;
    if (family && names->len > 0 && !g_ptr_array_find_with_equal_func(names, family, g_str_equal, NULL)) {
        g_autoptr(TcFontRequest) own =
            tc_request_propose(tc_session_model(self->session)->latex, tc_family_typesetter(self->session));
        tc_font_choice_ask(choice_of(self), own);
    }
    GTK_WIDGET_CLASS(tc_shapes_view_parent_class)->map(widget);
}

static TcLineView *add_line(TcShapesView *self, const char *label)
{
    GtkWidget *line = tc_line_view_new(TC_LINE_WRAPPED);
    gtk_accessible_update_property(GTK_ACCESSIBLE(line), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    gtk_box_append(self->stage, line);
    return TC_LINE_VIEW(line);
}

static void start(TcView *view)
{
    TcShapesView *self = TC_SHAPES_VIEW(view);
    self->session = tc_view_session(view);
    self->specimen = add_line(self, _("Specimen"));
    self->repertoire = add_line(self, _("All Characters"));
    tc_shape_grid_bind(self->grid, self->session);
    tc_shape_form_bind(self->form, self->session);
    gtk_menu_button_set_create_popup_func(self->family_button, list_families, self, NULL);
    gtk_menu_button_set_create_popup_func(self->series_button, list_values, self, NULL);
    gtk_menu_button_set_create_popup_func(self->shape_button, list_values, self, NULL);
}

static void run_edit(GtkWidget *widget, const char *action, GVariant *parameter)
{
    if (gtk_widget_get_visible(TC_SHAPES_VIEW(widget)->content))
        gtk_widget_grab_focus(GTK_WIDGET(TC_SHAPES_VIEW(widget)->form));
}

static void run_remove(GtkWidget *widget, const char *action, GVariant *parameter)
{
    tc_shape_form_remove(TC_SHAPES_VIEW(widget)->form);
}

/* Until there are cells, the page that says so holds the focus for them. */
static gboolean tc_shapes_view_grab_focus(GtkWidget *widget)
{
    const TcShapesView *self = TC_SHAPES_VIEW(widget);
    return gtk_widget_grab_focus(gtk_widget_get_visible(self->content) ? GTK_WIDGET(self->grid)
                                                                       : self->absence);
}

static void tc_shapes_view_class_init(TcShapesViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    TC_VIEW_CLASS(class)->start = start;
    TC_VIEW_CLASS(class)->forget = forget;
    TC_VIEW_CLASS(class)->refresh = refresh;
    widget_class->map = tc_shapes_view_map;
    widget_class->grab_focus = tc_shapes_view_grab_focus;
    g_type_ensure(tc_shape_grid_get_type());
    g_type_ensure(tc_shape_form_get_type());
    g_type_ensure(tc_size_ruler_get_type());
    gtk_widget_class_install_action(widget_class, "shapes.edit", NULL, run_edit);
    gtk_widget_class_install_action(widget_class, "shapes.remove", NULL, run_remove);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F2, 0, "shapes.edit", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/shapes-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, absence);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, status);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, source_button);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, content);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, family_button);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, family);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, lone_family);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, series_button);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, shape_button);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, grid);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, overflow);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, sizes_title);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, sizes_result);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, ruler);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, stage);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, title);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, verdict);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, fault);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, place);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, offer);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, offer_text);
    gtk_widget_class_bind_template_child(widget_class, TcShapesView, form);
    gtk_widget_class_bind_template_callback(widget_class, on_size_picked);
    gtk_widget_class_bind_template_callback(widget_class, on_add_rule);
    gtk_widget_class_bind_template_callback(widget_class, tc_shapes_view_grab_focus);
}

static void tc_shapes_view_init(TcShapesView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
