/* Our pictures against those of pdflatex, both rasterised by pdftoppm. */
#include "draw/picture.h"
#include "draw/shelves.h"
#include "layout/typesetter.h"

#include <fontconfig/fontconfig.h>

#define SAME 0.002     /* at most this part of the ink lies apart in pictures that agree */
#define DIFFERENT 0.05 /* and at least this in those that do not */

enum { FAINT = 192, BLACK = 48 };

typedef struct {
    char *file;
    const guint8 *pixels;
    int width, height;
    int left, top; /* of the ink */
} Raster;

static void free_raster(Raster *raster)
{
    g_free(raster->file);
    g_free(raster);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Raster, free_raster)

static Raster *rasterise(TcStudio *studio, const char *pdf)
{
    const char *const command[] = {"pdftoppm", "-gray", "-r", "600", "-singlefile", pdf, "page", NULL};
    g_assert_cmpint(tc_scratch_run(studio->scratch, command, NULL, NULL), ==, 0);
    Raster *raster = g_new0(Raster, 1);
    g_assert_true(
        g_file_get_contents(tc_scratch_path(studio->scratch, "page.pgm"), &raster->file, NULL, NULL));
    char *at = raster->file + strlen("P5");
    raster->left = raster->width = (int)g_ascii_strtoll(at, &at, 10);
    raster->top = raster->height = (int)g_ascii_strtoll(at, &at, 10);
    g_assert_cmpint(g_ascii_strtoll(at, &at, 10), ==, 255);
    raster->pixels = (const guint8 *)at + 1;
    for (int y = 0; y < raster->height; y++)
        for (int x = 0; x < raster->width; x++)
            if (raster->pixels[y * raster->width + x] < 128) {
                raster->left = MIN(raster->left, x);
                raster->top = MIN(raster->top, y);
            }
    g_assert_cmpint(raster->top, <, raster->height);
    return raster;
}

/* pdftoppm puts each glyph on whole pixels, so ink may lie two pixels off: a quarter of a point. */
static gboolean has_ink_near(const Raster *raster, int x, int y)
{
    enum { REACH = 2 };
    for (int row = MAX(y - REACH, 0); row <= MIN(y + REACH, raster->height - 1); row++)
        for (int column = MAX(x - REACH, 0); column <= MIN(x + REACH, raster->width - 1); column++)
            if (raster->pixels[row * raster->width + column] < FAINT)
                return TRUE;
    return FALSE;
}

/* The part of the ink of `one` that `other` lacks, once their corners are put together. */
static double stray_ink(const Raster *one, const Raster *other)
{
    guint ink = 0;
    guint stray = 0;
    for (int y = 0; y < one->height; y++)
        for (int x = 0; x < one->width; x++)
            if (one->pixels[y * one->width + x] < BLACK) {
                ink++;
                stray += !has_ink_near(other, x - one->left + other->left, y - one->top + other->top);
            }
    return (double)stray / ink;
}

static double distance(TcStudio *studio, const TcLine *line, const Raster *theirs)
{
    g_autoptr(GBytes) pdf =
        tc_picture_lines(TC_PICTURE_PDF, &(TcPictureLine){studio->shelf, line, NULL}, 1, 0, NULL);
    tc_scratch_write_bytes(studio->scratch, "ours.pdf", g_bytes_get_data(pdf, NULL), g_bytes_get_size(pdf));
    g_autoptr(Raster) ours = rasterise(studio, "ours.pdf");
    const double extra = stray_ink(ours, theirs);
    const double lacking = stray_ink(theirs, ours);
    g_test_message("%.4f of our ink is extra, and %.4f of theirs is lacking", extra, lacking);
    return MAX(extra, lacking);
}

static Raster *run_pdflatex(TcStudio *studio, const char *selection, const char *text)
{
    g_autofree char *job = g_strdup_printf(
        "\\documentclass{minimal}\\pdfpkresolution600 \\hoffset-1in \\voffset-1in\n"
        "\\begin{document}%s\\setbox0\\hbox{\\kern10pt\\vrule width0pt height35pt depth15pt %s\\kern10pt}\n"
        "\\pdfpagewidth\\wd0 \\pdfpageheight50pt \\shipout\\box0 \\end{document}\n",
        selection, text);
    g_free(tc_scratch_run_tex(studio->scratch, "pdflatex", job));
    return rasterise(studio, "job.pdf");
}

typedef struct {
    const char *name;
    const char *font, *other; /* the second must be told apart from the first */
} LatexCase;

static const LatexCase latex_cases[] = {
    {"virtual", "T1/ptm/m/sc@20", "T1/ptm/b/sc@20"},
    {"slanted", "T1/ptm/m/sl@20", "T1/ptm/m/n@20"},
    {"re-encoded", "T1/lmr/m/n@20", "T1/lmr/m/sl@20"},
    {"own-encoding", "OT1/cmr/m/it@20", "OT1/cmr/m/sl@20"},
};

static void test_latex_font(gconstpointer data)
{
    static const char text[] = "AVATAR's office --- \\v{C}e\\v{s}\\'{\\i} Stra\\ss e";
    const LatexCase *test = data;
    g_autoptr(TcStudio) studio = tc_studio_new();
    g_autoptr(TcTypesetter) typesetter = tc_typesetter_new(tc_shelf_fonts(studio->shelf), tc_test_options());
    g_autoptr(TcFontRequest) font = tc_font_request_parse(test->font, NULL, NULL);
    g_autoptr(TcFontRequest) other = tc_font_request_parse(test->other, NULL, NULL);
    g_autofree char *selection =
        g_strdup_printf("\\fontsize{20}{20}\\usefont{%s}{%s}{%s}{%s}", font->parts[0], font->parts[1],
                        font->parts[2], font->parts[3]);
    g_autoptr(Raster) theirs = run_pdflatex(studio, selection, text);
    g_autoptr(TcLine) line = tc_typesetter_set(typesetter, font, text);
    g_autoptr(TcLine) other_line = tc_typesetter_set(typesetter, other, text);
    tc_assert_diagnostics(line->diagnostics, "");
    g_assert_cmpfloat(distance(studio, line, theirs), <, SAME);
    g_assert_cmpfloat(distance(studio, other_line, theirs), >, DIFFERENT);
}

typedef struct {
    const char *name, *font;
    int points;
    const char *line, *other;
} MapCase;

static const MapCase map_cases[] = {
    {"extended", "pplrr8re", 20, "", "pplrr8re X <8r.enc <uplr8a.pfb"},
    {"slanted-and-extended", "own", 20, "own X \"0.4 SlantFont 0.6 ExtendFont\" <utmr8a.pfb",
     "own X \"0.667 SlantFont 0.6 ExtendFont\" <utmr8a.pfb"},
    {"truetype", "own", 20, "own X <own.enc <own.ttf", "own X <8r.enc <own.ttf"},
    {"truetype-whole", "own", 20, "own X <<own.ttf", "own X <own.enc <own.ttf"},
    {"opentype", "own", 20, "own X <own.enc <<lmroman10-regular.otf", "own X <<lmroman10-regular.otf"},
    {"bitmaps", "own", 10, "", "own X <cmsl10.pfb"},
};

static void copy_truetype_font(TcStudio *studio)
{
    FcPattern *wanted = FcNameParse((const FcChar8 *)"DejaVu Serif:style=Book:fontformat=TrueType");
    FcResult result = FcResultNoMatch;
    FcPattern *font = FcFontMatch(NULL, wanted, &result);
    FcChar8 *path = NULL;
    g_assert_cmpint(FcPatternGetString(font, FC_FILE, 0, &path), ==, FcResultMatch);
    tc_studio_copy(studio, (const char *)path, "own.ttf");
    FcPatternDestroy(font);
    FcPatternDestroy(wanted);
}

static void test_map_line(gconstpointer data)
{
    static const char text[] = "ABCD DAB";
    const MapCase *test = data;
    g_autoptr(TcStudio) studio = tc_studio_new();
    tc_studio_copy(studio, "cmr10.tfm", "own.tfm");
    tc_studio_copy_bitmaps(studio, "own.600pk");
    copy_truetype_font(studio);
    tc_studio_vector(studio, "own.enc",
                     strstr(test->line, ".ttf") ? "germandbls uni00E9 index70 g" : "germandbls eacute c g");
    tc_studio_map(studio, test->line);
    g_autofree char *selection =
        g_strdup_printf("\\pdfmapfile{=own.map}\\font\\own=%s at %dpt \\own", test->font, test->points);
    g_autoptr(Raster) theirs = run_pdflatex(studio, selection, text);
    g_autoptr(TcLine) line = tc_studio_line(studio, test->font, test->points, text);
    g_assert_cmpfloat(distance(studio, line, theirs), <, SAME);
    tc_studio_map(studio, test->other);
    g_assert_cmpfloat(distance(studio, line, theirs), >, DIFFERENT);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    for (gsize index = 0; index < G_N_ELEMENTS(latex_cases); index++) {
        g_autofree char *path = g_strconcat("/pdflatex/", latex_cases[index].name, NULL);
        g_test_add_data_func(path, &latex_cases[index], test_latex_font);
    }
    for (gsize index = 0; index < G_N_ELEMENTS(map_cases); index++) {
        g_autofree char *path = g_strconcat("/pdflatex/", map_cases[index].name, NULL);
        g_test_add_data_func(path, &map_cases[index], test_map_line);
    }
    return g_test_run();
}
