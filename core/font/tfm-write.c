#include "font/tfm-write.h"

#include "font/bytes-out.h"
#include "font/dimension-table.h"
#include "font/ligature.h"

#include <glib/gi18n-lib.h>

enum {
    LARGEST_FILE = 32767, /* in words */
    SCHEME_BYTES = 40,
    FAMILY_BYTES = 20,
    STOP = 128,
    KERN = 128,
    REDIRECTION = 254,
    BOUNDARY_MARK = 255,
    NAMED_PROGRAMS = 5,
};

typedef enum { TAG_NONE, TAG_PROGRAM, TAG_LARGER, TAG_EXTENSIBLE } Tag;

typedef struct {
    const TcTfm *tfm;
    const TcSharedSteps *shared;
    TcDimensionTable tables[TC_TFM_DIMENSIONS];
    /* A character can name only one of the first 256 words, so a later start needs a word there that leads
     * to it. These are the starts, from the last on, and how many of them need one. */
    int starts[TC_SLOT_COUNT];
    guint redirected;
    guint lead; /* words before the first step */
    GString *characters, *steps, *kerns, *recipes;
} Writer;

guint32 tc_tfm_sum_widths(const TcTfm *tfm)
{
    gint64 sums[] = {tfm->first_slot, tfm->last_slot, tfm->first_slot, tfm->last_slot};
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const gint64 term = tfm->chars[slot].dimensions[TC_TFM_WIDTH] + (gint64)(slot + 4) * 4 * TC_FIX_ONE;
        if (!tfm->chars[slot].exists)
            continue;
        sums[0] = (2 * sums[0] + term) % 255;
        sums[1] = (2 * sums[1] + term) % 253;
        sums[2] = (2 * sums[2] + term) % 251;
        sums[3] = (2 * sums[3] + term) % 247;
    }
    return (guint32)(sums[0] << 24 | sums[1] << 16 | sums[2] << 8 | sums[3]);
}

static int compare_falling(const void *left, const void *right)
{
    return *(const int *)right - *(const int *)left;
}

static void plan_redirections(Writer *writer)
{
    int all[TC_SLOT_COUNT];
    guint count = 0;
    memcpy(all, writer->shared->starts, sizeof all);
    qsort(all, TC_SLOT_COUNT, sizeof *all, compare_falling);
    for (int index = 0; index < TC_SLOT_COUNT && all[index] != TC_TFM_NONE; index++)
        if (index == 0 || all[index] != all[index - 1])
            writer->starts[count++] = all[index];

    /* The word that names the right boundary can redirect too. */
    writer->lead = writer->tfm->boundary_slot != TC_TFM_NONE;
    while (writer->redirected < count && writer->starts[writer->redirected] + writer->lead > G_MAXUINT8)
        writer->lead = ++writer->redirected;
}

static guint address_of(const Writer *writer, int start)
{
    for (guint index = 0; index < writer->redirected; index++)
        if (writer->starts[index] == start)
            return index;
    return (guint)start + writer->lead;
}

static void put_jump(GString *out, int mark, int slot, guint address)
{
    tc_put_byte(out, mark);
    tc_put_byte(out, slot);
    tc_put_number(out, address, 2);
}

static guint index_kern(const Writer *writer, GHashTable *indices, TcFix kern)
{
    gpointer index = NULL;
    if (!g_hash_table_lookup_extended(indices, GINT_TO_POINTER(kern), NULL, &index)) {
        index = GUINT_TO_POINTER(g_hash_table_size(indices));
        g_hash_table_insert(indices, GINT_TO_POINTER(kern), index);
        tc_put_number(writer->kerns, kern, 4);
    }
    return GPOINTER_TO_UINT(index);
}

static void put_steps(const Writer *writer)
{
    const int boundary = writer->tfm->boundary_slot;
    const TcSharedSteps *shared = writer->shared;
    GString *out = writer->steps;
    g_autoptr(GHashTable) kerns = g_hash_table_new(NULL, NULL);
    for (guint index = 0; index < writer->lead; index++)
        put_jump(out, boundary == TC_TFM_NONE ? REDIRECTION : BOUNDARY_MARK, MAX(boundary, 0),
                 index < writer->redirected ? (guint)writer->starts[index] + writer->lead : 0);
    for (guint index = 0; index < shared->steps->len; index++) {
        const TcSharedStep *step = tc_shared_step(shared, index);
        tc_put_byte(out, step->is_last ? STOP : 0);
        tc_put_byte(out, step->rule->right);
        if (step->rule->kind == TC_TFM_NONE) {
            tc_put_number(out, KERN * 256 + index_kern(writer, kerns, step->rule->kern), 2);
        } else {
            const TcLigatureKind *kind = tc_ligature_kind((guint)step->rule->kind);
            tc_put_byte(out, 4 * kind->passes + 2 * kind->keeps_left + kind->keeps_right);
            tc_put_byte(out, step->rule->result);
        }
    }
    if (shared->starts[TC_SLOT_COUNT] != TC_TFM_NONE)
        put_jump(out, BOUNDARY_MARK, 0, (guint)shared->starts[TC_SLOT_COUNT] + writer->lead);
}

static void put_character(const Writer *writer, int slot)
{
    const TcTfmChar *character = &writer->tfm->chars[slot];
    const TcDimensionTable *tables = writer->tables;
    Tag tag = TAG_NONE;
    gint64 remainder = 0;
    if (character->pieces[TC_TFM_REP] != TC_TFM_NONE) {
        tag = TAG_EXTENSIBLE;
        remainder = (gint64)writer->recipes->len / 4;
        for (int piece = 0; piece < TC_TFM_PIECES; piece++)
            tc_put_byte(writer->recipes, MAX(character->pieces[piece], 0));
    } else if (character->next_larger != TC_TFM_NONE) {
        tag = TAG_LARGER;
        remainder = character->next_larger;
    } else if (writer->shared->starts[slot] != TC_TFM_NONE) {
        tag = TAG_PROGRAM;
        remainder = address_of(writer, writer->shared->starts[slot]);
    }
    tc_put_byte(writer->characters, tables[TC_TFM_WIDTH].indices[slot]);
    tc_put_byte(writer->characters,
                tables[TC_TFM_HEIGHT].indices[slot] << 4 | tables[TC_TFM_DEPTH].indices[slot]);
    tc_put_byte(writer->characters, tables[TC_TFM_ITALIC].indices[slot] << 2 | tag);
    tc_put_byte(writer->characters, remainder);
}

static void put_string(GString *out, const char *text, gsize room)
{
    text = text ? text : "UNSPECIFIED";
    const gsize length = MIN(strlen(text), room - 1);
    tc_put_byte(out, (gint64)length);
    for (gsize at = 0; at + 1 < room; at++)
        tc_put_byte(out, at < length ? text[at] : 0);
}

static GString *assemble(const Writer *writer)
{
    const TcTfm *tfm = writer->tfm;
    const GString *const tails[] = {writer->steps, writer->kerns, writer->recipes};
    GString *out = g_string_new(NULL);
    tc_put_number(out, 0, 2);
    tc_put_number(out, TC_TFM_STANDARD_HEADER + tfm->header_words, 2);
    tc_put_number(out, tfm->first_slot, 2);
    tc_put_number(out, tfm->last_slot, 2);
    for (int which = 0; which < TC_TFM_DIMENSIONS; which++)
        tc_put_number(out, writer->tables[which].count, 2);
    for (gsize index = 0; index < G_N_ELEMENTS(tails); index++)
        tc_put_number(out, (gint64)tails[index]->len / 4, 2);
    tc_put_number(out, tfm->parameters->len, 2);

    tc_put_number(out, tfm->checksum, 4);
    tc_put_number(out, tfm->design_size, 4);
    put_string(out, tfm->coding_scheme, SCHEME_BYTES);
    put_string(out, tfm->family, FAMILY_BYTES);
    tc_put_number(out, tfm->face, 4);
    for (guint index = 0; index < tfm->header_words; index++)
        tc_put_number(out, tfm->header[index], 4);

    g_string_append_len(out, writer->characters->str, (gssize)writer->characters->len);
    for (const TcDimensionTable *table = writer->tables; table < writer->tables + TC_TFM_DIMENSIONS; table++)
        for (guint index = 0; index < table->count; index++)
            tc_put_number(out, table->values[index], 4);
    for (gsize index = 0; index < G_N_ELEMENTS(tails); index++)
        g_string_append_len(out, tails[index]->str, (gssize)tails[index]->len);
    for (guint index = 0; index < tfm->parameters->len; index++)
        tc_put_number(out, g_array_index(tfm->parameters, TcFix, index), 4);
    out->str[0] = (char)(out->len / 4 >> 8);
    out->str[1] = (char)(out->len / 4);
    return out;
}

/* "A (240), V (212)": the characters with the most steps. */
static char *name_longest_programs(const TcTfm *tfm, const char *const *names)
{
    const TcLigKern *steps[TC_SLOT_COUNT];
    int ranks[TC_SLOT_COUNT];
    GString *text = g_string_new(NULL);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        ranks[slot] = (int)tc_tfm_list_steps(tfm, tfm->chars[slot].program, steps) * TC_SLOT_COUNT + slot;
    qsort(ranks, TC_SLOT_COUNT, sizeof *ranks, compare_falling);
    for (int index = 0; index < NAMED_PROGRAMS; index++) {
        const int slot = ranks[index] % TC_SLOT_COUNT;
        g_string_append(text, index > 0 ? ", " : "");
        if (names && names[slot])
            g_string_append(text, names[slot]);
        else
            g_string_append_printf(text, _("slot %d"), slot);
        g_string_append_printf(text, " (%d)", ranks[index] / TC_SLOT_COUNT);
    }
    return g_string_free(text, FALSE);
}

static int compare_rising(const void *left, const void *right)
{
    return compare_falling(right, left);
}

/* In thousandths: dropping the kerns up to this size frees about `excess` steps. */
static int size_to_drop(const TcSharedSteps *shared, guint excess)
{
    g_autoptr(GArray) sizes = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint index = 0; index < shared->steps->len; index++) {
        const TcLigKern *rule = tc_shared_step(shared, index)->rule;
        const int size = (int)(tc_fix_to_double(ABS(rule->kern)) * 1000 + 0.5);
        if (rule->kind == TC_TFM_NONE)
            g_array_append_val(sizes, size);
    }
    g_array_sort(sizes, compare_rising);
    return sizes->len > 0 ? g_array_index(sizes, int, MIN(excess, sizes->len) - 1) : 0;
}

GBytes *tc_tfm_write(const TcTfm *tfm, const TcSharedSteps *shared, const char *const *names, TcSpan place,
                     TcDiagnostics *diagnostics)
{
    g_autoptr(GString) characters = g_string_new(NULL);
    g_autoptr(GString) steps = g_string_new(NULL);
    g_autoptr(GString) kerns = g_string_new(NULL);
    g_autoptr(GString) recipes = g_string_new(NULL);
    Writer writer = {.tfm = tfm,
                     .shared = shared,
                     .characters = characters,
                     .steps = steps,
                     .kerns = kerns,
                     .recipes = recipes};
    for (TcTfmDimension which = 0; which < TC_TFM_DIMENSIONS; which++)
        tc_dimension_table_fill(&writer.tables[which], tfm, which);
    plan_redirections(&writer);
    put_steps(&writer);
    for (int slot = tfm->first_slot; slot <= tfm->last_slot; slot++)
        put_character(&writer, slot);

    g_autoptr(GString) file = assemble(&writer);
    const gint64 excess =
        MAX((gint64)file->len / 4 - LARGEST_FILE, (gint64)steps->len / 4 - TC_MAX_LIG_KERN_STEPS);
    if (excess <= 0)
        return g_string_free_to_bytes(g_steal_pointer(&file));
    g_autofree char *longest = name_longest_programs(tfm, names);
    tc_diagnostics_add(
        diagnostics, TC_ERROR, "table-overflow", place,
        _("the lig/kern table has %u steps after sharing, %u more than a TFM file holds; drop the "
          "kerns of up to about %d thousandths (minimumkern), or some of those after %s"),
        shared->steps->len, (guint)excess, size_to_drop(shared, (guint)excess), longest);
    return NULL;
}
