#include "fuzz/targets.h"

#define FOLDER "/nonexistent"
#define FILE_MARK "\n%FILE "

const TcFuzzTarget tc_fuzz_targets[] = {
    {"tex", "*/tex/plain/*.tex", TC_KIND_TEX, tc_fuzz_tex},
    {"vf", "*.vf", TC_KIND_VF, tc_fuzz_model},
    {"tfm", "*.tfm", TC_KIND_TFM, tc_fuzz_model},
    {"pl", "*/fonts/*.pl", TC_KIND_PL, tc_fuzz_model},
    {"afm", "*.afm", TC_KIND_AFM, tc_fuzz_model},
    {"mtx", "*.mtx", TC_KIND_MTX, tc_fuzz_model},
    {"driver", "*/fontinst/*.tex", TC_KIND_DRIVER, tc_fuzz_driver},
    {"fd", "*.fd", TC_KIND_FD, tc_fuzz_model},
    {"etx", "*.etx", TC_KIND_ETX, tc_fuzz_model},
    {"vpl", "*.vpl", TC_KIND_VPL, tc_fuzz_model},
    {"def", "*enc.def", TC_KIND_DEF, tc_fuzz_model},
    {"text", "-", TC_KIND_TEX, tc_fuzz_text},
    {"pk", "*/fonts/pk/*pk", TC_KIND_UNKNOWN, tc_fuzz_pk},
    {"enctex", "*/enctex/*.tex", TC_KIND_ENCTEX, tc_fuzz_model},
    {"log", "*.log", TC_KIND_LOG, tc_fuzz_log},
    {"enc", "*.enc", TC_KIND_ENC, tc_fuzz_model},
    {"map", "*/fonts/map/*.map", TC_KIND_MAP, tc_fuzz_model},
    {"tcx", "*.tcx", TC_KIND_TCX, tc_fuzz_model},
    {"ls-r", "*/ls-R", TC_KIND_UNKNOWN, tc_fuzz_file_index},
    {"draft", "-", TC_KIND_UNKNOWN, tc_fuzz_draft},
    {0},
};

void tc_fuzz_check_diagnostics(const TcDiagnostics *diagnostics)
{
    for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++) {
        const TcDiagnostic *diagnostic = tc_diagnostics_get(diagnostics, index);
        g_assert_cmpuint(diagnostic->span.start, <=, diagnostic->span.end);
        g_assert_cmpuint(diagnostic->span.end, <=, diagnostic->span.source->size);
        g_assert_cmpstr(diagnostic->span.source->name, !=, "");
        g_autofree char *line = tc_diagnostic_format(diagnostic);
        g_assert_true(g_utf8_validate(line, -1, NULL));
        g_assert_null(strpbrk(line, "\n\r\033"));
    }
}

static TcLookup *bare_lookup(void)
{
    static TcLookup *lookup;
    if (!lookup)
        lookup = tc_test_lookup_without_tex();
    return lookup;
}

/* A copy of just its size, so that reading past its end shows. */
static TcSource *offer(TcLookup *lookup, const char *name, const char *start, const char *end)
{
    g_autofree char *path = g_build_filename(FOLDER, name, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new(start, end - start);
    TcSource *source = tc_source_new(name, path, bytes);
    tc_lookup_offer(lookup, source);
    return source;
}

static const char *find_mark(const char *start, const char *end)
{
    const char *mark = memmem(start, end - start, FILE_MARK, strlen(FILE_MARK));
    return mark ? mark : end;
}

static TcSource *offer_files(TcLookup *lookup, TcKind kind, GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    const char *start = size ? data : "";
    const char *end = start + size;
    const char *first_end = kind && !tc_kind_is_binary(kind) ? find_mark(start, end) : end;
    for (const char *mark = first_end; mark < end;) {
        const char *name_start = mark + strlen(FILE_MARK);
        mark = find_mark(name_start, end);
        const char *name_end = memchr(name_start, '\n', mark - name_start);
        g_autofree char *name = name_end ? g_strndup(name_start, name_end - name_start) : NULL;
        if (name)
            tc_source_unref(offer(lookup, name, name_end + 1, mark));
    }
    g_autofree char *name = g_strconcat("fuzz.", kind ? tc_kind_extension(kind) : "bin", NULL);
    return offer(lookup, name, start, first_end);
}

void tc_fuzz_run(const TcFuzzTarget *target, GBytes *bytes, GCancellable *cancellable)
{
    g_autoptr(GPtrArray) nothing = g_ptr_array_new();
    g_autoptr(TcLookup) lookup = tc_lookup_new_for_run(bare_lookup(), FOLDER, nothing);
    g_autoptr(TcSource) source = offer_files(lookup, target->kind, bytes);
    g_autoptr(TcDiagnostics) diagnostics = tc_diagnostics_new();
    target->run(
        &(TcFuzzInput){target->kind, source, {.lookup = lookup, .cancellable = cancellable}, diagnostics});
    tc_fuzz_check_diagnostics(diagnostics);
}
