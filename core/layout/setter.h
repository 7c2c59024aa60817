/* The state of one line while it is set, shared by the files of this folder only. */
#pragma once

#include "latex/document.h"
#include "layout/history.h"
#include "layout/typesetter.h"
#include "tex/host.h"

#include <glib/gi18n-lib.h>

typedef struct TcSetter TcSetter;

typedef enum {
    TC_SLANT = 1,
    TC_SPACE,
    TC_STRETCH,
    TC_SHRINK,
    TC_X_HEIGHT,
    TC_QUAD,
    TC_EXTRA_SPACE,
    TC_AXIS_HEIGHT = 22
} TcFontDimen;

enum { TC_NORMAL_SPACE_FACTOR = 1000, TC_NO_INTERLINE_GLUE = -1000 * TC_POINT };
/* A rule's dimension that the box around it decides. */
#define TC_RUNNING G_MININT32

/* A font as LaTeX has it under one name and size. */
typedef struct {
    TcSetter *setter;
    const TcFont *font; /* NULL if it could not be loaded */
    gint32 size;
    TcLinkId chain;
    int number;          /* in the setter's fonts */
    GHashTable *changed; /* \fontdimen numbers to new values; shared by all names for this file and size */
} TcLoadedFont;

typedef enum {
    TC_NODE_ITEM, /* as its item's kind says */
    TC_NODE_HIDDEN_KERN,
    TC_NODE_PENALTY,
    TC_NODE_HBOX,
    TC_NODE_VBOX,
} TcNodeKind;

/* In a vertical list too, a kern or glue has its size as the width. */
typedef struct TcNode {
    TcNodeKind kind;
    TcLineItem item;
    TcItemNote note;
    TcGlue glue;  /* a penalty is its width */
    gint64 shift; /* down, or in a vertical list to the right */
    struct TcNode *previous, *next;

    /* Of a box, whose content never changes. */
    const struct TcNode *content;
    guint nesting;
    gboolean shrinks;
    double glue_ratio;
    int glue_order;
} TcNode;

typedef enum { TC_MODE_HORIZONTAL, TC_MODE_VERTICAL, TC_MODE_MATH } TcMode;

typedef struct {
    TcMode mode;
    TcNode *first, *last;
    const TcNode *removed; /* by \unskip */
    int space_factor;
    gint64 previous_depth;
    /* Of a formula. */
    guint atoms, atom_nodes, nodes, text_end;
    gboolean closed, too_hard;
} TcList;

/* What the tokens of one call stand for. */
typedef struct {
    TcLinkId link;
    guint text_end;
} TcCause;

struct TcSetter {
    TcNfss *nfss;
    TcTex *tex;
    TcFontSet *font_set;
    TcLine *line;
    TcArena *arena;
    TcList *list;
    guint nodes;

    GPtrArray *fonts;
    TcSymbol current_font;     /* a variable, so that groups restore it */
    GPtrArray *boxes;          /* TcNode; a box register holds a place in here, counting from 1 */
    GHashTable *box_registers; /* a number to its variable */

    /* Characters wait here until their word ends. */
    GArray *word_slots, *word_nodes;
    TcShapingFlags word_flags;

    guint32 first_call;
    GArray *causes; /* TcCause, for each call from `first_call` on */
    /* The start of each typed command that turned out to be a gap, to the TcNode that stands for it. */
    GHashTable *failures;
    TcDiagnostics *failure_reasons; /* NULL in the second pass */
};

static inline int tc_length_narrow(gint64 length)
{
    return (int)CLAMP(length, -G_MAXINT, G_MAXINT);
}

/* setter.c */
void tc_copy_diagnostics(TcDiagnostics *list, const TcDiagnostics *more);
/* Sets the text in a document that was begun, and rolls that back. */
void tc_setter_set(TcNfss *nfss, TcFontSet *fonts, const TcFontRequest *request, TcLine *line);
/* Gives the commands their meaning for this line, unless a file gave their names another. */
void tc_setter_add_commands(TcSetter *setter, const TcCommand *commands, gsize count);
/* Executes until the groups are less than `depth` deep, the formula ends or the input does. */
void tc_setter_run(TcSetter *setter, guint depth);
/* A parameter such as "baselineskip". */
TcGlue tc_setter_parameter(TcSetter *setter, const char *name);

/* causes.c */
/* A node that has the token's text and cause, and is in no list. */
TcNode tc_setter_node(TcSetter *setter, TcItemKind kind, const TcToken *token);
void tc_setter_explain(void *setter, const TcToken *origin, const TcToken *last, const TcFontLink *link);
void tc_setter_refuse(void *setter, const TcToken *origin, const TcToken *last, const TcFontLink *link);
gboolean tc_setter_refuse_undefined(void *setter, const TcToken *token);
/* Makes a gap of the typed command that led to `token`, which we cannot set. */
void tc_setter_give_up(TcSetter *setter, const TcToken *token);
/* The same, with the reason and the end of the text that the gap stands for. */
void tc_setter_add_gap(TcSetter *setter, const TcToken *token, guint text_end, TcFontLink link);
/* The gap for a typed token that failed in an earlier pass, or NULL. */
const TcNode *tc_setter_find_failure(TcSetter *setter, const TcToken *token);

/* lists.c */
TcList tc_list_new(TcMode mode);
/* Appends a copy, after the word that waits. */
TcNode *tc_setter_append(TcSetter *setter, const TcNode *node);
/* Without a remark, the kern is no item of the line. */
void tc_setter_add_kern(TcSetter *setter, const TcToken *token, gint64 width, const char *remark);
void tc_setter_add_glue(TcSetter *setter, const TcToken *token, TcGlue glue, const char *remark);
/* Appends a box, with the glue between lines if the list is vertical. */
void tc_setter_add_box(TcSetter *setter, const TcToken *token, const TcNode *box);
/* A box of the list's natural size. */
TcNode tc_list_pack(const TcList *list);
/* Sets the glue for a width, or for the height of a \vbox. */
void tc_box_fit(TcNode *box, gint64 size);
/* Fills the line with the box's content. */
void tc_setter_ship(TcSetter *setter, const TcNode *box);

/* characters.c */
void tc_setter_install_characters(TcSetter *setter);
/* Whether the token read last is a character or \char; the slot of that is then read. */
gboolean tc_setter_read_slot(TcSetter *setter, int *slot);
void tc_setter_add_char(TcSetter *setter, const TcToken *token, int slot);
void tc_setter_add_space(TcSetter *setter, const TcToken *token, int space_factor);
void tc_setter_end_word(TcSetter *setter);
/* FALSE, with a warning, if the font lacks the character. */
gboolean tc_setter_make_char(TcSetter *setter, const TcLoadedFont *font, int slot, TcNode *node);

/* fonts.c */
void tc_setter_install_fonts(TcSetter *setter);
/* Selects the font of the request. FALSE if its encoding is unknown. */
gboolean tc_setter_start_font(TcSetter *setter, const TcFontRequest *request);
const TcLoadedFont *tc_setter_font(const TcSetter *setter);
const TcLoadedFont *tc_setter_load_font(TcSetter *setter, const TcToken *token, const TcNfssName *name,
                                        int size);
gint32 tc_loaded_font_dimen(const TcLoadedFont *font, int number);

/* boxes.c */
void tc_setter_install_boxes(TcSetter *setter);
/* Runs a group that has just begun, or `tokens` in a group of their own, and packs what it sets. */
TcNode tc_setter_fill_box(TcSetter *setter, const TcToken *token, TcMode mode, const TcTokens *tokens);
/* Reads up to an opening brace, and begins its group. FALSE after an error. */
gboolean tc_setter_open_group(TcSetter *setter, const TcToken *owner);

/* spacing.c, alignment.c */
void tc_setter_install_spacing(TcSetter *setter);
void tc_setter_install_alignment(TcSetter *setter);

/* formula.c */
void tc_setter_install_math(TcSetter *setter);
void tc_setter_shift_math(TcSetter *setter, const TcToken *token);
/* `code` is as for \mathchar. */
void tc_setter_add_atom(TcSetter *setter, const TcToken *token, int code);
/* NULL if it is not declared. */
const TcMathFont *tc_math_font(TcNfss *nfss, const TcMathCommand *command);
/* Adds the links from a math command to its font's declaration. */
void tc_math_trace(TcNfss *nfss, const TcMathCommand *command, TcTrail *trail);

/* commands.c: TcCommandEntry, with their texts in `arena`. A relaxed encoding needs its font entered. */
GArray *tc_commands_list(TcNfss *nfss, const char *encoding, TcArena *arena);
void tc_commands_trace(TcNfss *nfss, const char *encoding, const TcCommandEntry *entry, TcTrail *trail);
