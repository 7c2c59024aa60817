#include "enctex/generate.h"

#define PICK(random, choices) (choices)[g_rand_int_range(random, 0, G_N_ELEMENTS(choices))]

static const guchar alphabet[] = {'Q', 'Z', 0x8d, 0xa9, 0xc4, 0xe2};
static const guchar high[] = {0x8d, 0xa9, 0xc4, 0xe2, 0xff};

char *tc_generate_sequence(GRand *random)
{
    GString *text = g_string_new(NULL);
    for (int count = g_rand_int_range(random, 1, 4); count > 0; count--)
        g_string_append_printf(text, "^^%02x", PICK(random, alphabet));
    return g_string_free(text, FALSE);
}

const char *tc_generate_token(GRand *random, gboolean command)
{
    static const char *const commands[] = {"\\euro", "\\alpha", "\\-", "\\sign"};
    static const char *const codes[] = {"^^a3", "^^e9", "^^c4", "^^51", "^^57", "^^80"};
    return command ? PICK(random, commands) : PICK(random, codes);
}

static void append_rule(GString *text, GRand *random)
{
    static const char *const forms[] = {"", "", "", "_", "__", "#0 ", "#2 ", "#77 "};
    const char *form = PICK(random, forms);
    g_autofree char *sequence = tc_generate_sequence(random);
    g_string_append_printf(text, "\\mubyte %s %s%s\\endmubyte",
                           tc_generate_token(random, *form == '#' || g_rand_boolean(random)), form, sequence);
}

/* encTeX loses its place if one such rule extends another, so these have bytes of their own. */
static void append_line_rule(GString *text, GRand *random)
{
    static const char *const rules[] = {"_\\eol ^^51", "_^^f0\\eol", "#0 \\eol ^^c4"};
    g_string_append_printf(text, "\\mubyte %s %s\\endmubyte", tc_generate_token(random, TRUE),
                           PICK(random, rules));
}

static void append_statement(GString *text, GRand *random, gboolean line_rules)
{
    static const char *const switches[] = {"mubyteout", "mubytelog", "specialout"};
    const guint one = PICK(random, high);
    const guint other = PICK(random, high);
    switch (g_rand_int_range(random, 0, 16)) {
    case 0:
        g_string_append_printf(text, "\\xordcode\"%X=%u ", one, other);
        break;
    case 1:
        g_string_append_printf(text, "{\\xchrcode%u '%o }", one, other);
        break;
    case 2:
        g_string_append_printf(text, "\\xprncode%u=%u ", one, other % 3);
        break;
    case 3:
        g_string_append_printf(text, g_rand_boolean(random) ? "\\%s=%u " : "{\\%s=%u }",
                               PICK(random, switches), other % 4);
        break;
    case 4:
        g_string_append_printf(text, "\\mubyte ^^%02x ^^%02x\\endmubyte", one, one);
        break;
    case 5:
        g_string_append_printf(text, "\\mubyte %s __\\endmubyte", tc_generate_token(random, one > other));
        break;
    case 6:
        g_string_append_printf(text, "\\viamacro%s{^^%02x^^%02x}", tc_generate_token(random, TRUE), one,
                               other);
        break;
    case 7:
        (line_rules ? append_line_rule : append_rule)(text, random);
        break;
    default:
        append_rule(text, random);
    }
}

char *tc_generate_table(GRand *random, gboolean line_rules)
{
    GString *text = g_string_new("{\\catcode13=12 \\gdef\\eol{^^0d}}\n"
                                 "\\def\\viamacro#1#2{\\mubyte#1#2\\endmubyte}\n");
    for (int count = g_rand_int_range(random, 4, 24); count > 0; count--) {
        append_statement(text, random, line_rules);
        g_string_append(text, g_rand_int_range(random, 0, 4) ? "\n" : "% a remark\n");
    }
    return g_string_free(text, FALSE);
}

static void append_piece(GString *text, GRand *random, const TcByteTable *table)
{
    const int kind = g_rand_int_range(random, 0, 8);
    const TcRule *rule =
        kind < 5 && table->rules->len > 0
            ? g_ptr_array_index(table->rules, g_rand_int_range(random, 0, (int)table->rules->len))
            : NULL;
    for (guint at = 0; rule && at + (kind == 0) < rule->length; at++)
        if (rule->bytes[at] != '\r' && rule->bytes[at] != '\n')
            g_string_append_c(text, (char)rule->bytes[at]);
    if (!rule)
        g_string_append_c(text, (char)(kind == 5   ? ' '
                                       : kind == 6 ? PICK(random, alphabet)
                                                   : g_rand_int_range(random, '!', TC_SLOT_COUNT)));
}

GBytes *tc_generate_input(GRand *random, const TcByteTable *table, guint lines, guint pieces)
{
    static const char *const ends[] = {"\n", "\r\n", "\r"};
    GString *text = g_string_new(NULL);
    for (guint line = 0; line < lines; line++) {
        for (int count = g_rand_int_range(random, 0, (int)pieces + 1); count > 0; count--)
            append_piece(text, random, table);
        g_string_append(text, PICK(random, ends));
    }
    return g_string_free_to_bytes(g_string_append(text, g_rand_boolean(random) ? "last" : ""));
}
