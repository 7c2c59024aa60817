#include "kerning/filter.h"
#include "support/support.h"

#define AFM_HEAD                                                                                             \
    "StartFontMetrics 4.1\nFontName Own\nItalicAngle 0\nStartCharMetrics 6\n"                                \
    "C 65 ; WX 700 ; N A ; B 0 0 700 700 ;\nC 86 ; WX 700 ; N V ; B 0 0 700 700 ;\n"                         \
    "C 102 ; WX 300 ; N f ; B 0 0 300 700 ; L i fi ;\nC 105 ; WX 300 ; N i ; B 0 0 300 700 ;\n"              \
    "C 174 ; WX 550 ; N fi ; B 0 0 550 700 ;\nC 200 ; WX 700 ; N Aacute ; B 0 0 700 900 ;\nEndCharMetrics\n"
#define AFM(kerns)                                                                                           \
    AFM_HEAD "StartKernData\nStartKernPairs\n" kerns "EndKernPairs\nEndKernData\nEndFontMetrics\n"
#define MTX(body) "\\relax\n\\metrics\n" body "\\endmetrics\n"

static TcModel *read_text(const char *name, const char *text)
{
    g_autoptr(TcSource) source = tc_source_new_from_text(name, text);
    return tc_model_read(tc_kind_from_name(name), source, tc_test_options());
}

static TcMetrics *read_metrics(TcMetrics *base, const char *name, const char *text)
{
    g_autoptr(TcSource) source = tc_source_new_from_text(name, text);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    return tc_metrics_read(base, source, NULL, tc_test_options(), diagnostics);
}

/* "A V -80", with a letter for each flag in the order of TcPairFlags. */
static void assert_rows(const TcKernTable *table, TcKernFilter filter, const char *expected)
{
    static const char letters[] = "xcnoihl";
    g_autoptr(GArray) rows = tc_kern_table_filter(table, &filter);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint row = 0; row < rows->len; row++) {
        const TcKernPair *pair = &table->pairs[g_array_index(rows, guint, row)];
        g_string_append_printf(text, "%s%s %s %.1f", row ? ", " : "", table->glyphs[pair->left].name,
                               table->glyphs[pair->right].name, pair->amount);
        for (guint bit = 0; letters[bit]; bit++)
            if (pair->flags & 1U << bit)
                g_string_append_c(text, letters[bit]);
    }
    g_string_replace(text, ".0", "", 0);
    g_assert_cmpstr(text->str, ==, expected);
}

static const TcKernPair *pair_of(const TcKernTable *table, const char *left, const char *right)
{
    const guint index =
        tc_kern_table_find(table, tc_kern_table_glyph(table, left), tc_kern_table_glyph(table, right));
    g_assert_cmpuint(index, !=, TC_KERN_NONE);
    return &table->pairs[index];
}

static void assert_trail(const TcKernTable *table, const char *left, const char *right, const char *expected)
{
    g_autoptr(TcTrail) trail = tc_kern_table_explain(table, pair_of(table, left, right));
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint index = 0; index < tc_trail_length(trail); index++) {
        g_autofree char *place = tc_span_describe(tc_trail_get(trail, index)->span);
        g_string_append_printf(text, "%s %s\n", place, tc_trail_get(trail, index)->reason);
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_afm(void)
{
    g_autoptr(TcModel) model = read_text(
        "own.afm",
        AFM("KPX V A -70\nKPX f i 12.5\nKPX A V -80\nKPX A V -5\nKPY V V 9\nKPX Aacute V -60\nKPX =x A 1\n"));
    g_autoptr(TcKernTable) table = tc_kern_table_new(&(TcKernSource){.afm = model->afm});
    assert_rows(table, (TcKernFilter){0}, "A V -80h, V A -70, f i 12.5l, Aacute V -60, =x A 1");
    assert_rows(table, (TcKernFilter){.search = "A"}, "A V -80h, V A -70, =x A 1");
    assert_rows(table, (TcKernFilter){.search = " A*  V "}, "A V -80h, Aacute V -60");
    assert_rows(table, (TcKernFilter){.search = "cute"}, "Aacute V -60");
    assert_rows(table, (TcKernFilter){.left = "V, 102", .order = TC_KERNS_BY_RIGHT, .descending = TRUE},
                "f i 12.5l, V A -70");
    assert_rows(
        table, (TcKernFilter){.has_least = TRUE, .least = -70, .has_most = TRUE, .order = TC_KERNS_BY_AMOUNT},
        "V A -70, Aacute V -60");
    assert_rows(table, (TcKernFilter){.right = "V,i", .order = TC_KERNS_BY_PLACE},
                "f i 12.5l, A V -80h, Aacute V -60");
    assert_trail(table, "A", "V", "own.afm:16 Set here\nown.afm:17 Hidden by the kern above\n");
    assert_trail(table, "f", "i",
                 "own.afm:15 Set here\nown.afm:7 This ligature comes first, so the kern never applies\n");

    g_autoptr(TcModel) edited =
        read_text("own.afm", AFM("KPX V A -70\nKPX A V -81\nKPX i i 3\nKPX f i 12.5\n"));
    g_autoptr(TcKernTable) changed = tc_kern_table_new(&(TcKernSource){.afm = edited->afm, .saved = table});
    assert_rows(changed, (TcKernFilter){.flags = TC_PAIR_CHANGED},
                "A V -81c, i i 3cn, Aacute V 0xc, =x A 0xc");
    g_assert_cmpfloat(tc_kern_table_revert(changed, pair_of(changed, "Aacute", "V")).amount, ==, -60);
    g_assert_cmpint(tc_kern_table_revert(changed, pair_of(changed, "i", "i")).operation, ==,
                    TC_EDIT_REMOVE_KERN);
    g_assert_cmpfloat(tc_kern_table_scale(changed, pair_of(changed, "A", "V"), 90).amount, ==, -73);
    g_assert_cmpfloat(tc_kern_table_scale(changed, pair_of(changed, "f", "i"), 50).amount, ==, 6.25);

    g_autoptr(GArray) rows = tc_kern_table_filter(table, &(TcKernFilter){.has_least = TRUE});
    g_autoptr(GBytes) bytes = tc_kern_table_tsv(table, rows);
    g_autofree char *tsv = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_assert_cmpstr(tsv, ==,
                    "left\tright\tamount\tleft_slot\tright_slot\nf\ti\t12.5\t102\t105\n'=x\tA\t1\t\t65\n");
}

static void test_boundaries(void)
{
    g_autoptr(TcModel) model = read_text(
        "own.pl", "(BOUNDARYCHAR D 9)(LIGTABLE (LABEL BOUNDARYCHAR)(KRN D 1 R 0.25)(STOP)"
                  "(LABEL D 1)(LIG D 1 D 2)(KRN D 1 R 0.5)(KRN D 2 R -0.125)(LIG D 2 D 1)(KRN D 2 R 0.1)"
                  "(KRN D 9 R 0.0625)(STOP))(CHARACTER D 1 (CHARWD R 0.5))(CHARACTER D 2 (CHARWD R 0.5))");
    g_autoptr(TcKernTable) table = tc_kern_table_new(
        &(TcKernSource){.tfm = model->tfm, .names = (const char *[TC_SLOT_COUNT]){[1] = "a"}});
    assert_rows(table, (TcKernFilter){0}, "a a 500l, a slot 2 -125h, a boundary 62.5, boundary a 250");
    const TcIntent intent = tc_kern_table_scale(table, pair_of(table, "1", TC_BOUNDARY_NAME), 200);
    g_autoptr(TcEdit) edit = tc_edit_plan(model, &intent, tc_test_options());
    g_autoptr(TcKernTable) changed =
        tc_kern_table_new(&(TcKernSource){.tfm = edit->result->tfm, .saved = table});
    assert_rows(changed, (TcKernFilter){.flags = TC_PAIR_CHANGED}, "slot 1 boundary 125c");
}

static void test_metrics(void)
{
    g_autoptr(TcMetrics) base =
        read_metrics(NULL, "own.afm", AFM("KPX A V -80\nKPX V A -70\nKPX f i 10\nKPX f f 5\n"));
    g_autoptr(TcMetrics) metrics = read_metrics(
        base, "mine.mtx",
        MTX("\\setkern{A}{V}{-1}\n\\setrightkerning{Aacute}{A}{500}\n\\resetkern{V}{A}{-7}\n\\unsetkerns{f}{f}\n"));
    g_autoptr(TcKernTable) table =
        tc_kern_table_new(&(TcKernSource){.metrics = metrics, .against_base = TRUE});
    assert_rows(table, (TcKernFilter){0}, "A V -80h, V A -7oh, f f 0xo, f i 10, Aacute V -40oih");
    assert_trail(table, "A", "V",
                 "own.afm:14 A V comes from the base\nmine.mtx:3 Hidden by the kern above\n");
    assert_trail(table, "f", "f", "mine.mtx:6 Removes the kern of the base\nown.afm:17 Removed\n");
    assert_trail(table, "Aacute", "V",
                 "mine.mtx:4 Inherited from A through \\setrightkerning\nown.afm:14 A V comes from the base\n"
                 "mine.mtx:4 Inherited, but hidden by the kern above\n");
    const guint left = tc_kern_table_glyph(table, "Aacute");
    g_assert_true(tc_kern_table_set(table, left, tc_kern_table_glyph(table, "V"), 1).over_base);
    g_assert_false(tc_kern_table_set(table, left, left, 1).over_base);

    g_autoptr(TcModel) encoding = read_text(
        "own.etx",
        "\\relax\n\\encoding\n\\setslot{fi}\\endsetslot\n\\setslot{i}\\endsetslot\n"
        "\\setslot{f}\\ligature{LIG}{i}{fi}\\endsetslot\n\\setslot{A}\\endsetslot\n\\endencoding\n");
    g_autoptr(TcKernTable) encoded =
        tc_kern_table_new(&(TcKernSource){.metrics = metrics, .etx = encoding->etx});
    assert_rows(encoded, (TcKernFilter){.search = "2 1"}, "f i 10l");
    g_assert_cmpuint(encoded->count, ==, 1);
}

/* Enough glyphs and amounts for every pass of the sort. */
static void test_random_pairs(void)
{
    enum { GLYPHS = 3000, LINES = 20000 };
    g_autoptr(GRand) random = tc_test_random(0);
    g_autoptr(GString) text = g_string_new("StartFontMetrics 4.1\n");
    for (int line = 0; line < LINES; line++)
        g_string_append_printf(text, "KPX g%d g%d %d.%d\n", g_rand_int_range(random, 0, GLYPHS),
                               g_rand_int_range(random, 0, GLYPHS), g_rand_int_range(random, -999, 999),
                               line % 10);
    g_autoptr(TcModel) model = read_text("many.afm", text->str);
    g_autoptr(TcKernTable) table = tc_kern_table_new(&(TcKernSource){.afm = model->afm});
    guint applying = 0;
    for (guint index = 0; index < LINES; index++) {
        const TcAfmKern *kern = &g_array_index(model->afm->kerns, TcAfmKern, index);
        applying += !kern->hidden;
        g_assert_true((pair_of(table, kern->left, kern->right)->place == &kern->span) == !kern->hidden);
    }
    g_autoptr(GArray) rows = tc_kern_table_filter(table, &(TcKernFilter){.order = TC_KERNS_BY_AMOUNT});
    g_assert_cmpuint(rows->len, ==, applying);
    for (guint row = 1; row < rows->len; row++)
        g_assert_cmpfloat(table->pairs[g_array_index(rows, guint, row - 1)].amount, <=,
                          table->pairs[g_array_index(rows, guint, row)].amount);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/kerning/afm", test_afm);
    g_test_add_func("/kerning/boundaries", test_boundaries);
    g_test_add_func("/kerning/metrics", test_metrics);
    g_test_add_func("/kerning/random-pairs", test_random_pairs);
    return g_test_run();
}
