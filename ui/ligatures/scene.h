/* The ligatures of a session with their findings, and the small pictures of them that the parts of the
 * Ligatures view share. Like a glyph, all of it is void once the session says "changed". */
#pragma once

#include "check/check.h"
#include "state/query.h"

#include <gtk/gtk.h>

typedef struct {
    TcSession *session; /* borrowed */
    TcReport *report;
    const TcLigatureTable *table;
    GPtrArray *findings; /* for each rule, NULL or a GArray of indices into the report's findings */
    gboolean editable;
} TcScene;

/* NULL if the session has no ligature table. */
TcScene *tc_scene_new(TcSession *session);
TcScene *tc_scene_ref(TcScene *scene);
void tc_scene_unref(TcScene *scene);

/* NULL if there is no such rule, or no scene. */
const TcLigatureRule *tc_scene_rule(const TcScene *scene, guint index);
TcGlyph tc_scene_glyph(const TcScene *scene, const TcLigatureGlyph *glyph);
/* Whether the glyph is only the start or the end of a word. */
gboolean tc_scene_is_edge(const TcScene *scene, const TcLigatureGlyph *glyph);
/* The label, or how the edge of a word is called. */
const char *tc_scene_label(const TcScene *scene, const TcLigatureGlyph *glyph, gboolean edge);
/* By name, character or slot number; an empty query matches all. */
TcMatch tc_scene_match(const TcScene *scene, const TcLigatureGlyph *glyph, const char *query);
/* Whether each word of the query matches one of the rule's glyphs. */
gboolean tc_scene_match_rule(const TcScene *scene, const TcLigatureRule *rule, const char *query);

/* The drawn glyph, or with `edge` the sign for the start or end of a word. */
GtkWidget *tc_scene_tile_new(const TcScene *scene, const TcLigatureGlyph *glyph, gboolean edge);
/* The pair, an arrow, and what it becomes. */
GtkWidget *tc_scene_equation_new(const TcScene *scene, const TcLigatureRule *rule);
GtkWidget *tc_scene_sign_new(const char *sign);
/* What a kind of ligature does, in a few words. */
const char *tc_ligature_kind_explain(guint kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcScene, tc_scene_unref)
