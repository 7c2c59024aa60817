/* Installed files of every kind open in the window, and show each of their views. GTK's warnings are fatal.
 * A seeded sample is the rule; `-m thorough` takes every file. */
#include "driver.h"
#include "names.h"

#include "window/views.h"

#include <dlfcn.h>
#include <malloc.h>

enum { SAMPLE = 2, WARMING_ROUNDS = 2, MEASURED_ROUNDS = 3 };
/* The libraries' caches make rounds differ by up to half of this. A lost model is several times as much. */
enum { MOST_GROWTH_PER_FILE = 20 << 10 };

typedef struct {
    const char *folder, *suffix;
} Place;

/* Most .pl files outside the fonts are Perl, and most .tex files are no drivers or tables. */
static const Place places[] = {
    {"", ".etx"},
    {"", ".mtx"},
    {"", ".fd"},
    {"", ".def"},
    {"", ".tcx"},
    {"", ".enc"},
    {"", ".map"},
    {"", ".afm"},
    {"", ".tfm"},
    {"", ".vf"},
    {"", ".vpl"},
    {"fonts", ".pl"},
    {"tex/fontinst", ".tex"},
    {"doc/fonts", ".tex"},
    {"tex/generic/enctex", ".tex"},
    {"web2c", ".log"},
};

static guint living_widgets; /* of the tab that was closed last */

/* ASan has an allocator of its own. */
static gint64 allocated_bytes(void)
{
    size_t (*ask_sanitizer)(void) = NULL;
    *(void **)&ask_sanitizer = dlsym(RTLD_DEFAULT, "__sanitizer_get_current_allocated_bytes");
    return (gint64)(ask_sanitizer ? ask_sanitizer() : mallinfo2().uordblks + mallinfo2().hblkhd);
}

static gboolean is_at_rest(const TcSession *session)
{
    if (tc_session_workshop(session))
        return tc_workshop_is_settled(tc_session_workshop(session));
    const TcPress *press = tc_font_choice_press(tc_session_choice(session));
    return tc_session_is_ready(session) && (!press || tc_press_is_current(press));
}

static void await_frame(GtkWidget *window)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(window);
    const gint64 last = gdk_frame_clock_get_frame_counter(clock);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_PAINT);
    tc_await(gdk_frame_clock_get_frame_counter(clock) > last);
}

static void forget(gpointer data)
{
    living_widgets--;
}

/* A weak reference would tell of disposal, which a widget that is never freed can have too. */
static void watch_below(GtkWidget *widget)
{
    living_widgets++;
    g_object_set_data_full(G_OBJECT(widget), "watched", widget, forget);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        watch_below(child);
}

static void visit(TcDriver *driver, const char *path)
{
    g_test_message("%s", path);
    TcTab *tab = tc_window_open(driver->window, path);
    g_assert_nonnull(tab);
    const TcSession *session = tc_tab_session(tab);
    const TcViewKind *view = NULL;
    tc_await(is_at_rest(session));
    for (guint index = 0; (view = tc_views_get(tc_session_kind(session), index)); index++) {
        tc_tab_show_named_view(tab, view->name);
        tc_await(is_at_rest(session));
        await_frame(GTK_WIDGET(driver->window));
        g_assert_true(G_OBJECT_TYPE(tc_tab_view(tab)) == view->type());
        tc_assert_controls_named();
    }
    watch_below(GTK_WIDGET(tab));
    tc_window_close_tab(driver->window);
    tc_await(living_widgets == 0);
}

static GPtrArray *choose_files(guint most_of_a_place)
{
    GPtrArray *chosen = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GRand) random = tc_test_random(0);
    const char *only = g_getenv("TC_TEST_SUFFIX");
    for (const Place *place = places; place < places + G_N_ELEMENTS(places); place++) {
        if (only && !g_str_equal(only, place->suffix))
            continue;
        g_auto(GStrv) paths = tc_installation_list(tc_lookup_installation(tc_test_lookup()), place->folder,
                                                   place->suffix, NULL);
        const guint count = g_strv_length(paths);
        for (guint index = 0; index < MIN(count, most_of_a_place); index++) {
            const gint32 drawn = g_rand_int_range(random, 0, (gint32)count);
            g_ptr_array_add(chosen, g_strdup(paths[count > most_of_a_place ? (guint)drawn : index]));
        }
    }
    g_assert_cmpuint(chosen->len, >, 0);
    return chosen;
}

/* TC_TEST_PART=2/8 takes the second of each eight files, so that several processes can share the work. */
static void test_views(TcDriver *driver)
{
    g_autoptr(GPtrArray) files = choose_files(g_test_thorough() ? G_MAXUINT : SAMPLE);
    g_auto(GStrv) part = g_strsplit(g_getenv("TC_TEST_PART") ? g_getenv("TC_TEST_PART") : "1/1", "/", 2);
    g_assert_cmpuint(g_strv_length(part), ==, 2);
    const guint64 stride = MAX(g_ascii_strtoull(part[1], NULL, 10), 1);
    for (guint64 index = g_ascii_strtoull(part[0], NULL, 10) - 1; index < files->len; index += stride) {
        visit(driver, g_ptr_array_index(files, index));
        g_test_message("%" G_GINT64_FORMAT " KB are allocated", allocated_bytes() >> 10);
    }
}

/* Caches fill in the first rounds. After those, only a leak makes each round end with more. */
static void test_memory(TcDriver *driver)
{
    g_autoptr(GPtrArray) files = choose_files(1);
    gint64 least_growth = G_MAXINT64;
    tc_driver_shrink(driver);
    for (int round = 0; round < WARMING_ROUNDS + MEASURED_ROUNDS; round++) {
        const gint64 before = allocated_bytes();
        for (guint index = 0; index < files->len; index++)
            visit(driver, g_ptr_array_index(files, index));
        tc_driver_settle();
        const gint64 growth = (allocated_bytes() - before) / MAX(files->len, 1);
        g_test_message("%" G_GINT64_FORMAT " more bytes for each file", growth);
        if (round >= WARMING_ROUNDS)
            least_growth = MIN(least_growth, growth);
    }
    g_assert_cmpint(least_growth, <, MOST_GROWTH_PER_FILE);
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/installed/views", test_views);
    tc_driver_add("/installed/memory", test_memory);
    return tc_driver_run();
}
