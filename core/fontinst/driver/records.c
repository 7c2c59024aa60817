/* \recordtransforms: where each font comes from and which are used, for a later driver to make maps of. */
#include "fontinst/driver/driver.h"

/* A line, or a font whose raw fonts are not known until it is made. */
typedef struct {
    const char *line;
    TcFontJob *job;
} Record;

static void add(TcDriver *driver, Record record)
{
    if (driver->record_name)
        g_ptr_array_add(driver->records, tc_arena_copy(driver->arena, &record, sizeof record));
}

void tc_driver_record_line(TcDriver *driver, const char *line)
{
    add(driver, (Record){.line = line});
}

void tc_driver_record_uses(TcDriver *driver, TcFontJob *job)
{
    add(driver, (Record){.job = job});
}

const char *tc_driver_record_data(TcDriver *driver, const char *font, const TcMapData *data)
{
    static const char *const commands[] = {"fromafm", "frompl", "fromvpl", "frommtx"};
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "\\storemapdata{%s}{\\%s", font, commands[data->from]);
    if (data->from != TC_FROM_VPL)
        g_string_append_printf(text, "{%s}", data->source);
    if (data->from == TC_FROM_AFM)
        g_string_append_printf(text, "{%s}", data->postscript_name);
    g_string_append(text, "}{");
    if (data->transformed)
        g_string_append_printf(text, "\\transformfont{%d}{%d}", data->extend, data->slant);
    if (data->encoding)
        g_string_append_printf(text, "\\reencodefont{%s}", data->encoding);
    g_string_append(text, data->reglyphed ? "\\reglyphfont}" : "}");

    const char *line = tc_arena_intern(driver->arena, text->str);
    tc_driver_record_line(driver, line);
    tc_driver_store_map_data(driver, font, data);
    return line;
}

void tc_driver_end_records(TcDriver *driver)
{
    if (!driver->record_name)
        return;
    GString *out = g_string_new(NULL);
    for (guint index = 0; index < driver->records->len; index++) {
        const Record *record = g_ptr_array_index(driver->records, index);
        if (!record->job) {
            g_string_append_printf(out, "%s\n", record->line);
            continue;
        }
        tc_task_finish(&record->job->task);
        for (guint at = 0; at < record->job->uses->len; at++)
            g_string_append_printf(out, "\\makemapentry{%s}\n",
                                   (const char *)g_ptr_array_index(record->job->uses, at));
    }
    tc_driver_write(driver, g_steal_pointer(&driver->record_name), out);
    g_ptr_array_set_size(driver->records, 0);
}

static void run_begin(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 1);
    const char *name = tc_driver_text(call, 0);
    tc_driver_end_records(driver);
    if (tc_driver_check_name(driver, name))
        driver->record_name = name;
}

static void run_end(TcInvocation *call)
{
    tc_driver_end_records(tc_driver_of(call, 0));
}

void tc_driver_add_record_commands(TcDriver *driver)
{
    static const TcCommand commands[] = {
        {"recordtransforms", TC_ACTION, 1, run_begin, 0},
        {"endrecordtransforms", TC_ACTION, 0, run_end, 0},
    };
    tc_tex_add_commands(driver->tex, commands, G_N_ELEMENTS(commands), driver);
}
