/* The diff command. */
#include "cli.h"

#include "compare/compare.h"

#include <glib/gi18n.h>
#include <math.h>

enum { SUBJECT_COLUMN = 24 };

/* A side that has been found, but not yet read. */
typedef struct {
    TcKind kind;
    TcFontRequest *request;
    TcSource *source;
} Operand;

static void operand_clear(Operand *operand)
{
    g_clear_pointer(&operand->request, tc_font_request_free);
    g_clear_pointer(&operand->source, tc_source_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Operand, operand_clear)

static gboolean find_operand(TcCli *cli, const char *word, Operand *operand)
{
    g_autoptr(GError) error = NULL;
    operand->kind = tc_kind_from_name(word);
    if (operand->kind == TC_KIND_UNKNOWN && !g_file_test(word, G_FILE_TEST_EXISTS))
        operand->request = tc_font_request_parse(word, NULL, NULL);
    if (operand->request)
        return TRUE;
    if (!tc_kind_is_comparable(operand->kind)) {
        tc_cli_fail(
            cli, "usage",
            _("%s is no .etx, .enc, .def, .tfm, .vf, .pl, .vpl or .afm file, and no font such as T1/ptm/m/n"),
            word);
        return FALSE;
    }
    operand->source = tc_lookup_load(cli->options.lookup, word, NULL, &error);
    if (!operand->source)
        tc_cli_fail_io(cli, error);
    return operand->source != NULL;
}

static TcSide *read_side(const TcCli *cli, const Operand *operand, TcGlyphList *glyph_list)
{
    return operand->request ? tc_side_new_for_font(operand->request, glyph_list, &cli->options)
                            : tc_side_new_for_file(operand->kind, operand->source, glyph_list, &cli->options);
}

static const char *change_of(const TcDifference *difference)
{
    return !difference->values[0].text ? "added" : !difference->values[1].text ? "removed" : "changed";
}

static void print_difference(const TcDifference *difference)
{
    const TcSideValue *values = difference->values;
    g_autoptr(GString) line = g_string_new(!values[0].text ? "  + " : !values[1].text ? "  - " : "  ~ ");
    g_string_append_printf(line, "%s %s", difference->subject,
                           difference->property ? difference->property : "");
    for (glong width = g_utf8_validate(line->str, -1, NULL) ? g_utf8_strlen(line->str, -1) : (glong)line->len;
         width < SUBJECT_COLUMN; width++)
        g_string_append_c(line, ' ');
    g_string_append_printf(line, " %s%s%s", values[0].text ? values[0].text : "",
                           values[0].text && values[1].text ? " → " : "",
                           values[1].text ? values[1].text : "");
    if (difference->remark)
        g_string_append_printf(line, " (%s)", difference->remark);
    tc_cli_print_line("%s", line->str);
}

static char *describe_left_out(TcTopic topic, guint count)
{
    if (topic == TC_TOPIC_KERNS)
        return g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE, "%u kern of a glyph that only one font has is not compared",
                        "%u kerns of glyphs that only one font has are not compared", count),
            count);
    if (topic == TC_TOPIC_PACKETS)
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE,
                                           "%u packet that cannot be followed is not compared",
                                           "%u packets that cannot be followed are not compared", count),
                               count);
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%u slot whose character one side does not tell is not compared",
                    "%u slots whose characters one side does not tell are not compared", count),
        count);
}

static void print_comparison(const TcComparison *comparison)
{
    tc_cli_print_line("- %s", comparison->sides[0]->title);
    tc_cli_print_line("+ %s", comparison->sides[1]->title);
    guint next = 0;
    for (TcTopic topic = 0; topic < TC_TOPICS; topic++) {
        const guint count = comparison->counts[topic];
        if (count > 0)
            tc_cli_print_line(g_dngettext(GETTEXT_PACKAGE, "%s: %u difference", "%s: %u differences", count),
                              tc_topic_title(topic), count);
        else if (comparison->compared[topic])
            tc_cli_print_line(_("%s: the same"), tc_topic_title(topic));
        for (const guint end = next + count; next < end; next++)
            print_difference(&g_array_index(comparison->differences, TcDifference, next));
        if (comparison->left_out[topic] > 0) {
            g_autofree char *note = describe_left_out(topic, comparison->left_out[topic]);
            tc_cli_print_line("    %s", note);
        }
    }
}

static void describe_value(const TcDifference *difference, int side, TcJson *json)
{
    const char *key = side == 0 ? "first" : "second";
    const TcSideValue *value = &difference->values[side];
    if (!value->text) {
        tc_json_set_null(json, key);
        return;
    }
    TcJson *object = tc_json_set_object(json, key);
    if (value->is_number)
        tc_json_set_number(object, "value", round(value->number * 10000) / 10000);
    else
        tc_json_set_text(object, "value", value->text);
    const gboolean is_pair = difference->topic == TC_TOPIC_KERNS || difference->topic == TC_TOPIC_LIGATURES;
    tc_json_set_slot(object, is_pair ? "left" : "slot", value->slots[0]);
    if (is_pair)
        tc_json_set_slot(object, "right", value->slots[1]);
    tc_json_set_place(object, value->span);
}

static void describe_comparison(const TcComparison *comparison, TcJson *json)
{
    tc_json_set_text(json, "first", comparison->sides[0]->title);
    tc_json_set_text(json, "second", comparison->sides[1]->title);
    tc_json_set_boolean(json, "same", comparison->differences->len == 0);
    TcJson *left_out = tc_json_set_object(json, "not_compared");
    TcJson *lists[TC_TOPICS] = {NULL};
    for (TcTopic topic = 0; topic < TC_TOPICS; topic++) {
        if (comparison->compared[topic])
            lists[topic] = tc_json_set_array(json, tc_topic_keyword(topic));
        else
            tc_json_set_null(json, tc_topic_keyword(topic));
        if (comparison->left_out[topic] > 0)
            tc_json_set_number(left_out, tc_topic_keyword(topic), comparison->left_out[topic]);
    }
    for (guint index = 0; index < comparison->differences->len; index++) {
        const TcDifference *difference = &g_array_index(comparison->differences, TcDifference, index);
        TcJson *object = tc_json_add_object(lists[difference->topic]);
        tc_json_set_text(object, "change", change_of(difference));
        tc_json_set_text(object, "subject", difference->subject);
        tc_json_set_text(object, "property", difference->property);
        describe_value(difference, 0, object);
        describe_value(difference, 1, object);
        tc_json_set_text(object, "remark", difference->remark);
    }
}

TcExit tc_cli_diff(TcCli *cli, char **words)
{
    if (g_strv_length(words) != 2)
        return tc_cli_fail(cli, "usage", _("diff takes two encodings or two fonts"));
    char *end = NULL;
    const double tolerance = cli->tolerance ? g_ascii_strtod(cli->tolerance, &end) : 0;
    if (end && (*end || end == cli->tolerance || !isfinite(tolerance) || tolerance < 0))
        return tc_cli_fail(cli, "usage", _("\"%s\" is no tolerance; write thousandths of an em, such as 0.5"),
                           cli->tolerance);
    g_auto(Operand) left = {0};
    g_auto(Operand) right = {0};
    if (!find_operand(cli, words[0], &left) || !find_operand(cli, words[1], &right))
        return TC_EXIT_FAILED;

    g_autoptr(TcGlyphList) glyph_list = tc_glyph_list_new(tc_lookup_installation(cli->options.lookup));
    g_autoptr(TcSide) first = read_side(cli, &left, glyph_list);
    /* A second runaway would double the wait, and nothing can be compared anyway. */
    if (!first->usable && tc_diagnostics_find(first->diagnostics, "limit")) {
        tc_cli_report(cli, first->diagnostics);
        return TC_EXIT_BAD_INPUT;
    }
    g_autoptr(TcSide) second = read_side(cli, &right, glyph_list);
    g_autoptr(TcComparison) comparison =
        first->usable && second->usable ? tc_compare(first, second, tolerance) : NULL;
    if (comparison && cli->json)
        describe_comparison(comparison, cli->json);
    else if (comparison)
        print_comparison(comparison);
    tc_cli_report(cli, first->diagnostics);
    tc_cli_report(cli, second->diagnostics);
    return tc_diagnostics_count(first->diagnostics, TC_ERROR) +
                       tc_diagnostics_count(second->diagnostics, TC_ERROR) >
                   0
               ? TC_EXIT_BAD_INPUT
               : TC_EXIT_DONE;
}
