/* Writing lines and diagnostics. Always UTF-8, whatever the locale. */
#include "cli.h"

#include "base/text.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

static G_GNUC_PRINTF(1, 0) char *format_for_people(const char *format, va_list arguments)
{
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    return tc_text_for_people(raw);
}

void tc_cli_print_line(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = format_for_people(format, arguments);
    va_end(arguments);
    puts(g_strchomp(line));
}

int tc_cli_field_bytes(int columns, const char *text)
{
    return g_utf8_validate(text, -1, NULL) ? columns + (int)strlen(text) - (int)g_utf8_strlen(text, -1)
                                           : columns;
}

static gboolean has_terminal(void)
{
    return isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

void tc_cli_clear_progress(void)
{
    if (has_terminal())
        g_printerr("\r\033[K");
}

/* A whole path could wrap, and only the last line would be cleared. */
void tc_cli_show_progress(guint done, guint total, const char *name, void *data)
{
    if (!has_terminal())
        return;
    g_autofree char *base = g_path_get_basename(name);
    g_autofree char *shown = tc_text_for_people(base);
    g_printerr("\r\033[K[%u/%u] %s", done, total, shown);
}

static TcJson *add_diagnostic(TcCli *cli, TcSeverity severity, const char *code, const char *message)
{
    TcJson *item = tc_json_add_object(cli->diagnostics);
    tc_json_set_text(item, "severity", tc_severity_keyword(severity));
    tc_json_set_text(item, "code", code);
    tc_json_set_null(item, "file");
    tc_json_set_null(item, "line");
    tc_json_set_null(item, "column");
    tc_json_set_text(item, "message", message);
    return item;
}

void tc_cli_report(TcCli *cli, const TcDiagnostics *diagnostics)
{
    for (guint index = 0; index < tc_diagnostics_length(diagnostics); index++) {
        const TcDiagnostic *diagnostic = tc_diagnostics_get(diagnostics, index);
        const TcPosition position = tc_source_position(diagnostic->span.source, diagnostic->span.start);
        g_autofree char *line = tc_diagnostic_format(diagnostic);
        (void)fprintf(stderr, "%s\n", line);

        TcJson *item = add_diagnostic(cli, diagnostic->severity, diagnostic->code, diagnostic->message);
        tc_json_set_text(item, "file", diagnostic->span.source->name);
        tc_json_set_number(item, "line", position.line);
        tc_json_set_number(item, "column", position.column);
    }
}

void tc_cli_report_stream(TcCli *cli, const TcDiagnostic *diagnostic, guint64 line, guint64 column)
{
    static const char name[] = "<stdin>";
    g_autofree char *message = tc_text_for_people(diagnostic->message);
    (void)fprintf(stderr, "%s:%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT ": %s: %s\n", name, line, column,
                  tc_severity_keyword(diagnostic->severity), message);
    TcJson *item = add_diagnostic(cli, diagnostic->severity, diagnostic->code, message);
    tc_json_set_text(item, "file", name);
    tc_json_set_number(item, "line", (double)line);
    tc_json_set_number(item, "column", (double)column);
}

TcExit tc_cli_fail(TcCli *cli, const char *code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = format_for_people(format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "typecase-cli: error: %s\n", message);
    add_diagnostic(cli, TC_ERROR, code, message);
    return TC_EXIT_FAILED;
}

TcExit tc_cli_fail_io(TcCli *cli, const GError *error)
{
    return tc_cli_fail(cli, "io", "%s", error->message);
}

TcExit tc_cli_fail_kind(TcCli *cli, const char *name)
{
    g_autofree char *kinds = tc_kind_list_extensions();
    return tc_cli_fail(cli, "usage", _("%s ends in none of %s .pfb .pfa .otf .ttf"), name, kinds);
}
