/* The show command, and its answer for a vector. */
#include "cli/show/show.h"

#include <glib/gi18n.h>

static void print_enc(const TcModel *model)
{
    if (model->enc->name)
        tc_cli_print_line(_("Vector %s"), model->enc->name);
    for (int number = 0; number < TC_SLOT_COUNT; number++)
        if (model->enc->slots[number].glyph)
            tc_cli_print_line("%5d  %s", number, model->enc->slots[number].glyph);
}

static void describe_enc(const TcModel *model, JsonObject *json)
{
    tc_json_set_text(json, "name", model->enc->name);
    JsonArray *slots = tc_json_set_array(json, "slots");
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcEncSlot *slot = &model->enc->slots[number];
        if (!slot->glyph)
            continue;
        JsonObject *item = tc_json_add_object(slots);
        tc_json_set_number(item, "slot", number);
        tc_json_set_text(item, "glyph", slot->glyph);
        tc_json_set_number(item, "line", tc_span_line(slot->span));
    }
}

static void print_model(const TcModel *model)
{
    if (model->kind == TC_KIND_ETX)
        tc_cli_print_etx(model);
    else if (model->kind == TC_KIND_ENC)
        print_enc(model);
    else
        tc_cli_print_afm(model);
}

static void describe_model(const TcModel *model, JsonObject *json)
{
    tc_json_set_text(json, "kind", tc_kind_keyword(model->kind));
    tc_json_set_text(json, "file", model->source->name);
    if (model->kind == TC_KIND_ETX)
        tc_cli_describe_etx(model, json);
    else if (model->kind == TC_KIND_ENC)
        describe_enc(model, json);
    else
        tc_cli_describe_afm(model, json);
}

TcExit tc_cli_show(TcCli *cli, char **words)
{
    if (g_strv_length(words) != 1)
        return tc_cli_fail(cli, "usage", _("show takes one file"));
    if (cli->output)
        return tc_cli_fail(cli, "usage", _("show writes no file, so it has no -o"));
    if (tc_cli_is_outline_file(words[0]))
        return tc_cli_show_face(cli, words[0]);
    if (tc_cli_is_latex_file(words[0]))
        return tc_cli_show_latex(cli, words[0]);
    if (tc_cli_is_font_file(words[0]))
        return tc_cli_show_font(cli, words[0]);

    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_lookup_load(cli->options.lookup, words[0], NULL, &error);
    const TcKind kind = tc_kind_from_name(words[0]);
    if (!source)
        return tc_cli_fail_io(cli, error);
    if (kind == TC_KIND_UNKNOWN)
        return tc_cli_fail_kind(cli, words[0]);

    g_autoptr(TcModel) model = tc_model_read(kind, source, &cli->options);
    if (cli->json)
        describe_model(model, cli->json);
    else
        print_model(model);
    tc_cli_report(cli, model->diagnostics);
    return tc_diagnostics_count(model->diagnostics, TC_ERROR) ? TC_EXIT_BAD_INPUT : TC_EXIT_DONE;
}
