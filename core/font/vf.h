/* A virtual font: each character is a packet of commands that set characters of other fonts.
 * It comes from a VF or VPL file, and is never changed once read. */
#pragma once

#include "font/tfm.h"

typedef struct {
    gint32 number;
    const char *name;
    guint32 checksum; /* 0 if unknown */
    TcFix scale;      /* its size, as a multiple of the virtual font's */
    TcFix design_size;
    TcSpan span;
} TcVfFont;

typedef enum { TC_VF_CHAR, TC_VF_RULE, TC_VF_MOVE, TC_VF_PUSH, TC_VF_POP, TC_VF_SPECIAL } TcVfOperation;

/* The reader has already followed changes of font and the registers for moves. */
typedef struct {
    TcVfOperation operation;
    gboolean advances; /* a character or rule moves on by its width */
    guint font;        /* an index into `fonts` */
    int slot;
    TcFix x, y;       /* a move, y up, or a rule's width and height */
    const char *text; /* a special, up to its first zero byte */
    TcSpan span;
} TcVfCommand;

typedef struct {
    gboolean exists;
    TcFix width;
    guint first, count; /* in `commands`; each pop has its push */
    TcSpan span;
} TcVfPacket;

typedef struct {
    gboolean binary; /* it comes from a VF file */
    const char *title;
    guint32 checksum;
    TcFix design_size;
    GArray *fonts, *commands;
    TcVfPacket packets[TC_SLOT_COUNT];
    TcSource *source;
    TcArena *arena;
} TcVf;

/* NULL, with an error that names the cause, for a damaged file. */
TcVf *tc_vf_read(TcSource *source, TcDiagnostics *diagnostics);
/* A font with no packets, for a reader to fill. */
TcVf *tc_vf_new(TcSource *source);
void tc_vf_free(TcVf *vf);

const TcVfFont *tc_vf_font(const TcVf *vf, guint index);
/* The index of the local font with this number, or TC_TFM_NONE. */
int tc_vf_find_font(const TcVf *vf, gint32 number);
const TcVfCommand *tc_vf_command(const TcVf *vf, const TcVfPacket *packet, guint index);
/* Whether the packet only stands in for a glyph that the font's maker did not have. */
gboolean tc_vf_is_placeholder(const TcVf *vf, const TcVfPacket *packet);
/* The name of that glyph, safe to show, or NULL if the packet does not give it. */
char *tc_vf_missing_glyph(const TcVf *vf, const TcVfPacket *packet);
/* The span if it lies in a property list, else one with no source: lines mean nothing in a VF file. */
TcSpan tc_vf_text_span(const TcVf *vf, TcSpan span);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcVf, tc_vf_free)
