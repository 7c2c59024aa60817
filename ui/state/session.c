#include "state/session.h"

#include "state/findings.h"

enum { CHANGED, SELECTION_CHANGED, NOTICE, FAILED, SIGNALS };

/* Filled on first use after a change: a view without slots need not load 256 glyphs. */
typedef struct {
    gboolean filled;
    TcSlotState states[TC_SLOT_COUNT];
} Slots;

struct _TcSession {
    GObject parent;
    TcWorkspace *workspace;
    TcDocument *document;
    TcModel *empty_model;
    TcDocument *compared;
    TcFontChoice *choice;
    TcWorkshop *workshop;
    gboolean has_selected;
    int selection;
    TcSpan pointed;
    TcDiagnostics *findings;
    GPtrArray *problems;
    Slots *slots;
};

G_DEFINE_FINAL_TYPE(TcSession, tc_session, G_TYPE_OBJECT)

static guint signals[SIGNALS];

static void add_problems(TcSession *self, const TcDiagnostics *diagnostics)
{
    for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++)
        g_ptr_array_add(self->problems, (gpointer)tc_diagnostics_get(diagnostics, index));
}

/* Many fonts leave their first slots empty, and an empty slot has nothing to inspect. */
static void select_first_glyph(TcSession *self)
{
    for (int number = 0; number < TC_SLOT_COUNT && !self->has_selected; number++) {
        if (tc_session_slot(self, number)->slot.glyph) {
            tc_session_select(self, number);
            self->has_selected = TRUE;
        }
    }
}

static void update(TcSession *self)
{
    g_autoptr(TcDiagnostics) previous = g_steal_pointer(&self->findings);
    self->slots->filled = FALSE;
    self->pointed = (TcSpan){0};
    g_ptr_array_set_size(self->problems, 0);
    if (self->document)
        add_problems(self, tc_document_latest_model(self->document)->diagnostics);
    tc_font_choice_add_problems(self->choice, self->problems);
    self->findings = tc_findings_collect(self);
    add_problems(self, self->findings);
    g_signal_emit(self, signals[CHANGED], 0);
    select_first_glyph(self);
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
    return tc_edit_applies(tc_session_kind(self), operation);
}

gboolean tc_session_can_name_slots(const TcSession *self)
{
    return tc_session_can(self, TC_EDIT_SET_GLYPH) || tc_session_can(self, TC_EDIT_SET_SYMBOL);
}

gboolean tc_session_edit_all(TcSession *self, const TcIntent *intents, guint count)
{
    g_autoptr(TcEdit) edit = tc_document_edit_all(self->document, intents, count);
    if (tc_diagnostics_length(edit->diagnostics) > 0)
        g_signal_emit(self, signals[NOTICE], 0, tc_diagnostics_get(edit->diagnostics, 0));
    return edit->result != NULL;
}

gboolean tc_session_edit(TcSession *self, const TcIntent *intent)
{
    return tc_session_edit_all(self, intent, 1);
}

void tc_session_move(TcSession *self, int from, int to)
{
    if (from != to && tc_session_edit(self, &(TcIntent){TC_EDIT_SWAP_SLOTS, from, .target = to}))
        tc_session_select(self, to);
}

void tc_session_select(TcSession *self, int number)
{
    if ((number == self->selection && !self->pointed.source) || number < 0 || number >= TC_SLOT_COUNT)
        return;
    self->selection = number;
    self->has_selected = TRUE;
    tc_session_point_at(self, (TcSpan){0});
}

void tc_session_point_at(TcSession *self, TcSpan span)
{
    self->pointed = span;
    g_signal_emit(self, signals[SELECTION_CHANGED], 0);
}

int tc_session_selection(const TcSession *self)
{
    return self->selection;
}

static gboolean is_requested(const TcSession *self, const TcNfssShape *shape)
{
    const TcFontRequest *request = tc_font_choice_request(self->choice);
    return request && tc_request_is_in_family(request, &shape->name) &&
           g_str_equal(request->parts[TC_AXIS_SERIES], shape->name.series) &&
           g_str_equal(request->parts[TC_AXIS_SHAPE], shape->name.shape);
}

TcSpan tc_session_selected_span(const TcSession *self)
{
    const TcModel *model = tc_session_model(self);
    if (self->pointed.source)
        return self->pointed;
    for (guint index = 0; model->kind == TC_KIND_FD && index < model->latex->shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(model->latex->shapes, index);
        if (is_requested(self, shape))
            return shape->origin.site;
    }
    return tc_model_slot(model, self->selection).span;
}

void tc_session_select_at(TcSession *self, guint offset)
{
    const TcModel *model = tc_session_model(self);
    const int number = tc_model_slot_at(model, offset);
    tc_session_select(self, number);
    /* These files hold more than slots, and their views look up what is written here. */
    if (number < 0 && (model->afm || model->mtx || model->tfm || model->table))
        tc_session_point_at(self, (TcSpan){model->source, offset, offset});
    for (guint index = 0; model->kind == TC_KIND_FD && index < model->latex->shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(model->latex->shapes, index);
        const TcSpan site = shape->origin.site;
        if (site.source != model->source || offset < site.start || offset > site.end)
            continue;
        g_autoptr(TcFontRequest) request = tc_request_new(&shape->name, tc_font_choice_size(self->choice));
        if (!is_requested(self, shape))
            tc_font_choice_ask(self->choice, request);
        return;
    }
}

TcWorkspace *tc_session_workspace(const TcSession *self)
{
    return self->workspace;
}

TcDocument *tc_session_document(const TcSession *self)
{
    return self->document;
}

TcKind tc_session_kind(const TcSession *self)
{
    return self->document ? tc_document_kind(self->document) : TC_KIND_UNKNOWN;
}

TcDocument *tc_session_compared(const TcSession *self)
{
    return self->compared;
}

TcModel *tc_session_model(const TcSession *self)
{
    return self->document ? tc_document_shown_model(self->document) : self->empty_model;
}

char *tc_session_title(const TcSession *self)
{
    return self->document ? tc_document_title(self->document) : tc_font_choice_title(self->choice);
}

const GPtrArray *tc_session_problems(const TcSession *self)
{
    return self->problems;
}

const TcSlotState *tc_session_slot(const TcSession *self, int number)
{
    if (!self->slots->filled)
        tc_slot_states_fill(self, self->slots->states);
    self->slots->filled = TRUE;
    return &self->slots->states[number];
}

TcFontChoice *tc_session_choice(const TcSession *self)
{
    return self->choice;
}

TcShelf *tc_session_shelf(const TcSession *self)
{
    return tc_font_choice_shelf(self->choice);
}

const TcFont *tc_session_font(const TcSession *self)
{
    return tc_font_choice_font(self->choice);
}

TcGlyph tc_session_char(const TcSession *self, int slot)
{
    const TcFont *font = tc_session_font(self);
    return font ? (TcGlyph){.shelf = tc_session_shelf(self), .font = font, .slot = slot} : (TcGlyph){0};
}

gboolean tc_session_lends_glyphs(const TcSession *self)
{
    const TcKind kind = tc_session_kind(self);
    return kind == TC_KIND_ETX || kind == TC_KIND_ENC || kind == TC_KIND_AFM || kind == TC_KIND_MTX;
}

TcWorkshop *tc_session_workshop(const TcSession *self)
{
    return self->workshop;
}

TcSpecimen *tc_session_specimen(const TcSession *self)
{
    return self->workshop ? tc_workshop_specimen(self->workshop) : NULL;
}

TcMetrics *tc_session_metrics(const TcSession *self)
{
    return self->workshop ? tc_workshop_metrics(self->workshop) : NULL;
}

TcGlyph tc_session_glyph(const TcSession *self, const char *name)
{
    /* Its slot may say which character it is. */
    for (int number = 0; name && number < TC_SLOT_COUNT; number++)
        if (g_strcmp0(tc_session_slot(self, number)->slot.glyph, name) == 0)
            return tc_session_slot(self, number)->glyph;
    return self->workshop && name ? tc_workshop_glyph(self->workshop, name, 0) : (TcGlyph){0};
}

gboolean tc_session_is_ready(const TcSession *self)
{
    return self->workshop ? tc_workshop_has_glyphs(self->workshop) : tc_font_choice_is_ready(self->choice);
}

/* Takes over `choice`, which signals each change of the document too. */
static void follow_choice(TcSession *self, TcFontChoice *choice)
{
    self->choice = choice;
    g_signal_connect_object(choice, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    update(self);
}

static void pass_failure(TcSession *self, const char *message)
{
    g_signal_emit(self, signals[FAILED], 0, message);
}

TcSession *tc_session_new(TcWorkspace *workspace, TcDocument *document)
{
    TcSession *self = g_object_new(tc_session_get_type(), NULL);
    self->workspace = g_object_ref(workspace);
    self->document = g_object_ref(document);
    if (tc_session_lends_glyphs(self)) {
        self->workshop = tc_workshop_new(workspace, document);
        g_signal_connect_object(self->workshop, "failed", G_CALLBACK(pass_failure), self, G_CONNECT_SWAPPED);
        follow_choice(self, g_object_ref(tc_workshop_choice(self->workshop)));
    } else {
        follow_choice(self, tc_font_choice_new_for_document(workspace, document));
    }
    return self;
}

TcSession *tc_session_new_for_choice(TcWorkspace *workspace, TcFontChoice *choice)
{
    TcSession *self = g_object_new(tc_session_get_type(), NULL);
    g_autoptr(TcSource) nothing = tc_source_new_from_text("", "");
    self->workspace = g_object_ref(workspace);
    self->empty_model =
        tc_model_read(TC_KIND_UNKNOWN, nothing, &(TcReadOptions){.lookup = tc_workspace_lookup(workspace)});
    follow_choice(self, g_object_ref(choice));
    return self;
}

TcSession *tc_session_new_for_font(TcWorkspace *workspace, const TcFontRequest *request)
{
    g_autoptr(TcPress) press = tc_press_get(workspace, NULL);
    g_autoptr(TcFontChoice) choice = tc_font_choice_new(press, request);
    return tc_session_new_for_choice(workspace, choice);
}

static void tc_session_finalize(GObject *object)
{
    TcSession *self = TC_SESSION(object);
    g_clear_object(&self->workshop);
    g_clear_pointer(&self->empty_model, tc_model_unref);
    g_clear_pointer(&self->findings, tc_diagnostics_free);
    g_ptr_array_unref(self->problems);
    g_free(self->slots);
    g_clear_object(&self->choice);
    g_clear_object(&self->compared);
    g_clear_object(&self->document);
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
    self->problems = g_ptr_array_new();
    self->slots = g_new0(Slots, 1);
}
