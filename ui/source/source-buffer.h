/* A document's text for editing. Typing becomes patches, so the document's undo stack is the only one. */
#pragma once

#include "edit/document.h"

#include <gtksourceview/gtksource.h>

G_DECLARE_FINAL_TYPE(TcSourceBuffer, tc_source_buffer, TC, SOURCE_BUFFER, GtkSourceBuffer)

/* Borrows `document`: the clipboard may keep a buffer for reading long after its tab is closed. */
TcSourceBuffer *tc_source_buffer_new(TcDocument *document);
/* These two convert between places in the buffer and offsets in the document's bytes. */
GtkTextIter tc_source_buffer_iter_at(TcSourceBuffer *self, guint offset);
guint tc_source_buffer_offset_at(const TcSourceBuffer *self, const GtkTextIter *iter);
/* Whether it is taking over a change that was made elsewhere. */
gboolean tc_source_buffer_is_following(const TcSourceBuffer *self);
