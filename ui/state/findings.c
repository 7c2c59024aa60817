#include "state/findings.h"

static void add_broken_links(TcDiagnostics *findings, const TcTrail *trail)
{
    for (guint index = 0; index < tc_trail_length(trail); index++) {
        const TcFontLink *link = tc_trail_get(trail, index);
        if (!link->problem)
            continue;
        g_autoptr(TcSource) subject = tc_source_new_from_text(link->subject, "");
        tc_diagnostics_add(findings, link->severity, g_intern_string(link->problem),
                           link->span.source ? link->span : (TcSpan){.source = subject}, "%s", link->reason);
    }
}

TcDiagnostics *tc_findings_collect(const TcSession *session)
{
    TcDiagnostics *findings = tc_diagnostics_new();
    const TcFontChoice *choice = tc_session_choice(session);
    /* The font that an .fd or .def file is shown in says nothing about the file. */
    if (choice && !tc_session_model(session)->latex)
        add_broken_links(findings, tc_font_choice_trail(choice));
    return findings;
}
