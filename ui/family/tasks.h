/* The slow steps to a new family, in the background. Each copies what it is given. */
#pragma once

#include "family/delivery.h"
#include "family/plan.h"
#include "state/workspace.h"

/* A family's files, not yet written. Never changed. */
typedef struct {
    char *folder;
    GPtrArray *files; /* TcBuildFile */
    GArray *forecast; /* TcForecast */
} TcFamilyDraft;

void tc_family_draft_unref(TcFamilyDraft *draft);

/* As tc_members_gather; NULL if it was cancelled. */
void tc_family_gather_async(TcWorkspace *workspace, const GPtrArray *paths, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer data);
GArray *tc_family_gather_finish(GAsyncResult *result, GHashTable **refusals);

void tc_family_draft_async(TcWorkspace *workspace, const TcFamilyPlan *plan, const char *folder,
                           GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data);
TcFamilyDraft *tc_family_draft_finish(GAsyncResult *result, GError **error);

/* Cancelling does not stop it halfway. */
void tc_family_write_async(TcWorkspace *workspace, TcFamilyDraft *draft, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer data);
gboolean tc_family_write_finish(GAsyncResult *result, GError **error);
