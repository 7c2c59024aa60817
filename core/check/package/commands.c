/* Whether the slots that an encoding's commands print hold the characters that they mean. */
#include "check/package/private.h"
#include "draw/accents.h"
#include "edit/tex-call.h"
#include "font/glyph-list.h"

typedef struct {
    const TcTextCommand *command;
    const char *label;
    GPtrArray *meanings; /* folded texts; none if the command's meaning is unknown */
    gunichar accent;     /* the combining character that an accent stands for, or 0 */
} Expectation;

/* TeX takes 0 for a slot that is out of range, which has its own finding. */
static gboolean has_bad_slot(const TcTrial *trial, const TcTextCommand *command)
{
    const TcSpan span = command->origin.span;
    for (guint index = 0; command->slot == 0 && index < tc_diagnostics_length(trial->diagnostics); index++) {
        const TcDiagnostic *found = tc_diagnostics_get(trial->diagnostics, index);
        if (found->severity == TC_ERROR && found->span.source == span.source &&
            tc_span_line(found->span) == tc_span_line(span))
            return TRUE;
    }
    return FALSE;
}

GPtrArray *tc_trial_list_commands(const TcTrial *trial)
{
    g_autoptr(GPtrArray) all = g_ptr_array_new();
    GPtrArray *commands = g_ptr_array_new();
    tc_nfss_list_commands(trial->nfss, all);
    for (guint index = 0; index < all->len; index++) {
        TcTextCommand *command = all->pdata[index];
        if (command->slot >= 0 && g_str_equal(command->encoding, trial->encoding) &&
            !has_bad_slot(trial, command))
            g_ptr_array_add(commands, command);
    }
    return commands;
}

/* From each command that a .dfu file gives for a character, to all such characters. */
static GHashTable *read_meanings(TcSource *source)
{
    GHashTable *meanings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (TcWrittenCall call = {.span = {source, 0, 0}};
         source && tc_call_find_next("\\DeclareUnicodeCharacter", 2, &call);) {
        g_autofree char *digits = tc_span_text(tc_call_trim(call.arguments[0]));
        g_autofree char *command = tc_span_text(tc_call_trim(call.arguments[1]));
        guint64 code = 0;
        if (!g_ascii_string_to_unsigned(digits, 16, 1, 0x10FFFF, &code, NULL) ||
            !g_unichar_validate((gunichar)code))
            continue;
        GString *characters = g_string_new(g_hash_table_lookup(meanings, command));
        g_hash_table_replace(meanings, g_steal_pointer(&command),
                             g_string_free(g_string_append_unichar(characters, (gunichar)code), FALSE));
    }
    return meanings;
}

/* Gives "" for a command that the encoding's .dfu file lacks. */
static const char *find_meanings(const TcRun *run, const char *encoding, const char *command)
{
    g_autofree char *spelled = g_strconcat(encoding, "enc.dfu", NULL);
    g_autofree char *file = g_ascii_strdown(spelled, -1);
    gpointer meanings = NULL;
    if (!tc_once_table_get(run->meanings, file, &meanings)) {
        g_autoptr(TcSource) source = tc_lookup_load(run->options.lookup, file, NULL, NULL);
        meanings = tc_once_table_put(run->meanings, file, read_meanings(source));
    }
    const char *found = g_hash_table_lookup(meanings, command);
    return found ? found : "";
}

static gunichar accent_of(const char *command)
{
    static const struct {
        const char *command;
        gunichar mark;
    } accents[] = {{"\\`", 0x300}, {"\\'", 0x301}, {"\\^", 0x302},  {"\\~", 0x303}, {"\\=", 0x304},
                   {"\\u", 0x306}, {"\\.", 0x307}, {"\\\"", 0x308}, {"\\r", 0x30A}, {"\\H", 0x30B},
                   {"\\v", 0x30C}, {"\\d", 0x323}, {"\\c", 0x327},  {"\\k", 0x328}};
    for (gsize index = 0; index < G_N_ELEMENTS(accents); index++)
        if (g_str_equal(accents[index].command, command))
            return accents[index].mark;
    return 0;
}

/* Evens out what fonts differ in by design or by habit: small capitals, and the many names of some letters.
 */
static char *fold(const char *text)
{
    static const char *const alike[][2] = {{"ı", "i"},           {"ȷ", "j"}, {"i\u0307", "i"},
                                           {"\u0326", "\u0327"}, {"ð", "đ"}, {"ϙ", "ϟ"}};
    g_autofree char *apart = g_utf8_normalize(text, -1, G_NORMALIZE_NFKD);
    g_autofree char *lower = g_utf8_casefold(apart, -1);
    GString *folded = g_string_new(lower);
    for (gsize index = 0; index < G_N_ELEMENTS(alike); index++)
        g_string_replace(folded, alike[index][0], alike[index][1], 0);
    return g_string_free(folded, FALSE);
}

static Expectation expect(const TcTrial *trial, const TcTextCommand *command)
{
    const TcRun *run = trial->run;
    const char *base = command->argument ? command->argument : command->name;
    const gunichar accent = command->type == TC_TEXT_SYMBOL ? 0 : accent_of(command->name);
    Expectation expectation = {
        command, command->argument ? tc_run_format(run, "%s{%s}", command->name, base) : command->name,
        g_ptr_array_new_with_free_func(g_free), command->type == TC_TEXT_ACCENT ? accent : 0};
    if (command->type == TC_TEXT_ACCENT || (command->argument && !accent))
        return expectation;
    g_autofree char *characters =
        g_ascii_isalpha(base[0]) && !base[1]
            ? g_strdup(base)
            : g_strconcat(find_meanings(run, trial->encoding, base), find_meanings(run, "utf8", base), NULL);
    for (const char *at = characters; *at; at = g_utf8_next_char(at)) {
        /* Fonts that are older than these characters name them by made-up codes. */
        if (g_utf8_get_char(at) > G_MAXUINT16)
            continue;
        g_autoptr(GString) text = g_string_append_unichar(g_string_new(NULL), g_utf8_get_char(at));
        g_ptr_array_add(expectation.meanings,
                        fold(accent ? g_string_append_unichar(text, accent)->str : text->str));
    }
    return expectation;
}

static void clear_expectation(gpointer data)
{
    g_ptr_array_unref(((Expectation *)data)->meanings);
}

static const TcGlyphList *get_glyph_list(const TcRun *run)
{
    gpointer list = NULL;
    if (tc_once_table_get(run->glyph_list, "", &list))
        return list;
    return tc_once_table_put(run->glyph_list, "",
                             tc_glyph_list_new(tc_lookup_installation(run->options.lookup)));
}

typedef enum {
    VERDICT_RIGHT,
    VERDICT_ASCII, /* the slot keeps its ASCII character, as Knuth's typewriter and small capitals do in OT1
                    */
    VERDICT_WRONG,
} Verdict;

typedef struct {
    const TcTrial *trial;
    const TcGlyphList *glyph_list;
    GArray *expectations;
    /* The fonts of a family mostly name their glyphs alike, so each expectation has its last verdict. */
    const char **judged;
    Verdict *verdicts;
} Judge;

static gboolean means(const Expectation *expectation, const char *folded, gunichar accent)
{
    return expectation->accent
               ? expectation->accent == accent
               : g_ptr_array_find_with_equal_func(expectation->meanings, folded, g_str_equal, NULL);
}

static Verdict judge_glyph(const Judge *judge, const Expectation *expectation, const char *glyph)
{
    const TcTextCommand *command = expectation->command;
    g_autofree char *text = tc_glyph_list_text(judge->glyph_list, glyph);
    if (!text || (!expectation->accent && expectation->meanings->len == 0) ||
        g_str_has_suffix(command->name, glyph))
        return VERDICT_RIGHT;
    g_autofree char *folded = fold(text);
    const gunichar character = g_utf8_get_char(text);
    const gunichar accent = tc_accent_combining_form(text);
    gboolean belongs_elsewhere = FALSE;
    for (guint index = 0; index < judge->expectations->len; index++) {
        const Expectation *each = &g_array_index(judge->expectations, Expectation, index);
        /* An encoding may send a command to the slot of a like character on purpose. */
        if (means(each, folded, accent) && each->command->slot == command->slot)
            return VERDICT_RIGHT;
        belongs_elsewhere |= means(each, folded, accent);
    }
    if ((int)character == command->slot && character < 0x80)
        return expectation->accent && (character == '^' || character == '~') ? VERDICT_RIGHT : VERDICT_ASCII;
    /* Unicode has several characters for many a sign, so a strange one proves nothing. */
    const gboolean for_letter =
        !expectation->accent && g_unichar_isalnum(g_utf8_get_char(expectation->meanings->pdata[0]));
    const gboolean is_other = accent ? expectation->accent != 0 : g_unichar_isalnum(character);
    return belongs_elsewhere || for_letter || is_other ? VERDICT_WRONG : VERDICT_RIGHT;
}

static Verdict judge_slot(const Judge *judge, guint index, const TcSlotFacts *slot)
{
    if (!slot->glyph || !slot->telling || slot->holding != TC_HOLDS_GLYPH)
        return VERDICT_RIGHT;
    if (judge->judged[index] != slot->glyph) {
        judge->judged[index] = slot->glyph;
        judge->verdicts[index] =
            judge_glyph(judge, &g_array_index(judge->expectations, Expectation, index), slot->glyph);
    }
    return judge->verdicts[index];
}

typedef struct {
    GPtrArray *labels;
    int slot; /* of the first */
} Faults;

static void add_fault(Faults *faults, const char *label, int slot)
{
    faults->slot = faults->labels->len ? faults->slot : slot;
    g_ptr_array_add(faults->labels, (gpointer)label);
}

static TcNote fault_note(const TcTrial *trial, const TcFontUse *use, const Faults *faults, const char *code)
{
    const TcRun *run = trial->run;
    return (TcNote){TC_WARNING,
                    code,
                    use->place,
                    .slot = &faults->slot,
                    .identity = tc_run_format(run, "%s %s %s", code, trial->encoding, use->font->name),
                    .cause = tc_run_format(run, "%s %s", trial->encoding, tc_run_list(run, faults->labels)),
                    .item = use->font->name};
}

static void check_font(const Judge *judge, const TcFontUse *use, GHashTable *waived)
{
    const TcTrial *trial = judge->trial;
    const TcRun *run = trial->run;
    g_autoptr(GPtrArray) empty_labels = g_ptr_array_new();
    g_autoptr(GPtrArray) boxed_labels = g_ptr_array_new();
    g_autoptr(GPtrArray) wrong_labels = g_ptr_array_new();
    g_autoptr(GPtrArray) ascii_labels = g_ptr_array_new();
    Faults ascii = {ascii_labels, 0};
    Faults empty = {empty_labels, 0};
    Faults boxed = {boxed_labels, 0};
    Faults wrong = {wrong_labels, 0};
    for (guint index = 0; index < judge->expectations->len; index++) {
        const Expectation *each = &g_array_index(judge->expectations, Expectation, index);
        const int number = each->command->slot;
        const TcSlotFacts *slot = &use->font->slots[number];
        const Verdict verdict = judge_slot(judge, index, slot);
        if (verdict != VERDICT_RIGHT)
            /* Translators: a command and the name of a glyph. */
            add_fault(verdict == VERDICT_ASCII ? &ascii : &wrong,
                      tc_run_format(run, _("%s as %s"), each->label, slot->glyph), number);
        else if (waived && g_hash_table_contains(waived, each->command->name))
            continue;
        else if (slot->holding == TC_HOLDS_NOTHING)
            add_fault(&empty, each->label, number);
        else if (slot->holding == TC_HOLDS_PLACEHOLDER)
            add_fault(&boxed, each->label, number);
    }
    GPtrArray *notes = trial->job->notes;
    const char *name = use->font->name;
    if (empty.labels->len > 0)
        tc_run_note(run, notes, fault_note(trial, use, &empty, "empty-slot"),
                    _("%s has no character in the %s slots of %s, so LaTeX prints nothing for them"), name,
                    trial->encoding, tc_run_list(run, empty.labels));
    if (boxed.labels->len > 0)
        tc_run_note(run, notes, fault_note(trial, use, &boxed, "placeholder-slot"),
                    _("%s has only a black box in the %s slots of %s"), name, trial->encoding,
                    tc_run_list(run, boxed.labels));
    if (wrong.labels->len > 0) {
        TcNote note = fault_note(trial, use, &wrong, "wrong-character");
        note.severity = TC_ERROR;
        tc_run_note(run, notes, note, _("%s holds other characters than %s means, so LaTeX prints %s"), name,
                    trial->encoding, tc_run_list(run, wrong.labels));
    }
    if (ascii.labels->len > 0) {
        TcNote note = fault_note(trial, use, &ascii, "ascii-slot");
        note.harmless = TRUE;
        note.cause = "";
        tc_run_note(run, notes, note, _("%s keeps ASCII signs where %s has others, so LaTeX prints %s"), name,
                    trial->encoding, tc_run_list(run, ascii.labels));
    }
}

void tc_check_commands(const TcTrial *trial, const GArray *uses, GHashTable *waived)
{
    g_autoptr(GPtrArray) commands = tc_trial_list_commands(trial);
    gboolean commanded[TC_SLOT_COUNT] = {FALSE};
    for (guint index = 0; index < commands->len; index++) {
        const TcTextCommand *command = commands->pdata[index];
        commanded[command->slot] |= !waived || !g_hash_table_contains(waived, command->name);
    }
    for (guint index = 0; index < uses->len; index++)
        tc_run_require_glyphs(trial->run, trial->job->notes, g_array_index(uses, TcFontUse, index).font,
                              commanded);
    if (commands->len == 0 || uses->len == 0)
        return;
    g_autoptr(GArray) expectations = g_array_new(FALSE, FALSE, sizeof(Expectation));
    g_array_set_clear_func(expectations, clear_expectation);
    for (guint index = 0; index < commands->len; index++) {
        const Expectation expectation = expect(trial, commands->pdata[index]);
        g_array_append_val(expectations, expectation);
    }
    g_autofree const char **judged = g_new0(const char *, commands->len);
    g_autofree Verdict *verdicts = g_new0(Verdict, commands->len);
    const Judge judge = {trial, get_glyph_list(trial->run), expectations, judged, verdicts};
    for (guint index = 0; index < uses->len; index++)
        if (g_array_index(uses, TcFontUse, index).font->form != TC_FONT_BROKEN)
            check_font(&judge, &g_array_index(uses, TcFontUse, index), waived);
}
