#include "variants/variants-view.h"

#include "fonts/font-bar.h"
#include "forms.h"
#include "preview/line-view.h"
#include "preview/sample-text.h"
#include "variants/matrix.h"
#include "variants/parts.h"
#include "variants/path-bar.h"
#include "variants/probes.h"
#include "variants/variant-editor.h"
#include "variants/way-in.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { SPECIMEN_EM = 60 };

struct _TcVariantsView {
    TcView parent;
    TcSession *session;
    TcSurvey *survey;
    GtkBox *toolbar;
    GtkEditable *search;
    GtkLabel *fault;
    GtkStack *pages;
    TcWayIn *way_in;
    TcPathBar *path;
    TcMatrix *matrix;
    GtkWidget *panel;
    GtkLabel *title;
    GtkWidget *answer;
    GtkBox *stage;
    TcLineView *specimen;
    GtkLabel *outcome;
    GtkListBox *probes;
    TcVariantEditor *editor;
    int followed; /* the session's slot when the view last looked */
};

G_DEFINE_FINAL_TYPE(TcVariantsView, tc_variants_view, tc_view_get_type())

/* With `shared`, the other views select what is found. */
static void show_selected(TcVariantsView *self, gboolean shared)
{
    const TcVariableUse *use = tc_matrix_selected(self->matrix);
    const TcFontChoice *choice = tc_session_choice(self->session);
    const gint32 size = tc_font_choice_size(choice);
    g_autoptr(TcVariantSearch) search =
        use ? tc_typesetter_search(self->survey->typesetter, self->survey->request, use->command,
                                   use->argument)
            : NULL;
    tc_path_bar_mark(self->path, search);
    tc_probes_list(self->probes, search);
    gtk_widget_set_visible(self->answer, use != NULL);
    if (!use) {
        gtk_label_set_text(self->title, _("No command is selected"));
        return;
    }
    const gboolean fails = search->outcome == TC_OUTCOME_ERROR;
    const TcNfssName *font = &self->survey->font->font;
    g_autofree char *title = g_strdup_printf(_("%s in %s/%s"), use->usage, font->series, font->shape);
    g_autofree char *outcome = tc_sentence(search->summary);
    tc_label_set(self->title, title);
    tc_label_set(self->outcome, outcome);
    tc_widget_set_style(GTK_WIDGET(self->outcome), "error", fails);
    gtk_widget_set_visible(GTK_WIDGET(self->specimen), !fails);
    tc_line_view_set(self->specimen, tc_session_shelf(self->session),
                     fails ? NULL : tc_font_choice_set(choice, use->sample, size),
                     (double)SPECIMEN_EM * TC_SP_PER_POINT / size);
    tc_variant_editor_fill(self->editor, use, search);
    if (!shared)
        return;
    self->followed = search->slot >= 0 ? search->slot : self->followed;
    tc_session_select(self->session, search->slot);
    tc_session_point_at(self->session, search->site);
}

static void on_picked(TcVariantsView *self)
{
    show_selected(self, TRUE);
}

static void on_query_changed(TcVariantsView *self)
{
    g_autofree char *query = tc_form_text(self->search);
    tc_matrix_filter(self->matrix, query);
    on_picked(self);
}

static void on_activated(TcVariantsView *self)
{
    if (gtk_widget_get_visible(GTK_WIDGET(self->editor)))
        gtk_widget_grab_focus(GTK_WIDGET(self->editor));
}

/* The focus leaves the form, where Ctrl+Z would only undo the typing. */
static void on_sent(TcVariantsView *self, const TcIntent *intent)
{
    tc_matrix_choose(self->matrix, intent->command, intent->argument);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void forget(TcView *view)
{
    TcVariantsView *self = TC_VARIANTS_VIEW(view);
    tc_line_view_set(self->specimen, NULL, NULL, 0);
    tc_matrix_show(self->matrix, NULL);
    tc_path_bar_show(self->path, NULL);
    tc_variant_editor_use(self->editor, NULL);
    g_clear_pointer(&self->survey, tc_survey_free);
}

static void show_page(TcVariantsView *self, gboolean relaxed)
{
    GtkWidget *shown = gtk_stack_get_visible_child(self->pages);
    const gboolean focused = gtk_widget_is_focus(GTK_WIDGET(self)) || tc_widget_holds_focus(shown);
    gtk_stack_set_visible_child_name(self->pages, relaxed ? "variants" : "way-in");
    gtk_widget_set_visible(self->panel, relaxed);
    gtk_widget_set_visible(GTK_WIDGET(self->search), relaxed);
    if (focused && shown != gtk_stack_get_visible_child(self->pages))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    gtk_widget_set_focusable(GTK_WIDGET(self), FALSE);
}

static void refresh(TcView *view)
{
    TcVariantsView *self = TC_VARIANTS_VIEW(view);
    if (!tc_session_is_ready(self->session))
        return;
    self->survey = tc_survey_new(self->session);
    const gboolean relaxed = self->survey && (self->survey->font->path || self->survey->rows->len > 0 ||
                                              self->survey->path_findings->len > 0);
    g_autofree char *fault = relaxed ? tc_sample_fault(tc_session_choice(self->session)) : NULL;
    tc_form_complain(self->fault, fault);
    if (relaxed) {
        tc_path_bar_show(self->path, self->survey);
        tc_matrix_show(self->matrix, self->survey);
        tc_variant_editor_use(self->editor, self->survey);
        show_selected(self, FALSE);
    } else {
        tc_way_in_show(self->way_in, self->session, self->survey);
    }
    show_page(self, relaxed);
}

static void follow_selection(TcView *view)
{
    TcVariantsView *self = TC_VARIANTS_VIEW(view);
    const int slot = tc_session_selection(self->session);
    if (!self->survey || slot == self->followed)
        return;
    self->followed = slot;
    for (guint index = 0; index < self->survey->font->variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(self->survey->font->variants, index);
        if (variant->slot == slot && variant->form == TC_FORM_SLOT) {
            tc_matrix_choose(self->matrix, variant->command, variant->argument);
            show_selected(self, FALSE);
            return;
        }
    }
}

static void find(TcView *view)
{
    gtk_widget_grab_focus(GTK_WIDGET(TC_VARIANTS_VIEW(view)->search));
    gtk_editable_select_region(TC_VARIANTS_VIEW(view)->search, 0, -1);
}

static void start(TcView *view)
{
    TcVariantsView *self = TC_VARIANTS_VIEW(view);
    self->session = tc_view_session(view);
    self->specimen = TC_LINE_VIEW(tc_line_view_new(TC_LINE_CLIPPED));
    tc_widget_name_for_readers(GTK_WIDGET(self->specimen), _("Specimen"));
    gtk_box_prepend(self->stage, GTK_WIDGET(self->specimen));
    gtk_box_prepend(self->toolbar, tc_font_bar_new(tc_session_choice(self->session)));
}

/* While the font loads, the view holds the focus itself. */
static gboolean tc_variants_view_grab_focus(GtkWidget *widget)
{
    const TcVariantsView *self = TC_VARIANTS_VIEW(widget);
    const char *page = gtk_stack_get_visible_child_name(self->pages);
    if (g_str_equal(page, "loading"))
        return GTK_WIDGET_CLASS(tc_variants_view_parent_class)->grab_focus(widget);
    if (g_str_equal(page, "way-in"))
        return gtk_widget_grab_focus(GTK_WIDGET(self->way_in));
    return gtk_widget_grab_focus(GTK_WIDGET(self->matrix)) || gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

static void tc_variants_view_class_init(TcVariantsViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    TC_VIEW_CLASS(class)->start = start;
    TC_VIEW_CLASS(class)->forget = forget;
    TC_VIEW_CLASS(class)->refresh = refresh;
    TC_VIEW_CLASS(class)->follow_selection = follow_selection;
    TC_VIEW_CLASS(class)->find = find;
    widget_class->grab_focus = tc_variants_view_grab_focus;
    g_type_ensure(tc_matrix_get_type());
    g_type_ensure(tc_path_bar_get_type());
    g_type_ensure(tc_variant_editor_get_type());
    g_type_ensure(tc_way_in_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/variants-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, toolbar);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, search);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, fault);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, pages);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, way_in);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, path);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, matrix);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, panel);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, title);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, answer);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, stage);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, outcome);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, probes);
    gtk_widget_class_bind_template_child(widget_class, TcVariantsView, editor);
    gtk_widget_class_bind_template_callback(widget_class, on_picked);
    gtk_widget_class_bind_template_callback(widget_class, on_query_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_sent);
    gtk_widget_class_bind_template_callback(widget_class, tc_variants_view_grab_focus);
}

static void tc_variants_view_init(TcVariantsView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
