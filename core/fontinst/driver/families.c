/* The .fd files: families, their shapes and sizes, and the shapes that others stand in for. */
#include "fontinst/driver/driver.h"

/* A substitution is kept under the series or shape that exists, so each of those stands in for one other. */
static const char macros[] =
    "\\def\\autoinstallfamily#1#2{\\installfamily{#1}{#2}{}}"
    "\\def\\declaresize#1#2{\\expandafter\\edef\\csname siz-#1\\endcsname{#2}}"
    "\\def\\stand_in#1#2#3{\\expandafter\\edef\\csname sub-#3\\endcsname{#2}"
    "\\expandafter\\def\\csname typ-#3\\endcsname{#1}}"
    "\\def\\substitutesilent{\\stand_in{ssub}}\\def\\substitutenoisy{\\stand_in{sub}}";

typedef struct {
    const char *size, *font;
    TcFontJob *raw;
} Entry;

typedef struct {
    const char *series, *shape;
    GArray *entries;
} Shape;

typedef struct {
    const char *encoding, *name, *code;
    TcSpan span;
    GPtrArray *shapes;
    GHashTable *declared; /* "series/shape" to its Shape, or to NULL for a substitute */
} Family;

struct TcFamilies {
    GPtrArray *list;
};

static void free_shape(gpointer data)
{
    Shape *shape = data;
    g_array_unref(shape->entries);
    g_free(shape);
}

static void free_family(gpointer data)
{
    Family *family = data;
    g_hash_table_unref(family->declared);
    g_ptr_array_unref(family->shapes);
    g_free(family);
}

TcFamilies *tc_families_new(void)
{
    TcFamilies *families = g_new(TcFamilies, 1);
    families->list = g_ptr_array_new_with_free_func(free_family);
    return families;
}

void tc_families_free(TcFamilies *families)
{
    g_ptr_array_unref(families->list);
    g_free(families);
}

static Family *find_family(const TcDriver *driver, const char *encoding, const char *name)
{
    for (guint index = 0; index < driver->families->list->len; index++) {
        Family *family = g_ptr_array_index(driver->families->list, index);
        if (g_str_equal(family->encoding, encoding) && g_str_equal(family->name, name))
            return family;
    }
    return NULL;
}

void tc_driver_add_family(TcDriver *driver, const char *encoding, const char *name, const TcTokens *code)
{
    Family *family = find_family(driver, encoding, name);
    if (!family) {
        if (!tc_reading_within(driver->fontinst, driver->families->list->len + 1, TC_MAX_FONTS,
                               N_("families")))
            return;
        family = g_new(Family, 1);
        *family = (Family){.encoding = encoding,
                           .name = name,
                           .span = driver->span,
                           .shapes = g_ptr_array_new_with_free_func(free_shape),
                           .declared = g_hash_table_new(g_str_hash, g_str_equal)};
        g_ptr_array_add(driver->families->list, family);
    }
    g_autoptr(GString) text = g_string_new(NULL);
    tc_tex_print_tokens(driver->tex, code, text);
    family->code = tc_arena_intern(driver->arena, text->str);
}

void tc_driver_add_shape(TcDriver *driver, const char *font, TcFontJob *raw, const TcShapeName *name)
{
    if (!find_family(driver, name->encoding, name->family))
        tc_driver_call(driver, "autoinstallfamily", name->encoding, name->family, NULL);
    const Family *family = find_family(driver, name->encoding, name->family);
    if (!family)
        return;
    const char *key = tc_driver_format(driver, "%s/%s", name->series, name->shape);
    Shape *shape = g_hash_table_lookup(family->declared, key);
    if (!shape) {
        shape = g_new(Shape, 1);
        *shape = (Shape){name->series, name->shape, g_array_new(FALSE, FALSE, sizeof(Entry))};
        g_ptr_array_add(family->shapes, shape);
        g_hash_table_insert(family->declared, (gpointer)key, shape);
    }
    const Entry entry = {name->size, font, raw};
    g_array_append_val(shape->entries, entry);
}

/* What the driver has defined under this prefix, or else what `presets`, a list of pairs, says. */
static const char *look_up(TcDriver *driver, const char *prefix, const char *name, const char *const *presets)
{
    const char *text = tc_driver_macro_text(driver, prefix, name);
    for (; !text && *presets; presets += 2)
        if (g_str_equal(presets[0], name))
            text = presets[1];
    return text;
}

static void write_entry(TcDriver *driver, const Entry *entry, GString *out)
{
    static const char *const sizes[] = {"",        "<->",     "5",       "<5>",  "6",       "<6>",    "7",
                                        "<7>",     "8",       "<8>",     "9",    "<9>",     "10",     "<10>",
                                        "11",      "<10.95>", "12",      "<12>", "14",      "<14.4>", "17",
                                        "<17.28>", "20",      "<20.74>", "25",   "<24.88>", NULL};
    const char *size = look_up(driver, "siz-", entry->size, sizes);
    g_string_append_printf(out, "   %s ", size ? size : entry->size);
    if (entry->raw)
        tc_task_finish(&entry->raw->task);
    if (entry->raw && entry->raw->raw_scale != TC_POINT) {
        tc_append_factor(g_string_append_c(out, '['), entry->raw->raw_scale);
        g_string_append(out, "] ");
    }
    g_string_append_printf(out, "%s\n", entry->font);
}

/* Declares the shape that this one stands in for, and gives its series or shape; NULL if there is none. */
static const char *substitute(TcDriver *driver, const Family *family, const char *series, const char *shape,
                              gboolean by_series, GString *out)
{
    static const char *const presets[] = {"b", "bx", "bx", "b",  "sb", "b",  "db", "b", "mb",
                                          "m", "l",  "m",  "it", "sl", "sl", "it", NULL};
    const char *existing = by_series ? series : shape;
    const char *wanted = look_up(driver, "sub-", existing, presets);
    if (!wanted)
        return NULL;
    const char *new_series = by_series ? wanted : series;
    const char *new_shape = by_series ? shape : wanted;
    const char *key = tc_driver_format(driver, "%s/%s", new_series, new_shape);
    if (g_hash_table_contains(family->declared, key) ||
        !tc_reading_within(driver->fontinst, g_hash_table_size(family->declared), TC_MAX_FONT_DECLARATIONS,
                           N_("shapes in one family")))
        return NULL;
    g_hash_table_insert(family->declared, (gpointer)key, NULL);
    const char *function = tc_driver_macro_text(driver, "typ-", existing);
    g_string_append_printf(out, "\\DeclareFontShape{%s}{%s}{%s}{%s}{<-> %s * %s/%s/%s}{}\n", family->encoding,
                           family->name, new_series, new_shape, function ? function : "ssub", family->name,
                           series, shape);
    return wanted;
}

static void write_family(TcDriver *driver, const Family *family)
{
    g_autofree char *stem =
        g_ascii_strdown(tc_driver_format(driver, "%s%s", family->encoding, family->name), -1);
    driver->span = family->span;
    TcFile *file = tc_driver_add_file(driver, stem, ".fd");
    if (!file)
        return;
    GString *out = g_string_new(NULL);
    g_string_append_printf(out, "\\ProvidesFile{%s}[Font definitions for %s/%s]\n\n", file->name,
                           family->encoding, family->name);
    g_string_append_printf(out, "\\DeclareFontFamily{%s}{%s}{%s}\n\n", family->encoding, family->name,
                           family->code);
    for (guint index = 0; index < family->shapes->len; index++) {
        const Shape *shape = g_ptr_array_index(family->shapes, index);
        g_string_append_printf(out, "\\DeclareFontShape{%s}{%s}{%s}{%s}{\n", family->encoding, family->name,
                               shape->series, shape->shape);
        for (guint at = 0; at < shape->entries->len; at++)
            write_entry(driver, &g_array_index(shape->entries, Entry, at), out);
        g_string_append(out, "}{}\n\n");
    }
    for (guint index = 0; index < family->shapes->len; index++) {
        const Shape *real = g_ptr_array_index(family->shapes, index);
        for (const char *shape = real->shape; shape;
             shape = substitute(driver, family, real->series, shape, FALSE, out))
            for (const char *series = real->series; series;)
                series = substitute(driver, family, series, shape, TRUE, out);
    }
    tc_files_fill(driver->files, file, g_string_append(out, "\n\\endinput\n"));
}

void tc_driver_write_families(TcDriver *driver)
{
    GPtrArray *list = driver->families->list;
    for (guint index = 0; index < list->len; index++)
        write_family(driver, g_ptr_array_index(list, index));
    g_ptr_array_set_size(list, 0);
}

static void run_family(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 3);
    const char *encoding = tc_driver_text(call, 0);
    tc_driver_add_family(driver, encoding, tc_driver_text(call, 1), &call->arguments[2].tokens);
}

void tc_driver_add_family_commands(TcDriver *driver)
{
    static const TcCommand command = {"installfamily", TC_ACTION, 3, run_family, 0};
    tc_tex_add_commands(driver->tex, &command, 1, driver);
    tc_tex_add_macros(driver->tex, macros);
}
