/* Making a font from the passes over its encoding.
 *
 * fontinst runs an encoding four times: to assign slots, and for the local fonts, the lig/kern table and the
 * characters. The last two start from the same state, so one run serves both. The second serves as well,
 * unless it changed something. A raw font has no local fonts. */
#include "fontinst/install/making.h"

enum { LONGEST_SCHEME = 39, LAST_PARAMETER = 254 };

TcMadeFont *tc_made_font_new_empty(const char *name, TcSource *source)
{
    TcMadeFont *font = g_new0(TcMadeFont, 1);
    font->arena = tc_arena_new();
    font->name = tc_arena_intern(font->arena, name);
    font->tfm = tc_tfm_new(source);
    font->raw_fonts = g_ptr_array_new_with_free_func(tc_raw_font_free);
    font->sources = tc_source_array_new();
    return font;
}

void tc_made_font_free(TcMadeFont *font)
{
    g_clear_pointer(&font->tfm, tc_tfm_free);
    g_clear_pointer(&font->vf, tc_vf_free);
    g_ptr_array_unref(font->raw_fonts);
    g_ptr_array_unref(font->sources);
    g_clear_pointer(&font->owner, tc_metrics_unref);
    g_clear_pointer(&font->listing, tc_listing_unref);
    tc_arena_free(font->arena);
    g_free(font);
}

/* The value that the variable has, or is now given. */
static char *settle_text(TcFontinst *fontinst, TcVariableKind kind, const char *name, const char *otherwise)
{
    char *text = tc_fontinst_find_text(fontinst, kind, name);
    if (!text)
        tc_fontinst_set_text(fontinst, kind, name, otherwise);
    return text ? text : g_strdup(otherwise);
}

static int settle_int(TcFontinst *fontinst, const char *name)
{
    int value = 0;
    if (!tc_fontinst_find_int(fontinst, name, &value))
        tc_fontinst_set_int(fontinst, name, value);
    return value;
}

static void take_design_size(const TcMaking *making, TcSpan span)
{
    g_autofree char *text = settle_text(making->fontinst, TC_VARIABLE_DIMEN, "designsize", "10.0pt");
    g_auto(TcTokens) tokens = {0};
    tc_fontinst_append_word(&tokens, text, &(TcToken){0});
    const gint64 size = tc_fix_from_scaled(tc_fontinst_dimen(making->fontinst, &tokens));
    if (size >= TC_FIX_ONE && size <= G_MAXINT32)
        making->font->tfm->design_size = (TcFix)size;
    else
        tc_diagnostics_add(making->diagnostics, TC_ERROR, "font-range", span,
                           _("the design size is %s, but must be at least 1pt and less than 2048pt"), text);
}

static void take_scheme(const TcMaking *making, TcSpan span)
{
    TcTfm *tfm = making->font->tfm;
    g_autofree char *scheme = settle_text(making->fontinst, TC_VARIABLE_STRING, "codingscheme", "UNKNOWN");
    for (char *at = g_strchug(scheme); *at; at++)
        *at = g_ascii_isprint(*at) && !strchr("()", *at) ? g_ascii_toupper(*at) : '?';
    if (strlen(scheme) > LONGEST_SCHEME)
        tc_diagnostics_add(making->diagnostics, TC_WARNING, "long-scheme", span,
                           _("a font keeps only the first %d characters of the coding scheme \"%s\""),
                           LONGEST_SCHEME, scheme);
    tfm->coding_scheme = tc_arena_string(tfm->arena, scheme, MIN(strlen(scheme), LONGEST_SCHEME));
}

static void take_header(TcMaking *making, TcSpan span)
{
    TcFontinst *fontinst = making->fontinst;
    take_design_size(making, span);
    take_scheme(making, span);
    making->font->tfm->boundary_slot = fontinst->slotting->boundary;
    making->bearing = (int)tc_length_times(settle_int(fontinst, "letterspacing"), TC_POINT / 2);
    making->minimum_kern = settle_int(fontinst, "minimumkern");
}

static void take_parameters(const TcMaking *making, TcSpan span)
{
    static const char prefix[] = "fontdimen(";
    const GPtrArray *names = making->fontinst->names[TC_VARIABLE_INT];
    GArray *parameters = making->font->tfm->parameters;
    for (guint index = 0; index < names->len; index++) {
        const char *name = g_ptr_array_index(names, index);
        char *rest = NULL;
        int value = 0;
        if (!g_str_has_prefix(name, prefix))
            continue;
        const guint64 number = g_ascii_strtoull(name + strlen(prefix), &rest, 10);
        if (number < 1 || number > LAST_PARAMETER || !g_str_equal(rest, ")") ||
            !tc_fontinst_find_int(making->fontinst, name, &value))
            continue;
        g_array_set_size(parameters, MAX(parameters->len, (guint)number));
        g_array_index(parameters, TcFix, number - 1) =
            tc_fix_check(making->diagnostics, tc_fix_from_thousandths(value), span);
    }
}

/* Before version 1.9, a variable named the slot that served as both boundaries. */
static void take_old_boundary(const TcMaking *making)
{
    TcTfm *tfm = making->font->tfm;
    int slot = 0;
    if (!tc_fontinst_has_package(making->fontinst, TC_PACKAGE_OLD_CONVENTIONS) ||
        !tc_fontinst_find_int(making->fontinst, "boundarychar", &slot) || slot < 0 || slot >= TC_SLOT_COUNT)
        return;
    if (tfm->boundary_slot == TC_TFM_NONE)
        tfm->boundary_slot = slot;
    if (tfm->chars[slot].program != TC_TFM_NONE)
        tfm->boundary_program = tfm->chars[slot].program;
}

typedef struct {
    TcFontinst *fontinst;
    const TcEncodingFile *files;
    guint count;
} Passes;

/* A driver may define a macro to run before or after each pass. */
static void run_hook(TcFontinst *fontinst, const char *name)
{
    TcToken hook = {.category = TC_CAT_CONTROL, .code = tc_tex_symbol(fontinst->tex, name)};
    if (tc_tex_is_set(fontinst->tex, hook.code))
        tc_fontinst_run(fontinst, &(TcTokens){.items = &hook, .length = 1});
}

static TcEtx *run_pass(const Passes *passes)
{
    TcSlotting *slotting = passes->fontinst->slotting;
    TcEtx *etx = tc_fontinst_run_encodings(passes->fontinst, passes->files, passes->count);
    slotting->decided = TRUE;
    slotting->items = 0;
    return etx;
}

/* Takes the header and the parameters, and gives the encoding as the last passes see it. */
static TcEtx *run_passes(TcMaking *making, const Passes *passes)
{
    TcFontinst *fontinst = making->fontinst;
    run_hook(fontinst, "pre_first_etx_pass_hook");
    g_autoptr(TcEtx) first = run_pass(passes);
    run_hook(fontinst, "post_first_etx_pass_hook");
    take_header(making, first->ending);
    /* A reading that has stopped has only its first pass to show. */
    if (tc_tex_stopped(fontinst->tex)) {
        take_parameters(making, first->ending);
        return g_steal_pointer(&first);
    }

    g_autoptr(GArray) noted = NULL;
    g_autoptr(TcEtx) second = NULL;
    if (making->font->vf) {
        run_hook(fontinst, "pre_second_etx_pass_hook");
        noted = tc_tex_note_meanings(fontinst->tex);
        second = run_pass(passes);
        tc_making_note_fonts(making, second);
        run_hook(fontinst, "post_second_etx_pass_hook");
    }
    take_parameters(making, first->ending);
    run_hook(fontinst, "pre_third_etx_pass_hook");
    run_hook(fontinst, "pre_fourth_etx_pass_hook");
    return second && tc_definitions_are_as_noted(fontinst, noted) ? g_steal_pointer(&second)
                                                                  : run_pass(passes);
}

TcMadeFont *tc_fontinst_make_font(TcFontinst *fontinst, const char *name, const TcEncodingFile *files,
                                  guint count, int *raw_scale)
{
    g_autoptr(TcSlotting) slotting = tc_slotting_new();
    TcMadeFont *font = tc_made_font_new_empty(name, files[0].source);
    TcMaking making = {
        .fontinst = fontinst, .font = font, .diagnostics = fontinst->diagnostics, .raw_scale = -1};
    font->vf = raw_scale ? NULL : tc_vf_new(files[0].source);
    fontinst->slotting = slotting;

    g_autoptr(TcEtx) etx = run_passes(&making, &(Passes){fontinst, files, count});
    tc_making_add_lig_kerns(&making, etx);
    tc_making_add_characters(&making, etx);
    take_old_boundary(&making);
    fontinst->slotting = NULL;

    font->owner = tc_metrics_ref(tc_reading_table(fontinst));
    etx->metrics = tc_metrics_ref(font->owner);
    tc_etx_check(etx, making.diagnostics);
    tc_tex_get_sources(fontinst->tex, font->sources);
    if (raw_scale)
        *raw_scale = making.raw_scale < 0 ? TC_POINT : (int)making.raw_scale;
    tc_made_font_finish(font, raw_scale ? tc_fix_from_scaled(*raw_scale) : TC_FIX_ONE, making.diagnostics,
                        etx->ending);
    return font;
}

TcMadeFont *tc_made_font_new(const char *name, TcMetrics *metrics, TcSource *etx,
                             const TcReadOptions *options, TcDiagnostics *diagnostics)
{
    g_autoptr(TcFontinst) fontinst =
        tc_fontinst_new(metrics, etx, metrics ? TC_MISSING_FAILS : TC_MISSING_WARNS, options, diagnostics);
    return tc_fontinst_make_font(fontinst, name, &(TcEncodingFile){.source = etx}, 1, NULL);
}
