/* The font that lends its glyphs to an encoding, which has none of its own. For one thread at a time. */
#pragma once

#include "base/lookup.h"
#include "font/afm.h"
#include "font/face.h"
#include "font/glyph-list.h"

typedef struct TcSpecimen TcSpecimen;

typedef struct {
    /* Whether the font has the glyph. If not, the outline is a stand-in: the same character under another
     * name. */
    gboolean present;
    const TcOutline *outline; /* may be NULL */
    const char *outline_name;
    const TcAfmGlyph *metrics; /* if the font is an AFM file */
} TcSpecimenGlyph;

/* An AFM file takes its outlines from a font of the same name, if there is one. */
TcSpecimen *tc_specimen_open(const char *path, TcLookup *lookup, TcGlyphList *glyph_list, GError **error);
/* The installed font that has the most of `names`, else the system's serif font, else NULL.
 * `vector` is the name of the .enc file that they come from, or NULL. */
TcSpecimen *tc_specimen_choose(const char *const *names, const char *vector, TcLookup *lookup,
                               TcGlyphList *glyph_list);
void tc_specimen_free(TcSpecimen *specimen);

const char *tc_specimen_path(const TcSpecimen *specimen);
/* The file that has its outlines, or NULL. */
const char *tc_specimen_outline_path(const TcSpecimen *specimen);
const char *tc_specimen_title(const TcSpecimen *specimen);
/* The font's glyph names, in its own order. */
const GPtrArray *tc_specimen_names(const TcSpecimen *specimen);
/* `character` helps to find a stand-in, and may be 0. */
TcSpecimenGlyph tc_specimen_glyph(TcSpecimen *specimen, const char *name, gunichar character);
/* The characters that `name` stands for, by the glyph lists or else by the font; NULL if unknown. */
char *tc_specimen_text(const TcSpecimen *specimen, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcSpecimen, tc_specimen_free)
