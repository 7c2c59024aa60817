#include "state/session.h"

enum { CHANGED, SELECTION_CHANGED, NOTICE, FAILED, SIGNALS };

struct _TcSession {
    GObject parent;
    TcWorkspace *workspace;
    TcDocument *document;
    TcDocument *compared;
    TcSpecimen *specimen;
    GCancellable *font_loading;
    gboolean font_asked;
    int selection;
    TcSlotState slots[TC_SLOT_COUNT];
};

typedef struct {
    TcModel *model;
    char *path;
} FontRequest;

G_DEFINE_FINAL_TYPE(TcSession, tc_session, G_TYPE_OBJECT)

static guint signals[SIGNALS];

gboolean tc_slot_has_diagnostic(const TcSlot *slot, const TcDiagnostic *diagnostic)
{
    const TcSpan span = diagnostic->span;
    return span.source == slot->span.source && span.start >= slot->span.start && span.start < slot->span.end;
}

static void note_ligature(GHashTable *names, const char *first, const char *next, const char *result)
{
    const char *const glyphs[] = {first, next, result};
    for (gsize index = 0; index < G_N_ELEMENTS(glyphs); index++)
        if (glyphs[index])
            g_hash_table_add(names, (gpointer)glyphs[index]);
}

static GHashTable *ligature_glyphs(const TcModel *model)
{
    GHashTable *names = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint index = 0; model->etx && index <= model->etx->slots->len; index++) {
        const TcEtxSlot *slot =
            index < model->etx->slots->len ? tc_etx_slot(model->etx, index) : &model->etx->left_boundary;
        for (guint rule = 0; rule < slot->ligature_count; rule++)
            note_ligature(names, slot->glyph.text, slot->ligatures[rule].next.text,
                          slot->ligatures[rule].result.text);
    }
    for (guint index = 0; model->afm && index < model->afm->glyphs->len; index++) {
        const TcAfmGlyph *glyph = &g_array_index(model->afm->glyphs, TcAfmGlyph, index);
        for (guint rule = 0; rule < glyph->ligature_count; rule++)
            note_ligature(names, glyph->name, glyph->ligatures[rule].next, glyph->ligatures[rule].result);
    }
    return names;
}

static TcMarks find_marks(const TcSession *self, int number, GHashTable *in_ligatures)
{
    const TcModel *model = tc_session_model(self);
    const TcModel *saved = tc_document_saved_model(self->document);
    const TcModel *other = self->compared ? tc_document_shown_model(self->compared) : NULL;
    const TcSlotState *state = &self->slots[number];
    const char *name = state->slot.glyph;
    TcMarks marks = 0;

    if (name && self->specimen && !state->glyph.present)
        marks |= TC_MARK_MISSING;
    if (name && g_hash_table_contains(in_ligatures, name))
        marks |= TC_MARK_LIGATURE;
    if (saved->kind && !tc_model_same_slot(model, saved, number))
        marks |= TC_MARK_CHANGED;
    if (other && other->kind && g_strcmp0(name, tc_model_slot(other, number).glyph) != 0)
        marks |= TC_MARK_DIFFERS;
    for (guint index = 0; index < tc_diagnostics_length(model->diagnostics); index++)
        if (tc_slot_has_diagnostic(&state->slot, tc_diagnostics_get(model->diagnostics, index)))
            marks |= TC_MARK_PROBLEM;
    return marks;
}

static void update(TcSession *self)
{
    const TcModel *model = tc_session_model(self);
    g_autoptr(GHashTable) in_ligatures = ligature_glyphs(model);
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        TcSlotState *state = &self->slots[number];
        *state = (TcSlotState){.slot = tc_model_slot(model, number)};
        if (state->slot.glyph && self->specimen)
            state->glyph = tc_specimen_glyph(self->specimen, state->slot.glyph, state->slot.unicode);
        state->marks = find_marks(self, number, in_ligatures);
    }
    g_signal_emit(self, signals[CHANGED], 0);
}

static void free_font_request(gpointer data)
{
    FontRequest *request = data;
    tc_model_unref(request->model);
    g_free(request->path);
    g_free(request);
}

static TcSpecimen *choose_font(const TcModel *model, TcLookup *lookup, TcGlyphList *glyph_list)
{
    TcSpecimen *own = model->afm && model->source->path
                          ? tc_specimen_open(model->source->path, lookup, glyph_list, NULL)
                          : NULL;
    if (own)
        return own;
    const char *names[TC_SLOT_COUNT + 1] = {NULL};
    for (int number = 0, count = 0; number < TC_SLOT_COUNT; number++) {
        names[count] = tc_model_slot(model, number).glyph;
        count += names[count] != NULL;
    }
    g_autofree char *file = g_path_get_basename(model->source->name);
    return tc_specimen_choose(names, model->enc ? file : NULL, lookup, glyph_list);
}

static void load_font_in_thread(GTask *task, gpointer workspace, gpointer data, GCancellable *cancellable)
{
    const FontRequest *request = data;
    TcLookup *lookup = tc_workspace_lookup(workspace);
    TcGlyphList *glyph_list = tc_workspace_glyph_list(workspace);
    GError *error = NULL;
    TcSpecimen *specimen = request->path ? tc_specimen_open(request->path, lookup, glyph_list, &error)
                                         : choose_font(request->model, lookup, glyph_list);
    if (error)
        g_task_return_error(task, error);
    else
        g_task_return_pointer(task, specimen, specimen ? (GDestroyNotify)tc_specimen_free : NULL);
}

static void on_font_loaded(GObject *workspace, GAsyncResult *result, gpointer session)
{
    g_autoptr(GError) error = NULL;
    TcSpecimen *specimen = g_task_propagate_pointer(G_TASK(result), &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    TcSession *self = session;
    g_clear_object(&self->font_loading);
    if (error) {
        g_signal_emit(self, signals[FAILED], 0, error->message);
        return;
    }
    TcSpecimen *previous = self->specimen;
    self->specimen = specimen;
    update(self);
    g_clear_pointer(&previous, tc_specimen_free);
}

void tc_session_use_font(TcSession *self, const char *path)
{
    g_cancellable_cancel(self->font_loading);
    g_clear_object(&self->font_loading);
    self->font_loading = g_cancellable_new();
    self->font_asked = TRUE;

    FontRequest *request = g_new(FontRequest, 1);
    *request = (FontRequest){tc_model_ref(tc_session_model(self)), g_strdup(path)};
    g_autoptr(GTask) task = g_task_new(self->workspace, self->font_loading, on_font_loaded, self);
    g_task_set_task_data(task, request, free_font_request);
    g_task_run_in_thread(task, load_font_in_thread);
}

static void on_model_changed(TcSession *self)
{
    const gboolean first = !self->font_asked && tc_session_model(self)->kind;
    if (first)
        tc_session_use_font(self, NULL);
    update(self);
    /* Many encodings leave their first slots empty, and an empty slot has nothing to inspect. */
    for (int number = 0; first && number < TC_SLOT_COUNT && !self->slots[self->selection].slot.glyph;
         number++)
        if (self->slots[number].slot.glyph)
            tc_session_select(self, number);
}

void tc_session_compare(TcSession *self, TcDocument *other)
{
    if (other == self->document)
        other = NULL;
    if (self->compared)
        g_signal_handlers_disconnect_by_data(self->compared, self);
    g_set_object(&self->compared, other);
    if (other)
        g_signal_connect_object(other, "model-changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    update(self);
}

gboolean tc_session_can(const TcSession *self, TcOperation operation)
{
    return tc_edit_applies(tc_document_kind(self->document), operation);
}

gboolean tc_session_edit(TcSession *self, const TcIntent *intent)
{
    g_autoptr(TcEdit) edit = tc_document_edit(self->document, intent);
    if (tc_diagnostics_length(edit->diagnostics) > 0)
        g_signal_emit(self, signals[NOTICE], 0, tc_diagnostics_get(edit->diagnostics, 0));
    return edit->result != NULL;
}

void tc_session_move(TcSession *self, int from, int to)
{
    const TcIntent intent = {self->slots[to].slot.glyph ? TC_EDIT_SWAP_SLOTS : TC_EDIT_MOVE_SLOT, from,
                             .target = to};
    if (from != to && tc_session_edit(self, &intent))
        tc_session_select(self, to);
}

void tc_session_select(TcSession *self, int number)
{
    if (number == self->selection || number < 0 || number >= TC_SLOT_COUNT)
        return;
    self->selection = number;
    g_signal_emit(self, signals[SELECTION_CHANGED], 0);
}

int tc_session_selection(const TcSession *self)
{
    return self->selection;
}

TcWorkspace *tc_session_workspace(const TcSession *self)
{
    return self->workspace;
}

TcDocument *tc_session_document(const TcSession *self)
{
    return self->document;
}

TcDocument *tc_session_compared(const TcSession *self)
{
    return self->compared;
}

TcModel *tc_session_model(const TcSession *self)
{
    return tc_document_shown_model(self->document);
}

const TcSlotState *tc_session_slot(const TcSession *self, int number)
{
    return &self->slots[number];
}

TcSpecimen *tc_session_specimen(const TcSession *self)
{
    return self->specimen;
}

TcSpecimenGlyph tc_session_glyph(const TcSession *self, const char *name)
{
    if (!self->specimen || !name)
        return (TcSpecimenGlyph){0};
    /* Its slot may say which character it is. */
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        if (g_strcmp0(self->slots[number].slot.glyph, name) == 0)
            return self->slots[number].glyph;
    return tc_specimen_glyph(self->specimen, name, 0);
}

gboolean tc_session_is_ready(const TcSession *self)
{
    return self->font_asked && !self->font_loading;
}

TcSession *tc_session_new(TcWorkspace *workspace, TcDocument *document)
{
    TcSession *self = g_object_new(tc_session_get_type(), NULL);
    self->workspace = g_object_ref(workspace);
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "model-changed", G_CALLBACK(on_model_changed), self, G_CONNECT_SWAPPED);
    on_model_changed(self);
    return self;
}

static void tc_session_finalize(GObject *object)
{
    TcSession *self = TC_SESSION(object);
    g_cancellable_cancel(self->font_loading);
    g_clear_object(&self->font_loading);
    g_clear_pointer(&self->specimen, tc_specimen_free);
    g_clear_object(&self->compared);
    g_object_unref(self->document);
    g_object_unref(self->workspace);
    G_OBJECT_CLASS(tc_session_parent_class)->finalize(object);
}

static void tc_session_class_init(TcSessionClass *class)
{
    static const char *const names[SIGNALS] = {"changed", "selection-changed", "notice", "failed"};
    G_OBJECT_CLASS(class)->finalize = tc_session_finalize;
    for (guint index = 0; index < SIGNALS; index++)
        signals[index] = g_signal_new(names[index], G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, index >= NOTICE, G_TYPE_POINTER);
}

static void tc_session_init(TcSession *self)
{
}
