/* What the files of this folder share. */
#pragma once

#include "base/limits.h"
#include "latex/document.h"

#include <glib/gi18n-lib.h>

/* TeX loads no font at this size or above. */
enum { TC_FONT_SIZE_BOUND = 2048 * TC_POINT };

typedef struct {
    const char *first, *second; /* the result, and what to try if the font lacks it */
    TcNfssOrigin origin;
} TcChangeRule;

typedef enum {
    TC_RECORD_ENCODING,
    TC_RECORD_FAMILY,
    TC_RECORD_SHAPE,
    TC_RECORD_RULE,
    TC_RECORD_TEXT, /* a TcTextCommand or a TcUnicodeCharacter, by the name of its definition */
    TC_RECORD_MATH,
    TC_RECORD_PATH,
    TC_RECORD_VARIABLE,
    TC_RECORD_VARIANT,
    TC_RECORD_ALIAS, /* a name that DefineFirst defined, to the name that it copied */
    TC_RECORD_KINDS
} TcRecordKind;

typedef enum {
    TC_LIST_ENCODINGS,
    TC_LIST_FAMILIES,
    TC_LIST_SHAPES,
    TC_LIST_TEXT,
    TC_LIST_CHARACTERS,
    TC_LIST_MATH,
    TC_LIST_SYMBOL_FONTS,
    TC_LIST_MATH_VERSIONS,
    TC_LIST_PATHS,
    TC_LIST_VARIABLES,
    TC_LIST_VARIANTS,
    TC_LIST_KINDS
} TcListKind;

/* Files test and undo declarations through LaTeX's own names, such as \T1/cmr/m/n. So the reader's symbols
 * say what is declared, and the tables here add the details. */
struct TcNfss {
    TcTex *tex;
    const TcReadOptions *options;
    TcDiagnostics *diagnostics;
    TcSource *subject;
    TcArena *arena;
    guint declarations;

    /* In the order of declaration, with those that were replaced since. */
    GPtrArray *lists[TC_LIST_KINDS];
    GHashTable *latest[TC_RECORD_KINDS]; /* by LaTeX's name for each */
    GHashTable *preloaded;   /* "OT1/cmr/m/n/10" to the shape from which the format took that font */
    GPtrArray *format_files; /* TcSource: what the kernel read */
    GHashTable *fd_files;    /* "T1+ptm" to the file read for it, or to NULL if there is none */

    TcNfssName error_font;
    int error_size;
    TcNfssOrigin error_origin;

    const TcSource *lone_fd; /* is being read for its own sake, with no request behind it */
    GHashTable *aliases;     /* a missing shape's key to the shape that stood in for it */
    gboolean for_text;
    const TcTextListener *listener;

    /* Where relenc's last search stopped, and how many names this text has made it try. */
    const TcSearchPath *search_path;
    guint next_block, probes;

    /* What a rollback leaves alone. */
    GPtrArray *checkpoints, *changes;
    TcArena *lasting;
    GHashTable *metrics; /* what is known of each TFM file */
    GHashTable *owners;  /* a command to the installed encodings that have it */
    GPtrArray *given_texts, *given_defs;
    GHashTable *given_families, *given_encodings; /* to the text that declares each */
};

/* One request on its way. */
typedef struct {
    TcNfss *nfss;
    TcFontChain *chain;
    gboolean quiet; /* the font is only passed on the way to another */
} TcSelection;

/* nfss.c */
const char *tc_nfss_format(TcNfss *nfss, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* An argument of the command, expanded. */
const char *tc_nfss_argument(TcInvocation *call, guint index);
TcNfssOrigin tc_nfss_origin(const TcInvocation *call);
/* Zeroed memory for one declaration, which counts towards their limit. */
void *tc_nfss_new_record(TcNfss *nfss, gsize size);
gboolean tc_nfss_is_set(TcNfss *nfss, const char *name);
void tc_nfss_define(TcNfss *nfss, const char *name, const char *text, TcFlags flags);
/* Makes `symbol` a macro that calls `callee`, with `text` in braces and then `last`. Both may be NULL. */
void tc_nfss_define_call(TcInvocation *call, TcSymbol symbol, TcSymbol callee, const char *text,
                         const TcToken *last, TcFlags flags);
void tc_nfss_run_tokens(TcNfss *nfss, const TcTokens *tokens);
/* Where the body of a macro is written; has no source if that is unknown. */
TcSpan tc_nfss_macro_span(TcNfss *nfss, TcMeaning meaning);
/* As tc_tex_load, for a file that `referrer` names. */
TcSource *tc_nfss_load_beside(TcNfss *nfss, const char *name, const TcSource *referrer);
/* As tc_tex_load, but at last it looks beside the given texts. */
TcSource *tc_nfss_load(TcNfss *nfss, const char *name);

/* checkpoint.c */
/* Sets an entry so that a rollback takes it back. */
void tc_nfss_put(TcNfss *nfss, GHashTable *table, const char *key, const void *value);
/* Undoes the kernel's declarations of what the given texts declare. */
void tc_nfss_forget_replaced(TcNfss *nfss);

/* borrowed.c */
/* Defines what the borrowed macros need, and gives their names. */
GHashTable *tc_nfss_prepare_borrowing(TcNfss *nfss);
/* Whether the line at `at` defines one of them. */
gboolean tc_nfss_is_borrowed(GHashTable *wanted, const TcSource *source, guint at);

/* math.c */
void tc_nfss_install_math(TcNfss *nfss);

/* text-use.c */
void tc_nfss_install_text_use(TcNfss *nfss);
void tc_nfss_install_utf8(TcNfss *nfss);
/* Warns, and gives FALSE, where text is not being set. */
gboolean tc_nfss_is_heard(TcInvocation *call, const TcToken *command);
/* Whether the definition looks for composites first. If it does, the next two give the name that its
 * composites go by, and where it keeps what it was before. */
gboolean tc_nfss_is_composing(TcNfss *nfss, TcSymbol definition);
const char *tc_nfss_composing_name(TcNfss *nfss, TcSymbol definition);
TcSymbol tc_nfss_uncomposed(TcNfss *nfss, TcSymbol definition);
/* The definition's meaning, apart from any composites. */
TcMeaning tc_nfss_plain_meaning(TcNfss *nfss, TcSymbol definition);
/* What the definition of this name does; FALSE if it was not declared. `argument` is one that it has no
 * composite for, or NULL. */
gboolean tc_nfss_explain(TcNfss *nfss, const char *name, const char *argument, TcFontLink *link);

/* relenc.c and its kin */
void tc_nfss_install_relenc(TcNfss *nfss);
/* tc_nfss_explain for variants. */
gboolean tc_relenc_explain(TcNfss *nfss, const char *name, const char *argument, TcFontLink *link);
/* Whether a variant of the command takes an argument. */
gboolean tc_relenc_takes_argument(TcNfss *nfss, const char *command);
/* Variants depend on their encoding's file, so this reads that for an .fd file that has any. */
void tc_relenc_read_encodings_of(TcNfss *nfss, TcSource *fd);
/* `first` has the length of each list before the file was read. */
void tc_relenc_list(TcNfss *nfss, const guint first[TC_LIST_KINDS], TcNfssListing *listing);
void tc_relenc_forget_replaced(TcNfss *nfss);

/* kernel.c */
void tc_nfss_read_kernel(TcNfss *nfss);

/* fonts.c */
void tc_nfss_install_fonts(TcNfss *nfss);
const char *tc_nfss_key(TcNfss *nfss, const TcNfssName *name);
const char *tc_nfss_family_key(TcNfss *nfss, const TcNfssName *name);
/* LaTeX drops the m from a series such as "bm" or "mc". */
const char *tc_nfss_normal_series(TcNfss *nfss, const char *series);
/* These two give NULL for what is not declared. */
const TcNfssFamily *tc_nfss_find_family(TcNfss *nfss, const TcNfssName *name);
const TcNfssShape *tc_nfss_find_shape(TcNfss *nfss, const TcNfssName *name);
void tc_nfss_run_fd(TcNfss *nfss, TcSource *source, const TcNfssName *name);
/* While no font is being picked, as at \begin{document}; \string then keeps its backslash in the file. */
void tc_nfss_load_family_early(TcNfss *nfss, const TcNfssName *name);

/* sizes.c */
/* A whole text such as "10.95" or ".9", in units of 1/65536 as TeX rounds it. */
gboolean tc_nfss_parse_decimal(const char *text, int *value);
void tc_nfss_read_sizes(TcNfss *nfss, const TcTokens *list, TcNfssShape *shape);

/* text.c */
void tc_nfss_install_text(TcNfss *nfss);
/* The control sequence that begins the first argument, or NULL after an error. */
const TcToken *tc_nfss_named_command(TcInvocation *call);
int tc_nfss_read_slot(TcInvocation *call, guint argument);
void tc_nfss_define_slot(TcInvocation *call, TcSymbol symbol, int slot, gboolean accent, TcFlags flags);
/* Makes the definition of this name look for composites first, until it is defined anew. */
void tc_nfss_start_composing(TcInvocation *call, const char *name, TcFlags flags);
/* Unexpanded, and without spaces. */
const char *tc_nfss_spell_argument(TcNfss *nfss, const TcTokens *tokens);
/* Adds the commands that the events from `first` on leave declared. */
void tc_nfss_list_text(const TcNfss *nfss, guint first, GPtrArray *commands);

/* resolve.c */
const char *tc_nfss_encoding_file(TcNfss *nfss, const char *name);
void tc_selection_link(TcSelection *selection, TcFontLink link, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Loads the family and says where it comes from, once for each family. */
void tc_selection_load(TcSelection *selection, const TcNfssName *name);
const TcNfssShape *tc_selection_find(TcSelection *selection, const TcNfssName *name);
/* The error font's shape, or NULL if even that is missing. */
const TcNfssShape *tc_selection_error_font(TcSelection *selection);

/* size-functions.c: follows size lists from `shape` on, and fills in the chain's result. */
void tc_selection_follow(TcSelection *selection, const TcNfssShape *shape, int size);

/* switches.c */
void tc_nfss_install_switches(TcNfss *nfss);
gboolean tc_nfss_is_switch(const char *name);
void tc_selection_switch(TcSelection *selection, const char *command, TcNfssName *name);
