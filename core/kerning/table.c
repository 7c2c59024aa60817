/* From the claims of a source to one row for each pair. */
#include "base/text.h"
#include "kerning/private.h"

#include <math.h>

/* The limits of the readers leave far fewer glyphs than a pair has room for. */
enum { GLYPH_LIMIT = 1 << 24, FIRST_ROOM = 1024 };

static guint look_up(GHashTable *indices, const char *key)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(indices, key)) - 1;
}

guint tc_kern_table_glyph(const TcKernTable *table, const char *in_file)
{
    return look_up(table->index->by_name, in_file);
}

guint tc_kern_table_glyph_for_text(const TcKernTable *table, const char *text)
{
    const guint named = tc_kern_table_glyph(table, text);
    return named != TC_KERN_NONE && g_strcmp0(table->glyphs[named].text, text) == 0
               ? named
               : look_up(table->index->by_text, text);
}

static const char *keep(TcKernIndex *index, const char *text)
{
    return text ? tc_arena_string(index->arena, text, strlen(text)) : NULL;
}

guint tc_kern_builder_glyph(TcKernBuilder *builder, const TcKernGlyph *glyph)
{
    TcKernIndex *index = builder->table->index;
    const guint known = look_up(index->by_name, glyph->in_file);
    if (known != TC_KERN_NONE)
        return known;
    const TcGlyphList *list = glyph->text || glyph->boundary ? NULL : builder->source->glyph_list;
    g_autofree char *name = tc_text_for_people(glyph->name);
    g_autofree char *text = list ? tc_glyph_list_text(list, glyph->name) : g_strdup(glyph->text);
    const TcKernGlyph copy = {keep(index, name), keep(index, glyph->in_file), keep(index, text), glyph->slot,
                              glyph->boundary};
    g_array_append_val(index->glyphs, copy);
    g_hash_table_insert(index->by_name, (gpointer)copy.in_file, GUINT_TO_POINTER(index->glyphs->len));
    if (text && !g_hash_table_contains(index->by_text, text))
        g_hash_table_insert(index->by_text, (gpointer)copy.text, GUINT_TO_POINTER(index->glyphs->len));
    return index->glyphs->len - 1;
}

void tc_kern_builder_claim(TcKernBuilder *builder, TcKernClaim claim)
{
    if (builder->count == builder->room) {
        builder->room = MAX(2 * builder->room, FIRST_ROOM);
        builder->claims = g_renew(TcKernClaim, builder->claims, builder->room);
    }
    builder->claims[builder->count++] = claim;
}

static const TcKernPair *find_saved(const TcKernBuilder *builder, guint left, guint right)
{
    const TcKernTable *saved = builder->source->saved;
    const guint index = tc_kern_table_find(saved, builder->in_saved[left], builder->in_saved[right]);
    return index == TC_KERN_NONE || saved->pairs[index].flags & TC_PAIR_ABSENT ? NULL : &saved->pairs[index];
}

/* Only a pair that is gone needs a claim to get its row. */
static void claim_removed(TcKernBuilder *builder, const TcKernTable *saved)
{
    g_autofree guint *here = tc_kern_table_translate(builder->table, saved);
    g_autofree guint8 *claimed = g_new0(guint8, saved->count + 1);
    const gsize room = (gsize)builder->table->index->glyphs->len + saved->glyph_count + 1;
    builder->in_saved = memset(g_new(guint, room), 0xFF, room * sizeof(guint));
    for (guint glyph = 0; glyph < saved->glyph_count; glyph++) {
        if (here[glyph] == TC_KERN_NONE)
            here[glyph] = tc_kern_builder_glyph(builder, &saved->glyphs[glyph]);
        builder->in_saved[here[glyph]] = glyph;
    }
    for (guint index = 0; index < builder->count; index++) {
        const TcKernPair *pair =
            find_saved(builder, builder->claims[index].left, builder->claims[index].right);
        if (pair)
            claimed[pair - saved->pairs] = TRUE;
    }
    for (guint index = 0; index < saved->count; index++)
        if (!claimed[index])
            tc_kern_builder_claim(builder,
                                  (TcKernClaim){here[saved->pairs[index].left],
                                                here[saved->pairs[index].right], .kind = TC_CLAIM_SAVED});
}

static guint *order_claims(const TcKernBuilder *builder)
{
    guint *order = g_new(guint, builder->count + 1);
    g_autofree guint32 *keys = g_new(guint32, builder->count + 1);
    for (guint index = 0; index < builder->count; index++) {
        order[index] = index;
        keys[index] = builder->claims[index].right;
    }
    tc_order_by_keys(order, builder->count, keys);
    for (guint index = 0; index < builder->count; index++)
        keys[index] = builder->claims[index].left;
    tc_order_by_keys(order, builder->count, keys);
    return order;
}

static gboolean differ(const double *amount, const double *other)
{
    return amount && other ? *amount != *other : amount != other;
}

/* `order` lists the claims on one pair. FALSE if none of them is about a kern. */
static gboolean settle(const TcKernBuilder *builder, const guint *order, guint count, TcKernPair *pair)
{
    const TcKernClaim *first[TC_CLAIM_BASE + 1] = {NULL};
    GArray *rivals = builder->table->index->rivals;
    guint flags = 0;
    for (guint index = 0; index < count; index++) {
        const TcKernClaim *claim = &builder->claims[order[index]];
        if (claim->kind == TC_CLAIM_KERN && first[TC_CLAIM_KERN]) {
            flags |= TC_PAIR_HIDES;
            g_array_append_vals(rivals, claim, 1);
        } else if (claim->kind == TC_CLAIM_LIGATURE && !first[TC_CLAIM_KERN] && !first[TC_CLAIM_LIGATURE]) {
            flags |= TC_PAIR_LIGATED;
            g_array_append_vals(rivals, claim, 1);
        }
        if (!first[claim->kind])
            first[claim->kind] = claim;
    }
    const TcKernClaim *any = &builder->claims[order[0]];
    const TcKernClaim *kern = first[TC_CLAIM_KERN];
    const TcKernPair *old = builder->source->saved ? find_saved(builder, any->left, any->right) : NULL;
    const double *amount = kern ? &kern->amount : NULL;
    const double *saved = old ? &old->amount : builder->source->saved ? NULL : amount;
    const double *base = first[TC_CLAIM_BASE] ? &first[TC_CLAIM_BASE]->amount : NULL;
    flags |= (kern ? 0 : TC_PAIR_ABSENT) | (kern && kern->inherited ? TC_PAIR_INHERITED : 0) |
             (differ(amount, saved) ? TC_PAIR_CHANGED : 0) | (kern && !saved ? TC_PAIR_ADDED : 0) |
             (builder->source->against_base && differ(amount, base) ? TC_PAIR_OWN : 0);
    *pair =
        (TcKernPair){any->left,          any->right % GLYPH_LIMIT, flags & G_MAXUINT8, amount ? *amount : 0,
                     saved ? *saved : 0, kern ? kern->place : NULL};
    return kern || saved || base;
}

static void make_pairs(const TcKernBuilder *builder)
{
    TcKernTable *table = builder->table;
    g_autofree guint *order = order_claims(builder);
    TcKernPair *pairs = g_new(TcKernPair, builder->count + 1);
    guint *starts = g_new0(guint, table->glyph_count + 1);
    for (guint start = 0, end = 0; start < builder->count; start = end) {
        const TcKernClaim *claim = &builder->claims[order[start]];
        while (end < builder->count && builder->claims[order[end]].left == claim->left &&
               builder->claims[order[end]].right == claim->right)
            end++;
        if (settle(builder, order + start, end - start, &pairs[table->count])) {
            table->count++;
            starts[claim->left + 1]++;
        }
    }
    for (guint glyph = 0; glyph < table->glyph_count; glyph++)
        starts[glyph + 1] += starts[glyph];
    table->pairs = g_renew(TcKernPair, pairs, table->count + 1);
    table->starts = starts;
}

TcKernTable *tc_kern_table_new(const TcKernSource *source)
{
    TcKernTable *table = g_atomic_rc_box_new0(TcKernTable);
    table->index = g_new(TcKernIndex, 1);
    *table->index = (TcKernIndex){tc_arena_new(),
                                  g_array_new(FALSE, FALSE, sizeof(TcKernGlyph)),
                                  g_hash_table_new(g_str_hash, g_str_equal),
                                  g_hash_table_new(g_str_hash, g_str_equal),
                                  g_array_new(FALSE, FALSE, sizeof(TcKernClaim)),
                                  source->metrics ? tc_metrics_ref(source->metrics) : NULL,
                                  source->against_base};
    TcKernBuilder builder = {.source = source, .table = table};
    tc_kern_builder_read(&builder);
    if (source->saved)
        claim_removed(&builder, source->saved);
    table->glyph_count = table->index->glyphs->len;
    table->glyphs = table->glyph_count ? &g_array_index(table->index->glyphs, TcKernGlyph, 0) : NULL;
    make_pairs(&builder);
    g_free(builder.claims);
    g_free(builder.in_saved);
    return table;
}

TcKernTable *tc_kern_table_ref(TcKernTable *table)
{
    return g_atomic_rc_box_acquire(table);
}

static void clear_table(gpointer data)
{
    const TcKernTable *table = data;
    TcKernIndex *index = table->index;
    g_clear_pointer(&index->metrics, tc_metrics_unref);
    g_array_unref(index->rivals);
    g_hash_table_unref(index->by_text);
    g_hash_table_unref(index->by_name);
    g_array_unref(index->glyphs);
    tc_arena_free(index->arena);
    g_free(index);
    g_free((gpointer)table->pairs);
    g_free((gpointer)table->starts);
}

void tc_kern_table_unref(TcKernTable *table)
{
    g_atomic_rc_box_release_full(table, clear_table);
}

guint tc_kern_table_find(const TcKernTable *table, guint left, guint right)
{
    if (left >= table->glyph_count)
        return TC_KERN_NONE;
    for (guint low = table->starts[left], high = table->starts[left + 1]; low < high;) {
        const guint middle = low + (high - low) / 2;
        const guint found = table->pairs[middle].right;
        if (found == right)
            return middle;
        if (found < right)
            low = middle + 1;
        else
            high = middle;
    }
    return TC_KERN_NONE;
}

guint *tc_kern_table_translate(const TcKernTable *table, const TcKernTable *other)
{
    guint *indices = g_new(guint, other->glyph_count + 1);
    for (guint glyph = 0; glyph < other->glyph_count; glyph++)
        indices[glyph] = tc_kern_table_glyph(table, other->glyphs[glyph].in_file);
    return indices;
}

/* Whether the metrics below give the pair, at once or through a copy, so that a plain edit would lose. */
static gboolean must_beat_base(const TcKernTable *table, const char *left, const char *right)
{
    const TcMetrics *metrics = table->index->metrics;
    const TcMetrics *base = table->index->against_base ? tc_metrics_base(metrics) : NULL;
    const TcMetricKern *kern = base ? tc_metrics_kern(metrics, left, right) : NULL;
    g_autoptr(GPtrArray) rivals = kern ? tc_metrics_list_hidden_kerns(metrics, kern) : NULL;
    gboolean beats = (kern && kern->from) || (base && tc_metrics_kern(base, left, right));
    for (guint index = 0; rivals && index < rivals->len && !beats; index++) {
        const TcMetricKern *rival = g_ptr_array_index(rivals, index);
        beats = rival->from != NULL;
    }
    return beats;
}

TcIntent tc_kern_table_set(const TcKernTable *table, guint left, guint right, double amount)
{
    const char *first = table->glyphs[left].in_file;
    const char *second = table->glyphs[right].in_file;
    return (TcIntent){.operation = TC_EDIT_SET_KERN,
                      .left = first,
                      .next = second,
                      .amount = amount,
                      .over_base = must_beat_base(table, first, second)};
}

TcIntent tc_kern_table_remove(const TcKernTable *table, guint left, guint right)
{
    TcIntent intent = tc_kern_table_set(table, left, right, 0);
    intent.operation = TC_EDIT_REMOVE_KERN;
    return intent;
}

TcIntent tc_kern_table_revert(const TcKernTable *table, const TcKernPair *pair)
{
    const gboolean lacking = pair->flags & (pair->flags & TC_PAIR_CHANGED ? TC_PAIR_ADDED : TC_PAIR_ABSENT);
    return lacking ? tc_kern_table_remove(table, pair->left, pair->right)
                   : tc_kern_table_set(table, pair->left, pair->right, pair->saved);
}

TcIntent tc_kern_table_scale(const TcKernTable *table, const TcKernPair *pair, double percent)
{
    const double scaled = pair->amount * percent / 100;
    return tc_kern_table_set(table, pair->left, pair->right,
                             pair->amount == round(pair->amount) ? round(scaled) : scaled);
}
