/* Intents, apart from any file's content. */
#pragma once

#include "edit/edit.h"

/* What is wrong with the intent whatever the file holds (translated), or NULL. */
const char *tc_intent_check(TcKind kind, const TcIntent *intent);
gboolean tc_intent_has_target(const TcIntent *intent);
/* Where the content of a slot goes. Moving and swapping are the same to this, as a move's target is empty. */
int tc_intent_destination(const TcIntent *intent, int number);
/* A copy whose texts are in `texts`. */
TcIntent tc_intent_copy(const TcIntent *intent, GStringChunk *texts);
