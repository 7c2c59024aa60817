/* The TeX font that would come of a file, made in memory and ready to be drawn from a shelf. */
#pragma once

#include "draw/shelf.h"
#include "font/afm.h"
#include "fontinst/made-font.h"

typedef struct {
    TcFont font;
    char *name;
    TcTfm *own_tfm;
    TcMadeFont *made;
} TcProof;

/* Both put real fonts on `shelf`, and so replace those of an earlier proof. `outlines` is the file that
 * draws them, or NULL. The result points into `afm`. */
TcProof *tc_proof_from_afm(const char *name, const TcAfm *afm, const char *outlines, TcShelf *shelf);
TcProof *tc_proof_from_etx(const char *name, TcSource *etx, TcMetrics *metrics, const char *outlines,
                           TcShelf *shelf, const TcReadOptions *options);
void tc_proof_free(TcProof *proof);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcProof, tc_proof_free)
