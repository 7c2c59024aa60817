/* The commands and options of typecase-cli, and which go together. */
#pragma once

#include "cli.h"

typedef struct {
    const char *name;
    const char *usage; /* of what follows the name; untranslated, as is the summary */
    const char *summary;
    const char *options; /* the long names of those that it takes beyond --json and --load, between spaces */
    TcExit (*run)(TcCli *cli, char **words);
} TcCliCommand;

/* Ends with one that has no name. */
extern const TcCliCommand tc_cli_commands[];

/* Parsing them fills `cli`. They end with G_OPTION_ENTRY_NULL; free them with g_free. */
GOptionEntry *tc_cli_options_new(TcCli *cli);
void tc_cli_options_clear(TcCli *cli);
gboolean tc_cli_command_takes(const TcCliCommand *command, const GOptionEntry *option);
