/* Whether an ETX file or a vector that was read again shows the intended change and no other. */
#include "edit/intent.h"
#include "edit/slots.h"

const char *tc_edit_wanted_name(const TcEnc *enc, const TcIntent *intent, int number)
{
    if (number == intent->slot && intent->operation == TC_EDIT_SET_GLYPH)
        return g_str_equal(intent->glyph, TC_NOTDEF) ? NULL : intent->glyph;
    if (number == intent->slot && intent->operation == TC_EDIT_CLEAR_SLOT)
        return NULL;
    return enc->slots[tc_intent_destination(intent, number)].glyph;
}

static gboolean verify_enc(const TcEnc *before, const TcEnc *after, const TcIntent *intent)
{
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        if (g_strcmp0(after->slots[number].glyph, tc_edit_wanted_name(before, intent, number)) != 0)
            return FALSE;
    return g_strcmp0(before->name, after->name) == 0 &&
           (after->count == before->count || after->count == TC_SLOT_COUNT);
}

/* `store` holds the slot's new ligatures. */
static void change_ligatures(TcEtxSlot *slot, const TcIntent *intent, GArray *store)
{
    const TcEtxLigature wanted = {
        .op.text = intent->op, .next.text = intent->next, .result.text = intent->glyph};
    const gboolean sets = intent->operation == TC_EDIT_SET_LIGATURE;
    gboolean pending = sets;
    for (guint index = 0; index < slot->ligature_count; index++) {
        const gboolean matches = g_str_equal(slot->ligatures[index].next.text, intent->next);
        if (matches && pending) {
            g_array_append_val(store, wanted);
            pending = FALSE;
        } else if (!matches || sets) {
            g_array_append_val(store, slot->ligatures[index]);
        }
    }
    if (pending)
        g_array_append_val(store, wanted);
    slot->ligatures = (const TcEtxLigature *)(gpointer)store->data;
    slot->ligature_count = store->len;
}

static GArray *wanted_slots(const TcEtx *before, const TcIntent *intent, GArray *ligatures)
{
    const TcOperation operation = intent->operation;
    const TcEtxSlot *subject = before->by_number[intent->slot];
    GArray *slots = g_array_sized_new(FALSE, FALSE, sizeof(TcEtxSlot), before->slots->len + 1);

    for (guint index = 0; index < before->slots->len; index++) {
        TcEtxSlot slot = *tc_etx_slot(before, index);
        const gboolean is_subject = tc_etx_slot(before, index) == subject;
        if (operation == TC_EDIT_CLEAR_SLOT && slot.number == intent->slot)
            continue;
        if (is_subject && operation == TC_EDIT_SET_GLYPH)
            slot.glyph.text = intent->glyph;
        if (is_subject && (operation == TC_EDIT_SET_LIGATURE || operation == TC_EDIT_REMOVE_LIGATURE))
            change_ligatures(&slot, intent, ligatures);
        slot.number = tc_intent_destination(intent, slot.number);
        g_array_append_val(slots, slot);
    }
    if (!subject) {
        const TcEtxSlot slot = {.number = intent->slot, .glyph.text = intent->glyph};
        g_array_append_val(slots, slot);
    }
    return slots;
}

static int compare_numbers(gconstpointer left, gconstpointer right)
{
    const TcEtxSlot *slot = left;
    const TcEtxSlot *other = right;
    return (slot->number > other->number) - (slot->number < other->number);
}

/* The planner escapes a comment, and removing one may bring a second to light, so the text that
 * the slot ends up with is not the intent's. */
static gboolean right_comment(const TcEtxSlot *old, const TcEtxSlot *slot, const TcIntent *intent)
{
    return (intent->operation == TC_EDIT_SET_COMMENT && slot->number == intent->slot) ||
           g_strcmp0(old->comment.text, slot->comment.text) == 0;
}

static gboolean verify_slots(const TcEtx *before, const TcEtx *after, const TcIntent *intent)
{
    g_autoptr(GArray) ligatures = g_array_new(FALSE, FALSE, sizeof(TcEtxLigature));
    g_autoptr(GArray) wanted = wanted_slots(before, intent, ligatures);
    g_autoptr(GArray) found = g_array_copy(after->slots);
    if (wanted->len != found->len)
        return FALSE;

    /* The sort is stable, so entries for one slot must keep their order. */
    g_array_sort(wanted, compare_numbers);
    g_array_sort(found, compare_numbers);
    for (guint index = 0; index < wanted->len; index++) {
        const TcEtxSlot *want = &g_array_index(wanted, TcEtxSlot, index);
        const TcEtxSlot *slot = &g_array_index(found, TcEtxSlot, index);
        if (want->number != slot->number || !tc_etx_slot_equal(want, slot) ||
            want->unicode != slot->unicode || !right_comment(want, slot, intent))
            return FALSE;
    }
    return TRUE;
}

/* A boundary that \makerightboundary made goes wherever its slot goes. */
static gboolean verify_right_boundary(const TcEtx *before, const TcEtx *after, const TcIntent *intent)
{
    const TcEtxSlot *old = &before->right_boundary;
    const TcEtxSlot *boundary = &after->right_boundary;
    if (!old->glyph.text || (intent->operation == TC_EDIT_CLEAR_SLOT && old->number == intent->slot))
        return !boundary->glyph.text;
    return g_strcmp0(old->glyph.text, boundary->glyph.text) == 0 &&
           boundary->number == tc_intent_destination(intent, old->number);
}

static gboolean same_variables(const GArray *before, const GArray *after)
{
    if (before->len != after->len)
        return FALSE;
    g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint index = 0; index < before->len; index++) {
        TcEtxVariable *variable = &g_array_index(before, TcEtxVariable, index);
        g_hash_table_insert(by_name, (gpointer)variable->name, variable);
    }
    for (guint index = 0; index < after->len; index++) {
        const TcEtxVariable *variable = &g_array_index(after, TcEtxVariable, index);
        const TcEtxVariable *old = g_hash_table_lookup(by_name, variable->name);
        if (!old || old->number != variable->number || g_strcmp0(old->text, variable->text) != 0)
            return FALSE;
    }
    return TRUE;
}

static gboolean verify_etx(const TcEtx *before, const TcEtx *after, const TcIntent *intent)
{
    return verify_slots(before, after, intent) && verify_right_boundary(before, after, intent) &&
           tc_etx_slot_equal(&before->left_boundary, &after->left_boundary) &&
           same_variables(before->ints, after->ints) && same_variables(before->strings, after->strings) &&
           same_variables(before->dimens, after->dimens);
}

static gboolean verify(const TcPlan *plan, const TcModel *after, gconstpointer intent)
{
    const TcModel *before = plan->model;
    return before->etx ? verify_etx(before->etx, after->etx, intent)
                       : verify_enc(before->enc, after->enc, intent);
}

gboolean tc_plan_try(TcPlan *plan)
{
    return tc_plan_check(plan, verify, plan->intent);
}
