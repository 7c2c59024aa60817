/* The binary TFM format. It refuses the files that TeX refuses, and says why. */
#include "font/tfm.h"

#include "font/binary.h"
#include "font/ligature.h"

#include <glib/gi18n-lib.h>

/* The parts of a file, in their order. Each is a list of four-byte words. */
typedef enum {
    HEADER,
    CHARS,
    WIDTHS,
    HEIGHTS,
    DEPTHS,
    ITALICS,
    STEPS,
    KERNS,
    RECIPES,
    PARAMETERS,
    TABLES
} Table;

enum { WORD = 4, DIRECTORY_BYTES = 24, LAST_STEP = 128, KERN_STEP = 128, BOUNDARY_STEP = 255 };
enum { PLAIN, HAS_PROGRAM, HAS_LARGER, HAS_RECIPE };

static const char *const table_names[TABLES] = {
    N_("header"),          N_("character table"), N_("width table"),
    N_("height table"),    N_("depth table"),     N_("table of italic corrections"),
    N_("lig/kern table"),  N_("kern table"),      N_("table of extensible characters"),
    N_("parameter table"),
};

typedef struct {
    TcTfm *tfm;
    TcDiagnostics *diagnostics;
    guint starts[TABLES]; /* in bytes */
    guint counts[TABLES];
} Reader;

static G_GNUC_PRINTF(3, 4) gboolean refuse(const Reader *reader, guint offset, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tc_binary_refuse(reader->diagnostics, "bad-tfm", (TcSpan){reader->tfm->source, offset, offset}, format,
                     arguments);
    va_end(arguments);
    return FALSE;
}

static guint offset_of(const Reader *reader, Table table, guint index)
{
    return reader->starts[table] + WORD * index;
}

static const guint8 *bytes_of(const Reader *reader, Table table, guint index)
{
    return (const guint8 *)reader->tfm->source->data + offset_of(reader, table, index);
}

static TcFix number_of(const Reader *reader, Table table, guint index)
{
    return tc_binary_signed(reader->tfm->source, offset_of(reader, table, index), WORD);
}

static TcSpan span_of(const Reader *reader, Table table, guint index)
{
    const guint offset = offset_of(reader, table, index);
    return (TcSpan){reader->tfm->source, offset, offset + WORD};
}

static gboolean check_index(const Reader *reader, guint offset, Table table, guint index)
{
    return index < reader->counts[table] ||
           refuse(reader, offset, _("entry %u of the %s is asked for, but its length is %u"), index,
                  _(table_names[table]), reader->counts[table]);
}

static gboolean read_directory(Reader *reader)
{
    const TcSource *source = reader->tfm->source;
    if (source->size < DIRECTORY_BYTES)
        return refuse(reader, source->size, _("the file is too short to be a TFM file"));
    const guint words = tc_binary_unsigned(source, 0, 2);
    const guint first = tc_binary_unsigned(source, 4, 2);
    const guint last = tc_binary_unsigned(source, 6, 2);
    if (words == 0 || words == 9 || words == 11)
        return refuse(reader, 0, _("this starts like a font for Omega or pTeX, which TeX cannot load"));
    if (words > G_MAXINT16)
        return refuse(reader, 0, _("this is no TFM file: it claims a length that none can have"));
    if (last >= TC_SLOT_COUNT || first > last + 1)
        return refuse(reader, 4, _("the characters cannot run from slot %u to slot %u"), first, last);

    guint end = DIRECTORY_BYTES;
    for (Table table = HEADER; table < TABLES; table++) {
        const guint offset = table == HEADER ? 2 : 2 * table + 4;
        const guint least = table == HEADER ? 2 : table >= WIDTHS && table <= ITALICS;
        reader->counts[table] = table == CHARS ? last + 1 - first : tc_binary_unsigned(source, offset, 2);
        if (reader->counts[table] < least)
            return refuse(reader, offset, _("the %s is too short"), _(table_names[table]));
        reader->starts[table] = end;
        end += WORD * reader->counts[table];
    }
    if (end != WORD * words)
        return refuse(reader, 0, _("the file claims %u bytes, but its tables add up to %u"), WORD * words,
                      end);
    if (end > source->size)
        return refuse(reader, source->size, _("the file is cut short: it should have %u bytes"), end);
    reader->tfm->first_slot = (int)first;
    reader->tfm->last_slot = (int)last;
    return TRUE;
}

/* Its first byte gives its length. */
static const char *read_string(const Reader *reader, guint index, guint words)
{
    if (index + words > reader->counts[HEADER])
        return NULL;
    const guint8 *bytes = bytes_of(reader, HEADER, index);
    return tc_arena_string(reader->tfm->arena, (const char *)bytes + 1, MIN(bytes[0], WORD * words - 1));
}

static void read_rest_of_header(const Reader *reader)
{
    TcTfm *tfm = reader->tfm;
    if (reader->counts[HEADER] < TC_TFM_STANDARD_HEADER)
        return;
    tfm->face = bytes_of(reader, HEADER, TC_TFM_STANDARD_HEADER - 1)[WORD - 1];
    tfm->header_words = reader->counts[HEADER] - TC_TFM_STANDARD_HEADER;
    guint32 *words = tc_arena_alloc(tfm->arena, tfm->header_words * sizeof *words);
    for (guint index = 0; index < tfm->header_words; index++)
        words[index] = (guint32)number_of(reader, HEADER, TC_TFM_STANDARD_HEADER + index);
    tfm->header = words;
}

static gboolean read_header(const Reader *reader)
{
    TcTfm *tfm = reader->tfm;
    tfm->checksum = (guint32)number_of(reader, HEADER, 0);
    tfm->design_size = number_of(reader, HEADER, 1);
    tfm->coding_scheme = read_string(reader, 2, 10);
    tfm->family = read_string(reader, 12, 5);
    read_rest_of_header(reader);
    return tfm->design_size >= TC_FIX_ONE ||
           refuse(reader, offset_of(reader, HEADER, 1), _("the design size is less than 1pt"));
}

static gboolean check_lengths(const Reader *reader, Table table)
{
    for (guint index = table == PARAMETERS; index < reader->counts[table]; index++)
        if (!tc_fix_is_length(number_of(reader, table, index)))
            return refuse(reader, offset_of(reader, table, index),
                          _("a length in the %s is 16 times the design size or more"), _(table_names[table]));
    if (table <= ITALICS && tc_fix_scale(number_of(reader, table, 0), tc_tfm_design_size(reader->tfm)) != 0)
        return refuse(reader, reader->starts[table], _("the %s does not start with zero"),
                      _(table_names[table]));
    return TRUE;
}

static gboolean read_numbers(const Reader *reader)
{
    static const Table tables[] = {WIDTHS, HEIGHTS, DEPTHS, ITALICS, KERNS, PARAMETERS};
    for (gsize index = 0; index < G_N_ELEMENTS(tables); index++)
        if (!check_lengths(reader, tables[index]))
            return FALSE;
    for (guint index = 0; index < reader->counts[PARAMETERS]; index++) {
        const TcFix parameter = number_of(reader, PARAMETERS, index);
        g_array_append_val(reader->tfm->parameters, parameter);
    }
    return TRUE;
}

static int jump_target(const guint8 *step)
{
    return step[2] << 8 | step[3];
}

/* A character has a program, a larger form or a recipe, or none of them. */
static gboolean read_tag(const Reader *reader, TcTfmChar *character, guint tag, guint8 value)
{
    const guint offset = character->span.start;
    if (tag == HAS_PROGRAM) {
        if (!check_index(reader, offset, STEPS, value))
            return FALSE;
        const guint8 *step = bytes_of(reader, STEPS, value);
        character->program = step[0] > LAST_STEP ? jump_target(step) : value;
    } else if (tag == HAS_LARGER) {
        if (value < reader->tfm->first_slot || value > reader->tfm->last_slot)
            return refuse(reader, offset, _("the next larger character, slot %d, is outside the font"),
                          value);
        character->next_larger = value;
    } else if (tag == HAS_RECIPE) {
        if (!check_index(reader, offset, RECIPES, value))
            return FALSE;
        const guint8 *recipe = bytes_of(reader, RECIPES, value);
        for (int piece = 0; piece < TC_TFM_PIECES; piece++)
            character->pieces[piece] = recipe[piece] || piece == TC_TFM_REP ? recipe[piece] : TC_TFM_NONE;
    }
    return TRUE;
}

static gboolean read_char(const Reader *reader, guint index)
{
    const int slot = reader->tfm->first_slot + (int)index;
    TcTfmChar *character = &reader->tfm->chars[slot];
    const guint8 *bytes = bytes_of(reader, CHARS, index);
    const guint entries[TC_TFM_DIMENSIONS] = {bytes[0], bytes[1] / 16, bytes[1] % 16, bytes[2] / 4};
    character->exists = bytes[0] != 0;
    character->span = span_of(reader, CHARS, index);
    for (guint dimension = 0; dimension < TC_TFM_DIMENSIONS; dimension++) {
        if (!check_index(reader, character->span.start, WIDTHS + dimension, entries[dimension]))
            return FALSE;
        character->dimensions[dimension] = number_of(reader, WIDTHS + dimension, entries[dimension]);
    }
    if (!read_tag(reader, character, bytes[2] % 4, bytes[3]))
        return FALSE;
    return !tc_tfm_grows_in_a_circle(reader->tfm, slot) ||
           refuse(reader, character->span.start, _("the next larger characters of slot %d lead back to it"),
                  slot);
}

static gboolean check_slot(const Reader *reader, Table table, guint index, int slot)
{
    return tc_tfm_has(reader->tfm, slot) ||
           refuse(reader, offset_of(reader, table, index), _("the %s names slot %d, which the font lacks"),
                  _(table_names[table]), slot);
}

/* TeX takes a code that means nothing for a plain ligature. */
static int kind_of_code(guint code)
{
    for (int index = 0; index < TC_LIGATURE_KINDS; index++) {
        const TcLigatureKind *kind = tc_ligature_kind(index);
        if (code == 4 * kind->passes + 2 * kind->keeps_left + kind->keeps_right)
            return index;
    }
    return tc_ligature_kind_find("LIG");
}

static gboolean read_rule(const Reader *reader, guint index, TcLigKern *step)
{
    const guint8 *bytes = bytes_of(reader, STEPS, index);
    step->right = bytes[1];
    if (step->right != reader->tfm->boundary_slot && !check_slot(reader, STEPS, index, step->right))
        return FALSE;
    if (bytes[0] < LAST_STEP) {
        step->following = (int)index + bytes[0] + 1;
        if (!check_index(reader, step->span.start, STEPS, step->following))
            return FALSE;
    }
    if (bytes[2] < KERN_STEP) {
        step->kind = kind_of_code(bytes[2]);
        step->result = bytes[3];
        return check_slot(reader, STEPS, index, step->result);
    }
    const guint kern = (bytes[2] - KERN_STEP) << 8 | bytes[3];
    if (!check_index(reader, step->span.start, KERNS, kern))
        return FALSE;
    step->kern = number_of(reader, KERNS, kern);
    return TRUE;
}

static gboolean read_step(const Reader *reader, guint index)
{
    const guint8 *bytes = bytes_of(reader, STEPS, index);
    TcLigKern step = {TC_TFM_NONE, TC_TFM_NONE, TC_TFM_NONE, 0, TC_TFM_NONE, span_of(reader, STEPS, index)};
    if (bytes[0] == BOUNDARY_STEP && index == 0)
        reader->tfm->boundary_slot = bytes[1];
    if (bytes[0] == BOUNDARY_STEP && index + 1 == reader->counts[STEPS])
        reader->tfm->boundary_program = jump_target(bytes);
    const gboolean valid = bytes[0] > LAST_STEP
                               ? check_index(reader, step.span.start, STEPS, jump_target(bytes))
                               : read_rule(reader, index, &step);
    g_array_append_val(reader->tfm->steps, step);
    return valid;
}

static gboolean check_recipe(const Reader *reader, guint index)
{
    const guint8 *recipe = bytes_of(reader, RECIPES, index);
    for (int piece = 0; piece < TC_TFM_PIECES; piece++)
        if ((recipe[piece] || piece == TC_TFM_REP) && !check_slot(reader, RECIPES, index, recipe[piece]))
            return FALSE;
    return TRUE;
}

static gboolean read_each(const Reader *reader, Table table, gboolean (*read_entry)(const Reader *, guint))
{
    for (guint index = 0; index < reader->counts[table]; index++)
        if (!read_entry(reader, index))
            return FALSE;
    return TRUE;
}

TcTfm *tc_tfm_read(TcSource *source, TcDiagnostics *diagnostics)
{
    g_autoptr(TcTfm) tfm = tc_tfm_new(source);
    Reader reader = {.tfm = tfm, .diagnostics = diagnostics};
    tfm->binary = TRUE;
    if (read_directory(&reader) && read_header(&reader) && read_numbers(&reader) &&
        read_each(&reader, CHARS, read_char) && read_each(&reader, STEPS, read_step) &&
        read_each(&reader, RECIPES, check_recipe))
        return g_steal_pointer(&tfm);
    return NULL;
}
