/* LaTeX, kept running: it answers each request as a fresh document would. For one thread at a time. */
#pragma once

#include "latex/relenc.h"
#include "latex/resolve.h"
#include "layout/line.h"

typedef struct TcTypesetter TcTypesetter;

/* Reads the kernel and the preloads. Borrows `fonts`, and copies `options`, whose cancellable counts
 * for this call only. A file is read once, so a changed file needs a new typesetter. */
TcTypesetter *tc_typesetter_new(TcFontSet *fonts, const TcReadOptions *options);
void tc_typesetter_free(TcTypesetter *typesetter);
/* Makes this text, whatever its name or folder, the one that declares its families or encodings. */
void tc_typesetter_use_fd(TcTypesetter *typesetter, TcSource *source);
void tc_typesetter_use_def(TcTypesetter *typesetter, TcSource *source);

/* Free the chain before the typesetter. */
TcFontChain *tc_typesetter_resolve(TcTypesetter *typesetter, const TcFontRequest *request);
/* Never NULL: what cannot be set is a gap or is left out, with a diagnostic. */
TcLine *tc_typesetter_set(TcTypesetter *typesetter, const TcFontRequest *request, const char *text);

typedef enum {
    TC_SHAPE_REAL,
    TC_SHAPE_SUBSTITUTED, /* declared, as another shape */
    TC_SHAPE_DEFAULTED,   /* not declared, so LaTeX falls back to the defaults */
    TC_SHAPE_BROKEN,      /* the chain ends before a TFM file */
} TcShapeStatus;

TcShapeStatus tc_typesetter_shape_status(TcTypesetter *typesetter, const TcFontRequest *request);
/* The TcNfssShape that the request's family declares, in their order. The caller frees the array; the
 * shapes live as long as the typesetter. */
GPtrArray *tc_typesetter_shapes(TcTypesetter *typesetter, const TcFontRequest *request);

typedef enum {
    TC_REACH_OWN,         /* the encoding declares it */
    TC_REACH_DEFAULT,     /* a default applies, which may borrow from another encoding */
    TC_REACH_UNAVAILABLE, /* only other encodings have it */
    TC_REACH_MATH,
} TcCommandReach;

/* One text command, composite, math symbol or math alphabet, as a font sees it. */
typedef struct {
    const char *usage;  /* as people type it: "\ss", "\"{a}", "\'{}", "\alpha" */
    const char *sample; /* text for tc_typesetter_set that shows it */
    TcCommandReach reach;
    int slot;            /* in the request's own font, or -1 */
    gunichar character;  /* the UTF-8 input that stands for it, or 0 */
    const char *summary; /* translated: "slot 255", "borrowed from TS1", "builds boxes", "only in T1, LY1" */
    TcSpan site;         /* the line that declares it */
} TcCommandEntry;

/* TcCommandEntry, sorted by reach and then by usage. The typesetter owns the array.
 * The first call searches the installed encodings, as the first unknown command in a text would. */
const GArray *tc_typesetter_commands(TcTypesetter *typesetter, const TcFontRequest *request);
/* Adds how LaTeX finds the entry, with the definition of a command that is a macro. */
void tc_typesetter_trace_command(TcTypesetter *typesetter, const TcFontRequest *request,
                                 const TcCommandEntry *entry, TcTrail *trail);

/* relenc. Neither gives NULL; free the results before the typesetter. `command` has its backslash, and
 * `argument` is NULL or text such as "C" or "\i". */
TcFontVariants *tc_typesetter_variants(TcTypesetter *typesetter, const TcFontRequest *request);
TcVariantSearch *tc_typesetter_search(TcTypesetter *typesetter, const TcFontRequest *request,
                                      const char *command, const char *argument);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcTypesetter, tc_typesetter_free)
