/* Starting and ending the reading of one file into a state. */
#include "fontinst/metrics/reading.h"

TcMetricsReading *tc_metrics_reading_new(TcFontinst *fontinst, TcMetrics *base, TcSource *source)
{
    TcTex *tex = fontinst->tex;
    TcMetricsReading *reading = g_new0(TcMetricsReading, 1);
    reading->table = tc_table_new(base, source);
    reading->ending = (TcSpan){source, source->text_end, source->text_end};
    reading->draft = tc_recipe_draft_new(tex);
    reading->raw_scale = tc_fontinst_variable(fontinst, TC_VARIABLE_INT, "rawscale");
    reading->set_kern = tc_tex_symbol(tex, "setkern");
    reading->set_raw_glyph = tc_tex_symbol(tex, "setscaledrawglyph");
    reading->set_not_glyph = tc_tex_symbol(tex, "setscalednotglyph");
    return reading;
}

void tc_fontinst_install_metrics(TcFontinst *fontinst)
{
    tc_reading_install_glyphs(fontinst);
    tc_reading_install_recipes(fontinst);
    tc_reading_install_kerns(fontinst);
    tc_reading_install_packages(fontinst);
}

void tc_metrics_reading_free(TcMetricsReading *reading)
{
    g_clear_pointer(&reading->kern_commands, g_array_unref);
    g_clear_pointer(&reading->needs, g_hash_table_unref);
    g_clear_pointer(&reading->kerned, g_hash_table_unref);
    g_array_unref(reading->draft.steps);
    tc_metrics_unref(reading->table);
    g_free(reading);
}

void tc_fontinst_note_variables_of(TcFontinst *fontinst, const TcMetrics *metrics)
{
    for (TcVariableKind kind = 0; kind < TC_VARIABLE_KINDS; kind++)
        for (guint index = 0; index < metrics->variables[kind]->len; index++)
            tc_fontinst_note_variable(fontinst, kind,
                                      g_array_index(metrics->variables[kind], TcEtxVariable, index).name);
}

static TcMetrics *complete(TcFontinst *fontinst, TcMetrics *table)
{
    for (TcVariableKind kind = 0; kind < TC_VARIABLE_KINDS; kind++)
        table->variables[kind] = tc_fontinst_list_variables(fontinst, kind, table->arena);
    table->definitions = tc_definitions_save(fontinst);
    tc_tex_get_sources(fontinst->tex, table->sources);
    return table;
}

TcMetrics *tc_fontinst_keep_state(TcFontinst *fontinst)
{
    tc_reading_abandon_draft(fontinst);
    return complete(fontinst, tc_metrics_ref(tc_reading_table(fontinst)));
}

TcMetrics *tc_fontinst_copy_state(TcFontinst *fontinst)
{
    return complete(fontinst, tc_table_copy(tc_reading_table(fontinst)));
}

TcMetrics *tc_reading_table(const TcFontinst *fontinst)
{
    const TcMetricsReading *reading = fontinst->metrics;
    tc_table_roll_back(reading->table, (guint)tc_tex_get_number(fontinst->tex, fontinst->own.journal_length));
    return reading->table;
}

void tc_reading_commit(const TcFontinst *fontinst)
{
    const TcMetricsReading *reading = fontinst->metrics;
    const TcMeaning length = {.kind = TC_MATH_CONSTANT, .number = (int)reading->table->journal->len};
    tc_tex_define(fontinst->tex, fontinst->own.journal_length, length, 0);
}

TcMetricOrigin tc_reading_origin(const TcInvocation *call, guint arguments)
{
    const TcFontinst *fontinst = call->context;
    const TcMetricsReading *reading = fontinst->metrics;
    TcCommandPlace place = tc_fontinst_place(call, arguments);
    TcMetricOrigin origin = {.span = place.span, .file = reading->table->file};
    TcSpan last;

    if (reading->statement.source && place.span.source == reading->statement.source) {
        origin.span = reading->statement;
    } else if (place.written) {
        return origin;
    } else if (place.caller.source != place.span.source || place.caller.start != place.span.start) {
        const TcSpan *caller = reading->statement.source ? &reading->statement : &place.caller;
        origin.caller = tc_arena_copy(reading->table->arena, caller, sizeof *caller);
    } else if (arguments > 0 && tc_tex_argument_span(call->tex, &call->arguments[arguments - 1], &last) &&
               last.source == origin.span.source && last.end > origin.span.end) {
        /* It came through one of fontinst's own macros, such as \setrawglyph. */
        origin.span.end = tc_tex_span(call->tex, &call->arguments[arguments - 1].last).end;
    }
    return origin;
}

const char *tc_reading_name(TcInvocation *call, guint argument)
{
    const TcFontinst *fontinst = call->context;
    return tc_fontinst_name_text(call, argument, fontinst->metrics->table->arena);
}

const char *tc_reading_suffixed(const TcFontinst *fontinst, const char *name, const char *ending)
{
    const TcMetrics *table = fontinst->metrics->table;
    if (!table->suffix && !*ending)
        return name;
    g_autofree char *whole = g_strconcat(name, table->suffix ? table->suffix : "", ending, NULL);
    return tc_arena_intern(table->arena, whole);
}

int tc_reading_raw_scale(TcFontinst *fontinst)
{
    const TcSymbol variable = fontinst->metrics->raw_scale;
    return tc_tex_is_set(fontinst->tex, variable) ? tc_fontinst_get_int(fontinst, variable) : TC_UNSCALED;
}

gboolean tc_reading_is_native(const TcFontinst *fontinst, TcSymbol command, const char *name)
{
    const TcMeaning meaning = tc_tex_meaning(fontinst->tex, command);
    return meaning.kind == TC_COMMAND && g_str_equal(meaning.command->name, name);
}

gboolean tc_reading_within(const TcFontinst *fontinst, gsize count, int limit, const char *what)
{
    if (count > (gsize)limit)
        tc_tex_overflow(fontinst->tex, _(what), limit);
    return !tc_tex_stopped(fontinst->tex);
}

void tc_reading_run_mtx(TcFontinst *fontinst, TcSource *source)
{
    const TcMetricsReading *reading = fontinst->metrics;
    const guint problems = tc_diagnostics_length(fontinst->diagnostics);
    tc_fontinst_run_file(fontinst, source, "mtx_before");
    tc_tex_finish(fontinst->tex);
    /* An empty file, or another kind under this name, would pass in silence. */
    if (reading->table->journal->len == 0 && reading->ending.start == reading->ending.end &&
        tc_diagnostics_length(fontinst->diagnostics) == problems && !tc_tex_stopped(fontinst->tex))
        tc_diagnostics_add(
            fontinst->diagnostics, TC_WARNING, "no-metrics", reading->ending,
            _("there are no metrics here: the file sets no glyph or kern and has no \\endmetrics"));
}

void tc_reading_set_clauses(TcFontinst *fontinst, const TcMetricClauses *clauses)
{
    TcMetrics *table = fontinst->metrics->table;
    table->suffix = clauses->suffix ? tc_arena_intern(table->arena, clauses->suffix) : NULL;
    table->option = clauses->option ? tc_arena_intern(table->arena, clauses->option) : NULL;
    if (clauses->scaled != 0 && clauses->scaled != TC_UNSCALED)
        tc_fontinst_set_int(fontinst, "rawscale", clauses->scaled);
    else
        tc_tex_define(fontinst->tex, fontinst->metrics->raw_scale, (TcMeaning){0}, 0);
}
