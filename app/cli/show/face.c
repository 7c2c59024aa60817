/* What show says about a Type 1, OpenType or TrueType font. */
#include "cli/show/show.h"

#include "font/face.h"

#include <glib/gi18n.h>

static void print_glyph(guint glyph, const char *name, const TcOutline *outline)
{
    tc_cli_print_line("%5u  %-24s %8g  [%g %g %g %g]", glyph, name ? name : "", outline->advance,
                      outline->left, outline->bottom, outline->right, outline->top);
}

static void describe_glyph(guint glyph, const char *name, const TcOutline *outline, TcJson *json)
{
    const double box[] = {outline->left, outline->bottom, outline->right, outline->top};
    tc_json_set_text(json, "name", name);
    tc_json_set_number(json, "index", glyph);
    tc_json_set_number(json, "width", outline->advance);
    tc_json_set_numbers(json, "bbox", box, G_N_ELEMENTS(box));
}

/* Lists the glyphs in `json` or, if that is NULL, on the terminal. Returns how many are damaged. */
static guint list_glyphs(TcFace *face, TcJson *json)
{
    guint damaged = 0;
    for (guint glyph = 1; glyph < tc_face_glyph_count(face); glyph++) {
        const TcOutline *outline = tc_face_outline(face, glyph);
        if (!outline)
            damaged++;
        else if (json)
            describe_glyph(glyph, tc_face_glyph_name(face, glyph), outline, tc_json_add_object(json));
        else
            print_glyph(glyph, tc_face_glyph_name(face, glyph), outline);
    }
    return damaged;
}

static void show_face(TcCli *cli, TcFace *face, TcSource *source, TcDiagnostics *diagnostics)
{
    if (cli->json)
        tc_json_set_text(cli->json, "title", tc_face_title(face));
    else
        tc_cli_print_line("%s", tc_face_title(face));
    const guint damaged = list_glyphs(face, cli->json ? tc_json_set_array(cli->json, "glyphs") : NULL);
    if (damaged > 0)
        tc_diagnostics_add(diagnostics, TC_ERROR, "bad-font", (TcSpan){source, 0, 0},
                           ngettext("%u glyph is damaged", "%u glyphs are damaged", damaged), damaged);
}

void tc_cli_show_outlines(TcCli *cli, const TcModel *model, TcDiagnostics *findings)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TcFace) face = tc_face_open(model->source->path, &error);
    if (face)
        show_face(cli, face, model->source, findings);
    else
        tc_diagnostics_add(findings, TC_ERROR, "bad-font", (TcSpan){model->source, 0, 0}, "%s",
                           error->message);
}
