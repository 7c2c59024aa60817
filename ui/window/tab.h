/* One open document or font: its views, inspector, banners and problems. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcTab, tc_tab, TC, TAB, GtkBox)

TcTab *tc_tab_new(TcSession *session);
TcSession *tc_tab_session(const TcTab *self);
/* NULL in a font tab. */
TcDocument *tc_tab_document(const TcTab *self);
/* Whether it holds a text that can be changed and saved. */
gboolean tc_tab_is_editable(const TcTab *self);
AdwViewStack *tc_tab_views(const TcTab *self);
/* The one on show. */
TcView *tc_tab_view(TcTab *self);

/* Counts from 1. */
void tc_tab_show_view(TcTab *self, guint position);
/* Does nothing if the tab has no such view. */
void tc_tab_show_named_view(TcTab *self, const char *name);
void tc_tab_reveal(TcTab *self, guint offset);
void tc_tab_toggle_palette(TcTab *self);
void tc_tab_toggle_problems(TcTab *self);
/* Applies what is still being typed outside the source, as before a save. */
void tc_tab_commit(TcTab *self);
