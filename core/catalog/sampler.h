/* Small pictures that show what fonts look like. For one thread at a time. */
#pragma once

#include "base/lookup.h"
#include "font/glyph-list.h"

#include <cairo.h>

typedef struct TcSampler TcSampler;

/* Has either a mask or a note. */
typedef struct {
    cairo_surface_t *mask; /* an image of the ink */
    char *note;            /* translated: why there is nothing to draw */
    char *text;            /* the characters in the mask, as far as they are known; may be NULL */
} TcSample;

/* Reads nothing yet, and keeps only a bounded number of fonts. */
TcSampler *tc_sampler_new(TcLookup *lookup, TcGlyphList *glyph_list);
void tc_sampler_free(TcSampler *sampler);

/* `metrics` is a TFM name, as a family has it. The mask has `scale` pixels to each unit of its size. */
TcSample *tc_sampler_draw(TcSampler *sampler, const char *metrics, int width, int height, int scale);
void tc_sample_free(TcSample *sample);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcSampler, tc_sampler_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcSample, tc_sample_free)
