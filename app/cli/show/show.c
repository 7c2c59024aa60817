/* The show command. */
#include "cli/show/show.h"
#include "font/face.h"

#include <glib/gi18n.h>

static void show_vpl(TcCli *cli, const TcModel *model, TcDiagnostics *findings)
{
    tc_cli_show_metrics(cli, model, findings);
    tc_cli_show_packets(cli, model, findings);
}

static TcShow *const shows[TC_KIND_COUNT] = {
    [TC_KIND_UNKNOWN] = tc_cli_show_outlines, [TC_KIND_ETX] = tc_cli_show_etx,
    [TC_KIND_ENC] = tc_cli_show_enc,          [TC_KIND_AFM] = tc_cli_show_afm,
    [TC_KIND_FD] = tc_cli_show_latex,         [TC_KIND_DEF] = tc_cli_show_latex,
    [TC_KIND_TFM] = tc_cli_show_metrics,      [TC_KIND_VF] = tc_cli_show_packets,
    [TC_KIND_PL] = tc_cli_show_metrics,       [TC_KIND_VPL] = show_vpl,
    [TC_KIND_MAP] = tc_cli_show_map,          [TC_KIND_MTX] = tc_cli_show_mtx,
    [TC_KIND_ENCTEX] = tc_cli_show_table,     [TC_KIND_TCX] = tc_cli_show_table,
};

TcExit tc_cli_show(TcCli *cli, char **words)
{
    if (g_strv_length(words) != 1)
        return tc_cli_fail(cli, "usage", _("show takes one file"));

    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_lookup_load(cli->options.lookup, words[0], NULL, &error);
    if (!source)
        return tc_cli_fail_io(cli, error);
    const TcKind kind = tc_kind_of(source);
    if (kind == TC_KIND_UNKNOWN && !tc_is_outline_file(words[0]))
        return tc_cli_fail_kind(cli, words[0]);
    if (!shows[kind])
        return tc_cli_fail(cli, "usage", _("%s declares nothing that show can list"), words[0]);
    if (cli->json) {
        tc_json_set_text(cli->json, "kind", kind == TC_KIND_UNKNOWN ? "outlines" : tc_kind_keyword(kind));
        tc_json_set_text(cli->json, "file", source->name);
    }

    g_autoptr(TcModel) model = tc_model_read(kind, source, &cli->options);
    g_autoptr(TcDiagnostics) findings = tc_diagnostics_new();
    shows[kind](cli, model, findings);
    tc_cli_report(cli, model->diagnostics);
    tc_cli_report(cli, findings);
    return tc_diagnostics_count(model->diagnostics, TC_ERROR) || tc_diagnostics_count(findings, TC_ERROR)
               ? TC_EXIT_BAD_INPUT
               : TC_EXIT_DONE;
}
