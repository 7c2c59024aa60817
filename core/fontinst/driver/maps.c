/* The map writer of finstmsc.sty: what is known of each font, followed back to its source. */
#include "fontinst/driver/maps.h"

enum { LONGEST_CHAIN = 100 };

TcMaps *tc_maps_new(void)
{
    TcMaps *maps = g_new0(TcMaps, 1);
    maps->data = g_hash_table_new(g_str_hash, g_str_equal);
    maps->done = g_hash_table_new(g_str_hash, g_str_equal);
    maps->vectors = g_hash_table_new(g_str_hash, g_str_equal);
    maps->fonts = g_hash_table_new(g_str_hash, g_str_equal);
    maps->outputs = g_array_new(FALSE, FALSE, sizeof(TcMapOutput));
    return maps;
}

void tc_maps_free(TcMaps *maps)
{
    g_assert(maps->outputs->len == 0);
    g_array_unref(maps->outputs);
    g_hash_table_unref(maps->fonts);
    g_hash_table_unref(maps->vectors);
    g_hash_table_unref(maps->done);
    g_hash_table_unref(maps->data);
    g_free(maps);
}

void tc_driver_store_map_data(TcDriver *driver, const char *font, const TcMapData *data)
{
    g_hash_table_insert(driver->maps->data, (gpointer)font, tc_arena_copy(driver->arena, data, sizeof *data));
    g_hash_table_remove(driver->maps->done, font);
}

TcDownload *tc_driver_new_download(TcDriver *driver, TcDownloadKind kind, const char *file)
{
    return tc_arena_copy(driver->arena, &(TcDownload){kind, file, NULL}, sizeof(TcDownload));
}

void tc_driver_add_resource(TcDriver *driver, GHashTable *table, const char *key, const char *name,
                            TcDownload *downloads)
{
    g_hash_table_insert(table, (gpointer)key,
                        tc_arena_copy(driver->arena, &(TcResource){name, downloads}, sizeof(TcResource)));
}

void tc_driver_make_vector(TcDriver *driver, const char *encodings, const char *name)
{
    const char *vector = tc_driver_write_vector(driver, encodings, name, driver->maps->for_tree);
    if (vector)
        tc_driver_add_resource(
            driver, driver->maps->vectors, encodings, vector,
            tc_driver_new_download(driver, TC_DOWNLOAD, tc_driver_format(driver, "%s.enc", name)));
}

void tc_maps_add_output(TcMaps *maps, TcMapFormat format, const char *name)
{
    for (guint index = 0; index < maps->outputs->len; index++)
        if (g_array_index(maps->outputs, TcMapOutput, index).format == format)
            return;
    const TcMapOutput output = {format, name, g_string_new(format == TC_MAP_PLTOTF ? "#!/bin/sh\n" : "")};
    g_array_append_val(maps->outputs, output);
}

void tc_driver_end_maps(TcDriver *driver)
{
    TcMaps *maps = driver->maps;
    for (guint index = 0; index < maps->outputs->len; index++) {
        const TcMapOutput *output = &g_array_index(maps->outputs, TcMapOutput, index);
        tc_driver_write(driver, output->name, output->text);
    }
    g_array_set_size(maps->outputs, 0);
    g_hash_table_remove_all(maps->done);
}

/* A made MTX file says where it comes from, on lines of their own. */
static void read_data_in_mtx(TcDriver *driver, const char *font)
{
    TcFile *file = tc_files_find(&driver->all_files, tc_driver_format(driver, "%s.mtx", font));
    TcSource *source = file ? tc_files_source(driver->files, file) : NULL;
    g_auto(TcTokens) tokens = {0};
    for (guint at = source ? source->text_start : 0; source && at < source->text_end;) {
        g_autofree char *start =
            g_strndup(source->data + at, MIN(source->text_end - at, sizeof "\\providepsencoding"));
        if (g_str_has_prefix(start, "\\storemapdata") || g_str_has_prefix(start, "\\providepsencoding"))
            tc_tex_read_line(driver->tex, source, &at, &tokens);
        else
            at = tc_source_next_line(source, at);
    }
    const TcSpan span = driver->span;
    tc_fontinst_run(driver->fontinst, &tokens);
    driver->span = span;
}

/* Fills `chain` from the font back to its source. FALSE, having said why, if it ends elsewhere. */
static gboolean follow(TcDriver *driver, const char *font, GPtrArray *chain)
{
    for (const char *name = font; chain->len < LONGEST_CHAIN;) {
        if (!g_hash_table_contains(driver->maps->data, name))
            read_data_in_mtx(driver, name);
        TcMapData *data = g_hash_table_lookup(driver->maps->data, name);
        if (!data) {
            tc_driver_report(driver, TC_WARNING, "map-unknown",
                             _("nothing says where %s comes from, so %s gets no map entry"), name, font);
            return FALSE;
        }
        g_ptr_array_add(chain, data);
        if (data->from != TC_FROM_MTX)
            return TRUE;
        name = data->source;
    }
    tc_driver_report(driver, TC_ERROR, "map-cycle", _("the fonts that %s is made from form a circle"), font);
    return FALSE;
}

static const char *assume_name(TcDriver *driver, const char *source)
{
    const TcAssumption assumption = driver->maps->assumption;
    if (assumption < TC_ASSUME_UPPER_CASE)
        return NULL;
    g_autofree char *name =
        assumption == TC_ASSUME_UPPER_CASE ? g_ascii_strup(source, -1) : g_ascii_strdown(source, -1);
    return tc_arena_intern(driver->arena, name);
}

void tc_driver_make_map_entry(TcDriver *driver, const char *font)
{
    TcMaps *maps = driver->maps;
    g_autoptr(GPtrArray) chain = g_ptr_array_new();
    if (g_hash_table_contains(maps->done, font))
        return;
    const gboolean is_known = follow(driver, font, chain);
    g_hash_table_add(maps->done, (gpointer)font);
    if (!is_known)
        return;

    const TcMapData *root = g_ptr_array_index(chain, chain->len - 1);
    TcMapLine line = {.font = font, .source = root->source, .extend = TC_POINT};
    gboolean changed = FALSE;
    gboolean reglyphed = FALSE;
    for (guint index = chain->len; index-- > 0;) {
        const TcMapData *data = g_ptr_array_index(chain, index);
        if (data->transformed) {
            line.extend = (int)tc_length_times(data->extend, line.extend);
            line.slant =
                (int)(tc_length_times(data->extend, line.slant) + tc_length_times(data->slant, TC_POINT));
        }
        line.encoding = data->encoding ? data->encoding : line.encoding;
        changed |= data->transformed || data->encoding;
        reglyphed |= data->reglyphed;
    }
    const gboolean has_outlines =
        root->from == TC_FROM_AFM || (root->from == TC_FROM_PL && maps->assumption != TC_ASSUME_METAFONT);
    line.postscript_name = root->from == TC_FROM_AFM ? root->postscript_name
                           : has_outlines            ? assume_name(driver, root->source)
                                                     : NULL;
    if (reglyphed || (changed && !has_outlines))
        tc_driver_report(driver, maps->for_tree ? TC_WARNING : TC_ERROR, "map-impossible",
                         reglyphed
                             ? _("%s has renamed glyphs, which no map entry can say")
                             : _("%s transforms a font that has no outlines, which no map entry can do"),
                         font);
    else if (has_outlines)
        tc_driver_write_map_line(driver, &line);
}

static void run_store(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 3);
    TcMaps *maps = driver->maps;
    TcMapData *outer = maps->reading;
    TcMapData data = {.from = TC_FROM_VPL, .source = "", .extend = TC_UNSCALED};
    maps->reading = &data;
    tc_fontinst_run(driver->fontinst, &call->arguments[1].tokens);
    tc_fontinst_run(driver->fontinst, &call->arguments[2].tokens);
    maps->reading = outer;
    tc_driver_store_map_data(driver, tc_driver_text(call, 0), &data);
}

enum { TRANSFORMED = TC_FROM_MTX + 1, REENCODED, REGLYPHED };

/* The operand is one of those, or a TcMapSource. */
static void run_datum(TcInvocation *call)
{
    TcDriver *driver = call->context;
    TcMapData *data = driver->maps->reading;
    if (!data) {
        tc_driver_report(tc_driver_of(call, 0), TC_ERROR, "misplaced",
                         _("%s needs fontinst.sty, but this driver loads finstmsc.sty"),
                         tc_tex_token_name(call->tex, &call->token));
    } else if (call->operand == TRANSFORMED) {
        const int extend = tc_fontinst_evaluate(driver->fontinst, &call->arguments[0].tokens);
        const gint64 slant = tc_fontinst_evaluate(driver->fontinst, &call->arguments[1].tokens);
        data->transformed = TRUE;
        data->extend = tc_fontinst_scale(driver->fontinst, &call->token, data->extend, extend);
        data->slant = tc_tex_check_integer(
            call->tex, &call->token,
            slant + tc_fontinst_scale(driver->fontinst, &call->token, data->slant, extend));
    } else if (call->operand == REENCODED) {
        data->encoding = tc_driver_text(call, 0);
    } else if (call->operand == REGLYPHED) {
        data->reglyphed = TRUE;
    } else {
        data->from = call->operand;
        data->source = tc_driver_text(call, 0);
        data->postscript_name = tc_driver_text(call, 1);
    }
}

static void run_entry(TcInvocation *call)
{
    tc_driver_make_map_entry(tc_driver_of(call, 1), tc_driver_text(call, 0));
}

static void run_download(TcInvocation *call)
{
    TcDriver *driver = call->context;
    TcMaps *maps = driver->maps;
    TcDownload *download = tc_driver_new_download(driver, call->operand, tc_driver_text(call, 0));
    if (maps->downloads) {
        *maps->downloads = download;
        maps->downloads = &download->next;
    }
}

typedef enum { DECLARE_VECTOR, PROVIDE_VECTOR, SPECIFY_FONT } Declaration;

static void run_declaration(TcInvocation *call)
{
    TcDriver *driver = call->context;
    TcMaps *maps = driver->maps;
    const gboolean is_font = call->operand == SPECIFY_FONT;
    const char *key = tc_driver_text(call, 0);
    TcDownload *downloads = NULL;
    TcDownload **outer = maps->downloads;
    maps->downloads = &downloads;
    tc_fontinst_run(driver->fontinst, &call->arguments[is_font ? 1 : 2].tokens);
    maps->downloads = outer;
    if (call->operand != PROVIDE_VECTOR || !g_hash_table_contains(maps->vectors, key))
        tc_driver_add_resource(driver, is_font ? maps->fonts : maps->vectors, key,
                               is_font ? key : tc_driver_text(call, 1), downloads);
}

static void run_add_driver(TcInvocation *call)
{
    static const char *const formats[TC_MAP_FORMATS] = {"dvips", "dvipdfm", "pltotf", "debug"};
    TcDriver *driver = tc_driver_of(call, 2);
    const char *wanted = tc_driver_text(call, 0);
    const char *name = tc_driver_text(call, 1);
    TcMapFormat format = 0;
    while (format < TC_MAP_FORMATS && !g_str_equal(formats[format], wanted))
        format++;
    if (format == TC_MAP_FORMATS)
        tc_driver_report(driver, TC_ERROR, "map-format",
                         _("\"%s\" is no map format; there are dvips, dvipdfm, pltotf and debug"), wanted);
    else if (tc_driver_check_name(driver, name))
        tc_maps_add_output(driver->maps, format, name);
}

static void run_done(TcInvocation *call)
{
    tc_driver_end_maps(tc_driver_of(call, 0));
}

static void run_assume(TcInvocation *call)
{
    const TcDriver *driver = call->context;
    if (call->operand == TC_ASSUME_NOTHING)
        driver->maps->short_file_names = TRUE;
    else if (driver->maps->assumption != TC_ASSUME_METAFONT)
        driver->maps->assumption = call->operand;
}

void tc_driver_know_standard_vectors(TcDriver *driver)
{
    tc_driver_add_resource(driver, driver->maps->vectors, "8a", "StandardEncoding", NULL);
    tc_driver_add_resource(driver, driver->maps->vectors, "8r", "TeXBase1Encoding",
                           tc_driver_new_download(driver, TC_DOWNLOAD_ENCODING, "8r.enc"));
}

void tc_driver_add_map_commands(TcDriver *driver)
{
    static const TcCommand commands[] = {
        {"storemapdata", TC_ACTION, 3, run_store, 0},
        {"fromafm", TC_ACTION, 2, run_datum, TC_FROM_AFM},
        {"frompl", TC_ACTION, 1, run_datum, TC_FROM_PL},
        {"fromvpl", TC_ACTION, 0, run_datum, TC_FROM_VPL},
        {"frommtx", TC_ACTION, 1, run_datum, TC_FROM_MTX},
        {"transformfont", TC_ACTION, 2, run_datum, TRANSFORMED},
        {"reencodefont", TC_ACTION, 1, run_datum, REENCODED},
        {"reglyphfont", TC_ACTION, 0, run_datum, REGLYPHED},
        {"makemapentry", TC_ACTION, 1, run_entry, 0},
        {"download", TC_ACTION, 1, run_download, TC_DOWNLOAD},
        {"fulldownload", TC_ACTION, 1, run_download, TC_DOWNLOAD_WHOLE},
        {"encodingdownload", TC_ACTION, 1, run_download, TC_DOWNLOAD_ENCODING},
        {"declarepsencoding", TC_ACTION, 3, run_declaration, DECLARE_VECTOR},
        {"providepsencoding", TC_ACTION, 3, run_declaration, PROVIDE_VECTOR},
        {"specifypsfont", TC_ACTION, 2, run_declaration, SPECIFY_FONT},
        {"adddriver", TC_ACTION, 2, run_add_driver, 0},
        {"donedrivers", TC_ACTION, 0, run_done, 0},
        {"AssumeMetafont", TC_ACTION, 0, run_assume, TC_ASSUME_METAFONT},
        {"AssumeAMSBSYY", TC_ACTION, 0, run_assume, TC_ASSUME_UPPER_CASE},
        {"AssumeBaKoMa", TC_ACTION, 0, run_assume, TC_ASSUME_LOWER_CASE},
        {"AssumeLWFN", TC_ACTION, 0, run_assume, TC_ASSUME_NOTHING},
        {"debugvalue", TC_ACTION, 1, tc_tex_ignore, 0},
    };
    tc_tex_add_commands(driver->tex, commands, G_N_ELEMENTS(commands), driver);
    tc_fontinst_set_text(driver->fontinst, TC_VARIABLE_STRING, "PSfontsuffix", ".pfa");
}
