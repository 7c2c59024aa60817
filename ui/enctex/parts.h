/* What the views of a table are made of. */
#pragma once

#include "enctex/table-font.h"
#include "view.h"

/* A main column under a toolbar that has the font's pickers, and a side panel. */
typedef struct {
    GtkBox *main, *toolbar;
    GtkLabel *title;
    GtkBox *panel;
} TcTableFrame;

TcTableFrame tc_table_frame_new(TcView *view);

/* Each appends the widget to `box`, and gives it. `style` may be NULL. */
GtkBox *tc_add_box(GtkBox *box, GtkOrientation orientation, const char *style);
GtkLabel *tc_add_caption(GtkBox *box, const char *text, const char *style);
GtkLabel *tc_add_complaint(GtkBox *box);
GtkWidget *tc_add_button(GtkBox *box, const char *label, GCallback clicked, gpointer owner);
GtkListBox *tc_add_facts(GtkBox *box);
/* A sentence beside an icon that says whether it is good news. */
void tc_add_verdict(GtkBox *box, gboolean good, const char *message);

/* A card with a token between the bytes that it is read from and those that it is written as. */
typedef struct {
    TcSession *session;
    GtkWidget *card;
    GtkLabel *read, *name, *written;
    TcTokenPicture *picture;
} TcJourney;

TcJourney tc_journey_new(TcSession *session, GtkBox *box);
/* Any of the texts may be NULL. `stand_in` is drawn for a token that has no glyph. */
void tc_journey_show(const TcJourney *journey, const char *read, const TcTableToken *token,
                     const char *stand_in, const char *written);

/* The code in the user's base, or the command. */
char *tc_token_for_people(const TcSession *session, const TcTableToken *token);
/* -1 for a command or an active character. */
int tc_token_code(const TcTableToken *token);

/* Edits in the background, as one step. The reason for a refusal goes to `complaint`. */
void tc_table_edit(TcSession *session, const TcIntent *intents, guint count, GtkLabel *complaint);
/* The place of the cursor in the Source view, if that is what the session has selected; or no source. */
TcSpan tc_table_cursor(const TcSession *session);
/* Brings another view of the tab on show, and gives it. */
TcView *tc_table_show_view(GtkWidget *from, const char *name);
