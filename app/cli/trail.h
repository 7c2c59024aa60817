/* What the commands that explain a font or a line share. */
#pragma once

#include "cli.h"
#include "draw/shelf.h"
#include "latex/resolve.h"

/* Each link goes to `json`, or if that is NULL to the terminal. */
void tc_cli_show_link(const TcFontLink *link, TcJson *json);
void tc_cli_show_trail(const TcTrail *trail, TcJson *json);
/* The font of --font and --then. NULL after a usage error. */
TcFontRequest *tc_cli_read_font(TcCli *cli, const char *command);
