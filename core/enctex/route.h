/* The way of one byte into TeX and back to a file, or of one code out and back in. */
#pragma once

#include "enctex/table.h"

typedef struct {
    TcVector start;      /* TC_XORD for a byte that is read, TC_XCHR for a code that is written */
    guchar byte, code;   /* the one that it starts with, and what the vector makes of that */
    TcTableToken token;  /* the code, unless a rule for just this byte gives another token */
    const TcRule *rule;  /* that one, or for a code the rule that writes it; may be NULL */
    GByteArray *read;    /* bytes that give the token; empty if none do */
    GByteArray *written; /* with \mubyteout=2 */
    gboolean is_set;     /* the table has a say in its first step */
    gboolean runs_macro; /* the table makes the code active, so its glyph says nothing */
    char *failure;       /* of the round trip (translated), or NULL */
} TcRoute;

TcRoute tc_route_find(const TcByteTable *table, TcVector start, guchar number);
void tc_route_clear(TcRoute *route);
/* Whether both make the same of their byte or code. */
gboolean tc_route_equal(const TcRoute *left, const TcRoute *right);
/* The place that decides its first step; it may have no source. */
TcSpan tc_route_origin(const TcByteTable *table, const TcRoute *route);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TcRoute, tc_route_clear)
