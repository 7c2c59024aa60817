#include "draw/accents.h"

gunichar tc_accent_combining_form(const char *text)
{
    static const gunichar accents[][2] = {{0x60, 0x300},  {0xB4, 0x301},  {0x2C6, 0x302}, {0x2DC, 0x303},
                                          {0xAF, 0x304},  {0x2D8, 0x306}, {0x2D9, 0x307}, {0xA8, 0x308},
                                          {0x2DA, 0x30A}, {0x2DD, 0x30B}, {0x2C7, 0x30C}, {0xB8, 0x327},
                                          {0x2DB, 0x328}};
    const gunichar character = text ? g_utf8_get_char(text) : 0;
    for (gsize index = 0; index < G_N_ELEMENTS(accents); index++)
        if (character == accents[index][0])
            return accents[index][1];
    return g_unichar_ismark(character) ? character : 0;
}
