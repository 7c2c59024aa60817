/* Why something is as it is, link by link: from a request to an outline file, or from input to a glyph. */
#pragma once

#include "base/diagnostics.h"

typedef enum {
    TC_LINK_INPUT,   /* what was typed or asked for */
    TC_LINK_COMMAND, /* a text command, or the UTF-8 character that stands for one */
    TC_LINK_VARIANT, /* a name that relenc tries along a search path */
    TC_LINK_SWITCH,  /* \bfseries or its kin changes the series or shape */
    TC_LINK_FILE,    /* where a family comes from */
    TC_LINK_DEFAULT, /* the encoding's defaults stand in for an undeclared shape */
    TC_LINK_NEAREST, /* another size stands in */
    TC_LINK_SIZE,    /* an entry of a size list applies */
    TC_LINK_ERROR_FONT,
    TC_LINK_TFM,
    TC_LINK_SLOT,
    TC_LINK_LIGATURE,
    TC_LINK_KERN,
    TC_LINK_VIRTUAL, /* a virtual font, or one of its packets */
    TC_LINK_MAP,
    TC_LINK_VECTOR, /* an .enc file, or the glyph name that it gives */
    TC_LINK_OUTLINE,
    TC_LINK_BITMAP,
} TcLinkKind;

/* Its sentences are translated. */
typedef struct {
    TcLinkKind kind;
    guint depth;         /* one more for each local font of a virtual font */
    const char *subject; /* a shape, a family, a file, a command or a glyph */
    const char *reason;
    TcSpan span;      /* has no source if no line of text is the cause */
    const char *path; /* the file that it stands for, or NULL */
    /* If not NULL, something is wrong here, and a diagnostic has this code and severity. */
    const char *problem;
    TcSeverity severity;
    const char *warning; /* what LaTeX prints here, or NULL */
    const char *advice;  /* what to do about the problem, or NULL */
} TcFontLink;

/* It owns the texts of its links, and keeps their sources alive. */
typedef struct TcTrail TcTrail;

TcTrail *tc_trail_new(void);
void tc_trail_free(TcTrail *trail);

/* The format gives the link's reason. */
void tc_trail_add(TcTrail *trail, TcFontLink link, const char *format, ...) G_GNUC_PRINTF(3, 4);
void tc_trail_copy(TcTrail *trail, const TcFontLink *link);
guint tc_trail_length(const TcTrail *trail);
const TcFontLink *tc_trail_get(const TcTrail *trail, guint index);

/* "file", "error-font" and so on; never translated. */
const char *tc_link_kind_keyword(TcLinkKind kind);
const char *tc_link_kind_title(TcLinkKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcTrail, tc_trail_free)
