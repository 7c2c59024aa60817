#include "shapes/size-list.h"

static char *trimmed(const char *start, const char *end)
{
    return g_strstrip(g_strndup(start, end - start));
}

/* Gives the end of the rule. */
static const char *read_rule(const char *at, TcSizeRule *rule)
{
    GString *sizes = g_string_new(NULL);
    for (const char *close = NULL; *at == '<' && (close = strchr(at, '>')); at += strspn(at, " \n")) {
        g_autoptr(GString) size = g_string_new_len(at + 1, close - at - 1);
        g_string_replace(size, " ", "", 0);
        g_string_append_printf(sizes, "%s%s", sizes->len ? " " : "", size->str);
        at = close + 1;
    }
    rule->sizes = g_string_free(sizes, FALSE);

    const char *end = *at ? strchrnul(at + 1, '<') : at;
    const char *star = memchr(at, '*', end - at);
    rule->function = trimmed(at, star ? star : at);
    at = star ? star + 1 + strspn(star + 1, " ") : at;
    const char *close = *at == '[' ? memchr(at, ']', end - at) : NULL;
    rule->option = close ? trimmed(at + 1, close) : g_strdup("");
    rule->argument = trimmed(close ? close + 1 : at, end);
    return end;
}

void tc_size_rule_clear(TcSizeRule *rule)
{
    g_free(rule->sizes);
    g_free(rule->function);
    g_free(rule->option);
    g_free(rule->argument);
}

GArray *tc_size_list_split(const char *text)
{
    GArray *rules = g_array_new(FALSE, FALSE, sizeof(TcSizeRule));
    g_array_set_clear_func(rules, (GDestroyNotify)tc_size_rule_clear);
    for (const char *at = text + strspn(text, " \n"); *at;) {
        TcSizeRule rule;
        at = read_rule(at, &rule);
        g_array_append_val(rules, rule);
    }
    return rules;
}

void tc_size_list_append(GString *text, const TcSizeRule *rule)
{
    if (!*rule->argument)
        return;
    g_auto(GStrv) sizes = g_strsplit_set(rule->sizes, " <>", -1);
    g_string_append(text, text->len ? " " : "");
    for (char **size = sizes; *size; size++)
        if (**size)
            g_string_append_printf(text, "<%s> ", *size);
    if (*rule->function)
        g_string_append_printf(text, "%s * ", rule->function);
    if (*rule->option)
        g_string_append_printf(text, "[%s] ", rule->option);
    g_string_append(text, rule->argument);
}
