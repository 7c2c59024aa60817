#include "edit/kind.h"

static const char *const keywords[TC_KIND_COUNT] = {
    [TC_KIND_ETX] = "etx", [TC_KIND_ENC] = "enc", [TC_KIND_AFM] = "afm", [TC_KIND_FD] = "fd",
    [TC_KIND_DEF] = "def", [TC_KIND_TFM] = "tfm", [TC_KIND_VF] = "vf",   [TC_KIND_PL] = "pl",
    [TC_KIND_VPL] = "vpl", [TC_KIND_MAP] = "map", [TC_KIND_MTX] = "mtx",
};

TcKind tc_kind_from_name(const char *name)
{
    const char *dot = strrchr(name, '.');
    for (TcKind kind = TC_KIND_ETX; dot && kind < TC_KIND_COUNT; kind++)
        if (g_ascii_strcasecmp(dot + 1, keywords[kind]) == 0)
            return kind;
    return TC_KIND_UNKNOWN;
}

const char *tc_kind_keyword(TcKind kind)
{
    return keywords[kind];
}

gboolean tc_kind_is_binary(TcKind kind)
{
    return kind == TC_KIND_TFM || kind == TC_KIND_VF;
}
