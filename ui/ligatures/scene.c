#include "ligatures/scene.h"

#include "font/ligature.h"
#include "glyph/glyph-view.h"
#include "state/findings.h"
#include "widgets.h"

#include <glib/gi18n.h>

static void free_indices(gpointer indices)
{
    if (indices)
        g_array_unref(indices);
}

static void sort_findings(TcScene *scene)
{
    scene->findings = g_ptr_array_new_with_free_func(free_indices);
    g_ptr_array_set_size(scene->findings, (int)scene->table->rules->len);
    for (guint index = 0; index < tc_findings_length(scene->report->findings); index++) {
        const TcFinding *finding = tc_findings_get(scene->report->findings, index);
        for (guint each = 0; each < finding->rule_count; each++) {
            gpointer *indices = &g_ptr_array_index(scene->findings, finding->rules[each]->index);
            if (!*indices)
                *indices = g_array_new(FALSE, FALSE, sizeof(guint));
            g_array_append_val(*indices, index);
        }
    }
}

TcScene *tc_scene_new(TcSession *session)
{
    g_autoptr(TcReport) report = tc_session_check(session, TRUE);
    if (!report || !report->ligatures)
        return NULL;
    TcScene *scene = g_rc_box_new0(TcScene);
    scene->session = session;
    scene->table = report->ligatures;
    scene->report = g_steal_pointer(&report);
    scene->editable = tc_session_can(session, TC_EDIT_SET_LIGATURE);
    sort_findings(scene);
    return scene;
}

TcScene *tc_scene_ref(TcScene *scene)
{
    return g_rc_box_acquire(scene);
}

static void clear_scene(gpointer data)
{
    TcScene *scene = data;
    g_ptr_array_unref(scene->findings);
    tc_report_free(scene->report);
}

void tc_scene_unref(TcScene *scene)
{
    g_rc_box_release_full(scene, clear_scene);
}

const TcLigatureRule *tc_scene_rule(const TcScene *scene, guint index)
{
    return scene && index < scene->table->rules->len ? g_ptr_array_index(scene->table->rules, index) : NULL;
}

TcGlyph tc_scene_glyph(const TcScene *scene, const TcLigatureGlyph *glyph)
{
    if (!tc_session_lends_glyphs(scene->session))
        return tc_session_char(scene->session, glyph->slot);
    TcGlyph lent = tc_session_glyph(scene->session, glyph->name);
    lent.faint = !glyph->exists;
    return lent;
}

gboolean tc_scene_is_edge(const TcScene *scene, const TcLigatureGlyph *glyph)
{
    return glyph == scene->table->start || (glyph == scene->table->end && !glyph->exists);
}

const char *tc_scene_label(const TcScene *scene, const TcLigatureGlyph *glyph, gboolean edge)
{
    return edge && glyph == scene->table->end ? _("word end") : glyph->label;
}

TcMatch tc_scene_match(const TcScene *scene, const TcLigatureGlyph *glyph, const char *query)
{
    if (!*query)
        return TC_MATCH_PART;
    TcMatch match = tc_query_glyph(scene->session, query, glyph->label);
    if (glyph->slot != TC_TFM_NONE && glyph->exists)
        match = MAX(match, tc_query_slot(scene->session, query, 10, glyph->slot));
    return match;
}

gboolean tc_scene_match_rule(const TcScene *scene, const TcLigatureRule *rule, const char *query)
{
    g_auto(GStrv) words = g_strsplit(query, " ", -1);
    for (char **word = words; *word; word++)
        if (!tc_scene_match(scene, rule->left, *word) && !tc_scene_match(scene, rule->right, *word) &&
            !tc_scene_match(scene, rule->result, *word))
            return FALSE;
    return TRUE;
}

/* Without an outline, every glyph would be the same box. */
static GtkWidget *new_picture(const TcScene *scene, const TcLigatureGlyph *glyph)
{
    const TcGlyph picture = tc_scene_glyph(scene, glyph);
    if (!picture.font || !tc_tfm_has(picture.font->tfm, picture.slot) ||
        tc_shelf_describe(picture.shelf, picture.font, picture.slot).form != TC_CHAR_UNDRAWN)
        return tc_glyph_view_new(picture);
    return g_object_new(GTK_TYPE_LABEL, "label", glyph->label, "ellipsize", PANGO_ELLIPSIZE_END,
                        "max-width-chars", 5, NULL);
}

GtkWidget *tc_scene_tile_new(const TcScene *scene, const TcLigatureGlyph *glyph, gboolean edge)
{
    GtkWidget *tile =
        edge ? gtk_label_new(glyph == scene->table->start ? C_("of a word", "start") : C_("of a word", "end"))
             : new_picture(scene, glyph);
    gtk_widget_add_css_class(tile, "tile");
    gtk_widget_set_valign(tile, GTK_ALIGN_CENTER);
    return tile;
}

GtkWidget *tc_scene_sign_new(const char *sign)
{
    GtkWidget *label = gtk_label_new(sign);
    gtk_widget_add_css_class(label, "sign");
    return label;
}

static void append_tile(GtkBox *box, const TcScene *scene, const TcLigatureGlyph *glyph, const char *style)
{
    GtkWidget *tile = tc_scene_tile_new(scene, glyph, tc_scene_is_edge(scene, glyph));
    if (style)
        gtk_widget_add_css_class(tile, style);
    gtk_box_append(box, tile);
}

GtkWidget *tc_scene_equation_new(const TcScene *scene, const TcLigatureRule *rule)
{
    const TcLigatureKind *kind = tc_ligature_kind(rule->kind);
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2));
    append_tile(box, scene, rule->left, NULL);
    gtk_box_append(box, tc_scene_sign_new("+"));
    append_tile(box, scene, rule->right, NULL);
    gtk_box_append(box, tc_scene_sign_new("→"));
    if (kind->keeps_left)
        append_tile(box, scene, rule->left, NULL);
    append_tile(box, scene, rule->result, "made");
    if (kind->keeps_right)
        append_tile(box, scene, rule->right, NULL);
    return GTK_WIDGET(box);
}

const char *tc_ligature_kind_explain(guint kind)
{
    static const char *const words[TC_LIGATURE_KINDS] = {
        N_("replaces both"),
        N_("replaces the second"),
        N_("replaces the second, moves on"),
        N_("replaces the first"),
        N_("replaces the first, moves on"),
        N_("goes between them"),
        N_("goes between them, moves on"),
        N_("goes between them, moves on by two"),
    };
    return _(words[kind]);
}
