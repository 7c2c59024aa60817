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
