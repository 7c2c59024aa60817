/* Math declarations: which font and slot a symbol or an alphabet stands for. */
#include "latex/private.h"

#include "tex/host.h"

enum { FAMILY_COUNT = 16 };
typedef enum { SYMBOL_FONT, ALPHABET } FontUse;

static const char macros[] =
    "\\def\\math@version{normal}\\def\\DeclareMathVersion#1{\\@namedef{mv@#1}{}}"
    "\\DeclareMathVersion{normal}\\DeclareMathVersion{bold}"
    "\\protected\\def\\mathversion#1{\\@ifundefined{mv@#1}{\\@latex@error{Math version `#1' is not defined}{}}"
    "{\\edef\\math@version{#1}}}"
    "\\def\\math_size#1#2{\\afterassignment\\math_drop\\dimen@#2pt\\relax\\math_end\\edef#1{\\strip@pt\\dimen@}}"
    "\\def\\math_drop#1\\math_end{}"
    "\\def\\DeclareMathSizes#1#2#3#4{\\ifx\\relax#2\\relax\\else{\\math_size\\f@size{#1}\\math_size\\1{#2}"
    "\\math_size\\2{#3}\\math_size\\3{#4}\\expandafter\\xdef\\csname S@\\f@size\\endcsname"
    "{\\gdef\\noexpand\\tf@size{\\1}\\gdef\\noexpand\\sf@size{\\2}\\gdef\\noexpand\\ssf@size{\\3}}}\\fi}"
    "\\def\\check@mathfonts{\\@ifundefined{S@\\f@size}\\calculate@math@sizes{}\\@nameuse{S@\\f@size}}"
    "\\def\\math_use_alphabet#1#2{\\mathord{\\def\\math_alphabet{#1}#2}}\\def\\math_alphabet{}";

static const void *find(const TcNfss *nfss, const char *key)
{
    return g_hash_table_lookup(nfss->latest[TC_RECORD_MATH], key);
}

static void put(TcNfss *nfss, const char *key, const void *record)
{
    tc_nfss_put(nfss, nfss->latest[TC_RECORD_MATH], key, record);
}

/* An empty version holds what was declared for all. */
static const char *font_key(TcNfss *nfss, const char *version, const char *label)
{
    return tc_nfss_format(nfss, "font %s %s", version, label);
}

static const TcMathFont *find_font(TcNfss *nfss, const char *label)
{
    const TcMathFont *font = find(nfss, font_key(nfss, tc_nfss_expand(nfss, "math@version"), label));
    return font ? font : find(nfss, font_key(nfss, "", label));
}

const TcMathFont *tc_nfss_math_family(TcNfss *nfss, int family)
{
    const GPtrArray *labels = nfss->lists[TC_LIST_SYMBOL_FONTS];
    return family >= 0 && (guint)family < labels->len ? find_font(nfss, g_ptr_array_index(labels, family))
                                                      : NULL;
}

const TcMathFont *tc_nfss_math_alphabet(TcNfss *nfss, const char *command)
{
    const char *symbol_font = find(nfss, tc_nfss_format(nfss, "alphabet %s", command));
    return find_font(nfss, symbol_font ? symbol_font : command);
}

const TcMathCommand *tc_nfss_find_math(const TcNfss *nfss, const char *name)
{
    return find(nfss, name);
}

void tc_nfss_list_math(const TcNfss *nfss, GPtrArray *commands)
{
    const GPtrArray *all = nfss->lists[TC_LIST_MATH];
    for (guint index = 0; index < all->len; index++) {
        TcMathCommand *command = g_ptr_array_index(all, index);
        if (find(nfss, command->name) == command)
            g_ptr_array_add(commands, command);
    }
}

/* -1 after an error. */
static int read_family(TcInvocation *call, guint argument)
{
    const TcNfss *nfss = call->context;
    const char *label = tc_nfss_argument(call, argument);
    guint family = 0;
    if (g_ptr_array_find_with_equal_func(nfss->lists[TC_LIST_SYMBOL_FONTS], label, g_str_equal, &family))
        return (int)family;
    tc_tex_report(call->tex, TC_ERROR, "unknown-symbol-font", &call->token,
                  _("the symbol font %s is not declared"), label);
    return -1;
}

static const char *read_label(TcInvocation *call, FontUse use)
{
    return use == ALPHABET ? tc_nfss_spell_argument(call->context, &call->arguments[0].tokens)
                           : tc_nfss_argument(call, 0);
}

static const TcMathFont *read_font(TcInvocation *call, guint first)
{
    TcNfss *nfss = call->context;
    TcMathFont *font = tc_nfss_new_record(nfss, sizeof *font);
    *font = (TcMathFont){read_label(call, call->operand),
                         {tc_nfss_argument(call, first), tc_nfss_argument(call, first + 1),
                          tc_nfss_normal_series(nfss, tc_nfss_argument(call, first + 2)),
                          tc_nfss_argument(call, first + 3)},
                         tc_nfss_origin(call)};
    return font;
}

/* The token that the first argument names, or NULL. */
static const TcToken *add_command(TcInvocation *call, TcMathType type, int code)
{
    TcNfss *nfss = call->context;
    const TcToken *token = call->arguments[0].tokens.items;
    if (call->arguments[0].tokens.length == 0)
        return NULL;
    TcMathCommand *command = tc_nfss_new_record(nfss, sizeof *command);
    *command = (TcMathCommand){type, read_label(call, ALPHABET), code, tc_nfss_origin(call)};
    g_ptr_array_add(nfss->lists[TC_LIST_MATH], command);
    put(nfss, command->name, command);
    return token;
}

static void define_alphabet(TcInvocation *call, const char *symbol_font)
{
    TcNfss *nfss = call->context;
    const TcToken *token = add_command(call, TC_MATH_ALPHABET, 0);
    if (!token || token->category != TC_CAT_CONTROL)
        return;
    const char *name = read_label(call, ALPHABET);
    put(nfss, tc_nfss_format(nfss, "alphabet %s", name), symbol_font);
    tc_nfss_define_call(call, token->code, tc_tex_symbol(call->tex, "math_use_alphabet"), name, NULL,
                        TC_FLAG_PROTECTED);
}

static void run_declare_font(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    GPtrArray *labels = nfss->lists[TC_LIST_SYMBOL_FONTS];
    const GPtrArray *versions = nfss->lists[TC_LIST_MATH_VERSIONS];
    const TcMathFont *font = read_font(call, 1);
    put(nfss, font_key(nfss, "", font->label), font);
    for (guint index = 0; index < versions->len; index++)
        put(nfss, font_key(nfss, g_ptr_array_index(versions, index), font->label), NULL);

    if (call->operand == ALPHABET) {
        define_alphabet(call, NULL);
    } else if (g_ptr_array_find_with_equal_func(labels, font->label, g_str_equal, NULL)) {
        return;
    } else if (labels->len == FAMILY_COUNT) {
        tc_tex_report(call->tex, TC_ERROR, "limit", &call->token, _("TeX has room for only %d symbol fonts"),
                      FAMILY_COUNT);
    } else {
        tc_tex_define(call->tex, tc_tex_symbol(call->tex, tc_nfss_format(nfss, "sym%s", font->label)),
                      (TcMeaning){.kind = TC_CHAR_CONSTANT, .number = (int)labels->len}, TC_FLAG_GLOBAL);
        g_ptr_array_add(labels, (gpointer)font->label);
    }
}

static void run_set_font(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    const char *version = tc_nfss_argument(call, 1);
    const TcMathFont *font = read_font(call, 2);
    if (!tc_nfss_is_set(nfss, tc_nfss_format(nfss, "mv@%s", version))) {
        tc_tex_report(call->tex, TC_ERROR, "unknown-math-version", &call->token,
                      _("the math version %s is not declared"), version);
        return;
    }
    if (!g_ptr_array_find_with_equal_func(nfss->lists[TC_LIST_MATH_VERSIONS], version, g_str_equal, NULL))
        g_ptr_array_add(nfss->lists[TC_LIST_MATH_VERSIONS], (gpointer)version);
    put(nfss, font_key(nfss, version, font->label), font);
}

static void run_symbol_alphabet(TcInvocation *call)
{
    if (read_family(call, 1) >= 0)
        define_alphabet(call, tc_nfss_argument(call, 1));
}

static int read_class(TcInvocation *call)
{
    static const char *const names[] = {"\\mathord",  "\\mathop",    "\\mathbin",   "\\mathrel",
                                        "\\mathopen", "\\mathclose", "\\mathpunct", "\\mathalpha"};
    const char *name = tc_nfss_spell_argument(call->context, &call->arguments[1].tokens);
    for (int index = 0; index < (int)G_N_ELEMENTS(names); index++)
        if (g_str_equal(name, names[index]) || name[0] == '0' + index)
            return index;
    return 0;
}

/* A delimiter or a radical stands for its small form. */
static void run_symbol(TcInvocation *call)
{
    const TcMathType type = call->operand;
    const guint first = type == TC_MATH_RADICAL ? 1 : 2;
    const int family = read_family(call, first);
    if (family < 0)
        return;
    tc_tex_open_tokens(call->tex, &call->arguments[first + 1].tokens);
    const int slot = tc_tex_scan_bounded(call->tex, TC_SLOT_COUNT - 1);
    tc_tex_close_tokens(call->tex);
    const int code = (type == TC_MATH_RADICAL ? 0 : read_class(call)) << 12 | family << 8 | slot;

    const TcToken *token = add_command(call, type, code);
    if (!token)
        return;
    if (token->category != TC_CAT_CONTROL)
        tc_tex_define(call->tex, tc_tex_mathcode(token->code), (TcMeaning){.number = code}, 0);
    else if (type == TC_MATH_SYMBOL || type == TC_MATH_DELIMITER)
        tc_tex_define(call->tex, token->code, (TcMeaning){.kind = TC_MATH_CONSTANT, .number = code},
                      TC_FLAG_GLOBAL);
    else
        tc_tex_define(call->tex, token->code, (TcMeaning){.kind = TC_FOREIGN, .number = (int)token->code},
                      TC_FLAG_GLOBAL);
}

void tc_nfss_install_math(TcNfss *nfss)
{
    static const TcCommand commands[] = {
        {"DeclareSymbolFont", TC_ACTION, 5, run_declare_font, SYMBOL_FONT},
        {"DeclareMathAlphabet", TC_ACTION, 5, run_declare_font, ALPHABET},
        {"SetSymbolFont", TC_ACTION, 6, run_set_font, SYMBOL_FONT},
        {"SetMathAlphabet", TC_ACTION, 6, run_set_font, ALPHABET},
        {"DeclareSymbolFontAlphabet", TC_ACTION, 2, run_symbol_alphabet, 0},
        {"DeclareMathSymbol", TC_ACTION, 4, run_symbol, TC_MATH_SYMBOL},
        {"DeclareMathAccent", TC_ACTION, 4, run_symbol, TC_MATH_ACCENT},
        {"DeclareMathDelimiter", TC_ACTION, 6, run_symbol, TC_MATH_DELIMITER},
        {"DeclareMathRadical", TC_ACTION, 5, run_symbol, TC_MATH_RADICAL},
    };
    tc_tex_add_commands(nfss->tex, commands, G_N_ELEMENTS(commands), nfss);
    tc_tex_add_macros(nfss->tex, macros);
}
