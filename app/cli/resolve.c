/* The resolve command. */
#include "cli.h"

#include "latex/resolve.h"

#include <glib/gi18n.h>
#include <math.h>

static void print_link(const TcFontLink *link)
{
    const char *mark = link->severity == TC_ERROR ? "!" : "?";
    g_autofree char *place = link->span.source ? tc_span_describe(link->span) : NULL;
    tc_cli_print_line("  %s %-20s %-18s %s", link->problem ? mark : " ", link->subject, place ? place : "",
                      link->reason);
}

static void print_chain(const char *font, const TcFontChain *chain)
{
    g_autofree char *size = tc_nfss_format_size(chain->size);
    if (!chain->tfm)
        tc_cli_print_line(_("%s gives no font"), font);
    else if (chain->size == 0)
        tc_cli_print_line(_("%s is %s"), font, chain->tfm);
    else
        tc_cli_print_line(_("%s is %s at %spt"), font, chain->tfm, size);
    for (guint index = 0; index < chain->links->len; index++)
        print_link(&g_array_index(chain->links, TcFontLink, index));
}

static void describe_chain(const char *font, const TcFontChain *chain, JsonObject *json)
{
    tc_json_set_text(json, "request", font);
    tc_json_set_text(json, "selected", chain->selected ? chain->selected->key : NULL);
    tc_json_set_text(json, "tfm", chain->tfm);
    tc_json_set_text(json, "path", chain->tfm_path);
    tc_json_set_number(json, "size_sp", chain->size ? (double)chain->size : NAN);
    JsonArray *steps = tc_json_set_array(json, "steps");
    for (guint index = 0; index < chain->links->len; index++) {
        const TcFontLink *link = &g_array_index(chain->links, TcFontLink, index);
        JsonObject *step = tc_json_add_object(steps);
        tc_json_set_text(step, "kind", tc_link_kind_keyword(link->kind));
        tc_json_set_text(step, "subject", link->subject);
        tc_json_set_text(step, "reason", link->reason);
        tc_json_set_text(step, "problem", link->problem);
        tc_json_set_place(step, link->span);
    }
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
static gboolean resolve(TcCli *cli, const char *font, const TcFontRequest *request, JsonArray *json,
                        GHashTable *reported)
{
    g_autoptr(TcSource) subject = tc_source_new_from_text(font, font);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcNfss) nfss = tc_nfss_new(subject, &cli->options, diagnostics);
    g_autoptr(TcFontChain) chain = tc_nfss_resolve(nfss, request);
    if (json)
        describe_chain(font, chain, tc_json_add_object(json));
    else
        print_chain(font, chain);
    report_news(cli, diagnostics, reported);
    return tc_diagnostics_count(diagnostics, TC_ERROR) == 0;
}

TcExit tc_cli_resolve(TcCli *cli, char **words)
{
    if (!words[0])
        return tc_cli_fail(cli, "usage", _("resolve takes one or more fonts, such as T1/ptm/b/it@12"));
    if (cli->output)
        return tc_cli_fail(cli, "usage", _("resolve writes no file, so it has no -o"));

    g_autoptr(GPtrArray) requests = g_ptr_array_new_with_free_func((GDestroyNotify)tc_font_request_free);
    for (char **font = words; *font; font++) {
        g_autoptr(GError) error = NULL;
        TcFontRequest *request = tc_font_request_parse(*font, cli->switches, &error);
        if (!request)
            return tc_cli_fail(cli, "usage", "%s", error->message);
        g_ptr_array_add(requests, request);
    }

    g_autoptr(GHashTable) reported = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    JsonArray *json = cli->json ? tc_json_set_array(cli->json, "fonts") : NULL;
    TcExit status = TC_EXIT_DONE;
    for (guint index = 0; index < requests->len; index++)
        if (!resolve(cli, words[index], g_ptr_array_index(requests, index), json, reported))
            status = TC_EXIT_BAD_INPUT;
    return status;
}
