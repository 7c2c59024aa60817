/* What font files take for granted of plain TeX: category codes, allocation, \newif and \loop. */
#include "tex/private.h"

/* Registers below this are left to files that use them by number. */
enum { FIRST_FREE_REGISTER = 300, FIRST_FREE_BOX = 10 };

/* \setcommand and \ifx must see these as taken. */
static const char typesetting_macros[] =
    "AA aa acute advancepageno AE ae aleph allocationnumber allowbreak alpha amalg angle approx "
    "arccos arcsin arctan arg Arrowvert arrowvert ast asymp b backslash bar beginsection beta bf "
    "bffam Big big bigbreak bigcap bigcirc bigcup Bigg bigg Biggl biggl Biggm biggm Biggr biggr Bigl "
    "bigl Bigm bigm bigodot bigoplus bigotimes Bigr bigr bigskip bigskipamount bigsqcup "
    "bigtriangledown bigtriangleup biguplus bigvee bigwedge bmod bordermatrix bot bowtie brace "
    "braceld bracelu bracerd braceru bracevert brack break breve buildrel bullet c cal cap cases cdot "
    "cdotp cdots centering centerline check chi choose circ cleartabs clubsuit colon cong coprod "
    "copyright cos cosh cot coth csc cup d dag dagger dashv ddag ddagger ddot ddots deg Delta delta "
    "det diamond diamondsuit dim displaylines div dospecials dosupereject dot doteq dotfill dots "
    "Downarrow downarrow downbracefill eject ell emptyset endinsert endline enskip enspace epsilon "
    "eqalign eqalignno equiv eta exists exp filbreak fivebf fivei fiverm fivesy flat fmtversion folio "
    "footins footline footnote footnoterule footstrut forall frenchspacing frown Gamma gamma gcd ge "
    "geq gets gg goodbreak grave H hang hat hbar headline heartsuit hglue hideskip hidewidth hom "
    "hookleftarrow hookrightarrow hphantom hrulefill i ialign iff Im imath in inf infty int "
    "interdisplaylinepenalty interfootnotelinepenalty intop iota it item itemitem itfam j jmath "
    "joinrel jot kappa ker L l Lambda lambda land langle lbrace lbrack lceil ldotp ldots le "
    "leavevmode Leftarrow leftarrow leftarrowfill leftharpoondown leftharpoonup leftline "
    "Leftrightarrow leftrightarrow leq leqalignno lfloor lg lgroup lhook lim liminf limsup line ll "
    "llap lmoustache ln lnot log loggingall Longleftarrow longleftarrow Longleftrightarrow "
    "longleftrightarrow longmapsto Longrightarrow longrightarrow lor magnification magstep "
    "magstephalf makefootline makeheadline mapsto mapstochar mathhexbox mathpalette mathstrut matrix "
    "max medbreak medskip medskipamount mid midinsert min mit models mp mscount mu multispan nabla "
    "narrower natural ne nearrow neg negthinspace neq newhelp newinsert newmuskip ni nobreak "
    "nointerlineskip nonfrenchspacing nopagenumbers normalbaselines normalbaselineskip normalbottom "
    "normallineskip normallineskiplimit not notin nu null nwarrow O o oalign odot OE oe "
    "offinterlineskip oint ointop oldstyle Omega omega ominus ooalign openup oplus Orb oslash otimes "
    "overbrace overleftarrow overrightarrow owns P pagebody pagecontents pageinsert pageno parallel "
    "partial perp phantom Phi phi Pi pi plainoutput pm pmatrix pmod Pr prec preceq prime proclaim "
    "prod propto Psi psi qquad quad raggedbottom raggedright rangle rbrace rbrack rceil Re Relbar "
    "relbar removelastskip rfloor rgroup rho rhook Rightarrow rightarrow rightarrowfill "
    "rightharpoondown rightharpoonup rightleftharpoons rightline rlap rm rmoustache root rootbox S sb "
    "searrow sec setminus settabs sevenbf seveni sevenrm sevensy sharp showhyphens Sigma sigma sim "
    "simeq sin sinh skew sl slash slfam smallbreak smallint smallskip smallskipamount smash smile sp "
    "spadesuit sqcap sqcup sqrt sqsubseteq sqsupseteq ss star strut strutbox subset subseteq succ "
    "succeq sum sup supereject supset supseteq surd swarrow t tabalign tabs tabsdone tabsyet tan tanh "
    "tau tenbf tenex teni tenit tenrm tensl tensy tentt TeX textindent Theta theta thinspace tilde "
    "times to top topglue topins topinsert tracingall triangle triangleleft triangleright tt ttfam "
    "ttraggedright u underbar underbrace Uparrow uparrow upbracefill Updownarrow updownarrow uplus "
    "Upsilon upsilon v varepsilon varphi varpi varrho varsigma vartheta vdash vdots vec vee Vert vert "
    "vfootnote vglue vphantom wedge widehat widetilde wp wr Xi xi zeta";

static const char macros[] =
    "\\catcode`\\{=1 \\catcode`\\}=2 \\catcode`\\$=3 \\catcode`\\&=4 \\catcode`\\#=6 \\catcode`\\^=7 "
    "\\catcode9=10 \\catcode11=7 \\catcode1=8 \\catcode12=13 \\catcode`\\~=13 "
    "\\let\\bgroup={\\let\\egroup=}\\let\\endgraf=\\par \\outer\\def^^L{\\par}\\def~{\\penalty\\@M\\ }"
    "\\def\\empty{}\\def\\space{ }\\def\\lq{`}\\def\\rq{'}\\def\\fmtname{plain}"
    "\\chardef\\#=35 \\chardef\\$=36 \\chardef\\%=37 \\chardef\\&=38 \\mathchardef\\@MM=20000 "
    "\\chardef\\active=13 \\chardef\\@ne=1 \\chardef\\tw@=2 \\chardef\\thr@@=3 \\chardef\\sixt@@n=16 "
    "\\chardef\\@cclv=255 \\mathchardef\\@cclvi=256 \\mathchardef\\@m=1000 \\mathchardef\\@M=10000 "
    "\\countdef\\count@=255 \\dimendef\\dimen@=0 \\dimendef\\dimen@i=1 \\dimendef\\dimen@ii=2 "
    "\\skipdef\\skip@=0 \\toksdef\\toks@=0 \\newcount\\m@ne \\m@ne=-1 \\newdimen\\z@ \\newskip\\z@skip "
    "\\newdimen\\p@ \\p@=1pt \\newdimen\\maxdimen \\maxdimen=1073741823sp \\mag=1000 "
    "\\def\\wlog{\\immediate\\write-1 }\\outer\\def\\bye{\\end}\\let\\repeat=\\fi "
    "\\long\\def\\loop#1\\repeat{\\def\\loop@round{#1\\relax\\expandafter\\loop@round\\fi}\\loop@round}"
    "\\def\\obeyspaces{\\catcode32=13 }\\def\\obeylines{\\catcode13=13 }"
    "{\\lccode`\\~=32 \\lowercase{\\gdef~}{\\space}\\lccode`\\~=13 \\lowercase{\\gdef~}{\\par}}";

static void run_new_register(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcSymbol symbol = 0;
    if (!tc_tex_read_name_argument(tex, &call->token, &symbol))
        return;
    const int number = FIRST_FREE_REGISTER + tex->allocated[call->operand]++;
    if (number >= TC_REGISTER_COUNT) {
        tc_tex_overflow(tex, _("registers"), TC_REGISTER_COUNT);
        return;
    }
    const TcSymbol variable = tc_tex_register(tex, call->operand, number);
    tc_tex_define(tex, symbol, (TcMeaning){.kind = TC_REGISTER, .number = (int)variable}, TC_FLAG_GLOBAL);
}

/* Streams and families are plain numbers, and one cycle of them serves all. A box (operand TRUE) has its own.
 */
static void run_new_constant(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcSymbol symbol = 0;
    if (!tc_tex_read_name_argument(tex, &call->token, &symbol))
        return;
    const int number = call->operand ? FIRST_FREE_BOX + tex->boxes++ : tex->allocated[0]++ % TC_STREAM_COUNT;
    tc_tex_define(
        tex, symbol,
        (TcMeaning){.kind = number < TC_SLOT_COUNT ? TC_CHAR_CONSTANT : TC_MATH_CONSTANT, .number = number},
        TC_FLAG_GLOBAL);
}

static void run_newif(TcInvocation *call)
{
    static const char *const tests[] = {"iftrue", "iffalse"};
    TcTex *tex = call->tex;
    TcSymbol symbol = 0;
    if (!tc_tex_read_name_argument(tex, &call->token, &symbol))
        return;

    const char *name = tc_tex_cell(tex, symbol)->name;
    for (gsize index = 0; index < G_N_ELEMENTS(tests); index++) {
        g_autofree char *setter = g_strconcat(name + MIN(strlen(name), 2), tests[index] + 2, NULL);
        const TcSymbol test = tc_tex_primitive(tex, tests[index]);
        TcToken body[] = {tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_primitive(tex, "let")),
                          tc_token_like(&call->token, TC_CAT_CONTROL, symbol),
                          tc_token_like(&call->token, TC_CAT_CONTROL, test)};
        const TcTokens tokens = {.items = body, .length = G_N_ELEMENTS(body)};
        tc_tex_define(tex, tc_tex_symbol(tex, setter), tc_tex_macro(tex, NULL, &tokens, 0), 0);
        tc_tex_define(tex, symbol, tc_tex_meaning(tex, test), 0);
    }
}

void tc_tex_install_plain(TcTex *tex)
{
    static const TcCommand commands[] = {
        {"newcount", TC_ACTION, 0, run_new_register, TC_FAMILY_COUNT},
        {"newdimen", TC_ACTION, 0, run_new_register, TC_FAMILY_DIMEN},
        {"newskip", TC_ACTION, 0, run_new_register, TC_FAMILY_SKIP},
        {"newtoks", TC_ACTION, 0, run_new_register, TC_FAMILY_TOKS},
        {"newbox", TC_ACTION, 0, run_new_constant, TRUE},
        {"newread", TC_ACTION, 0, run_new_constant, 0},
        {"newwrite", TC_ACTION, 0, run_new_constant, 0},
        {"newfam", TC_ACTION, 0, run_new_constant, 0},
        {"newlanguage", TC_ACTION, 0, run_new_constant, 0},
        {"newif", TC_ACTION, 0, run_newif, 0},
    };
    tc_tex_add_commands(tex, commands, G_N_ELEMENTS(commands), NULL);
    tc_tex_add_macros(tex, macros);
    tc_tex_set_value(tex, tc_code_symbol(TC_FAMILY_CATCODE, '_'), &(TcValue){.glue.width = TC_CAT_SUBSCRIPT},
                     0);
}

void tc_tex_install_plain_names(TcTex *tex)
{
    tc_tex_add_foreign(tex, typesetting_macros);
}
