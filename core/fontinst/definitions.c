/* Carrying macros, variables, registers and category codes from one reader into another.
 *
 * Every reader is set up by the same steps, so its first symbols and sources have the same numbers. Making
 * the later ones again in their order extends that to all, and a token then means the same in both. */
#include "fontinst/language.h"
#include "tex/host.h"

typedef struct {
    const char *name;
    gboolean is_register; /* "count12" */
} Cell;

typedef struct {
    TcSymbol symbol;
    TcMeaning meaning;
} Definition;

struct TcDefinitions {
    TcArena *arena;
    GPtrArray *sources;
    GArray *cells; /* those made after the set-up */
    GArray *changed;
};

TcSymbol tc_fontinst_new_cell(TcFontinst *fontinst)
{
    static const TcCommand nothing = {"", TC_ACTION, 0, tc_tex_ignore, 0};
    return tc_tex_add_private_command(fontinst->tex, &nothing, NULL);
}

static GPtrArray *sources_of(const TcFontinst *fontinst)
{
    GPtrArray *sources = tc_source_array_new();
    tc_tex_get_sources(fontinst->tex, sources);
    return sources;
}

/* Reading the nothing after a file's end is enough for the reader to number it. */
static void announce_source(TcFontinst *fontinst, TcSource *source)
{
    g_auto(TcTokens) none = {0};
    guint position = source->text_end;
    tc_tex_read_line(fontinst->tex, source, &position, &none);
}

guint16 tc_fontinst_add_source(TcFontinst *fontinst, TcSource *source)
{
    guint index = 0;
    announce_source(fontinst, source);
    g_autoptr(GPtrArray) sources = sources_of(fontinst);
    g_ptr_array_find(sources, source, &index);
    return (guint16)index;
}

GArray *tc_definitions_note(TcFontinst *fontinst)
{
    const TcSymbol end = tc_tex_symbol_count(fontinst->tex);
    GArray *noted = g_array_set_size(g_array_sized_new(FALSE, FALSE, sizeof(TcMeaning), end), end);
    for (TcSymbol symbol = 0; symbol < end; symbol++)
        g_array_index(noted, TcMeaning, symbol) = tc_tex_meaning(fontinst->tex, symbol);
    return noted;
}

void tc_definitions_mark_start(TcFontinst *fontinst)
{
    g_autoptr(GPtrArray) sources = sources_of(fontinst);
    fontinst->initial_sources = sources->len;
    fontinst->initial = tc_definitions_note(fontinst);
}

static gboolean is_unchanged(const GArray *noted, TcSymbol symbol, TcMeaning now)
{
    const TcMeaning first = symbol < noted->len ? g_array_index(noted, TcMeaning, symbol) : (TcMeaning){0};
    return now.kind == first.kind && now.category == first.category && now.number == first.number &&
           now.macro == first.macro;
}

gboolean tc_definitions_are_as_noted(TcFontinst *fontinst, const GArray *noted)
{
    /* Every expression leaves its value there, and no file looks at an old one. */
    const TcSymbol result = (TcSymbol)tc_tex_meaning(fontinst->tex, fontinst->result).number;
    const TcSymbol end = tc_tex_symbol_count(fontinst->tex);
    for (TcSymbol symbol = 0; symbol < end; symbol++)
        if (symbol != result && !is_unchanged(noted, symbol, tc_tex_meaning(fontinst->tex, symbol)))
            return FALSE;
    return TRUE;
}

/* The macro calls of one reader mean nothing to the next. */
static TcTokens keep_tokens(TcArena *arena, const TcTokens *tokens)
{
    TcToken *items = tc_arena_copy(arena, tokens->items, tokens->length * sizeof(TcToken));
    for (guint at = 0; at < tokens->length; at++)
        items[at].call = 0;
    return (TcTokens){.items = items, .length = tokens->length};
}

static TcMeaning keep_meaning(TcArena *arena, TcMeaning meaning)
{
    if (meaning.kind == TC_MACRO) {
        TcMacro *macro = tc_arena_copy(arena, meaning.macro, sizeof *macro);
        macro->pattern = keep_tokens(arena, &macro->pattern);
        macro->body = keep_tokens(arena, &macro->body);
        meaning.macro = macro;
    } else if (meaning.kind == TC_UNDEFINED && meaning.glue) {
        meaning.glue = tc_arena_copy(arena, meaning.glue, sizeof(TcGlue));
    }
    return meaning;
}

static Cell describe_cell(TcTex *tex, TcArena *arena, TcSymbol symbol)
{
    const char *name = tc_tex_symbol_name(tex, symbol);
    if (name)
        return (Cell){tc_arena_string(arena, name, strlen(name)), FALSE};
    if (tc_tex_meaning(tex, symbol).kind == TC_COMMAND)
        return (Cell){0};
    name = tc_tex_token_name(tex, &(TcToken){.category = TC_CAT_CONTROL, .code = symbol}) + 1;
    return *name ? (Cell){tc_arena_string(arena, name, strlen(name)), TRUE} : (Cell){0};
}

TcDefinitions *tc_definitions_save(TcFontinst *fontinst)
{
    TcDefinitions *definitions = g_new0(TcDefinitions, 1);
    definitions->arena = tc_arena_new();
    definitions->sources = sources_of(fontinst);
    definitions->cells = g_array_new(FALSE, FALSE, sizeof(Cell));
    definitions->changed = g_array_new(FALSE, FALSE, sizeof(Definition));

    const TcSymbol end = tc_tex_symbol_count(fontinst->tex);
    for (TcSymbol symbol = 0; symbol < end; symbol++) {
        const TcMeaning meaning = tc_tex_meaning(fontinst->tex, symbol);
        /* A driver's commands work only in its own reader. */
        const gboolean is_ours = !meaning.context || meaning.context == fontinst;
        if (is_ours && !is_unchanged(fontinst->initial, symbol, meaning)) {
            const Definition definition = {symbol, keep_meaning(definitions->arena, meaning)};
            g_array_append_val(definitions->changed, definition);
        }
        if (symbol >= fontinst->initial->len) {
            const Cell cell = describe_cell(fontinst->tex, definitions->arena, symbol);
            g_array_append_val(definitions->cells, cell);
        }
    }
    return definitions;
}

/* One of TeX's own 256 is made by using it. A higher one came from \newcount or its kin, and does again. */
static void make_register(TcFontinst *fontinst, const char *name)
{
    const char *number = name + strcspn(name, "0123456789");
    const gboolean allocated = g_ascii_strtoull(number, NULL, 10) > G_MAXUINT8;
    g_autofree char *command = g_strdup_printf(allocated ? "new%.*s" : "%.*sdef", (int)(number - name), name);
    TcToken token = {.category = TC_CAT_CONTROL, .code = tc_tex_primitive(fontinst->tex, command)};
    g_auto(TcTokens) tokens = {0};
    tc_tokens_append(&tokens, token);
    token.code = tc_tex_symbol(fontinst->tex, "carried_register");
    tc_tokens_append(&tokens, token);
    if (!allocated)
        tc_tokens_append_text(&tokens, number, strlen(number), &token);
    tc_fontinst_run(fontinst, &tokens);
}

void tc_definitions_restore(const TcDefinitions *definitions, TcFontinst *fontinst)
{
    for (guint index = fontinst->initial_sources; index < definitions->sources->len; index++)
        announce_source(fontinst, g_ptr_array_index(definitions->sources, index));
    for (guint index = 0; index < definitions->cells->len; index++) {
        const Cell *cell = &g_array_index(definitions->cells, Cell, index);
        if (cell->is_register)
            make_register(fontinst, cell->name);
        else if (cell->name)
            tc_tex_symbol(fontinst->tex, cell->name);
        else
            tc_fontinst_new_cell(fontinst);
    }
    /* A reader that has stopped makes no registers, but every symbol must exist. */
    while (tc_tex_stopped(fontinst->tex) &&
           tc_fontinst_new_cell(fontinst) < fontinst->initial->len + definitions->cells->len)
        continue;

    for (guint index = 0; index < definitions->changed->len; index++) {
        Definition definition = g_array_index(definitions->changed, Definition, index);
        if (definition.meaning.context)
            definition.meaning.context = fontinst;
        tc_tex_define(fontinst->tex, definition.symbol, definition.meaning, TC_FLAG_GLOBAL);
    }
}

/* The numbers that the symbols and sources of other definitions have in a reader. */
typedef struct {
    GArray *symbols, *sources;
} Renumbering;

static TcTokens renumber(const Renumbering *numbers, const TcTokens *tokens)
{
    TcTokens result = {0};
    tc_tokens_extend(&result, tokens);
    for (guint at = 0; at < result.length; at++) {
        TcToken *token = &result.items[at];
        token->source = g_array_index(numbers->sources, guint16, token->source);
        if (token->category == TC_CAT_CONTROL)
            token->code = g_array_index(numbers->symbols, TcSymbol, token->code);
    }
    return result;
}

static void adopt(const Renumbering *numbers, Definition definition, TcFontinst *fontinst)
{
    TcMeaning meaning = definition.meaning;
    if (meaning.context)
        meaning.context = fontinst;
    if (meaning.kind == TC_REGISTER || meaning.kind == TC_FOREIGN)
        meaning.number = (int)g_array_index(numbers->symbols, TcSymbol, meaning.number);
    if (meaning.kind == TC_MACRO) {
        g_auto(TcTokens) pattern = renumber(numbers, &meaning.macro->pattern);
        g_auto(TcTokens) body = renumber(numbers, &meaning.macro->body);
        meaning = tc_tex_macro(fontinst->tex, &pattern, &body, meaning.macro->flags);
    }
    tc_tex_define(fontinst->tex, g_array_index(numbers->symbols, TcSymbol, definition.symbol), meaning, 0);
}

void tc_definitions_adopt(const TcDefinitions *definitions, const TcDefinitions *shared, TcFontinst *fontinst)
{
    g_autoptr(GArray) symbols = g_array_new(FALSE, FALSE, sizeof(TcSymbol));
    g_autoptr(GArray) sources = g_array_new(FALSE, FALSE, sizeof(guint16));
    for (TcSymbol symbol = 0; symbol < fontinst->initial->len + shared->cells->len; symbol++)
        g_array_append_val(symbols, symbol);
    for (guint index = shared->cells->len; index < definitions->cells->len; index++) {
        const Cell *cell = &g_array_index(definitions->cells, Cell, index);
        const TcSymbol symbol = cell->name && !cell->is_register ? tc_tex_symbol(fontinst->tex, cell->name)
                                                                 : tc_tex_add_variable(fontinst->tex);
        g_array_append_val(symbols, symbol);
    }
    for (guint index = 0; index < definitions->sources->len; index++) {
        const guint16 number =
            tc_fontinst_add_source(fontinst, g_ptr_array_index(definitions->sources, index));
        g_array_append_val(sources, number);
    }
    for (guint index = 0; index < definitions->changed->len; index++)
        adopt(&(Renumbering){symbols, sources}, g_array_index(definitions->changed, Definition, index),
              fontinst);
}

void tc_definitions_free(TcDefinitions *definitions)
{
    g_array_unref(definitions->changed);
    g_array_unref(definitions->cells);
    g_ptr_array_unref(definitions->sources);
    tc_arena_free(definitions->arena);
    g_free(definitions);
}
