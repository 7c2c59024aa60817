#include "edit/latex/place.h"

#include "edit/tex-text.h"

#include <glib/gi18n-lib.h>

enum { MAX_ENDS = 3 };

TcSpan tc_place_of(const TcNfssOrigin *origin, const TcWrittenCall *written)
{
    if (written)
        return written->span;
    TcWrittenCall call = {.span = origin->site};
    const TcSource *source = call.span.source;
    for (;;) {
        const guint next = tc_text_skip_filler(source, call.span.end);
        const gboolean follows =
            next < source->text_end && (source->data[next] == '{' || !tc_text_starts_line(source, next));
        if (!follows || !(tc_call_extend_optional(&call) || tc_call_extend(&call)))
            return call.span;
    }
}

gboolean tc_place_is_here(const TcPlan *plan, TcSpan span)
{
    return span.source == plan->model->source;
}

GArray *tc_spots_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(TcSpot));
}

void tc_spots_add(GArray *spots, const TcPlan *plan, TcSpan span, gboolean before)
{
    const TcSpot spot = {span, before};
    if (tc_place_is_here(plan, span))
        g_array_append_val(spots, spot);
}

void tc_spots_add_ends(GArray *spots, const TcPlan *plan)
{
    TcSource *source = plan->model->source;
    TcWrittenCall call = {.span = {source, source->text_start, source->text_start}};
    for (guint found = 0; found < MAX_ENDS && tc_call_find_next("\\endinput", 0, &call);) {
        if (tc_text_starts_line(source, call.span.start)) {
            tc_spots_add(spots, plan, call.span, TRUE);
            found++;
        }
    }
    tc_spots_add(spots, plan, (TcSpan){source, source->text_end, source->text_end}, FALSE);
}

void tc_plan_write_at(TcPlan *plan, const TcSpot *spot, const char *lines)
{
    tc_plan_insert_lines(plan, spot->span, spot->before, lines);
}

static gboolean is_braced(TcSpan argument)
{
    return argument.source->data[argument.start - 1] == '{';
}

/* Appends the blanks, line ends and braces from `start` up to `end`, without comments. */
static void append_layout(GString *text, const TcSource *source, guint start, guint end,
                          const char *indentation)
{
    for (guint at = start; at < end; at++) {
        const char character = source->data[at];
        if (character == '%')
            at = tc_source_line_end(source, at) - 1;
        if (character != '\r' && character != '\n') {
            g_string_append_c(text, character);
            continue;
        }
        at = tc_source_next_line(source, at) - 1;
        if (source->data[at + 1] != '%')
            g_string_append_c(text, '\n');
        else
            at = tc_source_line_end(source, at + 1) - 1;
        /* Whoever writes the call indents all its lines. */
        for (const char *blank = indentation; *blank && at + 1 < end && source->data[at + 1] == *blank;
             blank++)
            at++;
    }
}

char *tc_place_spell(const char *name, const char *const *arguments, guint count, const TcWrittenCall *kin)
{
    GString *text = g_string_new(name);
    if (!kin) {
        for (guint index = 0; index < count; index++)
            g_string_append_printf(text, "{%s}", arguments[index]);
        return g_string_free(text, FALSE);
    }
    const TcSource *source = kin->span.source;
    g_autofree char *indentation = tc_text_indentation(source, kin->span.start);
    guint at = kin->span.start + (guint)strlen(name);
    for (guint index = 0; index < count; index++) {
        const TcSpan whole = kin->arguments[index];
        const TcSpan old = arguments[index] && !*arguments[index] ? whole : tc_call_trim(whole);
        g_autofree char *own = arguments[index] ? g_strdup(arguments[index]) : tc_span_text(old);
        const gboolean bare = is_braced(whole) || (own[0] == '\\' && source->data[whole.start] == '\\');
        append_layout(text, source, at, old.start, indentation);
        g_string_append_printf(text, bare ? "%s" : "{%s}", own);
        at = old.end;
    }
    append_layout(text, source, at, kin->span.end, indentation);
    return g_string_free(text, FALSE);
}

char *tc_place_spell_slot(int slot, TcSpan example)
{
    const char *radix = example.source ? example.source->data + tc_call_trim(example).start : "";
    if (*radix == '"')
        return g_strdup_printf("\"%02X", slot);
    return *radix == '\'' ? g_strdup_printf("'%o", slot) : g_strdup_printf("%d", slot);
}

void tc_plan_respell(TcPlan *plan, TcSpan argument, const char *text)
{
    const TcSpan old = tc_call_trim(argument);
    if (is_braced(argument))
        tc_plan_replace(plan, old.start, old.end, text);
    else
        tc_plan_replace_argument(plan, argument, text);
}

void tc_plan_remove_declaration(TcPlan *plan, TcSpan span)
{
    tc_plan_remove(plan, tc_text_with_remark(span));
}

static gboolean same_text(TcSpan one, TcSpan other)
{
    g_autofree char *text = tc_span_text(tc_call_trim(one));
    g_autofree char *other_text = tc_span_text(tc_call_trim(other));
    return g_str_equal(text, other_text);
}

gboolean tc_plan_remove_twins(TcPlan *plan, const TcWrittenCall *call, const char *name, guint count)
{
    TcSource *source = call->span.source;
    gboolean found = FALSE;
    for (TcWrittenCall twin = {.span = {source, source->text_start, source->text_start}};
         tc_call_find_next(name, call->count, &twin) && twin.span.end <= call->span.start;) {
        guint same = 0;
        while (same < count && same_text(twin.arguments[same], call->arguments[same]))
            same++;
        if (same == count) {
            tc_plan_remove_declaration(plan, twin.span);
            found = TRUE;
        }
    }
    return found;
}

void tc_plan_refuse_foreign(TcPlan *plan, const TcNfssOrigin *origin, const char *what)
{
    g_autofree char *place = tc_span_describe(origin->span);
    if (tc_place_is_here(plan, origin->site))
        tc_plan_refuse(plan, "edit-macro", origin->span,
                       _("%s is declared by a macro, at %s; change it there"), what, place);
    else
        tc_plan_refuse(plan, "edit-elsewhere", origin->span,
                       _("%s is declared in another file, at %s; change it there"), what, place);
}
