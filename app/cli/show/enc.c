/* What show says about an encoding vector. */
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

static void describe_enc(const TcModel *model, TcJson *json)
{
    tc_json_set_text(json, "name", model->enc->name);
    TcJson *slots = tc_json_set_array(json, "slots");
    for (int number = 0; number < TC_SLOT_COUNT; number++) {
        const TcEncSlot *slot = &model->enc->slots[number];
        if (!slot->glyph)
            continue;
        TcJson *item = tc_json_add_object(slots);
        tc_json_set_number(item, "slot", number);
        tc_json_set_text(item, "glyph", slot->glyph);
        tc_json_set_number(item, "line", tc_span_line(slot->span));
    }
}

void tc_cli_show_enc(TcCli *cli, const TcModel *model, TcDiagnostics *findings)
{
    if (cli->json)
        describe_enc(model, cli->json);
    else
        print_enc(model);
}
