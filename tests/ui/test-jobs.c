/* The three jobs of docs/jobs.md, with the keyboard alone and with the mouse. `-m thorough` does each in both
 * colour schemes at both sizes. TC_TEST_PICTURES names a folder for a picture of each result. */
#include "driver.h"

#include "ligatures/rule-editor.h"
#include "slots/slot-prompt.h"
#include "window/view-picker.h"

static gboolean names_part(const char *part)
{
    return strstr(g_test_get_path(), part) != NULL;
}

static gboolean uses_mouse(void)
{
    return names_part("/mouse");
}

static void set_scene(const TcDriver *driver)
{
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), names_part("/dark")
                                                                            ? ADW_COLOR_SCHEME_FORCE_DARK
                                                                            : ADW_COLOR_SCHEME_FORCE_LIGHT);
    if (names_part("/small"))
        tc_driver_shrink(driver);
    else
        tc_driver_xdotool("getwindowfocus windowsize 1280 800");
    /* Out of the way, where it brings up no tooltip. */
    tc_driver_xdotool("mousemove 0 0");
}

static void take_picture(const TcDriver *driver)
{
    const char *folder = g_getenv("TC_TEST_PICTURES");
    if (!folder)
        return;
    GtkWidget *window = GTK_WIDGET(driver->window);
    g_autofree char *name = g_strdelimit(g_strconcat(g_test_get_path() + 1, ".png", NULL), "/", '-');
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GdkPaintable) picture = gtk_widget_paintable_new(window);
    GtkSnapshot *snapshot = gtk_snapshot_new();
    tc_driver_xdotool("mousemove 0 0 sleep 0.3");
    gdk_paintable_snapshot(picture, snapshot, gtk_widget_get_width(window), gtk_widget_get_height(window));
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    g_autoptr(GdkTexture) texture =
        gsk_renderer_render_texture(gtk_native_get_renderer(GTK_NATIVE(window)), node, NULL);
    g_assert_true(gdk_texture_save_to_png(texture, path));
}

static void press_tooltip(const char *tooltip)
{
    tc_driver_click(tc_driver_find_tooltip(tooltip));
}

static gboolean shows_view(const TcDriver *driver, const char *name)
{
    return g_str_equal(adw_view_stack_get_visible_child_name(tc_tab_views(tc_window_tab(driver->window))),
                       name);
}

static void go_to_view(const TcDriver *driver, const char *name, const char *title, const char *key)
{
    const GType picker = tc_view_picker_get_type();
    if (!uses_mouse()) {
        tc_driver_keys(key);
    } else {
        if (names_part("/small"))
            tc_driver_click_until(tc_driver_find_tooltip("Choose a View"),
                                  tc_driver_find_text_in(picker, title));
        tc_driver_click_until(tc_driver_find_text_in(picker, title), shows_view(driver, name));
    }
    tc_await(shows_view(driver, name));
}

static void open_font(const TcDriver *driver, const char *font)
{
    set_scene(driver);
    g_assert_nonnull(tc_window_open_font(driver->window, font, FALSE));
    tc_await(tc_session_is_ready(tc_driver_session(driver)));
    tc_driver_settle();
}

static void name_slot(const TcDriver *driver)
{
    if (uses_mouse()) {
        tc_driver_click(tc_driver_cell(driver, 156));
        press_tooltip("Set Glyph");
    } else {
        tc_driver_go_to(156);
        tc_driver_keys("F2");
    }
    tc_await(tc_driver_find_type(tc_slot_prompt_get_type()));
    tc_driver_type("f_k");
    if (uses_mouse())
        tc_driver_press("f_k");
    else
        tc_driver_keys("Return");
    tc_await(g_str_equal(tc_driver_glyph(driver, 156), "f_k"));
}

static void add_ligature(void)
{
    static const char *const names[] = {"f", "k", "f_k"};
    if (uses_mouse())
        tc_driver_click_until(tc_driver_find_text("Add Ligature"),
                              tc_driver_find_type(tc_rule_editor_get_type()));
    else
        tc_driver_keys("Insert");
    tc_await(tc_driver_find_type(tc_rule_editor_get_type()));
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        tc_driver_type(names[index]);
        if (uses_mouse())
            press_tooltip(names[index]);
        else
            tc_driver_keys("Return");
    }
    tc_await(tc_driver_find_text("f + k → f_k"));
    if (uses_mouse())
        tc_driver_press("Add");
    else
        tc_driver_keys("Return");
    tc_await(!tc_driver_find_type(tc_rule_editor_get_type()));
}

static void test_put_ligature(TcDriver *driver)
{
    g_autoptr(TcSource) original = tc_lookup_load(tc_test_lookup(), "t1.etx", NULL, NULL);
    set_scene(driver);
    const TcSession *session = tc_driver_open(
        driver, tc_scratch_write_bytes(driver->scratch, "mine.etx", original->data, original->size));
    name_slot(driver);
    go_to_view(driver, "ligatures", "Ligatures", "alt+2");
    add_ligature();
    if (uses_mouse())
        tc_driver_press("Save");
    else
        tc_driver_keys("ctrl+s");
    tc_await(!tc_document_is_modified(tc_session_document(session)));
    g_autofree char *saved = tc_scratch_read(driver->scratch, "mine.etx");
    g_assert_true(g_regex_match_simple("\\\\ligature\\{LIG\\}.*f_k", saved, 0, 0));
    g_assert_true(g_regex_match_simple("\\\\setslot.*f_k", saved, 0, 0));
    tc_await(tc_driver_find_text("f + k → f_k"));
    take_picture(driver);
}

static gboolean holds_focus(GtkWidget *widget)
{
    return (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;
}

static gboolean shows_font(const TcDriver *driver, const char *name)
{
    const TcFont *font = tc_session_font(tc_driver_session(driver));
    return font && g_str_equal(font->name, name);
}

static void pick_by_keys(const char *key, const char *note)
{
    tc_driver_keys(key);
    tc_await(tc_driver_find_text(note));
    tc_driver_keys("Home");
    tc_await(holds_focus(gtk_widget_get_ancestor(tc_driver_find_text(note), GTK_TYPE_LIST_BOX_ROW)) ||
             (tc_driver_keys("Down"), FALSE));
    tc_driver_keys("Return");
}

static void test_explain_small_caps(TcDriver *driver)
{
    const char *real = "✓ ec-lmcsc10";
    open_font(driver, "T1/lmr/bx/sc");
    go_to_view(driver, "chain", "Chain", "alt+5");
    tc_await(tc_driver_find_text("Not declared, so LaTeX takes the default shape"));
    g_assert_true(shows_font(driver, "ec-lmbx10"));
    take_picture(driver);
    if (uses_mouse()) {
        tc_driver_click_until(tc_driver_find_tooltip("Series"), tc_driver_find_text(real));
        tc_driver_press(real);
    } else {
        pick_by_keys("ctrl+3", real);
    }
    tc_await(shows_font(driver, "ec-lmcsc10") && !tc_driver_find_text("Not declared"));
}

static void test_check_table(TcDriver *driver)
{
    open_font(driver, "T1/ptm/m/n");
    go_to_view(driver, "ligatures", "Ligatures", "alt+4");
    tc_await(tc_driver_find_text("f + f → ff"));
    if (uses_mouse()) {
        press_tooltip("Next Step");
        press_tooltip("Next Step");
    } else {
        tc_driver_keys("alt+w");
        tc_driver_type("office");
        tc_driver_keys("Down Down");
    }
    tc_await(tc_driver_find_text("Step 3 of") && tc_driver_find_text("Applies now"));
    g_assert_nonnull(tc_driver_find_text("ff + i → ffi"));
    take_picture(driver);
}

static void add_job(const char *name, void (*test)(TcDriver *driver))
{
    static const char *const scenes[] = {"large/light", "small/dark", "large/dark", "small/light"};
    static const char *const tools[] = {"keys", "mouse"};
    for (gsize scene = 0; scene < (g_test_thorough() ? G_N_ELEMENTS(scenes) : 2); scene++) {
        for (gsize tool = 0; tool < G_N_ELEMENTS(tools); tool++) {
            g_autofree char *path = g_strjoin("/", "/jobs", name, scenes[scene], tools[tool], NULL);
            tc_driver_add(path, test);
        }
    }
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    add_job("ligature", test_put_ligature);
    add_job("chain", test_explain_small_caps);
    add_job("table", test_check_table);
    return tc_driver_run();
}
