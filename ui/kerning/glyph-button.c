#include "kerning/glyph-button.h"

#include "glyph/glyph-view.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcGlyphButton {
    GtkBox parent;
    TcPairs *pairs;
    char *title;
    char *in_file; /* an index would not outlast the table */
    GtkMenuButton *button;
    GtkWidget *face;
    /* These two are NULL until the grid is first opened. */
    GtkEditable *search;
    GtkStringList *listed;
};

G_DEFINE_FINAL_TYPE(TcGlyphButton, tc_glyph_button, GTK_TYPE_BOX)

static guint picked_signal;

static GtkWidget *new_tile(GtkOrientation orientation)
{
    GtkWidget *tile = gtk_box_new(orientation, 0);
    gtk_box_append(GTK_BOX(tile), tc_glyph_view_new((TcGlyph){0}));
    gtk_box_append(GTK_BOX(tile),
                   g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars",
                                orientation == GTK_ORIENTATION_VERTICAL ? 1 : 7, "hexpand", TRUE, NULL));
    return tile;
}

static const char *fill_tile(const TcGlyphButton *self, GtkWidget *tile, guint glyph)
{
    const gboolean known = glyph != TC_KERN_NONE;
    const char *name = known ? self->pairs->table->glyphs[glyph].name : _("Pick…");
    tc_glyph_view_set(TC_GLYPH_VIEW(gtk_widget_get_first_child(tile)),
                      known ? *tc_pairs_glyph(self->pairs, glyph) : (TcGlyph){0}, FALSE);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(tile)), name);
    return name;
}

guint tc_glyph_button_get(const TcGlyphButton *self)
{
    return self->in_file ? tc_kern_table_glyph(self->pairs->table, self->in_file) : TC_KERN_NONE;
}

static void show_glyph(TcGlyphButton *self)
{
    g_autofree char *text =
        g_strdup_printf("%s: %s", self->title, fill_tile(self, self->face, tc_glyph_button_get(self)));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->button), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
}

void tc_glyph_button_set(TcGlyphButton *self, guint glyph)
{
    g_free(self->in_file);
    self->in_file = glyph == TC_KERN_NONE ? NULL : g_strdup(self->pairs->table->glyphs[glyph].in_file);
    show_glyph(self);
}

/* What fits exactly comes first, and then the names that start so. */
static void list_glyphs(TcGlyphButton *self)
{
    const TcKernTable *table = self->pairs->table;
    const char *query = gtk_editable_get_text(self->search);
    g_autofree guint8 *fits = tc_kern_table_match(table, query);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (int pass = 0; pass < 3; pass++) {
        for (guint glyph = 0; glyph < table->glyph_count; glyph++) {
            const char *name = table->glyphs[glyph].name;
            const int rank = g_str_equal(name, query)        ? 0
                             : fits[glyph]                   ? 1
                             : g_str_has_prefix(name, query) ? 2
                                                             : -1;
            if (rank == pass)
                g_ptr_array_add(names, (gpointer)table->glyphs[glyph].in_file);
        }
    }
    tc_string_list_update(self->listed, names, names->len);
}

static void on_activated(TcGlyphButton *self, guint position)
{
    const char *in_file = gtk_string_list_get_string(self->listed, position);
    if (!in_file)
        return;
    tc_glyph_button_set(self, tc_kern_table_glyph(self->pairs->table, in_file));
    gtk_menu_button_popdown(self->button);
    g_signal_emit(self, picked_signal, 0);
}

static void on_search_activated(TcGlyphButton *self)
{
    on_activated(self, 0);
}

static void set_up_tile(TcGlyphButton *self, GtkListItem *item)
{
    gtk_list_item_set_child(item, new_tile(GTK_ORIENTATION_VERTICAL));
}

static void bind_tile(TcGlyphButton *self, GtkListItem *item)
{
    GtkWidget *tile = gtk_list_item_get_child(item);
    const char *in_file = gtk_string_object_get_string(gtk_list_item_get_item(item));
    const char *name = fill_tile(self, tile, tc_kern_table_glyph(self->pairs->table, in_file));
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(tile)), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   name, -1);
}

static void make_popover(TcGlyphButton *self)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new();
    GtkBuilderScope *scope = gtk_builder_get_scope(builder);
    gtk_builder_cscope_add_callback_symbols(
        GTK_BUILDER_CSCOPE(scope), "list_glyphs", G_CALLBACK(list_glyphs), "on_activated", on_activated,
        "on_search_activated", on_search_activated, "set_up_tile", set_up_tile, "bind_tile", bind_tile, NULL);
    gtk_builder_set_current_object(builder, G_OBJECT(self));
    gtk_builder_add_from_resource(builder, TC_RESOURCES "/ui/kerning-glyphs.ui", NULL);
    self->search = GTK_EDITABLE(gtk_builder_get_object(builder, "search"));
    self->listed = GTK_STRING_LIST(gtk_builder_get_object(builder, "listed"));
    gtk_label_set_text(GTK_LABEL(gtk_builder_get_object(builder, "title")), self->title);
    gtk_menu_button_set_popover(self->button, GTK_WIDGET(gtk_builder_get_object(builder, "popover")));
    g_signal_connect_swapped(self->search, "stop-search", G_CALLBACK(gtk_menu_button_popdown), self->button);
}

static void prepare_popover(GtkMenuButton *button, gpointer data)
{
    TcGlyphButton *self = data;
    if (!self->search)
        make_popover(self);
    gtk_editable_set_text(self->search, "");
    list_glyphs(self);
}

void tc_glyph_button_open(TcGlyphButton *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->button));
    gtk_menu_button_popup(self->button);
}

/* The tiles hold glyphs that are now void. */
static void on_pairs_changed(TcGlyphButton *self, TcPairsChange change)
{
    if (change != TC_PAIRS_TABLE)
        return;
    show_glyph(self);
    if (!self->search)
        return;
    gtk_string_list_splice(self->listed, 0, g_list_model_get_n_items(G_LIST_MODEL(self->listed)), NULL);
    if (gtk_widget_get_mapped(GTK_WIDGET(self->search)))
        list_glyphs(self);
}

void tc_glyph_button_bind(TcGlyphButton *self, TcPairs *pairs, const char *title)
{
    self->pairs = g_object_ref(pairs);
    self->title = g_strdup(title);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->button), title);
    tc_pairs_watch(pairs, G_CALLBACK(on_pairs_changed), GTK_WIDGET(self));
}

static void tc_glyph_button_finalize(GObject *object)
{
    TcGlyphButton *self = TC_GLYPH_BUTTON(object);
    g_clear_object(&self->pairs);
    g_free(self->title);
    g_free(self->in_file);
    G_OBJECT_CLASS(tc_glyph_button_parent_class)->finalize(object);
}

static void tc_glyph_button_class_init(TcGlyphButtonClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_glyph_button_finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "glyphbutton");
    picked_signal = g_signal_new("picked", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void tc_glyph_button_init(TcGlyphButton *self)
{
    self->face = new_tile(GTK_ORIENTATION_HORIZONTAL);
    self->button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", self->face, "always-show-arrow", TRUE,
                                "hexpand", TRUE, NULL);
    gtk_menu_button_set_create_popup_func(self->button, prepare_popover, self, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->button));
}
