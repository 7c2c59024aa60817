/* LaTeX's font tables and text commands, as one document's preamble leaves them. */
#pragma once

#include "tex/reader.h"

typedef struct TcNfss TcNfss;

typedef struct {
    TcSpan span; /* the declaring command, perhaps in a macro's body */
    TcSpan site; /* the command in a file that led to it; the same unless a macro did */
} TcNfssOrigin;

typedef struct {
    const char *encoding, *family, *series, *shape;
} TcNfssName;

typedef struct {
    const char *name;
    TcNfssOrigin origin;
    /* What stands in for a missing font: from \DeclareFontSubstitution, or else from the error font. */
    TcNfssName defaults;
    TcNfssOrigin defaults_origin;
    gboolean has_substitution;
} TcNfssEncoding;

typedef struct {
    const char *encoding, *name;
    TcNfssOrigin origin;
} TcNfssFamily;

/* One <...> of a size list, with the `function*[option]argument` that serves it. */
typedef struct {
    const char *sizes; /* as written between the angles */
    gboolean single;
    int low, high;                            /* in sp; a range holds `low` but not `high` */
    const char *function, *option, *argument; /* "" if absent */
    TcSpan span;
} TcNfssRange;

typedef struct TcNfssShape {
    TcNfssName name;
    const char *key;  /* "T1/cmr/m/n" */
    const char *spec; /* the size list, expanded and without spaces */
    const TcNfssRange *ranges;
    guint range_count;
    TcNfssOrigin origin;
    const struct TcNfssShape *replaced; /* the earlier declaration of the same shape; NULL in a copy */
} TcNfssShape;

typedef enum {
    TC_TEXT_SYMBOL,
    TC_TEXT_ACCENT,
    TC_TEXT_COMMAND,
    TC_TEXT_COMPOSITE,
    TC_TEXT_COMPOSITE_COMMAND,
    TC_TEXT_SYMBOL_DEFAULT,
    TC_TEXT_ACCENT_DEFAULT,
} TcTextType;

typedef struct {
    TcTextType type;
    const char *encoding; /* "?" for a default */
    const char *name;     /* with its backslash */
    const char *argument; /* of a composite, else NULL */
    const char *lender;   /* the encoding that a symbol or accent default borrows from, else NULL */
    int slot;             /* -1 if the type has none */
    TcSymbol definition;  /* where the reader keeps a command's macro */
    TcNfssOrigin origin;
} TcTextCommand;

/* What one file, with all that it inputs, leaves declared, in the order of declaration. */
typedef struct {
    GPtrArray *encodings; /* TcNfssEncoding */
    GPtrArray *families;  /* TcNfssFamily */
    GPtrArray *shapes;    /* TcNfssShape */
    GPtrArray *commands;  /* TcTextCommand; a variable one is a command with no slot */
    /* What relenc.h describes. Declarations with a fault are listed too, though they may have no effect. */
    GPtrArray *paths;     /* TcSearchPath */
    GPtrArray *variables; /* TcVariable */
    GPtrArray *variants;  /* TcVariant */
    /* The same from other files: for an .fd file with variants, from its encoding's .def file. */
    GPtrArray *outer_paths, *outer_variables, *outer_variants;
} TcNfssListing;

/* Reads the installed kernel's declarations and then the preloads. Borrows `options` and `diagnostics`.
 * A problem that has no place of its own is reported at the start of `subject`. All that the functions
 * of this folder give, spans included, lives as long as the result. */
TcNfss *tc_nfss_new(TcSource *subject, const TcReadOptions *options, TcDiagnostics *diagnostics);
void tc_nfss_free(TcNfss *nfss);

/* These two read a file as LaTeX would. An .fd file's encoding need not have been declared. */
TcNfssListing *tc_nfss_read_fd(TcNfss *nfss, TcSource *source);
TcNfssListing *tc_nfss_read_def(TcNfss *nfss, TcSource *source);
/* An empty one. */
TcNfssListing *tc_nfss_listing_new(void);
void tc_nfss_listing_free(TcNfssListing *listing);

/* Adds a reference to each file that was read so far. */
void tc_nfss_get_sources(const TcNfss *nfss, GPtrArray *sources);
/* Whether the kernel reads a file of this name, in any folder. */
gboolean tc_nfss_format_holds(const TcNfss *nfss, const char *path);

/* "symbol", "composite-command" and so on; never translated. */
const char *tc_text_type_keyword(TcTextType type);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcNfss, tc_nfss_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcNfssListing, tc_nfss_listing_free)
