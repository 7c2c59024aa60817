#include "ligatures/stepper.h"

#include "check/ligature-run.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { CELLS_BEFORE = 6, CELLS_ON_SHOW = 11 };

struct _TcStepper {
    GtkBox parent;
    GtkEditable *word;
    GtkWidget *backwards, *forwards, *strip_window;
    GtkLabel *count, *sentence, *lacking;
    GtkBox *strip;
    const TcScene *scene;
    GPtrArray *runs;   /* TcLigatureRun, one for each word */
    GPtrArray *frames; /* those of all the runs */
    guint position;
    gboolean has_text; /* the user's or a proposed one */
};

G_DEFINE_FINAL_TYPE(TcStepper, tc_stepper, GTK_TYPE_BOX)

static guint stepped_signal;

/* From text to glyphs. */

static const TcLigatureGlyph *find_glyph(const TcScene *scene, const char *text, TcMatch least)
{
    const TcLigatureGlyph *best = NULL;
    for (guint index = 0; index < scene->table->glyphs->len; index++) {
        const TcLigatureGlyph *glyph = g_ptr_array_index(scene->table->glyphs, index);
        const TcMatch match = glyph->exists ? tc_scene_match(scene, glyph, text) : TC_MATCH_NONE;
        if (match >= least) {
            best = glyph;
            least = match + 1;
        }
    }
    return best;
}

/* An ASCII character is its slot, as in TeX. A name or a slot number stands in braces. */
static const TcLigatureGlyph *read_glyph(const TcScene *scene, const char **text)
{
    const char *start = *text;
    const char *close = start[0] == '{' && start[1] != '}' ? strchr(start, '}') : NULL;
    *text = close ? close + 1 : g_utf8_next_char(start);
    g_autofree char *name = close ? g_strndup(start + 1, close - start - 1) : g_strndup(start, *text - start);
    const int slot = close ? tc_slot_parse(name, 10) : (guchar)*start < 128 ? *start : -1;
    const TcLigatureGlyph *glyph =
        slot >= 0 ? scene->table->by_slot[slot] : tc_ligature_table_find(scene->table, name);
    if (!glyph && (slot < 0 || scene->table->plain_only))
        glyph = find_glyph(scene, name, TC_MATCH_EXACT);
    return glyph && glyph->exists ? glyph : NULL;
}

static void add_run(TcStepper *self, GPtrArray *word)
{
    if (word->len == 0)
        return;
    TcLigatureRun *run =
        tc_ligature_run(self->scene->table, (const TcLigatureGlyph *const *)word->pdata, word->len);
    g_ptr_array_add(self->runs, run);
    for (guint index = 0; index < run->frames->len; index++)
        g_ptr_array_add(self->frames, (gpointer)tc_ligature_run_frame(run, index));
    g_ptr_array_set_size(word, 0);
}

static void run_text(TcStepper *self)
{
    g_autoptr(GPtrArray) word = g_ptr_array_new();
    g_autoptr(GString) lacking = g_string_new(NULL);
    g_ptr_array_set_size(self->frames, 0);
    g_ptr_array_set_size(self->runs, 0);
    if (!self->scene)
        return;
    for (const char *text = gtk_editable_get_text(self->word); *text;) {
        const char *start = text;
        const TcLigatureGlyph *glyph = read_glyph(self->scene, &text);
        if (*start == ' ')
            add_run(self, word);
        else if (glyph)
            g_ptr_array_add(word, (gpointer)glyph);
        else
            g_string_append_printf(lacking, " %.*s", (int)(text - start), start);
    }
    add_run(self, word);
    g_autofree char *note =
        g_strdup_printf(_("Left out, because the font has no such glyph:%s"), lacking->str);
    tc_label_set(self->lacking, note);
    gtk_widget_set_visible(GTK_WIDGET(self->lacking), lacking->len > 0);
}

static gboolean has_key(const TcLigatureGlyph *glyph)
{
    return glyph->slot > ' ' && glyph->slot < 127 && glyph->slot != '{';
}

static void spell(GString *text, const TcScene *scene, const TcLigatureGlyph *glyph)
{
    if (tc_scene_is_edge(scene, glyph))
        return;
    if (has_key(glyph))
        g_string_append_c(text, (char)glyph->slot);
    else if (glyph->name && g_ascii_isalpha(*glyph->name) &&
             tc_ligature_table_find(scene->table, glyph->name) == glyph &&
             g_utf8_validate(glyph->name, -1, NULL))
        g_string_append_printf(text, "{%s}", glyph->name);
    else
        g_string_append_printf(text, "{%d}", glyph->slot);
}

/* One step. */

static const TcLigatureFrame *current_frame(const TcStepper *self)
{
    return self->position < self->frames->len ? g_ptr_array_index(self->frames, self->position) : NULL;
}

static char *explain(const TcScene *scene, const TcLigatureFrame *frame)
{
    if (frame->step == TC_STEP_DONE) {
        g_autoptr(GString) names = g_string_new(NULL);
        for (const TcLigatureCell *cell = frame->cells; cell < frame->cells + frame->length; cell++)
            if (!cell->edge)
                g_string_append_printf(names, " %s", cell->glyph->label);
        return g_strdup_printf(_("Done. TeX sets:%s"), names->str);
    }
    const TcLigatureCell *pair = &frame->cells[frame->cursor];
    const char *left = tc_scene_label(scene, pair[0].glyph, pair[0].edge);
    const char *right = tc_scene_label(scene, pair[1].glyph, pair[1].edge);
    switch (frame->step) {
    case TC_STEP_LIGATURE:
        return g_strdup_printf(_("%s + %s has a ligature: %s %s."), left, right, frame->rule->result->label,
                               tc_ligature_kind_explain(frame->rule->kind));
    case TC_STEP_KERN:
        return g_strdup_printf(_("%s + %s has a kern of %.0f, and TeX moves on."), left, right, frame->kern);
    case TC_STEP_LOOP:
        return g_strdup_printf(_("A loop: TeX is back at %s + %s, and will never get past it."), left, right);
    case TC_STEP_CUT:
        return g_strdup_printf(_("This goes on for more than %d steps."), TC_MAX_RUN_FRAMES);
    default:
        return g_strdup_printf(_("%s + %s has no ligature, so TeX moves on."), left, right);
    }
}

/* The pair that TeX looks at stands in a frame. Of a long word, only the cells around it are shown. */
static void show_cells(TcStepper *self, const TcLigatureFrame *frame)
{
    const guint last_start = frame->length - MIN(frame->length, CELLS_ON_SHOW);
    const guint first = MIN(frame->cursor - MIN(frame->cursor, CELLS_BEFORE), last_start);
    const guint end = MIN(first + CELLS_ON_SHOW, frame->length);
    GtkBox *pair = NULL;
    if (first > 0)
        gtk_box_append(self->strip, tc_scene_sign_new("…"));
    for (guint index = first; index < end; index++) {
        const TcLigatureCell *cell = &frame->cells[index];
        GtkWidget *tile = tc_scene_tile_new(self->scene, cell->glyph, cell->edge);
        tc_widget_set_style(tile, "made", cell->made);
        if (index == frame->cursor && frame->step != TC_STEP_DONE) {
            pair = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2));
            gtk_widget_add_css_class(GTK_WIDGET(pair), "pair");
            tc_widget_set_style(GTK_WIDGET(pair), "grave", frame->step == TC_STEP_LOOP);
            gtk_box_append(self->strip, GTK_WIDGET(pair));
        }
        gtk_box_append(pair && index <= frame->cursor + 1 ? pair : self->strip, tile);
        if (cell->kerned) {
            g_autofree char *amount = g_strdup_printf("%+.0f", cell->kern);
            GtkWidget *label = tc_scene_sign_new(amount);
            gtk_widget_add_css_class(label, "caption");
            gtk_box_append(self->strip, label);
        }
    }
    if (end < frame->length)
        gtk_box_append(self->strip, tc_scene_sign_new("…"));
}

static void enable(TcStepper *self, GtkWidget *buttons, gboolean enabled)
{
    if (!enabled && gtk_widget_get_focus_child(buttons))
        gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->word));
    gtk_widget_set_sensitive(buttons, enabled);
}

static void show_step(TcStepper *self)
{
    const guint total = self->frames->len;
    self->position = MIN(self->position, MAX(total, 1) - 1);
    const TcLigatureFrame *frame = current_frame(self);
    g_autofree char *count = g_strdup_printf(_("Step %u of %u"), self->position + 1, total);
    g_autofree char *sentence =
        frame ? explain(self->scene, frame)
              : g_strdup(_("See what TeX makes of a word. Names in braces work too, as in {fi}."));
    tc_box_clear(self->strip);
    gtk_widget_set_visible(self->strip_window, frame != NULL);
    if (frame)
        show_cells(self, frame);
    gtk_label_set_text(self->count, frame ? count : "");
    tc_label_set(self->sentence, sentence);
    tc_widget_set_style(GTK_WIDGET(self->sentence), "error", frame && frame->step == TC_STEP_LOOP);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->word), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   gtk_label_get_text(self->sentence), -1);
    enable(self, self->backwards, self->position > 0);
    enable(self, self->forwards, self->position + 1 < total);
    g_signal_emit(self, stepped_signal, 0);
}

static void on_typed(TcStepper *self)
{
    self->has_text = TRUE;
    self->position = 0;
    run_text(self);
    show_step(self);
}

static void type_pair(TcStepper *self, const TcLigatureRule *rule)
{
    g_autoptr(GString) text = g_string_new(NULL);
    spell(text, self->scene, rule->left);
    spell(text, self->scene, rule->right);
    gtk_editable_set_text(self->word, text->str);
}

static void propose_text(TcStepper *self)
{
    const TcLigatureTable *table = self->scene->table;
    const TcLigatureGlyph *f = table->by_slot['f'];
    const TcLigatureGlyph *i = table->by_slot['i'];
    const char *word = "office";
    gboolean fits = f && i && tc_ligature_table_rule(table, f, i);
    for (const char *letter = word; *letter; letter++)
        fits = fits && table->by_slot[(guchar)*letter];
    if (fits)
        gtk_editable_set_text(self->word, word);
    for (guint index = 0; !self->has_text && index < table->rules->len; index++) {
        const TcLigatureRule *rule = tc_scene_rule(self->scene, index);
        if (rule->applies && has_key(rule->left) && has_key(rule->right))
            type_pair(self, rule);
    }
}

void tc_stepper_show(TcStepper *self, const TcScene *scene)
{
    self->scene = scene;
    if (scene && !self->has_text)
        propose_text(self);
    run_text(self);
    if (scene)
        show_step(self);
    else
        tc_box_clear(self->strip);
}

void tc_stepper_try(TcStepper *self, const TcLigatureRule *rule)
{
    type_pair(self, rule);
    for (guint index = self->frames->len; index-- > 0;)
        if (((const TcLigatureFrame *)g_ptr_array_index(self->frames, index))->rule == rule)
            self->position = index;
    show_step(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->word));
}

void tc_stepper_move(TcStepper *self, int steps)
{
    self->position = (guint)MAX((gint64)self->position + steps, 0);
    show_step(self);
}

const TcLigatureRule *tc_stepper_rule(const TcStepper *self)
{
    return current_frame(self) ? current_frame(self)->rule : NULL;
}

static void run_move(GtkWidget *widget, const char *action, GVariant *steps)
{
    tc_stepper_move(TC_STEPPER(widget), g_variant_get_int32(steps));
}

static void on_entered(TcStepper *self)
{
    tc_stepper_move(self, 1);
}

static void tc_stepper_finalize(GObject *object)
{
    g_ptr_array_unref(TC_STEPPER(object)->frames);
    g_ptr_array_unref(TC_STEPPER(object)->runs);
    G_OBJECT_CLASS(tc_stepper_parent_class)->finalize(object);
}

static void tc_stepper_class_init(TcStepperClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_stepper_finalize;
    stepped_signal = g_signal_new("stepped", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/ligatures-stepper.ui");
    gtk_widget_class_bind_template_child(widget_class, TcStepper, word);
    gtk_widget_class_bind_template_child(widget_class, TcStepper, backwards);
    gtk_widget_class_bind_template_child(widget_class, TcStepper, forwards);
    gtk_widget_class_bind_template_child(widget_class, TcStepper, count);
    gtk_widget_class_bind_template_child(widget_class, TcStepper, sentence);
    gtk_widget_class_bind_template_child(widget_class, TcStepper, lacking);
    gtk_widget_class_bind_template_child(widget_class, TcStepper, strip);
    gtk_widget_class_bind_template_child(widget_class, TcStepper, strip_window);
    gtk_widget_class_bind_template_callback(widget_class, on_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_entered);
    gtk_widget_class_install_action(widget_class, "stepper.move", "i", run_move);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Down, 0, "stepper.move", "i", 1);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Up, 0, "stepper.move", "i", -1);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Page_Down, 0, "stepper.move", "i", G_MAXINT16);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Page_Up, 0, "stepper.move", "i", G_MININT16);
}

static void tc_stepper_init(TcStepper *self)
{
    self->runs = g_ptr_array_new_with_free_func((GDestroyNotify)tc_ligature_run_free);
    self->frames = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
