/* TCX files. A line has a byte, the code that it stands for, and whether that can be printed. */
#pragma once

#include "enctex/table.h"

/* Whatever the name of `source`. */
TcByteTable *tc_tcx_read(TcSource *source, TcDiagnostics *diagnostics);
