/* A TS1 symbol that LaTeX takes from another family, because of the subset that it has on record. */
#include "explain/private.h"

#include "latex/document.h"

static void add_subset(TcExplainer *self, TcExplanation *out, const char *family)
{
    TcNfss *nfss = tc_explain_nfss(self);
    TcTex *tex = tc_nfss_reader(nfss);
    g_autofree char *own = g_strconcat("TS1:", family, NULL);
    const gboolean declared = *tc_nfss_expand(nfss, own) != '\0';
    const char *name = declared ? own : "TS1:?";
    const TcMeaning meaning = tc_tex_meaning(tex, tc_tex_symbol(tex, name));
    TcFontLink link = {.kind = TC_LINK_FILE, .subject = tc_explain_format(self, "TS1/%s", family)};
    if (meaning.kind != TC_MACRO || meaning.macro->body.length == 0)
        return;
    link.span = tc_tex_span(tex, &meaning.macro->body.items[0]);
    tc_explain_link(
        self, out, tc_explain_fault(out, link),
        declared
            ? _("the family is declared to have subset %s of TS1, which leaves this out")
            : _("no subset of TS1 is declared for the family, so LaTeX assumes %s, which leaves this out"),
        tc_nfss_expand(nfss, name));
}

void tc_explain_missing_symbol(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    const char *name = entry->name ? entry->name : "\\textzerooldstyle";
    const char *own = tc_explain_format(self, "TS1/%s/m/n", entry->used);
    const char *usual = tc_explain_default_font(self, "TS1");
    const TcCommandEntry *command = tc_explain_find_command(self, usual, name);
    const int slot = command ? command->slot : TC_TFM_NONE;
    g_autoptr(TcFontChain) chain = tc_explain_resolve(self, own, "10");
    g_autoptr(TcFontChain) lender = tc_explain_resolve(self, usual, "10");
    const TcFont *font = chain && chain->selected && g_str_equal(chain->selected->name.family, entry->used)
                             ? tc_explain_font(self, chain)
                             : NULL;
    const TcCharForm form =
        font && slot >= 0 ? tc_shelf_describe(self->report->shelf, font, slot).form : TC_CHAR_ABSENT;
    const gboolean has_it = form == TC_CHAR_REAL || form == TC_CHAR_FAKED;

    out->font = own;
    out->title =
        entry->name
            ? tc_explain_format(self, _("%s does not come from the family %s"), name, entry->used)
            : tc_explain_format(self, _("Old-style digits do not come from the family %s"), entry->used);
    if (slot >= 0)
        tc_explain_link(self, out,
                        (TcFontLink){.kind = TC_LINK_COMMAND, .subject = name, .span = command->site},
                        _("%s has it in slot %d"), "TS1", slot);
    add_subset(self, out, entry->used);
    if (font && slot >= 0)
        tc_explain_link(self, out,
                        (TcFontLink){.kind = TC_LINK_SLOT,
                                     .subject = tc_explain_format(self, "%d", slot),
                                     .path = font->tfm->source->path},
                        has_it                        ? _("%s has the symbol all the same")
                        : form == TC_CHAR_PLACEHOLDER ? _("%s has only a black box there")
                                                      : _("%s has no glyph there"),
                        font->name);
    out->advice =
        has_it
            ? tc_explain_format(self,
                                _("The font has it: \\UseTextSymbol{TS1}{%s} prints it. A lower number "
                                  "in \\DeclareEncodingSubset{TS1}{%s} does so for all such symbols."),
                                name, entry->used)
            : _("The family lacks it, so LaTeX takes a stand-in. Nothing needs doing if that looks "
                "right; \\rmsubstdefault, \\sfsubstdefault and \\ttsubstdefault name the families that lend.");
    if (slot < 0)
        return;
    tc_explain_sample(self, out, _("In the default family"),
                      tc_explain_set_slot(self, tc_explain_font(self, lender), slot));
    tc_explain_sample(self, out, tc_explain_format(self, _("In %s"), entry->used),
                      tc_explain_set_slot(self, font, slot));
}
