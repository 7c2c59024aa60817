#include "variants/path-bar.h"

#include "base/text.h"
#include "forms.h"
#include "variants/parts.h"
#include "variants/path-blocks.h"
#include "widgets.h"

#include <glib/gi18n.h>

#define INDEX "index"
#define HIT "hit"

enum { CARD_CHARS = 14, SPARE = -1 };

struct _TcPathBar {
    GtkBox parent;
    const TcSurvey *survey;
    TcBlockList *blocks; /* ahead of the survey while an edit is on its way */
    char *owner;         /* whose path an edit sets; NULL if there is none to make */
    GtkWidget *origin;
    GtkWidget *reset;
    GtkWidget *add;
    GtkWidget *cards;
    GtkWidget *tray;
    GtkWidget *spares;
    GtkWidget *notes;
};

G_DEFINE_FINAL_TYPE(TcPathBar, tc_path_bar, GTK_TYPE_BOX)

static TcPathBar *bar_of(GtkWidget *widget)
{
    return TC_PATH_BAR(gtk_widget_get_ancestor(widget, tc_path_bar_get_type()));
}

static guint index_of(GtkWidget *card)
{
    return GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(card), INDEX));
}

static GtkWidget *card_at(const TcPathBar *self, guint index)
{
    GtkWidget *card = gtk_widget_get_first_child(self->cards);
    while (index_of(card) != index)
        card = gtk_widget_get_next_sibling(card);
    return card;
}

static void show_blocks(TcPathBar *self, int focus);

static void on_refused(GtkWidget *bar, const char *reason)
{
    tc_path_bar_show(TC_PATH_BAR(bar), TC_PATH_BAR(bar)->survey);
}

static void move_block(TcPathBar *self, guint from, int to)
{
    if (!self->owner || from >= self->blocks->all->len || (to == SPARE && from >= self->blocks->used))
        return;
    tc_block_list_move(self->blocks, from, to);
    g_autofree char *spec = tc_block_list_spell(self->blocks);
    show_blocks(self, to == SPARE ? (int)from : to);
    tc_variants_edit(GTK_WIDGET(self), &(TcIntent){TC_EDIT_SET_PATH, .scope = self->owner, .spec = spec}, 1,
                     on_refused);
}

static void take_spare(TcPathBar *self, guint index)
{
    move_block(self, index, (int)tc_block_list_place_for(self->blocks, index));
}

static void on_spare_clicked(GtkWidget *button)
{
    take_spare(bar_of(button), index_of(button));
}

static void on_picked(TcPathBar *self, const char *notation)
{
    if (tc_block_list_add_spare(self->blocks, notation))
        take_spare(self, self->blocks->all->len - 1);
    else
        gtk_widget_activate_action(
            GTK_WIDGET(self), "win.tell", "s",
            _("A block is written like */cmr/?/*, with * for this font’s part and ? for "
              "any, or is an encoding such as OT1"));
}

static void fill_picker(GtkMenuButton *button, gpointer bar)
{
    TcPathBar *self = bar;
    TcPicker *picker = tc_form_picker(button, _("Add a Block"), _("Another, such as */cmr/?/*"),
                                      G_CALLBACK(on_picked), self);
    for (guint index = self->blocks->used; index < self->blocks->all->len; index++) {
        const TcListedBlock *block = tc_block_list_get(self->blocks, index);
        tc_picker_add(picker, &(TcPickerRow){block->notation, block->meaning, .solid = TRUE,
                                             .current = index == self->blocks->used});
    }
}

static void on_reset(TcPathBar *self)
{
    gtk_widget_grab_focus(gtk_widget_get_first_child(self->cards));
    tc_variants_edit(GTK_WIDGET(self), &(TcIntent){TC_EDIT_REMOVE_PATH, .scope = self->owner}, 1, NULL);
}

static gboolean on_card_key(GtkWidget *card, guint key, guint code, GdkModifierType state)
{
    TcPathBar *self = bar_of(card);
    const guint index = index_of(card);
    const int to = (int)index + (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    if (key == GDK_KEY_Delete)
        move_block(self, index, SPARE);
    else if (key == GDK_KEY_Insert)
        gtk_menu_button_popup(GTK_MENU_BUTTON(self->add));
    else if (!(state & GDK_ALT_MASK) || to == (int)index)
        return GDK_EVENT_PROPAGATE;
    else if (to >= 0 && (guint)to < self->blocks->used)
        move_block(self, index, to);
    return GDK_EVENT_STOP;
}

static GdkContentProvider *on_drag_prepare(GtkWidget *card, double x, double y, GtkDragSource *source)
{
    g_autoptr(GdkPaintable) live = gtk_widget_paintable_new(card);
    g_autoptr(GdkPaintable) icon = gdk_paintable_get_current_image(live);
    gtk_drag_source_set_icon(source, icon, -8, -8);
    return gdk_content_provider_new_typed(G_TYPE_UINT, index_of(card));
}

static gboolean on_drop(GtkWidget *target, const GValue *value)
{
    TcPathBar *self = bar_of(target);
    move_block(self, g_value_get_uint(value), target == self->tray ? SPARE : (int)index_of(target));
    return TRUE;
}

static void allow_drag(GtkWidget *card)
{
    GtkDragSource *source = gtk_drag_source_new();
    gtk_drag_source_set_actions(source, GDK_ACTION_MOVE);
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(source), GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(source, "prepare", G_CALLBACK(on_drag_prepare), card);
    gtk_widget_add_controller(card, GTK_EVENT_CONTROLLER(source));
}

static void allow_drop(GtkWidget *widget)
{
    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_UINT, GDK_ACTION_MOVE);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), widget);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(target));
}

static void allow_editing(GtkWidget *card)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(gtk_widget_grab_focus), card);
    gtk_widget_add_controller(card, GTK_EVENT_CONTROLLER(click));
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_card_key), card);
    gtk_widget_add_controller(card, keys);
    gtk_widget_set_cursor_from_name(card, "grab");
    allow_drag(card);
    allow_drop(card);
}

static void add_card(TcPathBar *self, guint index)
{
    const TcListedBlock *block = tc_block_list_get(self->blocks, index);
    g_autofree char *number = g_strdup_printf("%u", index + 1);
    g_autofree char *name = g_strdup_printf(_("Block %u, %s: %s"), index + 1, block->prefix, block->meaning);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    /* A frame, because a box never takes the focus from the keyboard. */
    GtkWidget *card =
        tc_box_add(self->cards, g_object_new(GTK_TYPE_FRAME, "child", box, "focusable", TRUE, "hexpand", TRUE,
                                             "accessible-role", GTK_ACCESSIBLE_ROLE_LIST_ITEM, NULL));
    GtkWidget *top = tc_box_add(box, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4));
    tc_box_add(top, tc_label_new(number, "dim-label"));
    g_object_set(tc_box_add(top, tc_label_new(block->prefix, "prefix")), "hexpand", TRUE, "wrap", FALSE,
                 NULL);
    g_object_set_data(G_OBJECT(card), HIT,
                      tc_box_add(top, g_object_new(GTK_TYPE_IMAGE, "pixel-size", 12, NULL)));
    g_object_set(tc_box_add(box, tc_label_new(block->meaning, "meaning")), "width-chars", CARD_CHARS,
                 "max-width-chars", CARD_CHARS, "lines", 2, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    g_object_set_data(G_OBJECT(card), INDEX, GUINT_TO_POINTER(index));
    g_autofree char *shown = tc_text_for_people(name);
    g_autofree char *tooltip = g_strjoin(
        "\n", shown, self->owner ? _("Drag it, or press Alt+Left, Alt+Right or Delete") : NULL, NULL);
    tc_widget_describe(card, tooltip);
    if (self->owner)
        allow_editing(card);
}

static void add_spare(TcPathBar *self, guint index)
{
    const TcListedBlock *block = tc_block_list_get(self->blocks, index);
    g_autofree char *name = g_strdup_printf(_("Add the block %s: %s"), block->prefix, block->meaning);
    g_autofree char *shown = tc_text_for_people(name);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", tc_short_label_new(block->prefix, NULL), NULL);
    tc_widget_describe(button, shown);
    g_object_set_data(G_OBJECT(button), INDEX, GUINT_TO_POINTER(index));
    g_signal_connect(button, "clicked", G_CALLBACK(on_spare_clicked), NULL);
    allow_drag(button);
    tc_box_add(self->spares, button);
}

/* `focus` is the block that gets the focus, or -1. */
static void show_blocks(TcPathBar *self, int focus)
{
    const guint used = self->blocks->used;
    /* GTK would move the focus from a removed card to some other widget later. */
    if (focus >= 0)
        gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
    tc_box_clear(GTK_BOX(self->cards));
    tc_box_clear(GTK_BOX(self->spares));
    for (guint index = 0; index < self->blocks->all->len; index++)
        (index < used ? add_card : add_spare)(self, index);
    gtk_widget_set_visible(self->tray, self->owner != NULL);
    gtk_widget_set_visible(self->add, self->owner != NULL);
    if (focus >= 0)
        gtk_widget_grab_focus(used ? card_at(self, MIN((guint)focus, used - 1)) : self->add);
}

/* An .fd file cannot change the encoding's path, nor a .def file the one that a family brings. */
static char *find_owner(const TcSurvey *survey)
{
    const TcNfssName *font = &survey->font->font;
    const TcSearchPath *path = survey->font->path;
    const gboolean of_family = path && path->family;
    if (!tc_survey_is_editable(survey))
        return NULL;
    if (tc_session_kind(survey->session) == TC_KIND_FD ||
        (of_family && tc_survey_is_in_file(survey, path->call.origin.site)))
        return g_strjoin("/", font->encoding, font->family, NULL);
    return of_family ? NULL : g_strdup(font->encoding);
}

static void show_origin(TcPathBar *self)
{
    const TcSearchPath *path = self->survey->font->path;
    g_autofree char *text = !path          ? g_strdup(_("There is none, so every search fails."))
                            : path->family ? g_strdup_printf(_("of the family %s"), path->family)
                                           : g_strdup_printf(_("of the encoding %s"), path->encoding);
    tc_box_clear(GTK_BOX(self->origin));
    tc_box_add(self->origin, tc_short_label_new(text, "dim-label"));
    if (path && path->call.origin.site.source)
        tc_box_add(self->origin, tc_link_new(path->call.origin.site));
    gtk_widget_set_visible(self->reset, self->owner && path && path->family);
}

void tc_path_bar_show(TcPathBar *self, const TcSurvey *survey)
{
    self->survey = survey;
    tc_box_clear(GTK_BOX(self->notes));
    if (!survey)
        return;
    for (guint index = 0; index < survey->path_findings->len; index++)
        tc_box_add(self->notes, tc_note_new_for_finding(g_ptr_array_index(survey->path_findings, index)));
    const TcDocument *document = tc_session_document(survey->session);
    if (self->blocks && document &&
        (tc_document_is_editing(document) ||
         !tc_press_is_current(tc_font_choice_press(tc_session_choice(survey->session)))))
        return;
    GtkWidget *focused = gtk_widget_get_focus_child(self->cards);
    g_clear_pointer(&self->blocks, tc_block_list_free);
    g_free(self->owner);
    self->blocks = tc_block_list_new(survey->font);
    self->owner = find_owner(survey);
    show_origin(self);
    show_blocks(self, focused && tc_widget_holds_focus(self->cards) ? (int)index_of(focused) : -1);
}

static gboolean finds_at(const TcVariantSearch *search, guint block)
{
    for (guint index = 0; search && index < search->probes->len; index++) {
        const TcVariantProbe *probe = &g_array_index(search->probes, TcVariantProbe, index);
        if (probe->defined && probe->block == block)
            return TRUE;
    }
    return FALSE;
}

void tc_path_bar_mark(TcPathBar *self, const TcVariantSearch *search)
{
    for (guint index = 0; self->blocks && index < self->blocks->used; index++) {
        GtkWidget *card = card_at(self, index);
        const gboolean hit = finds_at(search, index);
        tc_widget_set_style(card, "hit", hit);
        gtk_image_set_from_icon_name(g_object_get_data(G_OBJECT(card), HIT),
                                     hit ? "object-select-symbolic" : NULL);
    }
}

static void tc_path_bar_finalize(GObject *object)
{
    TcPathBar *self = TC_PATH_BAR(object);
    g_clear_pointer(&self->blocks, tc_block_list_free);
    g_free(self->owner);
    G_OBJECT_CLASS(tc_path_bar_parent_class)->finalize(object);
}

static void tc_path_bar_class_init(TcPathBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_path_bar_finalize;
    gtk_widget_class_set_css_name(widget_class, "searchpath");
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/path-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, TcPathBar, origin);
    gtk_widget_class_bind_template_child(widget_class, TcPathBar, reset);
    gtk_widget_class_bind_template_child(widget_class, TcPathBar, add);
    gtk_widget_class_bind_template_child(widget_class, TcPathBar, cards);
    gtk_widget_class_bind_template_child(widget_class, TcPathBar, tray);
    gtk_widget_class_bind_template_child(widget_class, TcPathBar, spares);
    gtk_widget_class_bind_template_child(widget_class, TcPathBar, notes);
    gtk_widget_class_bind_template_callback(widget_class, on_reset);
}

static void tc_path_bar_init(TcPathBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->add), fill_picker, self, NULL);
    allow_drop(self->tray);
}
