/* \installfonts and the commands that make a font from lists of metrics and encodings. */
#include "base/limits.h"
#include "fontinst/driver/driver.h"
#include "tex/host.h"

typedef struct {
    const char *text; /* NULL for the commands after \metrics */
    TcTokens commands;
} Item;

void tc_driver_begin_install(TcDriver *driver)
{
    tc_tex_begin_group(driver->tex, &driver->token, TRUE);
    driver->installing = TRUE;
    driver->list_text = NULL;
    driver->fontinst->assignment_flags = TC_FLAG_GLOBAL;
}

void tc_driver_end_install(TcDriver *driver)
{
    driver->fontinst->assignment_flags = 0;
    driver->installing = FALSE;
    /* From here on a state lives only until its last font is made, and the next can use its memory. */
    g_ptr_array_set_size(driver->steps, 0);
    tc_driver_write_families(driver);
    tc_tex_end_group(driver->tex, &driver->token, TRUE);
    tc_driver_check_list(driver);
}

static void add_named_items(TcDriver *driver, TcTokens *tokens, GArray *items)
{
    if (tokens->length == 0)
        return;
    /* Without the last comma. */
    g_autofree char *text =
        tc_tex_expand_to_text(driver->tex, &(TcTokens){.items = tokens->items, .length = tokens->length - 1});
    g_auto(GStrv) parts = g_strsplit(text, ",", TC_MAX_METRIC_LIST_ITEMS + 2);
    for (char **part = parts; *part; part++) {
        const Item item = {.text = tc_arena_intern(driver->arena, g_strstrip(*part))};
        g_array_append_val(items, item);
    }
    tokens->length = 0;
}

/* Names are expanded together, since a conditional may span several. Commands are not expanded. */
static GArray *split_list(TcDriver *driver, const TcTokens *list)
{
    const TcSymbol metrics = tc_tex_symbol(driver->tex, "metrics");
    GArray *items = g_array_new(FALSE, FALSE, sizeof(Item));
    g_auto(TcTokens) names = {0};
    for (guint start = 0; start <= list->length;) {
        const TcTokens part = tc_fontinst_next_item(list, &start);
        const guint first = part.length > 1 && part.items[0].category == TC_CAT_SPACE;
        if (part.length > 0 && tc_token_is(&part.items[first], TC_CAT_CONTROL, metrics)) {
            const Item item = {
                .commands = {.items = part.items + first + 1, .length = part.length - first - 1}};
            add_named_items(driver, &names, items);
            g_array_append_val(items, item);
        } else {
            tc_tokens_extend(&names, &part);
            tc_tokens_append_text(&names, ",", 1, &driver->token);
        }
    }
    add_named_items(driver, &names, items);
    return items;
}

static const char *spell_list(TcDriver *driver, const GArray *items)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint index = 0; index < items->len; index++) {
        const Item *item = &g_array_index(items, Item, index);
        g_string_append(text, item->text ? item->text : "\\metrics ");
        tc_tex_print_tokens(driver->tex, &item->commands, text);
        g_string_append_c(text, ',');
    }
    return tc_arena_intern(driver->arena, text->str);
}

static GStrv split_words(const char *text)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    for (char **word = words; *word; word++)
        if (**word)
            g_strv_builder_add(builder, *word);
    return g_strv_builder_end(builder);
}

static int evaluate_text(TcDriver *driver, const char *text)
{
    gint64 number = 0;
    if (g_ascii_string_to_signed(text, 10, G_MININT, G_MAXINT, &number, NULL))
        return (int)number;
    /* What is left of \int{size} after expansion is the variable's control sequence. */
    const TcSymbol variable = tc_tex_symbol(driver->tex, text + (*text == '\\'));
    if (*text == '\\' && tc_tex_is_set(driver->tex, variable))
        return tc_tex_get_number(driver->tex, variable);
    tc_driver_report(driver, TC_ERROR, "missing-number",
                     _("\"scaled\" needs thousandths, such as 800, not \"%s\""), text);
    driver->list_is_whole = FALSE;
    return TC_UNSCALED;
}

static TcMetricClauses read_clauses(TcDriver *driver, char **words)
{
    TcMetricClauses clauses = {0};
    for (; *words && !clauses.option; words += 2) {
        const char *value = words[1] ? tc_arena_intern(driver->arena, words[1]) : NULL;
        if (value && g_str_equal(*words, "scaled")) {
            clauses.scaled = evaluate_text(driver, value);
        } else if (value && g_str_equal(*words, "suffix")) {
            clauses.suffix = value;
        } else if (value && g_str_equal(*words, "encoding")) {
            clauses.encoding = value;
        } else if (value && g_str_equal(*words, "option")) {
            clauses.option = value;
        } else {
            tc_driver_report(driver, TC_ERROR, "bad-clause",
                             _("\"%s\" is no clause: scaled, suffix, encoding or option, with a value, may "
                               "follow a name; or a comma is missing"),
                             *words);
            driver->list_is_whole = FALSE;
            return clauses;
        }
    }
    if (*words)
        tc_driver_report(driver, TC_WARNING, "bad-clause",
                         _("\"option\" ends the clauses, so \"%s\" has no effect; put it first"), *words);
    return clauses;
}

static TcStep model_of(TcDriver *driver, const Item *item, guint index)
{
    if (!item->text) {
        const TcSymbol macro = tc_tex_symbol(driver->tex, tc_driver_format(driver, "metrics-%u", index));
        const TcIngredient ingredient = {.text = "\\metrics", .span = driver->span};
        tc_tex_define(driver->tex, macro, tc_tex_macro(driver->tex, NULL, &item->commands, 0), 0);
        g_array_append_val(driver->list_ingredients, ingredient);
        return (TcStep){.macro = macro};
    }
    g_auto(GStrv) words = split_words(item->text);
    if (!*words)
        return (TcStep){0};
    TcStep model = {.clauses = read_clauses(driver, words + 1)};
    const char *name = tc_arena_intern(driver->arena, *words);
    model.file = tc_driver_find_metrics(driver, name, model.clauses.encoding);
    if (model.file)
        tc_driver_list_ingredients(driver, model.file, item->text + strlen(name), driver->list_ingredients);
    else
        tc_driver_report_no_metrics(driver, name);
    driver->list_is_whole &= model.file && !model.file->faulty;
    return model;
}

/* A raw font under a new name is that of its metrics to a DVI driver. */
static void record_alias(TcDriver *driver, const char *raw_font, const TcFile *file)
{
    const char *name =
        tc_driver_format(driver, "%.*s", (int)(strlen(file->name) - strlen(".mtx")), file->name);
    const gboolean is_a_font =
        file->listing || g_strstr_len(file->source->data, file->source->size, "\\storemapdata{");
    if (is_a_font && !g_str_equal(name, raw_font))
        tc_driver_record_data(driver, raw_font, &(TcMapData){.from = TC_FROM_MTX, .source = name});
}

/* As in fontinst, what a list sets lasts until another list ends the group and opens it anew. */
static void read_list(TcDriver *driver, const GArray *items, const char *raw_font)
{
    tc_tex_end_group(driver->tex, &driver->token, TRUE);
    tc_driver_drop_list(driver);
    tc_tex_begin_group(driver->tex, &driver->token, TRUE);
    g_array_set_size(driver->list_ingredients, 0);
    driver->list_is_whole = TRUE;
    if (driver->rehearsing)
        return;

    g_autoptr(GArray) models = g_array_new(FALSE, FALSE, sizeof(TcStep));
    for (guint index = 0; index < items->len; index++) {
        const TcStep model = model_of(driver, &g_array_index(items, Item, index), index);
        g_array_append_val(models, model);
        if (raw_font && model.file)
            record_alias(driver, raw_font, model.file);
    }
    TcStep *base = tc_step_ref(tc_driver_state(driver));
    TcStep *step = tc_step_ref(base);
    for (guint index = 0; index < models->len; index++)
        step = tc_driver_add_step(driver, step, g_array_index(models, TcStep, index));
    tc_driver_set_list(driver, step, base);
}

static gboolean add_encoding(TcDriver *driver, const char *item, GArray *encodings, GArray *ingredients)
{
    g_auto(GStrv) words = split_words(item);
    const gboolean is_mtx = words[0] && words[1] && g_str_equal(words[1], "mtxasetx");
    if (!words[0] || words[1 + is_mtx]) {
        tc_driver_report(driver, TC_ERROR, "bad-clause",
                         _("\"%s\" is not the name of an encoding, with at most \"mtxasetx\" after it"),
                         item);
        return FALSE;
    }
    TcSource *source = is_mtx ? tc_driver_load(driver, tc_driver_format(driver, "%s.mtx", words[0]))
                              : tc_driver_load_encoding(driver, words[0]);
    const TcEncodingFile file = {source, is_mtx};
    const TcIngredient ingredient = {TC_INGREDIENT_ENCODING, tc_arena_intern(driver->arena, item), source,
                                     driver->span};
    g_array_append_val(encodings, file);
    g_array_append_val(ingredients, ingredient);
    return source != NULL;
}

/* With the list in force, if there is one. */
static TcFontJob *make_font(TcDriver *driver, const char *name, TcBuiltKind kind, const char *encodings,
                            const TcShapeName *shape)
{
    g_autoptr(GArray) files = g_array_new(FALSE, FALSE, sizeof(TcEncodingFile));
    g_autoptr(GArray) ingredients = g_array_new(FALSE, FALSE, sizeof(TcIngredient));
    g_auto(GStrv) items = g_strsplit(*encodings ? encodings : " ", ",", TC_MAX_METRIC_LIST_ITEMS);
    gboolean is_whole = !driver->list || driver->list_is_whole;
    if (driver->list)
        g_array_append_vals(ingredients, driver->list_ingredients->data, driver->list_ingredients->len);
    for (char **item = items; *item; item++)
        is_whole &= add_encoding(driver, g_strstrip(*item), files, ingredients);

    TcFontJob *job = tc_driver_add_font(driver, name, kind);
    if (!job)
        return NULL;
    TcBuiltFont *result = job->result;
    g_array_append_vals(job->encodings, files->data, files->len);
    g_array_append_vals(result->ingredients, ingredients->data, ingredients->len);
    result->encoding = shape->encoding;
    result->family = shape->family;
    result->series = shape->series;
    result->shape = shape->shape;
    if (is_whole)
        job->step = tc_step_ref(driver->list && !driver->own_table ? driver->list : tc_driver_state(driver));
    /* A driver that has caught up holds the list's result, but not its problems. */
    for (const TcStep *step = driver->own_table ? driver->list : NULL; step; step = step->parent)
        tc_diagnostics_append(job->diagnostics, step->diagnostics);
    if (kind == TC_BUILT_VIRTUAL)
        tc_driver_record_uses(driver, job);
    tc_driver_start_font(driver, job);
    return job;
}

static gboolean expect_installing(TcDriver *driver)
{
    if (!driver->installing)
        tc_driver_report(driver, TC_ERROR, "outside-install", _("%s must follow an \\installfonts"),
                         tc_tex_token_name(driver->tex, &driver->token));
    return driver->installing;
}

void tc_driver_install(TcDriver *driver, const char *name, TcBuiltKind kind, const TcTokens *metrics,
                       const char *encodings, const TcShapeName *shape)
{
    g_autoptr(GArray) items = split_list(driver, metrics);
    if (!expect_installing(driver) ||
        !tc_reading_within(driver->fontinst, items->len, TC_MAX_METRIC_LIST_ITEMS,
                           N_("metric files for one font")))
        return;
    const char *text = spell_list(driver, items);
    if (text != driver->list_text)
        read_list(driver, items, kind == TC_BUILT_RAW ? name : NULL);
    driver->list_text = text;

    TcFontJob *job = make_font(driver, name, kind, encodings, shape);
    if (!job)
        return;
    if (kind == TC_BUILT_RAW)
        tc_driver_record_line(driver, tc_driver_format(driver, "\\makemapentry{%s}", name));
    tc_driver_add_shape(driver, name, kind == TC_BUILT_RAW ? job : NULL, shape);
}

static TcShapeName read_shape(TcInvocation *call, guint first)
{
    const char *texts[5];
    for (guint index = 0; index < G_N_ELEMENTS(texts); index++)
        texts[index] = tc_driver_text(call, first + index);
    return (TcShapeName){texts[0], texts[1], texts[2], texts[3], texts[4]};
}

static void run_install(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 8);
    const char *name = tc_driver_text(call, 0);
    const char *encodings = tc_driver_text(call, 2);
    const TcShapeName shape = read_shape(call, 3);
    tc_driver_install(driver, name, call->operand, &call->arguments[1].tokens, encodings, &shape);
}

static void run_install_as(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 6);
    const TcShapeName shape = read_shape(call, 1);
    if (expect_installing(driver))
        tc_driver_add_shape(driver, tc_driver_text(call, 0), NULL, &shape);
}

static void run_etx_to_font(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 2);
    const char *encodings = tc_driver_text(call, 0);
    make_font(driver, tc_driver_text(call, 1), call->operand, encodings, &(TcShapeName){0});
}

static void run_begin(TcInvocation *call)
{
    tc_driver_begin_install(tc_driver_of(call, 0));
}

static void run_end(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 0);
    if (expect_installing(driver))
        tc_driver_end_install(driver);
}

void tc_driver_add_install_commands(TcDriver *driver)
{
    static const TcCommand commands[] = {
        {"installfonts", TC_ACTION, 0, run_begin, 0},
        {"endinstallfonts", TC_ACTION, 0, run_end, 0},
        {"installfont", TC_ACTION, 8, run_install, TC_BUILT_VIRTUAL},
        {"installrawfont", TC_ACTION, 8, run_install, TC_BUILT_RAW},
        {"installfontas", TC_ACTION, 6, run_install_as, 0},
        {"etxtovpl", TC_ACTION, 2, run_etx_to_font, TC_BUILT_VIRTUAL},
        {"etxtopl", TC_ACTION, 2, run_etx_to_font, TC_BUILT_RAW},
    };
    tc_tex_add_commands(driver->tex, commands, G_N_ELEMENTS(commands), driver);
}
