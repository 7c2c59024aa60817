/* Random edits of tables do what they say and nothing else, and real TeX reads the result as we do. */
#include "edit/editing.h"
#include "enctex/generate.h"
#include "enctex/judge.h"
#include "enctex/notation.h"

enum { EDITS = 12 };

typedef struct {
    GRand *random;
    TcDocument *document;
    guint tried, done;
} Editing;

static const TcByteTable *table_of(const Editing *editing)
{
    return tc_document_latest_model(editing->document)->table;
}

static gboolean apply(Editing *editing, const TcIntent *intent)
{
    if (tc_edit_check(tc_document_kind(editing->document), intent))
        return FALSE;
    g_autoptr(TcEdit) edit = tc_document_edit_all(editing->document, intent, 1);
    editing->tried++;
    editing->done += edit->result != NULL;
    return edit->result != NULL;
}

static void edit_code(Editing *editing)
{
    const gboolean is_tcx = tc_document_kind(editing->document) == TC_KIND_TCX;
    const TcVector vector = g_rand_int_range(editing->random, TC_XORD, TC_SWITCHES);
    const int index = g_rand_int_range(editing->random, 0x80, TC_SLOT_COUNT);
    const gboolean removes = g_rand_int_range(editing->random, 0, 4) == 0;
    const int value = removes             ? tc_byte_table_initial(vector, index)
                      : vector == TC_XPRN ? g_rand_boolean(editing->random)
                                          : g_rand_int_range(editing->random, 0x80, TC_SLOT_COUNT);
    guchar expected[TC_SWITCHES][TC_SLOT_COUNT];
    memcpy(expected, table_of(editing)->codes, sizeof expected);
    expected[vector][index] = (guchar)value;
    if (!apply(editing, &(TcIntent){removes ? TC_EDIT_REMOVE_CODE : TC_EDIT_SET_CODE, index, value,
                                    .op = tc_setting_primitive(vector, index)}))
        return;
    g_assert_cmpint(table_of(editing)->codes[vector][index], ==, value);
    if (!is_tcx)
        g_assert_cmpmem(table_of(editing)->codes, sizeof expected, expected, sizeof expected);
}

/* Every sequence but `changed` is read as it was. */
static void assert_others_stay(const TcByteTable *before, const TcByteTable *after, const TcRule *changed)
{
    for (guint index = 0; index < before->rules->len; index++) {
        const TcRule *rule = g_ptr_array_index(before->rules, index);
        const TcRule *now = tc_byte_table_input(after, rule->bytes, rule->length);
        if (tc_rule_reads(rule) && !tc_rule_same_bytes(rule, changed))
            g_assert_true(now && tc_rule_equal(now, rule));
    }
    g_assert_cmpmem(before->codes, sizeof before->codes, after->codes, sizeof after->codes);
}

static void set_rule(Editing *editing)
{
    static const char *const forms[] = {"both", "both", "in", "out", "insert:2"};
    g_autoptr(TcModel) before = tc_model_ref(tc_document_latest_model(editing->document));
    g_autofree char *code = g_strdup_printf("%d", g_rand_int_range(editing->random, 0, TC_SLOT_COUNT));
    g_autofree char *start = tc_generate_sequence(editing->random);
    /* Any byte at all, but a line end, near which encTeX has its bugs. */
    const int last = g_rand_int_range(editing->random, 0, TC_SLOT_COUNT);
    g_autofree char *bytes = g_strdup_printf("%s^^%02x", start, (guint)(last == '\r' ? '%' : last));
    const char *token = g_rand_boolean(editing->random) ? code : tc_generate_token(editing->random, TRUE);
    const char *form = forms[g_rand_int_range(editing->random, 0, G_N_ELEMENTS(forms))];
    if (!apply(editing, &(TcIntent){TC_EDIT_SET_SEQUENCE, .command = token, .argument = bytes, .op = form}))
        return;

    TcRuleDraft draft = {0};
    g_assert_false(tc_rule_parse_token(&draft, token) || tc_rule_parse_bytes(&draft, bytes) ||
                   tc_rule_parse_form(&draft, form));
    const TcRule *wanted = &draft.rule;
    if (tc_rule_has_input(wanted))
        g_assert_true(
            tc_rule_equal(tc_byte_table_input(table_of(editing), wanted->bytes, wanted->length), wanted));
    if (tc_rule_has_output(wanted))
        g_assert_true(tc_rule_equal(tc_byte_table_output(table_of(editing), &wanted->token), wanted));
    assert_others_stay(before->table, table_of(editing), wanted);
}

static void remove_rule(Editing *editing)
{
    g_autoptr(TcModel) before = tc_model_ref(tc_document_latest_model(editing->document));
    const GPtrArray *rules = before->table->rules;
    const TcRule *rule =
        rules->len ? rules->pdata[g_rand_int_range(editing->random, 0, (int)rules->len)] : NULL;
    if (!rule || !tc_rule_reads(rule))
        return;
    g_autofree char *token = tc_table_token_spell(&rule->token);
    g_autofree char *bytes = tc_bytes_spell(rule->bytes, rule->length);
    if (!apply(editing, &(TcIntent){TC_EDIT_REMOVE_SEQUENCE, .command = token, .argument = bytes}))
        return;
    const TcRule *now = tc_byte_table_input(table_of(editing), rule->bytes, rule->length);
    g_assert_true(!now || !tc_table_token_equal(&now->token, &rule->token));
    assert_others_stay(before->table, table_of(editing), rule);
}

static void edit_and_judge(Editing *editing, TcScratch *judge, TcKind kind, const char *text)
{
    static void (*const edits[])(Editing *) = {edit_code, set_rule, set_rule, remove_rule};
    g_autoptr(TcDocument) document = editing->document = tc_editing_open(kind, text);
    for (int edit = 0; edit < EDITS; edit++)
        edits[kind == TC_KIND_TCX ? 0 : g_rand_int_range(editing->random, 0, G_N_ELEMENTS(edits))](editing);
    g_autoptr(TcSource) result = tc_source_new(kind == TC_KIND_TCX ? "edited.tcx" : "edited.tex", NULL,
                                               tc_document_source(document)->bytes);
    g_autoptr(GBytes) input = tc_generate_input(editing->random, table_of(editing), 20, 12);
    tc_judge_agree(judge, result, input);
    tc_editing_assert_history(document);
}

static void test_generated(void)
{
    g_autoptr(TcScratch) judge = tc_judge_new();
    g_autoptr(GRand) random = tc_test_random(0);
    Editing editing = {.random = random};
    for (int round = 0; round < 20; round++) {
        g_autofree char *text = tc_generate_table(random, FALSE);
        edit_and_judge(&editing, judge, TC_KIND_ENCTEX, text);
    }
    g_assert_cmpuint(editing.done, >, editing.tried * 9 / 10);
}

static void test_installed(void)
{
    static const char *const names[] = {"utf8-t1.tex", "1250-t1.tex", "utf8lata.tex", "il2-t1.tcx",
                                        "cp227.tcx"};
    g_autoptr(TcScratch) judge = tc_judge_new();
    g_autoptr(GRand) random = tc_test_random(1);
    Editing editing = {.random = random};
    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        g_autoptr(TcSource) source = tc_lookup_load(tc_test_lookup(), names[index], NULL, NULL);
        g_autofree char *text = g_strndup(source->data, source->size);
        edit_and_judge(&editing, judge, tc_kind_of(source), text);
    }
    g_assert_cmpuint(editing.done, >, editing.tried * 2 / 3);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/enctex/edits/generated", test_generated);
    g_test_add_func("/enctex/edits/installed", test_installed);
    return g_test_run();
}
