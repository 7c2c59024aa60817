#include "enctex/parts.h"

#include "base/text.h"
#include "fonts/font-bar.h"
#include "forms.h"
#include "state/query.h"
#include "widgets.h"
#include "window/tab.h"

#include <glib/gi18n.h>

enum { SPACING = 6, PANEL_SPACING = 10, JOURNEY_LINES = 3 };

GtkBox *tc_add_box(GtkBox *box, GtkOrientation orientation, const char *style)
{
    GtkWidget *child = gtk_box_new(orientation, SPACING);
    if (style)
        gtk_widget_add_css_class(child, style);
    gtk_box_append(box, child);
    return GTK_BOX(child);
}

GtkLabel *tc_add_caption(GtkBox *box, const char *text, const char *style)
{
    GtkWidget *label = tc_label_new(text, style);
    gtk_widget_add_css_class(label, "caption");
    g_object_set(label, "max-width-chars", 1, "hexpand", TRUE, NULL);
    gtk_box_append(box, label);
    return GTK_LABEL(label);
}

GtkLabel *tc_add_complaint(GtkBox *box)
{
    GtkLabel *label = tc_add_caption(box, "", "error");
    g_object_set(label, "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT, "visible", FALSE, NULL);
    return label;
}

GtkWidget *tc_add_button(GtkBox *box, const char *label, GCallback clicked, gpointer owner)
{
    GtkWidget *button = gtk_button_new_with_label(label);
    gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), PANGO_ELLIPSIZE_END);
    g_signal_connect_swapped(button, "clicked", clicked, owner);
    gtk_box_append(box, button);
    return button;
}

GtkListBox *tc_add_facts(GtkBox *box)
{
    GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
    gtk_widget_add_css_class(list, "boxed-list");
    gtk_box_append(box, list);
    return GTK_LIST_BOX(list);
}

void tc_add_verdict(GtkBox *box, gboolean good, const char *message)
{
    GtkBox *row = tc_add_box(box, GTK_ORIENTATION_HORIZONTAL, NULL);
    GtkWidget *icon =
        good ? gtk_image_new_from_icon_name("object-select-symbolic") : tc_severity_icon_new(TC_WARNING);
    g_autofree char *sentence = tc_sentence(message);
    if (good) {
        gtk_widget_add_css_class(icon, "success");
        tc_widget_describe(icon, _("No problem"));
    }
    gtk_box_append(tc_add_box(row, GTK_ORIENTATION_VERTICAL, NULL), icon);
    tc_add_caption(row, sentence, NULL);
}

TcTableFrame tc_table_frame_new(TcView *view)
{
    TcTableFrame frame = {.main = tc_add_box(GTK_BOX(view), GTK_ORIENTATION_VERTICAL, NULL)};
    gtk_widget_add_css_class(GTK_WIDGET(view), "byte-table");
    g_object_set(frame.main, "hexpand", TRUE, "spacing", 0, NULL);
    frame.toolbar = tc_add_box(frame.main, GTK_ORIENTATION_HORIZONTAL, "toolbar");
    GtkWidget *bar = tc_font_bar_new(tc_table_font(tc_view_session(view)));
    gtk_widget_set_hexpand(bar, TRUE);
    gtk_box_set_spacing(frame.toolbar, 0);
    gtk_box_append(frame.toolbar, bar);

    GtkBox *side = tc_add_box(GTK_BOX(view), GTK_ORIENTATION_VERTICAL, "side-panel");
    g_object_set(side, "hexpand", FALSE, "spacing", 0, NULL);
    frame.title =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1,
                     "css-classes", (const char *[]){"heading", "panel-heading", NULL}, NULL);
    gtk_box_append(side, GTK_WIDGET(frame.title));
    frame.panel = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, PANEL_SPACING));
    gtk_widget_add_css_class(GTK_WIDGET(frame.panel), "inspector");
    GtkWidget *viewport =
        g_object_new(GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", frame.panel, NULL);
    gtk_box_append(side, g_object_new(GTK_TYPE_SCROLLED_WINDOW, "vexpand", TRUE, "hscrollbar-policy",
                                      GTK_POLICY_NEVER, "child", viewport, NULL));
    return frame;
}

static GtkLabel *add_centred(GtkBox *box, const char *text, const char *style)
{
    GtkLabel *label = tc_add_caption(box, text, style);
    g_object_set(label, "xalign", 0.5F, "justify", GTK_JUSTIFY_CENTER, "lines", JOURNEY_LINES, "ellipsize",
                 PANGO_ELLIPSIZE_END, NULL);
    return label;
}

static GtkLabel *add_end(GtkBox *row, const char *heading)
{
    GtkBox *column = tc_add_box(row, GTK_ORIENTATION_VERTICAL, "end");
    g_object_set(column, "valign", GTK_ALIGN_CENTER, "spacing", 0, "hexpand", FALSE, NULL);
    add_centred(column, heading, "dim-label");
    return add_centred(column, "", "monospace");
}

static void add_arrow(GtkBox *row)
{
    gtk_box_append(row, g_object_new(GTK_TYPE_LABEL, "label", "›", "accessible-role",
                                     GTK_ACCESSIBLE_ROLE_PRESENTATION, "css-classes",
                                     (const char *[]){"dim-label", NULL}, NULL));
}

TcJourney tc_journey_new(TcSession *session, GtkBox *box)
{
    GtkBox *card = tc_add_box(box, GTK_ORIENTATION_VERTICAL, "card");
    GtkBox *row = tc_add_box(card, GTK_ORIENTATION_HORIZONTAL, NULL);
    TcJourney journey = {.session = session, .card = GTK_WIDGET(card)};
    gtk_widget_add_css_class(journey.card, "journey");
    gtk_box_set_spacing(row, 0);
    journey.read = add_end(row, _("Read from"));
    add_arrow(row);
    journey.picture = TC_TOKEN_PICTURE(tc_token_picture_new(session));
    gtk_widget_set_hexpand(GTK_WIDGET(journey.picture), TRUE);
    gtk_box_append(row, GTK_WIDGET(journey.picture));
    add_arrow(row);
    journey.written = add_end(row, _("Written as"));
    journey.name = add_centred(card, "", "numeric");
    return journey;
}

static char *name_token(TcSession *session, const TcTableToken *token)
{
    g_autofree char *spelled = tc_token_for_people(session, token);
    const char *glyph = tc_table_font_name(tc_table_font(session), tc_token_code(token));
    if (!tc_table_token_is_character(token))
        return g_steal_pointer(&spelled);
    return glyph ? g_strdup_printf(_("Code %s, %s"), spelled, glyph) : g_strdup_printf(_("Code %s"), spelled);
}

void tc_journey_show(const TcJourney *journey, const char *read, const TcTableToken *token,
                     const char *stand_in, const char *written)
{
    g_autofree char *name = name_token(journey->session, token);
    tc_label_set(journey->read, read && *read ? read : "—");
    tc_label_set(journey->written, written && *written ? written : "—");
    tc_label_set(journey->name, name);
    tc_token_picture_set(journey->picture, tc_token_code(token),
                         !tc_table_token_is_character(token) && !stand_in ? "\\" : stand_in);
}

char *tc_token_for_people(const TcSession *session, const TcTableToken *token)
{
    if (token->name)
        return tc_text_for_people(token->name);
    g_autofree char *code = tc_slot_format(token->code, tc_form_number_base(session));
    return token->active ? g_strdup_printf(_("active %s"), code) : g_steal_pointer(&code);
}

int tc_token_code(const TcTableToken *token)
{
    return tc_table_token_is_character(token) ? token->code : -1;
}

static void on_edited(GObject *document, GAsyncResult *result, gpointer label)
{
    g_autoptr(GtkLabel) complaint = label;
    g_autoptr(TcEdit) edit = tc_document_edit_finish(TC_DOCUMENT(document), result);
    GtkWidget *view = gtk_widget_get_ancestor(GTK_WIDGET(complaint), tc_view_get_type());
    if (!view || tc_diagnostics_length(edit->diagnostics) == 0)
        return;
    const TcDiagnostic *notice = tc_diagnostics_get(edit->diagnostics, 0);
    if (!edit->result)
        tc_form_complain(complaint, notice->message);
    g_signal_emit_by_name(tc_view_session(TC_VIEW(view)), "notice", notice);
}

void tc_table_edit(TcSession *session, const TcIntent *intents, guint count, GtkLabel *complaint)
{
    const char *fault = NULL;
    for (guint index = 0; index < count && !fault; index++)
        fault = tc_edit_check(tc_session_kind(session), &intents[index]);
    tc_form_complain(complaint, fault);
    if (!fault)
        tc_document_edit_async(tc_session_document(session), intents, count, FALSE, on_edited,
                               g_object_ref(complaint));
}

TcSpan tc_table_cursor(const TcSession *session)
{
    const TcSpan span = tc_session_selected_span(session);
    return span.start == span.end ? span : (TcSpan){0};
}

TcView *tc_table_show_view(GtkWidget *from, const char *name)
{
    TcTab *tab = TC_TAB(gtk_widget_get_ancestor(from, tc_tab_get_type()));
    tc_tab_show_named_view(tab, name);
    return tc_tab_view(tab);
}
