#include "font/pl.h"

#include "font/ligature.h"
#include "font/pl-names.h"
#include "font/pl-private.h"

#include <glib/gi18n-lib.h>

enum { MAX_SKIP = 127, MAX_PARAMETER = 254, SCHEME_LENGTH = 39, FAMILY_LENGTH = 19 };

/* They go into a TFM file, but TeX reads none of them. */
static const char *const unused_names[] = {"FACE", "SEVENBITSAFEFLAG", "HEADER", NULL};

/* Its \fontdimen number, or 0 after a diagnostic. */
static guint32 read_parameter_number(TcPlScanner *scanner, const TcPlProperty *property)
{
    const int math = MAX(tc_pl_find(property, tc_pl_symbol_parameter_names),
                         tc_pl_find(property, tc_pl_extension_parameter_names));
    guint32 number = math >= 0 ? (guint32)(TC_PL_TEXT_PARAMETERS + math + 1)
                               : (guint32)(tc_pl_find(property, tc_pl_text_parameter_names) + 1);
    if (number > 0)
        return number;
    if (!tc_pl_is(property, "PARAMETER"))
        tc_pl_ignore(scanner, property);
    else if (tc_pl_integer(scanner, MAX_PARAMETER, &number) && number == 0)
        tc_pl_error(scanner, "pl-range", property->span, _("parameters count from 1"));
    return number;
}

static void read_parameters(TcPlReader *reader)
{
    TcPlScanner *scanner = &reader->scanner;
    GArray *parameters = reader->tfm->parameters;
    for (TcPlProperty property; tc_pl_open(scanner, &property); tc_pl_close(scanner, &property)) {
        const guint32 number = read_parameter_number(scanner, &property);
        if (number == 0)
            continue;
        g_array_set_size(parameters, MAX(parameters->len, number));
        tc_pl_real(scanner, &g_array_index(parameters, TcFix, number - 1));
        reader->parameter_spans[number - 1] = property.span;
    }
}

/* A TFM file has room for only one of these three for each character; the last wins. */
static TcTfmChar *clear_tag(TcPlReader *reader, int slot, TcSpan span)
{
    TcTfmChar *character = &reader->tfm->chars[slot];
    if (character->program != TC_TFM_NONE || character->next_larger != TC_TFM_NONE ||
        character->pieces[TC_TFM_REP] != TC_TFM_NONE)
        tc_pl_error(&reader->scanner, "pl-conflict", span,
                    _("slot %d already has a LABEL, NEXTLARGER or VARCHAR"), slot);
    character->program = character->next_larger = TC_TFM_NONE;
    for (int piece = 0; piece < TC_TFM_PIECES; piece++)
        character->pieces[piece] = TC_TFM_NONE;
    return character;
}

static void read_label(TcPlReader *reader, const TcPlProperty *property)
{
    const int here = (int)reader->tfm->steps->len;
    int slot = 0;
    if (tc_pl_accept(&reader->scanner, "BOUNDARYCHAR"))
        reader->tfm->boundary_program = here;
    else if (tc_pl_slot(&reader->scanner, &slot))
        clear_tag(reader, slot, property->span)->program = here;
    reader->after_step = FALSE;
}

static void read_jump(TcPlReader *reader, const TcPlProperty *property)
{
    GArray *steps = reader->tfm->steps;
    guint32 skip = 0;
    if (!reader->after_step)
        tc_pl_error(&reader->scanner, "pl-syntax", property->span, _("%s must follow a ligature or a kern"),
                    property->name);
    else if (tc_pl_is(property, "STOP"))
        g_array_index(steps, TcLigKern, steps->len - 1).following = TC_TFM_NONE;
    else if (tc_pl_integer(&reader->scanner, MAX_SKIP, &skip))
        g_array_index(steps, TcLigKern, steps->len - 1).following += (int)skip;
    reader->after_step = FALSE;
}

/* A faulty step keeps its place, so that skips still count right, but never applies. */
static void read_step(TcPlReader *reader, const TcPlProperty *property, int kind)
{
    TcPlScanner *scanner = &reader->scanner;
    GArray *steps = reader->tfm->steps;
    TcLigKern step = {.kind = kind, .result = TC_TFM_NONE, .following = (int)steps->len + 1};
    if (!tc_pl_slot(scanner, &step.right) ||
        !(kind == TC_TFM_NONE ? tc_pl_real(scanner, &step.kern) : tc_pl_slot(scanner, &step.result)))
        step.right = TC_TFM_NONE;
    step.span = tc_pl_close(scanner, property);
    if (steps->len < TC_MAX_LIG_KERN_STEPS)
        g_array_append_val(steps, step);
    else
        tc_pl_error(scanner, "limit", g_array_index(steps, TcLigKern, steps->len - 1).span,
                    _("a TFM file holds no more than %d lig/kern steps"), TC_MAX_LIG_KERN_STEPS);
    reader->after_step = TRUE;
}

static void read_lig_table(TcPlReader *reader)
{
    TcPlScanner *scanner = &reader->scanner;
    reader->after_step = FALSE;
    for (TcPlProperty property; tc_pl_open(scanner, &property);) {
        const int kind = tc_ligature_kind_find(property.name);
        if (kind >= 0 || tc_pl_is(&property, "KRN")) {
            read_step(reader, &property, kind);
            continue;
        }
        if (tc_pl_is(&property, "LABEL"))
            read_label(reader, &property);
        else if (tc_pl_is(&property, "STOP") || tc_pl_is(&property, "SKIP"))
            read_jump(reader, &property);
        else
            tc_pl_ignore(scanner, &property);
        tc_pl_close(scanner, &property);
    }
}

static void read_recipe(TcPlScanner *scanner, int *pieces)
{
    pieces[TC_TFM_REP] = 0;
    for (TcPlProperty property; tc_pl_open(scanner, &property); tc_pl_close(scanner, &property)) {
        const int piece = tc_pl_find(&property, tc_pl_piece_names);
        if (piece < 0)
            tc_pl_ignore(scanner, &property);
        /* In a TFM file, slot 0 means that there is no such piece. */
        else if (tc_pl_slot(scanner, &pieces[piece]) && pieces[piece] == 0 && piece != TC_TFM_REP)
            pieces[piece] = TC_TFM_NONE;
    }
}

static void read_char_property(TcPlReader *reader, int slot, const TcPlProperty *property)
{
    TcPlScanner *scanner = &reader->scanner;
    const int dimension = tc_pl_find(property, tc_pl_dimension_names);
    if (dimension >= 0)
        tc_pl_real(scanner, &reader->tfm->chars[slot].dimensions[dimension]);
    else if (tc_pl_is(property, "NEXTLARGER"))
        tc_pl_slot(scanner, &clear_tag(reader, slot, property->span)->next_larger);
    else if (tc_pl_is(property, "VARCHAR"))
        read_recipe(scanner, clear_tag(reader, slot, property->span)->pieces);
    else if (reader->vf && tc_pl_is(property, "MAP"))
        tc_vpl_read_map(reader, slot, property);
    else
        tc_pl_ignore(scanner, property);
}

static void read_char(TcPlReader *reader, const TcPlProperty *outer)
{
    TcPlScanner *scanner = &reader->scanner;
    int slot = 0;
    if (!tc_pl_slot(scanner, &slot)) {
        tc_pl_close(scanner, outer);
        return;
    }
    for (TcPlProperty property; tc_pl_open(scanner, &property); tc_pl_close(scanner, &property))
        read_char_property(reader, slot, &property);
    reader->tfm->chars[slot].exists = TRUE;
    reader->tfm->chars[slot].span = tc_pl_close(scanner, outer);
}

static const char *read_name(TcPlReader *reader, const TcPlProperty *property, guint longest)
{
    g_autofree char *text = tc_pl_string(&reader->scanner);
    g_autofree char *capitals = g_ascii_strup(text, -1);
    if (strlen(text) > longest)
        tc_diagnostics_add(reader->scanner.diagnostics, TC_WARNING, "pl-range", property->span,
                           _("only the first %u characters of %s are kept"), longest, property->name);
    return tc_arena_string(reader->tfm->arena, capitals, MIN(strlen(capitals), longest));
}

static void read_size(TcPlScanner *scanner, const TcPlProperty *property, TcFix least, TcFix *size)
{
    TcFix number = 0;
    if (!tc_pl_real(scanner, &number))
        return;
    if (number >= least)
        *size = number;
    else
        tc_pl_error(scanner, "pl-range", property->span, _("%s is too small"), property->name);
}

static void read_property(TcPlReader *reader, const TcPlProperty *property)
{
    TcPlScanner *scanner = &reader->scanner;
    TcTfm *tfm = reader->tfm;
    if (tc_pl_is(property, "LIGTABLE"))
        read_lig_table(reader);
    else if (tc_pl_is(property, "FONTDIMEN"))
        read_parameters(reader);
    else if (tc_pl_is(property, "BOUNDARYCHAR"))
        tc_pl_slot(scanner, &tfm->boundary_slot);
    else if (tc_pl_is(property, "CHECKSUM"))
        reader->has_checksum = tc_pl_integer(scanner, G_MAXUINT32, &tfm->checksum);
    else if (tc_pl_is(property, "DESIGNSIZE"))
        read_size(scanner, property, TC_FIX_ONE, &tfm->design_size);
    else if (tc_pl_is(property, "DESIGNUNITS"))
        read_size(scanner, property, 1, &reader->units);
    else if (tc_pl_is(property, "CODINGSCHEME"))
        tfm->coding_scheme = read_name(reader, property, SCHEME_LENGTH);
    else if (tc_pl_is(property, "FAMILY"))
        tfm->family = read_name(reader, property, FAMILY_LENGTH);
    else if (tc_pl_find(property, unused_names) >= 0)
        g_free(tc_pl_string(scanner));
    else if (!reader->vf || !tc_vpl_read_property(reader, property))
        tc_pl_ignore(scanner, property);
}

static void read_file(TcPlReader *reader)
{
    TcPlScanner *scanner = &reader->scanner;
    while (scanner->at < scanner->source->text_end) {
        TcPlProperty property;
        if (!tc_pl_open(scanner, &property)) {
            if (scanner->at < scanner->source->text_end)
                tc_pl_error(scanner, "pl-syntax", (TcSpan){scanner->source, scanner->at, scanner->at + 1},
                            _("this ) has no matching ("));
            scanner->at++;
        } else if (tc_pl_is(&property, "CHARACTER")) {
            read_char(reader, &property);
        } else {
            read_property(reader, &property);
            tc_pl_close(scanner, &property);
        }
    }
}

TcTfm *tc_pl_read(TcSource *source, TcVf **vf, TcDiagnostics *diagnostics)
{
    TcPlReader reader = {.scanner = {.source = source, .diagnostics = diagnostics, .at = source->text_start},
                         .tfm = tc_tfm_new(source),
                         .vf = vf ? tc_vf_new(source) : NULL,
                         .units = TC_FIX_ONE};
    if (tc_diagnostics_check_encoding(diagnostics, source))
        read_file(&reader);
    tc_pl_finish(&reader);
    if (vf) {
        tc_vpl_finish(&reader);
        *vf = reader.vf;
    }
    return reader.tfm;
}
