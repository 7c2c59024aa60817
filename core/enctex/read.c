/* encTeX's primitives. A table takes effect at once, so it also changes how its own rest is read. */
#include "enctex/notation.h"
#include "enctex/private.h"
#include "tex/host.h"
#include "tex/recoder.h"

typedef struct {
    TcTableState *table;
    TcTex *tex;
    TcFormatFilter *filter;
    TcTexRecoder recoder;
    TcSymbol switches[TC_SWITCH_COUNT];
    /* Each holds the number of the setting in force, from 1, and so follows its switch through groups. */
    TcSymbol setters[TC_SWITCH_COUNT];
} Reading;

/* `subject` is the first token of the code or of the sequence. */
static TcTableOrigin find_origin(const TcTex *tex, const TcToken *command, const TcToken *subject)
{
    const TcToken root = tc_tex_root(tex, command);
    const gboolean written = command->call == 0;
    return (TcTableOrigin){tc_tex_span(tex, written ? command : subject), tc_tex_span(tex, &root), written};
}

static void add_setting(const Reading *reading, const TcSetting *setting)
{
    if (!tc_table_set(reading->table, setting))
        tc_tex_overflow(reading->tex, _("assignments of codes"), TC_MAX_TABLE_STATEMENTS);
}

static void run_code(TcInvocation *call)
{
    const Reading *reading = call->context;
    TcTex *tex = call->tex;
    TcToken subject = call->token;
    if (tc_tex_next_nonblank(tex, &subject, FALSE))
        tc_tex_back(tex, &subject);
    TcSetting setting = {.vector = call->operand, .index = tc_tex_scan_bounded(tex, TC_SLOT_COUNT - 1)};
    if (!call->executed) {
        call->value.glue.width = reading->table->public.codes[setting.vector][setting.index];
        return;
    }
    tc_tex_scan_equals(tex);
    setting.value = tc_tex_scan_bounded(tex, TC_SLOT_COUNT - 1);
    setting.origin = find_origin(tex, &call->token, &subject);
    add_setting(reading, &setting);
}

static void note_switch(void *context, TcSymbol variable, const TcToken *owner, TcFlags flags)
{
    const Reading *reading = context;
    TcTex *tex = reading->tex;
    for (TcSwitch which = 0; which < TC_SWITCH_COUNT; which++) {
        if (variable != reading->switches[which])
            continue;
        add_setting(reading, &(TcSetting){.vector = TC_SWITCHES,
                                          .index = (int)which,
                                          .value = tc_tex_meaning(tex, variable).number,
                                          .origin = find_origin(tex, owner, owner)});
        if (!tc_tex_stopped(tex))
            tc_tex_define(tex, reading->setters[which],
                          (TcMeaning){.number = (int)reading->table->public.settings->len}, flags);
    }
}

static void run_endmubyte(TcInvocation *call)
{
    tc_tex_report(call->tex, TC_ERROR, "misplaced", &call->token, _("%s has no \\mubyte before it"),
                  tc_tex_token_name(call->tex, &call->token));
}

static gboolean last_is_character(const TcTex *tex, TcCategory category)
{
    const TcMeaning meaning = tc_tex_last_meaning(tex);
    return tc_meaning_is_character(&meaning, category);
}

static gboolean last_is_primitive(TcTex *tex, const char *name)
{
    const TcMeaning meaning = tc_tex_last_meaning(tex);
    return meaning.kind == TC_COMMAND &&
           meaning.command == tc_tex_meaning(tex, tc_tex_primitive(tex, name)).command;
}

/* Reads what stands between a rule's token and its bytes. `*next` is the token after that. */
static gboolean read_form(TcTex *tex, TcRule *rule, TcToken *next)
{
    const gboolean is_command = !tc_table_token_is_character(&rule->token);
    gboolean more = tc_tex_next_expanded(tex, next);
    if (last_is_character(tex, TC_CAT_SPACE))
        more = tc_tex_next_expanded(tex, next);

    if (last_is_character(tex, TC_CAT_SUBSCRIPT)) {
        rule->form = TC_RULE_IN;
        more = tc_tex_next_expanded(tex, next);
        if (!last_is_character(tex, TC_CAT_SUBSCRIPT))
            return more;
        rule->form = TC_RULE_OUT;
    } else if (is_command && last_is_character(tex, TC_CAT_PARAMETER)) {
        rule->form = TC_RULE_INSERT;
        rule->kept = tc_rule_kept_for(tc_tex_scan_integer(tex));
    } else if (is_command && last_is_primitive(tex, "relax")) {
        rule->form = TC_RULE_UNEXPANDED;
    } else {
        return more;
    }
    return tc_tex_next_expanded(tex, next);
}

static char *name_command(const TcTex *tex, const TcToken *token)
{
    if (token->category != TC_CAT_CONTROL || token->code < TC_SLOT_COUNT)
        return NULL;
    return g_strconcat("\\", tc_tex_symbol_name(tex, token->code), NULL);
}

static void extend_span(TcSpan *span, TcSpan last)
{
    if (last.source == span->source && last.end > span->end)
        span->end = last.end;
}

static void run_mubyte(TcInvocation *call)
{
    const Reading *reading = call->context;
    TcTex *tex = call->tex;
    TcToken first;
    if (!tc_tex_next(tex, &first))
        first = call->token;
    g_autofree char *name = name_command(tex, &first);
    guchar bytes[TC_MAX_SEQUENCE_BYTES];
    TcRule rule = {.token = {name, name ? 0 : (guchar)first.code, !name && first.category == TC_CAT_CONTROL},
                   .bytes = bytes};

    TcToken token = first;
    gboolean more = read_form(tex, &rule, &token);
    rule.origin = find_origin(tex, &call->token, token.category == TC_CAT_CONTROL ? &first : &token);
    for (; more && token.category != TC_CAT_CONTROL; more = tc_tex_next_expanded(tex, &token))
        if (rule.length++ < TC_MAX_SEQUENCE_BYTES)
            bytes[rule.length - 1] = (guchar)token.code;

    const gboolean closed = last_is_primitive(tex, "endmubyte");
    if (closed && rule.origin.written)
        extend_span(&rule.origin.span, tc_tex_span(tex, &token));
    rule.origin.written &= closed && token.call == 0;
    if (!closed)
        tc_tex_report(tex, TC_ERROR, "missing-endmubyte", &call->token, _("\\endmubyte is missing before %s"),
                      more ? tc_tex_token_name(tex, &token) : _("the end of the text"));
    if (!closed && more)
        tc_tex_back(tex, &token);
    if (rule.form == TC_RULE_UNEXPANDED)
        rule.length = 0;

    if (rule.length > TC_MAX_SEQUENCE_BYTES)
        tc_tex_report(tex, TC_ERROR, "limit", &call->token,
                      _("this rule is left out: its sequence has more than %d bytes"), TC_MAX_SEQUENCE_BYTES);
    else if (rule.length == 0 && tc_rule_has_input(&rule))
        tc_tex_report(tex, TC_ERROR, "empty-sequence", &call->token,
                      _("this rule has no bytes, and is ignored"));
    else if (!more || tc_table_add_rule(reading->table, &rule))
        return;
    else if (reading->table->public.rules->len >= TC_MAX_TABLE_STATEMENTS)
        tc_tex_overflow(tex, _("rules"), TC_MAX_TABLE_STATEMENTS);
    else
        tc_tex_overflow(tex, _("bytes in sequences"), TC_MAX_TABLE_BYTES);
}

static guint get_reach(void *context)
{
    const Reading *reading = context;
    const gboolean on = tc_tex_meaning(reading->tex, reading->switches[TC_MUBYTE_IN]).number != 0;
    return on ? reading->table->public.longest : 0;
}

static gboolean convert(void *context, const guchar *text, guint length, TcConversion *conversion)
{
    const Reading *reading = context;
    const TcRule *rule = tc_table_match(reading->table, text, length);
    if (!rule)
        return FALSE;
    const TcTableToken *token = &rule->token;
    *conversion =
        (TcConversion){.length = rule->length,
                       .is_symbol = !tc_table_token_is_character(token),
                       .code = token->name ? tc_tex_symbol(reading->tex, token->name + 1) : token->code,
                       .inserts = rule->form == TC_RULE_INSERT,
                       .kept = rule->kept};
    return TRUE;
}

static void begin_reader(Reading *reading, const TcReadOptions *options, TcDiagnostics *diagnostics)
{
    static const TcCommand commands[] = {
        {"xordcode", TC_PROPERTY, 0, run_code, TC_XORD}, {"xchrcode", TC_PROPERTY, 0, run_code, TC_XCHR},
        {"xprncode", TC_PROPERTY, 0, run_code, TC_XPRN}, {"mubyte", TC_ASSIGNMENT, 0, run_mubyte, 0},
        {"endmubyte", TC_ACTION, 0, run_endmubyte, 0},   {"noconvert", TC_ASSIGNMENT, 0, tc_tex_ignore, 0},
    };
    const TcByteTable *table = &reading->table->public;
    TcTex *tex = reading->tex = tc_tex_new(TC_FORMAT_PLAIN, options, diagnostics);
    tc_tex_add_commands(tex, commands, G_N_ELEMENTS(commands), reading);
    for (TcSwitch which = 0; which < TC_SWITCH_COUNT; which++) {
        reading->switches[which] =
            tc_tex_add_parameter(tex, tc_setting_primitive(TC_SWITCHES, (int)which), TC_VALUE_INTEGER);
        reading->setters[which] = tc_tex_add_variable(tex);
        tc_tex_define(tex, reading->switches[which], (TcMeaning){.number = table->switches[which]}, 0);
    }
    reading->recoder = (TcTexRecoder){reading, table->codes[TC_XORD], get_reach, convert, note_switch};
    tc_tex_set_recoder(tex, &reading->recoder);
    reading->filter = tc_format_filter_new(tex);
}

static void end_reader(Reading *reading)
{
    TcTex *tex = reading->tex;
    TcByteTable *table = &reading->table->public;
    tc_tex_finish(tex);
    for (TcSwitch which = 0; which < TC_SWITCH_COUNT; which++) {
        const int setter = tc_tex_meaning(tex, reading->setters[which]).number;
        table->switches[which] = tc_tex_meaning(tex, reading->switches[which]).number;
        if (setter > 0)
            table->in_force[TC_SWITCHES][which] = g_ptr_array_index(table->settings, setter - 1);
    }
    for (guint code = 0; code < TC_SLOT_COUNT; code++)
        reading->table->active[code] = tc_tex_meaning(tex, tc_tex_catcode(code)).number == TC_CAT_ACTIVE;
    g_string_append(table->messages, tc_tex_transcript(tex));
    tc_tex_get_sources(tex, table->sources);
    g_clear_pointer(&reading->tex, tc_tex_free);
    tc_format_filter_free(reading->filter);
}

static gboolean is_tcx(const TcSource *source)
{
    const char *extension = strrchr(source->name, '.');
    return extension && g_ascii_strcasecmp(extension, ".tcx") == 0;
}

TcByteTable *tc_byte_table_read(TcSource *const *sources, guint count, const TcReadOptions *options,
                                TcDiagnostics *diagnostics)
{
    Reading reading = {.table = tc_table_state_new()};
    if (options->preloads && options->preloads->len > 0) {
        begin_reader(&reading, options, diagnostics);
        tc_tex_read_preloads(reading.tex);
    }
    for (guint index = 0; index < count; index++) {
        if (is_tcx(sources[index])) {
            tc_table_read_tcx(reading.table, sources[index], diagnostics);
            continue;
        }
        /* After \end or a limit, the other tables still count. */
        if (reading.tex && tc_tex_stopped(reading.tex))
            end_reader(&reading);
        if (!reading.tex)
            begin_reader(&reading, options, diagnostics);
        tc_tex_push_file(reading.tex, sources[index]);
        tc_tex_run(reading.tex);
    }
    if (reading.tex)
        end_reader(&reading);
    return &reading.table->public;
}
