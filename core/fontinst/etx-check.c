/* Faults that show only once the whole encoding is read. */
#include "fontinst/etx.h"

#include "font/ligature.h"

#include <glib/gi18n-lib.h>

typedef struct {
    TcDiagnostics *diagnostics;
    GHashTable *encoded;
    const TcEtx *etx;
    gboolean slot_in_font;
} Check;

/* Without metrics there is no telling, so it counts as there. */
static gboolean is_in_font(const TcEtx *etx, const char *glyph)
{
    return !etx->metrics || tc_metrics_glyph(etx->metrics, glyph);
}

static void check_number(const TcEtx *etx, const TcEtxSlot *slot, TcDiagnostics *diagnostics)
{
    if (slot->number < 0 || slot->number >= TC_SLOT_COUNT) {
        /* fontinst passes over the slot of a glyph that the font lacks. */
        tc_diagnostics_add(diagnostics, is_in_font(etx, slot->glyph.text) ? TC_ERROR : TC_WARNING,
                           "slot-range", slot->begin.span,
                           _("\"%s\" gets slot %d, but a font has only slots 0 to 255"), slot->glyph.text,
                           slot->number);
    } else if (etx->by_number[slot->number] != slot) {
        const TcEtxSlot *later = etx->by_number[slot->number];
        g_autofree char *where = tc_span_describe(slot->begin.span);
        tc_diagnostics_add(diagnostics, TC_WARNING, "slot-twice", later->begin.span,
                           _("slot %d is set twice: to \"%s\" here, and to \"%s\" at %s"), slot->number,
                           later->glyph.text, slot->glyph.text, where);
    }
}

static void check_encoded(const Check *check, const TcEtxName *name, TcSpan fallback, const char *command)
{
    const TcSpan span = name->argument.source ? name->argument : fallback;
    if (!name->text)
        return;
    if (!g_hash_table_contains(check->encoded, name->text))
        tc_diagnostics_add(check->diagnostics, TC_WARNING, "unencoded-glyph", span,
                           _("\"%s\" is in no slot, so fontinst drops this %s"), name->text, command);
    else if (check->slot_in_font && !is_in_font(check->etx, name->text) &&
             g_strcmp0(name->text, check->etx->right_boundary.glyph.text) != 0)
        tc_diagnostics_add(check->diagnostics, TC_WARNING, "missing-glyph", span,
                           _("\"%s\" is not in the font, so fontinst drops this %s"), name->text, command);
}

static void check_references(Check *check, const TcEtxSlot *slot)
{
    check->slot_in_font = slot == &check->etx->left_boundary || is_in_font(check->etx, slot->glyph.text);
    for (guint index = 0; index < slot->ligature_count; index++) {
        const TcEtxLigature *ligature = &slot->ligatures[index];
        if (tc_ligature_kind_find(ligature->op.text) < 0)
            tc_diagnostics_add(check->diagnostics, TC_ERROR, "ligature-kind", ligature->place.span,
                               _("\"%s\" is none of TeX's eight kinds of ligature, such as LIG or /LIG/>"),
                               ligature->op.text);
        check_encoded(check, &ligature->next, ligature->place.span, "\\ligature");
        check_encoded(check, &ligature->result, ligature->place.span, "\\ligature");
    }
    check_encoded(check, &slot->next_larger, slot->begin.span, "\\nextlarger");
    for (TcPiece piece = 0; piece < TC_PIECES; piece++)
        check_encoded(check, &slot->pieces[piece], slot->begin.span, "\\varchar");
}

void tc_etx_check(const TcEtx *etx, TcDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) encoded = g_hash_table_new(g_str_hash, g_str_equal);
    Check check = {.diagnostics = diagnostics, .encoded = encoded, .etx = etx};

    /* An empty file, or another kind under this name, would pass in silence. */
    if (etx->slots->len == 0 && etx->ending.start == etx->ending.end &&
        tc_diagnostics_length(diagnostics) == 0)
        tc_diagnostics_add(diagnostics, TC_WARNING, "no-encoding", etx->ending,
                           _("there is no encoding here: the file sets no slot and has no \\endencoding"));
    if (etx->right_boundary.glyph.text)
        g_hash_table_add(encoded, (gpointer)etx->right_boundary.glyph.text);
    for (guint index = 0; index < etx->slots->len; index++)
        g_hash_table_add(encoded, (gpointer)tc_etx_slot(etx, index)->glyph.text);

    check_references(&check, &etx->left_boundary);
    for (guint index = 0; index < etx->slots->len; index++) {
        check_number(etx, tc_etx_slot(etx, index), diagnostics);
        check_references(&check, tc_etx_slot(etx, index));
    }
}
