#include "font/vf-write.h"

#include "font/bytes-out.h"
#include "font/dimension-table.h"

/* A name that ends in 1 is the first of four, for an argument of one to four bytes. */
enum {
    SET1 = 128,
    SET_RULE = 132,
    PUT1 = 133,
    PUT_RULE = 137,
    PUSH = 141,
    POP = 142,
    RIGHT1 = 143,
    DOWN1 = 157,
    FONT_0 = 171,
    FONT1 = 235,
    SPECIAL1 = 239,
    LONG_PACKET = 242,
    DEFINE_FONT1 = 243,
    PREAMBLE = 247,
    POSTAMBLE = 248,
    VERSION = 202,
};

static void put_signed(GString *out, int first_code, gint64 number)
{
    guint length = 1;
    while (length < 4 && (number < 0 ? -number - 1 : number) >> (8 * length - 1) != 0)
        length++;
    tc_put_byte(out, first_code + length - 1);
    tc_put_number(out, number, length);
}

static void put_unsigned(GString *out, int first_code, gsize number)
{
    guint length = 1;
    while (length < 4 && number >> 8 * length != 0)
        length++;
    tc_put_byte(out, first_code + length - 1);
    tc_put_number(out, (gint64)number, length);
}

static void put_text(GString *out, const char *text)
{
    const gsize length = MIN(strlen(text), G_MAXUINT8);
    tc_put_byte(out, (gint64)length);
    g_string_append_len(out, text, (gssize)length);
}

static void put_character(GString *out, const TcVfCommand *command, guint *font)
{
    if (command->font != *font && command->font < FONT1 - FONT_0)
        tc_put_byte(out, FONT_0 + command->font);
    else if (command->font != *font)
        put_unsigned(out, FONT1, command->font);
    *font = command->font;
    if (command->advances && command->slot < SET1)
        tc_put_byte(out, command->slot);
    else
        put_unsigned(out, command->advances ? SET1 : PUT1, (gsize)command->slot);
}

static void put_command(GString *out, const TcVfCommand *command, guint *font)
{
    switch (command->operation) {
    case TC_VF_CHAR:
        put_character(out, command, font);
        break;
    case TC_VF_RULE:
        tc_put_byte(out, command->advances ? SET_RULE : PUT_RULE);
        tc_put_number(out, command->y, 4);
        tc_put_number(out, command->x, 4);
        break;
    case TC_VF_MOVE:
        if (command->x)
            put_signed(out, RIGHT1, command->x);
        if (command->y)
            put_signed(out, DOWN1, -(gint64)command->y);
        break;
    case TC_VF_PUSH:
        tc_put_byte(out, PUSH);
        break;
    case TC_VF_POP:
        tc_put_byte(out, POP);
        break;
    case TC_VF_SPECIAL:
        put_unsigned(out, SPECIAL1, strlen(command->text));
        g_string_append(out, command->text);
        break;
    }
}

static void put_packet(GString *out, int slot, TcFix width, const GString *commands)
{
    const gboolean is_short = commands->len < LONG_PACKET && width >= 0;
    if (!is_short)
        tc_put_byte(out, LONG_PACKET);
    tc_put_number(out, (gint64)commands->len, is_short ? 1 : 4);
    tc_put_number(out, slot, is_short ? 1 : 4);
    tc_put_number(out, width, is_short ? 3 : 4);
    g_string_append_len(out, commands->str, (gssize)commands->len);
}

GBytes *tc_vf_write(const TcVf *vf, const TcTfm *tfm)
{
    GString *out = g_string_new(NULL);
    tc_put_byte(out, PREAMBLE);
    tc_put_byte(out, VERSION);
    put_text(out, vf->title);
    tc_put_number(out, tfm->checksum, 4);
    tc_put_number(out, tfm->design_size, 4);
    for (guint index = 0; index < vf->fonts->len; index++) {
        const TcVfFont *font = tc_vf_font(vf, index);
        put_unsigned(out, DEFINE_FONT1, index);
        tc_put_number(out, font->checksum, 4);
        tc_put_number(out, font->scale, 4);
        tc_put_number(out, font->design_size, 4);
        tc_put_byte(out, 0); /* no folder */
        put_text(out, font->name);
    }

    TcDimensionTable widths;
    g_autoptr(GString) commands = g_string_new(NULL);
    tc_dimension_table_fill(&widths, tfm, TC_TFM_WIDTH);
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        const TcVfPacket *packet = &vf->packets[slot];
        guint font = 0;
        if (!packet->exists || !tc_tfm_has(tfm, slot))
            continue;
        g_string_truncate(commands, 0);
        for (guint index = 0; index < packet->count; index++)
            put_command(commands, tc_vf_command(vf, packet, index), &font);
        put_packet(out, slot, widths.values[widths.indices[slot]], commands);
    }
    do
        tc_put_byte(out, POSTAMBLE);
    while (out->len % 4 != 0);
    return g_string_free_to_bytes(out);
}
