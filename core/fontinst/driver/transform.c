/* \transformfont: a font's metrics scaled, slanted and re-encoded. */
#include "fontinst/driver/driver.h"

typedef struct {
    TcDriver *driver;
    const TcTransform *transform;
    TcListing *listing;
    const char *font;
    GHashTable *slots; /* a glyph's name to its last TcEtxSlot; NULL if the slots stay */
} Work;

static int scale(const TcDriver *driver, int value, int thousandths)
{
    return tc_fontinst_scale(driver->fontinst, &driver->token, value, thousandths);
}

static int checked(const TcDriver *driver, gint64 value)
{
    return tc_tex_check_integer(driver->tex, &driver->token, value);
}

/* Where a point comes to lie, rounded once. */
static int shear(const Work *work, int right, int up)
{
    const TcTransform *transform = work->transform;
    return scale(work->driver,
                 checked(work->driver, (gint64)right * transform->x + (gint64)up * transform->slant), 1);
}

static int transform_int(const Work *work, const char *name, int value)
{
    static const char *const widths[] = {"interword",  "stretchword", "shrinkword",   "quad",
                                         "extraspace", "digitwidth",  "verticalstem", NULL};
    const TcTransform *transform = work->transform;
    if (g_str_equal(name, "italicslant"))
        return checked(work->driver, (gint64)value * transform->x + (gint64)transform->slant * 1000) /
               transform->y;
    return scale(work->driver, value, g_strv_contains(widths, name) ? transform->x : transform->y);
}

static void transform_raw(const Work *work, const TcStatement *statement)
{
    const TcTransform *transform = work->transform;
    const int *box = statement->raw->box;
    TcRawGlyph raw = *statement->raw;
    raw.font = work->font;
    raw.outlines = &work->listing->outlines;
    raw.scale = scale(work->driver, raw.scale, transform->y);
    raw.box[TC_METRIC_WIDTH] = scale(work->driver, box[TC_METRIC_WIDTH], transform->x);
    raw.box[TC_METRIC_HEIGHT] = scale(work->driver, box[TC_METRIC_HEIGHT], transform->y);
    raw.box[TC_METRIC_DEPTH] = scale(work->driver, box[TC_METRIC_DEPTH], transform->y);
    raw.box[TC_METRIC_ITALIC] = shear(work, box[TC_METRIC_ITALIC], box[TC_METRIC_HEIGHT]);
    if (work->slots) {
        const TcEtxSlot *slot =
            g_hash_table_lookup(work->slots, statement->real_name ? statement->real_name : raw.name);
        raw.slot = slot ? slot->number : -1;
    }
    tc_listing_add_raw(work->listing, &raw, statement->span)->real_name = statement->real_name;
}

static void transform_statement(const Work *work, TcStatement statement)
{
    const TcDriver *driver = work->driver;
    const TcTransform *transform = work->transform;
    int *numbers = statement.numbers;
    switch (statement.kind) {
    case TC_STATEMENT_RAW:
        transform_raw(work, &statement);
        return;
    case TC_STATEMENT_INT:
        numbers[0] = transform_int(work, statement.name, numbers[0]);
        break;
    case TC_STATEMENT_KERN:
        numbers[0] = scale(driver, numbers[0], transform->x);
        break;
    case TC_STATEMENT_PIECE:
        numbers[0] = shear(work, numbers[0], numbers[1]);
        numbers[1] = scale(driver, numbers[1], transform->y);
        break;
    case TC_STATEMENT_BOUNDS:
        for (int *corner = numbers; corner < numbers + 4; corner += 2) {
            corner[0] = scale(driver, corner[0], transform->x) + scale(driver, corner[1], transform->slant);
            corner[1] = scale(driver, corner[1], transform->y);
        }
        break;
    default:
        break;
    }
    tc_listing_add(work->listing, statement);
}

/* `declaration` gets the \providepsencoding that stands for a \declarepsencoding of the file. */
static TcEtx *read_encoding(TcDriver *driver, const char *stem, const char **declaration, gboolean *faulty)
{
    TcSource *source = tc_driver_load_encoding(driver, stem);
    if (!source)
        return NULL;
    g_autoptr(TcDiagnostics) problems = tc_diagnostics_new();
    g_autoptr(TcFontinst) reader = tc_driver_new_reader(driver, source, problems);
    tc_tex_add_macros(reader->tex,
                      "\\directfalse\\def\\declarepsencoding#1#2#3{\\gdef\\declared{{#1}{#2}{#3}}}"
                      "\\let\\declared\\relax");
    TcEtx *etx = tc_fontinst_run_encodings(reader, &(TcEncodingFile){.source = source}, 1);
    const TcMeaning declared = tc_tex_meaning(reader->tex, tc_tex_symbol(reader->tex, "declared"));
    if (declared.kind == TC_MACRO) {
        g_autoptr(GString) text = g_string_new("\\providepsencoding");
        tc_tex_spell_tokens(reader->tex, &declared.macro->body, text);
        *declaration = tc_arena_intern(driver->arena, text->str);
    }
    tc_diagnostics_append(driver->diagnostics, problems);
    *faulty |= tc_diagnostics_count(problems, TC_ERROR) > 0;
    return etx;
}

static int thousandths_of(const TcDriver *driver, int value, int whole)
{
    const int doubled = checked(driver, (gint64)value * 2000) / whole;
    return doubled / 2 + doubled % 2;
}

static void add_ingredient(TcDriver *driver, TcFile *file, const char *text, TcSource *source)
{
    const TcIngredient ingredient = {TC_INGREDIENT_TRANSFORM, text, source, driver->span};
    g_array_append_val(file->ingredients, ingredient);
}

static void add_ingredients(TcDriver *driver, TcFile *file, const TcTransform *transform,
                            const TcMapData *data)
{
    if (transform->encoding)
        add_ingredient(driver, file, tc_driver_format(driver, "\\reencodefont{%s}", transform->encoding),
                       tc_driver_load_encoding(driver, transform->encoding));
    if (data->extend != TC_UNSCALED)
        add_ingredient(driver, file, tc_driver_format(driver, "\\xscalefont{%d}", data->extend), NULL);
    if (data->slant != 0)
        add_ingredient(driver, file, tc_driver_format(driver, "\\slantfont{%d}", data->slant), NULL);
    if (transform->y != TC_UNSCALED)
        add_ingredient(driver, file, tc_driver_format(driver, "\\scalefont{%d}", transform->y), NULL);
}

static TcFile *transform_metrics(TcDriver *driver, const char *name, const TcTransform *transform)
{
    if (!transform->source) {
        if (transform->asked)
            tc_driver_report_no_metrics(driver, transform->asked);
        else
            tc_driver_report(driver, TC_ERROR, "missing-file",
                             _("%s is made from no font: \\fromafm or one of its kin is missing"), name);
        return NULL;
    }
    if (transform->y <= 0) {
        tc_driver_report(driver, TC_ERROR, "font-range", _("a font's scale must be above 0"));
        return NULL;
    }
    const guint errors = tc_diagnostics_count(driver->diagnostics, TC_ERROR);
    const char *declaration = NULL;
    gboolean faulty = FALSE;
    g_autoptr(TcListing) from = tc_driver_listing_of(driver, transform->source, &faulty);
    g_autoptr(TcEtx) etx =
        transform->encoding ? read_encoding(driver, transform->encoding, &declaration, &faulty) : NULL;
    if (transform->encoding && !etx)
        return NULL;
    g_autoptr(GHashTable) slots = etx ? g_hash_table_new(g_str_hash, g_str_equal) : NULL;
    for (guint index = 0; etx && index < etx->slots->len; index++)
        g_hash_table_insert(slots, (gpointer)tc_etx_slot(etx, index)->glyph.text,
                            (gpointer)tc_etx_slot(etx, index));

    const Work work = {driver, transform, tc_listing_new(from), name, slots};
    const double extend = (double)transform->x / transform->y;
    work.listing->outlines.extend *= extend;
    work.listing->outlines.slant = from->outlines.slant * extend + (double)transform->slant / transform->y;
    for (guint index = 0; index < from->statements->len; index++)
        transform_statement(&work, *tc_listing_get(from, index));

    const TcMapData data = {.from = TC_FROM_MTX,
                            .source = transform->asked,
                            .transformed = transform->x != transform->y || transform->slant != 0,
                            .extend = thousandths_of(driver, transform->x, transform->y),
                            .slant = thousandths_of(driver, transform->slant, transform->y),
                            .encoding = transform->encoding};
    TcFile *file = tc_driver_add_metrics(driver, name, work.listing, transform->source, &data, declaration);
    if (file) {
        file->faulty = faulty || tc_diagnostics_count(driver->diagnostics, TC_ERROR) > errors;
        add_ingredients(driver, file, transform, &data);
    }
    return file;
}

void tc_driver_transform(TcDriver *driver, const char *name, const TcTransform *transform)
{
    TcFile *file = transform_metrics(driver, name, transform);
    if (file)
        tc_driver_add_ligless(driver, file, name);
}

static void run_transform(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 2);
    if (driver->rehearsing) {
        tc_driver_add_font(driver, "", TC_BUILT_LIGLESS);
        return;
    }
    TcTransform *outer = driver->transform;
    TcTransform transform = {.x = TC_UNSCALED, .y = TC_UNSCALED};
    driver->transform = &transform;
    tc_fontinst_run(driver->fontinst, &call->arguments[1].tokens);
    driver->transform = outer;
    tc_driver_transform(tc_driver_of(call, 2), tc_driver_text(call, 0), &transform);
}

/* It takes its transform from variables. */
static void run_mtx_to_mtx(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 2);
    TcTransform transform = {.x = TC_UNSCALED, .y = TC_UNSCALED, .asked = tc_driver_text(call, 0)};
    tc_fontinst_find_int(driver->fontinst, "x-scale", &transform.x);
    tc_fontinst_find_int(driver->fontinst, "y-scale", &transform.y);
    tc_fontinst_find_int(driver->fontinst, "slant-scale", &transform.slant);
    transform.encoding = tc_driver_macro_text(driver, "s-", "etx-name");
    transform.source = tc_files_find(&driver->all_files, tc_driver_format(driver, "%s.mtx", transform.asked));
    transform_metrics(driver, tc_driver_text(call, 1), &transform);
}

typedef enum { SCALE, X_SCALE, Y_SCALE, SLANT, REENCODE } Change;

static void run_change(TcInvocation *call)
{
    TcDriver *driver = call->context;
    TcTransform *transform = driver->transform;
    if (!transform) {
        tc_driver_report(tc_driver_of(call, 2), TC_ERROR, "outside-transform",
                         _("%s stands outside any \\transformfont"),
                         tc_tex_token_name(call->tex, &call->token));
        return;
    }
    const Change change = call->operand;
    const int amount =
        change == REENCODE ? 0 : tc_fontinst_evaluate(driver->fontinst, &call->arguments[0].tokens);
    if (change == SLANT)
        transform->slant = checked(driver, (gint64)transform->slant + scale(driver, amount, transform->x));
    if (change == SCALE || change == X_SCALE)
        transform->x = scale(driver, amount, transform->x);
    if (change == SCALE || change == Y_SCALE) {
        transform->y = scale(driver, amount, transform->y);
        transform->slant = scale(driver, amount, transform->slant);
    }
    tc_fontinst_run(driver->fontinst, &call->arguments[1].tokens);
    if (change == REENCODE)
        transform->encoding = tc_driver_text(call, 0);
}

typedef enum { FROM_AFM, FROM_MTX, FROM_PL, FROM_ANY } Source;

/* Outside a transform these only convert, and a font that is not there is no error. */
static void run_from(TcInvocation *call)
{
    TcDriver *driver = call->context;
    const char *name = tc_driver_text(call, 0);
    TcFile *file = NULL;
    if (!driver->transform)
        tc_driver_of(call, 1);
    if (call->operand == FROM_AFM)
        file = tc_driver_from_afm(driver, name);
    else if (call->operand == FROM_MTX)
        file = tc_files_find(&driver->all_files, tc_driver_format(driver, "%s.mtx", name));
    else if (call->operand == FROM_PL)
        file = tc_driver_from_pl(driver, name, tc_driver_text(call, 1));
    else
        file = tc_driver_find_metrics(driver, name, NULL);

    if (driver->transform && !driver->transform->source) {
        driver->transform->source = file;
        driver->transform->asked = name;
    } else if (!driver->transform && !file) {
        tc_driver_report(driver, TC_WARNING, "missing-file", _("Cannot find the metrics of %s"), name);
    }
}

void tc_driver_add_transform_commands(TcDriver *driver)
{
    static const TcCommand commands[] = {
        {"transformfont", TC_ACTION, 2, run_transform, 0},
        {"mtxtomtx", TC_ACTION, 2, run_mtx_to_mtx, 0},
        {"scalefont", TC_ACTION, 2, run_change, SCALE},
        {"xscalefont", TC_ACTION, 2, run_change, X_SCALE},
        {"yscalefont", TC_ACTION, 2, run_change, Y_SCALE},
        {"slantfont", TC_ACTION, 2, run_change, SLANT},
        {"reencodefont", TC_ACTION, 2, run_change, REENCODE},
        {"fromafm", TC_ACTION, 1, run_from, FROM_AFM},
        {"frommtx", TC_ACTION, 1, run_from, FROM_MTX},
        {"frompl", TC_ACTION, 1, run_from, FROM_PL},
        {"fromplgivenetx", TC_ACTION, 2, run_from, FROM_PL},
        {"fromany", TC_ACTION, 1, run_from, FROM_ANY},
    };
    tc_tex_add_commands(driver->tex, commands, G_N_ELEMENTS(commands), driver);
}
