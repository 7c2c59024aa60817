#include "inspector/file-facts.h"

#include "inspector/char-facts.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { MAX_ROWS = 100 };

struct _TcFileFacts {
    GtkBox parent;
    TcSession *session;
    const char *heading; /* of a group that has no row yet */
    GtkListBox *group;
};

G_DEFINE_FINAL_TYPE(TcFileFacts, tc_file_facts, GTK_TYPE_BOX)

static void add_text(TcFileFacts *self, const char *key, const char *value)
{
    if (self->heading) {
        self->group = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
        gtk_widget_add_css_class(GTK_WIDGET(self->group), "boxed-list");
        gtk_box_append(GTK_BOX(self), tc_label_new(self->heading, "heading"));
        gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->group));
        self->heading = NULL;
    }
    if (!gtk_list_box_get_row_at_index(self->group, MAX_ROWS))
        tc_list_box_add_text(self->group, key, value);
}

static void add_number(TcFileFacts *self, const char *key, int value)
{
    g_autofree char *text = g_strdup_printf("%d", value);
    add_text(self, key, text);
}

static void add_variables(TcFileFacts *self, const GArray *variables, gboolean font_dimensions)
{
    for (guint index = 0; index < variables->len; index++) {
        const TcEtxVariable *variable = &g_array_index(variables, TcEtxVariable, index);
        if (g_str_has_prefix(variable->name, "fontdimen(") != font_dimensions)
            continue;
        if (variable->text)
            add_text(self, variable->name, variable->text);
        else
            add_number(self, variable->name, variable->number);
    }
}

static void show_etx(TcFileFacts *self, const TcEtx *etx)
{
    add_variables(self, etx->strings, FALSE);
    self->heading = _("Boundaries");
    if (etx->left_boundary.glyph.text)
        add_text(self, _("Left"), etx->left_boundary.glyph.text);
    for (guint index = 0; index < etx->left_boundary.ligature_count; index++) {
        const TcEtxLigature *rule = &etx->left_boundary.ligatures[index];
        g_autofree char *text = g_strdup_printf("%s → %s", rule->next.text, rule->result.text);
        add_text(self, rule->op.text, text);
    }
    if (etx->right_boundary.glyph.text) {
        add_text(self, _("Right"), etx->right_boundary.glyph.text);
        add_number(self, _("Its slot"), etx->right_boundary.number);
    }
    self->heading = _("Font Dimensions Without a Font");
    add_variables(self, etx->ints, TRUE);
    self->heading = _("Variables");
    add_variables(self, etx->ints, FALSE);
    add_variables(self, etx->dimens, FALSE);
}

static void show_afm(TcFileFacts *self, const TcAfm *afm)
{
    add_number(self, _("Glyphs"), (int)afm->glyphs->len);
    add_number(self, _("Kerns"), (int)afm->kerns->len);
    add_number(self, _("Composites"), (int)afm->composites->len);
    self->heading = _("Header");
    for (guint index = 0; index < afm->properties->len; index++)
        add_text(self, g_array_index(afm->properties, TcAfmProperty, index).key,
                 g_array_index(afm->properties, TcAfmProperty, index).value);
}

static void refill(TcFileFacts *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    const TcModel *model = tc_session_model(self->session);
    g_autofree char *title = tc_session_title(self->session);
    int used = 0;
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        used += tc_session_slot(self->session, number)->slot.glyph != NULL;

    tc_box_clear(GTK_BOX(self));
    self->heading = title;
    add_number(self, _("Slots in use"), used);
    if (model->etx)
        show_etx(self, model->etx);
    else if (model->afm)
        show_afm(self, model->afm);
    else if (model->enc && model->enc->name)
        add_text(self, _("Vector"), model->enc->name);
    else if (tc_session_font(self->session))
        tc_font_facts_add(self->group, tc_session_font(self->session));
}

void tc_file_facts_bind(TcFileFacts *self, TcSession *session)
{
    self->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(refill), self, G_CONNECT_SWAPPED);
    g_signal_connect(self, "map", G_CALLBACK(refill), NULL);
}

static void tc_file_facts_dispose(GObject *object)
{
    g_clear_object(&TC_FILE_FACTS(object)->session);
    G_OBJECT_CLASS(tc_file_facts_parent_class)->dispose(object);
}

static void tc_file_facts_class_init(TcFileFactsClass *class)
{
    G_OBJECT_CLASS(class)->dispose = tc_file_facts_dispose;
}

static void tc_file_facts_init(TcFileFacts *self)
{
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 10, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "inspector");
}
