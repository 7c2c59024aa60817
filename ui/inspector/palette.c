#include "inspector/palette.h"

#include "state/query.h"
#include "widgets.h"

#include <glib/gi18n.h>

struct _TcPalette {
    GtkBox parent;
    TcSession *session;
    const TcSpecimen *listed; /* the font that `names` came from */
    GtkEditable *search;
    GtkLabel *summary;
    GtkStringList *names;
};

G_DEFINE_FINAL_TYPE(TcPalette, tc_palette, GTK_TYPE_BOX)

static GPtrArray *list_unencoded(const TcPalette *self)
{
    const TcSpecimen *specimen = tc_session_specimen(self->session);
    const GPtrArray *all = tc_specimen_names(specimen);
    const char *query = gtk_editable_get_text(self->search);
    g_autoptr(GHashTable) encoded = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) names = g_ptr_array_new();

    for (int number = 0; number < TC_SLOT_COUNT; number++)
        if (tc_session_slot(self->session, number)->slot.glyph)
            g_hash_table_add(encoded, (gpointer)tc_session_slot(self->session, number)->slot.glyph);
    for (guint index = 0; index < all->len; index++)
        if (!g_hash_table_contains(encoded, g_ptr_array_index(all, index)))
            g_ptr_array_add(names, g_ptr_array_index(all, index));
    return tc_query_glyphs(self->session, query, names);
}

static void refill(TcPalette *self)
{
    /* Out of sight it waits, and catches up before it is drawn again. */
    const TcSpecimen *specimen =
        gtk_widget_get_mapped(GTK_WIDGET(self)) ? tc_session_specimen(self->session) : NULL;
    if (!specimen && !self->listed)
        return;
    g_autoptr(GPtrArray) names = specimen ? list_unencoded(self) : g_ptr_array_new();
    if (specimen != self->listed)
        tc_string_list_update(self->names, names, 0);
    tc_string_list_update(self->names, names, names->len);
    self->listed = specimen;

    g_autofree char *text = g_strdup_printf(
        tc_session_can(self->session, TC_EDIT_SET_GLYPH)
            ? ngettext("%u glyph is in no slot. Drag it onto one, or press Enter.",
                       "%u glyphs are in no slot. Drag one onto the grid, or press Enter.", names->len)
            : ngettext("%u glyph is in no slot.", "%u glyphs are in no slot.", names->len),
        names->len);
    gtk_label_set_text(self->summary, text);
}

static void on_activated(TcPalette *self, guint position)
{
    g_autofree char *name = g_strdup(gtk_string_list_get_string(self->names, position));
    if (name && tc_session_can(self->session, TC_EDIT_SET_GLYPH))
        tc_session_edit(self->session,
                        &(TcIntent){TC_EDIT_SET_GLYPH, tc_session_selection(self->session), .glyph = name});
}

static void on_search_activated(TcPalette *self)
{
    if (*gtk_editable_get_text(self->search))
        on_activated(self, 0);
}

static GdkContentProvider *on_drag_prepare(GtkDragSource *source, double x, double y, GtkListItem *item)
{
    GtkWidget *tile = gtk_list_item_get_child(item);
    const TcPalette *self = TC_PALETTE(gtk_widget_get_ancestor(tile, tc_palette_get_type()));
    GtkStringObject *name = gtk_list_item_get_item(item);
    const TcGlyph glyph = tc_session_glyph(self->session, gtk_string_object_get_string(name));
    tc_paint_drag_icon(tile, source, &glyph);
    return gdk_content_provider_new_typed(GTK_TYPE_STRING_OBJECT, name);
}

static void set_up_tile(TcPalette *self, GtkListItem *item)
{
    GtkWidget *tile = tc_glyph_tile_new();
    gtk_list_item_set_child(item, tile);

    GtkDragSource *source = gtk_drag_source_new();
    gtk_drag_source_set_actions(source, GDK_ACTION_MOVE);
    g_signal_connect(source, "prepare", G_CALLBACK(on_drag_prepare), item);
    gtk_widget_add_controller(tile, GTK_EVENT_CONTROLLER(source));
}

static void bind_tile(TcPalette *self, GtkListItem *item)
{
    const char *name = gtk_string_object_get_string(gtk_list_item_get_item(item));
    GtkWidget *tile = gtk_list_item_get_child(item);
    GtkLabel *label = GTK_LABEL(gtk_widget_get_last_child(tile));
    tc_glyph_view_set(TC_GLYPH_VIEW(gtk_widget_get_first_child(tile)), tc_session_glyph(self->session, name),
                      FALSE);
    tc_label_set(label, name);
    g_object_set(tile, "tooltip-text", gtk_label_get_text(label), NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(tile)), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   gtk_label_get_text(label), -1);
}

void tc_palette_bind(TcPalette *self, TcSession *session)
{
    self->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(refill), self, G_CONNECT_SWAPPED);
}

static gboolean tc_palette_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TC_PALETTE(widget)->search));
}

static void tc_palette_dispose(GObject *object)
{
    g_clear_object(&TC_PALETTE(object)->session);
    G_OBJECT_CLASS(tc_palette_parent_class)->dispose(object);
}

static void tc_palette_class_init(TcPaletteClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_palette_dispose;
    widget_class->grab_focus = tc_palette_grab_focus;
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/palette.ui");
    gtk_widget_class_bind_template_child(widget_class, TcPalette, search);
    gtk_widget_class_bind_template_child(widget_class, TcPalette, summary);
    gtk_widget_class_bind_template_child(widget_class, TcPalette, names);
    gtk_widget_class_bind_template_callback(widget_class, refill);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
    gtk_widget_class_bind_template_callback(widget_class, set_up_tile);
    gtk_widget_class_bind_template_callback(widget_class, bind_tile);
}

static void tc_palette_init(TcPalette *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
