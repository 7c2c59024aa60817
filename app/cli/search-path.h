/* What show and variant both say about one of relenc's search paths. */
#pragma once

#include "cli.h"
#include "latex/relenc.h"

void tc_cli_describe_path(const TcSearchPath *path, JsonObject *json);
