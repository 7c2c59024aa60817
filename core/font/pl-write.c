/* Each level of nesting is indented by three spaces: pltotf takes uneven indentation for a fault. */
#include "font/pl-write.h"

#include "font/ligature.h"
#include "font/pl-names.h"

enum { LAST_HEADER_WORD = 255, LAST_PARAMETER = 254, LINE_WIDTH = 100 };

typedef enum { TEXT_FONT, SYMBOL_FONT, EXTENSION_FONT } Use;

typedef struct {
    GString *out;
    const TcTfm *tfm;
    const TcVf *vf;
    Use use;
} Writer;

/* The fewest digits that give the same number again. */
static void add_real(GString *out, TcFix number)
{
    const gint64 size = ABS((gint64)number);
    gint64 unit = 1;
    gint64 decimal = 0;
    int digits = 0;
    do {
        unit *= 10;
        digits++;
        decimal = (size * unit + TC_FIX_ONE / 2) / TC_FIX_ONE;
    } while ((decimal * TC_FIX_ONE + unit / 2) / unit != size);
    g_string_append_printf(out, " R %s%d.%0*d", number < 0 ? "-" : "", (int)(decimal / unit), digits,
                           (int)(decimal % unit));
}

/* Here and below, `lead` is what stands before the property: a space, or the start of a line. */
static void add_length(GString *out, const char *lead, const char *name, TcFix number)
{
    g_string_append_printf(out, "%s(%s", lead, name);
    add_real(out, number);
    g_string_append_c(out, ')');
}

static gboolean is_plain_text(const char *text)
{
    int depth = 0;
    for (const char *at = text; *at && depth >= 0; at++) {
        if (!g_ascii_isprint(*at))
            return FALSE;
        depth += (*at == '(') - (*at == ')');
    }
    return depth == 0;
}

static void add_text(GString *out, const char *lead, const char *name, const char *text, gboolean may_nest)
{
    const gboolean keeps_parentheses = may_nest && is_plain_text(text);
    g_string_append_printf(out, "%s(%s ", lead, name);
    for (const char *at = text; *at; at++)
        if (!g_ascii_isprint(*at))
            g_string_append_c(out, '?');
        else if (strchr("()", *at) && !keeps_parentheses)
            g_string_append_c(out, *at == '(' ? '[' : ']');
        else
            g_string_append_c(out, *at);
    g_string_append_c(out, ')');
}

/* The slot of a letter holds something else in a math font. */
static void add_slot(const Writer *writer, int slot)
{
    if (writer->use == TEXT_FONT && g_ascii_isalnum(slot))
        g_string_append_printf(writer->out, " C %c", slot);
    else
        g_string_append_printf(writer->out, " D %d", slot);
}

static void add_slot_property(const Writer *writer, const char *lead, const char *name, int slot)
{
    g_string_append_printf(writer->out, "%s(%s", lead, name);
    add_slot(writer, slot);
    g_string_append_c(writer->out, ')');
}

static void write_header(const Writer *writer)
{
    const TcTfm *tfm = writer->tfm;
    GString *out = writer->out;
    if (writer->vf && *writer->vf->title)
        add_text(out, "\n", "VTITLE", writer->vf->title, TRUE);
    if (tfm->family)
        add_text(out, "\n", "FAMILY", tfm->family, FALSE);
    if (tfm->coding_scheme)
        add_text(out, "\n", "CODINGSCHEME", tfm->coding_scheme, FALSE);
    if (tfm->face)
        g_string_append_printf(out, "\n(FACE D %d)", tfm->face);
    for (guint index = 0; index < tfm->header_words && TC_TFM_STANDARD_HEADER + index <= LAST_HEADER_WORD;
         index++)
        g_string_append_printf(out, "\n(HEADER D %u H %08X)", TC_TFM_STANDARD_HEADER + index,
                               tfm->header[index]);
    add_length(out, "\n", "DESIGNSIZE", tfm->design_size);
    g_string_append_printf(out, "\n(CHECKSUM H %08X)", tfm->checksum);
}

/* NULL for one that has only its number. */
static const char *parameter_name(Use use, guint index)
{
    if (index < TC_PL_TEXT_PARAMETERS)
        return tc_pl_text_parameter_names[index];
    const guint math = index - TC_PL_TEXT_PARAMETERS;
    if (use == SYMBOL_FONT && math < TC_PL_SYMBOL_PARAMETERS)
        return tc_pl_symbol_parameter_names[math];
    if (use == EXTENSION_FONT && math < TC_PL_EXTENSION_PARAMETERS)
        return tc_pl_extension_parameter_names[math];
    return NULL;
}

static void write_parameters(const Writer *writer)
{
    const GArray *parameters = writer->tfm->parameters;
    if (parameters->len == 0)
        return;
    g_string_append(writer->out, "\n\n(FONTDIMEN");
    for (guint index = 0; index < MIN(parameters->len, LAST_PARAMETER); index++) {
        g_autofree char *numbered = g_strdup_printf("PARAMETER D %u", index + 1);
        const char *name = parameter_name(writer->use, index);
        add_length(writer->out, "\n   ", name ? name : numbered, g_array_index(parameters, TcFix, index));
    }
    g_string_append(writer->out, "\n   )");
}

/* A property list has no negative font numbers. */
static guint font_number(const TcVf *vf, guint index)
{
    for (guint other = 0; other < vf->fonts->len; other++)
        if (tc_vf_font(vf, other)->number < 0)
            return index;
    return (guint)tc_vf_font(vf, index)->number;
}

static void write_local_fonts(const Writer *writer)
{
    GString *out = writer->out;
    for (guint index = 0; index < writer->vf->fonts->len; index++) {
        const TcVfFont *font = tc_vf_font(writer->vf, index);
        g_string_append_printf(out, "%s(MAPFONT D %u", index == 0 ? "\n\n" : "\n",
                               font_number(writer->vf, index));
        add_text(out, " ", "FONTNAME", font->name, TRUE);
        add_length(out, " ", "FONTAT", font->scale);
        add_length(out, " ", "FONTDSIZE", font->design_size);
        if (font->checksum)
            g_string_append_printf(out, " (FONTCHECKSUM H %08X)", font->checksum);
        g_string_append_c(out, ')');
    }
}

/* The first step from `index` on that is a ligature or a kern. */
static int first_rule(const TcTfm *tfm, int index)
{
    while (index != TC_TFM_NONE && tc_tfm_step(tfm, index)->right == TC_TFM_NONE)
        index = tc_tfm_step(tfm, index)->following;
    return index;
}

typedef struct {
    gboolean reached;
    int place; /* among the steps that are written */
} StepUse;

/* `starts` has the first step of each slot, and then that of the boundary. Returns how many are reached. */
static int place_steps(const TcTfm *tfm, const int *starts, StepUse *uses)
{
    for (int slot = 0; slot <= TC_SLOT_COUNT; slot++)
        for (int at = starts[slot]; at != TC_TFM_NONE && !uses[at].reached;
             at = first_rule(tfm, tc_tfm_step(tfm, at)->following))
            uses[at].reached = TRUE;
    int count = 0;
    for (guint index = 0; index < tfm->steps->len; index++)
        if (uses[index].reached)
            uses[index].place = count++;
    return count;
}

static void write_step(const Writer *writer, const StepUse *uses, int index)
{
    GString *out = writer->out;
    const TcLigKern *step = tc_tfm_step(writer->tfm, index);
    const int next = first_rule(writer->tfm, step->following);
    g_string_append_printf(out, "\n   (%s",
                           step->kind == TC_TFM_NONE ? "KRN" : tc_ligature_kind(step->kind)->name);
    add_slot(writer, step->right);
    if (step->kind == TC_TFM_NONE)
        add_real(out, step->kern);
    else
        add_slot(writer, step->result);
    g_string_append_c(out, ')');
    if (next == TC_TFM_NONE)
        g_string_append(out, "\n   (STOP)\n");
    else if (uses[next].place > uses[index].place + 1)
        g_string_append_printf(out, "\n   (SKIP D %d)", uses[next].place - uses[index].place - 1);
}

static void write_lig_table(const Writer *writer)
{
    const TcTfm *tfm = writer->tfm;
    g_autofree StepUse *uses = g_new0(StepUse, tfm->steps->len + 1);
    int starts[TC_SLOT_COUNT + 1];
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        starts[slot] = tc_tfm_has(tfm, slot) ? first_rule(tfm, tfm->chars[slot].program) : TC_TFM_NONE;
    starts[TC_SLOT_COUNT] = first_rule(tfm, tfm->boundary_program);
    if (tfm->boundary_slot != TC_TFM_NONE)
        add_slot_property(writer, "\n\n", "BOUNDARYCHAR", tfm->boundary_slot);
    if (place_steps(tfm, starts, uses) == 0)
        return;
    g_string_append(writer->out, "\n\n(LIGTABLE");
    for (int index = 0; index < (int)tfm->steps->len; index++) {
        if (starts[TC_SLOT_COUNT] == index)
            g_string_append(writer->out, "\n   (LABEL BOUNDARYCHAR)");
        for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
            if (starts[slot] == index)
                add_slot_property(writer, "\n   ", "LABEL", slot);
        if (uses[index].reached)
            write_step(writer, uses, index);
    }
    g_string_append(writer->out, "   )");
}

static void add_special(GString *out, const char *text)
{
    /* vptovf drops the spaces that a text starts with. */
    if (is_plain_text(text) && *text != ' ') {
        add_text(out, " ", "SPECIAL", text, TRUE);
        return;
    }
    g_string_append(out, " (SPECIALHEX");
    for (const char *at = text; *at; at++)
        g_string_append_printf(out, " %02X", (guint8)*at);
    g_string_append_c(out, ')');
}

static void add_mark(const Writer *writer, const TcVfCommand *command)
{
    GString *out = writer->out;
    if (!command->advances)
        g_string_append(out, " (PUSH)");
    if (command->operation == TC_VF_CHAR) {
        add_slot_property(writer, " ", "SETCHAR", command->slot);
    } else {
        g_string_append(out, " (SETRULE");
        add_real(out, command->y);
        add_real(out, command->x);
        g_string_append_c(out, ')');
    }
    if (!command->advances)
        g_string_append(out, " (POP)");
}

static void add_command(const Writer *writer, const TcVfCommand *command)
{
    GString *out = writer->out;
    switch (command->operation) {
    case TC_VF_CHAR:
    case TC_VF_RULE:
        add_mark(writer, command);
        break;
    case TC_VF_MOVE:
        if (command->x || !command->y)
            add_length(out, " ", command->x < 0 ? "MOVELEFT" : "MOVERIGHT", ABS(command->x));
        if (command->y)
            add_length(out, " ", command->y < 0 ? "MOVEDOWN" : "MOVEUP", ABS(command->y));
        break;
    case TC_VF_PUSH:
        g_string_append(out, " (PUSH)");
        break;
    case TC_VF_POP:
        g_string_append(out, " (POP)");
        break;
    case TC_VF_SPECIAL:
        add_special(out, command->text);
        break;
    }
}

static void write_packet(const Writer *writer, const TcVfPacket *packet)
{
    GString *out = writer->out;
    gsize line = out->len;
    guint font = 0;
    g_string_append(out, "\n   (MAP");
    for (guint index = 0; index < packet->count; index++) {
        const TcVfCommand *command = tc_vf_command(writer->vf, packet, index);
        const gsize start = out->len;
        if (command->operation == TC_VF_CHAR && command->font != font) {
            font = command->font;
            g_string_append_printf(out, " (SELECTFONT D %u)", font_number(writer->vf, font));
        }
        add_command(writer, command);
        if (index > 0 && out->len - line > LINE_WIDTH) {
            g_string_insert(out, (gssize)start, "\n     ");
            line = start;
        }
    }
    g_string_append_c(out, ')');
}

static void write_char(const Writer *writer, int slot)
{
    const TcTfmChar *character = &writer->tfm->chars[slot];
    GString *out = writer->out;
    g_string_append(out, "\n(CHARACTER");
    add_slot(writer, slot);
    for (int index = 0; index < TC_TFM_DIMENSIONS; index++)
        if (index == TC_TFM_WIDTH || character->dimensions[index])
            add_length(out, " ", tc_pl_dimension_names[index], character->dimensions[index]);
    if (character->next_larger != TC_TFM_NONE)
        add_slot_property(writer, "\n   ", "NEXTLARGER", character->next_larger);
    if (character->pieces[TC_TFM_REP] != TC_TFM_NONE) {
        g_string_append(out, "\n   (VARCHAR");
        for (int index = 0; index < TC_TFM_PIECES; index++)
            if (character->pieces[index] != TC_TFM_NONE)
                add_slot_property(writer, " ", tc_pl_piece_names[index], character->pieces[index]);
        g_string_append_c(out, ')');
    }
    if (writer->vf)
        write_packet(writer, &writer->vf->packets[slot]);
    g_string_append_c(out, ')');
}

static Use use_of(const TcTfm *tfm)
{
    static const char symbols[] = "TeX math sy";
    static const char extension[] = "TeX math ex";
    const char *scheme = tfm->coding_scheme ? tfm->coding_scheme : "";
    if (g_ascii_strncasecmp(scheme, symbols, strlen(symbols)) == 0)
        return SYMBOL_FONT;
    return g_ascii_strncasecmp(scheme, extension, strlen(extension)) == 0 ? EXTENSION_FONT : TEXT_FONT;
}

char *tc_pl_write(const TcTfm *tfm, const TcVf *vf)
{
    const Writer writer = {g_string_new(NULL), tfm, vf, use_of(tfm)};
    write_header(&writer);
    write_parameters(&writer);
    if (vf)
        write_local_fonts(&writer);
    write_lig_table(&writer);
    g_string_append_c(writer.out, '\n');
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++)
        if (tc_tfm_has(tfm, slot))
            write_char(&writer, slot);
    g_string_append_c(writer.out, '\n');
    /* Each property starts its own line, which leaves an empty one at the top. */
    return g_string_free(g_string_erase(writer.out, 0, 1), FALSE);
}
