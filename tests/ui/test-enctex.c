#include "driver.h"

#include "enctex/judge.h"
#include "slots/slot-cell.h"

#define RULES                                                                                                \
    "\\mubyte ^^a3 ^^c4^^8d\\endmubyte\n\\mubyte \\euro ^^e2^^82^^ac\\endmubyte\n"                           \
    "\\mubyte ^^b2 ^^c5^^a1\\endmubyte\n"

static const TcByteTable *table_of(const TcDriver *driver)
{
    return tc_session_model(tc_driver_session(driver))->table;
}

static void open_table(TcDriver *driver, const char *name, const char *text)
{
    tc_driver_open(driver, tc_scratch_write(driver->scratch, name, text));
}

static gboolean cell_says(const TcDriver *driver, int number, const char *words)
{
    return strstr(tc_slot_cell_description(TC_SLOT_CELL(tc_driver_cell(driver, number))), words) != NULL;
}

static void replace_text(const char *text)
{
    tc_driver_keys("ctrl+a");
    tc_driver_paste(text);
}

static void save_and_judge(TcDriver *driver, const char *input)
{
    const TcDocument *document = tc_session_document(tc_driver_session(driver));
    g_autoptr(TcScratch) judge = tc_judge_new();
    g_autoptr(GBytes) bytes = g_bytes_new(input, strlen(input));
    tc_driver_keys("ctrl+s");
    tc_await(!tc_document_is_modified(document));
    g_autoptr(TcSource) saved = tc_source_load(tc_document_source(document)->path, NULL);
    tc_judge_agree(judge, saved, bytes);
}

static void test_bytes(TcDriver *driver)
{
    open_table(driver, "mine.tex", "\\xordcode200=131 \\xchrcode131=200 \\xprncode131=1\n");
    tc_await(tc_driver_find_text("Code 131, Ccaron") && cell_says(driver, 200, "read as code 131"));
    tc_driver_go_to(232);
    tc_driver_keys("F2");
    tc_driver_type("no such glyph\n");
    tc_await(tc_driver_find_text("Type a code such as"));
    tc_driver_keys("ctrl+a");
    tc_driver_type("ccaron\n");
    tc_await(cell_says(driver, 232, "read as code 163, changed, problem") &&
             tc_driver_find_text("which is written as ^^a3"));
    tc_driver_press("Pair Byte and Code");
    tc_await(table_of(driver)->codes[TC_XCHR][163] == 232 &&
             tc_driver_find_text("read back as the same code"));
    tc_driver_keys("ctrl+z");
    tc_await(table_of(driver)->codes[TC_XCHR][163] == 163 && !table_of(driver)->codes[TC_XPRN][163]);
    tc_driver_keys("ctrl+shift+z");
    tc_await(table_of(driver)->codes[TC_XPRN][163]);

    tc_driver_click(tc_driver_find_tooltip("How TeX Writes Each Code"));
    tc_await(cell_says(driver, 163, "written as \"E8"));
    tc_driver_click(tc_driver_cell(driver, 131));
    tc_driver_keys("Delete");
    tc_await(!tc_driver_text_has(driver, "\\xchrcode131"));
    save_and_judge(driver, "\xe8\xc8\n");
}

static void test_tcx(TcDriver *driver)
{
    open_table(driver, "il2-t1.tcx", "0xc8 0x83\n0xe8 0xa3\n");
    tc_await(tc_driver_find_text("Byte 200") && !tc_driver_find_text("Sequences"));
    tc_driver_click(tc_driver_find_tooltip("\\xprncode"));
    tc_await(tc_driver_text_has(driver, "0xc8 0x83 0\n"));
    tc_driver_show_view(driver, "try");
    tc_await(tc_driver_find_text("ISO-8859-2") && tc_driver_find_text("1 token comes back as other bytes"));
    replace_text("č€");
    tc_await(tc_driver_find_text("has no “€”") && tc_driver_find_text("Code 163"));
    tc_driver_press("Show Its Byte");
    tc_await(tc_driver_find_text("Byte 232"));
    save_and_judge(driver, "\xe8\xc8\n");
}

static void test_sequences(TcDriver *driver)
{
    open_table(driver, "mine.tex", RULES);
    tc_driver_show_view(driver, "sequences");
    tc_await(tc_driver_find_text("3 rules"));
    tc_driver_keys("ctrl+f");
    tc_driver_type("U+20AC\n");
    tc_await(tc_driver_find_text("1 rule") && tc_driver_find_text("Rule for \\euro"));
    tc_driver_keys("F2");
    tc_driver_type("\\texteuro\n");
    tc_await(tc_driver_text_has(driver, "\\mubyte \\texteuro ^^e2") &&
             tc_driver_find_text("Rule for \\texteuro"));

    tc_driver_keys("Insert Tab");
    tc_driver_type("c5 9\t\\r\n");
    tc_await(tc_driver_find_text("Bytes are pairs"));
    tc_driver_keys("shift+Tab End");
    tc_driver_type("9\t176\n");
    tc_await(tc_driver_find_text("4 rules") && tc_driver_find_text("Rule for code 176"));
    tc_driver_settle();
    tc_driver_keys("Up");
    tc_await(tc_driver_find_text("Rule for code 178"));
    tc_driver_keys("Delete");
    tc_await(tc_driver_find_text("3 rules") && !tc_driver_text_has(driver, "^^c5^^a1"));

    tc_driver_click(tc_driver_find_tooltip("When the Rules Apply"));
    tc_await(tc_driver_find_tooltip("\\mubyteout"));
    gtk_widget_grab_focus(tc_driver_find_tooltip("\\mubyteout"));
    tc_driver_keys("Up Up");
    tc_await(table_of(driver)->switches[TC_MUBYTE_OUT] == 2);
    tc_driver_keys("Escape");
    save_and_judge(driver, "č€šř\n");
}

static void test_replaced_rules(TcDriver *driver)
{
    open_table(driver, "mine.tex", "\\input utf8raw\n\\mubyte \\mine ^^ce^^b1\\endmubyte\n");
    tc_driver_show_view(driver, "sequences");
    gtk_drop_down_set_selected(GTK_DROP_DOWN(tc_driver_find_tooltip("Rules to Show")), 3);
    tc_driver_keys("ctrl+f");
    tc_driver_type("CE B1");
    tc_await(tc_driver_find_text("2 rules") && tc_driver_find_text("replaces the one that gave \\alpha"));
    tc_driver_keys("Return Up");
    tc_await(tc_driver_find_text("Read until") && tc_driver_find_text("which is read back as \\mine"));

    gtk_drop_down_set_selected(GTK_DROP_DOWN(tc_driver_find_tooltip("Rules to Show")), 0);
    tc_driver_keys("ctrl+f");
    tc_driver_type("\\beta\n");
    tc_await(tc_driver_find_text("Rule for \\beta"));
    tc_driver_keys("Delete");
    tc_await(tc_driver_find_text("This rule comes from another file"));
}

static void test_many_rules(TcDriver *driver)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint index = 0; index < 20000; index++)
        g_string_append_printf(text, "\\mubyte \\han _^^%02x^^%02x^^%02x\\endmubyte\n", 0xe4 + (index >> 12),
                               0x80 + (index >> 6 & 63), 0x80 + (index & 63));
    open_table(driver, "many.tex", text->str);
    tc_driver_show_view(driver, "sequences");
    tc_await(tc_driver_find_text("20000 rules"));
    tc_driver_settle();
    tc_driver_keys("End");
    tc_await(tc_driver_find_text("many.tex:20000"));
    tc_driver_keys("ctrl+f");
    tc_driver_type("e5 81");
    tc_await(tc_driver_find_text("64 rules") && tc_driver_find_text("line 4161"));
    tc_driver_press("Way");
    tc_driver_press("Place");
    tc_driver_press("Place");
    tc_driver_keys("ctrl+f Return Home");
    tc_await(tc_driver_find_text("many.tex:4224"));
}

static void test_try(TcDriver *driver)
{
    open_table(driver, "mine.tex", RULES);
    tc_driver_show_view(driver, "try");
    tc_await(tc_driver_find_text("All 8 tokens come back") && tc_driver_find_text("Code 163, ccaron"));
    tc_driver_keys("ctrl+a BackSpace");
    tc_await(tc_driver_find_text("Type or paste text"));
    replace_text("é€");
    tc_await(tc_driver_find_text("1 character has no rule") && tc_driver_find_text("No rule converts C3 A9"));
    tc_driver_press("Add a Rule");
    tc_await(tc_driver_find_text("New Rule"));
    tc_driver_type("eacute\n");
    tc_await(tc_driver_text_has(driver, "\\mubyte ^^e9 ^^c3^^a9\\endmubyte"));
    tc_driver_show_view(driver, "try");
    tc_await(tc_driver_find_text("All 2 tokens come back"));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(tc_driver_find_tooltip("Value of \\mubyteout")), 1);
    tc_await(tc_driver_find_text("≠ \\euro"));
    tc_driver_press("E2 82 AC");
    tc_await(tc_driver_find_text("mine.tex:2"));
    tc_driver_press("Show Its Rule");
    tc_await(tc_driver_find_text("Rule for \\euro"));
    save_and_judge(driver, "é€\n");
}

static void test_follows_source(TcDriver *driver)
{
    open_table(driver, "mine.tex", RULES "\\xordcode150=151\n");
    tc_driver_show_view(driver, "sequences");
    tc_driver_show_view(driver, "source");
    tc_driver_keys("ctrl+Home Down Down");
    tc_driver_show_view(driver, "sequences");
    tc_await(tc_driver_find_text("Rule for code 178"));
    tc_driver_show_view(driver, "source");
    tc_driver_keys("ctrl+End");
    tc_driver_type("\\xordcode160=161 ");
    tc_await(table_of(driver)->codes[TC_XORD][160] == 161);
    tc_driver_keys("Home");
    tc_driver_show_view(driver, "bytes");
    tc_await(tc_driver_find_text("Byte 160") && cell_says(driver, 0xc4, "starts 1 sequence"));
    tc_driver_go_to(0xc5);
    tc_driver_press("Show 1 Sequence");
    tc_await(tc_driver_find_text("1 rule") && tc_driver_find_text("Rule for code 178"));
    save_and_judge(driver, "\xa0š\n");
}

int main(int argc, char **argv)
{
    tc_driver_init(&argc, &argv);
    tc_driver_add("/enctex/bytes", test_bytes);
    tc_driver_add("/enctex/tcx", test_tcx);
    tc_driver_add("/enctex/sequences", test_sequences);
    tc_driver_add("/enctex/replaced-rules", test_replaced_rules);
    tc_driver_add("/enctex/many-rules", test_many_rules);
    tc_driver_add("/enctex/try", test_try);
    tc_driver_add("/enctex/follows-source", test_follows_source);
    return tc_driver_run();
}
