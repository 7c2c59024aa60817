#include "state/findings.h"

#include <glib/gi18n.h>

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

static gboolean has_twin(const TcDiagnostics *diagnostics, const TcDiagnostic *diagnostic)
{
    for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++) {
        const TcDiagnostic *other = tc_diagnostics_get(diagnostics, index);
        if (other->span.start == diagnostic->span.start && g_str_equal(other->code, diagnostic->code))
            return TRUE;
    }
    return FALSE;
}

/* They are warnings, because the file may be meant for other metrics than those on show. */
static void add_problems_of_metrics(TcDiagnostics *findings, const TcDiagnostics *problems,
                                    const TcModel *model)
{
    for (guint index = 0; index < tc_diagnostics_length(problems); index++) {
        const TcDiagnostic *problem = tc_diagnostics_get(problems, index);
        if (!has_twin(model->diagnostics, problem))
            tc_diagnostics_add(findings, TC_WARNING, problem->code, problem->span, _("on these metrics, %s"),
                               problem->message);
    }
}

TcDiagnostics *tc_findings_collect(const TcSession *session)
{
    TcDiagnostics *findings = tc_diagnostics_new();
    const TcModel *model = tc_session_model(session);
    const TcWorkshop *workshop = tc_session_workshop(session);
    /* The font that an .fd or .def file is shown in says nothing about the file. */
    if (!model->latex)
        add_broken_links(findings, tc_font_choice_trail(tc_session_choice(session)));
    if (workshop && tc_workshop_foundation(workshop)) {
        add_problems_of_metrics(findings, tc_workshop_foundation(workshop)->diagnostics, model);
        add_problems_of_metrics(findings, tc_workshop_diagnostics(workshop), model);
    }
    return findings;
}
