/* LaTeX gives each rare symbol of TS1 a level, and takes it from a family only if the family's subset is
 * below that level. So the right subset is the highest level of a symbol that the fonts lack. */
#include "check/package/private.h"
#include "edit/tex-call.h"

typedef struct {
    int number;
    TcSpan span; /* of the number; has no source unless the package declares it */
    gboolean assumed;
} Subset;

/* The kernel's defaults end in the level and the command, as in \tc@check@symbol{8}\textblank. */
static int level_of(TcNfss *nfss, const TcTextCommand *command)
{
    const char *body = tc_nfss_spell_command(nfss, command);
    const char *end = g_strrstr(body, command->name);
    if (!end || (!strstr(body, "\\tc@check@") && !strstr(body, "\\CheckEncodingSubset")))
        return 0;
    while (end > body && strchr("} ", end[-1]))
        end--;
    return end > body && g_ascii_isdigit(end[-1]) ? g_ascii_digit_value(end[-1]) : 0;
}

static GHashTable *list_levels(const TcTrial *trial)
{
    GHashTable *levels = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) commands = g_ptr_array_new();
    tc_nfss_list_commands(trial->nfss, commands);
    for (guint index = 0; index < commands->len; index++) {
        const TcTextCommand *command = commands->pdata[index];
        const int level = g_str_equal(command->encoding, "?") ? level_of(trial->nfss, command) : 0;
        if (level > 0)
            g_hash_table_insert(levels, (gpointer)command->name, GINT_TO_POINTER(level));
    }
    return levels;
}

static gboolean parse_subset(const char *text, int *number)
{
    gint64 value = 0;
    if (!g_ascii_string_to_signed(text, 10, 0, G_MAXINT8, &value, NULL))
        return FALSE;
    *number = (int)value;
    return TRUE;
}

static void find_declaration(TcSource *source, const char *family, Subset *subset)
{
    for (TcWrittenCall call = {.span = {source, 0, 0}};
         tc_call_find_next("\\DeclareEncodingSubset", 3, &call);) {
        g_autofree char *encoding = tc_span_text(tc_call_trim(call.arguments[0]));
        g_autofree char *pattern = tc_span_text(tc_call_trim(call.arguments[1]));
        g_autofree char *number = tc_span_text(tc_call_trim(call.arguments[2]));
        /* A star stands for several families, so no one of them may change the number. */
        const gboolean shared = g_str_has_suffix(pattern, "*") && g_pattern_match_simple(pattern, family);
        if (g_str_equal(encoding, "TS1") && (shared || g_str_equal(pattern, family)) &&
            parse_subset(number, &subset->number))
            *subset = (Subset){subset->number, shared ? (TcSpan){0} : tc_call_trim(call.arguments[2]), FALSE};
    }
}

/* FALSE if this LaTeX has no subsets. */
static gboolean find_subset(const TcTrial *trial, const char *family, Subset *subset)
{
    const char *own = tc_nfss_expand(trial->nfss, tc_run_format(trial->run, "TS1:%s", family));
    *subset = (Subset){.assumed = !*own};
    if (!parse_subset(*own ? own : tc_nfss_expand(trial->nfss, "TS1:?"), &subset->number))
        return FALSE;
    const GPtrArray *styles = trial->run->styles;
    for (guint index = 0; index < styles->len; index++)
        find_declaration(styles->pdata[index], family, subset);
    find_declaration(trial->job->source, family, subset);
    return TRUE;
}

static gboolean any_font_lacks(const GArray *uses, int slot)
{
    for (guint index = 0; index < uses->len; index++) {
        const TcFontFacts *font = g_array_index(uses, TcFontUse, index).font;
        if (font->form != TC_FONT_BROKEN && font->slots[slot].holding != TC_HOLDS_GLYPH)
            return TRUE;
    }
    return FALSE;
}

GHashTable *tc_check_subset(const TcTrial *trial, const TcNfssName *family, TcSpan place, const GArray *uses)
{
    const TcRun *run = trial->run;
    GHashTable *levels = list_levels(trial);
    Subset subset;
    if (uses->len == 0 || g_hash_table_size(levels) == 0 || !find_subset(trial, family->family, &subset))
        return levels;

    g_autoptr(GPtrArray) commands = tc_trial_list_commands(trial);
    g_autoptr(GPtrArray) promised = g_ptr_array_new();
    int right = 0;
    for (guint index = 0; index < commands->len; index++) {
        const TcTextCommand *command = commands->pdata[index];
        const int level = GPOINTER_TO_INT(g_hash_table_lookup(levels, command->name));
        if (level == 0 || !any_font_lacks(uses, command->slot))
            continue;
        right = MAX(right, level);
        if (level > subset.number)
            tc_names_add(promised, command->name);
    }
    if (right == subset.number)
        return levels;

    const gboolean too_low = right > subset.number;
    TcNote note = {too_low ? TC_ERROR : TC_WARNING,
                   "ts1-subset",
                   subset.span.source ? subset.span : place,
                   .harmless = !too_low,
                   .item = family->family,
                   .cause = subset.span.source ? NULL : tc_run_format(run, "%d %d", subset.number, right)};
    /* Only a higher number is sure to do no harm: a glyph may be there, and be a poor one. */
    if (subset.span.source)
        note.remedy = (TcRemedy){tc_run_format(run, _("Change the subset to %d"), right),
                                 subset.span.source,
                                 too_low,
                                 .start = subset.span.start,
                                 .end = subset.span.end,
                                 .replacement = tc_run_format(run, "%d", right)};
    if (too_low)
        tc_run_note(
            run, trial->job->notes, note,
            _("the family %s has subset %d of TS1, but its fonts lack %s, which then print a black box or nothing; "
              "the subset should be %d"),
            family->family, subset.number, tc_run_list(run, promised), right);
    else
        tc_run_note(
            run, trial->job->notes, note,
            subset.assumed
                ? _("no TS1 subset is declared for %s, so LaTeX assumes %d and takes symbols "
                    "from another family that the fonts have; subset %d would use them")
                : _("the family %s has subset %d of TS1, so LaTeX takes symbols from another family that "
                    "the fonts have; subset %d would use them"),
            family->family, subset.number, right);
    return levels;
}
