#include "font/pk.h"

#include "font/binary.h"
#include "font/tfm.h"

#include <glib/gi18n-lib.h>

enum { SPECIAL = 240, NUMBER = 244, POSTAMBLE = 245, NOTHING = 246, PREAMBLE = 247, PK_MARK = 89 };
/* A character's flag byte holds its packing, the colour that it starts with, and the form of its header. */
enum { UNPACKED = 14, STARTS_BLACK = 8, FORM_BITS = 7, MEDIUM_FORM = 4, LONG_FORM = 7 };
enum { REPEAT_COUNT = 14, REPEAT_ONCE = 15 };
/* For the whole font, since they take far more memory than the file does. */
enum { MAX_RECTANGLES = TC_MAX_BITMAP_PIXELS / 32 };

#define POINTS_PER_INCH 72.27

typedef struct {
    gboolean exists, unpacked;
    guint flag;
    guint start, end; /* of its raster */
    guint32 width, height;
    gint32 left, top; /* the reference pixel, from the first one */
    TcFix advance;
    const TcOutline *outline;
} Glyph;

struct TcPk {
    TcSource *source;
    TcArena *arena;
    guint32 checksum;
    double design_size, pixels_per_point[2];
    guint rectangles;
    Glyph glyphs[TC_SLOT_COUNT];
};

typedef struct {
    TcPk *pk;
    TcDiagnostics *diagnostics;
    guint start, at;
    gboolean failed;
} Reader;

static G_GNUC_PRINTF(2, 3) void refuse(Reader *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!reader->failed)
        tc_binary_refuse(reader->diagnostics, "bad-pk",
                         (TcSpan){reader->pk->source, reader->start, reader->at}, format, arguments);
    va_end(arguments);
    reader->failed = TRUE;
}

static gboolean skip(Reader *reader, guint32 length)
{
    if (length > reader->pk->source->size - reader->at)
        refuse(reader, _("the file is cut short"));
    if (!reader->failed)
        reader->at += length;
    return !reader->failed;
}

static guint32 take(Reader *reader, guint length)
{
    return skip(reader, length) ? tc_binary_unsigned(reader->pk->source, reader->at - length, length) : 0;
}

static gint32 take_signed(Reader *reader, guint length)
{
    return skip(reader, length) ? tc_binary_signed(reader->pk->source, reader->at - length, length) : 0;
}

static void read_preamble(Reader *reader)
{
    TcPk *pk = reader->pk;
    if (take(reader, 2) != (PREAMBLE << 8 | PK_MARK))
        refuse(reader, _("the file does not start as a PK file does"));
    skip(reader, take(reader, 1));
    pk->design_size = tc_fix_to_double(take_signed(reader, 4));
    pk->checksum = take(reader, 4);
    for (int axis = 0; axis < 2; axis++)
        pk->pixels_per_point[axis] = (double)take_signed(reader, 4) / TC_SP_PER_POINT;
    if (pk->design_size <= 0 || pk->pixels_per_point[0] <= 0 || pk->pixels_per_point[1] <= 0)
        refuse(reader, _("the design size or the resolution is not positive"));
}

static void read_glyph(Reader *reader, guint flag)
{
    const guint form = flag & FORM_BITS;
    const gboolean is_long = form == LONG_FORM;
    const guint field = is_long ? 4 : form >= MEDIUM_FORM ? 2 : 1;
    const guint32 length = take(reader, field) + (is_long ? 0 : (form % MEDIUM_FORM) << (8 * field));
    const guint32 slot = take(reader, is_long ? 4 : 1);
    const guint body = reader->at;
    Glyph glyph = {.exists = TRUE, .flag = flag};
    glyph.advance = (TcFix)take(reader, is_long ? 4 : 3);
    skip(reader, is_long ? 8 : field);
    glyph.width = take(reader, field);
    glyph.height = take(reader, field);
    glyph.left = take_signed(reader, field);
    glyph.top = take_signed(reader, field);
    glyph.start = reader->at;
    if (length < glyph.start - body)
        refuse(reader, _("the packet of slot %u is shorter than its header"), slot);
    skip(reader, length - (glyph.start - body));
    glyph.end = reader->at;
    if (slot < TC_SLOT_COUNT)
        reader->pk->glyphs[slot] = glyph;
}

TcPk *tc_pk_read(TcSource *source, TcDiagnostics *diagnostics)
{
    g_autoptr(TcPk) pk = g_new0(TcPk, 1);
    pk->source = tc_source_ref(source);
    pk->arena = tc_arena_new();
    Reader reader = {.pk = pk, .diagnostics = diagnostics};
    for (read_preamble(&reader); !reader.failed;) {
        reader.start = reader.at;
        const guint code = take(&reader, 1);
        if (code == POSTAMBLE)
            return g_steal_pointer(&pk);
        if (code < SPECIAL)
            read_glyph(&reader, code);
        else if (code < NUMBER)
            skip(&reader, take(&reader, code - SPECIAL + 1));
        else if (code == NUMBER)
            skip(&reader, 4);
        else if (code != NOTHING)
            refuse(&reader, _("command %u stands where a packet should start"), code);
    }
    return NULL;
}

void tc_pk_free(TcPk *pk)
{
    tc_source_unref(pk->source);
    tc_arena_free(pk->arena);
    g_free(pk);
}

const TcSource *tc_pk_source(const TcPk *pk)
{
    return pk->source;
}

guint32 tc_pk_checksum(const TcPk *pk)
{
    return pk->checksum;
}

double tc_pk_resolution(const TcPk *pk)
{
    return pk->pixels_per_point[0] * POINTS_PER_INCH;
}

gboolean tc_pk_has(const TcPk *pk, int slot)
{
    return pk->glyphs[slot].exists;
}

typedef struct {
    TcPk *pk;
    const Glyph *glyph;
    guint bit;       /* the next one of the file */
    gboolean black;  /* the colour of the present run */
    guint32 run;     /* what is left of it */
    guint32 repeats; /* of the present row */
    gboolean failed;
    GArray *path;
    GArray *edges; /* the columns of the present row where the colour changes */
    TcOutline outline;
} Raster;

static guint take_bits(Raster *raster, guint count)
{
    raster->failed |= raster->bit + count > 8 * raster->glyph->end;
    if (raster->failed)
        return 0;
    const guint8 byte = (guint8)raster->pk->source->data[raster->bit / 8];
    const guint shift = 8 - count - raster->bit % 8;
    raster->bit += count;
    return byte >> shift & ((1U << count) - 1);
}

/* The packing says how many values take one half-byte; the next take two, and the rest start with zeros. */
static guint32 finish_number(Raster *raster, guint first)
{
    enum { MAX_DIGITS = 7 };
    const guint packing = raster->glyph->flag >> 4;
    raster->failed |= first >= REPEAT_COUNT;
    if (first > packing)
        return (first - packing - 1) * 16 + take_bits(raster, 4) + packing + 1;
    if (first > 0)
        return first;
    guint digits = 0;
    guint32 number = 0;
    while (number == 0 && !raster->failed) {
        number = take_bits(raster, 4);
        raster->failed |= ++digits == MAX_DIGITS;
    }
    while (digits-- > 0)
        number = number * 16 + take_bits(raster, 4);
    return number - 15 + (13 - packing) * 16 + packing;
}

static void next_run(Raster *raster)
{
    if (raster->glyph->flag >> 4 == UNPACKED) {
        raster->black = take_bits(raster, 1) != 0;
        raster->run = 1;
        return;
    }
    guint first = take_bits(raster, 4);
    if (first >= REPEAT_COUNT) {
        raster->failed |= raster->repeats > 0;
        raster->repeats = first == REPEAT_ONCE ? 1 : finish_number(raster, take_bits(raster, 4));
        first = take_bits(raster, 4);
    }
    raster->run = finish_number(raster, first);
    raster->black = !raster->black;
}

static void add_rectangle(Raster *raster, guint32 from, guint32 to, guint32 row)
{
    TcPk *pk = raster->pk;
    const Glyph *glyph = raster->glyph;
    const double wide = 1000 / (pk->design_size * pk->pixels_per_point[0]);
    const double high = 1000 / (pk->design_size * pk->pixels_per_point[1]);
    /* The reference point is the lower left corner of its pixel. */
    const double left = wide * ((double)from - glyph->left);
    const double right = wide * ((double)to - glyph->left);
    const double top = high * ((double)glyph->top + 1 - row);
    const double bottom = top - high * (raster->repeats + 1);
    const cairo_path_data_t move = {.header = {CAIRO_PATH_MOVE_TO, 2}};
    const cairo_path_data_t line = {.header = {CAIRO_PATH_LINE_TO, 2}};
    const cairo_path_data_t data[] = {move, {.point = {left, top}},     line, {.point = {right, top}},
                                      line, {.point = {right, bottom}}, line, {.point = {left, bottom}}};
    TcOutline *box = &raster->outline;
    if (raster->path->len == 0)
        *box = (TcOutline){.left = left, .right = right, .top = top};
    box->left = MIN(box->left, left);
    box->right = MAX(box->right, right);
    box->bottom = bottom;
    g_array_append_vals(raster->path, data, G_N_ELEMENTS(data));
    pk->rectangles++;
}

/* Returns how many rows it stands for. */
static guint32 unpack_row(Raster *raster, guint32 row)
{
    const guint32 width = raster->glyph->width;
    GArray *edges = g_array_set_size(raster->edges, 0);
    raster->repeats = 0;
    for (guint32 column = 0; column < width && !raster->failed;) {
        if (raster->run == 0)
            next_run(raster);
        if (raster->black != (edges->len % 2 == 1))
            g_array_append_val(edges, column);
        const guint32 length = MIN(raster->run, width - column);
        column += length;
        raster->run -= length;
        raster->failed |= raster->pk->rectangles + edges->len / 2 >= MAX_RECTANGLES;
    }
    g_array_append_val(edges, width);
    raster->failed |= raster->repeats >= raster->glyph->height - row;
    for (guint edge = 1; edge < edges->len && !raster->failed; edge += 2)
        add_rectangle(raster, g_array_index(edges, guint32, edge - 1), g_array_index(edges, guint32, edge),
                      row);
    return raster->repeats + 1;
}

static const TcOutline *unpack(TcPk *pk, const Glyph *glyph)
{
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(cairo_path_data_t));
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(guint32));
    Raster raster = {.pk = pk,
                     .glyph = glyph,
                     .bit = 8 * glyph->start,
                     .black = !(glyph->flag & STARTS_BLACK),
                     .failed = (guint64)glyph->width * glyph->height > TC_MAX_BITMAP_PIXELS ||
                               glyph->height > G_MAXUINT16,
                     .path = path,
                     .edges = edges};
    for (guint32 row = 0; glyph->width > 0 && row < glyph->height && !raster.failed;)
        row += unpack_row(&raster, row);
    if (raster.failed || raster.run > 0)
        return NULL;
    raster.outline.path.data = tc_arena_copy(pk->arena, path->data, path->len * sizeof(cairo_path_data_t));
    raster.outline.path.num_data = (int)path->len;
    raster.outline.advance = 1000 * tc_fix_to_double(glyph->advance);
    return tc_arena_copy(pk->arena, &raster.outline, sizeof raster.outline);
}

const TcOutline *tc_pk_outline(TcPk *pk, int slot)
{
    Glyph *glyph = &pk->glyphs[slot];
    if (glyph->exists && !glyph->unpacked)
        glyph->outline = unpack(pk, glyph);
    glyph->unpacked = TRUE;
    return glyph->outline;
}
