/* The input stack. Tokens put back or made by expansion wait in one reversed list, above the files. */
#include "tex/private.h"

static TcFrame *top_frame(const TcTex *tex)
{
    return tex->frames->len ? &g_array_index(tex->frames, TcFrame, tex->frames->len - 1) : NULL;
}

static void pop_frame(TcTex *tex)
{
    const TcFrame *frame = top_frame(tex);
    tex->open_files -= frame->source != NULL;
    if (frame->source && frame->source->name[0])
        tex->last_file = frame->source_index;
    tex->pending.length = frame->pending_base;
    g_array_set_size(tex->frames, tex->frames->len - 1);
}

TcFrame *tc_tex_current_file(const TcTex *tex)
{
    for (guint index = tex->frames->len; index-- > 0;) {
        TcFrame *frame = &g_array_index(tex->frames, TcFrame, index);
        if (frame->source)
            return frame;
    }
    return NULL;
}

static TcFrame frame_for(TcTex *tex, TcSource *source, guint position)
{
    guint index = 0;
    if (!g_ptr_array_find(tex->sources, source, &index)) {
        index = tex->sources->len;
        g_ptr_array_add(tex->sources, tc_source_ref(source));
        tex->input_bytes += source->size;
        if (source->name[0])
            tex->step_limit += (gint64)source->size * TC_STEPS_PER_BYTE;
    }
    /* \read comes here for every line, and there may be thousands of sources. */
    tex->steps += index / 32;
    return (TcFrame){.source = source,
                     .source_index = (guint16)index,
                     .pending_base = tex->pending.length,
                     .next_line = position};
}

void tc_tex_push_file(TcTex *tex, TcSource *source)
{
    if (tex->open_files >= TC_MAX_INPUT_DEPTH) {
        tc_tex_overflow(tex, _("files inside each other"), TC_MAX_INPUT_DEPTH);
    } else if (tex->files_opened >= TC_MAX_FILES_OPENED) {
        tc_tex_overflow(tex, _("files read"), TC_MAX_FILES_OPENED);
    } else if (!tc_tex_repeat_excess(tex, source) &&
               tc_diagnostics_check_encoding(tex->diagnostics, source)) {
        const TcFrame frame = frame_for(tex, source, source->text_start);
        /* A limit met before the first token is this file's, and not that of whatever was read before. */
        if (tex->frames->len == 0)
            tex->token = (TcToken){.offset = source->text_start, .source = frame.source_index};
        g_array_append_val(tex->frames, frame);
        tex->open_files++;
        tex->files_opened++;
        /* Comments make no tokens, but reading them again and again takes time too. */
        tex->steps += source->size / 4;
    }
}

void tc_tex_push_text(TcTex *tex, TcSource *source)
{
    const guint open_files = tex->open_files;
    tc_tex_push_file(tex, source);
    if (tex->open_files > open_files)
        top_frame(tex)->within_line = TRUE;
}

void tc_tex_read_line(TcTex *tex, TcSource *source, guint *position, TcTokens *tokens)
{
    TcFrame frame = frame_for(tex, source, *position);
    TcSource one_line = *source;
    one_line.text_end = tc_source_next_line(source, *position);
    frame.source = &one_line;

    TcToken token;
    while (tc_tex_lex(tex, &frame, &token))
        tc_tex_collect(tex, tokens, &token);
    tex->steps += one_line.text_end - *position;
    *position = one_line.text_end;
}

void tc_tex_set_first_folder(TcTex *tex, const char *folder)
{
    tex->first_folder = folder;
}

void tc_tex_set_finder(TcTex *tex, TcFinder finder)
{
    tex->finder = finder;
}

static TcSource *search(TcTex *tex, const char *name, const TcSource *referrer, GError **error)
{
    TcLookup *lookup = tex->options->lookup;
    g_autofree char *first = tex->first_folder ? g_build_filename(tex->first_folder, name, NULL) : NULL;
    if (first && g_file_test(first, G_FILE_TEST_IS_REGULAR))
        return tc_lookup_load(lookup, first, NULL, error);

    g_autofree char *with_extension = g_strconcat(name, ".tex", NULL);
    g_autofree char *base = g_path_get_basename(name);
    g_autofree char *path = strchr(base, '.') ? NULL : tc_lookup_find(lookup, with_extension, referrer);
    return tc_lookup_load(lookup, path ? path : name, referrer, error);
}

/* To one who only asks whether a file is there, a file past the limits must not pass for absent. */
static void refuse_file(TcTex *tex, const char *name, const GError *error)
{
    if (tex->stopped || !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE))
        return;
    g_autoptr(TcSource) stand_in = tc_source_new_from_text(name, "");
    tc_diagnostics_add(tex->diagnostics, TC_ERROR, "limit", (TcSpan){stand_in, 0, 0}, "%s", error->message);
    tex->stopped = TRUE;
}

/* Takes over `found`. A file is one source under all its names, and so earns its steps once. */
static TcSource *keep_once(TcTex *tex, TcSource *found)
{
    TcSource *known = g_hash_table_lookup(tex->loaded, found->path);
    tex->steps += found->size / 4;
    if (known) {
        tc_source_unref(found);
        return tc_source_ref(known);
    }
    tex->input_bytes += found->size;
    g_hash_table_insert(tex->loaded, g_strdup(found->path), tc_source_ref(found));
    return found;
}

static TcSource *load(TcTex *tex, const char *name, GError **error)
{
    enum { STEPS_PER_SEARCH = 10000 };
    if (tex->finder.find) {
        tex->steps += STEPS_PER_SEARCH / 10;
        return tex->finder.find(tex->finder.context, name, error);
    }
    const TcFrame *frame = tc_tex_current_file(tex);
    const TcSource *referrer = frame ? frame->source : NULL;
    g_autofree char *key = g_strconcat(referrer && referrer->path ? referrer->path : "",
                                       tex->first_folder ? "\n\n" : "\n", name, NULL);
    TcSource *source = g_hash_table_lookup(tex->loaded, key);
    if (source)
        return source;

    tex->steps += STEPS_PER_SEARCH;
    source = search(tex, name, referrer, error);
    if (!source)
        return NULL;
    source = keep_once(tex, source);
    g_hash_table_insert(tex->loaded, g_steal_pointer(&key), source);
    tc_tex_check_limits(tex);
    return source;
}

TcSource *tc_tex_load(TcTex *tex, const char *name, GError **error)
{
    g_autoptr(GError) unheard = NULL;
    TcSource *source = load(tex, name, error ? error : &unheard);
    if (unheard)
        refuse_file(tex, name, unheard);
    return source;
}

gboolean tc_tex_input(TcTex *tex, const char *name, const TcToken *cause)
{
    g_autoptr(GError) error = NULL;
    TcSource *source = tc_tex_load(tex, name, &error);
    if (source)
        tc_tex_push_file(tex, source);
    else if (error)
        tc_tex_report(tex, TC_ERROR, "missing-file", cause, "%s", error->message);
    return source != NULL;
}

void tc_tex_back(TcTex *tex, const TcToken *token)
{
    tc_tex_collect(tex, &tex->pending, token);
}

void tc_tex_push(TcTex *tex, const TcTokens *tokens)
{
    if (tex->pending.length + tokens->length > TC_MAX_LIST_TOKENS) {
        tc_tex_overflow(tex, _("tokens in one list"), TC_MAX_LIST_TOKENS);
        return;
    }
    const guint count = tokens->length;
    if (count == 0)
        return;
    tc_tokens_reserve(&tex->pending, count);
    TcToken *place = tex->pending.items + tex->pending.length;
    for (const TcToken *first = tokens->items, *item = first + count; item > first;)
        *place++ = *--item;
    tex->pending.length += count;
}

void tc_tex_open_tokens(TcTex *tex, const TcTokens *tokens)
{
    const TcFrame frame = {.pending_base = tex->pending.length};
    g_array_append_val(tex->frames, frame);
    tc_tex_push(tex, tokens);
}

void tc_tex_close_tokens(TcTex *tex)
{
    while (top_frame(tex)->source)
        pop_frame(tex);
    pop_frame(tex);
}

static inline void note_token(TcTex *tex, TcToken *token)
{
    if (token->category == TC_CAT_CONTROL) {
        tex->meaning = tc_tex_cell(tex, token->code)->meaning;
    } else if (token->category == TC_CAT_UNEXPANDED) {
        token->category = TC_CAT_CONTROL;
        tex->meaning = tc_tex_cell(tex, token->code)->meaning;
        /* It acts as \relax, but \ifx can tell the two apart. */
        if (tc_meaning_expands(&tex->meaning)) {
            tex->meaning = tc_tex_cell(tex, tex->known.relax)->meaning;
            tex->meaning.number = 1;
        }
    } else {
        tex->meaning =
            (TcMeaning){.kind = TC_CHARACTER, .category = token->category, .number = (int)token->code};
    }
    tex->token = *token;
    if (++tex->steps >= tex->next_check)
        tc_tex_check_limits(tex);
}

static inline gboolean fetch(TcTex *tex, TcToken *token, gboolean cross_files)
{
    while (!tex->stopped) {
        TcFrame *frame = top_frame(tex);
        if (tex->pending.length > (frame ? frame->pending_base : 0)) {
            *token = tex->pending.items[--tex->pending.length];
        } else if (!frame || !frame->source) {
            break;
        } else if (!tc_tex_lex(tex, frame, token)) {
            if (!frame->exhausted && !frame->last_line) {
                const TcValue at_end = tc_tex_get_value(tex, tex->known.everyeof);
                frame->exhausted = TRUE;
                tc_tex_push(tex, &at_end.tokens);
            } else if (cross_files) {
                pop_frame(tex);
            } else {
                break;
            }
            continue;
        }
        note_token(tex, token);
        return TRUE;
    }
    tex->meaning = (TcMeaning){0};
    return FALSE;
}

gboolean tc_tex_next(TcTex *tex, TcToken *token)
{
    return fetch(tex, token, TRUE);
}

gboolean tc_tex_next_inner(TcTex *tex, TcToken *token)
{
    if (!fetch(tex, token, FALSE))
        return FALSE;
    if (tex->meaning.kind != TC_MACRO || !(tex->meaning.macro->flags & TC_FLAG_OUTER))
        return TRUE;
    tc_tex_back(tex, token);
    return FALSE;
}

void tc_tex_take_text(TcTex *tex, TcTokens *tokens)
{
    TcFrame *frame = top_frame(tex);
    const guint base = frame ? frame->pending_base : 0;
    if (tex->stopped)
        return;
    if (tex->pending.length > base) {
        const TcToken *items = tex->pending.items;
        guint rest = tex->pending.length;
        for (; rest > base && tc_token_is_text(&items[rest - 1]); rest--)
            if (tokens)
                tc_tokens_append(tokens, items[rest - 1]);
        tex->steps += tex->pending.length - rest;
        tex->pending.length = rest;
    } else if (frame && frame->source) {
        tc_tex_lex_text(tex, frame, tokens);
    }
    if (tokens && tokens->length > TC_MAX_LIST_TOKENS)
        tc_tex_overflow(tex, _("tokens in one list"), TC_MAX_LIST_TOKENS);
}

void tc_tex_set_hint(TcTex *tex, const char *name, const char *hint)
{
    tc_tex_own_tables(tex);
    g_hash_table_insert(tex->hints, GUINT_TO_POINTER(tc_tex_symbol(tex, name)), (gpointer)hint);
}

void tc_tex_report_runaway(TcTex *tex, const TcToken *owner, gboolean skipping)
{
    g_autofree char *obstacle = NULL;
    if (tex->meaning.kind == TC_MACRO)
        obstacle = g_strdup_printf(_("%s on line %u"), tc_tex_token_name(tex, &tex->token),
                                   tc_span_line(tc_tex_span(tex, &tex->token)));
    else
        obstacle = g_strdup(_("the end of the text"));

    const TcToken root = tc_tex_root(tex, owner);
    const char *hint = g_hash_table_lookup(tex->hints, GUINT_TO_POINTER(root.code));
    const char *name = tc_tex_token_name(tex, owner);
    if (skipping && hint)
        tc_tex_report(tex, TC_ERROR, "incomplete-conditional", &root,
                      _("everything from %s up to %s is skipped: %s"), tc_tex_token_name(tex, &root),
                      obstacle, hint);
    else if (skipping)
        tc_tex_report(tex, TC_ERROR, "incomplete-conditional", owner, _("%s has no matching \\fi before %s"),
                      name, obstacle);
    else
        tc_tex_report(tex, TC_ERROR, "runaway-argument", owner,
                      _("the argument of %s runs on to %s; a closing brace or delimiter is missing"), name,
                      obstacle);
}
