#include "draw/canvas.h"

#include "base/text.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define POINTS_PER_INCH 72.27
#define LEAST_DPI 72.0   /* also the unit of PDF and SVG */
#define MAX_SIDE 32000.0 /* in pixels: Cairo makes no larger image */

enum { MAX_LABEL_CHARACTERS = 300 };

struct TcCanvas {
    TcPictureFormat format;
    cairo_t *cr;
    GByteArray *bytes;
};

TcPictureFormat tc_picture_format(const char *name)
{
    static const char *const extensions[] = {
        [TC_PICTURE_PNG] = ".png", [TC_PICTURE_SVG] = ".svg", [TC_PICTURE_PDF] = ".pdf"};
    const char *dot = strrchr(name, '.');
    for (TcPictureFormat format = TC_PICTURE_PNG; dot && format <= TC_PICTURE_PDF; format++)
        if (g_ascii_strcasecmp(dot, extensions[format]) == 0)
            return format;
    return TC_PICTURE_UNKNOWN;
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *create_surface(const TcCanvas *canvas, double width, double height)
{
    if (canvas->format == TC_PICTURE_PNG)
        return cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(width), (int)ceil(height));
    if (canvas->format == TC_PICTURE_PDF)
        return cairo_pdf_surface_create_for_stream(append_bytes, canvas->bytes, width, height);
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(append_bytes, canvas->bytes, width, height);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    return surface;
}

/* Labels must measure the same at any resolution, and be grey on any screen. */
static cairo_t *create_cairo(cairo_surface_t *surface)
{
    cairo_t *cr = cairo_create(surface);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
    cairo_surface_destroy(surface);
    return cr;
}

TcCanvas *tc_canvas_new(TcPictureFormat format, double width, double height, double dpi, GError **error)
{
    const double most_dpi =
        POINTS_PER_INCH * MIN(MAX_SIDE / MAX(width, height), sqrt(TC_MAX_PICTURE_PIXELS / (width * height)));
    if (format == TC_PICTURE_UNKNOWN) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                    _("A picture must be a PNG, SVG or PDF file"));
        return NULL;
    }
    if (most_dpi < LEAST_DPI) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                    _("The picture would be %.0fpt wide and %.0fpt high, which is too large"), width, height);
        return NULL;
    }
    const double scale = (format == TC_PICTURE_PNG ? MIN(dpi, most_dpi) : LEAST_DPI) / POINTS_PER_INCH;
    TcCanvas *canvas = g_new(TcCanvas, 1);
    *canvas = (TcCanvas){.format = format, .bytes = g_byte_array_new()};
    canvas->cr = create_cairo(create_surface(canvas, scale * width, scale * height));
    cairo_set_source_rgb(canvas->cr, 1, 1, 1);
    cairo_paint(canvas->cr);
    cairo_set_source_rgb(canvas->cr, 0, 0, 0);
    cairo_scale(canvas->cr, scale, scale);
    return canvas;
}

cairo_t *tc_canvas_cairo(const TcCanvas *canvas)
{
    return canvas->cr;
}

GBytes *tc_canvas_finish(TcCanvas *canvas, GError **error)
{
    cairo_surface_t *surface = cairo_get_target(canvas->cr);
    cairo_status_t status = cairo_status(canvas->cr);
    if (status == CAIRO_STATUS_SUCCESS && canvas->format == TC_PICTURE_PNG)
        status = cairo_surface_write_to_png_stream(surface, append_bytes, canvas->bytes);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_destroy(canvas->cr);
    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(canvas->bytes);
    g_free(canvas);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_steal_pointer(&bytes);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("Cannot draw the picture: %s"),
                cairo_status_to_string(status));
    return NULL;
}

/* One character that Cairo refuses would spoil the whole picture. */
static GString *clean_text(const char *bytes)
{
    g_autofree char *shown = tc_text_for_people(bytes);
    GString *text = g_string_new(NULL);
    guint count = 0;
    for (const char *at = shown; *at && count < MAX_LABEL_CHARACTERS; at = g_utf8_next_char(at), count++) {
        const gunichar character = g_utf8_get_char(at);
        g_string_append_unichar(text, g_unichar_isdefined(character) ? character : 0xFFFD);
    }
    return text;
}

static double measure(cairo_t *cr, const TcLabelStyle *style, const char *text)
{
    cairo_text_extents_t extents;
    cairo_select_font_face(cr, "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                           style->bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, style->size);
    cairo_text_extents(cr, text, &extents);
    return extents.x_advance;
}

double tc_label_width(const TcLabelStyle *style, const char *text)
{
    g_autoptr(GString) clean = clean_text(text);
    cairo_t *cr = create_cairo(cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1));
    const double width = measure(cr, style, clean->str);
    cairo_destroy(cr);
    return width;
}

void tc_label_draw(cairo_t *cr, const TcLabelStyle *style, double x, double y, double room, const char *text)
{
    g_autoptr(GString) clean = clean_text(text);
    cairo_save(cr);
    double width = measure(cr, style, clean->str);
    gsize kept = clean->len;
    while (width > room && kept > 0) {
        kept = g_utf8_prev_char(clean->str + kept) - clean->str;
        g_string_append(g_string_truncate(clean, kept), "…");
        width = measure(cr, style, clean->str);
    }
    cairo_set_source_rgb(cr, style->grey, style->grey, style->grey);
    cairo_move_to(cr, x - style->anchor * width, y);
    cairo_show_text(cr, clean->str);
    cairo_new_path(cr);
    cairo_restore(cr);
}
