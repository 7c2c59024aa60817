/* A search entry above rows under headings: what the lists of files and of fonts have in common. */
#pragma once

#include "widgets.h"

G_DECLARE_DERIVABLE_TYPE(TcSearchList, tc_search_list, TC, SEARCH_LIST, GtkBox)

/* Each row is a string: an item, which starts with a slash, or else a heading. The list has the signal
 * "chosen" (const char *), and its first child is the entry. */
struct _TcSearchListClass {
    GtkBoxClass parent;
    /* Calls tc_search_list_add for each match, and gives the message to show if there is none. */
    char *(*fill)(TcSearchList *self, const char *query);
    GtkWidget *(*make_row)(TcSearchList *self);
    void (*show_row)(TcSearchList *self, GtkWidget *widget, const char *row);
    /* These give what is chosen, or NULL: by a click on an item, and by Enter in the search. */
    char *(*choose_item)(TcSearchList *self, const char *item);
    char *(*choose_best)(TcSearchList *self, const char *query, const GPtrArray *rows);
};

/* The first is the entry's hint and name, the second the name of the rows. */
void tc_search_list_set_names(TcSearchList *self, const char *search, const char *rows);
void tc_search_list_refill(TcSearchList *self);
/* The heading is added too, unless the item before has the same. */
void tc_search_list_add(TcSearchList *self, const char *heading, const char *item);
/* Tells from `fill` that a better match may come with a later refill, which Enter then waits for. */
void tc_search_list_expect_more(TcSearchList *self);
/* A bar shows until `fraction` is 1. */
void tc_search_list_set_progress(TcSearchList *self, double fraction);
