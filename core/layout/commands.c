/* The text and math commands, as a font of one encoding sees them. */
#include "layout/setter.h"

typedef struct {
    TcNfss *nfss;
    const char *encoding;
    TcArena *arena;
    GArray *entries;
    GHashTable *characters; /* a command, as simplify gives it, to its UTF-8 character */
} Listing;

static G_GNUC_PRINTF(2, 3) const char *format_in(TcArena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return tc_arena_intern(arena, text);
}

/* The same for all spellings of one command with its argument. */
static char *simplify(const char *usage)
{
    GString *text = g_string_new(usage);
    g_string_replace(text, "\\@tabacckludge", "\\", 0);
    /* The separator keeps \k{a} apart from \ka. */
    g_string_replace(text, "{", " ", 0);
    g_string_replace(text, "}", "", 0);
    g_string_replace(text, " \\", "\\", 0);
    if (text->len > 2 && !g_ascii_isalpha(text->str[1]) && text->str[2] == ' ')
        g_string_erase(text, 2, 1);
    return g_strchomp(g_string_free(text, FALSE));
}

static gboolean builds_boxes(const char *definition)
{
    static const char *const signs[] = {"box",  "align",   "o@lign",  "lap",
                                        "rule", "\\raise", "\\lower", "hb@xt@"};
    for (gsize index = 0; index < G_N_ELEMENTS(signs); index++)
        if (strstr(definition, signs[index]))
            return TRUE;
    return FALSE;
}

static const char *summarize(const Listing *listing, const TcTextCommand *command)
{
    const char *definition = tc_nfss_spell_command(listing->nfss, command);
    if (command->lender)
        return format_in(listing->arena, _("borrowed from %s"), command->lender);
    if (command->type == TC_TEXT_ACCENT)
        return format_in(listing->arena, _("accent in slot %d"), command->slot);
    if (command->slot >= 0)
        return format_in(listing->arena, _("slot %d"), command->slot);
    if (strstr(definition, "\\tc@check@") || strstr(definition, "\\CheckEncodingSubset"))
        return _("borrowed from TS1, as far as the family's subset allows");
    return builds_boxes(definition) ? _("builds boxes")
                                    : format_in(listing->arena, _("stands for %s"), definition);
}

static const char *usage_of(TcNfss *nfss, TcArena *arena, const TcTextCommand *command)
{
    if (command->argument)
        return format_in(arena, "%s{%s}", command->name,
                         g_str_equal(command->argument, "\\@empty") ? "" : command->argument);
    return format_in(arena, tc_nfss_takes_argument(nfss, command) ? "%s{}" : "%s", command->name);
}

static TcCommandReach reach_of(const TcTextCommand *command, const char *encoding)
{
    if (g_str_equal(command->encoding, encoding))
        return TC_REACH_OWN;
    return g_str_equal(command->encoding, "?") ? TC_REACH_DEFAULT : TC_REACH_UNAVAILABLE;
}

static gunichar character_of(const Listing *listing, const char *usage)
{
    g_autofree char *key = simplify(usage);
    return GPOINTER_TO_UINT(g_hash_table_lookup(listing->characters, key));
}

static void add_variable(Listing *listing, const TcVariableUse *use)
{
    g_autoptr(TcVariantSearch) search = tc_nfss_search(listing->nfss, use->command, use->argument);
    const gboolean found = search->outcome != TC_OUTCOME_ERROR;
    const gboolean is_macro = search->outcome == TC_OUTCOME_COMMAND;
    const TcCommandEntry entry = {
        .usage = tc_arena_intern(listing->arena, use->usage),
        .sample = tc_arena_intern(listing->arena, is_macro ? use->sample : use->usage),
        .reach = TC_REACH_OWN,
        .slot = use->argument && search->outcome == TC_OUTCOME_ACCENT ? -1 : search->slot,
        .character = character_of(listing, use->usage),
        .summary = format_in(listing->arena, _("variable: %s"),
                             is_macro && builds_boxes(search->summary) ? _("builds boxes") : search->summary),
        .site = found && search->site.source ? search->site : use->site};
    g_array_append_val(listing->entries, entry);
}

static const TcVariableUse *find_use(const TcFontVariants *font, const char *usage)
{
    for (guint index = 0; font && index < font->uses->len; index++)
        if (g_str_equal(g_array_index(font->uses, TcVariableUse, index).usage, usage))
            return &g_array_index(font->uses, TcVariableUse, index);
    return NULL;
}

/* NULL unless the encoding is a relaxed one. */
static TcFontVariants *find_variants(TcNfss *nfss, const char *encoding)
{
    return tc_nfss_is_relaxed(nfss, encoding) ? tc_nfss_font_variants(nfss) : NULL;
}

static void add_text(Listing *listing, const TcTextCommand *command)
{
    TcCommandEntry entry = {.usage = usage_of(listing->nfss, listing->arena, command),
                            .reach = reach_of(command, listing->encoding),
                            .slot = -1,
                            .site = command->origin.site};
    entry.character = character_of(listing, entry.usage);
    /* An accent from a slot shows by itself, but one that a macro builds needs a letter. */
    const gboolean needs_letter =
        !command->argument && command->slot < 0 && tc_nfss_takes_argument(listing->nfss, command);
    entry.sample = needs_letter ? format_in(listing->arena, "%s{o}", command->name) : entry.usage;
    if (entry.reach == TC_REACH_UNAVAILABLE) {
        const char *others = tc_nfss_encodings_with(listing->nfss, command->name);
        entry.summary = format_in(listing->arena, _("only in %s"), others ? others : command->encoding);
    } else {
        entry.summary = summarize(listing, command);
        entry.slot = command->slot;
    }
    g_array_append_val(listing->entries, entry);
}

/* For each command the declaration that counts, and the encoding's composites. */
static GPtrArray *choose_commands(TcNfss *nfss, const char *encoding)
{
    GPtrArray *chosen = g_ptr_array_new();
    g_autoptr(GPtrArray) all = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    tc_nfss_list_commands(nfss, all);
    for (TcCommandReach reach = TC_REACH_OWN; reach <= TC_REACH_UNAVAILABLE; reach++) {
        for (guint index = 0; index < all->len; index++) {
            TcTextCommand *command = g_ptr_array_index(all, index);
            if (reach_of(command, encoding) != reach || strchr(command->name, '@'))
                continue;
            if (command->argument ? reach == TC_REACH_OWN : g_hash_table_add(seen, (gpointer)command->name))
                g_ptr_array_add(chosen, command);
        }
    }
    return chosen;
}

static void add_math(Listing *listing, const TcMathCommand *command)
{
    const TcMathFont *font = tc_math_font(listing->nfss, command);
    if (!font || command->name[0] != '\\' || !command->name[1] || strchr(command->name, '@'))
        return;
    TcArena *arena = listing->arena;
    const TcNfssName *name = &font->name;
    const char *key =
        format_in(arena, "%s/%s/%s/%s", name->encoding, name->family, name->series, name->shape);
    TcCommandEntry entry = {.usage = tc_arena_intern(arena, command->name),
                            .reach = TC_REACH_MATH,
                            .slot = -1,
                            .site = command->origin.site};
    if (command->type == TC_MATH_ALPHABET)
        entry.sample = format_in(arena, "$%s{A}$", command->name);
    else if (command->type == TC_MATH_ACCENT || command->type == TC_MATH_RADICAL)
        entry.sample = format_in(arena, "$\\mathchar\"%04X$", command->code & 0xFFF);
    else
        entry.sample = format_in(arena, "$%s$", command->name);
    entry.summary = command->type == TC_MATH_ALPHABET
                        ? format_in(arena, _("letters from %s"), key)
                        : format_in(arena, _("slot %d of %s"), command->code & 0xFF, key);
    g_array_append_val(listing->entries, entry);
}

static gint compare_entries(gconstpointer first, gconstpointer second)
{
    const TcCommandEntry *left = first;
    const TcCommandEntry *right = second;
    return left->reach != right->reach ? (int)left->reach - (int)right->reach
                                       : strcmp(left->usage, right->usage);
}

GArray *tc_commands_list(TcNfss *nfss, const char *encoding, TcArena *arena)
{
    g_autoptr(GHashTable) characters = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Listing listing = {nfss, encoding, arena, g_array_new(FALSE, FALSE, sizeof(TcCommandEntry)), characters};
    const GPtrArray *declared = tc_nfss_characters(nfss);
    for (guint index = declared->len; index-- > 0;) {
        const TcUnicodeCharacter *character = g_ptr_array_index(declared, index);
        g_hash_table_insert(characters, simplify(character->definition),
                            GUINT_TO_POINTER(character->character));
    }
    g_autoptr(GPtrArray) text = choose_commands(nfss, encoding);
    g_autoptr(TcFontVariants) font = find_variants(nfss, encoding);
    for (guint index = 0; index < text->len; index++)
        if (!font || !find_use(font, usage_of(nfss, arena, g_ptr_array_index(text, index))))
            add_text(&listing, g_ptr_array_index(text, index));
    for (guint index = 0; font && index < font->uses->len; index++)
        add_variable(&listing, &g_array_index(font->uses, TcVariableUse, index));
    g_autoptr(GPtrArray) math = g_ptr_array_new();
    tc_nfss_list_math(nfss, math);
    for (guint index = 0; index < math->len; index++)
        add_math(&listing, g_ptr_array_index(math, index));
    g_array_sort(listing.entries, compare_entries);
    return listing.entries;
}

/* Adds the declaration, and the one that it borrows. */
static void trace_text(TcNfss *nfss, const TcTextCommand *command, TcTrail *trail)
{
    TcFontLink link = tc_nfss_command_link(nfss, command);
    tc_trail_copy(trail, &link);
    g_autoptr(GPtrArray) all = g_ptr_array_new();
    tc_nfss_list_commands(nfss, all);
    for (guint index = 0; command->lender && index < all->len; index++) {
        const TcTextCommand *lent = g_ptr_array_index(all, index);
        if (!lent->argument && g_str_equal(lent->name, command->name) &&
            g_str_equal(lent->encoding, command->lender)) {
            link = tc_nfss_command_link(nfss, lent);
            tc_trail_copy(trail, &link);
        }
    }
}

void tc_commands_trace(TcNfss *nfss, const char *encoding, const TcCommandEntry *entry, TcTrail *trail)
{
    const TcMathCommand *math = entry->reach == TC_REACH_MATH ? tc_nfss_find_math(nfss, entry->usage) : NULL;
    if (math) {
        tc_math_trace(nfss, math, trail);
        return;
    }
    g_autoptr(TcFontVariants) font = find_variants(nfss, encoding);
    const TcVariableUse *use = find_use(font, entry->usage);
    if (use) {
        g_autoptr(TcVariantSearch) search = tc_nfss_search(nfss, use->command, use->argument);
        for (guint index = 0; index < tc_trail_length(search->trail); index++)
            tc_trail_copy(trail, tc_trail_get(search->trail, index));
        return;
    }
    g_autoptr(TcArena) arena = tc_arena_new();
    g_autoptr(GPtrArray) commands = choose_commands(nfss, encoding);
    for (guint index = 0; index < commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(commands, index);
        if (!g_str_has_prefix(entry->usage, command->name) ||
            !g_str_equal(usage_of(nfss, arena, command), entry->usage))
            continue;
        if (reach_of(command, encoding) == TC_REACH_UNAVAILABLE) {
            const TcFontLink link = tc_nfss_unavailable_link(nfss, command->name, encoding);
            tc_trail_copy(trail, &link);
        }
        trace_text(nfss, command, trail);
    }
}
