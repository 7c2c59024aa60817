#include "font/trail.h"

#include <glib/gi18n-lib.h>

struct TcTrail {
    GArray *links;
    GStringChunk *texts;
    GPtrArray *sources;
};

static const struct {
    const char *keyword, *title;
} kinds[] = {
    /* Translators: this and the following kinds of link stand in a column of about 13 letters. */
    [TC_LINK_INPUT] = {"input", N_("Input")},
    [TC_LINK_COMMAND] = {"command", N_("Command")},
    [TC_LINK_VARIANT] = {"variant", N_("Variant")},
    [TC_LINK_SWITCH] = {"switch", N_("Switch")},
    [TC_LINK_FILE] = {"file", N_("Family")},
    [TC_LINK_DEFAULT] = {"default", N_("Default")},
    [TC_LINK_NEAREST] = {"nearest", N_("Nearest size")},
    [TC_LINK_SIZE] = {"size", N_("Size list")},
    [TC_LINK_ERROR_FONT] = {"error-font", N_("Error font")},
    [TC_LINK_TFM] = {"tfm", N_("Metrics")},
    [TC_LINK_SLOT] = {"slot", N_("Slot")},
    [TC_LINK_LIGATURE] = {"ligature", N_("Ligature")},
    [TC_LINK_KERN] = {"kern", N_("Kern")},
    [TC_LINK_VIRTUAL] = {"virtual", N_("Virtual font")},
    [TC_LINK_MAP] = {"map", N_("Map line")},
    [TC_LINK_VECTOR] = {"vector", N_("Glyph names")},
    [TC_LINK_OUTLINE] = {"outline", N_("Outlines")},
    [TC_LINK_BITMAP] = {"bitmap", N_("Bitmaps")},
};

const char *tc_link_kind_keyword(TcLinkKind kind)
{
    return kinds[kind].keyword;
}

const char *tc_link_kind_title(TcLinkKind kind)
{
    return _(kinds[kind].title);
}

TcTrail *tc_trail_new(void)
{
    TcTrail *trail = g_new(TcTrail, 1);
    trail->links = g_array_new(FALSE, FALSE, sizeof(TcFontLink));
    trail->texts = g_string_chunk_new(1024);
    trail->sources = tc_source_array_new();
    return trail;
}

void tc_trail_free(TcTrail *trail)
{
    g_array_unref(trail->links);
    g_string_chunk_free(trail->texts);
    g_ptr_array_unref(trail->sources);
    g_free(trail);
}

void tc_trail_copy(TcTrail *trail, const TcFontLink *link)
{
    TcFontLink copy = *link;
    const char **texts[] = {&copy.subject, &copy.reason,  &copy.path,
                            &copy.problem, &copy.warning, &copy.advice};
    for (guint index = 0; index < G_N_ELEMENTS(texts); index++)
        if (*texts[index])
            *texts[index] = g_string_chunk_insert(trail->texts, *texts[index]);
    if (copy.span.source)
        g_ptr_array_add(trail->sources, tc_source_ref(copy.span.source));
    g_array_append_val(trail->links, copy);
}

void tc_trail_add(TcTrail *trail, TcFontLink link, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    link.reason = reason;
    tc_trail_copy(trail, &link);
}

guint tc_trail_length(const TcTrail *trail)
{
    return trail->links->len;
}

const TcFontLink *tc_trail_get(const TcTrail *trail, guint index)
{
    return &g_array_index(trail->links, TcFontLink, index);
}
