/* typecase-cli: the options, and which command runs. */
#include "cli.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>

typedef struct {
    gboolean json, version, slots, trace, tds;
    char *output, *tfm, *font;
    char *switches;
    GStrv loads, metrics;
    GStrv words; /* the command and its arguments */
} Request;

static void request_clear(Request *request)
{
    g_free(request->output);
    g_free(request->switches);
    g_free(request->tfm);
    g_free(request->font);
    g_strfreev(request->loads);
    g_strfreev(request->metrics);
    g_strfreev(request->words);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static GOptionContext *new_option_context(Request *request)
{
    const GOptionEntry entries[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &request->json, N_("Print one JSON object"), NULL},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, (gpointer)&request->output,
         N_("Write the edited file here and leave FILE as it is, draw the text here, or build here"),
         N_("OUT")},
        {"load", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (gpointer)&request->loads,
         N_("Read this TeX file first; may be repeated"), N_("FILE")},
        {"metrics", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (gpointer)&request->metrics,
         N_("Make check apply encodings to these glyphs and kerns; may be repeated"), N_("FILE")},
        {"then", 0, 0, G_OPTION_ARG_FILENAME, (gpointer)&request->switches,
         N_("Apply switches such as bfseries,scshape to each font"), N_("SWITCHES")},
        {"font", 0, 0, G_OPTION_ARG_FILENAME, (gpointer)&request->font,
         N_("The font for typeset and command"), N_("FONT")},
        {"trace", 0, 0, G_OPTION_ARG_NONE, &request->trace,
         N_("Follow each font, glyph or command to its end"), NULL},
        {"tfm", 0, 0, G_OPTION_ARG_FILENAME, (gpointer)&request->tfm, N_("The font for shape"), N_("NAME")},
        {"slots", 0, 0, G_OPTION_ARG_NONE, &request->slots,
         N_("A text for shape is slot numbers between commas"), NULL},
        {"tds", 0, 0, G_OPTION_ARG_NONE, &request->tds, N_("Make build lay its files out as a TeX tree"),
         NULL},
        {"version", 0, 0, G_OPTION_ARG_NONE, &request->version, N_("Print the version"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GString) operations = g_string_new(_("Operations of edit:\n"));
    tc_cli_list_operations(operations);

    GOptionContext *context = g_option_context_new(_("COMMAND FILE [ARGUMENT…]"));
    g_option_context_set_summary(
        context, _("Commands:\n"
                   "  show FILE               Print what a file declares\n"
                   "  metrics FILE…           List fontinst's glyphs and kerns after these files\n"
                   "  resolve FONT…           Follow ENC/family/series/shape@SIZE to its TFM file\n"
                   "  typeset TEXT            Set LaTeX text in the font of --font\n"
                   "  command [COMMAND]       List or explain the commands of --font\n"
                   "  shape --tfm NAME TEXT…  Follow a font's ligatures and kerns\n"
                   "  build DRIVER -o FOLDER  Run a fontinst driver file\n"
                   "  check FILE|FONT…        List every problem, ligatures included\n"
                   "  edit FILE [OPERATION]   Change one thing in a file"));
    g_option_context_set_description(context, operations->str);
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    /* GLib would take a negative number for an option, so parse_request tells the two apart. */
    g_option_context_set_ignore_unknown_options(context, TRUE);
    return context;
}

static gboolean looks_like_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0' && !g_ascii_isdigit(word[1]);
}

static gboolean parse_request(Request *request, char **argv, GError **error)
{
    g_autoptr(GOptionContext) context = new_option_context(request);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (; *argv && !g_str_equal(*argv, "--"); argv++)
        g_strv_builder_add(builder, *argv);
    g_auto(GStrv) front = g_strv_builder_end(builder);

    const gboolean wants_json = g_strv_contains((const char *const *)front, "--json");
    if (!g_option_context_parse_strv(context, &front, error)) {
        request->json = wants_json;
        return FALSE;
    }
    for (guint index = 1; index < g_strv_length(front); index++) {
        if (looks_like_option(front[index])) {
            g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_UNKNOWN_OPTION,
                        _("unknown option %s; --help lists the options"), front[index]);
            return FALSE;
        }
        g_strv_builder_add(builder, front[index]);
    }
    if (*argv)
        g_strv_builder_addv(builder, (const char **)argv + 1);
    request->words = g_strv_builder_end(builder);
    return TRUE;
}

static TcExit run_with_files(TcCli *cli, const Request *request, TcExit (*command)(TcCli *, char **))
{
    g_autoptr(TcLookup) lookup = tc_lookup_new(tc_installation_new());
    g_autoptr(GPtrArray) preloads = tc_source_array_new();
    for (char **name = request->loads; name && *name; name++) {
        g_autoptr(GError) error = NULL;
        TcSource *source = tc_lookup_load(lookup, *name, NULL, &error);
        if (!source)
            return tc_cli_fail_io(cli, error);
        g_ptr_array_add(preloads, source);
    }
    cli->options = (TcReadOptions){.lookup = lookup, .preloads = preloads};
    cli->output = request->output;
    cli->switches = request->switches;
    cli->font = request->font;
    cli->trace = request->trace;
    cli->tds = request->tds;
    cli->tfm = request->tfm;
    cli->slots = request->slots;
    cli->metrics = request->metrics;
    return command(cli, request->words + 1);
}

static const struct {
    const char *name;
    TcExit (*run)(TcCli *cli, char **words);
} commands[] = {
    {"build", tc_cli_build}, {"check", tc_cli_check},     {"command", tc_cli_command},
    {"edit", tc_cli_edit},   {"metrics", tc_cli_metrics}, {"resolve", tc_cli_resolve},
    {"shape", tc_cli_shape}, {"show", tc_cli_show},       {"typeset", tc_cli_typeset},
};

static TcExit run(TcCli *cli, const Request *request)
{
    const char *command = request->words[0];
    if (request->version) {
        if (cli->json)
            tc_json_set_text(cli->json, "version", TC_VERSION);
        else
            tc_cli_print_line("typecase-cli %s", TC_VERSION);
        return TC_EXIT_DONE;
    }
    if (!command)
        return tc_cli_fail(cli, "usage", _("a command is missing; --help lists the commands"));
    const gboolean has_font = g_str_equal(command, "typeset") || g_str_equal(command, "command");
    if ((request->switches || request->trace) && !has_font && !g_str_equal(command, "resolve"))
        return tc_cli_fail(cli, "usage", _("only resolve, typeset and command have --then and --trace"));
    if (request->font && !has_font)
        return tc_cli_fail(cli, "usage", _("only typeset and command have --font"));
    if (request->metrics && !g_str_equal(command, "check"))
        return tc_cli_fail(cli, "usage", _("only check has --metrics"));
    if ((request->tfm || request->slots) && !g_str_equal(command, "shape"))
        return tc_cli_fail(cli, "usage", _("only shape has --tfm and --slots"));
    if (request->tds && !g_str_equal(command, "build"))
        return tc_cli_fail(cli, "usage", _("only build has --tds"));
    for (gsize index = 0; index < G_N_ELEMENTS(commands); index++)
        if (g_str_equal(command, commands[index].name))
            return run_with_files(cli, request, commands[index].run);
    return tc_cli_fail(cli, "usage", _("unknown command \"%s\"; --help lists the commands"), command);
}

static void print_answer(const TcCli *cli)
{
    json_object_set_array_member(cli->json, "diagnostics", json_array_ref(cli->diagnostics));
    g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), cli->json);
    g_autofree char *text = json_to_string(root, FALSE);
    printf("{%s%s\n", cli->members->str, text + 1);
}

int main(int argc, char **argv)
{
    (void)setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, TC_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    /* A save that passes the file size limit must fail and clean up, not kill us. */
    (void)signal(SIGXFSZ, SIG_IGN);

    g_auto(Request) request = {0};
    g_autoptr(GError) error = NULL;
    const gboolean parsed = parse_request(&request, argv, &error);
    g_autoptr(JsonObject) json = request.json ? json_object_new() : NULL;
    g_autoptr(JsonArray) diagnostics = json_array_new();
    g_autoptr(GString) members = g_string_new(NULL);
    TcCli cli = {.json = json, .members = members, .diagnostics = diagnostics};

    const TcExit status = parsed ? run(&cli, &request) : tc_cli_fail(&cli, "usage", "%s", error->message);
    if (json)
        print_answer(&cli);
    if (fflush(stdout) != 0 || ferror(stdout))
        return tc_cli_fail(&cli, "io", _("cannot write to standard output: %s"), g_strerror(errno));
    return status;
}
