/* TeX's named parameters, and the primitives that only typeset. */
#include "tex/private.h"

/* Files may set these, but nothing here depends on them. */
static const char *const inert_parameters[] = {
    [TC_VALUE_INTEGER] =
        "adjdemerits binoppenalty brokenpenalty clubpenalty day defaulthyphenchar defaultskewchar "
        "delimiterfactor displaywidowpenalty doublehyphendemerits errorcontextlines exhyphenpenalty "
        "fam finalhyphendemerits floatingpenalty hangafter hbadness holdinginserts hyphenpenalty "
        "interlinepenalty language lefthyphenmin linepenalty looseness mag maxdeadcycles month "
        "outputpenalty pausing postdisplaypenalty predisplaypenalty pretolerance relpenalty "
        "righthyphenmin showboxbreadth showboxdepth time tolerance tracingcommands tracinglostchars "
        "tracingmacros tracingonline tracingoutput tracingpages tracingparagraphs tracingrestores "
        "tracingassigns tracinggroups tracingifs tracingnesting tracingscantokens "
        "tracingstats uchyph vbadness widowpenalty year",
    [TC_VALUE_DIMEN] =
        "boxmaxdepth delimitershortfall displayindent displaywidth emergencystretch hangindent hfuzz "
        "hoffset hsize lineskiplimit mathsurround maxdepth nulldelimiterspace overfullrule parindent "
        "predisplaysize scriptspace splitmaxdepth vfuzz voffset vsize",
    [TC_VALUE_GLUE] =
        "abovedisplayshortskip abovedisplayskip baselineskip belowdisplayshortskip belowdisplayskip "
        "leftskip lineskip parfillskip parskip rightskip spaceskip splittopskip tabskip topskip "
        "xspaceskip",
    [TC_VALUE_TOKENS] = "errhelp everycr everydisplay everyhbox everyjob everymath everypar everyvbox output",
};

static const char typesetting_primitives[] =
    "- / above abovewithdelims accent atop atopwithdelims badness botmark box char cleaders copy cr "
    "crcr delimiter discretionary displaylimits displaystyle dp eqno firstmark font fontdimen "
    "fontname halign hbox hfil hfill hfilneg hrule hskip hss ht hyphenation hyphenchar indent insert "
    "insertpenalties kern lastbox lastkern lastpenalty lastskip leaders left leqno limits lower mark "
    "mathaccent mathbin mathchar mathchoice mathclose mathinner mathop mathopen mathord mathpunct "
    "mathrel medmuskip mkern moveleft moveright mskip muskip muskipdef noalign noboundary noindent "
    "nolimits nonscript nullfont omit over overline overwithdelims pagedepth pagefilllstretch "
    "pagefillstretch pagefilstretch pagegoal pageshrink pagestretch pagetotal parshape patterns "
    "penalty prevdepth prevgraf radical raise right scriptfont scriptscriptfont scriptscriptstyle "
    "scriptstyle setbox setlanguage shipout show showbox showlists showthe skewchar spacefactor span "
    "special splitbotmark splitfirstmark textfont textstyle thickmuskip thinmuskip topmark underline "
    "unhbox unhcopy unkern unpenalty unskip unvbox unvcopy vadjust valign vbox vcenter vfil vfill "
    "vfilneg vrule vskip vsplit vss vtop wd xleaders";

static TcSymbol add_integer(TcTex *tex, const char *name, int value)
{
    const TcSymbol variable = tc_tex_add_parameter(tex, name, TC_VALUE_INTEGER);
    tc_tex_cell(tex, variable)->meaning.number = value;
    return variable;
}

void tc_tex_install_parameters(TcTex *tex)
{
    for (TcValueKind kind = TC_VALUE_INTEGER; kind <= TC_VALUE_TOKENS; kind++) {
        g_auto(GStrv) names = g_strsplit(inert_parameters[kind], " ", -1);
        for (char **name = names; *name; name++)
            tc_tex_add_parameter(tex, *name, kind);
    }
    tex->known.escapechar = add_integer(tex, "escapechar", '\\');
    tex->known.endlinechar = add_integer(tex, "endlinechar", '\r');
    tex->known.newlinechar = add_integer(tex, "newlinechar", -1);
    tex->known.globaldefs = add_integer(tex, "globaldefs", 0);
    tex->known.everyeof = tc_tex_add_parameter(tex, "everyeof", TC_VALUE_TOKENS);
    tc_tex_add_foreign(tex, typesetting_primitives);
}
