#include "edit/editing.h"

TcModel *tc_editing_read(TcKind kind, const char *text)
{
    g_autoptr(TcSource) source = tc_source_new_from_text("subject", text);
    return tc_model_read(kind, source, tc_test_options());
}

char *tc_editing_text(const TcModel *model)
{
    return g_strndup(model->source->data, model->source->size);
}

TcEdit *tc_editing_plan(TcModel *model, const TcIntent *intent)
{
    TcEdit *edit = tc_edit_plan(model, intent, tc_test_options());
    g_assert_cmpuint(tc_diagnostics_count(edit->diagnostics, TC_ERROR), ==, edit->result ? 0 : 1);
    if (!edit->result) {
        g_assert_cmpuint(tc_diagnostics_length(edit->diagnostics), ==, 1);
        g_assert_cmpuint(edit->patches->len, ==, 0);
        return edit;
    }
    g_autoptr(GArray) inverse = tc_patches_new();
    g_autoptr(GBytes) patched = tc_patches_apply(edit->patches, model->source->bytes, inverse);
    g_autoptr(GBytes) restored = tc_patches_apply(inverse, patched, NULL);
    g_assert_true(g_bytes_equal(patched, edit->result->source->bytes));
    g_assert_true(g_bytes_equal(restored, model->source->bytes));
    return edit;
}

void tc_editing_apply(TcModel **model, const TcIntent *intent)
{
    g_autoptr(TcEdit) edit = tc_editing_plan(*model, intent);
    if (!edit->result)
        g_error("refused: %s", tc_diagnostics_get(edit->diagnostics, 0)->message);
    tc_model_unref(*model);
    *model = tc_model_ref(edit->result);
}

void tc_editing_assert_text(const TcModel *model, const char *expected)
{
    g_autofree char *text = tc_editing_text(model);
    g_assert_cmpstr(text, ==, expected);
}

typedef struct {
    TcKind kind;
    const TcEditCase *example;
} Trial;

static char *with_line_ends(const char *text, const char *newline)
{
    GString *result = g_string_new(text);
    g_string_replace(result, "\n", newline, 0);
    return g_string_free(result, FALSE);
}

static void check_case(const Trial *trial, const char *newline)
{
    const TcEditCase *example = trial->example;
    g_autofree char *before = with_line_ends(example->before, newline);
    g_autoptr(TcModel) model = tc_editing_read(trial->kind, before);
    g_autoptr(TcEdit) edit = tc_editing_plan(model, &example->intent);
    const guint count = tc_diagnostics_length(edit->diagnostics);
    g_assert_cmpstr(count ? tc_diagnostics_get(edit->diagnostics, count - 1)->code : NULL, ==, example->code);
    g_assert_cmpint(edit->result != NULL, ==, example->after != NULL);
    if (!edit->result)
        return;
    g_autofree char *after = with_line_ends(example->after, newline);
    tc_editing_assert_text(edit->result, after);
}

static void run_case(gconstpointer data)
{
    const Trial *trial = data;
    check_case(trial, "\n");
    if (strchr(trial->example->before, '\n'))
        check_case(trial, "\r\n");
}

void tc_editing_add_cases(TcKind kind, const TcEditCase *cases, gsize count)
{
    for (gsize index = 0; index < count; index++) {
        g_autofree char *path = g_strdup_printf("/%s/%s", tc_kind_keyword(kind), cases[index].name);
        const Trial trial = {kind, &cases[index]};
        g_test_add_data_func_full(path, g_memdup2(&trial, sizeof trial), run_case, g_free);
    }
}

TcDocument *tc_editing_open(TcKind kind, const char *text)
{
    g_autoptr(TcSource) source = tc_source_new_from_text("subject", text);
    TcDocument *document = tc_document_new(tc_test_lookup(), kind, source);
    tc_document_settle(document);
    return document;
}

void tc_editing_assert_history(TcDocument *document)
{
    g_autoptr(GBytes) last = g_bytes_ref(tc_document_source(document)->bytes);
    while (tc_document_can_undo(document))
        tc_document_undo(document);
    g_assert_true(g_bytes_equal(tc_document_source(document)->bytes, tc_document_saved_bytes(document)));
    while (tc_document_can_redo(document))
        tc_document_redo(document);
    g_assert_true(g_bytes_equal(tc_document_source(document)->bytes, last));
    tc_document_settle(document);
}
