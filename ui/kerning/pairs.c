#include "kerning/pairs.h"

enum { MOST_READ_AT_ONCE = 5000 };

struct TcCachedGlyph {
    TcGlyph glyph;
    gboolean known;
};

G_DEFINE_FINAL_TYPE(TcPairs, tc_pairs, G_TYPE_OBJECT)

static guint changed_signal;

void tc_pairs_announce(TcPairs *self, TcPairsChange change)
{
    g_signal_emit(self, changed_signal, 0, change);
}

void tc_pairs_watch(TcPairs *self, GCallback changed, GtkWidget *widget)
{
    g_signal_connect_object(self, "changed", changed, widget, G_CONNECT_SWAPPED);
}

const TcGlyph *tc_pairs_glyph(const TcPairs *self, guint glyph)
{
    const TcKernGlyph *facts = &self->table->glyphs[glyph];
    TcCachedGlyph *cached = &self->glyphs[glyph];
    if (!cached->known && !facts->boundary)
        cached->glyph = tc_session_lends_glyphs(self->session)
                            ? tc_session_glyph(self->session, facts->in_file)
                            : tc_session_char(self->session, facts->slot);
    cached->known = TRUE;
    return &cached->glyph;
}

const TcKernPair *tc_pairs_at_row(const TcPairs *self, guint row)
{
    return row < self->rows->len ? &self->table->pairs[g_array_index(self->rows, guint, row)] : NULL;
}

const TcKernPair *tc_pairs_find(const TcPairs *self, guint left, guint right)
{
    const guint index = tc_kern_table_find(self->table, left, right);
    return index == TC_KERN_NONE ? NULL : &self->table->pairs[index];
}

const TcKernPair *tc_pairs_chosen(const TcPairs *self)
{
    return tc_pairs_find(self, self->left, self->right);
}

guint tc_pairs_chosen_row(const TcPairs *self)
{
    const TcKernPair *pair = tc_pairs_chosen(self);
    return pair ? self->row_of[pair - self->table->pairs] : TC_KERN_NONE;
}

static void set_selected(TcPairs *self, guint pair, gboolean selected)
{
    if (pair == TC_KERN_NONE)
        return;
    self->selected_count += selected - self->selected[pair];
    self->selected[pair] = (guint8)selected;
}

static void select_rows(TcPairs *self, guint first, guint end)
{
    memset(self->selected, 0, self->table->count);
    self->selected_count = 0;
    for (guint row = first; row < end; row++)
        set_selected(self, g_array_index(self->rows, guint, row), TRUE);
}

static void choose(TcPairs *self, guint left, guint right, TcPick pick)
{
    tc_pairs_commit(self, TRUE);
    const guint pair = tc_kern_table_find(self->table, left, right);
    const guint row = pair == TC_KERN_NONE ? TC_KERN_NONE : self->row_of[pair];
    self->run_end = 0;
    self->left = left;
    self->right = right;
    if (pick == TC_PICK_RANGE && row != TC_KERN_NONE && self->anchor < self->rows->len) {
        select_rows(self, MIN(row, self->anchor), MAX(row, self->anchor) + 1);
        return;
    }
    if (pick != TC_PICK_TOGGLE)
        select_rows(self, 0, 0);
    set_selected(self, pair, pair == TC_KERN_NONE || !self->selected[pair]);
    self->anchor = row;
}

/* The places of a table that lags behind would not last. */
static void point_at_chosen(TcPairs *self)
{
    const TcKernPair *pair = tc_pairs_chosen(self);
    if (pair && pair->place && !self->loading && self->reading->model == tc_session_model(self->session))
        tc_session_point_at(self->session, *pair->place);
}

static guint glyph_in_slot(const TcPairs *self, int slot)
{
    const char *name = tc_session_slot(self->session, slot)->slot.glyph;
    g_autofree char *number = g_strdup_printf("%d", slot);
    return name ? tc_kern_table_glyph(self->table, tc_session_lends_glyphs(self->session) ? name : number)
                : TC_KERN_NONE;
}

void tc_pairs_choose(TcPairs *self, guint left, guint right, TcPick pick)
{
    choose(self, left, right, pick);
    self->shared_slot = tc_session_selection(self->session);
    for (int slot = 0; slot < TC_SLOT_COUNT && glyph_in_slot(self, self->shared_slot) != left; slot++)
        if (glyph_in_slot(self, slot) == left)
            self->shared_slot = slot;
    tc_session_select(self->session, self->shared_slot);
    point_at_chosen(self);
    tc_pairs_announce(self, TC_PAIRS_CHOICE);
}

void tc_pairs_select_all(TcPairs *self)
{
    select_rows(self, 0, self->rows->len);
    tc_pairs_announce(self, TC_PAIRS_CHOICE);
}

/* A session selects its first glyph by itself, which says nothing about what the user wants to see. */
static gboolean is_first_glyph(const TcSession *session, int slot)
{
    for (int number = 0; number < slot; number++)
        if (tc_session_slot(session, number)->slot.glyph)
            return FALSE;
    return TRUE;
}

void tc_pairs_follow_session(TcPairs *self)
{
    const int slot = tc_session_selection(self->session);
    if (slot == self->shared_slot || self->rows->len == 0 ||
        (self->shared_slot == TC_TFM_NONE && is_first_glyph(self->session, slot)))
        return;
    const guint glyph = glyph_in_slot(self, slot);
    const TcKernPair *found = NULL;
    for (guint row = 0; glyph != self->left && row < self->rows->len; row++) {
        const TcKernPair *pair = tc_pairs_at_row(self, row);
        const gboolean leads = pair->left == glyph;
        if (leads || (!found && pair->right == glyph))
            found = pair;
        if (leads)
            break;
    }
    self->shared_slot = slot;
    if (!found)
        return;
    choose(self, found->left, found->right, TC_PICK_ONLY);
    tc_pairs_announce(self, TC_PAIRS_CHOICE);
}

static void fill_rows(TcPairs *self)
{
    const guint count = self->table->count;
    g_clear_pointer(&self->rows, g_array_unref);
    self->rows = tc_kern_table_filter(self->table, &self->filter);
    self->row_of = memset(g_renew(guint, self->row_of, count + 1), 0xFF, count * sizeof(guint));
    for (guint row = 0; row < self->rows->len; row++)
        self->row_of[g_array_index(self->rows, guint, row)] = row;
    self->anchor = tc_pairs_chosen_row(self);
}

static const char *keep_text(TcPairs *self, const char *text)
{
    return text ? g_string_chunk_insert_const(self->filter_texts, text) : NULL;
}

void tc_pairs_filter(TcPairs *self, const TcKernFilter *filter)
{
    self->filter = *filter;
    self->filter.left = keep_text(self, filter->left);
    self->filter.right = keep_text(self, filter->right);
    self->filter.search = keep_text(self, filter->search);
    fill_rows(self);
    /* An edit must not reach what the filter hides. */
    for (guint pair = 0; self->rows->len > 0 && pair < self->table->count; pair++)
        if (self->row_of[pair] == TC_KERN_NONE)
            set_selected(self, pair, FALSE);
    const TcKernPair *first = tc_pairs_at_row(self, 0);
    if (first && self->anchor == TC_KERN_NONE)
        tc_pairs_choose(self, first->left, first->right, TC_PICK_ONLY);
    else if (!first)
        choose(self, self->left, self->right, TC_PICK_ONLY);
    tc_pairs_announce(self, TC_PAIRS_ROWS);
}

/* Takes over `table`, and carries the choice and the selection over to it. */
static void adopt(TcPairs *self, TcKernTable *table)
{
    g_autoptr(TcKernTable) old = self->table;
    g_autofree guint8 *was_selected = self->selected;
    g_autofree guint *here = tc_kern_table_translate(table, old);
    self->table = table;
    self->selected = g_new0(guint8, table->count + 1);
    self->selected_count = 0;
    for (guint pair = 0; pair < old->count; pair++)
        if (was_selected[pair])
            set_selected(self,
                         tc_kern_table_find(table, here[old->pairs[pair].left], here[old->pairs[pair].right]),
                         TRUE);
    for (guint index = 0; index < self->sent->len; index++) {
        TcSentKern *sent = &g_array_index(self->sent, TcSentKern, index);
        if (sent->left != TC_KERN_NONE && sent->right != TC_KERN_NONE)
            *sent = (TcSentKern){here[sent->left], here[sent->right], sent->amount};
    }
    const gboolean kept =
        self->left != TC_KERN_NONE && here[self->left] != TC_KERN_NONE && here[self->right] != TC_KERN_NONE;
    self->left = kept ? here[self->left] : TC_KERN_NONE;
    self->right = kept ? here[self->right] : TC_KERN_NONE;
    self->holding = self->holding && kept;
    if (self->selected_count == 0)
        set_selected(self, tc_kern_table_find(table, self->left, self->right), TRUE);
}

/* A and V show at a glance what kerning is, and are a good first pair for a font that has none. */
static void choose_first(TcPairs *self)
{
    const guint left = tc_kern_table_glyph_for_text(self->table, "A");
    const guint right = tc_kern_table_glyph_for_text(self->table, "V");
    const TcKernPair *usual = tc_pairs_find(self, left, right);
    const TcKernPair *first = tc_pairs_at_row(self, 0);
    if (first && (!usual || self->row_of[usual - self->table->pairs] == TC_KERN_NONE))
        choose(self, first->left, first->right, TC_PICK_ONLY);
    else if (left != TC_KERN_NONE && right != TC_KERN_NONE)
        choose(self, left, right, TC_PICK_ONLY);
    else if (self->table->glyph_count > 0)
        choose(self, 0, 0, TC_PICK_ONLY);
}

static void renew_glyphs(TcPairs *self)
{
    g_free(self->glyphs);
    self->glyphs = g_new0(TcCachedGlyph, self->table->glyph_count + 1);
    tc_pairs_announce(self, TC_PAIRS_TABLE);
}

static void take_reading(TcPairs *self, TcKernReading *reading)
{
    TcDocument *document = tc_session_document(self->session);
    if (self->editable && !tc_document_is_editing(document) &&
        reading->model == tc_session_model(self->session))
        g_array_set_size(self->sent, 0);
    const guint row = tc_pairs_chosen_row(self);
    adopt(self, tc_kern_table_ref(reading->table));
    g_clear_pointer(&self->reading, tc_kern_reading_unref);
    self->reading = tc_kern_reading_ref(reading);
    self->loaded = TRUE;
    fill_rows(self);
    const gboolean first = self->left == TC_KERN_NONE;
    if (first)
        choose_first(self);
    renew_glyphs(self);
    if (row != tc_pairs_chosen_row(self))
        tc_pairs_announce(self, TC_PAIRS_CHOICE);
    if (first)
        tc_pairs_follow_session(self);
    if (self->shared_slot == tc_session_selection(self->session))
        point_at_chosen(self);
}

static void read_in_thread(GTask *task, gpointer pairs, gpointer reading, GCancellable *cancellable)
{
    tc_kern_reading_run(reading);
    g_task_return_boolean(task, TRUE);
}

static void on_read(GObject *owner, GAsyncResult *result, gpointer pairs)
{
    /* After a cancelled reading, `pairs` may be gone. */
    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    TcPairs *self = pairs;
    g_clear_object(&self->loading);
    take_reading(self, g_task_get_task_data(G_TASK(result)));
}

static void stop_loading(TcPairs *self)
{
    g_cancellable_cancel(self->loading);
    g_clear_object(&self->loading);
}

static gboolean is_long(const TcPairs *self, const TcModel *model)
{
    return (model->afm ? model->afm->kerns->len : model->mtx ? self->table->count : 0) > MOST_READ_AT_ONCE;
}

static void load(TcPairs *self, gboolean may_wait)
{
    g_autoptr(TcKernReading) reading = tc_kern_reading_new(self->session, self->reading);
    stop_loading(self);
    if (reading && may_wait && is_long(self, reading->model)) {
        self->loading = g_cancellable_new();
        g_autoptr(GTask) task = g_task_new(NULL, self->loading, on_read, self);
        g_task_set_task_data(task, g_steal_pointer(&reading), (GDestroyNotify)tc_kern_reading_unref);
        g_task_run_in_thread(task, read_in_thread);
    } else if (reading) {
        tc_kern_reading_run(reading);
        take_reading(self, reading);
        return;
    } else if (!tc_session_document(self->session)) {
        /* A file's table stays good while the next one loads; that of an installed font does not. */
        self->loaded = FALSE;
        adopt(self, tc_kern_table_new(&(TcKernSource){0}));
        fill_rows(self);
    }
    renew_glyphs(self);
}

void tc_pairs_load(TcPairs *self)
{
    load(self, TRUE);
}

void tc_pairs_settle(TcPairs *self)
{
    tc_pairs_commit(self, TRUE);
    if (self->editable && tc_document_is_editing(tc_session_document(self->session)))
        tc_document_settle(tc_session_document(self->session));
    if (self->loading)
        load(self, FALSE);
}

TcPairs *tc_pairs_new(TcSession *session)
{
    TcPairs *self = g_object_new(tc_pairs_get_type(), NULL);
    self->session = g_object_ref(session);
    self->editable = tc_session_can(session, TC_EDIT_SET_KERN);
    return self;
}

static void tc_pairs_finalize(GObject *object)
{
    TcPairs *self = TC_PAIRS(object);
    tc_kern_table_unref(self->table);
    g_clear_pointer(&self->reading, tc_kern_reading_unref);
    stop_loading(self);
    g_array_unref(self->rows);
    g_array_unref(self->sent);
    g_string_chunk_free(self->filter_texts);
    g_free(self->row_of);
    g_free(self->selected);
    g_free(self->glyphs);
    g_object_unref(self->session);
    G_OBJECT_CLASS(tc_pairs_parent_class)->finalize(object);
}

static void tc_pairs_class_init(TcPairsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = tc_pairs_finalize;
    changed_signal = g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void tc_pairs_init(TcPairs *self)
{
    self->table = tc_kern_table_new(&(TcKernSource){0});
    self->selected = g_new0(guint8, 1);
    self->sent = g_array_new(FALSE, FALSE, sizeof(TcSentKern));
    self->filter_texts = g_string_chunk_new(TC_MAX_NAME_LENGTH);
    self->left = self->right = TC_KERN_NONE;
    self->shared_slot = TC_TFM_NONE;
    fill_rows(self);
}
