/* What all tabs share: file lookup, settings, and the care of open documents.
 *
 * Signal: "changed" (TcDocument *), when one is opened, read again or closed; with NULL, for the preamble
 * and the folder. "failed" (const char *), when a draft cannot be written. */
#pragma once

#include "edit/document.h"
#include "font/glyph-list.h"

#define TC_RESOURCES "/org/typecase/Typecase"
/* What stands for a file name in places within the preamble. */
#define TC_PREAMBLE_NAME "preamble"

G_DECLARE_FINAL_TYPE(TcWorkspace, tc_workspace, TC, WORKSPACE, GObject)

TcWorkspace *tc_workspace_new(TcLookup *lookup, GSettings *settings, const char *draft_folder);
TcLookup *tc_workspace_lookup(const TcWorkspace *self);
GSettings *tc_workspace_settings(const TcWorkspace *self);
/* Reads the file index of the TeX installation and the glyph lists in the background. */
void tc_workspace_warm_up(TcWorkspace *self);
/* Has every tab find the files that were installed meanwhile. */
void tc_workspace_refresh_installation(TcWorkspace *self);
GStrv tc_workspace_further_trees(const TcWorkspace *self);
/* Read on first use, so call it from a background task. */
TcGlyphList *tc_workspace_glyph_list(TcWorkspace *self);

/* `name` is a path, or a name for kpathsea. */
TcDocument *tc_workspace_load(TcWorkspace *self, const char *name, GError **error);
/* From now on, keeps a draft of the document and refreshes the others that input it. */
void tc_workspace_add(TcWorkspace *self, TcDocument *document);
/* The user has closed it, so its draft goes too. */
void tc_workspace_remove(TcWorkspace *self, TcDocument *document);
TcDocument *tc_workspace_find(const TcWorkspace *self, const char *path);
/* In the order in which they were opened. */
const GPtrArray *tc_workspace_documents(const TcWorkspace *self);
/* Adds the documents that a crash left unsaved, and gives them. */
GPtrArray *tc_workspace_recover(TcWorkspace *self);
/* Writes the drafts that are due, for an end with no chance to ask. */
void tc_workspace_flush(TcWorkspace *self);

/* From now on its files count as installed, in every tab. NULL ends that. */
void tc_workspace_use_folder(TcWorkspace *self, TcFolder *folder);

/* TeX that is read before any font is selected, such as a scale macro. Never NULL. */
const char *tc_workspace_preamble(const TcWorkspace *self);
void tc_workspace_set_preamble(TcWorkspace *self, const char *text);

void tc_workspace_note_recent(TcWorkspace *self, const char *path);
/* The paths of those files and folders that still exist, newest first. */
GStrv tc_workspace_recent(const TcWorkspace *self);
