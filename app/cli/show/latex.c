/* What show says about a font definition file or an encoding definition file. */
#include "cli/show/show.h"

#include <glib/gi18n.h>

static void print_command(const TcTextCommand *command)
{
    g_autofree char *use = command->argument ? g_strdup_printf("%s{%s}", command->name, command->argument)
                                             : g_strdup(command->name);
    g_autofree char *slot = command->slot >= 0 ? g_strdup_printf("%d", command->slot) : NULL;
    tc_cli_print_line("%5s  %-4s %-32s %s %s", slot ? slot : "", command->encoding, use,
                      tc_text_type_keyword(command->type), command->lender ? command->lender : "");
}

static void print_listing(const TcNfssListing *listing, gboolean is_fd)
{
    const guint shapes = listing->shapes->len;
    const guint commands = listing->commands->len;
    for (guint index = 0; index < listing->encodings->len; index++) {
        const TcNfssEncoding *encoding = g_ptr_array_index(listing->encodings, index);
        tc_cli_print_line(_("Encoding %s, with the default font %s/%s/%s"), encoding->name,
                          encoding->defaults.family, encoding->defaults.series, encoding->defaults.shape);
    }
    if (is_fd || shapes > 0)
        tc_cli_print_line(ngettext("%u shape", "%u shapes", shapes), shapes);
    for (guint index = 0; index < shapes; index++) {
        const TcNfssShape *shape = g_ptr_array_index(listing->shapes, index);
        tc_cli_print_line("  %-24s %s", shape->key, shape->spec);
    }
    if (!is_fd || commands > 0)
        tc_cli_print_line(ngettext("%u text command", "%u text commands", commands), commands);
    for (guint index = 0; index < commands; index++)
        print_command(g_ptr_array_index(listing->commands, index));
}

static void describe_name(const TcNfssName *name, JsonObject *json)
{
    tc_json_set_text(json, "encoding", name->encoding);
    tc_json_set_text(json, "family", name->family);
    tc_json_set_text(json, "series", name->series);
    tc_json_set_text(json, "shape", name->shape);
}

static void describe_encoding(const TcNfssEncoding *encoding, JsonObject *json)
{
    tc_json_set_text(json, "name", encoding->name);
    describe_name(&encoding->defaults, tc_json_set_object(json, "defaults"));
    tc_json_set_place(json, encoding->origin.site);
}

static void describe_family(const TcNfssFamily *family, JsonObject *json)
{
    tc_json_set_text(json, "encoding", family->encoding);
    tc_json_set_text(json, "family", family->name);
    tc_json_set_place(json, family->origin.site);
}

static void describe_shape(const TcNfssShape *shape, JsonObject *json)
{
    describe_name(&shape->name, json);
    tc_json_set_text(json, "spec", shape->spec);
    tc_json_set_place(json, shape->origin.site);
}

static void describe_command(const TcTextCommand *command, JsonObject *json)
{
    tc_json_set_text(json, "encoding", command->encoding);
    tc_json_set_text(json, "name", command->name);
    tc_json_set_text(json, "type", tc_text_type_keyword(command->type));
    if (command->argument)
        tc_json_set_text(json, "argument", command->argument);
    if (command->slot >= 0)
        tc_json_set_number(json, "slot", command->slot);
    if (command->lender)
        tc_json_set_text(json, "from", command->lender);
    tc_json_set_place(json, command->origin.site);
}

static void describe_listing(const TcNfssListing *listing, JsonObject *json)
{
    JsonArray *encodings = tc_json_set_array(json, "encodings");
    JsonArray *families = tc_json_set_array(json, "families");
    JsonArray *shapes = tc_json_set_array(json, "shapes");
    JsonArray *commands = tc_json_set_array(json, "commands");
    for (guint index = 0; index < listing->encodings->len; index++)
        describe_encoding(g_ptr_array_index(listing->encodings, index), tc_json_add_object(encodings));
    for (guint index = 0; index < listing->families->len; index++)
        describe_family(g_ptr_array_index(listing->families, index), tc_json_add_object(families));
    for (guint index = 0; index < listing->shapes->len; index++)
        describe_shape(g_ptr_array_index(listing->shapes, index), tc_json_add_object(shapes));
    for (guint index = 0; index < listing->commands->len; index++)
        describe_command(g_ptr_array_index(listing->commands, index), tc_json_add_object(commands));
}

void tc_cli_show_latex(TcCli *cli, const TcModel *model, TcDiagnostics *findings)
{
    if (cli->json)
        describe_listing(model->latex, cli->json);
    else
        print_listing(model->latex, model->kind == TC_KIND_FD);
}
