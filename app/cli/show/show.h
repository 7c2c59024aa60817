/* What show says about each kind of file. */
#pragma once

#include "cli/cli.h"

void tc_cli_print_etx(const TcModel *model);
void tc_cli_describe_etx(const TcModel *model, JsonObject *json);
void tc_cli_print_afm(const TcModel *model);
void tc_cli_describe_afm(const TcModel *model, JsonObject *json);
gboolean tc_cli_is_outline_file(const char *name);
TcExit tc_cli_show_face(TcCli *cli, const char *name);
gboolean tc_cli_is_latex_file(const char *name);
TcExit tc_cli_show_latex(TcCli *cli, const char *name);
gboolean tc_cli_is_font_file(const char *name);
TcExit tc_cli_show_font(TcCli *cli, const char *name);
void tc_cli_print_tfm(const TcTfm *tfm);
/* `text` says that the font's file has lines. */
void tc_cli_describe_tfm(const TcTfm *tfm, gboolean text, JsonObject *json);
void tc_cli_show_packets(TcCli *cli, const TcFont *font, gboolean text, TcDiagnostics *diagnostics);
void tc_cli_show_map(TcCli *cli, TcSource *source, TcDiagnostics *diagnostics);
