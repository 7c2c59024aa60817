/* TeX's eight kinds of ligature. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name; /* as in ETX and PL files */
    gboolean keeps_left;
    gboolean keeps_right;
    guint passes; /* how many glyphs TeX moves over before it looks for the next ligature */
} TcLigatureKind;

enum { TC_LIGATURE_KINDS = 8 };

const TcLigatureKind *tc_ligature_kind(guint index);
/* The index of the kind with this name, or -1. */
int tc_ligature_kind_find(const char *name);
