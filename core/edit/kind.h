/* The kinds of file that have a model. */
#pragma once

#include <glib.h>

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
    TC_KIND_COUNT,
} TcKind;

/* By the extension, in either case. */
TcKind tc_kind_from_name(const char *name);
/* The extension, such as "etx". */
const char *tc_kind_keyword(TcKind kind);
/* A binary file has no lines, and is never changed. */
gboolean tc_kind_is_binary(TcKind kind);
