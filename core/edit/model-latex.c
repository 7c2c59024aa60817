/* The model of an .fd or .def file. */
#include "edit/model-private.h"

#include "edit/tex-call.h"

struct TcLatexReading {
    TcReadOptions options; /* the tables borrow them */
    TcNfss *nfss;          /* NULL for empty text */
    TcSlot slots[TC_SLOT_COUNT];
    GStringChunk *names;
};

/* The first that the file itself declares, or else that of its first command with a slot. */
static const char *main_encoding(const TcModel *model)
{
    const TcNfssListing *listing = model->latex;
    const char *found = NULL;
    for (guint index = 0; index < listing->encodings->len; index++) {
        const TcNfssEncoding *encoding = g_ptr_array_index(listing->encodings, index);
        if (encoding->origin.site.source == model->source)
            return encoding->name;
        found = encoding->name;
    }
    for (guint index = 0; !found && index < listing->commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(listing->commands, index);
        found = command->slot >= 0 ? command->encoding : NULL;
    }
    for (guint index = 0; !found && index < listing->families->len; index++) {
        const TcNfssFamily *family = g_ptr_array_index(listing->families, index);
        found = family->encoding;
    }
    return found;
}

static void fill_slots(TcModel *model)
{
    TcLatexReading *reading = model->reading;
    for (guint index = 0; index < model->latex->commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(model->latex->commands, index);
        if (command->slot < 0 || reading->slots[command->slot].glyph ||
            !g_str_equal(command->encoding, model->encoding))
            continue;
        g_autofree char *use =
            command->argument ? g_strdup_printf("%s{%s}", command->name, command->argument) : NULL;
        TcWrittenCall call;
        reading->slots[command->slot] =
            (TcSlot){.glyph = use ? g_string_chunk_insert(reading->names, use) : command->name,
                     .span = tc_call_of_command(command, &call) ? call.span : command->origin.site};
    }
}

static gboolean same_file(gconstpointer one, gconstpointer other)
{
    const TcSource *source = one;
    const TcSource *twin = other;
    return g_str_equal(source->path, twin->path);
}

static void note_input(TcModel *model, TcSource *source)
{
    if (source && source->path && !g_ptr_array_find_with_equal_func(model->inputs, source, same_file, NULL))
        g_ptr_array_add(model->inputs, tc_source_ref(source));
}

/* The name after \input, with or without braces. */
static char *input_name(const TcWrittenCall *call)
{
    TcSpan name = tc_call_trim(call->arguments[0]);
    const TcSource *source = name.source;
    while (call->span.end == call->arguments[0].end && name.end < source->text_end &&
           g_ascii_isgraph(source->data[name.end]) && !strchr("\\{}%", source->data[name.end]))
        name.end++;
    return tc_span_text(name);
}

static void note_named_inputs(TcModel *model, TcSource *source, const char *command, TcLookup *lookup)
{
    for (TcWrittenCall call = {.span = {source, source->text_start, source->text_start}};
         model->inputs->len < TC_MAX_INPUT_DEPTH && tc_call_find_next(command, 1, &call);) {
        g_autofree char *name = input_name(&call);
        g_autofree char *file = g_strconcat(name, strchr(name, '.') ? "" : ".tex", NULL);
        g_autoptr(TcSource) input = strchr(name, '\\') ? NULL : tc_lookup_load(lookup, file, source, NULL);
        note_input(model, input);
    }
}

/* The listing shows the files that declare something. One that only defines macros is known by its name. */
static void note_inputs(TcModel *model, TcLookup *lookup)
{
    note_input(model, model->source);
    const TcNfssListing *listing = model->latex;
    for (guint index = 0; index < listing->shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(listing->shapes, index);
        note_input(model, shape->origin.span.source);
        note_input(model, shape->origin.site.source);
        for (guint range = 0; range < shape->range_count; range++)
            note_input(model, shape->ranges[range].span.source);
    }
    for (guint index = 0; index < listing->commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(listing->commands, index);
        note_input(model, command->origin.span.source);
        note_input(model, command->origin.site.source);
    }
    for (guint index = 0; index < model->inputs->len; index++) {
        note_named_inputs(model, g_ptr_array_index(model->inputs, index), "\\input", lookup);
        note_named_inputs(model, g_ptr_array_index(model->inputs, index), "\\InputIfFileExists", lookup);
    }
}

static TcNfssListing *empty_listing(void)
{
    TcNfssListing *listing = g_new(TcNfssListing, 1);
    *listing = (TcNfssListing){.encodings = g_ptr_array_new(),
                               .families = g_ptr_array_new(),
                               .shapes = g_ptr_array_new(),
                               .commands = g_ptr_array_new()};
    return listing;
}

void tc_model_read_latex(TcModel *model, const TcReadOptions *options)
{
    TcLatexReading *reading = model->reading = g_new0(TcLatexReading, 1);
    reading->names = g_string_chunk_new(TC_SLOT_COUNT);
    if (model->source->size == 0) {
        model->latex = empty_listing();
        return;
    }
    reading->options = *options;
    reading->nfss = tc_nfss_new(model->source, &reading->options, model->diagnostics);
    model->latex = model->kind == TC_KIND_FD ? tc_nfss_read_fd(reading->nfss, model->source)
                                             : tc_nfss_read_def(reading->nfss, model->source);
    /* Nothing more is read, and the caller's options need not outlive the model. */
    reading->options = (TcReadOptions){0};
    model->encoding = main_encoding(model);
    note_inputs(model, options->lookup);
    if (model->kind == TC_KIND_DEF)
        fill_slots(model);
}

void tc_model_clear_latex(TcModel *model)
{
    tc_nfss_listing_free(model->latex);
    g_clear_pointer(&model->reading->nfss, tc_nfss_free);
    g_string_chunk_free(model->reading->names);
    g_free(model->reading);
}

TcSlot tc_model_text_slot(const TcModel *model, int number)
{
    return model->reading->slots[number];
}
