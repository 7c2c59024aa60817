/* Lines and slot charts as the bytes of a PNG, SVG or PDF file. */
#pragma once

#include "draw/draw.h"

typedef enum { TC_PICTURE_UNKNOWN, TC_PICTURE_PNG, TC_PICTURE_SVG, TC_PICTURE_PDF } TcPictureFormat;

/* By the extension, in either case. */
TcPictureFormat tc_picture_format(const char *name);

typedef struct {
    TcShelf *shelf;
    const TcLine *line;
    const char *caption; /* may be NULL */
} TcPictureLine;

/* One line below the other. NULL for a picture that is too large. */
GBytes *tc_picture_lines(TcPictureFormat format, const TcPictureLine *lines, guint count, TcDrawFlags flags,
                         GError **error);

/* A character of a TeX font, or else an outline, or else nothing. */
typedef struct {
    TcShelf *shelf;
    const TcFont *font;
    const TcOutline *outline;
    const char *name; /* may be NULL */
    int slot;
    gboolean missing; /* the font lacks it */
} TcChartCell;

/* Sixteen to a row, down to the last row that is in use. A cell with a font and no name gets its glyph's. */
GBytes *tc_picture_chart(TcPictureFormat format, const char *title, const TcChartCell cells[TC_SLOT_COUNT],
                         GError **error);
