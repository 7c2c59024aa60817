/* \reglyphfonts: a font's metrics with glyphs renamed or left out. Each name in a statement adds its weight,
 * and \iftokeep judges the sum. The rules are macros, so that groups end them. */
#include "fontinst/driver/driver.h"

static const char macros[] =
    "\\def\\reglyphfonts{\\begingroup\\assign_locally\\setint{renameweight}{1}\\setint{killweight}{-10}"
    "\\setcommand\\iftokeep##1\\then{\\ifnum-1<##1}}"
    "\\def\\glyph_rule#1#2#3{\\expandafter\\edef\\csname name-of-#1\\endcsname{#2}"
    "\\expandafter\\edef\\csname weight-of-#1\\endcsname{#3}}"
    "\\def\\renameglyph#1#2{\\glyph_rule{#2}{#1}{\\noexpand\\int{renameweight}}}"
    "\\def\\killglyph#1{\\glyph_rule{#1}{#1}{\\noexpand\\int{killweight}}}"
    "\\def\\renameglyphweighted#1#2#3{\\eval_expr{#3}\\glyph_rule{#2}{#1}{\\the\\result}}"
    "\\def\\killglyphweighted#1{\\renameglyphweighted{#1}{#1}}"
    "\\def\\offmtxcommand#1{\\expandafter\\def\\csname dropped-\\string#1\\endcsname{}}"
    "\\def\\onmtxcommand#1{\\expandafter\\let\\csname dropped-\\string#1\\endcsname\\relax}"
    "\\newcount\\glyph_weight \\def\\judge_weight#1{\\begingroup\\glyph_weight=#1 "
    "\\iftokeep\\glyph_weight\\then\\global\\result=1 \\else\\global\\result=0 \\fi\\endgroup}";

typedef struct {
    const char *name;
    int weight;
} Rule;

typedef struct {
    TcDriver *driver;
    TcListing *listing;
    GHashTable *rules;    /* by the old name */
    GHashTable *verdicts; /* by weight */
    gint64 weight;        /* of the statement, or of the composite, so far */
} Work;

static const char *rename_glyph(Work *work, const char *name)
{
    TcDriver *driver = work->driver;
    Rule *rule = g_hash_table_lookup(work->rules, name);
    if (!rule) {
        const char *renamed = tc_driver_macro_text(driver, "name-of-", name);
        rule = g_new(Rule, 1);
        *rule = (Rule){.name = renamed ? renamed : name};
        if (renamed) {
            TcToken weight =
                tc_token_like(&driver->token, TC_CAT_CONTROL,
                              tc_tex_symbol(driver->tex, tc_driver_format(driver, "weight-of-%s", name)));
            rule->weight = tc_fontinst_evaluate(driver->fontinst, &(TcTokens){.items = &weight, .length = 1});
        }
        g_hash_table_insert(work->rules, (gpointer)name, rule);
    }
    work->weight += rule->weight;
    return rule->name;
}

static gboolean survives(const Work *work)
{
    TcDriver *driver = work->driver;
    const int weight = (int)CLAMP(work->weight, -G_MAXINT, G_MAXINT);
    gpointer verdict = NULL;
    if (!g_hash_table_lookup_extended(work->verdicts, GINT_TO_POINTER(weight), NULL, &verdict)) {
        tc_driver_call(driver, "judge_weight", tc_driver_format(driver, "%d", weight), NULL);
        verdict = GINT_TO_POINTER(tc_tex_get_number(driver->tex, driver->fontinst->own.result));
        g_hash_table_insert(work->verdicts, GINT_TO_POINTER(weight), verdict);
    }
    return verdict != NULL;
}

static void add_renamed(Work *work, TcStatement statement)
{
    if (statement.kind >= TC_STATEMENT_RAW && statement.kind != TC_STATEMENT_END)
        statement.name = rename_glyph(work, statement.name);
    if (statement.kind == TC_STATEMENT_KERN)
        statement.text = rename_glyph(work, statement.text);
    if (statement.kind == TC_STATEMENT_RAW) {
        TcRawGlyph raw = *statement.raw;
        raw.name = statement.name;
        tc_listing_add_raw(work->listing, &raw, statement.span);
    } else {
        tc_listing_add(work->listing, statement);
    }
}

static void rename_all(Work *work, const TcListing *from)
{
    GArray *statements = work->listing->statements;
    gboolean dropped[TC_STATEMENT_END + 1];
    for (TcStatementKind kind = 0; kind <= TC_STATEMENT_END; kind++)
        dropped[kind] =
            tc_driver_macro_text(work->driver, "dropped-\\", tc_statement_form(kind)->command) != NULL;

    guint start = 0;
    gboolean in_composite = FALSE;
    for (guint index = 0; index < from->statements->len; index++) {
        const TcStatement *statement = tc_listing_get(from, index);
        if (!in_composite) {
            start = statements->len;
            work->weight = 0;
        }
        in_composite =
            statement->kind == TC_STATEMENT_BEGIN || (in_composite && statement->kind != TC_STATEMENT_END);
        if (!dropped[statement->kind])
            add_renamed(work, *statement);
        const gboolean lacks_an_end =
            statement->kind == TC_STATEMENT_END && (dropped[TC_STATEMENT_BEGIN] || dropped[TC_STATEMENT_END]);
        if (!in_composite && statement->kind >= TC_STATEMENT_RAW && (lacks_an_end || !survives(work)))
            g_array_set_size(statements, start);
    }
}

static void run_reglyph(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 2);
    const char *name = tc_driver_text(call, 0);
    const TcMapData data = {.from = TC_FROM_MTX, .source = tc_driver_text(call, 1), .reglyphed = TRUE};
    if (!tc_tex_is_set(driver->tex, tc_tex_symbol(driver->tex, "iftokeep"))) {
        tc_driver_report(driver, TC_ERROR, "outside-reglyph",
                         _("\\reglyphfont must follow a \\reglyphfonts"));
        return;
    }
    TcFile *source = tc_driver_find_metrics(driver, data.source, NULL);
    if (!source) {
        tc_driver_report_no_metrics(driver, data.source);
        return;
    }
    gboolean faulty = FALSE;
    g_autoptr(TcListing) from = tc_driver_listing_of(driver, source, &faulty);
    g_autoptr(GHashTable) rules = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    g_autoptr(GHashTable) verdicts = g_hash_table_new(NULL, NULL);
    Work work = {.driver = driver, .listing = tc_listing_new(from), .rules = rules, .verdicts = verdicts};
    rename_all(&work, from);
    TcFile *file = tc_driver_add_metrics(driver, name, work.listing, source, &data, NULL);
    if (file) {
        const TcIngredient ingredient = {TC_INGREDIENT_TRANSFORM, "\\reglyphfont", NULL, driver->span};
        g_array_append_val(file->ingredients, ingredient);
        file->faulty = faulty;
    }
}

static void run_assign_locally(TcInvocation *call)
{
    const TcDriver *driver = call->context;
    driver->fontinst->assignment_flags = 0;
}

static void run_end(TcInvocation *call)
{
    const TcDriver *driver = call->context;
    driver->fontinst->assignment_flags = driver->installing ? TC_FLAG_GLOBAL : 0;
    tc_tokens_append(&call->output,
                     tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_primitive(call->tex, "endgroup")));
}

void tc_driver_add_reglyph_commands(TcDriver *driver)
{
    static const TcCommand commands[] = {
        {"reglyphfont", TC_ACTION, 2, run_reglyph, 0},
        {"assign_locally", TC_ACTION, 0, run_assign_locally, 0},
        {"endreglyphfonts", TC_ACTION, 0, run_end, 0},
    };
    tc_tex_add_commands(driver->tex, commands, G_N_ELEMENTS(commands), driver);
    tc_tex_add_macros(driver->tex, macros);
}
