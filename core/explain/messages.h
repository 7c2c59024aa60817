/* Telling the messages of LaTeX and its engines apart. */
#pragma once

#include "explain/log.h"

typedef struct TcLogPatterns TcLogPatterns;

TcLogPatterns *tc_log_patterns_new(void);
void tc_log_patterns_free(TcLogPatterns *patterns);

/* Fills in what the entry's text says. FALSE if that is not about fonts, or only sums up other messages. */
gboolean tc_log_classify(const TcLogPatterns *patterns, TcArena *arena, TcLogEntry *entry);
/* The same for all messages that tell of one thing. */
char *tc_log_entry_key(const TcLogEntry *entry);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcLogPatterns, tc_log_patterns_free)
