/* What the parts of the property list reader share. */
#pragma once

#include "font/pl-scan.h"
#include "font/vf.h"

/* Until the whole file is read, lengths are in its design units, and a step may lead past the table. */
typedef struct {
    TcPlScanner scanner;
    TcTfm *tfm;
    TcVf *vf; /* NULL for a PL file */
    TcFix units;
    gboolean has_checksum;
    gboolean after_step; /* so that STOP or SKIP may follow */
    TcSpan parameter_spans[TC_SLOT_COUNT];
} TcPlReader;

/* pl-finish.c: what pltotf does after reading. */
void tc_pl_finish(TcPlReader *reader);
/* From design units to a multiple of the design size. One that is too large gives an error, and zero. */
TcFix tc_pl_convert(TcPlReader *reader, TcFix length, TcSpan span);

/* pl-virtual.c. FALSE if the property is none of a VPL file's own. */
gboolean tc_vpl_read_property(TcPlReader *reader, const TcPlProperty *property);
void tc_vpl_read_map(TcPlReader *reader, int slot, const TcPlProperty *map);
void tc_vpl_finish(TcPlReader *reader);
