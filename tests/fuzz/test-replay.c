/* Runs each target on its files in inputs/: our own seeds, and what the fuzzer has found. */
#include "fuzz/targets.h"

static void replay(gconstpointer data)
{
    const TcFuzzTarget *target = data;
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
    tc_fuzz_run(target, nothing, NULL);

    g_autofree char *folder = g_build_filename(TC_FUZZ_INPUTS, target->name, NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(TcSource) source = tc_source_load(path, NULL);
        g_test_message("%s", name);
        tc_fuzz_run(target, source->bytes, NULL);
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_assert_true(g_file_test(TC_FUZZ_INPUTS, G_FILE_TEST_IS_DIR));
    for (const TcFuzzTarget *target = tc_fuzz_targets; target->name; target++) {
        g_autofree char *path = g_strconcat("/fuzz/replay/", target->name, NULL);
        g_test_add_data_func(path, target, replay);
    }
    return g_test_run();
}
