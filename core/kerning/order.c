#include "kerning/private.h"

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };

void tc_order_by_keys(guint *order, guint count, const guint32 *keys)
{
    guint32 varying = 0;
    for (guint index = 1; index < count; index++)
        varying |= keys[order[index]] ^ keys[order[0]];
    g_autofree guint *sorted = g_new(guint, count);
    for (guint shift = 0; shift < 32; shift += DIGIT_BITS) {
        if ((varying >> shift) % DIGITS == 0)
            continue;
        guint next[DIGITS + 1] = {0};
        for (guint index = 0; index < count; index++)
            next[(keys[order[index]] >> shift) % DIGITS + 1]++;
        for (guint digit = 1; digit < DIGITS; digit++)
            next[digit] += next[digit - 1];
        for (guint index = 0; index < count; index++)
            sorted[next[(keys[order[index]] >> shift) % DIGITS]++] = order[index];
        memcpy(order, sorted, count * sizeof *order);
    }
}
