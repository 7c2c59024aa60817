/* One font in the Preview: its pickers, the text large, what could not be set, and the text at each size. */
#pragma once

#include "draw/picture.h"
#include "preview/line-view.h"
#include "state/font-choice.h"

G_DECLARE_FINAL_TYPE(TcPreviewPane, tc_preview_pane, TC, PREVIEW_PANE, GtkBox)

typedef struct {
    const char *text;
    double em; /* of the large line, in pixels */
    TcDrawFlags flags;
    gboolean waterfall;
} TcPreviewOptions;

TcPreviewPane *tc_preview_pane_new(TcFontChoice *choice, GtkWidget *bar);
TcFontChoice *tc_preview_pane_choice(const TcPreviewPane *self);
TcLineView *tc_preview_pane_line(const TcPreviewPane *self);

/* The large line is set at once, and the rest after it is drawn. */
void tc_preview_pane_show(TcPreviewPane *self, const TcPreviewOptions *options);
/* Gives up its lines. */
void tc_preview_pane_forget(TcPreviewPane *self);
/* Appends a TcPictureLine for each line on show; they last until the pane changes. */
void tc_preview_pane_list_lines(TcPreviewPane *self, GArray *lines);
