#include "family/member-row.h"

#include "font/shaping.h"
#include "forms.h"
#include "preview/line-view.h"
#include "proof/proof.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { SPECIMEN_EM = 24 };

struct _TcMemberRow {
    GtkListBoxRow parent;
    TcMember *member;
    TcProof *proof;
    TcLineView *specimen;
    GtkBox *specimen_holder;
    GtkWidget *style;
    GtkLabel *name, *code, *complaint;
    GtkDropDown *weight, *width, *posture;
    GtkCheckButton *small_caps;
};

G_DEFINE_FINAL_TYPE(TcMemberRow, tc_member_row, GTK_TYPE_LIST_BOX_ROW)

static void show_code(TcMemberRow *self)
{
    g_autofree char *series = tc_style_series(self->member->style);
    g_autofree char *code = g_strconcat(series, "/", tc_style_shape(self->member->style), NULL);
    gtk_label_set_text(self->code, self->member->metrics ? code : "");
}

static void on_style_changed(TcMemberRow *self)
{
    if (!self->member)
        return;
    self->member->style =
        (TcStyle){gtk_drop_down_get_selected(self->weight), gtk_drop_down_get_selected(self->width),
                  gtk_drop_down_get_selected(self->posture), gtk_check_button_get_active(self->small_caps)};
    show_code(self);
    g_signal_emit_by_name(self, "changed");
}

static void on_remove(TcMemberRow *self)
{
    g_signal_emit_by_name(self, "removed");
}

static void show_specimen(TcMemberRow *self, TcShelf *shelf)
{
    static const char words[] = "Hamburgefonts office AVATAR 1984";
    const TcMember *member = self->member;
    int slots[sizeof words - 1];
    for (gsize index = 0; index < G_N_ELEMENTS(slots); index++)
        slots[index] = words[index] == ' ' ? TC_WORD_BOUNDARY : words[index];
    self->proof = tc_proof_from_afm(member->font_name, member->metrics->afm, member->outlines->path, shelf);
    self->specimen = TC_LINE_VIEW(tc_line_view_new(TC_LINE_CLIPPED));
    tc_line_view_set(self->specimen, shelf,
                     tc_line_from_slots(tc_shelf_fonts(shelf), &self->proof->font,
                                        SPECIMEN_EM * TC_SP_PER_POINT, slots, G_N_ELEMENTS(slots)),
                     1);
    gtk_box_append(self->specimen_holder, GTK_WIDGET(self->specimen));
}

GtkWidget *tc_member_row_new(TcMember *member, TcShelf *shelf)
{
    TcMemberRow *self = g_object_new(tc_member_row_get_type(), NULL);
    g_autofree char *files =
        g_strjoin("\n", member->metrics ? member->metrics->source->name : member->outlines->name,
                  member->metrics && member->outlines ? member->outlines->name : NULL, NULL);
    gtk_drop_down_set_selected(self->weight, member->style.weight);
    gtk_drop_down_set_selected(self->width, member->style.width);
    gtk_drop_down_set_selected(self->posture, member->style.posture);
    gtk_check_button_set_active(self->small_caps, member->style.small_caps);
    self->member = member;
    tc_label_set(self->name, member->font_name);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->name), files);
    gtk_accessible_update_relation(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_RELATION_LABELLED_BY, self->name,
                                   NULL, -1);
    gtk_widget_set_visible(self->style, member->metrics != NULL);
    show_code(self);
    if (member->metrics && member->outlines)
        show_specimen(self, shelf);
    return GTK_WIDGET(self);
}

void tc_member_row_complain(TcMemberRow *self, const char *problem)
{
    tc_form_complain(self->complaint, problem);
}

static void tc_member_row_dispose(GObject *object)
{
    TcMemberRow *self = TC_MEMBER_ROW(object);
    self->member = NULL;
    if (self->proof)
        tc_line_view_set(self->specimen, NULL, NULL, 0);
    g_clear_pointer(&self->proof, tc_proof_free);
    G_OBJECT_CLASS(tc_member_row_parent_class)->dispose(object);
}

static void tc_member_row_class_init(TcMemberRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_member_row_dispose;
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("removed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/member-row.ui");
    gtk_widget_class_bind_template_child(widget_class, TcMemberRow, specimen_holder);
    gtk_widget_class_bind_template_child(widget_class, TcMemberRow, style);
    gtk_widget_class_bind_template_child(widget_class, TcMemberRow, name);
    gtk_widget_class_bind_template_child(widget_class, TcMemberRow, code);
    gtk_widget_class_bind_template_child(widget_class, TcMemberRow, complaint);
    gtk_widget_class_bind_template_child(widget_class, TcMemberRow, weight);
    gtk_widget_class_bind_template_child(widget_class, TcMemberRow, width);
    gtk_widget_class_bind_template_child(widget_class, TcMemberRow, posture);
    gtk_widget_class_bind_template_child(widget_class, TcMemberRow, small_caps);
    gtk_widget_class_bind_template_callback(widget_class, on_style_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
}

static void tc_member_row_init(TcMemberRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
