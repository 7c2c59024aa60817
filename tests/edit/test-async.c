/* Edits in batches, and edits that a worker plans. */
#include "edit/editing.h"

#define FONT(kerns) "StartFontMetrics 4.1\nC 97 ; N a ;\nC 98 ; N b ;\nKPX a a 1\n" kerns "EndFontMetrics\n"

typedef struct {
    TcDocument *document;
    guint asked;
    GString *answers; /* + for each edit that was made, and - for each refusal */
} Fixture;

static void set_up(Fixture *fixture, gconstpointer data)
{
    fixture->document = tc_editing_open(TC_KIND_AFM, FONT(""));
    fixture->answers = g_string_new(NULL);
}

static void wait_for_answers(const Fixture *fixture)
{
    while (fixture->answers->len < fixture->asked)
        g_main_context_iteration(NULL, TRUE);
}

static void tear_down(Fixture *fixture, gconstpointer data)
{
    wait_for_answers(fixture);
    g_clear_object(&fixture->document);
    g_string_free(fixture->answers, TRUE);
}

static void on_edited(GObject *document, GAsyncResult *result, gpointer answers)
{
    g_autoptr(TcEdit) edit = tc_document_edit_finish(TC_DOCUMENT(document), result);
    g_string_append_c(answers, edit->result ? '+' : '-');
}

static void ask(Fixture *fixture, const char *right, double amount, gboolean join)
{
    g_autofree char *fleeting = g_strdup(right);
    fixture->asked++;
    tc_document_edit_async(fixture->document, &(TcIntent)SET_KERN("b", fleeting, amount), 1, join, on_edited,
                           fixture->answers);
}

static void assert_text(const Fixture *fixture, const char *text)
{
    const TcSource *source = tc_document_source(fixture->document);
    g_autofree char *found = g_strndup(source->data, source->size);
    g_assert_cmpstr(found, ==, text);
}

static void test_all_or_none(Fixture *fixture, gconstpointer data)
{
    const TcIntent intents[] = {SET_KERN("b", "a", 2), KERN_LIKE("b", "a", TC_SIDE_LEFT),
                                SET_KERN("b", "", 2)};
    g_autoptr(TcEdit) refusal = tc_document_edit_all(fixture->document, intents, 3);
    g_assert_null(refusal->result);
    assert_text(fixture, FONT(""));
    g_autoptr(TcEdit) edit = tc_document_edit_all(fixture->document, intents, 2);
    assert_text(fixture, FONT("KPX a b 1\nKPX b a 2\nKPX b b 2\n"));
    tc_document_undo(fixture->document);
    assert_text(fixture, FONT(""));
}

static void test_order(Fixture *fixture, gconstpointer data)
{
    ask(fixture, "a", 2, FALSE);
    ask(fixture, "no name", 3, FALSE);
    ask(fixture, "a", 4, FALSE);
    assert_text(fixture, FONT(""));
    g_assert_true(tc_document_is_editing(fixture->document) && tc_document_is_modified(fixture->document));
    wait_for_answers(fixture);
    g_assert_cmpstr(fixture->answers->str, ==, "+-+");
    assert_text(fixture, FONT("KPX b a 4\n"));
    tc_document_undo(fixture->document);
    assert_text(fixture, FONT("KPX b a 2\n"));
}

static void test_join(Fixture *fixture, gconstpointer data)
{
    ask(fixture, "b", 9, FALSE);
    ask(fixture, "b", 9, FALSE);
    wait_for_answers(fixture);
    /* The edit before them changed nothing, so they must not join the one before that. */
    for (int amount = 1; amount <= 5; amount++)
        ask(fixture, "a", amount, TRUE);
    wait_for_answers(fixture);
    assert_text(fixture, FONT("KPX b b 9\nKPX b a 5\n"));
    tc_document_undo(fixture->document);
    assert_text(fixture, FONT("KPX b b 9\n"));
}

static void test_typing_meanwhile(Fixture *fixture, gconstpointer data)
{
    static const char line[] = "KPX a b 7\n";
    const guint end = (guint)(strlen(FONT("")) - strlen("EndFontMetrics\n"));
    ask(fixture, "a", 2, FALSE);
    tc_document_replace(fixture->document, end, end, line, strlen(line), FALSE);
    wait_for_answers(fixture);
    assert_text(fixture, FONT("KPX a b 7\nKPX b a 2\n"));

    ask(fixture, "a", 3, FALSE);
    tc_document_replace(fixture->document, end, end, "KPX\n", 4, FALSE);
    wait_for_answers(fixture);
    g_assert_cmpstr(fixture->answers->str, ==, "+-");
}

static void test_waiting(Fixture *fixture, gconstpointer data)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    ask(fixture, "a", 2, FALSE);
    g_assert_true(tc_document_save(fixture->document, tc_scratch_path(scratch, "x.afm"), NULL));
    g_autofree char *saved = tc_scratch_read(scratch, "x.afm");
    g_assert_cmpstr(saved, ==, FONT("KPX b a 2\n"));

    ask(fixture, "a", 3, FALSE);
    ask(fixture, "a", 4, FALSE);
    tc_document_undo(fixture->document);
    assert_text(fixture, FONT("KPX b a 3\n"));
    ask(fixture, "b", 5, FALSE);
    g_autoptr(TcEdit) edit = tc_document_edit_all(fixture->document, &(TcIntent)SET_KERN("b", "b", 6), 1);
    wait_for_answers(fixture);
    assert_text(fixture, FONT("KPX b a 3\nKPX b b 6\n"));
    g_assert_cmpstr(fixture->answers->str, ==, "++++");
}

static void test_closing(Fixture *fixture, gconstpointer data)
{
    GWeakRef weak;
    g_weak_ref_init(&weak, fixture->document);
    ask(fixture, "a", 2, FALSE);
    g_clear_object(&fixture->document);
    wait_for_answers(fixture);
    g_assert_null(g_weak_ref_get(&weak));
    g_weak_ref_clear(&weak);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/async/all-or-none", Fixture, NULL, set_up, test_all_or_none, tear_down);
    g_test_add("/async/order", Fixture, NULL, set_up, test_order, tear_down);
    g_test_add("/async/join", Fixture, NULL, set_up, test_join, tear_down);
    g_test_add("/async/typing-meanwhile", Fixture, NULL, set_up, test_typing_meanwhile, tear_down);
    g_test_add("/async/waiting", Fixture, NULL, set_up, test_waiting, tear_down);
    g_test_add("/async/closing", Fixture, NULL, set_up, test_closing, tear_down);
    return g_test_run();
}
