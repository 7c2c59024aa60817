/* Lists of nodes: building them, packing them into boxes, and placing a box's content on the line. */
#include "layout/setter.h"

#include <math.h>

enum { GLUE_ORDERS = 4 };

/* Far beyond TeX's own range, but small enough that no sum overflows. */
static gint64 bounded(gint64 length)
{
    const gint64 bound = G_GINT64_CONSTANT(1) << 40;
    return CLAMP(length, -bound, bound);
}

static gboolean is_item(const TcNode *node, TcItemKind kind)
{
    return node->kind == TC_NODE_ITEM && node->item.kind == kind;
}

static gboolean is_spacing(const TcNode *node)
{
    return node->kind == TC_NODE_HIDDEN_KERN || is_item(node, TC_ITEM_KERN) || is_item(node, TC_ITEM_SPACE);
}

TcList tc_list_new(TcMode mode)
{
    return (TcList){
        .mode = mode, .space_factor = TC_NORMAL_SPACE_FACTOR, .previous_depth = TC_NO_INTERLINE_GLUE};
}

TcNode *tc_setter_append(TcSetter *setter, const TcNode *node)
{
    tc_setter_end_word(setter);
    if (++setter->nodes > TC_MAX_LINE_ITEMS)
        tc_tex_overflow(setter->tex, _("characters, spaces and boxes"), TC_MAX_LINE_ITEMS);
    if (node->nesting > TC_MAX_GROUP_DEPTH)
        tc_tex_overflow(setter->tex, _("boxes inside each other"), TC_MAX_GROUP_DEPTH);
    TcList *list = setter->list;
    TcNode *copy = tc_arena_copy(setter->arena, node, sizeof *node);
    copy->previous = list->last;
    copy->next = NULL;
    *(list->last ? &list->last->next : &list->first) = copy;
    list->last = copy;
    list->nodes++;
    return copy;
}

void tc_setter_add_kern(TcSetter *setter, const TcToken *token, gint64 width, const char *remark)
{
    TcNode kern = tc_setter_node(setter, TC_ITEM_KERN, token);
    kern.kind = remark ? TC_NODE_ITEM : TC_NODE_HIDDEN_KERN;
    kern.item.width = width;
    kern.note.remark = remark;
    tc_setter_append(setter, &kern);
}

void tc_setter_add_glue(TcSetter *setter, const TcToken *token, TcGlue glue, const char *remark)
{
    TcNode node = tc_setter_node(setter, TC_ITEM_SPACE, token);
    node.glue = glue;
    node.item.width = glue.width;
    node.note.remark = remark;
    tc_setter_append(setter, &node);
}

void tc_setter_add_box(TcSetter *setter, const TcToken *token, const TcNode *box)
{
    TcList *list = setter->list;
    if (list->mode == TC_MODE_VERTICAL && list->previous_depth > TC_NO_INTERLINE_GLUE) {
        TcGlue glue = tc_setter_parameter(setter, "baselineskip");
        const gint64 room = glue.width - list->previous_depth - box->item.height;
        glue.width = tc_length_narrow(room);
        if (room < tc_setter_parameter(setter, "lineskiplimit").width)
            glue = tc_setter_parameter(setter, "lineskip");
        tc_setter_add_glue(setter, token, glue, NULL);
    }
    tc_setter_append(setter, box);
    list->previous_depth = box->item.depth;
    list->space_factor = TC_NORMAL_SPACE_FACTOR;
}

TcNode tc_list_pack(const TcList *list)
{
    TcNode box = {.kind = list->mode == TC_MODE_VERTICAL ? TC_NODE_VBOX : TC_NODE_HBOX,
                  .content = list->first};
    TcLineItem *size = &box.item;
    for (const TcNode *node = list->first; node; node = node->next) {
        const TcLineItem *item = &node->item;
        box.nesting = MAX(box.nesting, node->nesting + 1);
        if (box.kind == TC_NODE_HBOX) {
            size->width = bounded(size->width + item->width);
            size->height = bounded(MAX(size->height, item->height - node->shift));
            size->depth = bounded(MAX(size->depth, item->depth + node->shift));
        } else if (is_spacing(node)) {
            size->height = bounded(size->height + size->depth + item->width);
            size->depth = 0;
        } else if (node->kind != TC_NODE_PENALTY) {
            size->height = bounded(size->height + size->depth + item->height);
            size->depth = item->depth;
            size->width = bounded(MAX(size->width, item->width + node->shift));
        }
    }
    return box;
}

void tc_box_fit(TcNode *box, gint64 size)
{
    gint64 *natural = box->kind == TC_NODE_HBOX ? &box->item.width : &box->item.height;
    const gint64 excess = size - *natural;
    gint64 totals[GLUE_ORDERS] = {0};
    *natural = size;
    for (const TcNode *node = box->content; node; node = node->next)
        totals[excess > 0 ? node->glue.stretch_order : node->glue.shrink_order] +=
            excess > 0 ? node->glue.stretch : node->glue.shrink;
    int order = GLUE_ORDERS - 1;
    while (order > 0 && totals[order] == 0)
        order--;
    if (totals[order] == 0)
        return;
    box->glue_order = order;
    box->shrinks = excess < 0;
    /* Finite glue shrinks no further than it says. */
    box->glue_ratio =
        box->shrinks && order == 0 && totals[0] < -excess ? -1 : (double)excess / (double)totals[order];
}

/* TeX rounds the sum of the glue so far, and not each piece. */
typedef struct {
    double flexibility;
    gint64 given;
} GlueSum;

static gint64 set_size(const TcNode *box, const TcNode *node, GlueSum *sum)
{
    const gint64 before = sum->given;
    if ((box->shrinks ? node->glue.shrink_order : node->glue.stretch_order) == box->glue_order) {
        sum->flexibility += box->shrinks ? node->glue.shrink : node->glue.stretch;
        sum->given = llround(CLAMP(box->glue_ratio * sum->flexibility, -1e9, 1e9));
    }
    return node->item.width + sum->given - before;
}

/* A box that is being placed. */
typedef struct {
    const TcNode *box, *next;
    gint64 x, y;
    GlueSum sum;
} Cursor;

static Cursor enter(const TcNode *box, gint64 x, gint64 y)
{
    return (Cursor){
        .box = box, .next = box->content, .x = x, .y = box->kind == TC_NODE_VBOX ? y + box->item.height : y};
}

/* Moves past the next node, and gives its item in its place. */
static TcLineItem advance(Cursor *cursor)
{
    const TcNode *node = cursor->next;
    const TcLineItem *outer = &cursor->box->item;
    TcLineItem item = node->item;
    cursor->next = node->next;
    item.width = item.width == TC_RUNNING ? outer->width : set_size(cursor->box, node, &cursor->sum);
    item.height = item.height == TC_RUNNING ? outer->height : item.height;
    item.depth = item.depth == TC_RUNNING ? outer->depth : item.depth;
    if (cursor->box->kind == TC_NODE_HBOX) {
        item.x = cursor->x;
        item.y = cursor->y - node->shift;
        cursor->x += item.width;
    } else {
        item.x = cursor->x + node->shift;
        item.y = cursor->y - (is_spacing(node) ? item.width : item.height);
        cursor->y = item.y - item.depth;
    }
    return item;
}

void tc_setter_ship(TcSetter *setter, const TcNode *box)
{
    TcLine *line = setter->line;
    g_autoptr(GArray) cursors = g_array_new(FALSE, FALSE, sizeof(Cursor));
    const Cursor outermost = enter(box, 0, 0);
    g_array_append_val(cursors, outermost);
    line->width = box->item.width;
    line->height = box->item.height;
    line->depth = box->item.depth;

    for (guint count = 0; cursors->len > 0;) {
        Cursor *cursor = &g_array_index(cursors, Cursor, cursors->len - 1);
        const TcNode *node = cursor->next;
        if (!node) {
            g_array_set_size(cursors, cursors->len - 1);
            continue;
        }
        /* Copies of boxes multiply. */
        if (++count > TC_MAX_LINE_ITEMS) {
            tc_diagnostics_add(line->diagnostics, TC_ERROR, "limit", (TcSpan){line->history->text, 0, 0},
                               _("the line has more than %d characters, spaces and boxes"),
                               TC_MAX_LINE_ITEMS);
            return;
        }
        const TcLineItem item = advance(cursor);
        if (node->kind == TC_NODE_HBOX || node->kind == TC_NODE_VBOX) {
            const Cursor inner = enter(node, item.x, item.y);
            g_array_append_val(cursors, inner);
        } else if (node->kind == TC_NODE_ITEM &&
                   (cursors->len == 1 || !is_spacing(node) ||
                    (cursor->box->kind == TC_NODE_HBOX && node->glue.stretch_order == 0))) {
            /* The glue that only centres or stacks the parts of a command is no item. */
            tc_line_add(line, setter->font_set, item, node->note);
        }
    }
}
