/* Variants and blocks as text: for people, and for TeX. */
#include "latex/relenc.h"

#include <glib/gi18n-lib.h>

const char *tc_variant_outcome_keyword(TcVariantOutcome outcome)
{
    static const char *const keywords[] = {"symbol", "composite", "accent", "command", "error"};
    return keywords[outcome];
}

const char *tc_relenc_fault_code(TcRelencFault fault)
{
    static const char *const codes[] = {
        [TC_RELENC_INERT] = "variant-inert",
        [TC_RELENC_REPEATED] = "variant-loop",
        [TC_RELENC_PROVIDED_FIRST] = "variable-provided-first",
        [TC_RELENC_COMMAND_ARGUMENT] = "variant-command-argument",
        [TC_RELENC_LOST_OPTION] = "variant-lost-option",
        [TC_RELENC_IN_FD] = "variable-in-fd",
        [TC_RELENC_NOT_VARIABLE] = "not-variable",
        [TC_RELENC_UNREACHED] = "variant-unreached",
        [TC_RELENC_HIDDEN] = "variant-hidden",
        [TC_RELENC_DROPPED] = "variant-dropped",
        [TC_RELENC_NO_PATH] = "no-search-path",
        [TC_RELENC_NO_DEFINITION] = "no-variant",
    };
    return codes[fault];
}

char *tc_variant_summarize(const TcVariant *variant)
{
    switch (variant->form) {
    case TC_FORM_SLOT:
        return g_strdup_printf(_("slot %d"), variant->slot);
    case TC_FORM_ACCENT:
        return g_strdup_printf(_("accent in slot %d"), variant->slot);
    case TC_FORM_UNCOMPOSED:
        return g_strdup_printf(_("%s on %s, as if they had no composition"), variant->command,
                               variant->argument);
    default:
        return g_strdup_printf(_("stands for %s"), variant->body);
    }
}

static const char *spell_part(const char *part)
{
    return g_str_equal(part, "?") ? "" : part;
}

static const char *choose_declarer(const TcVariant *variant, TcVariantForm form)
{
    if (variant->role == TC_COMPOSITION_OF_VARIANT)
        return form == TC_FORM_SLOT ? "DefineTextVariantComposition" : "DefineTextVariantCompositionCommand";
    switch (form) {
    case TC_FORM_SLOT:
        return "DefineTextSymbolVariant";
    case TC_FORM_ACCENT:
        return variant->argument ? "DefineTextCommandVariant" : "DefineTextAccentVariant";
    case TC_FORM_UNCOMPOSED:
        return "DefineTextUncomposedVariant";
    default:
        return "DefineTextCommandVariant";
    }
}

char *tc_variant_spell(const TcVariant *variant)
{
    /* relenc expands an argument, so a command has to be put as the characters of its name. */
    const gboolean is_command = variant->argument && variant->argument[0] == '\\';
    g_autofree char *argument = is_command ? g_strconcat("\\@backslashchar ", variant->argument + 1, NULL)
                                           : g_strdup(variant->argument);
    const gboolean is_spelled_out = is_command || variant->role == TC_COMPOSITION_OF_VARIANT;
    const TcVariantForm form =
        variant->form == TC_FORM_UNCOMPOSED && is_spelled_out ? TC_FORM_MACRO : variant->form;
    const gboolean in_name = variant->role == TC_VARIANT_OF_COMPOSITION && form != TC_FORM_UNCOMPOSED;

    GString *text = g_string_new(NULL);
    g_string_printf(text, "\\%s{", choose_declarer(variant, form));
    if (in_name)
        g_string_append_printf(text, "\\%s-%s", variant->command, argument);
    else
        g_string_append(text, variant->command);
    g_string_append_printf(text, "}{%s}{%s}{%s}{%s}", spell_part(variant->font.encoding),
                           spell_part(variant->font.family), spell_part(variant->font.series),
                           spell_part(variant->font.shape));
    if (argument && !in_name)
        g_string_append_printf(text, "{%s}", argument);
    if (form == TC_FORM_MACRO)
        g_string_append_printf(text, "%s{%s}", variant->parameters ? variant->parameters : "",
                               variant->body ? variant->body : "");
    else if (form == TC_FORM_ACCENT && argument)
        g_string_append_printf(text, "{\\add@accent{%d}{%s}}", variant->slot, variant->argument);
    else if (form != TC_FORM_UNCOMPOSED)
        g_string_append_printf(text, "{%d}", variant->slot);
    return g_string_free(text, FALSE);
}

static gboolean is_literal(const char *text)
{
    return *text && !text[strcspn(text, "\\{}")];
}

static gboolean parse_font(TcArena *arena, const char *text, TcNfssName *font)
{
    static const char *const macros[] = {"\\cf@encoding", "\\f@family", "\\f@series", "\\f@shape"};
    const char *names[G_N_ELEMENTS(macros)] = {0};
    g_auto(GStrv) parts = g_strsplit(text, "/", G_N_ELEMENTS(macros) + 1);
    if (g_strv_length(parts) != G_N_ELEMENTS(macros))
        return FALSE;
    for (gsize index = 0; index < G_N_ELEMENTS(macros); index++) {
        if (is_literal(parts[index]))
            names[index] = tc_arena_intern(arena, parts[index]);
        else if (!g_str_equal(parts[index], macros[index]) &&
                 !(index == 0 && g_str_equal(parts[index], "\\f@encoding")))
            return FALSE;
    }
    *font = (TcNfssName){names[0], names[1], names[2], names[3]};
    return TRUE;
}

static gboolean parse_nfss(TcArena *arena, const char *text, TcNfssName *font)
{
    static const char converter[] = "\\RE@convert@nfss";
    if (!g_str_has_prefix(text, converter))
        return FALSE;
    const char *rest = text + strlen(converter);
    const gboolean braced = rest[0] == '{' && g_str_has_suffix(rest, "}");
    g_autofree char *encoding = braced ? g_strndup(rest + 1, strlen(rest) - 2) : g_strdup(rest);
    if (!is_literal(encoding) || (!braced && !g_str_equal(encoding, "?")))
        return FALSE;
    font->encoding = tc_arena_intern(arena, encoding);
    return TRUE;
}

static char *describe_font(const TcNfssName *font)
{
    static const char *const words[][3] = {{NULL, N_("any encoding"), N_("encoding")},
                                           {N_("this family"), N_("any family"), N_("family")},
                                           {N_("this series"), N_("any series"), N_("series")},
                                           {N_("this shape"), N_("any shape"), N_("shape")}};
    const char *parts[] = {font->encoding, font->family, font->series, font->shape};
    GString *text = g_string_new(NULL);
    for (gsize index = font->encoding ? 0 : 1; index < G_N_ELEMENTS(parts); index++) {
        g_string_append(text, text->len ? ", " : "");
        if (!parts[index] || g_str_equal(parts[index], "?"))
            g_string_append(text, _(words[index][parts[index] != NULL]));
        else
            g_string_append_printf(text, "%s %s", _(words[index][2]), parts[index]);
    }
    return g_string_free(text, FALSE);
}

TcPathBlock tc_path_block_parse(TcArena *arena, const char *text)
{
    TcPathBlock block = {.kind = TC_BLOCK_OTHER, .text = tc_arena_intern(arena, text), .braced = TRUE};
    g_autofree char *meaning = NULL;
    if (parse_font(arena, text, &block.font)) {
        block.kind = TC_BLOCK_FONT;
        meaning = describe_font(&block.font);
    } else if (parse_nfss(arena, text, &block.font)) {
        block.kind = TC_BLOCK_NFSS;
        meaning = g_str_equal(block.font.encoding, "?")
                      ? g_strdup(_("LaTeX's defaults"))
                      : g_strdup_printf(_("the ordinary commands of %s"), block.font.encoding);
    }
    block.meaning = tc_arena_intern(arena, meaning ? meaning : _("whatever this text expands to"));
    return block;
}
