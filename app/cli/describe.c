/* Writes the man page or the Bash completion of typecase-cli from its tables, while Typecase is built. */
#include "commands.h"

#include <stdio.h>

static void append_roff(GString *out, const char *text)
{
    for (; *text; text = g_utf8_next_char(text)) {
        const gunichar character = g_utf8_get_char(text);
        if (character == '-')
            g_string_append(out, "\\-");
        else if (character == '\\' || character > '~')
            g_string_append_printf(out, "\\[u%04X]", character);
        else
            g_string_append_c(out, *text);
    }
}

static void append_item(GString *out, const char *name, const char *arguments, const char *text)
{
    append_roff(g_string_append(out, ".TP\n\\fB"), name);
    append_roff(g_string_append(out, "\\fR "), arguments ? arguments : "");
    append_roff(g_string_append(out, "\n\\&"), text);
    g_string_append_c(out, '\n');
}

static char *options_of(const TcCliCommand *command, const GOptionEntry *options)
{
    GString *list = g_string_new(NULL);
    for (const GOptionEntry *option = options; option->long_name; option++)
        if (tc_cli_command_takes(command, option))
            g_string_append_printf(list, "%s--%s", list->len ? " " : "", option->long_name);
    return g_string_free(list, FALSE);
}

/* Each is a name, a space and what follows the name. */
static GStrv list_operations(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    tc_cli_list_operations(text);
    GStrv lines = g_strsplit(g_strchomp(text->str), "\n", -1);
    for (char **line = lines; *line; line++)
        g_strchug(*line);
    return lines;
}

static void describe_for_man(GString *out, const GOptionEntry *options)
{
    g_string_append(out, ".SH COMMANDS\n");
    for (const TcCliCommand *command = tc_cli_commands; command->name; command++) {
        g_autofree char *taken = options_of(command, options);
        g_autofree char *text = g_strdup_printf("%s. Options: %s", command->summary, taken);
        append_item(out, command->name, command->usage, text);
    }
    g_string_append(out, ".SH OPTIONS\n");
    for (const GOptionEntry *option = options; option->long_name; option++) {
        g_autofree char *name = option->short_name
                                    ? g_strdup_printf("-%c, --%s", option->short_name, option->long_name)
                                    : g_strconcat("--", option->long_name, NULL);
        append_item(out, name, option->arg_description, option->description);
    }
    g_string_append(out, ".SH OPERATIONS OF EDIT");
    g_auto(GStrv) operations = list_operations();
    for (char **line = operations; *line; line++) {
        g_auto(GStrv) halves = g_strsplit(*line, "  ", 2);
        g_auto(GStrv) usage = g_strsplit(halves[0], " ", 2);
        append_item(g_string_append(out, line == operations ? "\n" : ""), usage[0], usage[1], halves[1]);
    }
}

static void describe_for_bash(GString *out, const GOptionEntry *options)
{
    g_string_append(out, "    local -A options=(\n");
    for (const TcCliCommand *command = tc_cli_commands; command->name; command++) {
        g_autofree char *taken = options_of(command, options);
        g_string_append_printf(out, "        [%s]='%s'\n", command->name, taken);
    }
    g_string_append(out, "    )\n    local with_value='");
    for (const GOptionEntry *option = options; option->long_name; option++) {
        if (option->arg != G_OPTION_ARG_NONE)
            g_string_append_printf(out, " --%s", option->long_name);
        if (option->arg != G_OPTION_ARG_NONE && option->short_name)
            g_string_append_printf(out, " -%c", option->short_name);
    }
    g_string_append(out, " '\n    local operations='");
    g_auto(GStrv) operations = list_operations();
    for (char **line = operations; *line; line++)
        g_string_append_len(out, *line, strchr(*line, ' ') + 1 - *line);
    g_string_append(out, "'\n");
}

/* The argument is a template, in which a line of @MAN@ or @BASH@ stands for the description. */
int main(int argc, char **argv)
{
    g_autofree char *template = NULL;
    g_autoptr(GError) error = NULL;
    if (argc != 2 || !g_file_get_contents(argv[1], &template, NULL, &error))
        g_error("%s", error ? error->message : "Give one template");

    TcCli cli = {0};
    g_autofree GOptionEntry *options = tc_cli_options_new(&cli);
    g_autoptr(GString) for_man = g_string_new(NULL);
    g_autoptr(GString) for_bash = g_string_new(NULL);
    describe_for_man(for_man, options);
    describe_for_bash(for_bash, options);

    g_autoptr(GString) text = g_string_new(template);
    g_string_replace(text, "@MAN@\n", for_man->str, 1);
    g_string_replace(text, "@BASH@\n", for_bash->str, 1);
    return fputs(text->str, stdout) < 0;
}
