/* The glyphs that a word can come to hold are made into a small TeX font, which tc_shape sets. Its steps
 * are then played on the word, which gives the states between them. */
#include "check/ligature-run.h"

#include "check/ligature-private.h"
#include "font/ligature.h"
#include "font/shaping.h"

typedef struct {
    const TcLigatureTable *table;
    GPtrArray *glyphs; /* by their slot in `tfm` */
    TcTfm *tfm;
    GArray *meanings; /* TcLigatureFrame: for each step of `tfm`, what it does */
} Miniature;

/* TC_TFM_NONE if the font is full, which only an AFM file can bring about. */
static int slot_for(Miniature *font, const TcLigatureGlyph *glyph)
{
    guint slot = font->glyphs->len;
    if (!g_ptr_array_find(font->glyphs, glyph, &slot) && font->glyphs->len < TC_SLOT_COUNT)
        g_ptr_array_add(font->glyphs, (gpointer)glyph);
    return slot < font->glyphs->len ? (int)slot : TC_TFM_NONE;
}

static void add_result(Miniature *font, const TcLigatureGlyph *left, const TcLigatureGlyph *right)
{
    const TcLigatureRule *rule = tc_ligature_table_rule(font->table, left, right);
    if (rule)
        slot_for(font, rule->result);
}

static void add_results(Miniature *font)
{
    for (guint index = 0; index < font->glyphs->len; index++) {
        const TcLigatureGlyph *glyph = g_ptr_array_index(font->glyphs, index);
        add_result(font, font->table->start, glyph);
        for (guint other = 0; other <= index; other++) {
            add_result(font, glyph, g_ptr_array_index(font->glyphs, other));
            add_result(font, g_ptr_array_index(font->glyphs, other), glyph);
        }
    }
}

/* Returns its first step. */
static int add_program(Miniature *font, const TcLigatureGlyph *left)
{
    GArray *steps = font->tfm->steps;
    const guint first = steps->len;
    for (guint slot = 0; slot < font->glyphs->len; slot++) {
        const TcLigatureGlyph *right = g_ptr_array_index(font->glyphs, slot);
        const TcLigatureRule *rule = tc_ligature_table_rule(font->table, left, right);
        TcLigKern step = {.right = (int)slot,
                          .kind = rule ? (int)rule->kind : TC_TFM_NONE,
                          .result = rule ? slot_for(font, rule->result) : TC_TFM_NONE,
                          .following = (int)steps->len + 1,
                          .span = {font->table->source, 0, 0}};
        TcPairKern kern = {0};
        if (rule ? step.result == TC_TFM_NONE : !tc_ligature_table_kern(font->table, left, right, &kern))
            continue;
        const TcLigatureFrame meaning = {
            .step = rule ? TC_STEP_LIGATURE : TC_STEP_KERN, .rule = rule, .kern = kern.amount};
        g_array_append_val(steps, step);
        g_array_append_val(font->meanings, meaning);
    }
    if (steps->len == first)
        return TC_TFM_NONE;
    g_array_index(steps, TcLigKern, steps->len - 1).following = TC_TFM_NONE;
    return (int)first;
}

static void build(Miniature *font)
{
    TcTfm *tfm = font->tfm;
    if (font->table->end)
        tfm->boundary_slot = slot_for(font, font->table->end);
    add_results(font);
    tfm->first_slot = 0;
    tfm->last_slot = (int)font->glyphs->len - 1;
    tfm->boundary_program = add_program(font, font->table->start);
    for (guint slot = 0; slot < font->glyphs->len; slot++) {
        tfm->chars[slot].exists = TRUE;
        tfm->chars[slot].program = add_program(font, g_ptr_array_index(font->glyphs, slot));
    }
}

typedef struct {
    TcLigatureRun *run;
    GArray *cells;
    guint cursor;
    /* TcLigatureFrame: the ligatures whose pair the cursor has not got past. Their `length` counts the cells
     * that stood after the pair. */
    GArray *open;
} Player;

static TcLigatureCell *cell_at(const Player *player, guint index)
{
    return &g_array_index(player->cells, TcLigatureCell, index);
}

static void add_frame(Player *player, TcLigatureFrame frame)
{
    frame.length = player->cells->len;
    frame.cursor = player->cursor;
    if (frame.length > 0)
        frame.cells =
            tc_arena_copy(player->run->arena, player->cells->data, frame.length * sizeof(*frame.cells));
    g_array_append_val(player->run->frames, frame);
}

static void apply(Player *player, const TcLigatureRule *rule)
{
    const TcLigatureKind *kind = tc_ligature_kind(rule->kind);
    const TcLigatureCell result = {.glyph = rule->result, .made = TRUE};
    if (!kind->keeps_right)
        g_array_remove_index(player->cells, player->cursor + 1);
    g_array_insert_val(player->cells, player->cursor + 1, result);
    if (!kind->keeps_left)
        g_array_remove_index(player->cells, player->cursor);
    player->cursor += kind->passes;
}

static gboolean comes_round(Player *player, const TcLigatureRule *rule)
{
    GArray *open = player->open;
    const TcLigatureFrame here = {.rule = rule, .length = player->cells->len - player->cursor - 2};
    while (open->len > 0 && g_array_index(open, TcLigatureFrame, open->len - 1).length > here.length)
        g_array_set_size(open, open->len - 1);
    for (guint index = 0; index < open->len; index++)
        if (g_array_index(open, TcLigatureFrame, index).rule == rule)
            return TRUE;
    g_array_append_val(open, here);
    return FALSE;
}

static gboolean is_cell(const Miniature *font, const TcLigatureCell *cell, int slot)
{
    return slot == TC_WORD_BOUNDARY ? cell->edge
                                    : !cell->edge && cell->glyph == g_ptr_array_index(font->glyphs, slot);
}

/* Returns the last frame, which it does not add. */
static TcLigatureFrame play(Player *player, const Miniature *font, const TcShaping *shaping)
{
    for (guint next = 0; player->cursor + 1 < player->cells->len;) {
        if (player->run->frames->len + 1 == TC_MAX_RUN_FRAMES)
            return (TcLigatureFrame){.step = TC_STEP_CUT};
        const TcShapingStep *step =
            next < shaping->steps->len ? &g_array_index(shaping->steps, TcShapingStep, next) : NULL;
        TcLigatureCell *left = cell_at(player, player->cursor);
        TcLigatureFrame frame = {.step = TC_STEP_PASS};
        if (step && is_cell(font, left, step->left) && is_cell(font, left + 1, step->right)) {
            frame = g_array_index(font->meanings, TcLigatureFrame, step->rule - tc_tfm_step(font->tfm, 0));
            next++;
        }
        if (frame.rule && !shaping->complete && comes_round(player, frame.rule))
            return (TcLigatureFrame){.step = TC_STEP_LOOP, .rule = frame.rule};
        add_frame(player, frame);
        if (frame.rule) {
            apply(player, frame.rule);
        } else {
            left->kerned = frame.step == TC_STEP_KERN;
            left->kern = frame.kern;
            player->cursor++;
        }
    }
    return (TcLigatureFrame){.step = TC_STEP_DONE};
}

static void add_cell(Player *player, const TcLigatureGlyph *glyph, gboolean edge)
{
    const TcLigatureCell cell = {.glyph = glyph, .edge = edge};
    g_array_append_val(player->cells, cell);
}

TcLigatureRun *tc_ligature_run(const TcLigatureTable *table, const TcLigatureGlyph *const *word, guint length)
{
    g_autoptr(GPtrArray) glyphs = g_ptr_array_new();
    g_autoptr(TcTfm) tfm = tc_tfm_new(table->source);
    g_autoptr(GArray) meanings = g_array_new(FALSE, FALSE, sizeof(TcLigatureFrame));
    Miniature font = {table, glyphs, tfm, meanings};
    int text[TC_MAX_RUN_GLYPHS] = {0};
    length = MIN(length, TC_MAX_RUN_GLYPHS);
    for (guint index = 0; index < length; index++)
        text[index] = slot_for(&font, word[index]);
    build(&font);
    g_autoptr(TcDiagnostics) ignored = tc_diagnostics_new();
    g_autoptr(TcShaping) shaping = tc_shape(tfm, tc_tfm_design_size(tfm), text, length, ignored);

    TcLigatureRun *run = g_new0(TcLigatureRun, 1);
    run->frames = g_array_new(FALSE, FALSE, sizeof(TcLigatureFrame));
    run->arena = tc_arena_new();
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(TcLigatureCell));
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(TcLigatureFrame));
    Player player = {run, cells, 0, open};
    if (length > 0 && tfm->boundary_program != TC_TFM_NONE)
        add_cell(&player, table->start, TRUE);
    for (guint index = 0; index < length; index++)
        add_cell(&player, word[index], FALSE);
    if (length > 0 && table->end)
        add_cell(&player, table->end, TRUE);
    add_frame(&player, play(&player, &font, shaping));
    return run;
}

void tc_ligature_run_free(TcLigatureRun *run)
{
    g_array_unref(run->frames);
    tc_arena_free(run->arena);
    g_free(run);
}
