/* What the files of this folder share. */
#pragma once

#include "catalog/catalog.h"
#include "latex/nfss.h"

TcCatalog *tc_catalog_new(void);
/* Copies the family with its texts. */
void tc_catalog_add(TcCatalog *catalog, const TcFamily *family);
/* Adds the family that LaTeX would read `source` for, if `listing` has one. */
void tc_catalog_add_listed(TcCatalog *catalog, const TcSource *source, const TcNfssListing *listing);
