#include "driver.h"

#include "variants/free-dialog.h"

#define FAMILY                                                                                               \
    "\\DeclareFontFamily{T1R}{zzv}{}\n\\DeclareFontShape{T1R}{zzv}{m}{n}{<->ec-lmr10}{}\n"                   \
    "\\DeclareFontShape{T1R}{zzv}{m}{it}{<->ec-lmri10}{}\n"

static void open_variants(TcDriver *driver, const char *name, const char *text)
{
    tc_driver_open(driver, tc_scratch_write(driver->scratch, name, text));
    tc_driver_show_view(driver, "variants");
}

static void await_rest(const TcDriver *driver)
{
    const TcSession *session = tc_driver_session(driver);
    tc_await(!tc_document_is_editing(tc_session_document(session)) &&
             tc_document_latest_model(tc_session_document(session))->source ==
                 tc_document_source(tc_session_document(session)) &&
             tc_press_is_current(tc_font_choice_press(tc_session_choice(session))));
    tc_driver_settle();
}

static void find_command(const char *usage)
{
    tc_driver_keys("ctrl+f");
    tc_driver_type(usage);
    tc_driver_keys("Return");
}

static void test_font(TcDriver *driver)
{
    const TcSession *session = tc_tab_session(tc_window_open_font(driver->window, "T1R/zcm/m/n", FALSE));
    tc_driver_show_view(driver, "variants");
    tc_await(tc_driver_find_text("of the encoding T1R"));
    find_command("\\u{A}");
    tc_await(tc_driver_find_text("\\u{A} in m/n") && tc_driver_find_text("T1R/zcm/?/n\\u") &&
             tc_driver_find_text("Slot 128") && tc_session_selection(session) == 128);
    tc_await(tc_driver_find_tooltip("\\u{A} in m/a: accent in slot 8 (T1R/zcm/?/a)"));
    tc_driver_keys("Right");
    tc_await(tc_driver_find_text("\\u{A} in m/a") && tc_driver_find_text("Accent in slot 8"));
    tc_driver_click(tc_driver_find_tooltip("\\u{A} in m/n: slot 128 (T1R/?/?/?)"));
    tc_await(tc_driver_find_text("\\u{A} in m/n"));
    g_assert_null(tc_driver_find_text("Set Variant"));
    g_assert_null(tc_driver_find_tooltip("Add a Block"));
}

static void test_form(TcDriver *driver)
{
    open_variants(driver, "t1rzzv.fd", FAMILY);
    find_command("\\'{C}");
    tc_await(tc_driver_find_text("\\'{C} in m/n"));
    tc_driver_keys("Right Return Tab Tab Tab");
    tc_driver_type("65\n");
    tc_await(tc_driver_find_tooltip("\\'{C} in m/it: slot 65 (T1R/zzv/m/it)"));
    tc_driver_keys("ctrl+s");
    tc_await(!tc_document_is_modified(tc_session_document(tc_driver_session(driver))));
    g_autofree char *log = tc_scratch_run_tex(
        driver->scratch, "latex",
        "\\documentclass{article}\\usepackage{relenc}\\usepackage[T1R,T1]{fontenc}\\showoutput\n"
        "\\begin{document}\\usefont{T1R}{zzv}{m}{it}\\'C\\end{document}\n");
    tc_assert_contains(log, "\\T1R/zzv/m/it/10 A\n");

    await_rest(driver);
    tc_driver_press("Remove");
    tc_await(!tc_driver_text_has(driver, "Variant"));
    await_rest(driver);
    tc_driver_keys("ctrl+z");
    tc_await(tc_driver_find_tooltip("\\'{C} in m/it: slot 65 (T1R/zzv/m/it)"));
    tc_driver_keys("Return");
    tc_driver_type("\\ss\n");
    tc_await(tc_driver_find_text("LaTeX never looks for variants of this command"));
}

/* The family's path as the file has it: family, series and shape of each block; "" if it has none. */
static gboolean path_is(const TcDriver *driver, const char *expected)
{
    const GPtrArray *paths = tc_session_model(tc_driver_session(driver))->latex->paths;
    const TcSearchPath *path = paths->len > 0 ? g_ptr_array_index(paths, 0) : NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint index = 0; path && index < path->block_count; index++) {
        const TcNfssName *font = &path->blocks[index].font;
        if (path->blocks[index].kind == TC_BLOCK_NFSS)
            g_string_append_printf(text, "%s ", font->encoding);
        else
            g_string_append_printf(text, "%s%s%s ", font->family ? font->family : "*",
                                   font->series ? "?" : "*", font->shape ? "?" : "*");
    }
    return g_str_equal(g_strchomp(text->str), expected);
}

static void test_path_by_keys(TcDriver *driver)
{
    open_variants(driver, "t1rzzv.fd", FAMILY);
    tc_driver_press("T1R/zzv/m/n");
    tc_driver_keys("alt+Right alt+Right");
    tc_await(path_is(driver, "*?* *?? *** ??? T1 ?") && tc_driver_find_text("of the family zzv"));
    tc_driver_keys("Left Delete");
    tc_await(path_is(driver, "*?* *** ??? T1 ?"));
    await_rest(driver);
    tc_driver_keys("Insert");
    tc_await(tc_driver_find_text("*/*/*/?"));
    tc_driver_keys("Return");
    tc_await(path_is(driver, "**? *?* *** ??? T1 ?"));
    await_rest(driver);
    tc_driver_keys("ctrl+z");
    tc_await(path_is(driver, "*?* *** ??? T1 ?"));
}

static void test_path_by_pointer(TcDriver *driver)
{
    open_variants(driver, "t1rzzv.fd", FAMILY);
    await_rest(driver);
    tc_driver_drag(tc_driver_find_text("T1R/zzv/?/?"), tc_driver_find_text("T1R/zzv/m/n"));
    tc_await(path_is(driver, "*?? *** *?* ??? T1 ?"));
    await_rest(driver);
    tc_driver_drag(tc_driver_find_text("T1R/zzv/m/n"), tc_driver_find_text("Not in the path:"));
    tc_await(path_is(driver, "*?? *?* ??? T1 ?"));
    await_rest(driver);
    tc_driver_drag(tc_driver_find_text("T1R/zzv/m/?"), tc_driver_find_text("T1R/zzv/?/n"));
    tc_await(path_is(driver, "*?? **? *?* ??? T1 ?"));
    await_rest(driver);
    tc_driver_click(tc_driver_find_tooltip("Use the Encoding’s Path"));
    tc_await(path_is(driver, "") && tc_driver_find_text("of the encoding T1R"));
}

static void test_fix(TcDriver *driver)
{
    open_variants(driver, "t1rzzv.fd", FAMILY "\\DefineTextCompositionVariant{\\'}{T1R}{zzv}{}{it}{C}{65}\n");
    await_rest(driver);
    tc_await(tc_driver_find_text("because a bug of relenc") &&
             tc_driver_find_tooltip("\\'{C} in m/it: slot 130 (no variant)"));
    tc_driver_press("Use the spelling that works");
    tc_await(tc_driver_find_tooltip("\\'{C} in m/it: slot 65 (T1R/zzv/?/it)") &&
             !tc_driver_find_text("because a bug of relenc"));
    tc_driver_keys("ctrl+z");
    tc_await(tc_driver_find_text("because a bug of relenc"));
}

static void test_way_in(TcDriver *driver)
{
    open_variants(driver, "lzwenc.def",
                  "\\DeclareFontEncoding{LZW}{}{}\\DeclareFontSubstitution{LZW}{lmr}{m}{n}\n"
                  "\\DeclareFontFamily{LZW}{lmr}{}\\DeclareFontShape{LZW}{lmr}{m}{n}{<->ec-lmr10}{}\n"
                  "\\DeclareTextSymbol{\\ss}{LZW}{255}\n\\DeclareTextSymbol{\\ae}{LZW}{230}\n");
    tc_await(tc_driver_find_text("LZW Is the Same in Every Font"));
    tc_driver_type("\\ss\n");
    tc_await(tc_driver_find_tooltip("\\ss in m/n: slot 255 (LZW/?/?/?)"));
    await_rest(driver);
    tc_driver_keys("Return");
    tc_driver_type("\\ae\t\t\t247\n");
    tc_await(tc_driver_find_tooltip("\\ae in m/n: slot 247 (LZW/?/?/?)"));

    tc_window_open_font(driver->window, "T1/ptm/m/n", FALSE);
    tc_driver_show_view(driver, "variants");
    tc_driver_press("See a Font With Variants");
    tc_await(tc_driver_find_text("of the encoding T1R"));
}

static TcDocument *document_named(const TcDriver *driver, const char *name)
{
    const GPtrArray *documents = tc_workspace_documents(tc_window_workspace(driver->window));
    for (guint index = 0; index < documents->len; index++) {
        g_autofree char *title = tc_document_title(g_ptr_array_index(documents, index));
        if (g_str_equal(title, name))
            return g_ptr_array_index(documents, index);
    }
    return NULL;
}

static void confirm(const TcDriver *driver, const char *effect)
{
    tc_await(tc_driver_find_text(effect) && gtk_widget_is_sensitive(tc_driver_find_text("Free the Slot")));
    tc_driver_focus(tc_driver_find_type(tc_free_dialog_get_type()));
    tc_driver_keys("Return");
    tc_await(!tc_driver_find_type(tc_free_dialog_get_type()));
    tc_driver_focus(GTK_WIDGET(driver->window));
}

static void test_free_in_sample(TcDriver *driver)
{
    static const char *const names[] = {"lsaenc.def", "lsatcs.fd"};
    tc_driver_press("Make Room for a Ligature");
    tc_await(tc_driver_find_text("The font loses") && tc_driver_find_text("hyphenates"));
    confirm(driver, "will be built from y and its accent");
    const TcDocument *fd = document_named(driver, "lsatcs.fd");
    tc_await(g_str_equal(tc_driver_glyph(driver, 253), "f_k") && tc_document_is_modified(fd));
    tc_driver_keys("ctrl+z");
    tc_await(g_str_equal(tc_driver_glyph(driver, 253), "yacute") && !tc_document_is_modified(fd));
    tc_driver_keys("ctrl+shift+z");
    tc_await(tc_document_is_modified(fd));

    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        TcDocument *document = document_named(driver, names[index]);
        tc_document_settle(document);
        const TcSource *source = tc_document_source(document);
        tc_assert_diagnostics(tc_document_latest_model(document)->diagnostics, "");
        tc_scratch_write_bytes(driver->scratch, names[index], source->data, source->size);
    }
    g_autofree char *log = tc_scratch_run_tex(
        driver->scratch, "latex",
        "\\documentclass{article}\\usepackage{relenc}\\usepackage[LSA,T1]{fontenc}\\showoutput\n"
        "\\begin{document}\\usefont{LSA}{tcs}{m}{it}\\'y\\end{document}\n");
    tc_assert_contains(log, "\\LSA/tcs/m/it/10 ^^A\n");
    tc_assert_contains(log, "\\LSA/tcs/m/it/10 y\n");
    tc_window_show(driver->window, document_named(driver, "lsatcs.fd"));
    find_command("\\'{y}");
    tc_await(tc_driver_find_tooltip("\\'{y} in m/it: stands for \\@tabacckludge'{\\relax y} (LSA/tcs/?/?)"));
}

static void test_free_from_inspector(TcDriver *driver)
{
    tc_driver_open(driver, tc_scratch_write(driver->scratch, "t1rzzv.fd", FAMILY));
    tc_driver_open(driver, "t1.etx");
    tc_driver_go_to(7);
    tc_await(tc_driver_find_text("Slot 7"));
    tc_driver_press("Free This Slot…");
    tc_await(tc_driver_find_text("pick another slot"));
    g_assert_false(gtk_widget_is_sensitive(tc_driver_find_text("Free the Slot")));
    tc_driver_focus(tc_driver_find_type(tc_free_dialog_get_type()));
    tc_driver_keys("Escape");
    tc_await(!tc_driver_find_type(tc_free_dialog_get_type()));
    tc_driver_focus(GTK_WIDGET(driver->window));

    tc_session_select(tc_driver_session(driver), 228);
    tc_await(tc_driver_find_text("Slot 228"));
    tc_driver_click_until(tc_driver_find_text("Free This Slot…"),
                          tc_driver_find_type(tc_free_dialog_get_type()));
    tc_driver_focus(tc_driver_find_type(tc_free_dialog_get_type()));
    tc_driver_type("c\tt");
    tc_await(tc_driver_find_text("no glyph \"c_t\""));
    confirm(driver, "is not variable yet");
    const TcDocument *def = document_named(driver, "t1renc.def");
    tc_await(g_str_equal(tc_driver_glyph(driver, 228), "c_t") && tc_document_is_modified(def));
    tc_driver_keys("ctrl+z");
    tc_await(!tc_document_is_modified(def) && !tc_document_is_modified(document_named(driver, "t1rzzv.fd")));
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/variants/font", test_font);
    tc_driver_add("/variants/form", test_form);
    tc_driver_add("/variants/path-by-keys", test_path_by_keys);
    tc_driver_add("/variants/path-by-pointer", test_path_by_pointer);
    tc_driver_add("/variants/fix", test_fix);
    tc_driver_add("/variants/way-in", test_way_in);
    tc_driver_add("/variants/free-in-sample", test_free_in_sample);
    tc_driver_add("/variants/free-from-inspector", test_free_from_inspector);
    return tc_driver_run();
}
