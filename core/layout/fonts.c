/* The fonts of a line: loading them through LaTeX's tables, selecting them, and their parameters. */
#include "layout/setter.h"

/* Beside the \fontdimen numbers of a font. */
enum { HYPHEN_CHAR = -1, SKEW_CHAR = -2, MAX_FONT_DIMEN = 255 };

const TcLoadedFont *tc_setter_font(const TcSetter *setter)
{
    return g_ptr_array_index(setter->fonts, tc_tex_get_number(setter->tex, setter->current_font));
}

gint32 tc_loaded_font_dimen(const TcLoadedFont *font, int number)
{
    gpointer value = NULL;
    if (g_hash_table_lookup_extended(font->changed, GINT_TO_POINTER(number), NULL, &value))
        return GPOINTER_TO_INT(value);
    if (number < 0)
        return number == HYPHEN_CHAR ? '-' : -1;
    return font->font ? tc_font_dimen(font->font->tfm, number, font->size) : 0;
}

static void select_font(const TcLoadedFont *font, TcFlags flags)
{
    tc_tex_define(font->setter->tex, font->setter->current_font, (TcMeaning){.number = font->number}, flags);
}

static void run_select(TcInvocation *call)
{
    select_font(call->context, call->flags);
}

static const TcCommand selector = {"font", TC_ASSIGNMENT, 0, run_select, 0};

/* `font` may be NULL. */
static TcLoadedFont *add_font(TcSetter *setter, const TcFont *font, gint32 size)
{
    TcLoadedFont *loaded = tc_arena_alloc(setter->arena, sizeof *loaded);
    *loaded = (TcLoadedFont){.setter = setter,
                             .font = font && font->tfm && size > 0 ? font : NULL,
                             .size = size,
                             .number = (int)setter->fonts->len};
    for (guint index = 0; !loaded->changed && index < setter->fonts->len; index++) {
        const TcLoadedFont *other = g_ptr_array_index(setter->fonts, index);
        if (other->font == loaded->font && other->size == size)
            loaded->changed = g_hash_table_ref(other->changed);
    }
    if (!loaded->changed)
        loaded->changed = g_hash_table_new(NULL, NULL);
    g_ptr_array_add(setter->fonts, loaded);
    if (setter->fonts->len > TC_MAX_FONTS)
        tc_tex_overflow(setter->tex, _("fonts"), TC_MAX_FONTS);
    return loaded;
}

static char *font_key(const TcNfssName *name, int size)
{
    g_autofree char *points = tc_nfss_format_size(size);
    return g_strjoin("/", name->encoding, name->family, name->series, name->shape, points, NULL);
}

static TcLoadedFont *load_chain(TcSetter *setter, const TcNfssName *name, int size, const TcFontChain *chain,
                                TcLinkId cause)
{
    g_autofree char *key = font_key(name, size);
    const TcFont *file =
        chain->tfm_path ? tc_font_set_get(setter->font_set, chain->tfm, chain->selected->origin.site) : NULL;
    TcLoadedFont *font = add_font(setter, file, chain->size);
    font->chain = cause;
    for (guint index = 0; index < chain->links->len; index++)
        font->chain =
            tc_line_link(setter->line, font->chain, &g_array_index(chain->links, TcFontLink, index));
    tc_tex_define(setter->tex, tc_tex_symbol(setter->tex, key),
                  (TcMeaning){.kind = TC_COMMAND, .command = &selector, .context = font}, TC_FLAG_GLOBAL);
    if (!font->font)
        return font;

    const guint depth = tc_tex_group_depth(setter->tex);
    tc_tex_begin_group(setter->tex, &(TcToken){0}, FALSE);
    select_font(font, 0);
    tc_nfss_run_loading_code(setter->nfss, &chain->selected->name, size);
    if (tc_tex_group_depth(setter->tex) > depth)
        tc_tex_end_group(setter->tex, &(TcToken){0}, FALSE);
    return font;
}

const TcLoadedFont *tc_setter_load_font(TcSetter *setter, const TcToken *token, const TcNfssName *name,
                                        int size)
{
    g_autofree char *key = font_key(name, size);
    const TcMeaning meaning = tc_tex_meaning(setter->tex, tc_tex_symbol(setter->tex, key));
    if (meaning.kind == TC_COMMAND && meaning.command == &selector)
        return meaning.context;

    const TcLineItem asker = tc_setter_node(setter, TC_ITEM_GAP, token).item;
    g_autofree char *typed =
        tc_span_text((TcSpan){setter->line->history->text, asker.text_start, asker.text_end});
    g_autofree char *reason = g_strdup_printf(_("%s is the first to ask for this font"), typed);
    const TcLinkId cause = tc_line_link(
        setter->line, 0, &(TcFontLink){.kind = TC_LINK_SWITCH, .subject = key, .reason = reason});
    g_autoptr(TcFontChain) chain = tc_nfss_select_name(setter->nfss, name, size);
    return load_chain(setter, name, size, chain, cause);
}

gboolean tc_setter_start_font(TcSetter *setter, const TcFontRequest *request)
{
    TcNfssName name;
    g_autoptr(TcFontChain) chain = tc_nfss_select(setter->nfss, request, &name);
    if (!chain->tfm)
        return FALSE;
    load_chain(setter, &name, request->size, chain, 0);
    tc_nfss_set_current(setter->nfss, &name, request->size);

    TcToken start = {.code = tc_tex_symbol(setter->tex, "text_start")};
    tc_tex_open_tokens(setter->tex, &(TcTokens){.items = &start, .length = 1});
    tc_setter_run(setter, 0);
    tc_tex_close_tokens(setter->tex);
    return TRUE;
}

/* Makes sure that the font which \f@family and its kin name can be selected. */
static void run_pickup(TcInvocation *call)
{
    TcSetter *setter = call->context;
    const TcNfssName name = tc_nfss_current_name(setter->nfss);
    const int size = tc_nfss_get_size(setter->nfss, "f@size");
    if (size > 0)
        tc_setter_load_font(setter, &call->token, &name, size);
    else
        tc_tex_report(call->tex, TC_ERROR, "bad-size", &call->token,
                      _("a font's size must be above 0pt and below 2048pt"));
}

/* \font only names the current font here. One that LaTeX's tables do not know is not loaded. */
static void run_font(TcInvocation *call)
{
    tc_setter_give_up(call->context, &call->token);
}

static const TcLoadedFont *scan_font(TcInvocation *call)
{
    TcToken token = call->token;
    tc_tex_next_nonblank(call->tex, &token, FALSE);
    const TcMeaning meaning = tc_tex_last_meaning(call->tex);
    if (meaning.kind == TC_COMMAND && meaning.command == &selector)
        return meaning.context;
    if (meaning.kind == TC_COMMAND && meaning.command->run == run_font)
        return tc_setter_font(call->context);
    tc_setter_give_up(call->context, &token);
    return g_ptr_array_index(((const TcSetter *)call->context)->fonts, 0);
}

/* The operand is 0 for \fontdimen. */
static void run_parameter(TcInvocation *call)
{
    const int number = call->operand ? call->operand : tc_tex_scan_bounded(call->tex, MAX_FONT_DIMEN);
    const TcLoadedFont *font = scan_font(call);
    call->value = (TcValue){.kind = call->operand ? TC_VALUE_INTEGER : TC_VALUE_DIMEN,
                            .glue.width = tc_loaded_font_dimen(font, number)};
    if (!call->executed)
        return;
    tc_tex_scan_equals(call->tex);
    const int value = tc_tex_scan_value(call->tex, call->value.kind).glue.width;
    g_hash_table_insert(font->changed, GINT_TO_POINTER(number), GINT_TO_POINTER(value));
}

static const TcTfmChar *scan_font_char(TcInvocation *call, gint32 *size)
{
    const TcLoadedFont *font = scan_font(call);
    const int slot = tc_tex_scan_bounded(call->tex, TC_SLOT_COUNT - 1);
    *size = font->size;
    return font->font && tc_tfm_has(font->font->tfm, slot) ? &font->font->tfm->chars[slot] : NULL;
}

static void run_if_font_char(TcInvocation *call)
{
    gint32 size = 0;
    tc_tex_branch(call->tex, &call->token, scan_font_char(call, &size) != NULL);
}

static void run_char_dimension(TcInvocation *call)
{
    gint32 size = 0;
    const TcTfmChar *character = scan_font_char(call, &size);
    call->value = (TcValue){
        .kind = TC_VALUE_DIMEN,
        .glue.width = character ? (int)tc_fix_scale(character->dimensions[call->operand], size) : 0};
}

void tc_setter_install_fonts(TcSetter *setter)
{
    static const TcCommand commands[] = {
        {"pickup@font", TC_ASSIGNMENT, 0, run_pickup, 0},
        {"font", TC_ACTION, 0, run_font, 0},
        {"fontdimen", TC_PROPERTY, 0, run_parameter, 0},
        {"hyphenchar", TC_PROPERTY, 0, run_parameter, HYPHEN_CHAR},
        {"skewchar", TC_PROPERTY, 0, run_parameter, SKEW_CHAR},
        {"iffontchar", TC_IF, 0, run_if_font_char, 0},
        {"fontcharwd", TC_QUANTITY, 0, run_char_dimension, TC_TFM_WIDTH},
        {"fontcharht", TC_QUANTITY, 0, run_char_dimension, TC_TFM_HEIGHT},
        {"fontchardp", TC_QUANTITY, 0, run_char_dimension, TC_TFM_DEPTH},
        {"fontcharic", TC_QUANTITY, 0, run_char_dimension, TC_TFM_ITALIC},
    };
    tc_setter_add_commands(setter, commands, G_N_ELEMENTS(commands));
    setter->current_font = tc_tex_add_variable(setter->tex);
    add_font(setter, NULL, 0);
}
