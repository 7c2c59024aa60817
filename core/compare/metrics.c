/* The numbers of the whole font and of each glyph, and what a virtual font's packets draw. */
#include "compare/private.h"

#include "font/expansion.h"

#include <math.h>

static double thousandths(TcFix length)
{
    return 1000 * tc_fix_to_double(length);
}

static const TcAfm *afm_of(const TcSide *side)
{
    return side->model ? side->model->afm : NULL;
}

static const TcEtx *etx_of(const TcSide *side)
{
    return side->model ? side->model->etx : NULL;
}

/* What each side says of the whole, by keys in the order of their first use. */
typedef struct {
    const TcComparer *comparer;
    GArray *facts; /* TcDifference */
    GHashTable *indices;
    int side;
} Header;

static void add_fact(Header *header, const char *key, TcSideValue value)
{
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(header->indices, key));
    if (number == 0) {
        const TcDifference fact = {.topic = TC_TOPIC_HEADER,
                                   .subject = key,
                                   .values = {tc_compare_text(NULL, NULL), tc_compare_text(NULL, NULL)}};
        g_array_append_val(header->facts, fact);
        g_hash_table_insert(header->indices, (gpointer)key, GUINT_TO_POINTER(number = header->facts->len));
    }
    g_array_index(header->facts, TcDifference, number - 1).values[header->side] = value;
}

static void add_text(Header *header, const char *key, const char *text)
{
    add_fact(header, key, tc_compare_text(text, NULL));
}

static void read_tfm_header(Header *header, const TcSide *side)
{
    const TcComparer *self = header->comparer;
    const TcTfm *tfm = side->font->tfm;
    /* pltotf gives a font with no scheme this one, and writes every scheme in capitals. */
    g_autofree char *scheme = g_ascii_strup(tfm->coding_scheme ? tfm->coding_scheme : "UNSPECIFIED", -1);
    if (self->sides[0]->size > 0 && self->sides[1]->size > 0)
        add_text(header, "size", tc_compare_format(self, "%.7gpt", (double)side->size / TC_SP_PER_POINT));
    add_text(header, "design-size", tc_compare_format(self, "%.7gpt", tc_fix_to_double(tfm->design_size)));
    add_text(header, "coding-scheme", tc_compare_format(self, "%s", scheme));
    if (self->sides[0]->font->tfm->checksum && self->sides[1]->font->tfm->checksum)
        add_text(header, "checksum", tc_compare_format(self, "%08X", tfm->checksum));
    add_text(header, "boundary",
             tfm->boundary_slot < 0 ? NULL : tc_compare_format(self, _("slot %d"), tfm->boundary_slot));
    for (guint index = 0; index < tfm->parameters->len; index++)
        add_fact(header, tc_compare_format(self, "fontdimen(%u)", index + 1),
                 tc_compare_number(self, thousandths(g_array_index(tfm->parameters, TcFix, index)), NULL));
}

static void read_afm_header(Header *header, const TcAfm *afm)
{
    for (guint index = 0; index < afm->properties->len; index++) {
        const TcAfmProperty *property = &g_array_index(afm->properties, TcAfmProperty, index);
        TcSideValue value = tc_compare_text(property->value, NULL);
        value.span = property->span;
        if (!g_str_equal(property->key, "Comment"))
            add_fact(header, property->key, value);
    }
}

static void read_etx_header(Header *header, const TcEtx *etx)
{
    const TcComparer *self = header->comparer;
    const TcEtxSlot *end = &etx->right_boundary;
    for (guint index = 0; index < etx->strings->len; index++) {
        const TcEtxVariable *variable = &g_array_index(etx->strings, TcEtxVariable, index);
        if (g_str_equal(variable->name, "codingscheme"))
            add_text(header, "coding-scheme", variable->text);
    }
    add_text(header, "left-boundary", etx->left_boundary.glyph.text);
    add_text(header, "boundary",
             end->glyph.text ? tc_compare_format(self, _("%s in slot %d"), end->glyph.text, end->number)
                             : NULL);
    for (guint index = 0; index < etx->fontdimens->len; index++) {
        const TcEtxVariable *variable = &g_array_index(etx->fontdimens, TcEtxVariable, index);
        add_text(header, tc_compare_format(self, "fontdimen(%d)", variable->number), variable->name);
    }
}

void tc_compare_headers(const TcComparer *self)
{
    const TcSide *const *sides = self->sides;
    g_autoptr(GArray) facts = g_array_new(FALSE, FALSE, sizeof(TcDifference));
    g_autoptr(GHashTable) indices = g_hash_table_new(g_str_hash, g_str_equal);
    for (int side = 0; side < 2; side++) {
        Header header = {self, facts, indices, side};
        if (sides[0]->font && sides[1]->font)
            read_tfm_header(&header, sides[side]);
        else if (afm_of(sides[0]) && afm_of(sides[1]))
            read_afm_header(&header, afm_of(sides[side]));
        else if (etx_of(sides[0]) && etx_of(sides[1]))
            read_etx_header(&header, etx_of(sides[side]));
    }
    self->result->compared[TC_TOPIC_HEADER] = facts->len > 0;
    for (guint index = 0; index < facts->len; index++)
        tc_compare_add_if_differs(self, g_array_index(facts, TcDifference, index));
}

static const char *subject_of(const TcSideGlyph *const glyphs[2])
{
    return glyphs[glyphs[0]->name || !glyphs[1]->name ? 0 : 1]->label;
}

static void add_numbers(const TcComparer *self, const TcSideGlyph *const glyphs[2], const char *property,
                        const double numbers[2])
{
    if (fabs(numbers[0] - numbers[1]) > self->tolerance)
        tc_compare_add(self, (TcDifference){TC_TOPIC_METRICS,
                                            subject_of(glyphs),
                                            property,
                                            {tc_compare_number(self, numbers[0], glyphs[0]),
                                             tc_compare_number(self, numbers[1], glyphs[1])},
                                            NULL});
}

/* A glyph that another one names: the next larger one, or a piece. `piece` is TC_TFM_PIECES for the first. */
static const TcSideGlyph *find_part(const TcSide *side, const TcSideGlyph *glyph, guint piece,
                                    const char **name)
{
    if (side->font) {
        const TcTfmChar *character = &side->font->tfm->chars[glyph->slot];
        const int slot = piece < TC_TFM_PIECES ? character->pieces[piece] : character->next_larger;
        return slot >= 0 ? side->by_slot[slot] : NULL;
    }
    const TcEtxSlot *slot = etx_of(side)->by_number[glyph->slot];
    *name = piece < TC_PIECES ? slot->pieces[piece].text : slot->next_larger.text;
    return *name ? g_hash_table_lookup(side->by_name, *name) : NULL;
}

static void compare_parts(const TcComparer *self, const TcSideGlyph *const glyphs[2])
{
    for (guint piece = 0; piece <= TC_PIECES; piece++) {
        const char *names[2] = {NULL};
        const TcSideGlyph *parts[2] = {NULL};
        TcDifference difference = {.topic = TC_TOPIC_METRICS,
                                   .subject = subject_of(glyphs),
                                   .property = piece < TC_PIECES ? tc_piece_name(piece) : "next-larger"};
        for (int side = 0; side < 2; side++) {
            parts[side] = find_part(self->sides[side], glyphs[side], piece, &names[side]);
            difference.values[side] =
                tc_compare_text(parts[side] ? parts[side]->label : names[side], glyphs[side]);
        }
        if (!parts[0] || !parts[1])
            tc_compare_add_if_differs(self, difference);
        else if (self->twins[0][parts[0]->index] != parts[1])
            tc_compare_add(self, difference);
    }
}

static double dimension_of(const TcSide *side, const TcSideGlyph *glyph, TcTfmDimension dimension)
{
    if (glyph->afm)
        return glyph->afm->advance[0].x;
    return side->font ? thousandths(side->font->tfm->chars[glyph->slot].dimensions[dimension]) : 0;
}

/* A TFM file rounds heights and depths to a few values, so only its widths bear comparing with an AFM file.
 */
static void compare_dimensions(const TcComparer *self, const TcSideGlyph *const glyphs[2])
{
    static const char *const dimensions[] = {"width", "height", "depth", "italic"};
    static const char *const edges[] = {"left", "bottom", "right", "top"};
    const gboolean both_tfm = !glyphs[0]->afm && !glyphs[1]->afm;
    for (TcTfmDimension index = 0; index < (both_tfm ? TC_TFM_DIMENSIONS : TC_TFM_HEIGHT); index++)
        add_numbers(self, glyphs, dimensions[index],
                    (double[]){dimension_of(self->sides[0], glyphs[0], index),
                               dimension_of(self->sides[1], glyphs[1], index)});
    for (gsize index = 0; glyphs[0]->afm && glyphs[1]->afm && index < G_N_ELEMENTS(edges); index++)
        add_numbers(self, glyphs, edges[index],
                    (double[]){glyphs[0]->afm->box[index], glyphs[1]->afm->box[index]});
}

void tc_compare_metrics(const TcComparer *self)
{
    const TcSide *const *sides = self->sides;
    const gboolean sized = sides[0]->kerns && sides[1]->kerns;
    const gboolean linked = (sides[0]->font || etx_of(sides[0])) && (sides[1]->font || etx_of(sides[1]));
    self->result->compared[TC_TOPIC_METRICS] = sized || linked;
    for (guint index = 0; index < sides[0]->glyphs->len; index++) {
        const TcSideGlyph *const glyphs[] = {g_ptr_array_index(sides[0]->glyphs, index),
                                             self->twins[0][index]};
        if (glyphs[1] && sized)
            compare_dimensions(self, glyphs);
        if (glyphs[1] && linked)
            compare_parts(self, glyphs);
    }
}

static const char *describe_marks(const TcComparer *self, const GArray *marks)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint index = 0; index < marks->len; index++) {
        const TcMark *mark = &g_array_index(marks, TcMark, index);
        g_string_append(text, index > 0 ? " + " : "");
        if (mark->font)
            g_string_append_printf(text, "%s(%d)", mark->font->name, mark->slot);
        else
            g_string_append_printf(text, _("rule of %.6g by %.6g"), thousandths((TcFix)mark->width),
                                   thousandths((TcFix)mark->height));
        if (mark->font && mark->size != TC_EXACT_SIZE)
            g_string_append_printf(text, _(" scaled %.6g"), thousandths(mark->size));
        if (mark->x || mark->y)
            g_string_append_printf(text, _(" at %.6g, %.6g"), thousandths((TcFix)mark->x),
                                   thousandths((TcFix)mark->y));
    }
    return tc_compare_format(self, "%s", text->len > 0 ? text->str : _("nothing"));
}

static gboolean same_marks(const TcComparer *self, const GArray *first, const GArray *second)
{
    for (guint index = 0; index < MIN(first->len, second->len); index++) {
        const TcMark *mark = &g_array_index(first, TcMark, index);
        const TcMark *other = &g_array_index(second, TcMark, index);
        const gint64 gaps[] = {mark->x - other->x, mark->y - other->y, mark->width - other->width,
                               mark->height - other->height, (gint64)mark->size - other->size};
        if (!mark->font != !other->font ||
            (mark->font && (mark->slot != other->slot || !g_str_equal(mark->font->name, other->font->name))))
            return FALSE;
        for (gsize gap = 0; gap < G_N_ELEMENTS(gaps); gap++)
            if (1000.0 * (double)ABS(gaps[gap]) / TC_EXACT_SIZE > self->tolerance)
                return FALSE;
    }
    return first->len == second->len;
}

/* By what is drawn where, so that font numbers and the spelling of moves do not count. */
void tc_compare_packets(const TcComparer *self)
{
    const TcSide *const *sides = self->sides;
    if (!sides[0]->font || !sides[1]->font || !sides[0]->font->vf || !sides[1]->font->vf)
        return;
    self->result->compared[TC_TOPIC_PACKETS] = TRUE;
    for (guint index = 0; index < sides[0]->glyphs->len; index++) {
        const TcSideGlyph *const glyphs[] = {g_ptr_array_index(sides[0]->glyphs, index),
                                             self->twins[0][index]};
        if (!glyphs[1])
            continue;
        g_autoptr(GArray) first = g_array_new(FALSE, FALSE, sizeof(TcMark));
        g_autoptr(GArray) second = g_array_new(FALSE, FALSE, sizeof(TcMark));
        if (!tc_expand_char(tc_shelf_fonts(sides[0]->shelf), sides[0]->font, glyphs[0]->slot, TC_EXACT_SIZE,
                            first) ||
            !tc_expand_char(tc_shelf_fonts(sides[1]->shelf), sides[1]->font, glyphs[1]->slot, TC_EXACT_SIZE,
                            second))
            self->result->left_out[TC_TOPIC_PACKETS]++;
        else if (!same_marks(self, first, second))
            tc_compare_add(self, (TcDifference){TC_TOPIC_PACKETS,
                                                subject_of(glyphs),
                                                NULL,
                                                {tc_compare_text(describe_marks(self, first), glyphs[0]),
                                                 tc_compare_text(describe_marks(self, second), glyphs[1])},
                                                NULL});
    }
}
