/* 10 MB of UTF-8 through utf8-t1.tex, by typecase-cli and by tex -enc, in turns. TeX has the table in its
 * format and only reads each line; typecase-cli also reads the table, and prints every token. */
#include "cost.h"

#include <stdio.h>

enum { RUNS = 9, BYTES = 10 * 1000 * 1000, LINE_BYTES = 70 };

static const char format[] =
    "\\input plain \\input utf8-t1 \\newread\\in\n"
    "\\def\\lines{\\read\\in to\\text \\ifeof\\in\\else \\expandafter\\lines\\fi}\n"
    "\\def\\run{\\count0=0 \\loop \\catcode\\count0=12 \\advance\\count0 1 \\ifnum\\count0<256 \\repeat\n"
    "  \\mubytein=1 \\openin\\in=input.txt \\lines \\end}\\dump\n";

/* Word by word, since the memory of this process counts towards the peak of its children. */
static void write_input(TcScratch *scratch)
{
    static const char *const words[] = {"příliš", "žluťoučký", "kůň",   "úpěl",     "ďábelské", "ódy",
                                        "a",      "se",        "na",    "které",    "text",     "písmo",
                                        "sazba",  "stránka",   "řádek", "kapitola", "„slovo“",  "α≤β"};
    g_autoptr(GRand) random = tc_test_random(0);
    FILE *file = fopen(tc_scratch_path(scratch, "input.txt"), "we");
    g_assert_nonnull(file);
    for (int written = 0, line_start = 0; written < BYTES;) {
        const gboolean ends_line = written - line_start > LINE_BYTES;
        written += fprintf(file, "%s%c", words[g_rand_int_range(random, 0, G_N_ELEMENTS(words))],
                           ends_line ? '\n' : ' ');
        line_start = ends_line ? written : line_start;
    }
    g_assert_no_errno(fclose(file));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    if (argc != 2)
        g_error("Give the path of typecase-cli");
    g_autofree char *program = g_canonicalize_filename(argv[1], NULL);
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    write_input(scratch);
    tc_scratch_write(scratch, "reader.tex", format);
    tc_cost_run(scratch, (const char *[]){"tex", "-ini", "-enc", "reader.tex", NULL}, NULL, &(TcCost){0});

    TcCost plain[RUNS] = {0};
    TcCost json[RUNS] = {0};
    TcCost theirs[RUNS] = {0};
    for (int run = 0; run < RUNS; run++) {
        tc_cost_run(scratch, (const char *[]){program, "enctex", "utf8-t1.tex", "--decode", NULL},
                    "input.txt", &plain[run]);
        tc_cost_run(scratch, (const char *[]){program, "enctex", "utf8-t1.tex", "--decode", "--json", NULL},
                    "input.txt", &json[run]);
        tc_cost_run(scratch, (const char *[]){"tex", "-enc", "-fmt=./reader", "\\run", NULL}, NULL,
                    &theirs[run]);
    }
    const TcCost as_text = tc_cost_report("typecase-cli enctex", plain, RUNS);
    const TcCost as_json = tc_cost_report("typecase-cli enctex --json", json, RUNS);
    const TcCost tex = tc_cost_report("tex -enc", theirs, RUNS);
    g_print("%.1f times as fast, and %.1f times with --json; in processor time %.1f and %.1f\n",
            tex.wall / as_text.wall, tex.wall / as_json.wall, tex.processor / as_text.processor,
            tex.processor / as_json.processor);
    return 0;
}
