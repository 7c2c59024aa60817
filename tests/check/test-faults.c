/* Each kind of fault, planted in a sound package. pdfLaTeX shows that the errors are real. */
#include "sound.h"

typedef struct {
    const char *name;
    const char *file, *old, *new; /* as for tc_sound_package_change */
    const char *findings;
    const char *text, *complaint; /* a document's text, and what pdfLaTeX then logs; may be NULL */
} Fault;

#define ROMAN "\\usefont{T1}{zz}{m}{n}"
#define BOLD "\\usefont{T1}{zz}{b}{n}"
#define SHOW(TEXT) "\\setbox0\\hbox{" TEXT "}\\showbox0 "

static const Fault faults[] = {
    {"stray-text", "t1zz.fd", "\\endinput", "{<->Q}{}\n\\endinput", "error stray-text t1zz.fd:10",
     SHOW(ROMAN), " Q\n"},
    {"fd-name", "t1zy.fd", NULL,
     "\\DeclareFontFamily{T1}{zx}{}\n\\DeclareFontShape{T1}{zx}{m}{it}{<->zzi}{}\n",
     "error fd-name t1zy.fd:1", "\\usefont{T1}{zx}{m}{it}a", "`T1/zx/m/it' undefined"},
    {"provides-name", "t1zz.fd", "{t1zz.fd}", "{t1old.fd}", .findings = "warning provides-name t1zz.fd:1"},
    {"unknown-family", "t1zz.fd", "{zz}{m}{sl}", "{zy}{m}{sl}", "error unknown-family t1zz.fd:5", ROMAN,
     "Font family `T1+zy' unknown"},
    {"endless", "t1zz.fd", "\\endinput", "\\def\\again{\\again}\\again",
     .findings = "error limit t1zz.fd:10"},
    {"foreign-shape", "t1zz.fd", "{zz}{m}{sl}", "{cmr}{m}{sl}",
     .findings = "warning foreign-shape t1zz.fd:5"},
    {"duplicate-shape", "t1zz.fd", "{m}{sl}{<->ssub*zz/m/it}", "{b}{n}{<->zzi}",
     .findings = "warning duplicate-shape t1zz.fd:6"},
    {"size-gap", "t1zz.fd", "<-9>", "<-8>", "error size-gap t1zz.fd:3", "\\fontsize{8.5}{9}" ROMAN,
     "not found"},
    {"size-gap-below", "t1zz.fd", "<->zzb", "<7->zzb", "error size-gap t1zz.fd:6", "\\tiny" BOLD,
     "not found"},
    {"size-gap-above", "t1zz.fd", "<->zzb", "<-12>zzb", "error size-gap t1zz.fd:6", "\\large" BOLD,
     "not found"},
    {"size-gap-bridged", "t1zz.fd", "<->zzb", "<-8>zzb<9-12>zzb<12>zzb",
     .findings = "warning size-gap t1zz.fd:6"},
    {"size-overlap", "t1zz.fd", "<-9>", "<-10>", .findings = "warning size-overlap t1zz.fd:3"},
    {"size-hidden", "t1zz.fd", "<->zzb", "<->zzb<10>zzi", .findings = "warning size-overlap t1zz.fd:6"},
    {"size-fallback", "t1zz.fd", "<->zzb", "<10><11-12>zzb<->zzb", .findings = ""},
    {"missing-substitute", "t1zz.fd", "zz/m/it", "zz/m/ui", "error missing-substitute t1zz.fd:5",
     "\\usefont{T1}{zz}{m}{sl}", "No declaration for shape T1/zz/m/ui"},
    {"missing-family", "t1zz.fd", "zz/m/it", "zq/m/it", .findings = "error missing-substitute t1zz.fd:5"},
    {"cycle", "t1zz.fd", "<->zzi", "<->ssub*zz/m/sl", "error substitution-cycle t1zz.fd:4",
     "\\usefont{T1}{zz}{m}{sl}", "TeX capacity exceeded"},
    {"missing-rule", "t1zz.fd", "{bx}{n}", "{sb}{n}", "warning missing-rule t1zz.fd:2",
     "\\bfseries\\fontfamily{zz}\\selectfont a", "`T1/zz/bx/n' undefined"},
    {"missing-shape", "t1zy.fd", NULL,
     "\\DeclareFontFamily{T1}{zy}{}\n\\DeclareFontShape{T1}{zy}{m}{n}{<->zzi}{}\n",
     "warning missing-shape t1zy.fd:1", "\\usefont{T1}{zy}{m}{n}\\itshape a", "`T1/zy/m/it' undefined"},

    {"missing-tfm", "zzb.tfm", NULL, NULL, "error missing-tfm t1zz.fd:6", BOLD,
     "Metric (TFM) file not found"},
    {"missing-raw-tfm", "zzr8r.tfm", NULL, NULL, "warning missing-tfm zz.map:1, error missing-font zzr8t.vf",
     ROMAN "a", "zzr8r"},
    {"bad-tfm", "zzb.tfm", NULL, "No metrics at all, only some text.", "error bad-tfm zzb.tfm", BOLD,
     "Bad metric (TFM) file"},
    {"missing-vf", "zzr8t.vf", NULL, NULL, "error missing-map t1zz.fd:3", ROMAN "a",
     "Font zzr8t at 600 not found"},
    {"bad-vf", "zzr8t.vf", NULL, "No packets.", "error bad-vf zzr8t.vf", ROMAN "a", "Fatal error"},
    {"missing-line", "zz.map", "zzr8r ", "%", "error missing-map zzr8t.vf", ROMAN "a",
     "Font zzr8r at 600 not found"},
    {"missing-among-virtual", "zz.map", "zzb ", "%", "error missing-vf t1zz.fd:6", BOLD "a",
     "Font zzb at 600 not found"},
    {"missing-vector", "zz.enc", NULL, NULL, "error missing-encoding zz.map:1", BOLD "a",
     "cannot open encoding file"},
    {"long-vector", "zz.enc", "/grave", "/grave/grave", "error enc-length zz.enc:264", BOLD "a",
     "more than 256 names"},
    {"missing-outlines", "zzr.pfb", NULL, NULL, "error missing-font zz.map:1", ROMAN "a",
     "cannot open Type 1 font"},
    {"bad-outlines", "zzb.pfb", NULL, "No outlines.", "error bad-font zzb.pfb", BOLD "a", "Fatal error"},
    {"ps-name", "zz.map", "LMRoman10-Bold", "ZZ-Bold", .findings = "warning ps-name zz.map:2"},
    {"own-checksum", "zzr8t.tfm", "(CHECKSUM O ", "(CHECKSUM O 5)(COMMENT ", "warning checksum zzr8t.vf",
     ROMAN "a", "checksum mismatch"},
    {"local-checksum", "zzr8t.vf", "(FONTCHECKSUM O ", "(FONTCHECKSUM O 5)(COMMENT ",
     "warning checksum zzr8t.vf", ROMAN "a", "checksum mismatch"},
    {"vf-cycle", "zzr8t.vf", "(FONTNAME zzr8r)", "(FONTNAME zzr8t)", "error vf-cycle zzr8t.vf", ROMAN "a",
     "Fatal error"},
    {"widths", "zz.map", "<zzb.pfb", "\"0.9 ExtendFont\" <zzb.pfb",
     .findings = "warning width-mismatch zz.map:2"},
    {"missing-glyph", "zz.enc", "/Q\n", "/Queue\n", "error missing-glyph zz.map:1", BOLD "Q",
     "glyph `Queue' undefined"},
    {"missing-rare-glyph", "zz.enc", "/at\n", "/att\n", .findings = "warning missing-glyph zz.map:1"},

    {"bad-defaults", "zzenc.def", "{zz}{m}{n}", "{zz}{m}{sc}", "error bad-defaults zzenc.def:2", "",
     "NFSS system isn't set up properly"},
    {"bad-slot", "zzenc.def", "{230}", "{256}", "error bad-slot zzenc.def:3", "", "Bad character code"},
    {"empty-slot", "zzzz.fd", "<->zzr8t", "<->cmr10", "warning empty-slot zzzz.fd:2",
     "\\usefont{ZZ}{zz}{m}{n}\\ae", "Missing character"},
    {"placeholder", "zzr8t.vf", "(SETCHAR O 346)",
     "(SETRULE R 0.5 R 0.5)(SPECIAL Warning: missing glyph `ae')",
     .findings = "warning placeholder-slot t1zz.fd:3, warning placeholder-slot zzzz.fd:2"},
    {"wrong-symbol", "zzenc.def", "{230}", "{248}", "error wrong-character zzzz.fd:2",
     SHOW("\\usefont{ZZ}{zz}{m}{n}\\ae"), "/10 \xF8"},
    {"wrong-accent", "zzenc.def", "{ZZ}{4}", "{ZZ}{1}", .findings = "error wrong-character zzzz.fd:2"},
    {"wrong-composite", "zzenc.def", "{228}", "{225}", .findings = "error wrong-character zzzz.fd:2"},
    {"subset-too-low", "zzc.enc", "/Euro", "/Ecu",
     "warning missing-glyph zz.map:4, error ts1-subset zz.sty:2", ROMAN "\\texteuro",
     "glyph `Ecu' undefined"},
    {"subset-too-high", "zz.sty", "{0}", "{8}", "warning ts1-subset zz.sty:2", ROMAN "\\textmho",
     "\\textmho not provided"},
    {"subset-undeclared", "zz.sty", "\\Declare", "%", .findings = "warning ts1-subset ts1zz.fd:1"},

    {"slot-twice", "zz.etx", "\\setslot{b}", "\\nextslot{0}\\setslot{b}",
     .findings = "warning slot-twice zz.etx:3"},
    {"slot-range", "zz.etx", "\\setslot{b}", "\\nextslot{256}\\setslot{b}",
     .findings = "error slot-range zz.etx:3"},
    {"etx-glyph", "zz.etx", "{b}", "{c}", .findings = "warning missing-glyph zz-drv.tex:3"},
    {"enctex", "zz-bytes.tex", "\n", "\n\\mubyte \\oe ^^c3^^a6\\endmubyte\n",
     .findings = "warning round-trip zz-bytes.tex:1, warning replaced-rule zz-bytes.tex:2"},
    {"relenc", "t1zz.fd", "\\endinput", "\\DefineTextSymbolVariant{\\ae}{T1}{zz}{}{}{1}",
     .findings = "warning not-variable t1zz.fd:10"},
};

static char *run_latex(TcScratch *scratch, const char *text)
{
    g_autofree char *document =
        g_strdup_printf("\\documentclass{article}\\usepackage[ZZ,T1]{fontenc}\\usepackage{lmodern,zz}"
                        "\\pdfmapfile{+zz.map}\\showboxbreadth99 \\showboxdepth9 \\pagestyle{empty}"
                        "\\begin{document}%s\\end{document}\n",
                        text);
    g_autofree char *output = NULL;
    g_autofree char *errors = NULL;
    tc_scratch_write(scratch, "job.tex", document);
    tc_scratch_run(scratch,
                   (const char *[]){"env", "max_print_line=999", "pdflatex", "-interaction=nonstopmode",
                                    "-no-mktex=tfm", "-no-mktex=pk", "job.tex", NULL},
                   &output, &errors);
    return tc_scratch_read(scratch, "job.log");
}

static void test_fault(gconstpointer data)
{
    const Fault *fault = data;
    g_autoptr(TcScratch) scratch = tc_sound_package_new();
    tc_sound_package_change(scratch, fault->file, fault->old, fault->new);
    g_autoptr(TcPackage) package = tc_sound_package_check(scratch);
    g_autofree char *findings = tc_package_summarize(package);
    g_assert_cmpstr(findings, ==, fault->findings);
    if (fault->text) {
        g_autofree char *log = run_latex(scratch, fault->text);
        tc_assert_contains(log, fault->complaint);
    }
}

static void test_sound(void)
{
    g_autoptr(TcScratch) scratch = tc_sound_package_new();
    g_autoptr(TcPackage) package = tc_sound_package_check(scratch);
    g_autofree char *findings = tc_package_summarize(package);
    g_assert_cmpstr(findings, ==, "");
    g_assert_cmpuint(package->files->len, ==, 20);

    g_autofree char *log = run_latex(scratch, ROMAN "a\\texteuro\\textmho\\itshape a\\bfseries a\\upshape Q"
                                                    "\\usefont{ZZ}{zz}{m}{n}\\ae\\\"a\\\"x");
    tc_assert_contains(log, "Output written on job.pdf");
    static const char *const complaints[] = {"\n!", "Warning", "pdfTeX warning", "Missing", "not provided"};
    for (gsize index = 0; index < G_N_ELEMENTS(complaints); index++)
        g_assert_null(strstr(log, complaints[index]));
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/check/faults/sound", test_sound);
    for (gsize index = 0; index < G_N_ELEMENTS(faults); index++) {
        g_autofree char *path = g_strconcat("/check/faults/", faults[index].name, NULL);
        g_test_add_data_func(path, &faults[index], test_fault);
    }
    return g_test_run();
}
