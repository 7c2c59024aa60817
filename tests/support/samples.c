#include "support/samples.h"

#define FOUR_TIMES(text) text text text text
#define FOUR_NAMES "/.notdef /.notdef /.notdef /.notdef\n"
#define THRICE(text) text text text
/* 12, 48 and 192 of them. */
#define UNUSED_NAMES                                                                                         \
    THRICE(FOUR_NAMES) THRICE(FOUR_TIMES(FOUR_NAMES)) THRICE(FOUR_TIMES(FOUR_TIMES(FOUR_NAMES)))

#define KERNED_CHARACTERS                                                                                    \
    "(COMMENT Made by Renée)\n(DESIGNSIZE R 10.0)\n"                                                        \
    "(LIGTABLE\n   (LABEL C A)\n   (KRN C B R -0.03)\n   (STOP)\n   )\n"                                     \
    "(CHARACTER C A\n   (CHARWD R 0.750002)\n   )\n(CHARACTER C B (CHARWD R 0.708336))\n"

const TcSample tc_samples[] = {
    {TC_KIND_ETX, "small.etx",
     "% By Renée\n\\relax\n\\encoding\n\\setslot{A}\n  \\ligature{LIG}{B}{C}\n\\endsetslot\n"
     "\\setslot{B}\\endsetslot\n\\nextslot{70}\n\\setslot{C}\\endsetslot\n\\endencoding\n"},
    {TC_KIND_ENC, "small.enc", "% By Renée\n/Small [\n/A /B /C /D\n" UNUSED_NAMES "] def\n"},
    {TC_KIND_AFM, "small.afm",
     "StartFontMetrics 2.0\nComment By Renée\nFontName Small\nStartCharMetrics 2\n"
     "C 65 ; WX 700 ; N A ; B 0 0 700 650 ;\nC 66 ; WX 600 ; N B ; B 0 0 600 650 ;\nEndCharMetrics\n"
     "StartKernData\nStartKernPairs 1\nKPX A B -30\nEndKernPairs\nEndKernData\nEndFontMetrics\n"},
    {TC_KIND_MTX, "small.mtx",
     "% By Renée\n\\relax\n\\metrics\n\\setrawglyph{A}{raw}{10pt}{65}{700}{650}{0}{0}\n"
     "\\setrawglyph{B}{raw}{10pt}{66}{600}{650}{0}{0}\n\\setkern{A}{B}{-30}\n\\endmetrics\n"},
    {TC_KIND_FD, "t1small.fd",
     "% By Renée\n\\DeclareFontFamily{T1}{small}{}\n\\DeclareFontShape{T1}{small}{m}{n}{\n  <-> ptmr8t\n}{}\n"},
    {TC_KIND_DEF, "lsmenc.def",
     "% By Renée\n\\DeclareFontEncoding{LSM}{}{}\n\\DeclareTextSymbol{\\ss}{LSM}{25}\n"
     "\\DeclareTextAccent{\\'}{LSM}{4}\n\\DeclareTextComposite{\\'}{LSM}{a}{228}\n"},
    {TC_KIND_PL, "small.pl", KERNED_CHARACTERS},
    {TC_KIND_VPL, "small.vpl", "(MAPFONT D 0 (FONTNAME cmr10))\n" KERNED_CHARACTERS},
    {TC_KIND_MAP, "small.map",
     "% By Renée\nptmr8r Times-Roman \"TeXBase1Encoding ReEncodeFont\" <8r.enc\ncmr10 CMR10 <cmr10.pfb\n"},
    {TC_KIND_DRIVER, "driver.tex",
     "\\input fontinst.sty\n% By Renée\n\\installfonts\n\\installfamily{OT1}{small}{}\n"
     "\\installfont{small7t}{ptmr8a}{ot1}{OT1}{small}{m}{n}{}\n\\endinstallfonts\n\\bye\n"},
    {TC_KIND_ENCTEX, "table.tex",
     "\\xordcode\"E8=\"A3 \\xchrcode\"A3=\"E8 \\xprncode\"A3=1\n% By Renée\n"
     "\\mubyte \\euro ^^e2^^82^^ac\\endmubyte\n"},
    {TC_KIND_TCX, "small.tcx", "0xe8 0xa3 % By Renée\n233 164\n"},
    {TC_KIND_LOG, "small.log",
     "This is pdfTeX, Version 3.141592653\n(./Renée.tex\n"
     "LaTeX Font Warning: Font shape `OT1/cmr/bx/sc' undefined\n"
     "(Font)              using `OT1/cmr/bx/n' instead on input line 3.\n\n"
     "Missing character: There is no ^^c8 in font cmr10!\n)\nNo pages of output.\n"},
    {TC_KIND_TEX, "plain.tex", "% By Renée\nSome words.\n\\bye\n"},
    {0},
};
