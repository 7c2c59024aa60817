#include "driver.h"
#include "names.h"

#include "slots/slot-grid.h"
#include "window/views.h"

#include <gdk/x11/gdkx.h>

enum { PATIENCE_SECONDS = 30, DRAG_STEPS = 8, AIMING_ATTEMPTS = 4 };

typedef gboolean (*Match)(GtkWidget *widget, gconstpointer wanted);

typedef struct {
    void (*run)(TcDriver *driver);
} Test;

static TcApplication *application;
static TcScratch *home;

gint64 tc_driver_deadline(void)
{
    return g_get_monotonic_time() + (gint64)PATIENCE_SECONDS * G_USEC_PER_SEC;
}

void tc_driver_turn(gint64 deadline, const char *condition, int line)
{
    if (g_get_monotonic_time() > deadline)
        g_error("line %d waited in vain for %s", line, condition);
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(1000);
}

void tc_driver_settle(void)
{
    enum { QUIET_TURNS = 40, MOST_TURNS = 2000 };
    gdk_display_sync(gdk_display_get_default());
    for (int quiet = 0, turns = 0; quiet < QUIET_TURNS && turns < MOST_TURNS; turns++) {
        quiet = g_main_context_iteration(NULL, FALSE) ? 0 : quiet + 1;
        if (quiet)
            g_usleep(1000);
    }
}

static int run_xdotool(const char *const *words)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) process = g_subprocess_newv(words, G_SUBPROCESS_FLAGS_STDOUT_SILENCE, &error);
    g_assert_no_error(error);
    tc_await(!g_subprocess_get_identifier(process));
    g_assert_true(g_subprocess_wait(process, NULL, NULL));
    tc_driver_settle();
    tc_assert_controls_named();
    return g_subprocess_get_exit_status(process);
}

int tc_driver_xdotool(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *command = g_strconcat("xdotool ", words, NULL);
    g_auto(GStrv) split = g_strsplit(command, " ", -1);
    return run_xdotool((const char *const *)split);
}

void tc_driver_keys(const char *keys)
{
    g_auto(GStrv) list = g_strsplit(keys, " ", -1);
    for (char **key = list; *key; key++)
        g_assert_cmpint(tc_driver_xdotool("key %s", *key), ==, 0);
}

void tc_driver_type(const char *text)
{
    /* To xdotool, a line feed is not the Return key. */
    g_autofree char *keys = g_strdelimit(g_strdup(text), "\n", '\r');
    g_assert_cmpint(run_xdotool((const char *[]){"xdotool", "type", "--delay", "4", "--", keys, NULL}), ==,
                    0);
}

void tc_driver_paste(const char *text)
{
    gdk_clipboard_set_text(gdk_display_get_clipboard(gdk_display_get_default()), text);
    tc_driver_keys("ctrl+v");
}

void tc_driver_show_view(const TcDriver *driver, const char *name)
{
    guint index = 0;
    while (!g_str_equal(tc_views_get(tc_session_kind(tc_driver_session(driver)), index)->name, name))
        index++;
    g_autofree char *key = g_strdup_printf("alt+%u", index + 1);
    tc_driver_keys(key);
    tc_await(g_str_equal(adw_view_stack_get_visible_child_name(tc_tab_views(tc_window_tab(driver->window))),
                         name));
}

void tc_driver_shrink(const TcDriver *driver)
{
    tc_driver_xdotool("getwindowfocus windowsize 800 600");
    tc_await(gtk_widget_get_height(GTK_WIDGET(driver->window)) <= 600);
}

void tc_driver_go_to(int slot)
{
    g_autofree char *number = g_strdup_printf("%d\n", slot);
    tc_driver_keys("ctrl+j");
    tc_driver_type(number);
}

static gulong window_of(GtkWidget *widget)
{
    return gdk_x11_surface_get_xid(gtk_native_get_surface(gtk_widget_get_native(widget)));
}

/* No window manager runs, so nobody else hands out the focus. */
void tc_driver_focus(GtkWidget *widget)
{
    tc_driver_settle();
    tc_driver_xdotool("windowfocus %lu", window_of(widget));
    tc_await(gtk_window_is_active(GTK_WINDOW(gtk_widget_get_root(widget))));
}

/* From the middle of the widget. */
static void point_at(GtkWidget *widget, double right, double down)
{
    GtkNative *native = gtk_widget_get_native(widget);
    graphene_rect_t bounds;
    double x = 0;
    double y = 0;
    tc_await(gtk_widget_get_width(widget) > 0);
    g_assert_true(gtk_widget_compute_bounds(widget, GTK_WIDGET(native), &bounds));
    gtk_native_get_surface_transform(native, &x, &y);
    tc_driver_xdotool("mousemove --window %lu %d %d", window_of(widget),
                      (int)(x + bounds.origin.x + bounds.size.width / 2 + right),
                      (int)(y + bounds.origin.y + bounds.size.height / 2 + down));
}

/* The widget may move while the pointer is on its way, or be replaced, which gives FALSE. */
static gboolean aim_at(GtkWidget *target, double right, double down)
{
    g_autoptr(GtkWidget) widget = g_object_ref(target);
    tc_driver_settle();
    tc_await(gtk_widget_get_width(widget) > 0 || !gtk_widget_get_mapped(widget));
    for (int attempt = 0; attempt < AIMING_ATTEMPTS && gtk_widget_get_mapped(widget); attempt++) {
        /* Under Xvfb, GTK can miss the first move after a popover, and a move to the same spot is none. */
        point_at(widget, right + attempt % 2, down);
        if (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_PRELIGHT)
            break;
    }
    return gtk_widget_get_mapped(widget);
}

static gboolean click(GtkWidget *widget, double right, double down)
{
    if (!widget || !aim_at(widget, right, down))
        return FALSE;
    tc_driver_xdotool("sleep 0.1 mousedown 1 sleep 0.05 mouseup 1");
    return TRUE;
}

gboolean tc_driver_try_click(GtkWidget *widget)
{
    return click(widget, 0, 0);
}

void tc_driver_click_at(GtkWidget *widget, double x, double y)
{
    g_assert_true(
        click(widget, x - gtk_widget_get_width(widget) / 2.0, y - gtk_widget_get_height(widget) / 2.0));
}

void tc_driver_press(const char *text)
{
    tc_driver_click(tc_driver_find_text(text));
}

/* A drag that jumps to its target is never dropped, so it moves in steps at both ends. */
void tc_driver_drag(GtkWidget *from, GtkWidget *to)
{
    point_at(from, 0, 0);
    tc_driver_xdotool("mousedown 1 sleep 0.15");
    for (int step = 0; step < DRAG_STEPS / 2; step++)
        tc_driver_xdotool("mousemove_relative 4 0");
    for (int step = DRAG_STEPS / 2; step >= 0; step--)
        point_at(to, step, 0);
    tc_driver_xdotool("sleep 0.1 mouseup 1 sleep 0.1");
}

static GtkWidget *find_below(GtkWidget *widget, Match match, gconstpointer wanted)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    GtkWidget *found = match(widget, wanted) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find_below(child, match, wanted);
    return found;
}

/* The newest window comes first. */
static GtkWidget *find(Match match, gconstpointer wanted)
{
    GListModel *windows = gtk_window_get_toplevels();
    GtkWidget *found = NULL;
    for (guint index = g_list_model_get_n_items(windows); index-- > 0 && !found;) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, index);
        found = find_below(window, match, wanted);
    }
    return found;
}

static gboolean has_type(GtkWidget *widget, gconstpointer wanted)
{
    const GType *type = wanted;
    return g_type_is_a(G_OBJECT_TYPE(widget), *type);
}

static gboolean has_text(GtkWidget *widget, gconstpointer text)
{
    return GTK_IS_LABEL(widget) && strstr(gtk_label_get_text(GTK_LABEL(widget)), text);
}

static gboolean is_text(GtkWidget *widget, gconstpointer text)
{
    return GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), text);
}

static gboolean has_tooltip(GtkWidget *widget, gconstpointer tooltip)
{
    return g_strcmp0(gtk_widget_get_tooltip_text(widget), tooltip) == 0;
}

GtkWidget *tc_driver_find_type(GType type)
{
    return find(has_type, &type);
}

GtkWidget *tc_driver_find_text(const char *text)
{
    GtkWidget *exact = find(is_text, text);
    return exact ? exact : find(has_text, text);
}

GtkWidget *tc_driver_find_text_in(GType around, const char *text)
{
    GtkWidget *top = tc_driver_find_type(around);
    return top ? find_below(top, has_text, text) : NULL;
}

GtkWidget *tc_driver_find_tooltip(const char *tooltip)
{
    return find(has_tooltip, tooltip);
}

void tc_driver_choose_file(const TcDriver *driver, const char *path)
{
    tc_await(tc_driver_find_type(GTK_TYPE_FILE_CHOOSER_DIALOG));
    GtkWidget *dialog = tc_driver_find_type(GTK_TYPE_FILE_CHOOSER_DIALOG);
    tc_driver_focus(dialog);
    tc_driver_keys("ctrl+l ctrl+a");
    /* Typing would race with the entry's completion. */
    tc_driver_paste(path);
    tc_await(gtk_widget_is_sensitive(gtk_window_get_default_widget(GTK_WINDOW(dialog))));
    tc_driver_xdotool("sleep 0.7 key Return");
    tc_await(!tc_driver_find_type(GTK_TYPE_FILE_CHOOSER_DIALOG));
    tc_driver_focus(GTK_WIDGET(driver->window));
}

TcSession *tc_driver_session(const TcDriver *driver)
{
    return tc_tab_session(tc_window_tab(driver->window));
}

TcSession *tc_driver_open(TcDriver *driver, const char *name)
{
    g_assert_nonnull(tc_window_open(driver->window, name));
    const TcSession *session = tc_driver_session(driver);
    tc_await(tc_session_workshop(session) ? tc_workshop_is_settled(tc_session_workshop(session))
                                          : tc_session_is_ready(session));
    tc_driver_settle();
    return tc_driver_session(driver);
}

const char *tc_driver_glyph(const TcDriver *driver, int slot)
{
    const char *glyph = tc_session_slot(tc_driver_session(driver), slot)->slot.glyph;
    return glyph ? glyph : "";
}

GtkWidget *tc_driver_cell(const TcDriver *driver, int slot)
{
    return GTK_WIDGET(tc_slot_grid_cell(TC_SLOT_GRID(tc_driver_find_type(tc_slot_grid_get_type())), slot));
}

gboolean tc_driver_text_has(const TcDriver *driver, const char *part)
{
    const TcSource *source = tc_document_source(tc_session_document(tc_driver_session(driver)));
    return memmem(source->data, source->size, part, strlen(part)) != NULL;
}

static gboolean is_gone(GWeakRef *reference)
{
    g_autoptr(GObject) object = g_weak_ref_get(reference);
    return object == NULL;
}

/* Closing a tab must free it, whatever the test did there. */
static void close_tabs(TcDriver *driver)
{
    while (tc_window_tab(driver->window)) {
        TcDocument *document = tc_tab_document(tc_window_tab(driver->window));
        GWeakRef reference;
        g_weak_ref_init(&reference, document ? G_OBJECT(document) : G_OBJECT(tc_driver_session(driver)));
        if (document)
            tc_document_revert(document);
        tc_window_close_tab(driver->window);
        tc_await(is_gone(&reference));
        g_weak_ref_clear(&reference);
    }
}

static void run_test(gconstpointer data)
{
    const Test *test = data;
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_application_activate(G_APPLICATION(application));
    TcDriver driver = {scratch, TC_WINDOW(gtk_application_get_active_window(GTK_APPLICATION(application)))};
    tc_driver_focus(GTK_WIDGET(driver.window));
    test->run(&driver);

    if (gtk_application_get_windows(GTK_APPLICATION(application))) {
        close_tabs(&driver);
        g_settings_reset(tc_workspace_settings(tc_window_workspace(driver.window)), "recent-files");
        gtk_window_close(GTK_WINDOW(driver.window));
    }
    tc_driver_settle();
}

void tc_driver_add(const char *path, void (*test)(TcDriver *driver))
{
    g_test_add_data_func_full(path, g_memdup2(&(Test){test}, sizeof(Test)), run_test, g_free);
}

void tc_driver_init(int *argc, char ***argv)
{
    static const char *const folders[] = {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME",
                                          "XDG_CACHE_HOME", "TEXMFHOME"};
    home = tc_scratch_new();
    for (gsize index = 0; index < G_N_ELEMENTS(folders); index++)
        g_setenv(folders[index], tc_scratch_path(home, folders[index]), TRUE);
    g_setenv("HOME", home->path, TRUE);
    g_setenv("XDG_RUNTIME_DIR", home->path, TRUE);
    tc_scratch_write(home, "XDG_CONFIG_HOME/gtk-4.0/settings.ini",
                     "[Settings]\ngtk-enable-animations=false\ngtk-cursor-blink=false\n");
    tc_test_init(argc, argv);
}

static void run_tests(gpointer status)
{
    int *result = status;
    *result = g_test_run();
    /* If no test was chosen, the first window is still open. */
    g_application_quit(G_APPLICATION(application));
}

int tc_driver_run(void)
{
    int status = EXIT_FAILURE;
    application = tc_application_new(tc_test_lookup());
    g_application_hold(G_APPLICATION(application));
    g_idle_add_once(run_tests, &status);
    g_application_run(G_APPLICATION(application), 1, (char *[]){(char[]){"typecase"}, NULL});
    g_object_unref(application);
    tc_scratch_free(home);
    return status;
}
