/* The families of an .fd tab: what the file declares, and what LaTeX makes of it. */
#pragma once

#include "state/session.h"

typedef struct {
    TcShapeStatus status;
    TcFontChain *chain;
    char *used; /* the TFM name of a real shape, or the shape that stands in; NULL if it is broken */
} TcShapeOutcome;

/* "T1/ptm" for each family that the file declares or adds shapes to. */
GPtrArray *tc_family_names(const TcModel *model);
/* The session's request with another series and shape, and with no switches. NULL keeps the session's. */
TcFontRequest *tc_family_request(const TcSession *session, const char *series, const char *shape);
/* The file's TcNfssShape in the family of the session's request. */
GPtrArray *tc_family_shapes(const TcSession *session);

/* NULL if the file does not declare it. */
const TcNfssShape *tc_family_declaration(const TcModel *model, const TcFontRequest *request);
gboolean tc_family_is_changed(const TcSession *session, const TcFontRequest *request);
/* The size list on one line, with the macros that the file uses in it. */
char *tc_family_written_sizes(const TcNfssShape *shape);
/* Makes `to` a silent substitution for the shape that `from` gives. */
void tc_family_substitute(TcSession *session, const TcFontRequest *from, const TcFontRequest *to);
/* Why `to` would never reach a font with `from` as its substitute; NULL if there is no circle. */
char *tc_family_find_circle(const TcSession *session, const TcFontRequest *from, const TcFontRequest *to);

TcTypesetter *tc_family_typesetter(const TcSession *session);
TcShapeOutcome tc_shape_outcome(const TcSession *session, const TcFontRequest *request);
void tc_shape_outcome_clear(TcShapeOutcome *outcome);
/* "substituted by b/n" */
char *tc_shape_outcome_describe(const TcShapeOutcome *outcome);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TcShapeOutcome, tc_shape_outcome_clear)
