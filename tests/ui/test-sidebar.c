/* The sidebar's lists of fonts and files. */
#include "driver.h"

#include "sidebar/font-index.h"
#include "sidebar/font-list.h"
#include "sidebar/font-row.h"
#include "sidebar/sidebar.h"

static char *asked_font;

static void note_font(GSimpleAction *action, GVariant *font, gpointer data)
{
    g_free(asked_font);
    asked_font = g_variant_dup_string(font, NULL);
}

/* What a font's tab shows is another test's matter, so win.font only takes notes here. */
static TcFontIndex *start(TcDriver *driver)
{
    static const GActionEntry entry = {.name = "font", .activate = note_font, .parameter_type = "s"};
    g_action_map_add_action_entries(G_ACTION_MAP(driver->window), &entry, 1, NULL);
    g_clear_pointer(&asked_font, g_free);
    TcFontIndex *index = tc_font_index_get(tc_window_workspace(driver->window));
    tc_await(tc_font_index_progress(index) == 1);
    tc_sidebar_show_fonts(TC_SIDEBAR(tc_driver_find_type(tc_sidebar_get_type())));
    return index;
}

static void search(const char *text)
{
    tc_driver_keys("ctrl+a");
    tc_driver_type(text);
}

static gboolean asked_for(const char *font)
{
    return g_strcmp0(asked_font, font) == 0;
}

static GtkWidget *row_of(const char *text)
{
    tc_await(tc_driver_find_text(text));
    return gtk_widget_get_ancestor(tc_driver_find_text(text), tc_font_row_get_type());
}

/* How much the row paints in its lower half, which holds only the specimen. */
static guint specimen_ink(GtkWidget *row)
{
    const int width = gtk_widget_get_width(row);
    const int height = gtk_widget_get_height(row);
    g_autoptr(GdkPaintable) paintable = gtk_widget_paintable_new(row);
    GtkSnapshot *snapshot = gtk_snapshot_new();
    gdk_paintable_snapshot(paintable, snapshot, gdk_paintable_get_intrinsic_width(paintable),
                           gdk_paintable_get_intrinsic_height(paintable));
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);
    cairo_t *cr = cairo_create(image);
    if (node)
        gsk_render_node_draw(node, cr);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    const int stride = cairo_image_surface_get_stride(image);
    guint ink = 0;
    for (int at = height / 2 * stride; at < height * stride; at++)
        ink += cairo_image_surface_get_data(image)[at] > 128;
    cairo_surface_destroy(image);
    return ink;
}

static void test_search(TcDriver *driver)
{
    const TcFontIndex *index = start(driver);
    g_auto(GStrv) encodings = tc_font_index_encodings(index);
    g_assert_cmpstr(encodings[0], ==, "T1");
    g_assert_nonnull(tc_font_index_find(index, "TS1", "ptm"));
    g_assert_null(tc_font_index_find(index, "OMX", "ptm"));

    search("times\n");
    tc_await(asked_for("T1/ptm/m/n"));
    search("pagella ts1\n");
    tc_await(asked_for("TS1/qpl/m/n"));
    search("latin modern\n");
    tc_await(asked_for("T1/lmr/m/n"));
    search("cmm oml\n");
    tc_await(asked_for("OML/cmm/m/it"));
    search("T1/ptm/bx/sc@10.95\n");
    tc_await(asked_for("T1/ptm/bx/sc@10.95"));

    search("T1/ptm/m/n@big\n");
    tc_await(tc_driver_find_text("is no size"));
    search("qqqq\n");
    tc_await(tc_driver_find_text("No family matches"));
    g_assert_true(asked_for("T1/ptm/bx/sc@10.95"));
}

static void test_rows(TcDriver *driver)
{
    start(driver);
    search("t1 qpl");
    tc_await(specimen_ink(row_of("TeXGyrePagella")) > 100);
    gtk_test_accessible_assert_property(gtk_widget_get_parent(row_of("TeXGyrePagella")),
                                        GTK_ACCESSIBLE_PROPERTY_LABEL, "qpl, T1, TeXGyrePagella");
    tc_driver_keys("Down Down Return");
    tc_await(asked_for("T1/qpl/m/n"));

    tc_driver_click(tc_driver_find_type(GTK_TYPE_SEARCH_ENTRY));
    search("oms ptm");
    tc_driver_press("Points to cmsy");
    tc_await(asked_for("OMS/ptm/m/n"));

    tc_driver_click(tc_driver_find_type(GTK_TYPE_SEARCH_ENTRY));
    search("<b>own");
    tc_await(tc_driver_find_text("No metrics installed"));
    g_assert_nonnull(tc_driver_find_text("<b>own"));
}

static void test_scrolling(TcDriver *driver)
{
    start(driver);
    tc_driver_settle();
    tc_driver_keys("Down End");
    tc_await(specimen_ink(row_of("zzlast")) > 100);
    tc_driver_keys("Return");
    tc_await(asked_for("ZZ/zzlast/b/n"));
}

static void test_limit(TcDriver *driver)
{
    start(driver);
    TcFontList *list = TC_FONT_LIST(tc_driver_find_type(tc_font_list_get_type()));
    tc_font_list_limit(list, "OT1");
    search("ptm\n");
    tc_await(asked_for("OT1/ptm/m/n"));
    g_assert_null(tc_driver_find_text("European text"));
    tc_font_list_limit(list, NULL);
    tc_await(tc_driver_find_text("European text"));
}

static gboolean shows_file(const TcDriver *driver, const char *name)
{
    g_autofree char *path = tc_test_installed(name);
    const TcTab *tab = tc_window_tab(driver->window);
    return tab && g_str_equal(tc_document_source(tc_tab_document(tab))->path, path);
}

static void test_files(TcDriver *driver)
{
    tc_driver_press("Files");
    tc_await(tc_driver_find_text("Installed Encodings"));
    tc_driver_click(tc_driver_find_type(GTK_TYPE_SEARCH_ENTRY));
    /* Metrics are listed only now, and Enter waits for them. */
    GtkWidget *entry = tc_driver_find_type(GTK_TYPE_SEARCH_ENTRY);
    gtk_editable_set_text(GTK_EDITABLE(entry), "pplr8a.afm");
    g_signal_emit_by_name(entry, "activate");
    tc_await(shows_file(driver, "pplr8a.afm"));

    tc_driver_click(entry);
    search("t1cmr");
    tc_await(tc_driver_find_text("t1cmr.fd"));
    search("t1enc");
    tc_await(tc_driver_find_text("t1enc.def"));
    search("ptmr8t");
    tc_await(tc_driver_find_text("ptmr8t.tfm") && tc_driver_find_text("ptmr8t.vf"));
    search("ptmr8a.afm");
    tc_await(tc_driver_find_text("Adobe Metrics"));
    tc_driver_keys("Return");
    tc_await(shows_file(driver, "ptmr8a.afm"));
}

static void install(const char *name, const char *text)
{
    g_autofree char *folder = g_build_filename(g_getenv("TEXMFHOME"), "tex", NULL);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    install("t1<b>own.fd", "\\DeclareFontShape{T1}{<b>own}{m}{n}{<-> no-such-font}{}");
    install("zzzzlast.fd", "\\DeclareFontShape{ZZ}{zzlast}{b}{n}{<-> cmbx10}{}");
    tc_driver_add("/sidebar/search", test_search);
    tc_driver_add("/sidebar/rows", test_rows);
    tc_driver_add("/sidebar/scrolling", test_scrolling);
    tc_driver_add("/sidebar/limit", test_limit);
    tc_driver_add("/sidebar/files", test_files);
    return tc_driver_run();
}
