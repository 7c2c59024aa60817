/* The edit command: from words to an intent, and from the checked patches to a saved file. */
#include "cli/show/show.h"

#include "base/save.h"
#include "edit/edit.h"
#include "font/ligature.h"

#include <glib/gi18n.h>

enum { MAX_PARAMETERS = 4 };

typedef enum { NONE, SLOT, TARGET, NAME, OP, NEXT, TEXT } Parameter;

typedef struct {
    const char *name;
    const char *usage;
    TcOperation operation;
    Parameter parameters[MAX_PARAMETERS + 1];
} Operation;

static const Operation operations[] = {
    {"set-glyph", N_("SLOT NAME"), TC_EDIT_SET_GLYPH, {SLOT, NAME}},
    {"clear-slot", N_("SLOT"), TC_EDIT_CLEAR_SLOT, {SLOT}},
    {"move-slot", N_("FROM TO"), TC_EDIT_MOVE_SLOT, {SLOT, TARGET}},
    {"swap-slots", N_("SLOT SLOT"), TC_EDIT_SWAP_SLOTS, {SLOT, TARGET}},
    {"set-ligature", N_("SLOT OP NEXT RESULT"), TC_EDIT_SET_LIGATURE, {SLOT, OP, NEXT, NAME}},
    {"remove-ligature", N_("SLOT NEXT"), TC_EDIT_REMOVE_LIGATURE, {SLOT, NEXT}},
    {"set-comment", N_("SLOT TEXT"), TC_EDIT_SET_COMMENT, {SLOT, TEXT}},
};

void tc_cli_list_operations(GString *out)
{
    for (guint index = 0; index < G_N_ELEMENTS(operations); index++)
        g_string_append_printf(out, "  %s %s\n", operations[index].name, _(operations[index].usage));
}

static const Operation *find_operation(const char *name)
{
    for (guint index = 0; index < G_N_ELEMENTS(operations); index++)
        if (g_str_equal(operations[index].name, name))
            return &operations[index];
    return NULL;
}

static const char *parse_slot(const char *word, int *slot)
{
    guint64 number = 0;
    if (!g_ascii_string_to_unsigned(word, 10, 0, TC_SLOT_COUNT - 1, &number, NULL))
        return _("a slot is a decimal number from 0 to 255");
    *slot = (int)number;
    return NULL;
}

/* Returns what is wrong with the word, or NULL. */
static const char *parse_parameter(TcKind kind, Parameter parameter, const char *word, TcIntent *intent)
{
    switch (parameter) {
    case SLOT:
        return parse_slot(word, &intent->slot);
    case TARGET:
        return parse_slot(word, &intent->target);
    case NAME:
        intent->glyph = word;
        return tc_edit_check_name(kind, word);
    case NEXT:
        intent->next = word;
        /* A ligature with a name that we would never write can still be removed. */
        return intent->operation == TC_EDIT_REMOVE_LIGATURE ? NULL : tc_edit_check_name(kind, word);
    case OP:
        intent->op = word;
        return tc_ligature_kind_find(word) >= 0
                   ? NULL
                   : _("a ligature is LIG, /LIG, /LIG>, LIG/, LIG/>, /LIG/, /LIG/> or /LIG/>>");
    default:
        intent->comment = word;
        return NULL;
    }
}

static TcExit parse_intent(TcCli *cli, TcKind kind, char **words, TcIntent *intent)
{
    const Operation *operation = find_operation(words[0]);
    if (!operation)
        return tc_cli_fail(cli, "usage", _("unknown operation \"%s\"; --help lists the operations"),
                           words[0]);
    if (!tc_edit_applies(kind, operation->operation))
        return tc_cli_fail(cli, "usage", _("%s does not apply to this kind of file"), words[0]);

    guint count = 0;
    while (operation->parameters[count] != NONE)
        count++;
    if (g_strv_length(words + 1) != count)
        return tc_cli_fail(cli, "usage", _("%s takes %s"), words[0], _(operation->usage));

    intent->operation = operation->operation;
    for (guint index = 0; index < count; index++) {
        const char *problem = parse_parameter(kind, operation->parameters[index], words[index + 1], intent);
        if (problem)
            return tc_cli_fail(cli, "usage", "\"%s\": %s", words[index + 1], problem);
    }
    return TC_EXIT_DONE;
}

static TcExit save(TcCli *cli, const TcSource *original, GBytes *bytes)
{
    const char *path = cli->output ? cli->output : original->path;
    const gboolean changed = !g_bytes_equal(original->bytes, bytes);
    g_autoptr(GError) error = NULL;

    if (changed || !tc_save_same_target(path, original->path)) {
        if (tc_installation_owns(tc_lookup_installation(cli->options.lookup), path))
            return tc_cli_fail(cli, "installed-file",
                               _("%s belongs to the TeX distribution; write a copy elsewhere with -o"), path);
        if (!tc_save_file(path, bytes, &error))
            return tc_cli_fail_io(cli, error);
    }
    if (cli->json) {
        tc_json_set_text(cli->json, "file", path);
        json_object_set_boolean_member(cli->json, "changed", changed);
    }
    return TC_EXIT_DONE;
}

static TcExit apply(TcCli *cli, TcKind kind, TcSource *source, const TcIntent *intent)
{
    g_autoptr(TcModel) model = tc_model_read(kind, source, &cli->options);
    g_autoptr(TcEdit) edit = tc_edit_plan(model, intent, &cli->options);
    tc_cli_report(cli, edit->diagnostics);
    if (!edit->result)
        return TC_EXIT_BAD_INPUT;

    const TcExit status = save(cli, source, edit->result->source->bytes);
    /* The faults of the new text would have the wrong lines under the name of an unchanged FILE. */
    if (status == TC_EXIT_DONE)
        tc_cli_report(cli, cli->output ? model->diagnostics : edit->result->diagnostics);
    return status;
}

TcExit tc_cli_edit(TcCli *cli, char **words)
{
    if (!words[0])
        return tc_cli_fail(cli, "usage", _("edit takes a file and an operation"));
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_lookup_load(cli->options.lookup, words[0], NULL, &error);
    const TcKind kind = tc_kind_from_name(words[0]);
    if (!source)
        return tc_cli_fail_io(cli, error);
    if (kind == TC_KIND_UNKNOWN && !tc_cli_is_outline_file(words[0]))
        return tc_cli_fail_kind(cli, words[0]);
    if (!words[1])
        return save(cli, source, source->bytes);

    TcIntent intent = {0};
    const TcExit status = parse_intent(cli, kind, words + 1, &intent);
    return status == TC_EXIT_DONE ? apply(cli, kind, source, &intent) : status;
}
