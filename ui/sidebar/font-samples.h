/* The samples of fonts that rows show. One worker draws them, and the latest are kept. */
#pragma once

#include "catalog/sampler.h"
#include "state/workspace.h"

enum { TC_SAMPLE_WIDTH = 300, TC_SAMPLE_HEIGHT = 28 };

G_DECLARE_FINAL_TYPE(TcFontSamples, tc_font_samples, TC, FONT_SAMPLES, GObject)

/* The workspace owns it. Emits "ready" whenever the worker has drawn a sample and is free again. */
TcFontSamples *tc_font_samples_get(TcWorkspace *workspace);

/* Do not keep it. For NULL, ask again then: there is no queue, so that the worker never spends
 * time on rows that have scrolled away. */
const TcSample *tc_font_samples_ask(TcFontSamples *self, const char *metrics, int scale);
