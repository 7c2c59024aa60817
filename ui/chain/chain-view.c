#include "chain/chain-view.h"

#include "chain/trail-view.h"
#include "fonts/font-bar.h"
#include "inspector/char-facts.h"
#include "preview/line-view.h"
#include "preview/sample-text.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { SPECIMEN_EM = 22 };

struct _TcChainView {
    TcView parent;
    GtkBox *toolbar;
    GtkEditable *switches;
    GtkWidget *scroller;
    TcTrailView *trail;
    GtkWidget *offer;
    GtkLabel *offer_text;
    GtkLabel *verdict;
    GtkBox *specimen_card;
    GtkListBox *facts;
    TcLineView *specimen;
};

G_DEFINE_FINAL_TYPE(TcChainView, tc_chain_view, tc_view_get_type())

static TcFontChoice *choice_of(TcChainView *self)
{
    return tc_session_choice(tc_view_session(TC_VIEW(self)));
}

static void on_switches_changed(TcChainView *self)
{
    const TcFontRequest *request = tc_font_choice_request(choice_of(self));
    g_autofree char *font = request ? tc_request_format(request) : NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(TcFontRequest) switched =
        font ? tc_font_request_parse(font, gtk_editable_get_text(self->switches), &error) : NULL;
    tc_widget_set_style(GTK_WIDGET(self->switches), "error", error != NULL);
    if (switched)
        tc_font_choice_ask(choice_of(self), switched);
}

/* The file that declares the family that was asked for. */
static TcSpan family_file(const TcFontChain *chain)
{
    for (guint index = 0; index < chain->links->len; index++)
        if (g_array_index(chain->links, TcFontLink, index).kind == TC_LINK_FILE)
            return g_array_index(chain->links, TcFontLink, index).span;
    return (TcSpan){0};
}

static void on_add_rule(TcChainView *self)
{
    const TcFontChain *chain = tc_font_choice_chain(choice_of(self));
    gtk_widget_activate_action(GTK_WIDGET(self), "win.add-shape", "(^ayss)",
                               tc_source_address(family_file(chain).source), chain->missing_shape,
                               chain->missing_sizes);
}

static void show_offer(TcChainView *self, const TcFontChain *chain)
{
    const gboolean possible = chain && chain->missing_shape && family_file(chain).source;
    gtk_widget_set_visible(self->offer, possible);
    if (!possible)
        return;
    g_autofree char *text =
        g_strdup_printf(_("The family could declare %s as %s"), chain->missing_shape, chain->missing_sizes);
    tc_label_set(self->offer_text, text);
}

static void show_result(TcChainView *self, const TcFontChoice *choice)
{
    const TcFontChain *chain = tc_font_choice_chain(choice);
    const TcFont *font = tc_font_choice_font(choice);
    const gint32 size = tc_font_choice_size(choice);
    g_autofree char *text = tc_sample_text(choice);
    g_autofree char *loaded_at = chain && chain->size ? tc_points_format(chain->size) : NULL;
    tc_label_set(self->verdict, chain && chain->selected          ? chain->selected->key
                                : font                            ? font->name
                                : tc_font_choice_is_ready(choice) ? _("No font")
                                                                  : _("Loading…"));
    tc_line_view_set(self->specimen, tc_session_shelf(tc_view_session(TC_VIEW(self))),
                     tc_font_choice_set(choice, text, size), (double)SPECIMEN_EM * TC_SP_PER_POINT / size);
    tc_list_box_clear(self->facts);
    tc_list_box_add_text(self->facts, _("Loaded at"), loaded_at);
    if (font)
        tc_font_facts_add(self->facts, font);
    gtk_widget_set_visible(GTK_WIDGET(self->specimen_card), font != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->facts), font != NULL);
}

static void forget(TcView *view)
{
    tc_line_view_set(TC_CHAIN_VIEW(view)->specimen, NULL, NULL, 0);
}

static void refresh(TcView *view)
{
    TcChainView *self = TC_CHAIN_VIEW(view);
    tc_trail_view_show(self->trail, tc_font_choice_trail(choice_of(self)));
    show_offer(self, tc_font_choice_chain(choice_of(self)));
    show_result(self, choice_of(self));
}

static void start(TcView *view)
{
    TcChainView *self = TC_CHAIN_VIEW(view);
    self->specimen = TC_LINE_VIEW(tc_line_view_new(TC_LINE_WRAPPED));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->specimen), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Specimen"), -1);
    gtk_box_append(self->specimen_card, GTK_WIDGET(self->specimen));
    gtk_box_prepend(self->toolbar, tc_font_bar_new(choice_of(self)));
    gtk_widget_set_visible(GTK_WIDGET(self->switches), tc_font_choice_uses_latex(choice_of(self)));
}

static gboolean tc_chain_view_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(TC_CHAIN_VIEW(widget)->scroller);
}

static void tc_chain_view_class_init(TcChainViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    TC_VIEW_CLASS(class)->start = start;
    TC_VIEW_CLASS(class)->forget = forget;
    TC_VIEW_CLASS(class)->refresh = refresh;
    widget_class->grab_focus = tc_chain_view_grab_focus;
    g_type_ensure(tc_trail_view_get_type());
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/chain-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TcChainView, toolbar);
    gtk_widget_class_bind_template_child(widget_class, TcChainView, switches);
    gtk_widget_class_bind_template_child(widget_class, TcChainView, scroller);
    gtk_widget_class_bind_template_child(widget_class, TcChainView, trail);
    gtk_widget_class_bind_template_child(widget_class, TcChainView, offer);
    gtk_widget_class_bind_template_child(widget_class, TcChainView, offer_text);
    gtk_widget_class_bind_template_child(widget_class, TcChainView, verdict);
    gtk_widget_class_bind_template_child(widget_class, TcChainView, specimen_card);
    gtk_widget_class_bind_template_child(widget_class, TcChainView, facts);
    gtk_widget_class_bind_template_callback(widget_class, on_switches_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_add_rule);
}

static void tc_chain_view_init(TcChainView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
