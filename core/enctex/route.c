#include "enctex/route.h"

#include "enctex/check.h"
#include "enctex/private.h"
#include "enctex/write.h"

static void follow_byte(const TcByteTable *table, TcRoute *route)
{
    route->rule = tc_byte_table_input(table, &route->code, 1);
    if (route->rule)
        route->token = route->rule->token;
    const gboolean stands_for_itself = table->in_force[TC_XORD][route->byte] &&
                                       tc_byte_table_prints(table, route->code) &&
                                       !tc_byte_table_output(table, &route->token);
    route->is_set = route->rule || route->code != route->byte || stands_for_itself;
    route->failure = tc_byte_table_byte_trip(table, route->byte);
    g_byte_array_append(route->read, &route->byte, 1);
    if (route->rule && route->rule->form == TC_RULE_INSERT)
        tc_byte_table_write(table, &(TcTableToken){.code = route->code}, TC_WRITE_COMMANDS, route->written);
    else
        tc_byte_table_write(table, &route->token, TC_WRITE_COMMANDS, route->written);
}

/* The byte that is written for the code comes first, and then any other that is read as it. */
static gboolean append_byte_for(const TcByteTable *table, guchar code, GByteArray *bytes)
{
    for (int turn = 0; turn < TC_SLOT_COUNT; turn++) {
        const guchar byte = (guchar)(table->codes[TC_XCHR][code] + turn);
        if (table->codes[TC_XORD][byte] == code)
            return g_byte_array_append(bytes, &byte, 1) != NULL;
    }
    return FALSE;
}

static void follow_code(const TcByteTable *table, TcRoute *route)
{
    route->rule = tc_byte_table_write(table, &route->token, TC_WRITE_COMMANDS, route->written);
    route->is_set = route->rule || route->code != route->byte ||
                    tc_byte_table_prints(table, route->code) != g_ascii_isprint(route->code);
    route->failure = tc_byte_table_token_trip(table, &route->token);

    const gboolean by_rule = route->rule && tc_rule_reads(route->rule);
    const guchar *codes = by_rule ? route->rule->bytes : &route->code;
    gboolean readable = by_rule || !tc_byte_table_input(table, codes, 1);
    for (guint at = 0; readable && at < (by_rule ? route->rule->length : 1); at++)
        readable = append_byte_for(table, codes[at], route->read);
    if (!readable)
        g_byte_array_set_size(route->read, 0);
}

TcRoute tc_route_find(const TcByteTable *table, TcVector start, guchar number)
{
    const guchar other = table->codes[start][number];
    const guchar code = start == TC_XORD ? other : number;
    TcRoute route = {.start = start,
                     .byte = start == TC_XORD ? number : other,
                     .code = code,
                     .token.code = code,
                     .read = g_byte_array_new(),
                     .written = g_byte_array_new()};
    (start == TC_XORD ? follow_byte : follow_code)(table, &route);
    route.runs_macro = route.is_set && !route.token.name &&
                       (route.token.active || tc_table_state(table)->active[route.token.code]);
    return route;
}

void tc_route_clear(TcRoute *route)
{
    g_byte_array_unref(route->read);
    g_byte_array_unref(route->written);
    g_free(route->failure);
}

gboolean tc_route_equal(const TcRoute *left, const TcRoute *right)
{
    if (left->start == TC_XORD)
        return tc_table_token_equal(&left->token, &right->token);
    return left->byte == right->byte && left->written->len == right->written->len &&
           memcmp(left->written->data, right->written->data, left->written->len) == 0;
}

TcSpan tc_route_origin(const TcByteTable *table, const TcRoute *route)
{
    const TcSetting *setting =
        table->in_force[route->start][route->start == TC_XORD ? route->byte : route->code];
    if (route->rule)
        return route->rule->origin.span;
    if (!setting && route->start == TC_XCHR)
        setting = table->in_force[TC_XPRN][route->code];
    return setting ? setting->origin.span : (TcSpan){0};
}
