#include "shapes/shape-form.h"

#include "base/text.h"
#include "forms.h"
#include "shapes/family.h"
#include "shapes/font-names.h"
#include "shapes/size-row.h"

#include <glib/gi18n.h>

/* A longer list is edited as text. */
enum { MAX_ROWS = 40 };

struct _TcShapeForm {
    GtkBox parent;
    TcSession *session;
    GtkStack *modes;
    GtkEditable *font;
    GtkListBox *suggestions;
    GtkEditable *scale;
    GtkMenuButton *target_button;
    GtkLabel *target;
    GtkCheckButton *warns;
    GtkBox *rows;
    GtkTextBuffer *text; /* what is applied; the fields above write it and follow it */
    GtkWidget *text_view;
    GtkLabel *complaint;
    GtkButton *apply_button;
    GtkWidget *remove_button;
    char *key;
    char *declared; /* NULL if the file lacks the shape */
    gboolean filling;
};

G_DEFINE_FINAL_TYPE(TcShapeForm, tc_shape_form, GTK_TYPE_BOX)

static char *size_list(const TcShapeForm *self)
{
    char *text = NULL;
    g_object_get(self->text, "text", &text, NULL);
    return g_strstrip(g_strdelimit(text, "\n\t", ' '));
}

static gboolean is_in_mode(const TcShapeForm *self, const char *mode)
{
    return g_str_equal(gtk_stack_get_visible_child_name(self->modes), mode);
}

static TcSizeRule simple_rule(const TcShapeForm *self)
{
    if (is_in_mode(self, "substitute"))
        return (TcSizeRule){g_strdup("-"),
                            g_strdup(gtk_check_button_get_active(self->warns) ? "sub" : "ssub"), g_strdup(""),
                            g_strdup(gtk_label_get_text(self->target))};
    char *scale = g_strdelimit(tc_form_text(self->scale), ",", '.');
    return (TcSizeRule){g_strdup("-"), g_strdup(*scale ? "s" : ""), scale, tc_form_text(self->font)};
}

static void write_text(TcShapeForm *self)
{
    if (self->filling || !self->key)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    if (is_in_mode(self, "sizes")) {
        for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->rows)); row;
             row = gtk_widget_get_next_sibling(row)) {
            g_auto(TcSizeRule) rule = tc_size_row_get(TC_SIZE_ROW(row));
            tc_size_list_append(text, &rule);
        }
    } else {
        g_auto(TcSizeRule) rule = simple_rule(self);
        tc_size_list_append(text, &rule);
    }
    self->filling = TRUE;
    gtk_text_buffer_set_text(self->text, text->str, -1);
    self->filling = FALSE;
}

static gboolean is_substitution(const TcSizeRule *rule)
{
    return g_str_equal(rule->function, "sub") || g_str_equal(rule->function, "ssub");
}

/* Shapes may well substitute each other at different sizes, so only a rule for all sizes counts. */
static char *find_circle(const TcShapeForm *self, const char *spec)
{
    g_autoptr(GArray) rules = tc_size_list_split(spec);
    const TcSizeRule *rule = rules->len > 0 ? &g_array_index(rules, TcSizeRule, 0) : NULL;
    if (!rule || !g_str_equal(rule->sizes, "-") || !is_substitution(rule))
        return NULL;
    g_autoptr(TcFontRequest) to = tc_family_request(self->session, NULL, NULL);
    g_autofree char *name = g_strjoin("/", to->parts[TC_AXIS_ENCODING], rule->argument, NULL);
    g_autoptr(TcFontRequest) from = tc_font_request_parse(name, NULL, NULL);
    if (!from)
        return NULL;
    from->size = to->size;
    return tc_family_find_circle(self->session, from, to);
}

static void apply(TcShapeForm *self)
{
    g_autofree char *spec = size_list(self);
    g_autofree char *key = g_strdup(self->key);
    g_autofree char *circle = find_circle(self, spec);
    tc_suggestions_clear(self->suggestions);
    if (!*spec)
        tc_form_complain(self->complaint, _("Name a font, or a shape to substitute"));
    else if (circle)
        tc_form_complain(self->complaint, circle);
    else if (tc_form_edit(self->session, &(TcIntent){TC_EDIT_SET_SHAPE, .shape = key, .spec = spec}, 1,
                          self->complaint))
        g_signal_emit_by_name(self, "done");
}

void tc_shape_form_remove(TcShapeForm *self)
{
    g_autofree char *key = g_strdup(self->key);
    if (self->declared &&
        tc_form_edit(self->session, &(TcIntent){TC_EDIT_REMOVE_SHAPE, .shape = key}, 1, self->complaint))
        g_signal_emit_by_name(self, "done");
}

static void on_row_removed(TcShapeForm *self, GtkWidget *row)
{
    gtk_widget_grab_focus(self->text_view);
    gtk_box_remove(self->rows, row);
    write_text(self);
}

static GtkWidget *add_row(TcShapeForm *self)
{
    GtkWidget *row = g_object_new(tc_size_row_get_type(), NULL);
    g_signal_connect_swapped(row, "changed", G_CALLBACK(write_text), self);
    g_signal_connect_swapped(row, "applied", G_CALLBACK(apply), self);
    g_signal_connect_swapped(row, "removed", G_CALLBACK(on_row_removed), self);
    gtk_box_append(self->rows, row);
    return row;
}

static void on_add_row(TcShapeForm *self)
{
    gtk_widget_grab_focus(add_row(self));
}

static void fill_rows(TcShapeForm *self, const GArray *rules)
{
    const guint count = rules->len <= MAX_ROWS ? rules->len : 0;
    GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->rows));
    for (guint index = 0; index < count; index++, row = gtk_widget_get_next_sibling(row)) {
        row = row ? row : add_row(self);
        tc_size_row_set(TC_SIZE_ROW(row), &g_array_index(rules, TcSizeRule, index));
    }
    while (row) {
        GtkWidget *next = gtk_widget_get_next_sibling(row);
        gtk_box_remove(self->rows, row);
        row = next;
    }
    gtk_widget_set_sensitive(gtk_widget_get_parent(GTK_WIDGET(self->rows)), count == rules->len);
}

/* The simplest that can say all that the list says. */
static const char *mode_for(const GArray *rules)
{
    if (rules->len == 0)
        return "font";
    const TcSizeRule *rule = &g_array_index(rules, TcSizeRule, 0);
    if (rules->len > 1 || !g_str_equal(rule->sizes, "-") || strchr(rule->argument, '\\'))
        return "sizes";
    if (!*rule->option && is_substitution(rule))
        return "substitute";
    return g_str_equal(rule->function, *rule->option ? "s" : "") ? "font" : "sizes";
}

static void fill_fields(TcShapeForm *self, gboolean pick_mode)
{
    g_autofree char *text = size_list(self);
    g_autoptr(GArray) rules = tc_size_list_split(text);
    const TcSizeRule *rule = rules->len > 0 ? &g_array_index(rules, TcSizeRule, 0) : NULL;
    self->filling = TRUE;
    if (pick_mode)
        gtk_stack_set_visible_child_name(self->modes, mode_for(rules));
    if (is_in_mode(self, "sizes"))
        fill_rows(self, rules);
    if (is_in_mode(self, "font")) {
        gtk_editable_set_text(self->font, rule ? rule->argument : "");
        gtk_editable_set_text(self->scale, rule ? rule->option : "");
        tc_suggestions_clear(self->suggestions);
    }
    if (is_in_mode(self, "substitute") && rule) {
        gtk_label_set_text(self->target, rule->argument);
        gtk_check_button_set_active(self->warns, g_str_equal(rule->function, "sub"));
    }
    self->filling = FALSE;
}

static void on_text_changed(TcShapeForm *self)
{
    tc_form_complain(self->complaint, NULL);
    if (!self->filling)
        fill_fields(self, TRUE);
}

/* Looking at another mode and coming back loses nothing: the declaration returns. */
static void on_mode_changed(TcShapeForm *self)
{
    if (self->filling || !self->key || gtk_widget_in_destruction(GTK_WIDGET(self->modes)))
        return;
    if (!is_in_mode(self, "sizes")) {
        write_text(self);
        return;
    }
    g_autofree char *declared = tc_text_for_people(self->declared ? self->declared : "");
    g_autoptr(GArray) rules = tc_size_list_split(declared);
    self->filling = TRUE;
    if (g_str_equal(mode_for(rules), "sizes"))
        gtk_text_buffer_set_text(self->text, declared, -1);
    fill_fields(self, FALSE);
    if (!gtk_widget_get_first_child(GTK_WIDGET(self->rows)))
        add_row(self);
}

static void on_target_picked(TcShapeForm *self, const char *target)
{
    g_auto(GStrv) parts = g_strsplit(self->key, "/", -1);
    const gboolean has_family = strchr(target, '/') != strrchr(target, '/');
    g_autofree char *whole =
        has_family ? g_strdup(target) : g_strjoin("/", parts[TC_AXIS_FAMILY], target, NULL);
    gtk_label_set_text(self->target, whole);
    write_text(self);
}

static void list_targets(GtkMenuButton *button, gpointer form)
{
    TcShapeForm *self = form;
    TcPicker *picker = tc_form_picker(button, _("Substitute"), _("Another: family/series/shape"),
                                      G_CALLBACK(on_target_picked), self);
    g_autoptr(GPtrArray) shapes = tc_family_shapes(self->session);
    for (guint index = 0; index < shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(shapes, index);
        if (g_str_equal(shape->key, self->key))
            continue;
        g_autoptr(TcFontRequest) request =
            tc_family_request(self->session, shape->name.series, shape->name.shape);
        g_auto(TcShapeOutcome) outcome = tc_shape_outcome(self->session, request);
        g_autofree char *note = tc_shape_outcome_describe(&outcome);
        g_autofree char *value = tc_text_for_people(strchr(shape->key, '/') + 1);
        tc_picker_add(picker, &(TcPickerRow){value, NULL, note, outcome.status == TC_SHAPE_REAL,
                                             g_str_equal(value, gtk_label_get_text(self->target))});
    }
}

/* The fields of the other modes start from what LaTeX uses now. */
static void reset(TcShapeForm *self)
{
    const TcFontChain *chain = tc_font_choice_chain(tc_session_choice(self->session));
    const gboolean other = chain->selected && !g_str_equal(chain->selected->key, self->key);
    g_autofree char *usual = g_strconcat(
        tc_font_choice_request(tc_session_choice(self->session))->parts[TC_AXIS_FAMILY], "/m/n", NULL);
    g_autofree char *target = tc_text_for_people(other ? strchr(chain->selected->key, '/') + 1 : usual);
    g_autofree char *font = tc_text_for_people(chain->tfm ? chain->tfm : "");
    g_autofree char *text = tc_text_for_people(self->declared ? self->declared : "");
    self->filling = TRUE;
    gtk_label_set_text(self->target, target);
    gtk_check_button_set_active(self->warns, FALSE);
    gtk_editable_set_text(self->font, font);
    gtk_editable_set_text(self->scale, "");
    gtk_text_buffer_set_text(self->text, text, -1);
    fill_fields(self, TRUE);
    tc_form_complain(self->complaint, NULL);
    gtk_button_set_label(self->apply_button, self->declared ? _("Apply") : _("Declare It"));
    gtk_widget_set_visible(self->remove_button, self->declared != NULL);
}

void tc_shape_form_refresh(TcShapeForm *self)
{
    const TcFontRequest *request = tc_font_choice_request(tc_session_choice(self->session));
    const TcNfssShape *shape = tc_family_declaration(tc_session_model(self->session), request);
    g_autofree char *key = g_strjoinv("/", request->parts);
    g_autofree char *declared = shape ? tc_family_written_sizes(shape) : NULL;
    if (g_strcmp0(key, self->key) == 0 && g_strcmp0(declared, self->declared) == 0)
        return;
    g_free(self->key);
    g_free(self->declared);
    self->key = g_steal_pointer(&key);
    self->declared = g_steal_pointer(&declared);
    reset(self);
}

static gboolean on_text_key(TcShapeForm *self, guint key)
{
    if (key != GDK_KEY_Return && key != GDK_KEY_KP_Enter)
        return GDK_EVENT_PROPAGATE;
    apply(self);
    return GDK_EVENT_STOP;
}

static gboolean on_escape(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    g_signal_emit_by_name(widget, "done");
    reset(TC_SHAPE_FORM(widget));
    return GDK_EVENT_STOP;
}

void tc_shape_form_bind(TcShapeForm *self, TcSession *session)
{
    self->session = session;
    tc_font_names_attach(self->font, self->suggestions, tc_session_workspace(session));
}

static gboolean tc_shape_form_grab_focus(GtkWidget *widget)
{
    const TcShapeForm *self = TC_SHAPE_FORM(widget);
    GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->rows));
    if (is_in_mode(self, "sizes"))
        return gtk_widget_grab_focus(row ? row : self->text_view);
    return gtk_widget_grab_focus(is_in_mode(self, "font") ? GTK_WIDGET(self->font)
                                                          : GTK_WIDGET(self->target_button));
}

static void tc_shape_form_dispose(GObject *object)
{
    TcShapeForm *self = TC_SHAPE_FORM(object);
    g_clear_pointer(&self->key, g_free);
    g_clear_pointer(&self->declared, g_free);
    G_OBJECT_CLASS(tc_shape_form_parent_class)->dispose(object);
}

static void tc_shape_form_class_init(TcShapeFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_shape_form_dispose;
    widget_class->grab_focus = tc_shape_form_grab_focus;
    g_signal_new("done", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, on_escape, NULL);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/shape-form.ui");
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, modes);
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, font);
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, suggestions);
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, scale);
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, target_button);
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, target);
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, warns);
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, rows);
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, text);
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, text_view);
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, complaint);
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, apply_button);
    gtk_widget_class_bind_template_child(widget_class, TcShapeForm, remove_button);
    gtk_widget_class_bind_template_callback(widget_class, write_text);
    gtk_widget_class_bind_template_callback(widget_class, apply);
    gtk_widget_class_bind_template_callback(widget_class, tc_shape_form_remove);
    gtk_widget_class_bind_template_callback(widget_class, on_add_row);
    gtk_widget_class_bind_template_callback(widget_class, on_text_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_mode_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_text_key);
}

static void tc_shape_form_init(TcShapeForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->target_button, list_targets, self, NULL);
}
