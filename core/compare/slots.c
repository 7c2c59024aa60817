/* What stands where: slots, the commands of a .def file, and glyphs in no slot. */
#include "compare/private.h"

typedef enum { SAME, OTHER, UNKNOWN } Verdict;

static int compare_usages(gconstpointer first, gconstpointer second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

/* The commands of both .def files, sorted. */
static GPtrArray *list_usages(const TcComparer *self)
{
    GPtrArray *usages = g_ptr_array_new();
    for (int side = 0; side < 2; side++) {
        GHashTableIter iterator;
        gpointer usage = NULL;
        g_hash_table_iter_init(&iterator, self->sides[side]->commands);
        while (g_hash_table_iter_next(&iterator, &usage, NULL))
            if (side == 0 || !g_hash_table_contains(self->sides[0]->commands, usage))
                g_ptr_array_add(usages, usage);
    }
    g_ptr_array_sort(usages, compare_usages);
    return usages;
}

/* A slot may have several commands, in any order. */
static gboolean has_command_in(const TcSide *side, const TcSideGlyph *glyph)
{
    const TcSideCommand *command = g_hash_table_lookup(side->commands, glyph->name);
    return command && command->slot == glyph->slot;
}

static Verdict judge(const TcComparer *self, const TcSideGlyph *first, const TcSideGlyph *second)
{
    const TcSide *const *sides = self->sides;
    const gboolean one_def = !sides[0]->commands != !sides[1]->commands;
    /* Letters, digits and ligatures need no command. */
    if (!first || !second)
        return one_def && sides[first ? 1 : 0]->commands ? UNKNOWN : OTHER;
    if (one_def)
        return !first->text || !second->text                     ? UNKNOWN
               : tc_compare_same_text(first->text, second->text) ? SAME
                                                                 : OTHER;
    if (sides[0]->commands)
        return has_command_in(sides[1], first) || has_command_in(sides[0], second) ? SAME : OTHER;
    if (first->name && second->name)
        return g_str_equal(first->name, second->name) ? SAME : OTHER;
    if (first->text && second->text)
        return tc_compare_same_text(first->text, second->text) ? SAME : OTHER;
    /* Two TeX fonts are the same to TeX, whatever draws them. */
    return sides[0]->font && sides[1]->font ? SAME : UNKNOWN;
}

static const char *remark_on(const TcComparer *self, const TcSideGlyph *first, const TcSideGlyph *second)
{
    const TcSideGlyph *gone = first ? self->twins[0][first->index] : NULL;
    const TcSideGlyph *come = second ? self->twins[1][second->index] : NULL;
    if (first && second && tc_compare_same_text(first->text, second->text))
        return _("the same character");
    if (gone && gone != second)
        return gone->slot < 0 ? tc_compare_format(self, _("%s is in no slot of the second"), first->label)
                              : tc_compare_format(self, _("%s moves to %d"), first->label, gone->slot);
    if (come && come != first)
        return come->slot < 0 ? tc_compare_format(self, _("%s is in no slot of the first"), second->label)
                              : tc_compare_format(self, _("%s comes from %d"), second->label, come->slot);
    return NULL;
}

static TcSideValue label_of(const TcSideGlyph *glyph)
{
    return tc_compare_text(glyph ? glyph->label : NULL, glyph);
}

void tc_compare_slots(const TcComparer *self)
{
    self->result->compared[TC_TOPIC_SLOTS] = TRUE;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const TcSideGlyph *first = self->sides[0]->by_slot[slot];
        const TcSideGlyph *second = self->sides[1]->by_slot[slot];
        const Verdict verdict = first || second ? judge(self, first, second) : SAME;
        self->result->left_out[TC_TOPIC_SLOTS] += verdict == UNKNOWN;
        if (verdict == OTHER)
            tc_compare_add(self, (TcDifference){TC_TOPIC_SLOTS,
                                                tc_compare_format(self, "%d", slot),
                                                NULL,
                                                {label_of(first), label_of(second)},
                                                remark_on(self, first, second)});
    }
}

void tc_compare_commands(const TcComparer *self)
{
    if (!self->sides[0]->commands || !self->sides[1]->commands)
        return;
    self->result->compared[TC_TOPIC_COMMANDS] = TRUE;
    g_autoptr(GPtrArray) usages = list_usages(self);
    for (guint index = 0; index < usages->len; index++) {
        TcDifference difference = {.topic = TC_TOPIC_COMMANDS, .subject = g_ptr_array_index(usages, index)};
        for (int side = 0; side < 2; side++) {
            const TcSideCommand *command =
                g_hash_table_lookup(self->sides[side]->commands, difference.subject);
            difference.values[side] = command ? (TcSideValue){.text = command->meaning,
                                                              .slots = {command->slot, TC_TFM_NONE},
                                                              .span = command->span}
                                              : tc_compare_text(NULL, NULL);
        }
        tc_compare_add_if_differs(self, difference);
    }
}

/* A font of 256 slots lacks most glyphs of a large AFM file, which is no news. */
void tc_compare_glyphs(const TcComparer *self)
{
    for (int side = 0; side < 2; side++)
        if (!self->sides[side]->model || !self->sides[side]->model->afm)
            return;
    self->result->compared[TC_TOPIC_GLYPHS] = TRUE;
    for (int side = 0; side < 2; side++) {
        for (guint index = 0; index < self->sides[side]->glyphs->len; index++) {
            const TcSideGlyph *glyph = g_ptr_array_index(self->sides[side]->glyphs, index);
            const TcSideGlyph *twin = self->twins[side][index];
            const gboolean renamed = twin && side == 0 && g_strcmp0(glyph->name, twin->name) != 0;
            TcDifference difference = {.topic = TC_TOPIC_GLYPHS,
                                       .subject = glyph->label,
                                       .remark = renamed ? _("the same character") : NULL};
            difference.values[side] = label_of(glyph);
            difference.values[1 - side] = label_of(twin);
            if (glyph->slot < 0 && (!twin || renamed))
                tc_compare_add(self, difference);
        }
    }
}
