/* A shelf with a folder of its own, for the tests of drawing. */
#pragma once

#include "draw/draw.h"
#include "support/support.h"

typedef struct {
    TcScratch *scratch;
    TcGlyphList *glyph_list;
    TcShelf *shelf;
} TcStudio;

TcStudio *tc_studio_new(void);
void tc_studio_free(TcStudio *studio);

/* One of the folder, or else an installed one. */
const TcFont *tc_studio_font(TcStudio *studio, const char *name);
/* Copies a file, or an installed file, into the folder. */
void tc_studio_copy(TcStudio *studio, const char *from, const char *name);
/* Copies the installed 600 dpi bitmaps of cmr10. */
void tc_studio_copy_bitmaps(TcStudio *studio, const char *name);
/* Writes own.map and adds it to the shelf. */
void tc_studio_map(TcStudio *studio, const char *lines);
/* A vector with these names from slot 65 on. Slot N stands on line N + 2. */
char *tc_studio_vector_text(const char *names);
void tc_studio_vector(TcStudio *studio, const char *file, const char *names);

/* A line in `font`, where each byte of `text` is a slot or a space. */
TcLine *tc_studio_line(TcStudio *studio, const char *font, int points, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcStudio, tc_studio_free)
