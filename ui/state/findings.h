/* What is wrong with a tab's font, beyond the diagnostics of its text. */
#pragma once

#include "check/check.h"
#include "state/session.h"

/* The tab's ligatures with what is wrong with them; NULL while its font loads. Without `all_names`, only the
 * glyphs in ligatures are named. */
TcReport *tc_session_check(const TcSession *session, gboolean all_names);
/* A finding that no line causes has a source without text, named after the shape or file. */
TcDiagnostics *tc_findings_collect(const TcSession *session);
