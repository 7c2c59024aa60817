#include "commands/usage.h"

TcUsage tc_usage_parse(const char *text)
{
    text += strspn(text, " ");
    text += *text == '\\';
    int length = 0;
    while (g_ascii_isalpha(text[length]) || text[length] == '@')
        length++;
    length = length || !*text ? length : 1;
    TcUsage usage = {TC_EDIT_SET_SYMBOL, g_strdup_printf("\\%.*s", length, text), NULL};
    g_autofree char *rest = g_strstrip(g_strdup(text + length));
    if (g_str_equal(rest, "{}")) {
        usage.operation = TC_EDIT_SET_ACCENT;
    } else if (*rest) {
        const gboolean braced = *rest == '{' && g_str_has_suffix(rest, "}");
        usage.operation = TC_EDIT_SET_COMPOSITE;
        usage.argument = braced ? g_strndup(rest + 1, strlen(rest) - 2) : g_strdup(rest);
    }
    return usage;
}

void tc_usage_clear(TcUsage *usage)
{
    g_free(usage->name);
    g_free(usage->argument);
}

guint tc_usage_intents(const TcUsage *usage, int slot, const TcUsage *replaced, TcIntent intents[2])
{
    intents[0] = (TcIntent){usage->operation, slot, .command = usage->name, .argument = usage->argument};
    if (!replaced ||
        (g_str_equal(replaced->name, usage->name) && g_strcmp0(replaced->argument, usage->argument) == 0))
        return 1;
    intents[1] =
        (TcIntent){TC_EDIT_REMOVE_COMMAND, .command = replaced->name, .argument = replaced->argument};
    return 2;
}

TcMatch tc_usage_match(const TcCommandEntry *entry, const char *query, int slot)
{
    char character[8] = "";
    char code[16] = "";
    g_unichar_to_utf8(entry->character, character);
    g_snprintf(code, sizeof code, "U+%04X", entry->character);
    if (*query &&
        (g_str_equal(entry->usage + (*query != '\\'), query) || g_str_equal(character, query) ||
         (entry->character && g_ascii_strcasecmp(code, query) == 0) || (slot >= 0 && slot == entry->slot)))
        return TC_MATCH_EXACT;
    return strcasestr(entry->usage, query) ? TC_MATCH_PART : TC_MATCH_NONE;
}
