/* From the words of an operation to an intent. */
#pragma once

#include "cli/cli.h"
#include "edit/edit.h"

/* `words` begins with the operation's name. The intent borrows them. */
TcExit tc_cli_parse_intent(TcCli *cli, TcKind kind, char **words, TcIntent *intent);
