#include "inspector/ligature-form.h"

#include "base/text.h"
#include "font/ligature.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcLigatureForm {
    GtkPopover parent;
    TcSession *session;
    GtkEditable *next;
    GtkEditable *result;
    GtkDropDown *kind;
    GtkStringList *kinds;
    GtkLabel *effect;
    GtkWidget *apply;
};

G_DEFINE_FINAL_TYPE(TcLigatureForm, tc_ligature_form, GTK_TYPE_POPOVER)

static void show_effect(TcLigatureForm *self)
{
    if (!self->session)
        return;
    const TcLigatureKind *kind = tc_ligature_kind(gtk_drop_down_get_selected(self->kind));
    const char *first = tc_session_slot(self->session, tc_session_selection(self->session))->slot.glyph;
    const char *next = gtk_editable_get_text(self->next);
    const char *result = gtk_editable_get_text(self->result);
    const char *fault = *next ? tc_edit_check_name(TC_KIND_ETX, next) : NULL;
    if (!fault && *result)
        fault = tc_edit_check_name(TC_KIND_ETX, result);

    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%s %s  →  ", first ? first : "", *next ? next : "…");
    if (kind->keeps_left && first)
        g_string_append_printf(text, "%s ", first);
    g_string_append(text, *result ? result : "…");
    if (kind->keeps_right)
        g_string_append_printf(text, " %s", *next ? next : "…");
    if (kind->passes) {
        g_string_append_c(text, '\n');
        g_string_append_printf(
            text, ngettext("TeX then moves past %u glyph.", "TeX then moves past %u glyphs.", kind->passes),
            kind->passes);
    }
    g_autofree char *shown = fault ? tc_sentence(fault) : g_strdup(text->str);
    gtk_label_set_text(self->effect, g_utf8_validate(shown, -1, NULL) ? shown : "");
    tc_widget_set_style(GTK_WIDGET(self->effect), "error", fault != NULL);
    gtk_widget_set_sensitive(self->apply, *next && *result && !fault);
}

static void on_apply(TcLigatureForm *self)
{
    if (!gtk_widget_get_sensitive(self->apply))
        return;
    gtk_popover_popdown(GTK_POPOVER(self));
    tc_session_edit(self->session,
                    &(TcIntent){TC_EDIT_SET_LIGATURE, tc_session_selection(self->session),
                                .op = tc_ligature_kind(gtk_drop_down_get_selected(self->kind))->name,
                                .next = gtk_editable_get_text(self->next),
                                .glyph = gtk_editable_get_text(self->result)});
}

void tc_ligature_form_fill(TcLigatureForm *self, const TcEtxLigature *ligature)
{
    g_autofree char *next = tc_text_for_people(ligature ? ligature->next.text : "");
    g_autofree char *result = tc_text_for_people(ligature ? ligature->result.text : "");
    const int kind = ligature ? tc_ligature_kind_find(ligature->op.text) : 0;
    gtk_editable_set_text(self->next, next);
    gtk_editable_set_text(self->result, result);
    gtk_drop_down_set_selected(self->kind, MAX(kind, 0));
    /* The next glyph is what names a ligature; another one would make a second rule. */
    gtk_widget_set_sensitive(GTK_WIDGET(self->next), ligature == NULL);
    show_effect(self);
}

GtkWidget *tc_ligature_form_new(TcSession *session)
{
    TcLigatureForm *self = g_object_new(tc_ligature_form_get_type(), NULL);
    self->session = g_object_ref(session);
    return GTK_WIDGET(self);
}

static void tc_ligature_form_dispose(GObject *object)
{
    g_clear_object(&TC_LIGATURE_FORM(object)->session);
    G_OBJECT_CLASS(tc_ligature_form_parent_class)->dispose(object);
}

static void tc_ligature_form_class_init(TcLigatureFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_ligature_form_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/ligature-form.ui");
    gtk_widget_class_bind_template_child(widget_class, TcLigatureForm, next);
    gtk_widget_class_bind_template_child(widget_class, TcLigatureForm, result);
    gtk_widget_class_bind_template_child(widget_class, TcLigatureForm, kind);
    gtk_widget_class_bind_template_child(widget_class, TcLigatureForm, kinds);
    gtk_widget_class_bind_template_child(widget_class, TcLigatureForm, effect);
    gtk_widget_class_bind_template_child(widget_class, TcLigatureForm, apply);
    gtk_widget_class_bind_template_callback(widget_class, show_effect);
    gtk_widget_class_bind_template_callback(widget_class, on_apply);
}

static void tc_ligature_form_init(TcLigatureForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint index = 0; index < TC_LIGATURE_KINDS; index++)
        gtk_string_list_append(self->kinds, tc_ligature_kind(index)->name);
}
