/* The LaTeX side of freeing a slot. */
#pragma once

#include "edit/latex/freeing.h"

typedef struct {
    const TcFreeingRequest *request;
    const TcReadOptions *options;
    TcFreeing *freeing;
    const TcNfssName *family;
    TcModel *def, *fd;
} TcSlotFamily;

/* Both look at the family's `def` and `fd` as they are at the time. The first adds to the freeing's fonts and
 * users, and tells whether the encoding has a search path. */
gboolean tc_slot_family_survey(const TcSlotFamily *family);
/* TcIntent: the variants that take the slot from its users. They borrow from the freeing. Empty once no
 * command gives the slot; NULL, with an error, if no variant can. */
GArray *tc_slot_family_variants(const TcSlotFamily *family);
