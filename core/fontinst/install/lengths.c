/* The roundings that a length meets on its way through TeX and pltotf. */
#include "fontinst/install/making.h"

#include <math.h>

/* Far beyond any length that a font can hold, and small enough to multiply. */
enum { HUGE_LENGTH = (1 << 30) - 1 };

static gint64 signed_like(gint64 model, gint64 size)
{
    return model < 0 ? -size : size;
}

gint64 tc_length_times(gint64 thousandths, gint64 scaled)
{
    const gint64 size = ABS(thousandths);
    const gint64 fraction = (size % 1000 * 2 * TC_POINT / 1000 + 1) / 2;
    const gint64 product = size / 1000 * scaled + scaled * fraction / TC_POINT;
    return signed_like(thousandths, CLAMP(product, -HUGE_LENGTH, HUGE_LENGTH));
}

static gint64 read_decimal(gint64 whole, gint64 digits, gint64 unit)
{
    return whole * TC_FIX_ONE + (digits * 20 * TC_FIX_ONE / unit + 10) / 20;
}

gint64 tc_fix_from_thousandths(gint64 thousandths)
{
    return signed_like(thousandths, read_decimal(ABS(thousandths) / 1000, ABS(thousandths) % 1000, 1000));
}

gint64 tc_fix_from_scaled(gint64 scaled)
{
    /* TeX prints the fewest digits that it would read as the same number. */
    gint64 rest = 10 * (ABS(scaled) % TC_POINT) + 5;
    gint64 digits = 0;
    gint64 unit = 1;
    do {
        unit *= 10;
        if (unit > TC_POINT)
            rest += TC_POINT / 2 - unit / 2;
        digits = 10 * digits + rest / TC_POINT;
        rest = 10 * (rest % TC_POINT);
    } while (rest > 10 * unit);
    return signed_like(scaled, read_decimal(ABS(scaled) / TC_POINT, digits, unit));
}

TcFix tc_fix_check(TcDiagnostics *diagnostics, gint64 length, TcSpan span)
{
    if (ABS(length) < TC_FIX_LENGTH_LIMIT)
        return (TcFix)length;
    tc_diagnostics_add(diagnostics, TC_ERROR, "font-range", span,
                       _("this gives a length of %.3f em, but a font holds only lengths below 16 em"),
                       (double)length / TC_FIX_ONE);
    return 0;
}

typedef struct {
    double units;
    TcDiagnostics *diagnostics;
} Division;

static void divide(const Division *division, TcFix *length, TcSpan span)
{
    *length = tc_fix_check(division->diagnostics, llround(*length / division->units * TC_FIX_ONE), span);
}

void tc_tfm_divide_lengths(TcTfm *tfm, gint64 units, TcDiagnostics *diagnostics, TcSpan span)
{
    const Division division = {(double)units, diagnostics};
    if (units == TC_FIX_ONE)
        return;
    if (units <= 0) {
        tc_diagnostics_add(diagnostics, TC_ERROR, "font-range", span, _("a font's scale must be above 0"));
        return;
    }
    for (TcTfmChar *character = tfm->chars; character < tfm->chars + TC_SLOT_COUNT; character++)
        for (TcTfmDimension which = 0; which < TC_TFM_DIMENSIONS; which++)
            divide(&division, &character->dimensions[which], character->span);
    for (guint index = 0; index < tfm->steps->len; index++) {
        TcLigKern *step = &g_array_index(tfm->steps, TcLigKern, index);
        divide(&division, &step->kern, step->span);
    }
    for (guint index = 1; index < tfm->parameters->len; index++)
        divide(&division, &g_array_index(tfm->parameters, TcFix, index), span);
}
