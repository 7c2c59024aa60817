/* What show says about a map file. */
#include "cli/show/show.h"

#include "font/map-check.h"

#include <glib/gi18n.h>

static const char *const embedding_keys[] = {"none", "subset", "whole"};

static void print_entry(const TcMapEntry *entry)
{
    g_autoptr(GString) text = g_string_new(entry->font_file ? entry->font_file : _("no font file"));
    if (entry->ps_name)
        g_string_append_printf(text, " (%s)", entry->ps_name);
    if (entry->encoding)
        g_string_append_printf(text, _(", re-encoded by %s"), entry->encoding);
    if (entry->slant != 0)
        g_string_append_printf(text, _(", slanted by %g"), entry->slant / 1000.0);
    if (entry->extend != 1000)
        g_string_append_printf(text, _(", extended by %g"), entry->extend / 1000.0);
    tc_cli_print_line("  %-16s %s", entry->tfm, text->str);
}

static void describe_entry(const TcMapEntry *entry, TcJson *json)
{
    tc_json_set_text(json, "tfm", entry->tfm);
    tc_json_set_text(json, "ps_name", entry->ps_name);
    tc_json_set_text(json, "font_file", entry->font_file);
    tc_json_set_text(json, "embedding", embedding_keys[entry->embedding]);
    tc_json_set_text(json, "encoding", entry->encoding);
    tc_json_set_number(json, "slant", entry->slant / 1000.0);
    tc_json_set_number(json, "extend", entry->extend / 1000.0);
    tc_json_set_number(json, "line", tc_span_line(entry->span));
}

void tc_cli_show_map(TcCli *cli, const TcModel *model, TcDiagnostics *findings)
{
    const GPtrArray *entries = model->map->entries;
    TcJson *fonts = cli->json ? tc_json_set_array(cli->json, "fonts") : NULL;
    if (!fonts)
        tc_cli_print_line(ngettext("%u font", "%u fonts", entries->len), entries->len);
    for (guint index = 0; index < entries->len; index++) {
        if (fonts)
            describe_entry(entries->pdata[index], tc_json_add_object(fonts));
        else
            print_entry(entries->pdata[index]);
    }
    tc_map_check(model->map, cli->options.lookup, findings);
}
