/* The edit command: from an intent and its checked patches to a saved file. */
#include "base/save.h"
#include "cli/edit/operations.h"
#include "font/face.h"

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
        tc_json_set_boolean(cli->json, "changed", changed);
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

static TcExit edit_text(TcCli *cli, TcKind kind, TcSource *source, char **words)
{
    if (!words[0])
        return save(cli, source, source->bytes);
    TcIntent intent = {0};
    const TcExit status = tc_cli_parse_intent(cli, kind, words, &intent);
    return status == TC_EXIT_DONE ? apply(cli, kind, source, &intent) : status;
}

static TcExit edit_binary(TcCli *cli, TcKind kind, TcSource *source, char **words)
{
    const TcKind wanted = cli->output ? tc_kind_from_name(cli->output) : TC_KIND_UNKNOWN;
    const gboolean converts = wanted == TC_KIND_PL || wanted == TC_KIND_VPL;
    if (!converts && !words[0])
        return save(cli, source, source->bytes);
    const TcExit usage =
        converts ? TC_EXIT_DONE : tc_cli_parse_intent(cli, TC_KIND_PL, words, &(TcIntent){0});
    if (usage != TC_EXIT_DONE)
        return usage;

    g_autoptr(TcModel) model = tc_model_read(kind, source, &cli->options);
    g_autoptr(TcSource) copy = converts ? tc_model_property_list(model, wanted, cli->output) : NULL;
    g_autoptr(TcDiagnostics) notes = tc_diagnostics_new();
    const TcSpan start = {source, 0, 0};
    if (!converts)
        tc_diagnostics_add(
            notes, TC_ERROR, "edit-binary", start,
            _("a binary font is edited as a copy in text; name one with -o, such as -o font.%s"),
            tc_kind_keyword(model->vf ? TC_KIND_VPL : TC_KIND_PL));
    else if (!copy)
        tc_diagnostics_add(notes, TC_ERROR, "edit-binary", start, "%s",
                           wanted == TC_KIND_PL
                               ? _("a PL file is made from a sound TFM file")
                               : _("a VPL file is made from a sound TFM file and a sound VF file"));
    else if (wanted == TC_KIND_PL && model->vf)
        tc_diagnostics_add(notes, TC_WARNING, "edit-binary", start,
                           _("this is a virtual font, and a PL file holds only its metrics"));
    tc_cli_report(cli, model->diagnostics);
    tc_cli_report(cli, notes);
    return copy ? edit_text(cli, wanted, copy, words) : TC_EXIT_BAD_INPUT;
}

TcExit tc_cli_edit(TcCli *cli, char **words)
{
    if (!words[0])
        return tc_cli_fail(cli, "usage", _("edit takes a file and an operation"));
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_lookup_load(cli->options.lookup, words[0], NULL, &error);
    if (!source)
        return tc_cli_fail_io(cli, error);
    const TcKind kind = tc_kind_of(source);
    if (kind == TC_KIND_UNKNOWN && !tc_is_outline_file(words[0]))
        return tc_cli_fail_kind(cli, words[0]);
    return tc_kind_is_binary(kind) ? edit_binary(cli, kind, source, words + 1)
                                   : edit_text(cli, kind, source, words + 1);
}
