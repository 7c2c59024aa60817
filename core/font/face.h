/* Glyph outlines from a Type 1, OpenType or TrueType file. For one thread at a time. */
#pragma once

#include <cairo.h>
#include <gio/gio.h>

/* In thousandths of an em, y up. */
typedef struct {
    cairo_path_t path;
    double advance;
    double left, bottom, right, top;
} TcOutline;

typedef struct TcFace TcFace;

/* By its extension. */
gboolean tc_is_outline_file(const char *name);

TcFace *tc_face_open(const char *path, GError **error);
void tc_face_free(TcFace *face);

const char *tc_face_path(const TcFace *face);
const char *tc_face_title(const TcFace *face);
/* The name that a map line must give, or NULL. */
const char *tc_face_ps_name(const TcFace *face);
/* Glyphs count from 1; 0 is .notdef, and stands for none. */
guint tc_face_glyph_count(const TcFace *face);
/* A font with no names of its own gets uniXXXX. NULL if the glyph has no character either. */
const char *tc_face_glyph_name(const TcFace *face, guint glyph);
guint tc_face_find_name(const TcFace *face, const char *name);
guint tc_face_find_character(const TcFace *face, gunichar character);
/* By the font's own encoding, which applies where no vector re-encodes it. */
guint tc_face_find_slot(const TcFace *face, int slot);
/* The glyph for a name in a vector. In a TrueType font, pdfTeX also takes uniXXXX and indexN. */
guint tc_face_find_encoded(const TcFace *face, const char *name);
gunichar tc_face_character(const TcFace *face, guint glyph);
/* Loaded on first use. NULL if the glyph is damaged. */
const TcOutline *tc_face_outline(TcFace *face, guint glyph);
/* The advance of each glyph, or NAN where it is damaged. Much quicker than loading the outlines. */
double *tc_face_list_advances(TcFace *face);
/* Gives up the file's bytes, which are most of its memory, until another outline has to be loaded. */
void tc_face_rest(TcFace *face);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcFace, tc_face_free)
