/* What relenc does in the font of a tab, in the order in which the Variants view shows it. */
#pragma once

#include "check/findings.h"
#include "state/session.h"

typedef struct {
    TcVariableUse use;
    gboolean special;    /* the family has a variant of it, or something is wrong with it */
    GPtrArray *findings; /* TcFinding */
} TcSurveyRow;

/* It borrows from the session until that changes. */
typedef struct {
    TcSession *session;
    TcTypesetter *typesetter;
    const TcFontRequest *request;
    TcFontVariants *font;
    GArray *rows;       /* TcSurveyRow, the special ones first */
    GPtrArray *columns; /* TcFontRequest: the family's shapes, and the tab's own font */
    guint column;       /* of that font */
    TcFindings *findings;
    GPtrArray *path_findings; /* those that belong to no row */
} TcSurvey;

/* NULL while the session has no font request. */
TcSurvey *tc_survey_new(TcSession *session);
void tc_survey_free(TcSurvey *survey);

const TcSurveyRow *tc_survey_row(const TcSurvey *survey, guint index);
/* Whether the tab's file is the place for this font's variants: its encoding's, or its family's. */
gboolean tc_survey_is_editable(const TcSurvey *survey);
/* Whether the span lies in the tab's file, in any of its versions. */
gboolean tc_survey_is_in_file(const TcSurvey *survey, TcSpan span);
