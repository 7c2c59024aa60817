/* What show says about an ETX file. */
#include "cli/show/show.h"

#include <glib/gi18n.h>

static void print_details(const TcEtxSlot *slot)
{
    for (guint index = 0; index < slot->ligature_count; index++) {
        const TcEtxLigature *ligature = &slot->ligatures[index];
        tc_cli_print_line("%9s%s %s %s", "", ligature->op.text, ligature->next.text, ligature->result.text);
    }
    if (slot->next_larger.text)
        tc_cli_print_line("%9snextlarger %s", "", slot->next_larger.text);
    for (TcPiece piece = 0; piece < TC_PIECES; piece++)
        if (slot->pieces[piece].text)
            tc_cli_print_line("%9svar%s %s", "", tc_piece_name(piece), slot->pieces[piece].text);
}

static void print_variables(const char *title, const GArray *variables)
{
    if (variables->len > 0)
        tc_cli_print_line("%s", title);
    for (guint index = 0; index < variables->len; index++) {
        const TcEtxVariable *variable = &g_array_index(variables, TcEtxVariable, index);
        if (variable->text)
            tc_cli_print_line("  %s = %s", variable->name, variable->text);
        else
            tc_cli_print_line("  %s = %d", variable->name, variable->number);
    }
}

static void print_etx(const TcModel *model)
{
    const TcEtx *etx = model->etx;
    tc_cli_print_line(ngettext("%u slot", "%u slots", etx->slots->len), etx->slots->len);
    for (guint index = 0; index < etx->slots->len; index++) {
        const TcEtxSlot *slot = tc_etx_slot(etx, index);
        tc_cli_print_line("%5d  %s", slot->number, slot->glyph.text);
        print_details(slot);
    }
    if (etx->left_boundary.glyph.text) {
        tc_cli_print_line(_("Left boundary: %s"), etx->left_boundary.glyph.text);
        print_details(&etx->left_boundary);
    }
    if (etx->right_boundary.glyph.text)
        tc_cli_print_line(_("Right boundary: %s in slot %d"), etx->right_boundary.glyph.text,
                          etx->right_boundary.number);
    print_variables(_("Integers"), etx->ints);
    print_variables(_("Strings"), etx->strings);
    print_variables(_("Dimensions"), etx->dimens);
}

static void describe_glyph(const TcEtxSlot *slot, TcJson *json)
{
    tc_json_set_text(json, "glyph", slot->glyph.text);
    TcJson *ligatures = tc_json_set_array(json, "ligatures");
    for (guint index = 0; index < slot->ligature_count; index++) {
        TcJson *item = tc_json_add_object(ligatures);
        tc_json_set_text(item, "op", slot->ligatures[index].op.text);
        tc_json_set_text(item, "next", slot->ligatures[index].next.text);
        tc_json_set_text(item, "result", slot->ligatures[index].result.text);
    }
}

static void describe_slot(const TcEtxSlot *slot, TcJson *json)
{
    tc_json_set_number(json, "slot", slot->number);
    describe_glyph(slot, json);
    tc_json_set_text(json, "nextlarger", slot->next_larger.text);
    if (slot->extensible) {
        TcJson *pieces = tc_json_set_object(json, "varchar");
        for (TcPiece piece = 0; piece < TC_PIECES; piece++)
            tc_json_set_text(pieces, tc_piece_name(piece), slot->pieces[piece].text);
    } else {
        tc_json_set_null(json, "varchar");
    }
    tc_json_set_text(json, "comment", slot->comment.text);
    tc_json_set_text(json, "file", slot->begin.span.source->name);
    tc_json_set_number(json, "line", tc_span_line(slot->begin.span));
}

static void describe_boundaries(const TcEtx *etx, TcJson *json)
{
    if (etx->left_boundary.glyph.text)
        describe_glyph(&etx->left_boundary, tc_json_set_object(json, "leftboundary"));
    else
        tc_json_set_null(json, "leftboundary");

    if (etx->right_boundary.glyph.text) {
        TcJson *boundary = tc_json_set_object(json, "rightboundary");
        tc_json_set_number(boundary, "slot", etx->right_boundary.number);
        tc_json_set_text(boundary, "glyph", etx->right_boundary.glyph.text);
    } else {
        tc_json_set_null(json, "rightboundary");
    }
}

static void describe_variables(const GArray *variables, TcJson *json)
{
    for (guint index = 0; index < variables->len; index++) {
        const TcEtxVariable *variable = &g_array_index(variables, TcEtxVariable, index);
        if (variable->text)
            tc_json_set_text(json, variable->name, variable->text);
        else
            tc_json_set_number(json, variable->name, variable->number);
    }
}

static void describe_etx(const TcModel *model, TcJson *json)
{
    const TcEtx *etx = model->etx;
    TcJson *slots = tc_json_set_array(json, "slots");
    for (guint index = 0; index < etx->slots->len; index++)
        describe_slot(tc_etx_slot(etx, index), tc_json_add_object(slots));
    describe_boundaries(etx, json);
    describe_variables(etx->ints, tc_json_set_object(json, "ints"));
    describe_variables(etx->strings, tc_json_set_object(json, "strings"));
    describe_variables(etx->dimens, tc_json_set_object(json, "dimens"));
}

void tc_cli_show_etx(TcCli *cli, const TcModel *model, TcDiagnostics *findings)
{
    if (cli->json)
        describe_etx(model, cli->json);
    else
        print_etx(model);
}
