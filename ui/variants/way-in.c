#include "variants/way-in.h"

#include "base/text.h"
#include "commands/usage.h"
#include "forms.h"
#include "variants/parts.h"
#include "variants/sample.h"
#include "widgets.h"

#include <glib/gi18n.h>

#define RELAXED_FONT "T1R/zcm/m/n"

struct _TcWayIn {
    AdwBin parent;
    AdwStatusPage *page;
    GtkWidget *form;
    GtkEditable *command;
    GtkLabel *complaint;
    GtkWidget *def_row;
    GtkWidget *font_row;
    GtkWidget *sample_row;
    char *def; /* the path of the encoding's file, or NULL */
};

G_DEFINE_FINAL_TYPE(TcWayIn, tc_way_in, ADW_TYPE_BIN)

static char *find_def(const TcSession *session, const char *encoding)
{
    g_autofree char *stem = g_ascii_strdown(encoding, -1);
    g_autofree char *name = g_strconcat(stem, "enc.def", NULL);
    return tc_lookup_find(tc_workspace_lookup(tc_session_workspace(session)), name,
                          tc_session_model(session)->source);
}

void tc_way_in_show(TcWayIn *self, const TcSession *session, const TcSurvey *survey)
{
    const gboolean in_def = tc_session_kind(session) == TC_KIND_DEF;
    g_autofree char *encoding = survey ? tc_text_for_people(survey->font->font.encoding) : NULL;
    g_autofree char *title = encoding ? g_strdup_printf(_("%s Is the Same in Every Font"), encoding)
                                      : g_strdup(_("This File Declares No Font Yet"));
    g_autofree char *relaxed = find_def(session, "T1R");
    g_free(self->def);
    self->def = survey && !in_def ? find_def(session, survey->font->font.encoding) : NULL;
    adw_status_page_set_title(self->page, title);
    gtk_widget_set_visible(self->form, in_def && survey && tc_survey_is_editable(survey));
    gtk_widget_set_visible(self->def_row, self->def != NULL);
    gtk_widget_set_visible(self->font_row, relaxed != NULL);
}

static void on_refused(GtkWidget *way_in, const char *reason)
{
    tc_form_complain(TC_WAY_IN(way_in)->complaint, reason);
}

static void on_make_variable(TcWayIn *self)
{
    g_auto(TcUsage) usage = tc_usage_parse(gtk_editable_get_text(self->command));
    tc_form_complain(self->complaint, NULL);
    tc_variants_edit(GTK_WIDGET(self),
                     &(TcIntent){TC_EDIT_MAKE_VARIABLE, .command = usage.name, .argument = usage.argument}, 1,
                     on_refused);
}

static TcWindow *window_of(TcWayIn *self)
{
    return TC_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
}

static void on_open_def(TcWayIn *self)
{
    TcTab *tab = tc_window_open(window_of(self), self->def);
    if (tab)
        tc_tab_show_named_view(tab, "variants");
}

static void on_open_font(TcWayIn *self)
{
    tc_tab_show_named_view(tc_window_open_font(window_of(self), RELAXED_FONT, FALSE), "variants");
}

static void on_sample(TcWayIn *self)
{
    tc_freeing_sample_open(window_of(self));
}

static gboolean tc_way_in_grab_focus(GtkWidget *widget)
{
    const TcWayIn *self = TC_WAY_IN(widget);
    return gtk_widget_grab_focus(gtk_widget_get_visible(self->form) ? GTK_WIDGET(self->command)
                                                                    : self->sample_row);
}

static void tc_way_in_finalize(GObject *object)
{
    g_free(TC_WAY_IN(object)->def);
    G_OBJECT_CLASS(tc_way_in_parent_class)->finalize(object);
}

static void tc_way_in_class_init(TcWayInClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_way_in_finalize;
    widget_class->grab_focus = tc_way_in_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/way-in.ui");
    gtk_widget_class_bind_template_child(widget_class, TcWayIn, page);
    gtk_widget_class_bind_template_child(widget_class, TcWayIn, form);
    gtk_widget_class_bind_template_child(widget_class, TcWayIn, command);
    gtk_widget_class_bind_template_child(widget_class, TcWayIn, complaint);
    gtk_widget_class_bind_template_child(widget_class, TcWayIn, def_row);
    gtk_widget_class_bind_template_child(widget_class, TcWayIn, font_row);
    gtk_widget_class_bind_template_child(widget_class, TcWayIn, sample_row);
    gtk_widget_class_bind_template_callback(widget_class, on_make_variable);
    gtk_widget_class_bind_template_callback(widget_class, on_open_def);
    gtk_widget_class_bind_template_callback(widget_class, on_open_font);
    gtk_widget_class_bind_template_callback(widget_class, on_sample);
}

static void tc_way_in_init(TcWayIn *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
