/* Edits of the shapes in an .fd file. The last declaration of a shape wins, so a later one can override. */
#include "base/text.h"
#include "edit/latex/listing.h"
#include "edit/latex/place.h"
#include "edit/tex-text.h"

#include <glib/gi18n-lib.h>

#define DECLARER "\\DeclareFontShape"

enum { ENCODING, FAMILY, SERIES, SHAPE, SIZES, OPTIONS, ARGUMENTS };

static gboolean is_written_here(const TcPlan *plan, const TcNfssShape *shape, TcWrittenCall *call)
{
    return tc_call_of_shape(shape, call) && tc_place_is_here(plan, call->span);
}

static TcSpan place_of(const TcNfssShape *shape)
{
    TcWrittenCall call;
    return tc_place_of(&shape->origin, tc_call_of_shape(shape, &call) ? &call : NULL);
}

static gboolean has_spec(const TcNfssShape *shape, const char *spec)
{
    g_autoptr(GString) tight = g_string_new(spec);
    g_string_replace(tight, " ", "", 0);
    return g_str_equal(shape->spec, tight->str);
}

/* What a macro in the list gives is for the file to say, but an unknown one shows as a new warning. */
static gboolean right_sizes(const TcPlan *plan, const TcModel *after, const TcNfssShape *shape)
{
    if (shape->range_count == 0)
        return FALSE;
    return strchr(plan->intent->spec, '\\')
               ? tc_diagnostics_length(after->diagnostics) <= tc_diagnostics_length(plan->model->diagnostics)
               : has_spec(shape, plan->intent->spec);
}

static gboolean verify(const TcPlan *plan, const TcModel *after, gconstpointer key)
{
    const TcIntent *intent = plan->intent;
    const TcNfssShape *shape = tc_listing_find_shape(after->latex, key);
    const gboolean right =
        intent->operation == TC_EDIT_REMOVE_SHAPE ? !shape : shape && right_sizes(plan, after, shape);
    return right && tc_listing_same_fonts(plan->model->latex, after->latex, key) &&
           tc_listing_same_commands(plan->model->latex->commands, after->latex->commands);
}

/* The last shape of this file in the same series, or else in the same family. */
static const TcNfssShape *find_kin(const TcPlan *plan, const TcNfssName *name, gboolean written)
{
    const GPtrArray *shapes = plan->model->latex->shapes;
    const TcNfssShape *kin = NULL;
    gboolean same_series = FALSE;
    for (guint index = 0; index < shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(shapes, index);
        TcWrittenCall call;
        if (!g_str_equal(shape->name.encoding, name->encoding) ||
            !g_str_equal(shape->name.family, name->family) ||
            !(written ? is_written_here(plan, shape, &call) : tc_place_is_here(plan, shape->origin.site)) ||
            (same_series && !g_str_equal(shape->name.series, name->series)))
            continue;
        kin = shape;
        same_series = g_str_equal(shape->name.series, name->series);
    }
    return kin;
}

static gboolean has_family(const TcNfssListing *listing, const TcNfssName *name)
{
    for (guint index = 0; index < listing->families->len; index++) {
        const TcNfssFamily *family = g_ptr_array_index(listing->families, index);
        if (g_str_equal(family->encoding, name->encoding) && g_str_equal(family->name, name->family))
            return TRUE;
    }
    return FALSE;
}

static char *spell_shape(const TcPlan *plan, const TcNfssName *name, const char *options)
{
    const char *const arguments[] = {name->encoding, name->family,       name->series,
                                     name->shape,    plan->intent->spec, options};
    const TcNfssShape *kin = find_kin(plan, name, TRUE);
    TcWrittenCall call;
    g_autofree char *text =
        tc_place_spell(DECLARER, arguments, ARGUMENTS, kin && tc_call_of_shape(kin, &call) ? &call : NULL);
    if (find_kin(plan, name, FALSE) || has_family(plan->model->latex, name))
        return g_steal_pointer(&text);
    return g_strdup_printf("\\DeclareFontFamily{%s}{%s}{}\n%s", name->encoding, name->family, text);
}

/* The last argument of a declaration that is not ours to change. NULL if it cannot be copied. */
static char *copy_options(const TcNfssShape *shape)
{
    TcWrittenCall call;
    if (tc_text_contains(shape->origin.span, "\\DeclareFontFamilySubstitution"))
        return g_strdup("");
    if (!tc_call_read(shape->origin.span, DECLARER, ARGUMENTS, &call) ||
        tc_text_contains(call.arguments[OPTIONS], "#"))
        return NULL;
    const TcSpan options = tc_call_trim(call.arguments[OPTIONS]);
    GString *text = g_string_new(NULL);
    tc_text_append_lines(text, options.source->data + options.start, options.end - options.start, "\n");
    return g_string_free(text, FALSE);
}

/* Adds the shape, or overrides `old`. */
static void declare(TcPlan *plan, const TcNfssName *name, const char *key, const TcNfssShape *old)
{
    g_autofree char *options = old ? copy_options(old) : g_strdup("");
    if (!options)
        return;
    g_autofree char *text = spell_shape(plan, name, options);
    g_autoptr(GArray) spots = tc_spots_new();
    const TcNfssShape *kin = old ? old : find_kin(plan, name, FALSE);
    if (kin)
        tc_spots_add(spots, plan, place_of(kin), FALSE);
    tc_spots_add_ends(spots, plan);
    for (guint index = 0; index < spots->len && tc_plan_is_open(plan); index++) {
        tc_plan_write_at(plan, &g_array_index(spots, TcSpot, index), text);
        tc_plan_check(plan, verify, key);
    }
}

static void set_shape(TcPlan *plan, const TcNfssName *name, const char *key, const TcNfssShape *old)
{
    TcWrittenCall call;
    if (old && has_spec(old, plan->intent->spec)) {
        tc_plan_keep(plan);
    } else if (old && is_written_here(plan, old, &call)) {
        if (tc_text_contains(call.arguments[SIZES], "\\") && !strchr(plan->intent->spec, '\\'))
            tc_plan_warn(
                plan, "edit-macro-lost", call.arguments[SIZES],
                _("the old size list used a macro, such as a package's scale; the new one does not"));
        tc_plan_respell(plan, call.arguments[SIZES], plan->intent->spec);
        tc_plan_check(plan, verify, key);
    } else {
        declare(plan, name, key, old);
    }
}

static void remove_shape(TcPlan *plan, const TcNfssShape *old)
{
    TcWrittenCall call;
    const TcSpan place = place_of(old);
    if (!tc_place_is_here(plan, place))
        return;
    tc_plan_remove_declaration(plan, place);
    if (tc_plan_check(plan, verify, old->key) || !is_written_here(plan, old, &call) ||
        !tc_plan_remove_twins(plan, &call, DECLARER, SIZES))
        return;
    tc_plan_remove_declaration(plan, place);
    tc_plan_check(plan, verify, old->key);
}

/* LaTeX files a series such as "mc" under "c". The reader knows which, so it is asked. */
static char *usual_key(const TcPlan *plan, const TcNfssName *name)
{
    if (!name->series[1] || !strchr(name->series, 'm'))
        return g_strdup(plan->intent->shape);
    g_autofree char *text =
        g_strdup_printf("\\DeclareFontFamily{%s}{%s}{}" DECLARER "{%s}{%s}{%s}{%s}{}{}", name->encoding,
                        name->family, name->encoding, name->family, name->series, name->shape);
    g_autoptr(TcSource) source = tc_source_new_from_text(plan->model->source->name, text);
    g_autoptr(TcModel) model = tc_model_read(TC_KIND_FD, source, plan->options);
    const TcNfssShape *shape =
        model->latex->shapes->len > 0 ? g_ptr_array_index(model->latex->shapes, 0) : NULL;
    return g_strdup(shape ? shape->key : plan->intent->shape);
}

void tc_plan_fd(TcPlan *plan)
{
    g_auto(GStrv) parts = g_strsplit(plan->intent->shape, "/", SIZES);
    const TcNfssName name = {parts[ENCODING], parts[FAMILY], parts[SERIES], parts[SHAPE]};
    g_autofree char *key = usual_key(plan, &name);
    const TcNfssShape *old = tc_listing_find_shape(plan->model->latex, key);
    if (plan->intent->operation == TC_EDIT_SET_SHAPE)
        set_shape(plan, &name, key, old);
    else if (old)
        remove_shape(plan, old);
    else
        tc_plan_keep(plan);

    TcWrittenCall call;
    if (tc_plan_is_open(plan) && old && !is_written_here(plan, old, &call))
        tc_plan_refuse_foreign(plan, &old->origin, key);
    else if (tc_plan_is_open(plan) && plan->intent->operation == TC_EDIT_SET_SHAPE &&
             strchr(plan->intent->spec, '\\'))
        tc_plan_refuse(plan, "edit-unsafe", old ? old->origin.site : (TcSpan){0},
                       _("a macro in the size list is not defined here, or does not give text"));
    else if (tc_plan_is_open(plan))
        tc_plan_refuse(plan, "edit-unsafe", old ? old->origin.site : (TcSpan){0},
                       _("LaTeX would not see just this change of %s; the source shows why"), key);
}
