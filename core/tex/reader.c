/* The life of a reader, and its main loop. */
#include "tex/private.h"

#include <string.h>

static void install_primitives(TcTex *tex)
{
    tc_tex_install_control(tex);
    tc_tex_install_parameters(tex);
    tc_tex_install_expansion(tex);
    tc_tex_install_conditionals(tex);
    tc_tex_install_assignments(tex);
    tc_tex_install_expressions(tex);
    tc_tex_install_files(tex);
}

TcTex *tc_tex_new_blank(guint cells)
{
    TcTex *tex = g_new0(TcTex, 1);
    tex->arena = tc_arena_new();
    tex->transcript = g_string_new(NULL);
    tex->scratch = g_string_new(NULL);
    tex->cells = g_array_sized_new(FALSE, FALSE, sizeof(TcCell), cells);
    tex->saved = g_array_new(FALSE, FALSE, sizeof(TcSaved));
    tex->groups = g_array_new(FALSE, FALSE, sizeof(TcGroup));
    tex->conditions = g_array_new(FALSE, FALSE, sizeof(TcCondition));
    tex->sources = tc_source_array_new();
    tex->loaded = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)tc_source_unref);
    tex->calls = g_array_new(FALSE, TRUE, sizeof(TcCall));
    g_array_set_size(tex->calls, 1); /* call 0 stands for none */
    tex->frames = g_array_new(FALSE, FALSE, sizeof(TcFrame));
    return tex;
}

TcTex *tc_tex_new(TcFormat format, const TcReadOptions *options, TcDiagnostics *diagnostics)
{
    TcTex *tex = tc_tex_new_blank(4096);
    tex->options = options;
    tex->diagnostics = diagnostics;
    tex->primitives = g_hash_table_new(g_str_hash, g_str_equal);
    tex->registers = g_hash_table_new(NULL, NULL);
    tex->hints = g_hash_table_new(NULL, NULL);
    tex->step_limit = TC_MAX_STEPS;

    tc_tex_init_state(tex);
    install_primitives(tex);
    tc_tex_install_plain(tex);
    if (format == TC_FORMAT_LATEX)
        tc_tex_install_latex(tex);
    else
        tc_tex_install_plain_names(tex);
    return tex;
}

void tc_tex_free(TcTex *tex)
{
    while (tex->spare_count > 0)
        tc_tokens_clear(&tex->spare[--tex->spare_count]);
    tc_tokens_clear(&tex->pending);
    tc_tokens_clear(&tex->after_groups);
    tc_tokens_clear(&tex->after_assignment);
    g_array_unref(tex->frames);
    g_array_unref(tex->calls);
    g_hash_table_unref(tex->loaded);
    g_ptr_array_unref(tex->sources);
    g_array_unref(tex->conditions);
    g_array_unref(tex->groups);
    g_array_unref(tex->saved);
    g_hash_table_unref(tex->hints);
    g_hash_table_unref(tex->registers);
    g_hash_table_unref(tex->primitives);
    g_free(tex->symbols.places);
    tc_heritage_unref(tex->heritage);
    g_array_unref(tex->cells);
    g_string_free(tex->scratch, TRUE);
    g_string_free(tex->transcript, TRUE);
    tc_arena_free(tex->arena);
    g_free(tex);
}

TcSymbol tc_tex_add_private_command(TcTex *tex, const TcCommand *command, void *context)
{
    const TcSymbol symbol = tc_tex_add_cell(tex, command->name, TC_VALUE_INTEGER);
    tc_tex_cell(tex, symbol)->meaning =
        (TcMeaning){.kind = TC_COMMAND, .command = command, .context = context};
    return symbol;
}

void tc_tex_add_commands(TcTex *tex, const TcCommand *commands, gsize count, void *context)
{
    for (const TcCommand *command = commands; command < commands + count; command++) {
        const TcSymbol symbol = tc_tex_symbol(tex, command->name);
        const TcSymbol twin = tc_tex_add_private_command(tex, command, context);
        tc_tex_define(tex, symbol, tc_tex_meaning(tex, twin), TC_FLAG_GLOBAL);
        if (g_hash_table_contains(tex->primitives, command->name))
            continue;
        tc_tex_own_tables(tex);
        g_hash_table_insert(tex->primitives, (gpointer)command->name, GUINT_TO_POINTER(twin));
    }
}

TcSymbol tc_tex_primitive(TcTex *tex, const char *name)
{
    const TcSymbol symbol = GPOINTER_TO_UINT(g_hash_table_lookup(tex->primitives, name));
    g_assert(symbol != 0);
    return symbol;
}

void tc_tex_add_foreign(TcTex *tex, const char *names)
{
    for (const char *name = names; *name; name += strspn(name, " ")) {
        const gsize length = strcspn(name, " ");
        const TcSymbol symbol = tc_tex_sized_symbol(tex, name, length);
        name += length;
        if (tc_tex_meaning(tex, symbol).kind == TC_UNDEFINED)
            tc_tex_define(tex, symbol, (TcMeaning){.kind = TC_FOREIGN, .number = (int)symbol},
                          TC_FLAG_GLOBAL);
    }
}

/* Reads `source` at once, with each of `letters` a letter meanwhile. */
static void read_with_letters(TcTex *tex, TcSource *source, const char *letters)
{
    TcValue codes[2];
    const gsize count = MIN(strlen(letters), G_N_ELEMENTS(codes));
    const TcValue letter = {.glue.width = TC_CAT_LETTER};

    for (gsize at = 0; at < count; at++) {
        codes[at] = tc_tex_get_value(tex, tc_code_symbol(TC_FAMILY_CATCODE, letters[at]));
        tc_tex_set_value(tex, tc_code_symbol(TC_FAMILY_CATCODE, letters[at]), &letter, 0);
    }
    tc_tex_push_file(tex, source);
    tc_tex_run(tex);
    for (gsize at = 0; at < count; at++)
        tc_tex_set_value(tex, tc_code_symbol(TC_FAMILY_CATCODE, letters[at]), &codes[at], 0);
}

void tc_tex_add_macros(TcTex *tex, const char *text)
{
    /* A source with no name is ours. */
    g_autoptr(TcSource) source = tc_source_new_from_text("", text);
    read_with_letters(tex, source, "@_");
}

void tc_tex_set_diagnostics(TcTex *tex, TcDiagnostics *diagnostics)
{
    tex->diagnostics = diagnostics;
}

void tc_tex_set_host(TcTex *tex, const TcTexHost *host)
{
    tex->host = host;
}

void tc_tex_set_recoder(TcTex *tex, const TcTexRecoder *recoder)
{
    tex->recoder = recoder;
}

TcMeaning tc_tex_last_meaning(const TcTex *tex)
{
    return tex->meaning;
}

void tc_tex_read_file(TcTex *tex, TcSource *source)
{
    read_with_letters(tex, source, "@");
}

void tc_tex_read_preloads(TcTex *tex)
{
    const GPtrArray *preloads = tex->options->preloads;
    for (guint index = 0; preloads && index < preloads->len; index++)
        tc_tex_read_file(tex, g_ptr_array_index(preloads, index));
}

void tc_tex_ignore(TcInvocation *call)
{
}

void tc_argument_clear(TcArgument *argument)
{
    tc_tokens_clear(&argument->tokens);
}

/* The caller sets the flags of `call`, zeroes the rest, and frees its output. */
void tc_tex_invoke(TcTex *tex, const TcToken *token, const TcMeaning *meaning, TcInvocation *call)
{
    const TcCommand *command = meaning->command;
    call->tex = tex;
    call->token = *token;
    call->operand = command->operand;
    call->context = meaning->context;
    if (!tc_tex_enter(tex))
        return;

    gboolean complete = TRUE;
    for (guint index = 0; complete && index < command->arguments; index++) {
        call->arguments[index].tokens = tc_tex_borrow_list(tex);
        complete = tc_tex_read_argument(tex, &call->token, NULL, 0, &call->arguments[index]);
    }
    if (complete)
        command->run(call);
    for (guint index = 0; index < command->arguments; index++)
        tc_tex_return_list(tex, &call->arguments[index].tokens);
    tc_tex_leave(tex);
}

static void run_command(TcTex *tex, const TcToken *token, TcFlags flags)
{
    const TcCommand *command = tex->meaning.command;
    tex->steps++;
    /* Every empty line is such a command. */
    if (command->run == tc_tex_ignore && command->arguments == 0)
        return;
    TcInvocation call = {.flags = flags, .executed = TRUE, .output = tc_tex_borrow_list(tex)};
    tc_tex_invoke(tex, token, &tex->meaning, &call);
    tc_tex_push(tex, &call.output);
    tc_tex_return_list(tex, &call.output);
}

static void report_stray_text(TcTex *tex, const TcToken *token)
{
    const TcSpan span = tc_tex_span(tex, token);
    const TcSpan last = tex->last_problem;
    /* Once a line is enough, and the arguments of an unknown command are no news. */
    if (last.source == span.source && tc_span_line(last) == tc_span_line(span))
        return;
    tc_tex_report(tex, TC_WARNING, "stray-text", token, _("stray text, which TeX would typeset"));
}

static void execute_character(TcTex *tex, const TcToken *token)
{
    switch (tex->meaning.category) {
    case TC_CAT_BEGIN_GROUP:
        tc_tex_begin_group(tex, token, TRUE);
        break;
    case TC_CAT_END_GROUP:
        tc_tex_end_group(tex, token, TRUE);
        break;
    case TC_CAT_SPACE:
        break;
    case TC_CAT_PARAMETER:
    case TC_CAT_ALIGNMENT:
        tc_tex_report(tex, TC_ERROR, "misplaced", token, _("%s cannot be used here"),
                      tc_tex_token_name(tex, token));
        break;
    default:
        report_stray_text(tex, token);
    }
}

static void assign(TcTex *tex, const TcToken *token, TcFlags flags)
{
    const int global_definitions = tc_tex_parameter(tex, tex->known.globaldefs);
    if (global_definitions > 0)
        flags |= TC_FLAG_GLOBAL;
    else if (global_definitions < 0)
        flags &= ~TC_FLAG_GLOBAL;

    TcSymbol variable = 0;
    if (tc_tex_scan_variable(tex, &variable))
        tc_tex_assign_variable(tex, token, variable, flags);
    else
        run_command(tex, token, flags);

    tc_tex_push(tex, &tex->after_assignment);
    tex->after_assignment.length = 0;
}

void tc_tex_execute(TcTex *tex, const TcToken *token, TcFlags flags)
{
    const TcMeaning *meaning = &tex->meaning;
    if (tc_meaning_assigns(meaning)) {
        assign(tex, token, flags);
    } else if (meaning->kind == TC_FOREIGN) {
        tc_tex_report(tex, TC_WARNING, "not-followed", token,
                      _("%s has no bearing here, and is not followed"), tc_tex_token_name(tex, token));
    } else if (flags && !tc_meaning_is_command(meaning, TC_PREFIX)) {
        tc_tex_report(tex, TC_ERROR, "misplaced", token, _("%s is no assignment, so it cannot have a prefix"),
                      tc_tex_token_name(tex, token));
        tc_tex_back(tex, token);
    } else if (meaning->kind == TC_CHARACTER) {
        execute_character(tex, token);
    } else if (tc_meaning_is_command(meaning, TC_QUANTITY)) {
        tc_tex_report(tex, TC_ERROR, "misplaced", token, _("%s cannot be used here"),
                      tc_tex_token_name(tex, token));
    } else if (meaning->kind == TC_COMMAND) {
        run_command(tex, token, flags);
    } else {
        report_stray_text(tex, token);
    }
}

void tc_tex_run(TcTex *tex)
{
    TcToken token;
    while (tc_tex_next_expanded(tex, &token))
        tc_tex_execute(tex, &token, 0);
}

void tc_tex_finish(TcTex *tex)
{
    for (guint index = 0; index < tex->conditions->len; index++) {
        const TcToken *opener = &g_array_index(tex->conditions, TcCondition, index).opener;
        tc_tex_report(tex, TC_WARNING, "open-conditional", opener, _("%s has no matching \\fi"),
                      tc_tex_token_name(tex, opener));
    }
    for (guint index = 0; index < tex->groups->len; index++)
        tc_tex_report(tex, TC_WARNING, "open-group", &g_array_index(tex->groups, TcGroup, index).opener,
                      _("this group is never closed"));
}

gboolean tc_tex_stopped(const TcTex *tex)
{
    return tex->stopped;
}

void tc_tex_get_sources(const TcTex *tex, GPtrArray *sources)
{
    for (guint index = 0; index < tex->sources->len; index++)
        g_ptr_array_add(sources, tc_source_ref(g_ptr_array_index(tex->sources, index)));
}

const char *tc_tex_transcript(const TcTex *tex)
{
    return tex->transcript->str;
}
