/* The binary VF format, whose packets hold the commands of a DVI page. */
#include "font/vf.h"

#include "font/binary.h"

#include <glib/gi18n-lib.h>

/* Where a command has forms with one to four bytes of operand, this is the code of the first. */
enum {
    SET = 128,
    SET_RULE = 132,
    PUT = 133,
    PUT_RULE = 137,
    NOTHING = 138,
    PUSH = 141,
    POP = 142,
    RIGHT = 143,
    DOWN = 157,
    FONT_ZERO = 171,
    FONT = 235,
    SPECIAL = 239,
    DEFINE_FONT = 243,
    LONG_PACKET = 242,
    PREAMBLE = 247,
    POSTAMBLE = 248,
    VF_MARK = 202,
};

/* Each direction has four plain moves, then five codes for each of its two registers. */
enum { FORMS = 4, REGISTER_FORMS = 5 };

typedef struct {
    TcFix moves[2][2]; /* by direction and register */
} Registers;

typedef struct {
    TcVf *vf;
    TcDiagnostics *diagnostics;
    guint start;   /* of the present command */
    guint at, end; /* `end` is that of the packet or the file */
    gboolean failed;
    guint commands, font, depth;
    Registers stack[TC_MAX_VF_PUSHES + 1];
} Reader;

static G_GNUC_PRINTF(2, 3) void refuse(Reader *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!reader->failed)
        tc_binary_refuse(reader->diagnostics, "bad-vf",
                         (TcSpan){reader->vf->source, reader->start, reader->at}, format, arguments);
    va_end(arguments);
    reader->failed = TRUE;
}

static gboolean take(Reader *reader, guint length)
{
    if (length > reader->end - reader->at)
        refuse(reader, "%s",
               reader->end == reader->vf->source->size ? _("the file is cut short")
                                                       : _("a command runs past the end of its packet"));
    if (!reader->failed)
        reader->at += length;
    return !reader->failed;
}

/* After a failure, these give zero or nothing. */
static guint32 take_unsigned(Reader *reader, guint length)
{
    return take(reader, length) ? tc_binary_unsigned(reader->vf->source, reader->at - length, length) : 0;
}

static gint32 take_signed(Reader *reader, guint length)
{
    return take(reader, length) ? tc_binary_signed(reader->vf->source, reader->at - length, length) : 0;
}

static const char *take_string(Reader *reader, guint length)
{
    const char *text = reader->vf->source->data + reader->at;
    return take(reader, length) ? tc_arena_string(reader->vf->arena, text, length) : "";
}

static TcFix take_length(Reader *reader, guint length)
{
    const TcFix number = take_signed(reader, length);
    if (!tc_fix_is_length(number))
        refuse(reader, _("a length is 16 times the design size or more"));
    return reader->failed ? 0 : number;
}

static int take_slot(Reader *reader, guint length)
{
    const guint32 slot = take_unsigned(reader, length);
    if (slot >= TC_SLOT_COUNT)
        refuse(reader, _("slot %u is beyond the 256 of a TeX font"), slot);
    return reader->failed ? 0 : (int)slot;
}

static TcSpan span_so_far(const Reader *reader)
{
    return (TcSpan){reader->vf->source, reader->start, reader->at};
}

static void add_command(Reader *reader, TcVfCommand command)
{
    command.span = span_so_far(reader);
    g_array_append_val(reader->vf->commands, command);
}

static void add_char(Reader *reader, int slot, gboolean advances)
{
    if (reader->vf->fonts->len == 0)
        refuse(reader, _("a character is set, but no local font is defined"));
    add_command(reader, (TcVfCommand){TC_VF_CHAR, .advances = advances, .font = reader->font, .slot = slot});
}

static void read_rule(Reader *reader, gboolean advances)
{
    const TcFix height = take_length(reader, 4);
    const TcFix width = take_length(reader, 4);
    add_command(reader, (TcVfCommand){TC_VF_RULE, .advances = advances, .x = width, .y = height});
}

static void read_move(Reader *reader, guint form, gboolean down)
{
    TcFix amount = 0;
    if (form < FORMS) {
        amount = take_length(reader, form + 1);
    } else {
        TcFix *stored = &reader->stack[reader->depth].moves[down][(form - FORMS) / REGISTER_FORMS];
        const guint length = (form - FORMS) % REGISTER_FORMS;
        if (length > 0)
            *stored = take_length(reader, length);
        amount = *stored;
    }
    add_command(reader, (TcVfCommand){TC_VF_MOVE, .x = down ? 0 : amount, .y = down ? -amount : 0});
}

static void push(Reader *reader)
{
    if (reader->depth == TC_MAX_VF_PUSHES) {
        refuse(reader, _("pushes are nested deeper than the limit of %d"), TC_MAX_VF_PUSHES);
        return;
    }
    reader->stack[reader->depth + 1] = reader->stack[reader->depth];
    reader->depth++;
    add_command(reader, (TcVfCommand){.operation = TC_VF_PUSH});
}

static void pop(Reader *reader)
{
    if (reader->depth == 0) {
        refuse(reader, _("a pop has no push"));
        return;
    }
    reader->depth--;
    add_command(reader, (TcVfCommand){.operation = TC_VF_POP});
}

static void select_font(Reader *reader, gint32 number)
{
    const int index = tc_vf_find_font(reader->vf, number);
    if (index == TC_TFM_NONE)
        refuse(reader, _("local font %d is not defined"), number);
    else
        reader->font = index;
}

static gboolean is_form_of(guint code, guint first)
{
    return code >= first && code < first + FORMS;
}

static void read_command(Reader *reader)
{
    reader->start = reader->at;
    const guint code = take_unsigned(reader, 1);
    if (++reader->commands > TC_MAX_VF_COMMANDS)
        refuse(reader, _("the font has more than the limit of %d commands"), TC_MAX_VF_COMMANDS);
    else if (code < SET)
        add_char(reader, (int)code, TRUE);
    else if (is_form_of(code, SET))
        add_char(reader, take_slot(reader, code - SET + 1), TRUE);
    else if (is_form_of(code, PUT))
        add_char(reader, take_slot(reader, code - PUT + 1), FALSE);
    else if (code == SET_RULE || code == PUT_RULE)
        read_rule(reader, code == SET_RULE);
    else if (code == PUSH)
        push(reader);
    else if (code == POP)
        pop(reader);
    else if (code >= RIGHT && code < FONT_ZERO)
        read_move(reader, code - (code < DOWN ? RIGHT : DOWN), code >= DOWN);
    else if (code >= FONT_ZERO && code < FONT)
        select_font(reader, (gint32)code - FONT_ZERO);
    else if (is_form_of(code, FONT))
        select_font(reader, (gint32)take_unsigned(reader, code - FONT + 1));
    else if (is_form_of(code, SPECIAL))
        add_command(reader,
                    (TcVfCommand){TC_VF_SPECIAL,
                                  .text = take_string(reader, take_unsigned(reader, code - SPECIAL + 1))});
    else if (code != NOTHING)
        refuse(reader, _("command %u may not stand in a packet"), code);
}

static void read_packet(Reader *reader, guint code)
{
    TcVf *vf = reader->vf;
    const gboolean is_long = code == LONG_PACKET;
    const guint length = is_long ? take_unsigned(reader, 4) : code;
    const int slot = take_slot(reader, is_long ? 4 : 1);
    const TcFix width = is_long ? take_length(reader, 4) : (TcFix)take_unsigned(reader, 3);
    const guint body = reader->at;
    if (!take(reader, length))
        return;
    TcVfPacket *packet = &vf->packets[slot];
    if (packet->exists)
        tc_diagnostics_add(reader->diagnostics, TC_WARNING, "vf-duplicate", span_so_far(reader),
                           _("slot %d has a second packet, which replaces the first"), slot);
    *packet = (TcVfPacket){TRUE, width, vf->commands->len, 0, span_so_far(reader)};

    reader->end = reader->at;
    reader->at = body;
    reader->font = 0;
    reader->stack[0] = (Registers){0};
    while (!reader->failed && reader->at < reader->end)
        read_command(reader);
    if (reader->depth > 0)
        refuse(reader, _("the packet of slot %d has a push with no pop"), slot);
    packet->count = vf->commands->len - packet->first;
    reader->end = vf->source->size;
}

static void read_font(Reader *reader, guint number_length)
{
    TcVfFont font = {.number = (gint32)take_unsigned(reader, number_length)};
    font.checksum = take_unsigned(reader, 4);
    font.scale = take_length(reader, 4);
    font.design_size = take_signed(reader, 4);
    const guint folder_length = take_unsigned(reader, 1);
    const guint name_length = take_unsigned(reader, 1);
    /* Drivers search for the name, and pay no heed to the folder. */
    take(reader, folder_length);
    font.name = take_string(reader, name_length);
    font.span = span_so_far(reader);
    if (font.scale <= 0)
        refuse(reader, _("the size of local font %d is not positive"), font.number);
    if (tc_vf_find_font(reader->vf, font.number) != TC_TFM_NONE)
        refuse(reader, _("local font %d is defined twice"), font.number);
    if (reader->vf->fonts->len == TC_MAX_VF_FONTS)
        refuse(reader, _("there are more than the limit of %d local fonts"), TC_MAX_VF_FONTS);
    g_array_append_val(reader->vf->fonts, font);
}

static void read_preamble(Reader *reader)
{
    if (take_unsigned(reader, 2) != (PREAMBLE << 8 | VF_MARK))
        refuse(reader, _("the file does not start as a VF file does"));
    reader->vf->title = take_string(reader, take_unsigned(reader, 1));
    reader->vf->checksum = take_unsigned(reader, 4);
    reader->vf->design_size = take_signed(reader, 4);
}

TcVf *tc_vf_read(TcSource *source, TcDiagnostics *diagnostics)
{
    g_autoptr(TcVf) vf = tc_vf_new(source);
    Reader reader = {.vf = vf, .diagnostics = diagnostics, .end = source->size};
    gboolean in_packets = FALSE;
    vf->binary = TRUE;
    for (read_preamble(&reader); !reader.failed;) {
        reader.start = reader.at;
        const guint code = take_unsigned(&reader, 1);
        if (code == POSTAMBLE)
            return g_steal_pointer(&vf);
        in_packets |= code <= LONG_PACKET;
        if (code <= LONG_PACKET)
            read_packet(&reader, code);
        else if (is_form_of(code, DEFINE_FONT) && !in_packets)
            read_font(&reader, code - DEFINE_FONT + 1);
        else
            refuse(&reader, _("command %u stands where a packet should start"), code);
    }
    return NULL;
}
