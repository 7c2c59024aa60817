/* What show says about a virtual font: its packets, and the real glyphs that they come to. */
#include "cli/show/show.h"

#include "font/expansion.h"

#include <glib/gi18n.h>

static const char *const operation_keys[] = {"char", "rule", "move", "push", "pop", "special"};

static void print_command(const TcVf *vf, const TcVfCommand *command)
{
    const double x = tc_fix_to_double(command->x);
    const double y = tc_fix_to_double(command->y);
    const char *note = command->advances ? "" : _(", without moving on");
    switch (command->operation) {
    case TC_VF_CHAR:
        tc_cli_print_line(_("          set %s of font %d, %s%s"), tc_cli_slot_name(command->slot).text,
                          tc_vf_font(vf, command->font)->number, tc_vf_font(vf, command->font)->name, note);
        break;
    case TC_VF_RULE:
        tc_cli_print_line(_("          rule %g wide and %g high%s"), x, y, note);
        break;
    case TC_VF_MOVE:
        tc_cli_print_line(y == 0 ? _("          move right %g") : _("          move up %g"), x + y);
        break;
    case TC_VF_SPECIAL:
        tc_cli_print_line(_("          special %s"), command->text);
        break;
    default:
        tc_cli_print_line("%10s%s", "", operation_keys[command->operation]);
    }
}

static void print_packet(const TcVf *vf, int slot)
{
    const TcVfPacket *packet = &vf->packets[slot];
    tc_cli_print_line("%8s %9.6f  %s", tc_cli_slot_name(slot).text, tc_fix_to_double(packet->width),
                      tc_vf_is_placeholder(vf, packet) ? _("placeholder for a missing glyph") : "");
    for (guint index = 0; index < packet->count; index++)
        print_command(vf, tc_vf_command(vf, packet, index));
}

static void print_header(const TcVf *vf)
{
    tc_cli_print_line(_("Virtual font of %gpt, checksum %08X  %s"), tc_fix_to_double(vf->design_size),
                      vf->checksum, vf->title);
    for (guint index = 0; index < vf->fonts->len; index++) {
        const TcVfFont *font = tc_vf_font(vf, index);
        tc_cli_print_line(_("  Font %d is %s at %g times the size"), font->number, font->name,
                          tc_fix_to_double(font->scale));
    }
    tc_cli_print_line(_("Packets: width and commands, in ems of the design size"));
}

static void describe_command(const TcVf *vf, const TcVfCommand *command, TcJson *json)
{
    const gboolean rule = command->operation == TC_VF_RULE;
    tc_json_set_text(json, "op", operation_keys[command->operation]);
    if (command->operation == TC_VF_CHAR) {
        tc_json_set_number(json, "font", tc_vf_font(vf, command->font)->number);
        tc_json_set_number(json, "slot", command->slot);
    } else if (rule || command->operation == TC_VF_MOVE) {
        tc_json_set_number(json, rule ? "width" : "right", tc_fix_to_double(command->x));
        tc_json_set_number(json, rule ? "height" : "up", tc_fix_to_double(command->y));
    } else if (command->operation == TC_VF_SPECIAL) {
        tc_json_set_text(json, "text", command->text);
    }
    if (rule || command->operation == TC_VF_CHAR)
        tc_json_set_boolean(json, "advances", command->advances);
}

static void describe_marks(const GArray *marks, TcJson *json)
{
    TcJson *glyphs = tc_json_set_array(json, "glyphs");
    TcJson *rules = tc_json_set_array(json, "rules");
    for (guint index = 0; index < marks->len; index++) {
        const TcMark *mark = &g_array_index(marks, TcMark, index);
        TcJson *item = tc_json_add_object(mark->font ? glyphs : rules);
        tc_json_set_number(item, "x_sp", (double)mark->x);
        tc_json_set_number(item, "y_sp", (double)mark->y);
        if (mark->font) {
            tc_json_set_text(item, "tfm", mark->font->name);
            tc_json_set_number(item, "slot", mark->slot);
            tc_json_set_number(item, "size_sp", mark->size);
        } else {
            tc_json_set_number(item, "width_sp", (double)mark->width);
            tc_json_set_number(item, "height_sp", (double)mark->height);
        }
    }
}

static TcJson *describe_packet(const TcVf *vf, int slot, gboolean text, TcJson *packets)
{
    const TcVfPacket *packet = &vf->packets[slot];
    TcJson *json = tc_json_add_object(packets);
    tc_json_set_number(json, "slot", slot);
    tc_json_set_number(json, "width", tc_fix_to_double(packet->width));
    tc_json_set_boolean(json, "placeholder", tc_vf_is_placeholder(vf, packet));
    TcJson *commands = tc_json_set_array(json, "commands");
    for (guint index = 0; index < packet->count; index++)
        describe_command(vf, tc_vf_command(vf, packet, index), tc_json_add_object(commands));
    tc_json_set_line_or_offset(json, packet->span, text);
    return json;
}

static void describe_header(const TcVf *vf, gint32 size, TcJson *json)
{
    tc_json_set_text(json, "title", vf->title);
    tc_json_set_number(json, "checksum", vf->checksum);
    tc_json_set_number(json, "design_size_sp", size);
    TcJson *fonts = tc_json_set_array(json, "fonts");
    for (guint index = 0; index < vf->fonts->len; index++) {
        const TcVfFont *font = tc_vf_font(vf, index);
        TcJson *item = tc_json_add_object(fonts);
        tc_json_set_number(item, "number", font->number);
        tc_json_set_text(item, "tfm", font->name);
        tc_json_set_number(item, "scale", tc_fix_to_double(font->scale));
        tc_json_set_number(item, "checksum", font->checksum);
    }
}

void tc_cli_show_packets(TcCli *cli, const TcModel *model, TcDiagnostics *findings)
{
    const TcVf *vf = model->vf;
    if (!vf)
        return;
    g_autofree char *name = tc_model_font_name(model);
    const TcFont *font = &(TcFont){.name = name, .tfm = model->tfm, .vf = vf};
    const gint32 size = vf->design_size / (TC_FIX_ONE / TC_SP_PER_POINT);
    g_autoptr(TcFontSet) set = tc_font_set_new(cli->options.lookup, findings);
    tc_font_set_check(set, font);
    if (cli->json)
        describe_header(vf, size, cli->json);
    else
        print_header(vf);

    TcJson *packets = cli->json ? tc_json_set_array(cli->json, "packets") : NULL;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(TcMark));
        if (vf->packets[slot].exists || (font->tfm && tc_tfm_has(font->tfm, slot)))
            tc_expand_char(set, font, slot, size, marks);
        if (!vf->packets[slot].exists)
            continue;
        if (packets)
            describe_marks(marks, describe_packet(vf, slot, !tc_kind_is_binary(model->kind), packets));
        else
            print_packet(vf, slot);
    }
}
