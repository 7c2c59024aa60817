/* Property lists, the text forms of TFM and VF files. They mean what pltotf and vptovf make of them, except
 * that heights, depths and italic corrections are not merged to fit a TFM file's small tables. */
#pragma once

#include "font/vf.h"

/* Gives what could be read, never NULL. With `vf`, the file is a VPL file, and its packets go there. */
TcTfm *tc_pl_read(TcSource *source, TcVf **vf, TcDiagnostics *diagnostics);
