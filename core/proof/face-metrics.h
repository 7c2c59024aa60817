/* AFM text for a font that came without any. */
#pragma once

#include "base/source.h"
#include "font/face.h"

/* Every named glyph with its width and box, all unencoded, and no kerns. */
TcSource *tc_face_to_afm(TcFace *face, const char *name);
