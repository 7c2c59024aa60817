/* Input and output primitives. Output only reaches the transcript: no file is written, nothing is run. */
#include "tex/private.h"

enum { SHELL_STREAM = 18, MAX_FILE_NAME = 4096 };

static char *scan_file_name(TcTex *tex, const TcToken *owner)
{
    GString *name = g_string_new(NULL);
    TcToken token;

    tex->reading_file_name = TRUE;
    gboolean more = tc_tex_next_nonblank(tex, &token, TRUE);
    if (more && token.category == TC_CAT_BEGIN_GROUP) {
        tc_tex_back(tex, &token);
        tc_tex_read_string(tex, owner, TRUE, name);
        more = FALSE;
    }
    for (gboolean quoted = FALSE; more && name->len < MAX_FILE_NAME;
         more = tc_tex_next_expanded(tex, &token)) {
        if (tex->meaning.kind != TC_CHARACTER) {
            tc_tex_back(tex, &token);
            break;
        }
        if (tex->meaning.number == ' ' && !quoted)
            break;
        quoted ^= tex->meaning.number == '"';
        g_string_append_c(name, (char)tex->meaning.number);
    }
    tex->reading_file_name = FALSE;
    g_string_replace(name, "\"", "", 0);
    return g_string_free(name, FALSE);
}

static void run_input(TcInvocation *call)
{
    TcTex *tex = call->tex;
    if (tex->reading_file_name) {
        tc_tokens_append(&call->output, tc_token_like(&call->token, TC_CAT_CONTROL, tex->known.relax));
        tc_tokens_append(&call->output, call->token);
        return;
    }
    g_autofree char *name = scan_file_name(tex, &call->token);
    tc_tex_input(tex, name, &call->token);
}

static void run_endinput(TcInvocation *call)
{
    TcFrame *file = tc_tex_current_file(call->tex);
    if (file)
        file->last_line = TRUE;
}

static void print_lines(const TcTex *tex, const TcTokens *tokens, GString *out)
{
    const int newline = tc_tex_parameter(tex, tex->known.newlinechar);
    tc_tex_print_tokens(tex, tokens, out);
    for (gsize at = 0; at < out->len; at++)
        if ((guchar)out->str[at] == newline)
            out->str[at] = '\n';
}

/* A span may outlive a rollback, so the text is kept like a loaded file. Only what a host sets is not:
 * that would add up line by line, and a line keeps its own sources. */
static TcSource *keep_scanned(TcTex *tex, GBytes *bytes)
{
    if (tex->host)
        return tc_source_new("\\scantokens", NULL, bytes);
    g_autofree char *key = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
    if (!g_hash_table_contains(tex->loaded, key))
        g_hash_table_insert(tex->loaded, g_strdup(key), tc_source_new("\\scantokens", NULL, bytes));
    return tc_source_ref(g_hash_table_lookup(tex->loaded, key));
}

static void run_scantokens(TcInvocation *call)
{
    TcTex *tex = call->tex;
    g_auto(TcTokens) tokens = {0};
    if (!tc_tex_read_text(tex, &call->token, FALSE, &tokens))
        return;
    GString *text = g_string_new(NULL);
    print_lines(tex, &tokens, text);
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(g_string_append_c(text, '\n'));
    g_autoptr(TcSource) source = keep_scanned(tex, bytes);
    /* Text that the file makes itself earns no more steps. */
    const gint64 step_limit = tex->step_limit;
    tc_tex_push_file(tex, source);
    tex->step_limit = step_limit;
    tex->steps += source->size;
}

static void run_openin(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcStream *stream = &tex->streams[tc_tex_scan_bounded(tex, TC_STREAM_COUNT - 1)];
    tc_tex_scan_equals(tex);
    g_autofree char *name = scan_file_name(tex, &call->token);
    stream->source = tc_tex_load(tex, name, NULL);
    stream->position = stream->source ? stream->source->text_start : 0;
}

static void run_closein(TcInvocation *call)
{
    call->tex->streams[tc_tex_scan_bounded(call->tex, TC_STREAM_COUNT - 1)].source = NULL;
}

/* Reads lines until the braces balance. Past the last line comes an empty one, and the stream closes. */
static void read_balanced_lines(TcTex *tex, TcStream *stream, const TcToken *owner, TcTokens *tokens)
{
    int depth = 0;
    do {
        if (stream->position >= stream->source->text_end) {
            stream->source = NULL;
            if (tc_tex_parameter(tex, tex->known.endlinechar) == '\r')
                tc_tokens_append(tokens, tc_token_like(owner, TC_CAT_CONTROL, tex->known.par));
            return;
        }
        guint at = tokens->length;
        tc_tex_read_line(tex, stream->source, &stream->position, tokens);
        for (; at < tokens->length; at++) {
            depth += tc_token_nesting(&tokens->items[at]);
            if (depth < 0)
                tokens->length = at;
        }
    } while (depth > 0 && !tex->stopped);
}

static void run_read(TcInvocation *call)
{
    TcTex *tex = call->tex;
    g_auto(TcTokens) tokens = {0};
    TcSymbol symbol = 0;
    const int number = tc_tex_scan_integer(tex);
    tc_tex_scan_keyword(tex, "to");
    if (!tc_tex_read_symbol(tex, &call->token, &symbol))
        return;
    if (number >= 0 && number < TC_STREAM_COUNT && tex->streams[number].source)
        read_balanced_lines(tex, &tex->streams[number], &call->token, &tokens);
    else
        tc_tex_report(tex, TC_WARNING, "not-followed", &call->token, _("TeX would ask at the terminal here"));
    tc_tex_define(tex, symbol, tc_tex_macro(tex, NULL, &tokens, 0), call->flags);
}

void tc_tex_log(TcTex *tex, const TcTokens *tokens)
{
    if (tex->transcript->len > TC_MAX_TRANSCRIPT_BYTES)
        return;
    g_autoptr(GString) line = g_string_new(NULL);
    print_lines(tex, tokens, line);
    g_string_append_printf(tex->transcript, "%s\n", line->str);
}

static void write_text(TcTex *tex, const TcToken *owner, gboolean immediate)
{
    g_auto(TcTokens) tokens = {0};
    g_auto(TcTokens) expanded = {0};
    const int stream = tc_tex_scan_integer(tex);
    if (!tc_tex_read_text(tex, owner, FALSE, &tokens))
        return;
    if (stream == SHELL_STREAM) {
        tc_tex_report(tex, TC_WARNING, "not-followed", owner,
                      _("\\write18 would run a program, and is not followed"));
    } else if (immediate) {
        tex->writing = TRUE;
        tc_tex_expand_fully(tex, &tokens, &expanded);
        tex->writing = FALSE;
        tc_tex_log(tex, &expanded);
    }
}

static void run_write(TcInvocation *call)
{
    write_text(call->tex, &call->token, FALSE);
}

static void run_immediate(TcInvocation *call)
{
    TcTex *tex = call->tex;
    TcToken token;
    if (!tc_tex_next_expanded(tex, &token))
        return;
    if (tex->meaning.kind == TC_COMMAND && tex->meaning.command->run == run_write)
        write_text(tex, &token, TRUE);
    else
        tc_tex_back(tex, &token);
}

static void run_openout(TcInvocation *call)
{
    tc_tex_scan_integer(call->tex);
    tc_tex_scan_equals(call->tex);
    g_free(scan_file_name(call->tex, &call->token));
}

static void run_closeout(TcInvocation *call)
{
    tc_tex_scan_integer(call->tex);
}

static void run_message(TcInvocation *call)
{
    g_auto(TcTokens) tokens = {0};
    if (tc_tex_read_text(call->tex, &call->token, TRUE, &tokens))
        tc_tex_log(call->tex, &tokens);
}

static void run_errmessage(TcInvocation *call)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (tc_tex_read_string(call->tex, &call->token, TRUE, text))
        tc_tex_report(call->tex, TC_ERROR, "file-error", &call->token, "%s", text->str);
}

void tc_tex_install_files(TcTex *tex)
{
    static const TcCommand commands[] = {
        {"input", TC_EXPANDABLE, 0, run_input, 0},           {"endinput", TC_EXPANDABLE, 0, run_endinput, 0},
        {"scantokens", TC_EXPANDABLE, 0, run_scantokens, 0}, {"openin", TC_ACTION, 0, run_openin, 0},
        {"closein", TC_ACTION, 0, run_closein, 0},           {"read", TC_ASSIGNMENT, 0, run_read, 0},
        {"immediate", TC_ACTION, 0, run_immediate, 0},       {"write", TC_ACTION, 0, run_write, 0},
        {"openout", TC_ACTION, 0, run_openout, 0},           {"closeout", TC_ACTION, 0, run_closeout, 0},
        {"message", TC_ACTION, 0, run_message, 0},           {"errmessage", TC_ACTION, 0, run_errmessage, 0},
    };
    tc_tex_add_commands(tex, commands, G_N_ELEMENTS(commands), NULL);
}
