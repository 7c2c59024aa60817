#include "font/fonts.h"
#include "font/pk.h"

#include <math.h>

enum { SIDE = 420, ORIGIN = 150, GLYPHS = 24, PIXELS_PER_EM = 100 };

/* By row from the bottom, then by column; the reference point is at ORIGIN in both. */
typedef struct {
    guint8 black[SIDE][SIDE];
} Pixels;

static void add_block(GString *program, Pixels *pixels, int x, int y, int width, int height)
{
    g_string_append_printf(program, "fill unitsquare xscaled %d yscaled %d shifted (%d,%d);\n", width, height,
                           x, y);
    for (int row = y; row < y + height; row++)
        memset(&pixels->black[ORIGIN + row][ORIGIN + x], 1, width);
}

/* Noise is stored bit by bit, and blocks as runs with repeated rows. A large character, or one that moves
 * backwards, needs a longer header. */
static void add_glyph(GString *program, Pixels *pixels, int slot, GRand *random)
{
    g_string_append_printf(program, "clearit; charcode:=%d; charwd:=5; chardx:=%d;\n", slot,
                           slot % 5 == 4 ? -7 : 50);
    const int reach = slot % 3 == 1 ? 10 : ORIGIN;
    for (int dot = 0; slot % 3 == 0 && slot > 0 && dot < 11 * 13; dot++)
        if (g_rand_boolean(random))
            add_block(program, pixels, dot % 11 - 3, dot / 11 - 2, 1, 1);
    for (int block = slot % 3 ? g_rand_int_range(random, 1, 9) : 0; block > 0; block--) {
        const int x = g_rand_int_range(random, -reach, reach);
        const int y = g_rand_int_range(random, -reach, reach);
        const int width = g_rand_int_range(random, 1, 100);
        add_block(program, pixels, x, y, width, g_rand_int_range(random, 1, 100));
    }
    g_string_append(program, "special \"note\"; numspecial 3; shipout currentpicture;\n");
}

static TcSource *compile(TcScratch *scratch, const char *glyphs)
{
    g_autofree char *program =
        g_strconcat("proofing:=1; designsize:=10; hppp:=10; vppp:=10;\n", glyphs, "end\n", NULL);
    tc_scratch_write(scratch, "own.mf", program);
    g_autofree char *log = NULL;
    g_assert_cmpint(tc_scratch_run(scratch,
                                   (const char *[]){"mf-nowin", "-interaction=batchmode", "own", NULL}, &log,
                                   NULL),
                    ==, 0);
    g_assert_cmpint(
        tc_scratch_run(scratch, (const char *[]){"gftopk", "./own.723gf", "own.pk", NULL}, NULL, NULL), ==,
        0);
    return tc_source_load(tc_scratch_path(scratch, "own.pk"), NULL);
}

static TcSource *make_font(Pixels *glyphs)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GRand) random = tc_test_random(0);
    g_autoptr(GString) program = g_string_new(NULL);
    for (int slot = 0; slot < GLYPHS; slot++)
        add_glyph(program, &glyphs[slot], slot, random);
    TcSource *source = compile(scratch, program->str);

    /* The font is of use only if it has each kind of packet. */
    g_autofree char *listing = NULL;
    g_assert_cmpint(tc_scratch_run(scratch, (const char *[]){"pktype", "./own.pk", NULL}, &listing, NULL), ==,
                    0);
    tc_assert_contains(listing, "Dynamic packing variable = 14");
    tc_assert_contains(listing, "dx = -458752");
    tc_assert_contains(listing, "[");
    return source;
}

static void assert_pixels(const TcOutline *outline, const Pixels *expected)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, SIDE, SIDE);
    cairo_t *cr = cairo_create(surface);
    cairo_translate(cr, ORIGIN, ORIGIN);
    cairo_scale(cr, PIXELS_PER_EM / 1000.0, PIXELS_PER_EM / 1000.0);
    cairo_append_path(cr, &outline->path);
    double box[4];
    cairo_path_extents(cr, &box[0], &box[1], &box[2], &box[3]);
    g_assert_cmpfloat(fabs(box[0] - outline->left) + fabs(box[1] - outline->bottom) +
                          fabs(box[2] - outline->right) + fabs(box[3] - outline->top),
                      <, outline->path.num_data ? 0.1 : G_MAXDOUBLE);
    cairo_fill(cr);
    cairo_surface_flush(surface);
    const guint8 *data = cairo_image_surface_get_data(surface);
    guint wrong = 0;
    for (int row = 0; row < SIDE; row++)
        for (int column = 0; column < SIDE; column++)
            wrong += data[row * cairo_image_surface_get_stride(surface) + column] !=
                     255 * expected->black[row][column];
    g_assert_cmpuint(wrong, ==, 0);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static void test_pixels(void)
{
    g_autofree Pixels *glyphs = g_new0(Pixels, GLYPHS);
    g_autoptr(TcSource) source = make_font(glyphs);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcPk) pk = tc_pk_read(source, diagnostics);
    tc_assert_diagnostics(diagnostics, "");
    g_assert_cmpfloat_with_epsilon(tc_pk_resolution(pk), 722.7, 0.01);
    for (int slot = 0; slot < GLYPHS; slot++) {
        g_assert_nonnull(tc_pk_outline(pk, slot));
        g_assert_cmpfloat(tc_pk_outline(pk, slot)->advance, ==, 500);
        assert_pixels(tc_pk_outline(pk, slot), &glyphs[slot]);
    }
    g_assert_false(tc_pk_has(pk, GLYPHS));
    g_assert_null(tc_pk_outline(pk, GLYPHS));
}

static void test_damage(void)
{
    g_autofree Pixels *glyphs = g_new0(Pixels, GLYPHS);
    g_autoptr(TcSource) source = make_font(glyphs);
    g_autoptr(GRand) random = tc_test_random(1);
    for (guint size = 0; size + 4 < source->size; size += 7) {
        g_autoptr(TcSource) stump = tc_fonts_truncate(source, size);
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_assert_null(tc_pk_read(stump, diagnostics));
        g_assert_nonnull(tc_diagnostics_find(diagnostics, "bad-pk"));
    }
    guint spoiled = 0;
    for (int round = 0; round < 150; round++) {
        g_autoptr(TcSource) mutant = tc_fonts_mutate(random, source);
        g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
        g_autoptr(TcPk) pk = tc_pk_read(mutant, diagnostics);
        g_assert_cmpuint(tc_diagnostics_length(diagnostics), ==, pk ? 0 : 1);
        for (int slot = 0; pk && slot < GLYPHS; slot++)
            spoiled += tc_pk_has(pk, slot) && !tc_pk_outline(pk, slot);
    }
    g_assert_cmpuint(spoiled, >, 0);
}

static gboolean unpacks_black_square(int side)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autofree char *drawing = g_strdup_printf("fill unitsquare scaled %d; cull currentpicture keeping (1,9);"
                                               "addto currentpicture also currentpicture shifted (-%d,0);"
                                               "addto currentpicture also currentpicture shifted (0,-%d);"
                                               "shipout currentpicture;",
                                               side / 2, side / 2, side / 2);
    g_autoptr(TcSource) source = compile(scratch, drawing);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcPk) pk = tc_pk_read(source, diagnostics);
    g_assert_true(tc_pk_has(pk, 0));
    return tc_pk_outline(pk, 0) != NULL;
}

static void test_limit(void)
{
    g_assert_true(unpacks_black_square(4000));
    g_assert_false(unpacks_black_square(4200));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/pk/pixels", test_pixels);
    g_test_add_func("/pk/damage", test_damage);
    g_test_add_func("/pk/limit", test_limit);
    return g_test_run();
}
