/* \setglyph and the commands that build a glyph. */
#include "fontinst/metrics/reading.h"

enum {
    WIDTH_BIT = 1 << TC_METRIC_WIDTH,
    VERTICAL_BITS = 1 << TC_METRIC_HEIGHT | 1 << TC_METRIC_DEPTH,
    ITALIC_BIT = 1 << TC_METRIC_ITALIC,
};

static const char macros[] =
    "\\newcount\\glyph_width \\newcount\\glyph_height \\newcount\\glyph_depth \\newcount\\glyph_italic "
    "\\newcount\\glyph_voffset \\newcount\\glyph_maxhpos "
    "\\def\\glyphbboxright{\\max\\glyph_width\\glyph_maxhpos}";

static TcRecipeDraft *draft_of(const TcInvocation *call)
{
    const TcFontinst *fontinst = call->context;
    return &fontinst->metrics->draft;
}

static int get(const TcInvocation *call, TcSymbol counter)
{
    return tc_tex_get_number(call->tex, counter);
}

/* Only the position ends with a group, so \pop keeps the height, the depth and the italic correction. */
static void set(const TcInvocation *call, TcSymbol counter, gint64 value)
{
    const TcRecipeDraft *draft = draft_of(call);
    const gboolean local = counter == draft->box[TC_METRIC_WIDTH] || counter == draft->raised;
    tc_tex_set_number(call->tex, counter, tc_tex_check_integer(call->tex, &call->token, value),
                      local ? 0 : TC_FLAG_GLOBAL);
}

static void raise_to(const TcInvocation *call, TcSymbol counter, gint64 least)
{
    if (get(call, counter) < least)
        set(call, counter, least);
}

static TcMetricGlyph build(TcFontinst *fontinst, const char *name)
{
    TcMetricsReading *reading = fontinst->metrics;
    const TcRecipeDraft *draft = &reading->draft;
    TcMetricGlyph glyph = {.name = name,
                           .kind = TC_METRIC_BUILT,
                           .unknown = draft->unknown,
                           .step_count = draft->steps->len,
                           .total_steps = draft->total_steps,
                           .origin = draft->origin};
    for (TcMetricDimension which = 0; which < TC_METRIC_DIMENSIONS; which++)
        glyph.box[which] = tc_tex_get_number(fontinst->tex, draft->box[which]);
    glyph.steps =
        tc_arena_copy(reading->table->arena, draft->steps->data, glyph.step_count * sizeof(TcRecipeStep));
    reading->kept_steps += glyph.total_steps + 1;
    tc_reading_within(fontinst, reading->kept_steps, TC_MAX_VF_COMMANDS, N_("glyph commands"));
    return glyph;
}

const TcMetricGlyph *tc_reading_draft(TcFontinst *fontinst)
{
    const TcMetricGlyph glyph = build(fontinst, fontinst->metrics->draft.fresh);
    return tc_arena_copy(fontinst->metrics->table->arena, &glyph, sizeof glyph);
}

static void store_draft(TcFontinst *fontinst, const char *name)
{
    const TcMetricGlyph glyph = build(fontinst, name);
    tc_reading_put_glyph(fontinst, &glyph);
}

void tc_reading_drop_draft(TcFontinst *fontinst)
{
    TcRecipeDraft *draft = &fontinst->metrics->draft;
    if (draft->open && !tc_tex_stopped(fontinst->tex))
        tc_diagnostics_add(fontinst->diagnostics, TC_ERROR, "unclosed-glyph", draft->origin.span,
                           _("this glyph has no %s"), draft->fresh ? "\\endsetglyph" : "\\endresetglyph");
    draft->open = FALSE;
    draft->fresh = NULL;
    g_array_set_size(draft->steps, 0);
}

void tc_reading_abandon_draft(TcFontinst *fontinst)
{
    if (fontinst->metrics->draft.fresh)
        store_draft(fontinst, fontinst->metrics->draft.fresh);
    tc_reading_drop_draft(fontinst);
}

static void skip_recipe(TcInvocation *call)
{
    g_auto(TcArgument) recipe = {0};
    TcToken end = tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_symbol(call->tex, "endsetglyph"));
    tc_tex_read_argument(call->tex, &call->token, &(TcTokens){.items = &end, .length = 1}, TC_FLAG_LONG,
                         &recipe);
}

/* The operand says whether an earlier glyph is replaced. */
static void run_begin(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    TcRecipeDraft *draft = draft_of(call);
    g_auto(TcTokens) letters = {0};
    const char *name = tc_reading_name(call, 0);
    if (!call->operand)
        name = tc_reading_suffixed(fontinst, name, "");
    if (!call->operand && tc_reading_glyph(fontinst, name)) {
        skip_recipe(call);
        return;
    }

    tc_reading_abandon_draft(fontinst);
    draft->open = TRUE;
    draft->fresh = call->operand ? NULL : name;
    draft->origin = tc_reading_origin(call, 1);
    draft->total_steps = draft->unknown = draft->pushes = 0;
    g_array_set_size(draft->steps, 0);
    for (TcMetricDimension which = 0; which < TC_METRIC_DIMENSIONS; which++)
        set(call, draft->box[which], 0);
    set(call, draft->raised, 0);
    set(call, draft->furthest, 0);
    tc_fontinst_append_word(&letters, name, &call->token);
    tc_tex_define(call->tex, draft->name, tc_tex_macro(call->tex, NULL, &letters, 0), 0);
}

static void run_end(TcInvocation *call)
{
    TcRecipeDraft *draft = draft_of(call);
    const gboolean named = tc_tex_is_set(call->tex, draft->name);
    if (!draft->open) {
        tc_tex_report(call->tex, named ? TC_WARNING : TC_ERROR, "outside-glyph", &call->token,
                      _("%s ends no glyph"), tc_tex_token_name(call->tex, &call->token));
        draft->origin = tc_reading_origin(call, 0);
    } else if (draft->pushes > 0) {
        tc_tex_report(call->tex, TC_ERROR, "unmatched-push", &call->token,
                      _("this glyph has a \\push with no \\pop"));
    }
    if (named) {
        g_autofree char *name = tc_fontinst_variable_text(call->context, draft->name);
        store_draft(call->context, name);
    }
    draft->open = FALSE;
    draft->fresh = NULL;
}

static void note_furthest(const TcInvocation *call)
{
    const TcRecipeDraft *draft = draft_of(call);
    raise_to(call, draft->furthest, get(call, draft->box[TC_METRIC_WIDTH]));
}

static void advance(const TcInvocation *call, TcSymbol counter, int distance)
{
    set(call, counter, (gint64)get(call, counter) + distance);
}

static void move_to(const TcInvocation *call, TcRecipeStep *step, gint64 position)
{
    const TcSymbol width = draft_of(call)->box[TC_METRIC_WIDTH];
    note_furthest(call);
    step->move = tc_tex_check_integer(call->tex, &call->token, position - get(call, width));
    advance(call, width, step->move);
}

/* Takes in a box whose baseline is `lift` above the present one. */
static void enclose(const TcInvocation *call, const int *box, int lift)
{
    const TcRecipeDraft *draft = draft_of(call);
    const gint64 raised = (gint64)get(call, draft->raised) + lift;
    raise_to(call, draft->box[TC_METRIC_HEIGHT], box[TC_METRIC_HEIGHT] + raised);
    raise_to(call, draft->box[TC_METRIC_DEPTH], box[TC_METRIC_DEPTH] - raised);
    set(call, draft->box[TC_METRIC_ITALIC], box[TC_METRIC_ITALIC]);
}

static void mark_unknown(const TcInvocation *call, guint replaced, guint unknown)
{
    TcRecipeDraft *draft = draft_of(call);
    draft->unknown = (draft->unknown & ~replaced) | unknown;
}

static guint unknown_of(const TcRecipeStep *step)
{
    return step->unknown ? TC_ALL_UNKNOWN : step->glyph ? step->glyph->unknown : 0;
}

static void add_glyph(TcInvocation *call, TcRecipeStep *step)
{
    TcFontinst *fontinst = call->context;
    int box[TC_METRIC_DIMENSIONS] = {0};
    step->glyph = tc_reading_need_glyph(call, step->text);
    for (TcMetricDimension which = 0; step->glyph && which < TC_METRIC_DIMENSIONS; which++)
        box[which] = tc_fontinst_scale(fontinst, &call->token, step->glyph->box[which], step->numbers[0]);
    advance(call, draft_of(call)->box[TC_METRIC_WIDTH], box[TC_METRIC_WIDTH]);
    enclose(call, box, 0);
    mark_unknown(call, ITALIC_BIT, fontinst->unknown ? TC_ALL_UNKNOWN : unknown_of(step));
}

static void add_piece(TcInvocation *call, TcRecipeStep *step)
{
    TcFontinst *fontinst = call->context;
    const TcRecipeDraft *draft = draft_of(call);
    const char *unencoded = tc_reading_suffixed(fontinst, step->text, "-not");
    step->text = tc_reading_suffixed(fontinst, step->text, "");
    if (!tc_reading_glyph(fontinst, step->text) && tc_reading_glyph(fontinst, unencoded)) {
        tc_tex_report(call->tex, TC_WARNING, "unencoded-piece", &call->token,
                      _("the piece \"%s\" is left out, because its font does not encode it"), step->text);
        return;
    }
    step->glyph = tc_reading_need_glyph(call, step->text);
    mark_unknown(call, ITALIC_BIT, (fontinst->unknown ? TC_ALL_UNKNOWN : unknown_of(step)) & ~WIDTH_BIT);
    if (!step->glyph)
        return;
    note_furthest(call);
    raise_to(call, draft->furthest,
             (gint64)get(call, draft->box[TC_METRIC_WIDTH]) + step->numbers[0] +
                 step->glyph->box[TC_METRIC_WIDTH]);
    enclose(call, step->glyph->box, step->numbers[1]);
}

/* Without that glyph, the width becomes the furthest that the recipe has reached. */
static void take_size(TcInvocation *call, TcRecipeStep *step)
{
    TcFontinst *fontinst = call->context;
    const TcRecipeDraft *draft = draft_of(call);
    step->text = tc_reading_suffixed(fontinst, step->text, "");
    step->glyph = fontinst->missing == TC_MISSING_UNKNOWN ? tc_reading_need_glyph(call, step->text)
                                                          : tc_reading_glyph(fontinst, step->text);
    note_furthest(call);
    move_to(call, step, step->glyph ? step->glyph->box[TC_METRIC_WIDTH] : get(call, draft->furthest));
    for (TcMetricDimension which = TC_METRIC_HEIGHT; step->glyph && which < TC_METRIC_DIMENSIONS; which++)
        set(call, draft->box[which], step->glyph->box[which]);
    mark_unknown(call, TC_ALL_UNKNOWN, fontinst->unknown ? TC_ALL_UNKNOWN : unknown_of(step));
}

static void change_group(TcInvocation *call, gboolean opens)
{
    TcRecipeDraft *draft = draft_of(call);
    if (!opens && draft->pushes == 0) {
        tc_tex_report(call->tex, TC_ERROR, "unmatched-push", &call->token, _("this \\pop has no \\push"));
        return;
    }
    if (!opens)
        note_furthest(call);
    draft->pushes = opens ? draft->pushes + 1 : draft->pushes - 1;
    tc_tokens_append(&call->output, tc_token_like(&call->token, opens ? TC_CAT_BEGIN_GROUP : TC_CAT_END_GROUP,
                                                  opens ? '{' : '}'));
}

static void apply(TcInvocation *call, TcRecipeStep *step)
{
    const TcRecipeDraft *draft = draft_of(call);
    const int number = step->numbers[0];
    const guint unknown = unknown_of(step);
    switch (step->command) {
    case TC_RECIPE_GLYPH:
        add_glyph(call, step);
        break;
    case TC_RECIPE_PCC:
        add_piece(call, step);
        break;
    case TC_RECIPE_RULE:
        advance(call, draft->box[TC_METRIC_WIDTH], number);
        enclose(call, (const int[TC_METRIC_DIMENSIONS]){[TC_METRIC_HEIGHT] = step->numbers[1]}, 0);
        mark_unknown(call, ITALIC_BIT, unknown & ~ITALIC_BIT);
        break;
    case TC_RECIPE_MOVE_RIGHT:
        move_to(call, step, (gint64)get(call, draft->box[TC_METRIC_WIDTH]) + number);
        mark_unknown(call, 0, unknown & WIDTH_BIT);
        break;
    case TC_RECIPE_MOVE_UP:
        advance(call, draft->raised, number);
        mark_unknown(call, 0, unknown & VERTICAL_BITS);
        break;
    case TC_RECIPE_PUSH:
    case TC_RECIPE_POP:
        change_group(call, step->command == TC_RECIPE_PUSH);
        break;
    case TC_RECIPE_SAME_SIZE:
        take_size(call, step);
        break;
    case TC_RECIPE_RESET_WIDTH:
        move_to(call, step, number);
        mark_unknown(call, WIDTH_BIT, unknown & WIDTH_BIT);
        break;
    case TC_RECIPE_RESET_HEIGHT:
    case TC_RECIPE_RESET_DEPTH:
    case TC_RECIPE_RESET_ITALIC: {
        const guint which = step->command - TC_RECIPE_RESET_WIDTH;
        set(call, draft->box[which], number);
        mark_unknown(call, 1U << which, unknown & 1U << which);
        break;
    }
    default:
        break;
    }
}

static void run_step(TcInvocation *call);

/* In the order of TcRecipeCommand. Any text comes before the numbers. */
static const TcCommand step_commands[] = {
    {"glyph", TC_ACTION, 2, run_step, TC_RECIPE_GLYPH},
    {"glyphpcc", TC_ACTION, 3, run_step, TC_RECIPE_PCC},
    {"glyphrule", TC_ACTION, 2, run_step, TC_RECIPE_RULE},
    {"glyphspecial", TC_ACTION, 1, run_step, TC_RECIPE_SPECIAL},
    {"glyphwarning", TC_ACTION, 1, run_step, TC_RECIPE_WARNING},
    {"movert", TC_ACTION, 1, run_step, TC_RECIPE_MOVE_RIGHT},
    {"moveup", TC_ACTION, 1, run_step, TC_RECIPE_MOVE_UP},
    {"push", TC_ACTION, 0, run_step, TC_RECIPE_PUSH},
    {"pop", TC_ACTION, 0, run_step, TC_RECIPE_POP},
    {"samesize", TC_ACTION, 1, run_step, TC_RECIPE_SAME_SIZE},
    {"resetwidth", TC_ACTION, 1, run_step, TC_RECIPE_RESET_WIDTH},
    {"resetheight", TC_ACTION, 1, run_step, TC_RECIPE_RESET_HEIGHT},
    {"resetdepth", TC_ACTION, 1, run_step, TC_RECIPE_RESET_DEPTH},
    {"resetitalic", TC_ACTION, 1, run_step, TC_RECIPE_RESET_ITALIC},
};

static gboolean names_glyph(TcRecipeCommand command)
{
    return command == TC_RECIPE_GLYPH || command == TC_RECIPE_PCC || command == TC_RECIPE_SAME_SIZE;
}

static gboolean has_message(TcRecipeCommand command)
{
    return command == TC_RECIPE_SPECIAL || command == TC_RECIPE_WARNING;
}

const char *tc_recipe_command_name(TcRecipeCommand command)
{
    return step_commands[command].name;
}

guint tc_recipe_command_numbers(TcRecipeCommand command)
{
    return step_commands[command].arguments - (names_glyph(command) || has_message(command));
}

static void run_step(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    TcRecipeDraft *draft = draft_of(call);
    const guint arguments = step_commands[call->operand].arguments;
    const guint numbers = tc_recipe_command_numbers(call->operand);
    TcRecipeStep step = {.command = call->operand, .origin = tc_reading_origin(call, arguments)};
    if (!draft->open)
        tc_tex_report(call->tex, TC_WARNING, "outside-glyph", &call->token, _("%s stands outside any glyph"),
                      tc_tex_token_name(call->tex, &call->token));

    if (names_glyph(step.command)) {
        step.text = tc_reading_name(call, 0);
    } else if (has_message(step.command)) {
        g_autofree char *text = tc_tex_expand_to_text(call->tex, &call->arguments[0].tokens);
        step.text = tc_arena_intern(fontinst->metrics->table->arena, text);
    }
    fontinst->unknown = FALSE;
    for (guint index = 0; index < numbers; index++)
        step.numbers[index] =
            tc_fontinst_evaluate(fontinst, &call->arguments[arguments - numbers + index].tokens);
    step.unknown = fontinst->unknown;
    apply(call, &step);

    g_array_append_val(draft->steps, step);
    draft->total_steps +=
        1 + (step.glyph && step.command != TC_RECIPE_SAME_SIZE ? step.glyph->total_steps : 0);
    tc_reading_within(fontinst, draft->total_steps, TC_MAX_EXPANSION_COMMANDS, N_("commands in one glyph"));
}

void tc_reading_install_recipes(TcFontinst *fontinst)
{
    static const TcCommand commands[] = {
        {"setglyph", TC_ACTION, 1, run_begin, FALSE},
        {"resetglyph", TC_ACTION, 1, run_begin, TRUE},
        {"endsetglyph", TC_ACTION, 0, run_end, 0},
    };
    TcTex *tex = fontinst->tex;
    tc_tex_add_commands(tex, commands, G_N_ELEMENTS(commands), fontinst);
    tc_tex_add_commands(tex, step_commands, G_N_ELEMENTS(step_commands), fontinst);
    tc_tex_add_macros(tex, macros);
    tc_tex_define(tex, tc_tex_symbol(tex, "endresetglyph"),
                  tc_tex_meaning(tex, tc_tex_symbol(tex, "endsetglyph")), 0);
}

TcRecipeDraft tc_recipe_draft_new(TcTex *tex)
{
    static const char *const counters[] = {"glyph_width", "glyph_height", "glyph_depth", "glyph_italic"};
    TcRecipeDraft draft = {.steps = g_array_new(FALSE, FALSE, sizeof(TcRecipeStep))};
    for (TcMetricDimension which = 0; which < TC_METRIC_DIMENSIONS; which++)
        draft.box[which] = tc_tex_symbol(tex, counters[which]);
    draft.raised = tc_tex_symbol(tex, "glyph_voffset");
    draft.furthest = tc_tex_symbol(tex, "glyph_maxhpos");
    draft.name = tc_tex_symbol(tex, "glyphname");
    return draft;
}
