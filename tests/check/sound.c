#include "sound.h"

#include <glib/gstdio.h>

static const char *const copies[][2] = {
    {"zzr8r.tfm", "ec-lmr10.tfm"}, {"zzb.tfm", "ec-lmbx10.tfm"}, {"zzi.tfm", "ec-lmri10.tfm"},
    {"zzc.tfm", "ts1-lmr10.tfm"},  {"zzr.pfb", "lmr10.pfb"},     {"zzb.pfb", "lmbx10.pfb"},
    {"zzi.pfb", "lmri10.pfb"},     {"zz.enc", "lm-ec.enc"},      {"zzc.enc", "lm-ts1.enc"},
};

#define OTHER_SHAPES(ENCODING)                                                                               \
    "\\DeclareFontShape{" ENCODING "}{zz}{m}{it}{<->ssub*zz/m/n}{}\n"                                        \
    "\\DeclareFontShape{" ENCODING "}{zz}{b}{n}{<->ssub*zz/m/n}{}\n"                                         \
    "\\DeclareFontShape{" ENCODING "}{zz}{b}{it}{<->ssub*zz/m/n}{}\n"                                        \
    "\\DeclareFontShape{" ENCODING "}{zz}{bx}{n}{<->ssub*zz/m/n}{}\n"                                        \
    "\\DeclareFontShape{" ENCODING "}{zz}{bx}{it}{<->ssub*zz/m/n}{}\n"

static const char *const texts[][2] = {
    {"t1zz.fd", "\\ProvidesFile{t1zz.fd}\n"
                "\\DeclareFontFamily{T1}{zz}{}\n"
                "\\DeclareFontShape{T1}{zz}{m}{n}{<-9>zzr8t<9->zzr8t}{}\n"
                "\\DeclareFontShape{T1}{zz}{m}{it}{<->zzi}{}\n"
                "\\DeclareFontShape{T1}{zz}{m}{sl}{<->ssub*zz/m/it}{}\n"
                "\\DeclareFontShape{T1}{zz}{b}{n}{<->zzb}{}\n"
                "\\DeclareFontShape{T1}{zz}{b}{it}{<->ssub*zz/b/n}{}\n"
                "\\DeclareFontShape{T1}{zz}{bx}{n}{<->ssub*zz/b/n}{}\n"
                "\\DeclareFontShape{T1}{zz}{bx}{it}{<->ssub*zz/b/it}{}\n"
                "\\endinput\n"},
    {"ts1zz.fd",
     "\\DeclareFontFamily{TS1}{zz}{}\n\\DeclareFontShape{TS1}{zz}{m}{n}{<->zzc}{}\n" OTHER_SHAPES("TS1")},
    {"zzzz.fd",
     "\\DeclareFontFamily{ZZ}{zz}{}\n\\DeclareFontShape{ZZ}{zz}{m}{n}{<->zzr8t}{}\n" OTHER_SHAPES("ZZ")},
    {"zzenc.def", "\\DeclareFontEncoding{ZZ}{}{}\n"
                  "\\DeclareFontSubstitution{ZZ}{zz}{m}{n}\n"
                  "\\DeclareTextSymbol{\\ae}{ZZ}{230}\n"
                  "\\DeclareTextAccent{\\\"}{ZZ}{4}\n"
                  "\\DeclareTextComposite{\\\"}{ZZ}{a}{228}\n"},
    {"zz.sty", "\\ProvidesPackage{zz}\n\\DeclareEncodingSubset{TS1}{zz}{0}\n"},
    {"zz.map", "zzr8r LMRoman10-Regular <zz.enc <zzr.pfb\n"
               "zzb LMRoman10-Bold <zz.enc <zzb.pfb\n"
               "zzi LMRoman10-Italic <zz.enc <zzi.pfb\n"
               "zzc LMRoman10-Regular <zzc.enc <zzr.pfb\n"},
    {"zz.etx", "\\relax\\encoding\n\\setslot{a}\\endsetslot\n\\setslot{b}\\endsetslot\n\\endencoding\n"},
    {"zz.afm", "StartFontMetrics 2.0\nFontName ZZ\nStartCharMetrics 2\n"
               "C 97 ; WX 500 ; N a ; B 0 0 500 500 ;\nC 98 ; WX 500 ; N b ; B 0 0 500 700 ;\n"
               "EndCharMetrics\nEndFontMetrics\n"},
    {"zz-drv.tex", "\\input fontinst.sty\n\\installfonts\n\\installrawfont{zzab}{zz}{zz}{U}{zzab}{m}{n}{}\n"
                   "\\endinstallfonts\n\\bye\n"},
    {"zz-bytes.tex", "\\mubyte \\ae ^^c3^^a6\\endmubyte\n"},
    /* These only look like files of a font package. */
    {"tool.pl", "#!/usr/bin/perl\nprint \"(\";\n"},
    {"pdftex.def", "\\Gin@unknown\n"},
    {"sample.tex", "\\input other\nText.\n\\bye\n"},
    {"doc/t1old.fd", "Text.\n"},
};

static char *run(TcScratch *scratch, const char *const *arguments)
{
    char *output = NULL;
    g_autofree char *errors = NULL;
    g_assert_cmpint(tc_scratch_run(scratch, arguments, &output, &errors), ==, 0);
    return output;
}

static void remove_file(TcScratch *scratch, const char *file)
{
    g_assert_cmpint(g_remove(tc_scratch_path(scratch, file)), ==, 0);
}

static void compile_virtual(TcScratch *scratch, const char *text, const char *tfm)
{
    tc_scratch_write(scratch, ".work.vpl", text);
    g_free(run(scratch, (const char *[]){"vptovf", "./.work.vpl", "zzr8t.vf", tfm, NULL}));
}

TcScratch *tc_sound_package_new(void)
{
    TcScratch *scratch = tc_scratch_new();
    for (gsize index = 0; index < G_N_ELEMENTS(copies); index++) {
        g_autofree char *path = tc_test_installed(copies[index][1]);
        g_autoptr(TcSource) source = tc_source_load(path, NULL);
        tc_scratch_write_bytes(scratch, copies[index][0], source->data, source->size);
    }
    for (gsize index = 0; index < G_N_ELEMENTS(texts); index++)
        tc_scratch_write(scratch, texts[index][0], texts[index][1]);
    g_autofree char *metrics = run(scratch, (const char *[]){"tftopl", "zzr8r.tfm", NULL});
    g_autofree char *virtual = g_strconcat("(MAPFONT D 0 (FONTNAME zzr8r))\n", metrics, NULL);
    compile_virtual(scratch, virtual, "zzr8t.tfm");
    return scratch;
}

void tc_sound_package_change(TcScratch *scratch, const char *file, const char *old, const char *new)
{
    if (!old) {
        if (new)
            tc_scratch_write(scratch, file, new);
        else
            remove_file(scratch, file);
        return;
    }
    const TcKind kind = tc_kind_from_name(file);
    g_autofree char *before = kind == TC_KIND_VF
                                  ? run(scratch, (const char *[]){"vftovp", file, "zzr8t.tfm", NULL})
                              : kind == TC_KIND_TFM ? run(scratch, (const char *[]){"tftopl", file, NULL})
                                                    : tc_scratch_read(scratch, file);
    g_autoptr(GString) text = g_string_new(before);
    g_assert_cmpuint(g_string_replace(text, old, new, 1), ==, 1);
    if (kind == TC_KIND_VF) {
        compile_virtual(scratch, text->str, "./.work.tfm");
    } else if (kind == TC_KIND_TFM) {
        tc_scratch_write(scratch, ".work.pl", text->str);
        g_free(run(scratch, (const char *[]){"pltotf", "./.work.pl", file, NULL}));
    } else {
        tc_scratch_write(scratch, file, text->str);
    }
}

TcPackage *tc_sound_package_check(const TcScratch *scratch)
{
    g_autoptr(GError) error = NULL;
    TcPackage *package =
        tc_package_check(&(TcPackageOptions){.folder = scratch->path}, tc_test_options(), &error);
    g_assert_no_error(error);
    return package;
}

char *tc_package_summarize(const TcPackage *package)
{
    GString *summary = g_string_new(NULL);
    for (guint index = 0; index < package->findings->len; index++) {
        const TcDiagnostic *found = &((const TcPackageFinding *)package->findings->pdata[index])->diagnostic;
        g_autofree char *name = g_path_get_basename(found->span.source->name);
        const TcKind kind = tc_kind_from_name(name);
        g_string_append_printf(summary, "%s%s %s %s", index ? ", " : "", tc_severity_keyword(found->severity),
                               found->code, name);
        if (kind != TC_KIND_UNKNOWN && !tc_kind_is_binary(kind))
            g_string_append_printf(summary, ":%u", tc_span_line(found->span));
        g_test_message("%s", found->message);
    }
    return g_string_free(summary, FALSE);
}
