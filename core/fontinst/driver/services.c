/* What every command of a driver needs: its arguments, its place, and files. */
#include "fontinst/driver/driver.h"

TcDriver *tc_driver_of(const TcInvocation *call, guint arguments)
{
    TcDriver *driver = call->context;
    const TcCommandPlace place = tc_fontinst_place(call, arguments);
    driver->token = call->token;
    driver->span = place.span.source->name[0] ? place.span : driver->span;
    return driver;
}

const char *tc_driver_text(TcInvocation *call, guint argument)
{
    const TcDriver *driver = call->context;
    g_autofree char *text = tc_tex_expand_to_text(call->tex, &call->arguments[argument].tokens);
    tc_reading_within(driver->fontinst, tc_arena_size(driver->arena) >> 20, TC_MAX_READER_BYTES >> 20,
                      N_("megabytes of files and definitions"));
    return tc_arena_intern(driver->arena, g_strstrip(text));
}

const char *tc_driver_format(TcDriver *driver, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return tc_arena_intern(driver->arena, text);
}

void tc_driver_report(TcDriver *driver, TcSeverity severity, const char *code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tc_diagnostics_add_valist(driver->diagnostics, severity, code, driver->span, format, arguments);
    va_end(arguments);
}

void tc_driver_call(TcDriver *driver, const char *command, ...)
{
    const TcToken token = driver->token;
    const TcSpan span = driver->span;
    const TcToken origin = tc_tex_derive(driver->tex, &token);
    g_auto(TcTokens) tokens = {0};
    va_list arguments;
    tc_tokens_append(&tokens, tc_token_like(&origin, TC_CAT_CONTROL, tc_tex_symbol(driver->tex, command)));
    va_start(arguments, command);
    for (const char *word = va_arg(arguments, const char *); word; word = va_arg(arguments, const char *))
        tc_fontinst_append_argument(&tokens, word, &origin);
    va_end(arguments);
    tc_fontinst_run(driver->fontinst, &tokens);
    driver->token = token;
    driver->span = span;
}

const char *tc_driver_macro_text(TcDriver *driver, const char *prefix, const char *name)
{
    g_autofree char *whole = g_strconcat(prefix, name, NULL);
    const TcSymbol symbol = tc_tex_symbol(driver->tex, whole);
    if (!tc_tex_is_set(driver->tex, symbol))
        return NULL;
    g_autofree char *text = tc_fontinst_variable_text(driver->fontinst, symbol);
    return tc_arena_intern(driver->arena, text);
}

gboolean tc_driver_check_name(TcDriver *driver, const char *name)
{
    if (tc_is_plain_file_name(name))
        return TRUE;
    tc_driver_report(
        driver, TC_ERROR, "bad-file-name",
        _("\"%s\" cannot name an output: a name has no folder, starts with no dot, and has 1 to %d bytes"),
        name, TC_MAX_NAME_LENGTH);
    return FALSE;
}

TcFile *tc_driver_add_file(TcDriver *driver, const char *stem, const char *extension)
{
    if (!tc_driver_check_name(driver, stem))
        return NULL;
    /* Only the commands still to come are stopped. */
    tc_reading_within(driver->fontinst, driver->files->made->len, 4 * TC_MAX_FONTS, N_("files made"));
    tc_reading_within(driver->fontinst, tc_files_count_repeats(driver->files), TC_MAX_FILES_MADE_AGAIN,
                      N_("files made again and again"));
    tc_reading_within(driver->fontinst, tc_files_made_bytes(driver->files) >> 20, TC_MAX_BUILD_MEGABYTES,
                      N_("megabytes of output"));
    return tc_files_add(driver->files, tc_driver_format(driver, "%s%s", stem, extension));
}

void tc_driver_write(TcDriver *driver, const char *name, GString *text)
{
    TcFile *file = tc_driver_add_file(driver, name, strchr(name, '.') ? "" : ".tex");
    if (file)
        tc_files_fill(driver->files, file, text);
    else
        g_string_free(text, TRUE);
}

TcSource *tc_driver_load(TcDriver *driver, const char *name)
{
    g_autoptr(GError) error = NULL;
    TcSource *source = tc_files_load(&driver->all_files, name, &error);
    if (!source)
        tc_driver_report(driver, TC_ERROR, "missing-file", "%s", error->message);
    return source;
}

TcSource *tc_driver_load_encoding(TcDriver *driver, const char *stem)
{
    g_autofree char *lower = g_ascii_strdown(stem, -1);
    return tc_driver_load(driver, tc_driver_format(driver, "%s.etx", lower));
}

void tc_diagnostics_append(TcDiagnostics *list, const TcDiagnostics *more)
{
    for (guint index = 0; index < tc_diagnostics_length(more); index++) {
        const TcDiagnostic *problem = tc_diagnostics_get(more, index);
        tc_diagnostics_add(list, problem->severity, problem->code, problem->span, "%s", problem->message);
    }
}

void tc_append_factor(GString *out, int scaled)
{
    tc_tex_print_dimen(scaled, out);
    g_string_truncate(out, out->len - strlen("pt"));
}
