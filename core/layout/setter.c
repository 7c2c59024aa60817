/* TeX's main loop for one line. The reader does all that is no typesetting. */
#include "layout/setter.h"

void tc_copy_diagnostics(TcDiagnostics *list, const TcDiagnostics *more)
{
    for (guint index = 0; index < tc_diagnostics_length(more); index++) {
        const TcDiagnostic *item = tc_diagnostics_get(more, index);
        tc_diagnostics_add(list, item->severity, item->code, item->span, "%s", item->message);
    }
}

void tc_setter_add_commands(TcSetter *setter, const TcCommand *commands, gsize count)
{
    for (const TcCommand *command = commands; command < commands + count; command++) {
        const TcSymbol symbol = tc_tex_symbol(setter->tex, command->name);
        if (tc_tex_meaning(setter->tex, symbol).kind != TC_MACRO)
            tc_tex_define(setter->tex, symbol,
                          (TcMeaning){.kind = TC_COMMAND, .command = command, .context = setter},
                          TC_FLAG_GLOBAL);
    }
}

TcGlue tc_setter_parameter(TcSetter *setter, const char *name)
{
    const TcMeaning meaning = tc_tex_meaning(setter->tex, tc_tex_symbol(setter->tex, name));
    return meaning.kind == TC_REGISTER ? tc_tex_get_value(setter->tex, meaning.number).glue : (TcGlue){0};
}

static void execute_foreign(TcSetter *setter, const TcToken *token, TcSymbol primitive)
{
    /* A \let before the line began took a primitive that had no work to do yet. */
    const TcToken original = tc_token_like(token, TC_CAT_CONTROL, primitive);
    if (tc_tex_meaning(setter->tex, primitive).kind == TC_COMMAND)
        tc_tex_back(setter->tex, &original);
    else
        tc_setter_give_up(setter, token);
}

static void add_slot(TcSetter *setter, const TcToken *token, int slot)
{
    if (setter->list->mode == TC_MODE_HORIZONTAL)
        tc_setter_add_char(setter, token, slot);
    else if (setter->list->mode == TC_MODE_MATH)
        tc_setter_add_atom(setter, token, tc_tex_get_number(setter->tex, tc_tex_mathcode(slot)));
    else
        tc_setter_give_up(setter, token);
}

static void execute(TcSetter *setter, const TcToken *token, const TcMeaning *meaning)
{
    int slot = 0;
    if (tc_setter_read_slot(setter, &slot)) {
        add_slot(setter, token, slot);
        return;
    }
    /* \noboundary still has a say in how the word ends. */
    if (meaning->kind == TC_COMMAND && g_str_equal(meaning->command->name, "noboundary"))
        setter->word_flags |= TC_NO_RIGHT_BOUNDARY;
    tc_setter_end_word(setter);

    if (tc_meaning_is_character(meaning, TC_CAT_SPACE))
        tc_setter_add_space(setter, token, setter->list->space_factor);
    else if (tc_meaning_is_character(meaning, TC_CAT_MATH_SHIFT))
        tc_setter_shift_math(setter, token);
    else if (meaning->kind == TC_MATH_CONSTANT)
        tc_setter_add_atom(setter, token, meaning->number);
    else if (tc_meaning_is_character(meaning, TC_CAT_SUPERSCRIPT) ||
             tc_meaning_is_character(meaning, TC_CAT_SUBSCRIPT))
        tc_setter_add_atom(setter, token, -1);
    else if (meaning->kind == TC_FOREIGN)
        execute_foreign(setter, token, meaning->number);
    else
        tc_tex_execute(setter->tex, token, 0);
}

static void skip_failure(TcSetter *setter, const TcNode *gap)
{
    TcToken token;
    tc_setter_append(setter, gap);
    while (tc_tex_next(setter->tex, &token)) {
        if (token.call || token.offset <= gap->item.text_start || token.offset >= gap->item.text_end) {
            tc_tex_back(setter->tex, &token);
            return;
        }
    }
}

void tc_setter_run(TcSetter *setter, guint depth)
{
    TcToken token;
    while (tc_tex_group_depth(setter->tex) >= depth && !setter->list->closed &&
           tc_tex_next(setter->tex, &token)) {
        const TcMeaning meaning = tc_tex_last_meaning(setter->tex);
        const TcNode *gap = tc_setter_find_failure(setter, &token);
        if (gap)
            skip_failure(setter, gap);
        else if (tc_meaning_expands(&meaning))
            tc_tex_expand(setter->tex);
        else
            execute(setter, &token, &meaning);
    }
    tc_setter_end_word(setter);
}

static void run_mode_test(TcInvocation *call)
{
    const TcSetter *setter = call->context;
    tc_tex_branch(call->tex, &call->token, call->operand < 0 || (int)setter->list->mode == call->operand);
}

static void run_give_up(TcInvocation *call)
{
    tc_setter_give_up(call->context, &call->token);
}

/* In a vertical list it would begin a paragraph. */
static void run_leave_vertical(TcInvocation *call)
{
    const TcSetter *setter = call->context;
    if (setter->list->mode == TC_MODE_VERTICAL)
        run_give_up(call);
}

static void install(TcSetter *setter)
{
    static const TcCommand commands[] = {
        {"ifhmode", TC_IF, 0, run_mode_test, TC_MODE_HORIZONTAL},
        {"ifvmode", TC_IF, 0, run_mode_test, TC_MODE_VERTICAL},
        {"ifmmode", TC_IF, 0, run_mode_test, TC_MODE_MATH},
        {"ifinner", TC_IF, 0, run_mode_test, -1},
        {"leavevmode", TC_ACTION, 0, run_leave_vertical, 0},
        {"noindent", TC_ACTION, 0, run_leave_vertical, 0},
        {"-", TC_ACTION, 0, run_leave_vertical, 0},
        {"end", TC_ACTION, 0, run_give_up, 0},
        {"dump", TC_ACTION, 0, run_give_up, 0},
    };
    tc_setter_add_commands(setter, commands, G_N_ELEMENTS(commands));
    tc_setter_install_characters(setter);
    tc_setter_install_fonts(setter);
    tc_setter_install_boxes(setter);
    tc_setter_install_spacing(setter);
    tc_setter_install_alignment(setter);
    tc_setter_install_math(setter);
}

static int font_unit(void *context, gboolean x_height)
{
    return tc_loaded_font_dimen(tc_setter_font(context), x_height ? TC_X_HEIGHT : TC_QUAD);
}

static void free_font(gpointer data)
{
    const TcLoadedFont *font = data;
    g_hash_table_unref(font->changed);
}

static TcNode run_pass(TcSetter *setter, const TcFontRequest *request)
{
    TcSource *text = setter->line->history->text;
    const TcTexHost host = {setter, text, font_unit, tc_setter_refuse_undefined};
    const TcTextListener listener = {setter, tc_setter_explain, tc_setter_refuse};
    g_autoptr(GPtrArray) fonts = g_ptr_array_new_with_free_func(free_font);
    g_autoptr(GPtrArray) boxes = g_ptr_array_new();
    g_autoptr(GArray) causes = g_array_new(FALSE, FALSE, sizeof(TcCause));
    g_autoptr(GHashTable) box_registers = g_hash_table_new(NULL, NULL);
    TcList list = tc_list_new(TC_MODE_HORIZONTAL);
    setter->list = &list;
    setter->fonts = fonts;
    setter->boxes = boxes;
    setter->box_registers = box_registers;
    setter->causes = causes;
    setter->nodes = 0;
    setter->first_call = tc_tex_call_count(setter->tex) + 1;

    tc_tex_set_host(setter->tex, &host);
    tc_nfss_listen(setter->nfss, &listener);
    install(setter);
    if (tc_setter_start_font(setter, request)) {
        tc_tex_push_text(setter->tex, text);
        tc_setter_run(setter, 0);
        tc_tex_finish(setter->tex);
    }
    tc_nfss_roll_back(setter->nfss);
    setter->list = NULL;
    return tc_list_pack(&list);
}

void tc_setter_set(TcNfss *nfss, TcFontSet *fonts, const TcFontRequest *request, TcLine *line)
{
    g_autoptr(TcArena) arena = tc_arena_new();
    g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(TcNode));
    g_autoptr(GHashTable) failures = g_hash_table_new(NULL, NULL);
    g_autoptr(TcDiagnostics) first = tc_diagnostics_new();
    g_autoptr(TcDiagnostics) reasons = tc_diagnostics_new();
    TcSetter setter = {.nfss = nfss,
                       .tex = tc_nfss_reader(nfss),
                       .font_set = fonts,
                       .line = line,
                       .arena = arena,
                       .word_slots = slots,
                       .word_nodes = nodes,
                       .failures = failures,
                       .failure_reasons = reasons};

    /* A command may set half of its parts before it fails, so a second pass leaves it out altogether. */
    TcDiagnostics *diagnostics = line->diagnostics;
    line->diagnostics = first;
    tc_nfss_report_to(nfss, line->history->text, first);
    TcNode box = run_pass(&setter, request);
    line->diagnostics = diagnostics;
    tc_nfss_report_to(nfss, line->history->text, diagnostics);
    tc_copy_diagnostics(diagnostics, g_hash_table_size(failures) ? reasons : first);
    setter.failure_reasons = NULL;
    if (g_hash_table_size(failures))
        box = run_pass(&setter, request);
    tc_setter_ship(&setter, &box);
}
