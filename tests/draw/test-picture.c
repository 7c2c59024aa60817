#include "draw/picture.h"
#include "draw/shelves.h"

static const char hostile[] = "<b>&amp; ]]> (\\) %s \xFF\x01 \xEF\xBF\xBE";

static const char *save(TcStudio *studio, const char *name, GBytes *picture)
{
    g_autoptr(GBytes) bytes = picture;
    g_assert_nonnull(bytes);
    return tc_scratch_write_bytes(studio->scratch, name, g_bytes_get_data(bytes, NULL),
                                  g_bytes_get_size(bytes));
}

static char *run(TcStudio *studio, const char *const *arguments)
{
    char *output = NULL;
    g_assert_cmpint(tc_scratch_run(studio->scratch, arguments, &output, NULL), ==, 0);
    return output;
}

typedef struct {
    guint dark, blue, red; /* pixels */
    guint on_edge;         /* those within a margin of the edge that are not white */
} Census;

static Census count_pixels(const char *path)
{
    enum { MARGIN = 20 };
    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    g_assert_cmpint(cairo_surface_status(image), ==, CAIRO_STATUS_SUCCESS);
    const int width = cairo_image_surface_get_width(image);
    const int height = cairo_image_surface_get_height(image);
    const guint8 *data = cairo_image_surface_get_data(image);
    Census census = {0};
    for (int at = 0; at < width * height; at++) {
        guint32 pixel = 0;
        memcpy(&pixel, data + sizeof pixel * at, sizeof pixel);
        const int red = pixel >> 16 & 255;
        const int blue = pixel & 255;
        const int x = at % width;
        const int y = at / width;
        census.dark += red < 64 && blue < 64;
        census.blue += blue > red + 10;
        census.red += red > blue + 10;
        census.on_edge += red < 255 && MIN(MIN(x, width - x), MIN(y, height - y)) < MARGIN;
    }
    cairo_surface_destroy(image);
    return census;
}

static void test_formats(void)
{
    g_assert_cmpint(tc_picture_format("a.b.PNG"), ==, TC_PICTURE_PNG);
    g_assert_cmpint(tc_picture_format("a.svg"), ==, TC_PICTURE_SVG);
    g_assert_cmpint(tc_picture_format("a.pdf"), ==, TC_PICTURE_PDF);
    g_assert_cmpint(tc_picture_format("a.pdf/png"), ==, TC_PICTURE_UNKNOWN);
    g_assert_cmpint(tc_picture_format("png"), ==, TC_PICTURE_UNKNOWN);
}

static void test_lines(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    /* At this size, the ends of an italic f reach further out of the box than the margin is wide. */
    g_autoptr(TcLine) large = tc_studio_line(studio, "ptmri8t", 120, "fAVf");
    g_autoptr(TcLine) empty = tc_studio_line(studio, "cmr10", 10, "");
    const TcPictureLine lines[] = {{studio->shelf, large, NULL}, {studio->shelf, empty, hostile}};
    for (TcDrawFlags flags = 0; flags <= (TC_DRAW_BOXES | TC_DRAW_KERNS); flags++) {
        const Census census =
            count_pixels(save(studio, "own.png", tc_picture_lines(TC_PICTURE_PNG, lines, 2, flags, NULL)));
        g_assert_cmpuint(census.dark, >, 10000);
        g_assert_cmpint(census.blue > 0, ==, (flags & TC_DRAW_BOXES) != 0);
        g_assert_cmpint(census.red > 0, ==, (flags & TC_DRAW_KERNS) != 0);
        g_assert_cmpuint(census.on_edge, ==, 0);
    }
    save(studio, "own.svg", tc_picture_lines(TC_PICTURE_SVG, lines, 2, 0, NULL));
    g_autofree char *paths = run(
        studio, (const char *[]){"xmllint", "--xpath",
                                 "count(//*[name()='path']) > 4 and not(//*[name()='b'])", "own.svg", NULL});
    tc_assert_contains(paths, "true");
    save(studio, "own.pdf", tc_picture_lines(TC_PICTURE_PDF, lines, 2, 0, NULL));
    g_autofree char *text = run(studio, (const char *[]){"pdftotext", "own.pdf", "-", NULL});
    tc_assert_contains(text, "<b>&amp; ]]> (\\) %s ÿ^^A");
}

static void test_gap(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    g_autoptr(TcLine) line = tc_studio_line(studio, "cmr10", 10, " ");
    const TcPictureLine row = {studio->shelf, line, NULL};
    g_assert_cmpuint(
        count_pixels(save(studio, "own.png", tc_picture_lines(TC_PICTURE_PNG, &row, 1, 0, NULL))).dark, ==,
        0);
    g_array_index(line->items, TcLineItem, 0).kind = TC_ITEM_GAP;
    g_assert_cmpuint(
        count_pixels(save(studio, "own.png", tc_picture_lines(TC_PICTURE_PNG, &row, 1, 0, NULL))).dark, >,
        10);
}

static void test_too_large(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    g_autofree char *text = g_strnfill(100, 'M');
    g_autoptr(TcLine) line = tc_studio_line(studio, "cmr10", 1000, text);
    for (TcPictureFormat format = TC_PICTURE_PNG; format <= TC_PICTURE_PDF; format++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(tc_picture_lines(format, &(TcPictureLine){studio->shelf, line, NULL}, 1, 0, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE);
    }
    /* This one is too wide only at the usual resolution. */
    g_autoptr(TcLine) wide = tc_studio_line(studio, "cmr10", 100, text);
    g_autoptr(GBytes) picture =
        tc_picture_lines(TC_PICTURE_PNG, &(TcPictureLine){studio->shelf, wide, NULL}, 1, 0, NULL);
    g_assert_nonnull(picture);
}

static void test_chart(void)
{
    g_autoptr(TcStudio) studio = tc_studio_new();
    g_autofree char *path = tc_test_installed("lmr10.pfb");
    g_autoptr(TcFace) face = tc_face_open(path, NULL);
    g_autofree char *long_name = g_strnfill(100, 'x');
    TcChartCell cells[TC_SLOT_COUNT] = {
        {.outline = tc_face_outline(face, tc_face_find_name(face, "ampersand")), .name = "ampersand"},
        {.name = long_name},
        [17] = {.shelf = studio->shelf, .font = tc_studio_font(studio, "ptmr8t"), .slot = 130},
        [18] = {.shelf = studio->shelf, .font = tc_studio_font(studio, "cmex10"), .slot = 40},
    };
    const Census census =
        count_pixels(save(studio, "own.png", tc_picture_chart(TC_PICTURE_PNG, NULL, cells, NULL)));
    g_assert_cmpuint(census.dark, >, 500);
    g_assert_cmpuint(census.blue, >, 0);
    g_assert_cmpuint(census.red, ==, 0);
    g_assert_cmpuint(census.on_edge, ==, 0);

    cells[2] = (TcChartCell){.name = "Eng", .missing = TRUE};
    save(studio, "own.pdf", tc_picture_chart(TC_PICTURE_PDF, hostile, cells, NULL));
    g_autofree char *text = run(studio, (const char *[]){"pdftotext", "own.pdf", "-", NULL});
    for (const char *const *part = (const char *[]){"<b>&amp;", "_F", "1_", "31", "ampersand", "xxx…",
                                                    "acute", "not in the font", NULL};
         *part; part++)
        tc_assert_contains(text, *part);
    g_assert_null(strstr(text, "2_"));
    g_assert_null(strstr(text, "only the metrics"));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/picture/formats", test_formats);
    g_test_add_func("/picture/lines", test_lines);
    g_test_add_func("/picture/gap", test_gap);
    g_test_add_func("/picture/too-large", test_too_large);
    g_test_add_func("/picture/chart", test_chart);
    return g_test_run();
}
