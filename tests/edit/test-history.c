/* Random edits, typing, undoing, redoing and saving in each kind of text file, against a plain record of what
 * the document must hold after each step. */
#include "edit/editing.h"
#include "kerning/table.h"
#include "support/samples.h"

enum { FACTS = 4, STEPS = 30, FIRST_SLOT = 200, FIRST_CODE = 100, MAX_VALUE = 60 };

/* A fact is something that an edit sets to a number. At 0 it is absent. */
typedef struct {
    TcEdit *(*set)(TcDocument *document, int fact, int value);
    int (*get)(const TcModel *model, int fact);
} Facts;

static int number_in(const char *text)
{
    return text ? (int)g_ascii_strtoll(text + strcspn(text, "0123456789"), NULL, 10) : 0;
}

static TcEdit *set_glyph(TcDocument *document, int fact, int value)
{
    g_autofree char *glyph = g_strdup_printf("%c%d", 'p' + fact, value);
    return tc_document_edit_all(
        document,
        &(TcIntent){value ? TC_EDIT_SET_GLYPH : TC_EDIT_CLEAR_SLOT, FIRST_SLOT + fact, .glyph = glyph}, 1);
}

static int get_glyph(const TcModel *model, int fact)
{
    return number_in(tc_model_slot(model, FIRST_SLOT + fact).glyph);
}

static const char *kerned_glyph(TcKind kind, int index)
{
    static const char *const names[] = {"A", "B"};
    static const char *const slots[] = {"65", "66"};
    return (kind == TC_KIND_PL || kind == TC_KIND_VPL ? slots : names)[index];
}

static TcEdit *set_kern(TcDocument *document, int fact, int value)
{
    const TcKind kind = tc_document_kind(document);
    return tc_document_edit_all(document,
                                &(TcIntent){value ? TC_EDIT_SET_KERN : TC_EDIT_REMOVE_KERN,
                                            .left = kerned_glyph(kind, fact / 2),
                                            .next = kerned_glyph(kind, fact % 2), .amount = -value},
                                1);
}

static int get_kern(const TcModel *model, int fact)
{
    g_autoptr(TcKernTable) table = tc_kern_table_new(&(TcKernSource){
        .afm = model->afm, .tfm = model->tfm, .metrics = model->mtx ? model->mtx->metrics : NULL});
    const guint pair =
        tc_kern_table_find(table, tc_kern_table_glyph(table, kerned_glyph(model->kind, fact / 2)),
                           tc_kern_table_glyph(table, kerned_glyph(model->kind, fact % 2)));
    return pair == TC_KERN_NONE ? 0 : (int)(0.5 - table->pairs[pair].amount);
}

static const char *const shapes[FACTS] = {"T1/small/m/it", "T1/small/m/sc", "T1/small/b/n", "T1/small/b/it"};

static TcEdit *set_shape(TcDocument *document, int fact, int value)
{
    g_autofree char *sizes = g_strdup_printf("<->font%d", value);
    return tc_document_edit_all(
        document,
        &(TcIntent){value ? TC_EDIT_SET_SHAPE : TC_EDIT_REMOVE_SHAPE, .shape = shapes[fact], .spec = sizes},
        1);
}

static int get_shape(const TcModel *model, int fact)
{
    for (guint index = 0; index < model->latex->shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(model->latex->shapes, index);
        if (g_str_equal(shape->key, shapes[fact]))
            return number_in(shape->spec);
    }
    return 0;
}

static const char *const commands[FACTS] = {"\\ae", "\\oe", "\\AE", "\\OE"};

static TcEdit *set_symbol(TcDocument *document, int fact, int value)
{
    return tc_document_edit_all(
        document,
        &(TcIntent){value ? TC_EDIT_SET_SYMBOL : TC_EDIT_REMOVE_COMMAND, value, .command = commands[fact]},
        1);
}

static int get_symbol(const TcModel *model, int fact)
{
    for (guint index = 0; index < model->latex->commands->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(model->latex->commands, index);
        if (g_str_equal(command->name, commands[fact]))
            return command->slot;
    }
    return 0;
}

static TcEdit *set_code(TcDocument *document, int fact, int value)
{
    return tc_document_edit_all(document,
                                &(TcIntent){value ? TC_EDIT_SET_CODE : TC_EDIT_REMOVE_CODE, FIRST_SLOT + fact,
                                            FIRST_CODE + value, .op = "xordcode"},
                                1);
}

static int get_code(const TcModel *model, int fact)
{
    const int code = model->table->codes[TC_XORD][FIRST_SLOT + fact];
    return code == FIRST_SLOT + fact ? 0 : code - FIRST_CODE;
}

/* The other kinds are only typed in. */
static const Facts facts_of[TC_KIND_COUNT] = {
    [TC_KIND_ETX] = {set_glyph, get_glyph},  [TC_KIND_ENC] = {set_glyph, get_glyph},
    [TC_KIND_AFM] = {set_kern, get_kern},    [TC_KIND_MTX] = {set_kern, get_kern},
    [TC_KIND_PL] = {set_kern, get_kern},     [TC_KIND_VPL] = {set_kern, get_kern},
    [TC_KIND_FD] = {set_shape, get_shape},   [TC_KIND_DEF] = {set_symbol, get_symbol},
    [TC_KIND_ENCTEX] = {set_code, get_code}, [TC_KIND_TCX] = {set_code, get_code},
};

typedef struct {
    GBytes *bytes;
    int values[FACTS];
} State;

typedef struct {
    GRand *random;
    TcDocument *document;
    const Facts *facts;
    GArray *states; /* all that undoing and redoing can reach */
    guint now;
} Walk;

static void clear_state(gpointer data)
{
    const State *state = data;
    g_bytes_unref(state->bytes);
}

static State present(const Walk *walk)
{
    return g_array_index(walk->states, State, walk->now);
}

static void advance(Walk *walk, State next)
{
    g_array_set_size(walk->states, ++walk->now);
    g_array_append_val(walk->states, next);
}

/* A blank at the start of a line changes no fact. Where there are none, any bytes may go anywhere. */
static void type(Walk *walk)
{
    const TcSource *source = tc_document_source(walk->document);
    const guint at = g_rand_int_range(walk->random, (int)source->text_start, (int)source->size + 1);
    const guint start = walk->facts->set ? tc_source_line_start(source, at) : at;
    const guint end = walk->facts->set ? start : MIN(at + 2, source->size);
    const char *text = walk->facts->set ? " " : "\xE9\r{";
    GString *bytes = g_string_new_len(source->data, source->size);
    g_string_insert(g_string_erase(bytes, start, end - start), start, text);

    State next = present(walk);
    next.bytes = g_string_free_to_bytes(bytes);
    tc_document_replace(walk->document, start, end, text, strlen(text), FALSE);
    advance(walk, next);
}

static void edit(Walk *walk)
{
    State next = present(walk);
    const int fact = g_rand_int_range(walk->random, 0, FACTS);
    const int old = next.values[fact];
    const gboolean removes = old && g_rand_int_range(walk->random, 0, 3) == 0;
    next.values[fact] =
        removes ? 0 : 1 + (old + g_rand_int_range(walk->random, 0, MAX_VALUE - 1)) % MAX_VALUE;
    g_autoptr(TcEdit) done = walk->facts->set(walk->document, fact, next.values[fact]);
    if (!done->result)
        g_error("refused: %s", tc_diagnostics_get(done->diagnostics, 0)->message);
    next.bytes = g_bytes_ref(done->result->source->bytes);
    advance(walk, next);
}

static void undo(Walk *walk)
{
    g_assert_null(tc_document_undo(walk->document));
    walk->now -= walk->now > 0;
}

static void redo(Walk *walk)
{
    g_assert_null(tc_document_redo(walk->document));
    walk->now += walk->now + 1 < walk->states->len;
}

static void save(Walk *walk)
{
    g_autofree char *path = g_strdup(tc_document_source(walk->document)->path);
    g_assert_true(tc_document_save(walk->document, path, NULL));
    g_autoptr(TcSource) on_disk = tc_source_load(path, NULL);
    g_assert_true(g_bytes_equal(on_disk->bytes, present(walk).bytes));
    g_assert_false(tc_document_is_modified(walk->document));
}

static void take_step(Walk *walk, void (*step)(Walk *walk))
{
    step(walk);
    tc_document_settle(walk->document);
    const TcModel *model = tc_document_latest_model(walk->document);
    const State expected = present(walk);
    g_assert_true(g_bytes_equal(tc_document_source(walk->document)->bytes, expected.bytes));
    g_assert_true(g_bytes_equal(model->source->bytes, expected.bytes));
    g_assert_cmpint(tc_document_can_undo(walk->document), ==, walk->now > 0);
    g_assert_cmpint(tc_document_can_redo(walk->document), ==, walk->now + 1 < walk->states->len);
    for (int fact = 0; fact < FACTS && walk->facts->get; fact++)
        g_assert_cmpint(walk->facts->get(model, fact), ==, expected.values[fact]);
}

static void walk_through(const TcSample *sample, const char *text, GRand *random)
{
    static void (*const steps[])(Walk *) = {edit, edit, edit, edit, edit, type, undo, undo, redo, save};
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(TcSource) source = tc_scratch_source(scratch, sample->name, text);
    g_assert_cmpint(tc_kind_of(source), ==, sample->kind);
    g_autoptr(TcDocument) document = tc_document_new(tc_test_lookup(), sample->kind, source);
    g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(State));
    Walk walk = {random, document, &facts_of[sample->kind], states, 0};
    State first = {.bytes = g_bytes_ref(source->bytes)};
    tc_document_settle(document);
    for (int fact = 0; fact < FACTS && walk.facts->get; fact++)
        first.values[fact] = walk.facts->get(tc_document_latest_model(document), fact);
    g_array_set_clear_func(states, clear_state);
    g_array_append_val(states, first);

    for (int count = 0; count < STEPS; count++) {
        void (*step)(Walk *) = steps[g_rand_int_range(random, 0, G_N_ELEMENTS(steps))];
        take_step(&walk, step == edit && !walk.facts->set ? type : step);
    }
    while (walk.now > 0)
        take_step(&walk, undo);
    while (walk.now + 1 < states->len)
        take_step(&walk, redo);
}

static void test_random_steps(gconstpointer data)
{
    const TcSample *sample = data;
    g_autoptr(GRand) random = tc_test_random(sample->kind);
    walk_through(sample, sample->text, random);

    /* As Notepad saves it. */
    g_autoptr(GString) text = g_string_new("\uFEFF");
    g_string_append_len(text, sample->text, (gssize)strlen(sample->text) - 1);
    g_string_replace(text, "\n", "\r\n", 0);
    walk_through(sample, text->str, random);
}

static void test_every_kind_has_a_sample(void)
{
    for (TcKind kind = TC_KIND_ETX; kind < TC_KIND_COUNT; kind++) {
        const TcSample *sample = tc_samples;
        while (sample->name && sample->kind != kind)
            sample++;
        g_assert_cmpint(sample->name == NULL, ==, tc_kind_is_binary(kind));
    }
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    g_test_add_func("/history/samples", test_every_kind_has_a_sample);
    for (const TcSample *sample = tc_samples; sample->name; sample++) {
        g_autofree char *path = g_strconcat("/history/", tc_kind_keyword(sample->kind), NULL);
        g_test_add_data_func(path, sample, test_random_steps);
    }
    return g_test_run();
}
