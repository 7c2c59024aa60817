/* Faults are planted in documents and fonts, pdflatex runs into them, and its log is explained. */
#include "explain/explain.h"
#include "support/support.h"

typedef struct {
    TcScratch *scratch;
    TcGlyphList *glyph_list;
    TcLogReport *report;
} Job;

static void set_up(Job *job, gconstpointer data)
{
    job->scratch = tc_scratch_new();
    job->glyph_list = tc_glyph_list_new(tc_lookup_installation(tc_test_lookup()));
    tc_scratch_write(job->scratch, "elsewhere/t1zza.fd",
                     "\\DeclareFontFamily{T1}{zza}{}\n"
                     "\\DeclareFontShape{T1}{zza}{m}{n}{<->cmss10}{}\n"
                     "\\DeclareFontShape{T1}{zza}{b}{n}{<->ptmb8t}{}\n"
                     "\\DeclareFontShape{T1}{zza}{m}{it}{<->nosuch}{}\n"
                     "\\DeclareFontShape{T1}{zza}{m}{sl}{<->sub*ptm/m/sl}{}\n"
                     "\\DeclareFontShape{T1}{zza}{m}{sc}{<->ssub*ptm/m/zz}{}\n"
                     "\\DeclareFontShape{T1}{zza}{l}{n}{<5-8>ptmr8t}{}\n"
                     "\\DeclareFontShape{T1}{zza}{l}{sl}{<->fixed*[3]ptmr8t}{}\n"
                     "\\DeclareFontShape{T1}{zza}{l}{sc}{<->[.9]ptmr8t}{}\n"
                     "\\DeclareFontShape{T1}{zza}{sb}{n}{<->damaged}{}\n"
                     "\\DeclareFontShape{T1}{zza}{eb}{n}{<->own}{}\n");
    tc_scratch_write(job->scratch, "damaged.tfm", "no metrics");
}

static void tear_down(Job *job, gconstpointer data)
{
    tc_log_report_free(job->report);
    tc_glyph_list_unref(job->glyph_list);
    tc_scratch_free(job->scratch);
}

static void explain(Job *job, const char *name)
{
    g_autoptr(TcSource) source = tc_source_load(tc_scratch_path(job->scratch, name), NULL);
    g_clear_pointer(&job->report, tc_log_report_free);
    job->report = tc_explain_log(source, job->glyph_list, tc_test_options());
    tc_assert_diagnostics(job->report->diagnostics, "");
}

/* The body is on line 2. Only TeX is told of the folder with the family, and it makes no fonts. */
static void run_with(Job *job, const char *option, const char *preamble, const char *body)
{
    g_autofree char *text =
        g_strdup_printf("\\documentclass{article}%s\\begin{document}\n%s\n\\end{document}\n", preamble, body);
    tc_scratch_write(job->scratch, "a.tex", text);
    const char *const arguments[] = {
        "env", "TEXINPUTS=elsewhere:", "MKTEXTFM=0", "pdflatex", "-interaction=batchmode", option, "a.tex",
        NULL};
    g_autofree char *output = NULL;
    g_autofree char *errors = NULL;
    const int status = tc_scratch_run(job->scratch, arguments, &output, &errors);
    explain(job, g_str_has_prefix(option, "-output-directory") ? "out/a.log" : "a.log");
    g_assert_cmpint(status != 0, ==, job->report->log->counts[TC_LOG_ERROR] > 0);
}

static void run(Job *job, const char *preamble, const char *body)
{
    run_with(job, "-output-format=dvi", preamble, body);
}

static const TcExplanation *find(const Job *job, TcLogKind kind, const char *part)
{
    const TcExplanation *found = NULL;
    for (guint index = 0; index < job->report->explanations->len; index++) {
        const TcExplanation *explanation = g_ptr_array_index(job->report->explanations, index);
        if (explanation->entry->kind == kind && strstr(explanation->title, part)) {
            g_assert_null(found);
            found = explanation;
        }
    }
    return found;
}

/* `trail` is part of "subject@place" for each link, between spaces, with ! before the subject of a fault. */
static const TcExplanation *expect(const Job *job, TcLogKind kind, const char *title, const char *trail)
{
    const TcExplanation *explanation = find(job, kind, title);
    if (!explanation)
        g_error("no %s with \"%s\"", tc_log_kind_keyword(kind), title);
    g_autoptr(GString) links = g_string_new(NULL);
    for (guint index = 0; index < tc_trail_length(explanation->trail); index++) {
        const TcFontLink *link = tc_trail_get(explanation->trail, index);
        g_autofree char *place = link->span.source ? tc_span_describe(link->span) : NULL;
        g_string_append_printf(links, "%s%s%s%s ", link->problem ? "!" : "", link->subject, place ? "@" : "",
                               place ? place : "");
    }
    tc_assert_contains(links->str, trail);
    g_assert_nonnull(explanation->advice);
    return explanation;
}

static void test_shapes(Job *job, gconstpointer data)
{
    run(job, "\\DeclareFontFamily{T1}{own}{}\\DeclareFontShape{T1}{own}{m}{n}{<->ptmr8t}{}",
        "\\usefont{T1}{zza}{bx}{n}\\usefont{T1}{zza}{m}{sl}\\usefont{T1}{zza}{m}{sc}\\usefont{T1}{zza}{l}{n}\n"
        "\\usefont{T1}{zza}{l}{sl}\\usefont{T1}{zza}{l}{sc}\\usefont{T1}{own}{m}{it}\\usefont{U}{ptm}{m}{n}\n"
        "\\usefont{T1}{ptm}{bx}{n}\\small\\usefont{OT1}{cmr}{m}{n}\\fontsize{13}{13}\\selectfont x");
    const TcExplanation *bold =
        expect(job, TC_LOG_UNDEFINED_SHAPE, "T1/zza/bx/n", "T1/zza/m/n@t1zza.fd:2 cmss10.tfm");
    g_autofree char *input = tc_span_describe(bold->inputs[0]);
    g_assert_cmpstr(input, ==, "a.tex:2");
    g_assert_cmpuint(bold->sample_count, ==, 1);
    expect(job, TC_LOG_SUBSTITUTION, "T1/zza/m/sl leads to T1/ptm/m/sl", "!T1/zza/m/sl@t1zza.fd:5");
    expect(job, TC_LOG_MISSING_SUBSTITUTE, "T1/zza/m/sc leads to T1/ptm/m/zz", "!T1/zza/m/sc@t1zza.fd:6");
    expect(job, TC_LOG_MISSING_SIZE, "T1/zza/l/n", "!T1/zza/l/n@t1zza.fd:7");
    expect(job, TC_LOG_FIXED_FONT, "ptmr8t", "!T1/zza/l/sl@t1zza.fd:8");
    expect(job, TC_LOG_SCALED, "9pt", "!T1/zza/l/sc@t1zza.fd:9");
    expect(job, TC_LOG_UNDEFINED_SHAPE, "T1/own/m/it", "T1/own/m/n@a.tex:1 ptmr8t.tfm");
    tc_assert_contains(expect(job, TC_LOG_UNDEFINED_SHAPE, "U/ptm/m/n", "!U/ptm !U/ptm/m/n")->advice,
                       "OT1, T1, TS1");
    expect(job, TC_LOG_NEAREST_SIZE, "no size 13pt, so 12pt", "cmr12.tfm");
    const TcLogEntry *silent = expect(job, TC_LOG_SUBSTITUTION, "T1/ptm/bx/n", "ptmb8t.tfm")->entry;
    g_assert_cmpint(silent->level, ==, TC_LOG_NOTE);
    g_assert_cmpuint(silent->count, ==, 2);
    g_assert_null(find(job, TC_LOG_OTHER, ""));
}

static void test_metrics(Job *job, gconstpointer data)
{
    run(job, "", "\\usefont{T1}{zza}{m}{it}lost \\usefont{T1}{zza}{sb}{n}\\font\\x=other at 3pt");
    expect(job, TC_LOG_MISSING_TFM, "nosuch.tfm", "T1/zza/m/it@t1zza.fd:4 !nosuch.tfm");
    expect(job, TC_LOG_BAD_TFM, "damaged.tfm", "T1/zza/sb/n@t1zza.fd:10 !damaged.tfm");
    expect(job, TC_LOG_MISSING_TFM, "other.tfm", "!other.tfm");
    tc_assert_contains(expect(job, TC_LOG_NULL_FONT, "\"lost\"", "!\\nullfont")->advice, "nosuch");
}

static void test_characters(Job *job, gconstpointer data)
{
    run(job, "",
        "\\usefont{T1}{zza}{m}{n}\\ss\\ss é \\usefont{TS1}{cmr}{m}{n}a \\usefont{T1}{ptm}{m}{n}\\textleaf\n"
        "e\xCC\x81 \xE2\x80\x8B \xE2\x98\x83 $\\ss$ \xA0");
    const TcExplanation *sharp = expect(job, TC_LOG_MISSING_CHARACTER, "cmss10 lacks ß (\\ss)",
                                        "@t1zza.fd:2 cmss10.tfm \\ss@t1enc.def");
    g_assert_cmpstr(sharp->font, ==, "T1/zza/m/n");
    g_assert_cmpuint(sharp->entry->count, ==, 2);
    g_assert_cmpint(g_array_index(sharp->samples[0].line->items, TcLineItem, 0).slot, ==, 255);
    expect(job, TC_LOG_MISSING_CHARACTER, "é (\\'{e})", "!233");
    g_assert_cmpstr(expect(job, TC_LOG_MISSING_CHARACTER, "tcrm1000 has nothing in slot 97", "!97")->font, ==,
                    "TS1/cmr/m/n");
    const TcExplanation *leaf = expect(job, TC_LOG_MISSING_SYMBOL, "\\textleaf", "TS1/ptm@latex.ltx");
    tc_assert_contains(tc_trail_get(leaf->trail, 2)->reason, "black box");
    tc_assert_contains(expect(job, TC_LOG_UNKNOWN_CHARACTER, "U+0301", "!U+0301")->advice, "combining");
    tc_assert_contains(expect(job, TC_LOG_UNKNOWN_CHARACTER, "U+200B", "!U+200B")->advice, "invisible");
    tc_assert_contains(expect(job, TC_LOG_UNKNOWN_CHARACTER, "☃", "")->advice, "{2603}");
    expect(job, TC_LOG_TEXT_IN_MATH, "\\ss", "");
    expect(job, TC_LOG_INVALID_INPUT, "UTF-8", "");
}

static void test_modest_subset(Job *job, gconstpointer data)
{
    run(job, "\\DeclareEncodingSubset{TS1}{lmr}{9}\\usepackage[warn]{textcomp}",
        "\\usefont{T1}{lmr}{m}{n}\\textleaf");
    const TcExplanation *leaf = expect(job, TC_LOG_MISSING_SYMBOL, "\\textleaf", "!TS1/lmr@a.tex:1");
    tc_assert_contains(leaf->advice, "The font has it");
    g_assert_cmpuint(leaf->sample_count, ==, 2);
}

/* What is offered for the preamble must end the message, and bring no other. */
static void test_snippets(Job *job, gconstpointer data)
{
    static const struct {
        TcLogKind kind;
        const char *preamble, *body;
    } cases[] = {
        {TC_LOG_UNDEFINED_SHAPE, "", "{\\usefont{T1}{zza}{bx}{n}x\\usefont{T1}{zza}{m}{n}x}"},
        {TC_LOG_UNDEFINED_SHAPE, "", "\\textbf{\\textsc{x}}"},
        {TC_LOG_UNAVAILABLE, "", "\\guillemotleft"},
        {TC_LOG_UNAVAILABLE, "\\usepackage[OT2,T1]{fontenc}", "\\cyrzh"},
        {TC_LOG_UNKNOWN_CHARACTER, "", "ж"},
        {TC_LOG_UNKNOWN_ENCODING, "", "{\\fontencoding{OT2}\\selectfont x}"},
    };
    /* Not every installation has metrics for these. */
    tc_scratch_write(job->scratch, "ot2cmr.fd",
                     "\\DeclareFontFamily{OT2}{cmr}{}\\DeclareFontShape{OT2}{cmr}{m}{n}{<->cmr10}{}");
    tc_scratch_write(job->scratch, "t2acmr.fd",
                     "\\DeclareFontFamily{T2A}{cmr}{}\\DeclareFontShape{T2A}{cmr}{m}{n}{<->ecrm1000}{}");
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        run(job, cases[index].preamble, cases[index].body);
        g_autofree char *mended =
            g_strconcat(cases[index].preamble, expect(job, cases[index].kind, "", "!")->snippet, NULL);
        run(job, mended, cases[index].body);
        g_assert_cmpuint(job->report->log->counts[TC_LOG_ERROR] + job->report->log->counts[TC_LOG_WARNING],
                         ==, 0);
    }
}

static void test_files_changed(Job *job, gconstpointer data)
{
    tc_scratch_write(job->scratch, "out/keep", "");
    run_with(job, "-output-directory=out", "\\pdfoutput=0 ",
             "\\usefont{T1}{zza}{bx}{n}\\usefont{T1}{zza}{m}{sl}x");
    expect(job, TC_LOG_UNDEFINED_SHAPE, "T1/zza/bx/n", "T1/zza@t1zza.fd:1");
    tc_scratch_write(job->scratch, "elsewhere/t1zza.fd",
                     "\\DeclareFontFamily{T1}{zza}{}\\DeclareFontShape{T1}{zza}{bx}{n}{<->ptmb8t}{}"
                     "\\DeclareFontShape{T1}{zza}{m}{sl}{<->ptmro8t}{}");
    explain(job, "out/a.log");
    tc_assert_contains(expect(job, TC_LOG_UNDEFINED_SHAPE, "T1/zza/bx/n", "!T1/zza/bx/n ")->advice,
                       "run LaTeX again");
    const TcTrail *trail = expect(job, TC_LOG_SUBSTITUTION, "T1/zza/m/sl", "!T1/zza/m/sl ")->trail;
    tc_assert_contains(tc_trail_get(trail, 0)->reason, "changed since");
}

static void run_mapped(Job *job, const char *lines)
{
    tc_scratch_write(job->scratch, "own.map", lines);
    run_with(job, "-output-format=pdf", "\\pdfmapfile{+own.map}\\pdfmapfile{+none.map}\\pagestyle{empty}",
             "\\usefont{T1}{zza}{eb}{n}A");
}

static void test_outlines(Job *job, gconstpointer data)
{
    g_autofree char *path = tc_test_installed("ptmr8r.tfm");
    g_autoptr(TcSource) metrics = tc_source_load(path, NULL);
    g_autoptr(GString) vector = g_string_new("/Own [\n");
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        g_string_append(vector, slot == 'A' ? "/Nonesuch\n" : "/.notdef\n");
    g_string_append(vector, "] def\n");
    tc_scratch_write_bytes(job->scratch, "own.tfm", metrics->data, metrics->size);
    tc_scratch_write(job->scratch, "own.enc", vector->str);
    tc_scratch_write(job->scratch, "junk.pfb", "no outlines\n");

    run_mapped(job,
               "own Own <own.enc <utmr8a.pfb\nown Own <utmr8a.pfb\nodd Odd \"9 SlantFont\" <utmr8a.pfb\n");
    expect(job, TC_LOG_MISSING_GLYPH, "Nonesuch",
           "@t1zza.fd:11 own.tfm own@own.map:1 Nonesuch@own.enc:67 !utmr8a.pfb");
    expect(job, TC_LOG_DUPLICATE_LINE, "own", "own@own.map:1 !own@own.map:2");
    expect(job, TC_LOG_INVALID_LINE, "odd", "!odd@own.map:3");
    expect(job, TC_LOG_MISSING_MAP, "none.map", "!none.map");
    run_mapped(job, "own Own <none.enc <utmr8a.pfb\n");
    expect(job, TC_LOG_BAD_FILE, "none.enc cannot be found", "own@own.map:1 !none.enc");
    run_mapped(job, "own Own <8r.enc <junk.pfb\n");
    expect(job, TC_LOG_BAD_FILE, "junk.pfb", "!junk.pfb@own.map:1");
    run_mapped(job, "own Own <8r.enc\n");
    expect(job, TC_LOG_NOT_EMBEDDED, "Own", "!own@own.map:1");
    run_mapped(job, "");
    g_assert_cmpstr(expect(job, TC_LOG_NO_LINE, "own", "own.tfm !own")->font, ==, "T1/zza/eb/n");

    run_with(job, "-output-format=pdf", "\\pdfmapline{+own Own <none.pfb}", "\\usefont{T1}{zza}{eb}{n}A");
    expect(job, TC_LOG_BAD_FILE, "none.pfb", "own@a.tex:1 !none.pfb");
    tc_scratch_write(job->scratch, "own.vpl",
                     "(MAPFONT D 0 (FONTNAME cmr10) (FONTCHECKSUM O 77)) (CHARACTER C A (CHARWD R 0.75))");
    g_autofree char *output = NULL;
    g_assert_cmpint(tc_scratch_run(job->scratch, (const char *[]){"vptovf", "own.vpl", NULL}, &output, NULL),
                    ==, 0);
    run_mapped(job, "");
    expect(job, TC_LOG_BAD_VIRTUAL_FONT, "own.vf", "!cmr10.tfm");
}

static void test_sound_document(Job *job, gconstpointer data)
{
    run_with(job, "-draftmode", "\\usepackage[T1]{fontenc}\\usepackage{lmodern}",
             "\\textbf{é} \\textit{ß} \\textleaf");
    g_assert_cmpuint(job->report->explanations->len, ==, 0);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add("/explain/causes/shapes", Job, NULL, set_up, test_shapes, tear_down);
    g_test_add("/explain/causes/metrics", Job, NULL, set_up, test_metrics, tear_down);
    g_test_add("/explain/causes/characters", Job, NULL, set_up, test_characters, tear_down);
    g_test_add("/explain/causes/modest-subset", Job, NULL, set_up, test_modest_subset, tear_down);
    g_test_add("/explain/causes/snippets", Job, NULL, set_up, test_snippets, tear_down);
    g_test_add("/explain/causes/files-changed", Job, NULL, set_up, test_files_changed, tear_down);
    g_test_add("/explain/causes/outlines", Job, NULL, set_up, test_outlines, tear_down);
    g_test_add("/explain/causes/sound-document", Job, NULL, set_up, test_sound_document, tear_down);
    return g_test_run();
}
