/* Messages about text commands and their encodings. */
#include "explain/private.h"

/* A font of a declared encoding that has the command, or NULL. */
static const char *find_lender(TcExplainer *self, const char *name, const TcCommandEntry **command)
{
    for (guint index = 0; index <= self->families->len; index++) {
        const char *family =
            index ? ((const TcLogFamily *)g_ptr_array_index(self->families, index - 1))->name : "T1";
        g_autofree char *encoding = g_strndup(family, strcspn(family, "/"));
        const char *font = tc_explain_default_font(self, encoding);
        *command = tc_explain_find_command(self, font, name);
        if (*command && (*command)->reach == TC_REACH_OWN)
            return font;
    }
    return NULL;
}

void tc_explain_unavailable(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    const TcCommandEntry *command = NULL;
    const char *font = find_lender(self, entry->name, &command);
    const TcFontLink link =
        tc_explain_fault(out, (TcFontLink){.kind = TC_LINK_COMMAND, .subject = entry->name});
    out->title = tc_explain_format(self, _("%s is not in the encoding %s, so it is left out"), entry->name,
                                   entry->used);
    tc_explain_link(self, out, link, _("%s does not declare it, and it has no default"), entry->used);
    if (!font) {
        out->advice = _(
            "A package declares it for another encoding. Switch to that one around it, or to its language.");
        return;
    }
    g_autoptr(TcFontRequest) request = tc_explain_request(self, font, NULL);
    const char *lender = request->parts[0];
    tc_typesetter_trace_command(self->report->typesetter, request, command, out->trail);
    tc_explain_sample(self, out, tc_explain_format(self, _("In %s"), lender),
                      tc_explain_set(self, font, command->sample));
    if (g_str_equal(entry->used, "OT1") && g_str_equal(lender, "T1")) {
        out->advice = _("T1 has it, and all the Latin letters of OT1 too. Set the document in T1.");
        out->snippet = "\\usepackage[T1]{fontenc}";
        return;
    }
    out->advice = tc_explain_format(
        self, _("%s has it. Switch to that encoding around it, or let LaTeX borrow it from there."), lender);
    out->snippet =
        tc_explain_format(self, "\\DeclareText%sDefault{%s}{%s}",
                          g_str_has_suffix(command->usage, "{}") ? "Accent" : "Symbol", entry->name, lender);
}

void tc_explain_text_in_math(TcExplainer *self, TcExplanation *out)
{
    const char *name = out->entry->name;
    out->title = tc_explain_format(self, _("%s is for text, but stands in a formula"), name);
    out->advice = _("It may print another character there, or none. Put it into \\mbox or \\text, "
                    "or use a math command. A typed letter such as é counts as its command.");
}

void tc_explain_unknown_encoding(TcExplainer *self, TcExplanation *out)
{
    const char *name = out->entry->name;
    g_autofree char *lower = g_ascii_strdown(name, -1);
    g_autofree char *upper = g_ascii_strup(name, -1);
    g_autofree char *file = g_strconcat(lower, "enc.def", NULL);
    g_autoptr(TcSource) source = tc_lookup_load(self->options.lookup, file, NULL, NULL);
    const gboolean by_file = strstr(out->entry->text, "enc.def") != NULL;
    const TcFontLink link = tc_explain_fault(out, (TcFontLink){.kind = TC_LINK_FILE,
                                                               .subject = by_file ? upper : name,
                                                               .path = source ? source->path : NULL});
    out->title = tc_explain_format(self, _("LaTeX does not know the encoding %s"), link.subject);
    if (!by_file && !g_str_equal(name, upper) && (source || tc_explain_default_font(self, upper))) {
        tc_explain_link(self, out, link, _("nothing declares it under this name"));
        out->advice = tc_explain_format(self, _("Case counts in the name of an encoding. Write %s."), upper);
    } else if (source) {
        tc_explain_link(self, out, link, _("%s is installed, but the document had not read it"), file);
        out->advice = _("Load the encoding in the preamble, before the one that the document is set in.");
        out->snippet = tc_explain_format(self, "\\usepackage[%s,\\encodingdefault]{fontenc}", link.subject);
    } else {
        tc_explain_link(self, out, link, _("the encoding is not declared, and there is no %s"), file);
        out->advice = tc_explain_format(
            self, _("Check how the name is spelled, or install the package that has %s."), file);
    }
}
