/* Edits inside the line of one glyph of an AFM file. */
#include "edit/afm/plan.h"

#include "font/afm-line.h"

#include <glib/gi18n-lib.h>

enum { KEY, FIRST_VALUE, SECOND_VALUE, WORDS };

typedef struct {
    TcSpan words[WORDS]; /* those that are missing have no source */
    TcSpan span;         /* from the end of the field before, through its own semicolon */
    gboolean closed;
} Field;

static gboolean next_field(TcAfmLine *line, Field *field)
{
    *field = (Field){.span = line->rest};
    guint count = 0;
    for (; !field->closed && tc_afm_line_next(line); count++) {
        field->closed = tc_afm_line_is(line, ";");
        field->span.end = line->word.end;
        if (count < WORDS && !field->closed)
            field->words[count] = line->word;
    }
    return count > 0;
}

static gboolean spells(TcSpan word, const char *text)
{
    return word.source && tc_afm_line_is(&(TcAfmLine){.word = word}, text);
}

static void add_field(TcPlan *plan, const Field *after, const char *text)
{
    g_autofree char *field = g_strconcat(after->closed ? " " : " ; ", text, " ;", NULL);
    tc_plan_replace(plan, after->span.end, after->span.end, field);
}

static gboolean gives_width(const Field *field)
{
    const TcSpan key = field->words[KEY];
    return field->words[FIRST_VALUE].source &&
           (spells(key, "WX") || spells(key, "W0X") || spells(key, "W") || spells(key, "W0"));
}

static void set_width(TcPlan *plan, const TcAfmGlyph *glyph)
{
    TcAfmGlyph wanted = *glyph;
    wanted.advance[0].x = plan->intent->amount;
    if (tc_afm_same_amount(glyph->advance[0].x, wanted.advance[0].x)) {
        tc_plan_keep(plan);
        return;
    }
    g_autofree char *amount = tc_amount_text(plan->intent->amount, TC_AFM_DECIMALS);
    TcAfmLine line = {.rest = glyph->span};
    Field first = {0};
    for (Field field; next_field(&line, &field);) {
        first = first.span.source ? first : field;
        if (gives_width(&field))
            tc_plan_replace(plan, field.words[FIRST_VALUE].start, field.words[FIRST_VALUE].end, amount);
    }
    g_autofree char *text = g_strconcat("WX ", amount, NULL);
    if (plan->patches->len == 0)
        add_field(plan, &first, text);
    tc_plan_check(plan, tc_afm_verify_glyph, &wanted);
}

static void patch_ligatures(TcPlan *plan, const TcAfmGlyph *glyph, gboolean sets)
{
    const TcIntent *intent = plan->intent;
    TcAfmLine line = {.rest = glyph->span};
    Field last = {0};
    gboolean found = FALSE;
    for (Field field; next_field(&line, &field); last = field) {
        const TcSpan result = field.words[SECOND_VALUE];
        if (!spells(field.words[KEY], "L") || !spells(field.words[FIRST_VALUE], intent->next) ||
            !result.source)
            continue;
        found = TRUE;
        if (!sets)
            tc_plan_replace(plan, field.span.start, field.span.end, "");
        else if (!spells(result, intent->glyph))
            tc_plan_replace(plan, result.start, result.end, intent->glyph);
    }
    if (sets && !found) {
        g_autofree char *text = g_strdup_printf("L %s %s", intent->next, intent->glyph);
        add_field(plan, &last, text);
    }
}

static void change_ligature(TcPlan *plan, const TcAfmGlyph *glyph)
{
    const TcIntent *intent = plan->intent;
    const gboolean sets = intent->operation == TC_EDIT_SET_LIGATURE;
    const TcAfmLigature ligature = {intent->next, intent->glyph};
    g_autoptr(GArray) ligatures = g_array_new(FALSE, FALSE, sizeof(TcAfmLigature));
    gboolean found = FALSE;
    for (guint index = 0; index < glyph->ligature_count; index++) {
        const gboolean matches = g_str_equal(glyph->ligatures[index].next, intent->next);
        if (sets || !matches)
            g_array_append_vals(ligatures, matches ? &ligature : &glyph->ligatures[index], 1);
        found |= matches;
    }
    if (sets && !found)
        g_array_append_val(ligatures, ligature);
    if (sets) {
        tc_plan_warn_of_unknown_glyph(plan, intent->next);
        tc_plan_warn_of_unknown_glyph(plan, intent->glyph);
    }

    TcAfmGlyph wanted = *glyph;
    wanted.ligatures = (const TcAfmLigature *)(gpointer)ligatures->data;
    wanted.ligature_count = ligatures->len;
    patch_ligatures(plan, glyph, sets);
    if (plan->patches->len == 0)
        tc_plan_keep(plan);
    else
        tc_plan_check(plan, tc_afm_verify_glyph, &wanted);
}

const TcAfmGlyph *tc_plan_require_glyph(TcPlan *plan, const char *name)
{
    const TcAfmGlyph *glyph = tc_afm_find_glyph(plan->model->afm, name);
    if (!glyph)
        tc_plan_refuse(plan, "edit-no-glyph", (TcSpan){0}, _("the font has no glyph \"%s\""), name);
    return glyph;
}

void tc_plan_warn_of_unknown_glyph(TcPlan *plan, const char *name)
{
    if (!tc_afm_find_glyph(plan->model->afm, name))
        tc_plan_warn(plan, "edit-no-glyph", (TcSpan){0}, _("the font has no glyph \"%s\""), name);
}

void tc_plan_afm(TcPlan *plan)
{
    const TcIntent *intent = plan->intent;
    const gboolean sets_width = intent->operation == TC_EDIT_SET_WIDTH;
    if (!sets_width && intent->operation != TC_EDIT_SET_LIGATURE &&
        intent->operation != TC_EDIT_REMOVE_LIGATURE) {
        tc_plan_afm_kerns(plan);
        return;
    }
    const TcAfmGlyph *glyph = tc_plan_require_glyph(plan, sets_width ? intent->glyph : intent->left);
    if (glyph && sets_width)
        set_width(plan, glyph);
    else if (glyph)
        change_ligature(plan, glyph);
}
