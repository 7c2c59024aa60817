/* The explain command. */
#include "trail.h"

#include "explain/explain.h"

#include <glib/gi18n.h>

enum { MAX_PRINTED_PLACES = 5 };

static const TcLogPlace *place_of(const TcLogEntry *entry, guint index)
{
    return &g_array_index(entry->places, TcLogPlace, index);
}

static void print_places(const TcLogEntry *entry)
{
    g_autoptr(GString) places = g_string_new(NULL);
    for (guint index = 0; index < MIN(entry->places->len, MAX_PRINTED_PLACES); index++) {
        g_autofree char *place = tc_log_place_describe(place_of(entry, index));
        if (place)
            g_string_append_printf(places, "%s%s", places->len ? "; " : "", place);
    }
    if (entry->places->len > MAX_PRINTED_PLACES)
        g_string_append(places, "; …");
    g_autofree char *times =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u time", "%u times", entry->count), entry->count);
    if (places->len > 0 && entry->count > 1)
        tc_cli_print_line(_("  %s, in %s"), times, places->str);
    else if (places->len > 0)
        tc_cli_print_line(_("  In %s"), places->str);
    else if (entry->count > 1)
        tc_cli_print_line("  %s", times);
}

/* Most logs have many notes, so these take one line each unless --trace asks for more. */
static void print_explanation(const TcCli *cli, const TcExplanation *explanation)
{
    const TcLogEntry *entry = explanation->entry;
    const TcSpan span = place_of(entry, 0)->span;
    tc_cli_print_line("%s:%u: %s: %s", span.source->name, tc_span_line(span),
                      tc_log_level_keyword(entry->level), explanation->title);
    if (entry->level == TC_LOG_NOTE && !cli->trace)
        return;
    print_places(entry);
    tc_cli_show_trail(explanation->trail, NULL);
    tc_cli_print_line(_("  What to do: %s"), explanation->advice);
    g_auto(GStrv) lines = g_strsplit(explanation->snippet ? explanation->snippet : "", "\n", -1);
    if (*lines)
        tc_cli_print_line(_("  For the preamble:"));
    for (char **line = lines; *line; line++)
        tc_cli_print_line("    %s", *line);
    tc_cli_print_line("%s", "");
}

static void set_line(TcJson *object, const char *key, guint line)
{
    tc_json_set_slot(object, key, line > 0 ? (int)line : -1);
}

static void describe_explanation(const TcExplanation *explanation, TcJson *json)
{
    const TcLogEntry *entry = explanation->entry;
    tc_json_set_text(json, "severity", tc_log_level_keyword(entry->level));
    tc_json_set_text(json, "code", tc_log_kind_keyword(entry->kind));
    tc_json_set_text(json, "title", explanation->title);
    tc_json_set_text(json, "message", entry->text);
    tc_json_set_text(json, "font", explanation->font);
    tc_json_set_number(json, "count", entry->count);
    TcJson *places = tc_json_set_array(json, "places");
    for (guint index = 0; index < entry->places->len; index++) {
        const TcLogPlace *place = place_of(entry, index);
        TcJson *object = tc_json_add_object(places);
        set_line(object, "log_line", tc_span_line(place->span));
        tc_json_set_text(object, "file", place->file);
        set_line(object, "line", place->later ? 0 : place->line);
        set_line(object, "from_line", place->later ? place->line : 0);
    }
    tc_cli_show_trail(explanation->trail, tc_json_set_array(json, "steps"));
    tc_json_set_text(json, "advice", explanation->advice);
    TcJson *preamble = tc_json_set_array(json, "preamble");
    g_auto(GStrv) lines = g_strsplit(explanation->snippet ? explanation->snippet : "", "\n", -1);
    for (char **line = lines; *line; line++)
        tc_json_set_text(preamble, NULL, *line);
}

TcExit tc_cli_explain(TcCli *cli, char **words)
{
    if (!words[0] || words[1])
        return tc_cli_fail(cli, "usage", _("explain takes one log file"));
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_source_load(words[0], &error);
    if (!source)
        return tc_cli_fail_io(cli, error);
    g_autoptr(TcGlyphList) glyph_list = tc_glyph_list_new(tc_lookup_installation(cli->options.lookup));
    g_autoptr(TcLogReport) report = tc_explain_log(source, glyph_list, &cli->options);
    const guint *counts = report->log->counts;
    const gboolean unreadable = tc_diagnostics_count(report->diagnostics, TC_ERROR) > 0;

    if (cli->json) {
        tc_json_set_text(cli->json, "engine", report->log->engine);
        tc_json_set_boolean(cli->json, "finished", report->log->finished);
    }
    TcJson *messages = cli->json ? tc_json_set_array(cli->json, "messages") : NULL;
    for (guint index = 0; index < report->explanations->len; index++) {
        const TcExplanation *explanation = g_ptr_array_index(report->explanations, index);
        if (messages)
            describe_explanation(explanation, tc_json_add_object(messages));
        else
            print_explanation(cli, explanation);
    }
    if (!messages && !unreadable) {
        g_autofree char *summary = tc_log_summarize(report->log);
        tc_cli_print_line("%s", summary);
    }
    tc_cli_report(cli, report->diagnostics);
    return counts[TC_LOG_ERROR] > 0 || unreadable ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE;
}
