/* The ls-R files of TeX trees. kpathsea takes twenty times as long to read them, at every start. */
#pragma once

#include <glib.h>

typedef struct TcFileIndex TcFileIndex;

TcFileIndex *tc_file_index_new(void);
void tc_file_index_free(TcFileIndex *index);
/* A file that cannot be read, or lists nothing, is left out. */
void tc_file_index_read(TcFileIndex *index, const char *path);

/* `element` is one of a search path, such as /texmf/tex//. FALSE if no list covers it, so that it must be
 * searched on disk. Otherwise adds its folders that list one of `names`, each with a colon after it. */
gboolean tc_file_index_narrow(const TcFileIndex *index, const char *element, const char *const *names,
                              GString *folders);
