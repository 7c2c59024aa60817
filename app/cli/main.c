/* typecase-cli: from the words on the command line to the command that runs. */
#include "base/program.h"
#include "commands.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>

static GOptionContext *new_option_context(const GOptionEntry *entries)
{
    enum { SUMMARY_COLUMN = 26 };
    g_autoptr(GString) commands = g_string_new(_("Commands:"));
    for (const TcCliCommand *command = tc_cli_commands; command->name; command++) {
        g_autofree char *usage = g_strjoin(" ", command->name, _(command->usage), NULL);
        const int padding = MAX(SUMMARY_COLUMN - (int)g_utf8_strlen(usage, -1), 1);
        g_string_append_printf(commands, "\n  %s%*s%s", usage, padding, "", _(command->summary));
    }
    g_autoptr(GString) operations = g_string_new(_("Operations of edit:\n"));
    tc_cli_list_operations(operations);

    GOptionContext *context = g_option_context_new(_("COMMAND FILE [ARGUMENT…]"));
    g_option_context_set_summary(context, commands->str);
    g_option_context_set_description(context, operations->str);
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    /* GLib would take a negative number for an option, so parse_words tells the two apart. */
    g_option_context_set_ignore_unknown_options(context, TRUE);
    return context;
}

static gboolean looks_like_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0' && !g_ascii_isdigit(word[1]);
}

/* Gives the command and its arguments, or NULL. */
static GStrv parse_words(TcCli *cli, const GOptionEntry *options, char **argv, GError **error)
{
    g_autoptr(GOptionContext) context = new_option_context(options);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (; *argv && !g_str_equal(*argv, "--"); argv++)
        g_strv_builder_add(builder, *argv);
    g_auto(GStrv) front = g_strv_builder_end(builder);

    const gboolean wants_json = g_strv_contains((const char *const *)front, "--json");
    if (!g_option_context_parse_strv(context, &front, error)) {
        cli->wants_json = wants_json;
        return NULL;
    }
    for (guint index = 1; index < g_strv_length(front); index++) {
        if (looks_like_option(front[index])) {
            g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_UNKNOWN_OPTION,
                        _("unknown option %s; --help lists the options"), front[index]);
            return NULL;
        }
        g_strv_builder_add(builder, front[index]);
    }
    if (*argv)
        g_strv_builder_addv(builder, (const char **)argv + 1);
    return g_strv_builder_end(builder);
}

static TcExit run_with_files(TcCli *cli, const TcCliCommand *command, char **arguments)
{
    g_autoptr(TcLookup) lookup = tc_lookup_new(tc_installation_new());
    g_autoptr(GPtrArray) preloads = tc_source_array_new();
    for (char **name = cli->loads; name && *name; name++) {
        g_autoptr(GError) error = NULL;
        TcSource *source = tc_lookup_load(lookup, *name, NULL, &error);
        if (!source)
            return tc_cli_fail_io(cli, error);
        g_ptr_array_add(preloads, source);
    }
    cli->options = (TcReadOptions){.lookup = lookup, .preloads = preloads};
    return command->run(cli, arguments);
}

static gboolean is_given(const GOptionEntry *option)
{
    if (option->arg == G_OPTION_ARG_NONE)
        return *(const gboolean *)option->arg_data;
    return option->arg == G_OPTION_ARG_FILENAME ? *(char **)option->arg_data != NULL
                                                : *(GStrv *)option->arg_data != NULL;
}

static TcExit run(TcCli *cli, const GOptionEntry *options, char **words)
{
    if (cli->version) {
        if (cli->json)
            tc_json_set_text(cli->json, "version", TC_VERSION);
        else
            tc_cli_print_line("typecase-cli %s", TC_VERSION);
        return TC_EXIT_DONE;
    }
    if (!words[0])
        return tc_cli_fail(cli, "usage", _("a command is missing; --help lists the commands"));
    const TcCliCommand *command = tc_cli_commands;
    while (command->name && !g_str_equal(command->name, words[0]))
        command++;
    if (!command->name)
        return tc_cli_fail(cli, "usage", _("unknown command \"%s\"; --help lists the commands"), words[0]);
    for (const GOptionEntry *option = options; option->long_name; option++)
        if (is_given(option) && !tc_cli_command_takes(command, option))
            return tc_cli_fail(cli, "usage", _("%s has no option --%s"), command->name, option->long_name);
    return run_with_files(cli, command, words + 1);
}

static void print_answer(const TcCli *cli)
{
    tc_json_set_copy(cli->json, "diagnostics", cli->diagnostics);
    if (!cli->json_begun)
        putchar('{');
    tc_json_print_members(cli->json);
    puts("}");
}

int main(int argc, char **argv)
{
    tc_program_start_translations();
    /* A save that passes the file size limit must fail and clean up, not kill us. */
    (void)signal(SIGXFSZ, SIG_IGN);

    g_autoptr(TcJson) diagnostics = tc_json_new_array();
    TcCli cli = {.diagnostics = diagnostics};
    g_autofree GOptionEntry *options = tc_cli_options_new(&cli);
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) words = parse_words(&cli, options, argv, &error);
    g_autoptr(TcJson) json = cli.wants_json ? tc_json_new_object() : NULL;
    cli.json = json;

    const TcExit status =
        words ? run(&cli, options, words) : tc_cli_fail(&cli, "usage", "%s", error->message);
    tc_cli_options_clear(&cli);
    if (json)
        print_answer(&cli);
    if (fflush(stdout) != 0 || ferror(stdout))
        return tc_cli_fail(&cli, "io", _("cannot write to standard output: %s"), g_strerror(errno));
    return status;
}
