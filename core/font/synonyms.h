/* Glyph names that fontinst's encodings use, but that neither fonts nor the glyph lists know. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    const char *in_fonts; /* what Latin Modern or Computer Modern call the glyph */
    const char *codes;    /* as in a glyph list; NULL if it is no character */
} TcSynonym;

/* NULL for any other name. */
const TcSynonym *tc_synonym_find(const char *name);
