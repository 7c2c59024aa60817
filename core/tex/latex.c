/* The programming layer of LaTeX that .fd and .def files lean on. Fonts are not its business. */
#include "tex/private.h"

typedef enum { DEFINE_NEW, DEFINE_ALWAYS, DEFINE_IF_FREE, DEFINE_ROBUST } Definition;

static const char helpers[] =
    "\\def\\fmtname{LaTeX2e}\\let\\bye\\@undefined \\let\\protect\\relax \\let\\@typeset@protect\\relax "
    "\\def\\@empty{}\\def\\@nnil{\\@nil}\\def\\@spaces{\\space\\space\\space\\space}"
    "\\long\\def\\@gobble#1{}\\long\\def\\@gobbletwo#1#2{}\\long\\def\\@gobblefour#1#2#3#4{}"
    "\\long\\def\\@firstofone#1{#1}\\long\\def\\@firstoftwo#1#2{#1}\\long\\def\\@secondoftwo#1#2{#2}"
    "\\def\\@car#1#2\\@nil{#1}\\def\\@cdr#1#2\\@nil{#2}"
    "\\def\\makeatletter{\\catcode64=11 }\\def\\makeatother{\\catcode64=12 }\\def\\@makeother#1{\\catcode`#1=12 }"
    "\\def\\@nameuse#1{\\csname#1\\endcsname}\\def\\@namedef#1{\\expandafter\\def\\csname#1\\endcsname}"
    "\\edef\\@backslashchar{\\expandafter\\@gobble\\string\\\\}\\edef\\@percentchar{\\expandafter\\@gobble\\string\\%}"
    "\\newcount\\@tempcnta \\newcount\\@tempcntb \\newdimen\\@tempdima \\newdimen\\@tempdimb \\newdimen\\@tempdimc "
    "\\newskip\\@tempskipa \\newtoks\\@temptokena \\newbox\\@tempboxa \\newif\\if@tempswa \\newif\\ifin@ "
    "\\newif\\if@compatibility \\let\\@@input\\input \\let\\@@end\\end \\newlinechar=10 \\catcode0=15 "
    "\\long\\def\\g@addto@macro#1#2{\\xdef#1{\\unexpanded\\expandafter{#1#2}}}"
    "\\def\\@ifstar#1{\\@ifnextchar*{\\@firstoftwo{#1}}}"
    "\\def\\@unexpandable@protect{\\noexpand\\protect\\noexpand}"
    "\\def\\@while@protecting#1{\\let\\@outer@protect\\protect \\let\\protect\\@unexpandable@protect "
    "\\afterassignment\\@stop@protecting#1}\\def\\@stop@protecting{\\let\\protect\\@outer@protect}"
    "\\def\\protected@edef{\\@while@protecting\\edef}\\def\\protected@xdef{\\@while@protecting\\xdef}"
    "\\def\\typeout#1{{\\let\\protect\\string \\wlog{#1}}}\\def\\MessageBreak{ }"
    "\\long\\def\\@whilenum#1\\do#2{\\ifnum#1\\relax\\expandafter\\@firstofone\\else\\expandafter\\@gobble\\fi"
    "{#2\\@whilenum#1\\do{#2}}}"
    "\\def\\input{\\@ifnextchar\\bgroup\\@input@group\\@@input}\\def\\@input@group#1{\\@@input{#1}}"
    "\\long\\def\\InputIfFileExists#1#2{\\IfFileExists{#1}{#2\\@@input{#1}}}"
    "\\def\\@input@#1{\\InputIfFileExists{#1}{}{}}"
    "\\def\\@ifpackageloaded#1{\\@ifundefined{ver@#1.sty}\\@secondoftwo\\@firstoftwo}"
    "\\let\\@onlypreamble\\@gobble \\let\\AtBeginDocument\\@gobble \\let\\AtEndOfPackage\\@gobble "
    "\\let\\@font@info\\@gobble \\let\\@latex@info\\@gobble \\let\\PackageInfo\\@gobbletwo "
    "\\let\\GenericInfo\\@gobbletwo \\def\\PackageWarning#1#2{\\@latex@warning{#1: #2}}"
    "\\let\\PackageWarningNoLine\\PackageWarning \\let\\@font@warning\\@latex@warning "
    "\\let\\@latex@warning@no@line\\@latex@warning \\def\\GenericWarning#1{\\@latex@warning}"
    "\\let\\ClassWarning\\PackageWarning \\let\\ClassInfo\\PackageInfo \\let\\@latex@info@no@line\\@gobble "
    "\\def\\@eha{}\\def\\@ehc{}\\def\\@ehd{}\\def\\on@line{}\\def\\set@display@protect{\\let\\protect\\string}"
    "\\def\\GenericError#1#2#3{\\@latex@error{#2}}\\def\\ClassError{\\PackageError}"
    "\\def\\@latex@error#1#2{{\\let\\protect\\string \\errmessage{#1}}}"
    "\\def\\PackageError#1#2{\\@latex@error{#1: #2}}";

static const char tools[] =
    "\\chardef\\@xxxii=32 \\newskip\\@tempskipb \\let\\@iden\\@firstofone \\let\\kernel@ifnextchar\\@ifnextchar "
    "\\def\\@plus{plus}\\def\\@minus{minus}\\def\\@height{height}\\def\\@depth{depth}\\def\\@width{width}"
    "\\def\\@vpt{5}\\def\\@vipt{6}\\def\\@viipt{7}\\def\\@viiipt{8}\\def\\@ixpt{9}\\def\\@xpt{10}\\def\\@xipt{10.95}"
    "\\def\\@xiipt{12}\\def\\@xivpt{14.4}\\def\\@xviipt{17.28}\\def\\@xxpt{20.74}\\def\\@xxvpt{24.88}\\def\\@uclclist{}"
    "\\edef\\@charlb{\\expandafter\\@gobble\\string\\{}\\edef\\@charrb{\\expandafter\\@gobble\\string\\}}"
    "\\long\\def\\@gobblethree#1#2#3{}\\long\\def\\@thirdofthree#1#2#3{#3}\\def\\strip@prefix#1>{}"
    "\\def\\@onelevel@sanitize#1{\\edef#1{\\detokenize\\expandafter{#1}}}"
    "\\def\\@expandtwoargs#1#2#3{\\expandafter#1\\expanded{{#2}{#3}}}"
    "\\long\\def\\@testopt#1#2{\\@ifnextchar[{#1}{#1[{#2}]}}"
    "\\def\\zap@space#1 #2{#1\\ifx\\@empty#2\\expandafter\\@gobble\\fi\\@zap@more#2}\\def\\@zap@more#1{\\zap@space#1}"
    "\\def\\@cons#1#2{{\\let\\@elt\\relax\\xdef#1{#1\\@elt#2}}}"
    "\\def\\dospecials{\\do\\ \\do\\\\\\do\\{\\do\\}\\do\\$\\do\\&\\do\\#\\do\\^\\do\\_\\do\\%\\do\\~}"
    "\\def\\@when#1{#1\\expandafter\\@firstofone\\else\\expandafter\\@gobble\\fi}"
    "\\long\\def\\@whiledim#1\\do#2{\\@when{\\ifdim#1\\relax}{#2\\@whiledim#1\\do{#2}}}"
    "\\long\\def\\@whilesw#1\\fi#2{\\@when{#1}{#2\\@whilesw#1\\fi{#2}}}"
    "\\long\\def\\@ifdefinable#1#2{\\@ifundefined{\\expandafter\\@gobble\\string#1}{#2}"
    "{\\@latex@error{Command \\string#1 already defined}{}}}"
    "\\let\\newlength\\newskip \\def\\setlength#1#2{#1 #2\\relax}\\def\\addtolength#1#2{\\advance#1 #2\\relax}"
    "\\def\\fmtversion{2022-11-01}\\def\\IfFormatAtLeastTF{\\@ifl@t@r\\fmtversion}"
    "\\def\\@ifclassloaded#1{\\@ifundefined{ver@#1.cls}\\@secondoftwo\\@firstoftwo}\\let\\@input\\@input@ ";

static gboolean read_long(TcInvocation *call, TcArgument *argument)
{
    return tc_tex_read_argument(call->tex, &call->token, NULL, TC_FLAG_LONG, argument);
}

/* Reads two arguments, and goes on with the first if `truth`. */
static void choose(TcInvocation *call, gboolean truth)
{
    g_auto(TcArgument) yes = {0};
    g_auto(TcArgument) no = {0};
    if (read_long(call, &yes) && read_long(call, &no))
        tc_tokens_extend(&call->output, truth ? &yes.tokens : &no.tokens);
}

static void run_ifundefined(TcInvocation *call)
{
    g_autofree char *name = tc_tex_expand_to_text(call->tex, &call->arguments[0].tokens);
    choose(call, !tc_tex_is_set(call->tex, tc_tex_symbol(call->tex, name)));
}

static void run_if_file_exists(TcInvocation *call)
{
    g_autofree char *name = tc_tex_expand_to_text(call->tex, &call->arguments[0].tokens);
    choose(call, tc_tex_load(call->tex, name, NULL) != NULL);
}

static void run_ifnextchar(TcInvocation *call)
{
    TcTex *tex = call->tex;
    g_auto(TcArgument) yes = {0};
    g_auto(TcArgument) no = {0};
    TcToken token;
    tc_tex_open_tokens(tex, &call->arguments[0].tokens);
    tc_tex_next(tex, &token);
    const TcMeaning wanted = tex->meaning;
    tc_tex_close_tokens(tex);
    if (!read_long(call, &yes) || !read_long(call, &no))
        return;

    gboolean found = FALSE;
    do
        found = tc_tex_next(tex, &token);
    while (found && tc_meaning_is_character(&tex->meaning, TC_CAT_SPACE));
    tc_tokens_extend(&call->output,
                     tc_tex_same_meaning(tex, &wanted, &tex->meaning) ? &yes.tokens : &no.tokens);
    if (found)
        tc_tex_back(tex, &token);
}

static void append_symbol(TcInvocation *call, TcTokens *tokens, TcSymbol symbol)
{
    tc_tokens_append(tokens, tc_token_like(&call->token, TC_CAT_CONTROL, symbol));
}

/* The first argument is the command that takes the optional argument, the second is the default. */
static void run_supply_default(TcInvocation *call)
{
    g_auto(TcArgument) given = {0};
    const gboolean present = tc_tex_read_optional(call->tex, &call->token, &given);
    tc_tokens_extend(&call->output, &call->arguments[0].tokens);
    tc_tokens_append_group(&call->output, present ? &given.tokens : &call->arguments[1].tokens, &call->token);
}

static gboolean make_macro(TcInvocation *call, const TcTokens *count, const TcTokens *body, TcFlags flags,
                           TcMeaning *meaning)
{
    TcTex *tex = call->tex;
    g_auto(TcTokens) definition = {0};
    tc_tex_open_tokens(tex, count);
    const int arguments = count->length ? tc_tex_scan_bounded(tex, TC_MAX_ARGUMENTS) : 0;
    tc_tex_close_tokens(tex);
    for (int number = 1; number <= arguments; number++) {
        tc_tokens_append(&definition, tc_token_like(&call->token, TC_CAT_PARAMETER, '#'));
        tc_tokens_append(&definition, tc_token_like(&call->token, TC_CAT_OTHER, '0' + number));
    }
    tc_tokens_append_group(&definition, body, &call->token);

    tc_tex_open_tokens(tex, &definition);
    const gboolean made = tc_tex_read_macro(tex, &call->token, FALSE, flags, meaning);
    tc_tex_close_tokens(tex);
    return made;
}

/* Gives `meaning` to a helper whose name is that of `symbol` between `before` and `after`. */
static TcSymbol define_helper(TcTex *tex, const char *before, TcSymbol symbol, const char *after,
                              TcMeaning meaning)
{
    g_autofree char *name = g_strconcat(before, tc_tex_cell(tex, symbol)->name, after, NULL);
    const TcSymbol helper = tc_tex_symbol(tex, name);
    tc_tex_define(tex, helper, meaning, 0);
    return helper;
}

static void run_newcommand(TcInvocation *call)
{
    TcTex *tex = call->tex;
    g_auto(TcArgument) count = {0};
    g_auto(TcArgument) fallback = {0};
    g_auto(TcArgument) body = {0};
    TcSymbol symbol = 0;
    TcMeaning meaning;

    const TcFlags flags = tc_tex_read_character(tex, '*') ? 0 : TC_FLAG_LONG;
    if (!tc_tex_read_name_argument(tex, &call->token, &symbol))
        return;
    const gboolean optional =
        tc_tex_read_optional(tex, &call->token, &count) && tc_tex_read_optional(tex, &call->token, &fallback);
    if (!read_long(call, &body) || !make_macro(call, &count.tokens, &body.tokens, flags, &meaning))
        return;

    if (tc_tex_is_set(tex, symbol) && call->operand == DEFINE_NEW)
        tc_tex_report(tex, TC_ERROR, "already-defined", &call->token, _("\\%s is already defined"),
                      tc_tex_cell(tex, symbol)->name);
    if (tc_tex_is_set(tex, symbol) && (call->operand == DEFINE_NEW || call->operand == DEFINE_IF_FREE))
        return;

    g_auto(TcTokens) front = {0};
    if (optional) {
        append_symbol(call, &front, tc_tex_primitive(tex, "@supply@default"));
        append_symbol(call, &front, define_helper(tex, "\\", symbol, "", meaning));
        tc_tokens_append_group(&front, &fallback.tokens, &call->token);
        meaning = tc_tex_macro(tex, NULL, &front, TC_FLAG_PROTECTED);
    }
    if (call->operand == DEFINE_ROBUST) {
        front.length = 0;
        append_symbol(call, &front, tc_tex_symbol(tex, "protect"));
        append_symbol(call, &front, define_helper(tex, "", symbol, " ", meaning));
        meaning = tc_tex_macro(tex, NULL, &front, 0);
    }
    tc_tex_define(tex, symbol, meaning, 0);
}

static void append_round(TcInvocation *call, TcSymbol variable, const TcTokens *item, const TcTokens *body)
{
    if (call->output.length > TC_MAX_LIST_TOKENS)
        return;
    append_symbol(call, &call->output, tc_tex_primitive(call->tex, "def"));
    append_symbol(call, &call->output, variable);
    const TcTokens bare = tc_tokens_unbraced(item);
    tc_tokens_append_group(&call->output, &bare, &call->token);
    tc_tokens_extend(&call->output, body);
}

/* \@for goes through a list between commas, after one expansion; \@tfor (operand TRUE) through tokens. */
static void run_for(TcInvocation *call)
{
    TcTex *tex = call->tex;
    g_auto(TcArgument) list = {0};
    g_auto(TcArgument) body = {0};
    g_auto(TcTokens) item = {0};
    TcSymbol variable = 0;
    TcToken token = tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_symbol(tex, "do"));
    if (!tc_tex_read_symbol(tex, &call->token, &variable))
        return;
    tc_tex_read_character(tex, ':');
    tc_tex_read_character(tex, '=');
    if (!tc_tex_read_argument(tex, &call->token, &(TcTokens){.items = &token, .length = 1}, TC_FLAG_LONG,
                              &list) ||
        !read_long(call, &body))
        return;

    tc_tex_open_tokens(tex, &list.tokens);
    if (!call->operand && tc_tex_next(tex, &token)) {
        if (tc_meaning_expands(&tex->meaning))
            tc_tex_expand(tex);
        else
            tc_tex_back(tex, &token);
    }
    gboolean after_comma = FALSE;
    for (int depth = 0; tc_tex_next(tex, &token);) {
        depth += tc_token_nesting(&token);
        after_comma = !call->operand && depth == 0 && tc_token_is(&token, TC_CAT_OTHER, ',');
        if (!after_comma && !(call->operand && depth == 0 && token.category == TC_CAT_SPACE))
            tc_tokens_append(&item, token);
        if (after_comma || (call->operand && depth == 0 && item.length > 0)) {
            append_round(call, variable, &item, &body.tokens);
            item.length = 0;
        }
    }
    tc_tex_close_tokens(tex);
    if (after_comma || item.length > 0)
        append_round(call, variable, &item, &body.tokens);
}

static void run_in(TcInvocation *call)
{
    TcTex *tex = call->tex;
    const TcTokens *needle = &call->arguments[0].tokens;
    const TcTokens *text = &call->arguments[1].tokens;
    gboolean found = FALSE;
    for (guint at = 0; !found && at + needle->length <= text->length && tex->steps <= tex->step_limit; at++) {
        found = !needle->length ||
                tc_tokens_equal(needle, &(TcTokens){.items = text->items + at, .length = needle->length});
        tex->steps += needle->length;
    }
    append_symbol(call, &call->output, tc_tex_symbol(tex, found ? "in@true" : "in@false"));
}

static void run_strip_pt(TcInvocation *call)
{
    g_autoptr(GString) text = g_string_new(NULL);
    tc_tex_print_dimen(tc_tex_scan_dimen(call->tex), text);
    g_string_truncate(text, text->len - strlen(g_str_has_suffix(text->str, ".0pt") ? ".0pt" : "pt"));
    tc_invocation_emit(call, text);
}

/* \ProvidesFile and its kin, whose date and version nothing here needs. */
static void run_announcement(TcInvocation *call)
{
    g_auto(TcArgument) version = {0};
    tc_tex_read_optional(call->tex, &call->token, &version);
}

static void run_require(TcInvocation *call)
{
    g_auto(TcArgument) options = {0};
    g_auto(TcArgument) names = {0};
    tc_tex_read_optional(call->tex, &call->token, &options);
    if (!read_long(call, &names))
        return;
    run_announcement(call);
    g_autofree char *text = tc_tex_expand_to_text(call->tex, &names.tokens);
    tc_tex_report(call->tex, TC_WARNING, "not-followed", &call->token, _("the package %s is not read"), text);
}

/* The digits of a date such as 2022/11/01 or 2022-11-01, as one number. */
static gint64 read_date(TcInvocation *call, guint argument)
{
    enum { DATE_LENGTH = 10 };
    g_autofree char *text = tc_tex_expand_to_text(call->tex, &call->arguments[argument].tokens);
    gint64 date = 0;
    for (gsize at = 0; at < DATE_LENGTH && text[at]; at++)
        if (g_ascii_isdigit(text[at]))
            date = 10 * date + g_ascii_digit_value(text[at]);
    return date;
}

static void run_if_later(TcInvocation *call)
{
    const gint64 date = read_date(call, 0);
    choose(call, date >= read_date(call, 1));
}

static void run_warning(TcInvocation *call)
{
    g_autofree char *text = tc_tex_expand_to_text(call->tex, &call->arguments[0].tokens);
    tc_tex_report(call->tex, TC_WARNING, "file-warning", &call->token, "%s", text);
}

void tc_tex_install_latex(TcTex *tex)
{
    static const TcCommand commands[] = {
        {"newcommand", TC_ACTION, 0, run_newcommand, DEFINE_NEW},
        {"renewcommand", TC_ACTION, 0, run_newcommand, DEFINE_ALWAYS},
        {"providecommand", TC_ACTION, 0, run_newcommand, DEFINE_IF_FREE},
        {"DeclareRobustCommand", TC_ACTION, 0, run_newcommand, DEFINE_ROBUST},
        {"@supply@default", TC_ACTION, 2, run_supply_default, 0},
        {"@ifundefined", TC_EXPANDABLE, 1, run_ifundefined, 0},
        {"@ifnextchar", TC_ACTION, 1, run_ifnextchar, 0},
        {"IfFileExists", TC_ACTION, 1, run_if_file_exists, 0},
        {"@for", TC_ACTION, 0, run_for, FALSE},
        {"@tfor", TC_ACTION, 0, run_for, TRUE},
        {"in@", TC_ACTION, 2, run_in, 0},
        {"strip@pt", TC_EXPANDABLE, 0, run_strip_pt, 0},
        {"ProvidesFile", TC_ACTION, 1, run_announcement, 0},
        {"ProvidesPackage", TC_ACTION, 1, run_announcement, 0},
        {"NeedsTeXFormat", TC_ACTION, 1, run_announcement, 0},
        {"RequirePackage", TC_ACTION, 0, run_require, 0},
        {"@ifl@t@r", TC_EXPANDABLE, 2, run_if_later, 0},
        {"@latex@warning", TC_ACTION, 1, run_warning, 0},
    };
    tc_tex_add_commands(tex, commands, G_N_ELEMENTS(commands), NULL);
    tc_tex_add_macros(tex, helpers);
    tc_tex_add_macros(tex, tools);
}
