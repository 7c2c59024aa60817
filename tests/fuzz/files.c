/* Targets for the files that the product opens. */
#include "base/file-index.h"
#include "check/check.h"
#include "edit/drafts.h"
#include "enctex/trial.h"
#include "explain/explain.h"
#include "fuzz/fonts.h"
#include "kerning/table.h"
#include "proof/afm-font.h"

enum { MOST_SHAPES = 3, TRIAL_BYTES = 200 };

static const TcIntent *const intents[] = {
    &(const TcIntent){TC_EDIT_SET_GLYPH, .slot = 65, .glyph = "x"},
    &(const TcIntent){TC_EDIT_CLEAR_SLOT, .slot = 1},
    &(const TcIntent){TC_EDIT_MOVE_SLOT, .slot = 0, .target = 200},
    &(const TcIntent){TC_EDIT_SWAP_SLOTS, .slot = 1, .target = 2},
    &(const TcIntent){TC_EDIT_SET_LIGATURE, .slot = 1, .left = "65", .op = "LIG", .next = "66",
                      .glyph = "65"},
    &(const TcIntent){TC_EDIT_SET_LIGATURE, .slot = 0, .left = "A", .op = "LIG", .next = "B", .glyph = "A"},
    &(const TcIntent){TC_EDIT_REMOVE_LIGATURE, .slot = 0, .left = "A", .next = "B"},
    &(const TcIntent){TC_EDIT_SET_COMMENT, .slot = 0, .comment = "50%"},
    &(const TcIntent){TC_EDIT_SET_SHAPE, .shape = "T1/zz/m/n", .spec = "<->zz"},
    &(const TcIntent){TC_EDIT_REMOVE_SHAPE, .shape = "T1/zz/m/n"},
    &(const TcIntent){TC_EDIT_SET_SYMBOL, .command = "\\ss", .slot = 3},
    &(const TcIntent){TC_EDIT_SET_COMPOSITE, .command = "\\'", .argument = "a", .slot = 3},
    &(const TcIntent){TC_EDIT_REMOVE_COMMAND, .command = "\\ss"},
    &(const TcIntent){TC_EDIT_SET_KERN, .left = "A", .next = "B", .amount = -12},
    &(const TcIntent){TC_EDIT_SET_KERN, .left = "65", .next = "65", .amount = 12},
    &(const TcIntent){TC_EDIT_REMOVE_KERN, .left = "A", .next = "B"},
    &(const TcIntent){TC_EDIT_REMOVE_KERN, .left = "65", .next = "66"},
    &(const TcIntent){TC_EDIT_KERN_LIKE, .glyph = "B", .like = "A", .sides = TC_SIDE_BOTH},
    &(const TcIntent){TC_EDIT_SET_WIDTH, .glyph = "A", .amount = 500},
    &(const TcIntent){TC_EDIT_SET_CODE, .op = "xordcode", .slot = 200, .target = 65},
    &(const TcIntent){TC_EDIT_REMOVE_CODE, .op = "xordcode", .slot = 200},
    &(const TcIntent){TC_EDIT_SET_SEQUENCE, .command = "\\x", .argument = "ab"},
    &(const TcIntent){TC_EDIT_REMOVE_SEQUENCE, .argument = "ab"},
};

/* Each edit reads the file again, so its length picks just one. */
static void edit(TcModel *model, const TcReadOptions *options)
{
    const TcIntent *fitting[G_N_ELEMENTS(intents)];
    guint count = 0;
    for (gsize index = 0; index < G_N_ELEMENTS(intents); index++)
        if (!tc_edit_check(model->kind, intents[index]))
            fitting[count++] = intents[index];
    if (count == 0)
        return;
    g_autoptr(TcEdit) planned = tc_edit_plan(model, fitting[model->source->size % count], options);
    tc_fuzz_check_diagnostics(planned->diagnostics);
}

static void list_kerns(const TcModel *model)
{
    g_autoptr(TcKernTable) table = tc_kern_table_new(&(TcKernSource){
        .afm = model->afm, .tfm = model->tfm, .metrics = model->mtx ? model->mtx->metrics : NULL});
    if (table->count > 0)
        tc_trail_free(tc_kern_table_explain(table, &table->pairs[table->count - 1]));
}

static void resolve_shapes(const TcModel *model, const TcFuzzInput *input)
{
    const GPtrArray *shapes = model->latex->shapes;
    if (shapes->len == 0)
        return;
    g_autoptr(TcNfss) nfss = tc_nfss_new(model->source, &input->options, input->diagnostics);
    tc_nfss_listing_free(tc_nfss_read_fd(nfss, model->source));
    for (guint index = 0; index < MIN(shapes->len, MOST_SHAPES); index++) {
        const TcNfssShape *shape = g_ptr_array_index(shapes, shapes->len - 1 - index);
        g_autoptr(TcFontRequest) request = tc_font_request_parse(shape->key, index ? NULL : "bfseries", NULL);
        if (request)
            tc_font_chain_free(tc_nfss_resolve(nfss, request));
    }
}

static void try_table(const TcByteTable *table, const TcSource *source)
{
    const guint length = MIN(source->size, TRIAL_BYTES);
    g_autoptr(GBytes) text = g_bytes_new(source->data + source->size - length, length);
    tc_trial_free(tc_trial_new(table, text, TC_WRITE_COMMANDS));
}

static void use_afm(const TcAfm *afm, TcDiagnostics *diagnostics)
{
    const char *names[TC_SLOT_COUNT] = {NULL};
    g_autoptr(TcTfm) tfm = tc_afm_to_tfm(afm, names);
    tc_fuzz_use_tfm(tfm, diagnostics);
}

void tc_fuzz_model(const TcFuzzInput *input)
{
    g_autoptr(TcModel) model = tc_model_read(input->kind, input->source, &input->options);
    tc_fuzz_check_diagnostics(model->diagnostics);
    if (tc_kind_is_binary(model->kind) && !model->tfm && !model->vf) {
        g_assert_cmpuint(tc_diagnostics_count(model->diagnostics, TC_ERROR), >, 0);
        return;
    }
    tc_model_slot_at(model, model->source->size);
    g_autoptr(TcReport) report = tc_check_model(model, NULL);
    for (guint index = 0; index < tc_findings_length(report->findings); index++) {
        const TcDiagnostic *found = &tc_findings_get(report->findings, index)->diagnostic;
        tc_diagnostics_add(input->diagnostics, found->severity, found->code, found->span, "%s",
                           found->message);
    }
    if (model->afm || model->tfm || model->mtx)
        list_kerns(model);
    if (model->tfm)
        tc_fuzz_use_tfm(model->tfm, input->diagnostics);
    if (model->vf)
        tc_fuzz_use_vf(model, input);
    if (model->afm)
        use_afm(model->afm, input->diagnostics);
    if (model->kind == TC_KIND_AFM || model->kind == TC_KIND_PL || model->kind == TC_KIND_VPL)
        tc_metrics_unref(tc_metrics_read(NULL, model->source, NULL, &input->options, input->diagnostics));
    if (model->latex)
        resolve_shapes(model, input);
    if (model->table)
        try_table(model->table, model->source);
    edit(model, &input->options);
}

void tc_fuzz_log(const TcFuzzInput *input)
{
    g_autoptr(TcGlyphList) glyph_list = tc_glyph_list_new(tc_lookup_installation(input->options.lookup));
    g_autoptr(TcLogReport) report = tc_explain_log(input->source, glyph_list, &input->options);
    tc_fuzz_check_diagnostics(report->diagnostics);
    for (guint index = 0; index < report->explanations->len; index++) {
        const TcExplanation *explanation = g_ptr_array_index(report->explanations, index);
        g_assert_true(g_utf8_validate(explanation->title, -1, NULL));
    }
}

void tc_fuzz_file_index(const TcFuzzInput *input)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GString) folders = g_string_new(NULL);
    TcFileIndex *index = tc_file_index_new();
    tc_file_index_read(index,
                       tc_scratch_write_bytes(scratch, "ls-R", input->source->data, input->source->size));
    tc_file_index_narrow(index, tc_scratch_path(scratch, "tex//latex//"), (const char *[]){"a.fd", "", NULL},
                         folders);
    tc_file_index_free(index);
}

void tc_fuzz_draft(const TcFuzzInput *input)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    const char *path = tc_scratch_write_bytes(scratch, "a.draft", input->source->data, input->source->size);
    g_autoptr(TcDrafts) drafts = tc_drafts_new(scratch->path);
    g_array_unref(tc_drafts_recover(drafts, input->options.lookup));
    while (g_main_context_iteration(NULL, FALSE))
        continue;
    g_assert_true(g_file_test(path, G_FILE_TEST_EXISTS));
}
