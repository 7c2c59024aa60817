#include "font/fonts.h"

#include "font/ligature.h"

GStrv tc_fonts_sample(const char *format, guint count)
{
    /* Only families of the packages that the tests install: some others have faulty files. */
    static const char *const families[] = {
        "adobe/times", "adobe/palatino", "adobe/helvetic", "jknappen/ec",     "public/amsfonts",
        "public/cm",   "public/cmcyr",   "public/lm",      "public/tex-gyre", "public/txfonts"};
    TcInstallation *installation = tc_lookup_installation(tc_test_lookup());
    g_autoptr(GRand) random = tc_test_random(0);
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *suffix = g_strconcat(".", format, NULL);
    for (gsize index = 0; index < G_N_ELEMENTS(families); index++) {
        g_autofree char *folder = g_build_filename("fonts", format, families[index], NULL);
        g_auto(GStrv) found = tc_installation_list(installation, folder, suffix, NULL);
        for (char **path = found; *path; path++)
            g_ptr_array_add(paths, g_strdup(*path));
    }
    g_assert_cmpuint(paths->len, >, 100);
    g_autoptr(GStrvBuilder) sample = g_strv_builder_new();
    for (guint index = 0; index < count; index++)
        g_strv_builder_add(sample, paths->pdata[g_rand_int_range(random, 0, (int)paths->len)]);
    return g_strv_builder_end(sample);
}

typedef struct {
    GRand *random;
    GString *out;
    int count; /* of characters, which are every other slot from `a` on */
    double units;
} Generator;

static int below(const Generator *generator, int end)
{
    return g_rand_int_range(generator->random, 0, end);
}

static int any_slot(const Generator *generator)
{
    return 'a' + 2 * below(generator, generator->count);
}

static double any_length(const Generator *generator, double least)
{
    return generator->units * g_rand_double_range(generator->random, least, 1.5);
}

static void add_step(const Generator *generator, int boundary)
{
    const int right = boundary >= 0 && below(generator, 4) == 0 ? boundary : any_slot(generator);
    if (below(generator, generator->count) > 2) {
        g_string_append_printf(generator->out, " (KRN O %o R %.8f)\n", right, any_length(generator, -1));
    } else {
        const char *kind = tc_ligature_kind(below(generator, TC_LIGATURE_KINDS))->name;
        g_string_append_printf(generator->out, " (%s H %X D %d)\n", kind, right, any_slot(generator));
    }
}

static void add_lig_table(const Generator *generator)
{
    GString *out = generator->out;
    const int boundary = below(generator, 4) ? 'a' - 1 + below(generator, 4) : -1;
    if (boundary >= 0)
        g_string_append_printf(out, "(BOUNDARYCHAR C %c)\n", boundary);
    g_string_append(out, "(LIGTABLE\n");
    for (int index = -below(generator, 2); index < generator->count; index++) {
        if (index < 0)
            g_string_append(out, " (LABEL BOUNDARYCHAR)\n");
        else
            g_string_append_printf(out, " (LABEL D %d)\n", 'a' + 2 * index);
        for (int steps = below(generator, generator->count > 10 ? 12 : 3); steps > 0; steps--) {
            add_step(generator, boundary);
            if (steps > 1 && below(generator, 6) == 0)
                g_string_append(out, " (SKIP D 1)\n");
        }
        add_step(generator, boundary);
        if (index + 1 == generator->count || below(generator, 6))
            g_string_append(out, " (STOP)\n");
    }
    g_string_append(out, " )\n");
}

static void add_commands(const Generator *generator, int count)
{
    static const char *const moves[] = {"RIGHT", "LEFT", "UP", "DOWN"};
    GString *out = generator->out;
    for (; count > 0; count--) {
        const int choice = below(generator, 11);
        if (choice < 4) {
            /* Amounts that come again make vptovf use the registers. */
            g_string_append_printf(out, " (MOVE%s R %f)", moves[choice],
                                   generator->units * (1 + below(generator, 3)) / 7);
        } else if (choice < 7) {
            g_string_append_printf(out, " (SETCHAR C %c)", 'A' + below(generator, 26));
        } else if (choice == 7) {
            /* dvicopy sets the character before in the wrong font if a pop comes right after the change. */
            g_string_append_printf(out, " (SELECTFONT D %d) (SETCHAR C a)", 300 * below(generator, 2));
        } else if (choice == 8) {
            const double height = any_length(generator, 0.1);
            g_string_append_printf(out, " (SETRULE R %f R %f)", height, any_length(generator, 0.1));
        } else if (choice == 9) {
            g_string_append(out, below(generator, 2) ? " (SPECIAL one (Two) 3)" : " (SPECIALHEX 41 6a)");
        } else {
            g_string_append(out, " (PUSH)");
            add_commands(generator, count / 2);
            g_string_append(out, " (POP)");
        }
    }
}

char *tc_fonts_generate(GRand *random, gboolean virtual)
{
    static const char *const sizes[] = {"10", "7.3", "17.28", "141.7", "600.01"};
    Generator generator = {random, g_string_new(NULL), .units = g_rand_boolean(random) ? 1 : 1000};
    GString *out = generator.out;
    /* A large font needs the long jumps of a TFM file. */
    generator.count = below(&generator, 6) ? 3 + below(&generator, 4) : 60;
    g_string_append_printf(
        out,
        "(FAMILY Own) (CODINGSCHEME A scheme) (FACE F BIE) (COMMENT a (nested) one)\n"
        "(DESIGNSIZE R %s) (DESIGNUNITS R %g) (FONTDIMEN (SLANT R -.25) (QUAD D 1) (SUP2 R 0.3))\n",
        sizes[below(&generator, virtual ? 3 : 5)], generator.units);
    if (virtual)
        g_string_append_printf(out,
                               "(VTITLE Own font) (MAPFONT D 0 (FONTNAME cmr10))\n"
                               "(MAPFONT D 300 (FONTNAME ptmr8t) (FONTAT R %f))\n",
                               any_length(&generator, 0.5));
    add_lig_table(&generator);
    for (int index = 0; index < generator.count; index++) {
        g_string_append_printf(out, "(CHARACTER D %d (CHARWD R %f)", 'a' + 2 * index,
                               any_length(&generator, 0.1));
        if (virtual && (index > 0 || below(&generator, 2))) {
            g_string_append(out, " (MAP");
            add_commands(&generator, 12);
            g_string_append(out, ")");
        }
        g_string_append(out, ")\n");
    }
    return g_string_free(out, FALSE);
}

TcSource *tc_fonts_mutate(GRand *random, const TcSource *source)
{
    guint8 *data = g_memdup2(source->data, source->size);
    for (int count = g_rand_int_range(random, 1, 3); count > 0; count--) {
        guint8 *byte = &data[g_rand_int_range(random, 0, (int)source->size)];
        *byte = (guint8)(g_rand_boolean(random) ? g_rand_int(random)
                                                : *byte ^ 1U << g_rand_int_range(random, 0, 8));
    }
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, source->size);
    return tc_source_new("mutant", NULL, bytes);
}

TcSource *tc_fonts_truncate(const TcSource *source, guint size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(source->data, size);
    return tc_source_new("stump", NULL, bytes);
}

TcSource *tc_fonts_load(const char *name)
{
    g_autoptr(GError) error = NULL;
    TcSource *source = tc_lookup_load(tc_test_lookup(), name, NULL, &error);
    g_assert_no_error(error);
    return source;
}

TcTfm *tc_fonts_read_tfm(const char *name)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcSource) source = tc_fonts_load(name);
    TcTfm *tfm = tc_tfm_read(source, diagnostics);
    tc_assert_diagnostics(diagnostics, "");
    return tfm;
}

gboolean tc_fonts_compile(TcScratch *scratch, const char *name, const char *text, gboolean virtual)
{
    g_autofree char *file = g_strconcat(name, virtual ? ".vpl" : ".pl", NULL);
    g_autofree char *errors = NULL;
    tc_scratch_write(scratch, file, text);
    const int status =
        tc_scratch_run(scratch, (const char *[]){virtual ? "vptovf" : "pltotf", file, NULL}, NULL, &errors);
    if (strstr(errors, "Infinite ligature loop"))
        return FALSE;
    g_assert_cmpint(status, ==, 0);
    return TRUE;
}
