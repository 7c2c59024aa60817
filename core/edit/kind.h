/* The kinds of file that have a model. */
#pragma once

#include "base/source.h"

typedef enum {
    TC_KIND_UNKNOWN,
    TC_KIND_ETX,
    TC_KIND_ENC,
    TC_KIND_AFM,
    TC_KIND_FD,
    TC_KIND_DEF,
    TC_KIND_TFM,
    TC_KIND_VF,
    TC_KIND_PL,
    TC_KIND_VPL,
    TC_KIND_MAP,
    TC_KIND_MTX,
    TC_KIND_TEX, /* TeX of no other kind, such as a package or a document; it is only text to us */
    TC_KIND_DRIVER,
    TC_KIND_ENCTEX,
    TC_KIND_TCX,
    TC_KIND_LOG,
    TC_KIND_COUNT,
} TcKind;

/* By the extension, in either case. A fontinst driver or an encTeX table is TC_KIND_TEX by its name. */
TcKind tc_kind_from_name(const char *name);
/* By the name and, for a .tex file, by what it holds. It is not run. */
TcKind tc_kind_of(const TcSource *source);
/* Its name in JSON and in drafts, such as "etx" or "driver". */
const char *tc_kind_keyword(TcKind kind);
TcKind tc_kind_from_keyword(const char *keyword);
/* The usual one, without the dot. */
const char *tc_kind_extension(TcKind kind);
/* All that have a kind, for a message: ".etx .enc …". */
char *tc_kind_list_extensions(void);
/* A binary file has no lines, and is never changed. */
gboolean tc_kind_is_binary(TcKind kind);
