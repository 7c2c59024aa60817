/* The metrics of one font as plain statements, which is all that fontinst keeps when it converts a file.
 * A listing never changes once it is filled, so threads may share it. */
#pragma once

#include "base/arena.h"
#include "font/afm.h"
#include "fontinst/language.h"

typedef enum {
    TC_STATEMENT_INT,
    TC_STATEMENT_STRING,
    TC_STATEMENT_DIMEN,
    TC_STATEMENT_RAW,
    TC_STATEMENT_BOUNDS,
    TC_STATEMENT_KERN,
    /* A composite glyph is these in turn. */
    TC_STATEMENT_BEGIN,
    TC_STATEMENT_PIECE,
    TC_STATEMENT_SAME_SIZE,
    TC_STATEMENT_END,
} TcStatementKind;

typedef struct {
    TcStatementKind kind;
    const char *name;
    union {
        const char *text;      /* a variable's value, or a kern's right glyph */
        const TcRawGlyph *raw; /* unencoded if its slot is negative */
    };
    const char *real_name; /* by which a raw glyph with an alias is re-encoded, or NULL */
    int numbers[4];
    TcSpan span;
} TcStatement;

typedef struct TcListing TcListing;

struct TcListing {
    GArray *statements;
    TcOutlineOrigin outlines;
    /* These keep the text and the spans of the statements alive. */
    TcArena *arena;
    GPtrArray *sources;
    TcListing *parent;
    TcAfm *afm;
};

/* listing.c. `parent` may be NULL. */
TcListing *tc_listing_new(TcListing *parent);
TcListing *tc_listing_ref(TcListing *listing);
void tc_listing_unref(TcListing *listing);
void tc_listing_add(TcListing *listing, TcStatement statement);
/* Copies `raw`. The result holds until the next statement is added. */
TcStatement *tc_listing_add_raw(TcListing *listing, const TcRawGlyph *raw, TcSpan span);

/* A statement's arguments are its name, if it is no TC_STATEMENT_END, then its text, and then its numbers. */
typedef struct {
    const char *command;
    gboolean has_text;
    guint numbers;
} TcStatementForm;

const TcStatementForm *tc_statement_form(TcStatementKind kind);
/* The MTX command without its backslash, and its arguments. */
const char *tc_statement_command(const TcStatement *statement);
typedef void (*TcWordFunc)(const char *word, void *data);
void tc_statement_spell_arguments(const TcStatement *statement, TcWordFunc take, void *data);

static inline const TcStatement *tc_listing_get(const TcListing *listing, guint index)
{
    return &g_array_index(listing->statements, TcStatement, index);
}

/* from-afm.c and from-pl.c. `font` is the name of the raw font; `encoding` may be NULL. */
TcListing *tc_listing_from_afm(TcFontinst *fontinst, TcSource *source, const char *font);
/* The same, with the unencoded glyphs in further raw fonts. */
TcListing *tc_listing_from_whole_afm(TcFontinst *fontinst, TcSource *source, const char *font);
TcListing *tc_listing_from_pl(TcFontinst *fontinst, TcSource *source, const char *font, const char *encoding);

/* from-mtx.c: uses the reader up. */
TcListing *tc_listing_from_mtx(TcFontinst *fontinst, TcSource *source);

/* feed.c: does what reading the listing as an MTX file would. Once for a reader. */
void tc_listing_feed(TcListing *listing, TcFontinst *fontinst);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcListing, tc_listing_unref)
