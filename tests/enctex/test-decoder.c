#include "enctex/decoder.h"
#include "enctex/generate.h"
#include "enctex/judge.h"
#include "enctex/trial.h"

#define UTF8_TABLE "\\mubyte ^^a3 ^^c4^^8d\\endmubyte \\mubyte \\euro ^^e2^^82^^ac\\endmubyte\n"

static GBytes *bytes_of(const char *text)
{
    return g_bytes_new(text, strlen(text));
}

static void test_pieces_do_not_matter(void)
{
    g_autoptr(GRand) random = tc_test_random(0);
    for (int round = 0; round < 30; round++) {
        g_autofree char *text = tc_generate_table(random, TRUE);
        g_autoptr(TcByteTable) table = tc_test_table("made.tex", text, NULL);
        g_autoptr(GBytes) input = tc_generate_input(random, table, round % 2 ? 3 : 200, round % 2 ? 9000 : 6);
        g_autofree char *whole = tc_test_decode(table, input, G_MAXSIZE);
        g_autofree char *single = tc_test_decode(table, input, 1);
        g_autofree char *some = tc_test_decode(table, input, (gsize)g_rand_int_range(random, 2, 5000));
        g_assert_true(g_str_equal(whole, single));
        g_assert_true(g_str_equal(whole, some));
    }
}

/* They are several times as long as the decoder's window. */
static void test_long_lines(void)
{
    g_autoptr(TcScratch) judge = tc_judge_new();
    g_autoptr(GRand) random = tc_test_random(1);
    for (int round = 0; round < 6; round++) {
        g_autofree char *text = tc_generate_table(random, TRUE);
        g_autoptr(TcSource) source = tc_source_new_from_text("made.tex", text);
        g_autoptr(TcByteTable) table = tc_test_table(source->name, text, NULL);
        g_autoptr(GBytes) input = tc_generate_input(random, table, 2, 12000);
        tc_judge_agree(judge, source, input);
    }
}

static void test_spaces_and_line_ends(void)
{
    g_autoptr(TcByteTable) table = tc_test_table("t.tex", UTF8_TABLE, NULL);
    g_autoptr(GBytes) input = bytes_of(" A  \r\n\r\xc4\x8d \n\n   ");
    g_autofree char *tokens = tc_test_decode(table, input, 1);
    g_assert_cmpstr(tokens, ==, "32. 65. 13. \n13. \n163. 13. \n13. \n13. \n");
}

static void ignore_tokens(void *context, const TcDecoded *tokens, gsize count)
{
}

static gboolean note_complaint(void *context, const TcUndecoded *problem)
{
    g_string_append_printf(context, "%d:%d+%d ", (int)problem->line, (int)problem->column,
                           (int)problem->length);
    return TRUE;
}

static char *list_complaints(const char *table_text, const char *input)
{
    g_autoptr(TcByteTable) table = tc_test_table("t.tex", table_text, NULL);
    GString *places = g_string_new(NULL);
    g_autoptr(TcDecoder) decoder =
        tc_decoder_new(table, (TcDecoderSink){places, ignore_tokens, note_complaint});
    tc_decoder_feed(decoder, (const guchar *)input, strlen(input));
    tc_decoder_finish(decoder);
    return g_string_free(places, FALSE);
}

static void test_complaints(void)
{
    g_autofree char *filler = g_strnfill(10000, 'x');
    g_autofree char *far = g_strconcat(filler, "\xff\xc4\x8d", NULL);
    const char *const cases[][3] = {
        {UTF8_TABLE, "č€\naé€\xc4", "2:2+2 2:7+1 "},
        {UTF8_TABLE, far, "1:10001+1 "},
        {UTF8_TABLE "\\mubyte \\warn #2 ^^c4\\endmubyte", "čď", "1:3+2 "},
        /* In a table for single bytes, each has a meaning. */
        {"\\xordcode200=131 ", "\xc8\xe9", ""},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autofree char *places = list_complaints(cases[index][0], cases[index][1]);
        g_assert_cmpstr(places, ==, cases[index][2]);
    }
}

static void test_trial(void)
{
    g_autoptr(TcByteTable) table = tc_test_table("t.tex", UTF8_TABLE, NULL);
    g_autoptr(GBytes) input = bytes_of("č  \r\n€é");
    g_autoptr(TcTrial) trial = tc_trial_new(table, input, TC_WRITE_CHARACTERS);
    g_autoptr(GString) steps = g_string_new(NULL);
    for (guint index = 0; index < trial->steps->len; index++) {
        const TcTrialStep *step = &g_array_index(trial->steps, TcTrialStep, index);
        g_string_append_printf(steps, "%u:%u+%u%s%s ", step->line, step->start, step->length,
                               tc_trial_step_survives(trial, step) ? "" : "!", step->problem ? "?" : "");
    }
    g_assert_cmpstr(steps->str, ==, "0:0+2 0:2+0 1:6+3! 1:9+1!? 1:10+1! 1:11+0 ");
    g_autofree char *written = g_strndup((const char *)trial->written->data, trial->written->len);
    g_assert_cmpstr(written, ==, "č\n\\euro ^^c3^^a9\n");
    g_autoptr(GBytes) lacking = bytes_of("é");
    g_assert_true(g_bytes_equal(g_array_index(trial->steps, TcTrialStep, 3).undecoded, lacking));
}

/* Whatever the table, the steps take every byte of a line once and in order. */
static void test_trial_covers_text(void)
{
    g_autoptr(GRand) random = tc_test_random(2);
    for (int round = 0; round < 100; round++) {
        g_autofree char *text = tc_generate_table(random, TRUE);
        g_autoptr(TcByteTable) table = tc_test_table("made.tex", text, NULL);
        g_autoptr(GBytes) input = tc_generate_input(random, table, 10, 10);
        g_autoptr(TcTrial) trial = tc_trial_new(table, input, TC_WRITE_COMMANDS);
        const char *bytes = g_bytes_get_data(input, NULL);
        guint at = 0;
        for (guint index = 0; index < trial->steps->len; index++) {
            const TcTrialStep *step = &g_array_index(trial->steps, TcTrialStep, index);
            for (; at < step->start; at++)
                g_assert_true(g_ascii_isspace(bytes[at]));
            g_assert_cmpuint(at, ==, step->start);
            at += step->length;
        }
        for (; at < g_bytes_get_size(input); at++)
            g_assert_true(g_ascii_isspace(bytes[at]));
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/enctex/decoder/pieces", test_pieces_do_not_matter);
    g_test_add_func("/enctex/decoder/long-lines", test_long_lines);
    g_test_add_func("/enctex/decoder/line-ends", test_spaces_and_line_ends);
    g_test_add_func("/enctex/decoder/complaints", test_complaints);
    g_test_add_func("/enctex/trial/steps", test_trial);
    g_test_add_func("/enctex/trial/covers-text", test_trial_covers_text);
    return g_test_run();
}
