#include "slots/slot-cell.h"

#include "base/text.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { CAPTION_FROM_HEIGHT = 56, NAME_FROM_WIDTH = 36, CAPTION_HEIGHT = 14, CAPTION_MARGIN = 2 };
enum { NOTE_FROM_HEIGHT = 32, NOTE_HEIGHT = 11 };

struct _TcSlotCell {
    GtkWidget parent;
    int number;
    char *name; /* NULL if the slot is empty */
    char *description;
    gboolean boundary;
    gboolean annotated;
    TcGlyph glyph;
    TcMarks marks;
};

G_DEFINE_FINAL_TYPE(TcSlotCell, tc_slot_cell, GTK_TYPE_WIDGET)

static void tc_slot_cell_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const TcSlotCell *self = TC_SLOT_CELL(widget);
    const float width = (float)gtk_widget_get_width(widget);
    const float height = (float)gtk_widget_get_height(widget);
    const graphene_rect_t whole = GRAPHENE_RECT_INIT(0, 0, width, height);
    const gboolean drawable = tc_glyph_has_ink(&self->glyph);
    graphene_rect_t picture = whole;

    if (self->name && drawable && height >= CAPTION_FROM_HEIGHT) {
        picture.size.height -= CAPTION_HEIGHT;
        tc_paint_caption(
            widget, snapshot, self->name,
            &GRAPHENE_RECT_INIT(10, height - CAPTION_HEIGHT - CAPTION_MARGIN, width - 20, CAPTION_HEIGHT),
            0.65);
    } else if (self->name && drawable && self->annotated && height >= NOTE_FROM_HEIGHT) {
        picture.size.height -= NOTE_HEIGHT - CAPTION_MARGIN;
        tc_paint_caption(widget, snapshot, self->name,
                         &GRAPHENE_RECT_INIT(0, height - NOTE_HEIGHT - 1, width, NOTE_HEIGHT), 0.65);
    }
    if (drawable || ((self->marks & TC_MARK_MISSING) && width < NAME_FROM_WIDTH))
        tc_paint_glyph(widget, snapshot, &self->glyph, &picture, FALSE);
    else if (self->boundary && !self->name)
        tc_paint_caption(widget, snapshot, "⊣", &whole, 0.8);
    else if (self->name && (self->annotated || self->glyph.font || self->glyph.lent.present ||
                            (self->marks & TC_MARK_MISSING)))
        tc_paint_caption(widget, snapshot, self->name,
                         &GRAPHENE_RECT_INIT(CAPTION_MARGIN, 0, width - 2 * CAPTION_MARGIN, height), 0.6);
    tc_paint_marks(widget, snapshot, self->marks, &whole);
}

static void describe(TcSlotCell *self)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Slot %d"), self->number);
    if (self->name || !self->boundary)
        g_string_append_printf(text, ", %s", self->name ? self->name : _("empty"));
    if (self->boundary)
        g_string_append_printf(text, ", %s", _("right boundary"));
    tc_marks_describe(text, self->marks);
    g_free(self->description);
    self->description = g_string_free(text, FALSE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, self->description,
                                   -1);
}

void tc_slot_cell_show(TcSlotCell *self, const TcSlotState *state)
{
    g_autofree char *name = state->slot.glyph ? tc_text_for_people(state->slot.glyph) : NULL;
    const gboolean same_words = self->description && g_strcmp0(name, self->name) == 0 &&
                                state->marks == self->marks && state->slot.boundary == self->boundary;
    if (same_words && state->glyph.lent.outline == self->glyph.lent.outline &&
        state->glyph.lent.metrics == self->glyph.lent.metrics && state->glyph.font == self->glyph.font)
        return;

    g_free(self->name);
    self->name = g_steal_pointer(&name);
    self->boundary = state->slot.boundary;
    self->glyph = state->glyph;
    self->marks = state->marks;
    if (!same_words)
        describe(self);
    tc_widget_set_style(GTK_WIDGET(self), "empty", !self->name && !self->boundary);
    tc_widget_set_style(GTK_WIDGET(self), "differs", (self->marks & TC_MARK_DIFFERS) != 0);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void tc_slot_cell_annotate(TcSlotCell *self, const char *description)
{
    self->annotated = TRUE;
    g_free(self->description);
    self->description = g_strdup(description);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, description, -1);
}

void tc_slot_cell_forget(TcSlotCell *self)
{
    self->glyph = (TcGlyph){0};
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

TcSlotCell *tc_slot_cell_new(int number)
{
    TcSlotCell *self = g_object_new(tc_slot_cell_get_type(), NULL);
    self->number = number;
    return self;
}

int tc_slot_cell_number(const TcSlotCell *self)
{
    return self->number;
}

const char *tc_slot_cell_description(const TcSlotCell *self)
{
    return self->description;
}

static void tc_slot_cell_finalize(GObject *object)
{
    TcSlotCell *self = TC_SLOT_CELL(object);
    g_free(self->name);
    g_free(self->description);
    G_OBJECT_CLASS(tc_slot_cell_parent_class)->finalize(object);
}

static void tc_slot_cell_class_init(TcSlotCellClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_slot_cell_finalize;
    widget_class->snapshot = tc_slot_cell_snapshot;
    gtk_widget_class_set_css_name(widget_class, "slot");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID_CELL);
}

static void tc_slot_cell_init(TcSlotCell *self)
{
}
