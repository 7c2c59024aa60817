#include "check/package.h"

#include "base/text.h"
#include "check/check.h"

struct TcPackageStore {
    TcArena *arena;
    GPtrArray *models, *reports;
};

static void add_finding(TcPackage *package, TcPackageFile *file, TcPackageFinding finding)
{
    const gboolean is_error = finding.diagnostic.severity == TC_ERROR;
    finding.own = TRUE;
    if (g_strcmp0(finding.diagnostic.span.source->path, file->path) == 0) {
        finding.file = file;
        *(is_error ? &file->errors : &file->warnings) += 1;
    }
    *(is_error ? &package->errors : &package->warnings) += 1;
    g_ptr_array_add(package->findings, tc_arena_copy(package->store->arena, &finding, sizeof finding));
}

static void check_source(TcPackage *package, TcSource *source, const char *name, const TcReadOptions *options)
{
    TcArena *arena = package->store->arena;
    g_autofree char *shown = tc_text_for_people(name);
    TcPackageFile *file = tc_arena_alloc(arena, sizeof *file);
    *file = (TcPackageFile){source->path, tc_arena_intern(arena, shown), tc_kind_from_name(name), 0, 0};
    TcModel *model = tc_model_read(file->kind, source, options);
    TcReport *report = tc_check_model(model, NULL);
    g_ptr_array_add(package->files, file);
    g_ptr_array_add(package->store->models, model);
    g_ptr_array_add(package->store->reports, report);
    for (guint index = 0; index < tc_diagnostics_length(model->diagnostics); index++)
        add_finding(package, file,
                    (TcPackageFinding){*tc_diagnostics_get(model->diagnostics, index), .slot = TC_TFM_NONE});
    for (guint index = 0; index < tc_findings_length(report->findings); index++) {
        const TcFinding *found = tc_findings_get(report->findings, index);
        const TcRemedy remedy = {found->fix_title, source, .intents = found->fix,
                                 .intent_count = found->fix_length};
        if (!found->from_reader)
            add_finding(
                package, file,
                (TcPackageFinding){found->diagnostic, .harmless = found->harmless, .slot = found->slot,
                                   .remedy = found->fix_title ? tc_arena_copy(arena, &remedy, sizeof remedy)
                                                              : NULL});
    }
}

TcPackage *tc_package_check(const TcPackageOptions *package_options, const TcReadOptions *options,
                            GError **error)
{
    g_autoptr(TcPackage) package = g_atomic_rc_box_new0(TcPackage);
    package->files = g_ptr_array_new();
    package->findings = g_ptr_array_new();
    package->store = g_new0(TcPackageStore, 1);
    *package->store =
        (TcPackageStore){tc_arena_new(), g_ptr_array_new_with_free_func((GDestroyNotify)tc_model_unref),
                         g_ptr_array_new_with_free_func((GDestroyNotify)tc_report_free)};
    for (guint index = 0; package_options->sources && index < package_options->sources->len; index++) {
        TcSource *source = package_options->sources->pdata[index];
        check_source(package, source, source->name, options);
    }
    if (!package_options->folder)
        return g_steal_pointer(&package);

    package->folder = tc_folder_read(package_options->folder, options->cancellable, error);
    if (!package->folder)
        return NULL;
    g_autoptr(TcLookup) lookup = tc_lookup_new_for_folder(options->lookup, package->folder);
    const GPtrArray *paths = tc_folder_files(package->folder);
    for (guint index = 0; index < paths->len; index++) {
        const char *name = tc_folder_relative(package->folder, paths->pdata[index]);
        if (g_cancellable_set_error_if_cancelled(options->cancellable, error))
            return NULL;
        g_autoptr(TcSource) source =
            tc_kind_from_name(name) ? tc_lookup_load(lookup, paths->pdata[index], NULL, NULL) : NULL;
        if (source)
            check_source(package, source, name,
                         &(TcReadOptions){lookup, options->cancellable, options->preloads});
        if (package_options->progress)
            package_options->progress(index + 1, paths->len, name, package_options->data);
    }
    return g_steal_pointer(&package);
}

TcPackage *tc_package_ref(TcPackage *package)
{
    return g_atomic_rc_box_acquire(package);
}

static void clear_package(gpointer data)
{
    TcPackage *package = data;
    g_clear_pointer(&package->folder, tc_folder_unref);
    g_ptr_array_unref(package->files);
    g_ptr_array_unref(package->findings);
    g_ptr_array_unref(package->store->reports);
    g_ptr_array_unref(package->store->models);
    tc_arena_free(package->store->arena);
    g_free(package->store);
}

void tc_package_unref(TcPackage *package)
{
    g_atomic_rc_box_release_full(package, clear_package);
}
