/* The state of an encoding while its commands run. */
#pragma once

#include "fontinst/language.h"

typedef enum { TC_OPEN_NOTHING, TC_OPEN_SLOT, TC_OPEN_BOUNDARY } TcEtxOpened;

struct TcEtxReading {
    TcFontinst *fontinst;
    TcEtx *etx;
    TcSymbol slot_number;
    TcEtxOpened opened;
    TcToken opener;
    TcEtxSlot slot;
    GArray *ligatures;
    guint items;
};

/* The number that a slot would get here. */
static inline int tc_etx_reading_number(const TcEtxReading *reading)
{
    return tc_tex_get_number(reading->fontinst->tex, reading->slot_number);
}

/* Reports a slot or boundary that is still open, and keeps what it has so far. */
void tc_etx_reading_abandon_item(TcEtxReading *reading);
