#include "enctex/trial.h"

#include "enctex/decoder.h"

typedef struct {
    guint64 line, column;
    char *message;
    GBytes *codes;
} Problem;

typedef struct {
    const TcByteTable *table;
    TcWriteLevel level;
    TcTrial *trial;
    GQueue problems; /* they come before their tokens */
    guint line, line_start, text_end, position;
    gboolean begun;       /* the line has a token */
    gboolean unconverted; /* the last token was \noconvert */
} Walk;

static void free_problem(gpointer data)
{
    Problem *problem = data;
    g_free(problem->message);
    g_clear_pointer(&problem->codes, g_bytes_unref);
    g_free(problem);
}

static gboolean note_problem(void *context, const TcUndecoded *undecoded)
{
    Walk *walk = context;
    const Problem problem = {undecoded->line - 1, undecoded->column - 1, g_strdup(undecoded->message),
                             g_bytes_new(undecoded->codes, undecoded->length)};
    g_queue_push_tail(&walk->problems, g_memdup2(&problem, sizeof problem));
    return TRUE;
}

static void take_problem(Walk *walk, TcTrialStep *step)
{
    Problem *problem = g_queue_peek_head(&walk->problems);
    if (!problem || problem->line != walk->line || walk->line_start + problem->column > walk->position)
        return;
    step->problem = g_steal_pointer(&problem->message);
    step->undecoded = g_steal_pointer(&problem->codes);
    free_problem(g_queue_pop_head(&walk->problems));
}

static guint find_line_end(const Walk *walk)
{
    gsize size = 0;
    const guchar *text = g_bytes_get_data(walk->trial->text, &size);
    guint end = walk->line_start;
    while (end < size && text[end] != '\n' && text[end] != '\r')
        end++;
    return end;
}

static void begin_line(Walk *walk, guint start)
{
    const guchar *text = g_bytes_get_data(walk->trial->text, NULL);
    walk->position = walk->line_start = start;
    walk->text_end = find_line_end(walk);
    while (walk->text_end > start && text[walk->text_end - 1] == ' ')
        walk->text_end--;
    walk->begun = walk->unconverted = FALSE;
}

static void end_line(Walk *walk)
{
    gsize size = 0;
    const guchar *text = g_bytes_get_data(walk->trial->text, &size);
    const guint end = find_line_end(walk);
    const gboolean has_both = end + 1 < size && text[end] == '\r' && text[end + 1] == '\n';
    g_byte_array_append(walk->trial->written, (const guchar *)"\n", 1);
    walk->line++;
    begin_line(walk, MIN(end + 1 + has_both, (guint)size));
}

static guint count_taken(const Walk *walk, const TcRule *rule)
{
    if (!rule)
        return 1;
    if (rule->form == TC_RULE_INSERT)
        return 0;
    return rule->length - (!walk->begun && rule->bytes[0] == TC_END_OF_LINE);
}

static void add_step(Walk *walk, TcDecoded decoded)
{
    GByteArray *written = walk->trial->written;
    const TcRule *rule =
        decoded >= TC_DECODED_RULE ? g_ptr_array_index(walk->table->rules, decoded - TC_DECODED_RULE) : NULL;
    const guint taken = count_taken(walk, rule);
    TcTrialStep step = {.token = rule ? rule->token : (TcTableToken){.code = (guchar)decoded},
                        .line = walk->line,
                        .start = walk->position,
                        .length = MIN(taken, walk->text_end - walk->position),
                        .written_start = written->len,
                        .input = rule,
                        .ends_line = !rule && walk->position == walk->text_end};
    take_problem(walk, &step);
    const gboolean suppresses = !walk->unconverted && g_strcmp0(step.token.name, "\\noconvert") == 0;
    if (!step.ends_line && !suppresses)
        step.output = tc_byte_table_write(walk->table, &step.token,
                                          walk->unconverted ? TC_WRITE_PLAIN : walk->level, written);
    step.written_length = written->len - step.written_start;
    g_array_append_val(walk->trial->steps, step);
    walk->position += step.length;
    walk->unconverted = suppresses;
    walk->begun = TRUE;
}

static void take_tokens(void *context, const TcDecoded *tokens, gsize count)
{
    Walk *walk = context;
    for (gsize at = 0; at < count; at++)
        if (tokens[at] == TC_DECODED_LINE_END)
            end_line(walk);
        else
            add_step(walk, tokens[at]);
}

static void clear_step(gpointer data)
{
    TcTrialStep *step = data;
    g_clear_pointer(&step->undecoded, g_bytes_unref);
    g_free(step->problem);
}

TcTrial *tc_trial_new(const TcByteTable *table, GBytes *text, TcWriteLevel level)
{
    TcTrial *trial = g_new(TcTrial, 1);
    *trial = (TcTrial){table, g_bytes_ref(text), g_array_new(FALSE, FALSE, sizeof(TcTrialStep)),
                       g_byte_array_new()};
    g_array_set_clear_func(trial->steps, clear_step);

    Walk walk = {.table = table, .level = level, .trial = trial};
    begin_line(&walk, 0);
    g_autoptr(TcDecoder) decoder = tc_decoder_new(table, (TcDecoderSink){&walk, take_tokens, note_problem});
    tc_decoder_feed(decoder, g_bytes_get_data(text, NULL), g_bytes_get_size(text));
    tc_decoder_finish(decoder);
    g_queue_clear_full(&walk.problems, free_problem);
    return trial;
}

void tc_trial_free(TcTrial *trial)
{
    g_bytes_unref(trial->text);
    g_array_unref(trial->steps);
    g_byte_array_unref(trial->written);
    g_free(trial);
}

gboolean tc_trial_step_survives(const TcTrial *trial, const TcTrialStep *step)
{
    const guchar *text = g_bytes_get_data(trial->text, NULL);
    return step->length == step->written_length &&
           (step->length == 0 ||
            memcmp(text + step->start, trial->written->data + step->written_start, step->length) == 0);
}
