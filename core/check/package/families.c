/* The families of an .fd file, as LaTeX meets them: every entry of every shape, and the shapes that it lacks.
 */
#include "check/package/private.h"

typedef struct {
    const TcTrial *trial;
    TcNfssName name;
    TcSpan place;
    GPtrArray *shapes;
    GArray *uses; /* TcFontUse, one for each font that the family itself names */
} Family;

static gboolean has_use(const GArray *uses, const TcFontFacts *font)
{
    for (guint index = 0; index < uses->len; index++)
        if (g_array_index(uses, TcFontUse, index).font == font)
            return TRUE;
    return FALSE;
}

/* FALSE if the way breaks. */
static gboolean follow_size(const Family *family, const TcNfssShape *shape, int size)
{
    const TcTrial *trial = family->trial;
    gboolean direct = FALSE;
    const TcFontUse use = tc_trial_follow(trial, &shape->name, size, &direct);
    if (use.font && direct && !has_use(family->uses, use.font))
        g_array_append_val(family->uses, use);
    /* Whether bitmaps will do is for the other family to say. */
    else if (use.font && !direct && use.font->form != TC_FONT_BITMAPS)
        tc_run_use_font(trial->run, trial->job->notes, use.font, use.place, FALSE);
    return use.font != NULL;
}

static void follow_range(const Family *family, const TcNfssShape *shape, const TcNfssRange *range)
{
    /* With these, one font serves the whole range. */
    static const char *const plain[] = {"", "s", "subf", "ssubf", "fixed", "sfixed", NULL};
    const gboolean varies = !g_strv_contains(plain, range->function);
    gboolean followed = FALSE;
    for (const int *size = tc_standard_sizes; !range->single && *size && (varies || !followed); size++) {
        if (*size >= range->low && *size < range->high) {
            /* A broken substitution is broken at every size. */
            if (!follow_size(family, shape, *size) && strchr(range->argument, '/'))
                return;
            followed = TRUE;
        }
    }
    if (!followed && (range->single || range->low < range->high))
        follow_size(family, shape, range->low ? range->low : range->high / 2);
}

static void check_fonts(const Family *family)
{
    const TcTrial *trial = family->trial;
    for (guint number = 0; number < family->shapes->len; number++) {
        const TcNfssShape *shape = family->shapes->pdata[number];
        for (guint index = 0; index < MIN(shape->range_count, TC_SLOT_COUNT); index++)
            if (family->uses->len < TC_MAX_FONTS &&
                !g_cancellable_is_cancelled(trial->run->options.cancellable))
                follow_range(family, shape, &shape->ranges[index]);
    }
    gboolean any_virtual = FALSE;
    for (guint index = 0; index < family->uses->len; index++)
        any_virtual |= g_array_index(family->uses, TcFontUse, index).font->form == TC_FONT_VIRTUAL;
    for (guint index = 0; index < family->uses->len; index++) {
        const TcFontUse *use = &g_array_index(family->uses, TcFontUse, index);
        tc_run_use_font(trial->run, trial->job->notes, use->font, use->place, any_virtual);
    }
}

typedef struct {
    GPtrArray *mendable, *lacking; /* the keys of shapes */
    GArray *rules;                 /* TcIntent, for each mendable one */
} Wants;

/* With no `switches`, the shape is asked for only by a document that was bold before it changed the family.
 */
static void ask(const Family *family, const char *series, const char *shape, const char *switches,
                Wants *wants)
{
    const TcRun *run = family->trial->run;
    TcNfss *nfss = family->trial->nfss;
    const char *parts[] = {family->name.encoding, family->name.family, series, shape, NULL};
    g_auto(GStrv) commands = switches ? g_strsplit(switches, " ", -1) : NULL;
    TcNfssName asked;
    /* A shape that was missing once counts as declared from then on. */
    tc_nfss_push_checkpoint(nfss);
    g_autoptr(TcFontChain) chain =
        tc_nfss_select(nfss, &(TcFontRequest){(GStrv)parts, 10 * TC_POINT, commands}, &asked);
    tc_nfss_pop_checkpoint(nfss);
    for (guint index = 0; index < chain->links->len; index++) {
        const TcFontLink *link = &g_array_index(chain->links, TcFontLink, index);
        if (g_strcmp0(link->problem, "undefined-shape") != 0)
            continue;
        const char *key = tc_run_format(run, "%s", link->subject);
        if (!chain->missing_shape && switches) {
            tc_names_add(wants->lacking, key);
        } else if (chain->missing_shape && !g_ptr_array_find(wants->mendable, key, NULL)) {
            const TcIntent rule = {TC_EDIT_SET_SHAPE, .shape = key,
                                   .spec = tc_run_format(run, "%s", chain->missing_sizes)};
            g_ptr_array_add(wants->mendable, (gpointer)key);
            g_array_append_val(wants->rules, rule);
        }
    }
}

static gboolean is_text_family(const Family *family)
{
    static const char *const symbolic[] = {"U", "OML", "OMS", "OMX", NULL};
    for (guint index = 0; !g_strv_contains(symbolic, family->name.encoding) && index < family->shapes->len;
         index++) {
        const TcNfssShape *shape = family->shapes->pdata[index];
        if (g_str_equal(shape->name.series, "m") && g_str_equal(shape->name.shape, "n"))
            return TRUE;
    }
    return FALSE;
}

static void check_usual_shapes(const Family *family)
{
    const TcRun *run = family->trial->run;
    TcJob *job = family->trial->job;
    g_autoptr(GPtrArray) mendable = g_ptr_array_new();
    g_autoptr(GPtrArray) lacking = g_ptr_array_new();
    g_autoptr(GArray) rules = g_array_new(FALSE, FALSE, sizeof(TcIntent));
    Wants wants = {mendable, lacking, rules};
    ask(family, "m", "n", "bfseries", &wants);
    ask(family, "m", "n", "itshape", &wants);
    if (lacking->len == 0)
        ask(family, "m", "n", "bfseries itshape", &wants);
    ask(family, "bx", "n", NULL, &wants);
    ask(family, "bx", "it", NULL, &wants);

    const char *name = tc_run_format(run, "%s/%s", family->name.encoding, family->name.family);
    if (lacking->len > 0)
        tc_run_note(
            run, job->notes,
            (TcNote){TC_WARNING, "missing-shape", family->place, .harmless = TRUE,
                     .identity = tc_run_format(run, "missing-shape %s %s", name, job->file.name), .cause = "",
                     .item = name},
            _("the family lacks %s, so LaTeX warns and prints bold or italic text without that style"),
            tc_run_list(run, lacking));
    if (mendable->len == 0)
        return;
    const TcRemedy remedy = {
        tc_run_format(run, _("Declare %s with ssub"), tc_run_list(run, mendable)), job->source, TRUE,
        .intents = tc_run_copy(run, rules->data, rules->len * sizeof(TcIntent)), .intent_count = rules->len};
    tc_run_note(run, job->notes,
                (TcNote){TC_WARNING, "missing-rule", family->place, .remedy = remedy,
                         .identity = tc_run_format(run, "missing-rule %s %s", name, job->file.name)},
                _("LaTeX asks for %s and loses the style, though the family has a font that would do"),
                tc_run_list(run, mendable));
}

static void check_family(const TcTrial *trial, const TcNfssShape *first)
{
    g_autoptr(GPtrArray) shapes = g_ptr_array_new();
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(TcFontUse));
    Family family = {trial, first->name, first->origin.site, shapes, uses};
    const GPtrArray *declared = trial->job->model->latex->families;
    for (guint index = 0; index < declared->len; index++) {
        const TcNfssFamily *each = declared->pdata[index];
        if (g_str_equal(each->encoding, first->name.encoding) && g_str_equal(each->name, first->name.family))
            family.place = each->origin.site;
    }
    tc_nfss_load_family(trial->nfss, &family.name);
    if (tc_tex_stopped(tc_nfss_reader(trial->nfss)))
        return;
    tc_nfss_list_shapes(trial->nfss, &family.name, shapes);
    check_fonts(&family);
    if (is_text_family(&family))
        check_usual_shapes(&family);
    g_autoptr(GHashTable) waived =
        g_str_equal(trial->encoding, "TS1") ? tc_check_subset(trial, &family.name, family.place, uses) : NULL;
    tc_check_commands(trial, uses, waived);
}

void tc_check_families(const TcRun *run, TcJob *job)
{
    const GPtrArray *shapes = job->model->latex->shapes;
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_auto(TcTrial) trial = {0};
    gboolean usable = FALSE;
    for (guint index = 0; index < shapes->len && !g_cancellable_is_cancelled(run->options.cancellable);
         index++) {
        const TcNfssShape *shape = shapes->pdata[index];
        if (shape->origin.site.source != job->source ||
            !g_hash_table_add(seen, g_strjoin("/", shape->name.encoding, shape->name.family, NULL)))
            continue;
        if (g_hash_table_size(seen) > TC_MAX_CHECKED_FAMILIES) {
            tc_run_note(run, job->notes, (TcNote){TC_WARNING, "limit", .span = shape->origin.site},
                        _("only the first %d families of a file are followed to their fonts"),
                        TC_MAX_CHECKED_FAMILIES);
            return;
        }
        /* A document that was made for this file serves all its families in one encoding. */
        if (trial.borrowed || g_strcmp0(trial.encoding, shape->name.encoding) != 0) {
            tc_trial_clear(&trial);
            usable = tc_trial_begin(&trial, run, job, shape->name.encoding, shape->name.family);
        }
        if (usable)
            check_family(&trial, shape);
    }
}
