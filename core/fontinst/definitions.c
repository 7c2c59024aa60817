/* Carrying macros, variables, registers and category codes from one reader into another. */
#include "fontinst/language.h"
#include "tex/host.h"

struct TcDefinitions {
    TcTexImage *image;
    TcOwnSymbols own;
};

guint16 tc_fontinst_add_source(TcFontinst *fontinst, TcSource *source)
{
    g_autoptr(GPtrArray) sources = tc_source_array_new();
    g_auto(TcTokens) none = {0};
    guint position = source->text_end;
    guint index = 0;
    /* Reading the nothing after a file's end is enough for the reader to number it. */
    tc_tex_read_line(fontinst->tex, source, &position, &none);
    tc_tex_get_sources(fontinst->tex, sources);
    g_ptr_array_find(sources, source, &index);
    return (guint16)index;
}

gboolean tc_definitions_are_as_noted(const TcFontinst *fontinst, const GArray *noted)
{
    const TcTex *tex = fontinst->tex;
    /* Every expression leaves its value there, and no file looks at an old one. */
    const TcSymbol result = (TcSymbol)tc_tex_meaning(tex, fontinst->own.result).number;
    TcSymbol changed = tc_tex_next_change(tex, noted, 0);
    if (changed == result)
        changed = tc_tex_next_change(tex, noted, changed + 1);
    return changed == tc_tex_symbol_count(tex);
}

TcDefinitions *tc_definitions_save(TcFontinst *fontinst)
{
    TcDefinitions *definitions = g_new(TcDefinitions, 1);
    *definitions = (TcDefinitions){tc_tex_freeze(fontinst->tex, fontinst), fontinst->own};
    return definitions;
}

void tc_definitions_restore(const TcDefinitions *definitions, TcFontinst *fontinst)
{
    fontinst->tex = tc_tex_thaw(definitions->image, fontinst, fontinst->options, fontinst->diagnostics);
    fontinst->own = definitions->own;
}

void tc_definitions_free(TcDefinitions *definitions)
{
    tc_tex_image_free(definitions->image);
    g_free(definitions);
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

static void adopt(const Renumbering *numbers, TcSymbol symbol, TcMeaning meaning, TcFontinst *fontinst)
{
    if (meaning.context)
        meaning.context = fontinst;
    if (meaning.kind == TC_REGISTER || meaning.kind == TC_FOREIGN)
        meaning.number = (int)g_array_index(numbers->symbols, TcSymbol, meaning.number);
    if (meaning.kind == TC_MACRO) {
        g_auto(TcTokens) pattern = renumber(numbers, &meaning.macro->pattern);
        g_auto(TcTokens) body = renumber(numbers, &meaning.macro->body);
        meaning = tc_tex_macro(fontinst->tex, &pattern, &body, meaning.macro->flags);
    }
    tc_tex_define(fontinst->tex, g_array_index(numbers->symbols, TcSymbol, symbol), meaning, 0);
}

void tc_definitions_adopt(const TcDefinitions *definitions, const TcDefinitions *shared, TcFontinst *fontinst)
{
    const TcTex *from = tc_tex_image_reader(definitions->image);
    g_autoptr(GArray) before = tc_tex_note_meanings(tc_tex_image_reader(shared->image));
    g_autoptr(GArray) symbols = g_array_new(FALSE, FALSE, sizeof(TcSymbol));
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(guint16));
    g_autoptr(GPtrArray) sources = tc_source_array_new();
    for (TcSymbol symbol = 0; symbol < tc_tex_symbol_count(from); symbol++) {
        TcSymbol own = symbol;
        if (symbol >= before->len) {
            const char *name = tc_tex_symbol_name(from, symbol);
            own = name ? tc_tex_symbol(fontinst->tex, name) : tc_tex_add_variable(fontinst->tex);
        }
        g_array_append_val(symbols, own);
    }
    tc_tex_get_sources(from, sources);
    for (guint index = 0; index < sources->len; index++) {
        const guint16 number = tc_fontinst_add_source(fontinst, g_ptr_array_index(sources, index));
        g_array_append_val(numbers, number);
    }
    for (TcSymbol symbol = tc_tex_next_change(from, before, 0); symbol < symbols->len;
         symbol = tc_tex_next_change(from, before, symbol + 1))
        adopt(&(Renumbering){symbols, numbers}, symbol, tc_tex_meaning(from, symbol), fontinst);
}
