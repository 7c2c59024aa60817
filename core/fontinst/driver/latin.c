/* \latinfamily: every font of a family whose files follow the Fontname scheme. */
#include "fontinst/driver/driver.h"

/* Drivers redefine these lists and names to change what is looked for. */
static const char macros[] =
    "\\def\\latin_weights{\\latin_weight{r}{m}\\latin_weight{k}{m}\\latin_weight{b}{b}\\latin_weight{s}{sb}"
    "\\latin_weight{d}{db}\\latin_weight{m}{mb}\\latin_weight{c}{eb}\\latin_weight{h}{eb}\\latin_weight{x}{eb}"
    "\\latin_weight{u}{ub}\\latin_weight{l}{l}}"
    "\\def\\latin_widths{\\latin_width{}{}\\latin_width{n}{c}}"
    "\\def\\latin_shapes{\\latin_shape{}{}{}{n}\\_textcomp_true\\latin_shape{c}{c}{}{sc}\\_textcomp_false"
    "\\latin_shape{o}{o}{}{sl}\\_textcomp_true\\latin_shape{i}{i}{i}{it}\\_textcomp_true}"
    "\\def\\latin_encodings{\\latin_encoding{7t}{9t}{9o}{OT1}{newlatin}\\latin_encoding{8t}{9e}{9d}{T1}{newlatin}"
    "\\if_textcomp_\\latin_encoding{8c}{9c}{9c}{TS1}{textcomp}\\fi}\\let\\encoding_switches\\empty"
    "\\def\\raw_encoding{8r}\\def\\adobe_encoding{8a}\\def\\expert_encoding{8x}\\def\\SlantAmount{167}"
    "\\def\\fakenarrow#1{\\def\\fake_narrow_width{#1}}";

struct TcLatin {
    const char *family, *variant, *latex_family;
    const char *raw, *adobe, *expert; /* the letters of encodings */
    gboolean is_expert, is_old_style;
    gboolean is_nearby; /* its files are with the driver, so installed ones are left alone */
    const char *weight, *width, *shape;
    const char *raw_shape; /* of the font that the glyphs come from */
    const char *latex_weight, *latex_width, *latex_shape, *etx_ending;
    gboolean with_symbols;
};

static const char *font_name(TcDriver *driver, const char *shape, const char *encoding, const char *width)
{
    const TcLatin *latin = driver->latin;
    return tc_driver_format(driver, "%s%s%s%s%s%s", latin->family, latin->weight, shape, latin->variant,
                            encoding, width);
}

static TcFile *find_mtx(TcDriver *driver, const char *font)
{
    return tc_files_find_nearby(&driver->all_files, tc_driver_format(driver, "%s.mtx", font));
}

static gboolean has_afm(TcDriver *driver, const char *encoding)
{
    const TcLatin *latin = driver->latin;
    const char *name =
        tc_driver_format(driver, "%s.afm", font_name(driver, latin->raw_shape, encoding, latin->width));
    return (latin->is_nearby ? tc_files_find_nearby : tc_files_find)(&driver->all_files, name) != NULL;
}

static gboolean has_raw_encoding(TcDriver *driver)
{
    return tc_files_find(&driver->all_files, tc_driver_format(driver, "%s.mtx", driver->latin->raw)) != NULL;
}

static void install(TcDriver *driver, const char *name, TcBuiltKind kind, const char *metrics,
                    const char *etx, const char *encoding)
{
    const TcLatin *latin = driver->latin;
    const TcShapeName shape = {encoding, latin->latex_family,
                               tc_driver_format(driver, "%s%s", latin->latex_weight, latin->latex_width),
                               latin->latex_shape, ""};
    g_auto(TcTokens) list = {0};
    tc_fontinst_append_word(&list, metrics, &driver->token);
    tc_driver_install(driver, name, kind, &list, etx, &shape);
}

static void make_raw_font(TcDriver *driver, const char *name, const TcTransform *transform, gboolean is_text)
{
    const char *raw = driver->latin->raw;
    tc_driver_transform(driver, name, transform);
    if (is_text && has_raw_encoding(driver))
        install(driver, name, TC_BUILT_RAW, tc_driver_format(driver, "%s,%s", name, raw), raw, raw);
}

static void take_real_fonts(TcDriver *driver)
{
    const TcLatin *latin = driver->latin;
    const char *raw = font_name(driver, latin->raw_shape, latin->raw, latin->width);
    const char *expert = font_name(driver, latin->raw_shape, latin->expert, latin->width);
    if (has_afm(driver, latin->adobe) && !find_mtx(driver, raw)) {
        TcTransform transform = {.x = TC_UNSCALED,
                                 .y = TC_UNSCALED,
                                 .encoding = latin->raw,
                                 .asked = font_name(driver, latin->raw_shape, latin->adobe, latin->width)};
        transform.source = tc_driver_from_afm(driver, transform.asked);
        make_raw_font(driver, raw, &transform, TRUE);
    }
    if (latin->is_expert && has_afm(driver, latin->expert) && !find_mtx(driver, expert))
        tc_driver_from_afm(driver, expert);
}

/* Makes the present shape and width out of another, in the text and the expert encoding. */
static void fake(TcDriver *driver, const char *shape, const char *width, TcTransform transform)
{
    const TcLatin *latin = driver->latin;
    for (int expert = 0; expert <= latin->is_expert; expert++) {
        const char *encoding = expert ? latin->expert : latin->raw;
        const char *name = font_name(driver, latin->shape, encoding, latin->width);
        transform.asked = font_name(driver, shape, encoding, width);
        transform.source = find_mtx(driver, transform.asked);
        if (transform.source && !find_mtx(driver, name))
            make_raw_font(driver, name, &transform, !expert);
    }
}

static int evaluate_macro(TcDriver *driver, const char *name)
{
    TcToken macro = tc_token_like(&driver->token, TC_CAT_CONTROL, tc_tex_symbol(driver->tex, name));
    return tc_fontinst_evaluate(driver->fontinst, &(TcTokens){.items = &macro, .length = 1});
}

static void find_or_fake(TcDriver *driver)
{
    TcLatin *latin = driver->latin;
    const gboolean is_real = has_afm(driver, latin->adobe);
    if (!is_real && g_str_equal(latin->width, "n") && tc_driver_macro_text(driver, "", "fake_narrow_width"))
        fake(driver, latin->shape, "",
             (TcTransform){.x = evaluate_macro(driver, "fake_narrow_width"), .y = TC_UNSCALED});
    if (!is_real && g_str_equal(latin->raw_shape, "o")) {
        fake(driver, "", latin->width,
             (TcTransform){
                 .x = TC_UNSCALED, .y = TC_UNSCALED, .slant = evaluate_macro(driver, "SlantAmount")});
        return;
    }
    if (!is_real && g_str_equal(latin->raw_shape, "c")) {
        latin->raw_shape = "";
        latin->etx_ending = latin->is_old_style ? "cj" : "c";
    }
    take_real_fonts(driver);
}

static TcLatin *latin_of(TcInvocation *call)
{
    TcDriver *driver = call->context;
    if (!driver->latin)
        tc_driver_report(tc_driver_of(call, 0), TC_ERROR, "misplaced", _("%s cannot be used here"),
                         tc_tex_token_name(call->tex, &call->token));
    return driver->latin;
}

static void run_encoding(TcInvocation *call)
{
    enum { ENCODING = 3, METRICS };
    TcDriver *driver = call->context;
    const TcLatin *latin = latin_of(call);
    if (!latin)
        return;
    const char *letters = tc_driver_text(call, (guint)(latin->is_expert + latin->is_old_style));
    const char *encoding = tc_driver_text(call, ENCODING);
    const char *expert = font_name(driver, latin->raw_shape, latin->expert, latin->width);
    g_autoptr(GString) metrics = g_string_new(font_name(driver, latin->raw_shape, latin->raw, latin->width));
    if (latin->is_old_style && g_str_equal(latin->raw_shape, "c"))
        g_string_append(metrics, ",resetosf");
    if (latin->is_expert && find_mtx(driver, expert))
        g_string_append_printf(metrics, ",%s", expert);
    g_string_append_printf(metrics, ",%s", tc_driver_text(call, METRICS));
    install(driver, font_name(driver, latin->shape, letters, latin->width), TC_BUILT_VIRTUAL, metrics->str,
            tc_driver_format(driver, "%s%s", encoding, latin->etx_ending), encoding);
}

static void run_shape(TcInvocation *call)
{
    enum { SHAPE, RAW_SHAPE, ETX_ENDING, LATEX_SHAPE, SWITCHES };
    TcDriver *driver = call->context;
    TcLatin *latin = latin_of(call);
    if (!latin)
        return;
    latin->shape = tc_driver_text(call, SHAPE);
    latin->raw_shape = tc_driver_text(call, RAW_SHAPE);
    latin->etx_ending =
        tc_driver_format(driver, "%s%s", tc_driver_text(call, ETX_ENDING), latin->is_old_style ? "j" : "");
    latin->latex_shape = tc_driver_text(call, LATEX_SHAPE);
    find_or_fake(driver);
    tc_fontinst_run(driver->fontinst, &call->arguments[SWITCHES].tokens);
    if (find_mtx(driver, font_name(driver, latin->raw_shape, latin->raw, latin->width)))
        tc_driver_call(driver, "latin_encodings", NULL);
}

/* The operand says whether it is a width and not a weight. */
static void run_series(TcInvocation *call)
{
    TcLatin *latin = latin_of(call);
    if (!latin)
        return;
    *(call->operand ? &latin->width : &latin->weight) = tc_driver_text(call, 0);
    *(call->operand ? &latin->latex_width : &latin->latex_weight) = tc_driver_text(call, 1);
    tc_driver_call(call->context, call->operand ? "latin_shapes" : "latin_widths", NULL);
}

static void run_switch(TcInvocation *call)
{
    TcLatin *latin = latin_of(call);
    if (latin)
        latin->with_symbols = call->operand;
}

static void run_if_symbols(TcInvocation *call)
{
    const TcDriver *driver = call->context;
    tc_tex_branch(call->tex, &call->token, driver->latin && driver->latin->with_symbols);
}

static gboolean has_nearby_afm(const TcFiles *files, const char *family)
{
    for (char *const *folder = files->nearby; *folder; folder++) {
        g_autoptr(GDir) listing = g_dir_open(**folder ? *folder : ".", 0, NULL);
        for (const char *name = NULL; listing && (name = g_dir_read_name(listing));)
            if (g_str_has_prefix(name, family) && g_str_has_suffix(name, ".afm"))
                return TRUE;
    }
    return FALSE;
}

static const char *letters_of(TcDriver *driver, const char *macro)
{
    const char *text = tc_driver_macro_text(driver, "", macro);
    return text ? text : "";
}

/* After the three letters of the family, x asks for the expert fonts, and j or 9 for old-style digits too. */
static TcLatin parse_family(TcDriver *driver, const char *name)
{
    const char *rest = name + MIN(strlen(name), 3);
    TcLatin latin = {.family = tc_driver_format(driver, "%.3s", name),
                     .raw = letters_of(driver, "raw_encoding"),
                     .adobe = letters_of(driver, "adobe_encoding"),
                     .expert = letters_of(driver, "expert_encoding"),
                     .is_expert = *rest && strchr("xj9", *rest),
                     .is_old_style = *rest && strchr("j9", *rest)};
    latin.variant = rest + latin.is_expert;
    latin.latex_family = *rest == '9' ? tc_driver_format(driver, "%sj%s", latin.family, latin.variant) : name;
    latin.is_nearby = has_nearby_afm(driver->files, latin.family);
    latin.weight = latin.width = latin.shape = latin.raw_shape = "";
    latin.latex_weight = latin.latex_width = latin.latex_shape = latin.etx_ending = "";
    return latin;
}

static void run_family(TcInvocation *call)
{
    TcDriver *driver = tc_driver_of(call, 2);
    const char *name = tc_driver_text(call, 0);
    TcLatin *outer = driver->latin;
    TcLatin latin = parse_family(driver, name);
    const char *const encodings[] = {latin.raw, "OT1", "T1", "TS1"};
    const guint fonts = driver->jobs->len;
    const TcSpan span = driver->span;
    driver->latin = &latin;
    tc_driver_begin_install(driver);
    for (gsize index = !has_raw_encoding(driver); index < G_N_ELEMENTS(encodings); index++)
        tc_driver_add_family(driver, encodings[index], latin.latex_family, &call->arguments[1].tokens);
    tc_driver_call(driver, "latin_weights", NULL);
    tc_driver_end_install(driver);
    driver->latin = outer;
    if (driver->jobs->len == fonts)
        tc_diagnostics_add(driver->diagnostics, TC_WARNING, "empty-family", span,
                           _("the family %s has no fonts: there is no file such as %sr%s%s.afm"), name,
                           latin.family, latin.variant, latin.adobe);
}

void tc_driver_add_latin_commands(TcDriver *driver)
{
    static const TcCommand commands[] = {
        {"latinfamily", TC_ACTION, 2, run_family, 0},
        {"latin_weight", TC_ACTION, 2, run_series, FALSE},
        {"latin_width", TC_ACTION, 2, run_series, TRUE},
        {"latin_shape", TC_ACTION, 5, run_shape, 0},
        {"latin_encoding", TC_ACTION, 5, run_encoding, 0},
        {"_textcomp_true", TC_ACTION, 0, run_switch, TRUE},
        {"_textcomp_false", TC_ACTION, 0, run_switch, FALSE},
        {"if_textcomp_", TC_IF, 0, run_if_symbols, 0},
    };
    tc_tex_add_commands(driver->tex, commands, G_N_ELEMENTS(commands), driver);
    tc_tex_add_macros(driver->tex, macros);
}
