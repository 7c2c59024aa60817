/* One font of a new family: a specimen, and its place in the family. Signals: "changed"; "removed". */
#pragma once

#include "draw/shelf.h"
#include "family/members.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(TcMemberRow, tc_member_row, TC, MEMBER_ROW, GtkListBoxRow)

/* Borrows both for as long as it is in a window, and changes the member's style. */
GtkWidget *tc_member_row_new(TcMember *member, TcShelf *shelf);
/* NULL if all is well. */
void tc_member_row_complain(TcMemberRow *self, const char *problem);
