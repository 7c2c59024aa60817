#include "font/afm.h"
#include "font/face.h"
#include "support/support.h"

static TcSource *load_installed(const char *name)
{
    g_autofree char *path = tc_test_installed(name);
    return tc_source_load(path, NULL);
}

/* What Cairo finds when it follows the path must be the box that the font's designers give. */
static void assert_fits(const TcOutline *outline, const TcAfmGlyph *metrics)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cairo = cairo_create(surface);
    const double stated[] = {outline->left, outline->bottom, outline->right, outline->top};
    double drawn[4];
    cairo_append_path(cairo, &outline->path);
    cairo_path_extents(cairo, &drawn[0], &drawn[1], &drawn[2], &drawn[3]);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);

    g_assert_cmpfloat_with_epsilon(outline->advance, metrics->advance[0].x, 1);
    for (gsize side = 0; side < G_N_ELEMENTS(drawn); side++) {
        g_assert_cmpfloat_with_epsilon(stated[side], metrics->box[side], 1.5);
        g_assert_cmpfloat_with_epsilon(drawn[side], metrics->box[side], 1.5);
    }
}

static void test_outlines(gconstpointer file)
{
    static const char *const names[] = {"A", "g", "eacute", "Q", "ampersand"};
    g_autofree char *path = tc_test_installed(file);
    g_autoptr(TcFace) face = tc_face_open(path, NULL);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) source = load_installed("lmr10.afm");
    g_autoptr(TcAfm) afm = tc_afm_read(source, NULL, diagnostics);

    for (gsize index = 0; index < G_N_ELEMENTS(names); index++) {
        const guint glyph = tc_face_find_name(face, names[index]);
        g_assert_cmpstr(tc_face_glyph_name(face, glyph), ==, names[index]);
        assert_fits(tc_face_outline(face, glyph), tc_afm_find_glyph(afm, names[index]));
    }
    g_assert_cmpuint(tc_face_find_character(face, 0xE9), ==, tc_face_find_name(face, "eacute"));
    g_assert_cmpuint(tc_face_character(face, tc_face_find_name(face, "eacute")), ==, 0xE9);
    g_assert_cmpuint(tc_face_find_name(face, "absent"), ==, 0);
    g_assert_cmpint(tc_face_outline(face, tc_face_find_name(face, "space"))->path.num_data, ==, 0);
}

static void test_cut_short(gconstpointer file)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcSource) whole = load_installed(file);
    const guint sizes[] = {0, 40, whole->size / 10};
    for (gsize index = 0; index < G_N_ELEMENTS(sizes); index++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(tc_face_open(tc_scratch_write_bytes(scratch, file, whole->data, sizes[index]), &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA);
        tc_assert_contains(error->message, file);
    }
}

static void test_damaged_glyphs(void)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcSource) whole = load_installed("lmroman10-regular.otf");
    g_autofree char *data = g_memdup2(whole->data, whole->size);
    /* This stretch lies among the glyph programs. */
    memset(data + whole->size / 4, 0x0A, whole->size / 50);
    g_autoptr(TcFace) face = tc_face_open(tc_scratch_write_bytes(scratch, "a.otf", data, whole->size), NULL);
    g_assert_nonnull(face);

    guint lost = 0;
    for (guint glyph = 1; glyph < tc_face_glyph_count(face); glyph++)
        lost += tc_face_outline(face, glyph) == NULL;
    g_assert_cmpuint(lost, >, 0);
    g_assert_cmpuint(lost, <, tc_face_glyph_count(face) / 2);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_data_func("/font/face/type1", "lmr10.pfb", test_outlines);
    g_test_add_data_func("/font/face/opentype", "lmroman10-regular.otf", test_outlines);
    g_test_add_data_func("/font/face/short-type1", "lmr10.pfb", test_cut_short);
    g_test_add_data_func("/font/face/short-opentype", "lmroman10-regular.otf", test_cut_short);
    g_test_add_func("/font/face/damaged-glyphs", test_damaged_glyphs);
    return g_test_run();
}
