/* Using text commands: finding the definition for the current encoding, a composite, or a UTF-8 character. */
#include "latex/private.h"

enum { MAX_SPELLED_TOKENS = 200, MAX_UTF8_BYTES = 4 };
/* A definition with composites is \text_compose{name}\uncomposed, so these many tokens and the name. */
enum { COMPOSING_TOKENS = 4 };

void tc_nfss_listen(TcNfss *nfss, const TcTextListener *listener)
{
    nfss->listener = listener;
}

gboolean tc_nfss_is_text_command(TcNfss *nfss, const TcMacro *macro)
{
    return macro->body.length > 0 &&
           (tc_token_is(&macro->body.items[0], TC_CAT_CONTROL, tc_tex_primitive(nfss->tex, "@changed@cmd")) ||
            tc_token_is(&macro->body.items[0], TC_CAT_CONTROL, tc_tex_primitive(nfss->tex, "text_utf8")));
}

const char *tc_nfss_spell_macro(TcNfss *nfss, const TcMacro *macro)
{
    g_autoptr(GString) text = g_string_new(NULL);
    const TcTokens start = {.items = macro->body.items,
                            .length = MIN(macro->body.length, MAX_SPELLED_TOKENS)};
    tc_tex_spell_tokens(nfss->tex, &start, text);
    return tc_nfss_format(nfss, "%s%s", text->str, start.length < macro->body.length ? "…" : "");
}

gboolean tc_nfss_is_composing(TcNfss *nfss, TcSymbol definition)
{
    const TcMeaning meaning = tc_tex_meaning(nfss->tex, definition);
    return meaning.kind == TC_MACRO && meaning.macro->body.length >= COMPOSING_TOKENS &&
           tc_token_is(&meaning.macro->body.items[0], TC_CAT_CONTROL,
                       tc_tex_primitive(nfss->tex, "text_compose"));
}

const char *tc_nfss_composing_name(TcNfss *nfss, TcSymbol definition)
{
    const TcTokens *body = &tc_tex_meaning(nfss->tex, definition).macro->body;
    g_autofree char *name = tc_tex_expand_to_text(
        nfss->tex, &(TcTokens){.items = body->items + 2, .length = body->length - COMPOSING_TOKENS});
    return tc_arena_intern(nfss->arena, name);
}

TcSymbol tc_nfss_uncomposed(TcNfss *nfss, TcSymbol definition)
{
    const TcTokens *body = &tc_tex_meaning(nfss->tex, definition).macro->body;
    return body->items[body->length - 1].code;
}

TcMeaning tc_nfss_plain_meaning(TcNfss *nfss, TcSymbol definition)
{
    return tc_tex_meaning(nfss->tex, tc_nfss_is_composing(nfss, definition)
                                         ? tc_nfss_uncomposed(nfss, definition)
                                         : definition);
}

static gboolean reads_argument(TcNfss *nfss, const TcTextCommand *command)
{
    const TcMeaning meaning = tc_nfss_plain_meaning(nfss, command->definition);
    return command->type == TC_TEXT_ACCENT || command->type == TC_TEXT_ACCENT_DEFAULT ||
           (meaning.kind == TC_MACRO && meaning.macro->arguments > 0);
}

gboolean tc_nfss_takes_argument(TcNfss *nfss, const TcTextCommand *command)
{
    const gboolean variable = !command->argument && tc_nfss_variable_of(nfss, command);
    if (variable &&
        (tc_nfss_is_composing(nfss, command->definition) || tc_relenc_takes_argument(nfss, command->name)))
        return TRUE;
    /* A default or a search may leave the argument to the encoding that it hands over to. */
    const gboolean hands_over = variable || g_str_equal(command->encoding, "?");
    const GPtrArray *encodings = nfss->lists[TC_LIST_ENCODINGS];
    for (guint index = 0; hands_over && index < encodings->len; index++) {
        const TcNfssEncoding *encoding = g_ptr_array_index(encodings, index);
        const TcTextCommand *other = g_hash_table_lookup(
            nfss->latest[TC_RECORD_TEXT], tc_nfss_format(nfss, "%s%s", encoding->name, command->name));
        if (other && reads_argument(nfss, other))
            return TRUE;
    }
    return reads_argument(nfss, command);
}

const char *tc_nfss_spell_command(TcNfss *nfss, const TcTextCommand *command)
{
    const TcMeaning meaning = tc_nfss_plain_meaning(nfss, command->definition);
    return meaning.kind == TC_MACRO ? tc_nfss_spell_macro(nfss, meaning.macro) : "";
}

TcFontLink tc_nfss_command_link(TcNfss *nfss, const TcTextCommand *command)
{
    TcFontLink link = {.kind = TC_LINK_COMMAND, .subject = command->name, .span = command->origin.site};
    if (command->argument)
        link.subject = tc_nfss_format(nfss, "%s{%s}", command->name, command->argument);
    const TcVariable *variable = tc_nfss_variable_of(nfss, command);
    if (variable)
        link.span = variable->call.origin.site;
    if (variable)
        link.reason =
            tc_nfss_format(nfss, _("it is variable in %s, so relenc searches for it"), command->encoding);
    else if (command->lender)
        link.reason = tc_nfss_format(nfss, _("by default, it is borrowed from %s"), command->lender);
    else if (command->type == TC_TEXT_ACCENT)
        link.reason =
            tc_nfss_format(nfss, _("%s has this accent in slot %d"), command->encoding, command->slot);
    else if (command->slot >= 0)
        link.reason = tc_nfss_format(nfss, _("%s has it in slot %d"), command->encoding, command->slot);
    else if (g_str_equal(command->encoding, "?"))
        link.reason = tc_nfss_format(nfss, _("by default, it is %s"), tc_nfss_spell_command(nfss, command));
    else
        link.reason = tc_nfss_format(nfss, _("%s defines it as %s"), command->encoding,
                                     tc_nfss_spell_command(nfss, command));
    return link;
}

gboolean tc_nfss_explain(TcNfss *nfss, const char *name, const char *argument, TcFontLink *link)
{
    const TcTextCommand *command = g_hash_table_lookup(nfss->latest[TC_RECORD_TEXT], name);
    if (!command)
        return tc_relenc_explain(nfss, name, argument, link);
    *link = tc_nfss_command_link(nfss, command);
    return TRUE;
}

TcFontLink tc_nfss_unavailable_link(TcNfss *nfss, const char *command, const char *encoding)
{
    const char *others = tc_nfss_encodings_with(nfss, command);
    return (TcFontLink){.kind = TC_LINK_COMMAND,
                        .subject = command,
                        .reason = others ? tc_nfss_format(nfss, _("unavailable in encoding %s; it is in %s"),
                                                          encoding, others)
                                         : tc_nfss_format(nfss, _("unavailable in encoding %s"), encoding),
                        .problem = "unavailable-command",
                        .severity = TC_ERROR,
                        .warning = tc_nfss_format(nfss, "LaTeX Error: Command %s unavailable in encoding %s.",
                                                  command, encoding),
                        .advice = others ? _("Choose a font in an encoding that has it.") : NULL};
}

gboolean tc_nfss_is_heard(TcInvocation *call, const TcToken *command)
{
    const TcNfss *nfss = call->context;
    if (!nfss->listener)
        tc_tex_report(call->tex, TC_WARNING, "not-followed", command,
                      _("%s has no bearing here, and is not followed"),
                      tc_tex_token_name(call->tex, command));
    return nfss->listener != NULL;
}

/* Goes on with `symbol`, unless it has no meaning. */
static gboolean try_definition(TcInvocation *call, const char *name, const TcToken *last)
{
    TcNfss *nfss = call->context;
    const TcSymbol symbol = tc_tex_symbol(call->tex, name);
    if (!tc_tex_is_set(call->tex, symbol))
        return FALSE;
    const TcToken origin = tc_tex_derive(call->tex, &call->token);
    TcFontLink link;
    /* A command with composites is explained once its argument is known. */
    if (!tc_nfss_is_composing(nfss, symbol) && tc_nfss_explain(nfss, name, NULL, &link))
        nfss->listener->explain(nfss->listener->context, &origin, last, &link);
    tc_tokens_append(&call->output, tc_token_like(&origin, TC_CAT_CONTROL, symbol));
    return TRUE;
}

static void refuse_command(TcInvocation *call, const char *name)
{
    TcNfss *nfss = call->context;
    const TcFontLink link = tc_nfss_unavailable_link(nfss, name, tc_nfss_expand(nfss, "cf@encoding"));
    nfss->listener->refuse(nfss->listener->context, &call->token, &call->token, &link);
}

/* With an operand of TRUE, the command is known to be unavailable. */
static void run_command(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    const TcToken *command = call->arguments[0].tokens.items;
    if (!command || !tc_nfss_is_heard(call, command))
        return;
    const char *name = tc_tex_token_name(call->tex, command);
    const char *own = tc_nfss_format(nfss, "%s%s", tc_nfss_expand(nfss, "cf@encoding"), name);
    if (call->operand || !(try_definition(call, own, &call->token) ||
                           try_definition(call, tc_nfss_format(nfss, "?%s", name), &call->token)))
        refuse_command(call, name);
}

/* The arguments are the name of the command's definition, the command without composites, and its argument.
 * As in LaTeX, only the start of that counts, and a composite drops the rest. */
static void run_compose(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    g_auto(TcArgument) argument = {0};
    g_auto(TcArgument) first = {0};
    if (!tc_nfss_is_heard(call, &call->token) ||
        !tc_tex_read_argument(call->tex, &call->token, NULL, 0, &argument))
        return;
    TcToken empty = tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_symbol(call->tex, "@empty"));
    tc_tex_open_tokens(call->tex, &(TcTokens){.items = &empty, .length = 1});
    tc_tex_push(call->tex, &argument.tokens);
    tc_tex_read_argument(call->tex, &call->token, NULL, 0, &first);
    tc_tex_close_tokens(call->tex);

    const char *definition = tc_nfss_argument(call, 0);
    const char *spelled = tc_nfss_spell_argument(nfss, &first.tokens);
    if (try_definition(call, tc_nfss_format(nfss, "\\%s-%s", definition, spelled), &argument.last) ||
        (argument.tokens.length == 0 &&
         try_definition(call, tc_nfss_format(nfss, "\\%s-", definition), &argument.last)))
        return;

    const TcToken origin = tc_tex_derive(call->tex, &call->token);
    TcFontLink link;
    if (tc_nfss_explain(nfss, definition, argument.tokens.length ? spelled : "{}", &link))
        nfss->listener->explain(nfss->listener->context, &origin, &argument.last, &link);
    if (call->arguments[1].tokens.length > 0)
        tc_tokens_append(&call->output,
                         tc_token_like(&origin, TC_CAT_CONTROL, call->arguments[1].tokens.items[0].code));
    tc_tokens_append_group(&call->output, &argument.tokens, &origin);
}

static void run_utf8(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    TcToken last = call->token;
    TcToken token;
    char bytes[MAX_UTF8_BYTES + 1] = {(char)call->arguments[0].first.code};
    if (!tc_nfss_is_heard(call, &call->token))
        return;
    const int length = MIN(g_utf8_skip[(guchar)bytes[0]], MAX_UTF8_BYTES);
    for (int at = 1; at < length && tc_tex_next(call->tex, &token); at++) {
        if (token.code < 0x80 || token.code > 0xBF) {
            tc_tex_back(call->tex, &token);
            break;
        }
        bytes[at] = (char)token.code;
        last = token;
    }

    const char *name = tc_nfss_format(nfss, "u8:%s", bytes);
    const TcSymbol symbol = tc_tex_symbol(call->tex, name);
    const TcUnicodeCharacter *known = g_hash_table_lookup(nfss->latest[TC_RECORD_TEXT], name);
    const TcToken origin = tc_tex_derive(call->tex, &call->token);
    TcFontLink link = {.kind = TC_LINK_COMMAND, .subject = bytes};
    if (tc_tex_is_set(call->tex, symbol)) {
        tc_tokens_append(&call->output, tc_token_like(&origin, TC_CAT_CONTROL, symbol));
        if (!known)
            return;
        link.span = known->origin.site;
        link.reason = tc_nfss_format(nfss, _("U+%04X stands for %s"), known->character, known->definition);
        nfss->listener->explain(nfss->listener->context, &origin, &last, &link);
        return;
    }
    link.severity = TC_ERROR;
    if (g_utf8_validate(bytes, -1, NULL)) {
        const gunichar character = g_utf8_get_char(bytes);
        link.problem = "unknown-character";
        link.reason = tc_nfss_format(nfss, _("no encoding in use declares U+%04X"), character);
        link.warning =
            tc_nfss_format(nfss, "LaTeX Error: Unicode character %s (U+%04X) not set up for use with LaTeX.",
                           bytes, character);
        link.advice =
            _("Choose a font in an encoding that has it, or load a file with \\DeclareUnicodeCharacter.");
    } else {
        link.subject = tc_nfss_format(nfss, "^^%02x", (guchar)bytes[0]);
        link.problem = "invalid-utf8";
        link.reason = _("the text is not UTF-8 here");
    }
    nfss->listener->refuse(nfss->listener->context, &origin, &last, &link);
}

static void run_declare_character(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    const char *digits = tc_nfss_argument(call, 0);
    guint64 code = 0;
    if (!g_ascii_string_to_unsigned(digits, 16, 1, 0x10FFFF, &code, NULL)) {
        tc_tex_report(call->tex, TC_ERROR, "out-of-range", &call->token,
                      _("\"%s\" is no hexadecimal code of a character"), digits);
        return;
    }
    char bytes[8] = "";
    g_unichar_to_utf8((gunichar)code, bytes);
    const char *name = tc_nfss_format(nfss, "u8:%s", bytes);
    const TcMeaning meaning = tc_tex_macro(call->tex, NULL, &call->arguments[1].tokens, 0);
    TcUnicodeCharacter *character = tc_nfss_new_record(nfss, sizeof *character);
    *character =
        (TcUnicodeCharacter){(gunichar)code, tc_nfss_spell_macro(nfss, meaning.macro), tc_nfss_origin(call)};
    g_ptr_array_add(nfss->lists[TC_LIST_CHARACTERS], character);
    tc_nfss_put(nfss, nfss->latest[TC_RECORD_TEXT], name, character);
    tc_tex_define(call->tex, code < 0x80 ? (TcSymbol)code : tc_tex_symbol(call->tex, name), meaning,
                  TC_FLAG_GLOBAL);
}

const GPtrArray *tc_nfss_characters(const TcNfss *nfss)
{
    return nfss->lists[TC_LIST_CHARACTERS];
}

void tc_nfss_install_text_use(TcNfss *nfss)
{
    static const TcCommand commands[] = {
        {"@changed@cmd", TC_EXPANDABLE, 2, run_command, FALSE},
        {"TextSymbolUnavailable", TC_ACTION, 1, run_command, TRUE},
        {"text_compose", TC_EXPANDABLE, 2, run_compose, 0},
        {"text_utf8", TC_EXPANDABLE, 1, run_utf8, 0},
    };
    tc_tex_add_commands(nfss->tex, commands, G_N_ELEMENTS(commands), nfss);
}

void tc_nfss_install_utf8(TcNfss *nfss)
{
    static const TcCommand declare = {"DeclareUnicodeCharacter", TC_ACTION, 2, run_declare_character, 0};
    tc_tex_add_commands(nfss->tex, &declare, 1, nfss);
    for (TcSymbol byte = 0x80; byte < TC_SLOT_COUNT; byte++) {
        TcToken body[] = {{.code = tc_tex_primitive(nfss->tex, "text_utf8")},
                          {.code = byte, .category = TC_CAT_OTHER}};
        const TcTokens tokens = {.items = body, .length = G_N_ELEMENTS(body)};
        tc_tex_define(nfss->tex, byte, tc_tex_macro(nfss->tex, NULL, &tokens, TC_FLAG_PROTECTED), 0);
    }
    tc_tex_add_macros(nfss->tex,
                      "\\count@=128 \\@whilenum\\count@<256\\do{\\catcode\\count@=13 \\advance\\count@1 }");
}
