#include "font/face.h"

#include "base/arena.h"
#include "base/limits.h"
#include "base/source.h"
#include "base/text.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_ADVANCES_H
#include FT_BBOX_H
#include FT_FONT_FORMATS_H
#include FT_OUTLINE_H
#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
    const char *name;
    gunichar character;
    gboolean loaded;
    const TcOutline *outline;
} Glyph;

struct TcFace {
    /* A library of its own lets each face be opened on any thread. */
    FT_Library library;
    FT_Face font;
    TcSource *file; /* these three are NULL while it rests */
    const char *path, *ps_name;
    guint file_size, glyph_count;
    gboolean truetype;
    TcArena *arena;
    char *title;
    Glyph *glyphs;
    GHashTable *by_name, *by_character;
    guint by_slot[TC_SLOT_COUNT];
};

typedef struct {
    GArray *data;
    double scale;
    FT_Vector current;
} Tracing;

gboolean tc_is_outline_file(const char *name)
{
    static const char *const extensions[] = {".pfb", ".pfa", ".otf", ".ttf", ".ttc", NULL};
    const char *dot = strrchr(name, '.');
    g_autofree char *extension = g_ascii_strdown(dot ? dot : "", -1);
    return g_strv_contains(extensions, extension);
}

static void index_slots(TcFace *face)
{
    static const FT_Encoding encodings[] = {FT_ENCODING_ADOBE_CUSTOM, FT_ENCODING_ADOBE_STANDARD,
                                            FT_ENCODING_ADOBE_EXPERT, FT_ENCODING_ADOBE_LATIN_1,
                                            FT_ENCODING_MS_SYMBOL,    FT_ENCODING_APPLE_ROMAN,
                                            FT_ENCODING_UNICODE};
    enum { SYMBOL_PAGE = 0xF000 };
    for (gsize index = 0; index < G_N_ELEMENTS(encodings); index++) {
        if (FT_Select_Charmap(face->font, encodings[index]) != 0)
            continue;
        for (guint slot = 0; slot < TC_SLOT_COUNT; slot++) {
            guint glyph = FT_Get_Char_Index(face->font, slot);
            if (!glyph && encodings[index] == FT_ENCODING_MS_SYMBOL)
                glyph = FT_Get_Char_Index(face->font, SYMBOL_PAGE + slot);
            face->by_slot[slot] = glyph < tc_face_glyph_count(face) ? glyph : 0;
        }
        return;
    }
}

static guint fetch_number(const GMatchInfo *match, const char *name)
{
    g_autofree char *digits = g_match_info_fetch_named(match, name);
    return digits && *digits ? (guint)g_ascii_strtoull(digits, NULL, 10) : 1;
}

/* Some Type 1 fonts end their encoding by copying slots with PostScript, which pdfTeX follows and FreeType
 * does not. */
static void copy_slots(TcFace *face)
{
    const TcSource *file = face->file;
    const char *end = g_strcmp0(FT_Get_Font_Format(face->font), "Type 1") == 0
                          ? memmem(file->data, file->size, "eexec", strlen("eexec"))
                          : NULL;
    const char *start = end ? memmem(file->data, end - file->data, "dup dup ", strlen("dup dup ")) : NULL;
    if (!start)
        return;
    g_autoptr(GRegex) copy = g_regex_new(
        "dup dup (?:(?<from>\\d{1,3}) (?<count>\\d{1,3}) getinterval (?<to>\\d{1,3}) exch putinterval"
        "|(?<to>\\d{1,3}) exch (?<from>\\d{1,3}) get put)",
        G_REGEX_RAW | G_REGEX_DUPNAMES, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match_full(copy, start, end - start, 0, 0, &match, NULL); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        const guint from = fetch_number(match, "from");
        const guint to = fetch_number(match, "to");
        const guint count = fetch_number(match, "count");
        if (MAX(from, to) + count <= TC_SLOT_COUNT)
            memmove(face->by_slot + to, face->by_slot + from, count * sizeof *face->by_slot);
    }
}

static void index_glyphs(TcFace *face)
{
    const guint count = tc_face_glyph_count(face);
    face->glyphs = tc_arena_alloc(face->arena, count * sizeof(Glyph));
    if (FT_Select_Charmap(face->font, FT_ENCODING_UNICODE) == 0) {
        FT_UInt glyph = 0;
        for (FT_ULong code = FT_Get_First_Char(face->font, &glyph); glyph;
             code = FT_Get_Next_Char(face->font, code, &glyph)) {
            if (glyph >= count || !code || !g_unichar_validate((gunichar)code))
                continue;
            g_hash_table_insert(face->by_character, GUINT_TO_POINTER(code), GUINT_TO_POINTER(glyph));
            if (!face->glyphs[glyph].character)
                face->glyphs[glyph].character = (gunichar)code;
        }
    }

    for (guint index = 1; index < count; index++) {
        Glyph *glyph = &face->glyphs[index];
        char name[TC_MAX_NAME_LENGTH + 1] = "";
        if (FT_HAS_GLYPH_NAMES(face->font))
            FT_Get_Glyph_Name(face->font, index, name, sizeof name);
        if (!*name && glyph->character)
            g_snprintf(name, sizeof name, glyph->character > 0xFFFF ? "u%X" : "uni%04X", glyph->character);
        if (*name && !g_hash_table_contains(face->by_name, name)) {
            glyph->name = tc_arena_string(face->arena, name, strlen(name));
            g_hash_table_insert(face->by_name, (gpointer)glyph->name, GUINT_TO_POINTER(index));
        }
    }
}

static char *make_title(const TcFace *face)
{
    const char *family = face->font->family_name ? face->font->family_name : face->file->name;
    g_autofree char *title = g_strjoin(" ", family, face->font->style_name, NULL);
    return tc_text_for_people(title);
}

static gboolean load_file(TcFace *face, const char *path, GError **error)
{
    face->file = tc_source_load(path, error);
    if (!face->file)
        return FALSE;
    const TcSource *file = face->file;
    if (FT_Init_FreeType(&face->library) == 0 &&
        FT_New_Memory_Face(face->library, (const FT_Byte *)file->data, file->size, 0, &face->font) == 0 &&
        FT_IS_SCALABLE(face->font) && face->font->units_per_EM != 0)
        return TRUE;
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                _("%s is damaged, or is no Type 1, OpenType or TrueType font"), file->name);
    tc_face_rest(face);
    return FALSE;
}

TcFace *tc_face_open(const char *path, GError **error)
{
    g_autoptr(TcFace) face = g_new0(TcFace, 1);
    face->arena = tc_arena_new();
    face->by_name = g_hash_table_new(g_str_hash, g_str_equal);
    face->by_character = g_hash_table_new(NULL, NULL);
    if (!load_file(face, path, error))
        return NULL;
    face->path = tc_arena_intern(face->arena, face->file->path);
    face->file_size = face->file->size;
    face->glyph_count = (guint)face->font->num_glyphs;
    face->truetype = g_strcmp0(FT_Get_Font_Format(face->font), "TrueType") == 0;
    face->title = make_title(face);
    const char *ps_name = FT_Get_Postscript_Name(face->font);
    face->ps_name = ps_name ? tc_arena_intern(face->arena, ps_name) : NULL;
    index_slots(face);
    copy_slots(face);
    index_glyphs(face);
    return g_steal_pointer(&face);
}

void tc_face_rest(TcFace *face)
{
    g_clear_pointer(&face->library, FT_Done_FreeType);
    g_clear_pointer(&face->file, tc_source_unref);
    face->font = NULL;
}

/* A file that has changed since may number its glyphs in another way. */
static gboolean wake(TcFace *face)
{
    if (!face->font && load_file(face, face->path, NULL) &&
        (face->file->size != face->file_size || face->font->num_glyphs != face->glyph_count))
        tc_face_rest(face);
    return face->font != NULL;
}

void tc_face_free(TcFace *face)
{
    tc_face_rest(face);
    g_hash_table_unref(face->by_name);
    g_hash_table_unref(face->by_character);
    tc_arena_free(face->arena);
    g_free(face->title);
    g_free(face);
}

const char *tc_face_path(const TcFace *face)
{
    return face->path;
}

const char *tc_face_title(const TcFace *face)
{
    return face->title;
}

const char *tc_face_ps_name(const TcFace *face)
{
    return face->ps_name;
}

guint tc_face_glyph_count(const TcFace *face)
{
    return face->glyph_count;
}

const char *tc_face_glyph_name(const TcFace *face, guint glyph)
{
    return face->glyphs[glyph].name;
}

guint tc_face_find_name(const TcFace *face, const char *name)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(face->by_name, name));
}

guint tc_face_find_character(const TcFace *face, gunichar character)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(face->by_character, GUINT_TO_POINTER(character)));
}

guint tc_face_find_slot(const TcFace *face, int slot)
{
    return face->by_slot[slot];
}

static gboolean read_number(const char *name, const char *prefix, guint base, guint limit, guint64 *number)
{
    return g_str_has_prefix(name, prefix) &&
           g_ascii_string_to_unsigned(name + strlen(prefix), base, 0, limit, number, NULL);
}

guint tc_face_find_encoded(const TcFace *face, const char *name)
{
    const guint glyph = tc_face_find_name(face, name);
    guint64 number = 0;
    if (glyph || !face->truetype)
        return glyph;
    if (read_number(name, "uni", 16, G_MAXUINT16, &number))
        return tc_face_find_character(face, (gunichar)number);
    return read_number(name, "index", 10, G_MAXUINT16, &number) && number < tc_face_glyph_count(face)
               ? (guint)number
               : 0;
}

gunichar tc_face_character(const TcFace *face, guint glyph)
{
    return face->glyphs[glyph].character;
}

static void add_header(Tracing *tracing, cairo_path_data_type_t type, int points)
{
    const cairo_path_data_t header = {.header = {type, points + 1}};
    g_array_append_val(tracing->data, header);
}

/* The point a third of the way from `from` to `to`, `thirds` times. */
static void add_between(Tracing *tracing, const FT_Vector *from, const FT_Vector *to, int thirds)
{
    const cairo_path_data_t point = {
        .point = {tracing->scale * ((double)from->x + (double)(to->x - from->x) * thirds / 3),
                  tracing->scale * ((double)from->y + (double)(to->y - from->y) * thirds / 3)}};
    g_array_append_val(tracing->data, point);
}

static int add_point(Tracing *tracing, const FT_Vector *point)
{
    add_between(tracing, point, point, 0);
    tracing->current = *point;
    return 0;
}

static int trace_move(const FT_Vector *to, void *tracing)
{
    add_header(tracing, CAIRO_PATH_MOVE_TO, 1);
    return add_point(tracing, to);
}

static int trace_line(const FT_Vector *to, void *tracing)
{
    add_header(tracing, CAIRO_PATH_LINE_TO, 1);
    return add_point(tracing, to);
}

static int trace_quadratic(const FT_Vector *control, const FT_Vector *to, void *data)
{
    Tracing *tracing = data;
    add_header(tracing, CAIRO_PATH_CURVE_TO, 3);
    add_between(tracing, &tracing->current, control, 2);
    add_between(tracing, to, control, 2);
    return add_point(tracing, to);
}

static int trace_cubic(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to, void *tracing)
{
    add_header(tracing, CAIRO_PATH_CURVE_TO, 3);
    add_point(tracing, first);
    add_point(tracing, second);
    return add_point(tracing, to);
}

static const TcOutline *load_outline(TcFace *face, guint glyph)
{
    static const FT_Outline_Funcs tracers = {trace_move, trace_line, trace_quadratic, trace_cubic, 0, 0};
    g_autoptr(GArray) data = g_array_new(FALSE, FALSE, sizeof(cairo_path_data_t));
    Tracing tracing = {.data = data, .scale = 1000.0 / face->font->units_per_EM};
    FT_GlyphSlot slot = face->font->glyph;
    FT_BBox box;

    if (FT_Load_Glyph(face->font, glyph, FT_LOAD_NO_SCALE) != 0 || slot->format != FT_GLYPH_FORMAT_OUTLINE ||
        FT_Outline_Decompose(&slot->outline, &tracers, &tracing) != 0 ||
        FT_Outline_Get_BBox(&slot->outline, &box) != 0)
        return NULL;

    const TcOutline outline = {
        .path = {.data = tc_arena_copy(face->arena, data->data, data->len * sizeof(cairo_path_data_t)),
                 .num_data = (int)data->len},
        .advance = tracing.scale * (double)slot->metrics.horiAdvance,
        .left = tracing.scale * (double)box.xMin,
        .bottom = tracing.scale * (double)box.yMin,
        .right = tracing.scale * (double)box.xMax,
        .top = tracing.scale * (double)box.yMax,
    };
    return tc_arena_copy(face->arena, &outline, sizeof outline);
}

const TcOutline *tc_face_outline(TcFace *face, guint glyph)
{
    Glyph *entry = &face->glyphs[glyph];
    if (!entry->loaded) {
        entry->outline = wake(face) ? load_outline(face, glyph) : NULL;
        entry->loaded = TRUE;
    }
    return entry->outline;
}

double *tc_face_list_advances(TcFace *face)
{
    double *advances = g_new(double, face->glyph_count);
    const gboolean awake = wake(face);
    for (guint glyph = 0; glyph < face->glyph_count; glyph++) {
        FT_Fixed units = 0;
        advances[glyph] = awake && FT_Get_Advance(face->font, glyph, FT_LOAD_NO_SCALE, &units) == 0
                              ? 1000.0 * (double)units / face->font->units_per_EM
                              : NAN;
    }
    return advances;
}
