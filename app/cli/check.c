/* The check command. */
#include "cli.h"

#include "base/save.h"
#include "check/package.h"
#include "font/face.h"
#include "font/ligature.h"
#include "latex/resolve.h"

#include <glib/gi18n.h>
#include <stdio.h>

/* A word of the command line that is no folder. */
typedef struct {
    const char *word;
    TcSource *source; /* NULL for a font */
} Subject;

static void describe_glyph(const TcLigatureTable *table, const TcLigatureGlyph *glyph, TcJson *json)
{
    tc_json_set_text(json, "name", glyph->name);
    tc_json_set_slot(json, "slot", glyph->slot);
    tc_json_set_boolean(json, "boundary", glyph == table->start || glyph == table->end);
}

static void describe_ligatures(const TcLigatureTable *table, TcJson *json)
{
    static const char *const purposes[] = {
        [TC_PURPOSE_INPUT] = "input", [TC_PURPOSE_AESTHETIC] = "aesthetic", [TC_PURPOSE_CONTEXT] = "context"};
    for (guint index = 0; index < table->rules->len; index++) {
        const TcLigatureRule *rule = g_ptr_array_index(table->rules, index);
        TcJson *item = tc_json_add_object(json);
        describe_glyph(table, rule->left, tc_json_set_object(item, "left"));
        describe_glyph(table, rule->right, tc_json_set_object(item, "right"));
        describe_glyph(table, rule->result, tc_json_set_object(item, "result"));
        tc_json_set_text(item, "op", tc_ligature_kind(rule->kind)->name);
        tc_json_set_text(item, "purpose", purposes[rule->purpose]);
        tc_json_set_boolean(item, "applies", rule->applies);
    }
}

static gboolean has_lines(const TcSource *source)
{
    return !tc_kind_is_binary(tc_kind_from_name(source->name)) && !tc_is_outline_file(source->name);
}

static void set_position(TcJson *json, TcSpan span)
{
    const TcPosition position = tc_source_position(span.source, span.start);
    tc_json_set_text(json, "file", span.source->name);
    tc_json_set_slot(json, "line", has_lines(span.source) ? (int)position.line : -1);
    tc_json_set_slot(json, "column", has_lines(span.source) ? (int)position.column : -1);
}

static TcJson *describe_finding(const TcFinding *finding, TcJson *json)
{
    TcJson *item = tc_json_add_object(json);
    tc_json_set_text(item, "severity", tc_severity_keyword(finding->diagnostic.severity));
    tc_json_set_text(item, "code", finding->diagnostic.code);
    tc_json_set_text(item, "message", finding->diagnostic.message);
    set_position(item, finding->diagnostic.span);
    tc_json_set_slot(item, "slot", finding->slot);
    tc_json_set_boolean(item, "harmless", finding->harmless);
    tc_json_set_text(item, "fix", finding->fix_title);
    TcJson *rules = tc_json_set_array(item, "ligatures");
    for (guint each = 0; each < finding->rule_count; each++)
        tc_json_set_number(rules, NULL, finding->rules[each]->index);
    return item;
}

static void describe_package_finding(const TcPackageFinding *finding, TcJson *json)
{
    const TcRemedy *remedy = finding->remedy;
    TcJson *item =
        describe_finding(&(TcFinding){finding->diagnostic, .harmless = finding->harmless,
                                      .slot = finding->slot, .fix_title = remedy ? remedy->title : NULL},
                         json);
    tc_json_set_boolean(item, "safe", remedy && remedy->safe);
    TcJson *others = tc_json_set_array(item, "others");
    for (const char *const *other = finding->others; *other; other++)
        tc_json_set_text(others, NULL, *other);
}

static void print_finding(TcCli *cli, const TcPackageFinding *finding)
{
    const TcDiagnostic *diagnostic = &finding->diagnostic;
    const TcSource *source = diagnostic->span.source;
    const char *severity = tc_severity_keyword(diagnostic->severity);
    g_autofree char *line = has_lines(source)
                                ? tc_diagnostic_format(diagnostic)
                                : g_strdup_printf("%s: %s: %s", source->name, severity, diagnostic->message);
    (void)fprintf(stderr, "%s [%s]\n", line, diagnostic->code);
    if (finding->remedy)
        (void)fprintf(stderr, finding->remedy->safe ? _("    fix, by --fix: %s\n") : _("    fix: %s\n"),
                      finding->remedy->title);
    if (cli->json)
        describe_package_finding(finding, cli->diagnostics);
}

/* `file` is NULL for the whole package. */
static void describe_subject(TcCli *cli, const char *name, const TcPackage *package,
                             const TcPackageFile *file)
{
    const TcReport *report = file ? file->report : NULL;
    TcJson *json = tc_json_add_object(tc_json_member(cli->json, "checked"));
    tc_json_set_text(json, "name", name);
    TcJson *ligatures = tc_json_set_array(json, "ligatures");
    TcJson *findings = tc_json_set_array(json, "findings");
    if (report && report->ligatures)
        describe_ligatures(report->ligatures, ligatures);
    for (guint index = 0; report && index < tc_findings_length(report->findings); index++) {
        const TcFinding *finding = tc_findings_get(report->findings, index);
        if (!cli->ignored || !g_strv_contains((const char *const *)cli->ignored, finding->diagnostic.code))
            describe_finding(finding, findings);
    }
    for (guint index = 0; index < package->findings->len; index++) {
        const TcPackageFinding *finding = package->findings->pdata[index];
        if (!file || (finding->subject == file && !finding->own))
            describe_package_finding(finding, findings);
    }
    if (!file)
        tc_json_set_number(json, "files", package->files->len);
}

static void print_totals(const char *name, const TcPackage *package, const TcPackageFile *file)
{
    guint counts[TC_ERROR + 1] = {0};
    for (guint index = 0; index < package->findings->len; index++) {
        const TcPackageFinding *finding = package->findings->pdata[index];
        counts[finding->diagnostic.severity] += !file || finding->subject == file;
    }
    g_autoptr(GString) line = g_string_new(NULL);
    g_string_append_printf(line, ngettext("%u error", "%u errors", counts[TC_ERROR]), counts[TC_ERROR]);
    g_string_append(line, ", ");
    g_string_append_printf(line, ngettext("%u warning", "%u warnings", counts[TC_WARNING]),
                           counts[TC_WARNING]);
    if (!file) {
        g_string_append(line, ", ");
        g_string_append_printf(line, ngettext("%u file", "%u files", package->files->len),
                               package->files->len);
    } else if (file->report && file->report->ligatures) {
        const guint count = file->report->ligatures->rules->len;
        g_string_append(line, ", ");
        g_string_append_printf(line, ngettext("%u ligature", "%u ligatures", count), count);
    }
    tc_cli_print_line("%s: %s", name, line->str);
}

static void conclude(TcCli *cli, const char *name, const TcPackage *package, const TcPackageFile *file)
{
    if (cli->json)
        describe_subject(cli, name, package, file);
    else
        print_totals(name, package, file);
}

static TcPackage *check(const TcCli *cli, TcPackageOptions options, GError **error)
{
    options.progress = tc_cli_show_progress;
    TcPackage *package = tc_package_check(&options, &cli->options, error);
    tc_cli_clear_progress();
    return package;
}

static void tell_of_fix(TcCli *cli, const TcRemedy *remedy)
{
    if (!cli->json) {
        tc_cli_print_line(_("%s: fixed: %s"), remedy->source->name, remedy->title);
        return;
    }
    TcJson *json = tc_json_add_object(tc_json_member(cli->json, "fixed"));
    tc_json_set_text(json, "file", remedy->source->name);
    tc_json_set_text(json, "fix", remedy->title);
}

static TcExit fix_file(TcCli *cli, const TcReadOptions *options, GPtrArray *remedies)
{
    const TcSource *original = ((const TcRemedy *)remedies->pdata[0])->source;
    if (tc_installation_owns(tc_lookup_installation(options->lookup), original->path))
        return tc_cli_fail(cli, "installed-file", _("%s belongs to the TeX distribution; fix a copy of it"),
                           original->name);
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) fixed = tc_remedies_apply(remedies, options);
    if (remedies->len > 0 && !tc_save_file(original->path, fixed->bytes, &error))
        return tc_cli_fail_io(cli, error);
    for (guint index = 0; index < remedies->len; index++)
        tell_of_fix(cli, remedies->pdata[index]);
    return TC_EXIT_DONE;
}

/* Gives the safe remedies, in an array for each file. */
static GPtrArray *list_fixes(const TcPackage *package)
{
    GPtrArray *files = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) by_path = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint index = 0; index < package->findings->len; index++) {
        const TcRemedy *remedy = ((const TcPackageFinding *)package->findings->pdata[index])->remedy;
        if (!remedy || !remedy->safe)
            continue;
        if (!g_hash_table_contains(by_path, remedy->source->path)) {
            g_ptr_array_add(files, g_ptr_array_new());
            g_hash_table_insert(by_path, remedy->source->path, files->pdata[files->len - 1]);
        }
        g_ptr_array_add(g_hash_table_lookup(by_path, remedy->source->path), (gpointer)remedy);
    }
    return files;
}

/* Replaces `package` by the check of the fixed files. */
static TcExit fix_package(TcCli *cli, TcPackageOptions options, TcPackage **package, GError **error)
{
    g_autoptr(GPtrArray) fixes = list_fixes(*package);
    if (fixes->len == 0)
        return TC_EXIT_DONE;
    g_autoptr(TcPackage) before = *package;
    g_autoptr(TcLookup) lookup = tc_lookup_new_for_folder(cli->options.lookup, before->folder);
    TcExit worst = TC_EXIT_DONE;
    for (guint index = 0; index < fixes->len; index++) {
        const TcExit status = fix_file(
            cli, &(TcReadOptions){.lookup = lookup, .preloads = cli->options.preloads}, fixes->pdata[index]);
        worst = MAX(worst, status);
    }
    g_autoptr(GPtrArray) sources = tc_source_array_new();
    for (guint index = 0; options.sources && index < options.sources->len; index++) {
        TcSource *old = options.sources->pdata[index];
        g_autoptr(TcSource) now = tc_source_load(old->path, NULL);
        g_ptr_array_add(sources, tc_source_new(old->name, old->path, now ? now->bytes : old->bytes));
    }
    options.sources = sources;
    options.previous = before;
    *package = check(cli, options, error);
    return worst;
}

static const TcPackageFile *find_file(const TcPackage *package, const Subject *subject)
{
    for (guint index = 0; index < package->files->len; index++) {
        const TcPackageFile *file = package->files->pdata[index];
        if (subject->source ? g_strcmp0(file->path, subject->source->path) == 0
                            : g_str_equal(file->name, subject->word))
            return file;
    }
    return NULL;
}

/* `subjects` is NULL for a folder. */
static TcExit check_package(TcCli *cli, TcPackageOptions options, const GArray *subjects)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TcPackage) package = check(cli, options, &error);
    const TcExit status = package && cli->fix ? fix_package(cli, options, &package, &error) : TC_EXIT_DONE;
    if (!package)
        return tc_cli_fail_io(cli, error);
    if (package->files->len == 0)
        return tc_cli_fail(cli, "usage", _("%s holds no file of a font package"), options.folder);
    for (guint index = 0; index < package->findings->len; index++)
        print_finding(cli, package->findings->pdata[index]);
    for (guint index = 0; subjects && index < subjects->len; index++) {
        const Subject *subject = &g_array_index(subjects, Subject, index);
        conclude(cli, subject->word, package, find_file(package, subject));
    }
    if (!subjects)
        conclude(cli, options.folder, package, NULL);
    return MAX(status, package->errors ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE);
}

/* A path may have three slashes too, but it has an extension that we know, or else it exists. */
static gboolean is_font(const char *word)
{
    g_autoptr(TcFontRequest) request = NULL;
    if (tc_kind_from_name(word) == TC_KIND_UNKNOWN && !tc_is_outline_file(word) &&
        !g_file_test(word, G_FILE_TEST_EXISTS))
        request = tc_font_request_parse(word, NULL, NULL);
    return request != NULL;
}

static TcExit load_subject(TcCli *cli, Subject *subject, GPtrArray *sources)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_lookup_load(cli->options.lookup, subject->word, NULL, &error);
    if (!source)
        return tc_cli_fail_io(cli, error);
    if (tc_kind_of(source) == TC_KIND_UNKNOWN && !tc_is_outline_file(subject->word))
        return tc_cli_fail_kind(cli, subject->word);
    subject->source = source;
    g_ptr_array_add(sources, g_steal_pointer(&source));
    return TC_EXIT_DONE;
}

/* Each folder is a package, and so are all other words together. */
static TcExit check_words(TcCli *cli, char **words, TcPackageOptions options)
{
    g_autoptr(GArray) subjects = g_array_new(FALSE, FALSE, sizeof(Subject));
    g_autoptr(GPtrArray) sources = tc_source_array_new();
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    TcExit worst = TC_EXIT_DONE;
    for (; *words; words++) {
        Subject subject = {*words, NULL};
        TcExit status = TC_EXIT_DONE;
        options.folder = g_file_test(*words, G_FILE_TEST_IS_DIR) ? *words : NULL;
        if (options.folder)
            status = check_package(cli, options, NULL);
        else if (is_font(*words))
            g_strv_builder_add(builder, *words);
        else
            status = load_subject(cli, &subject, sources);
        if (!options.folder && status == TC_EXIT_DONE)
            g_array_append_val(subjects, subject);
        worst = MAX(worst, status);
    }
    g_auto(GStrv) fonts = g_strv_builder_end(builder);
    options.folder = NULL;
    options.sources = sources;
    options.fonts = (const char *const *)fonts;
    const TcExit status = subjects->len > 0 ? check_package(cli, options, subjects) : TC_EXIT_DONE;
    return MAX(worst, status);
}

static TcExit read_metrics(TcCli *cli, TcMetrics **metrics)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    for (char **name = cli->metrics; name && *name; name++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(TcSource) source = tc_metrics_find(cli->options.lookup, *name, NULL, NULL, &error);
        if (!source)
            return tc_cli_fail_io(cli, error);
        g_autoptr(TcMetrics) base = *metrics;
        *metrics = tc_metrics_read(base, source, NULL, &cli->options, diagnostics);
    }
    tc_cli_report(cli, diagnostics);
    return tc_diagnostics_count(diagnostics, TC_ERROR) ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE;
}

/* Leaves one code in each item of the option. */
static TcExit split_codes(TcCli *cli)
{
    g_autofree char *joined = g_strjoinv(",", cli->ignored);
    g_strfreev(cli->ignored);
    cli->ignored = g_strsplit(joined, ",", -1);
    for (char **code = cli->ignored; *code; code++)
        if (*g_strstrip(*code) && !tc_package_knows_code(*code))
            return tc_cli_fail(cli, "usage",
                               _("--ignore takes the codes that findings end in, and \"%s\" is none"), *code);
    return TC_EXIT_DONE;
}

TcExit tc_cli_check(TcCli *cli, char **words)
{
    if (!words[0])
        return tc_cli_fail(cli, "usage", _("check takes a folder, files, or fonts such as T1/lmtt/m/n"));
    if (cli->output)
        return tc_cli_fail(cli, "usage", _("check writes no new file, so it has no -o"));
    if (cli->ignored && split_codes(cli) != TC_EXIT_DONE)
        return TC_EXIT_FAILED;
    if (cli->json)
        tc_json_set_array(cli->json, "checked");
    if (cli->json && cli->fix)
        tc_json_set_array(cli->json, "fixed");

    g_autoptr(TcMetrics) metrics = NULL;
    const TcExit read = read_metrics(cli, &metrics);
    if (read == TC_EXIT_FAILED)
        return read;
    const TcExit status = check_words(
        cli, words, (TcPackageOptions){.ignored = (const char *const *)cli->ignored, .metrics = metrics});
    return MAX(read, status);
}
