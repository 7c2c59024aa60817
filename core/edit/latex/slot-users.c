#include "edit/latex/slot-users.h"

#include "edit/latex/relaxed.h"
#include "layout/typesetter.h"

#include <glib/gi18n-lib.h>

enum { USUAL_SIZE = 10 * TC_SP_PER_POINT };

/* LaTeX with the family's files, and the requests that a document may make of it. */
typedef struct {
    const TcSlotFamily *family;
    TcDiagnostics *unheard;
    TcFontSet *font_set;
    TcTypesetter *typesetter;
    GPtrArray *requests; /* TcFontRequest: those that end at a font with the ETX file's encoding */
    GPtrArray *others;   /* and those that do not */
} Trial;

static G_GNUC_PRINTF(2, 3) const char *keep(const Trial *trial, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return tc_arena_intern(trial->family->freeing->arena, text);
}

static void add_once(GPtrArray *values, const char *value)
{
    if (!g_ptr_array_find_with_equal_func(values, value, g_str_equal, NULL))
        g_ptr_array_add(values, (gpointer)value);
}

static void add_request(const Trial *trial, const char *series, const char *shape)
{
    const TcSlotFamily *family = trial->family;
    const char *const parts[] = {family->family->encoding, family->family->family, series, shape, NULL};
    TcFontRequest *request = g_new0(TcFontRequest, 1);
    *request = (TcFontRequest){.parts = g_strdupv((GStrv)parts), .size = USUAL_SIZE};
    g_autoptr(TcFontChain) chain = tc_typesetter_resolve(trial->typesetter, request);
    if (chain->tfm && g_str_equal(chain->selected->name.family, family->family->family))
        add_once(family->freeing->fonts, keep(trial, "%s", chain->tfm));
    const char *font = family->request->font;
    g_ptr_array_add(!font || g_strcmp0(chain->tfm, font) == 0 ? trial->requests : trial->others, request);
}

/* relenc searches under the requested series and shape, so those that are only substituted count too. */
static void add_requests(const Trial *trial)
{
    static const char *const usual_series[] = {"m", "b", "bx"};
    static const char *const usual_shapes[] = {"n", "it", "sl", "sc"};
    const GPtrArray *declared = trial->family->fd->latex->shapes;
    g_autoptr(GPtrArray) series = g_ptr_array_new();
    g_autoptr(GPtrArray) shapes = g_ptr_array_new();
    for (gsize index = 0; index < G_N_ELEMENTS(usual_series); index++)
        add_once(series, usual_series[index]);
    for (gsize index = 0; index < G_N_ELEMENTS(usual_shapes); index++)
        add_once(shapes, usual_shapes[index]);
    for (guint index = 0; index < declared->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(declared, index);
        add_once(series, shape->name.series);
        add_once(shapes, shape->name.shape);
    }
    for (guint row = 0; row < series->len; row++)
        for (guint column = 0; column < shapes->len; column++)
            add_request(trial, g_ptr_array_index(series, row), g_ptr_array_index(shapes, column));
}

static Trial begin_trial(const TcSlotFamily *family)
{
    Trial trial = {.family = family,
                   .unheard = tc_diagnostics_new(),
                   .requests = g_ptr_array_new_with_free_func((GDestroyNotify)tc_font_request_free),
                   .others = g_ptr_array_new_with_free_func((GDestroyNotify)tc_font_request_free)};
    trial.font_set = tc_font_set_new(family->options->lookup, trial.unheard);
    trial.typesetter = tc_typesetter_new(trial.font_set, family->options);
    tc_typesetter_use_def(trial.typesetter, family->def->source);
    tc_typesetter_use_fd(trial.typesetter, family->fd->source);
    add_requests(&trial);
    return trial;
}

static void end_trial(Trial *trial)
{
    g_ptr_array_unref(trial->requests);
    g_ptr_array_unref(trial->others);
    tc_typesetter_free(trial->typesetter);
    tc_font_set_free(trial->font_set);
    tc_diagnostics_free(trial->unheard);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, end_trial)

static TcSlotUser *find_user(const GArray *users, const char *command, const char *argument)
{
    for (guint index = 0; index < users->len; index++) {
        TcSlotUser *user = &g_array_index(users, TcSlotUser, index);
        if (g_str_equal(user->command, command) && g_strcmp0(user->argument, argument) == 0)
            return user;
    }
    return NULL;
}

static void add_user(const Trial *trial, TcSlotUser user)
{
    TcFreeing *freeing = trial->family->freeing;
    if (find_user(freeing->users, user.command, user.argument))
        return;
    g_autofree char *usage = tc_spell_use(user.command, user.argument);
    user.usage = keep(trial, "%s", usage);
    user.command = keep(trial, "%s", user.command);
    user.argument = user.argument ? keep(trial, "%s", user.argument) : NULL;
    if (user.site.source)
        g_ptr_array_add(freeing->sources, tc_source_ref(user.site.source));
    g_array_append_val(freeing->users, user);
}

static void try_use(const Trial *trial, const TcFontRequest *request, const char *command,
                    const char *argument)
{
    if (find_user(trial->family->freeing->users, command, argument))
        return;
    g_autoptr(TcVariantSearch) search = tc_typesetter_search(trial->typesetter, request, command, argument);
    const gboolean is_accent = search->outcome == TC_OUTCOME_ACCENT;
    /* A letter that is built uses the slot only through its accent. */
    if (search->slot != trial->family->request->slot || (is_accent && argument))
        return;
    const TcSlotUserKind kind = argument ? TC_USER_COMPOSITION : TC_USER_SYMBOL;
    add_user(trial, (TcSlotUser){.kind = is_accent ? TC_USER_PART : kind,
                                 .command = command,
                                 .argument = argument,
                                 .fixed = search->probes->len == 0,
                                 .site = search->site});
}

static gboolean names_slot(const char *definition, int slot)
{
    g_autofree char *pattern = g_strdup_printf(
        "\\\\(char|accent|add@accent|symbol)[ {]*(0*%d(?![0-9])|\"0*%X(?![0-9A-F])|'0*%o(?![0-7]))", slot,
        (guint)slot, (guint)slot);
    return g_regex_match_simple(pattern, definition, G_REGEX_RAW, 0);
}

static void try_declared(const Trial *trial, const TcFontRequest *request)
{
    const TcSlotFamily *family = trial->family;
    for (guint index = 0; index < family->def->latex->commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(family->def->latex->commands, index);
        TcWrittenCall call;
        if (!g_str_equal(command->encoding, family->family->encoding))
            continue;
        g_autofree char *text =
            command->slot < 0 && tc_call_of_command(command, &call) ? tc_span_text(call.span) : NULL;
        if (command->slot == family->request->slot)
            try_use(trial, request, command->name, command->argument);
        else if (text && names_slot(text, family->request->slot))
            add_user(trial, (TcSlotUser){TC_USER_PART, command->name, command->argument,
                                         .site = command->origin.site});
    }
}

static void try_variants(const Trial *trial, const TcFontRequest *request, const TcFontVariants *variants)
{
    for (guint index = 0; index < variants->uses->len; index++) {
        const TcVariableUse *use = &g_array_index(variants->uses, TcVariableUse, index);
        try_use(trial, request, use->command, use->argument);
    }
    for (guint index = 0; index < variants->variants->len; index++) {
        const TcVariant *variant = g_ptr_array_index(variants->variants, index);
        const char *owner = variant->font.family;
        if (variant->form == TC_FORM_MACRO && names_slot(variant->body, trial->family->request->slot) &&
            (g_str_equal(owner, "?") || g_str_equal(owner, variants->font.family)))
            add_user(trial, (TcSlotUser){TC_USER_PART, variant->command, variant->argument,
                                         .site = variant->call.origin.site});
    }
}

/* An ordinary encoding that has the symbol: one of the path, or else T1. */
static const char *find_lender(const Trial *trial, const TcFontVariants *variants, const char *command)
{
    const guint count = variants->path ? variants->path->block_count : 0;
    for (guint index = 0; index <= count; index++) {
        const TcPathBlock *block = index < count ? &variants->path->blocks[index] : NULL;
        const char *lender = block ? block->font.encoding : "T1";
        if ((block && block->kind != TC_BLOCK_NFSS) || !lender || g_str_equal(lender, "?") ||
            g_str_equal(lender, variants->font.encoding))
            continue;
        const char *parts[] = {lender, variants->font.family, "m", "n", NULL};
        g_autoptr(TcVariantSearch) search = tc_typesetter_search(
            trial->typesetter, &(TcFontRequest){.parts = (GStrv)parts, .size = USUAL_SIZE}, command, NULL);
        if (search->outcome == TC_OUTCOME_SYMBOL)
            return lender;
    }
    return NULL;
}

static void plan_symbol(const Trial *trial, const TcFontVariants *variants, TcSlotUser *user)
{
    const char *stand_in = trial->family->request->stand_in;
    const char *lender = stand_in ? NULL : find_lender(trial, variants, user->command);
    if (stand_in) {
        user->body = keep(trial, "%s", stand_in);
        user->effect = keep(trial, _("will stand for %s"), stand_in);
    } else if (lender) {
        user->body = keep(trial, "\\UseTextSymbol{%s}{%s}", lender, user->command);
        user->effect = keep(trial, _("will be borrowed from %s/%s, or from LaTeX's default font"), lender,
                            variants->font.family);
    } else {
        user->effect = _("needs a stand-in, as no ordinary encoding lends it");
    }
}

static void plan_composition(const Trial *trial, TcSlotUser *user)
{
    /* Where \"{i} and \"{\i} are one glyph, the accent belongs on the letter without a dot. */
    const char *dotless = keep(trial, "\\%s", user->argument);
    const gboolean loses_dot = find_user(trial->family->freeing->users, user->command, dotless) != NULL;
    g_autofree char *body = loses_dot ? tc_spell_built(user->command, dotless) : NULL;
    user->body = body ? keep(trial, "%s", body) : NULL;
    user->effect =
        keep(trial, _("will be built from %s and its accent"), loses_dot ? dotless : user->argument);
}

gboolean tc_slot_family_survey(const TcSlotFamily *family)
{
    g_auto(Trial) trial = begin_trial(family);
    g_autoptr(TcFontVariants) variants = NULL;
    GArray *users = family->freeing->users;
    for (guint index = 0; index < trial.requests->len; index++) {
        const TcFontRequest *request = g_ptr_array_index(trial.requests, index);
        if (g_cancellable_is_cancelled(family->options->cancellable))
            break;
        if (!variants) {
            variants = tc_typesetter_variants(trial.typesetter, request);
            try_declared(&trial, request);
        }
        try_variants(&trial, request, variants);
    }
    for (guint index = 0; variants && index < users->len; index++) {
        TcSlotUser *user = &g_array_index(users, TcSlotUser, index);
        if (user->kind == TC_USER_COMPOSITION)
            plan_composition(&trial, user);
        else if (user->kind == TC_USER_SYMBOL)
            plan_symbol(&trial, variants, user);
        else
            user->effect = _("is drawn with this glyph, and cannot do without it");
    }
    return variants && variants->path;
}

static gboolean others_have(const Trial *trial, const char *series, const char *shape)
{
    for (guint index = 0; index < trial->others->len; index++) {
        const TcFontRequest *other = g_ptr_array_index(trial->others, index);
        if ((!series || g_str_equal(other->parts[2], series)) &&
            (!shape || g_str_equal(other->parts[3], shape)))
            return TRUE;
    }
    return FALSE;
}

/* The widest set of fonts that leaves the others alone, and that the search tries in time. */
static const char *choose_scope(const Trial *trial, const TcFontRequest *request,
                                const TcVariantSearch *search)
{
    g_autoptr(TcFontVariants) variants = tc_typesetter_variants(trial->typesetter, request);
    const TcNfssName *font = &variants->font;
    const char *const scopes[][2] = {
        {NULL, NULL}, {NULL, font->shape}, {font->series, NULL}, {font->series, font->shape}};
    if (search->probes->len == 0 || !variants->path)
        return NULL;
    const guint hit = g_array_index(search->probes, TcVariantProbe, search->probes->len - 1).block;
    for (gsize index = 0; index < G_N_ELEMENTS(scopes); index++) {
        const char *series = scopes[index][0];
        const char *shape = scopes[index][1];
        const char *scope = keep(trial, "%s/%s/%s/%s", font->encoding, font->family, series ? series : "?",
                                 shape ? shape : "?");
        for (guint block = 0; block <= hit && !others_have(trial, series, shape); block++)
            if (block < variants->path->block_count && g_str_equal(variants->prefixes[block], scope))
                return scope;
    }
    return NULL;
}

static void add_variant(const TcSlotFamily *family, const TcSlotUser *user, const char *scope,
                        GArray *intents)
{
    for (guint index = 0; index < intents->len; index++) {
        const TcIntent *other = &g_array_index(intents, TcIntent, index);
        if (other->scope == scope && other->command == user->command && other->argument == user->argument)
            return;
    }
    const gboolean is_variable = tc_find_variable(family->def->latex->variables, family->family->encoding,
                                                  user->command, user->argument) != NULL;
    const TcIntent intent = {.operation = TC_EDIT_SET_VARIANT,
                             .scope = scope,
                             .command = user->command,
                             .argument = user->argument,
                             .form = user->body ? TC_FORM_MACRO : TC_FORM_UNCOMPOSED,
                             .spec = user->body,
                             .role = is_variable ? TC_VARIANT_OF_COMPOSITION : TC_COMPOSITION_OF_VARIANT,
                             .role_is_known = TRUE};
    g_array_append_val(intents, intent);
}

GArray *tc_slot_family_variants(const TcSlotFamily *family)
{
    g_auto(Trial) trial = begin_trial(family);
    g_autoptr(GArray) intents = g_array_new(FALSE, FALSE, sizeof(TcIntent));
    const GArray *users = family->freeing->users;
    for (guint index = 0; index < users->len * trial.requests->len; index++) {
        const TcSlotUser *user = &g_array_index(users, TcSlotUser, index / trial.requests->len);
        const TcFontRequest *request = g_ptr_array_index(trial.requests, index % trial.requests->len);
        g_autoptr(TcVariantSearch) search =
            tc_typesetter_search(trial.typesetter, request, user->command, user->argument);
        if (search->slot != family->request->slot)
            continue;
        const char *scope = choose_scope(&trial, request, search);
        if (!scope) {
            g_autofree char *font = g_strjoinv("/", request->parts);
            tc_diagnostics_add(family->freeing->diagnostics, TC_ERROR, "free-no-block",
                               search->site.source ? search->site : (TcSpan){family->fd->source, 0, 0},
                               _("in %s, the search for %s tries no variant of this family in time; put a "
                                 "block for the family at the start of the search path"),
                               font, user->usage);
            return NULL;
        }
        add_variant(family, user, scope, intents);
    }
    return g_steal_pointer(&intents);
}
