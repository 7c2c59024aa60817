/* What the files of a document share. */
#pragma once

#include "edit/document.h"

struct _TcDocument {
    GObject parent;
    TcLookup *lookup;
    TcKind kind;
    TcSource *source;
    GBytes *saved;
    TcModel *latest, *shown, *saved_model;
    GCancellable *reading; /* NULL when `latest` is up to date */
    GPtrArray *undo_steps, *redo_steps;
    GFileMonitor *monitor;
    guint disk_timer;
    TcDiskState disk_state;
    TcDiskState state_on_return; /* for a file that is gone, should it come back as it was */

    GQueue waiting;         /* the edits that are not applied yet, oldest first */
    GCancellable *planning; /* of the first of them; NULL unless a worker has it */
    gboolean joinable;      /* the last undo step is an edit that a later one may join */
};

/* document.c */
void tc_document_read_now(TcDocument *self);
void tc_document_apply(TcDocument *self, const TcEdit *edit, gboolean join);
void tc_document_set_bytes(TcDocument *self, GBytes *bytes);
void tc_document_note_state(TcDocument *self);
void tc_document_note_proposal(TcSource *source, GObject *document);

/* document-history.c */
void tc_document_init_history(TcDocument *self);
void tc_document_clear_history(TcDocument *self);
/* Notes how to undo the patches, and gives the bytes that they make. */
GBytes *tc_document_record(TcDocument *self, const GArray *patches, gboolean join);

/* document-edit.c. A plan is void once the model changes, and starts again from the new one. */
void tc_document_stop_planning(TcDocument *self);
void tc_document_resume_planning(TcDocument *self);
void tc_document_finish_edits(TcDocument *self);
