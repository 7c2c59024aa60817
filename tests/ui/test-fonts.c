/* Font tabs: their pickers, the Preview with its trace, the Chain, and what they export. */
#include "driver.h"

#include "preview/line-view.h"
#include "sidebar/font-list.h"

static TcFontChoice *choice_of(const TcDriver *driver)
{
    return tc_session_choice(tc_driver_session(driver));
}

static gboolean shows_font(const TcDriver *driver, const char *name)
{
    const TcFont *font = tc_session_font(tc_driver_session(driver));
    return font && g_str_equal(font->name, name);
}

static void open_font(TcDriver *driver, const char *font, const char *view)
{
    g_assert_nonnull(tc_window_open_font(driver->window, font, FALSE));
    tc_await(tc_session_is_ready(tc_driver_session(driver)));
    tc_driver_settle();
    tc_driver_show_view(driver, view);
}

static TcLineView *large_line(void)
{
    return TC_LINE_VIEW(tc_driver_find_type(tc_line_view_get_type()));
}

/* The slots of its characters, between spaces. */
static gboolean line_is(const char *expected)
{
    const TcLine *line = tc_line_view_line(large_line());
    g_autoptr(GString) slots = g_string_new(NULL);
    for (guint index = 0; line && index < line->items->len; index++) {
        const TcLineItem *item = &g_array_index(line->items, TcLineItem, index);
        if (item->kind == TC_ITEM_CHAR)
            g_string_append_printf(slots, "%s%d", slots->len ? " " : "", item->slot);
    }
    return g_str_equal(slots->str, expected);
}

static void retype(const char *text)
{
    tc_driver_keys("ctrl+a");
    tc_driver_type(text);
}

static void click_item(guint item)
{
    const graphene_rect_t bounds = tc_line_view_item_bounds(large_line(), item);
    tc_driver_click_at(GTK_WIDGET(large_line()), bounds.origin.x + bounds.size.width / 2,
                       bounds.origin.y + bounds.size.height / 2);
}

static void test_preview_and_trace(TcDriver *driver)
{
    open_font(driver, "T1/ptm/bx/n@10.95", "preview");
    tc_assert_contains(gtk_window_get_title(GTK_WINDOW(driver->window)), "T1/ptm/bx/n@10.95");
    retype("office \\\"o");
    tc_await(line_is("111 30 99 101 246"));
    tc_await(tc_driver_find_text("ptmb8t at 10.95 pt"));

    click_item(1);
    tc_await(tc_driver_find_text("A ligature of ptmb8t gives (30)"));
    g_assert_nonnull(tc_driver_find_text("utmb8a.pfb"));
    g_assert_cmpint(tc_session_selection(tc_driver_session(driver)), ==, 30);
    tc_driver_keys("End");
    tc_await(tc_driver_find_text("t1enc.def:"));

    tc_driver_press("t1ptm.fd:");
    tc_await(tc_session_kind(tc_driver_session(driver)) == TC_KIND_FD);
    g_assert_cmpstr(adw_view_stack_get_visible_child_name(tc_tab_views(tc_window_tab(driver->window))), ==,
                    "source");
}

static gboolean in_popover(GType type)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(large_line())));
    return focus && gtk_widget_get_ancestor(focus, type) && GTK_IS_POPOVER(gtk_widget_get_native(focus));
}

static void test_pickers(TcDriver *driver)
{
    open_font(driver, "OT1/ptm/m/n", "preview");
    retype("\\guillemotright");
    tc_await(tc_driver_find_text("unavailable"));

    tc_driver_click(tc_driver_find_tooltip("Series"));
    tc_await(tc_driver_find_text("substituted by b/n"));
    tc_driver_press("✓ ptmb7t");
    tc_await(shows_font(driver, "ptmb7t"));

    tc_driver_click_until(tc_driver_find_tooltip("Family"), in_popover(tc_font_list_get_type()));
    tc_driver_type("ppl\n");
    tc_await(shows_font(driver, "pplb7t"));

    tc_driver_click_until(tc_driver_find_tooltip("Encoding"), tc_driver_find_text("✓ has ppl"));
    tc_driver_keys("Up Return");
    tc_await(shows_font(driver, "pplb8t") && line_is("20"));
    tc_await(!tc_driver_find_text("unavailable"));
}

static void test_chain_and_missing_rule(TcDriver *driver)
{
    const char *path = tc_scratch_write(driver->scratch, "ot1zzq.fd",
                                        "\\DeclareFontFamily{OT1}{zzq}{}\n"
                                        "\\DeclareFontShape{OT1}{zzq}{m}{n}{<->cmr10}{}\n"
                                        "\\DeclareFontShape{OT1}{zzq}{m}{it}{<->absent}{}\n"
                                        "\\DeclareFontShape{OT1}{zzq}{bx}{n}{<->cmbx10}{}\n");
    tc_driver_open(driver, path);
    open_font(driver, "OT1/zzq/m/it", "chain");
    tc_await(tc_driver_find_text("absent.tfm") && tc_driver_find_text("1 error"));
    g_assert_null(tc_session_font(tc_driver_session(driver)));

    open_font(driver, "OT1/zzq/b/n", "chain");
    const TcFontChoice *choice = choice_of(driver);
    g_assert_true(shows_font(driver, "cmr10"));
    g_assert_nonnull(tc_driver_find_text("LaTeX Font Warning"));
    tc_driver_press("Add This Rule");
    tc_await(g_str_equal(tc_font_choice_font(choice)->name, "cmbx10"));
    g_assert_true(tc_driver_text_has(driver, "{b}{n}{<->ssub*zzq/bx/n}"));
    tc_driver_keys("ctrl+z");
    tc_await(g_str_equal(tc_font_choice_font(choice)->name, "cmr10"));
}

static void test_switches_and_preamble(TcDriver *driver)
{
    open_font(driver, "T1/phv/m/n", "chain");
    tc_driver_click(tc_driver_find_tooltip("Series and Shape Switches to Apply, in Order"));
    tc_driver_type("\\bfseries\\scshape");
    tc_await(shows_font(driver, "phvbc8t"));

    TcWorkspace *workspace = tc_window_workspace(driver->window);
    tc_workspace_set_preamble(workspace, "\\def\\Hv@scale{.92}");
    tc_await(tc_font_choice_chain(choice_of(driver))->size == 602930);
    tc_workspace_set_preamble(workspace, "");
    tc_await(tc_font_choice_chain(choice_of(driver))->size == 655360);
}

static void export_to(TcDriver *driver, const char *name)
{
    const char *path = tc_scratch_path(driver->scratch, name);
    tc_driver_keys("ctrl+e");
    tc_driver_choose_file(driver, path);
    tc_await(g_file_test(path, G_FILE_TEST_EXISTS));
}

static void test_slots_and_export(TcDriver *driver)
{
    open_font(driver, "T1/ptm/m/n", "slots");
    const TcSession *session = tc_driver_session(driver);
    g_assert_cmpint(tc_session_slot(session, 141)->marks, ==, TC_MARK_MISSING);
    g_assert_cmpint(tc_session_slot(session, 27)->marks, ==, TC_MARK_FAKED | TC_MARK_LIGATURE);
    tc_driver_keys("ctrl+f");
    tc_driver_type("\\ss");
    tc_await(tc_session_selection(session) == 255);

    g_autofree char *words = NULL;
    export_to(driver, "chart.pdf");
    tc_scratch_run(driver->scratch, (const char *[]){"pdftotext", "chart.pdf", "-", NULL}, &words, NULL);
    tc_assert_contains(words, "T1/ptm/m/n");
    tc_assert_contains(words, "germandbls");

    tc_driver_show_view(driver, "preview");
    export_to(driver, "specimen.svg");
    g_autofree char *picture = tc_scratch_read(driver->scratch, "specimen.svg");
    tc_assert_contains(picture, "<path");
}

static void test_binary_files(TcDriver *driver)
{
    tc_driver_open(driver,
                   tc_scratch_write(driver->scratch, "damaged.tfm", "not a font at all, but long enough"));
    g_assert_nonnull(tc_driver_find_text("1 error"));
    tc_driver_show_view(driver, "preview");
    tc_await(tc_driver_find_text("No font"));

    tc_driver_open(driver, "ptmr8t.vf");
    g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(driver->window), "save"));
    tc_driver_show_view(driver, "source");
    tc_driver_press("Edit a Copy");
    tc_await(tc_session_kind(tc_driver_session(driver)) == TC_KIND_VPL && shows_font(driver, "ptmr8t"));
    g_assert_true(tc_driver_text_has(driver, "(MAPFONT"));
    tc_driver_show_view(driver, "preview");
    retype("--^^1c");
    tc_await(line_is("21 28"));
    gtk_editable_set_text(GTK_EDITABLE(gtk_window_get_focus(GTK_WINDOW(driver->window))), "ßŽ");
    tc_await(line_is("255 154"));
}

static void test_etx_preview(TcDriver *driver)
{
    tc_driver_open(driver, "t1.etx");
    tc_driver_show_view(driver, "preview");
    retype("fi");
    tc_await(line_is("28"));
    g_assert_true(
        tc_session_edit(tc_driver_session(driver), &(TcIntent){TC_EDIT_REMOVE_LIGATURE, 'f', .next = "i"}));
    g_assert_true(line_is("102 105"));
    tc_document_undo(tc_session_document(tc_driver_session(driver)));
    tc_await(line_is("28"));
}

static int width_of_v(const TcSession *session)
{
    return tc_session_metrics(session)
               ? tc_metrics_glyph(tc_session_metrics(session), "V")->box[TC_METRIC_WIDTH]
               : 0;
}

static void test_glyphs(TcDriver *driver)
{
    const char *afm =
        tc_scratch_write(driver->scratch, "own.afm",
                         "StartFontMetrics 4.1\nStartCharMetrics 2\n"
                         "C 65 ; WX 600 ; N A ; B 0 0 600 700 ;\nC -1 ; WX 640 ; N V ; B 0 0 640 700 ;\n"
                         "EndCharMetrics\nEndFontMetrics\n");
    TcSession *mtx = tc_driver_open(
        driver, tc_scratch_write(driver->scratch, "pair.mtx",
                                 "\\relax\\metrics\n\\setglyph{AV}\n\\glyph{A}{1000}\n\\movert{-80}\n"
                                 "\\glyph{V}{500}\n\\endsetglyph\n\\endmetrics\n"));
    tc_workshop_use_font(tc_session_workshop(mtx), afm);
    tc_await(width_of_v(mtx) == 640);
    tc_await(tc_driver_find_text("840") && tc_driver_find_text("\\glyph{V}{500}"));
    g_assert_nonnull(tc_driver_find_text("Made by this file"));
    g_assert_nonnull(tc_driver_find_text("pair.mtx:5"));

    tc_driver_open(driver, afm);
    tc_driver_keys("Right");
    tc_await(tc_driver_find_text("Not encoded"));
    tc_driver_keys("alt+w");
    retype("700.5\n");
    tc_await(tc_driver_text_has(driver, "C -1 ; WX 700.5 ; N V"));
    tc_await(width_of_v(mtx) == 700);
    tc_document_undo(tc_session_document(tc_driver_session(driver)));
    tc_await(width_of_v(mtx) == 640);
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/fonts/preview-and-trace", test_preview_and_trace);
    tc_driver_add("/fonts/pickers", test_pickers);
    tc_driver_add("/fonts/chain-and-missing-rule", test_chain_and_missing_rule);
    tc_driver_add("/fonts/switches-and-preamble", test_switches_and_preamble);
    tc_driver_add("/fonts/slots-and-export", test_slots_and_export);
    tc_driver_add("/fonts/binary-files", test_binary_files);
    tc_driver_add("/fonts/etx-preview", test_etx_preview);
    tc_driver_add("/fonts/glyphs", test_glyphs);
    return tc_driver_run();
}
