/* The lig/kern machine against the boxes that TeX makes. */
#include "font/fonts.h"
#include "font/ligature.h"
#include "font/shaping.h"

#include <math.h>

enum { TEXTS = 40, LONGEST = 7 };

typedef struct {
    GRand *random;
    GString *job;
    GPtrArray *boxes; /* ours, as spelled by add_box */
    guint kinds;      /* a bit for each kind of ligature that was applied */
} Trial;

/* Mostly one that the last slot has a step for. */
static int pick_slot(const Trial *trial, const TcTfm *tfm, int last)
{
    const TcLigKern *steps[TC_SLOT_COUNT];
    const int count =
        (int)tc_tfm_list_steps(tfm, last < 0 ? tfm->boundary_program : tfm->chars[last].program, steps);
    const int roll = g_rand_int_range(trial->random, 0, 20);
    if (roll < 12 && count > 0)
        return steps[g_rand_int_range(trial->random, 0, count)]->right;
    if (roll == 12)
        return TC_WORD_BOUNDARY;
    return g_rand_int_range(trial->random, MAX(tfm->first_slot - 1, 0), tfm->last_slot + 1);
}

static void add_box(Trial *trial, const TcTfm *tfm)
{
    int text[LONGEST];
    const int length = g_rand_int_range(trial->random, 1, LONGEST + 1);
    g_string_append(trial->job, "\\shipout\\hbox{");
    for (int index = 0; index < length; index++) {
        text[index] = pick_slot(trial, tfm, index ? text[index - 1] : TC_WORD_BOUNDARY);
        g_string_append_printf(trial->job, text[index] < 0 ? "\\relax" : "\\char%d ", text[index]);
    }
    g_string_append(trial->job, "}\n");

    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcShaping) shaping = tc_shape(tfm, 11 * TC_SP_PER_POINT, text, length, diagnostics);
    GString *box = g_string_new(NULL);
    g_string_printf(box, "%d:", (int)shaping->width);
    for (guint index = 0; index < shaping->items->len; index++) {
        const TcShapedItem *item = &g_array_index(shaping->items, TcShapedItem, index);
        g_string_append_printf(box, item->slot < 0 ? " [%d]" : " %d",
                               item->slot < 0 ? (int)item->width : item->slot);
        if (item->origin && item->slot >= 0)
            trial->kinds |= 1U << item->origin->kind;
    }
    g_ptr_array_add(trial->boxes, g_string_free(box, FALSE));
}

static int parse_points(const char *text)
{
    return (int)round(g_ascii_strtod(text, NULL) * TC_SP_PER_POINT);
}

static int parse_slot(const char *text)
{
    if (!g_str_has_prefix(text, "^^"))
        return (guint8)text[0];
    if (g_ascii_isdigit(text[2]) || g_ascii_islower(text[2]))
        return 16 * g_ascii_xdigit_value(text[2]) + g_ascii_xdigit_value(text[3]);
    return text[2] ^ 64;
}

/* `lines` starts at an \hbox in TeX's log. */
static char *parse_box(char **lines)
{
    GString *box = g_string_new(NULL);
    g_string_printf(box, "%d:", parse_points(strstr(*lines, ")x") + 2));
    while (**++lines == '.') {
        if (g_str_has_prefix(*lines, ".\\kern"))
            g_string_append_printf(box, " [%d]", parse_points(*lines + strlen(".\\kern")));
        else
            g_string_append_printf(box, " %d", parse_slot(*lines + strlen(".\\f ")));
    }
    return g_string_free(box, FALSE);
}

/* Returns the kinds of ligature that came up. */
static guint compare_with_tex(TcScratch *scratch, char **paths)
{
    g_autoptr(GRand) random = tc_test_random(1);
    g_autoptr(GString) job = g_string_new("\\tracingoutput=1 \\showboxdepth=1 \\showboxbreadth=100000\n");
    g_autoptr(GPtrArray) boxes = g_ptr_array_new_with_free_func(g_free);
    Trial trial = {random, job, boxes, 0};
    for (; *paths; paths++) {
        g_autoptr(TcTfm) tfm = tc_fonts_read_tfm(*paths);
        g_string_append_printf(job, "\\font\\f=%s at 11pt \\f\n", *paths);
        for (int index = 0; index < TEXTS; index++)
            add_box(&trial, tfm);
    }
    g_string_append(job, "\\end\n");

    /* g_strsplit would measure the rest of the log for each line under a sanitizer. */
    g_autofree char *log = tc_scratch_run_tex(scratch, "tex", job->str);
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    for (char *at = log; *at; at++) {
        if (*at == '\n') {
            *at = '\0';
            g_ptr_array_add(lines, at + 1);
        }
    }
    guint count = 0;
    for (guint index = 0; index < lines->len; index++) {
        if (!g_str_has_prefix(lines->pdata[index], "\\hbox("))
            continue;
        g_autofree char *box = parse_box((char **)lines->pdata + index);
        g_assert_cmpstr(boxes->pdata[count++], ==, box);
    }
    g_assert_cmpuint(count, ==, boxes->len);
    return trial.kinds;
}

static void test_installed(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_auto(GStrv) paths = tc_fonts_sample("tfm", 80);
    g_assert_cmpuint(compare_with_tex(scratch, paths), !=, 0);
}

static void test_generated(void)
{
    g_autoptr(GRand) random = tc_test_random(2);
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (int count = 0; count < 80;) {
        g_autofree char *text = tc_fonts_generate(random, FALSE);
        g_autofree char *name = g_strdup_printf("f%d", count);
        g_autofree char *file = g_strconcat(name, ".tfm", NULL);
        if (tc_fonts_compile(scratch, name, text, FALSE)) {
            g_strv_builder_add(builder, tc_scratch_path(scratch, file));
            count++;
        }
    }
    g_auto(GStrv) paths = g_strv_builder_end(builder);
    g_assert_cmpuint(compare_with_tex(scratch, paths), ==, (1U << TC_LIGATURE_KINDS) - 1);
}

static void test_steps(void)
{
    static const int text[] = {'o', 'f', 'f', 'i', 200};
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcTfm) tfm = tc_fonts_read_tfm("cmr10.tfm");
    g_autoptr(TcShaping) shaping = tc_shape(tfm, TC_SP_PER_POINT, text, G_N_ELEMENTS(text), diagnostics);
    g_assert_cmpuint(shaping->steps->len, ==, 3);
    const TcShapingStep *second = &g_array_index(shaping->steps, TcShapingStep, 1);
    const TcShapedItem *ligature = &g_array_index(shaping->items, TcShapedItem, 1);
    g_assert_cmpint(second->left, ==, 11);
    g_assert_cmpint(second->right, ==, 'i');
    g_assert_true(ligature->origin == second->rule);
    g_assert_cmpuint(ligature->position, ==, 1);
    g_assert_null(second[1].rule);
    g_assert_cmpint(second[1].right, ==, 200);
}

/* Whatever kind of ligature gives back the pair that it took, the run ends. */
static void test_endless(void)
{
    static const char *const kinds[] = {"/LIG", "LIG/", "/LIG/", "/LIG/>"};
    static const int text[] = {0, 0};
    for (gsize index = 0; index < G_N_ELEMENTS(kinds); index++) {
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcSource) source = tc_source_new_from_text("loop", "");
        g_autoptr(TcTfm) tfm = tc_tfm_new(source);
        const TcLigKern step = {0, tc_ligature_kind_find(kinds[index]), 0, 0, TC_TFM_NONE, {source, 0, 0}};
        g_array_append_val(tfm->steps, step);
        tfm->first_slot = tfm->chars[0].program = 0;
        tfm->chars[0].exists = TRUE;
        g_autoptr(TcShaping) shaping = tc_shape(tfm, TC_SP_PER_POINT, text, G_N_ELEMENTS(text), diagnostics);
        g_assert_false(shaping->complete);
        tc_assert_diagnostics(diagnostics, "limit@1:1");
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/font/shaping/installed", test_installed);
    g_test_add_func("/font/shaping/generated", test_generated);
    g_test_add_func("/font/shaping/steps", test_steps);
    g_test_add_func("/font/shaping/endless", test_endless);
    return g_test_run();
}
