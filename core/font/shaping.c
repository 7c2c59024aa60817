#include "font/shaping.h"

#include "font/ligature.h"

#include <glib/gi18n-lib.h>

typedef struct {
    int slot; /* or TC_WORD_BOUNDARY */
    guint position;
    const TcLigKern *origin;
    guint end, step;
} Glyph;

/* A cursor stands between `left` and the last of `waiting`. With none waiting, the word's end is next. */
typedef struct {
    const TcTfm *tfm;
    gint32 size;
    const int *text;
    guint length, position;
    TcShapingFlags flags;
    TcShaping *shaping;

    gboolean in_word;
    Glyph left;
    GArray *waiting;
    int end_slot; /* what the word's end matches, until a ligature takes its place */
    gboolean right_is_inert;
} Machine;

static Glyph *right_glyph(const Machine *machine)
{
    GArray *waiting = machine->waiting;
    return waiting->len ? &g_array_index(waiting, Glyph, waiting->len - 1) : NULL;
}

static void add_item(Machine *machine, int slot, TcFix width, const TcLigKern *origin, guint step)
{
    const TcShapedItem item = {
        slot, tc_fix_scale(width, machine->size), machine->left.position, origin, machine->left.end, step};
    g_array_append_val(machine->shaping->items, item);
    machine->shaping->width += item.width;
}

static void add_step(Machine *machine, const TcLigKern *rule)
{
    const Glyph *right = right_glyph(machine);
    const TcShapingStep step = {rule,
                                machine->left.slot,
                                right ? right->slot : TC_WORD_BOUNDARY,
                                right ? right->position : machine->left.position,
                                machine->left.step,
                                right ? right->step : 0};
    g_array_append_val(machine->shaping->steps, step);
}

static void set_left(Machine *machine)
{
    const Glyph left = machine->left;
    if (left.slot != TC_WORD_BOUNDARY)
        add_item(machine, left.slot, machine->tfm->chars[left.slot].dimensions[TC_TFM_WIDTH], left.origin,
                 left.step);
}

static void look_ahead(Machine *machine)
{
    if (machine->position == machine->length || machine->text[machine->position] == TC_WORD_BOUNDARY)
        return;
    const Glyph glyph = {machine->text[machine->position], machine->position, NULL, machine->position + 1, 0};
    g_array_append_val(machine->waiting, glyph);
    machine->position++;
    /* A slot that only stands for the boundary cannot be typed, but TeX does not check a word's first. */
    machine->right_is_inert = machine->in_word && !tc_tfm_has(machine->tfm, glyph.slot);
}

/* Takes the right glyph away, and makes `successor` the left one. A missing character ends the word. */
static void consume_right(Machine *machine, Glyph successor)
{
    const TcTfm *tfm = machine->tfm;
    const Glyph *right = right_glyph(machine);
    /* TeX checks the range of the typed slot, but the existence of the one that it becomes. */
    if (!right->origin &&
        (right->slot < tfm->first_slot || right->slot > tfm->last_slot || !tc_tfm_has(tfm, successor.slot))) {
        add_step(machine, NULL);
        machine->in_word = FALSE;
        return;
    }
    machine->left = successor;
    g_array_set_size(machine->waiting, machine->waiting->len - 1);
    if (machine->waiting->len == 0)
        look_ahead(machine);
}

/* `kern` may be NULL. */
static void move_on(Machine *machine, const TcLigKern *kern)
{
    const Glyph *right = right_glyph(machine);
    set_left(machine);
    if (kern)
        add_item(machine, TC_TFM_NONE, kern->kern, kern, machine->shaping->steps->len);
    if (right)
        consume_right(machine, *right);
    else
        machine->in_word = FALSE;
}

static void replace_both(Machine *machine, Glyph result)
{
    if (right_glyph(machine)) {
        consume_right(machine, result);
    } else {
        machine->left = result;
        move_on(machine, NULL);
    }
}

static void replace_right(Machine *machine, Glyph result)
{
    Glyph *right = right_glyph(machine);
    if (right) {
        *right = (Glyph){result.slot, right->position, result.origin, right->end, result.step};
    } else {
        g_array_append_val(machine->waiting, result);
        machine->end_slot = TC_TFM_NONE;
    }
}

static void apply_ligature(Machine *machine, const TcLigKern *rule)
{
    const TcLigatureKind *kind = tc_ligature_kind(rule->kind);
    const Glyph *right = right_glyph(machine);
    const guint end = right && !kind->keeps_right ? right->end : machine->left.end;
    const Glyph result = {rule->result, machine->left.position, rule, end, machine->shaping->steps->len};
    if (kind->keeps_left && kind->keeps_right)
        g_array_append_val(machine->waiting, result);
    else if (kind->keeps_left)
        replace_right(machine, result);
    else if (kind->keeps_right)
        machine->left = result;
    else
        replace_both(machine, result);
    for (guint pass = 0; pass < kind->passes; pass++)
        move_on(machine, NULL);
}

static const TcLigKern *find_rule(const Machine *machine)
{
    const TcTfm *tfm = machine->tfm;
    const Glyph *right = right_glyph(machine);
    const int left = machine->left.slot;
    const int wanted = right ? right->slot : machine->end_slot;
    if (wanted == TC_TFM_NONE || (right && machine->right_is_inert))
        return NULL;
    if (left == TC_WORD_BOUNDARY && machine->left.position == 0 && (machine->flags & TC_NO_LEFT_BOUNDARY))
        return NULL;
    if (!right && machine->position == machine->length && (machine->flags & TC_NO_RIGHT_BOUNDARY))
        return NULL;
    const TcLigKern *step =
        tc_tfm_step(tfm, left == TC_WORD_BOUNDARY ? tfm->boundary_program : tfm->chars[left].program);
    while (step && step->right != wanted)
        step = tc_tfm_step(tfm, step->following);
    return step;
}

static void start_word(Machine *machine)
{
    machine->left = (Glyph){TC_WORD_BOUNDARY, machine->position, NULL, machine->position, 0};
    machine->end_slot = machine->tfm->boundary_slot;
    g_array_set_size(machine->waiting, 0);
    look_ahead(machine);
    machine->in_word = TRUE;
}

static gboolean shape_word(Machine *machine, TcDiagnostics *diagnostics)
{
    for (start_word(machine); machine->in_word;) {
        const TcLigKern *rule = find_rule(machine);
        const guint64 budget = TC_MAX_SHAPING_STEPS + (guint64)TC_SHAPING_STEPS_PER_SLOT * machine->position;
        if (rule && machine->shaping->steps->len >= budget) {
            tc_diagnostics_add(diagnostics, TC_ERROR, "limit", rule->span,
                               _("the ligatures come to no end within %d steps; the last is for slot %d"),
                               TC_MAX_SHAPING_STEPS, rule->right);
            return FALSE;
        }
        if (rule)
            add_step(machine, rule);
        if (rule && rule->kind != TC_TFM_NONE)
            apply_ligature(machine, rule);
        else
            move_on(machine, rule);
    }
    return TRUE;
}

TcShaping *tc_shape(const TcTfm *tfm, gint32 size, const int *text, guint length, TcDiagnostics *diagnostics)
{
    return tc_shape_with_flags(tfm, size, text, length, 0, diagnostics);
}

TcShaping *tc_shape_with_flags(const TcTfm *tfm, gint32 size, const int *text, guint length,
                               TcShapingFlags flags, TcDiagnostics *diagnostics)
{
    TcShaping *shaping = g_new0(TcShaping, 1);
    shaping->items = g_array_new(FALSE, FALSE, sizeof(TcShapedItem));
    shaping->steps = g_array_new(FALSE, FALSE, sizeof(TcShapingStep));
    shaping->complete = TRUE;

    g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(Glyph));
    Machine machine = {.tfm = tfm,
                       .size = size,
                       .text = text,
                       .length = length,
                       .flags = flags,
                       .shaping = shaping,
                       .waiting = waiting};
    while (shaping->complete && machine.position < length) {
        if (text[machine.position] == TC_WORD_BOUNDARY)
            machine.position++;
        else
            shaping->complete = shape_word(&machine, diagnostics);
    }
    return shaping;
}

void tc_shaping_free(TcShaping *shaping)
{
    g_array_unref(shaping->items);
    g_array_unref(shaping->steps);
    g_free(shaping);
}
