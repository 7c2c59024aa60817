/* What fontinst sees after ETX edits: in other branches, through wrappers, and after many in a row. */
#include "edit/editing.h"
#include "font/ligature.h"
#include "fontinst/generate.h"
#include "fontinst/probe.h"

static TcModel *read_installed(const char *name)
{
    g_autoptr(TcSource) source = tc_lookup_load(tc_test_lookup(), name, NULL, NULL);
    g_assert_nonnull(source);
    return tc_model_read(TC_KIND_ETX, source, tc_test_options());
}

static TcModel *write_and_read(TcScratch *scratch, const char *name, const char *text)
{
    g_autoptr(TcSource) source = tc_scratch_source(scratch, name, text);
    return tc_model_read(TC_KIND_ETX, source, tc_test_options());
}

static void write_model(TcScratch *scratch, const char *name, const TcModel *model)
{
    tc_scratch_write_bytes(scratch, name, model->source->data, model->source->size);
}

static void test_wrapper_keeps_names(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcModel) model = read_installed("t1.etx");
    g_autoptr(TcModel) installed = read_installed("t1c.etx");
    tc_editing_apply(&model, &(TcIntent)SET_GLYPH('f', "f.alt"));
    tc_editing_apply(&model, &(TcIntent)SWAP('a', 'b'));
    tc_editing_apply(&model, &(TcIntent)SET_LIGATURE('d', "LIG", "e", "g"));
    write_model(scratch, "t1.etx", model);

    g_autofree char *text = tc_editing_text(installed);
    g_autoptr(TcModel) wrapper = write_and_read(scratch, "t1c.etx", text);
    g_autofree char *slots = tc_probe_slots(wrapper->etx);
    tc_assert_contains(slots, "97 Bsmall");
    tc_assert_contains(slots, "98 Asmall; 99 Csmall; 100 Dsmall LIG:Esmall:Gsmall; 101 Esmall; 102 Fsmall");
    tc_assert_same_as_fontinst(scratch, (const char *[]){"t1", "t1c", NULL});
}

static void test_other_branch(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcModel) model = read_installed("t1.etx");
    g_autofree char *text = tc_probe_wrap("\\setint{ligaturing}{-2}\\inputetx{t1}\n");
    g_autoptr(TcModel) before = write_and_read(scratch, "bare.etx", text);
    tc_editing_apply(&model, &(TcIntent)CLEAR(28));
    tc_editing_apply(&model, &(TcIntent)MOVE('f', 28));
    tc_editing_apply(&model, &(TcIntent)SWAP('c', 'i'));
    tc_editing_apply(&model, &(TcIntent)SET_GLYPH('f', "new"));
    write_model(scratch, "t1.etx", model);

    g_autoptr(TcModel) after = write_and_read(scratch, "bare.etx", text);
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        g_assert_cmpint(tc_model_same_slot(before, after, number), ==, number != 'f');
    tc_assert_same_as_fontinst(scratch, (const char *[]){"t1", "bare", NULL});
}

static void test_there_and_back(void)
{
    static const TcIntent trip[] = {
        MOVE(0, 200),        MOVE('f', 201), SWAP('a', 'z'), SET_LIGATURE('a', "LIG", "b", "c"),
        SET_GLYPH(128, "x"), MOVE(128, 130), CLEAR(130),     REMOVE_LIGATURE('a', "b"),
        SWAP('z', 'a'),      MOVE(201, 'f'), MOVE(200, 0),
    };
    g_autoptr(TcModel) model = read_installed("ot1.etx");
    g_autofree char *original = tc_editing_text(model);
    for (guint index = 0; index < G_N_ELEMENTS(trip); index++)
        tc_editing_apply(&model, &trip[index]);
    tc_editing_assert_text(model, original);
}

static void test_other_file(void)
{
    g_autoptr(TcModel) model = read_installed("t1c.etx");
    g_autoptr(TcEdit) edit = tc_editing_plan(model, &(TcIntent)SET_GLYPH('a', "x"));
    const TcDiagnostic *refusal = tc_diagnostics_find(edit->diagnostics, "edit-elsewhere");
    g_assert_nonnull(refusal);
    g_assert_true(g_str_has_suffix(refusal->span.source->path, "/t1.etx"));
    g_assert_cmpuint(refusal->span.start, ==, model->etx->by_number['a']->begin.span.start);
}

static void test_hostile_names(void)
{
    static const char *const names[] = {"",  "a b", "a}\\input x{", "\\relax", "50%", "#1", "^^M", "a\n",
                                        "~", "é",   "a)",           "/a"};
    g_autoptr(TcModel) model = tc_editing_read(TC_KIND_ETX, "\\setslot{a}\\endsetslot");
    for (guint index = 0; index < G_N_ELEMENTS(names); index++) {
        const TcIntent intents[] = {SET_GLYPH(0, names[index]), SET_LIGATURE(0, "LIG", names[index], "a"),
                                    SET_LIGATURE(0, "LIG", "a", names[index])};
        for (guint at = 0; at < G_N_ELEMENTS(intents); at++) {
            g_autoptr(TcEdit) edit = tc_editing_plan(model, &intents[at]);
            tc_assert_diagnostics(edit->diagnostics, "edit-invalid@1:1");
        }
    }
}

static char *hostile_comment(GRand *random)
{
    static const char *const pieces[] = {
        "{",
        "}",
        "\\",
        "%",
        "#",
        "^",
        "^^5c",
        "\n\n",
        "\r",
        "\f",
        "\x7F",
        " ",
        "word",
        "é",
        "\\par",
        "\\fi",
        "\\iftrue",
        "\\else",
        "\\then",
        "\\Fi",
        "\\bye",
        "\\newif",
        "\\+",
        "\\Else",
        "\\or",
        "\\endcomment",
        "\\endencoding",
        "\\^",
        "\\verb",
        "\\ ",
        "\\repeat",
        "\\encoding",
        "\\begincomment",
        "\\endsetslot",
    };
    GString *text = g_string_new("x");
    for (int count = g_rand_int_range(random, 1, 25); count > 0; count--)
        g_string_append(text, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
    return g_string_free(text, FALSE);
}

/* A comment must be harmless both where it is read and where it is skipped. */
static void test_hostile_comments(void)
{
    enum { SLOTS = 100 };
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GRand) random = tc_test_random(0);
    g_autoptr(GString) body = g_string_new("\\ifisint{v}\\then\\setslot{other}\\endsetslot\\Else\n");
    for (int number = 0; number < SLOTS; number++)
        g_string_append(body, "\\setslot{a}\n\\endsetslot\n");
    g_autofree char *text = tc_probe_wrap(g_string_append(body, "\\Fi\n")->str);
    g_autoptr(TcModel) model = tc_editing_read(TC_KIND_ETX, text);
    for (int number = 0; number < SLOTS; number++) {
        g_autofree char *comment = hostile_comment(random);
        tc_editing_apply(&model, &(TcIntent)COMMENT(number, comment));
        g_assert_true(g_str_has_prefix(model->etx->by_number[number]->comment.text, "x"));
    }
    write_model(scratch, "read.etx", model);

    g_autofree char *wrapper = tc_probe_wrap("\\setint{v}{1}\\inputetx{read}\n");
    g_autoptr(TcModel) skipped = write_and_read(scratch, "skipped.etx", wrapper);
    g_autofree char *slots = tc_probe_slots(skipped->etx);
    g_assert_cmpstr(slots, ==, "0 other");
    tc_assert_same_as_fontinst(scratch, (const char *[]){"read", "skipped", NULL});
}

static void test_comment_in_latin1(void)
{
    g_autoptr(TcModel) model = tc_editing_read(TC_KIND_ETX, "\\setslot{a}\\endsetslot % \xA9");
    tc_editing_apply(&model, &(TcIntent)COMMENT(0, "é"));
    tc_editing_assert_text(model, "\\setslot{a}\\comment{\xE9}\\endsetslot % \xA9");
}

static TcIntent random_intent(GRand *random)
{
    enum { SLOTS = 60 };
    static const char *const names[] = {"p", "q.alt", "t", "x.end", "fresh"};
    TcIntent intent = {.comment = "50% {done"};
    intent.operation = g_rand_int_range(random, 0, TC_EDIT_SET_COMMENT + 1);
    intent.slot = g_rand_int_range(random, 0, SLOTS);
    intent.target = g_rand_int_range(random, 0, SLOTS);
    intent.glyph = names[g_rand_int_range(random, 0, G_N_ELEMENTS(names))];
    intent.next = names[g_rand_int_range(random, 0, G_N_ELEMENTS(names))];
    intent.op = tc_ligature_kind(g_rand_int_range(random, 0, TC_LIGATURE_KINDS))->name;
    return intent;
}

/* Says again, apart from the product's own check, which glyph each slot must hold. */
static void assert_glyphs(const TcModel *before, const TcModel *after, const TcIntent *intent)
{
    const char *glyphs[TC_SLOT_COUNT];
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        glyphs[number] = tc_model_slot(before, number).glyph;
    if (intent->operation == TC_EDIT_SET_GLYPH || intent->operation == TC_EDIT_CLEAR_SLOT) {
        glyphs[intent->slot] = intent->operation == TC_EDIT_SET_GLYPH ? intent->glyph : NULL;
    } else if (intent->operation == TC_EDIT_MOVE_SLOT || intent->operation == TC_EDIT_SWAP_SLOTS) {
        glyphs[intent->slot] = tc_model_slot(before, intent->target).glyph;
        glyphs[intent->target] = tc_model_slot(before, intent->slot).glyph;
    }
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        g_assert_cmpstr(tc_model_slot(after, number).glyph, ==, glyphs[number]);
}

static TcModel *edit_at_random(GRand *random, guint *accepted)
{
    enum { BLOCKS = 24, EDITS = 50 };
    g_autofree char *text = tc_generate_encoding(random, BLOCKS);
    TcModel *model = tc_editing_read(TC_KIND_ETX, text);
    for (guint round = 0; round < EDITS; round++) {
        const TcIntent intent = random_intent(random);
        g_autoptr(TcEdit) edit = tc_editing_plan(model, &intent);
        /* Every refusal has a reason that can be named. */
        g_assert_null(tc_diagnostics_find(edit->diagnostics, "edit-unsafe"));
        if (!edit->result)
            continue;
        assert_glyphs(model, edit->result, &intent);
        *accepted += edit->patches->len > 0;
        tc_model_unref(model);
        model = tc_model_ref(edit->result);
    }
    return model;
}

static void test_random_edits(void)
{
    enum { FILES = 20 };
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GRand) random = tc_test_random(1);
    g_auto(GStrv) names = g_new0(char *, FILES + 1);
    guint accepted = 0;
    for (guint index = 0; index < FILES; index++) {
        g_autoptr(TcModel) model = edit_at_random(random, &accepted);
        names[index] = g_strdup_printf("edited%u", index);
        g_autofree char *file = g_strconcat(names[index], ".etx", NULL);
        write_model(scratch, file, model);
    }
    g_assert_cmpuint(accepted, >, 200);
    tc_assert_same_as_fontinst(scratch, (const char *const *)names);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/etx-meaning/wrapper-keeps-names", test_wrapper_keeps_names);
    g_test_add_func("/etx-meaning/other-branch", test_other_branch);
    g_test_add_func("/etx-meaning/there-and-back", test_there_and_back);
    g_test_add_func("/etx-meaning/other-file", test_other_file);
    g_test_add_func("/etx-meaning/hostile-names", test_hostile_names);
    g_test_add_func("/etx-meaning/hostile-comments", test_hostile_comments);
    g_test_add_func("/etx-meaning/comment-in-latin1", test_comment_in_latin1);
    g_test_add_func("/etx-meaning/random-edits", test_random_edits);
    return g_test_run();
}
