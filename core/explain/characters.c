/* Messages about one character: a font lacks it, or LaTeX does not know it. */
#include "explain/private.h"

enum { MAX_ENCODING_LINKS = 4 };

static gboolean is_visible(gunichar character)
{
    return g_unichar_isgraph(character) && !g_unichar_ismark(character) && !g_unichar_iszerowidth(character);
}

/* "é (U+00E9)". It also gives the explanation its text. */
static const char *name_character(const TcExplainer *self, TcExplanation *out, gunichar character)
{
    char text[8] = "";
    g_unichar_to_utf8(character, text);
    if (!is_visible(character))
        return tc_explain_format(self, "U+%04X", character);
    out->text = tc_explain_format(self, "%s", text);
    return tc_explain_format(self, "%s (U+%04X)", text, character);
}

/* NULL for a character that people mean to see. */
static const char *advise_on_unseen(gunichar character)
{
    if (g_unichar_ismark(character))
        return _(
            "It is a combining accent after its letter, as pasted text often has. Type the accented letter "
            "anew, or convert the file to Unicode's form NFC.");
    if (g_unichar_isspace(character))
        return _(
            "It is a special space, which usually comes with pasted text. Put a plain space, ~ or \\, in its place.");
    if (character == 0xFFFD)
        return _("It stands for bytes that are not UTF-8. Save the file as UTF-8.");
    return is_visible(character) ? NULL
                                 : _("It is invisible, and usually comes with pasted text. Delete it.");
}

static void explain_code_point(const TcExplainer *self, TcExplanation *out, const TcFont *font)
{
    const TcLogEntry *entry = out->entry;
    g_autofree char *file = g_strndup(entry->name, strcspn(entry->name + 1, ":;]") + 1);
    const char *name = file + (*file == '[');
    const char *character = name_character(self, out, entry->character);
    const char *unseen = advise_on_unseen(entry->character);
    out->title = tc_explain_format(self, _("%s has no %s, so it is left out"), name, character);
    tc_explain_link(self, out,
                    tc_explain_fault(out, (TcFontLink){.kind = TC_LINK_SLOT, .subject = character}),
                    font ? _("%s takes the code point as a slot, and %s is a font of at most 256 slots")
                         : _("%s finds no glyph for it in %s"),
                    self->log->engine ? self->log->engine : "TeX", name);
    if (unseen)
        out->advice = unseen;
    else if (font)
        out->advice =
            _("Set this text in an OpenType font, with fontspec and without fontenc; in a formula, use "
              "unicode-math or the symbol's command.");
    else
        out->advice = tc_explain_format(self,
                                        _("Set it in a font that has it, such as with \\newfontfamily. "
                                          "\"fc-list :charset=%x\" lists such fonts."),
                                        entry->character);
}

/* One TFM file may serve several encodings. That which has a use for the slot is the likely one. */
static const TcFontUse *choose_use(const TcExplainer *self, const GPtrArray *uses, int slot)
{
    for (guint index = 0; index < uses->len; index++) {
        const TcFontUse *use = g_ptr_array_index(uses, index);
        if (tc_explain_find_slot(self, use->shape->key, slot))
            return use;
    }
    return uses->len > 0 ? g_ptr_array_index(uses, 0) : NULL;
}

static void add_users(const TcExplainer *self, TcExplanation *out, const GPtrArray *uses,
                      const TcFontUse *chosen)
{
    const TcFontLink link = {.kind = TC_LINK_INPUT, .subject = chosen->shape->key};
    for (guint index = 0; index < uses->len; index++) {
        const TcFontUse *use = g_ptr_array_index(uses, index);
        if (!g_str_equal(use->shape->key, link.subject)) {
            tc_explain_link(self, out, link,
                            _("the log names only %s; this font is likely, but %s loads it too"),
                            out->entry->name, use->shape->key);
            return;
        }
    }
    tc_explain_link(self, out, link, _("the log names only %s, which this font loads"), out->entry->name);
}

static void add_slot(const TcExplainer *self, TcExplanation *out, const TcFont *font)
{
    const TcLogEntry *entry = out->entry;
    const TcFontLink link =
        tc_explain_fault(out, (TcFontLink){.kind = TC_LINK_SLOT,
                                           .subject = tc_explain_format(self, "%u", entry->character),
                                           .path = font ? font->tfm->source->path : NULL});
    guint count = 0;
    for (int slot = 0; font && slot < TC_SLOT_COUNT; slot++)
        count += tc_tfm_has(font->tfm, slot);
    if (!font)
        tc_explain_link(self, out, link, _("%s had nothing there, and cannot be found now"), entry->name);
    else if (tc_tfm_has(font->tfm, (int)entry->character))
        tc_explain_link(self, out, link, _("%s had nothing there, but has now"), entry->name);
    else if (font->tfm->coding_scheme)
        tc_explain_link(self, out, link, _("%s has nothing there; it fills %u slots, by the scheme \"%s\""),
                        entry->name, count, font->tfm->coding_scheme);
    else
        tc_explain_link(self, out, link, _("%s has nothing there; it fills %u slots"), entry->name, count);
}

static void explain_command(TcExplainer *self, TcExplanation *out, const TcFontUse *use,
                            const TcCommandEntry *command)
{
    const TcLogEntry *entry = out->entry;
    const char *usual = tc_explain_default_font(self, use->shape->name.encoding);
    g_autoptr(TcFontChain) chain = tc_explain_resolve(self, usual, "10");
    TcLine *line = tc_explain_set_slot(self, tc_explain_font(self, chain), command->slot);
    if (command->character)
        name_character(self, out, command->character);
    out->title =
        out->text ? tc_explain_format(self, _("%s lacks %s (%s), so it is left out"), entry->name, out->text,
                                      command->usage)
                  : tc_explain_format(self, _("%s lacks %s, so it is left out"), entry->name, command->usage);
    out->advice =
        line ? tc_explain_format(self,
                                 _("The font does not fill all of %s. Take a family that does, or "
                                   "borrow the character: {\\fontfamily{%s}\\selectfont%s}."),
                                 use->shape->name.encoding, chain->selected->name.family, command->usage)
             : tc_explain_format(self, _("The font does not fill all of %s. Take a family that does."),
                                 use->shape->name.encoding);
    tc_explain_sample(self, out, _("Left out"), line);
}

void tc_explain_missing_character(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    const int slot = (int)entry->character;
    const TcFont *font = tc_explain_tfm(self, entry->name);
    g_autoptr(GPtrArray) uses = tc_explain_find_uses(self, entry->name, entry);
    const TcFontUse *use = choose_use(self, uses, slot);
    const TcCommandEntry *command = use ? tc_explain_find_slot(self, use->shape->key, slot) : NULL;
    if (use) {
        add_users(self, out, uses, use);
        tc_explain_add_use(self, out, use, entry->name);
    }
    if (slot >= TC_SLOT_COUNT || (self->log->unicode && !command && (!font || slot > 0x7F))) {
        explain_code_point(self, out, font);
        return;
    }
    if (command)
        tc_explain_link(
            self, out,
            (TcFontLink){.kind = TC_LINK_COMMAND, .subject = command->usage, .span = command->site},
            _("%s has it in slot %d"), use->shape->name.encoding, slot);
    add_slot(self, out, font);
    if (command) {
        explain_command(self, out, use, command);
        return;
    }
    out->title = g_ascii_isgraph((char)slot)
                     ? tc_explain_format(self, _("%s has nothing in slot %d, where ASCII has %c"),
                                         entry->name, slot, slot)
                     : tc_explain_format(self, _("%s has nothing in slot %d"), entry->name, slot);
    out->advice =
        g_ascii_isgraph((char)slot)
            ? _("Plain text was set in a font that is not made for it. Look for a change of font whose "
                "group does not end in time. With \\tracinglostchars=3, the log gives the line.")
            : _("No text command leads to this slot, so it comes from \\char, \\symbol, a formula, a "
                "virtual font or a raw byte of the input. With \\tracinglostchars=3, the log gives the line.");
}

void tc_explain_null_font(TcExplainer *self, TcExplanation *out)
{
    const TcLogEntry *entry = out->entry;
    const TcFontLink link = tc_explain_fault(out, (TcFontLink){.kind = TC_LINK_TFM, .subject = "\\nullfont"});
    out->text = tc_explain_format(self, "%s", entry->used);
    out->title = tc_explain_format(self, _("No font was in force, so \"%s\" is left out"), entry->used);
    if (entry->name) {
        tc_explain_link(
            self, out, link,
            _("it has no characters, and stands in for a font that cannot be loaded, as %s could not"),
            entry->name);
        out->advice = tc_explain_format(self, _("Mend the error about %s first."), entry->name);
    } else {
        tc_explain_link(self, out, link,
                        _("it has no characters; TeX begins with it, and pictures switch to it"));
        out->advice =
            _("Look for stray text in the preamble, or between the commands of a picture, such as a "
              "second semicolon in TikZ. With \\tracinglostchars=3, the log gives the line.");
    }
}

static const GPtrArray *character_files(TcExplainer *self)
{
    if (self->character_files)
        return self->character_files;
    self->character_files = g_ptr_array_new();
    g_auto(GStrv) paths = tc_installation_list(tc_lookup_installation(self->options.lookup), "tex/latex",
                                               "enc.dfu", self->options.cancellable);
    /* LaTeX's full text encodings begin with T, and make the better advice. */
    for (int round = 0; round < 2; round++) {
        for (char **path = paths; *path; path++) {
            const char *name = strrchr(*path, '/') + 1;
            g_autofree char *file = g_strdup_printf("%.*sdef", (int)(strlen(name) - strlen("dfu")), name);
            g_autofree char *encoding =
                (*name == 't') == (round == 0) ? tc_lookup_find(self->options.lookup, file, NULL) : NULL;
            TcSource *source = encoding ? tc_explain_load(self, *path) : NULL;
            if (source)
                g_ptr_array_add(self->character_files, source);
        }
    }
    return self->character_files;
}

/* The definition that the file gives the character. */
static TcSpan find_definition(TcSource *source, gunichar character)
{
    g_autofree char *head = g_strdup_printf("\n\\DeclareUnicodeCharacter{%04X}{", character);
    const char *found = g_strstr_len(source->data, source->size, head);
    if (!found)
        return (TcSpan){0};
    const guint start = (guint)(found - source->data + (gssize)strlen(head));
    guint end = tc_source_line_end(source, start);
    while (end > start && source->data[end] != '}')
        end--;
    return (TcSpan){source, start, end};
}

static void offer_encoding(TcExplainer *self, TcExplanation *out, const char *encoding,
                           const char *definition)
{
    const gboolean is_symbol = *definition == '\\' && !strpbrk(definition + 1, "\\{ @");
    g_autofree char *font = g_strconcat(encoding, "/cmr/m/n", NULL);
    g_autofree char *lines = g_strdup_printf(
        "\\usepackage[%s,\\encodingdefault]{fontenc}\n\\DeclareUnicodeCharacter{%04X}{{\\fontencoding{%s}\\selectfont%s}}",
        encoding, out->entry->character, encoding, definition);
    out->advice =
        tc_explain_format(self,
                          _("The encoding %s has it. For whole words, load that and the language, with "
                            "fontenc and babel. A single character can be borrowed from it."),
                          encoding);
    out->snippet = is_symbol ? tc_arena_intern(self->report->arena, lines) : NULL;
    tc_explain_sample(self, out, tc_explain_format(self, _("In %s"), encoding),
                      tc_explain_set(self, font, out->text ? out->text : ""));
}

void tc_explain_unknown_character(TcExplainer *self, TcExplanation *out)
{
    const gunichar character = out->entry->character;
    const char *name = name_character(self, out, character);
    const GPtrArray *files = character_files(self);
    out->title = tc_explain_format(self, _("LaTeX does not know the character %s"), name);
    out->advice = advise_on_unseen(character);
    tc_explain_link(self, out, tc_explain_fault(out, (TcFontLink){.kind = TC_LINK_INPUT, .subject = name}),
                    _("no encoding that the document loads declares it"));
    for (guint index = 0; index < files->len && tc_trail_length(out->trail) <= MAX_ENCODING_LINKS; index++) {
        const TcSpan span = find_definition(g_ptr_array_index(files, index), character);
        if (!span.source)
            continue;
        const char *file = strrchr(span.source->path, '/') + 1;
        g_autofree char *encoding = g_ascii_strup(file, (gssize)(strlen(file) - strlen("enc.dfu")));
        g_autofree char *definition = tc_span_text(span);
        tc_explain_link(self, out, (TcFontLink){.kind = TC_LINK_COMMAND, .subject = definition, .span = span},
                        _("%s would give it this meaning"), encoding);
        if (!out->advice)
            offer_encoding(self, out, encoding, definition);
    }
    if (!out->advice)
        out->advice =
            tc_explain_format(self,
                              _("No installed encoding has it. Type its command, or give it one with "
                                "\\DeclareUnicodeCharacter{%04X}{…}, with \\ensuremath around a math "
                                "symbol. LuaLaTeX and XeLaTeX take it straight from an OpenType font."),
                              character);
}

void tc_explain_invalid_input(TcExplainer *self, TcExplanation *out)
{
    const char *encoding = out->entry->name;
    out->title =
        tc_explain_format(self, _("The input has bytes that are not %s"), encoding ? encoding : "UTF-8");
    out->advice =
        encoding ? _("The file is saved in another encoding than the option of inputenc says. Save it "
                     "as UTF-8, and drop inputenc.")
                 : _("The file is saved in an older encoding. Save it as UTF-8, or for pdfLaTeX name that "
                     "encoding, as in \\usepackage[latin1]{inputenc}.");
}
