#include "variants/probes.h"

#include "variants/parts.h"
#include "widgets.h"

#include <glib/gi18n.h>

/* A search that loops has thousands. */
enum { MAX_SHOWN_PROBES = 40 };

static void add_row(GtkListBox *list, GtkWidget *child)
{
    gtk_list_box_append(list, g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", child, "activatable", FALSE,
                                           "focusable", FALSE, NULL));
}

static void add_probe(GtkListBox *list, const TcVariantProbe *probe)
{
    g_autofree char *number = g_strdup_printf("%u", probe->block + 1);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_widget_set_valign(tc_box_add(row, tc_label_new(number, "dim-label")), GTK_ALIGN_START);
    GtkWidget *words = tc_box_add(
        row, g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL));
    GtkWidget *icon = tc_box_add(row, gtk_image_new_from_icon_name(probe->defined ? "object-select-symbolic"
                                                                                  : "window-close-symbolic"));
    gtk_widget_add_css_class(row, probe->defined ? "hit" : "miss");
    tc_widget_describe(icon, probe->defined ? _("Found") : _("Not defined"));
    gtk_label_set_max_width_chars(GTK_LABEL(tc_box_add(words, tc_label_new(probe->name, "prefix"))), 1);
    if (probe->defined)
        gtk_label_set_max_width_chars(GTK_LABEL(tc_box_add(words, tc_label_new(probe->remark, NULL))), 1);
    if (probe->defined && tc_span_is_in_text(probe->site))
        tc_box_add(words, tc_link_new(probe->site));
    add_row(list, row);
}

static void add_remark(GtkListBox *list, const char *text)
{
    GtkWidget *label = tc_label_new(text, "dim-label");
    gtk_label_set_max_width_chars(GTK_LABEL(label), 1);
    add_row(list, label);
}

static void add_probes(GtkListBox *list, const GArray *probes)
{
    for (guint index = 0, round = 0; index < MIN(probes->len, MAX_SHOWN_PROBES); index++) {
        const TcVariantProbe *probe = &g_array_index(probes, TcVariantProbe, index);
        if (probe->round != round)
            add_remark(list, probe->resumed ? _("The search goes on:") : _("A new search begins:"));
        round = probe->round;
        add_probe(list, probe);
    }
    if (probes->len == 0)
        add_remark(list, _("This is not variable, so nothing is searched for."));
    if (probes->len > MAX_SHOWN_PROBES) {
        const guint rest = probes->len - MAX_SHOWN_PROBES;
        g_autofree char *text =
            g_strdup_printf(ngettext("%u more name is tried.", "%u more names are tried.", rest), rest);
        add_remark(list, text);
    }
}

void tc_probes_list(GtkListBox *list, const TcVariantSearch *search)
{
    tc_list_box_clear(list);
    if (search)
        add_probes(list, search->probes);
    if (search && search->again) {
        add_remark(list, _("From the second use on:"));
        add_probes(list, search->again->probes);
    }
}
