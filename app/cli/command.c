/* The command that lists and explains text and math commands. */
#include "trail.h"

#include "layout/typesetter.h"

#include <glib/gi18n.h>

static const struct {
    const char *keyword, *title;
} reaches[] = {
    [TC_REACH_OWN] = {"own", N_("Declared by the encoding")},
    [TC_REACH_DEFAULT] = {"default", N_("Through a default")},
    [TC_REACH_UNAVAILABLE] = {"unavailable", N_("Unavailable")},
    [TC_REACH_MATH] = {"math", N_("In formulas")},
};

/* The backslash may be left out, as may the braces of a command that takes an argument. */
static gboolean matches(const TcCommandEntry *entry, const char *word)
{
    char character[8] = "";
    g_unichar_to_utf8(entry->character, character);
    const char *name = word + (word[0] == '\\' && word[1]);
    const char *usage = entry->usage + 1;
    return (entry->character && g_str_equal(word, character) && (guchar)word[0] >= 0x80) ||
           (g_str_has_prefix(usage, name) &&
            (!usage[strlen(name)] || g_str_equal(usage + strlen(name), "{}")));
}

/* NULL without --json. */
static TcJson *show_entry(const TcCommandEntry *entry, TcJson *json)
{
    char character[8] = "";
    g_unichar_to_utf8(entry->character, character);
    if (!json) {
        tc_cli_print_line("  %-28s %s %s", entry->usage,
                          g_unichar_isgraph(entry->character) ? character : " ", entry->summary);
        return NULL;
    }
    TcJson *object = tc_json_add_object(json);
    tc_json_set_text(object, "usage", entry->usage);
    tc_json_set_text(object, "sample", entry->sample);
    tc_json_set_text(object, "reach", reaches[entry->reach].keyword);
    tc_json_set_slot(object, "slot", entry->slot);
    tc_json_set_text(object, "character", entry->character ? character : NULL);
    tc_json_set_text(object, "summary", entry->summary);
    tc_json_set_place(object, entry->site);
    return object;
}

/* `word` is NULL for all. Gives how many were shown. */
static guint show_entries(TcCli *cli, TcTypesetter *typesetter, const TcFontRequest *request,
                          const char *word)
{
    const GArray *entries = tc_typesetter_commands(typesetter, request);
    TcJson *json = cli->json ? tc_json_set_array(cli->json, "commands") : NULL;
    const TcCommandEntry *previous = NULL;
    guint count = 0;
    for (guint index = 0; index < entries->len; index++) {
        const TcCommandEntry *entry = &g_array_index(entries, TcCommandEntry, index);
        if (word && !matches(entry, word))
            continue;
        if (!json && (!previous || previous->reach != entry->reach))
            tc_cli_print_line("%s", _(reaches[entry->reach].title));
        TcJson *object = show_entry(entry, json);
        if (word || cli->trace) {
            g_autoptr(TcTrail) trail = tc_trail_new();
            tc_typesetter_trace_command(typesetter, request, entry, trail);
            tc_cli_show_trail(trail, object ? tc_json_set_array(object, "steps") : NULL);
        }
        previous = entry;
        count++;
    }
    return count;
}

TcExit tc_cli_command(TcCli *cli, char **words)
{
    if (words[0] && words[1])
        return tc_cli_fail(cli, "usage", _("command explains one command, or lists them all"));
    g_autoptr(TcFontRequest) request = tc_cli_read_font(cli, "command");
    if (!request)
        return TC_EXIT_FAILED;

    g_autoptr(TcDiagnostics) of_fonts = tc_diagnostics_new();
    g_autoptr(TcFontSet) fonts = tc_font_set_new(cli->options.lookup, of_fonts);
    g_autoptr(TcTypesetter) typesetter = tc_typesetter_new(fonts, &cli->options);
    g_autoptr(TcFontChain) chain = tc_typesetter_resolve(typesetter, request);
    if (show_entries(cli, typesetter, request, words[0]) == 0 && words[0]) {
        g_autoptr(TcSource) word = tc_source_new_from_text(words[0], words[0]);
        tc_diagnostics_add(
            chain->diagnostics, TC_ERROR, "unknown-command", (TcSpan){word, 0, 0},
            _("no text or math command is declared under this name; typeset --trace follows any other text"));
    }
    tc_cli_report(cli, chain->diagnostics);
    return tc_diagnostics_count(chain->diagnostics, TC_ERROR) ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE;
}
