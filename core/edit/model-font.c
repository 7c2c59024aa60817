/* The model of a binary font, whose metrics and packets are in two files. */
#include "edit/model-private.h"

#include "font/pl-write.h"

#include <glib/gi18n-lib.h>

/* The file beside a font is its own, whatever else has that name. */
static TcSource *load_companion(TcModel *model, TcKind kind, TcLookup *lookup, GError **error)
{
    const TcSource *source = model->source;
    g_autofree char *folder = g_path_get_dirname(source->path ? source->path : source->name);
    g_autofree char *name = tc_model_font_name(model);
    g_autofree char *file = g_strconcat(name, ".", tc_kind_extension(kind), NULL);
    g_autofree char *beside = g_build_filename(folder, file, NULL);
    TcSource *companion =
        tc_lookup_load(lookup, g_file_test(beside, G_FILE_TEST_EXISTS) ? beside : file, NULL, error);
    if (companion)
        g_ptr_array_add(model->inputs, companion);
    return companion;
}

void tc_model_read_tfm(TcModel *model, const TcReadOptions *options)
{
    model->tfm = tc_tfm_read(model->source, model->diagnostics);
    TcSource *packets = model->tfm ? load_companion(model, TC_KIND_VF, options->lookup, NULL) : NULL;
    if (!packets)
        return;
    /* TeX never opens the VF file, so its faults do not make this one wrong. */
    g_autoptr(TcDiagnostics) faults = tc_diagnostics_new();
    model->vf = tc_vf_read(packets, faults);
    if (!model->vf)
        tc_diagnostics_add(model->diagnostics, TC_WARNING, "missing-font", (TcSpan){model->source, 0, 0},
                           _("its virtual font %s is damaged"), packets->name);
}

void tc_model_read_vf(TcModel *model, const TcReadOptions *options)
{
    model->vf = tc_vf_read(model->source, model->diagnostics);
    if (!model->vf)
        return;
    g_autoptr(GError) error = NULL;
    TcSource *metrics = load_companion(model, TC_KIND_TFM, options->lookup, &error);
    if (metrics)
        model->tfm = tc_tfm_read(metrics, model->diagnostics);
    else
        tc_diagnostics_add(model->diagnostics, TC_WARNING, "missing-font", (TcSpan){model->source, 0, 0},
                           "%s", error->message);
}

TcSource *tc_model_property_list(const TcModel *model, TcKind kind, const char *name)
{
    if (!model->tfm || (kind == TC_KIND_VPL && !model->vf))
        return NULL;
    g_autofree char *text = tc_pl_write(model->tfm, kind == TC_KIND_VPL ? model->vf : NULL);
    return tc_source_new_from_text(name, text);
}

char *tc_model_font_name(const TcModel *model)
{
    char *name = g_path_get_basename(model->source->path ? model->source->path : model->source->name);
    char *dot = strrchr(name, '.');
    if (dot)
        *dot = '\0';
    return name;
}
