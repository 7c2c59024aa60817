/* Pictures of the 256 slots of a font or an encoding. */
#include "draw/canvas.h"

#include <glib/gi18n-lib.h>

enum { COLUMNS = 16 };

#define DPI 200.0
#define MARGIN 24.0
#define TITLE_HEIGHT 24.0
#define HEAD_HEIGHT 14.0
#define HEAD_WIDTH 20.0
#define LEGEND_HEIGHT 20.0
#define CELL_WIDTH 44.0
#define CELL_HEIGHT 50.0
#define PADDING 2.5
#define EM 24.0
/* These three are from the top of a cell. */
#define BASELINE 31.0
#define GLYPH_TOP 8.0
#define GLYPH_BOTTOM 40.0

typedef enum { PLAIN, EMPTY, FAKED, MISSING, UNDRAWN, STATES } State;

static const struct {
    double red, green, blue;
    const char *legend;
} states[STATES] = {
    [PLAIN] = {1, 1, 1, NULL},
    [EMPTY] = {0.96, 0.96, 0.96, NULL},
    [FAKED] = {0.91, 0.95, 1, N_("built from other glyphs")},
    [MISSING] = {1, 0.91, 0.90, N_("not in the font")},
    [UNDRAWN] = {1, 0.96, 0.84, N_("only the metrics are known")},
};

typedef struct {
    const TcChartCell *cell;
    State state;
    TcCharFacts facts;
} Slot;

static Slot examine(const TcChartCell *cell)
{
    static const State by_form[] = {
        [TC_CHAR_ABSENT] = EMPTY, [TC_CHAR_REAL] = PLAIN,          [TC_CHAR_FAKED] = FAKED,
        [TC_CHAR_BLANK] = PLAIN,  [TC_CHAR_PLACEHOLDER] = MISSING, [TC_CHAR_UNDRAWN] = UNDRAWN};
    const TcOutline *outline = cell->outline;
    Slot slot = {.cell = cell};
    if (cell->font)
        slot.facts = tc_shelf_describe(cell->shelf, cell->font, cell->slot);
    else if (outline)
        slot.facts = (TcCharFacts){TC_CHAR_REAL, .left = outline->left, .bottom = outline->bottom,
                                   .right = outline->right, .top = outline->top};
    if (cell->name)
        slot.facts.name = cell->name;
    slot.state = cell->missing ? MISSING : by_form[slot.facts.form];
    if (slot.state == EMPTY && cell->name)
        slot.state = PLAIN;
    return slot;
}

static void draw_tile(cairo_t *cr, State state, double x, double y, double width, double height)
{
    cairo_rectangle(cr, x, y, width, height);
    cairo_set_source_rgb(cr, states[state].red, states[state].green, states[state].blue);
    cairo_fill_preserve(cr);
    cairo_set_source_rgb(cr, 0.8, 0.8, 0.8);
    cairo_set_line_width(cr, 0.4);
    cairo_stroke(cr);
}

/* A glyph that is too large for the common baseline and size is moved and shrunk until it fits. */
static void draw_glyph(cairo_t *cr, const Slot *slot)
{
    const TcCharFacts *ink = &slot->facts;
    const double grey = slot->state == MISSING || slot->state == UNDRAWN ? 0.6 : 0;
    double scale = MIN(EM / 1000, (CELL_WIDTH - 2 * PADDING) / MAX(ink->right - ink->left, 1));
    scale = MIN(scale, (GLYPH_BOTTOM - GLYPH_TOP) / MAX(ink->top - ink->bottom, 1));
    const double baseline =
        MAX(MIN(BASELINE, GLYPH_BOTTOM + scale * ink->bottom), GLYPH_TOP + scale * ink->top);
    cairo_save(cr);
    cairo_set_source_rgb(cr, grey, grey, grey);
    cairo_translate(cr, (CELL_WIDTH - scale * (ink->left + ink->right)) / 2, baseline);
    cairo_scale(cr, scale, scale);
    if (slot->cell->font)
        tc_draw_char(cr, slot->cell->shelf, slot->cell->font, slot->cell->slot);
    else if (slot->cell->outline)
        tc_draw_outline(cr, slot->cell->outline);
    cairo_restore(cr);
}

/* A long name is made smaller before it is cut. */
static void draw_name(cairo_t *cr, const char *name)
{
    const double room = CELL_WIDTH - PADDING;
    TcLabelStyle style = {.size = 5, .grey = 0.3, .anchor = 0.5};
    const double width = tc_label_width(&style, name);
    if (width > room)
        style.size *= MAX(0.99 * room / width, 0.7);
    tc_label_draw(cr, &style, CELL_WIDTH / 2, CELL_HEIGHT - 3.5, room, name);
}

static void draw_row(cairo_t *cr, const Slot *slots, int row)
{
    const TcLabelStyle head = {.size = 7, .grey = 0.35, .bold = TRUE, .anchor = 1};
    const TcLabelStyle number = {.size = 4.5, .grey = 0.5};
    g_autofree char *title = g_strdup_printf("%X_", row);
    tc_label_draw(cr, &head, -6, CELL_HEIGHT / 2 + 2.5, HEAD_WIDTH, title);
    for (int column = 0; column < COLUMNS; column++) {
        const Slot *slot = &slots[COLUMNS * row + column];
        cairo_save(cr);
        cairo_translate(cr, column * CELL_WIDTH, 0);
        draw_tile(cr, slot->state, 0, 0, CELL_WIDTH, CELL_HEIGHT);
        g_autofree char *code = g_strdup_printf("%d", COLUMNS * row + column);
        tc_label_draw(cr, &number, PADDING, PADDING + 3.5, CELL_WIDTH, code);
        draw_glyph(cr, slot);
        if (slot->facts.name)
            draw_name(cr, slot->facts.name);
        cairo_restore(cr);
    }
}

static void draw_heads(cairo_t *cr)
{
    const TcLabelStyle head = {.size = 7, .grey = 0.35, .bold = TRUE, .anchor = 0.5};
    for (int column = 0; column < COLUMNS; column++) {
        g_autofree char *title = g_strdup_printf("_%X", column);
        tc_label_draw(cr, &head, (column + 0.5) * CELL_WIDTH, -5, CELL_WIDTH, title);
    }
}

static void draw_legend(cairo_t *cr, const gboolean *occurs)
{
    const TcLabelStyle style = {.size = 7, .grey = 0.3};
    const double side = 9;
    double x = 0;
    for (State state = FAKED; state < STATES; state++) {
        if (!occurs[state])
            continue;
        const char *text = _(states[state].legend);
        draw_tile(cr, state, x, LEGEND_HEIGHT - side, side, side);
        tc_label_draw(cr, &style, x + 1.5 * side, LEGEND_HEIGHT - 2, COLUMNS * CELL_WIDTH, text);
        x += tc_label_width(&style, text) + 3.5 * side;
    }
}

GBytes *tc_picture_chart(TcPictureFormat format, const char *title, const TcChartCell cells[TC_SLOT_COUNT],
                         GError **error)
{
    const TcLabelStyle title_style = {.size = 13, .bold = TRUE};
    Slot slots[TC_SLOT_COUNT];
    gboolean occurs[STATES] = {FALSE};
    int rows = 1;
    for (int slot = 0; slot < TC_SLOT_COUNT; slot++) {
        slots[slot] = examine(&cells[slot]);
        occurs[slots[slot].state] = TRUE;
        if (slots[slot].state != EMPTY)
            rows = slot / COLUMNS + 1;
    }
    const double top = MARGIN + (title ? TITLE_HEIGHT : 0) + HEAD_HEIGHT;
    const double legend = occurs[FAKED] || occurs[MISSING] || occurs[UNDRAWN] ? LEGEND_HEIGHT : 0;
    TcCanvas *canvas = tc_canvas_new(format, 2 * MARGIN + HEAD_WIDTH + COLUMNS * CELL_WIDTH,
                                     top + rows * CELL_HEIGHT + legend + MARGIN, DPI, error);
    if (!canvas)
        return NULL;
    cairo_t *cr = tc_canvas_cairo(canvas);
    cairo_translate(cr, MARGIN + HEAD_WIDTH, top);
    if (title)
        tc_label_draw(cr, &title_style, 0, MARGIN + 0.8 * title_style.size - top, COLUMNS * CELL_WIDTH,
                      title);
    draw_heads(cr);
    for (int row = 0; row < rows; row++) {
        draw_row(cr, slots, row);
        cairo_translate(cr, 0, CELL_HEIGHT);
    }
    draw_legend(cr, occurs);
    return tc_canvas_finish(canvas, error);
}
