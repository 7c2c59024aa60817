/* What show says about a font definition file or an encoding definition file. */
#include "cli/search-path.h"
#include "cli/show/show.h"

#include "edit/latex/relaxed.h"

#include <glib/gi18n.h>

static void print_command(const TcTextCommand *command)
{
    g_autofree char *use = tc_spell_use(command->name, command->argument);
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

static void print_path(const TcSearchPath *path)
{
    if (path->family)
        tc_cli_print_line(_("Search path of the family %s/%s"), path->encoding, path->family);
    else
        tc_cli_print_line(_("Search path of the encoding %s"), path->encoding);
    for (guint index = 0; index < path->block_count; index++)
        tc_cli_print_line("%5u  %-44s %s", index + 1, path->blocks[index].text, path->blocks[index].meaning);
}

static void print_variant(const TcVariant *variant)
{
    const TcNfssName *name = &variant->font;
    g_autofree char *font = g_strjoin("/", name->encoding, name->family, name->series, name->shape, NULL);
    g_autofree char *use = tc_spell_use(variant->command, variant->argument);
    g_autofree char *summary = tc_variant_summarize(variant);
    tc_cli_print_line("    %c  %-18s %-18s %s", variant->fault ? '?' : ' ', font, use, summary);
}

static void print_relenc(const TcNfssListing *listing)
{
    const guint variables = listing->variables->len;
    const guint variants = listing->variants->len;
    gboolean faulty = FALSE;
    for (guint index = 0; index < listing->paths->len; index++)
        print_path(g_ptr_array_index(listing->paths, index));
    if (variables > 0)
        tc_cli_print_line(ngettext("%u variable command or composition",
                                   "%u variable commands and compositions", variables),
                          variables);
    for (guint index = 0; index < variables; index++) {
        const TcVariable *variable = g_ptr_array_index(listing->variables, index);
        g_autofree char *use = tc_spell_use(variable->command, variable->argument);
        tc_cli_print_line("    %c  %-4s %s", variable->fault ? '?' : ' ', variable->encoding, use);
        faulty |= variable->fault != TC_RELENC_SOUND;
    }
    if (variants > 0)
        tc_cli_print_line(ngettext("%u variant", "%u variants", variants), variants);
    for (guint index = 0; index < variants; index++) {
        const TcVariant *variant = g_ptr_array_index(listing->variants, index);
        print_variant(variant);
        faulty |= variant->fault != TC_RELENC_SOUND;
    }
    if (faulty)
        tc_cli_print_line(_("What is marked ? does not work as written; typecase-cli check says why."));
}

static void describe_name(const TcNfssName *name, TcJson *json)
{
    tc_json_set_text(json, "encoding", name->encoding);
    tc_json_set_text(json, "family", name->family);
    tc_json_set_text(json, "series", name->series);
    tc_json_set_text(json, "shape", name->shape);
}

static void describe_encoding(const TcNfssEncoding *encoding, TcJson *json)
{
    tc_json_set_text(json, "name", encoding->name);
    describe_name(&encoding->defaults, tc_json_set_object(json, "defaults"));
    tc_json_set_place(json, encoding->origin.site);
}

static void describe_family(const TcNfssFamily *family, TcJson *json)
{
    tc_json_set_text(json, "encoding", family->encoding);
    tc_json_set_text(json, "family", family->name);
    tc_json_set_place(json, family->origin.site);
}

static void describe_shape(const TcNfssShape *shape, TcJson *json)
{
    describe_name(&shape->name, json);
    tc_json_set_text(json, "spec", shape->spec);
    tc_json_set_place(json, shape->origin.site);
}

static void describe_command(const TcTextCommand *command, TcJson *json)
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

void tc_cli_describe_path(const TcSearchPath *path, const char *const *prefixes, TcJson *json)
{
    tc_json_set_text(json, "encoding", path->encoding);
    tc_json_set_text(json, "family", path->family);
    TcJson *blocks = tc_json_set_array(json, "blocks");
    for (guint index = 0; index < path->block_count; index++) {
        TcJson *block = tc_json_add_object(blocks);
        tc_json_set_text(block, "text", path->blocks[index].text);
        tc_json_set_text(block, "meaning", path->blocks[index].meaning);
        if (prefixes)
            tc_json_set_text(block, "prefix", prefixes[index]);
    }
    tc_json_set_place(json, path->call.origin.site);
}

static void describe_variable(const TcVariable *variable, TcJson *json)
{
    tc_json_set_text(json, "encoding", variable->encoding);
    tc_json_set_text(json, "name", variable->command);
    tc_json_set_text(json, "argument", variable->argument);
    tc_json_set_text(json, "problem", tc_relenc_fault_code(variable->fault));
    tc_json_set_place(json, variable->call.origin.site);
}

static void describe_variant(const TcVariant *variant, TcJson *json)
{
    static const char *const roles[] = {[TC_VARIANT_OF_COMMAND] = "command",
                                        [TC_VARIANT_OF_COMPOSITION] = "variable-composition",
                                        [TC_COMPOSITION_OF_VARIANT] = "variant-composition"};
    static const char *const forms[] = {[TC_FORM_SLOT] = "slot",
                                        [TC_FORM_ACCENT] = "accent",
                                        [TC_FORM_MACRO] = "macro",
                                        [TC_FORM_UNCOMPOSED] = "uncomposed"};
    describe_name(&variant->font, json);
    tc_json_set_text(json, "name", variant->command);
    tc_json_set_text(json, "argument", variant->argument);
    tc_json_set_text(json, "role", roles[variant->role]);
    tc_json_set_text(json, "form", forms[variant->form]);
    tc_json_set_slot(json, "slot", variant->slot);
    tc_json_set_text(json, "body", variant->form == TC_FORM_MACRO ? variant->body : NULL);
    tc_json_set_text(json, "problem", tc_relenc_fault_code(variant->fault));
    tc_json_set_place(json, variant->call.origin.site);
}

static void describe_relenc(const TcNfssListing *listing, TcJson *json)
{
    TcJson *paths = tc_json_set_array(json, "paths");
    TcJson *variables = tc_json_set_array(json, "variables");
    TcJson *variants = tc_json_set_array(json, "variants");
    for (guint index = 0; index < listing->paths->len; index++)
        tc_cli_describe_path(g_ptr_array_index(listing->paths, index), NULL, tc_json_add_object(paths));
    for (guint index = 0; index < listing->variables->len; index++)
        describe_variable(g_ptr_array_index(listing->variables, index), tc_json_add_object(variables));
    for (guint index = 0; index < listing->variants->len; index++)
        describe_variant(g_ptr_array_index(listing->variants, index), tc_json_add_object(variants));
}

static void describe_listing(const TcNfssListing *listing, TcJson *json)
{
    TcJson *encodings = tc_json_set_array(json, "encodings");
    TcJson *families = tc_json_set_array(json, "families");
    TcJson *shapes = tc_json_set_array(json, "shapes");
    TcJson *commands = tc_json_set_array(json, "commands");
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
    if (cli->json) {
        describe_listing(model->latex, cli->json);
        describe_relenc(model->latex, cli->json);
    } else {
        print_listing(model->latex, model->kind == TC_KIND_FD);
        print_relenc(model->latex);
    }
}
