/* The files of a TeX font that show reads: which reader takes which. */
#include "cli/show/show.h"

#include "font/pl.h"

typedef void (*Show)(TcCli *cli, TcSource *source, TcDiagnostics *diagnostics);

static void show_metrics(TcCli *cli, const TcTfm *tfm, gboolean text)
{
    if (cli->json)
        tc_cli_describe_tfm(tfm, text, cli->json);
    else
        tc_cli_print_tfm(tfm);
}

static void show_tfm(TcCli *cli, TcSource *source, TcDiagnostics *diagnostics)
{
    g_autoptr(TcTfm) tfm = tc_tfm_read(source, diagnostics);
    if (tfm)
        show_metrics(cli, tfm, FALSE);
}

static char *font_name(const TcSource *source)
{
    char *name = g_path_get_basename(source->path);
    *strrchr(name, '.') = '\0';
    return name;
}

/* The TFM file beside a VF file is its own, whatever else has that name. */
static TcTfm *read_companion(TcCli *cli, TcSource *source, TcDiagnostics *diagnostics)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *folder = g_path_get_dirname(source->path);
    g_autofree char *name = font_name(source);
    g_autofree char *file = g_strconcat(name, ".tfm", NULL);
    g_autofree char *beside = g_build_filename(folder, file, NULL);
    g_autoptr(TcSource) metrics = tc_lookup_load(
        cli->options.lookup, g_file_test(beside, G_FILE_TEST_EXISTS) ? beside : file, NULL, &error);
    if (metrics)
        return tc_tfm_read(metrics, diagnostics);
    tc_diagnostics_add(diagnostics, TC_WARNING, "missing-font", (TcSpan){source, 0, 0}, "%s", error->message);
    return NULL;
}

static void show_vf(TcCli *cli, TcSource *source, TcDiagnostics *diagnostics)
{
    g_autoptr(TcVf) vf = tc_vf_read(source, diagnostics);
    if (!vf)
        return;
    g_autofree char *name = font_name(source);
    g_autoptr(TcTfm) tfm = read_companion(cli, source, diagnostics);
    tc_cli_show_packets(cli, &(TcFont){.name = name, .tfm = tfm, .vf = vf}, FALSE, diagnostics);
}

static void show_pl(TcCli *cli, TcSource *source, TcDiagnostics *diagnostics)
{
    g_autoptr(TcTfm) tfm = tc_pl_read(source, NULL, diagnostics);
    show_metrics(cli, tfm, TRUE);
}

static void show_vpl(TcCli *cli, TcSource *source, TcDiagnostics *diagnostics)
{
    g_autoptr(TcVf) vf = NULL;
    g_autoptr(TcTfm) tfm = tc_pl_read(source, &vf, diagnostics);
    g_autofree char *name = font_name(source);
    show_metrics(cli, tfm, TRUE);
    tc_cli_show_packets(cli, &(TcFont){.name = name, .tfm = tfm, .vf = vf}, TRUE, diagnostics);
}

typedef struct {
    const char *extension;
    Show show;
} Format;

static const Format formats[] = {
    {"tfm", show_tfm}, {"vf", show_vf}, {"pl", show_pl}, {"vpl", show_vpl}, {"map", tc_cli_show_map},
};

static const Format *find_format(const char *name)
{
    const char *dot = strrchr(name, '.');
    for (gsize index = 0; dot && index < G_N_ELEMENTS(formats); index++)
        if (g_ascii_strcasecmp(dot + 1, formats[index].extension) == 0)
            return &formats[index];
    return NULL;
}

gboolean tc_cli_is_font_file(const char *name)
{
    return find_format(name) != NULL;
}

TcExit tc_cli_show_font(TcCli *cli, const char *name)
{
    const Format *format = find_format(name);
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_lookup_load(cli->options.lookup, name, NULL, &error);
    if (!source)
        return tc_cli_fail_io(cli, error);
    if (cli->json) {
        tc_json_set_text(cli->json, "kind", format->extension);
        tc_json_set_text(cli->json, "file", source->name);
    }

    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    format->show(cli, source, diagnostics);
    tc_cli_report(cli, diagnostics);
    return tc_diagnostics_count(diagnostics, TC_ERROR) ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE;
}
