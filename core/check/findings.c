#include "check/findings.h"

#include "base/text.h"
#include "edit/intent.h"

struct TcFindings {
    GPtrArray *items;
    TcArena *arena;
    GStringChunk *texts; /* of the intents */
    guint counts[TC_ERROR + 1];
    TcFinding *latest; /* NULL if it was dropped */
};

TcFindings *tc_findings_new(void)
{
    TcFindings *findings = g_new0(TcFindings, 1);
    findings->items = g_ptr_array_new();
    findings->arena = tc_arena_new();
    findings->texts = g_string_chunk_new(256);
    return findings;
}

void tc_findings_free(TcFindings *findings)
{
    g_ptr_array_unref(findings->items);
    tc_arena_free(findings->arena);
    g_string_chunk_free(findings->texts);
    g_free(findings);
}

static char *keep_text(TcFindings *findings, const char *raw)
{
    g_autofree char *text = tc_text_for_people(raw);
    return tc_arena_copy(findings->arena, text, strlen(text) + 1);
}

void tc_findings_add(TcFindings *findings, TcFinding finding, const char *format, ...)
{
    /* One more than a list of diagnostics takes, so that it says that there are more. */
    findings->latest = NULL;
    if (findings->counts[finding.diagnostic.severity]++ > TC_MAX_DIAGNOSTICS)
        return;

    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    finding.diagnostic.message = keep_text(findings, message);
    if (finding.rule_count > 0)
        finding.rules =
            tc_arena_copy(findings->arena, finding.rules, finding.rule_count * sizeof(*finding.rules));
    if (finding.wanted)
        finding.wanted = tc_arena_copy(findings->arena, finding.wanted, sizeof(*finding.wanted));
    findings->latest = tc_arena_copy(findings->arena, &finding, sizeof(finding));
    g_ptr_array_add(findings->items, findings->latest);
}

void tc_findings_set_fix(TcFindings *findings, const char *title, const TcIntent *intents, guint count)
{
    TcFinding *finding = findings->latest;
    if (!finding)
        return;
    finding->fix_title = keep_text(findings, title);
    TcIntent *copies = tc_arena_alloc(findings->arena, count * sizeof(*intents));
    for (guint index = 0; index < count; index++)
        copies[index] = tc_intent_copy(&intents[index], findings->texts);
    finding->fix = copies;
    finding->fix_length = count;
}

guint tc_findings_length(const TcFindings *findings)
{
    return findings->items->len;
}

const TcFinding *tc_findings_get(const TcFindings *findings, guint index)
{
    return g_ptr_array_index(findings->items, index);
}
