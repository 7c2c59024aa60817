/* Random edits of installed .fd and .def files. A table of our own says what must come of them, and real
 * LaTeX reads the result. */
#include "edit/editing.h"

enum { STEPS = 25 };

/* LaTeX's name for a shape or a command, to its size list or slot; "" once it is removed. */
static GHashTable *new_state(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

static char *key_of(const char *encoding, const char *name, const char *argument)
{
    return argument ? g_strdup_printf("\\%s%s-%s", encoding, name, argument)
                    : g_strconcat(encoding, name, NULL);
}

static GHashTable *state_of(const TcModel *model)
{
    GHashTable *state = new_state();
    for (guint index = 0; index < model->latex->shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(model->latex->shapes, index);
        g_hash_table_insert(state, g_strdup(shape->key), g_strdup(shape->spec));
    }
    for (guint index = 0; index < model->latex->commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(model->latex->commands, index);
        if (command->slot >= 0)
            g_hash_table_insert(state, key_of(command->encoding, command->name, command->argument),
                                g_strdup_printf("%d", command->slot));
    }
    return state;
}

static void change_slots(GHashTable *state, const TcIntent *intent)
{
    GHashTableIter entries;
    gpointer value = NULL;
    for (g_hash_table_iter_init(&entries, state); g_hash_table_iter_next(&entries, NULL, &value);) {
        const char *text = value;
        const int slot = *text ? (int)g_ascii_strtoll(text, NULL, 10) : -1;
        if (slot == intent->slot && intent->operation == TC_EDIT_CLEAR_SLOT)
            g_hash_table_iter_replace(&entries, g_strdup(""));
        else if (intent->operation == TC_EDIT_SWAP_SLOTS && (slot == intent->slot || slot == intent->target))
            g_hash_table_iter_replace(&entries, g_strdup_printf("%d", intent->slot + intent->target - slot));
    }
}

static void change_state(GHashTable *state, const TcIntent *intent)
{
    if (intent->shape)
        g_hash_table_insert(state, g_strdup(intent->shape), g_strdup(intent->spec ? intent->spec : ""));
    else if (intent->command)
        g_hash_table_insert(
            state, key_of(intent->encoding, intent->command, intent->argument),
            intent->operation == TC_EDIT_REMOVE_COMMAND ? g_strdup("") : g_strdup_printf("%d", intent->slot));
    else
        change_slots(state, intent);
}

static void assert_state(const TcModel *model, GHashTable *wanted)
{
    g_autoptr(GHashTable) found = state_of(model);
    GHashTableIter entries;
    gpointer key = NULL;
    gpointer value = NULL;
    for (g_hash_table_iter_init(&entries, wanted); g_hash_table_iter_next(&entries, &key, &value);) {
        const char *actual = g_hash_table_lookup(found, key);
        g_assert_cmpstr(actual ? actual : "", ==, value);
        g_hash_table_remove(found, key);
    }
    g_assert_cmpuint(g_hash_table_size(found), ==, 0);
}

static gpointer pick(GRand *random, const GPtrArray *items)
{
    return g_ptr_array_index(items, g_rand_int_range(random, 0, (int)items->len));
}

static TcIntent any_shape_edit(GRand *random, const TcModel *model, GStringChunk *texts)
{
    const TcNfssShape *shape = pick(random, model->latex->shapes);
    const int choice = g_rand_int_range(random, model->latex->shapes->len > 1 ? 0 : 1, 3);
    g_autofree char *spec = g_strdup_printf("<-%d>cmr5<5->s*[0.9]cmr10", g_rand_int_range(random, 5, 99));
    g_autofree char *fresh = g_strdup_printf("%s/%s/%s/%c", shape->name.encoding, shape->name.family,
                                             shape->name.series, g_rand_int_range(random, 'p', 'z'));
    return (TcIntent){.operation = choice ? TC_EDIT_SET_SHAPE : TC_EDIT_REMOVE_SHAPE,
                      .shape = g_string_chunk_insert(texts, choice == 2 ? fresh : shape->key),
                      .spec = choice ? g_string_chunk_insert(texts, spec) : NULL};
}

static TcIntent any_command_edit(GRand *random, const TcModel *model, GStringChunk *texts)
{
    const TcTextCommand *command = NULL;
    while (!command || command->slot < 0)
        command = pick(random, model->latex->commands);
    const int slot = g_rand_int_range(random, 0, TC_SLOT_COUNT);
    const char letter[] = {(char)g_rand_int_range(random, 'a', 'z'), '\0'};
    g_autofree char *fresh = g_strconcat("\\textnew", letter, NULL);
    TcIntent intent = {.slot = slot,
                       .encoding = g_string_chunk_insert(texts, command->encoding),
                       .command = g_string_chunk_insert(texts, command->name),
                       .argument =
                           command->argument ? g_string_chunk_insert(texts, command->argument) : NULL};
    switch (g_rand_int_range(random, 0, 6)) {
    case 0:
        return (TcIntent){.operation = TC_EDIT_SWAP_SLOTS, .slot = slot, .target = command->slot};
    case 1:
        return (TcIntent){.operation = TC_EDIT_CLEAR_SLOT, .slot = command->slot};
    case 2:
        intent.operation = TC_EDIT_REMOVE_COMMAND;
        return intent;
    case 3:
        intent.command = command->argument ? intent.command : g_string_chunk_insert(texts, fresh);
        intent.argument = command->argument ? g_string_chunk_insert(texts, letter) : NULL;
        break;
    default:
        break;
    }
    intent.operation = command->type == TC_TEXT_ACCENT ? TC_EDIT_SET_ACCENT : TC_EDIT_SET_SYMBOL;
    intent.operation = intent.argument ? TC_EDIT_SET_COMPOSITE : intent.operation;
    return intent;
}

/* The file is read under a new name for its encoding, so the kernel's own declarations do not show through.
 */
static char *renamed_text(const char *file, const char *encoding)
{
    g_autofree char *path = tc_test_installed(file);
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    GString *renamed = g_string_new(text);
    g_string_replace(renamed, encoding, "LQQ", 0);
    return g_string_free(renamed, FALSE);
}

static char *ask_latex(const TcModel *model, const char *const *keys)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    tc_scratch_write_bytes(scratch, "subject.tex", model->source->data, model->source->size);
    g_autoptr(GString) job = g_string_new("\\makeatletter ");
    g_string_append(
        job, model->kind == TC_KIND_FD
                 ? "\\DeclareFontEncoding{LQQ}{}{}\\begingroup\\nfss@catcodes\\input{subject}\\endgroup\n"
                 : "\\input{subject}\n");
    /* A key comes as character codes, which no category code disturbs. */
    g_string_append(job, "\\ExplSyntaxOn\\def\\c#1{\\char_generate:nn{#1}{12}}\\ExplSyntaxOff\n"
                         "\\def\\tell#1#2{\\typeout{[#1] \\expandafter\\meaning\\csname#2\\endcsname}}\n");
    for (guint index = 0; keys[index]; index++) {
        g_string_append_printf(job, "\\tell{%u}{", index);
        for (const char *at = keys[index]; *at; at++)
            g_string_append_printf(job, "\\c{%d}", *at);
        g_string_append(job, "}\n");
    }
    return tc_scratch_run_tex(scratch, "latex", g_string_append(job, "\\@@end\n")->str);
}

/* Whether \meaning, as LaTeX prints it, holds this size list or slot. */
static gboolean means(const char *meaning, const char *value)
{
    /* The composites of an accent that is gone leave a command that fails. */
    if (!*value)
        return g_str_equal(meaning, "\\relax") || strstr(meaning, "undeclared");
    g_autofree char *sizes = g_strdup_printf("macro:->\\%s ", value);
    if (*value == '<')
        return g_str_equal(meaning, sizes);
    const int slot = (int)g_ascii_strtoll(value, NULL, 10);
    g_autofree char *symbol = g_strdup_printf("\\char\"%X", slot);
    g_autofree char *letter = g_strdup_printf(slot < ' ' || slot == 127 ? "macro:->^^%c" : "macro:->%c",
                                              slot < ' ' || slot == 127 ? slot ^ 64 : slot);
    /* An accent holds its slot as the file spells it, and a control character may be printed as it is. */
    const char *accent = strstr(meaning, "\\add@accent {");
    if (accent)
        return g_ascii_strtoll(accent + strlen("\\add@accent {"), NULL, 10) == slot;
    return g_str_equal(meaning, symbol) || g_str_equal(meaning, letter) || (slot >= '\t' && slot <= '\r');
}

static void assert_latex_agrees(const TcModel *model, GHashTable *state)
{
    g_autofree const char **keys = (const char **)g_hash_table_get_keys_as_array(state, NULL);
    g_autofree char *log = ask_latex(model, keys);
    for (guint index = 0; keys[index]; index++) {
        g_autofree char *mark = g_strdup_printf("\n[%u] ", index);
        const char *line = strstr(log, mark);
        g_assert_nonnull(line);
        line += strlen(mark);
        g_autofree char *meaning = g_strndup(line, strcspn(line, "\n"));
        const char *value = g_hash_table_lookup(state, keys[index]);
        if (!means(meaning, value))
            g_error("%s is %s, not %s", keys[index], meaning, value);
    }
}

typedef struct {
    const char *file, *encoding;
} Subject;

static void test_random_edits(gconstpointer data)
{
    const Subject *subject = data;
    const TcKind kind = tc_kind_from_name(subject->file);
    g_autoptr(GRand) random = tc_test_random(g_str_hash(subject->file));
    g_autofree char *text = renamed_text(subject->file, subject->encoding);
    g_autoptr(TcDocument) document = tc_editing_open(kind, text);
    g_autoptr(GHashTable) state = state_of(tc_document_latest_model(document));
    g_autoptr(GStringChunk) texts = g_string_chunk_new(TC_MAX_NAME_LENGTH);
    guint done = 0;
    for (int step = 0; step < STEPS; step++) {
        const TcModel *model = tc_document_latest_model(document);
        const TcIntent intent =
            (kind == TC_KIND_FD ? any_shape_edit : any_command_edit)(random, model, texts);
        g_autoptr(TcEdit) edit = tc_document_edit_all(document, &intent, 1);
        if (edit->result)
            change_state(state, &intent);
        done += edit->result != NULL;
        assert_state(tc_document_latest_model(document), state);
    }
    g_assert_cmpuint(done, >, STEPS * 2 / 3);
    tc_editing_assert_history(document);
    assert_latex_agrees(tc_document_latest_model(document), state);
}

int main(int argc, char **argv)
{
    static const Subject subjects[] = {
        {"t1cmr.fd", "T1"}, {"t1ptm.fd", "T1"}, {"t1enc.def", "T1"}, {"ot1enc.def", "OT1"}};
    tc_test_init(&argc, &argv);
    for (gsize index = 0; index < G_N_ELEMENTS(subjects); index++) {
        g_autofree char *path = g_strconcat("/latex-meaning/", subjects[index].file, NULL);
        g_test_add_data_func(path, &subjects[index], test_random_edits);
    }
    return g_test_run();
}
