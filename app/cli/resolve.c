/* The resolve command. */
#include "trail.h"

#include <glib/gi18n.h>
#include <math.h>

static void print_chain(const char *font, const TcFontChain *chain)
{
    g_autofree char *size = tc_nfss_format_size(chain->size);
    if (!chain->tfm)
        tc_cli_print_line(_("%s gives no font"), font);
    else if (chain->size == 0)
        tc_cli_print_line(_("%s is %s"), font, chain->tfm);
    else
        tc_cli_print_line(_("%s is %s at %spt"), font, chain->tfm, size);
}

static void describe_chain(const char *font, const TcFontChain *chain, TcJson *json)
{
    tc_json_set_text(json, "request", font);
    tc_json_set_text(json, "selected", chain->selected ? chain->selected->key : NULL);
    tc_json_set_text(json, "tfm", chain->tfm);
    tc_json_set_text(json, "path", chain->tfm_path);
    tc_json_set_number(json, "size_sp", chain->size ? (double)chain->size : NAN);
    if (chain->missing_shape) {
        TcJson *rule = tc_json_set_object(json, "missing_rule");
        tc_json_set_text(rule, "shape", chain->missing_shape);
        tc_json_set_text(rule, "spec", chain->missing_sizes);
    }
}

/* `shelf` is NULL if the steps end at the TFM file. */
static void show_steps(const TcFontChain *chain, TcShelf *shelf, TcJson *json)
{
    for (guint index = 0; index < chain->links->len; index++)
        tc_cli_show_link(&g_array_index(chain->links, TcFontLink, index), json);
    if (!shelf || !chain->tfm_path)
        return;
    g_autoptr(TcTrail) trail = tc_trail_new();
    tc_shelf_trace_font(
        shelf, tc_font_set_get(tc_shelf_fonts(shelf), chain->tfm, chain->selected->origin.site), trail);
    tc_cli_show_trail(trail, json);
}

/* Every request reads the same files again, and their problems should appear once. */
static void report_news(TcCli *cli, const TcDiagnostics *diagnostics, GHashTable *reported)
{
    g_autoptr(TcDiagnostics) news = tc_diagnostics_new();
    for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++) {
        const TcDiagnostic *item = tc_diagnostics_get(diagnostics, index);
        if (g_hash_table_add(reported, tc_diagnostic_format(item)))
            tc_diagnostics_add(news, item->severity, item->code, item->span, "%s", item->message);
    }
    tc_cli_report(cli, news);
}

/* In a document of its own. Returns whether LaTeX would get through without an error. */
static gboolean resolve(TcCli *cli, const char *font, const TcFontRequest *request, TcShelf *shelf,
                        TcJson *json, GHashTable *reported)
{
    g_autoptr(TcSource) subject = tc_source_new_from_text(font, font);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcNfss) nfss = tc_nfss_new(subject, &cli->options, diagnostics);
    g_autoptr(TcFontChain) chain = tc_nfss_resolve(nfss, request);
    TcJson *object = json ? tc_json_add_object(json) : NULL;
    if (object)
        describe_chain(font, chain, object);
    else
        print_chain(font, chain);
    show_steps(chain, shelf, object ? tc_json_set_array(object, "steps") : NULL);
    report_news(cli, diagnostics, reported);
    return tc_diagnostics_count(diagnostics, TC_ERROR) == 0;
}

TcExit tc_cli_resolve(TcCli *cli, char **words)
{
    if (!words[0])
        return tc_cli_fail(cli, "usage", _("resolve takes one or more fonts, such as T1/ptm/b/it@12"));

    g_autoptr(GPtrArray) requests = g_ptr_array_new_with_free_func((GDestroyNotify)tc_font_request_free);
    for (char **font = words; *font; font++) {
        g_autoptr(GError) error = NULL;
        TcFontRequest *request = tc_font_request_parse(*font, cli->switches, &error);
        if (!request)
            return tc_cli_fail(cli, "usage", "%s", error->message);
        g_ptr_array_add(requests, request);
    }

    g_autoptr(GHashTable) reported = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    /* Reading the map would take longer than all the rest, so it waits for --trace. */
    g_autoptr(TcGlyphList) glyph_list =
        cli->trace ? tc_glyph_list_new(tc_lookup_installation(cli->options.lookup)) : NULL;
    g_autoptr(TcShelf) shelf = cli->trace ? tc_shelf_new(cli->options.lookup, glyph_list) : NULL;
    TcJson *json = cli->json ? tc_json_set_array(cli->json, "fonts") : NULL;
    TcExit status = TC_EXIT_DONE;
    for (guint index = 0; index < requests->len; index++)
        if (!resolve(cli, words[index], g_ptr_array_index(requests, index), shelf, json, reported))
            status = TC_EXIT_BAD_INPUT;
    if (!shelf)
        return status;
    tc_cli_report(cli, tc_shelf_diagnostics(shelf));
    return tc_diagnostics_count(tc_shelf_diagnostics(shelf), TC_ERROR) ? TC_EXIT_BAD_INPUT : status;
}
