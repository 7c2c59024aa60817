/* What the model of each kind of file offers. */
#include "edit/drafts.h"
#include "edit/editing.h"

static void test_empty(void)
{
    for (TcKind kind = TC_KIND_ETX; kind < TC_KIND_COUNT; kind++) {

        g_autoptr(TcModel) model = tc_editing_read(kind, "");
        g_assert_cmpint(tc_kind_from_keyword(tc_kind_keyword(kind)), ==, kind);
        g_assert_null(tc_model_slot(model, 0).span.source);
        g_assert_cmpint(tc_model_slot_at(model, 0), ==, -1);
    }
}

static void test_kinds(void)
{
    static const struct {
        const char *name, *text;
        TcKind kind;
    } files[] = {
        {"a.ETX", "", TC_KIND_ETX},
        {"a.tex", "% \\mubyte\r\\input fontinst.sty", TC_KIND_DRIVER},
        {"a.TEX", "\\mubyte A ^^c4\\endmubyte", TC_KIND_ENCTEX},
        {"a.tex", "\\documentclass{article}\n\\input fontinst\n\\mubytein=1", TC_KIND_TEX},
        {"a.tex", "% A wrapper\n\\input utf8-t1\n", TC_KIND_ENCTEX},
        {"a.tex", "\\input macros\nIt was a dark night.", TC_KIND_TEX},
        {"a.sty", "\\input fontinst.sty", TC_KIND_TEX},
        {"a.driver", "\\input fontinst.sty", TC_KIND_UNKNOWN},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(files); index++) {
        g_autoptr(TcSource) source = tc_source_new_from_text(files[index].name, files[index].text);
        g_assert_cmpint(tc_kind_of(source), ==, files[index].kind);
    }
}

static void test_text_slots(void)
{
    g_autoptr(TcModel) model =
        tc_editing_read(TC_KIND_DEF, "\\DeclareFontEncoding{LX}{}{}\\DeclareTextSymbol{\\z}{T1}{1}\n"
                                     "\\DeclareTextComposite{\\\"}{LX}{a}{1}\\DeclareTextSymbol{\\b}{LX}{1}\n"
                                     "\\DeclareTextSymbol{\\ss}{LX}{2}");
    g_autofree char *text = tc_span_text(tc_model_slot(model, 1).span);
    g_assert_cmpstr(model->encoding, ==, "LX");
    g_assert_cmpstr(tc_model_slot(model, 1).glyph, ==, "\\\"{a}");
    g_assert_cmpstr(text, ==, "\\DeclareTextComposite{\\\"}{LX}{a}{1}");
    g_assert_cmpstr(tc_model_slot(model, 2).glyph, ==, "\\ss");
    g_assert_cmpint(tc_model_slot_at(model, model->source->size - 1), ==, 2);
}

static void test_inputs(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *inner = tc_scratch_write(scratch, "inner.tex", "\\def\\slot{1}");
    const char *outer = tc_scratch_write(scratch, "outer.def", "\\input inner \\relax");
    const char *other = tc_scratch_write(scratch, "other.def", "");
    g_autoptr(TcSource) source =
        tc_scratch_source(scratch, "x.def", "\\input{outer.def} % \\input{other.def}");
    g_autoptr(TcModel) model = tc_model_read(TC_KIND_DEF, source, tc_test_options());
    g_assert_true(tc_model_depends_on(model, inner) && tc_model_depends_on(model, outer));
    g_assert_false(tc_model_depends_on(model, other));
}

static void test_both_halves(gconstpointer name)
{
    g_autofree char *path = tc_test_installed(name);
    g_autofree char *packets = tc_test_installed("ptmr8t.vf");
    g_autoptr(TcSource) source = tc_source_load(path, NULL);
    g_autoptr(TcModel) model = tc_model_read(tc_kind_from_name(path), source, tc_test_options());
    g_assert_true(model->tfm && model->vf && tc_model_depends_on(model, packets));
    g_assert_true(tc_model_slot(model, 'a').span.source == source);
    g_assert_null(tc_model_slot(model, 'a').glyph);
}

static const char *copy_font(TcScratch *scratch, const char *name)
{
    g_autofree char *path = tc_test_installed(name);
    g_autoptr(TcSource) source = tc_source_load(path, NULL);
    return tc_scratch_write_bytes(scratch, "own.tfm", source->data, source->size);
}

static void test_binary_document(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcSource) source = tc_source_load(copy_font(scratch, "cmr10.tfm"), NULL);
    g_autoptr(TcDocument) document = tc_document_new(tc_test_lookup(), TC_KIND_TFM, source);
    g_autoptr(TcEdit) edit = tc_document_edit_all(document, &(TcIntent)SET_KERN("65", "65", 1), 1);
    tc_document_replace(document, 0, 1, "x", 1, FALSE);
    g_assert_null(edit->result);
    g_assert_true(tc_document_source(document) == source);

    TcDrafts *drafts = tc_drafts_new(tc_scratch_path(scratch, "drafts"));
    tc_drafts_keep(drafts, "one", document);
    tc_drafts_free(drafts);
    g_assert_false(g_file_test(tc_scratch_path(scratch, "drafts"), G_FILE_TEST_EXISTS));

    copy_font(scratch, "cmr12.tfm");
    tc_document_check_disk(document);
    tc_document_settle(document);
    g_assert_cmpint(tc_document_shown_model(document)->tfm->design_size, ==, (gint64)12 * TC_FIX_ONE);
    g_assert_false(tc_document_is_modified(document) || tc_document_can_undo(document));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/model/empty", test_empty);
    g_test_add_func("/model/kinds", test_kinds);
    g_test_add_func("/model/text-slots", test_text_slots);
    g_test_add_func("/model/inputs", test_inputs);
    g_test_add_data_func("/model/tfm-finds-vf", "ptmr8t.tfm", test_both_halves);
    g_test_add_data_func("/model/vf-finds-tfm", "ptmr8t.vf", test_both_halves);
    g_test_add_func("/model/binary-document", test_binary_document);
    return g_test_run();
}
