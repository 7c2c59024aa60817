/* relenc's search path, searches and variants, in an .fd file, a .def file or a font. */
#pragma once

#include "view.h"

G_DECLARE_FINAL_TYPE(TcVariantsView, tc_variants_view, TC, VARIANTS_VIEW, TcView)
