#include "window/views.h"

#include "chain/chain-view.h"
#include "glyphs/glyphs-view.h"
#include "preview/preview-view.h"
#include "slots/slots-view.h"
#include "source/source-view.h"

#include <glib/gi18n.h>

static const TcViewKind views[] = {
    {"slots", N_("Slots"), "view-grid-symbolic", tc_slots_view_get_type},
    {"glyphs", N_("Glyphs"), "font-x-generic-symbolic", tc_glyphs_view_get_type},
    {"preview", N_("Preview"), "view-reveal-symbolic", tc_preview_view_get_type},
    {"chain", N_("Chain"), "insert-link-symbolic", tc_chain_view_get_type},
    {"source", N_("Source"), "text-x-generic-symbolic", tc_source_view_get_type},
};

static const char *names_for(TcKind kind)
{
    switch (kind) {
    case TC_KIND_UNKNOWN:
        return "slots preview chain";
    case TC_KIND_FD:
        return "chain preview source";
    case TC_KIND_TFM:
    case TC_KIND_VF:
    case TC_KIND_PL:
    case TC_KIND_VPL:
        return "slots preview chain source";
    case TC_KIND_ETX:
        return "slots preview source";
    case TC_KIND_AFM:
    case TC_KIND_MTX:
        return "glyphs preview source slots";
    case TC_KIND_MAP:
        return "source";
    default:
        return "slots source";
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
