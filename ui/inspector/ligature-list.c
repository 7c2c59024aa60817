#include "inspector/ligature-list.h"

#include "base/text.h"
#include "font/ligature.h"
#include "inspector/ligature-form.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { MAX_ROWS = 40 };

struct _TcLigatureList {
    GtkBox parent;
    TcSession *session; /* the inspector holds it */
    GtkMenuButton *add_button;
    GtkListBox *own;
    GtkWidget *makers_heading;
    GtkListBox *makers;
    GtkWidget *form;
    const TcEtxLigature *editing;
};

G_DEFINE_FINAL_TYPE(TcLigatureList, tc_ligature_list, GTK_TYPE_BOX)

static const TcEtxSlot *selected_slot(const TcLigatureList *self)
{
    const TcEtx *etx = tc_session_model(self->session)->etx;
    return etx ? etx->by_number[tc_session_selection(self->session)] : NULL;
}

/* NULL if the row is out of date, as it may be for a moment after an edit. */
static const TcEtxLigature *ligature_in(const TcLigatureList *self, GtkListBoxRow *row)
{
    const TcEtxSlot *slot = selected_slot(self);
    const guint index = gtk_list_box_row_get_index(row);
    return slot && index < slot->ligature_count ? &slot->ligatures[index] : NULL;
}

static void prepare_form(GtkMenuButton *button, gpointer list)
{
    TcLigatureList *self = list;
    if (!self->form) {
        self->form = tc_ligature_form_new(self->session);
        gtk_menu_button_set_popover(button, self->form);
    }
    tc_ligature_form_fill(TC_LIGATURE_FORM(self->form), self->editing);
}

static void on_own_activated(TcLigatureList *self, GtkListBoxRow *row)
{
    self->editing = ligature_in(self, row);
    if (self->editing)
        gtk_menu_button_popup(self->add_button);
    self->editing = NULL;
}

static void on_maker_activated(TcLigatureList *self, GtkListBoxRow *row)
{
    tc_session_select(self->session, GPOINTER_TO_INT(g_object_get_data(G_OBJECT(row), "slot")));
}

static void on_remove(TcLigatureList *self, GtkWidget *button)
{
    GtkListBoxRow *row = GTK_LIST_BOX_ROW(gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW));
    if (!ligature_in(self, row))
        return;
    g_autofree char *next = g_strdup(ligature_in(self, row)->next.text);
    gtk_widget_grab_focus(GTK_WIDGET(self->add_button));
    tc_session_edit(self->session,
                    &(TcIntent){TC_EDIT_REMOVE_LIGATURE, tc_session_selection(self->session), .next = next});
}

/* Gives the box that holds the row's content. */
static GtkBox *add_row(TcLigatureList *self, GtkListBox *list, const char *const glyphs[3], const char *op,
                       int slot)
{
    static const char *const signs[] = {"+", "→", NULL};
    GtkBox *picture = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2));
    for (gsize index = 0; index < G_N_ELEMENTS(signs); index++) {
        gtk_box_append(picture, tc_glyph_view_new(tc_session_glyph(self->session, glyphs[index])));
        if (signs[index])
            gtk_box_append(picture, tc_label_new(signs[index], "dim-label"));
    }
    if (tc_ligature_kind_find(op) != 0)
        gtk_box_append(picture, tc_label_new(op, "caption"));

    g_autofree char *words = g_strdup_printf("%s + %s → %s", glyphs[0], glyphs[1], glyphs[2]);
    GtkWidget *caption = tc_label_new(words, "caption");
    GtkWidget *column =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", content, NULL);
    gtk_widget_add_css_class(caption, "dim-label");
    gtk_box_append(GTK_BOX(column), GTK_WIDGET(picture));
    gtk_box_append(GTK_BOX(column), caption);
    gtk_box_append(GTK_BOX(content), column);
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   gtk_label_get_text(GTK_LABEL(caption)), -1);
    g_object_set_data(G_OBJECT(row), "slot", GINT_TO_POINTER(slot));
    gtk_list_box_append(list, row);
    return GTK_BOX(content);
}

static void add_remove_button(TcLigatureList *self, GtkBox *content)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "has-frame", FALSE,
                                     "valign", GTK_ALIGN_CENTER, NULL);
    tc_widget_describe(button, _("Remove Ligature"));
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_remove), self);
    gtk_box_append(content, button);
}

static void show_rule(TcLigatureList *self, const char *const glyphs[3], const char *op, int slot,
                      gboolean own)
{
    const char *glyph = tc_session_slot(self->session, tc_session_selection(self->session))->slot.glyph;
    if (own && !gtk_list_box_get_row_at_index(self->own, MAX_ROWS)) {
        GtkBox *content = add_row(self, self->own, glyphs, op, slot);
        if (selected_slot(self))
            add_remove_button(self, content);
    } else if (!own && g_str_equal(glyphs[2], glyph) &&
               !gtk_list_box_get_row_at_index(self->makers, MAX_ROWS)) {
        add_row(self, self->makers, glyphs, op, slot);
    }
}

static void show_etx_rules(TcLigatureList *self, const TcEtxSlot *slot, int number)
{
    for (guint index = 0; index < slot->ligature_count; index++) {
        const TcEtxLigature *rule = &slot->ligatures[index];
        show_rule(self, (const char *[]){slot->glyph.text, rule->next.text, rule->result.text}, rule->op.text,
                  number, slot == selected_slot(self));
    }
}

static void show_rules(TcLigatureList *self, const TcModel *model)
{
    if (model->etx)
        show_etx_rules(self, &model->etx->left_boundary, -1);
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcAfmGlyph *glyph = model->afm ? model->afm->by_code[number] : NULL;
        if (model->etx && model->etx->by_number[number])
            show_etx_rules(self, model->etx->by_number[number], number);
        for (guint index = 0; glyph && glyph->name && index < glyph->ligature_count; index++)
            show_rule(
                self,
                (const char *[]){glyph->name, glyph->ligatures[index].next, glyph->ligatures[index].result},
                "LIG", number, number == tc_session_selection(self->session));
    }
}

void tc_ligature_list_show(TcLigatureList *self, TcSession *session)
{
    self->session = session;
    tc_list_box_clear(self->own);
    tc_list_box_clear(self->makers);
    if (tc_session_slot(session, tc_session_selection(session))->slot.glyph)
        show_rules(self, tc_session_model(session));

    const gboolean has_own = gtk_list_box_get_row_at_index(self->own, 0) != NULL;
    const gboolean has_makers = gtk_list_box_get_row_at_index(self->makers, 0) != NULL;
    gtk_widget_set_visible(GTK_WIDGET(self->own), has_own);
    gtk_widget_set_visible(GTK_WIDGET(self->makers), has_makers);
    gtk_widget_set_visible(self->makers_heading, has_makers);
    gtk_widget_set_visible(GTK_WIDGET(self->add_button), selected_slot(self) != NULL);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->add_button)),
                           has_own || selected_slot(self));
    gtk_widget_set_visible(GTK_WIDGET(self), has_own || has_makers || selected_slot(self));
}

static void tc_ligature_list_class_init(TcLigatureListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/ligature-list.ui");
    gtk_widget_class_bind_template_child(widget_class, TcLigatureList, add_button);
    gtk_widget_class_bind_template_child(widget_class, TcLigatureList, own);
    gtk_widget_class_bind_template_child(widget_class, TcLigatureList, makers_heading);
    gtk_widget_class_bind_template_child(widget_class, TcLigatureList, makers);
    gtk_widget_class_bind_template_callback(widget_class, on_own_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_maker_activated);
}

static void tc_ligature_list_init(TcLigatureList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->add_button, prepare_form, self, NULL);
}
