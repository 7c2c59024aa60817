/* The kernel's macros for text and font switches are run as they are installed. This file picks them. */
#include "latex/private.h"

static const char names[] =
    /* Text commands */
    "a AA aa add@accent CheckEncodingSubset copyright dag ddag dots hmode@bgroup hmode@start@before@group ldots "
    "oldstylenums legacyoldstylenums P pounds S tc@check@accent tc@check@symbol tc@errorwarn tc@fake@euro "
    "tc@oldstylesubst tc@subst tc@swap@accent textcompsubstdefault UseTextAccent UseTextSymbol @tabacckludge "
    "@use@text@encoding $ { } _ lbrack rbrack slash TeX LaTeX LaTeXe "
    /* Font switches */
    "@@enc@update @defaultunits @font@shape@subst@warning @fontswitch @meta@family@list @nomath @setfontsize "
    "bfseries boldmath calculate@math@sizes defaultscriptratio defaultscriptscriptratio delayed@f@adjustment "
    "delayed@merge@font@series delayed@merge@font@shape do@emfont@update em em@force emfontdeclare@clist emforce "
    "eminnershape emreset enc@update expand@font@defaults fontencoding fontseries fontseriesforce fontshape "
    "fontshapeforce fontsize init@series@setup itshape linespread maybe@load@fontshape "
    "maybe@update@bfseries@defaults maybe@update@mdseries@defaults mdseries merge@font@series merge@font@series@ "
    "merge@font@series@without@substitution merge@font@series@without@substitution@ merge@font@shape "
    "merge@font@shape@ merge@font@shape@without@substitution merge@font@shape@without@substitution@ normalfont "
    "normalshape not@math@alphabet prepare@family@series@update remove@to@nnil reset@font rmfamily scshape selectfont "
    "series@drop@one@m series@maybe@drop@one@m series@maybe@drop@one@m@x set@fontsize set@target@series sffamily "
    "size@update slshape sscshape swshape ttfamily ulcshape unboldmath update@series@target@value upshape usefont "
    "DeclareEmphSequence DeclareOldFontCommand DeclareTextFontCommand "
    /* Italic corrections */
    "check@icl check@icr check@nocorr@ fix@penalty maybe@ic maybe@ic@ nocorr nocorrlist sw@slant t@st@ic "
    "text@command "
    /* Spaces */
    ", ! : ; > @ @hspace @hspacer allowbreak break enskip enspace fill frenchspacing hspace leavevmode@ifvmode "
    "negmedspace negthickspace negthinspace medspace thickspace nobreak nobreakdashes nobreakspace "
    "nonfrenchspacing qquad quad stretch thinspace tmspace "
    /* Boxes */
    "@begin@tempboxa @end@tempboxa @ensuredmath @iirsbox @imakebox @irsbox @makebox @rsbox @rule @settodim bm@b bm@c "
    "bm@l bm@r bm@s bm@t clap ensuremath finph@nt finsm@sh hb@xt@ hidewidth hphantom ialign llap ltx@sh@ft m@th "
    "makebox makeph@nt makesm@sh mathhexbox mbox nfss@text null o@lign oalign offinterlineskip ooalign ph@nt phantom "
    "raisebox rlap rule sbox settodepth settoheight settowidth sh@ft smash strut usebox vphantom";

/* What those macros lean on, and what the class `article` adds. */
static const char macros[] =
    "\\newif\\if@forced@series \\newif\\ifmaybe@ic \\newif\\ifmath@fonts \\newif\\ifv@ \\newif\\ifh@ "
    "\\newtoks\\series@check@toks \\newskip\\normalbaselineskip \\newskip\\sp@ce@skip \\newskip\\fill "
    "\\newskip\\hideskip \\newdimen\\@ovri \\newbox\\strutbox \\newbox\\voidb@x "
    "\\fill=0pt plus1fill\\relax \\hideskip=-1000pt plus1fill\\relax \\lineskip=1pt "
    "\\let\\UseHook\\@gobble \\let\\IeC\\@firstofone \\let\\@break@tfor\\relax \\let\\@current@cmd\\@changed@cmd "
    "\\let\\@@italiccorr\\/\\let\\color@begingroup\\begingroup \\let\\color@setgroup\\begingroup "
    "\\let\\color@endgroup\\endgroup \\let\\@inmathwarn\\@gobble \\let\\@latex@note\\@gobble "
    "\\def\\default@T{}\\def\\@defaultfamilyhook{}\\def\\baselinestretch{}\\def\\f@linespread{}"
    "\\def\\try@load@fontshape{\\LoadFontDefinitionFile\\f@encoding\\f@family}"
    "\\protected\\def\\symbol#1{\\char#1\\relax}\\protected\\def~{\\nobreakspace{}}"
    "\\def\\^^M{\\ }\\def\\^^I{\\ }\\protected\\def\\({$}\\protected\\def\\){$}"
    "\\protected\\def\\TextOrMath{\\ifmmode\\expandafter\\@secondoftwo\\else\\expandafter\\@firstoftwo\\fi}"
    "\\def\\class_size#1#2#3{\\protected\\def#1{\\@setfontsize#1{#2}{#3}}}"
    "\\class_size\\tiny56\\class_size\\scriptsize78\\class_size\\footnotesize8{9.5}\\class_size\\small9{11}"
    "\\class_size\\normalsize{10}{12}\\class_size\\large{12}{14}\\class_size\\Large{14.4}{18}"
    "\\class_size\\LARGE{17.28}{22}\\class_size\\huge{20.74}{25}\\class_size\\Huge{24.88}{30}"
    "\\def\\class_font#1#2{\\protected\\def#1{\\normalfont#2}}"
    "\\class_font\\rm\\rmfamily \\class_font\\sf\\sffamily \\class_font\\tt\\ttfamily \\class_font\\bf\\bfseries "
    "\\class_font\\it\\itshape \\class_font\\sl\\slshape \\class_font\\sc\\scshape "
    "\\def\\text_capitals#1#2{\\count@=#1 \\@whilenum\\count@<#2 \\do{\\sfcode\\count@=999 \\advance\\count@1 }}"
    "\\text_capitals{128}{157}\\text_capitals{192}{224}\\sfcode41=0 \\sfcode39=0 \\sfcode93=0 "
    "\\def\\text_start{\\edef\\text_encoding{\\f@encoding}\\fontencoding\\text_encoding"
    "\\fontsize\\f@size\\f@size\\selectfont}";

GHashTable *tc_nfss_prepare_borrowing(TcNfss *nfss)
{
    GHashTable *wanted = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree char **list = g_strsplit(names, " ", -1);
    for (char **name = list; *name; name++)
        g_hash_table_add(wanted, *name);
    tc_tex_add_foreign(nfss->tex,
                       "pickup@font textsuperscript textsubscript underline fbox parbox \\ begin newline "
                       "MakeUppercase MakeLowercase");
    tc_tex_add_macros(nfss->tex, macros);
    return wanted;
}

static const char *skip_any(const char *text, const char *const *words)
{
    for (; *words; words++)
        if (g_str_has_prefix(text, *words))
            return text + strlen(*words);
    return NULL;
}

gboolean tc_nfss_is_borrowed(GHashTable *wanted, const TcSource *source, guint at)
{
    static const char *const prefixes[] = {"\\long", "\\protected", NULL};
    static const char *const definers[] = {"\\def", "\\gdef", "\\let", "\\DeclareRobustCommand", NULL};
    static const char *const declarers[] = {"\\DeclareTextFontCommand", "\\DeclareUnicodeCharacter", NULL};
    char line[96] = "";
    /* One space is a slip of the pen. More would be the inside of another macro. */
    at += at < source->text_end && source->data[at] == ' ';
    if (at >= source->text_end || source->data[at] != '\\')
        return FALSE;
    memcpy(line, source->data + at, MIN(sizeof line - 1, source->text_end - at));
    if (skip_any(line, declarers))
        return TRUE;

    const char *definer = skip_any(line, prefixes);
    const char *name = skip_any(definer ? definer + strspn(definer, " ") : line, definers);
    name = name ? name + strspn(name, " *{") : "";
    if (name[0] != '\\' || !name[1])
        return FALSE;
    gsize end = (gsize)(++name - line);
    while (g_ascii_isalpha(line[end]) || line[end] == '@')
        end++;
    line[end + (line + end == name)] = '\0';
    return g_hash_table_contains(wanted, name);
}
