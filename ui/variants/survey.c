#include "variants/survey.h"

#include "check/variant.h"
#include "edit/latex/relaxed.h"
#include "widgets.h"

static TcSurveyRow *find_row(const TcSurvey *survey, const char *command, const char *argument)
{
    for (guint index = 0; index < survey->rows->len; index++) {
        TcSurveyRow *row = &g_array_index(survey->rows, TcSurveyRow, index);
        if (g_str_equal(row->use.command, command) && g_strcmp0(row->use.argument, argument) == 0)
            return row;
    }
    return NULL;
}

static TcSurveyRow *add_row(const TcSurvey *survey, const TcVariableUse *use)
{
    const TcSurveyRow row = {.use = *use, .findings = g_ptr_array_new()};
    g_array_append_val(survey->rows, row);
    return &g_array_index(survey->rows, TcSurveyRow, survey->rows->len - 1);
}

/* What is declared wrongly may not be variable at all, and still needs a row. */
static TcSurveyRow *need_row(const TcSurvey *survey, TcVariableUse use, gboolean is_accent)
{
    TcSurveyRow *row = find_row(survey, use.command, use.argument);
    if (row)
        return row;
    g_autofree char *usage = tc_spell_use(use.command, is_accent ? "" : use.argument);
    g_autofree char *sample = tc_spell_use(use.command, is_accent ? "x" : use.argument);
    use.usage = tc_arena_intern(survey->font->arena, usage);
    use.sample = tc_arena_intern(survey->font->arena, sample);
    return add_row(survey, &use);
}

static gboolean tells_of(const TcFinding *finding, const TcRelencCall *call)
{
    const TcSpan span = finding->diagnostic.span;
    return span.source == call->origin.site.source && span.start == call->origin.site.start;
}

static TcSurveyRow *row_of_finding(const TcSurvey *survey, const TcFinding *finding)
{
    const TcNfssListing *listing = tc_session_model(survey->session)->latex;
    const char *code = finding->diagnostic.code;
    for (guint index = 0; index < listing->variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(listing->variants, index);
        if (tells_of(finding, &variant->call) && g_strcmp0(code, tc_relenc_fault_code(variant->fault)) == 0)
            return need_row(survey, (TcVariableUse){variant->command, variant->argument, .usage = NULL},
                            !variant->argument && (variant->form == TC_FORM_ACCENT || *variant->parameters));
    }
    for (guint index = 0; index < listing->variables->len; index++) {
        const TcVariable *variable = g_ptr_array_index(listing->variables, index);
        if (tells_of(finding, &variable->call) && variable->fault != TC_RELENC_NO_PATH)
            return need_row(survey, (TcVariableUse){variable->command, variable->argument, .usage = NULL},
                            FALSE);
    }
    return NULL;
}

static void place_findings(const TcSurvey *survey)
{
    tc_check_variants(tc_session_model(survey->session), survey->findings);
    for (guint index = 0; index < tc_findings_length(survey->findings); index++) {
        const TcFinding *finding = tc_findings_get(survey->findings, index);
        TcSurveyRow *row = row_of_finding(survey, finding);
        g_ptr_array_add(row ? row->findings : survey->path_findings, (gpointer)finding);
    }
}

/* A variant of an accent decides about all its letters too. */
static gboolean varies_in_family(const TcFontVariants *font, const TcVariableUse *use)
{
    for (guint index = 0; index < font->variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(font->variants, index);
        if (g_str_equal(variant->font.family, font->font.family) &&
            g_str_equal(variant->command, use->command) &&
            (!variant->argument || g_strcmp0(variant->argument, use->argument) == 0))
            return TRUE;
    }
    return FALSE;
}

static int rank_of(const TcSurveyRow *row)
{
    return row->special + (row->findings->len > 0);
}

static gint compare_rows(gconstpointer one, gconstpointer other)
{
    return rank_of(other) - rank_of(one);
}

static void list_rows(const TcSurvey *survey)
{
    for (guint index = 0; index < survey->font->uses->len; index++)
        add_row(survey, &g_array_index(survey->font->uses, TcVariableUse, index));
    place_findings(survey);
    for (guint index = 0; index < survey->rows->len; index++) {
        TcSurveyRow *row = &g_array_index(survey->rows, TcSurveyRow, index);
        row->special = row->findings->len > 0 || varies_in_family(survey->font, &row->use);
    }
    g_array_sort(survey->rows, compare_rows);
}

static void list_columns(TcSurvey *survey)
{
    const TcNfssName *font = &survey->font->font;
    g_autoptr(GPtrArray) shapes = tc_typesetter_shapes(survey->typesetter, survey->request);
    survey->column = shapes->len;
    for (guint index = 0; index < shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(shapes, index);
        g_ptr_array_add(survey->columns, tc_request_new(&shape->name, survey->request->size));
        if (g_str_equal(shape->name.series, font->series) && g_str_equal(shape->name.shape, font->shape))
            survey->column = index;
    }
    if (survey->column == shapes->len)
        g_ptr_array_add(survey->columns, tc_request_copy(survey->request));
}

static void clear_row(gpointer data)
{
    TcSurveyRow *row = data;
    g_ptr_array_unref(row->findings);
}

TcSurvey *tc_survey_new(TcSession *session)
{
    const TcFontChoice *choice = tc_session_choice(session);
    if (!tc_font_choice_chain(choice))
        return NULL;
    TcSurvey *survey = g_new(TcSurvey, 1);
    *survey = (TcSurvey){.session = session,
                         .typesetter = tc_press_typesetter(tc_font_choice_press(choice)),
                         .request = tc_font_choice_request(choice),
                         .rows = g_array_new(FALSE, FALSE, sizeof(TcSurveyRow)),
                         .columns = g_ptr_array_new_with_free_func((GDestroyNotify)tc_font_request_free),
                         .findings = tc_findings_new(),
                         .path_findings = g_ptr_array_new()};
    g_array_set_clear_func(survey->rows, clear_row);
    survey->font = tc_typesetter_variants(survey->typesetter, survey->request);
    list_rows(survey);
    list_columns(survey);
    return survey;
}

void tc_survey_free(TcSurvey *survey)
{
    g_array_unref(survey->rows);
    g_ptr_array_unref(survey->columns);
    g_ptr_array_unref(survey->path_findings);
    tc_findings_free(survey->findings);
    tc_font_variants_free(survey->font);
    g_free(survey);
}

const TcSurveyRow *tc_survey_row(const TcSurvey *survey, guint index)
{
    return &g_array_index(survey->rows, TcSurveyRow, index);
}

gboolean tc_survey_is_editable(const TcSurvey *survey)
{
    const TcModel *model = tc_session_model(survey->session);
    if (model->kind == TC_KIND_DEF)
        return g_strcmp0(model->encoding, survey->font->font.encoding) == 0;
    for (guint index = 0; model->latex && index < model->latex->families->len; index++) {
        const TcNfssFamily *family = g_ptr_array_index(model->latex->families, index);
        if (tc_request_is_in_family(survey->request, &(TcNfssName){family->encoding, family->name, "", ""}))
            return TRUE;
    }
    return FALSE;
}

gboolean tc_survey_is_in_file(const TcSurvey *survey, TcSpan span)
{
    return span.source && tc_session_document(survey->session) &&
           g_str_equal(tc_source_address(span.source),
                       tc_source_address(tc_session_model(survey->session)->source));
}
