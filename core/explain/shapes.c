/* Messages from the way between a request and a TFM file. The files may have changed since TeX read them, and
 * a package may do what is not followed, so a chain is shown only where it agrees with the log. */
#include "explain/private.h"

enum { MAX_LISTED = 12 };

/* Translators: a few letters that show what a font looks like. */
#define SAMPLE_TEXT _("Hamburg")

static const TcFontLink *find_link(const TcFontChain *chain, TcLinkKind kind, const char *subject)
{
    for (guint index = 0; chain && index < chain->links->len; index++) {
        const TcFontLink *link = &g_array_index(chain->links, TcFontLink, index);
        if (link->kind == kind && (!subject || g_str_equal(link->subject, subject)))
            return link;
    }
    return NULL;
}

static gboolean has_problem(const TcFontChain *chain, const char *problem)
{
    for (guint index = 0; chain && index < chain->links->len; index++)
        if (g_strcmp0(g_array_index(chain->links, TcFontLink, index).problem, problem) == 0)
            return TRUE;
    return FALSE;
}

/* Stands for a chain that does not agree with the log. `chain` may be NULL. */
static void add_hearsay(const TcExplainer *self, TcExplanation *out, const TcFontChain *chain,
                        TcLinkKind kind, const char *font)
{
    const TcFontLink link = tc_explain_fault(out, (TcFontLink){.kind = kind, .subject = font});
    if (chain)
        tc_explain_link(self, out, link,
                        _("the files as they are now do not lead to this message: they have changed since, "
                          "or a package does what Typecase does not follow"));
}

static void add_chain_if(const TcExplainer *self, TcExplanation *out, const TcFontChain *chain,
                         gboolean agrees)
{
    if (agrees)
        tc_explain_add_chain(out, chain);
    else
        add_hearsay(self, out, chain, TC_LINK_SIZE, out->font);
}

static void add_sample(const TcExplainer *self, TcExplanation *out, const char *font, const char *size)
{
    g_autoptr(TcFontChain) chain = tc_explain_resolve(self, font, size);
    const TcFont *file = tc_explain_font(self, chain);
    int slots[TC_MAX_NAME_LENGTH];
    guint length = 0;
    for (const char *letter = SAMPLE_TEXT; file && *letter && length < G_N_ELEMENTS(slots); letter++)
        if (g_ascii_isalpha(*letter) && tc_tfm_has(file->tfm, *letter))
            slots[length++] = (guchar)*letter;
    if (length > 0)
        tc_explain_sample(self, out, tc_explain_format(self, _("Printed in %s"), file->name),
                          tc_line_from_slots(tc_shelf_fonts(self->report->shelf), file, 10 * TC_SP_PER_POINT,
                                             slots, length));
}

static void append_item(GString *list, guint number, const char *item)
{
    if (number <= MAX_LISTED)
        g_string_append_printf(list, "%s%s", number > 0 ? ", " : "", number < MAX_LISTED ? item : "…");
}

/* Each .fd file is named after its encoding and its family, and an encoding has a file of its own. */
static char *encodings_of_family(TcExplainer *self, const char *family)
{
    TcLookup *lookup = self->options.lookup;
    if (!self->family_files)
        self->family_files =
            tc_installation_list(tc_lookup_installation(lookup), "tex", ".fd", self->options.cancellable);
    g_autofree char *lower = g_ascii_strdown(family, -1);
    g_autofree char *suffix = g_strconcat(lower, ".fd", NULL);
    GString *list = g_string_new(NULL);
    guint count = 0;
    for (char **path = self->family_files; *path; path++) {
        g_autofree char *name = g_ascii_strdown(strrchr(*path, '/') + 1, -1);
        if (!g_str_has_suffix(name, suffix))
            continue;
        name[strlen(name) - strlen(suffix)] = '\0';
        g_autofree char *file = g_strconcat(name, "enc.def", NULL);
        g_autofree char *found = tc_lookup_find(lookup, file, NULL);
        g_autofree char *encoding = g_ascii_strup(name, -1);
        if (found || tc_explain_default_font(self, encoding))
            append_item(list, count++, encoding);
    }
    return g_string_free(list, count == 0);
}

static void advise_on_family(TcExplainer *self, TcExplanation *out, char *const *parts)
{
    g_autofree char *encodings = encodings_of_family(self, parts[1]);
    if (encodings && tc_explain_is_unicode(parts[0]))
        out->advice = tc_explain_format(self,
                                        _("%s is a family for pdfLaTeX, in %s. Choose an OpenType font with "
                                          "fontspec instead, or load fontenc with one of these encodings."),
                                        parts[1], encodings);
    else if (out->entry->name)
        out->advice =
            tc_explain_format(self,
                              _("The family has no %s symbols, so this one is borrowed. Nothing needs "
                                "doing if it looks right."),
                              parts[0]);
    else if (encodings)
        out->advice = tc_explain_format(self,
                                        _("The family %s is installed for %s. Use it in such an encoding, or "
                                          "choose another family for text in %s."),
                                        parts[1], encodings, parts[0]);
    else
        out->advice = tc_explain_format(
            self, _("No family %s is installed. Check how its name is spelled, or install its package."),
            parts[1]);
}

/* The family's own file must be read first, or the declaration would keep LaTeX from reading it. */
static void offer_rule(const TcExplainer *self, TcExplanation *out, char *const *parts, const char *sizes)
{
    const char *load = tc_explain_format(self, "\\LoadFontDefinitionFile{%s}{%s}", parts[0], parts[1]);
    const char *rule = tc_explain_format(self, "\\DeclareFontShape{%s}{%s}{%s}{%s}{%s}{}", parts[0], parts[1],
                                         parts[2], parts[3], sizes);
    g_autofree char *lines = g_strjoin("\n", load, rule, NULL);
    out->snippet = tc_arena_intern(self->report->arena, lines);
}

static void advise_on_shape(TcExplainer *self, TcExplanation *out, char *const *parts,
                            const TcFontChain *chain)
{
    g_autoptr(TcFontRequest) request = tc_explain_request(self, out->font, NULL);
    g_autoptr(GPtrArray) shapes = request ? tc_typesetter_shapes(self->report->typesetter, request) : NULL;
    g_autoptr(GString) list = g_string_new(NULL);
    gboolean has_used = FALSE;
    for (guint index = 0; shapes && index < shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(shapes, index);
        append_item(list, index, tc_explain_format(self, "%s/%s", shape->name.series, shape->name.shape));
        has_used |= g_str_equal(shape->key, out->entry->used);
    }
    if (chain && chain->missing_shape) {
        out->advice =
            tc_explain_format(self, _("The family has the like under another name, %s. Lead LaTeX to it."),
                              strchr(chain->missing_sizes, '*') + 1);
        offer_rule(self, out, parts, chain->missing_sizes);
    } else if (has_used) {
        out->advice =
            tc_explain_format(self,
                              _("The family has %s. Ask for one of these, or take a family that has "
                                "%s/%s. If the stand-in will do, declare it to end the warning."),
                              list->str, parts[2], parts[3]);
        offer_rule(self, out, parts,
                   tc_explain_format(self, "<->ssub*%s", strchr(out->entry->used, '/') + 1));
    } else if (list->len > 0) {
        out->advice = tc_explain_format(self, _("The family has %s. Ask for one of these."), list->str);
    } else if (tc_explain_is_unicode(parts[0])) {
        out->advice =
            _("Take a font that has this style, or name a file for it with one of fontspec's options, "
              "such as BoldFont, ItalicFont or SmallCapsFont.");
    } else {
        out->advice = _("Ask for a series and shape that the family has, or take another family.");
    }
}

void tc_explain_undefined_shape(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    g_auto(GStrv) parts = g_strsplit(entry->font, "/", 4);
    out->title = entry->name ? tc_explain_format(self, _("%s is not declared, so \\%s comes from %s"),
                                                 entry->font, entry->name, entry->used)
                             : tc_explain_format(self, _("%s is not declared, so %s stands in"), entry->font,
                                                 entry->used);
    out->advice = _("Ask for a font that is declared.");
    if (g_strv_length(parts) < 4)
        return;
    const TcLogFamily *family = tc_log_family(self->log, parts[0], parts[1]);
    g_autoptr(TcFontChain) chain = tc_explain_resolve(self, entry->font, NULL);
    const gboolean no_file = family && family->no_file;
    const gboolean falls =
        find_link(chain, TC_LINK_DEFAULT, entry->font) && has_problem(chain, "missing-fd") == no_file;
    if (entry->name)
        tc_explain_link(
            self, out,
            (TcFontLink){.kind = TC_LINK_COMMAND, .subject = tc_explain_format(self, "\\%s", entry->name)},
            _("it is borrowed from %s, in the family that is in use"), parts[0]);
    if (falls && find_link(chain, TC_LINK_SIZE, entry->used)) {
        tc_explain_add_chain(out, chain);
    } else {
        /* A shape that fell back earlier counts as declared, and a change of series has rules of its own. */
        g_autoptr(TcFontChain) rest = tc_explain_resolve(self, entry->used, NULL);
        if (no_file)
            tc_explain_link(
                self, out,
                (TcFontLink){.kind = TC_LINK_FILE, .subject = family->name, .problem = "missing-fd"},
                _("LaTeX found no .fd file for the family"));
        tc_explain_link(self, out,
                        tc_explain_fault(out, (TcFontLink){.kind = TC_LINK_DEFAULT, .subject = entry->font}),
                        _("not declared at that point, so LaTeX took %s"), entry->used);
        tc_explain_add_chain(out, rest);
    }

    if (chain && !find_link(chain, TC_LINK_DEFAULT, entry->font))
        out->advice = _("The files declare this shape now, so run LaTeX again. If the warning stays, the "
                        "declaration comes after the first use, or its file is not where LaTeX looks.");
    else if (no_file)
        advise_on_family(self, out, parts);
    else
        advise_on_shape(self, out, parts, falls ? chain : NULL);
    if (entry->name)
        tc_explain_sample(self, out, _("Printed"),
                          tc_explain_set(self, entry->used, tc_explain_format(self, "\\%s", entry->name)));
    else
        add_sample(self, out, entry->used, NULL);
}

void tc_explain_nearest_size(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    g_autoptr(TcFontChain) chain = tc_explain_resolve(self, entry->font, entry->size);
    const gboolean agrees = find_link(chain, TC_LINK_NEAREST, NULL) != NULL;
    g_autoptr(GString) sizes = g_string_new(NULL);
    guint count = 0;
    for (guint index = 0; agrees && chain->selected && index < chain->selected->range_count; index++)
        append_item(sizes, count++, chain->selected->ranges[index].sizes);
    out->title = tc_explain_format(self, _("%s has no size %spt, so %spt stands in"), entry->font,
                                   entry->size, entry->used);
    out->advice =
        count > 0 ? tc_explain_format(self, _("Ask for one of its sizes (%s), or take a scalable family."),
                                      sizes->str)
                  : _("Ask for a size that the font has, or take a scalable family.");
    if (strstr(entry->font, "/cm"))
        out->advice = tc_explain_format(
            self,
            _("%s For Computer Modern, \\RequirePackage{fix-cm} before \\documentclass allows every size."),
            out->advice);
    add_chain_if(self, out, chain, agrees);
    add_sample(self, out, entry->font, entry->size);
}

static const char *advise_on_intent(const TcLogEntry *entry, const char *silent)
{
    return entry->level == TC_LOG_NOTE ? _("The family is set up to do this, so nothing needs doing.")
                                       : silent;
}

void tc_explain_substitution(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    g_autoptr(TcFontChain) chain = tc_explain_resolve(self, entry->font, entry->size);
    out->title = tc_explain_format(self, _("%s leads to %s"), entry->font, entry->used);
    out->advice = advise_on_intent(
        entry,
        _("The family has no font of its own for this. If the substitute will do, ssub in place of sub in "
          "the size list ends the warning."));
    add_chain_if(self, out, chain, find_link(chain, TC_LINK_SIZE, entry->used) != NULL);
    add_sample(self, out, entry->used, entry->size);
}

void tc_explain_fixed_font(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    g_autoptr(GPtrArray) uses = tc_explain_find_uses(self, entry->name, entry);
    for (guint index = 0; !out->font && index < uses->len; index++) {
        const TcFontUse *use = g_ptr_array_index(uses, index);
        out->font = g_str_has_suffix(use->range->function, "fixed") ? use->shape->key : NULL;
    }
    g_autoptr(TcFontChain) chain = tc_explain_resolve(self, out->font, entry->size);
    out->title = entry->font
                     ? tc_explain_format(self, _("%s stands in for %s"), entry->name, entry->font)
                     : tc_explain_format(self, _("%s keeps one size, whatever is asked for"), entry->name);
    out->advice =
        advise_on_intent(entry, _("If that is meant, an s before the size function ends the warning: "
                                  "sfixed for fixed, and ssubf for subf."));
    add_chain_if(self, out, chain, chain && g_strcmp0(chain->tfm, entry->name) == 0);
}

void tc_explain_scaled(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    g_autoptr(TcFontRequest) request = tc_explain_request(self, entry->font, NULL);
    g_autoptr(TcFontChain) chain = tc_explain_resolve(self, entry->font, NULL);
    out->title = tc_explain_format(self, _("%s is scaled, the first time to %.4gpt"), entry->font,
                                   g_ascii_strtod(entry->used, NULL));
    out->advice = advise_on_intent(
        entry, _("If that is meant, s* before the factor in the size list ends the warning."));
    if (chain && chain->size == request->size)
        tc_explain_link(self, out, (TcFontLink){.kind = TC_LINK_INPUT, .subject = entry->font},
                        _("a package sets the factor, which the sizes below leave out"));
    tc_explain_add_chain(out, chain);
    add_sample(self, out, entry->font, NULL);
}

void tc_explain_missing_size(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    g_autoptr(TcFontChain) chain = tc_explain_resolve(self, entry->font, entry->size);
    out->title =
        tc_explain_format(self, _("The size list of %s has no font for %spt"), entry->font, entry->size);
    out->advice =
        _("Widen a range of the size list, or ask for a size in it. A range holds its lower end, but "
          "not its upper end; <-> holds every size.");
    add_chain_if(self, out, chain, has_problem(chain, "missing-size"));
}

void tc_explain_missing_substitute(TcExplainer *self, TcExplanation *out)
{
    const char *target = out->entry->used;
    const GArray *uses = tc_explain_uses(self);
    for (guint index = 0; !out->font && index < uses->len; index++) {
        const TcFontUse *use = &g_array_index(uses, TcFontUse, index);
        g_autofree char *key = g_strjoin("/", use->shape->name.encoding, use->range->argument, NULL);
        if (tc_font_use_substitutes(use) && g_str_equal(key, target))
            tc_explain_add_use(self, out, use, "");
    }
    out->title =
        out->font ? tc_explain_format(self, _("%s leads to %s, which is not declared"), out->font, target)
                  : tc_explain_format(self, _("A substitution leads to %s, which is not declared"), target);
    out->advice = _("No default stands in for the target of a substitution. Correct it in the size list, or "
                    "install the family that it names.");
}

static void add_metrics(const TcExplainer *self, TcExplanation *out, const char *file)
{
    const TcLogEntry *entry = out->entry;
    const TcFont *font =
        tc_font_set_get(tc_shelf_fonts(self->report->shelf), entry->name, (TcSpan){self->log->source, 0, 0});
    if (!font->tfm)
        tc_explain_add_outlines(self, out, font, TC_TFM_NONE);
    else
        tc_explain_link(self, out,
                        (TcFontLink){.kind = TC_LINK_TFM, .subject = file, .path = font->tfm->source->path},
                        _("the file can be read now"));
}

void tc_explain_unloadable(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    if (self->log->unicode &&
        (strpbrk(entry->name, "[:\" ") || (entry->font && tc_explain_is_unicode(entry->font)))) {
        tc_explain_system_font(self, out);
        return;
    }
    const char *file = tc_explain_format(self, "%s.tfm", entry->name);
    g_autoptr(TcFontChain) chain = tc_explain_resolve(self, entry->font, entry->size);
    const gboolean agrees = chain && g_strcmp0(chain->tfm, entry->name) == 0;
    const TcFont *font = agrees ? tc_explain_font(self, chain) : tc_explain_tfm(self, entry->name);
    if (entry->font)
        add_chain_if(self, out, chain, agrees);
    else
        tc_explain_link(self, out, (TcFontLink){.kind = TC_LINK_INPUT, .subject = entry->name},
                        _("\\font or a virtual font asks for it by this name"));
    if (!agrees || (!font && entry->kind == TC_LOG_BAD_TFM))
        add_metrics(self, out, file);

    out->title = tc_explain_format(
        self, entry->kind == TC_LOG_BAD_TFM ? _("%s is damaged") : _("%s cannot be found"), file);
    if (font)
        out->advice =
            tc_explain_format(self,
                              _("%s can be read now, so run LaTeX again. If the error stays, TeX does "
                                "not look there: move the file, set TFMFONTS, or run mktexlsr."),
                              font->tfm->source->path);
    else if (entry->kind == TC_LOG_BAD_TFM)
        out->advice = _("Install the font again, or compile it from its property list.");
    else
        out->advice = _("Check how the name is spelled, and install the package that has the file. After "
                        "copying files into a TeX tree, run mktexlsr.");
}
