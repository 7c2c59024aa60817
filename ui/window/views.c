#include "window/views.h"

#include "build/build-view.h"
#include "chain/chain-view.h"
#include "commands/commands-view.h"
#include "enctex/bytes-view.h"
#include "enctex/sequences-view.h"
#include "enctex/try-view.h"
#include "glyphs/glyphs-view.h"
#include "kerning/kerning-view.h"
#include "ligatures/ligatures-view.h"
#include "log/log-view.h"
#include "preview/preview-view.h"
#include "shapes/shapes-view.h"
#include "slots/slots-view.h"
#include "source/source-view.h"
#include "variants/variants-view.h"

#include <glib/gi18n.h>

static const TcViewKind views[] = {
    {"build", N_("Build"), "system-run-symbolic", tc_build_view_get_type},
    {"slots", N_("Slots"), "view-grid-symbolic", tc_slots_view_get_type},
    {"glyphs", N_("Glyphs"), "font-x-generic-symbolic", tc_glyphs_view_get_type},
    {"shapes", N_("Shapes"), "format-text-italic-symbolic", tc_shapes_view_get_type},
    {"preview", N_("Preview"), "view-reveal-symbolic", tc_preview_view_get_type},
    {"kerning", N_("Kerning"), "object-flip-horizontal-symbolic", tc_kerning_view_get_type},
    {"ligatures", N_("Ligatures"), "typecase-ligature-symbolic", tc_ligatures_view_get_type},
    {"messages", N_("Messages"), "dialog-warning-symbolic", tc_log_view_get_type},
    {"chain", N_("Chain"), "insert-link-symbolic", tc_chain_view_get_type},
    {"commands", N_("Commands"), "view-list-symbolic", tc_commands_view_get_type},
    {"bytes", N_("Bytes"), "view-grid-symbolic", tc_bytes_view_get_type},
    {"sequences", N_("Sequences"), "view-list-symbolic", tc_sequences_view_get_type},
    {"try", N_("Try"), "input-keyboard-symbolic", tc_try_view_get_type},
    {"variants", N_("Variants"), "media-playlist-shuffle-symbolic", tc_variants_view_get_type},
    {"source", N_("Source"), "text-x-generic-symbolic", tc_source_view_get_type},
};

static const char *names_for(TcKind kind)
{
    switch (kind) {
    case TC_KIND_UNKNOWN:
        return "slots preview kerning ligatures chain commands variants";
    case TC_KIND_ETX:
        return "slots ligatures preview source kerning";
    case TC_KIND_AFM:
        return "glyphs kerning ligatures preview source slots";
    case TC_KIND_MTX:
        return "glyphs kerning preview source slots";
    case TC_KIND_DRIVER:
        return "build source";
    case TC_KIND_FD:
        return "shapes chain preview source variants";
    case TC_KIND_DEF:
        return "slots commands preview source variants";
    case TC_KIND_TFM:
    case TC_KIND_VF:
    case TC_KIND_PL:
    case TC_KIND_VPL:
        return "slots kerning ligatures preview source chain";
    case TC_KIND_LOG:
        return "messages source";
    case TC_KIND_ENC:
        return "slots source";
    case TC_KIND_ENCTEX:
        return "bytes sequences try source";
    case TC_KIND_TCX:
        return "bytes try source";
    default:
        return "source";
    }
}

const TcViewKind *tc_views_get(TcKind kind, guint index)
{
    g_auto(GStrv) names = g_strsplit(names_for(kind), " ", -1);
    for (gsize view = 0; index < g_strv_length(names) && view < G_N_ELEMENTS(views); view++)
        if (g_str_equal(views[view].name, names[index]))
            return &views[view];
    return NULL;
}

gboolean tc_views_include(TcKind kind, const char *name)
{
    return strstr(names_for(kind), name) != NULL;
}
