/* What is wrong with a tab's font, beyond the diagnostics of its text. */
#pragma once

#include "state/session.h"

/* A finding that no line causes has a source without text, named after the shape or file. */
TcDiagnostics *tc_findings_collect(const TcSession *session);
