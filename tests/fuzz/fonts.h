/* What the product does with a font that it has read. */
#pragma once

#include "edit/model.h"
#include "fontinst/made-font.h"
#include "fuzz/targets.h"

void tc_fuzz_use_tfm(const TcTfm *tfm, TcDiagnostics *diagnostics);
void tc_fuzz_use_vf(const TcModel *model, const TcFuzzInput *input);
/* Takes the metrics of its raw fonts. */
void tc_fuzz_use_made_font(TcMadeFont *font, const TcFuzzInput *input);
