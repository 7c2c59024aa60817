#include "state/workshop.h"

#include "proof/proof.h"
#include "proof/recipe.h"
#include "state/lender.h"
#include "state/stacking.h"

/* What is read and made from the document's text. It goes only after "changed" has told of the next. */
typedef struct {
    TcModel *model;
    TcMetrics *metrics;
    TcDiagnostics *diagnostics;
    GHashTable *outlines; /* TcMetricGlyph to TcOutline */
    TcProof *proof;
} Work;

struct _TcWorkshop {
    GObject parent;
    TcWorkspace *workspace;
    TcDocument *document;
    TcFontChoice *choice;
    GCancellable *loading;
    guint idle;
    gboolean font_asked, has_specimen, keeps_font;

    TcSpecimen *specimen;
    GStrv layers; /* the user's own choice, or NULL */
    TcFoundation *foundation;
    char *encoding;
    TcModel *encoding_model;
    TcShelf *shelf;
    TcStacking *stacking; /* of the text that an edit last proposed */
    Work work;
};

G_DEFINE_FINAL_TYPE(TcWorkshop, tc_workshop, G_TYPE_OBJECT)

static void clear_work(Work *work)
{
    g_clear_pointer(&work->proof, tc_proof_free);
    g_clear_pointer(&work->outlines, g_hash_table_unref);
    g_clear_pointer(&work->metrics, tc_metrics_unref);
    g_clear_pointer(&work->diagnostics, tc_diagnostics_free);
    g_clear_pointer(&work->model, tc_model_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Work, clear_work)

static gboolean needs_foundation(const TcWorkshop *self)
{
    return tc_document_kind(self->document) == TC_KIND_ETX || tc_document_kind(self->document) == TC_KIND_MTX;
}

static TcProof *make_proof(TcWorkshop *self, const TcReadOptions *options)
{
    const TcModel *model = self->work.model;
    const TcModel *encoding = model->etx ? model : self->encoding_model;
    const char *outlines = self->specimen ? tc_specimen_outline_path(self->specimen) : NULL;
    if (!model->afm && !(encoding && self->work.metrics))
        return NULL;
    if (!self->shelf)
        self->shelf = tc_shelf_new(options->lookup, tc_workspace_glyph_list(self->workspace));
    g_autofree char *name = tc_model_font_name(model);
    return model->afm ? tc_proof_from_afm(name, model->afm, outlines, self->shelf)
                      : tc_proof_from_etx(name, encoding->source, self->work.metrics, outlines, self->shelf,
                                          options);
}

static void on_text_proposed(TcWorkshop *self, TcSource *source)
{
    g_clear_pointer(&self->stacking, tc_stacking_free);
    if (self->foundation && tc_document_kind(self->document) == TC_KIND_MTX)
        self->stacking =
            tc_stacking_start(self->foundation->metrics, source, tc_workspace_lookup(self->workspace));
}

static void read_metrics(TcWorkshop *self, const TcReadOptions *options)
{
    Work *work = &self->work;
    TcMetrics *base = self->foundation ? self->foundation->metrics : NULL;
    g_autoptr(TcStacking) stacking = g_steal_pointer(&self->stacking);
    if (stacking && tc_stacking_is_of(stacking, base, work->model->source)) {
        work->metrics = tc_stacking_finish(stacking, &work->diagnostics);
        return;
    }
    work->diagnostics = tc_diagnostics_new();
    if (work->model->mtx && self->foundation)
        work->metrics = tc_metrics_read(base, work->model->source, NULL, options, work->diagnostics);
    else if (base)
        work->metrics = tc_metrics_ref(base);
}

/* `renewed` says that the glyphs below the document are others now. */
static void rework(TcWorkshop *self, gboolean renewed)
{
    const TcReadOptions options = {.lookup = tc_workspace_lookup(self->workspace)};
    g_auto(Work) previous = self->work;
    g_autoptr(TcShelf) shelf = renewed ? g_steal_pointer(&self->shelf) : NULL;
    TcModel *model = tc_document_shown_model(self->document);

    self->work = (Work){.model = tc_model_ref(model)};
    if (!renewed && (model == previous.model || !model->mtx)) {
        self->work.metrics = g_steal_pointer(&previous.metrics);
        self->work.diagnostics = g_steal_pointer(&previous.diagnostics);
        self->work.outlines = g_steal_pointer(&previous.outlines);
    } else {
        self->work.outlines = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)tc_recipe_outline_free);
        read_metrics(self, &options);
    }
    if (self->keeps_font && tc_workshop_is_settled(self))
        self->work.proof = make_proof(self, &options);
    tc_font_choice_use(self->choice, self->shelf, self->work.proof ? &self->work.proof->font : NULL,
                       tc_workshop_is_settled(self));
}

static GCancellable *restart_loading(TcWorkshop *self)
{
    g_clear_handle_id(&self->idle, g_source_remove);
    g_cancellable_cancel(self->loading);
    g_clear_object(&self->loading);
    return self->loading = g_cancellable_new();
}

static void on_foundation_laid(GObject *workspace, GAsyncResult *result, gpointer workshop)
{
    TcModel *encoding = NULL;
    TcFoundation *foundation = tc_lender_finish_laying(result, &encoding);
    if (!foundation)
        return;
    TcWorkshop *self = workshop;
    g_autoptr(TcFoundation) previous = self->foundation;
    g_autoptr(TcModel) previous_encoding = self->encoding_model;
    self->foundation = foundation;
    self->encoding_model = encoding;
    g_clear_object(&self->loading);
    rework(self, TRUE);
}

static void lay_foundation(gpointer workshop)
{
    TcWorkshop *self = workshop;
    const TcLaying laying = {tc_document_shown_model(self->document),
                             self->specimen ? tc_specimen_path(self->specimen) : NULL,
                             (const char *const *)self->layers,
                             tc_document_kind(self->document) == TC_KIND_MTX ? self->encoding : NULL};
    self->idle = 0;
    tc_lender_lay(self->workspace, &laying, restart_loading(self), on_foundation_laid, self);
}

static void on_font_loaded(GObject *workspace, GAsyncResult *result, gpointer workshop)
{
    g_autoptr(GError) error = NULL;
    TcSpecimen *specimen = tc_lender_finish(result, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    TcWorkshop *self = workshop;
    g_autoptr(TcSpecimen) previous = error ? NULL : g_steal_pointer(&self->specimen);
    g_autoptr(TcFoundation) foundation = error ? NULL : g_steal_pointer(&self->foundation);
    g_clear_object(&self->loading);
    self->has_specimen = TRUE;
    if (error)
        g_signal_emit_by_name(self, "failed", error->message);
    else
        self->specimen = specimen;
    /* The frame with the glyphs comes first. */
    if (needs_foundation(self))
        self->idle = g_idle_add_once(lay_foundation, self);
    rework(self, TRUE);
}

void tc_workshop_use_font(TcWorkshop *self, const char *path)
{
    self->font_asked = TRUE;
    self->has_specimen = FALSE;
    tc_lender_load(self->workspace, tc_document_shown_model(self->document), path, restart_loading(self),
                   on_font_loaded, self);
}

/* While a font loads, its arrival does this. */
static void lay_again(TcWorkshop *self)
{
    g_clear_handle_id(&self->idle, g_source_remove);
    if (self->has_specimen)
        lay_foundation(self);
}

void tc_workshop_use_layers(TcWorkshop *self, const char *const *layers)
{
    GStrv copy = g_strdupv((GStrv)layers);
    g_strfreev(self->layers);
    self->layers = copy;
    lay_again(self);
}

void tc_workshop_use_encoding(TcWorkshop *self, const char *name)
{
    g_free(self->encoding);
    self->encoding = g_strdup(name);
    lay_again(self);
}

static void on_model_changed(TcWorkshop *self)
{
    if (!self->font_asked && tc_document_shown_model(self->document)->kind)
        tc_workshop_use_font(self, NULL);
    rework(self, !self->work.outlines);
}

static void on_workspace_changed(TcWorkshop *self, const TcDocument *document)
{
    const char *path = document && document != self->document ? tc_document_source(document)->path : NULL;
    if (path && ((self->foundation && tc_foundation_depends_on(self->foundation, path)) ||
                 (self->encoding_model && tc_model_depends_on(self->encoding_model, path))))
        lay_again(self);
}

void tc_workshop_keep_font(TcWorkshop *self, gboolean keep)
{
    self->keeps_font = keep;
    if (keep && !self->work.proof)
        rework(self, FALSE);
}

TcGlyph tc_workshop_glyph(const TcWorkshop *self, const char *name, gunichar character)
{
    const TcMetricGlyph *built = self->work.metrics ? tc_metrics_glyph(self->work.metrics, name) : NULL;
    const TcAfm *afm = self->work.model->afm;
    TcSpecimenGlyph glyph =
        self->specimen ? tc_specimen_glyph(self->specimen, name, character) : (TcSpecimenGlyph){0};
    if (afm) {
        glyph.metrics = tc_afm_find_glyph(afm, name);
        glyph.present = glyph.metrics != NULL;
    }
    /* A stand-in says more than the rule that would take a missing glyph's place. */
    const gboolean lacking = built && tc_recipe_form(built) == TC_RECIPE_PLACEHOLDER;
    if (!built || (lacking && glyph.outline) ||
        (built->kind != TC_METRIC_BUILT && glyph.present && !self->work.model->mtx))
        return tc_glyph_lent(glyph);

    TcOutline *outline = g_hash_table_lookup(self->work.outlines, built);
    if (!outline) {
        outline = tc_recipe_outline_new(built, TC_WHOLE_RECIPE, self->specimen);
        g_hash_table_insert(self->work.outlines, (gpointer)built, outline);
    }
    return tc_glyph_lent((TcSpecimenGlyph){.present = !lacking, .outline = outline});
}

TcFontChoice *tc_workshop_choice(const TcWorkshop *self)
{
    return self->choice;
}

gboolean tc_workshop_has_glyphs(const TcWorkshop *self)
{
    return self->has_specimen && (self->foundation || tc_document_kind(self->document) != TC_KIND_MTX);
}

gboolean tc_workshop_is_settled(const TcWorkshop *self)
{
    return self->has_specimen && (self->foundation || !needs_foundation(self));
}

TcSpecimen *tc_workshop_specimen(const TcWorkshop *self)
{
    return self->specimen;
}

const TcFoundation *tc_workshop_foundation(const TcWorkshop *self)
{
    return self->foundation;
}

const char *tc_workshop_encoding(const TcWorkshop *self)
{
    return self->encoding;
}

const TcModel *tc_workshop_encoding_model(const TcWorkshop *self)
{
    return self->encoding_model;
}

TcMetrics *tc_workshop_metrics(const TcWorkshop *self)
{
    return self->work.metrics;
}

const TcDiagnostics *tc_workshop_diagnostics(const TcWorkshop *self)
{
    return self->work.diagnostics;
}

TcWorkshop *tc_workshop_new(TcWorkspace *workspace, TcDocument *document)
{
    TcWorkshop *self = g_object_new(tc_workshop_get_type(), NULL);
    self->workspace = g_object_ref(workspace);
    self->document = g_object_ref(document);
    self->choice = tc_font_choice_new_empty();
    self->encoding = g_strdup("t1.etx");
    g_signal_connect_object(document, "model-changed", G_CALLBACK(on_model_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "text-proposed", G_CALLBACK(on_text_proposed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(workspace, "changed", G_CALLBACK(on_workspace_changed), self, G_CONNECT_SWAPPED);
    on_model_changed(self);
    return self;
}

static void tc_workshop_finalize(GObject *object)
{
    TcWorkshop *self = TC_WORKSHOP(object);
    g_clear_handle_id(&self->idle, g_source_remove);
    g_cancellable_cancel(self->loading);
    g_clear_object(&self->loading);
    g_object_unref(self->choice);
    g_clear_pointer(&self->stacking, tc_stacking_free);
    clear_work(&self->work);
    g_clear_pointer(&self->shelf, tc_shelf_free);
    g_clear_pointer(&self->encoding_model, tc_model_unref);
    g_clear_pointer(&self->foundation, tc_foundation_free);
    g_clear_pointer(&self->specimen, tc_specimen_free);
    g_free(self->encoding);
    g_strfreev(self->layers);
    g_object_unref(self->document);
    g_object_unref(self->workspace);
    G_OBJECT_CLASS(tc_workshop_parent_class)->finalize(object);
}

static void tc_workshop_class_init(TcWorkshopClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_workshop_finalize;
    g_signal_new("failed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
}

static void tc_workshop_init(TcWorkshop *self)
{
}
