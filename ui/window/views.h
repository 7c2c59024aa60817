/* Which views each kind of tab has. */
#pragma once

#include "view.h"

typedef struct {
    const char *name;
    const char *title; /* not yet translated */
    const char *icon;
    GType (*type)(void);
} TcViewKind;

/* In their order, and then NULL. */
const TcViewKind *tc_views_get(TcKind kind, guint index);
gboolean tc_views_include(TcKind kind, const char *name);
