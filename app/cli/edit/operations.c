#include "cli/edit/operations.h"

#include <glib/gi18n.h>

enum { MAX_PARAMETERS = 4 };

/* FIRST is a slot in an ETX file, and elsewhere a glyph. */
typedef enum {
    NONE,
    SLOT,
    TARGET,
    FIRST,
    GLYPH,
    OP,
    NEXT,
    TEXT,
    LIKE,
    SIDES,
    AMOUNT,
    SWITCH,
    VALUE,
    SHAPE,
    SPEC,
    ENCODING,
    COMMAND,
    ARGUMENT,
    SCOPE,
    ACCENT_SLOT,
    BODY
} Parameter;

typedef struct {
    const char *name;
    const char *usage;
    TcOperation operation;
    Parameter parameters[MAX_PARAMETERS + 1];
    gboolean over_base;
} Operation;

/* Rows of one name differ in their number of parameters. */
static const Operation operations[] = {
    {"set-glyph", N_("SLOT NAME"), TC_EDIT_SET_GLYPH, {SLOT, GLYPH}, FALSE},
    {"clear-slot", N_("SLOT"), TC_EDIT_CLEAR_SLOT, {SLOT}, FALSE},
    {"move-slot", N_("FROM TO"), TC_EDIT_MOVE_SLOT, {SLOT, TARGET}, FALSE},
    {"swap-slots", N_("SLOT SLOT"), TC_EDIT_SWAP_SLOTS, {SLOT, TARGET}, FALSE},
    {"set-comment", N_("SLOT TEXT"), TC_EDIT_SET_COMMENT, {SLOT, TEXT}, FALSE},
    {"set-ligature", N_("SLOT|LEFT OP NEXT RESULT"), TC_EDIT_SET_LIGATURE, {FIRST, OP, NEXT, GLYPH}, FALSE},
    {"remove-ligature", N_("SLOT|LEFT NEXT"), TC_EDIT_REMOVE_LIGATURE, {FIRST, NEXT}, FALSE},
    {"set-kern", N_("LEFT RIGHT AMOUNT"), TC_EDIT_SET_KERN, {FIRST, NEXT, AMOUNT}, FALSE},
    {"reset-kern", N_("LEFT RIGHT AMOUNT"), TC_EDIT_SET_KERN, {FIRST, NEXT, AMOUNT}, TRUE},
    {"remove-kern", N_("LEFT RIGHT"), TC_EDIT_REMOVE_KERN, {FIRST, NEXT}, FALSE},
    {"kern-like", N_("GLYPH MODEL left|right|both"), TC_EDIT_KERN_LIKE, {GLYPH, LIKE, SIDES}, FALSE},
    {"set-width", N_("GLYPH AMOUNT"), TC_EDIT_SET_WIDTH, {GLYPH, AMOUNT}, FALSE},
    {"set-code", N_("xordcode|xchrcode|xprncode NUMBER VALUE"), TC_EDIT_SET_CODE, {OP, SLOT, VALUE}, FALSE},
    {"remove-code", N_("xordcode|xchrcode|xprncode NUMBER"), TC_EDIT_REMOVE_CODE, {OP, SLOT}, FALSE},
    {"set-switch", N_("NAME VALUE"), TC_EDIT_SET_CODE, {SWITCH, VALUE}, FALSE},
    {"remove-switch", N_("NAME"), TC_EDIT_REMOVE_CODE, {SWITCH}, FALSE},
    {"set-sequence", N_("TOKEN BYTES"), TC_EDIT_SET_SEQUENCE, {COMMAND, ARGUMENT}, FALSE},
    {"set-sequence", N_("TOKEN BYTES FORM"), TC_EDIT_SET_SEQUENCE, {COMMAND, ARGUMENT, OP}, FALSE},
    {"remove-sequence", N_("BYTES"), TC_EDIT_REMOVE_SEQUENCE, {ARGUMENT}, FALSE},
    {"remove-sequence", N_("TOKEN BYTES"), TC_EDIT_REMOVE_SEQUENCE, {COMMAND, ARGUMENT}, FALSE},
    {"set-shape", N_("ENC/FAMILY/SERIES/SHAPE SIZES"), TC_EDIT_SET_SHAPE, {SHAPE, SPEC}, FALSE},
    {"remove-shape", N_("ENC/FAMILY/SERIES/SHAPE"), TC_EDIT_REMOVE_SHAPE, {SHAPE}, FALSE},
    {"set-symbol", N_("ENC COMMAND SLOT"), TC_EDIT_SET_SYMBOL, {ENCODING, COMMAND, SLOT}, FALSE},
    {"set-accent", N_("ENC COMMAND SLOT"), TC_EDIT_SET_ACCENT, {ENCODING, COMMAND, SLOT}, FALSE},
    {"set-composite",
     N_("ENC COMMAND ARGUMENT SLOT"),
     TC_EDIT_SET_COMPOSITE,
     {ENCODING, COMMAND, ARGUMENT, SLOT},
     FALSE},
    {"remove-command", N_("ENC COMMAND"), TC_EDIT_REMOVE_COMMAND, {ENCODING, COMMAND}, FALSE},
    {"remove-command",
     N_("ENC COMMAND ARGUMENT"),
     TC_EDIT_REMOVE_COMMAND,
     {ENCODING, COMMAND, ARGUMENT},
     FALSE},
    {"set-path", N_("ENC[/FAMILY] BLOCKS"), TC_EDIT_SET_PATH, {SCOPE, SPEC}, FALSE},
    {"remove-path", N_("ENC[/FAMILY]"), TC_EDIT_REMOVE_PATH, {SCOPE}, FALSE},
    {"set-variant-symbol", N_("FONTS COMMAND SLOT"), TC_EDIT_SET_VARIANT, {SCOPE, COMMAND, SLOT}, FALSE},
    {"set-variant-accent",
     N_("FONTS COMMAND SLOT"),
     TC_EDIT_SET_VARIANT,
     {SCOPE, COMMAND, ACCENT_SLOT},
     FALSE},
    {"set-variant-composite",
     N_("FONTS COMMAND ARGUMENT SLOT"),
     TC_EDIT_SET_VARIANT,
     {SCOPE, COMMAND, ARGUMENT, SLOT},
     FALSE},
    {"set-variant-built",
     N_("FONTS COMMAND ARGUMENT"),
     TC_EDIT_SET_VARIANT,
     {SCOPE, COMMAND, ARGUMENT},
     FALSE},
    {"set-variant-macro", N_("FONTS COMMAND TEXT"), TC_EDIT_SET_VARIANT, {SCOPE, COMMAND, BODY}, FALSE},
    {"set-variant-macro",
     N_("FONTS COMMAND ARGUMENT TEXT"),
     TC_EDIT_SET_VARIANT,
     {SCOPE, COMMAND, ARGUMENT, BODY},
     FALSE},
    {"remove-variant", N_("FONTS COMMAND"), TC_EDIT_REMOVE_VARIANT, {SCOPE, COMMAND}, FALSE},
    {"remove-variant",
     N_("FONTS COMMAND ARGUMENT"),
     TC_EDIT_REMOVE_VARIANT,
     {SCOPE, COMMAND, ARGUMENT},
     FALSE},
    {"make-variable", N_("ENC COMMAND"), TC_EDIT_MAKE_VARIABLE, {ENCODING, COMMAND}, FALSE},
    {"make-variable",
     N_("ENC COMMAND ARGUMENT"),
     TC_EDIT_MAKE_VARIABLE,
     {ENCODING, COMMAND, ARGUMENT},
     FALSE},
};

void tc_cli_list_operations(GString *out)
{
    for (guint index = 0; index < G_N_ELEMENTS(operations); index++) {
        const Operation *operation = &operations[index];
        g_string_append_printf(out, "  %s %s ", operation->name, _(operation->usage));
        for (TcKind kind = TC_KIND_ETX; kind < TC_KIND_COUNT; kind++)
            if (tc_edit_applies(kind, operation->operation) &&
                (kind != TC_KIND_TCX || operation->parameters[0] != SWITCH))
                g_string_append_printf(out, " .%s", tc_kind_extension(kind));
        g_string_append_c(out, '\n');
    }
}

static guint count_parameters(const Operation *operation)
{
    guint count = 0;
    while (operation->parameters[count] != NONE)
        count++;
    return count;
}

/* The last parameter tells what a variant is defined as. */
static TcVariantForm form_of(const Operation *operation)
{
    const Parameter last = operation->parameters[count_parameters(operation) - 1];
    if (last == ACCENT_SLOT)
        return TC_FORM_ACCENT;
    if (last == BODY)
        return TC_FORM_MACRO;
    return last == ARGUMENT ? TC_FORM_UNCOMPOSED : TC_FORM_SLOT;
}

static const Operation *find_operation(const char *name, guint count)
{
    const Operation *found = NULL;
    for (guint index = 0; index < G_N_ELEMENTS(operations); index++)
        if (g_str_equal(operations[index].name, name) &&
            (!found || count_parameters(&operations[index]) == count))
            found = &operations[index];
    return found;
}

static const char *parse_slot(const char *word, int *slot)
{
    guint64 number = 0;
    if (!g_ascii_string_to_unsigned(word, 10, 0, TC_SLOT_COUNT - 1, &number, NULL))
        return _("a slot is a decimal number from 0 to 255");
    *slot = (int)number;
    return NULL;
}

static const char *parse_amount(const char *word, double *amount)
{
    char *end = NULL;
    *amount = g_ascii_strtod(word, &end);
    return end > word && !*end && !word[strspn(word, "+-.0123456789")]
               ? NULL
               : _("an amount is a decimal number of thousandths of an em, such as -80 or 12.5");
}

static const char *parse_value(const char *word, int *value)
{
    gint64 number = 0;
    if (!g_ascii_string_to_signed(word, 10, -G_MAXINT32, G_MAXINT32, &number, NULL))
        return _("a value is a decimal number");
    *value = (int)number;
    return NULL;
}

static const char *parse_sides(const char *word, TcSides *sides)
{
    static const char *const names[] = {
        [TC_SIDE_LEFT] = "left", [TC_SIDE_RIGHT] = "right", [TC_SIDE_BOTH] = "both"};
    for (*sides = TC_SIDE_LEFT; *sides <= TC_SIDE_BOTH; (*sides)++)
        if (g_str_equal(word, names[*sides]))
            return NULL;
    return _("the side is left, right or both");
}

/* Returns what is wrong with the word, or NULL. */
static const char *parse_parameter(TcKind kind, Parameter parameter, const char *word, TcIntent *intent)
{
    const char **const texts[] = {
        [FIRST] = &intent->left,      [GLYPH] = &intent->glyph,       [OP] = &intent->op,
        [NEXT] = &intent->next,       [TEXT] = &intent->comment,      [LIKE] = &intent->like,
        [SHAPE] = &intent->shape,     [SPEC] = &intent->spec,         [ENCODING] = &intent->encoding,
        [COMMAND] = &intent->command, [ARGUMENT] = &intent->argument, [SCOPE] = &intent->scope,
        [BODY] = &intent->spec,       [SWITCH] = &intent->op,
    };
    if (parameter == SLOT || parameter == ACCENT_SLOT || (parameter == FIRST && kind == TC_KIND_ETX))
        return parse_slot(word, &intent->slot);
    if (parameter == TARGET)
        return parse_slot(word, &intent->target);
    if (parameter == AMOUNT)
        return parse_amount(word, &intent->amount);
    if (parameter == VALUE)
        return parse_value(word, &intent->target);
    if (parameter == SWITCH)
        intent->slot = -1;
    if (parameter == SIDES)
        return parse_sides(word, &intent->sides);
    *texts[parameter] = word;
    /* What has a name that we would never write can still be removed. */
    const gboolean removes =
        intent->operation == TC_EDIT_REMOVE_LIGATURE || intent->operation == TC_EDIT_REMOVE_KERN;
    return !removes && (parameter == GLYPH || parameter == NEXT || parameter == LIKE)
               ? tc_edit_check_name(kind, word)
               : NULL;
}

TcExit tc_cli_parse_intent(TcCli *cli, TcKind kind, char **words, TcIntent *intent)
{
    const guint count = g_strv_length(words + 1);
    const Operation *operation = find_operation(words[0], count);
    if (!operation)
        return tc_cli_fail(cli, "usage", _("unknown operation \"%s\"; --help lists the operations"),
                           words[0]);
    if (!tc_edit_applies(kind, operation->operation))
        return tc_cli_fail(cli, "usage", _("%s does not apply to this kind of file"), words[0]);
    if (count != count_parameters(operation))
        return tc_cli_fail(cli, "usage", _("%s takes %s"), words[0], _(operation->usage));

    *intent = (TcIntent){
        .operation = operation->operation, .over_base = operation->over_base, .form = form_of(operation)};
    for (guint index = 0; index < count; index++) {
        const char *problem = parse_parameter(kind, operation->parameters[index], words[index + 1], intent);
        if (problem)
            return tc_cli_fail(cli, "usage", "\"%s\": %s", words[index + 1], problem);
    }
    /* A comment of any length is right usage, so that one too long is a refusal. */
    const char *problem = intent->comment ? NULL : tc_edit_check(kind, intent);
    return problem ? tc_cli_fail(cli, "usage", "%s: %s", words[0], problem) : TC_EXIT_DONE;
}
