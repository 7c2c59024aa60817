/* Asking LaTeX's tables, as the document left them, about fonts and commands. */
#include "explain/private.h"

#include "latex/document.h"

enum { SAMPLE_SIZE = 10 * TC_SP_PER_POINT };

gboolean tc_explain_is_unicode(const char *font)
{
    const gsize length = strcspn(font, "/");
    return (length == 2 && g_str_has_prefix(font, "TU")) || (length == 3 && g_str_has_prefix(font, "EU"));
}

TcFontRequest *tc_explain_request(const TcExplainer *self, const char *font, const char *size)
{
    if (!font || tc_explain_is_unicode(font))
        return NULL;
    g_autofree char *text = g_strconcat(font, "@", size ? size : self->size, NULL);
    return tc_font_request_parse(text, NULL, NULL);
}

TcFontChain *tc_explain_resolve(const TcExplainer *self, const char *font, const char *size)
{
    g_autoptr(TcFontRequest) request = tc_explain_request(self, font, size);
    return request ? tc_typesetter_resolve(self->report->typesetter, request) : NULL;
}

TcLine *tc_explain_set(const TcExplainer *self, const char *font, const char *text)
{
    g_autoptr(TcFontRequest) request = tc_explain_request(self, font, "10");
    return request ? tc_typesetter_set(self->report->typesetter, request, text) : NULL;
}

static const TcFont *usable_font(const TcExplainer *self, const char *name, TcSpan asker)
{
    const TcFont *font = tc_font_set_get(tc_shelf_fonts(self->report->shelf), name, asker);
    return font->tfm ? font : NULL;
}

const TcFont *tc_explain_font(const TcExplainer *self, const TcFontChain *chain)
{
    return chain && chain->tfm_path ? usable_font(self, chain->tfm, chain->selected->origin.site) : NULL;
}

const TcFont *tc_explain_tfm(const TcExplainer *self, const char *name)
{
    return usable_font(self, name, (TcSpan){self->log->source, 0, 0});
}

TcLine *tc_explain_set_slot(const TcExplainer *self, const TcFont *font, int slot)
{
    if (!font || !tc_tfm_has(font->tfm, slot))
        return NULL;
    return tc_line_from_slots(tc_shelf_fonts(self->report->shelf), font, SAMPLE_SIZE, &slot, 1);
}

void tc_explain_add_chain(TcExplanation *out, const TcFontChain *chain)
{
    for (guint index = 0; chain && index < chain->links->len; index++) {
        TcFontLink link = g_array_index(chain->links, TcFontLink, index);
        if (link.warning && !link.problem)
            link = tc_explain_fault(out, link);
        link.warning = link.advice = NULL;
        tc_trail_copy(out->trail, &link);
    }
}

void tc_explain_add_outlines(const TcExplainer *self, TcExplanation *out, const TcFont *font, int slot)
{
    g_autoptr(TcTrail) below = tc_trail_new();
    if (slot == TC_TFM_NONE)
        tc_shelf_trace_font(self->report->shelf, font, below);
    else
        tc_shelf_trace_char(self->report->shelf, font, slot, below);
    for (guint index = 0; index < tc_trail_length(below); index++) {
        TcFontLink link = *tc_trail_get(below, index);
        link.advice = NULL;
        tc_trail_copy(out->trail, &link);
    }
}

static void add_uses(TcExplainer *self, const TcLogFamily *family)
{
    g_autofree char *font = g_strconcat(family->name, "/m/n", NULL);
    g_autoptr(TcFontRequest) request = tc_explain_request(self, font, NULL);
    g_autoptr(GPtrArray) shapes = request ? tc_typesetter_shapes(self->report->typesetter, request) : NULL;
    for (guint index = 0; shapes && index < shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(shapes, index);
        for (guint range = 0; range < shape->range_count; range++) {
            const TcFontUse use = {shape, &shape->ranges[range], family->offset};
            g_array_append_val(self->uses, use);
        }
    }
}

const GArray *tc_explain_uses(TcExplainer *self)
{
    if (self->uses)
        return self->uses;
    self->uses = g_array_new(FALSE, FALSE, sizeof(TcFontUse));
    for (guint index = 0; index < self->families->len; index++)
        if (!g_cancellable_is_cancelled(self->options.cancellable))
            add_uses(self, g_ptr_array_index(self->families, index));
    return self->uses;
}

gboolean tc_font_use_substitutes(const TcFontUse *use)
{
    return g_str_has_suffix(use->range->function, "sub") || g_str_equal(use->range->function, "alias");
}

/* The size in sp at which the entry gives this font by adding digits to its name, or 0. */
static int generated_size(const TcNfssRange *range, const char *tfm)
{
    if (!strstr(range->function, "gen") || !g_str_has_prefix(tfm, range->argument))
        return 0;
    const char *digits = tfm + strlen(range->argument);
    if (!*digits || digits[strspn(digits, "0123456789.")])
        return 0;
    const double points =
        g_ascii_strtod(digits, NULL) / (g_str_has_suffix(range->function, "genb") ? 100 : 1);
    const int size = points < 2048 ? (int)(points * TC_SP_PER_POINT + 0.5) : 0;
    return (range->single ? size == range->low : size >= range->low && size < range->high) ? size : 0;
}

GPtrArray *tc_explain_find_uses(TcExplainer *self, const char *tfm, const TcLogEntry *entry)
{
    const GArray *uses = tc_explain_uses(self);
    const guint offset = g_array_index(entry->places, TcLogPlace, 0).span.start;
    GPtrArray *found = g_ptr_array_new();
    for (guint index = 0; index < uses->len; index++) {
        TcFontUse *use = &g_array_index(uses, TcFontUse, index);
        if (use->offset <= offset && !tc_font_use_substitutes(use) &&
            (g_str_equal(use->range->argument, tfm) || generated_size(use->range, tfm) > 0))
            g_ptr_array_add(found, use);
    }
    return found;
}

/* The document's own size if the entry serves it, and else one that it does serve. */
static char *size_for(const TcExplainer *self, const TcNfssRange *range, const char *tfm)
{
    const int own = (int)(g_ascii_strtod(self->size, NULL) * TC_SP_PER_POINT + 0.5);
    const int generated = generated_size(range, tfm);
    if (range->single)
        return g_strdup(range->sizes);
    if (generated > 0)
        return tc_nfss_format_size(generated);
    if (own >= range->low && own < range->high)
        return g_strdup(self->size);
    return tc_nfss_format_size(range->low > 0 ? range->low : MAX(range->high - TC_SP_PER_POINT, 1));
}

void tc_explain_add_use(const TcExplainer *self, TcExplanation *out, const TcFontUse *use, const char *tfm)
{
    g_autofree char *size = size_for(self, use->range, tfm);
    g_autoptr(TcFontChain) chain = tc_explain_resolve(self, use->shape->key, size);
    out->font = use->shape->key;
    tc_explain_add_chain(out, chain);
}

TcNfss *tc_explain_nfss(TcExplainer *self)
{
    if (!self->nfss)
        self->nfss = tc_nfss_new(self->log->source, &self->options, self->unheard);
    return self->nfss;
}

const char *tc_explain_default_font(TcExplainer *self, const char *encoding)
{
    const TcNfssEncoding *declared = tc_nfss_find_encoding(tc_explain_nfss(self), encoding);
    if (!declared)
        return NULL;
    const TcNfssName *name = &declared->defaults;
    return tc_explain_format(self, "%s/%s/%s/%s", encoding, name->family, name->series, name->shape);
}

static const GArray *commands_of(const TcExplainer *self, const char *font)
{
    g_autoptr(TcFontRequest) request = tc_explain_request(self, font, NULL);
    return request ? tc_typesetter_commands(self->report->typesetter, request) : NULL;
}

const TcCommandEntry *tc_explain_find_command(const TcExplainer *self, const char *font, const char *name)
{
    const GArray *commands = commands_of(self, font);
    for (guint index = 0; commands && index < commands->len; index++) {
        const TcCommandEntry *entry = &g_array_index(commands, TcCommandEntry, index);
        const char *rest = g_str_has_prefix(entry->usage, name) ? entry->usage + strlen(name) : NULL;
        if (rest && (!*rest || g_str_equal(rest, "{}")))
            return entry;
    }
    return NULL;
}

const TcCommandEntry *tc_explain_find_slot(const TcExplainer *self, const char *font, int slot)
{
    const GArray *commands = commands_of(self, font);
    const TcCommandEntry *found = NULL;
    for (guint index = 0; commands && index < commands->len; index++) {
        const TcCommandEntry *entry = &g_array_index(commands, TcCommandEntry, index);
        if (entry->reach == TC_REACH_OWN && entry->slot == slot &&
            (!found || (entry->character && !found->character)))
            found = entry;
    }
    return found;
}
