#include "support/support.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <string.h>
#include <sys/wait.h>

typedef struct {
    TcScratch public;
    GPtrArray *paths;
} Scratch;

static TcReadOptions options;
static guint32 seed = 1;

void tc_test_init(int *argc, char ***argv)
{
    g_assert_nonnull(setlocale(LC_ALL, "C.UTF-8"));
    const char *chosen = g_getenv("TC_TEST_SEED");
    if (chosen)
        seed = (guint32)g_ascii_strtoull(chosen, NULL, 10);
    g_test_init(argc, argv, NULL);
    tc_test_lookup();
}

GRand *tc_test_random(guint stream)
{
    const guint32 seeds[] = {seed, stream};
    return g_rand_new_with_seed_array(seeds, G_N_ELEMENTS(seeds));
}

TcLookup *tc_test_lookup(void)
{
    if (!options.lookup)
        options.lookup = tc_lookup_new(tc_installation_new());
    return options.lookup;
}

const TcReadOptions *tc_test_options(void)
{
    tc_test_lookup();
    return &options;
}

TcLookup *tc_test_lookup_without_tex(void)
{
    g_autofree char *path = g_strdup(g_getenv("PATH"));
    g_setenv("PATH", "/nonexistent", TRUE);
    TcLookup *lookup = tc_lookup_new(tc_installation_new());
    g_setenv("PATH", path, TRUE);
    return lookup;
}

char *tc_test_installed(const char *name)
{
    char *path = tc_installation_find(tc_lookup_installation(tc_test_lookup()), name);
    if (!path)
        g_error("%s is not installed; build-aux/test installs what the tests need", name);
    return path;
}

TcScratch *tc_scratch_new(void)
{
    g_autoptr(GError) error = NULL;
    Scratch *scratch = g_new0(Scratch, 1);
    scratch->paths = g_ptr_array_new_with_free_func(g_free);
    scratch->public.path = g_dir_make_tmp("typecase-test-XXXXXX", &error);
    g_assert_no_error(error);
    return &scratch->public;
}

static void remove_tree(const char *path)
{
    if (!g_file_test(path, G_FILE_TEST_IS_SYMLINK) && g_file_test(path, G_FILE_TEST_IS_DIR)) {
        g_assert_no_errno(g_chmod(path, 0700));
        g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
        for (const char *name = g_dir_read_name(folder); name; name = g_dir_read_name(folder)) {
            g_autofree char *inner = g_build_filename(path, name, NULL);
            remove_tree(inner);
        }
    }
    g_assert_no_errno(g_remove(path));
}

void tc_scratch_free(TcScratch *scratch)
{
    remove_tree(scratch->path);
    g_ptr_array_unref(((Scratch *)scratch)->paths);
    g_free(scratch->path);
    g_free(scratch);
}

const char *tc_scratch_path(TcScratch *scratch, const char *name)
{
    char *path = g_build_filename(scratch->path, name, NULL);
    g_ptr_array_add(((Scratch *)scratch)->paths, path);
    return path;
}

const char *tc_scratch_write_bytes(TcScratch *scratch, const char *name, const void *data, gsize size)
{
    g_autoptr(GError) error = NULL;
    const char *path = tc_scratch_path(scratch, name);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_no_errno(g_mkdir_with_parents(folder, 0755));
    g_file_set_contents_full(path, data, (gssize)size, G_FILE_SET_CONTENTS_CONSISTENT, 0644, &error);
    g_assert_no_error(error);
    return path;
}

const char *tc_scratch_write(TcScratch *scratch, const char *name, const char *text)
{
    return tc_scratch_write_bytes(scratch, name, text, strlen(text));
}

char *tc_scratch_read(TcScratch *scratch, const char *name)
{
    g_autoptr(GError) error = NULL;
    char *text = NULL;
    g_file_get_contents(tc_scratch_path(scratch, name), &text, NULL, &error);
    g_assert_no_error(error);
    return text;
}

TcSource *tc_scratch_source(TcScratch *scratch, const char *name, const char *text)
{
    g_autoptr(GError) error = NULL;
    TcSource *source = tc_source_load(tc_scratch_write(scratch, name, text), &error);
    g_assert_no_error(error);
    return source;
}

static int run_in(TcScratch *scratch, const char *const *arguments, GStrv environment, char **output,
                  char **errors)
{
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) copy = g_strdupv((GStrv)arguments);
    const GSpawnFlags flags = G_SPAWN_SEARCH_PATH | (output ? 0 : G_SPAWN_STDOUT_TO_DEV_NULL) |
                              (errors ? 0 : G_SPAWN_STDERR_TO_DEV_NULL);
    int status = 0;
    g_spawn_sync(scratch->path, copy, environment, flags, NULL, NULL, output, errors, &status, &error);
    g_assert_no_error(error);
    g_assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

int tc_scratch_run(TcScratch *scratch, const char *const *arguments, char **output, char **errors)
{
    return run_in(scratch, arguments, NULL, output, errors);
}

char *tc_scratch_run_tex(TcScratch *scratch, const char *engine, const char *text)
{
    const char *const arguments[] = {engine, "-interaction=batchmode", "-halt-on-error", "job.tex", NULL};
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "max_print_line", "1000000", TRUE);
    tc_scratch_write(scratch, "job.tex", text);
    const int status = run_in(scratch, arguments, environment, NULL, NULL);
    char *log = tc_scratch_read(scratch, "job.log");
    if (status != 0) {
        const char *complaint = strstr(log, "\n!");
        g_error("%s failed in %s: %.1500s", engine, scratch->path, complaint ? complaint : log);
    }
    return log;
}

char *tc_test_summarize(const TcDiagnostics *diagnostics)
{
    GString *summary = g_string_new(NULL);
    for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++) {
        const TcDiagnostic *diagnostic = tc_diagnostics_get(diagnostics, index);
        const TcPosition position = tc_source_position(diagnostic->span.source, diagnostic->span.start);
        g_string_append_printf(summary, "%s%s@%u:%u", index ? " " : "", diagnostic->code, position.line,
                               position.column);
    }
    return g_string_free(summary, FALSE);
}

void tc_test_check_diagnostics(const TcDiagnostics *diagnostics, const char *expected, const char *file,
                               int line)
{
    g_autofree char *summary = tc_test_summarize(diagnostics);
    if (g_str_equal(summary, expected))
        return;
    for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++) {
        g_autofree char *text = tc_diagnostic_format(tc_diagnostics_get(diagnostics, index));
        g_printerr("%s\n", text);
    }
    g_assertion_message_cmpstr(NULL, file, line, "", "diagnostics == expected", summary, "==", expected);
}

void tc_test_check_contains(const char *text, const char *part, const char *file, int line)
{
    if (!text || !strstr(text, part))
        g_assertion_message_cmpstr(NULL, file, line, "", "text contains part", text, "contains", part);
}
