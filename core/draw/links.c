#include "draw/private.h"

#include "base/text.h"

void tc_shelf_link(TcShelf *shelf, TcTrail *trail, TcSource *file, TcFontLink link, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *reason = tc_text_for_people(raw);
    g_autofree char *subject = tc_text_for_people(link.subject);
    link.reason = reason;
    link.subject = subject;
    if (!link.path && link.span.source)
        link.path = link.span.source->path;
    tc_trail_copy(trail, &link);
    const TcSpan place = link.span.source ? link.span : (TcSpan){file, 0, 0};
    if (link.problem && place.source)
        tc_diagnostics_add(shelf->diagnostics, link.severity, link.problem, place, "%s", reason);
}

const TcDiagnostic *tc_worst_problem(const TcDiagnostics *problems)
{
    const TcSeverity worst = tc_diagnostics_count(problems, TC_ERROR) > 0 ? TC_ERROR : TC_WARNING;
    for (guint index = 0; index < tc_diagnostics_length(problems); index++)
        if (tc_diagnostics_get(problems, index)->severity == worst)
            return tc_diagnostics_get(problems, index);
    return NULL;
}

const char *tc_file_name(const char *path)
{
    const char *slash = strrchr(path, G_DIR_SEPARATOR);
    return slash ? slash + 1 : path;
}
