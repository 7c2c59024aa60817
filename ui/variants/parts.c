#include "variants/parts.h"

#include "base/text.h"
#include "view.h"
#include "widgets.h"

typedef struct {
    GWeakRef session, owner;
    TcRefused refused;
} Errand;

static void on_edited(GObject *document, GAsyncResult *result, gpointer data)
{
    g_autofree Errand *errand = data;
    g_autoptr(TcEdit) edit = tc_document_edit_finish(TC_DOCUMENT(document), result);
    g_autoptr(TcSession) session = g_weak_ref_get(&errand->session);
    g_autoptr(GtkWidget) owner = g_weak_ref_get(&errand->owner);
    g_weak_ref_clear(&errand->session);
    g_weak_ref_clear(&errand->owner);
    if (!session || tc_diagnostics_length(edit->diagnostics) == 0)
        return;
    const TcDiagnostic *first = tc_diagnostics_get(edit->diagnostics, 0);
    g_signal_emit_by_name(session, "notice", first);
    if (owner && errand->refused && !edit->result)
        errand->refused(owner, first->message);
}

void tc_variants_edit(GtkWidget *owner, const TcIntent *intents, guint count, TcRefused refused)
{
    TcSession *session = tc_view_session(TC_VIEW(gtk_widget_get_ancestor(owner, tc_view_get_type())));
    Errand *errand = g_new(Errand, 1);
    g_weak_ref_init(&errand->session, session);
    g_weak_ref_init(&errand->owner, owner);
    errand->refused = refused;
    tc_document_edit_async(tc_session_document(session), intents, count, FALSE, on_edited, errand);
}

GtkWidget *tc_box_add(GtkWidget *box, GtkWidget *child)
{
    gtk_box_append(GTK_BOX(box), child);
    return child;
}

GtkWidget *tc_note_new(const TcDiagnostic *diagnostic)
{
    g_autofree char *sentence = tc_sentence(diagnostic->message);
    GtkWidget *note = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_widget_add_css_class(note, "remark");
    tc_box_add(note, tc_severity_icon_new(diagnostic->severity));
    g_object_set(tc_box_add(note, tc_label_new(sentence, NULL)), "hexpand", TRUE, "width-chars", 24,
                 "max-width-chars", 24, NULL);
    return note;
}

static void on_fix(GtkWidget *button, gconstpointer data)
{
    const TcFinding *finding = data;
    /* The button goes with its warning, and must not take the focus along. */
    gtk_widget_grab_focus(gtk_widget_get_ancestor(button, tc_view_get_type()));
    tc_variants_edit(button, finding->fix, finding->fix_length, NULL);
}

GtkWidget *tc_note_new_for_finding(const TcFinding *finding)
{
    GtkWidget *note = tc_note_new(&finding->diagnostic);
    GtkWidget *actions = tc_box_add(note, g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                                       "valign", GTK_ALIGN_CENTER, NULL));
    if (finding->fix_title)
        g_signal_connect(tc_box_add(actions, gtk_button_new_with_label(finding->fix_title)), "clicked",
                         G_CALLBACK(on_fix), (gpointer)finding);
    gtk_widget_set_halign(tc_box_add(actions, tc_link_new(finding->diagnostic.span)), GTK_ALIGN_END);
    return note;
}

GtkWidget *tc_short_label_new(const char *bytes, const char *style)
{
    GtkWidget *label = tc_label_new(bytes, style);
    g_object_set(label, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    return label;
}

gboolean tc_widget_holds_focus(GtkWidget *widget)
{
    GtkRoot *root = gtk_widget_get_root(widget);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    return focus && gtk_widget_is_ancestor(focus, widget);
}

void tc_widget_name_for_readers(GtkWidget *widget, const char *bytes)
{
    g_autofree char *name = tc_text_for_people(bytes);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void tc_drop_down_offer(GtkDropDown *drop_down, const GPtrArray *choices, const char *chosen)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    guint selected = 0;
    for (guint index = 0; index < choices->len; index++) {
        g_ptr_array_add(texts, tc_text_for_people(g_ptr_array_index(choices, index)));
        selected = g_strcmp0(g_ptr_array_index(choices, index), chosen) == 0 ? index : selected;
    }
    tc_string_list_update(GTK_STRING_LIST(gtk_drop_down_get_model(drop_down)), texts, texts->len);
    gtk_drop_down_set_selected(drop_down, selected);
}

const char *tc_drop_down_text(GtkDropDown *drop_down)
{
    GtkStringObject *item = gtk_drop_down_get_selected_item(drop_down);
    return item ? gtk_string_object_get_string(item) : NULL;
}
