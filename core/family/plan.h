/* A new LaTeX font family: from the user's choices to a fontinst driver, its fonts and a test page. */
#pragma once

#include "base/limits.h"
#include "family/members.h"
#include "font/glyph-list.h"

typedef enum { TC_FAMILY_T1, TC_FAMILY_OT1, TC_FAMILY_TS1, TC_FAMILY_ENCODINGS } TcFamilyEncoding;

typedef struct {
    char *name;
    GArray *members; /* TcMember */
    gboolean encodings[TC_FAMILY_ENCODINGS];
    gboolean fakes_slanted, fakes_small_caps;
} TcFamilyPlan;

/* It has no name and no members, and all encodings. */
TcFamilyPlan *tc_family_plan_new(void);
TcFamilyPlan *tc_family_plan_copy(const TcFamilyPlan *plan);
void tc_family_plan_free(TcFamilyPlan *plan);

/* A name from the first AFM file that tc_family_name_problem accepts, or "". */
char *tc_family_suggest_name(const GArray *members, TcInstallation *installation);

/* These three give a sentence, or NULL if all is well. The last covers the others. */
char *tc_family_name_problem(const char *name, TcInstallation *installation);
char *tc_family_member_problem(const GArray *members, guint index);
char *tc_family_plan_problem(const TcFamilyPlan *plan, TcInstallation *installation);

/* Every TcBuildFile of the family's folder: copies of the members, the driver NAME.tex, what it builds, and
 * NAME-test.tex. It works in a temporary folder, which it removes. NULL, with an error, if the plan has a
 * problem or a font cannot be built. */
GPtrArray *tc_family_make(const TcFamilyPlan *plan, TcGlyphList *glyph_list, const TcReadOptions *options,
                          GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFamilyPlan, tc_family_plan_free)
