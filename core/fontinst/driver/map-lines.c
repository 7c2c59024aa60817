/* One font's entry in each kind of map file. */
#include "fontinst/driver/maps.h"

/* What fontinst writes for a name that the user has to fill in. */
static const char unknown[] = "??????";

/* The first five letters of the first word, and three of each other. */
static const char *shorten(TcDriver *driver, const char *name)
{
    g_autoptr(GString) text = g_string_new(NULL);
    int room = 5;
    for (const char *at = name; *at; at++) {
        if (at > name && g_ascii_isupper(*at))
            room = 3;
        else if (*at == '-')
            room = 0;
        if (room-- > 0)
            g_string_append_c(text, *at);
    }
    return tc_arena_intern(driver->arena, text->str);
}

static const TcDownload *font_downloads(TcDriver *driver, const TcMapLine *line)
{
    const TcMaps *maps = driver->maps;
    const TcResource *font =
        line->postscript_name ? g_hash_table_lookup(maps->fonts, line->postscript_name) : NULL;
    if (font)
        return font->downloads;
    if (!line->postscript_name)
        tc_driver_report(
            driver, TC_WARNING, "map-unknown",
            _("the PostScript name of %s is not known; fill it in, or use \\AssumeAMSBSYY or its kin"),
            line->font);
    const char *suffix = maps->for_tree ? ".pfb" : tc_driver_macro_text(driver, "s-", "PSfontsuffix");
    return tc_driver_new_download(driver, TC_DOWNLOAD,
                                  maps->short_file_names && line->postscript_name
                                      ? shorten(driver, line->postscript_name)
                                      : tc_driver_format(driver, "%s%s", line->source, suffix ? suffix : ""));
}

/* An encoding that PostScript does not know yet gets a vector made for it. */
static const TcResource *vector_of(TcDriver *driver, const TcMapLine *line)
{
    const TcMaps *maps = driver->maps;
    if (!line->encoding)
        return NULL;
    /* In a tree, a name such as t1.enc could hide an installed file. */
    if (!g_hash_table_contains(maps->vectors, line->encoding))
        tc_driver_make_vector(driver, line->encoding,
                              maps->for_tree
                                  ? tc_driver_format(driver, "%s-%s", driver->files->package, line->encoding)
                                  : line->encoding);
    return g_hash_table_lookup(maps->vectors, line->encoding);
}

static void append_downloads(GString *out, const TcDownload *download)
{
    static const char *const marks[] = {"<", "<<", "<["};
    for (; download; download = download->next)
        g_string_append_printf(out, " %s%s", marks[download->kind], download->file);
}

static void append_setting(GString *out, const char *before, int scaled, const char *after)
{
    tc_append_factor(g_string_append(out, before), scaled);
    g_string_append(out, after);
}

static void write_dvips(TcDriver *driver, const TcMapLine *line, GString *out)
{
    const TcResource *vector = vector_of(driver, line);
    g_autoptr(GString) code = g_string_new(NULL);
    if (vector)
        g_string_append_printf(code, " %s ReEncodeFont", vector->name);
    if (line->extend != TC_POINT)
        append_setting(code, " ", line->extend, " ExtendFont");
    if (line->slant != 0)
        append_setting(code, " ", line->slant, " SlantFont");
    g_string_append_printf(out, "%s %s", line->font, line->postscript_name ? line->postscript_name : unknown);
    append_downloads(out, vector ? vector->downloads : NULL);
    append_downloads(out, font_downloads(driver, line));
    if (code->len > 0)
        g_string_append_printf(out, " \"%s \"", code->str);
}

static const char *last_file(TcDriver *driver, const TcDownload *download, gboolean after_dvips,
                             const char *otherwise)
{
    for (; download; download = download->next) {
        if (!after_dvips || download->kind == TC_DOWNLOAD)
            otherwise = download->file;
        else
            tc_diagnostics_add(
                driver->diagnostics, TC_WARNING, "map-order", (TcSpan){driver->files->driver, 0, 0},
                _("as in fontinst, the dvipdfm map lacks %s; add that driver before dvips"), download->file);
    }
    return otherwise;
}

static void write_dvipdfm(TcDriver *driver, const TcMapLine *line, gboolean after_dvips, GString *out)
{
    const TcResource *vector = vector_of(driver, line);
    g_string_append_printf(out, "%s %s", line->font,
                           last_file(driver, vector ? vector->downloads : NULL, after_dvips, "default"));
    g_string_append_printf(
        out, " %s", last_file(driver, font_downloads(driver, line), after_dvips, line->postscript_name));
    if (line->extend != TC_POINT)
        append_setting(out, " -e ", line->extend, "");
    if (line->slant != 0)
        append_setting(out, " -s ", line->slant, "");
}

static void append_shell_word(GString *out, const char *word)
{
    const gboolean is_plain = !word[strspn(word, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "+-./:=_")];
    g_autofree char *quoted = g_shell_quote(word);
    g_string_append_printf(out, " %s", is_plain ? word : quoted);
}

static void write_pltotf(TcDriver *driver, const TcMapLine *line, GString *out)
{
    const char *prefix = tc_driver_macro_text(driver, "s-", "TFMfileprefix");
    append_shell_word(g_string_append(out, "pltotf"), tc_driver_format(driver, "%s.pl", line->font));
    append_shell_word(out, tc_driver_format(driver, "%s%s.tfm", prefix ? prefix : "", line->font));
}

static void write_debug(const TcMapLine *line, GString *out)
{
    g_string_append_printf(out, "%s: source %s, PostScript name %s, encoding %s", line->font, line->source,
                           line->postscript_name ? line->postscript_name : unknown,
                           line->encoding ? line->encoding : "default");
    append_setting(out, ", extend ", line->extend, "");
    append_setting(out, ", slant ", line->slant, "");
}

void tc_driver_write_map_line(TcDriver *driver, const TcMapLine *line)
{
    const GArray *outputs = driver->maps->outputs;
    gboolean after_dvips = FALSE;
    for (guint index = 0; index < outputs->len; index++) {
        const TcMapOutput *output = &g_array_index(outputs, TcMapOutput, index);
        if (output->format == TC_MAP_DVIPS)
            write_dvips(driver, line, output->text);
        else if (output->format == TC_MAP_DVIPDFM)
            write_dvipdfm(driver, line, after_dvips, output->text);
        else if (output->format == TC_MAP_PLTOTF)
            write_pltotf(driver, line, output->text);
        else
            write_debug(line, output->text);
        g_string_append_c(output->text, '\n');
        after_dvips |= output->format == TC_MAP_DVIPS;
    }
}
