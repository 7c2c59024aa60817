#include "proof/face-metrics.h"

#include <math.h>

static gboolean fits_afm(const char *name)
{
    for (const char *at = name; at && *at; at++)
        if (!g_ascii_isgraph(*at) || *at == ';')
            return FALSE;
    return name && *name;
}

TcSource *tc_face_to_afm(TcFace *face, const char *name)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    guint count = 0;
    for (guint glyph = 1; glyph < tc_face_glyph_count(face); glyph++) {
        const char *glyph_name = tc_face_glyph_name(face, glyph);
        const TcOutline *outline = fits_afm(glyph_name) ? tc_face_outline(face, glyph) : NULL;
        if (!outline)
            continue;
        g_string_append_printf(lines, "C -1 ; WX %ld ; N %s ; B %ld %ld %ld %ld ;\n",
                               lround(outline->advance), glyph_name, lround(outline->left),
                               lround(outline->bottom), lround(outline->right), lround(outline->top));
        count++;
    }
    g_autofree char *text = g_strdup_printf(
        "StartFontMetrics 4.1\nItalicAngle 0\nStartCharMetrics %u\n%sEndCharMetrics\nEndFontMetrics\n", count,
        lines->str);
    return tc_source_new_from_text(name, text);
}
