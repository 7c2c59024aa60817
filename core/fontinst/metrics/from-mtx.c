/* An MTX file as a listing. It is run with the commands that a conversion keeps replaced by ones that only
 * take notes; any other command does its usual work, and leaves no trace. */
#include "fontinst/metrics/listing.h"
#include "fontinst/metrics/reading.h"

typedef struct {
    TcFontinst *fontinst;
    TcListing *listing;
    const char *real_name; /* from the last \aliased */
} Notes;

static const char *text_of(const Notes *notes, TcInvocation *call, guint argument)
{
    return tc_fontinst_name_text(call, argument, notes->listing->arena);
}

static void read_numbers(const Notes *notes, TcInvocation *call, guint first, int *numbers, guint count)
{
    for (guint index = 0; index < count; index++)
        numbers[index] = tc_fontinst_evaluate(notes->fontinst, &call->arguments[first + index].tokens);
}

static gboolean has_room(const Notes *notes)
{
    return tc_reading_within(notes->fontinst, notes->listing->statements->len, TC_MAX_AFM_KERNS,
                             N_("glyphs and kerns"));
}

static void run_statement(TcInvocation *call)
{
    const Notes *notes = call->context;
    const TcStatementForm *form = tc_statement_form(call->operand);
    const guint names = (call->operand != TC_STATEMENT_END) + form->has_text;
    TcStatement statement = {.kind = call->operand,
                             .span = tc_fontinst_place(call, names + form->numbers).span};
    if (names > 0)
        statement.name = text_of(notes, call, 0);
    if (form->has_text)
        statement.text = text_of(notes, call, 1);
    read_numbers(notes, call, names, statement.numbers, form->numbers);
    if (has_room(notes))
        tc_listing_add(notes->listing, statement);
}

static void expand_aliased(TcInvocation *call)
{
    Notes *notes = call->context;
    notes->real_name = text_of(notes, call, 0);
    tc_tokens_extend(&call->output, &call->arguments[1].tokens);
}

/* The operand says whether the glyph may have a slot. */
static void run_raw(TcInvocation *call)
{
    enum { NAME, FONT, SIZE, SCALE, SLOT, BOX };
    Notes *notes = call->context;
    TcRawGlyph raw = {.outlines = &notes->listing->outlines, .slot = -1};
    notes->real_name = NULL;
    raw.name = text_of(notes, call, NAME);
    const char *real_name = notes->real_name;
    raw.outline_name = real_name ? real_name : raw.name;
    raw.font = text_of(notes, call, FONT);
    raw.design_size = tc_fontinst_dimen(notes->fontinst, &call->arguments[SIZE].tokens);
    read_numbers(notes, call, SCALE, &raw.scale, 1);
    read_numbers(notes, call, SLOT, &raw.slot, call->operand);
    read_numbers(notes, call, BOX, raw.box, TC_METRIC_DIMENSIONS);
    if (has_room(notes))
        tc_listing_add_raw(notes->listing, &raw, tc_fontinst_place(call, TC_MAX_ARGUMENTS).span)->real_name =
            real_name;
}

TcListing *tc_listing_from_mtx(TcFontinst *fontinst, TcSource *source)
{
    static const TcCommand commands[] = {
        {"aliased", TC_EXPANDABLE, 2, expand_aliased, 0},
        {"setint", TC_ACTION, 2, run_statement, TC_STATEMENT_INT},
        {"setstr", TC_ACTION, 2, run_statement, TC_STATEMENT_STRING},
        {"setdim", TC_ACTION, 2, run_statement, TC_STATEMENT_DIMEN},
        {"setscaledrawglyph", TC_ACTION, 9, run_raw, TRUE},
        {"setscalednotglyph", TC_ACTION, 9, run_raw, FALSE},
        {"setglyphbb", TC_ACTION, 5, run_statement, TC_STATEMENT_BOUNDS},
        {"setkern", TC_ACTION, 3, run_statement, TC_STATEMENT_KERN},
        {"setglyph", TC_ACTION, 1, run_statement, TC_STATEMENT_BEGIN},
        {"glyphpcc", TC_ACTION, 3, run_statement, TC_STATEMENT_PIECE},
        {"samesize", TC_ACTION, 1, run_statement, TC_STATEMENT_SAME_SIZE},
        {"endsetglyph", TC_ACTION, 0, run_statement, TC_STATEMENT_END},
    };
    Notes notes = {.fontinst = fontinst, .listing = tc_listing_new(NULL)};
    tc_tex_add_commands(fontinst->tex, commands, G_N_ELEMENTS(commands), &notes);
    tc_fontinst_run_file(fontinst, source, "mtx_before");
    tc_tex_finish(fontinst->tex);
    g_autoptr(GPtrArray) sources = tc_source_array_new();
    tc_tex_get_sources(fontinst->tex, sources);
    for (guint index = 0; index < sources->len; index++) {
        TcSource *read = g_ptr_array_index(sources, index);
        if (read->name[0])
            g_ptr_array_add(notes.listing->sources, tc_source_ref(read));
    }
    return notes.listing;
}
