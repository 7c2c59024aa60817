/* Raw glyphs, questions about glyphs, and the bounding boxes that bbox.sty adds. */
#include "fontinst/metrics/reading.h"

typedef enum { LEFT, BOTTOM, RIGHT, TOP, SIDES } Side;

/* The short forms go through the long ones, which is what lets one \offcommand reach both. */
static const char macros[] = "\\def\\setrawglyph#1#2#3{\\setscaledrawglyph{#1}{#2}{#3}{1000}}"
                             "\\def\\setnotglyph#1#2#3{\\setscalednotglyph{#1}{#2}{#3}{1000}}"
                             "\\def\\aliased#1#2{#2}";

static gboolean is_draft(const TcFontinst *fontinst, const char *name)
{
    return g_strcmp0(fontinst->metrics->draft.fresh, name) == 0;
}

static gboolean exists(const TcFontinst *fontinst, const char *name)
{
    return is_draft(fontinst, name) || tc_metrics_glyph(tc_reading_table(fontinst), name);
}

const TcMetricGlyph *tc_reading_glyph(TcFontinst *fontinst, const char *name)
{
    return is_draft(fontinst, name) ? tc_reading_draft(fontinst)
                                    : tc_metrics_glyph(tc_reading_table(fontinst), name);
}

const TcMetricGlyph *tc_reading_need_glyph(TcInvocation *call, const char *name)
{
    TcFontinst *fontinst = call->context;
    const TcMetricGlyph *glyph = tc_reading_glyph(fontinst, name);
    if (glyph)
        return glyph;

    if (fontinst->metrics->needs)
        g_hash_table_add(fontinst->metrics->needs, (gpointer)name);
    if (fontinst->missing == TC_MISSING_UNKNOWN) {
        fontinst->unknown = TRUE;
    } else if (fontinst->missing == TC_MISSING_WARNS) {
        tc_tex_report(
            call->tex, TC_WARNING, "needs-metrics", &call->token,
            _("this depends on the metrics of \"%s\" and counts as 0; fontinst fails if a font lacks it"),
            name);
    } else {
        /* The call says more than a line in a macro that serves a hundred glyphs. */
        const TcToken root = tc_tex_root(call->tex, &call->token);
        tc_tex_report(call->tex, TC_ERROR, "missing-glyph", &root,
                      _("%s needs the glyph \"%s\", which is not set"),
                      tc_tex_token_name(call->tex, &call->token), name);
    }
    return NULL;
}

void tc_reading_put_glyph(TcFontinst *fontinst, const TcMetricGlyph *glyph)
{
    TcMetrics *table = tc_reading_table(fontinst);
    tc_table_put_glyph(table, glyph);
    tc_reading_commit(fontinst);
    tc_reading_within(fontinst, table->earlier_glyphs + table->glyphs->len, TC_MAX_METRIC_GLYPHS,
                      N_("glyphs"));
}

static const char *full_name(const TcFontinst *fontinst, const TcMetricGlyph *glyph)
{
    return tc_reading_suffixed(fontinst, glyph->raw.name, glyph->kind == TC_METRIC_UNENCODED ? "-not" : "");
}

void tc_reading_set_raw(TcFontinst *fontinst, const TcToken *cause, TcMetricGlyph glyph)
{
    glyph.name = full_name(fontinst, &glyph);
    if (exists(fontinst, glyph.name))
        return;
    fontinst->unknown = FALSE;
    glyph.raw.raw_scale = tc_reading_raw_scale(fontinst);
    glyph.unknown |= fontinst->unknown ? TC_ALL_UNKNOWN : 0;
    for (TcMetricDimension which = 0; which < TC_METRIC_DIMENSIONS; which++)
        glyph.box[which] = tc_fontinst_scale(fontinst, cause, glyph.raw.box[which], glyph.raw.raw_scale);
    tc_reading_put_glyph(fontinst, &glyph);
}

static void run_raw_glyph(TcInvocation *call)
{
    enum { NAME, FONT, SIZE, SCALE, SLOT, BOX };
    TcFontinst *fontinst = call->context;
    TcMetricGlyph glyph = {.kind = call->operand, .raw.name = tc_reading_name(call, NAME)};
    if (exists(fontinst, full_name(fontinst, &glyph)))
        return;

    glyph.origin = tc_reading_origin(call, BOX + TC_METRIC_DIMENSIONS);
    glyph.raw.font = tc_reading_name(call, FONT);
    glyph.raw.outline_name = glyph.raw.name;
    glyph.raw.scale = tc_fontinst_evaluate(fontinst, &call->arguments[SCALE].tokens);
    glyph.raw.slot = -1;
    if (glyph.kind == TC_METRIC_RAW) {
        glyph.raw.design_size = tc_fontinst_dimen(fontinst, &call->arguments[SIZE].tokens);
        glyph.raw.slot = tc_fontinst_evaluate(fontinst, &call->arguments[SLOT].tokens);
    }
    for (TcMetricDimension which = 0; which < TC_METRIC_DIMENSIONS; which++) {
        fontinst->unknown = FALSE;
        glyph.raw.box[which] = tc_fontinst_evaluate(fontinst, &call->arguments[BOX + which].tokens);
        glyph.unknown |= fontinst->unknown ? 1U << which : 0;
    }
    tc_reading_set_raw(fontinst, &call->token, glyph);
}

static void run_unset_glyph(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    const TcMetricGlyph gone = {
        .name = tc_reading_name(call, 0), .kind = TC_METRIC_UNSET, .origin = tc_reading_origin(call, 1)};
    if (is_draft(fontinst, gone.name))
        fontinst->metrics->draft.fresh = NULL;
    if (exists(fontinst, gone.name))
        tc_reading_put_glyph(fontinst, &gone);
}

static int dimension_of(TcInvocation *call, const char *name, TcMetricDimension which)
{
    TcFontinst *fontinst = call->context;
    const TcMetricGlyph *glyph = tc_reading_need_glyph(call, name);
    if (glyph && glyph->unknown & 1U << which)
        fontinst->unknown = TRUE;
    return glyph ? glyph->box[which] : 0;
}

static void run_dimension(TcInvocation *call)
{
    tc_fontinst_give_number(call, dimension_of(call, tc_reading_name(call, 0), call->operand));
}

/* The operand says whether the argument is a list. */
static void run_if_glyphs(TcInvocation *call)
{
    g_auto(TcArgument) argument = {0};
    if (!tc_fontinst_read_test(call, &argument))
        return;
    gboolean known = TRUE;
    if (call->operand) {
        g_auto(GStrv) names = tc_fontinst_split(call->context, &argument.tokens);
        for (char **name = names; known && *name; name++)
            known = exists(call->context, *name);
    } else {
        g_autofree char *name = tc_tex_expand_to_text(call->tex, &argument.tokens);
        known = exists(call->context, name);
    }
    tc_tex_branch(call->tex, &call->token, known);
}

static void put_bounds(TcFontinst *fontinst, const char *name, const int *bounds)
{
    TcMetrics *table = tc_reading_table(fontinst);
    tc_table_put_bounds(table, name, bounds);
    tc_reading_commit(fontinst);
    tc_reading_within(fontinst, table->old_bounds->len, TC_MAX_METRIC_GLYPHS, N_("glyphs"));
}

void tc_reading_set_bounds(TcFontinst *fontinst, const char *name, const int *bounds)
{
    name = tc_reading_suffixed(fontinst, name, "");
    if (!tc_metrics_bounds(tc_reading_table(fontinst), name))
        put_bounds(fontinst, name, bounds);
}

/* The operand says whether an earlier box is replaced. */
static void run_set_bounds(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    const char *name = tc_reading_name(call, 0);
    int bounds[SIDES];
    if (!call->operand)
        name = tc_reading_suffixed(fontinst, name, "");
    if (!call->operand && tc_metrics_bounds(tc_reading_table(fontinst), name))
        return;
    for (Side side = 0; side < SIDES; side++)
        bounds[side] = tc_fontinst_evaluate(fontinst, &call->arguments[1 + side].tokens);
    put_bounds(fontinst, name, bounds);
}

static void run_unset_bounds(TcInvocation *call)
{
    put_bounds(call->context, tc_reading_name(call, 0), NULL);
}

/* A glyph with no box of its own has that of its metrics. */
static void run_side(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    const char *name = tc_reading_name(call, 0);
    const int *bounds = tc_metrics_bounds(tc_reading_table(fontinst), name);
    int value = 0;
    if (bounds)
        value = bounds[call->operand];
    else if (call->operand == BOTTOM)
        value = -dimension_of(call, name, TC_METRIC_DEPTH);
    else if (call->operand != LEFT)
        value = dimension_of(call, name, call->operand == RIGHT ? TC_METRIC_WIDTH : TC_METRIC_HEIGHT);
    else if (fontinst->missing == TC_MISSING_UNKNOWN)
        tc_reading_need_glyph(call, name);
    tc_fontinst_give_number(call, value);
}

static const TcCommand box_commands[] = {
    {"setglyphbb", TC_ACTION, 5, run_set_bounds, FALSE}, {"resetglyphbb", TC_ACTION, 5, run_set_bounds, TRUE},
    {"unsetglyphbb", TC_ACTION, 1, run_unset_bounds, 0}, {"bbleft", TC_EXPANDABLE, 1, run_side, LEFT},
    {"bbbottom", TC_EXPANDABLE, 1, run_side, BOTTOM},    {"bbright", TC_EXPANDABLE, 1, run_side, RIGHT},
    {"bbtop", TC_EXPANDABLE, 1, run_side, TOP},
};

gboolean tc_fontinst_is_free(const TcFontinst *fontinst, TcSymbol command)
{
    const TcMeaning meaning = tc_tex_meaning(fontinst->tex, command);
    for (gsize index = 0; meaning.kind == TC_COMMAND && index < G_N_ELEMENTS(box_commands); index++)
        if (meaning.command == &box_commands[index])
            return !tc_fontinst_has_package(fontinst, TC_PACKAGE_BOXES);
    return meaning.kind == TC_UNDEFINED;
}

void tc_reading_install_glyphs(TcFontinst *fontinst)
{
    static const TcCommand commands[] = {
        {"setscaledrawglyph", TC_ACTION, 9, run_raw_glyph, TC_METRIC_RAW},
        {"setscalednotglyph", TC_ACTION, 9, run_raw_glyph, TC_METRIC_UNENCODED},
        {"unsetglyph", TC_ACTION, 1, run_unset_glyph, 0},
        {"width", TC_EXPANDABLE, 1, run_dimension, TC_METRIC_WIDTH},
        {"height", TC_EXPANDABLE, 1, run_dimension, TC_METRIC_HEIGHT},
        {"depth", TC_EXPANDABLE, 1, run_dimension, TC_METRIC_DEPTH},
        {"italic", TC_EXPANDABLE, 1, run_dimension, TC_METRIC_ITALIC},
        {"ifisglyph", TC_EXPANDABLE, 0, run_if_glyphs, FALSE},
        {"ifareglyphs", TC_EXPANDABLE, 0, run_if_glyphs, TRUE},
    };
    tc_tex_add_commands(fontinst->tex, commands, G_N_ELEMENTS(commands), fontinst);
    tc_tex_add_commands(fontinst->tex, box_commands, G_N_ELEMENTS(box_commands), fontinst);
    tc_tex_add_macros(fontinst->tex, macros);
}
