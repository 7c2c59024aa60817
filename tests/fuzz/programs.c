/* Targets for the texts that the product runs. */
#include "fontinst/build.h"
#include "fuzz/fonts.h"
#include "layout/typesetter.h"

enum { MOST_TRACES = 8 };

/* Making a reader takes far longer than reading a small file. */
static const TcTexImage *shared_image(const TcFuzzInput *input)
{
    static TcTexImage *image;
    if (!image) {
        g_autoptr(TcTex) tex = tc_tex_new(TC_FORMAT_LATEX, &input->options, input->diagnostics);
        image = tc_tex_freeze(tex, NULL);
    }
    return image;
}

void tc_fuzz_tex(const TcFuzzInput *input)
{
    g_autoptr(TcTex) tex = tc_tex_thaw(shared_image(input), NULL, &input->options, input->diagnostics);
    tc_tex_read_file(tex, input->source);
    tc_tex_finish(tex);
}

/* A made file stays in its folder, and a made font is one that TeX loads. */
static void check_made_file(const TcBuildFile *file)
{
    g_assert_null(strchr("/.", file->path[0]));
    g_assert_null(strstr(file->path, "/."));
    g_autoptr(TcSource) source = tc_source_new(file->path, NULL, file->bytes);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    /* A driver may give a map file any name. */
    const gboolean is_text = g_utf8_validate_len(source->data, source->size, NULL);
    g_autoptr(TcTfm) tfm =
        !is_text && g_str_has_suffix(file->path, ".tfm") ? tc_tfm_read(source, diagnostics) : NULL;
    g_autoptr(TcVf) vf =
        !is_text && g_str_has_suffix(file->path, ".vf") ? tc_vf_read(source, diagnostics) : NULL;
    if (tc_diagnostics_count(diagnostics, TC_ERROR) > 0)
        g_error("%s", tc_diagnostic_format(tc_diagnostics_get(diagnostics, 0)));
}

void tc_fuzz_driver(const TcFuzzInput *input)
{
    const TcBuildOptions options = {.tds = input->source->size % 2 == 1, .keep_fonts = TRUE};
    g_autoptr(TcBuild) build = tc_build_run(input->source, &options, &input->options);
    if (!build)
        return;
    tc_fuzz_check_diagnostics(build->diagnostics);
    for (guint index = 0; index < build->files->len; index++)
        check_made_file(g_ptr_array_index(build->files, index));
    for (guint index = 0; index < build->fonts->len; index++) {
        const TcBuiltFont *built = g_ptr_array_index(build->fonts, index);
        if (built->font)
            tc_fuzz_use_made_font(built->font, input);
    }
}

/* As in the window, one typesetter sets all texts, so damage that one leaves behind shows in a later one. */
static TcTypesetter *shared_typesetter(void)
{
    static TcDiagnostics *diagnostics;
    static TcFontSet *fonts;
    static TcTypesetter *typesetter;
    if (!typesetter) {
        diagnostics = tc_diagnostics_new();
        fonts = tc_font_set_new(tc_test_lookup(), diagnostics);
        typesetter = tc_typesetter_new(fonts, tc_test_options());
    }
    return typesetter;
}

void tc_fuzz_text(const TcFuzzInput *input)
{
    const TcSource *source = input->source;
    g_autofree char *text = g_strndup(source->data, source->size);
    g_autoptr(TcFontRequest) request =
        tc_font_request_parse(source->size % 2 ? "T1/ptm/m/n" : "OT1/cmr/m/it", NULL, NULL);
    g_autoptr(TcLine) line = tc_typesetter_set(shared_typesetter(), request, text);
    tc_fuzz_check_diagnostics(line->diagnostics);
    for (guint index = 0; index < line->items->len; index++) {
        const TcLineItem *item = &g_array_index(line->items, TcLineItem, index);
        g_assert_cmpuint(item->text_start, <=, item->text_end);
        g_assert_cmpuint(item->text_end, <=, strlen(text));
        g_assert_cmpuint(item->first_mark + item->mark_count, <=, line->marks->len);
    }
    g_autoptr(TcTrail) trail = tc_trail_new();
    for (guint index = 0; index < MIN(line->items->len, MOST_TRACES); index++)
        tc_line_trace(line, index, trail);
}
