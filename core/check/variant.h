/* What does not work as written in a file for the relenc package. */
#pragma once

#include "check/findings.h"

/* Adds nothing unless the model is an .fd or .def file's. */
void tc_check_variants(const TcModel *model, TcFindings *findings);
