/* What show says about an encTeX table or a TCX file. */
#include "cli/show/show.h"

#include "base/text.h"
#include "enctex/notation.h"

#include <glib/gi18n.h>

static gboolean is_set(const TcByteTable *table, int number)
{
    return table->in_force[TC_XORD][number] || table->in_force[TC_XCHR][number] ||
           table->in_force[TC_XPRN][number];
}

/* Tables sweep whole ranges with removals, most of which find nothing. */
static gboolean is_listed(const TcRule *rule)
{
    return !tc_rule_removes(rule);
}

static void print_codes(const TcByteTable *table)
{
    gboolean headed = FALSE;
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        if (!is_set(table, number))
            continue;
        if (!headed)
            tc_cli_print_line("%s", _("Codes      xordcode  xchrcode  xprncode"));
        headed = TRUE;
        const TcSetting *setting = NULL;
        for (TcVector vector = TC_XORD; !setting; vector++)
            setting = table->in_force[vector][number];
        g_autofree char *place = tc_span_describe(setting->origin.span);
        const guint code = table->codes[TC_XORD][number];
        const guint byte = table->codes[TC_XCHR][number];
        tc_cli_print_line("  %3d \"%02X   %3u \"%02X   %3u \"%02X  %8d  %s", number, (guint)number, code,
                          code, byte, byte, table->codes[TC_XPRN][number], place);
    }
}

static const char *describe_force(const TcRule *rule)
{
    if (!tc_rule_reads(rule) && !tc_rule_writes(rule))
        return _("(not in force)");
    if (rule->input_successor)
        return _("(no longer read)");
    return rule->output_successor ? _("(no longer written)") : "";
}

static void print_rules(const TcByteTable *table)
{
    gboolean headed = FALSE;
    for (guint index = 0; index < table->rules->len; index++) {
        const TcRule *rule = g_ptr_array_index(table->rules, index);
        if (!is_listed(rule))
            continue;
        if (!headed)
            tc_cli_print_line("%s", _("Sequences"));
        headed = TRUE;
        g_autofree char *hex = tc_bytes_to_hex(rule->bytes, rule->length);
        g_autofree char *text = tc_bytes_to_text(rule->bytes, rule->length);
        g_autofree char *token = tc_table_token_spell(&rule->token);
        g_autofree char *form = tc_rule_spell_form(rule);
        g_autofree char *place = tc_span_describe(rule->origin.span);
        tc_cli_print_line("  %-12s %s  %-20s %-10s %s %s", hex, text ? text : " ", token, form, place,
                          describe_force(rule));
    }
}

static void print_table(const TcByteTable *table)
{
    print_codes(table);
    print_rules(table);
    for (int which = 0; which < TC_SWITCH_COUNT; which++) {
        const TcSetting *setting = table->in_force[TC_SWITCHES][which];
        g_autofree char *place = setting ? tc_span_describe(setting->origin.span) : NULL;
        if (setting)
            tc_cli_print_line("\\%s=%d  %s", tc_setting_primitive(TC_SWITCHES, which), table->switches[which],
                              place);
    }
    g_auto(GStrv) messages = g_strsplit(table->messages->str, "\n", -1);
    for (char **message = messages; *message; message++)
        if (**message)
            tc_cli_print_line(_("Message: %s"), *message);
}

static void describe_value(const TcByteTable *table, TcVector vector, int index, TcJson *json)
{
    const TcSetting *setting = table->in_force[vector][index];
    tc_json_set_number(json, "value", tc_byte_table_value(table, vector, index));
    tc_json_set_place(json, setting ? setting->origin.span : (TcSpan){0});
}

static void describe_rule(const TcRule *rule, TcJson *json)
{
    TcJson *token = tc_json_set_object(json, "token");
    if (rule->token.name)
        tc_json_set_text(token, "cs", rule->token.name);
    else
        tc_json_set_number(token, "char", rule->token.code);
    if (rule->token.active)
        tc_json_set_boolean(token, "active", TRUE);
    TcJson *bytes = tc_json_set_array(json, "bytes");
    for (guint at = 0; at < rule->length; at++)
        tc_json_set_number(bytes, NULL, rule->bytes[at]);
    tc_json_set_text(json, "form", tc_rule_form_keyword(rule->form));
    if (rule->form == TC_RULE_INSERT)
        tc_json_set_number(json, "kept", rule->kept);
    tc_json_set_boolean(json, "reads", tc_rule_reads(rule));
    tc_json_set_boolean(json, "writes", tc_rule_writes(rule));
    tc_json_set_place(json, rule->origin.span);
}

static void describe_table(const TcByteTable *table, TcJson *json)
{
    for (TcVector vector = TC_XORD; vector < TC_SWITCHES; vector++) {
        TcJson *codes = tc_json_set_array(json, tc_setting_primitive(vector, 0));
        for (int number = 0; number < TC_SLOT_COUNT; number++) {
            if (!table->in_force[vector][number])
                continue;
            TcJson *item = tc_json_add_object(codes);
            tc_json_set_number(item, "index", number);
            describe_value(table, vector, number, item);
        }
    }
    TcJson *sequences = tc_json_set_array(json, "sequences");
    for (guint index = 0; index < table->rules->len; index++)
        if (is_listed(g_ptr_array_index(table->rules, index)))
            describe_rule(g_ptr_array_index(table->rules, index), tc_json_add_object(sequences));
    TcJson *switches = tc_json_set_object(json, "switches");
    for (int which = 0; which < TC_SWITCH_COUNT; which++)
        describe_value(table, TC_SWITCHES, which,
                       tc_json_set_object(switches, tc_setting_primitive(TC_SWITCHES, which)));
    TcJson *messages = tc_json_set_array(json, "messages");
    g_auto(GStrv) lines = g_strsplit(table->messages->str, "\n", -1);
    for (char **line = lines; *line; line++)
        if (**line)
            tc_json_set_text(messages, NULL, *line);
}

void tc_cli_show_table(TcCli *cli, const TcModel *model, TcDiagnostics *findings)
{
    if (cli->json)
        describe_table(model->table, cli->json);
    else
        print_table(model->table);
}
