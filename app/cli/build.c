/* build: a fontinst driver file, run into a folder. */
#include "cli.h"

#include "fontinst/build.h"

#include <glib/gi18n.h>
#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

static const char *const kind_keys[] = {"virtual", "raw", "ligless"};

/* A build is so short that first touching its memory, page by page, takes a third of its time. So the heap
 * starts with a stretch of large pages. Threads have heaps of their own unless there are too few to compete.
 */
static void prepare_heap(void)
{
#if defined __GLIBC__ && defined MADV_HUGEPAGE
    enum { STRETCH = 24 << 20, LARGE_PAGE = 2 << 20, FEW_CORES = 4 };
    if (g_get_num_processors() <= FEW_CORES)
        mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, STRETCH + LARGE_PAGE);
    mallopt(M_TRIM_THRESHOLD, 2 * STRETCH);
    g_autofree char *stretch = g_malloc(STRETCH);
    const gsize gap = -GPOINTER_TO_SIZE(stretch) % LARGE_PAGE;
    madvise(stretch + gap, STRETCH - LARGE_PAGE, MADV_HUGEPAGE);
#endif
}

static void describe_font(const TcBuiltFont *font, TcJson *json)
{
    static const char *const kinds[] = {"metrics", "transform", "encoding"};
    tc_json_set_text(json, "name", font->name);
    tc_json_set_text(json, "kind", kind_keys[font->kind]);
    tc_json_set_place(json, font->span);
    tc_json_set_text(json, "encoding", font->encoding);
    tc_json_set_text(json, "family", font->family);
    tc_json_set_text(json, "series", font->series);
    tc_json_set_text(json, "shape", font->shape);
    tc_json_set_number(json, "characters", font->characters);
    tc_json_set_number(json, "placeholders", font->placeholders);
    tc_json_set_boolean(json, "written", !font->failed);
    TcJson *parts = tc_json_set_array(json, "made_of");
    for (guint index = 0; index < font->ingredients->len; index++) {
        const TcIngredient *ingredient = &g_array_index(font->ingredients, TcIngredient, index);
        TcJson *part = tc_json_add_object(parts);
        tc_json_set_text(part, "kind", kinds[ingredient->kind]);
        tc_json_set_text(part, "text", ingredient->text);
        tc_json_set_text(part, "path", ingredient->source ? ingredient->source->path : NULL);
        tc_json_set_place(part, ingredient->span);
    }
}

static void describe(const TcBuild *build, TcJson *json)
{
    TcJson *fonts = tc_json_set_array(json, "fonts");
    TcJson *files = tc_json_set_array(json, "files");
    for (guint index = 0; index < build->fonts->len; index++)
        describe_font(g_ptr_array_index(build->fonts, index), tc_json_add_object(fonts));
    for (guint index = 0; index < build->files->len; index++) {
        const TcBuildFile *file = g_ptr_array_index(build->files, index);
        TcJson *item = tc_json_add_object(files);
        tc_json_set_text(item, "path", file->path);
        tc_json_set_number(item, "bytes", (double)g_bytes_get_size(file->bytes));
    }
    tc_json_set_text(json, "map", build->map);
}

static void print_font(const TcBuiltFont *font)
{
    const char *const kinds[] = {_("virtual"), _("raw"), _("ligless")};
    g_autofree char *shape =
        font->encoding ? g_strjoin("/", font->encoding, font->family, font->series, font->shape, NULL)
                       : g_strdup("");
    g_autoptr(GString) size = g_string_new(NULL);
    g_string_printf(size, ngettext("%u character", "%u characters", font->characters), font->characters);
    if (font->placeholders > 0)
        g_string_append_printf(size, ngettext(", %u with no glyph", ", %u with no glyph", font->placeholders),
                               font->placeholders);
    tc_cli_print_line("%-14s %-*s %-18s %s", font->name, TC_FIELD(8, kinds[font->kind]), shape,
                      font->failed ? _("not written") : size->str);
}

static void print(const TcBuild *build, const char *folder)
{
    for (guint index = 0; index < build->fonts->len; index++)
        print_font(g_ptr_array_index(build->fonts, index));
    tc_cli_print_line(ngettext("Wrote %u file to %s", "Wrote %u files to %s", build->files->len),
                      build->files->len, folder);
    if (build->map)
        tc_cli_print_line(_("Once this tree is where TeX looks, run: updmap-user --enable Map=%s"),
                          build->map);
}

TcExit tc_cli_build(TcCli *cli, char **words)
{
    if (g_strv_length(words) != 1)
        return tc_cli_fail(cli, "usage", _("build needs one driver file"));
    if (!cli->output || !*cli->output)
        return tc_cli_fail(cli, "usage", _("build needs a folder for its files: -o FOLDER"));
    prepare_heap();
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) driver = tc_lookup_load(cli->options.lookup, words[0], NULL, &error);
    if (!driver)
        return tc_cli_fail_io(cli, error);

    const TcBuildOptions options = {.folder = cli->output, .tds = cli->tds, .progress = tc_cli_show_progress};
    g_autoptr(TcBuild) build = tc_build_run(driver, &options, &cli->options);
    tc_cli_clear_progress();
    tc_cli_report(cli, build->diagnostics);
    if (!tc_build_write(build, &error))
        return tc_cli_fail_io(cli, error);
    if (cli->json)
        describe(build, cli->json);
    else
        print(build, cli->output);
    return tc_diagnostics_count(build->diagnostics, TC_ERROR) > 0 ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE;
}
