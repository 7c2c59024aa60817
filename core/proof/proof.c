#include "proof/proof.h"

#include "proof/afm-font.h"

static TcProof *new_proof(const char *name)
{
    TcProof *proof = g_new0(TcProof, 1);
    proof->font.name = proof->name = g_strdup(name);
    return proof;
}

TcProof *tc_proof_from_afm(const char *name, const TcAfm *afm, const char *outlines, TcShelf *shelf)
{
    const char *names[TC_SLOT_COUNT];
    TcProof *proof = new_proof(name);
    proof->font.tfm = proof->own_tfm = tc_afm_to_tfm(afm, names);
    tc_shelf_choose_outlines(shelf, name, &(TcOutlineChoice){outlines, names, 0, 1});
    return proof;
}

TcProof *tc_proof_from_etx(const char *name, TcSource *etx, TcMetrics *metrics, const char *outlines,
                           TcShelf *shelf, const TcReadOptions *options)
{
    /* The file's own reading and the ligature checks have told of these. */
    g_autoptr(TcDiagnostics) unheard = tc_diagnostics_new();
    TcProof *proof = new_proof(name);
    TcMadeFont *made = proof->made = tc_made_font_new(name, metrics, etx, options, unheard);
    proof->font.tfm = made->tfm;
    proof->font.vf = made->vf;
    for (guint index = 0; index < made->raw_fonts->len; index++) {
        TcRawFont *raw = g_ptr_array_index(made->raw_fonts, index);
        tc_font_set_put(tc_shelf_fonts(shelf), raw->name, g_steal_pointer(&raw->tfm), NULL);
        tc_shelf_choose_outlines(shelf, raw->name,
                                 &(TcOutlineChoice){outlines, raw->glyphs, raw->outlines.slant,
                                                    raw->outlines.afm ? raw->outlines.extend : 1});
    }
    return proof;
}

void tc_proof_free(TcProof *proof)
{
    g_clear_pointer(&proof->made, tc_made_font_free);
    g_clear_pointer(&proof->own_tfm, tc_tfm_free);
    g_free(proof->name);
    g_free(proof);
}
