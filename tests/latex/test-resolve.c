/* Font selection, judged by latex. No two fonts of one run share a family, so none affects another. */
#include "latex/resolve.h"
#include "support/support.h"

#include <glib/gstdio.h>

#define PICK(random, list) ((list)[g_rand_int_range(random, 0, G_N_ELEMENTS(list))])

enum { GENERATED_FONTS = 50, SHAPES_PER_FAMILY = 5 };

static const char *const all_series[] = {"m", "b", "bx", "bm", "c", "mc"};
static const char *const all_shapes[] = {"n", "it", "sl", "sc", "scit"};
static const char *const all_sizes[] = {"5", "6.5", "8", "9", "10", "10.0", "10.95", "12", "13", "24.88"};
static const char *const all_switches[] = {"\\bfseries", "\\mdseries", "\\itshape",  "\\slshape",
                                           "\\scshape",  "\\upshape",  "\\ulcshape", "\\normalshape"};

typedef struct {
    TcScratch *scratch;
    char *old_folder;
    GString *preamble, *body;
    GPtrArray *answers; /* the lines that latex must write */
} Trial;

static void set_up(Trial *trial, gconstpointer data)
{
    *trial = (Trial){tc_scratch_new(), g_get_current_dir(), g_string_new(NULL), g_string_new(NULL),
                     g_ptr_array_new_with_free_func(g_free)};
    g_assert_no_errno(g_chdir(trial->scratch->path));
}

static void tear_down(Trial *trial, gconstpointer data)
{
    g_assert_no_errno(g_chdir(trial->old_folder));
    g_ptr_array_unref(trial->answers);
    g_string_free(trial->body, TRUE);
    g_string_free(trial->preamble, TRUE);
    g_free(trial->old_folder);
    tc_scratch_free(trial->scratch);
}

/* Resolves the font, and puts the same question into the document. `load` may be NULL. */
static void ask(Trial *trial, const char *font, const char *switches, const char *load)
{
    g_autoptr(TcSource) subject = tc_source_new_from_text(font, font);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(GPtrArray) preloads = tc_source_array_new();
    if (load) {
        g_ptr_array_add(preloads, tc_source_new_from_text("load.tex", load));
        g_string_append(trial->preamble, load);
    }
    const TcReadOptions options = {.lookup = tc_test_lookup(), .preloads = preloads};
    g_autoptr(TcFontRequest) request = tc_font_request_parse(font, switches, NULL);
    g_autoptr(TcNfss) nfss = tc_nfss_new(subject, &options, diagnostics);
    g_autoptr(TcFontChain) chain = tc_nfss_resolve(nfss, request);
    g_assert_cmpuint(tc_diagnostics_count(diagnostics, TC_ERROR), ==, 0);
    g_assert_null(tc_diagnostics_find(diagnostics, "kernel"));

    g_ptr_array_add(trial->answers, g_strdup_printf("%s %d %s", font, chain->size, chain->tfm));
    g_string_append_printf(trial->body, "{\\fontsize{%s}{1}\\usefont{%s}{%s}{%s}{%s}%s\\tell{%s}}\n",
                           strchr(font, '@') + 1, request->parts[0], request->parts[1], request->parts[2],
                           request->parts[3], switches, font);
}

static void judge(Trial *trial)
{
    g_autofree char *document =
        g_strconcat("\\documentclass{article}\\makeatletter\\def\\bare#1 #2\\end{#1}\n"
                    "\\def\\tell#1{\\wlog{=#1 \\number\\dimexpr\\pdffontsize\\font\\relax\\space"
                    "\\expandafter\\bare\\fontname\\font{} \\end}}\n",
                    trial->preamble->str, "\\begin{document}\n", trial->body->str, "\\end{document}\n", NULL);
    g_autofree char *log = tc_scratch_run_tex(trial->scratch, "latex", document);
    g_auto(GStrv) lines = g_strsplit(log, "\n", -1);
    guint count = 0;
    for (char **line = lines; *line; line++) {
        if (**line != '=')
            continue;
        g_assert_cmpuint(count, <, trial->answers->len);
        const char *answer = g_ptr_array_index(trial->answers, count++);
        g_assert_cmpstr(answer, ==, g_strchomp(g_strdelimit(*line + 1, "{}", ' ')));
    }
    g_assert_cmpuint(count, ==, trial->answers->len);
}

static char *random_switches(GRand *random)
{
    GString *switches = g_string_new(NULL);
    for (int count = g_rand_int_range(random, -2, 4); count > 0; count--)
        g_string_append(switches, PICK(random, all_switches));
    return g_string_free(switches, FALSE);
}

static char *random_font(GRand *random, const char *family)
{
    const char *series = PICK(random, all_series);
    const char *shape = PICK(random, all_shapes);
    return g_strdup_printf("%s/%s/%s@%s", family, series, shape, PICK(random, all_sizes));
}

static void test_installed(Trial *trial, gconstpointer data)
{
    static const char *const families[] = {
        "T1/ptm",  "T1/ppl",  "T1/pcr",    "T1/pbk",   "T1/lmr",   "T1/lmss",  "T1/lmtt", "T1/qtm",
        "T1/qhv",  "T1/cmr",  "T1/nosuch", "OT1/cmr",  "OT1/cmss", "OT1/cmtt", "OT1/pag", "OT1/lmr",
        "TS1/ptm", "TS1/lmr", "OML/cmm",   "OMS/cmsy", "OMX/cmex", "U/pzd",
    };
    g_autoptr(GRand) random = tc_test_random(0);
    ask(trial, "T1/phv/bx/it@10.95", "", "\\def\\Hv@scale{0.92}");
    ask(trial, "OT1/cmfib/m/n@10", "\\bfseries", NULL);
    for (gsize index = 0; index < G_N_ELEMENTS(families); index++) {
        g_autofree char *font = random_font(random, families[index]);
        g_autofree char *switches = random_switches(random);
        ask(trial, font, switches, NULL);
    }
    judge(trial);
}

/* `target` is an earlier shape, or NULL. The last entry of a list makes sure that every size has a font. */
static void append_entry(GString *out, GRand *random, const char *target, gboolean last)
{
    static const char *const ranges[] = {"<-8>", "<10->", "<8-10.95>", "<9><12>", "<10.0>"};
    static const char *const covers[] = {"<->", "<->", "<8><12>", "<6> <10.95>"};
    static const char *const actions[] = {
        "cmr10",
        "[1.2] cmr7",
        "s * [.83333] cmbx12",
        "subf * cmti9",
        "ssubf * [0.9] cmss8",
        "fixed * cmr17",
        "sfixed * [7.3] cmtt10",
        "\\own@scale cmsl10",
        "half * cmcsc10",
    };
    static const char *const generators[] = {"<5><7><9> gen * cmr", "<8><10> sgen * [1.1] cmbx",
                                             "<5><10.95> genb * ecrm", "<9><14.4> sgenb * [.9] ecss"};
    static const char *const substitutes[] = {"sub", "ssub", "alias"};
    const int kind = g_rand_int_range(random, 0, 4);
    if (kind == 0) {
        g_string_append_printf(out, "  %s\n", PICK(random, generators));
        return;
    }
    g_string_append(out, last ? PICK(random, covers) : PICK(random, ranges));
    if (kind == 1 && target)
        g_string_append_printf(out, " %s * %s\n", PICK(random, substitutes), target);
    else
        g_string_append_printf(out, " %s\n", PICK(random, actions));
}

/* `*latest` is "family/series/shape" of the shape declared last, here or in the encoding's other family. */
static void write_family(Trial *trial, GRand *random, int number, const char *family, char **latest)
{
    g_autoptr(GString) text = g_string_new("\\@ifundefined{own@scale}{\\def\\own@scale{s*[1.05]}}{}\n");
    g_string_append_printf(text, "\\DeclareFontFamily{L%d}{%s}{}\n", number, family);
    for (int index = 0; index < 3 * SHAPES_PER_FAMILY; index++) {
        const char *series = all_series[index / SHAPES_PER_FAMILY];
        const char *shape = all_shapes[index % SHAPES_PER_FAMILY];
        if (index > 0 && g_rand_boolean(random))
            continue;
        g_string_append_printf(text, "\\DeclareFontShape{L%d}{%s}{%s}{%s}{\n", number, family, series, shape);
        for (int left = g_rand_int_range(random, 0, 3); left >= 0; left--)
            append_entry(text, random, *latest, left == 0);
        g_string_append(text, "}{}\n");
        g_free(*latest);
        *latest = g_strjoin("/", family, series, shape, NULL);
    }
    g_autofree char *name = g_strdup_printf("l%d%s.fd", number, family);
    tc_scratch_write(trial->scratch, name, text->str);
}

static void test_generated(Trial *trial, gconstpointer data)
{
    static const char *const families[] = {"one", "two", "two", "two", "none"};
    for (int number = 0; number < GENERATED_FONTS; number++) {
        g_autoptr(GRand) random = tc_test_random(1 + number);
        g_autofree char *latest = NULL;
        write_family(trial, random, number, "one", &latest);
        write_family(trial, random, number, "two", &latest);
        g_autofree char *load = g_strdup_printf(
            "\\DeclareFontEncoding{L%d}{}{}\\DeclareFontSubstitution{L%d}{one}{m}{n}\n"
            "\\DeclareSizeFunction{half}{\\edef\\external@font{\\mandatory@arg\\space scaled 500}}\n",
            number, number);
        g_autofree char *family = g_strdup_printf("L%d/%s", number, PICK(random, families));
        g_autofree char *font = random_font(random, family);
        g_autofree char *switches = random_switches(random);
        ask(trial, font, switches, load);
    }
    judge(trial);
}

static void test_order_of_switches(Trial *trial, gconstpointer data)
{
    static const char shapes[] =
        "\\def\\one#1#2#3#4{\\DeclareFontShape{OT1}{#1}{#2}{#3}{<->#4}{}}"
        "\\def\\all#1{\\DeclareFontFamily{OT1}{#1}{}"
        "\\one{#1}m n{cmr10}\\one{#1}m{sc}{cmcsc10}\\one{#1}{bx}n{cmbx10}}\\all{aa}\\all{bb}";
    ask(trial, "OT1/aa/m/n@10", "\\bfseries\\scshape", shapes);
    ask(trial, "OT1/bb/m/n@10", "\\scshape\\bfseries", shapes);
    tc_assert_contains(g_ptr_array_index(trial->answers, 0), "cmbx10");
    tc_assert_contains(g_ptr_array_index(trial->answers, 1), "cmr10");
    judge(trial);
}

static void test_series_defaults(Trial *trial, gconstpointer data)
{
    ask(trial, "T1/lmr/m/n@10", "\\bfseries", "\\def\\rmdefault{lmr}");
    ask(trial, "T1/lmtt/b/n@10", "\\mdseries", "\\def\\ttdefault{lmtt}\\DeclareFontSeriesDefault[tt]{md}{l}");
    ask(trial, "OT1/lmr/m/n@10", "\\bfseries", "\\def\\rmdefault{lmr}");
    judge(trial);
}

static void test_format_wins(Trial *trial, gconstpointer data)
{
    tc_scratch_write(trial->scratch, "ot1cmss.fd",
                     "\\DeclareFontFamily{OT1}{cmss}{}\\DeclareFontShape{OT1}{cmss}{m}{n}{<->cmtt10}{}");
    static const char late[] = "\\DeclareFontShape{OT1}{cmr}{m}{n}{<->cmtt10}{}";
    ask(trial, "OT1/cmss/m/n@10", "", NULL);
    ask(trial, "OT1/cmr/m/n@10", "", late);
    ask(trial, "OT1/cmr/m/n@13", "", late);
    judge(trial);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/latex/resolve/installed", Trial, NULL, set_up, test_installed, tear_down);
    g_test_add("/latex/resolve/generated", Trial, NULL, set_up, test_generated, tear_down);
    g_test_add("/latex/resolve/order-of-switches", Trial, NULL, set_up, test_order_of_switches, tear_down);
    g_test_add("/latex/resolve/series-defaults", Trial, NULL, set_up, test_series_defaults, tear_down);
    g_test_add("/latex/resolve/format-wins", Trial, NULL, set_up, test_format_wins, tear_down);
    return g_test_run();
}
