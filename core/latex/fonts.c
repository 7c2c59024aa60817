/* Declaring encodings, families and shapes, and loading .fd files. */
#include "latex/private.h"

static const char macros[] =
    "\\def\\nfss@catcodes{\\catcode64=11 \\catcode9=9 \\catcode13=9 \\catcode32=9 \\catcode92=0 \\catcode123=1 "
    "\\catcode125=2 \\catcode35=6 \\catcode94=7 \\catcode37=14 \\catcode34=12 \\catcode39=12 \\catcode42=12 "
    "\\catcode45=12 \\catcode46=12 \\catcode47=12 \\catcode60=12 \\catcode62=12 \\catcode91=12 \\catcode93=12 "
    "\\catcode96=12 }"
    "\\def\\nfss_open{\\begingroup\\nfss@catcodes}"
    "\\def\\nfss_open_fd{\\nfss_open\\let\\nfss@catcodes\\relax}\\let\\nfss_close\\endgroup "
    "\\def\\nfss_open_fd_for_font{\\nfss_open_fd\\escapechar=-1 }"
    "\\def\\f@encoding{OT1}\\def\\cf@encoding{OT1}\\def\\f@family{cmr}\\def\\f@series{m}\\def\\f@shape{n}"
    "\\def\\f@size{10}\\def\\curr@fontshape{\\f@encoding/\\f@family/\\f@series/\\f@shape}"
    "\\def\\fontfamily#1{\\edef\\f@family{#1}}"
    "\\def\\fontencoding#1{\\edef\\f@encoding{#1}}\\def\\LastDeclaredEncoding{}\\newcount\\pdfoutput "
    "\\def\\DeclareSizeFunction#1{\\expandafter\\def\\csname s@fct@#1\\endcsname}"
    "\\def\\empty@sfcnt#1{\\edef\\external@font{\\mandatory@arg\\space "
    "at\\the\\dimexpr\\optional@arg\\dimexpr\\f@size pt\\relax\\relax}}"
    "\\def\\DeclareTextFontCommand#1#2{\\protected\\def#1##1{{#2##1}}}"
    "\\def\\DeclareOldFontCommand#1#2#3{\\protected\\def#1{#2}}"
    "\\def\\DeclareFixedFont#1#2#3#4#5#6{\\global\\let#1\\selectfont}";

const char *tc_nfss_key(TcNfss *nfss, const TcNfssName *name)
{
    return tc_nfss_format(nfss, "%s/%s/%s/%s", name->encoding, name->family, name->series, name->shape);
}

const char *tc_nfss_family_key(TcNfss *nfss, const TcNfssName *name)
{
    return tc_nfss_format(nfss, "%s+%s", name->encoding, name->family);
}

const char *tc_nfss_normal_series(TcNfss *nfss, const char *series)
{
    static const char *const weights[] = {"ul", "el", "l", "sl", "m", "sb", "b", "eb", "ub", NULL};
    static const char *const widths[] = {"uc", "ec", "c", "sc", "sx", "x", "ex", "ux", NULL};
    if (series[0] == 'm' && g_strv_contains(widths, series + 1))
        return series + 1;
    if (!g_str_has_suffix(series, "m"))
        return series;
    g_autofree char *weight = g_strndup(series, strlen(series) - 1);
    return g_strv_contains(weights, weight) ? tc_arena_intern(nfss->arena, weight) : series;
}

static void *find(TcNfss *nfss, TcRecordKind kind, const char *key)
{
    return tc_nfss_is_set(nfss, key) ? g_hash_table_lookup(nfss->latest[kind], key) : NULL;
}

/* `code` is what LaTeX runs when it takes the encoding or loads a font. */
static void keep(TcNfss *nfss, TcRecordKind kind, const char *key, void *record, const TcTokens *code)
{
    tc_nfss_put(nfss, nfss->latest[kind], key, record);
    tc_tex_define(nfss->tex, tc_tex_symbol(nfss->tex, key), tc_tex_macro(nfss->tex, NULL, code, 0),
                  TC_FLAG_GLOBAL);
}

TcNfssEncoding *tc_nfss_find_encoding(TcNfss *nfss, const char *name)
{
    return find(nfss, TC_RECORD_ENCODING, tc_nfss_format(nfss, "T@%s", name));
}

const TcNfssFamily *tc_nfss_find_family(TcNfss *nfss, const TcNfssName *name)
{
    return find(nfss, TC_RECORD_FAMILY, tc_nfss_family_key(nfss, name));
}

const TcNfssShape *tc_nfss_find_shape(TcNfss *nfss, const TcNfssName *name)
{
    return find(nfss, TC_RECORD_SHAPE, tc_nfss_key(nfss, name));
}

/* In the middle of other input, in the group that has just been opened. */
static void run_and_close(TcNfss *nfss, TcSource *source)
{
    tc_tex_open_tokens(nfss->tex, &(TcTokens){0});
    tc_tex_push_file(nfss->tex, source);
    tc_tex_run(nfss->tex);
    tc_tex_close_tokens(nfss->tex);
    tc_nfss_run(nfss, "nfss_close");
}

static void run_fd(TcNfss *nfss, TcSource *source, const TcNfssName *name, const char *opener)
{
    tc_nfss_run(nfss, opener);
    if (name) {
        tc_nfss_define(nfss, "f@encoding", name->encoding, 0);
        tc_nfss_define(nfss, "f@family", name->family, 0);
    }
    run_and_close(nfss, source);
}

void tc_nfss_run_fd(TcNfss *nfss, TcSource *source, const TcNfssName *name)
{
    run_fd(nfss, source, name, "nfss_open_fd_for_font");
}

static void load_family(TcNfss *nfss, const TcNfssName *name, const char *opener)
{
    const char *key = tc_nfss_family_key(nfss, name);
    if (tc_nfss_is_set(nfss, key))
        return;
    tc_nfss_define(nfss, key, "", TC_FLAG_GLOBAL);

    g_autofree char *file = g_strconcat(name->encoding, name->family, ".fd", NULL);
    g_autofree char *lower = g_ascii_strdown(file, -1);
    TcSource *source = g_hash_table_lookup(nfss->given_families, key);
    if (!source)
        source = tc_nfss_load(nfss, lower);
    if (!source)
        source = tc_tex_load(nfss->tex, file, NULL);
    tc_nfss_put(nfss, nfss->fd_files, key, source);
    if (source)
        run_fd(nfss, source, name, opener);
}

void tc_nfss_load_family(TcNfss *nfss, const TcNfssName *name)
{
    load_family(nfss, name, "nfss_open_fd_for_font");
}

void tc_nfss_load_family_early(TcNfss *nfss, const TcNfssName *name)
{
    load_family(nfss, name, "nfss_open_fd");
}

void tc_nfss_list_shapes(TcNfss *nfss, const TcNfssName *name, GPtrArray *shapes)
{
    const GPtrArray *all = nfss->lists[TC_LIST_SHAPES];
    for (guint index = 0; index < all->len; index++) {
        TcNfssShape *shape = g_ptr_array_index(all, index);
        if (g_str_equal(shape->name.family, name->family) &&
            g_str_equal(shape->name.encoding, name->encoding) &&
            find(nfss, TC_RECORD_SHAPE, shape->key) == shape)
            g_ptr_array_add(shapes, shape);
    }
}

TcNfssName tc_nfss_current_name(TcNfss *nfss)
{
    return (TcNfssName){tc_nfss_expand(nfss, "f@encoding"), tc_nfss_expand(nfss, "f@family"),
                        tc_nfss_expand(nfss, "f@series"), tc_nfss_expand(nfss, "f@shape")};
}

void tc_nfss_set_current(TcNfss *nfss, const TcNfssName *name, int size)
{
    g_autofree char *points = tc_nfss_format_size(size);
    tc_nfss_define(nfss, "f@encoding", name->encoding, 0);
    tc_nfss_define(nfss, "f@family", name->family, 0);
    tc_nfss_define(nfss, "f@series", name->series, 0);
    tc_nfss_define(nfss, "f@shape", name->shape, 0);
    tc_nfss_define(nfss, "f@size", points, 0);
}

int tc_nfss_get_size(TcNfss *nfss, const char *macro)
{
    int size = 0;
    return tc_nfss_parse_decimal(tc_nfss_expand(nfss, macro), &size) && size < TC_FONT_SIZE_BOUND ? size : 0;
}

void tc_nfss_run_loading_code(TcNfss *nfss, const TcNfssName *name, int size)
{
    tc_nfss_set_current(nfss, name, size);
    tc_nfss_run(nfss, tc_nfss_family_key(nfss, name));
    tc_nfss_run(nfss, tc_nfss_key(nfss, name));
}

/* The first `count` arguments, of which the others are empty. */
static TcNfssName read_name(TcInvocation *call, guint count)
{
    const char *parts[] = {"", "", "", ""};
    for (guint index = 0; index < count; index++)
        parts[index] = tc_nfss_argument(call, index);
    return (TcNfssName){parts[0], parts[1], parts[2], parts[3]};
}

static gboolean check_encoding(TcInvocation *call, const char *name)
{
    TcNfss *nfss = call->context;
    if (nfss->lone_fd || tc_nfss_is_set(nfss, tc_nfss_format(nfss, "T@%s", name)))
        return TRUE;
    tc_tex_report(call->tex, TC_ERROR, "unknown-encoding", &call->token, _("the encoding %s is not declared"),
                  name);
    return FALSE;
}

/* LaTeX takes a family for declared while it loads the file of that name. */
static gboolean check_family(TcInvocation *call, const TcNfssName *name)
{
    TcNfss *nfss = call->context;
    if (tc_nfss_is_set(nfss, tc_nfss_family_key(nfss, name)))
        return TRUE;
    g_autofree char *file = nfss->lone_fd ? g_path_get_basename(nfss->lone_fd->name) : NULL;
    if (file && g_ascii_strcasecmp(file, tc_nfss_format(nfss, "%s%s.fd", name->encoding, name->family)) == 0)
        return TRUE;
    tc_tex_report(call->tex, TC_ERROR, "unknown-family", &call->token,
                  _("the family %s/%s is not declared; \\DeclareFontFamily must come first"), name->encoding,
                  name->family);
    return FALSE;
}

static void declare_encoding(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    TcNfssEncoding *encoding = tc_nfss_new_record(nfss, sizeof *encoding);
    const char *name = tc_nfss_argument(call, 0);
    const TcNfssEncoding *earlier = tc_nfss_find_encoding(nfss, name);
    if (earlier)
        *encoding = *earlier;
    else
        *encoding = (TcNfssEncoding){
            .name = name, .defaults = nfss->error_font, .defaults_origin = nfss->error_origin};
    encoding->defaults.encoding = name;
    encoding->origin = tc_nfss_origin(call);
    g_ptr_array_add(nfss->lists[TC_LIST_ENCODINGS], encoding);
    keep(nfss, TC_RECORD_ENCODING, tc_nfss_format(nfss, "T@%s", name), encoding, &call->arguments[1].tokens);
    tc_nfss_define(nfss, "LastDeclaredEncoding", name, TC_FLAG_GLOBAL);

    g_autofree char *file = g_ascii_strdown(tc_nfss_format(nfss, "%senc.dfu", name), -1);
    TcSource *characters = nfss->for_text && !earlier ? tc_tex_load(nfss->tex, file, NULL) : NULL;
    if (characters) {
        tc_nfss_run(nfss, "nfss_open");
        run_and_close(nfss, characters);
    }
}

static void run_substitution(TcInvocation *call)
{
    const TcNfssName name = read_name(call, 4);
    TcNfssEncoding *encoding = tc_nfss_find_encoding(call->context, name.encoding);
    if (check_encoding(call, name.encoding) && encoding) {
        encoding->defaults = name;
        encoding->defaults_origin = tc_nfss_origin(call);
        encoding->has_substitution = TRUE;
    }
}

static void run_error_font(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    const char *size = tc_nfss_argument(call, 4);
    nfss->error_font = read_name(call, 4);
    nfss->error_origin = tc_nfss_origin(call);
    if (!tc_nfss_parse_decimal(size, &nfss->error_size))
        tc_tex_report(call->tex, TC_WARNING, "bad-size", &call->token, _("\"%s\" is no size in points"),
                      size);
}

static void run_family(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    const TcNfssName name = read_name(call, 2);
    if (!check_encoding(call, name.encoding))
        return;
    TcNfssFamily *family = tc_nfss_new_record(nfss, sizeof *family);
    *family = (TcNfssFamily){name.encoding, name.family, tc_nfss_origin(call)};
    g_ptr_array_add(nfss->lists[TC_LIST_FAMILIES], family);
    keep(nfss, TC_RECORD_FAMILY, tc_nfss_family_key(nfss, &name), family, &call->arguments[2].tokens);
}

static void add_shape(TcInvocation *call, const TcNfssName *name, const TcTokens *sizes)
{
    TcNfss *nfss = call->context;
    TcNfssShape *shape = tc_nfss_new_record(nfss, sizeof *shape);
    *shape = (TcNfssShape){.name = *name, .key = tc_nfss_key(nfss, name), .origin = tc_nfss_origin(call)};
    shape->replaced = tc_nfss_find_shape(nfss, name);
    tc_nfss_read_sizes(nfss, sizes, shape);
    g_ptr_array_add(nfss->lists[TC_LIST_SHAPES], shape);
    keep(nfss, TC_RECORD_SHAPE, shape->key, shape, &call->arguments[5].tokens);
}

static void declare_shape(TcInvocation *call)
{
    TcNfssName name = read_name(call, 4);
    name.series = tc_nfss_normal_series(call->context, name.series);
    if (check_family(call, &name))
        add_shape(call, &name, &call->arguments[4].tokens);
}

/* Reads `count` arguments under the category codes of an .fd file, wherever the command stands. */
static void with_fd_arguments(TcInvocation *call, guint count, void (*declare)(TcInvocation *call))
{
    gboolean complete = TRUE;
    tc_nfss_run(call->context, "nfss_open");
    for (guint index = 0; complete && index < count; index++)
        complete = tc_tex_read_argument(call->tex, &call->token, NULL, 0, &call->arguments[index]);
    tc_nfss_run(call->context, "nfss_close");
    if (complete)
        declare(call);
    for (guint index = 0; index < count; index++)
        tc_argument_clear(&call->arguments[index]);
}

static void run_encoding(TcInvocation *call)
{
    with_fd_arguments(call, 3, declare_encoding);
}

static void run_shape(TcInvocation *call)
{
    with_fd_arguments(call, 6, declare_shape);
}

static void run_load(TcInvocation *call)
{
    const TcNfssName name = read_name(call, 2);
    tc_nfss_load_family_early(call->context, &name);
}

static void run_family_substitution(TcInvocation *call)
{
    static const char *const series[] = {"m", "b", "bx"};
    static const char *const shapes[] = {"n", "it", "sl", "sc", "sw", "scit", "scsl"};
    TcNfssName name = read_name(call, 2);
    const TcNfssName target = {name.encoding, tc_nfss_argument(call, 2), "", ""};
    tc_nfss_load_family(call->context, &name);
    tc_nfss_load_family(call->context, &target);

    for (gsize index = 0; index < G_N_ELEMENTS(series) * G_N_ELEMENTS(shapes); index++) {
        name.series = series[index / G_N_ELEMENTS(shapes)];
        name.shape = shapes[index % G_N_ELEMENTS(shapes)];
        g_autofree char *spec = g_strdup_printf("<->ssub*%s/%s/%s", target.family, name.series, name.shape);
        g_auto(TcTokens) sizes = {0};
        tc_tokens_append_text(&sizes, spec, strlen(spec), &call->token);
        add_shape(call, &name, &sizes);
    }
}

static void run_preload(TcInvocation *call)
{
    TcNfss *nfss = call->context;
    const TcNfssName name = read_name(call, 4);
    tc_nfss_load_family(nfss, &name);
    const TcNfssShape *shape = tc_nfss_find_shape(nfss, &name);
    g_auto(GStrv) sizes = g_strsplit(tc_nfss_argument(call, 4), ",", TC_SLOT_COUNT);
    for (char **size = sizes; shape && *size; size++) {
        const char *key = tc_nfss_format(nfss, "%s/%s", shape->key, *size);
        if (!g_hash_table_contains(nfss->preloaded, key))
            tc_nfss_put(nfss, nfss->preloaded, key, shape);
    }
}

void tc_nfss_install_fonts(TcNfss *nfss)
{
    static const TcCommand commands[] = {
        {"DeclareFontEncoding", TC_ACTION, 0, run_encoding, 0},
        {"DeclareFontSubstitution", TC_ACTION, 4, run_substitution, 0},
        {"DeclareErrorFont", TC_ACTION, 5, run_error_font, 0},
        {"DeclareFontFamily", TC_ACTION, 3, run_family, 0},
        {"DeclareFontShape", TC_ACTION, 0, run_shape, 0},
        {"DeclareFontFamilySubstitution", TC_ACTION, 3, run_family_substitution, 0},
        {"DeclarePreloadSizes", TC_ACTION, 5, run_preload, 0},
        {"LoadFontDefinitionFile", TC_ACTION, 2, run_load, 0},
    };
    tc_tex_add_commands(nfss->tex, commands, G_N_ELEMENTS(commands), nfss);
    tc_tex_add_macros(nfss->tex, macros);
}
