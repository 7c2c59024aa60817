/* The commands that set, copy, remove and ask for kerns. */
#include "fontinst/metrics/reading.h"

/* Lists of kerns can be long, and walking them takes no step of the TeX reader. */
static gboolean may_go_on(const TcFontinst *fontinst)
{
    return tc_reading_within(fontinst, fontinst->metrics->work, TC_MAX_STEPS, N_("steps through kerns"));
}

static void mention(const TcFontinst *fontinst, const char *name)
{
    if (fontinst->metrics->kerned)
        g_hash_table_add(fontinst->metrics->kerned, (gpointer)name);
}

/* Kerns that a group took back count too, since their memory stays. */
static gboolean has_room(const TcFontinst *fontinst, guint count)
{
    TcMetricsReading *reading = fontinst->metrics;
    reading->kept_kerns += count;
    return tc_reading_within(fontinst, reading->table->earlier_kerns + reading->kept_kerns,
                             TC_MAX_METRIC_KERNS, N_("kerns"));
}

void tc_reading_set_kern(TcFontinst *fontinst, const TcToken *cause, TcMetricKern kern)
{
    if (kern.command == TC_KERNING_SET) {
        kern.left = tc_reading_suffixed(fontinst, kern.left, "");
        kern.right = tc_reading_suffixed(fontinst, kern.right, "");
    }
    fontinst->unknown = kern.unknown;
    kern.amount = tc_fontinst_scale(fontinst, cause, kern.amount, tc_reading_raw_scale(fontinst));
    kern.unknown = (guint8)fontinst->unknown;
    tc_table_put_kern(tc_reading_table(fontinst), &kern);
    tc_reading_commit(fontinst);
    has_room(fontinst, 1);
}

static void record(const TcFontinst *fontinst, const TcMtxKern *statement)
{
    GArray *commands = fontinst->metrics->kern_commands;
    if (commands && tc_reading_within(fontinst, commands->len + 1, TC_MAX_AFM_KERNS, N_("kern commands")))
        g_array_append_val(commands, *statement);
}

/* Two names and a number. */
static TcMtxKern read_statement(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    TcArena *arena = fontinst->metrics->table->arena;
    TcMtxKern statement = {.command = call->operand, .place = tc_fontinst_place(call, 3)};
    statement.left = tc_fontinst_name(call, 0, arena);
    statement.right = tc_fontinst_name(call, 1, arena);
    fontinst->unknown = FALSE;
    statement.amount = tc_fontinst_evaluate(fontinst, &call->arguments[2].tokens);
    statement.unknown = fontinst->unknown;
    tc_tex_argument_span(call->tex, &call->arguments[2], &statement.amount_argument);
    mention(fontinst, statement.right.text);
    record(fontinst, &statement);
    return statement;
}

static void run_set(TcInvocation *call)
{
    const TcMtxKern statement = read_statement(call);
    mention(call->context, statement.left.text);
    tc_reading_set_kern(call->context, &call->token,
                        (TcMetricKern){.left = statement.left.text,
                                       .right = statement.right.text,
                                       .amount = statement.amount,
                                       .command = (guint8)statement.command,
                                       .unknown = (guint8)statement.unknown,
                                       .origin = tc_reading_origin(call, 3)});
}

static GPtrArray *list_kerns(const TcFontinst *fontinst, const char *name, TcKernList list)
{
    return tc_table_list_kerns(tc_reading_table(fontinst), name, list, &fontinst->metrics->work);
}

static void copy_kerns(TcInvocation *call, const TcMtxKern *statement, TcKernList list)
{
    TcFontinst *fontinst = call->context;
    const TcMetricOrigin origin = tc_reading_origin(call, 3);
    g_autoptr(GPtrArray) models = list_kerns(fontinst, statement->right.text, list);
    /* Copying in a circle doubles a list each time, and this meets it long before the limit on all kerns. */
    if (!tc_reading_within(fontinst, models->len, TC_MAX_METRIC_GLYPHS, N_("kerns on one side of a glyph")) ||
        !may_go_on(fontinst) || !has_room(fontinst, models->len) || models->len == 0)
        return;
    TcMetrics *table = fontinst->metrics->table;
    const char *name = tc_table_entry(table, statement->left.text)->name;
    for (guint index = 0; index < models->len; index++) {
        const TcMetricKern *model = g_ptr_array_index(models, index);
        const TcMetricKern kern = {
            .left = list == TC_SAME_LEFT ? name : model->left,
            .right = list == TC_SAME_RIGHT ? name : model->right,
            .amount = tc_fontinst_scale(fontinst, &call->token, model->amount, statement->amount),
            .command = (guint8)statement->command,
            .unknown = model->unknown || statement->unknown,
            .from = model,
            .origin = origin,
        };
        tc_table_put_kern(table, &kern);
    }
    tc_reading_commit(fontinst);
}

static void run_copy(TcInvocation *call)
{
    const TcMtxKern statement = read_statement(call);
    if (statement.command != TC_KERNING_COPY_RIGHT)
        copy_kerns(call, &statement, TC_SAME_RIGHT);
    if (statement.command != TC_KERNING_COPY_LEFT)
        copy_kerns(call, &statement, TC_SAME_LEFT);
}

/* Removes the kerns in one list of each name; with `rights`, only those whose right glyph is among them. */
static void remove_kerns(TcInvocation *call, char **names, TcKernList list, GHashTable *rights)
{
    TcFontinst *fontinst = call->context;
    TcMetricsReading *reading = fontinst->metrics;
    TcKernRemoval removal = {.command = call->operand, .origin = tc_reading_origin(call, rights ? 2 : 1)};
    for (; *names && may_go_on(fontinst); names++) {
        g_autoptr(GPtrArray) kerns = list_kerns(fontinst, *names, list);
        for (guint index = 0; index < kerns->len; index++) {
            removal.kern = g_ptr_array_index(kerns, index);
            if ((!rights || g_hash_table_contains(rights, removal.kern->right)) &&
                tc_reading_within(fontinst, ++reading->kept_kerns, TC_MAX_METRIC_KERNS, N_("kerns")))
                tc_table_remove_kern(reading->table, &removal);
        }
        tc_reading_commit(fontinst);
    }
}

static GStrv read_list(TcInvocation *call, guint argument, TcSpelledName *written)
{
    TcFontinst *fontinst = call->context;
    GStrv names = tc_fontinst_split(fontinst, &call->arguments[argument].tokens);
    g_autofree char *text = g_strjoinv(",", names);
    written->text = tc_arena_intern(fontinst->metrics->table->arena, text);
    tc_tex_argument_span(call->tex, &call->arguments[argument], &written->argument);
    return names;
}

static void run_drop(TcInvocation *call)
{
    TcMtxKern statement = {.command = call->operand, .place = tc_fontinst_place(call, 1)};
    g_auto(GStrv) names = read_list(call, 0, &statement.left);
    record(call->context, &statement);
    if (statement.command != TC_KERNING_DROP_RIGHT)
        remove_kerns(call, names, TC_SAME_RIGHT, NULL);
    if (statement.command != TC_KERNING_DROP_LEFT)
        remove_kerns(call, names, TC_SAME_LEFT, NULL);
}

static void run_unset(TcInvocation *call)
{
    TcMtxKern statement = {.command = call->operand, .place = tc_fontinst_place(call, 2)};
    g_auto(GStrv) lefts = read_list(call, 0, &statement.left);
    g_auto(GStrv) rights = read_list(call, 1, &statement.right);
    g_autoptr(GHashTable) wanted = g_hash_table_new(g_str_hash, g_str_equal);
    for (char **name = rights; *name; name++)
        g_hash_table_add(wanted, *name);
    record(call->context, &statement);
    remove_kerns(call, lefts, TC_SAME_LEFT, wanted);
}

static const TcMetricKern *find_kern(const TcFontinst *fontinst, const char *left, const char *right)
{
    const TcMetricKern *kern =
        tc_table_kern(tc_reading_table(fontinst), left, right, &fontinst->metrics->work);
    return may_go_on(fontinst) ? kern : NULL;
}

static void run_get(TcInvocation *call)
{
    TcFontinst *fontinst = call->context;
    const char *left = tc_reading_name(call, 0);
    const char *right = tc_reading_name(call, 1);
    const TcMetricKern *kern = find_kern(fontinst, left, right);
    if (kern && kern->unknown)
        fontinst->unknown = TRUE;
    /* The font that has these glyphs may kern them. */
    if (!kern && fontinst->missing == TC_MISSING_UNKNOWN) {
        tc_reading_need_glyph(call, left);
        tc_reading_need_glyph(call, right);
    }
    tc_tex_set_number(call->tex, fontinst->own.result, kern ? kern->amount : 0, TC_FLAG_GLOBAL);
}

static void run_if_kern(TcInvocation *call)
{
    g_auto(TcArgument) second = {0};
    if (!tc_fontinst_read_test(call, &second))
        return;
    g_autofree char *right = tc_tex_expand_to_text(call->tex, &second.tokens);
    tc_tex_branch(call->tex, &call->token, find_kern(call->context, tc_reading_name(call, 0), right) != NULL);
}

/* The first are in the order of TcKerningCommand. */
static const TcCommand commands[] = {
    {"setkern", TC_ACTION, 3, run_set, TC_KERNING_SET},
    {"resetkern", TC_ACTION, 3, run_set, TC_KERNING_RESET},
    {"setleftkerning", TC_ACTION, 3, run_copy, TC_KERNING_COPY_LEFT},
    {"setrightkerning", TC_ACTION, 3, run_copy, TC_KERNING_COPY_RIGHT},
    {"setleftrightkerning", TC_ACTION, 3, run_copy, TC_KERNING_COPY_BOTH},
    {"noleftkerning", TC_ACTION, 1, run_drop, TC_KERNING_DROP_LEFT},
    {"norightkerning", TC_ACTION, 1, run_drop, TC_KERNING_DROP_RIGHT},
    {"noleftrightkerning", TC_ACTION, 1, run_drop, TC_KERNING_DROP_BOTH},
    {"unsetkerns", TC_ACTION, 2, run_unset, TC_KERNING_UNSET},
    {"kern_amount", TC_ACTION, 2, run_get, 0},
    {"ifiskern", TC_EXPANDABLE, 1, run_if_kern, 0},
};

const char *tc_kerning_command_name(TcKerningCommand command)
{
    return commands[command].name;
}

void tc_reading_install_kerns(TcFontinst *fontinst)
{
    tc_tex_add_commands(fontinst->tex, commands, G_N_ELEMENTS(commands), fontinst);
    /* A number that the next step replaces, so a sign before \kerning is lost, as in fontinst. */
    tc_tex_add_macros(fontinst->tex, "\\def\\kerning#1#2{0\\kern_amount{#1}{#2}}");
}
