#include "state/font-choice.h"

#include "base/text.h"
#include "font/shaping.h"

#include <glib/gi18n.h>

/* All that "changed" makes void. */
typedef struct {
    TcShelf *shelf;
    const TcBuildProof *proof;
    const TcBuiltFont *built;
    TcModel *model;
    char *name;
    TcFont of_file;
    TcFontChain *chain;
    const TcFont *font;
    TcTrail *trail;
} Outcome;

struct _TcFontChoice {
    GObject parent;
    TcPress *press;
    TcDocument *document;
    char *built_name; /* of a driver's font that no request leads to */
    TcFontRequest *request;
    TcFontRequest *proposal; /* the last one for the document */
    Outcome *outcome;
    gboolean ready;
};

G_DEFINE_FINAL_TYPE(TcFontChoice, tc_font_choice, G_TYPE_OBJECT)

static Outcome *new_outcome(void)
{
    Outcome *outcome = g_new0(Outcome, 1);
    outcome->trail = tc_trail_new();
    return outcome;
}

static void free_outcome(Outcome *outcome)
{
    g_clear_pointer(&outcome->chain, tc_font_chain_free);
    g_clear_pointer(&outcome->model, tc_model_unref);
    tc_trail_free(outcome->trail);
    g_free(outcome->name);
    g_free(outcome);
}

static void follow_built(Outcome *outcome, const char *name)
{
    outcome->built = tc_build_proof_find(outcome->proof, name);
    outcome->font = tc_build_proof_font(outcome->proof, name);
    tc_build_proof_trace(outcome->proof, name, outcome->trail);
}

static void follow_request(const TcFontChoice *self, Outcome *outcome)
{
    g_autofree char *title = tc_request_format(self->request);
    g_autofree char *size = tc_nfss_format_size(self->request->size);
    g_autofree char *series = tc_axis_describe(TC_AXIS_SERIES, self->request->parts[TC_AXIS_SERIES]);
    g_autofree char *shape = tc_axis_describe(TC_AXIS_SHAPE, self->request->parts[TC_AXIS_SHAPE]);
    TcFontChain *chain = outcome->chain =
        tc_typesetter_resolve(tc_press_typesetter(self->press), self->request);
    /* Translators: "bold italic at 12 points" */
    tc_trail_add(outcome->trail, (TcFontLink){.kind = TC_LINK_INPUT, .subject = title},
                 _("%s %s at %s points"), *series ? series : self->request->parts[TC_AXIS_SERIES],
                 *shape ? shape : self->request->parts[TC_AXIS_SHAPE], size);
    for (guint index = 0; index < chain->links->len; index++)
        tc_trail_copy(outcome->trail, &g_array_index(chain->links, TcFontLink, index));
    if (outcome->proof && chain->tfm && tc_build_proof_find(outcome->proof, chain->tfm))
        follow_built(outcome, chain->tfm);
    else if (chain->tfm_path)
        outcome->font = tc_font_set_get(tc_shelf_fonts(tc_press_shelf(self->press)), chain->tfm,
                                        chain->selected->origin.site);
}

static void follow_file(Outcome *outcome, TcModel *model)
{
    outcome->model = tc_model_ref(model);
    outcome->name = tc_model_font_name(model);
    g_autofree char *file = g_path_get_basename(model->tfm->source->name);
    outcome->of_file = (TcFont){.name = outcome->name, .tfm = model->tfm, .vf = model->vf};
    outcome->font = &outcome->of_file;
    tc_trail_add(outcome->trail, (TcFontLink){.kind = TC_LINK_TFM, .subject = file},
                 _("the sizes, ligatures and kerns that TeX reads"));
}

/* A family that the user picked stays; one that only came from the file follows the file. */
static void propose(TcFontChoice *self, const TcNfssListing *listing)
{
    TcFontRequest *proposal = tc_request_propose(listing, tc_press_typesetter(self->press));
    if (!proposal)
        return;
    const TcNfssName family = {.encoding = self->request ? self->request->parts[TC_AXIS_ENCODING] : "",
                               .family = self->request ? self->request->parts[TC_AXIS_FAMILY] : ""};
    if (!self->request || (self->proposal && tc_request_is_in_family(self->proposal, &family) &&
                           !tc_request_is_in_family(proposal, &family))) {
        g_clear_pointer(&self->request, tc_font_request_free);
        self->request = tc_request_copy(proposal);
    }
    g_clear_pointer(&self->proposal, tc_font_request_free);
    self->proposal = proposal;
}

static void update(TcFontChoice *self)
{
    TcShelf *shelf = tc_press_shelf(self->press);
    TcModel *model = self->document ? tc_document_shown_model(self->document) : NULL;
    Outcome *previous = self->outcome;
    Outcome *outcome = self->outcome = new_outcome();
    outcome->shelf = shelf;
    outcome->proof = tc_press_proof(self->press);
    self->ready = shelf && (!model || model->kind);

    if (self->ready && model && model->latex)
        propose(self, model->latex);
    if (self->ready && self->request)
        follow_request(self, outcome);
    else if (self->ready && self->built_name)
        follow_built(outcome, self->built_name);
    else if (self->ready && model && model->tfm)
        follow_file(outcome, model);
    if (outcome->font)
        tc_shelf_trace_font(shelf, outcome->font, outcome->trail);
    if (outcome->font && !outcome->font->tfm)
        outcome->font = NULL;
    g_signal_emit_by_name(self, "changed");
    free_outcome(previous);
}

static TcFontChoice *new_choice(TcPress *press)
{
    TcFontChoice *self = g_object_new(tc_font_choice_get_type(), NULL);
    self->press = g_object_ref(press);
    g_signal_connect_object(press, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    return self;
}

TcFontChoice *tc_font_choice_new(TcPress *press, const TcFontRequest *request)
{
    TcFontChoice *self = new_choice(press);
    tc_font_choice_ask(self, request);
    return self;
}

TcFontChoice *tc_font_choice_new_for_document(TcWorkspace *workspace, TcDocument *document)
{
    g_autoptr(TcPress) press = tc_press_get(workspace, document);
    TcFontChoice *self = new_choice(press);
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "model-changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    update(self);
    return self;
}

TcFontChoice *tc_font_choice_new_for_built(TcPress *press, const char *name)
{
    const TcBuiltFont *built = tc_build_proof_find(tc_press_proof(press), name);
    TcFontChoice *self = new_choice(press);
    if (built && built->encoding)
        self->request =
            tc_request_find(&(TcNfssName){built->encoding, built->family, built->series, built->shape}, name,
                            tc_press_typesetter(press));
    self->built_name = self->request ? NULL : g_strdup(name);
    update(self);
    return self;
}

TcFontChoice *tc_font_choice_new_empty(void)
{
    return g_object_new(tc_font_choice_get_type(), NULL);
}

void tc_font_choice_use(TcFontChoice *self, TcShelf *shelf, const TcFont *font, gboolean ready)
{
    self->outcome->shelf = shelf;
    self->outcome->font = font;
    self->ready = ready;
    g_signal_emit_by_name(self, "changed");
}

void tc_font_choice_ask(TcFontChoice *self, const TcFontRequest *request)
{
    TcFontRequest *previous = self->request;
    self->request = tc_request_copy(request);
    update(self);
    g_clear_pointer(&previous, tc_font_request_free);
}

/* As in TeX, an ASCII character is its own slot. Any other is found by its glyph, or is left out. */
static int slot_for(const TcFontChoice *self, gunichar character)
{
    char text[8] = "";
    if (character < 0x80)
        return character == ' ' ? TC_WORD_BOUNDARY : (int)character;
    g_unichar_to_utf8(character, text);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (g_strcmp0(tc_shelf_describe(self->outcome->shelf, self->outcome->font, slot).text, text) == 0)
            return slot;
    return TC_SLOT_COUNT;
}

TcLine *tc_font_choice_set(const TcFontChoice *self, const char *text, gint32 size)
{
    if (self->outcome->chain) {
        TcFontRequest sized = *self->request;
        sized.size = size;
        return tc_typesetter_set(tc_press_typesetter(self->press), &sized, text);
    }
    if (!self->outcome->font)
        return NULL;
    g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(int));
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gboolean hexadecimal =
            g_str_has_prefix(at, "^^") && g_ascii_isxdigit(at[2]) && g_ascii_isxdigit(at[3]);
        const int slot = hexadecimal ? 16 * g_ascii_xdigit_value(at[2]) + g_ascii_xdigit_value(at[3])
                                     : slot_for(self, g_utf8_get_char(at));
        at += hexadecimal ? 3 : 0;
        if (slot < TC_SLOT_COUNT)
            g_array_append_val(slots, slot);
    }
    return tc_line_from_slots(tc_shelf_fonts(self->outcome->shelf), self->outcome->font, size,
                              &g_array_index(slots, int, 0), slots->len);
}

TcPress *tc_font_choice_press(const TcFontChoice *self)
{
    return self->press;
}

TcShelf *tc_font_choice_shelf(const TcFontChoice *self)
{
    return self->outcome->shelf;
}

const TcBuildProof *tc_font_choice_proof(const TcFontChoice *self)
{
    return self->outcome->proof;
}

void tc_font_choice_add_problems(const TcFontChoice *self, GPtrArray *problems)
{
    const TcBuildProof *proof = self->outcome->proof;
    if (self->outcome->built)
        g_ptr_array_extend_and_steal(problems, tc_build_proof_problems(proof, self->outcome->built));
    for (guint index = 0; proof && self->document && index < tc_diagnostics_length(proof->build->diagnostics);
         index++)
        g_ptr_array_add(problems, (gpointer)tc_diagnostics_get(proof->build->diagnostics, index));
}

char *tc_font_choice_title(const TcFontChoice *self)
{
    const TcSource *driver = tc_press_driver(self->press);
    g_autofree char *font =
        self->request ? tc_request_format(self->request) : tc_text_for_people(self->built_name);
    g_autofree char *file = driver ? g_path_get_basename(driver->name) : NULL;
    /* Translators: a font and the fontinst driver that makes it, as in "T1/ptm/m/n of times.tex". */
    return driver ? g_strdup_printf(_("%s of %s"), font, file) : g_steal_pointer(&font);
}

gboolean tc_font_choice_equal(const TcFontChoice *self, const TcFontChoice *other)
{
    g_autofree char *title = tc_font_choice_title(self);
    g_autofree char *other_title = tc_font_choice_title(other);
    return self->press == other->press && g_str_equal(title, other_title);
}

gboolean tc_font_choice_is_ready(const TcFontChoice *self)
{
    return self->ready;
}

gboolean tc_font_choice_is_current(const TcFontChoice *self)
{
    return self->outcome->shelf == tc_press_shelf(self->press);
}

gboolean tc_font_choice_uses_latex(const TcFontChoice *self)
{
    if (!self->document)
        return self->press && !self->built_name;
    return tc_document_kind(self->document) == TC_KIND_FD || tc_document_kind(self->document) == TC_KIND_DEF;
}

const TcFontRequest *tc_font_choice_request(const TcFontChoice *self)
{
    return self->request;
}

const TcFontChain *tc_font_choice_chain(const TcFontChoice *self)
{
    return self->outcome->chain;
}

const GArray *tc_font_choice_commands(const TcFontChoice *self)
{
    return self->outcome->chain ? tc_typesetter_commands(tc_press_typesetter(self->press), self->request)
                                : NULL;
}

const TcFont *tc_font_choice_font(const TcFontChoice *self)
{
    return self->outcome->font;
}

gint32 tc_font_choice_size(const TcFontChoice *self)
{
    if (self->request)
        return self->request->size;
    return self->outcome->font ? tc_tfm_design_size(self->outcome->font->tfm) : 10 * TC_SP_PER_POINT;
}

const TcTrail *tc_font_choice_trail(const TcFontChoice *self)
{
    return self->outcome->trail;
}

static void tc_font_choice_finalize(GObject *object)
{
    TcFontChoice *self = TC_FONT_CHOICE(object);
    free_outcome(self->outcome);
    g_clear_pointer(&self->request, tc_font_request_free);
    g_clear_pointer(&self->proposal, tc_font_request_free);
    g_free(self->built_name);
    g_clear_object(&self->document);
    g_clear_object(&self->press);
    G_OBJECT_CLASS(tc_font_choice_parent_class)->finalize(object);
}

static void tc_font_choice_class_init(TcFontChoiceClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_font_choice_finalize;
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void tc_font_choice_init(TcFontChoice *self)
{
    self->outcome = new_outcome();
}
