/* What every view of a tab builds on. A view is made on first use, and does no work while out of sight.
 * ui/window/views.c says which tabs have which views. */
#pragma once

#include "state/session.h"

#include <adwaita.h>

G_DECLARE_DERIVABLE_TYPE(TcView, tc_view, TC, VIEW, GtkBox)

/* Any of these may be NULL. */
struct _TcViewClass {
    GtkBoxClass parent;
    /* Once, when the view has its session. */
    void (*start)(TcView *self);
    /* Gives up all that came from the session: at each change, and at the end. */
    void (*forget)(TcView *self);
    /* After `forget`, at once if the view is on show, and else before it is. */
    void (*refresh)(TcView *self);
    /* When the selection changes while the view is on show, and when it comes on show. */
    void (*follow_selection)(TcView *self);
    void (*find)(TcView *self);
    /* The content of the file `name`, whose extension is one of `export_suffixes`. */
    GBytes *(*export)(TcView *self, const char *name, GError **error);
    const char *const *export_suffixes;
};

/* For `export_suffixes`. */
extern const char *const tc_picture_suffixes[];

/* Gives Ctrl with plus, minus and 0 to an action that takes 1, -1 or 0. */
void tc_view_class_bind_zoom(TcViewClass *class, const char *action);

TcView *tc_view_new(GType type, TcSession *session);
/* NULL while the template is built. */
TcSession *tc_view_session(TcView *self);
void tc_view_find(TcView *self);
/* Asks where to write what the view exports. The action view.export does the same for one suffix. */
void tc_view_export(TcView *self, const char *suffix);
gboolean tc_view_can_export(TcView *self);
