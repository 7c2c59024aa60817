#include "edit/latex/freeing.h"

#include "edit/latex/slot-users.h"

#include <glib/gi18n-lib.h>

static const char *keep(const TcFreeing *freeing, const char *text)
{
    return text ? tc_arena_intern(freeing->arena, text) : NULL;
}

static TcSpan slot_span(const TcFreeingRequest *request)
{
    const TcSpan span = tc_model_slot(request->etx, request->slot).span;
    return span.source ? span : (TcSpan){request->etx->source, 0, 0};
}

static gboolean is_refused(const TcFreeing *freeing)
{
    return tc_diagnostics_count(freeing->diagnostics, TC_ERROR) > 0;
}

/* A glyph that has a second slot keeps its ligatures and kerns there. */
static gboolean leaves_font(const TcEtx *etx, int slot, const char *glyph)
{
    for (int number = 0; glyph && number < TC_SLOT_COUNT; number++)
        if (number != slot && etx->by_number[number] &&
            g_str_equal(etx->by_number[number]->glyph.text, glyph))
            return FALSE;
    return glyph != NULL;
}

static gboolean is_in_font(const TcFreeingRequest *request, const char *glyph)
{
    return tc_etx_find_glyph(request->etx->etx, glyph) && tc_metrics_glyph(request->metrics, glyph);
}

static gboolean are_ligated(const TcEtx *etx, const char *left, const char *next)
{
    const TcEtxSlot *slot = tc_etx_find_glyph(etx, left);
    for (guint index = 0; index < slot->ligature_count; index++)
        if (g_str_equal(slot->ligatures[index].next.text, next))
            return TRUE;
    return FALSE;
}

static gint compare_kerns(gconstpointer one, gconstpointer other)
{
    const TcLostPair *first = one;
    const TcLostPair *second = other;
    return ABS(second->amount) - ABS(first->amount);
}

static void list_kerns(TcFreeing *freeing, const TcFreeingRequest *request)
{
    g_autoptr(GPtrArray) kerns = tc_metrics_list_kerns(request->metrics);
    for (guint index = 0; index < kerns->len; index++) {
        const TcMetricKern *kern = g_ptr_array_index(kerns, index);
        if (kern->amount == 0 ||
            !(g_str_equal(kern->left, freeing->old_glyph) || g_str_equal(kern->right, freeing->old_glyph)) ||
            !is_in_font(request, kern->left) || !is_in_font(request, kern->right) ||
            are_ligated(request->etx->etx, kern->left, kern->right))
            continue;
        const TcLostPair pair = {keep(freeing, kern->left), keep(freeing, kern->right), NULL, kern->amount};
        g_array_append_val(freeing->kerns, pair);
    }
    g_array_sort(freeing->kerns, compare_kerns);
}

/* Adds the removal of those that stand in other slots to `intents`. */
static void list_ligatures(TcFreeing *freeing, const TcFreeingRequest *request, GArray *intents)
{
    const TcEtx *etx = request->etx->etx;
    const gboolean leaves = leaves_font(etx, request->slot, freeing->old_glyph);
    for (int number = 0; number < TC_SLOT_COUNT && leaves; number++) {
        const TcEtxSlot *slot = etx->by_number[number];
        for (guint index = 0; slot && index < slot->ligature_count; index++) {
            const TcEtxLigature *ligature = &slot->ligatures[index];
            if (number != request->slot && !g_str_equal(ligature->next.text, freeing->old_glyph) &&
                !g_str_equal(ligature->result.text, freeing->old_glyph))
                continue;
            const TcLostPair pair = {keep(freeing, slot->glyph.text), keep(freeing, ligature->next.text),
                                     keep(freeing, ligature->result.text), 0};
            const TcIntent removal = {TC_EDIT_REMOVE_LIGATURE, number, .next = pair.next};
            g_array_append_val(freeing->ligatures, pair);
            if (number != request->slot)
                g_array_append_val(intents, removal);
        }
    }
}

static TcModel *find_def(const TcFreeingRequest *request, const char *encoding, const TcReadOptions *options)
{
    for (guint index = request->defs ? request->defs->len : 0; index-- > 0;) {
        TcModel *def = g_ptr_array_index(request->defs, index);
        if (def->latex && g_strcmp0(def->encoding, encoding) == 0)
            return tc_model_ref(def);
    }
    g_autofree char *stem = g_ascii_strdown(encoding, -1);
    g_autofree char *name = g_strconcat(stem, "enc.def", NULL);
    g_autoptr(TcSource) source = tc_lookup_load(options->lookup, name, request->fd->source, NULL);
    return source ? tc_model_read(TC_KIND_DEF, source, options) : NULL;
}

static gboolean is_installed(const TcModel *model, const TcReadOptions *options)
{
    const char *path = model->source->path;
    return path && tc_installation_owns(tc_lookup_installation(options->lookup), path);
}

static void judge_user(const TcSlotFamily *family, const TcSlotUser *user, gboolean relaxed)
{
    TcDiagnostics *diagnostics = family->freeing->diagnostics;
    const TcSpan site = user->site.source ? user->site : slot_span(family->request);
    if (user->kind == TC_USER_PART)
        tc_diagnostics_add(diagnostics, TC_ERROR, "free-needed", site,
                           _("%s is drawn with this glyph; pick another slot"), user->usage);
    else if (!relaxed && is_installed(family->def, family->options))
        tc_diagnostics_add(diagnostics, TC_ERROR, "free-not-relaxed", slot_span(family->request),
                           _("the commands of %s are the same in every family; declare this one in a relaxed "
                             "encoding, such as relenc's T1R"),
                           family->family->encoding);
    else if (user->kind == TC_USER_SYMBOL && !user->body)
        tc_diagnostics_add(diagnostics, TC_ERROR, "free-no-stand-in", site,
                           _("no ordinary encoding has %s, so it needs a stand-in"), user->usage);
    else if (user->fixed)
        tc_diagnostics_add(diagnostics, TC_WARNING, "free-changes-encoding", site,
                           _("%s is not variable yet, so the encoding's .def file changes too, and documents "
                             "need the changed file"),
                           user->usage);
}

static void survey_family(TcSlotFamily *family)
{
    const TcFreeingRequest *request = family->request;
    TcFreeing *freeing = family->freeing;
    const TcSpan start = {request->fd->source, 0, 0};
    if (!request->fd->latex || request->fd->latex->shapes->len == 0) {
        tc_diagnostics_add(freeing->diagnostics, TC_ERROR, "free-no-family", start,
                           _("the .fd file declares no font"));
        return;
    }
    const TcNfssShape *first = g_ptr_array_index(request->fd->latex->shapes, 0);
    g_autofree char *name = g_strjoin("/", first->name.encoding, first->name.family, NULL);
    freeing->family = keep(freeing, name);
    family->family = &first->name;
    family->def = find_def(request, first->name.encoding, family->options);
    if (!family->def) {
        tc_diagnostics_add(freeing->diagnostics, TC_ERROR, "free-no-encoding", first->origin.site,
                           _("the .def file of %s cannot be found, so its commands are unknown"),
                           first->name.encoding);
        return;
    }
    const gboolean relaxed = tc_slot_family_survey(family);
    if (request->font && !g_ptr_array_find_with_equal_func(freeing->fonts, request->font, g_str_equal, NULL))
        tc_diagnostics_add(freeing->diagnostics, TC_ERROR, "free-no-family", start,
                           _("%s has no font %s at 10 points"), name, request->font);
    for (guint index = 0; index < freeing->users->len; index++)
        judge_user(family, &g_array_index(freeing->users, TcSlotUser, index), relaxed);
}

static const char *describe_cost(const TcFreeing *freeing)
{
    for (guint index = 0; index < freeing->users->len; index++)
        if (g_array_index(freeing->users, TcSlotUser, index).kind == TC_USER_COMPOSITION)
            return _("TeX hyphenates a word only up to a letter that it builds from parts, and kerns that "
                     "letter with neither neighbour.");
    return freeing->users->len > 0
               ? _("TeX hyphenates a word only up to a symbol from another font, and kerns "
                   "that symbol with neither neighbour.")
               : NULL;
}

/* Gives the new model, or NULL after a refusal. */
static TcModel *plan_file(TcFreeing *freeing, TcModel *model, const GArray *intents,
                          const TcReadOptions *options)
{
    if (intents->len == 0)
        return model;
    const TcFileEdit file = {
        tc_model_ref(model),
        tc_edit_plan_all(model, &g_array_index(intents, TcIntent, 0), intents->len, options)};
    g_array_append_val(freeing->files, file);
    for (guint index = 0; index < tc_diagnostics_length(file.edit->diagnostics); index++) {
        const TcDiagnostic *note = tc_diagnostics_get(file.edit->diagnostics, index);
        /* What the steps on the way leave behind, the last one mends. */
        if (note->severity == TC_ERROR || model->kind != TC_KIND_ETX)
            tc_diagnostics_add(freeing->diagnostics, note->severity, note->code, note->span, "%s",
                               note->message);
    }
    return file.edit->result;
}

static void plan_etx(TcFreeing *freeing, const TcFreeingRequest *request, GArray *intents,
                     const TcReadOptions *options)
{
    const TcEtx *etx = request->etx->etx;
    const char *const parts[] = {request->left, request->next};
    for (gsize index = 0; index < G_N_ELEMENTS(parts); index++) {
        if (!tc_etx_find_glyph(etx, parts[index]) || g_strcmp0(parts[index], freeing->old_glyph) == 0) {
            tc_diagnostics_add(
                freeing->diagnostics, TC_ERROR, "free-no-part", slot_span(request),
                _("a ligature is made of glyphs that stay in the encoding, and \"%s\" is none"),
                parts[index]);
            return;
        }
    }
    if (request->metrics && !tc_metrics_glyph(request->metrics, request->glyph))
        tc_diagnostics_add(freeing->diagnostics, TC_WARNING, "free-no-glyph", slot_span(request),
                           _("the font has no glyph \"%s\"; fontinst makes the ligature only once it has"),
                           request->glyph);
    /* The old slot's comment, character and ligatures must not pass to the new glyph. */
    const TcIntent steps[] = {{TC_EDIT_CLEAR_SLOT, request->slot, .glyph = NULL},
                              {TC_EDIT_SET_GLYPH, request->slot, .glyph = request->glyph},
                              {TC_EDIT_SET_LIGATURE, tc_etx_find_glyph(etx, request->left)->number,
                               .op = "LIG", .next = request->next, .glyph = request->glyph}};
    g_array_append_vals(intents, steps, G_N_ELEMENTS(steps));
    plan_file(freeing, request->etx, intents, options);
}

static void plan_family(TcSlotFamily family)
{
    TcFreeing *freeing = family.freeing;
    g_autoptr(GArray) variables = g_array_new(FALSE, FALSE, sizeof(TcIntent));
    for (guint index = 0; index < freeing->users->len; index++) {
        const TcSlotUser *user = &g_array_index(freeing->users, TcSlotUser, index);
        const TcIntent intent = {TC_EDIT_MAKE_VARIABLE, .encoding = family.family->encoding,
                                 .command = user->command, .argument = user->argument};
        if (user->fixed)
            g_array_append_val(variables, intent);
    }
    family.def = plan_file(freeing, family.def, variables, family.options);
    g_autoptr(GArray) variants = family.def ? tc_slot_family_variants(&family) : NULL;
    family.fd = variants ? plan_file(freeing, family.fd, variants, family.options) : NULL;
    g_autoptr(GArray) left_over = family.fd ? tc_slot_family_variants(&family) : NULL;
    if (left_over && left_over->len > 0)
        tc_diagnostics_add(freeing->diagnostics, TC_ERROR, "edit-unsafe", slot_span(family.request),
                           _("%s would still give this slot; the Variants view shows why"),
                           g_array_index(left_over, TcIntent, 0).command);
}

static void clear_file(gpointer data)
{
    TcFileEdit *file = data;
    tc_model_unref(file->before);
    tc_edit_free(file->edit);
}

static TcFreeing *new_freeing(void)
{
    TcFreeing *freeing = g_new(TcFreeing, 1);
    *freeing = (TcFreeing){.fonts = g_ptr_array_new(),
                           .users = g_array_new(FALSE, FALSE, sizeof(TcSlotUser)),
                           .kerns = g_array_new(FALSE, FALSE, sizeof(TcLostPair)),
                           .ligatures = g_array_new(FALSE, FALSE, sizeof(TcLostPair)),
                           .files = g_array_new(FALSE, FALSE, sizeof(TcFileEdit)),
                           .diagnostics = tc_diagnostics_new(),
                           .sources = tc_source_array_new(),
                           .arena = tc_arena_new()};
    g_array_set_clear_func(freeing->files, clear_file);
    return freeing;
}

TcFreeing *tc_freeing_new(const TcFreeingRequest *request, const TcReadOptions *options)
{
    TcFreeing *freeing = new_freeing();
    TcSlotFamily family = {.request = request, .options = options, .freeing = freeing, .fd = request->fd};
    g_autoptr(GArray) intents = g_array_new(FALSE, FALSE, sizeof(TcIntent));
    freeing->old_glyph = keep(freeing, tc_model_slot(request->etx, request->slot).glyph);
    if (freeing->old_glyph && g_ascii_isgraph(request->slot))
        tc_diagnostics_add(freeing->diagnostics, TC_ERROR, "free-typed", slot_span(request),
                           _("slot %d is typed as %c, with no command that could vary; pick another slot"),
                           request->slot, request->slot);
    if (request->metrics && leaves_font(request->etx->etx, request->slot, freeing->old_glyph))
        list_kerns(freeing, request);
    list_ligatures(freeing, request, intents);
    if (request->fd)
        survey_family(&family);
    freeing->cost = describe_cost(freeing);

    if (request->glyph && !is_refused(freeing))
        plan_etx(freeing, request, intents, options);
    if (request->glyph && !is_refused(freeing) && family.family && freeing->users->len > 0)
        plan_family(family);
    if (is_refused(freeing))
        g_array_set_size(freeing->files, 0);
    g_clear_pointer(&family.def, tc_model_unref);
    return freeing;
}

void tc_freeing_free(TcFreeing *freeing)
{
    g_ptr_array_unref(freeing->fonts);
    g_array_unref(freeing->users);
    g_array_unref(freeing->kerns);
    g_array_unref(freeing->ligatures);
    g_array_unref(freeing->files);
    tc_diagnostics_free(freeing->diagnostics);
    g_ptr_array_unref(freeing->sources);
    tc_arena_free(freeing->arena);
    g_free(freeing);
}
