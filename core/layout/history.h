/* Filling a line, and noting where each item comes from. For the files of this folder only. */
#pragma once

#include "font/shaping.h"
#include "layout/line.h"

/* The last link of a run of links in a line's history; 0 for none. */
typedef guint TcLinkId;

typedef struct {
    TcLinkId cause, font;
    guint step;         /* the ligature or kern that made it, counting from 1; 0 for none */
    const char *remark; /* untranslated: what a kern, a space or an accent is there for; may be NULL */
} TcItemNote;

struct TcLineHistory {
    TcSource *text; /* NULL for a line of slots */
    TcArena *arena;
    TcTrail *links;
    GArray *previous; /* TcLinkId, for each link */
    GArray *steps;    /* TcShapingStep */
    GArray *notes;    /* TcItemNote, for each item */
};

TcLine *tc_line_new(TcSource *text);
TcLinkId tc_line_link(TcLine *line, TcLinkId previous, const TcFontLink *link);
/* Gives what to add to the step numbers of the shaping's items. */
guint tc_line_keep_steps(TcLine *line, const TcShaping *shaping);
/* A character with its dimensions, at the origin. */
TcLineItem tc_line_char(const TcFont *font, int slot, gint32 size);
/* Adds an item that is in its place, with its marks. */
void tc_line_add(TcLine *line, TcFontSet *fonts, TcLineItem item, TcItemNote note);
/* \fontdimen `number` in scaled points, or 0 if the font has none. */
gint32 tc_font_dimen(const TcTfm *tfm, guint number, gint32 size);
