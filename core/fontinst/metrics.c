/* Finding a metric file, and reading it by its kind. */
#include "fontinst/metrics.h"

#include "base/text.h"
#include "fontinst/metrics/reading.h"

/* In the order in which fontinst tries them. */
typedef enum { MTX, PL, AFM, VPL, FORMATS } Format;

static const char *const extensions[FORMATS] = {".mtx", ".pl", ".afm", ".vpl"};

static Format format_of(const char *name)
{
    const char *extension = strrchr(name, '.');
    Format format = 0;
    while (format < FORMATS && !(extension && g_ascii_strcasecmp(extension, extensions[format]) == 0))
        format++;
    return format;
}

TcSource *tc_metrics_find(TcLookup *lookup, const char *name, const TcMetricClauses *clauses,
                          const TcSource *referrer, GError **error)
{
    if (format_of(name) != FORMATS)
        return tc_lookup_load(lookup, name, referrer, error);

    const gboolean lists_only = clauses && clauses->encoding;
    for (Format format = 0; format < FORMATS; format++) {
        if (lists_only && format != PL && format != VPL)
            continue;
        g_autofree char *whole = g_strconcat(name, extensions[format], NULL);
        g_autofree char *path = tc_lookup_find(lookup, whole, referrer);
        if (path)
            return tc_lookup_load(lookup, path, NULL, error);
    }
    g_autofree char *shown = tc_text_for_people(name);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                lists_only ? _("Cannot find %s as a .pl or .vpl file")
                           : _("Cannot find %s as an .mtx, .pl, .afm or .vpl file"),
                shown);
    return NULL;
}

static char *font_name_of(const TcSource *source, Format *format)
{
    char *font = g_path_get_basename(source->path ? source->path : source->name);
    *format = format_of(font);
    if (*format != FORMATS)
        font[strlen(font) - strlen(extensions[*format])] = '\0';
    return font;
}

static TcMetrics *read_file(TcFontinst *fontinst, TcSource *source, const TcMetricClauses *clauses,
                            gboolean whole_afm)
{
    Format format = FORMATS;
    g_autofree char *font = font_name_of(source, &format);
    g_autoptr(TcListing) listing = NULL;
    if (whole_afm)
        listing = tc_listing_from_whole_afm(fontinst, source, font);
    else if (format == AFM)
        listing = tc_listing_from_afm(fontinst, source, font);
    else if (format == PL || format == VPL)
        listing = tc_listing_from_pl(fontinst, source, font, clauses ? clauses->encoding : NULL);

    tc_reading_set_clauses(fontinst, clauses ? clauses : &(TcMetricClauses){0});
    if (listing)
        tc_listing_feed(listing, fontinst);
    else
        tc_reading_run_mtx(fontinst, source);
    return tc_fontinst_keep_state(fontinst);
}

TcMetrics *tc_metrics_read(TcMetrics *base, TcSource *source, const TcMetricClauses *clauses,
                           const TcReadOptions *options, TcDiagnostics *diagnostics)
{
    g_autoptr(TcFontinst) fontinst = tc_fontinst_new(base, source, TC_MISSING_FAILS, options, diagnostics);
    return read_file(fontinst, source, clauses, FALSE);
}

TcMetrics *tc_metrics_read_whole_afm(TcMetrics *base, TcSource *source, const TcMetricClauses *clauses,
                                     const TcReadOptions *options, TcDiagnostics *diagnostics)
{
    g_autoptr(TcFontinst) fontinst = tc_fontinst_new(base, source, TC_MISSING_FAILS, options, diagnostics);
    return read_file(fontinst, source, clauses, TRUE);
}
