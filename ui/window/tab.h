/* One open document: its views, inspector, banners and problems. */
#pragma once

#include "state/session.h"

#include <adwaita.h>

G_DECLARE_FINAL_TYPE(TcTab, tc_tab, TC, TAB, GtkBox)

TcTab *tc_tab_new(TcWorkspace *workspace, TcDocument *document);
TcSession *tc_tab_session(const TcTab *self);
TcDocument *tc_tab_document(const TcTab *self);
AdwViewStack *tc_tab_views(const TcTab *self);

/* Counts from 1. */
void tc_tab_show_view(TcTab *self, guint position);
void tc_tab_reveal(TcTab *self, guint offset);
void tc_tab_find(TcTab *self);
void tc_tab_toggle_palette(TcTab *self);
void tc_tab_toggle_problems(TcTab *self);
/* Applies what is still being typed outside the source, as before a save. */
void tc_tab_commit(TcTab *self);
