/* Symbols, variables, and the groups that restore them. */
#include "tex/private.h"

#include <string.h>

#define STORED_ZERO "\xC0\x80"

TcSymbol tc_tex_add_cell(TcTex *tex, const char *name, TcValueKind holds)
{
    const TcCell cell = {.name = name, .holds = holds};
    g_array_append_val(tex->cells, cell);
    return tex->cells->len - 1;
}

static TcCategory initial_category(int character)
{
    switch (character) {
    case '\\':
        return TC_CAT_CONTROL;
    case '\r':
        return TC_CAT_END_LINE;
    case '\0':
        return TC_CAT_IGNORED;
    case ' ':
        return TC_CAT_SPACE;
    case '%':
        return TC_CAT_COMMENT;
    case 0x7F:
        return TC_CAT_INVALID;
    default:
        return g_ascii_isalpha(character) ? TC_CAT_LETTER : TC_CAT_OTHER;
    }
}

/* The values that IniTeX starts with. */
static int initial_code(TcFamily family, int character)
{
    const gboolean letter = g_ascii_isalpha(character);
    switch (family) {
    case TC_FAMILY_CATCODE:
        return (int)initial_category(character);
    case TC_FAMILY_LCCODE:
        return letter ? g_ascii_tolower((char)character) : 0;
    case TC_FAMILY_UCCODE:
        return letter ? g_ascii_toupper((char)character) : 0;
    case TC_FAMILY_SFCODE:
        return g_ascii_isupper(character) ? 999 : 1000;
    case TC_FAMILY_MATHCODE:
        return character + (letter ? 0x7100 : g_ascii_isdigit(character) ? 0x7000 : 0);
    default:
        return character == '.' ? 0 : -1;
    }
}

void tc_tex_init_state(TcTex *tex)
{
    for (int character = 0; character < 256; character++)
        tc_tex_add_cell(tex, "", TC_VALUE_INTEGER);
    for (TcFamily family = TC_FAMILY_CATCODE; family <= TC_FAMILY_DELCODE; family++) {
        for (int character = 0; character < 256; character++) {
            const TcSymbol symbol = tc_tex_add_cell(tex, "", TC_VALUE_INTEGER);
            tc_tex_cell(tex, symbol)->meaning.number = initial_code(family, character);
        }
    }
    tex->known.par = tc_tex_symbol(tex, "par");
}

void tc_name_append(GString *name, guint character)
{
    if (character)
        g_string_append_c(name, (char)character);
    else
        g_string_append(name, STORED_ZERO);
}

void tc_name_print(const char *name, GString *out)
{
    while (*name) {
        const gboolean zero = g_str_has_prefix(name, STORED_ZERO);
        g_string_append_c(out, zero ? '\0' : *name);
        name += zero ? strlen(STORED_ZERO) : 1;
    }
}

TcSymbol tc_tex_register(TcTex *tex, TcFamily family, int number)
{
    static const char *const names[] = {"count", "dimen", "skip", "toks"};
    if (family < TC_FAMILY_COUNT)
        return tc_code_symbol(family, number);

    const TcValueKind holds = family - TC_FAMILY_COUNT;
    gpointer key = GINT_TO_POINTER(holds * TC_REGISTER_COUNT + number);
    TcSymbol variable = GPOINTER_TO_UINT(g_hash_table_lookup(tex->registers, key));
    if (!variable) {
        g_autofree char *name = g_strdup_printf("%s%d", names[holds], number);
        variable = tc_tex_add_cell(tex, tc_arena_intern(tex->arena, name), holds);
        tc_tex_own_tables(tex);
        g_hash_table_insert(tex->registers, key, GUINT_TO_POINTER(variable));
    }
    return variable;
}

TcSymbol tc_tex_add_parameter(TcTex *tex, const char *name, TcValueKind holds)
{
    const TcSymbol symbol = tc_tex_symbol(tex, name);
    const TcSymbol variable = tc_tex_add_cell(tex, tc_tex_cell(tex, symbol)->name, holds);
    tc_tex_define(tex, symbol, (TcMeaning){.kind = TC_REGISTER, .number = (int)variable}, TC_FLAG_GLOBAL);
    return variable;
}

TcMeaning tc_tex_meaning(const TcTex *tex, TcSymbol symbol)
{
    return tc_tex_cell(tex, symbol)->meaning;
}

void tc_tex_define(TcTex *tex, TcSymbol symbol, TcMeaning meaning, TcFlags flags)
{
    TcCell *cell = tc_tex_cell(tex, symbol);
    const guint level = (flags & TC_FLAG_GLOBAL) ? 0 : tex->groups->len;
    if (level > 0 && cell->level != level) {
        const TcSaved saved = {symbol, cell->level, cell->meaning};
        g_array_append_val(tex->saved, saved);
    }
    cell->level = level;
    cell->meaning = meaning;
}

static TcTokens keep_tokens(TcTex *tex, const TcTokens *tokens)
{
    return (TcTokens){.items = tc_arena_copy(tex->arena, tokens->items, tokens->length * sizeof(TcToken)),
                      .length = tokens->length};
}

TcMeaning tc_tex_macro(TcTex *tex, const TcTokens *pattern, const TcTokens *body, TcFlags flags)
{
    TcMacro *macro = tc_arena_alloc(tex->arena, sizeof *macro);
    macro->flags = flags & ~TC_FLAG_GLOBAL;
    macro->body = keep_tokens(tex, body);
    if (pattern)
        macro->pattern = keep_tokens(tex, pattern);
    for (guint at = 0; at < macro->pattern.length; at++)
        macro->arguments += macro->pattern.items[at].category == TC_CAT_ARGUMENT;
    tex->steps += body->length;
    return (TcMeaning){.kind = TC_MACRO, .macro = macro};
}

gboolean tc_tex_is_relax(const TcTex *tex, const TcMeaning *meaning)
{
    return meaning->kind == TC_COMMAND &&
           meaning->command == tc_tex_cell(tex, tex->known.relax)->meaning.command;
}

gboolean tc_tex_is_set(const TcTex *tex, TcSymbol symbol)
{
    const TcMeaning *meaning = &tc_tex_cell(tex, symbol)->meaning;
    return meaning->kind != TC_UNDEFINED && !tc_tex_is_relax(tex, meaning);
}

TcValue tc_tex_get_value(const TcTex *tex, TcSymbol variable)
{
    const TcCell *cell = tc_tex_cell(tex, variable);
    TcValue value = {.kind = cell->holds, .glue.width = cell->meaning.number};
    if (cell->holds == TC_VALUE_GLUE && cell->meaning.glue)
        value.glue = *cell->meaning.glue;
    if (cell->holds == TC_VALUE_TOKENS && cell->meaning.macro)
        value.tokens = cell->meaning.macro->body;
    return value;
}

void tc_tex_set_value(TcTex *tex, TcSymbol variable, const TcValue *value, TcFlags flags)
{
    const TcValueKind holds = tc_tex_cell(tex, variable)->holds;
    TcMeaning meaning = {.number = value->glue.width};
    if (holds == TC_VALUE_GLUE)
        meaning.glue = tc_arena_copy(tex->arena, &value->glue, sizeof value->glue);
    if (holds == TC_VALUE_TOKENS)
        meaning = tc_tex_macro(tex, NULL, &value->tokens, 0);
    tc_tex_define(tex, variable, meaning, flags);
}

int tc_tex_get_number(const TcTex *tex, TcSymbol symbol)
{
    const TcMeaning meaning = tc_tex_meaning(tex, symbol);
    return meaning.kind == TC_REGISTER ? tc_tex_parameter(tex, meaning.number) : meaning.number;
}

void tc_tex_set_number(TcTex *tex, TcSymbol symbol, int value, TcFlags flags)
{
    const TcMeaning meaning = tc_tex_meaning(tex, symbol);
    /* A file may have given the name another meaning. */
    if (meaning.kind == TC_REGISTER)
        tc_tex_set_value(tex, meaning.number, &(TcValue){.glue.width = value}, flags);
}

TcSymbol tc_tex_add_variable(TcTex *tex)
{
    return tc_tex_add_cell(tex, "", TC_VALUE_INTEGER);
}

TcSymbol tc_tex_catcode(guint character)
{
    return tc_code_symbol(TC_FAMILY_CATCODE, character);
}

TcSymbol tc_tex_sfcode(guint character)
{
    return tc_code_symbol(TC_FAMILY_SFCODE, character);
}

TcSymbol tc_tex_mathcode(guint character)
{
    return tc_code_symbol(TC_FAMILY_MATHCODE, character);
}

guint tc_tex_group_depth(const TcTex *tex)
{
    return tex->groups->len;
}

void tc_tex_begin_group(TcTex *tex, const TcToken *token, gboolean braced)
{
    const TcGroup group = {*token, braced, tex->saved->len, tex->after_groups.length};
    g_array_append_val(tex->groups, group);
    if (tex->groups->len > TC_MAX_GROUP_DEPTH)
        tc_tex_overflow(tex, _("nested groups"), TC_MAX_GROUP_DEPTH);
}

static const TcGroup *innermost_group(const TcTex *tex)
{
    return tex->groups->len ? &g_array_index(tex->groups, TcGroup, tex->groups->len - 1) : NULL;
}

/* Where we end the group that we put around a file, the file's open braces are at fault. TeX closes them too.
 */
static void close_open_braces(TcTex *tex)
{
    for (const TcGroup *group = NULL; (group = innermost_group(tex)) && group->braced;) {
        const TcToken opener = group->opener;
        if (tc_tex_root(tex, &opener).source != tex->last_file)
            return;
        tc_tex_report(tex, TC_ERROR, "open-group", &opener, _("this group is never closed"));
        tc_tex_end_group(tex, &opener, TRUE);
    }
}

void tc_tex_end_group(TcTex *tex, const TcToken *token, gboolean braced)
{
    if (!braced && !tc_tex_span(tex, token).source->name[0])
        close_open_braces(tex);
    const TcGroup *group = innermost_group(tex);
    if (!group || group->braced != braced) {
        tc_tex_report(tex, TC_ERROR, "unmatched-group", token, _("%s closes no group of its kind"),
                      tc_tex_token_name(tex, token));
        return;
    }

    for (guint index = tex->saved->len; index-- > group->saved_base;) {
        const TcSaved *saved = &g_array_index(tex->saved, TcSaved, index);
        TcCell *cell = tc_tex_cell(tex, saved->symbol);
        /* Level 0 here means that a global assignment came later. */
        if (cell->level > 0) {
            cell->level = saved->level;
            cell->meaning = saved->meaning;
        }
    }
    g_array_set_size(tex->saved, group->saved_base);
    while (tex->after_groups.length > group->after_base)
        tc_tex_back(tex, &tex->after_groups.items[--tex->after_groups.length]);
    g_array_set_size(tex->groups, tex->groups->len - 1);
}
