#include "fontinst/install/slotting.h"

#include "fontinst/metrics/reading.h"

static const char macros[] =
    "\\def\\multislot_commands{\\let\\unsetslot\\release_slot "
    "\\def\\spacecatcode{10}\\def\\atcatcode{12}\\def\\nlcatcode{5}\\def\\underscorecatcode{8}\\def\\tildecatcode{13}"
    "\\def\\resetslot{\\release_slot\\slot_number \\setslot}}";

TcSlotting *tc_slotting_new(void)
{
    TcSlotting *slotting = g_new0(TcSlotting, 1);
    slotting->arena = tc_arena_new();
    slotting->assignments = g_hash_table_new(g_str_hash, g_str_equal);
    slotting->boundary = -1;
    slotting->claims = g_hash_table_new(NULL, NULL);
    return slotting;
}

void tc_slotting_free(TcSlotting *slotting)
{
    g_hash_table_unref(slotting->claims);
    g_hash_table_unref(slotting->assignments);
    tc_arena_free(slotting->arena);
    g_free(slotting);
}

int tc_slotting_find(const TcSlotting *slotting, const char *glyph)
{
    int slot = -1;
    for (const TcAssignment *at = g_hash_table_lookup(slotting->assignments, glyph); at; at = at->next)
        if (!at->is_boundary)
            slot = at->slot;
    return slot;
}

gboolean tc_slotting_claim(TcFontinst *fontinst, int slot)
{
    TcSlotting *slotting = fontinst->slotting;
    if (!slotting || !tc_fontinst_has_package(fontinst, TC_PACKAGE_MULTISLOT))
        return TRUE;
    gpointer item = GUINT_TO_POINTER(++slotting->items);
    if (!slotting->decided && !g_hash_table_contains(slotting->claims, GINT_TO_POINTER(slot)))
        g_hash_table_insert(slotting->claims, GINT_TO_POINTER(slot), item);
    return g_hash_table_lookup(slotting->claims, GINT_TO_POINTER(slot)) == item;
}

static void append(TcSlotting *slotting, const char *glyph, TcAssignment assignment)
{
    TcAssignment *kept = tc_arena_copy(slotting->arena, &assignment, sizeof assignment);
    TcAssignment *last = g_hash_table_lookup(slotting->assignments, glyph);
    if (!last) {
        g_hash_table_insert(slotting->assignments, tc_arena_copy(slotting->arena, glyph, strlen(glyph) + 1),
                            kept);
        return;
    }
    /* Dropping repeats keeps the list short, however often a loop sets one slot. */
    for (; last->next; last = last->next)
        if (last->next->slot == kept->slot && last->next->is_boundary == kept->is_boundary) {
            last->next = last->next->next;
            if (!last->next)
                break;
        }
    last->next = kept;
}

void tc_slotting_assign(TcFontinst *fontinst, const char *glyph, int slot, gboolean is_boundary)
{
    TcSlotting *slotting = fontinst->slotting;
    if (!slotting || slotting->decided || slot < 0 || slot >= TC_SLOT_COUNT ||
        (!is_boundary && !tc_reading_glyph(fontinst, glyph)))
        return;
    append(slotting, glyph, (TcAssignment){.slot = slot, .is_boundary = is_boundary});
    if (is_boundary && slotting->boundary < 0)
        slotting->boundary = slot;
    if (!is_boundary && tc_fontinst_has_package(fontinst, TC_PACKAGE_OLD_CONVENTIONS))
        tc_fontinst_set_int(fontinst, glyph, slot);
}

static void run_release(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    const int slot = tc_fontinst_evaluate(fontinst, &call->arguments[0].tokens);
    if (fontinst->slotting && !fontinst->slotting->decided)
        g_hash_table_remove(fontinst->slotting->claims, GINT_TO_POINTER(slot));
}

static void run_if_in_slot(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    const TcSlotting *slotting = fontinst->slotting;
    g_auto(TcArgument) number = {0};
    if (!tc_fontinst_read_test(call, &number))
        return;
    if (slotting && !slotting->decided) {
        /* There is no answer yet, so both branches are skipped. */
        tc_tex_branch(call->tex, &call->token, TRUE);
        tc_tokens_append(&call->output,
                         tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_primitive(call->tex, "else")));
        return;
    }
    const TcAssignment *at = NULL;
    if (slotting) {
        g_autofree char *glyph = tc_tex_expand_to_text(call->tex, &call->arguments[0].tokens);
        const int slot = tc_fontinst_evaluate(fontinst, &number.tokens);
        at = g_hash_table_lookup(slotting->assignments, glyph);
        while (at && (at->is_boundary || at->slot != slot))
            at = at->next;
    }
    tc_tex_branch(call->tex, &call->token, at != NULL);
}

static void run_item_number(TcInvocation *call)
{
    const TcFontinst *fontinst = call->context;
    call->value.glue.width = (fontinst->slotting ? (int)fontinst->slotting->items : 0) - 1;
}

void tc_fontinst_install_slotting(TcFontinst *fontinst)
{
    static const TcCommand commands[] = {
        {"ifisinslot", TC_EXPANDABLE, 1, run_if_in_slot, 0},
        {"slot_index", TC_QUANTITY, 0, run_item_number, 0},
        {"release_slot", TC_ACTION, 1, run_release, 0},
    };
    tc_tex_add_commands(fontinst->tex, commands, G_N_ELEMENTS(commands), fontinst);
    tc_tex_add_macros(fontinst->tex, macros);
}
