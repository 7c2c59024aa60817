/* The edit command: from an intent and its checked patches to a saved file. */
#include "base/save.h"
#include "cli/edit/operations.h"
#include "cli/show/show.h"

#include <glib/gi18n.h>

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
    const TcExit status = tc_cli_parse_intent(cli, kind, words + 1, &intent);
    return status == TC_EXIT_DONE ? apply(cli, kind, source, &intent) : status;
}
