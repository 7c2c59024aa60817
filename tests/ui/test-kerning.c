#include "driver.h"

#include "kerning/heat-map.h"
#include "kerning/stage.h"

static const char own_afm[] =
    "StartFontMetrics 4.1\nFontName Own\nItalicAngle 0\nStartCharMetrics 5\n"
    "C 65 ; WX 700 ; N A ; B 0 0 700 700 ;\nC 84 ; WX 600 ; N T ; B 0 0 600 700 ;\n"
    "C 86 ; WX 700 ; N V ; B 0 0 700 700 ;\nC 87 ; WX 900 ; N W ; B 0 0 900 700 ;\n"
    "C 111 ; WX 500 ; N o ; B 0 0 500 450 ;\nEndCharMetrics\n"
    "StartKernData\nStartKernPairs 5\nKPX A T -50\nKPX A V -80\nKPX T A -40\nKPX T o -70\n"
    "KPX V A -60\nEndKernPairs\nEndKernData\nEndFontMetrics\n";

static TcPairs *await_pairs(void)
{
    tc_await(tc_driver_find_type(tc_sheet_get_type()));
    TcPairs *pairs = tc_sheet_pairs(TC_SHEET(tc_driver_find_type(tc_sheet_get_type())));
    tc_await(pairs->loaded);
    return pairs;
}

static TcPairs *show_kerning(TcDriver *driver, const char *name, const char *key)
{
    tc_driver_open(driver, name);
    tc_driver_keys(key);
    TcPairs *pairs = await_pairs();
    tc_driver_settle();
    return pairs;
}

/* What the checked text gives the pair, not what is shown ahead of that. */
static double kern(const TcPairs *pairs, const char *left, const char *right)
{
    const TcKernPair *pair = tc_pairs_find(pairs, tc_kern_table_glyph(pairs->table, left),
                                           tc_kern_table_glyph(pairs->table, right));
    return pair ? pair->amount : 0;
}

static void filter(const TcPairs *pairs, const char *text, guint rows)
{
    tc_driver_keys("ctrl+f BackSpace");
    tc_driver_type(text);
    tc_driver_keys("Return");
    tc_await(pairs->rows->len == rows);
}

static void pick(const char *title, const char *glyph)
{
    tc_await(tc_driver_find_text(title));
    tc_driver_settle();
    tc_driver_type(glyph);
    tc_driver_keys("Return");
}

static void save(const TcPairs *pairs)
{
    tc_driver_keys("ctrl+s");
    tc_await(!tc_document_is_modified(tc_session_document(pairs->session)));
}

/* "AV=-80" for each pair of `names` that real fontinst kerns after reading `files`. */
static void assert_fontinst(TcScratch *scratch, const char *files, const char *const *names,
                            const char *expected)
{
    g_autoptr(GString) job = g_string_new(NULL);
    g_string_printf(job,
                    "\\input fontinst.sty \\newwrite\\told\\immediate\\openout\\told=told.txt\\relax%s"
                    "\\def\\tell#1#2{\\resetint{k}{\\kerning{#1}{#2}}"
                    "\\ifnum\\int{k}=0 \\else\\immediate\\write\\told{#1#2=\\strint{k}}\\fi}\n",
                    files);
    for (const char *const *left = names; *left; left++)
        for (const char *const *right = names; *right; right++)
            g_string_append_printf(job, "\\tell{%s}{%s}\n", *left, *right);
    g_free(tc_scratch_run_tex(scratch, "tex", g_string_append(job, "\\end\n")->str));
    g_autofree char *told = tc_scratch_read(scratch, "told.txt");
    g_assert_cmpstr(g_strdelimit(g_strchomp(told), "\n", ' '), ==, expected);
}

static void test_edit_afm(TcDriver *driver)
{
    const TcPairs *pairs =
        show_kerning(driver, tc_scratch_write(driver->scratch, "own.afm", own_afm), "alt+2");
    TcDocument *document = tc_session_document(pairs->session);
    tc_driver_xdotool("key Left Left shift+Left Right");
    tc_await(kern(pairs, "A", "V") == -91);
    tc_await(tc_driver_find_text("The saved file has −80"));
    tc_driver_keys("ctrl+z");
    tc_await(kern(pairs, "A", "V") == -80);
    g_assert_false(tc_document_can_undo(document));

    GtkWidget *stage = tc_driver_find_type(tc_pair_stage_get_type());
    tc_driver_click(stage);
    tc_driver_xdotool(
        "mousemove_relative -- -%d 0 mousedown 1 sleep 0.1 mousemove_relative -- -6 0 sleep 0.1 "
        "mousemove_relative -- -6 0",
        gtk_widget_get_width(stage) / 4);
    tc_driver_settle();
    tc_await(pairs->holding && pairs->held < -120);
    g_assert_false(tc_document_is_modified(document));
    tc_driver_xdotool("mouseup 1");
    tc_await(kern(pairs, "A", "V") == pairs->held);
    tc_driver_keys("ctrl+z");
    tc_await(!tc_document_is_modified(document));
    tc_driver_keys("ctrl+shift+z");
    tc_await(kern(pairs, "A", "V") == pairs->held);
    const int dragged = (int)pairs->held;

    tc_driver_keys("Insert");
    pick("Left Glyph", "V");
    pick("Right Glyph", "o");
    tc_await(tc_driver_find_text("This pair has no kern"));
    tc_driver_type("-33\n");
    tc_await(kern(pairs, "V", "o") == -33);

    filter(pairs, "* A", 2);
    tc_driver_keys("Home shift+Down Delete");
    tc_await(kern(pairs, "T", "A") == 0 && kern(pairs, "V", "A") == 0);
    tc_driver_keys("Up BackSpace");
    tc_await(kern(pairs, "T", "A") == -40);
    filter(pairs, "T *", 2);
    tc_driver_keys("ctrl+a");
    tc_driver_click_until(tc_driver_find_text("Scale to %"),
                          tc_document_is_editing(document) || kern(pairs, "T", "o") != -70);
    tc_await(kern(pairs, "T", "o") == -63);

    filter(pairs, "V", 3);
    tc_driver_keys("End");
    tc_driver_press("Kern a Glyph Like Another");
    tc_await(tc_driver_find_tooltip("Glyph to Kern"));
    gtk_widget_grab_focus(tc_driver_find_tooltip("Glyph to Kern"));
    tc_driver_keys("space");
    pick("Glyph to Kern", "W");
    tc_driver_keys("alt+k");
    tc_await(kern(pairs, "W", "o") == -33);
    save(pairs);
    g_autofree char *expected =
        g_strdup_printf("AT=-50 AV=%d AW=%d TA=-36 To=-63 Vo=-33 Wo=-33", dragged, dragged);
    assert_fontinst(driver->scratch, "\\afmtomtx{own}{made}\\inputmtx{made}",
                    (const char *[]){"A", "T", "V", "W", "o", NULL}, expected);

    tc_await(pairs->rows->len == 2);
    tc_driver_click_until(tc_driver_find_tooltip("Export These Pairs as TSV"),
                          tc_driver_find_type(GTK_TYPE_FILE_CHOOSER_DIALOG));
    tc_driver_choose_file(driver, tc_scratch_path(driver->scratch, "pairs.tsv"));
    g_autofree char *tsv = tc_scratch_read(driver->scratch, "pairs.tsv");
    tc_assert_contains(tsv, "\nV\to\t-33\t86\t111\n");
}

static void test_edit_mtx_on_its_base(TcDriver *driver)
{
    const char *base = tc_scratch_write(driver->scratch, "own.afm", own_afm);
    const char *path = tc_scratch_write(
        driver->scratch, "mine.mtx",
        "\\relax\n\\metrics\n\\setrightkerning{W}{V}{500}\n\\setkern{o}{o}{9}\n\\endmetrics\n");
    const TcPairs *pairs = show_kerning(driver, path, "alt+2");
    tc_workshop_use_layers(tc_session_workshop(pairs->session), (const char *[]){NULL});
    tc_workshop_use_font(tc_session_workshop(pairs->session), base);
    tc_await(pairs->table->count == 7);
    filter(pairs, "W A", 1);
    tc_await(tc_driver_find_text("Inherited from V through \\setrightkerning"));
    tc_driver_keys("shift+Right");
    tc_await(kern(pairs, "W", "A") == -20);

    filter(pairs, "A *", 2);
    tc_driver_keys("ctrl+m");
    tc_await(tc_driver_find_type(tc_heat_map_get_type()));
    tc_driver_keys("Home Delete Right alt+Left");
    tc_await(kern(pairs, "A", "T") == 0 && kern(pairs, "A", "V") == -81);
    tc_await(tc_pairs_chosen(pairs)->flags & TC_PAIR_OWN);
    filter(pairs, "o o", 1);
    tc_driver_keys("Return");
    tc_driver_type("12\n");
    tc_await(kern(pairs, "o", "o") == 12);
    save(pairs);
    g_assert_true(tc_driver_text_has(driver, "\\setkern{o}{o}{12}"));
    assert_fontinst(driver->scratch, "\\afmtomtx{own}{made}\\inputmtx{made}\\inputmtx{mine}",
                    (const char *[]){"A", "T", "V", "W", "o", NULL},
                    "AV=-81 TA=-40 To=-70 VA=-60 WA=-20 oo=12");
}

/* A worker reads the proposed text on its metrics, and only the text that is applied may count. */
static void test_mtx_edit_reaches_metrics_at_once(TcDriver *driver)
{
    TcSession *session = tc_driver_open(
        driver,
        tc_scratch_write(
            driver->scratch, "mine.mtx",
            "\\relax\n\\metrics\n\\setkern{o}{zero}{9}\n\\setleftkerning{one}{zero}{1000}\n\\endmetrics\n"));
    for (int amount = 20; amount < 25; amount++) {
        g_assert_true(tc_session_edit(
            session, &(TcIntent){TC_EDIT_SET_KERN, .left = "o", .next = "zero", .amount = amount}));
        g_assert_cmpint(tc_metrics_kern(tc_session_metrics(session), "o", "zero")->amount, ==, amount);
        g_assert_cmpint(tc_metrics_kern(tc_session_metrics(session), "o", "one")->amount, ==, 9);
    }
    tc_driver_keys("ctrl+z");
    tc_await(tc_metrics_kern(tc_session_metrics(session), "o", "zero")->amount == 23);
}

static void test_binary_font_is_edited_as_a_copy(TcDriver *driver)
{
    const TcPairs *pairs = show_kerning(driver, "cmr10.tfm", "alt+2");
    g_assert_cmpfloat_with_epsilon(kern(pairs, "65", "86"), -111.11, 0.01);
    tc_driver_keys("Left Down");
    tc_await(tc_session_selection(pairs->session) == 'A');
    g_assert_cmpfloat_with_epsilon(kern(pairs, "65", "86"), -111.11, 0.01);
    tc_driver_press("Edit a Copy");
    tc_await(tc_session_kind(tc_driver_session(driver)) == TC_KIND_PL);
    tc_driver_keys("alt+2");
    pairs = await_pairs();
    tc_driver_keys("Left");
    tc_await(kern(pairs, "65", "86") < -111.9);
    tc_driver_keys("BackSpace");
    tc_await(!(tc_pairs_chosen(pairs)->flags & TC_PAIR_CHANGED));
}

/* A worker makes the table of so many pairs, and the edits must not overtake it. */
static void test_edits_in_a_large_file(TcDriver *driver)
{
    enum { SIDE = 90 };
    g_autoptr(GString) text = g_string_new("StartFontMetrics 4.1\n");
    for (int pair = 0; pair < SIDE * SIDE; pair++)
        g_string_append_printf(text, "KPX g%d g%d -20\n", pair / SIDE, pair % SIDE);
    g_string_append(text, "EndFontMetrics\n");
    const TcPairs *pairs =
        show_kerning(driver, tc_scratch_write(driver->scratch, "large.afm", text->str), "alt+2");
    tc_driver_xdotool("key --delay 1 End shift+Left shift+Left Up Right ctrl+a alt+c");
    tc_await(kern(pairs, "g0", "g0") == -18);
    g_assert_cmpfloat(kern(pairs, "g89", "g89"), ==, -36);
    g_assert_cmpfloat(kern(pairs, "g89", "g88"), ==, -17);
    g_assert_cmpuint(pairs->selected_count, ==, (guint)SIDE * SIDE);
    tc_driver_keys("ctrl+z ctrl+z");
    tc_await(kern(pairs, "g89", "g88") == -20);
    g_assert_cmpfloat(kern(pairs, "g89", "g89"), ==, -40);
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/kerning/edit-afm", test_edit_afm);
    tc_driver_add("/kerning/edit-mtx-on-its-base", test_edit_mtx_on_its_base);
    tc_driver_add("/kerning/mtx-edit-reaches-metrics-at-once", test_mtx_edit_reaches_metrics_at_once);
    tc_driver_add("/kerning/binary-font-is-edited-as-a-copy", test_binary_font_is_edited_as_a_copy);
    tc_driver_add("/kerning/edits-in-a-large-file", test_edits_in_a_large_file);
    return tc_driver_run();
}
