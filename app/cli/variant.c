/* The command that follows relenc's search for a variable command. */
#include "search-path.h"
#include "trail.h"

#include "edit/latex/relaxed.h"
#include "layout/typesetter.h"

#include <glib/gi18n.h>

static char *describe_place(TcSpan span)
{
    return span.source ? tc_span_describe(span) : g_strdup("");
}

static void print_path(const TcFontVariants *font)
{
    const TcSearchPath *path = font->path;
    if (!path) {
        tc_cli_print_line(_("Neither %s nor the family %s has a search path"), font->font.encoding,
                          font->font.family);
        return;
    }
    g_autofree char *place = describe_place(path->call.origin.site);
    if (path->family)
        tc_cli_print_line(_("Search path of the family %s/%s, %s"), path->encoding, path->family, place);
    else
        tc_cli_print_line(_("Search path of the encoding %s, %s"), path->encoding, place);
    for (guint index = 0; index < path->block_count; index++)
        tc_cli_print_line("%3u %-20s %s", index + 1, font->prefixes[index], path->blocks[index].meaning);
}

static void describe_path(const TcFontVariants *font, TcJson *json)
{
    if (!font->path) {
        tc_json_set_null(json, "path");
        return;
    }
    tc_cli_describe_path(font->path, (const char *const *)font->prefixes, tc_json_set_object(json, "path"));
}

static void describe_search(const TcVariantSearch *search, TcJson *json)
{
    TcJson *steps = tc_json_set_array(json, "steps");
    for (guint index = 0; index < search->probes->len; index++) {
        const TcVariantProbe *probe = &g_array_index(search->probes, TcVariantProbe, index);
        TcJson *step = tc_json_add_object(steps);
        tc_json_set_text(step, "name", probe->name);
        tc_json_set_boolean(step, "defined", probe->defined);
        tc_json_set_number(step, "block", probe->block + 1);
        tc_json_set_boolean(step, "resumed", probe->resumed);
        tc_json_set_place(step, probe->site);
    }
    TcJson *result = tc_json_set_object(json, "result");
    tc_json_set_text(result, "type", tc_variant_outcome_keyword(search->outcome));
    if (search->slot >= 0)
        tc_json_set_slot(result, "slot", search->slot);
    tc_json_set_text(result, "summary", search->summary);
    tc_json_set_place(result, search->site);
}

static void print_search(const TcVariantSearch *search, const TcFontVariants *font, const char *usage)
{
    if (search->probes->len > 0)
        print_path(font);
    tc_cli_print_line(search->probes->len > 0 ? _("Search for %s") : _("No search is made for %s"), usage);
    tc_cli_show_trail(search->trail, NULL);
    if (search->again && search->probes->len > 0) {
        tc_cli_print_line(_("Its second use, under DefineFirst"));
        tc_cli_show_trail(search->again->trail, NULL);
    }
    tc_cli_print_line(_("Result: %s"), search->summary);
}

static TcExit report(TcCli *cli, const TcDiagnostics *diagnostics)
{
    tc_cli_report(cli, diagnostics);
    return tc_diagnostics_count(diagnostics, TC_ERROR) ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE;
}

/* The backslash may be left out, and the argument may stand in the same word, in braces or after a space. */
static TcExit follow(TcCli *cli, TcTypesetter *typesetter, const TcFontRequest *request,
                     const TcFontVariants *font, char **words)
{
    g_autofree char *command = g_strconcat(words[0][0] == '\\' && words[0][1] ? "" : "\\", words[0], NULL);
    char *end = words[1] ? NULL : strpbrk(command + 2, "{ ");
    const char *rest = end ? end + strspn(end, "{ ") : NULL;
    g_autofree char *argument = rest ? g_strndup(rest, strcspn(rest, "}")) : g_strdup(words[1]);
    if (end)
        *end = '\0';
    g_autofree char *usage = tc_spell_use(command, argument);
    g_autoptr(TcVariantSearch) search = tc_typesetter_search(typesetter, request, command, argument);
    if (!cli->json) {
        print_search(search, font, usage);
    } else {
        describe_search(search, cli->json);
        if (search->again)
            describe_search(search->again, tc_json_set_object(cli->json, "again"));
    }
    return report(cli, search->diagnostics);
}

static TcExit list_all(TcCli *cli, TcTypesetter *typesetter, const TcFontRequest *request,
                       const TcFontVariants *font)
{
    TcJson *json = cli->json ? tc_json_set_array(cli->json, "commands") : NULL;
    if (!json) {
        print_path(font);
        tc_cli_print_line(ngettext("%u variable command or composition",
                                   "%u variable commands and compositions", font->uses->len),
                          font->uses->len);
    }
    for (guint index = 0; index < font->uses->len; index++) {
        const TcVariableUse *use = &g_array_index(font->uses, TcVariableUse, index);
        g_autoptr(TcVariantSearch) search =
            tc_typesetter_search(typesetter, request, use->command, use->argument);
        g_autofree char *place = describe_place(search->site);
        if (!json) {
            tc_cli_print_line("  %c %-20s %-18s %s", search->outcome == TC_OUTCOME_ERROR ? '!' : ' ',
                              use->usage, place, search->summary);
            continue;
        }
        TcJson *object = tc_json_add_object(json);
        tc_json_set_text(object, "name", use->command);
        tc_json_set_text(object, "argument", use->argument);
        describe_search(search, object);
    }
    g_autoptr(TcFontChain) chain = tc_typesetter_resolve(typesetter, request);
    return report(cli, chain->diagnostics);
}

TcExit tc_cli_variant(TcCli *cli, char **words)
{
    if (g_strv_length(words) > 2 || (words[0] && !words[0][0]))
        return tc_cli_fail(cli, "usage", _("variant takes one command, and perhaps its argument"));
    g_autoptr(TcFontRequest) request = tc_cli_read_font(cli, "variant");
    if (!request)
        return TC_EXIT_FAILED;

    g_autoptr(TcDiagnostics) of_fonts = tc_diagnostics_new();
    g_autoptr(TcFontSet) fonts = tc_font_set_new(cli->options.lookup, of_fonts);
    g_autoptr(TcTypesetter) typesetter = tc_typesetter_new(fonts, &cli->options);
    g_autoptr(TcFontVariants) font = tc_typesetter_variants(typesetter, request);
    if (cli->json)
        describe_path(font, cli->json);
    return words[0] ? follow(cli, typesetter, request, font, words)
                    : list_all(cli, typesetter, request, font);
}
