/* What the parts of a new family's making share. */
#pragma once

#include "family/plan.h"
#include "proof/build-proof.h"

/* guess.c. Gives each member that has metrics its style. */
void tc_members_guess_styles(GArray *members);

/* members.c. Whether TeX, a map file and PostScript all read `name` as one plain word. */
gboolean tc_is_plain_postscript_name(const char *name);

/* type1.c. NULL if it is no Type 1 font. */
char *tc_type1_font_name(const TcSource *source);
/* The font in the PFB format, whichever form it has. NULL if it is cut short. */
GBytes *tc_type1_to_pfb(const TcSource *source);

typedef struct {
    const char *name; /* in LaTeX */
    const char *etx;  /* for upright fonts; fontinst adds i for italics, and c for faked small caps */
    const char *builder;
    gboolean has_letters;
} TcEncodingFacts;

/* plan.c */
extern const TcEncodingFacts tc_family_encodings[TC_FAMILY_ENCODINGS];

/* extra-glyphs.c. The glyphs that the members have and the encodings want, but for which 8r has no slot. */
typedef struct {
    GPtrArray *names;   /* as the fonts spell them */
    GPtrArray *aliases; /* fontinst's name and the fonts', by turns, where they differ */
} TcExtraGlyphs;

TcExtraGlyphs *tc_extra_glyphs_find(const TcFamilyPlan *plan, TcGlyphList *glyph_list,
                                    const TcReadOptions *options);
void tc_extra_glyphs_free(TcExtraGlyphs *extras);
gboolean tc_extra_glyphs_serve(const TcExtraGlyphs *extras, const TcMember *member);
GString *tc_extra_glyphs_write_etx(const TcExtraGlyphs *extras);
GString *tc_extra_glyphs_write_mtx(const TcExtraGlyphs *extras);

/* driver-text.c. "NAME-b-it", with which the names of a style's files start. */
char *tc_family_stem(const TcFamilyPlan *plan, TcStyle style);
GString *tc_family_write_driver(const TcFamilyPlan *plan, const TcExtraGlyphs *extras);

/* test-page.c */
GString *tc_family_write_test_page(const char *name, const TcBuildProof *proof);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcExtraGlyphs, tc_extra_glyphs_free)
