/* The links below a TFM file, for a whole font or for one character. */
#include "draw/private.h"

#include <glib/gi18n-lib.h>

typedef struct {
    TcShelf *shelf;
    TcTrail *trail;
    GHashTable *seen; /* the names of the virtual fonts whose local fonts are listed already */
    guint first_link;
    TcTrail *faults; /* the first of each kind that a character of the font runs into */
} Tracer;

#define ADD_LINK(tracer, file, ...) tc_shelf_link((tracer)->shelf, (tracer)->trail, file, __VA_ARGS__)

/* A virtual font can be drawn without its metrics. */
static gboolean is_unusable(const TcFont *font)
{
    return font->broken || (!font->tfm && !font->vf);
}

/* The set has reported why already, so the link comes with no file for a diagnostic. */
static void explain_broken(const Tracer *tracer, const TcFont *font, guint depth)
{
    const TcDiagnostic *fault = tc_font_set_fault(tracer->shelf->fonts, font);
    const gboolean missing = !fault || g_str_equal(fault->code, "missing-font");
    g_autofree char *name = g_strconcat(font->name, font->tfm ? ".vf" : ".tfm", NULL);
    const TcFontLink link = {
        font->tfm ? TC_LINK_VIRTUAL : TC_LINK_TFM,
        depth,
        name,
        .path = missing ? NULL : fault->span.source->path,
        .problem = fault ? fault->code : "missing-font",
        .severity = TC_ERROR,
        .advice = missing ? _("Install the font, or put its files beside the one that names it.")
                          : _("Install the font again, or compile it from its property list.")};
    if (!fault)
        ADD_LINK(tracer, NULL, link, _("%s could not be read."), name);
    else if (missing)
        ADD_LINK(tracer, NULL, link, "%s.", fault->message);
    else
        ADD_LINK(tracer, NULL, link, _("%s is damaged: %s."), name, fault->message);
}

/* Adds the link as it is, or with the worst of `problems` after its description. */
static void add_checked(const Tracer *tracer, TcFontLink link, const char *description,
                        const TcDiagnostics *problems)
{
    const TcDiagnostic *problem = tc_worst_problem(problems);
    if (!problem) {
        ADD_LINK(tracer, NULL, link, "%s.", description);
        return;
    }
    link.problem = problem->code;
    link.severity = problem->severity;
    link.advice = _("Build the virtual font again from the fonts that are installed now.");
    tc_diagnostics_add(tracer->shelf->diagnostics, problem->severity, problem->code, problem->span, "%s",
                       problem->message);
    ADD_LINK(tracer, NULL, link, _("%s, but %s."), description, problem->message);
}

static void add_local_metrics(const Tracer *tracer, const TcFont *font, guint depth, const TcVfFont *local,
                              const char *description)
{
    g_autofree char *name = g_strconcat(font->name, ".tfm", NULL);
    g_autoptr(TcDiagnostics) problems = tc_diagnostics_new();
    tc_font_check_local(local, font->tfm, problems);
    add_checked(tracer, (TcFontLink){TC_LINK_TFM, depth, name, .path = font->tfm->source->path}, description,
                problems);
}

static TcFontLink virtual_link(const TcFont *font, guint depth, TcSpan span)
{
    const TcSource *file = font->vf->source;
    return (TcFontLink){TC_LINK_VIRTUAL, depth, tc_file_name(file->name),
                        .span = tc_vf_text_span(font->vf, span), .path = file->path};
}

static void add_fault(const Tracer *tracer, TcTrail *trail, const TcExpansionStep *step)
{
    TcFontLink link = virtual_link(step->font, step->depth, step->span);
    link.problem = step->problem;
    link.severity = TC_ERROR;
    link.advice = g_str_equal(step->problem, "vf-cycle")
                      ? _("Make one of these packets use a real font. A raw font needs a name of its own.")
                      : _("Build the virtual font again from the fonts that are installed now.");
    tc_shelf_link(tracer->shelf, trail, NULL, link, _("It cannot be drawn in full: %s."), step->cause);
}

static void add_placeholder(const Tracer *tracer, const TcExpansionStep *step, TcFontLink link)
{
    const TcVf *vf = step->font->vf;
    g_autofree char *name = tc_vf_missing_glyph(vf, &vf->packets[step->slot]);
    link.problem = "placeholder";
    link.advice = _("Use another font for this character.");
    if (name)
        ADD_LINK(tracer, vf->source, link, _("Slot %d is only a black box, as the font has no glyph %s."),
                 step->slot, name);
    else
        ADD_LINK(tracer, vf->source, link, _("Slot %d is only a black box, as the font has no glyph for it."),
                 step->slot);
}

static void add_packet(const Tracer *tracer, const TcExpansionStep *step)
{
    const TcVf *vf = step->font->vf;
    const TcVfPacket *packet = &vf->packets[step->slot];
    const TcFontLink link = virtual_link(step->font, step->depth, packet->span);
    guint chars = 0;
    guint rules = 0;
    for (guint index = 0; index < packet->count; index++) {
        const TcVfCommand *command = tc_vf_command(vf, packet, index);
        chars += command->operation == TC_VF_CHAR;
        rules += command->operation == TC_VF_RULE && command->x > 0 && command->y > 0;
    }
    g_autofree char *of_chars = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%u character of another font", "%u characters of other fonts", chars),
        chars);
    g_autofree char *of_rules =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u rule", "%u rules", rules), rules);
    if (tc_vf_is_placeholder(vf, packet))
        add_placeholder(tracer, step, link);
    else if (chars && rules)
        ADD_LINK(tracer, NULL, link, _("Slot %d is made of %s and %s."), step->slot, of_chars, of_rules);
    else if (chars || rules)
        ADD_LINK(tracer, NULL, link, _("Slot %d is made of %s."), step->slot, chars ? of_chars : of_rules);
    else
        ADD_LINK(tracer, NULL, link, _("Slot %d draws nothing."), step->slot);
}

static void add_glyph_name(const Tracer *tracer, const TcRealFont *real, int slot, TcFontLink link)
{
    const char *name = tc_real_font_glyph_name(real, slot);
    const char *file = link.subject;
    link.subject = name ? name : TC_NOTDEF;
    link.span = real->enc->slots[slot].span;
    ADD_LINK(tracer, NULL, link, _("Slot %d of %s is named %s."), slot, file, link.subject);
}

static void add_shape(const Tracer *tracer, const TcFont *font, int slot, TcFontLink link)
{
    const TcRealFont *real = tc_shelf_real_font(tracer->shelf, font);
    const TcRealGlyph *glyph = tc_shelf_glyph(tracer->shelf, font, slot);
    TcSource *metrics = font->tfm->source;
    if (glyph->outline) {
        if (real->face && glyph->name)
            ADD_LINK(tracer, NULL, link, _("The glyph %s of %s."), glyph->name, tc_face_title(real->face));
        else
            tc_trail_copy(tracer->trail, &link);
        return;
    }
    link.problem = "missing-glyph";
    link.severity = TC_WARNING;
    link.advice = _("Use a font that has this glyph, or correct the name in the vector.");
    if (real->face ? tc_real_font_find(real, slot) != 0 : tc_pk_has(real->pk, slot)) {
        link.problem = real->face ? "bad-font" : "bad-pk";
        link.severity = TC_ERROR;
        link.advice = _("Install the font again.");
        ADD_LINK(tracer, metrics, link, _("The glyph of slot %d in %s is damaged or too large."), slot,
                 link.subject);
        return;
    }
    if (real->face && real->enc)
        link.span = real->enc->slots[slot].span;
    if (real->face && glyph->name)
        ADD_LINK(tracer, metrics, link, _("%s has no glyph named %s."), link.subject, glyph->name);
    else
        ADD_LINK(tracer, metrics, link, _("The metrics have slot %d, but it gets no glyph from %s."), slot,
                 link.subject);
}

static gboolean gives_shapes(const TcRealFont *real, const TcFontLink *link)
{
    return link->kind == TC_LINK_OUTLINE ? real->face != NULL : link->kind == TC_LINK_BITMAP && real->pk;
}

static void trace_real_char(const Tracer *tracer, const TcExpansionStep *step)
{
    const TcRealFont *real = tc_shelf_real_font(tracer->shelf, step->font);
    for (guint index = 0; index < tc_trail_length(real->links); index++) {
        TcFontLink link = *tc_trail_get(real->links, index);
        link.depth = step->depth;
        if (link.kind == TC_LINK_VECTOR && !link.problem)
            add_glyph_name(tracer, real, step->slot, link);
        else if (gives_shapes(real, &link))
            add_shape(tracer, step->font, step->slot, link);
        else
            tc_trail_copy(tracer->trail, &link);
    }
}

static char *describe_part(const TcExpansionStep *step)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Slot %d of %s"), step->slot, step->font->name);
    if (step->size != 1)
        g_string_append_printf(text, _(", at %.4g%% of the size"), 100 * step->size);
    if (step->x != 0)
        g_string_append_printf(text, step->x > 0 ? _(", %.3g em to the right") : _(", %.3g em to the left"),
                               ABS(step->x));
    if (step->y != 0)
        g_string_append_printf(text, step->y > 0 ? _(", raised by %.3g em") : _(", lowered by %.3g em"),
                               ABS(step->y));
    return g_string_free(text, FALSE);
}

static void trace_step(const TcExpansionStep *step, gpointer data)
{
    const Tracer *tracer = data;
    const TcFont *font = step->font;
    if (step->problem) {
        add_fault(tracer, tracer->trail, step);
        return;
    }
    if (step->local && font->tfm) {
        g_autofree char *description = describe_part(step);
        add_local_metrics(tracer, font, step->depth, step->local, description);
    }
    if (is_unusable(font))
        explain_broken(tracer, font, step->depth);
    else if (!font->vf)
        trace_real_char(tracer, step);
    else if (font->vf->packets[step->slot].exists)
        add_packet(tracer, step);
}

void tc_shelf_trace_char(TcShelf *shelf, const TcFont *font, int slot, TcTrail *trail)
{
    Tracer tracer = {.shelf = shelf, .trail = trail};
    if (tc_font_has_char(font, slot))
        tc_expansion_watch(shelf->fonts, font, slot, trace_step, &tracer);
    else if (is_unusable(font))
        explain_broken(&tracer, font, 0);
}

/* Names the glyphs that are asked for and not there. `used` is NULL for all slots. */
static void add_shapes(const Tracer *tracer, const TcFont *font, const gboolean *used, TcFontLink link)
{
    enum { MAX_NAMED = 8 };
    const TcRealFont *real = tc_shelf_real_font(tracer->shelf, font);
    g_autoptr(GString) names = g_string_new(NULL);
    guint count = 0;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const char *name = tc_real_font_glyph_name(real, slot);
        if (!tc_tfm_has(font->tfm, slot) || (used && !used[slot]) ||
            (!name && tc_char_is_void(font->tfm, slot)) ||
            (real->face ? tc_real_font_find(real, slot) != 0 : tc_pk_has(real->pk, slot)) ||
            ++count > MAX_NAMED)
            continue;
        g_string_append(names, names->len ? ", " : "");
        if (name)
            g_string_append(names, name);
        else
            g_string_append_printf(names, _("slot %d"), slot);
    }
    if (count == 0 || link.problem) {
        tc_trail_copy(tracer->trail, &link);
        return;
    }
    link.problem = "missing-glyph";
    link.severity = TC_WARNING;
    link.advice = _("Avoid these characters, or use a font that has them.");
    ADD_LINK(tracer, font->tfm->source, link,
             g_dngettext(GETTEXT_PACKAGE, "%s lacks %u glyph that the metrics have: %s%s",
                         "%s lacks %u glyphs that the metrics have: %s%s", count),
             link.subject, count, names->str, count > MAX_NAMED ? ", …" : ".");
}

static void trace_real_font(const Tracer *tracer, const TcFont *font, guint depth, const gboolean *used)
{
    const TcRealFont *real = tc_shelf_real_font(tracer->shelf, font);
    for (guint index = 0; index < tc_trail_length(real->links); index++) {
        TcFontLink link = *tc_trail_get(real->links, index);
        link.depth = depth;
        if (gives_shapes(real, &link))
            add_shapes(tracer, font, used, link);
        else
            tc_trail_copy(tracer->trail, &link);
    }
}

static void trace_font(const Tracer *tracer, const TcFont *font, guint depth, const gboolean *used);

static void trace_local_font(const Tracer *tracer, const TcVf *vf, guint index, guint depth)
{
    const TcVfFont *local = tc_vf_font(vf, index);
    const TcFont *font = tc_font_set_get(tracer->shelf->fonts, local->name, local->span);
    gboolean used[TC_SLOT_COUNT] = {FALSE};
    guint count = 0;
    for (guint at = 0; at < vf->commands->len; at++) {
        const TcVfCommand *command = &g_array_index(vf->commands, TcVfCommand, at);
        if (command->operation == TC_VF_CHAR && command->font == index && !used[command->slot]) {
            used[command->slot] = TRUE;
            count++;
        }
    }
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text,
                    g_dngettext(GETTEXT_PACKAGE, "Local font %d lends %u character",
                                "Local font %d lends %u characters", count),
                    local->number, count);
    if (local->scale != TC_FIX_ONE)
        g_string_append_printf(text, _(", at %.4g%% of the size"), 100 * tc_fix_to_double(local->scale));
    if (font->tfm)
        add_local_metrics(tracer, font, depth, local, text->str);
    /* pdfTeX loads the metrics of each local font, but looks further only for one that it draws. */
    if (count > 0 || !font->tfm)
        trace_font(tracer, font, depth, used);
}

static void add_virtual_font(const Tracer *tracer, const TcFont *font, guint depth)
{
    const TcVf *vf = font->vf;
    guint placeholders = 0;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        placeholders += tc_vf_is_placeholder(vf, &vf->packets[slot]);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text,
                    g_dngettext(GETTEXT_PACKAGE, "Its characters are made from %u local font",
                                "Its characters are made from %u local fonts", vf->fonts->len),
                    vf->fonts->len);
    if (placeholders > 0)
        g_string_append_printf(text,
                               g_dngettext(GETTEXT_PACKAGE, "; %u is only a placeholder",
                                           "; %u are only placeholders", placeholders),
                               placeholders);
    g_autoptr(TcDiagnostics) problems = tc_diagnostics_new();
    tc_font_check_packets(font, problems);
    add_checked(tracer, virtual_link(font, depth, (TcSpan){0}), text->str, problems);
}

static void trace_font(const Tracer *tracer, const TcFont *font, guint depth, const gboolean *used)
{
    if (is_unusable(font)) {
        explain_broken(tracer, font, depth);
    } else if (!font->vf) {
        trace_real_font(tracer, font, depth, used);
    } else if (g_hash_table_contains(tracer->seen, font->name)) {
        ADD_LINK(tracer, NULL, virtual_link(font, depth, (TcSpan){0}),
                 _("Its local fonts are listed above."));
    } else {
        g_hash_table_add(tracer->seen, g_strdup(font->name));
        add_virtual_font(tracer, font, depth);
        for (guint index = 0; index < font->vf->fonts->len; index++)
            if (depth < TC_MAX_VF_DEPTH &&
                tc_trail_length(tracer->trail) - tracer->first_link < TC_MAX_VF_FONTS)
                trace_local_font(tracer, font->vf, index, depth + 1);
    }
}

static void note_fault(const TcExpansionStep *step, gpointer data)
{
    const Tracer *tracer = data;
    for (guint index = 0; step->problem && index < tc_trail_length(tracer->faults); index++)
        if (g_str_equal(tc_trail_get(tracer->faults, index)->problem, step->problem))
            return;
    if (step->problem)
        add_fault(tracer, tracer->faults, step);
}

void tc_shelf_trace_font(TcShelf *shelf, const TcFont *font, TcTrail *trail)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(TcTrail) faults = tc_trail_new();
    Tracer tracer = {shelf, trail, seen, tc_trail_length(trail), faults};
    trace_font(&tracer, font, 0, NULL);
    /* Fonts may use each other; only a character that comes back to itself is a cycle. */
    for (int slot = 0; font->vf && slot < TC_SLOT_COUNT; slot++)
        if (tc_font_has_char(font, slot))
            tc_expansion_watch(shelf->fonts, font, slot, note_fault, &tracer);
    for (guint index = 0; index < tc_trail_length(faults); index++)
        tc_trail_copy(trail, tc_trail_get(faults, index));
}
