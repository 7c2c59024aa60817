/* What the parts of the Kerning view share: the table, its filtered rows, the chosen pair and the selection.
 * The others only read its fields.
 *
 * Signal: "changed" (TcPairsChange). */
#pragma once

#include "kerning/filter.h"
#include "kerning/reading.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcPairs, tc_pairs, TC, PAIRS, GObject)

/* Each implies those before it. */
typedef enum { TC_PAIRS_AMOUNT, TC_PAIRS_CHOICE, TC_PAIRS_ROWS, TC_PAIRS_TABLE } TcPairsChange;

typedef enum { TC_PICK_ONLY, TC_PICK_TOGGLE, TC_PICK_RANGE } TcPick;

typedef struct {
    guint left, right;
    double amount;
} TcSentKern;

typedef struct TcCachedGlyph TcCachedGlyph;

struct _TcPairs {
    GObject parent;
    TcSession *session;
    TcKernTable *table; /* never NULL */
    GArray *rows;       /* guint: the pairs that pass the filter, in its order */
    guint *row_of;      /* for each pair its row, or TC_KERN_NONE */
    guint8 *selected;   /* for each pair */
    guint selected_count;
    guint left, right; /* the chosen glyphs, which may have no kern; or TC_KERN_NONE */
    gboolean loaded, editable;

    TcKernFilter filter;
    GStringChunk *filter_texts;
    TcKernReading *reading; /* what the table came from, and points into */
    GCancellable *loading;
    TcCachedGlyph *glyphs;
    guint anchor;    /* the row where a range starts */
    int shared_slot; /* the session's selection when it was last set or followed */

    gboolean holding; /* the chosen pair shows `held`, which is no edit yet */
    double held;
    GArray *sent;   /* TcSentKern: edits that the table does not show yet */
    gint64 run_end; /* until then, a nudge joins the undo step before it */
};

TcPairs *tc_pairs_new(TcSession *session);
/* After each change of the session, before anything is drawn. A worker makes a large table. */
void tc_pairs_load(TcPairs *self);
/* Brings the table up to date with every edit, now. */
void tc_pairs_settle(TcPairs *self);
void tc_pairs_filter(TcPairs *self, const TcKernFilter *filter);
void tc_pairs_announce(TcPairs *self, TcPairsChange change);
/* Calls `changed` with `widget` and the change, while the widget lives. */
void tc_pairs_watch(TcPairs *self, GCallback changed, GtkWidget *widget);

/* These three give NULL if there is none. */
const TcKernPair *tc_pairs_at_row(const TcPairs *self, guint row);
const TcKernPair *tc_pairs_find(const TcPairs *self, guint left, guint right);
const TcKernPair *tc_pairs_chosen(const TcPairs *self);
guint tc_pairs_chosen_row(const TcPairs *self);
void tc_pairs_choose(TcPairs *self, guint left, guint right, TcPick pick);
void tc_pairs_select_all(TcPairs *self);
/* Chooses a pair of the glyph that another view has selected. */
void tc_pairs_follow_session(TcPairs *self);
const TcGlyph *tc_pairs_glyph(const TcPairs *self, guint glyph);

/* Edits. All do nothing in a source that cannot be edited. */

/* With the edits that are held or still being checked. */
double tc_pairs_amount(const TcPairs *self, guint left, guint right);
/* Shows the chosen pair with this amount, until it is committed or dropped. */
void tc_pairs_hold(TcPairs *self, double amount);
void tc_pairs_drop(TcPairs *self);
/* With `in_run`, commits that follow each other closely are one step to undo. */
void tc_pairs_commit(TcPairs *self, gboolean in_run);
void tc_pairs_remove_selection(TcPairs *self);
void tc_pairs_revert_selection(TcPairs *self);
void tc_pairs_scale_selection(TcPairs *self, double percent);
void tc_pairs_kern_like(TcPairs *self, guint glyph, guint like, TcSides sides);
/* Gives the widget the keys that nudge, remove and select all. Its own key handlers must be added later. */
void tc_pairs_add_keys(TcPairs *self, GtkWidget *widget);
