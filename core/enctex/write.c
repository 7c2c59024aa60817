#include "enctex/write.h"

#include "enctex/notation.h"

TcWriteLevel tc_write_level(int mubyteout)
{
    if (mubyteout > 1)
        return TC_WRITE_COMMANDS;
    return mubyteout == 1 || mubyteout == -1 ? TC_WRITE_CHARACTERS : TC_WRITE_PLAIN;
}

static void put(const TcByteTable *table, const guchar *codes, gsize length, GByteArray *out)
{
    for (gsize at = 0; at < length; at++)
        g_byte_array_append(out, &table->codes[TC_XCHR][codes[at]], 1);
}

static const TcRule *write_character(const TcByteTable *table, guchar code, TcWriteLevel level,
                                     GByteArray *out)
{
    const TcRule *rule =
        level >= TC_WRITE_CHARACTERS ? tc_byte_table_output(table, &(TcTableToken){.code = code}) : NULL;
    if (rule) {
        put(table, rule->bytes, rule->length, out);
    } else if (tc_byte_table_prints(table, code)) {
        put(table, &code, 1, out);
    } else {
        const TcCaretForm form = tc_caret_form(code);
        put(table, (const guchar *)form.text, strlen(form.text), out);
    }
    return rule;
}

const TcRule *tc_byte_table_write(const TcByteTable *table, const TcTableToken *token, TcWriteLevel level,
                                  GByteArray *out)
{
    const gboolean converts = level == TC_WRITE_COMMANDS && !tc_table_token_is_character(token);
    const TcRule *rule = converts ? tc_byte_table_output(table, token) : NULL;
    if (rule && rule->length > 0) {
        put(table, rule->bytes, rule->length, out);
        return rule;
    }
    if (!token->name)
        return write_character(table, token->code, level, out);

    const char *name = token->name[1] ? token->name : "\\csname\\endcsname";
    for (const char *at = name; *at; at++)
        write_character(table, (guchar)*at, level, out);
    if (name[2] || g_ascii_isalpha(name[1]))
        put(table, (const guchar *)" ", 1, out);
    return NULL;
}
