/* The check command. */
#include "cli.h"

#include "check/check.h"
#include "font/ligature.h"
#include "latex/resolve.h"

#include <glib/gi18n.h>

typedef struct {
    TcCli *cli;
    /* Made for the first TeX font, to name its glyphs. */
    TcGlyphList *glyph_list;
    TcShelf *shelf;
    TcMetrics *metrics; /* from --metrics, or NULL */
} Checker;

static TcShelf *get_shelf(Checker *checker)
{
    TcLookup *lookup = checker->cli->options.lookup;
    if (!checker->shelf) {
        checker->glyph_list = tc_glyph_list_new(tc_lookup_installation(lookup));
        checker->shelf = tc_shelf_new(lookup, checker->glyph_list);
    }
    return checker->shelf;
}

static void describe_glyph(const TcLigatureTable *table, const TcLigatureGlyph *glyph, JsonObject *json)
{
    tc_json_set_text(json, "name", glyph->name);
    tc_json_set_slot(json, "slot", glyph->slot);
    json_object_set_boolean_member(json, "boundary", glyph == table->start || glyph == table->end);
}

static void describe_ligatures(const TcLigatureTable *table, JsonArray *json)
{
    static const char *const purposes[] = {
        [TC_PURPOSE_INPUT] = "input", [TC_PURPOSE_AESTHETIC] = "aesthetic", [TC_PURPOSE_CONTEXT] = "context"};
    for (guint index = 0; index < table->rules->len; index++) {
        const TcLigatureRule *rule = g_ptr_array_index(table->rules, index);
        JsonObject *item = tc_json_add_object(json);
        describe_glyph(table, rule->left, tc_json_set_object(item, "left"));
        describe_glyph(table, rule->right, tc_json_set_object(item, "right"));
        describe_glyph(table, rule->result, tc_json_set_object(item, "result"));
        tc_json_set_text(item, "op", tc_ligature_kind(rule->kind)->name);
        tc_json_set_text(item, "purpose", purposes[rule->purpose]);
        json_object_set_boolean_member(item, "applies", rule->applies);
    }
}

static void describe_findings(const TcReport *report, JsonArray *json)
{
    for (guint index = 0; index < tc_findings_length(report->findings); index++) {
        const TcFinding *finding = tc_findings_get(report->findings, index);
        JsonObject *item = tc_json_add_object(json);
        tc_json_set_text(item, "code", finding->diagnostic.code);
        tc_json_set_text(item, "message", finding->diagnostic.message);
        tc_json_set_place(item, finding->diagnostic.span);
        tc_json_set_slot(item, "slot", finding->slot);
        json_object_set_boolean_member(item, "harmless", finding->harmless);
        tc_json_set_text(item, "fix", finding->fix_title);
        JsonArray *rules = tc_json_set_array(item, "ligatures");
        for (guint each = 0; each < finding->rule_count; each++)
            json_array_add_int_element(rules, finding->rules[each]->index);
    }
}

static void print_summary(const char *name, const TcReport *report, const TcDiagnostics *diagnostics)
{
    const guint errors = tc_diagnostics_count(diagnostics, TC_ERROR);
    const guint warnings = tc_diagnostics_count(diagnostics, TC_WARNING);
    g_autoptr(GString) line = g_string_new(NULL);
    g_string_append_printf(line, ngettext("%u error", "%u errors", errors), errors);
    g_string_append(line, ", ");
    g_string_append_printf(line, ngettext("%u warning", "%u warnings", warnings), warnings);
    if (report && report->ligatures) {
        const guint count = report->ligatures->rules->len;
        g_string_append(line, ", ");
        g_string_append_printf(line, ngettext("%u ligature", "%u ligatures", count), count);
    }
    tc_cli_print_line("%s: %s", name, line->str);
}

/* Adds the findings to `diagnostics` and prints all. `report` is NULL if nothing could be checked. */
static TcExit conclude(TcCli *cli, const char *name, const TcReport *report, TcDiagnostics *diagnostics)
{
    if (report)
        tc_findings_report(report->findings, diagnostics);
    tc_cli_report(cli, diagnostics);
    if (cli->json) {
        JsonObject *json = tc_json_add_object(json_object_get_array_member(cli->json, "checked"));
        tc_json_set_text(json, "name", name);
        JsonArray *ligatures = tc_json_set_array(json, "ligatures");
        JsonArray *findings = tc_json_set_array(json, "findings");
        if (report && report->ligatures)
            describe_ligatures(report->ligatures, ligatures);
        if (report)
            describe_findings(report, findings);
    } else {
        print_summary(name, report, diagnostics);
    }
    return tc_diagnostics_count(diagnostics, TC_ERROR) ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE;
}

/* Compares a virtual font with its local fonts, and finds the names of the glyphs. */
static void examine_font(Checker *checker, const TcFont *font, TcDiagnostics *diagnostics,
                         const char *names[TC_SLOT_COUNT])
{
    g_autoptr(TcFontSet) locals = tc_font_set_new(checker->cli->options.lookup, diagnostics);
    if (font->vf)
        tc_font_set_check(locals, font);
    if (font->tfm)
        tc_check_name_slots(get_shelf(checker), font, FALSE, names);
}

static TcExit check_on_metrics(Checker *checker, const char *name, TcSource *source)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcEtx) etx = tc_etx_read_on(checker->metrics, source, &checker->cli->options, diagnostics);
    g_autoptr(TcReport) report = tc_check_encoding(etx, source);
    return conclude(checker->cli, name, report, diagnostics);
}

static TcExit check_file(Checker *checker, const char *name)
{
    TcCli *cli = checker->cli;
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_lookup_load(cli->options.lookup, name, NULL, &error);
    const TcKind kind = tc_kind_from_name(name);
    if (!source)
        return tc_cli_fail_io(cli, error);
    if (kind == TC_KIND_UNKNOWN)
        return tc_cli_fail_kind(cli, name);
    if (kind == TC_KIND_ETX && checker->metrics)
        return check_on_metrics(checker, name, source);

    g_autoptr(TcModel) model = tc_model_read(kind, source, &cli->options);
    g_autofree char *font_name = tc_model_font_name(model);
    const TcFont font = {.name = font_name, .tfm = model->tfm, .vf = model->vf};
    const char *names[TC_SLOT_COUNT] = {NULL};
    examine_font(checker, &font, model->diagnostics, names);
    g_autoptr(TcReport) report = tc_check_model(model, &(TcLigatureContext){.names = names});
    return conclude(cli, name, report, model->diagnostics);
}

static TcExit check_font(Checker *checker, const char *name, const TcFontRequest *request)
{
    TcCli *cli = checker->cli;
    g_autoptr(TcSource) subject = tc_source_new_from_text(name, name);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcNfss) nfss = tc_nfss_new(subject, &cli->options, diagnostics);
    g_autoptr(TcFontChain) chain = tc_nfss_resolve(nfss, request);
    if (!chain->tfm_path)
        return conclude(cli, name, NULL, diagnostics);

    g_autoptr(TcFontSet) fonts = tc_font_set_new(cli->options.lookup, diagnostics);
    const TcFont *font = tc_font_set_get(fonts, chain->tfm, (TcSpan){subject, 0, subject->size});
    const char *names[TC_SLOT_COUNT] = {NULL};
    examine_font(checker, font, diagnostics, names);
    const TcLigatureContext context = {.names = names, .encoding = request->parts[0]};
    g_autoptr(TcReport) report = font->tfm ? tc_check_font(font->tfm, &context) : NULL;
    return conclude(cli, name, report, diagnostics);
}

/* A path may have three slashes too, but it has an extension that we know, or else it exists. */
static TcExit check_subject(Checker *checker, const char *name)
{
    g_autoptr(TcFontRequest) request = NULL;
    if (tc_kind_from_name(name) == TC_KIND_UNKNOWN && !g_file_test(name, G_FILE_TEST_EXISTS))
        request = tc_font_request_parse(name, NULL, NULL);
    return request ? check_font(checker, name, request) : check_file(checker, name);
}

static TcExit read_metrics(Checker *checker)
{
    TcCli *cli = checker->cli;
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    for (char **name = cli->metrics; name && *name; name++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(TcSource) source = tc_metrics_find(cli->options.lookup, *name, NULL, NULL, &error);
        if (!source)
            return tc_cli_fail_io(cli, error);
        g_autoptr(TcMetrics) base = checker->metrics;
        checker->metrics = tc_metrics_read(base, source, NULL, &cli->options, diagnostics);
    }
    tc_cli_report(cli, diagnostics);
    return tc_diagnostics_count(diagnostics, TC_ERROR) ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE;
}

TcExit tc_cli_check(TcCli *cli, char **words)
{
    if (!words[0])
        return tc_cli_fail(cli, "usage", _("check takes one or more files, or fonts such as T1/lmtt/m/n"));
    if (cli->output)
        return tc_cli_fail(cli, "usage", _("check writes no file, so it has no -o"));
    if (cli->json)
        tc_json_set_array(cli->json, "checked");

    Checker checker = {.cli = cli};
    TcExit worst = read_metrics(&checker);
    for (const gboolean has_metrics = worst != TC_EXIT_FAILED; has_metrics && *words; words++) {
        const TcExit status = check_subject(&checker, *words);
        worst = MAX(worst, status);
    }
    g_clear_pointer(&checker.metrics, tc_metrics_unref);
    g_clear_pointer(&checker.shelf, tc_shelf_free);
    g_clear_pointer(&checker.glyph_list, tc_glyph_list_unref);
    return worst;
}
