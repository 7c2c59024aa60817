#include "edit/intent.h"

#include "edit/enctex/plan.h"
#include "edit/latex/blocks.h"
#include "edit/tex-comment.h"
#include "font/ligature.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum { SHAPE_PARTS = 4, MAX_SPEC_LENGTH = 4000, AMOUNT_LIMIT = 16000 };

static gboolean is_property_list(TcKind kind)
{
    return kind == TC_KIND_PL || kind == TC_KIND_VPL;
}

static const char *check_slot_name(const char *name)
{
    return name && (g_str_equal(name, TC_BOUNDARY_NAME) ||
                    g_ascii_string_to_unsigned(name, 10, 0, TC_SLOT_COUNT - 1, NULL, NULL))
               ? NULL
               : _("a glyph of a property list is a decimal slot number from 0 to 255, or \"boundary\"");
}

const char *tc_edit_check_name(TcKind kind, const char *name)
{
    if (is_property_list(kind))
        return check_slot_name(name);
    if (!name || !*name)
        return _("a glyph name cannot be empty");
    if (strlen(name) > TC_MAX_NAME_LENGTH)
        return _("a glyph name has at most 127 characters");
    for (const char *at = name; *at; at++)
        if (!g_ascii_isgraph(*at))
            return _("a glyph name has only ASCII letters, digits and punctuation, and no spaces");
    /* fontinst copies names into PL files and vectors, so PostScript's delimiters harm an ETX file too. */
    if (strpbrk(name, "()[]{}<>/%"))
        return _("a glyph name cannot hold any of ( ) [ ] { } < > / %");
    if (kind == TC_KIND_AFM)
        return strchr(name, ';') ? _("a glyph name in an AFM file cannot hold a semicolon") : NULL;
    if (kind == TC_KIND_MTX && strchr(name, ','))
        return _("a glyph name in an MTX file cannot hold a comma");
    if (kind != TC_KIND_ENC && strpbrk(name, "\\#~^$&"))
        return _("a glyph name in a TeX file cannot hold any of \\ # ~ ^ $ &");
    return NULL;
}

/* What has a name that we would never write can still be removed. */
static const char *check_old_name(TcKind kind, const char *name)
{
    return name && !is_property_list(kind) ? NULL : tc_edit_check_name(kind, name);
}

static const char *either(const char *problem, const char *other)
{
    return problem ? problem : other;
}

static const char *check_slot(int number)
{
    return number >= 0 && number < TC_SLOT_COUNT ? NULL : _("a font has only slots 0 to 255");
}

static const char *check_amount(double amount)
{
    return fabs(amount) < AMOUNT_LIMIT ? NULL : _("TeX takes only amounts between -16000 and 16000");
}

static const char *check_ligature(TcKind kind, const TcIntent *intent)
{
    const char *first = kind == TC_KIND_ETX ? check_slot(intent->slot) : check_old_name(kind, intent->left);
    if (first || intent->operation == TC_EDIT_REMOVE_LIGATURE)
        return either(first, check_old_name(kind, intent->next));
    if (!intent->op || tc_ligature_kind_find(intent->op) < 0)
        return _("a ligature is LIG, /LIG, /LIG>, LIG/, LIG/>, /LIG/, /LIG/> or /LIG/>>");
    if (kind == TC_KIND_AFM && !g_str_equal(intent->op, "LIG"))
        return _("an AFM file has only ligatures of the kind LIG");
    if (is_property_list(kind) && g_strcmp0(intent->glyph, TC_BOUNDARY_NAME) == 0)
        return _("the result of a ligature cannot be the boundary");
    return either(tc_edit_check_name(kind, intent->next), tc_edit_check_name(kind, intent->glyph));
}

static const char *check_kern_like(TcKind kind, const TcIntent *intent)
{
    if (intent->sides < TC_SIDE_LEFT || intent->sides > TC_SIDE_BOTH)
        return _("the side is left, right or both");
    return either(tc_edit_check_name(kind, intent->glyph), tc_edit_check_name(kind, intent->like));
}

/* Whether TeX reads the text as these very characters. */
static gboolean is_plain_word(const char *text)
{
    const char *at = text;
    while (g_ascii_isgraph(*at) && !strchr("\\{}%#~^$&/", *at))
        at++;
    return !*at && at > text && at - text <= TC_MAX_NAME_LENGTH;
}

static gboolean is_control_sequence(const char *text)
{
    if (!text || text[0] != '\\' || !g_ascii_isgraph(text[1]))
        return FALSE;
    const char *at = text + 1;
    while (g_ascii_isalpha(*at) || *at == '@')
        at++;
    return !text[2] || (!*at && at - text <= TC_MAX_NAME_LENGTH);
}

/* The words between slashes; 0 if one of them is no plain word. */
static guint count_parts(const char *name)
{
    g_auto(GStrv) parts = g_strsplit(name ? name : "", "/", SHAPE_PARTS);
    guint sound = 0;
    while (parts[sound] && is_plain_word(parts[sound]))
        sound++;
    return parts[sound] ? 0 : sound;
}

static const char *check_shape(const char *shape)
{
    return count_parts(shape) == SHAPE_PARTS
               ? NULL
               : _("a shape is written ENC/family/series/shape, such as T1/ptm/m/n");
}

static const char *check_spec(const char *spec)
{
    const char *size = spec ? strchr(spec, '<') : NULL;
    const char *end = size ? strrchr(size, '>') : NULL;
    if (!end || !end[1 + strspn(end + 1, " ")])
        return _("a size list has sizes and a font, such as <-> cmr10");
    if (strlen(spec) > MAX_SPEC_LENGTH)
        return _("the size list is too long");
    /* A macro may give the scale. */
    for (const char *at = spec; *at; at++)
        if (!g_ascii_isprint(*at) || strchr("{}%#~^$&", *at) ||
            (*at == '\\' && !g_ascii_isalpha(at[1]) && at[1] != '@'))
            return _("a size list is one line of ASCII, without any of { } % # ~ ^ $ &");
    return NULL;
}

static const char *check_command(const TcIntent *intent)
{
    const char *argument = intent->argument;
    if (intent->encoding && !is_plain_word(intent->encoding))
        return _("an encoding has a name such as T1");
    if (!is_control_sequence(intent->command))
        return _("a command is a backslash with letters or with one other character, such as \\ss or \\\"");
    if (intent->operation == TC_EDIT_REMOVE_COMMAND)
        return NULL;
    if (intent->operation == TC_EDIT_SET_COMPOSITE &&
        !(argument &&
          (!*argument || is_control_sequence(argument) || (is_plain_word(argument) && !argument[1]))))
        return _("the argument of a composite is one character or one command, such as a or \\i");
    return check_slot(intent->slot);
}

static const char *check_path(const TcIntent *intent)
{
    const guint parts = count_parts(intent->scope);
    if (parts < 1 || parts > 2 || strpbrk(intent->scope, "?*"))
        return _("a search path belongs to an encoding or a family, such as T1R or T1R/zcm");
    if (intent->operation == TC_EDIT_REMOVE_PATH)
        return NULL;
    g_auto(GStrv) blocks = tc_blocks_parse(intent->spec ? intent->spec : "");
    if (!blocks || !blocks[0])
        return _("a search path is a list of blocks, such as \"*/*/?/* */?/?/? T1 ?\"");
    return g_strv_length(blocks) > TC_MAX_PATH_BLOCKS ? _("the search path has too many blocks") : NULL;
}

/* The command, with an argument if the intent has one. */
static const char *check_use(const TcIntent *intent)
{
    if (intent->argument && !*intent->argument)
        return _("the argument of a composite is one character or one command, such as a or \\i");
    return check_command(
        &(TcIntent){.operation = intent->argument ? TC_EDIT_SET_COMPOSITE : TC_EDIT_SET_SYMBOL,
                    .encoding = intent->encoding,
                    .command = intent->command,
                    .argument = intent->argument});
}

static const char *check_definition(const TcIntent *intent)
{
    if (intent->form == TC_FORM_UNCOMPOSED)
        return intent->argument ? NULL : _("only a command with a letter, such as \\v{C}, can be built");
    if (intent->form == TC_FORM_ACCENT && intent->argument)
        return _("an accent variant is for the command alone, without a letter");
    if (intent->form != TC_FORM_MACRO)
        return check_slot(intent->slot);
    return intent->spec && strlen(intent->spec) <= MAX_SPEC_LENGTH &&
                   tc_is_macro_body(intent->spec, !intent->argument)
               ? NULL
               : _("a definition is one line of ASCII with matching braces and no comment; only a command "
                   "without a letter can use #1");
}

static const char *check_variant(const TcIntent *intent)
{
    if (count_parts(intent->scope) != SHAPE_PARTS || strchr(intent->scope, '*'))
        return _("a variant is for ENC/family/series/shape with ? for any, such as T1R/zcm/?/it");
    return either(check_use(intent),
                  intent->operation == TC_EDIT_SET_VARIANT ? check_definition(intent) : NULL);
}

const char *tc_intent_check(TcKind kind, const TcIntent *intent)
{
    switch (intent->operation) {
    case TC_EDIT_SET_GLYPH:
        return either(check_slot(intent->slot), tc_edit_check_name(kind, intent->glyph));
    case TC_EDIT_CLEAR_SLOT:
        return check_slot(intent->slot);
    case TC_EDIT_MOVE_SLOT:
    case TC_EDIT_SWAP_SLOTS:
        return either(check_slot(intent->slot), check_slot(intent->target));
    case TC_EDIT_SET_LIGATURE:
    case TC_EDIT_REMOVE_LIGATURE:
        return check_ligature(kind, intent);
    case TC_EDIT_SET_COMMENT:
        return intent->comment && strlen(intent->comment) > TC_MAX_COMMENT_LENGTH
                   ? _("the comment is too long")
                   : check_slot(intent->slot);
    case TC_EDIT_SET_SHAPE:
        return either(check_shape(intent->shape), check_spec(intent->spec));
    case TC_EDIT_REMOVE_SHAPE:
        return check_shape(intent->shape);
    case TC_EDIT_SET_PATH:
    case TC_EDIT_REMOVE_PATH:
        return check_path(intent);
    case TC_EDIT_SET_VARIANT:
    case TC_EDIT_REMOVE_VARIANT:
        return check_variant(intent);
    case TC_EDIT_MAKE_VARIABLE:
        return check_use(intent);
    case TC_EDIT_SET_KERN:
        return either(either(tc_edit_check_name(kind, intent->left), tc_edit_check_name(kind, intent->next)),
                      check_amount(intent->amount));
    case TC_EDIT_REMOVE_KERN:
        return either(check_old_name(kind, intent->left), check_old_name(kind, intent->next));
    case TC_EDIT_KERN_LIKE:
        return check_kern_like(kind, intent);
    case TC_EDIT_SET_CODE:
    case TC_EDIT_REMOVE_CODE:
    case TC_EDIT_SET_SEQUENCE:
    case TC_EDIT_REMOVE_SEQUENCE:
        return tc_table_intent_check(kind, intent);
    case TC_EDIT_SET_WIDTH:
        return either(check_old_name(kind, intent->glyph), check_amount(intent->amount));
    default:
        return check_command(intent);
    }
}

gboolean tc_intent_has_target(const TcIntent *intent)
{
    return intent->operation == TC_EDIT_MOVE_SLOT || intent->operation == TC_EDIT_SWAP_SLOTS;
}

int tc_intent_destination(const TcIntent *intent, int number)
{
    if (!tc_intent_has_target(intent))
        return number;
    if (number == intent->slot)
        return intent->target;
    return number == intent->target ? intent->slot : number;
}

TcIntent tc_intent_copy(const TcIntent *intent, GStringChunk *texts)
{
    TcIntent copy = *intent;
    const char **const fields[] = {&copy.glyph,    &copy.op,      &copy.next,     &copy.comment,
                                   &copy.left,     &copy.like,    &copy.shape,    &copy.spec,
                                   &copy.encoding, &copy.command, &copy.argument, &copy.scope};
    for (gsize index = 0; index < G_N_ELEMENTS(fields); index++)
        if (*fields[index])
            *fields[index] = g_string_chunk_insert(texts, *fields[index]);
    return copy;
}
