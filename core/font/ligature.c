#include "font/ligature.h"

static const TcLigatureKind kinds[TC_LIGATURE_KINDS] = {
    {"LIG", FALSE, FALSE, 0},  {"/LIG", TRUE, FALSE, 0},   {"/LIG>", TRUE, FALSE, 1},
    {"LIG/", FALSE, TRUE, 0},  {"LIG/>", FALSE, TRUE, 1},  {"/LIG/", TRUE, TRUE, 0},
    {"/LIG/>", TRUE, TRUE, 1}, {"/LIG/>>", TRUE, TRUE, 2},
};

const TcLigatureKind *tc_ligature_kind(guint index)
{
    return &kinds[index];
}

int tc_ligature_kind_find(const char *name)
{
    /* pltotf reads keywords in either case. */
    for (int index = 0; index < TC_LIGATURE_KINDS; index++)
        if (g_ascii_strcasecmp(kinds[index].name, name) == 0)
            return index;
    return -1;
}
