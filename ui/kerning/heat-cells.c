#include "kerning/heat-cells.h"

#include <math.h>

enum { SHADES = 32, SMALLEST_RULED = 10, SMALLEST_NUMBERED = 34 };

typedef struct {
    const TcHeatCells *cells;
    GtkWidget *widget;
    GtkSnapshot *numbers; /* NULL if the cells are too small for them */
    GHashTable *nodes;    /* a whole amount to the render node of its digits */
    guint32 *pixels;
    int scale;
    guint32 paper, rule, ink, own;
    guint32 shades[2][SHADES]; /* for tightening and for loosening */
} Canvas;

static guint32 mix(GdkRGBA paper, GdkRGBA colour)
{
    const float parts[][2] = {
        {paper.red, colour.red}, {paper.green, colour.green}, {paper.blue, colour.blue}};
    guint32 pixel = 0xFF;
    for (gsize part = 0; part < G_N_ELEMENTS(parts); part++)
        pixel = pixel << 8 |
                (guint32)roundf(255 * (parts[part][0] + colour.alpha * (parts[part][1] - parts[part][0])));
    return pixel;
}

static void mix_colours(Canvas *canvas)
{
    GtkWidget *widget = canvas->widget;
    const GdkRGBA paper = tc_paint_colour(widget, "view_bg_color", 1);
    canvas->paper = mix(paper, paper);
    canvas->rule = mix(paper, tc_paint_colour(widget, NULL, 0.07));
    canvas->ink = mix(paper, tc_paint_colour(widget, NULL, 1));
    canvas->own = mix(paper, tc_paint_colour(widget, "purple_2", 1));
    for (int loosens = 0; loosens < 2; loosens++) {
        GdkRGBA colour = tc_kern_colour(widget, loosens, 1);
        const float palest = loosens ? 0.45F : 0.16F;
        const float fullest = canvas->numbers && !loosens ? 0.7F : 1;
        for (int shade = 0; shade < SHADES; shade++) {
            colour.alpha = palest + (fullest - palest) * (float)shade / (SHADES - 1);
            canvas->shades[loosens][shade] = mix(paper, colour);
        }
    }
}

static void fill(const Canvas *canvas, int x, int y, int width, int height, guint32 pixel)
{
    const int scale = canvas->scale;
    const int left = scale * MAX(x, 0);
    const int right = scale * MIN(x + width, canvas->cells->width);
    const int bottom = scale * MIN(y + height, canvas->cells->height);
    for (int line = scale * MAX(y, 0); line < bottom; line++) {
        guint32 *pixels = canvas->pixels + (gsize)line * canvas->cells->width * scale;
        for (int column = left; column < right; column++)
            pixels[column] = pixel;
    }
}

static void rule_grid(const Canvas *canvas)
{
    const TcHeatCells *cells = canvas->cells;
    const int width = (int)MIN((gint64)cells->columns->count * cells->cell - cells->x, cells->width);
    const int height = (int)MIN((gint64)cells->rows->count * cells->cell - cells->y, cells->height);
    for (int x = cells->cell - 1 - (int)(cells->x % cells->cell); x < width; x += cells->cell)
        fill(canvas, x, 0, 1, height, canvas->rule);
    for (int y = cells->cell - 1 - (int)(cells->y % cells->cell); y < height; y += cells->cell)
        fill(canvas, 0, y, width, 1, canvas->rule);
}

static void write_number(const Canvas *canvas, int x, int y, int amount)
{
    GskRenderNode *node = g_hash_table_lookup(canvas->nodes, GINT_TO_POINTER(amount));
    const float size = (float)canvas->cells->cell - 1;
    if (!node) {
        GtkSnapshot *snapshot = gtk_snapshot_new();
        g_autofree char *text = tc_kern_amount_for_people(amount);
        tc_kern_paint_text(canvas->widget, snapshot, text, &GRAPHENE_RECT_INIT(0, 0, size, size),
                           PANGO_ALIGN_CENTER, TRUE, tc_paint_colour(canvas->widget, NULL, 1));
        node = gtk_snapshot_free_to_node(snapshot);
        g_hash_table_insert(canvas->nodes, GINT_TO_POINTER(amount), node);
    }
    gtk_snapshot_save(canvas->numbers);
    gtk_snapshot_translate(canvas->numbers, &GRAPHENE_POINT_INIT((float)x, (float)y));
    gtk_snapshot_append_node(canvas->numbers, node);
    gtk_snapshot_restore(canvas->numbers);
}

static void paint_cell(const Canvas *canvas, int x, int y, const TcKernPair *pair)
{
    const TcPairs *pairs = canvas->cells->pairs;
    const gboolean in_doubt =
        pairs->sent->len > 0 || (pair->left == pairs->left && pair->right == pairs->right);
    const double amount = in_doubt ? tc_pairs_amount(pairs, pair->left, pair->right) : pair->amount;
    const int size = canvas->cells->cell - 1;
    const int ring = CLAMP(size / 5, 1, 3);
    const int shade = (int)((SHADES - 1) * MIN(fabs(amount) / canvas->cells->strongest, 1));
    fill(canvas, x, y, size, size, amount == 0 ? canvas->rule : canvas->shades[amount > 0][shade]);
    if (amount > 0)
        fill(canvas, x + ring, y + ring, size - 2 * ring, size - 2 * ring, canvas->paper);
    if (pair->flags & TC_PAIR_OWN)
        fill(canvas, x, y + size - ring, size, ring, canvas->own);
    if (pair->flags & TC_PAIR_CHANGED || amount != pair->amount)
        fill(canvas, x + size - 2 * ring, y, 2 * ring, 2 * ring, canvas->ink);
    if (pairs->selected_count > 1 && pairs->selected[pair - pairs->table->pairs]) {
        fill(canvas, x, y, size, 1, canvas->ink);
        fill(canvas, x, y + size - 1, size, 1, canvas->ink);
        fill(canvas, x, y, 1, size, canvas->ink);
        fill(canvas, x + size - 1, y, 1, size, canvas->ink);
    }
    if (canvas->numbers && pair->place)
        write_number(canvas, x, y, (int)round(amount));
}

static void paint_rows(const Canvas *canvas)
{
    const TcHeatCells *cells = canvas->cells;
    const TcKernTable *table = cells->pairs->table;
    for (gint64 row = cells->y / cells->cell;
         row < cells->rows->count && row * cells->cell < cells->y + cells->height; row++) {
        const guint left = cells->rows->glyphs[row];
        for (guint index = table->starts[left]; index < table->starts[left + 1]; index++) {
            const gint64 x =
                (gint64)cells->columns->places[table->pairs[index].right] * cells->cell - cells->x;
            if (x > -cells->cell && x < cells->width && cells->pairs->row_of[index] != TC_KERN_NONE)
                paint_cell(canvas, (int)x, (int)(row * cells->cell - cells->y), &table->pairs[index]);
        }
    }
}

void tc_heat_cells_paint(const TcHeatCells *cells, GtkWidget *widget, GtkSnapshot *snapshot)
{
    const int scale = gtk_widget_get_scale_factor(widget);
    const gsize stride = sizeof(guint32) * cells->width * scale;
    const gsize size = stride * cells->height * scale;
    const graphene_rect_t box = GRAPHENE_RECT_INIT(0, 0, (float)cells->width, (float)cells->height);
    g_autoptr(GHashTable) nodes =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)gsk_render_node_unref);
    Canvas canvas = {cells, widget,         cells->cell >= SMALLEST_NUMBERED ? gtk_snapshot_new() : NULL,
                     nodes, g_malloc(size), .scale = scale};
    g_autoptr(GBytes) bytes = g_bytes_new_take(canvas.pixels, size);
    mix_colours(&canvas);
    fill(&canvas, 0, 0, cells->width, cells->height, canvas.paper);
    if (cells->cell >= SMALLEST_RULED)
        rule_grid(&canvas);
    paint_rows(&canvas);

    g_autoptr(GdkTexture) texture = gdk_memory_texture_new(cells->width * scale, cells->height * scale,
                                                           GDK_MEMORY_DEFAULT, bytes, stride);
    g_autoptr(GskRenderNode) numbers = canvas.numbers ? gtk_snapshot_free_to_node(canvas.numbers) : NULL;
    gtk_snapshot_push_clip(snapshot, &box);
    gtk_snapshot_append_texture(snapshot, texture, &box);
    if (numbers)
        gtk_snapshot_append_node(snapshot, numbers);
    gtk_snapshot_pop(snapshot);
}
