/* Edits of encoding vectors. */
#include "edit/editing.h"

typedef struct {
    const char *name, *before;
    TcIntent intent;
    const char *after;
} Case;

#define VECTOR(names) "% \xA9\r\n/V [\r\n" names " % rest\r\n250{/.notdef}repeat\r\n] def\r\n"
#define SIX VECTOR("/a/b /.notdef 3{/x}repeat")

static const Case cases[] = {
    {"rename", SIX, SET_GLYPH(1, "b.alt"), VECTOR("/a/b.alt /.notdef 3{/x}repeat")},
    {"same", SIX, SET_GLYPH(2, ".notdef"), SIX},
    {"clear", SIX, CLEAR(0), VECTOR("/.notdef/b /.notdef 3{/x}repeat")},
    {"move", SIX, MOVE(0, 2), VECTOR("/.notdef/b /a 3{/x}repeat")},
    {"swap", SIX, SWAP(0, 1), VECTOR("/b/a /.notdef 3{/x}repeat")},
    {"split-run", SIX, SET_GLYPH(4, "y"), VECTOR("/a/b /.notdef /x /y /x")},
    {"shorten-run", SIX, SWAP(0, 3), VECTOR("/x/b /.notdef /a 2{/x}repeat")},
    {"pad", "/V [ 251{/a}repeat ] def\n", SET_GLYPH(253, "b"),
     "/V [ 251{/a}repeat \n/.notdef /.notdef /b /.notdef /.notdef\n] def\n"},
};

static void test_case(gconstpointer data)
{
    const Case *item = data;
    g_autoptr(TcModel) model = tc_editing_read(TC_KIND_ENC, item->before);
    tc_editing_apply(&model, &item->intent);
    tc_editing_assert_text(model, item->after);
    g_assert_cmpuint(tc_diagnostics_count(model->diagnostics, TC_ERROR), ==, 0);
}

static void assert_refused(TcKind kind, const char *text, const TcIntent *intent, const char *expected)
{
    g_autoptr(TcModel) model = tc_editing_read(kind, text);
    g_autoptr(TcEdit) edit = tc_editing_plan(model, intent);
    tc_assert_diagnostics(edit->diagnostics, expected);
}

static void test_refusals(void)
{
    assert_refused(TC_KIND_ENC, SIX, &(TcIntent)MOVE(0, 1), "edit-occupied@3:3");
    assert_refused(TC_KIND_ENC, SIX, &(TcIntent)MOVE(2, 9), "edit-empty@1:1");
    assert_refused(TC_KIND_ENC, SIX, &(TcIntent)SET_GLYPH(0, "a]def"), "edit-invalid@1:1");
    assert_refused(TC_KIND_ENC, SIX, &(TcIntent)COMMENT(0, "text"), "edit-invalid@1:1");
    assert_refused(TC_KIND_ENC, "/V [ /a", &(TcIntent)SET_GLYPH(5, "b"), "edit-broken@1:1");
    assert_refused(TC_KIND_AFM, "StartFontMetrics 4.1\n", &(TcIntent)CLEAR(0), "edit-invalid@1:1");
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    for (guint index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autofree char *path = g_strconcat("/enc-edit/", cases[index].name, NULL);
        g_test_add_data_func(path, &cases[index], test_case);
    }
    g_test_add_func("/enc-edit/refusals", test_refusals);
    return g_test_run();
}
