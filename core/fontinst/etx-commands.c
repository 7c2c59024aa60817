/* The encoding commands, which fill a TcEtx. */
#include "fontinst/etx-reading.h"

#include "fontinst/install/slotting.h"

#include <glib/gi18n-lib.h>

/* The first \relax of a file skips its header, up to \encoding. */
static const char macros[] =
    "\\newcount\\slot_number \\def\\Ligature{\\ligature}\\let\\encoding\\fi "
    "\\outer\\def\\endencoding{\\etx_ending\\endinput}"
    "\\def\\etx_before{\\slot_number=0 \\skip_header\\let\\encoding\\fi}"
    "\\def\\mtx_as_etx{\\offcommand\\setkern \\offcommand\\setscalednotglyph \\long\\def\\setglyph##1\\endsetglyph{}"
    "\\def\\setscaledrawglyph##1##2##3##4##5##6##7##8##9{\\nextslot{##5}\\setslot{##1}\\endsetslot}\\mtx_before}";

static TcEtxReading *reading_of(const TcInvocation *call)
{
    const TcFontinst *fontinst = call->context;
    return fontinst->encoding;
}

static TcEtxName read_name(TcInvocation *call, guint index)
{
    return tc_fontinst_name(call, index, reading_of(call)->etx->arena);
}

static gboolean count_item(TcInvocation *call)
{
    TcEtxReading *reading = reading_of(call);
    if (++reading->items > TC_MAX_ENCODING_ITEMS)
        tc_tex_overflow(call->tex, _("slots, ligatures and jumps"), TC_MAX_ENCODING_ITEMS);
    return !tc_tex_stopped(call->tex);
}

static void store_open_item(TcEtxReading *reading)
{
    TcEtx *etx = reading->etx;
    TcEtxSlot *slot = &reading->slot;
    slot->ligature_count = reading->ligatures->len;
    slot->ligatures =
        tc_arena_copy(etx->arena, reading->ligatures->data, slot->ligature_count * sizeof(TcEtxLigature));
    if (reading->opened == TC_OPEN_SLOT) {
        g_array_append_val(etx->slots, *slot);
        tc_slotting_assign(reading->fontinst, slot->glyph.text, slot->number, FALSE);
    } else if (!etx->left_boundary.glyph.text) {
        etx->left_boundary = *slot;
    }
    g_array_set_size(reading->ligatures, 0);
    reading->opened = TC_OPEN_NOTHING;
}

void tc_etx_reading_abandon_item(TcEtxReading *reading)
{
    if (reading->opened == TC_OPEN_NOTHING)
        return;
    tc_tex_report(
        reading->fontinst->tex, TC_ERROR, "unclosed-slot", &reading->opener, _("%s is missing for \"%s\""),
        reading->opened == TC_OPEN_SLOT ? "\\endsetslot" : "\\endsetleftboundary", reading->slot.glyph.text);
    store_open_item(reading);
}

static void advance(TcInvocation *call, int distance)
{
    const TcEtxReading *reading = reading_of(call);
    const int number =
        tc_tex_check_integer(call->tex, &call->token, (gint64)tc_etx_reading_number(reading) + distance);
    tc_tex_set_number(call->tex, reading->slot_number, number, 0);
}

static void skip_item(TcInvocation *call)
{
    const char *closer = call->operand == TC_OPEN_SLOT ? "endsetslot" : "endsetleftboundary";
    TcToken end = tc_token_like(&call->token, TC_CAT_CONTROL, tc_tex_symbol(call->tex, closer));
    g_auto(TcArgument) body = {0};
    tc_tex_read_argument(call->tex, &call->token, &(TcTokens){.items = &end, .length = 1}, TC_FLAG_LONG,
                         &body);
    advance(call, call->operand == TC_OPEN_SLOT);
}

static void run_open(TcInvocation *call)
{
    TcEtxReading *reading = reading_of(call);
    tc_etx_reading_abandon_item(reading);
    if (!count_item(call))
        return;
    if (!tc_slotting_claim(reading->fontinst, call->operand == TC_OPEN_SLOT ? tc_etx_reading_number(reading)
                                                                            : TC_LEFT_BOUNDARY)) {
        skip_item(call);
        return;
    }
    reading->slot = (TcEtxSlot){.glyph = read_name(call, 0), .begin = tc_fontinst_place(call, 1)};
    reading->slot.number = tc_etx_reading_number(reading);
    reading->opened = call->operand;
    reading->opener = call->token;
}

static gboolean expect_open(TcInvocation *call, gboolean boundary_too)
{
    const TcEtxReading *reading = reading_of(call);
    if (reading->opened == TC_OPEN_SLOT || (boundary_too && reading->opened == TC_OPEN_BOUNDARY))
        return TRUE;
    tc_tex_report(call->tex, TC_WARNING, "outside-slot", &call->token, _("%s stands outside any slot"),
                  tc_tex_token_name(call->tex, &call->token));
    return FALSE;
}

static void run_close(TcInvocation *call)
{
    TcEtxReading *reading = reading_of(call);
    if (expect_open(call, TRUE)) {
        reading->slot.end = tc_fontinst_place(call, 0);
        store_open_item(reading);
    }
    if (call->operand == TC_OPEN_SLOT)
        advance(call, 1);
}

/* The operand says whether the jump is relative. */
static void run_jump(TcInvocation *call)
{
    TcEtxReading *reading = reading_of(call);
    const int value = tc_fontinst_evaluate(reading->fontinst, &call->arguments[0].tokens);
    TcEtxJump jump = {.relative = call->operand,
                      .from = tc_etx_reading_number(reading),
                      .place = tc_fontinst_place(call, 1)};
    if (jump.relative)
        advance(call, value);
    else
        tc_tex_set_number(call->tex, reading->slot_number, value, 0);
    jump.to = tc_etx_reading_number(reading);
    tc_tex_argument_span(call->tex, &call->arguments[0], &jump.argument);
    if (reading->opened == TC_OPEN_NOTHING && count_item(call))
        g_array_append_val(reading->etx->jumps, jump);
}

/* The operand says whether the boundary takes a slot for itself. */
static void run_right_boundary(TcInvocation *call)
{
    TcEtxReading *reading = reading_of(call);
    TcEtxSlot *boundary = &reading->etx->right_boundary;
    if (reading->opened == TC_OPEN_BOUNDARY)
        tc_tex_report(call->tex, TC_ERROR, "bad-boundary", &call->token,
                      _("the left boundary is no slot, so it cannot be the right boundary"));
    if (call->operand && !tc_slotting_claim(reading->fontinst, tc_etx_reading_number(reading))) {
        advance(call, 1);
        return;
    }
    const TcEtxName name = read_name(call, 0);
    tc_slotting_assign(reading->fontinst, name.text, tc_etx_reading_number(reading), TRUE);
    if (!boundary->glyph.text) {
        *boundary = (TcEtxSlot){
            .number = tc_etx_reading_number(reading), .glyph = name, .begin = tc_fontinst_place(call, 1)};
        reading->slot.right_boundary = reading->opened == TC_OPEN_SLOT;
    }
    if (call->operand)
        advance(call, 1);
}

static void run_ligature(TcInvocation *call)
{
    TcEtxReading *reading = reading_of(call);
    if (!expect_open(call, TRUE) || !count_item(call))
        return;
    TcEtxLigature ligature = {.place = tc_fontinst_place(call, 3)};
    ligature.op = read_name(call, 0);
    ligature.next = read_name(call, 1);
    ligature.result = read_name(call, 2);
    g_array_append_val(reading->ligatures, ligature);
}

static void run_next_larger(TcInvocation *call)
{
    TcEtxReading *reading = reading_of(call);
    if (expect_open(call, FALSE))
        reading->slot.next_larger = read_name(call, 0);
}

static void run_varchar(TcInvocation *call)
{
    TcEtxReading *reading = reading_of(call);
    if (!expect_open(call, FALSE))
        return;
    reading->slot.extensible = TRUE;
    memset(reading->slot.pieces, 0, sizeof reading->slot.pieces);
}

static void run_piece(TcInvocation *call)
{
    TcEtxReading *reading = reading_of(call);
    if (reading->opened == TC_OPEN_SLOT && reading->slot.extensible)
        reading->slot.pieces[call->operand] = read_name(call, 0);
    else
        tc_tex_report(call->tex, TC_WARNING, "outside-slot", &call->token,
                      _("%s stands outside any \\varchar"), tc_tex_token_name(call->tex, &call->token));
}

static void run_comment(TcInvocation *call)
{
    enum { MAX_COMMENT_BYTES = 8192 };
    TcEtxReading *reading = reading_of(call);
    TcEtxName *comment = &reading->slot.comment;
    if (reading->opened != TC_OPEN_SLOT || comment->text || reading->fontinst->slotting)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    tc_tex_spell_tokens(call->tex, &call->arguments[0].tokens, text);
    g_string_replace(text, "\\\r", "\\ ", 0);
    comment->text =
        tc_arena_intern(reading->etx->arena, g_strstrip(g_string_truncate(text, MAX_COMMENT_BYTES)->str));
    tc_tex_argument_span(call->tex, &call->arguments[0], &comment->argument);
    comment->spelling = tc_fontinst_place(call, 1).span;
}

static void run_unicode(TcInvocation *call)
{
    TcEtxReading *reading = reading_of(call);
    if (reading->fontinst->slotting)
        return;
    g_autoptr(GString) digits = g_string_new(NULL);
    guint64 code = 0;
    tc_tex_spell_tokens(call->tex, &call->arguments[0].tokens, digits);
    if (reading->opened == TC_OPEN_SLOT && !reading->slot.unicode &&
        g_ascii_string_to_unsigned(digits->str, 16, 1, 0x10FFFF, &code, NULL) &&
        g_unichar_validate((gunichar)code))
        reading->slot.unicode = (gunichar)code;
}

static void run_set_fontdimen(TcInvocation *call)
{
    const TcEtxReading *reading = reading_of(call);
    TcTex *tex = call->tex;
    g_autofree char *number = tc_tex_expand_to_text(tex, &call->arguments[0].tokens);
    g_autofree char *given = tc_tex_expand_to_text(tex, &call->arguments[1].tokens);
    g_autofree char *name = g_strdup_printf("fontdimen(%s)", number);
    const TcSymbol value = tc_fontinst_variable(reading->fontinst, TC_VARIABLE_INT, given);
    const TcEtxVariable named = {.name = tc_arena_intern(reading->etx->arena, given),
                                 .number = (int)CLAMP(g_ascii_strtoll(number, NULL, 10), 0, G_MAXINT)};
    if (count_item(call))
        g_array_append_val(reading->etx->fontdimens, named);
    if (tc_tex_is_set(tex, value) &&
        !tc_tex_is_set(tex, tc_fontinst_variable(reading->fontinst, TC_VARIABLE_INT, name)))
        tc_fontinst_set_int(reading->fontinst, name, tc_tex_get_number(tex, value));
}

static void run_input(TcInvocation *call)
{
    TcTex *tex = call->tex;
    g_autofree char *given = tc_tex_expand_to_text(tex, &call->arguments[0].tokens);
    g_autofree char *lower = g_ascii_strdown(given, -1);
    g_autofree char *name = g_strconcat(lower, ".etx", NULL);
    tc_fontinst_input(call, name, "etx_before");
}

static void run_ending(TcInvocation *call)
{
    tc_fontinst_note_ending(call, &reading_of(call)->etx->ending);
}

void tc_fontinst_install_encoding(TcFontinst *fontinst)
{
    static const TcCommand commands[] = {
        {"inputetx", TC_ACTION, 1, run_input, 0},
        {"etx_ending", TC_ACTION, 0, run_ending, 0},
        {"setslot", TC_ACTION, 1, run_open, TC_OPEN_SLOT},
        {"endsetslot", TC_ACTION, 0, run_close, TC_OPEN_SLOT},
        {"setleftboundary", TC_ACTION, 1, run_open, TC_OPEN_BOUNDARY},
        {"endsetleftboundary", TC_ACTION, 0, run_close, TC_OPEN_BOUNDARY},
        {"setrightboundary", TC_ACTION, 1, run_right_boundary, TRUE},
        {"makerightboundary", TC_ACTION, 1, run_right_boundary, FALSE},
        {"nextslot", TC_ACTION, 1, run_jump, FALSE},
        {"skipslots", TC_ACTION, 1, run_jump, TRUE},
        {"ligature", TC_ACTION, 3, run_ligature, 0},
        {"nextlarger", TC_ACTION, 1, run_next_larger, 0},
        {"varchar", TC_ACTION, 0, run_varchar, 0},
        {"vartop", TC_ACTION, 1, run_piece, TC_PIECE_TOP},
        {"varmid", TC_ACTION, 1, run_piece, TC_PIECE_MID},
        {"varbot", TC_ACTION, 1, run_piece, TC_PIECE_BOT},
        {"varrep", TC_ACTION, 1, run_piece, TC_PIECE_REP},
        {"setfontdimen", TC_ACTION, 2, run_set_fontdimen, 0},
        {"comment", TC_EXPANDABLE, 1, run_comment, 0},
        {"Unicode", TC_EXPANDABLE, 2, run_unicode, 0},
        /* These only matter when the file is typeset as a document. */
        {"endvarchar", TC_EXPANDABLE, 0, tc_tex_ignore, 0},
        {"declarepsencoding", TC_EXPANDABLE, 3, tc_tex_ignore, 0},
        {"oddligature", TC_EXPANDABLE, 4, tc_tex_ignore, 0},
        {"usedas", TC_EXPANDABLE, 2, tc_tex_ignore, 0},
        {"charseq", TC_EXPANDABLE, 1, tc_tex_ignore, 0},
        {"label", TC_EXPANDABLE, 1, tc_tex_ignore, 0},
        {"useexamplefont", TC_EXPANDABLE, 1, tc_tex_ignore, 0},
        {"slotexample", TC_EXPANDABLE, 0, tc_tex_ignore, 0},
        {"setslotcomment", TC_EXPANDABLE, 1, tc_tex_ignore, 0},
        {"resetslotcomment", TC_EXPANDABLE, 1, tc_tex_ignore, 0},
        {"unsetslotcomment", TC_EXPANDABLE, 0, tc_tex_ignore, 0},
    };
    TcTex *tex = fontinst->tex;
    tc_tex_add_commands(tex, commands, G_N_ELEMENTS(commands), fontinst);
    tc_tex_add_macros(tex, macros);
    tc_tex_set_hint(tex, "relax", _("\\encoding or \\metrics must end the header"));
    tc_tex_set_hint(tex, "encoding", _("the file must have a \\relax before it"));
    tc_tex_set_hint(tex, "begincomment", _("\\endcomment is missing"));
}
