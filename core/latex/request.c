/* A font as a user names it. */
#include "latex/private.h"

static gboolean parse_parts(TcFontRequest *request, const char *font, GError **error)
{
    const char *at = strrchr(font, '@');
    g_autofree char *name = g_strndup(font, at ? (gsize)(at - font) : strlen(font));
    request->parts = g_strsplit(name, "/", -1);
    if (g_strv_length(request->parts) != 4 || g_strv_contains((const char *const *)request->parts, "")) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                    _("\"%s\" is no font; write ENC/family/series/shape, such as T1/ptm/b/it@12"), font);
        return FALSE;
    }
    request->size = 10 * TC_POINT;
    if (at && !(tc_nfss_parse_decimal(at + 1, &request->size) && request->size > 0 &&
                request->size < TC_FONT_SIZE_BOUND)) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                    _("\"%s\" is no size; write a number of points above 0 and below 2048"), at + 1);
        return FALSE;
    }
    return TRUE;
}

static gboolean parse_switches(TcFontRequest *request, const char *text, GError **error)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_auto(GStrv) words = g_strsplit_set(text, "\\, ", -1);
    for (char **word = words; *word; word++) {
        if (tc_nfss_is_switch(*word)) {
            g_strv_builder_add(names, *word);
        } else if (**word) {
            g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                        _("\"%s\" is no series or shape switch such as bfseries or itshape"), *word);
            return FALSE;
        }
    }
    request->switches = g_strv_builder_end(names);
    return TRUE;
}

TcFontRequest *tc_font_request_parse(const char *font, const char *switches, GError **error)
{
    g_autoptr(TcFontRequest) request = g_new0(TcFontRequest, 1);
    if (!parse_parts(request, font, error) || (switches && !parse_switches(request, switches, error)))
        return NULL;
    return g_steal_pointer(&request);
}

void tc_font_request_free(TcFontRequest *request)
{
    g_strfreev(request->parts);
    g_strfreev(request->switches);
    g_free(request);
}
