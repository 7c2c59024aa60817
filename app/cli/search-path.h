/* What show and variant both say about one of relenc's search paths. */
#pragma once

#include "cli.h"
#include "latex/relenc.h"

/* `prefixes` has one for each block, or is NULL. */
void tc_cli_describe_path(const TcSearchPath *path, const char *const *prefixes, TcJson *json);
