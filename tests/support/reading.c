#include "support/reading.h"

#define MARK "==="

TcReading *tc_reading_new(TcFormat format)
{
    TcReading *reading = g_new0(TcReading, 1);
    reading->diagnostics = tc_diagnostics_new();
    reading->tex = tc_tex_new(format, tc_test_options(), reading->diagnostics);
    return reading;
}

void tc_reading_free(TcReading *reading)
{
    tc_tex_free(reading->tex);
    tc_diagnostics_free(reading->diagnostics);
    g_free(reading);
}

void tc_reading_run(TcReading *reading, TcSource *source)
{
    tc_tex_push_file(reading->tex, source);
    tc_tex_run(reading->tex);
    tc_tex_finish(reading->tex);
}

TcReading *tc_reading_of(TcFormat format, const char *text)
{
    g_autoptr(TcSource) source = tc_source_new_from_text("test.tex", text);
    TcReading *reading = tc_reading_new(format);
    tc_reading_run(reading, source);
    return reading;
}

static char *take_line(const char **text)
{
    const char *end = strchrnul(*text, '\n');
    char *line = g_strndup(*text, end - *text);
    *text = *end ? end + 1 : end;
    return line;
}

static void assert_same_lines(const char *ours, const char *theirs, const char *context)
{
    g_assert_cmpstr(theirs, !=, "");
    for (guint number = 1; *ours || *theirs; number++) {
        g_autofree char *our_line = take_line(&ours);
        g_autofree char *their_line = take_line(&theirs);
        if (!g_str_equal(our_line, their_line))
            g_printerr("Line %u of the output differs, in %s\n", number, context);
        g_assert_cmpstr(our_line, ==, their_line);
    }
}

/* The lines that \w wrote, with control characters in TeX's ^^ notation. */
static char *marked_lines(const char *text)
{
    GString *out = g_string_new(NULL);
    while (*text) {
        g_autofree char *line = take_line(&text);
        if (!g_str_has_prefix(line, MARK))
            continue;
        for (const char *at = line + strlen(MARK); *at; at++) {
            if (g_ascii_iscntrl(*at))
                g_string_append_printf(out, "^^%c", *at ^ 0x40);
            else
                g_string_append_c(out, *at);
        }
        g_string_append_c(out, '\n');
    }
    return g_string_free(out, FALSE);
}

void tc_assert_same_as_tex(TcScratch *scratch, const char *engine, const char *program)
{
    const gboolean latex = g_str_equal(engine, "latex");
    g_autofree char *job =
        g_strconcat("\\long\\def\\w#1{\\immediate\\write-1{" MARK "#1}}", latex ? "\\makeatletter\n" : "\n",
                    program, latex ? "\n\\csname @@end\\endcsname\n" : "\n\\end\n", NULL);
    g_autofree char *log = tc_scratch_run_tex(scratch, engine, job);
    g_autofree char *theirs = marked_lines(log);

    g_autoptr(TcSource) source = tc_scratch_source(scratch, "job.tex", job);
    g_autoptr(TcReading) reading = tc_reading_new(latex ? TC_FORMAT_LATEX : TC_FORMAT_PLAIN);
    tc_reading_run(reading, source);
    g_autofree char *ours = marked_lines(tc_tex_transcript(reading->tex));
    tc_assert_diagnostics(reading->diagnostics, "");
    assert_same_lines(ours, theirs, scratch->path);
}
