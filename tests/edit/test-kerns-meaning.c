/* Random kern edits of AFM and MTX files. A table of our own says what must come of them, and real fontinst
 * reads the result. */
#include "edit/editing.h"
#include "fontinst/metrics-generate.h"
#include "fontinst/metrics-probe.h"

enum { GLYPHS = 4, FILES = 4, STEPS = 20, MOST_IN_A_STEP = 4 };

static const char *const names[GLYPHS] = {"a", "b", "c", "d"};

/* 0 stands for no kern. */
typedef struct {
    int amounts[GLYPHS][GLYPHS];
} Kerns;

static Kerns kerns_of(const TcMetrics *metrics)
{
    Kerns kerns = {0};
    for (int left = 0; left < GLYPHS; left++) {
        for (int right = 0; right < GLYPHS; right++) {
            const TcMetricKern *kern = tc_metrics_kern(metrics, names[left], names[right]);
            kerns.amounts[left][right] = kern ? kern->amount : 0;
        }
    }
    return kerns;
}

/* Also makes the change in `kerns`. */
static TcIntent any_edit(GRand *random, Kerns *kerns, gboolean over_base)
{
    const int one = g_rand_int_range(random, 0, GLYPHS);
    const int other = g_rand_int_range(random, 0, GLYPHS);
    const int choice = g_rand_int_range(random, 0, 8);
    if (choice > 0) {
        const gboolean removes = choice < 3;
        kerns->amounts[one][other] = removes ? 0 : g_rand_int_range(random, -99, 0);
        return (TcIntent){.operation = removes ? TC_EDIT_REMOVE_KERN : TC_EDIT_SET_KERN,
                          .left = names[one],
                          .next = names[other],
                          .amount = kerns->amounts[one][other],
                          .over_base = over_base};
    }
    const TcSides sides = g_rand_int_range(random, TC_SIDE_LEFT, TC_SIDE_BOTH + 1);
    for (int glyph = 0; glyph < GLYPHS && (sides & TC_SIDE_LEFT); glyph++)
        kerns->amounts[glyph][one] = kerns->amounts[glyph][other];
    for (int glyph = 0; glyph < GLYPHS && (sides & TC_SIDE_RIGHT); glyph++)
        kerns->amounts[one][glyph] = kerns->amounts[other][glyph];
    return (TcIntent)KERN_LIKE(names[one], names[other], sides);
}

static Kerns read_kerns(TcScratch *scratch, const char *list)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcMetrics) metrics = tc_probe_read_list(scratch, list, diagnostics);
    g_assert_cmpuint(tc_diagnostics_count(diagnostics, TC_ERROR), ==, 0);
    return kerns_of(metrics);
}

/* `list` names the file to edit, after any metrics below it. */
static void edit_at_random(GRand *random, TcScratch *scratch, TcKind kind, const char *list)
{
    const char *comma = strchr(list, ',');
    g_autofree char *file = g_strjoin(".", comma ? comma + 1 : list, tc_kind_keyword(kind), NULL);
    g_autofree char *text = tc_scratch_read(scratch, file);
    g_autoptr(TcDocument) document = tc_editing_open(kind, text);
    Kerns wanted = read_kerns(scratch, list);
    for (int step = 0; step < STEPS; step++) {
        TcIntent intents[MOST_IN_A_STEP];
        const guint count = g_rand_int_range(random, 1, MOST_IN_A_STEP + 1);
        for (guint index = 0; index < count; index++)
            intents[index] = any_edit(random, &wanted, comma != NULL);
        g_autoptr(TcEdit) edit = tc_document_edit_all(document, intents, count);
        g_assert_nonnull(edit->result);
        tc_scratch_write_bytes(scratch, file, edit->result->source->data, edit->result->source->size);
        const Kerns found = read_kerns(scratch, list);
        g_assert_cmpmem(&found, sizeof found, &wanted, sizeof wanted);
        g_assert_null(tc_diagnostics_find(edit->result->diagnostics, "afm-count"));
    }
    tc_editing_assert_history(document);
}

static char *any_afm(GRand *random)
{
    GString *text = g_string_new("StartFontMetrics 4.1\nFontName Own\nItalicAngle 0\nStartCharMetrics 4\n");
    for (int glyph = 0; glyph < GLYPHS; glyph++)
        g_string_append_printf(text, "C %d ; WX 500 ; N %s ; B 0 0 500 700 ;\n", 'a' + glyph, names[glyph]);
    g_string_append(text, "EndCharMetrics\n");
    const int count = g_rand_int_range(random, 0, 12);
    if (count > 0)
        g_string_append_printf(text, "StartKernData\nStartKernPairs %d\n", count);
    /* An odd stride meets no pair twice. */
    const int stride = 2 * g_rand_int_range(random, 0, GLYPHS) + 1;
    for (int line = 1; line <= count; line++)
        g_string_append_printf(text, "KPX %s %s %d\n", names[line * stride / GLYPHS % GLYPHS],
                               names[line * stride % GLYPHS], line);
    g_string_append(text, count > 0 ? "EndKernPairs\nEndKernData\nEndFontMetrics\n" : "EndFontMetrics\n");
    return g_string_free(text, FALSE);
}

static void test_random_edits(void)
{
    g_autoptr(GRand) random = tc_test_random(0);
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func(g_free);
    for (int number = 0; number < FILES; number++) {
        g_autofree char *afm = any_afm(random);
        g_autofree char *statements = tc_generate_metrics(random, 12);
        g_autofree char *body = g_strconcat(tc_generate_metrics_start(), statements, NULL);
        g_autofree char *font = g_strdup_printf("font%d", number);
        g_autofree char *alone = g_strdup_printf("alone%d", number);
        g_autofree char *above = g_strdup_printf("above%d", number);
        g_autofree char *file = g_strconcat(font, ".afm", NULL);
        tc_scratch_write(scratch, file, afm);
        tc_probe_write_mtx(scratch, alone, body);
        tc_probe_write_mtx(scratch, above,
                           "\\setkern{a}{b}{7}\n\\setleftkerning{c}{b}{500}\n\\setkern{d}{d}{8}\n");

        g_ptr_array_add(lists, g_strdup(font));
        edit_at_random(random, scratch, TC_KIND_AFM, g_ptr_array_index(lists, lists->len - 1));
        g_ptr_array_add(lists, g_strdup(alone));
        edit_at_random(random, scratch, TC_KIND_MTX, g_ptr_array_index(lists, lists->len - 1));
        g_ptr_array_add(lists, g_strjoin(",", font, above, NULL));
        edit_at_random(random, scratch, TC_KIND_MTX, g_ptr_array_index(lists, lists->len - 1));
    }
    g_ptr_array_add(lists, NULL);
    tc_assert_same_metrics(scratch, (const char *const *)lists->pdata);
}

/* Edits that were read one by one would come out as a single patch. */
static void test_large_selection(void)
{
    enum { SIDE = 100, EVERY = 10 };
    g_autoptr(GStringChunk) texts = g_string_chunk_new(SIDE);
    g_autoptr(GArray) intents = g_array_new(FALSE, FALSE, sizeof(TcIntent));
    g_autoptr(GString) text = g_string_new("StartFontMetrics 4.1\n");
    for (int pair = 0; pair < SIDE * SIDE; pair++) {
        g_autofree char *left = g_strdup_printf("g%d", pair / SIDE);
        g_autofree char *right = g_strdup_printf("g%d", pair % SIDE);
        const TcIntent intent =
            SET_KERN(g_string_chunk_insert(texts, left), g_string_chunk_insert(texts, right), -33 * 1.1);
        g_string_append_printf(text, "KPX %s %s -33\n", left, right);
        if (pair % EVERY == 0)
            g_array_prepend_val(intents, intent);
    }
    g_autoptr(TcDocument) document =
        tc_editing_open(TC_KIND_AFM, g_string_append(text, "EndFontMetrics\n")->str);
    g_autoptr(TcEdit) edit =
        tc_document_edit_all(document, &g_array_index(intents, TcIntent, 0), intents->len);
    g_assert_cmpuint(edit->patches->len, ==, intents->len);
    g_assert_cmpfloat(g_array_index(edit->result->afm->kerns, TcAfmKern, EVERY).amount.x, ==, -36.3);
    tc_document_undo(document);
    g_assert_false(tc_document_is_modified(document));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/kerns-meaning/random-edits", test_random_edits);
    g_test_add_func("/kerns-meaning/large-selection", test_large_selection);
    return g_test_run();
}
