#include "commands.h"

#include <glib/gi18n.h>

const TcCliCommand tc_cli_commands[] = {
    {"show", N_("FILE"), N_("Print what a file declares"), "", tc_cli_show},
    {"metrics", N_("FILE…"), N_("List fontinst's glyphs and kerns after these files"), "", tc_cli_metrics},
    {"resolve", N_("FONT…"), N_("Follow ENC/family/series/shape@SIZE to its TFM file"), "then trace",
     tc_cli_resolve},
    {"typeset", N_("TEXT"), N_("Set LaTeX text in the font of --font"), "font then trace output",
     tc_cli_typeset},
    {"command", N_("[COMMAND]"), N_("List or explain the commands of --font"), "font then trace",
     tc_cli_command},
    {"variant", N_("[COMMAND [ARG]]"), N_("Follow relenc's search in the font of --font"), "font then",
     tc_cli_variant},
    {"shape", N_("--tfm NAME TEXT…"), N_("Follow a font's ligatures and kerns"), "tfm slots", tc_cli_shape},
    {"build", N_("DRIVER -o FOLDER"), N_("Run a fontinst driver file"), "output tds", tc_cli_build},
    {"check", N_("FILE|FOLDER|FONT…"), N_("List every problem, also of what they name"), "metrics ignore fix",
     tc_cli_check},
    {"explain", N_("LOG"), N_("Give the cause of each font message in a LaTeX log"), "trace", tc_cli_explain},
    {"diff", N_("FIRST SECOND"), N_("Compare two encodings or two fonts"), "tolerance", tc_cli_diff},
    {"edit", N_("FILE [OPERATION]"), N_("Change one thing in a file"), "output", tc_cli_edit},
    {"enctex", N_("TABLE…"), N_("Convert standard input as encTeX does"), "decode encode", tc_cli_enctex},
    {.name = NULL},
};

GOptionEntry *tc_cli_options_new(TcCli *cli)
{
    const GOptionEntry entries[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &cli->wants_json, N_("Print one JSON object"), NULL},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, (gpointer)&cli->output,
         N_("Write the edited file here and leave FILE as it is, draw the text here, or build here"),
         N_("OUT")},
        {"load", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (gpointer)&cli->loads,
         N_("Read this TeX file first; may be repeated"), N_("FILE")},
        {"metrics", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (gpointer)&cli->metrics,
         N_("Make check apply encodings to these glyphs and kerns; may be repeated"), N_("FILE")},
        {"ignore", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (gpointer)&cli->ignored,
         N_("Make check pass over these codes; may be repeated"), N_("CODE,…")},
        {"fix", 0, 0, G_OPTION_ARG_NONE, &cli->fix, N_("Make check apply the safe fixes"), NULL},
        {"then", 0, 0, G_OPTION_ARG_FILENAME, (gpointer)&cli->switches,
         N_("Apply switches such as bfseries,scshape to each font"), N_("SWITCHES")},
        {"font", 0, 0, G_OPTION_ARG_FILENAME, (gpointer)&cli->font, N_("The font to work in"), N_("FONT")},
        {"trace", 0, 0, G_OPTION_ARG_NONE, &cli->trace, N_("Follow each font, glyph or command to its end"),
         NULL},
        {"tfm", 0, 0, G_OPTION_ARG_FILENAME, (gpointer)&cli->tfm, N_("The font for shape"), N_("NAME")},
        {"slots", 0, 0, G_OPTION_ARG_NONE, &cli->slots, N_("A text for shape is slot numbers between commas"),
         NULL},
        {"tds", 0, 0, G_OPTION_ARG_NONE, &cli->tds, N_("Make build lay its files out as a TeX tree"), NULL},
        {"decode", 0, 0, G_OPTION_ARG_NONE, &cli->decode, N_("Make enctex give the tokens that TeX reads"),
         NULL},
        {"encode", 0, 0, G_OPTION_ARG_NONE, &cli->encode, N_("Make enctex give the bytes that TeX writes"),
         NULL},
        {"tolerance", 0, 0, G_OPTION_ARG_FILENAME, (gpointer)&cli->tolerance,
         N_("Make diff pass over lengths that differ by no more thousandths of an em"), N_("NUMBER")},
        {"version", 0, 0, G_OPTION_ARG_NONE, &cli->version, N_("Print the version"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    return g_memdup2(entries, sizeof entries);
}

void tc_cli_options_clear(TcCli *cli)
{
    g_autofree GOptionEntry *options = tc_cli_options_new(cli);
    for (const GOptionEntry *option = options; option->long_name; option++) {
        if (option->arg == G_OPTION_ARG_FILENAME)
            g_free(*(char **)option->arg_data);
        else if (option->arg == G_OPTION_ARG_FILENAME_ARRAY)
            g_strfreev(*(GStrv *)option->arg_data);
    }
}

gboolean tc_cli_command_takes(const TcCliCommand *command, const GOptionEntry *option)
{
    g_autofree char *taken = g_strconcat(" json load version ", command->options, " ", NULL);
    g_autofree char *word = g_strconcat(" ", option->long_name, " ", NULL);
    return strstr(taken, word) != NULL;
}
