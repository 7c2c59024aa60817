/* A number in decimal. A build spells hundreds of thousands, for which printf is too slow. */
#pragma once

#include <glib.h>

typedef struct {
    char text[sizeof "-2147483648"];
    guint length;
} TcDigits;

static inline TcDigits tc_digits(int number)
{
    TcDigits digits = {.text = "-", .length = number < 0};
    const guint size = number < 0 ? 0U - (guint)number : (guint)number;
    guint rest = size;
    do {
        digits.length++;
        rest /= 10;
    } while (rest > 0);
    rest = size;
    for (guint at = digits.length; at-- > (guint)(number < 0); rest /= 10)
        digits.text[at] = (char)('0' + rest % 10);
    return digits;
}
