/* The properties that a VPL file has beyond those of a PL file. */
#include "font/pl-private.h"

#include <glib/gi18n-lib.h>

static const char *const move_names[] = {"MOVERIGHT", "MOVELEFT", "MOVEUP", "MOVEDOWN", NULL};

typedef struct {
    TcPlReader *reader;
    guint font, depth;
} Map;

static const char *read_text(TcPlReader *reader)
{
    g_autofree char *text = tc_pl_string(&reader->scanner);
    return tc_arena_string(reader->vf->arena, text, strlen(text));
}

static void read_font_property(TcPlReader *reader, const TcPlProperty *property, TcVfFont *font)
{
    TcPlScanner *scanner = &reader->scanner;
    if (tc_pl_is(property, "FONTNAME"))
        font->name = read_text(reader);
    else if (tc_pl_is(property, "FONTAREA"))
        g_free(tc_pl_string(scanner));
    else if (tc_pl_is(property, "FONTCHECKSUM"))
        tc_pl_integer(scanner, G_MAXUINT32, &font->checksum);
    else if (tc_pl_is(property, "FONTDSIZE"))
        tc_pl_real(scanner, &font->design_size);
    else if (!tc_pl_is(property, "FONTAT"))
        tc_pl_ignore(scanner, property);
    else if (tc_pl_real(scanner, &font->scale) && font->scale <= 0)
        tc_pl_error(scanner, "pl-range", property->span, _("%s is too small"), property->name);
}

static void read_font(TcPlReader *reader, const TcPlProperty *outer)
{
    TcPlScanner *scanner = &reader->scanner;
    GArray *fonts = reader->vf->fonts;
    guint32 number = 0;
    if (!tc_pl_integer(scanner, G_MAXINT32, &number))
        return;
    int index = tc_vf_find_font(reader->vf, (gint32)number);
    if (index == TC_TFM_NONE && fonts->len == TC_MAX_VF_FONTS) {
        tc_pl_error(scanner, "limit", outer->span, _("there are more than the limit of %d local fonts"),
                    TC_MAX_VF_FONTS);
        return;
    }
    if (index == TC_TFM_NONE) {
        /* With no FONTAT, the scale stays 0 until the design units are known. */
        const TcVfFont font = {(gint32)number, "NULL", .design_size = 10 * TC_FIX_ONE, .span = outer->span};
        index = (int)fonts->len;
        g_array_append_val(fonts, font);
    }
    for (TcPlProperty property; tc_pl_open(scanner, &property); tc_pl_close(scanner, &property))
        read_font_property(reader, &property, &g_array_index(fonts, TcVfFont, index));
}

gboolean tc_vpl_read_property(TcPlReader *reader, const TcPlProperty *property)
{
    if (tc_pl_is(property, "VTITLE"))
        reader->vf->title = read_text(reader);
    else if (tc_pl_is(property, "MAPFONT"))
        read_font(reader, property);
    else
        return FALSE;
    return TRUE;
}

static void select_font(Map *map, const TcPlProperty *property)
{
    guint32 number = 0;
    if (!tc_pl_integer(&map->reader->scanner, G_MAXINT32, &number))
        return;
    const int index = tc_vf_find_font(map->reader->vf, (gint32)number);
    if (index == TC_TFM_NONE)
        tc_pl_error(&map->reader->scanner, "pl-map", property->span, _("local font %d is not defined"),
                    (gint32)number);
    else
        map->font = index;
}

static gboolean refuse(Map *map, TcSpan span, const char *message)
{
    tc_pl_error(&map->reader->scanner, "pl-map", span, "%s", message);
    return FALSE;
}

static gboolean read_hexadecimal(Map *map, TcVfCommand *command)
{
    g_autofree char *digits = tc_pl_string(&map->reader->scanner);
    char *bytes = tc_arena_alloc(map->reader->vf->arena, strlen(digits) / 2 + 2);
    guint count = 0;
    for (const char *digit = digits; *digit; digit++) {
        if (*digit == ' ')
            continue;
        if (!g_ascii_isxdigit(*digit))
            return refuse(map, command->span, _("SPECIALHEX takes pairs of hexadecimal digits"));
        bytes[count / 2] = (char)(bytes[count / 2] * 16 + g_ascii_xdigit_value(*digit));
        count++;
    }
    command->operation = TC_VF_SPECIAL;
    command->text = bytes;
    return count % 2 == 0 || refuse(map, command->span, _("SPECIALHEX takes pairs of hexadecimal digits"));
}

static gboolean read_move(Map *map, int direction, TcVfCommand *command)
{
    TcFix *amount = direction < 2 ? &command->x : &command->y;
    command->operation = TC_VF_MOVE;
    if (!tc_pl_real(&map->reader->scanner, amount))
        return FALSE;
    *amount = direction % 2 ? -*amount : *amount;
    return TRUE;
}

static gboolean change_depth(Map *map, gboolean deeper, TcVfCommand *command)
{
    if (!deeper && map->depth == 0)
        return refuse(map, command->span, _("a pop has no push"));
    if (deeper && map->depth == TC_MAX_VF_PUSHES) {
        tc_pl_error(&map->reader->scanner, "limit", command->span,
                    _("pushes are nested deeper than the limit of %d"), TC_MAX_VF_PUSHES);
        return FALSE;
    }
    command->operation = deeper ? TC_VF_PUSH : TC_VF_POP;
    map->depth += deeper ? 1 : -1;
    return TRUE;
}

/* FALSE if the property makes no command. */
static gboolean read_command(Map *map, const TcPlProperty *property, TcVfCommand *command)
{
    TcPlScanner *scanner = &map->reader->scanner;
    const int direction = tc_pl_find(property, move_names);
    if (direction >= 0)
        return read_move(map, direction, command);
    if (tc_pl_is(property, "PUSH") || tc_pl_is(property, "POP"))
        return change_depth(map, tc_pl_is(property, "PUSH"), command);
    if (tc_pl_is(property, "SPECIALHEX"))
        return read_hexadecimal(map, command);
    if (tc_pl_is(property, "SPECIAL")) {
        *command = (TcVfCommand){TC_VF_SPECIAL, .text = read_text(map->reader)};
        return TRUE;
    }
    if (tc_pl_is(property, "SETRULE")) {
        *command = (TcVfCommand){TC_VF_RULE, .advances = TRUE};
        return tc_pl_real(scanner, &command->y) && tc_pl_real(scanner, &command->x);
    }
    if (tc_pl_is(property, "SETCHAR")) {
        *command = (TcVfCommand){TC_VF_CHAR, .advances = TRUE, .font = map->font};
        return map->reader->vf->fonts->len > 0
                   ? tc_pl_slot(scanner, &command->slot)
                   : refuse(map, property->span, _("a character is set, but no local font is defined"));
    }
    if (tc_pl_is(property, "SELECTFONT"))
        select_font(map, property);
    else
        tc_pl_ignore(scanner, property);
    return FALSE;
}

void tc_vpl_read_map(TcPlReader *reader, int slot, const TcPlProperty *map)
{
    GArray *commands = reader->vf->commands;
    const guint first = commands->len;
    Map state = {.reader = reader};
    for (TcPlProperty property; tc_pl_open(&reader->scanner, &property);) {
        TcVfCommand command = {.span = property.span};
        const gboolean made = read_command(&state, &property, &command);
        command.span = tc_pl_close(&reader->scanner, &property);
        if (made)
            g_array_append_val(commands, command);
    }
    if (state.depth > 0)
        tc_pl_error(&reader->scanner, "pl-map", map->span, _("the packet of slot %d has a push with no pop"),
                    slot);
    reader->vf->packets[slot] = (TcVfPacket){.exists = TRUE, .first = first, .count = commands->len - first};
}

/* A character with no MAP is the one in the same slot of the first font. */
static void finish_packet(TcPlReader *reader, int slot)
{
    TcVf *vf = reader->vf;
    const TcTfmChar *character = &reader->tfm->chars[slot];
    TcVfPacket *packet = &vf->packets[slot];
    if (!packet->exists) {
        const TcVfCommand command = {TC_VF_CHAR, .advances = TRUE, .slot = slot, .span = character->span};
        *packet = (TcVfPacket){.exists = TRUE, .first = vf->commands->len, .count = vf->fonts->len > 0};
        if (packet->count > 0)
            g_array_append_val(vf->commands, command);
        else
            tc_pl_error(&reader->scanner, "pl-map", character->span,
                        _("a character is set, but no local font is defined"));
    }
    packet->width = character->dimensions[TC_TFM_WIDTH];
    packet->span = character->span;
}

void tc_vpl_finish(TcPlReader *reader)
{
    TcVf *vf = reader->vf;
    vf->checksum = reader->tfm->checksum;
    vf->design_size = reader->tfm->design_size;
    for (guint index = 0; index < vf->fonts->len; index++) {
        TcVfFont *font = &g_array_index(vf->fonts, TcVfFont, index);
        font->scale = font->scale > 0 ? tc_pl_convert(reader, font->scale, font->span) : TC_FIX_ONE;
    }
    for (guint index = 0; index < vf->commands->len; index++) {
        TcVfCommand *command = &g_array_index(vf->commands, TcVfCommand, index);
        command->x = tc_pl_convert(reader, command->x, command->span);
        command->y = tc_pl_convert(reader, command->y, command->span);
    }
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (tc_tfm_has(reader->tfm, slot))
            finish_packet(reader, slot);
}
