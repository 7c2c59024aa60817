#include "enctex/check.h"

#include "enctex/notation.h"
#include "enctex/write.h"

#include <glib/gi18n-lib.h>

static gboolean is_plain_caret_form(const TcByteTable *table, const GByteArray *text, guchar code)
{
    const TcCaretForm form = tc_caret_form(code);
    return text->len == strlen(form.text) && memcmp(text->data, form.text, text->len) == 0 &&
           !tc_byte_table_match(table, text->data, text->len);
}

/* What TeX makes of `text` in the middle of a line, for people; NULL if that is just `token`. */
static char *describe_misreading(const TcByteTable *table, const GByteArray *text, const TcTableToken *token)
{
    const TcRule *rule = tc_byte_table_match(table, text->data, text->len);
    const TcTableToken first = rule ? rule->token : (TcTableToken){.code = text->data[0]};
    const guint taken = !rule ? 1 : rule->form == TC_RULE_INSERT ? 0 : rule->length;
    if (taken == text->len && tc_table_token_equal(&first, token))
        return NULL;
    if (!token->name && is_plain_caret_form(table, text, token->code))
        return NULL;
    g_autofree char *name = tc_table_token_describe(&first);
    const guint rest = text->len - taken;
    if (rest == 0)
        return g_steal_pointer(&name);
    return g_strdup_printf(ngettext("%s and %u more byte", "%s and %u more bytes", rest), name, rest);
}

static gboolean holds_line_end(const GByteArray *bytes)
{
    return memchr(bytes->data, '\n', bytes->len) || memchr(bytes->data, '\r', bytes->len);
}

char *tc_byte_table_token_trip(const TcByteTable *table, const TcTableToken *token)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    const TcRule *rule = tc_byte_table_write(table, token, TC_WRITE_COMMANDS, bytes);
    /* A command without a sequence is written by name, and a line end is meant to be one. */
    if ((token->name && !rule) || holds_line_end(bytes))
        return NULL;

    g_autofree char *hex = tc_bytes_describe(bytes->data, bytes->len);
    for (guint at = 0; at < bytes->len; at++)
        bytes->data[at] = table->codes[TC_XORD][bytes->data[at]];
    g_autofree char *misreading = describe_misreading(table, bytes, token);
    g_autofree char *name = tc_table_token_describe(token);
    return misreading
               ? g_strdup_printf(_("%s is written as %s, which is read back as %s"), name, hex, misreading)
               : NULL;
}

char *tc_byte_table_byte_trip(const TcByteTable *table, guchar byte)
{
    const guchar code = table->codes[TC_XORD][byte];
    if (code == byte || tc_byte_table_input(table, &code, 1))
        return NULL;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    const TcRule *rule =
        tc_byte_table_write(table, &(TcTableToken){.code = code}, TC_WRITE_CHARACTERS, bytes);
    if (bytes->len == 1 && bytes->data[0] == byte)
        return NULL;
    g_autofree char *written = rule || tc_byte_table_prints(table, code)
                                   ? tc_bytes_describe(bytes->data, bytes->len)
                                   : g_strdup(tc_caret_form(code).text);
    return g_strdup_printf(_("byte \"%02X is read as code %d, which is written as %s"), byte, code, written);
}

static void report_trip(TcDiagnostics *diagnostics, const TcTableOrigin *origin, const char *failure)
{
    if (failure && origin)
        tc_diagnostics_add(diagnostics, TC_WARNING, "round-trip", origin->span, "%s", failure);
}

/* The statement that has most to do with how a code without a sequence comes back. */
static const TcTableOrigin *blame(const TcByteTable *table, guchar code)
{
    const guchar byte = table->codes[TC_XCHR][code];
    const guchar read = table->codes[TC_XORD][byte];
    const TcSetting *const suspects[] = {
        byte != code ? table->in_force[TC_XCHR][code] : NULL,
        read != code ? table->in_force[TC_XORD][byte] : NULL,
        table->in_force[TC_XPRN][code],
    };
    for (gsize index = 0; index < G_N_ELEMENTS(suspects); index++)
        if (suspects[index])
            return &suspects[index]->origin;
    const TcRule *rule = tc_byte_table_input(table, &read, 1);
    return rule ? &rule->origin : NULL;
}

static void check_codes(const TcByteTable *table, TcDiagnostics *diagnostics)
{
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcTableToken token = {.code = (guchar)number};
        g_autofree char *of_code =
            tc_byte_table_output(table, &token) ? NULL : tc_byte_table_token_trip(table, &token);
        g_autofree char *of_byte = tc_byte_table_byte_trip(table, token.code);
        report_trip(diagnostics, blame(table, token.code), of_code);
        if (of_byte)
            report_trip(diagnostics, &table->in_force[TC_XORD][number]->origin, of_byte);
    }
}

/* A table may well undo the initial values, or those of the table that it is read after. */
static void check_setting(const TcSetting *setting, TcDiagnostics *diagnostics)
{
    const TcSetting *old = setting->replaces;
    if (!old || setting->vector == TC_XPRN || old->value == setting->value || old->value == old->index ||
        old->origin.span.source != setting->origin.span.source)
        return;
    g_autofree char *place = tc_span_describe(old->origin.span);
    if (setting->vector == TC_XORD)
        tc_diagnostics_add(diagnostics, TC_WARNING, "replaced-code", setting->origin.span,
                           _("byte \"%02X is now read as code %d, and no longer as code %d (%s)"),
                           (guint)setting->index, setting->value, old->value, place);
    else
        tc_diagnostics_add(diagnostics, TC_WARNING, "replaced-code", setting->origin.span,
                           _("code %d is now written as \"%02X, and no longer as \"%02X (%s)"),
                           setting->index, (guint)setting->value, (guint)old->value, place);
}

static void check_input_successor(const TcRule *rule, TcDiagnostics *diagnostics)
{
    const TcRule *later = rule->input_successor;
    if (!later ||
        (tc_table_token_equal(&rule->token, &later->token) && !tc_rule_removes(later) &&
         (rule->form == TC_RULE_INSERT) == (later->form == TC_RULE_INSERT) && rule->kept == later->kept))
        return;
    g_autofree char *place = tc_span_describe(rule->origin.span);
    g_autofree char *hex = tc_bytes_describe(rule->bytes, rule->length);
    g_autofree char *old = tc_table_token_describe(&rule->token);
    g_autofree char *new = tc_table_token_describe(&later->token);
    if (tc_rule_removes(later))
        tc_diagnostics_add(diagnostics, TC_WARNING, "replaced-rule", later->origin.span,
                           _("this removes every input rule that starts with \"%02X, such as %s for %s (%s)"),
                           later->token.code, hex, old, place);
    else
        tc_diagnostics_add(diagnostics, TC_WARNING, "replaced-rule", later->origin.span,
                           _("this rule reads %s as %s, and replaces the one that gave %s (%s)"), hex, new,
                           old, place);
}

static void check_output_successor(const TcRule *rule, TcDiagnostics *diagnostics)
{
    const TcRule *later = rule->output_successor;
    if (!later || rule->length == 0 || later->length == 0 || tc_rule_same_bytes(rule, later))
        return;
    g_autofree char *place = tc_span_describe(rule->origin.span);
    g_autofree char *name = tc_table_token_describe(&rule->token);
    g_autofree char *old = tc_bytes_describe(rule->bytes, rule->length);
    g_autofree char *new = tc_bytes_describe(later->bytes, later->length);
    tc_diagnostics_add(diagnostics, TC_WARNING, "replaced-rule", later->origin.span,
                       _("this rule writes %s as %s, and replaces the one that gave %s (%s)"), name, new, old,
                       place);
}

/* Where a longer rule fails at the start of a line or past its end, encTeX does not fall back to the shorter
 * one, but keeps that rule's token and loses its place. */
static void check_fallback(const TcByteTable *table, const TcRule *rule, TcDiagnostics *diagnostics)
{
    guint before_end = rule->length - 1;
    while (before_end > 0 && rule->bytes[0] != TC_END_OF_LINE &&
           rule->bytes[before_end - 1] != TC_END_OF_LINE)
        before_end--;
    const TcRule *shorter = tc_byte_table_match(table, rule->bytes, before_end);
    if (!shorter)
        return;
    g_autofree char *place = tc_span_describe(shorter->origin.span);
    tc_diagnostics_add(
        diagnostics, TC_WARNING, "unsafe-overlap", rule->origin.span,
        _("this sequence holds a line end and extends a shorter one (%s); where only the shorter "
          "one matches, encTeX gives a wrong token or crashes"),
        place);
}

void tc_byte_table_check(const TcByteTable *table, TcDiagnostics *diagnostics)
{
    for (guint index = 0; index < table->settings->len; index++)
        check_setting(g_ptr_array_index(table->settings, index), diagnostics);
    for (guint index = 0; index < table->rules->len; index++) {
        const TcRule *rule = g_ptr_array_index(table->rules, index);
        /* The list is full, and the words for each further one would be made for nothing. */
        if (tc_diagnostics_count(diagnostics, TC_WARNING) > TC_MAX_DIAGNOSTICS)
            return;
        check_input_successor(rule, diagnostics);
        check_output_successor(rule, diagnostics);
        if (tc_rule_reads(rule))
            check_fallback(table, rule, diagnostics);
        g_autofree char *failure =
            tc_rule_writes(rule) ? tc_byte_table_token_trip(table, &rule->token) : NULL;
        report_trip(diagnostics, &rule->origin, failure);
    }
    check_codes(table, diagnostics);
}
