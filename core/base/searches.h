/* Searches through kpathsea, which loses about a kilobyte of memory in each. So none is repeated while its
 * folders stay as they were. */
#pragma once

#include <glib.h>
#include <kpathsea/kpathsea.h>

typedef struct TcSearches TcSearches;

TcSearches *tc_searches_new(kpathsea kpse);
void tc_searches_free(TcSearches *searches);
/* Along the path that the format has now. NULL if there is no such file. */
char *tc_searches_find(TcSearches *searches, const char *name, kpse_file_format_type format);
