/* Random edits of paths and variants. A plain table says what each command should then give, and real LaTeX
 * with relenc must set just that. */
#include "edit/editing.h"

enum { ROUNDS = 3, EDITS = 24 };

typedef enum { SYMBOL_L, SYMBOL_SS, ACCENT_V, V_C, ACUTE_C, UMLAUT_A, UMLAUT_I, USES } Use;

static const struct {
    const char *command, *argument;
    const char *text;
    const char *common; /* what the encoding gives */
    const char *built;
} uses[USES] = {
    {"\\L", NULL, "\\L", "\\char138", NULL},
    {"\\ss", NULL, "\\ss", "\\char255", NULL},
    {"\\v", NULL, "\\v{x}", "\\accent7 x", NULL},
    {"\\v", "C", "\\v{C}", "\\char131", "\\v{\\relax C}"},
    {"\\'", "C", "\\'{C}", "\\char130", "\\accent1 C"},
    {"\\\"", "a", "\\\"{a}", "\\char228", "\\accent4 a"},
    {"\\\"", "\\i", "\\\"{\\i}", "\\char239", "\\accent4\\char25"},
};

static const char def_text[] =
    "\\DeclareFontEncoding{LZV}{}{}\n\\DeclareFontSubstitution{LZV}{zzv}{m}{n}\n"
    "\\DeclareTextSymbol{\\L}{LZV}{138}\n\\DeclareTextSymbol{\\ss}{LZV}{255}\n"
    "\\DeclareTextSymbol{\\i}{LZV}{25}\n\\DeclareTextAccent{\\'}{LZV}{1}\n"
    "\\DeclareTextAccent{\\\"}{LZV}{4}\n\\DeclareTextVariableAccent{\\v}{LZV}{7}\n"
    "\\DefineTextVariantComposition{\\v}{LZV}{}{}{}{C}{131}\n"
    "\\DeclareTextComposite{\\'}{LZV}{C}{130}\n\\DeclareTextComposite{\\\"}{LZV}{a}{228}\n"
    "\\DeclareTextComposite{\\\"}{LZV}{\\i}{239}\n\\endinput\n";
static const char fd_text[] = "\\DeclareFontFamily{LZV}{zzv}{}\n"
                              "\\DeclareFontShape{LZV}{zzv}{m}{n}{<->ec-lmr10}{}\n"
                              "\\DeclareFontShape{LZV}{zzv}{m}{it}{<->ec-lmri10}{}\n"
                              "\\DeclareFontShape{LZV}{zzv}{bx}{n}{<->ec-lmbx10}{}\n"
                              "\\DeclareFontShape{LZV}{zzv}{bx}{it}{<->ec-lmbxi10}{}\n\\endinput\n";
static const char *const all_series[] = {"m", "bx"};
static const char *const all_shapes[] = {"n", "it"};

/* A block takes the font's series, its shape, both or neither. */
enum { BY_SERIES = 1, BY_SHAPE = 2, BLOCKS = 4 };

typedef struct {
    TcScratch *scratch;
    GRand *random;
    TcModel *def, *fd;
    guint path[BLOCKS], length; /* the family's blocks; the encoding's own variants follow them */
    GHashTable *variants;       /* scope and use, to TeX that gives the same */
} Round;

static void take_usual_path(Round *round)
{
    round->path[0] = BY_SERIES | BY_SHAPE;
    round->path[1] = BY_SHAPE;
    round->path[2] = 0;
    round->length = 3;
}

static char *spell_scope(guint block, const char *series, const char *shape)
{
    return g_strdup_printf("LZV/zzv/%s/%s", block & BY_SERIES ? series : "?", block & BY_SHAPE ? shape : "?");
}

static void save(const Round *round, const TcModel *model, const char *name)
{
    tc_scratch_write_bytes(round->scratch, name, model->source->data, model->source->size);
}

static void edit_path(Round *round)
{
    g_autoptr(GString) blocks = g_string_new(NULL);
    TcIntent intent = {TC_EDIT_REMOVE_PATH, .scope = "LZV/zzv"};
    take_usual_path(round);
    if (g_rand_int_range(round->random, 0, 4) > 0) {
        const guint start = g_rand_int_range(round->random, 0, BLOCKS);
        const guint step = g_rand_boolean(round->random) ? 1 : BLOCKS - 1;
        round->length = g_rand_int_range(round->random, 2, BLOCKS + 1);
        for (guint index = 0; index < round->length; index++) {
            const guint block = round->path[index] = (start + index * step) % BLOCKS;
            g_string_append_printf(blocks, "*/*/%c/%c ", block & BY_SERIES ? '*' : '?',
                                   block & BY_SHAPE ? '*' : '?');
        }
        intent.operation = TC_EDIT_SET_PATH;
        intent.spec = g_string_append(blocks, "*/?/?/?")->str;
    }
    tc_editing_apply(&round->fd, &intent);
}

static void edit_variant(Round *round)
{
    const Use use = (Use)g_rand_int_range(round->random, 0, USES);
    const guint font = g_rand_int_range(round->random, 0, 4);
    const int choice = g_rand_int_range(round->random, 0, 5);
    g_autofree char *scope =
        spell_scope(g_rand_int_range(round->random, 0, BLOCKS), all_series[font / 2], all_shapes[font % 2]);
    g_autofree char *key = g_strconcat(scope, uses[use].text, NULL);
    TcIntent intent = {TC_EDIT_SET_VARIANT, g_rand_int_range(round->random, 192, 256), .scope = scope,
                       .command = uses[use].command, .argument = uses[use].argument};
    char *same = NULL;
    if (choice == 0) {
        intent.operation = TC_EDIT_REMOVE_VARIANT;
    } else if (choice == 1) {
        intent.form = TC_FORM_MACRO;
        intent.spec = use == ACCENT_V ? "[#1]" : "[\\char65]";
        same = g_strdup(use == ACCENT_V ? "[x]" : "[A]");
    } else if (choice == 2 && uses[use].built) {
        intent.form = TC_FORM_UNCOMPOSED;
        same = g_strdup(uses[use].built);
    } else {
        intent.form = use == ACCENT_V ? TC_FORM_ACCENT : TC_FORM_SLOT;
        same = g_strdup_printf(use == ACCENT_V ? "\\accent%d x" : "\\char%d", intent.slot);
    }
    tc_editing_apply(&round->fd, &intent);
    if (same)
        g_hash_table_insert(round->variants, g_steal_pointer(&key), same);
    else
        g_hash_table_remove(round->variants, key);
}

/* `*place` gets the position in the path. */
static const char *look_up(const Round *round, Use use, const char *series, const char *shape, guint *place)
{
    for (*place = 0; *place < round->length; (*place)++) {
        g_autofree char *scope = spell_scope(round->path[*place], series, shape);
        g_autofree char *key = g_strconcat(scope, uses[use].text, NULL);
        if (g_hash_table_contains(round->variants, key))
            return g_hash_table_lookup(round->variants, key);
    }
    return uses[use].common;
}

/* A variant of an accent hides the letters of those after it. */
static char *predict(const Round *round, Use use, const char *series, const char *shape)
{
    guint place = 0;
    guint accent_place = 0;
    const char *same = look_up(round, use, series, shape, &place);
    const char *accent = look_up(round, ACCENT_V, series, shape, &accent_place);
    if (use != V_C || (place <= accent_place && !g_str_equal(same, uses[V_C].built)))
        return g_strdup(same);
    return g_strdelimit(g_strdup(accent), "x", 'C');
}

static void judge(const Round *round)
{
    g_autoptr(GString) asked = g_string_new(NULL);
    g_autoptr(GString) predicted = g_string_new(NULL);
    for (guint index = 0; index < 4 * USES; index++) {
        const char *series = all_series[index / USES / 2];
        const char *shape = all_shapes[index / USES % 2];
        const char *text = uses[index % USES].text;
        g_autofree char *same = predict(round, (Use)(index % USES), series, shape);
        g_string_append_printf(asked, "\\try{%s}{%s}{%s}{%s}\n", series, shape, text, text);
        g_string_append_printf(predicted, "\\try{%s}{%s}{%s}{%s}\n", series, shape, text, same);
    }
    g_autofree char *document = g_strdup_printf(
        "\\documentclass{article}\\usepackage{relenc}\\makeatletter\\input{lzvenc.def}\\begin{document}\n"
        "\\showboxdepth9\\showboxbreadth99\n"
        "\\def\\try#1#2#3#4{\\usefont{LZV}{zzv}{#1}{#2}\\wlog{.\\detokenize{#3}}\\setbox0\\hbox to9cm{#4\\hskip0pt}}\n"
        "\\wlog{.half}%s\\wlog{.half}\n%s\\wlog{.half}\\end{document}\n",
        asked->str, predicted->str);
    g_autofree char *log = tc_scratch_run_tex(round->scratch, "latex", document);
    g_autoptr(GRegex) chatter = g_regex_new("^([^.\n].*)?\n", G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autofree char *boxes = g_regex_replace_literal(chatter, log, -1, 0, "", 0, NULL);
    g_auto(GStrv) halves = g_strsplit(boxes, ".half\n", -1);
    tc_assert_contains(halves[1], ".\\LZV/zzv/bx/it/10 ");
    g_assert_cmpstr(halves[1], ==, halves[2]);
}

static void test_random_edits(gconstpointer stream)
{
    g_autoptr(TcScratch) scratch = tc_scratch_new();
    g_autoptr(GRand) random = tc_test_random(GPOINTER_TO_UINT(stream));
    g_autoptr(GHashTable) variants = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(TcSource) def = tc_scratch_source(scratch, "lzvenc.def", def_text);
    g_autoptr(TcSource) fd = tc_scratch_source(scratch, "lzvzzv.fd", fd_text);
    Round round = {scratch, random, tc_model_read(TC_KIND_DEF, def, tc_test_options()), .variants = variants};
    for (guint step = 0, use = g_rand_int_range(random, 0, USES); step < USES; step++, use = (use + 1) % USES)
        tc_editing_apply(&round.def, &(TcIntent){TC_EDIT_MAKE_VARIABLE, .command = uses[use].command,
                                                 .argument = uses[use].argument});
    save(&round, round.def, "lzvenc.def");
    round.fd = tc_model_read(TC_KIND_FD, fd, tc_test_options());
    take_usual_path(&round);

    for (guint step = 0; step < EDITS; step++) {
        if (g_rand_int_range(random, 0, 6) == 0)
            edit_path(&round);
        else
            edit_variant(&round);
    }
    save(&round, round.fd, "lzvzzv.fd");
    g_test_message("%.*s", (int)round.fd->source->size, round.fd->source->data);
    judge(&round);
    tc_model_unref(round.def);
    tc_model_unref(round.fd);
}

int main(int argc, char **argv)
{
    tc_test_init(&argc, &argv);
    for (guint round = 0; round < ROUNDS; round++) {
        g_autofree char *path = g_strdup_printf("/variants/random-edits/%u", round);
        g_test_add_data_func(path, GUINT_TO_POINTER(round), test_random_edits);
    }
    return g_test_run();
}
