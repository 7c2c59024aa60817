#include "font/synonyms.h"

#include <string.h>

static const TcSynonym synonyms[] = {
    /* Text */
    {"rangedash", "endash", "2013"},
    {"punctdash", "emdash", "2014"},
    {"cyrdash", "emdash", "2014"},
    {"hyphenchar", "hyphen", "002D"},
    {"compwordmark", "cwm", "200C"},
    {"idotaccent", "i", "0069"},
    {"ringfitted", "ring", "02DA"},
    {"lslashslash", "suppress", NULL},
    {"visiblespace", "uni2423", "2423"},
    {"cyrflex", "uni0311", "0311"},
    {"dblgrave", "dblgrave", "02F5"},
    /* Text companion */
    {"capitalgrave", "Grave", "0060"},
    {"capitalacute", "Acute", "00B4"},
    {"capitalcircumflex", "Circumflex", "02C6"},
    {"capitaltilde", "Tilde", "02DC"},
    {"capitaldieresis", "Dieresis", "00A8"},
    {"capitalhungarumlaut", "Hungarumlaut", "02DD"},
    {"capitalring", "Ring", "02DA"},
    {"capitalcaron", "Caron", "02C7"},
    {"capitalbreve", "Breve", "02D8"},
    {"capitalmacron", "Macron", "00AF"},
    {"capitaldotaccent", "Dotaccent", "02D9"},
    {"capitalcompwordmark", "cwmcapital", "200C"},
    {"ascendercompwordmark", "cwmascender", "200C"},
    {"newtieaccentlowercase", "tieaccentlowercase.new", NULL},
    {"newtieaccentcapital", "tieaccentcapital.new", NULL},
    {"angbracketleft", "angleleft", "27E8"},
    {"angbracketright", "angleright", "27E9"},
    {"Omegainv", "mho", "2127"},
    {"openbracketleft", "dblbracketleft", "27E6"},
    {"openbracketright", "dblbracketright", "27E7"},
    {"asciigrave", "grave.ts1", "0060"},
    {"asciiacute", "acute.ts1", "00B4"},
    {"asciibreve", "breve.ts1", "02D8"},
    {"asciicaron", "caron.ts1", "02C7"},
    {"asciidieresis", "dieresis.ts1", "00A8"},
    {"asciimacron", "macron.ts1", "00AF"},
    {"asciiacutedbl", "hungarumlaut.ts1", "02DD"},
    {"asciigravedbl", "dblgrave.ts1", "02F5"},
    {"hyphendblchar", "hyphendbl.alt", "2E40"},
    {"bardbl", "dblverticalbar", "2016"},
    {"interrobangdown", "gnaborretni", "2E18"},
    {"pertenthousand", "permyriad", "2031"},
    {"pilcrow", "paragraph.alt", "00B6"},
    {"circledP", "published", "2117"},
    /* Mathematics */
    {"harpoonleftup", "arrowlefttophalf", "21BC"},
    {"harpoonleftdown", "arrowleftbothalf", "21BD"},
    {"harpoonrightup", "arrowrighttophalf", "21C0"},
    {"harpoonrightdown", "arrowrightbothalf", "21C1"},
    {"hookrightchar", "arrowhookleft", NULL},
    {"hookleftchar", "arrowhookright", NULL},
    {"mapstochar", "mapsto", NULL},
    {"emptysetstress", "emptyset", "2205"},
    {"Rfraktur", "Rfractur", "211C"},
    {"Ifraktur", "Ifractur", "2111"},
    {"angleleft", "angbracketleft", "27E8"},
    {"angleright", "angbracketright", "27E9"},
    {"radicallow", "radical", "221A"},
    {"barex", "vextendsingle", NULL},
    {"bardblex", "vextenddouble", NULL},
    {"angleleftbig", "angbracketleftbig", NULL},
    {"anglerightbig", "angbracketrightbig", NULL},
    {"angleleftBig", "angbracketleftBig", NULL},
    {"anglerightBig", "angbracketrightBig", NULL},
    {"angleleftbigg", "angbracketleftbigg", NULL},
    {"anglerightbigg", "angbracketrightbigg", NULL},
    {"angleleftBigg", "angbracketleftBigg", NULL},
    {"anglerightBigg", "angbracketrightBigg", NULL},
};

const TcSynonym *tc_synonym_find(const char *name)
{
    for (gsize index = 0; index < G_N_ELEMENTS(synonyms); index++)
        if (g_str_equal(synonyms[index].name, name))
            return &synonyms[index];
    return NULL;
}
