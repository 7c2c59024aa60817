/* Edits of an encoding vector. Every slot has a name there, so all operations only replace names. */
#include "edit/slots.h"

#include <glib/gi18n-lib.h>

enum { NAMES_PER_LINE = 8 };

typedef struct {
    TcPlan *plan;
    const TcEnc *enc;
    const char *wanted[TC_SLOT_COUNT];
} Vector;

static gboolean changes(const Vector *vector, int first, int end)
{
    for (int number = first; number < end; number++)
        if (g_strcmp0(vector->wanted[number], vector->enc->slots[number].glyph) != 0)
            return TRUE;
    return FALSE;
}

static const char *wanted_name(const Vector *vector, int number)
{
    return vector->wanted[number] ? vector->wanted[number] : TC_NOTDEF;
}

/* Rewrites one name, or the "12{/name}repeat" that gives the slots from `first` up to `end`. */
static void respell(const Vector *vector, int first, int end)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int number = first, count = 0; number < end; number += count) {
        const char *name = wanted_name(vector, number);
        for (count = 1; number + count < end && g_str_equal(name, wanted_name(vector, number + count));)
            count++;
        g_string_append(text, number > first ? " " : "");
        if (count == 1)
            g_string_append_printf(text, "/%s", name);
        else
            g_string_append_printf(text, "%d{/%s}repeat", count, name);
    }
    const TcSpan span = vector->enc->slots[first].span;
    tc_plan_replace(vector->plan, span.start, span.end, text->str);
}

/* Makes a short vector whole. */
static void pad(const Vector *vector)
{
    const TcEnc *enc = vector->enc;
    const char *newline = tc_source_newline(enc->source);
    const guint at = enc->closer.start;
    g_autoptr(GString) text = g_string_new(tc_source_line_start(enc->source, at) == at ? "" : newline);
    for (int number = (int)enc->count; number < TC_SLOT_COUNT; number++)
        g_string_append_printf(text, "/%s%s", wanted_name(vector, number),
                               (number + 1) % NAMES_PER_LINE == 0 ? newline : " ");
    tc_plan_replace(vector->plan, at, at, text->str);
}

static void propose(const Vector *vector)
{
    const TcEncSlot *slots = vector->enc->slots;
    const int given = (int)MIN(vector->enc->count, TC_SLOT_COUNT);
    for (int first = 0, end = 0; first < given; first = end) {
        while (end < given && slots[end].span.start == slots[first].span.start)
            end++;
        if (changes(vector, first, end))
            respell(vector, first, end);
    }
    if (changes(vector, given, TC_SLOT_COUNT))
        pad(vector);
}

void tc_plan_enc(TcPlan *plan)
{
    Vector vector = {.plan = plan, .enc = plan->model->enc};
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        vector.wanted[number] = tc_edit_wanted_name(vector.enc, plan->intent, number);

    if (!changes(&vector, 0, TC_SLOT_COUNT)) {
        tc_plan_keep(plan);
    } else if (!vector.enc->closer.source) {
        tc_plan_refuse(plan, "edit-broken", (TcSpan){0},
                       _("the file has no whole vector; mend its text first"));
    } else {
        propose(&vector);
        tc_plan_try(plan);
    }
}
