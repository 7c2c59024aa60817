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

void tc_model_read_latex(TcModel *model, const TcReadOptions *options)
{
    TcLatexReading *reading = model->reading = g_new0(TcLatexReading, 1);
    reading->names = g_string_chunk_new(TC_SLOT_COUNT);
    if (model->source->size == 0) {
        model->latex = tc_nfss_listing_new();
        return;
    }
    reading->options = *options;
    reading->nfss = tc_nfss_new(model->source, &reading->options, model->diagnostics);
    model->latex = model->kind == TC_KIND_FD ? tc_nfss_read_fd(reading->nfss, model->source)
                                             : tc_nfss_read_def(reading->nfss, model->source);
    /* Nothing more is read, and the caller's options need not outlive the model. */
    reading->options = (TcReadOptions){0};
    model->encoding = main_encoding(model);
    tc_nfss_get_sources(reading->nfss, model->inputs);
    model->in_format = model->kind == TC_KIND_FD && tc_nfss_format_holds(reading->nfss, model->source->name);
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
