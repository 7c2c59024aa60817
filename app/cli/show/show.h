/* What show says about each kind of file. */
#pragma once

#include "cli/cli.h"

/* Each prints the model, or describes it in the JSON answer. What it finds wrong beyond the file's own
 * diagnostics goes to `findings`. */
typedef void TcShow(TcCli *cli, const TcModel *model, TcDiagnostics *findings);

TcShow tc_cli_show_etx, tc_cli_show_enc, tc_cli_show_afm, tc_cli_show_mtx, tc_cli_show_latex,
    tc_cli_show_metrics, tc_cli_show_packets, tc_cli_show_map, tc_cli_show_table, tc_cli_show_outlines;
