/* The readers behind tc_model_read that do more than call one parser. */
#pragma once

#include "edit/model.h"

/* model-latex.c */
void tc_model_read_latex(TcModel *model, const TcReadOptions *options);
void tc_model_clear_latex(TcModel *model);
TcSlot tc_model_text_slot(const TcModel *model, int number);

/* model-font.c */
void tc_model_read_tfm(TcModel *model, const TcReadOptions *options);
void tc_model_read_vf(TcModel *model, const TcReadOptions *options);
