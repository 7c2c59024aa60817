#include "enctex/generate.h"
#include "enctex/judge.h"
#include "enctex/notation.h"
#include "enctex/trial.h"

enum { LINES = 30, PIECES = 14 };

static void judge_source(TcScratch *judge, TcSource *source, GRand *random)
{
    g_autoptr(TcByteTable) table = tc_test_read_table(source, NULL);
    g_autoptr(GBytes) input = tc_generate_input(random, table, LINES, PIECES);
    tc_judge_agree(judge, source, input);
}

static gboolean makes_format(const TcSource *source)
{
    g_autofree char *text = g_strndup(source->data, source->size);
    return g_regex_match_simple("^\\\\input (plain\\s|latex)", text, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

/* Each is read without an error. TeX can only judge those that are meant to be read after plain. */
static void judge_installed(const char *folder, const char *extension, guint at_least)
{
    g_autoptr(TcScratch) judge = tc_judge_new();
    g_autoptr(GRand) random = tc_test_random(0);
    g_auto(GStrv) paths =
        tc_installation_list(tc_lookup_installation(tc_test_lookup()), folder, extension, NULL);
    g_assert_cmpuint(g_strv_length(paths), >=, at_least);
    for (guint index = 0; paths[index]; index++) {
        g_autoptr(TcSource) source = tc_source_load(paths[index], NULL);
        g_test_message("%s", source->name);
        if (!makes_format(source)) {
            judge_source(judge, source, random);
            continue;
        }
        g_autoptr(TcByteTable) table = tc_test_read_table(source, NULL);
        g_assert_cmpuint(table->settings->len, >, 100);
    }
}

static void test_installed_tables(void)
{
    judge_installed("tex/generic/enctex", ".tex", 30);
}

static void test_installed_tcx(void)
{
    judge_installed("web2c", ".tcx", 10);
}

static void test_generated(void)
{
    g_autoptr(TcScratch) judge = tc_judge_new();
    g_autoptr(GRand) random = tc_test_random(1);
    for (int round = 0; round < 40; round++) {
        g_autofree char *text = tc_generate_table(random, TRUE);
        g_autoptr(TcSource) source = tc_source_new_from_text("made.tex", text);
        judge_source(judge, source, random);
    }
}

static void test_corners(void)
{
    static const char *const tables[][2] = {
        {"own-rest.tex", "\\mubyte ^^a3 ^^c4^^8d\\endmubyte \\mubytein=1\n\\xordcode200=`\xc4\x8d \n"
                         "\\mubyte \\x _\xc4\x8d!\\endmubyte\n\\xordcode`Z=`7\n\\xchrcode201=1Z\n"},
        {"groups.tex", "{\\mubyteout=2 \\global\\mubytelog=1 \\xprncode200=1 \\mubyte A ^^c4\\endmubyte}\n"},
        {"active.tex", "\\mubyte ~ ^^c2^^a0\\endmubyte \\mubyte \\foo \\relax\\endmubyte\n"},
        {"arithmetic.tex", "\\count1=\\xordcode200 \\advance\\count1 3 \\xordcode\\count1=\\xchrcode 130\n"},
        {"numbers.tcx", "0xe1 0341 % the same\n200 131 0\n\n  0xa0\n7 8 1\n201 65 0\n"},
    };
    g_autoptr(TcScratch) judge = tc_judge_new();
    g_autoptr(GRand) random = tc_test_random(2);
    for (gsize index = 0; index < G_N_ELEMENTS(tables); index++) {
        g_autoptr(TcSource) source = tc_source_new_from_text(tables[index][0], tables[index][1]);
        judge_source(judge, source, random);
    }
}

static void test_written_back(void)
{
    g_autoptr(TcScratch) judge = tc_judge_new();
    g_autoptr(GRand) random = tc_test_random(3);
    for (int round = 0; round < 24; round++) {
        const int mubyteout = round % 4;
        g_autofree char *text = tc_generate_table(random, FALSE);
        g_autoptr(TcSource) source = tc_source_new_from_text("made.tex", text);
        g_autoptr(TcByteTable) table = tc_test_read_table(source, NULL);
        g_autoptr(GBytes) input = tc_generate_input(random, table, LINES, PIECES);
        g_autoptr(GBytes) theirs = tc_judge_echo(judge, source, input, mubyteout);
        g_autoptr(TcTrial) trial = tc_trial_new(table, input, tc_write_level(mubyteout));
        g_test_message("\\mubyteout=%d after\n%s", mubyteout, text);
        g_autofree char *our_hex = tc_bytes_to_hex(trial->written->data, trial->written->len);
        g_autofree char *their_hex =
            tc_bytes_to_hex(g_bytes_get_data(theirs, NULL), g_bytes_get_size(theirs));
        g_assert_cmpstr(our_hex, ==, their_hex);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/enctex/tex/installed-tables", test_installed_tables);
    g_test_add_func("/enctex/tex/installed-tcx", test_installed_tcx);
    g_test_add_func("/enctex/tex/generated", test_generated);
    g_test_add_func("/enctex/tex/corners", test_corners);
    g_test_add_func("/enctex/tex/written-back", test_written_back);
    return g_test_run();
}
