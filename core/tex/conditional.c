/* \if and its kin. */
#include "tex/private.h"

typedef enum {
    IF_TRUE,
    IF_FALSE,
    IF_CHARACTER,
    IF_CATEGORY,
    IF_MEANING,
    IF_NUMBER,
    IF_DIMEN,
    IF_ODD,
    IF_DEFINED,
    IF_NAME,
    IF_END_OF_FILE,
    IF_VERTICAL,
    IF_VOID,
    IF_BOX,
    IF_FONT_CHARACTER,
    IF_CASE,
} Test;

static TcCondition *condition_at(const TcTex *tex, guint index)
{
    return &g_array_index(tex->conditions, TcCondition, index);
}

guint tc_tex_conditional_depth(const TcTex *tex)
{
    return tex->conditions->len;
}

static guint open_condition(TcTex *tex, const TcToken *token)
{
    const TcCondition condition = {*token, TC_EXPECT_TEST};
    g_array_append_val(tex->conditions, condition);
    if (tex->conditions->len > TC_MAX_CONDITIONAL_DEPTH)
        tc_tex_overflow(tex, _("nested conditionals"), TC_MAX_CONDITIONAL_DEPTH);
    return tex->conditions->len - 1;
}

static void close_condition(TcTex *tex)
{
    g_array_set_size(tex->conditions, tex->conditions->len - 1);
}

/* Skips to the next \or, \else or \fi at this level, and says which it was. Running out counts as \fi. */
static TcExpect skip_branch(TcTex *tex)
{
    guint depth = 0;
    TcToken token;
    for (; tc_tex_next_inner(tex, &token); tc_tex_take_text(tex, NULL)) {
        if (tc_meaning_is_command(&tex->meaning, TC_IF)) {
            depth++;
        } else if (tc_meaning_is_command(&tex->meaning, TC_BRANCH)) {
            if (depth == 0)
                return tex->meaning.command->operand;
            depth -= tex->meaning.command->operand == TC_EXPECT_FI;
        }
    }
    tc_tex_report_runaway(tex, &condition_at(tex, tex->conditions->len - 1)->opener, TRUE);
    return TC_EXPECT_FI;
}

static void report_unmatched(TcTex *tex, const TcToken *token)
{
    const char *name = tc_tex_token_name(tex, token);
    const char *hint = g_hash_table_lookup(tex->hints, GUINT_TO_POINTER(token->code));
    if (hint)
        tc_tex_report(tex, TC_ERROR, "unmatched-conditional", token, _("%s is out of place: %s"), name, hint);
    else
        tc_tex_report(tex, TC_ERROR, "unmatched-conditional", token, _("%s matches no \\if"), name);
}

/* Passes `cases` times \or; a false test passes them all. The test may have left conditionals of its own
 * open. */
static void select_branch(TcTex *tex, guint index, int cases, TcExpect if_reached)
{
    while (cases != 0) {
        const TcExpect met = skip_branch(tex);
        const gboolean ours = tex->conditions->len == index + 1;
        if (met == TC_EXPECT_FI) {
            close_condition(tex);
            if (ours)
                return;
        } else if (ours && met == TC_EXPECT_ELSE) {
            if_reached = TC_EXPECT_FI;
            break;
        } else if (ours && if_reached != TC_EXPECT_OR) {
            report_unmatched(tex, &tex->token);
        } else if (ours && cases > 0) {
            cases--;
        }
    }
    condition_at(tex, index)->expect = if_reached;
}

void tc_tex_branch(TcTex *tex, const TcToken *token, gboolean truth)
{
    const gboolean wanted = !tex->unless;
    tex->unless = FALSE;
    select_branch(tex, open_condition(tex, token), (truth != FALSE) == wanted ? 0 : -1, TC_EXPECT_ELSE);
}

static void run_branch(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcExpect met = call->operand;
    const TcCondition *condition = tex->conditions->len ? condition_at(tex, tex->conditions->len - 1) : NULL;

    if (condition && condition->expect == TC_EXPECT_TEST) {
        /* The test is still reading a number, which a \relax will end. */
        tc_tokens_append(&call->output, tc_token_like(&call->token, TC_CAT_CONTROL, tex->known.relax));
        tc_tokens_append(&call->output, call->token);
    } else if (!condition || met > condition->expect) {
        report_unmatched(tex, &call->token);
    } else {
        while (met != TC_EXPECT_FI)
            met = skip_branch(tex);
        close_condition(tex);
    }
}

gboolean tc_tex_same_meaning(TcTex *tex, const TcMeaning *left, const TcMeaning *right)
{
    if (left->kind != right->kind)
        return FALSE;
    if (left->kind != TC_MACRO)
        return left->category == right->category && left->number == right->number &&
               left->command == right->command;
    tex->steps += (left->macro->pattern.length + left->macro->body.length) / 8;
    return left->macro->flags == right->macro->flags &&
           tc_tokens_equal(&left->macro->pattern, &right->macro->pattern) &&
           tc_tokens_equal(&left->macro->body, &right->macro->body);
}

/* The character code or the category of the next unexpandable token; all commands count alike. */
static int read_comparable(TcTex *tex, Test test)
{
    TcToken token;
    if (!tc_tex_next_expanded(tex, &token))
        return -1;
    if (tex->meaning.kind == TC_CHARACTER)
        return test == IF_CHARACTER ? tex->meaning.number : (int)tex->meaning.category;
    const gboolean unexpanded = tc_tex_is_relax(tex, &tex->meaning) && tex->meaning.number != 0;
    if (unexpanded && token.code < 256)
        return test == IF_CHARACTER ? (int)token.code : TC_CAT_ACTIVE;
    return -1;
}

static gboolean compare_numbers(TcTex *tex, const TcToken *owner, int (*scan)(TcTex *))
{
    const int left = scan(tex);
    TcToken relation = *owner;
    const gboolean found = tc_tex_next_nonblank(tex, &relation, FALSE);
    if (!found || relation.category != TC_CAT_OTHER || relation.code < '<' || relation.code > '>') {
        tc_tex_report(tex, TC_ERROR, "missing-relation", owner,
                      _("%s needs <, = or > between its two values"), tc_tex_token_name(tex, owner));
        if (found)
            tc_tex_back(tex, &relation);
        relation.code = '=';
    }
    const int right = scan(tex);
    return (left > right) - (left < right) == (int)relation.code - '=';
}

static TcMeaning read_meaning(TcTex *tex)
{
    TcToken token;
    tc_tex_next(tex, &token);
    return tex->meaning;
}

static gboolean evaluate(TcTex *tex, const TcToken *owner, Test test)
{
    switch (test) {
    case IF_CHARACTER:
    case IF_CATEGORY: {
        const int left = read_comparable(tex, test);
        return left == read_comparable(tex, test);
    }
    case IF_MEANING: {
        const TcMeaning left = read_meaning(tex);
        const TcMeaning right = read_meaning(tex);
        return tc_tex_same_meaning(tex, &left, &right);
    }
    case IF_NUMBER:
        return compare_numbers(tex, owner, tc_tex_scan_integer);
    case IF_DIMEN:
        return compare_numbers(tex, owner, tc_tex_scan_dimen);
    case IF_ODD:
        return tc_tex_scan_integer(tex) % 2 != 0;
    case IF_DEFINED:
        return read_meaning(tex).kind != TC_UNDEFINED;
    case IF_NAME: {
        g_autofree char *name = tc_tex_read_name(tex, owner);
        return tc_tex_meaning(tex, tc_tex_symbol(tex, name)).kind != TC_UNDEFINED;
    }
    case IF_END_OF_FILE:
        return tex->streams[tc_tex_scan_bounded(tex, TC_STREAM_COUNT - 1)].source == NULL;
    case IF_VERTICAL:
        return !tex->writing;
    case IF_FONT_CHARACTER:
        read_meaning(tex);
        G_GNUC_FALLTHROUGH;
    case IF_VOID:
    case IF_BOX:
        /* Nothing is typeset, so every box is void and no font is loaded. */
        tc_tex_scan_integer(tex);
        return test == IF_VOID;
    default:
        return test == IF_TRUE;
    }
}

static void run_test(TcTex *tex, const TcToken *token, Test test, gboolean wanted)
{
    const guint index = open_condition(tex, token);
    if (test == IF_CASE)
        select_branch(tex, index, tc_tex_scan_integer(tex), TC_EXPECT_OR);
    else
        select_branch(tex, index, evaluate(tex, token, test) == wanted ? 0 : -1, TC_EXPECT_ELSE);
}

static void run_if(TcInvocation *call)
{
    run_test(call->tex, &call->token, call->operand, TRUE);
}

static void run_unless(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcToken token;
    if (!tc_tex_next(tex, &token))
        return;
    if (tc_meaning_is_command(&tex->meaning, TC_IF) && tex->meaning.command->run != run_if) {
        tex->unless = TRUE;
        tc_tex_expand(tex);
        tex->unless = FALSE;
    } else if (tc_meaning_is_command(&tex->meaning, TC_IF) && tex->meaning.command->operand != IF_CASE) {
        run_test(tex, &token, tex->meaning.command->operand, FALSE);
    } else {
        tc_tex_report(tex, TC_ERROR, "misplaced", &token, _("%s cannot be used here"),
                      tc_tex_token_name(tex, &token));
        tc_tex_back(tex, &token);
    }
}

void tc_tex_install_conditionals(TcTex *tex)
{
    static const TcCommand commands[] = {
        {"iftrue", TC_IF, 0, run_if, IF_TRUE},
        {"iffalse", TC_IF, 0, run_if, IF_FALSE},
        {"if", TC_IF, 0, run_if, IF_CHARACTER},
        {"ifcat", TC_IF, 0, run_if, IF_CATEGORY},
        {"ifx", TC_IF, 0, run_if, IF_MEANING},
        {"ifnum", TC_IF, 0, run_if, IF_NUMBER},
        {"ifdim", TC_IF, 0, run_if, IF_DIMEN},
        {"ifodd", TC_IF, 0, run_if, IF_ODD},
        {"ifcase", TC_IF, 0, run_if, IF_CASE},
        {"ifdefined", TC_IF, 0, run_if, IF_DEFINED},
        {"ifcsname", TC_IF, 0, run_if, IF_NAME},
        {"ifeof", TC_IF, 0, run_if, IF_END_OF_FILE},
        {"ifvmode", TC_IF, 0, run_if, IF_VERTICAL},
        {"ifhmode", TC_IF, 0, run_if, IF_FALSE},
        {"ifmmode", TC_IF, 0, run_if, IF_FALSE},
        {"ifinner", TC_IF, 0, run_if, IF_FALSE},
        {"ifvoid", TC_IF, 0, run_if, IF_VOID},
        {"ifhbox", TC_IF, 0, run_if, IF_BOX},
        {"ifvbox", TC_IF, 0, run_if, IF_BOX},
        {"iffontchar", TC_IF, 0, run_if, IF_FONT_CHARACTER},
        {"unless", TC_EXPANDABLE, 0, run_unless, 0},
        {"or", TC_BRANCH, 0, run_branch, TC_EXPECT_OR},
        {"else", TC_BRANCH, 0, run_branch, TC_EXPECT_ELSE},
        {"fi", TC_BRANCH, 0, run_branch, TC_EXPECT_FI},
    };
    tc_tex_add_commands(tex, commands, G_N_ELEMENTS(commands), NULL);
}
