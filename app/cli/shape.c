/* The shape command: TeX's ligatures and kerns for a text, step by step. */
#include "cli.h"

#include "font/ligature.h"
#include "font/pl.h"
#include "font/shaping.h"

#include <glib/gi18n.h>

/* Enough of a run that never ends to show its cycle. */
enum { SHOWN_OF_ENDLESS = 24 };

static gboolean parse_slots(const char *word, GArray *text)
{
    g_auto(GStrv) items = g_strsplit(word, ",", -1);
    for (char **item = items; *item; item++) {
        guint64 number = 0;
        if (**item && !g_ascii_string_to_unsigned(*item, 10, 0, TC_SLOT_COUNT - 1, &number, NULL))
            return FALSE;
        const int slot = **item ? (int)number : TC_WORD_BOUNDARY;
        g_array_append_val(text, slot);
    }
    return TRUE;
}

/* NULL for a bad list of slots. */
static GArray *parse_text(const char *word, gboolean numbers)
{
    g_autoptr(GArray) text = g_array_new(FALSE, FALSE, sizeof(int));
    if (numbers)
        return parse_slots(word, text) ? g_steal_pointer(&text) : NULL;
    for (; *word; word++) {
        const int slot = *word == ' ' ? TC_WORD_BOUNDARY : (guint8)*word;
        g_array_append_val(text, slot);
    }
    return g_steal_pointer(&text);
}

static guint shown_count(const TcShaping *shaping, const GArray *list)
{
    return shaping->complete ? list->len : MIN(list->len, SHOWN_OF_ENDLESS);
}

static double points(gint64 length)
{
    return (double)length / TC_SP_PER_POINT;
}

/* The glyphs that a ligature leaves, with a bar before the one at which TeX goes on. */
static char *spell_outcome(const TcShapingStep *step)
{
    const TcLigatureKind *kind = tc_ligature_kind(step->rule->kind);
    const int slots[] = {step->left, step->rule->result, step->right};
    GString *out = g_string_new(NULL);
    const guint end = kind->keeps_right ? 3 : 2;
    for (guint index = !kind->keeps_left, count = 0; index < end; index++, count++) {
        if (count > 0 && count == kind->passes)
            g_string_append(out, " |");
        if (slots[index] != TC_WORD_BOUNDARY)
            g_string_append_printf(out, " %s", tc_cli_slot_name(slots[index]).text);
    }
    return g_string_free(out, FALSE);
}

static void print_step(const TcShapingStep *step, gint32 size)
{
    const TcSlotName left = tc_cli_slot_name(step->left);
    const TcSlotName right = tc_cli_slot_name(step->right);
    if (!step->rule) {
        tc_cli_print_line(_("  %s is not in the font: it is dropped, and a new word starts"), right.text);
        return;
    }
    g_autofree char *pair =
        g_strdup_printf("%s + %s", step->left == TC_WORD_BOUNDARY ? _("start of word") : left.text,
                        step->right == TC_WORD_BOUNDARY ? _("end of word") : right.text);
    if (step->rule->kind == TC_TFM_NONE) {
        tc_cli_print_line(_("  %s: kern %.5fpt"), pair, points(tc_fix_scale(step->rule->kern, size)));
    } else {
        g_autofree char *outcome = spell_outcome(step);
        tc_cli_print_line(_("  %s: %s gives%s"), pair, tc_ligature_kind(step->rule->kind)->name, outcome);
    }
}

static void print_shaping(const TcShaping *shaping, const char *word, gint32 size)
{
    tc_cli_print_line("%s", word);
    for (guint index = 0; index < shown_count(shaping, shaping->steps); index++)
        print_step(&g_array_index(shaping->steps, TcShapingStep, index), size);
    if (!shaping->complete) {
        tc_cli_print_line(_("  and so on, without end"));
        return;
    }
    g_autoptr(GString) items = g_string_new(NULL);
    for (guint index = 0; index < shaping->items->len; index++) {
        const TcShapedItem *item = &g_array_index(shaping->items, TcShapedItem, index);
        if (item->slot == TC_TFM_NONE)
            g_string_append_printf(items, " [%.5fpt]", points(item->width));
        else
            g_string_append_printf(items, " %s", tc_cli_slot_name(item->slot).text);
    }
    tc_cli_print_line(_("  Result:%s"), items->str);
    tc_cli_print_line(_("  Width: %.5fpt"), points(shaping->width));
}

static void describe_step(const TcShapingStep *step, gint32 size, TcJson *json)
{
    const TcLigKern *rule = step->rule;
    tc_json_set_number(json, "position", step->position);
    if (!rule) {
        tc_json_set_text(json, "op", "missing");
        tc_json_set_number(json, "slot", step->right);
        return;
    }
    tc_json_set_slot(json, "left", step->left);
    tc_json_set_slot(json, "right", step->right);
    if (rule->kind == TC_TFM_NONE) {
        tc_json_set_text(json, "op", "KRN");
        tc_json_set_number(json, "kern_sp", (double)tc_fix_scale(rule->kern, size));
    } else {
        tc_json_set_text(json, "op", tc_ligature_kind(rule->kind)->name);
        tc_json_set_number(json, "result", rule->result);
    }
}

static void describe_shaping(const TcShaping *shaping, gint32 size, TcJson *json)
{
    TcJson *items = tc_json_set_array(json, "items");
    for (guint index = 0; index < shown_count(shaping, shaping->items); index++) {
        const TcShapedItem *item = &g_array_index(shaping->items, TcShapedItem, index);
        if (item->slot == TC_TFM_NONE)
            tc_json_set_number(tc_json_add_object(items), "kern_sp", (double)item->width);
        else
            tc_json_set_number(tc_json_add_object(items), "slot", item->slot);
    }
    tc_json_set_number(json, "width_sp", (double)shaping->width);
    tc_json_set_boolean(json, "complete", shaping->complete);
    TcJson *steps = tc_json_set_array(json, "steps");
    for (guint index = 0; index < shown_count(shaping, shaping->steps); index++)
        describe_step(&g_array_index(shaping->steps, TcShapingStep, index), size, tc_json_add_object(steps));
}

static void shape_all(TcCli *cli, const TcTfm *tfm, char **words, TcDiagnostics *diagnostics)
{
    TcJson *results = cli->json ? tc_json_set_array(cli->json, "results") : NULL;
    for (; tfm && *words; words++) {
        const gint32 size = tc_tfm_design_size(tfm);
        g_autoptr(GArray) text = parse_text(*words, cli->slots);
        g_autoptr(TcShaping) shaping = tc_shape(tfm, size, (const int *)text->data, text->len, diagnostics);
        if (results)
            describe_shaping(shaping, size, tc_json_add_object(results));
        else
            print_shaping(shaping, *words, size);
    }
}

static TcSource *load_font(TcLookup *lookup, const char *name, GError **error)
{
    g_autofree char *with_extension = g_strconcat(name, ".tfm", NULL);
    g_autofree char *found = tc_lookup_find(lookup, with_extension, NULL);
    const gboolean as_given = !found && (strchr(name, '.') || strchr(name, '/'));
    return tc_lookup_load(lookup, as_given ? name : with_extension, NULL, error);
}

static TcTfm *read_font(TcSource *source, TcDiagnostics *diagnostics)
{
    g_autofree char *name = g_ascii_strdown(source->name, -1);
    g_autoptr(TcVf) vf = NULL;
    if (g_str_has_suffix(name, ".vpl"))
        return tc_pl_read(source, &vf, diagnostics);
    return g_str_has_suffix(name, ".pl") ? tc_pl_read(source, NULL, diagnostics)
                                         : tc_tfm_read(source, diagnostics);
}

TcExit tc_cli_shape(TcCli *cli, char **words)
{
    if (!cli->tfm || !*words)
        return tc_cli_fail(cli, "usage", _("shape takes --tfm NAME and at least one text"));
    for (char **word = words; *word; word++) {
        g_autoptr(GArray) text = parse_text(*word, cli->slots);
        if (!text)
            return tc_cli_fail(cli, "usage", _("\"%s\" is no list of slots from 0 to 255 between commas"),
                               *word);
    }

    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = load_font(cli->options.lookup, cli->tfm, &error);
    if (!source)
        return tc_cli_fail_io(cli, error);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcTfm) tfm = read_font(source, diagnostics);
    shape_all(cli, tfm, words, diagnostics);
    tc_cli_report(cli, diagnostics);
    return tc_diagnostics_count(diagnostics, TC_ERROR) ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE;
}
