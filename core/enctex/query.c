#include "enctex/query.h"

#include "enctex/notation.h"

enum { AS_TEXT, AS_HEX, AS_UNICODE, READINGS };

struct TcRuleQuery {
    char *text;
    int code;
    GByteArray *readings[READINGS]; /* NULL where the text is no such thing */
};

static GByteArray *parse_unicode(const char *text)
{
    guint64 character = 0;
    char bytes[8];
    if (g_ascii_strncasecmp(text, "U+", 2) != 0 ||
        !g_ascii_string_to_unsigned(text + 2, 16, 0, 0x10FFFF, &character, NULL))
        return NULL;
    const int length = g_unichar_to_utf8((gunichar)character, bytes);
    return g_byte_array_append(g_byte_array_new(), (const guchar *)bytes, (guint)length);
}

TcRuleQuery *tc_rule_query_new(const char *text, int code)
{
    TcRuleQuery *query = g_new(TcRuleQuery, 1);
    *query = (TcRuleQuery){
        g_strdup(text), code, {tc_bytes_parse(text), tc_bytes_from_hex(text), parse_unicode(text)}};
    return query;
}

void tc_rule_query_free(TcRuleQuery *query)
{
    for (int reading = 0; reading < READINGS; reading++)
        g_clear_pointer(&query->readings[reading], g_byte_array_unref);
    g_free(query->text);
    g_free(query);
}

static TcRuleFit test_bytes(const GByteArray *bytes, const TcRule *rule)
{
    if (!bytes || bytes->len == 0 || bytes->len > rule->length ||
        memcmp(bytes->data, rule->bytes, bytes->len) != 0)
        return TC_RULE_MISSES;
    return bytes->len == rule->length ? TC_RULE_IS_MEANT : TC_RULE_FITS;
}

static TcRuleFit test_token(const TcRuleQuery *query, const TcTableToken *token)
{
    if (!token->name)
        return token->code == query->code ? TC_RULE_IS_MEANT : TC_RULE_MISSES;
    if (g_str_equal(token->name + (query->text[0] != '\\'), query->text))
        return TC_RULE_IS_MEANT;
    return strcasestr(token->name, query->text) ? TC_RULE_FITS : TC_RULE_MISSES;
}

TcRuleFit tc_rule_query_test(const TcRuleQuery *query, const TcRule *rule)
{
    if (!*query->text)
        return TC_RULE_FITS;
    TcRuleFit best = test_token(query, &rule->token);
    for (int reading = 0; reading < READINGS; reading++) {
        const TcRuleFit fit = test_bytes(query->readings[reading], rule);
        best = MAX(best, fit);
    }
    return best;
}

int tc_rule_compare_tokens(const TcRule *left, const TcRule *right)
{
    const int by_name = g_strcmp0(left->token.name, right->token.name);
    return by_name ? by_name : left->token.code - right->token.code;
}

int tc_rule_compare_bytes(const TcRule *left, const TcRule *right)
{
    const int by_start = memcmp(left->bytes, right->bytes, MIN(left->length, right->length));
    return by_start ? by_start : (int)left->length - (int)right->length;
}

void tc_byte_table_count_starts(const TcByteTable *table, guint counts[TC_SLOT_COUNT])
{
    memset(counts, 0, TC_SLOT_COUNT * sizeof *counts);
    for (guint index = 0; index < table->rules->len; index++) {
        const TcRule *rule = g_ptr_array_index(table->rules, index);
        if (tc_rule_reads(rule) && rule->length > 1)
            counts[rule->bytes[0]]++;
    }
}

static TcSpan line_of(TcSpan place)
{
    return (TcSpan){place.source, tc_source_line_start(place.source, place.start),
                    tc_source_line_end(place.source, place.start)};
}

/* Whether a statement is a better answer than the one that `found` tells of. */
static gboolean is_nearer(const TcTableOrigin *origin, TcSpan line, guint offset, gboolean found)
{
    const TcSpan span = origin->span;
    return span.source == line.source && span.start >= line.start && span.start <= line.end &&
           (!found || span.start <= offset);
}

const TcRule *tc_byte_table_rule_at(const TcByteTable *table, TcSpan place)
{
    const TcSpan line = line_of(place);
    const TcRule *found = NULL;
    for (guint index = 0; index < table->rules->len; index++) {
        const TcRule *rule = g_ptr_array_index(table->rules, index);
        if (is_nearer(&rule->origin, line, place.start, found != NULL))
            found = rule;
    }
    return found;
}

const TcSetting *tc_byte_table_setting_at(const TcByteTable *table, TcVector vector, TcSpan place)
{
    const TcSpan line = line_of(place);
    const TcSetting *found = NULL;
    for (guint index = 0; index < table->settings->len; index++) {
        const TcSetting *setting = g_ptr_array_index(table->settings, index);
        if (setting->vector == vector && is_nearer(&setting->origin, line, place.start, found != NULL))
            found = setting;
    }
    return found;
}
