#include "fontinst/metrics-probe.h"

#include "fontinst/metrics/table.h"

static const char *const variables[] = {"italicslant",
                                        "xheight",
                                        "capheight",
                                        "ascender",
                                        "descender_neg",
                                        "underlinethickness",
                                        "maxheight",
                                        "maxdepth_neg",
                                        "verticalstem",
                                        "monowidth",
                                        "interword",
                                        "quad",
                                        "axisheight",
                                        "defaultrulethickness",
                                        "rawscale",
                                        "u",
                                        "v"};

static const char preamble[] =
    "\\input fontinst.sty \\input bbox.sty\n\\fontinstcc\n"
    "\\newwrite\\seen \\immediate\\openout\\seen=seen.txt~\\def\\say{\\immediate\\write\\seen}\n"
    "\\def\\askint#1{\\ifisint{#1}\\then\\say{#1=\\strint{#1}}\\fi}\n"
    "\\def\\ask#1{{\\def\\saved_scale##1##2{~scale##1(##2)}\\def\\saved_raw##1##2##3{~##1:##2:##3}\n"
    "  \\def\\saved_rule##1##2{~rule##1,##2}\\def\\saved_special##1{~special(##1)}\n"
    "  \\def\\saved_warning##1{~warning(##1)}\\def\\saved_movert##1{~right##1}\\def\\saved_moveup##1{~up##1}\n"
    "  \\def\\saved_push{~push}\\def\\saved_pop{~pop}\n"
    "  \\ifisglyph{#1}\\then\\say{#1:~\\width{#1}~\\height{#1}~\\depth{#1}~\\italic{#1}\\mapcommands{#1}}\\fi\n"
    "  \\def\\k##1##2{\\say{#1~\\expandafter\\gobble_three\\string##1~\\expandafter\\gobble_one\\string##2}}\n"
    "  \\csname r-#1\\endcsname}}\n"
    "\\def\\readlist#1{\\process_csep_list\\input_mtx_file#1,\\process_csep_list,}\n"
    "\\normalcc\n";

void tc_probe_write_mtx(TcScratch *scratch, const char *name, const char *body)
{
    g_autofree char *file = g_strconcat(name, ".mtx", NULL);
    g_autofree char *text = g_strconcat("\\relax\n\\metrics\n", body, "\n\\endmetrics\n", NULL);
    tc_scratch_write(scratch, file, text);
}

static TcMetricClauses parse_clauses(char **words)
{
    TcMetricClauses clauses = {0};
    for (; *words; words += 2) {
        if (g_str_equal(words[0], "scaled"))
            clauses.scaled = (int)g_ascii_strtoll(words[1], NULL, 10);
        else if (g_str_equal(words[0], "suffix"))
            clauses.suffix = words[1];
        else if (g_str_equal(words[0], "encoding"))
            clauses.encoding = words[1];
        else
            clauses.option = words[1];
    }
    return clauses;
}

TcMetrics *tc_probe_read_list(TcScratch *scratch, const char *list, TcDiagnostics *diagnostics)
{
    g_autoptr(TcSource) neighbour = tc_scratch_source(scratch, "neighbour", "");
    g_auto(GStrv) items = g_strsplit(list, ",", -1);
    TcMetrics *metrics = NULL;
    for (char **item = items; *item; item++) {
        g_auto(GStrv) words = g_strsplit(*item, " ", -1);
        const TcMetricClauses clauses = parse_clauses(words + 1);
        g_autoptr(TcSource) source = tc_metrics_find(tc_test_lookup(), words[0], &clauses, neighbour, NULL);
        g_autoptr(TcMetrics) base = metrics;
        g_assert_nonnull(source);
        metrics = tc_metrics_read(base, source, &clauses, tc_test_options(), diagnostics);
    }
    return metrics;
}

gboolean tc_probe_int(const TcMetrics *metrics, const char *name, int *value)
{
    const GArray *ints = metrics->variables[TC_VARIABLE_INT];
    for (guint index = 0; index < ints->len; index++) {
        if (g_str_equal(g_array_index(ints, TcEtxVariable, index).name, name)) {
            *value = g_array_index(ints, TcEtxVariable, index).number;
            return TRUE;
        }
    }
    return FALSE;
}

static void spell_move(GString *out, const char *direction, int distance)
{
    if (distance != 0)
        g_string_append_printf(out, " %s%d", direction, distance);
}

static void open_scale(GString *out, int scale)
{
    if (scale != 1000)
        g_string_append_printf(out, " scale%d(", scale);
}

static void spell_packet(GString *out, const TcMetricGlyph *glyph, int scale);

static void spell_step(GString *out, const TcRecipeStep *step)
{
    const TcRecipeCommand command = step->command;
    if (command == TC_RECIPE_GLYPH) {
        spell_packet(out, step->glyph, step->numbers[0]);
    } else if (command == TC_RECIPE_PCC && step->glyph) {
        spell_move(g_string_append(out, " push"), "right", step->numbers[0]);
        spell_move(out, "up", step->numbers[1]);
        spell_packet(out, step->glyph, 1000);
        g_string_append(out, " pop");
    } else if (command == TC_RECIPE_RULE) {
        g_string_append_printf(out, " rule%d,%d", step->numbers[0], step->numbers[1]);
    } else if (command == TC_RECIPE_SPECIAL || command == TC_RECIPE_WARNING) {
        g_string_append_printf(out, " %s(%s)", command == TC_RECIPE_SPECIAL ? "special" : "warning",
                               step->text);
    } else if (command == TC_RECIPE_PUSH || command == TC_RECIPE_POP) {
        g_string_append_printf(out, " %s", tc_recipe_command_name(command));
    } else if (command == TC_RECIPE_MOVE_UP) {
        spell_move(out, "up", step->numbers[0]);
    } else {
        spell_move(out, "right", step->move);
    }
}

static void spell_packet(GString *out, const TcMetricGlyph *glyph, int scale)
{
    const TcRawGlyph *raw = &glyph->raw;
    open_scale(out, scale);
    if (glyph->kind == TC_METRIC_RAW) {
        open_scale(out, raw->raw_scale);
        open_scale(out, raw->scale);
        g_string_append_printf(out, " %s:%d:%s%s%s", raw->font, raw->slot, raw->name,
                               raw->scale != 1000 ? ")" : "", raw->raw_scale != 1000 ? ")" : "");
    }
    for (guint index = 0; index < glyph->step_count; index++)
        spell_step(out, &glyph->steps[index]);
    if (scale != 1000)
        g_string_append_c(out, ')');
}

static void ask(const TcMetrics *metrics, const char *name, GHashTable *asked, GString *job, GString *ours)
{
    if (!g_hash_table_add(asked, (gpointer)name))
        return;
    const TcMetricGlyph *glyph = tc_metrics_glyph(metrics, name);
    g_autoptr(GPtrArray) kerns = tc_metrics_list_kerns_after(metrics, name);
    g_string_append_printf(job, "\\ask{%s}\n", name);
    if (glyph) {
        g_string_append_printf(ours, "%s: %d %d %d %d", name, glyph->box[0], glyph->box[1], glyph->box[2],
                               glyph->box[3]);
        spell_packet(ours, glyph, 1000);
        g_string_append_c(ours, '\n');
    }
    for (guint index = 0; index < kerns->len; index++) {
        const TcMetricKern *kern = g_ptr_array_index(kerns, index);
        g_string_append_printf(ours, "%s %s %d\n", name, kern->right, kern->amount);
    }
}

/* fontinst cannot list its glyphs, so it is asked about every name that we met, and about these in case we
 * miss them. */
static const char *const usual_names[] = {"a", "b", "c", "d",      "e",         "f",
                                          "g", "h", "A", "Aacute", "Aacute-not"};

static void add_list(TcScratch *scratch, const char *list, GString *job, GString *ours)
{
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    g_autoptr(TcMetrics) metrics = tc_probe_read_list(scratch, list, diagnostics);
    g_autoptr(GHashTable) asked = g_hash_table_new(g_str_hash, g_str_equal);
    tc_assert_diagnostics(diagnostics, "");
    g_string_append_printf(job, "\\begingroup\\say{list %s}\\readlist{%s}\n", list, list);
    g_string_append_printf(ours, "list %s\n", list);

    for (gsize index = 0; index < G_N_ELEMENTS(usual_names); index++)
        ask(metrics, usual_names[index], asked, job, ours);
    for (guint file = 0; file < tc_metrics_file_count(metrics); file++) {
        const GPtrArray *glyphs = tc_metrics_glyph_changes(metrics, file);
        const GPtrArray *kerns = tc_metrics_kern_changes(metrics, file);
        for (guint index = 0; index < glyphs->len; index++)
            ask(metrics, ((const TcMetricGlyph *)g_ptr_array_index(glyphs, index))->name, asked, job, ours);
        for (guint index = 0; index < kerns->len; index++)
            ask(metrics, ((const TcMetricKern *)g_ptr_array_index(kerns, index))->left, asked, job, ours);
    }
    for (gsize index = 0; index < G_N_ELEMENTS(variables); index++) {
        int value = 0;
        g_string_append_printf(job, "\\askint{%s}\n", variables[index]);
        if (tc_probe_int(metrics, variables[index], &value))
            g_string_append_printf(ours, "%s=%d\n", variables[index], value);
    }
    g_string_append(job, "\\endgroup\n");
}

void tc_assert_same_metrics(TcScratch *scratch, const char *const *lists)
{
    g_autoptr(GString) job = g_string_new(preamble);
    g_autoptr(GString) ours = g_string_new(NULL);
    for (; *lists; lists++)
        add_list(scratch, *lists, job, ours);
    g_free(tc_scratch_run_tex(scratch, "tex", g_string_append(job, "\\end\n")->str));

    g_autofree char *theirs = tc_scratch_read(scratch, "seen.txt");
    const char *list = "";
    for (const char *line = ours->str, *other = theirs; *line || *other;) {
        const int length = (int)strcspn(line, "\n");
        const int other_length = (int)strcspn(other, "\n");
        if (g_str_has_prefix(line, "list "))
            list = line;
        if (length != other_length || memcmp(line, other, length) != 0)
            g_error("%.*s: we have \"%.*s\", fontinst has \"%.*s\"", (int)strcspn(list, "\n"), list, length,
                    line, other_length, other);
        line += length + (line[length] != '\0');
        other += other_length + (other[other_length] != '\0');
    }
}
