/* Adobe Font Metrics 4.1, with the file's own names and unrounded numbers. Never changed once read. */
#pragma once

#include "base/arena.h"
#include "base/diagnostics.h"
#include "base/limits.h"

/* Horizontal and vertical writing. */
enum { TC_AFM_DIRECTIONS = 2 };

typedef struct {
    double x, y;
} TcAfmVector;

/* A line of the header. `direction` is 0 or 1 inside StartDirection, 2 for both, and -1 outside. */
typedef struct {
    const char *key;
    const char *value;
    int direction;
    TcSpan span;
} TcAfmProperty;

typedef struct {
    const char *next;
    const char *result;
} TcAfmLigature;

typedef struct {
    const char *name; /* NULL in a font that goes by codes only */
    int code;         /* -1 if unencoded */
    TcAfmVector advance[TC_AFM_DIRECTIONS];
    gboolean has_vertical_origin;
    TcAfmVector vertical_origin;
    gboolean has_box;
    double box[4]; /* left, bottom, right, top */
    const TcAfmLigature *ligatures;
    guint ligature_count;
    TcSpan span;
} TcAfmGlyph;

typedef struct {
    const char *left;
    const char *right;
    TcAfmVector amount;
    TcSpan span;
    TcSpan x_span; /* the horizontal amount; no source for KPY */
    guint8 direction;
    guint8 hidden; /* an earlier line gives this pair, and wins in fontinst */
} TcAfmKern;

typedef struct {
    TcSpan head; /* the StartKernPairs line */
    TcSpan span; /* from there through its last kern */
    guint count; /* of the kerns that are really there */
    guint8 direction;
} TcAfmKernSection;

typedef struct {
    int degree;
    double min_size, min_kern, max_size, max_kern;
} TcAfmTrack;

typedef struct {
    const char *glyph;
    TcAfmVector offset;
} TcAfmPart;

typedef struct {
    const char *name;
    const TcAfmPart *parts;
    guint part_count;
    TcSpan span;
} TcAfmComposite;

typedef struct {
    GArray *properties, *glyphs, *kerns, *tracks, *composites;
    GArray *kern_sections;
    TcSpan end_of_glyphs, kern_data; /* the EndCharMetrics and StartKernData lines; no source if missing */
    double italic_angle;
    const TcAfmGlyph *by_code[TC_SLOT_COUNT];
    GHashTable *by_name;
    TcSource *source;
    TcArena *arena;
} TcAfm;

TcAfm *tc_afm_read(TcSource *source, GCancellable *cancellable, TcDiagnostics *diagnostics);
void tc_afm_free(TcAfm *afm);

const char *tc_afm_property(const TcAfm *afm, const char *key);
const TcAfmGlyph *tc_afm_find_glyph(const TcAfm *afm, const char *name);
/* Whether this is the pair's kern for horizontal text. */
gboolean tc_afm_kern_applies(const TcAfmKern *kern);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcAfm, tc_afm_free)
