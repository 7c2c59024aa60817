#include "variants/free-report.h"

#include "base/text.h"
#include "edit/diff.h"
#include "glyph/glyph-view.h"
#include "variants/parts.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { MAX_SHOWN_PAIRS = 12, PAIRS_IN_A_ROW = 6 };

static GtkWidget *add_group(GtkWidget *box, const char *title)
{
    GtkWidget *group = tc_box_add(box, gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
    tc_box_add(group, tc_label_new(title, "heading"));
    return group;
}

static void show_users(GtkWidget *box, const TcFreeing *freeing)
{
    GtkWidget *group = add_group(box, _("Commands That Use the Slot"));
    if (freeing->users->len == 0) {
        tc_box_add(group,
                   tc_label_new(freeing->family ? _("None, so only the encoding changes.")
                                                : _("Choose the family to find out. Without it, a command "
                                                    "for the old glyph will give the ligature."),
                                "dim-label"));
        return;
    }
    GtkWidget *list =
        tc_box_add(group, g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "css-classes",
                                       (const char *[]){"boxed-list", NULL}, NULL));
    tc_widget_name_for_readers(list, _("Commands That Use the Slot"));
    for (guint index = 0; index < freeing->users->len; index++) {
        const TcSlotUser *user = &g_array_index(freeing->users, TcSlotUser, index);
        tc_list_box_add_text(GTK_LIST_BOX(list), user->usage, user->effect);
    }
}

static GtkWidget *pair_new(const TcSession *session, const TcLostPair *pair)
{
    GtkWidget *tile = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    g_autofree char *amount = g_strdup_printf("%+d", pair->amount);
    g_autofree char *names =
        g_strjoin(" ", pair->left, pair->next, pair->result ? pair->result : amount, NULL);
    g_autofree char *description = tc_text_for_people(names);
    tc_box_add(tile, tc_glyph_view_new(tc_session_glyph(session, pair->left)));
    tc_box_add(tile, tc_glyph_view_new(tc_session_glyph(session, pair->next)));
    tc_box_add(tile, tc_short_label_new(pair->result ? "→" : amount, "caption"));
    if (pair->result)
        tc_box_add(tile, tc_glyph_view_new(tc_session_glyph(session, pair->result)));
    GtkWidget *child = g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", tile, "focusable", FALSE, NULL);
    tc_widget_describe(child, description);
    return child;
}

static void add_pairs(GtkWidget *group, const TcSession *session, const GArray *pairs, const char *words)
{
    if (pairs->len == 0)
        return;
    tc_box_add(group, tc_label_new(words, NULL));
    GtkWidget *tiles = tc_box_add(group, g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                                      "max-children-per-line", PAIRS_IN_A_ROW, "homogeneous",
                                                      TRUE, "row-spacing", 4, "column-spacing", 4, NULL));
    for (guint index = 0; index < MIN(pairs->len, MAX_SHOWN_PAIRS); index++)
        gtk_flow_box_append(GTK_FLOW_BOX(tiles), pair_new(session, &g_array_index(pairs, TcLostPair, index)));
}

static void show_cost(GtkWidget *box, const TcSession *session, const TcFreeing *freeing)
{
    const guint kerns = freeing->kerns->len;
    const guint ligatures = freeing->ligatures->len;
    if (!freeing->cost && kerns + ligatures == 0)
        return;
    GtkWidget *group = add_group(box, _("What It Costs"));
    g_autofree char *of_kerns =
        g_strdup_printf(ngettext("The font loses %u kern.", "The font loses %u kerns.", kerns), kerns);
    g_autofree char *of_ligatures = g_strdup_printf(
        ngettext("The font loses %u ligature.", "The font loses %u ligatures.", ligatures), ligatures);
    if (freeing->cost)
        tc_box_add(group, tc_label_new(freeing->cost, NULL));
    add_pairs(group, session, freeing->kerns, of_kerns);
    add_pairs(group, session, freeing->ligatures, of_ligatures);
}

static void show_changes(GtkWidget *box, const TcFreeing *freeing)
{
    GtkWidget *group = freeing->files->len > 0 ? add_group(box, _("What Changes")) : NULL;
    for (guint index = 0; index < freeing->files->len; index++) {
        const TcFileEdit *file = &g_array_index(freeing->files, TcFileEdit, index);
        g_autofree char *base = g_path_get_basename(file->before->source->name);
        g_autofree char *name = tc_text_for_people(base);
        g_autofree char *diff = tc_diff_unified(file->before->source, file->edit->result->source);
        GtkWidget *lines = tc_label_new("", "diff");
        gtk_label_set_text(GTK_LABEL(lines), g_strchomp(diff));
        GtkWidget *expander = g_object_new(GTK_TYPE_EXPANDER, "label", name, "child", lines, NULL);
        gtk_accessible_update_property(GTK_ACCESSIBLE(expander), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
        tc_box_add(group, expander);
    }
}

void tc_free_report_show(GtkWidget *box, const TcSession *session, const TcFreeing *freeing)
{
    tc_box_clear(GTK_BOX(box));
    for (guint index = 0; index < tc_diagnostics_length(freeing->diagnostics); index++)
        tc_box_add(box, tc_note_new(tc_diagnostics_get(freeing->diagnostics, index)));
    show_users(box, freeing);
    show_cost(box, session, freeing);
    show_changes(box, freeing);
}
