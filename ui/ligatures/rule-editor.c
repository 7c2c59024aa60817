#include "ligatures/rule-editor.h"

#include "font/ligature.h"
#include "lists.h"
#include "widgets.h"

#include <glib/gi18n.h>

typedef enum { PART_LEFT, PART_RIGHT, PART_RESULT, PARTS } Part;

struct _TcRuleEditor {
    GtkBox parent;
    GtkLabel *title, *effect, *nothing;
    GtkButton *apply;
    GtkToggleButton *left, *right, *result;
    GtkDropDown *kind;
    GtkStringList *kinds;
    GtkEditable *search;
    GtkWidget *grid;
    GtkStringList *choices; /* the indices of glyphs */
    TcScene *scene;
    /* By what an edit calls them, which outlasts a scene. */
    char *picked[PARTS];
    char *original[PART_RESULT]; /* the pair that is being changed, or NULL */
    gboolean applied;
};

G_DEFINE_FINAL_TYPE(TcRuleEditor, tc_rule_editor, GTK_TYPE_BOX)

static guint closed_signal;

static GtkToggleButton *button_of(const TcRuleEditor *self, Part part)
{
    return part == PART_LEFT ? self->left : part == PART_RIGHT ? self->right : self->result;
}

static Part active_part(const TcRuleEditor *self)
{
    return gtk_toggle_button_get_active(self->left)    ? PART_LEFT
           : gtk_toggle_button_get_active(self->right) ? PART_RIGHT
                                                       : PART_RESULT;
}

static const TcLigatureGlyph *find_picked(const TcScene *scene, const char *in_file)
{
    const TcLigatureGlyph *named = in_file ? tc_ligature_table_find(scene->table, in_file) : NULL;
    if (named && g_strcmp0(named->in_file, in_file) == 0)
        return named;
    for (guint index = 0; in_file && index < scene->table->glyphs->len; index++) {
        const TcLigatureGlyph *glyph = g_ptr_array_index(scene->table->glyphs, index);
        if (g_strcmp0(glyph->in_file, in_file) == 0)
            return glyph;
    }
    return NULL;
}

/* Any of its glyphs may be NULL. */
static TcLigatureRule picked_rule(const TcRuleEditor *self, const TcScene *scene)
{
    return (TcLigatureRule){.left = find_picked(scene, self->picked[PART_LEFT]),
                            .right = find_picked(scene, self->picked[PART_RIGHT]),
                            .result = find_picked(scene, self->picked[PART_RESULT]),
                            .kind = gtk_drop_down_get_selected(self->kind)};
}

static gboolean has_original_pair(const TcRuleEditor *self)
{
    return g_strcmp0(self->original[PART_LEFT], self->picked[PART_LEFT]) == 0 &&
           g_strcmp0(self->original[PART_RIGHT], self->picked[PART_RIGHT]) == 0;
}

/* The glyph over its name. */
static void fill_card(const TcScene *scene, GtkBox *card, const TcLigatureGlyph *glyph, const char *vacant)
{
    GtkWidget *picture =
        glyph ? tc_scene_tile_new(scene, glyph, tc_scene_is_edge(scene, glyph)) : gtk_label_new("?");
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    tc_label_set(GTK_LABEL(label), glyph ? glyph->label : vacant);
    gtk_widget_add_css_class(picture, "tile");
    tc_widget_set_style(picture, "vacant", !glyph);
    tc_box_clear(card);
    gtk_box_append(card, picture);
    gtk_box_append(card, label);
    tc_widget_describe(GTK_WIDGET(card), gtk_label_get_text(GTK_LABEL(label)));
}

static char *describe_effect(const TcRuleEditor *self, const TcLigatureRule *rule)
{
    static const char *const prompts[PARTS] = {N_("Pick the first glyph."),
                                               N_("Pick the glyph that follows it."),
                                               N_("Pick the glyph that TeX puts in.")};
    if (!rule->left || !rule->right || !rule->result)
        return g_strdup(_(prompts[active_part(self)]));
    const TcLigatureRule *other = tc_ligature_table_rule(self->scene->table, rule->left, rule->right);
    g_autofree char *text = tc_ligature_rule_describe(rule);
    g_autofree char *replaced = other && !has_original_pair(self) ? tc_ligature_rule_describe(other) : NULL;
    return replaced ? g_strdup_printf(_("%s, in place of %s"), text, replaced) : g_steal_pointer(&text);
}

static void show_parts(TcRuleEditor *self)
{
    static const char *const titles[PARTS] = {N_("First"), N_("Second"), N_("Result")};
    if (!self->scene)
        return;
    const TcLigatureRule rule = picked_rule(self, self->scene);
    const TcLigatureGlyph *const glyphs[PARTS] = {rule.left, rule.right, rule.result};
    for (Part part = 0; part < PARTS; part++) {
        GtkButton *button = GTK_BUTTON(button_of(self, part));
        fill_card(self->scene, GTK_BOX(gtk_button_get_child(button)), glyphs[part], _(titles[part]));
        gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                       gtk_widget_get_tooltip_text(gtk_button_get_child(button)), -1);
    }
    g_autofree char *effect = describe_effect(self, &rule);
    tc_label_set(self->effect, effect);
    gtk_widget_set_sensitive(GTK_WIDGET(self->apply), rule.left && rule.right && rule.result);
}

static gboolean can_be(const TcScene *scene, const TcLigatureGlyph *glyph, Part part)
{
    const TcLigatureTable *table = scene->table;
    return glyph->in_file && (glyph->exists || (glyph == table->start && part == PART_LEFT) ||
                              (glyph == table->end && part == PART_RIGHT));
}

/* The best matches come first, so that Enter takes the right one. */
static void list_choices(TcRuleEditor *self)
{
    const char *query = gtk_editable_get_text(self->search);
    g_autoptr(GPtrArray) indices = g_ptr_array_new_with_free_func(g_free);
    guint named = 0;
    guint exact = 0;
    for (guint index = 0; self->scene && index < self->scene->table->glyphs->len; index++) {
        const TcLigatureGlyph *glyph = g_ptr_array_index(self->scene->table->glyphs, index);
        const TcMatch match = can_be(self->scene, glyph, active_part(self))
                                  ? tc_scene_match(self->scene, glyph, query)
                                  : TC_MATCH_NONE;
        const gboolean is_named = g_str_equal(glyph->label, query);
        if (!match)
            continue;
        g_ptr_array_insert(indices,
                           is_named                  ? (int)named++
                           : match == TC_MATCH_EXACT ? (int)exact
                                                     : -1,
                           g_strdup_printf("%u", index));
        exact += match == TC_MATCH_EXACT;
    }
    tc_string_list_update(self->choices, indices, indices->len);
    gtk_widget_set_visible(GTK_WIDGET(self->nothing), indices->len == 0);
    if (indices->len > 0)
        tc_list_reveal(self->grid, 0);
}

static const TcLigatureGlyph *glyph_of(const TcRuleEditor *self, const char *choice)
{
    return g_ptr_array_index(self->scene->table->glyphs, g_ascii_strtoull(choice, NULL, 10));
}

static void on_part_toggled(TcRuleEditor *self)
{
    list_choices(self);
    show_parts(self);
}

static void remember(char **name, const TcLigatureGlyph *glyph)
{
    g_free(*name);
    *name = glyph ? g_strdup(glyph->in_file) : NULL;
}

static void on_picked(TcRuleEditor *self, guint position)
{
    const char *choice = gtk_string_list_get_string(self->choices, position);
    if (!choice)
        return;
    remember(&self->picked[active_part(self)], glyph_of(self, choice));
    Part next = 0;
    while (next < PARTS && self->picked[next])
        next++;
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
    gtk_editable_set_text(self->search, "");
    if (next < PARTS)
        gtk_toggle_button_set_active(button_of(self, next), TRUE);
    show_parts(self);
    if (next == PARTS)
        gtk_widget_grab_focus(GTK_WIDGET(self->apply));
}

static void on_search_entered(TcRuleEditor *self)
{
    if (*gtk_editable_get_text(self->search))
        on_picked(self, 0);
}

static void set_up_choice(TcRuleEditor *self, GtkListItem *item)
{
    gtk_list_item_set_child(item, gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
}

static void bind_choice(TcRuleEditor *self, GtkListItem *item)
{
    GtkWidget *card = gtk_list_item_get_child(item);
    /* GTK binds again when the pointer comes in, and the widget under it must stay. */
    if (g_object_get_data(G_OBJECT(card), "choice") == gtk_list_item_get_item(item))
        return;
    g_object_set_data_full(G_OBJECT(card), "choice", g_object_ref(gtk_list_item_get_item(item)),
                           g_object_unref);
    fill_card(self->scene, GTK_BOX(card),
              glyph_of(self, gtk_string_object_get_string(gtk_list_item_get_item(item))), NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(card)), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   gtk_widget_get_tooltip_text(card), -1);
}

static void on_cancel(TcRuleEditor *self)
{
    g_signal_emit(self, closed_signal, 0);
}

static void on_apply(TcRuleEditor *self)
{
    /* The edit ends the scene, into which the intents point. */
    g_autoptr(TcScene) scene = tc_scene_ref(self->scene);
    const TcLigatureRule rule = picked_rule(self, scene);
    const TcLigatureRule original = {.left = find_picked(scene, self->original[PART_LEFT]),
                                     .right = find_picked(scene, self->original[PART_RIGHT]),
                                     .result = rule.result};
    TcIntent intents[2];
    guint count = 0;
    if (original.left && original.right && !has_original_pair(self))
        intents[count++] = tc_ligature_rule_intent(&original, TC_EDIT_REMOVE_LIGATURE);
    intents[count++] = tc_ligature_rule_intent(&rule, TC_EDIT_SET_LIGATURE);
    self->applied = tc_session_edit_all(scene->session, intents, count);
    if (self->applied)
        g_signal_emit(self, closed_signal, 0);
}

void tc_rule_editor_show(TcRuleEditor *self, TcScene *scene)
{
    self->scene = scene;
    gtk_string_list_splice(self->choices, 0, g_list_model_get_n_items(G_LIST_MODEL(self->choices)), NULL);
    for (Part part = 0; part < PARTS; part++)
        tc_box_clear(GTK_BOX(gtk_button_get_child(GTK_BUTTON(button_of(self, part)))));
    on_part_toggled(self);
}

void tc_rule_editor_begin(TcRuleEditor *self, TcScene *scene, const TcLigatureRule *rule)
{
    const TcLigatureRule start = rule ? *rule : (TcLigatureRule){0};
    remember(&self->picked[PART_LEFT], start.left);
    remember(&self->picked[PART_RIGHT], start.right);
    remember(&self->picked[PART_RESULT], start.result);
    remember(&self->original[PART_LEFT], start.left);
    remember(&self->original[PART_RIGHT], start.right);
    self->applied = FALSE;
    gtk_label_set_text(self->title, rule ? _("Change a Ligature") : _("New Ligature"));
    gtk_button_set_label(self->apply, rule ? _("_Change") : _("_Add"));
    gtk_drop_down_set_selected(self->kind, start.kind);
    gtk_widget_set_visible(GTK_WIDGET(self->kind), !scene->table->plain_only);
    gtk_editable_set_text(self->search, "");
    gtk_toggle_button_set_active(rule ? self->result : self->left, TRUE);
    tc_rule_editor_show(self, scene);
}

const TcLigatureRule *tc_rule_editor_result(const TcRuleEditor *self, const TcScene *scene)
{
    const TcLigatureRule rule = picked_rule(self, scene);
    return self->applied && rule.left && rule.right
               ? tc_ligature_table_rule(scene->table, rule.left, rule.right)
               : NULL;
}

static gboolean on_escape(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    on_cancel(TC_RULE_EDITOR(widget));
    return TRUE;
}

static gboolean tc_rule_editor_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(TC_RULE_EDITOR(widget)->search));
}

static void tc_rule_editor_finalize(GObject *object)
{
    TcRuleEditor *self = TC_RULE_EDITOR(object);
    for (Part part = 0; part < PARTS; part++)
        g_free(self->picked[part]);
    g_free(self->original[PART_LEFT]);
    g_free(self->original[PART_RIGHT]);
    G_OBJECT_CLASS(tc_rule_editor_parent_class)->finalize(object);
}

static void tc_rule_editor_class_init(TcRuleEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_rule_editor_finalize;
    widget_class->grab_focus = tc_rule_editor_grab_focus;
    closed_signal = g_signal_new("closed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/ligatures-editor.ui");
    gtk_widget_class_bind_template_child(widget_class, TcRuleEditor, title);
    gtk_widget_class_bind_template_child(widget_class, TcRuleEditor, effect);
    gtk_widget_class_bind_template_child(widget_class, TcRuleEditor, nothing);
    gtk_widget_class_bind_template_child(widget_class, TcRuleEditor, apply);
    gtk_widget_class_bind_template_child(widget_class, TcRuleEditor, left);
    gtk_widget_class_bind_template_child(widget_class, TcRuleEditor, right);
    gtk_widget_class_bind_template_child(widget_class, TcRuleEditor, result);
    gtk_widget_class_bind_template_child(widget_class, TcRuleEditor, kind);
    gtk_widget_class_bind_template_child(widget_class, TcRuleEditor, kinds);
    gtk_widget_class_bind_template_child(widget_class, TcRuleEditor, search);
    gtk_widget_class_bind_template_child(widget_class, TcRuleEditor, grid);
    gtk_widget_class_bind_template_child(widget_class, TcRuleEditor, choices);
    gtk_widget_class_bind_template_callback(widget_class, show_parts);
    gtk_widget_class_bind_template_callback(widget_class, list_choices);
    gtk_widget_class_bind_template_callback(widget_class, on_part_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_picked);
    gtk_widget_class_bind_template_callback(widget_class, on_search_entered);
    gtk_widget_class_bind_template_callback(widget_class, set_up_choice);
    gtk_widget_class_bind_template_callback(widget_class, bind_choice);
    gtk_widget_class_bind_template_callback(widget_class, on_cancel);
    gtk_widget_class_bind_template_callback(widget_class, on_apply);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, on_escape, NULL);
}

static void tc_rule_editor_init(TcRuleEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint index = 0; index < TC_LIGATURE_KINDS; index++) {
        g_autofree char *text =
            g_strdup_printf("%s  %s", tc_ligature_kind(index)->name, tc_ligature_kind_explain(index));
        gtk_string_list_append(self->kinds, text);
    }
}
