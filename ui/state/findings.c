#include "state/findings.h"

#include "proof/recipe.h"

#include <glib/gi18n.h>

/* As many as the grid of shapes has cells. */
enum { MOST_FOLLOWED_SHAPES = 24 * 24 };

static gboolean find_glyph(gpointer metrics, const char *name, double *width)
{
    const TcMetricGlyph *glyph = tc_metrics_glyph(metrics, name);
    *width = glyph ? glyph->box[TC_METRIC_WIDTH] : 0;
    return glyph && tc_recipe_form(glyph) != TC_RECIPE_PLACEHOLDER;
}

static gboolean find_kern(gpointer metrics, const char *left, const char *right, TcPairKern *kern)
{
    const TcMetricKern *found = tc_metrics_kern(metrics, left, right);
    if (found)
        *kern = (TcPairKern){found->amount, found->origin.span};
    return found && found->amount != 0;
}

/* Outlines are only lent to show an encoding, but an AFM file is what the user builds a font from. */
static TcReport *check_file(const TcSession *session)
{
    const TcSpecimen *specimen = tc_session_specimen(session);
    const TcLigatureFont font = {find_glyph, find_kern, tc_session_metrics(session)};
    const gboolean chosen =
        font.data && specimen && tc_kind_from_name(tc_specimen_path(specimen)) == TC_KIND_AFM;
    return tc_check_model(tc_session_model(session), &(TcLigatureContext){.font = chosen ? &font : NULL});
}

TcReport *tc_session_check(const TcSession *session, gboolean all_names)
{
    if (tc_session_lends_glyphs(session) || tc_session_model(session)->latex)
        return check_file(session);
    const TcFont *font = tc_session_font(session);
    if (!font)
        return NULL;
    const TcFontRequest *request = tc_font_choice_request(tc_session_choice(session));
    const char *names[TC_SLOT_COUNT];
    tc_check_name_slots(tc_session_shelf(session), font, all_names, names);
    return tc_check_font(
        font->tfm,
        &(TcLigatureContext){.names = names, .encoding = request ? request->parts[TC_AXIS_ENCODING] : NULL});
}

/* What sound fonts have too is left to the Ligatures view. */
static void add_ligature_problems(TcDiagnostics *findings, const TcSession *session)
{
    g_autoptr(TcReport) report = tc_session_check(session, FALSE);
    for (guint index = 0; report && index < tc_findings_length(report->findings); index++) {
        const TcFinding *finding = tc_findings_get(report->findings, index);
        const TcDiagnostic *problem = &finding->diagnostic;
        if (!finding->from_reader && !finding->harmless)
            tc_diagnostics_add(findings, problem->severity, problem->code, problem->span, "%s",
                               problem->message);
    }
}

static void add_broken_links(TcDiagnostics *findings, const TcTrail *trail, TcSeverity worst)
{
    for (guint index = 0; index < tc_trail_length(trail); index++) {
        const TcFontLink *link = tc_trail_get(trail, index);
        if (!link->problem)
            continue;
        g_autoptr(TcSource) subject = tc_source_new_from_text(link->subject, "");
        tc_diagnostics_add(findings, MIN(link->severity, worst), g_intern_string(link->problem),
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

/* Whatever breaks a cell of the Shapes view, once for each cause. */
static void add_broken_shapes(TcDiagnostics *findings, const TcSession *session)
{
    const TcModel *model = tc_session_model(session);
    const TcFontChoice *choice = tc_session_choice(session);
    TcTypesetter *typesetter = tc_press_typesetter(tc_font_choice_press(choice));
    for (guint index = 0; typesetter && index < MIN(model->latex->shapes->len, MOST_FOLLOWED_SHAPES);
         index++) {
        const TcNfssShape *shape = g_ptr_array_index(model->latex->shapes, index);
        g_autoptr(TcFontRequest) request = tc_request_new(&shape->name, tc_font_choice_size(choice));
        g_autoptr(TcFontChain) chain = tc_typesetter_resolve(typesetter, request);
        for (guint number = 0; number < chain->links->len; number++) {
            const TcFontLink *link = &g_array_index(chain->links, TcFontLink, number);
            const gboolean breaks =
                link->severity == TC_ERROR || (link->kind == TC_LINK_TFM && !chain->tfm_path);
            const TcDiagnostic cause = {link->severity, g_intern_string(link->problem),
                                        link->span.source ? link->span : (TcSpan){model->source, 0, 0}, NULL};
            if (!link->problem || !breaks)
                continue;
            if (!has_twin(model->diagnostics, &cause))
                tc_diagnostics_add(findings, cause.severity, cause.code, cause.span, "%s: %s", link->subject,
                                   link->reason);
            break;
        }
    }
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
    /* The one font that an .fd or .def file is shown in says nothing about the file, and a font file that is
     * not installed yet is not wrong for that. */
    if (!model->latex)
        add_broken_links(findings, tc_font_choice_trail(tc_session_choice(session)),
                         tc_session_document(session) ? TC_WARNING : TC_ERROR);
    else if (model->kind == TC_KIND_FD)
        add_broken_shapes(findings, session);
    if (workshop && tc_workshop_foundation(workshop)) {
        add_problems_of_metrics(findings, tc_workshop_foundation(workshop)->diagnostics, model);
        add_problems_of_metrics(findings, tc_workshop_diagnostics(workshop), model);
    }
    add_ligature_problems(findings, session);
    return findings;
}
