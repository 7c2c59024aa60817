/* Every font of a driver, made in memory and ready to be drawn. For one thread at a time. */
#pragma once

#include "draw/shelf.h"
#include "fontinst/build.h"
#include "layout/line.h"

typedef struct {
    TcBuild *build;
    TcLookup *lookup;    /* sees the TFM and .fd files as LaTeX would after a build, in the build's folder */
    GPtrArray *families; /* TcSource: those .fd files */
    char *folder;
    TcShelf *shelf; /* it has taken the metrics and packets of the build's fonts */
    GHashTable *by_name;
} TcBuildProof;

/* Writes nothing. `folder` holds what other drivers made, and may be NULL. NULL only if it was cancelled. */
TcBuildProof *tc_build_proof_new(TcSource *driver, const char *folder, TcGlyphList *glyph_list,
                                 const TcReadOptions *options);
void tc_build_proof_free(TcBuildProof *proof);

/* NULL if the driver makes no such font. */
const TcBuiltFont *tc_build_proof_find(const TcBuildProof *proof, const char *name);
/* NULL too if not even a part of it could be made. */
const TcFont *tc_build_proof_font(const TcBuildProof *proof, const char *name);
/* Whether the slot shows a glyph. */
gboolean tc_build_proof_draws(const TcBuildProof *proof, const TcFont *font, int slot);
/* Some words, or else some of the font's symbols, at its design size. */
TcLine *tc_build_proof_specimen(const TcBuildProof *proof, const TcFont *font);
/* The const TcDiagnostic that came up in making the font, or that lie in its command. */
GPtrArray *tc_build_proof_problems(const TcBuildProof *proof, const TcBuiltFont *font);
/* The command that makes this place of a file, which is named by its path or, if it has none, by its name.
 * It has no source if the driver does not make the file. */
TcSpan tc_build_proof_maker(const TcBuildProof *proof, const char *file, guint offset);
/* Adds the driver's command and the ingredients. */
void tc_build_proof_trace(const TcBuildProof *proof, const char *name, TcTrail *trail);

/* "T1/ptm/m/n", or NULL for a font that LaTeX is not told of. */
char *tc_built_font_shape(const TcBuiltFont *font);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcBuildProof, tc_build_proof_free)
