/* Where tokens come from, problems reported there, and the limits that end a reading. */
#include "tex/private.h"

enum { STEPS_BETWEEN_CHECKS = 4096, STEPS_PER_REPORT = 200 };

/* The text of a macro from an image may name a call of another reader. */
static const TcCall *call_at(const TcTex *tex, guint32 index)
{
    return &g_array_index(tex->calls, TcCall, index < tex->calls->len ? index : 0);
}

static gboolean is_ours(const TcTex *tex, const TcToken *token)
{
    const TcSource *source = g_ptr_array_index(tex->sources, token->source);
    return source->name[0] == '\0';
}

TcSpan tc_tex_span(const TcTex *tex, const TcToken *token)
{
    const guint32 visible = call_at(tex, token->call)->visible;
    if (visible && is_ours(tex, token))
        token = &call_at(tex, visible)->site;
    return (TcSpan){g_ptr_array_index(tex->sources, token->source), token->offset,
                    token->offset + token->length};
}

TcToken tc_tex_root(const TcTex *tex, const TcToken *token)
{
    return token->call ? call_at(tex, call_at(tex, token->call)->root)->site : *token;
}

guint32 tc_tex_call_count(const TcTex *tex)
{
    return tex->calls->len - 1;
}

TcToken tc_tex_call_site(const TcTex *tex, guint32 call)
{
    return call_at(tex, call)->site;
}

TcToken tc_tex_derive(TcTex *tex, const TcToken *token)
{
    const guint32 index = tex->calls->len;
    const TcCall *parent = call_at(tex, token->call);
    const TcCall call = {
        .site = *token,
        .root = token->call ? parent->root : index,
        .visible = is_ours(tex, token) ? parent->visible : index,
    };
    g_array_append_val(tex->calls, call);
    if (index > TC_MAX_MACRO_CALLS)
        tc_tex_overflow(tex, _("macro calls"), TC_MAX_MACRO_CALLS);

    TcToken derived = *token;
    derived.call = index;
    return derived;
}

gboolean tc_tex_argument_span(const TcTex *tex, const TcArgument *argument, TcSpan *span)
{
    const TcToken *first = &argument->first;
    const TcToken *last = &argument->last;
    *span = (TcSpan){0};
    if (first->call || last->call || first->source != last->source || first->offset > last->offset)
        return FALSE;

    *span = tc_tex_span(tex, first);
    if (first->category == TC_CAT_BEGIN_GROUP)
        *span = (TcSpan){span->source, span->end, last->offset};
    return TRUE;
}

TcSpan tc_tex_blame(const TcTex *tex, const TcToken *token)
{
    const TcToken root = tc_tex_root(tex, token);
    const gboolean in_text = tex->host && g_ptr_array_index(tex->sources, root.source) == tex->host->text;
    TcSpan span = tc_tex_span(tex, in_text ? &root : token);
    /* A token of ours may have lost its way back to a file. The place that is being read comes nearest. */
    for (guint index = tex->frames->len; !span.source->name[0] && index-- > 0;) {
        const TcFrame *frame = &g_array_index(tex->frames, TcFrame, index);
        const guint offset = MIN(frame->position, frame->text_end);
        if (frame->source)
            span = (TcSpan){frame->source, offset, offset};
    }
    TcSource *last = g_ptr_array_index(tex->sources, tex->last_file);
    return span.source->name[0] ? span : (TcSpan){last, last->text_end, last->text_end};
}

void tc_tex_report(TcTex *tex, TcSeverity severity, const char *code, const TcToken *token,
                   const char *format, ...)
{
    if (tex->stopped)
        return;
    tex->steps += STEPS_PER_REPORT;
    tex->last_problem = tc_tex_blame(tex, token);

    va_list arguments;
    va_start(arguments, format);
    tc_diagnostics_add_valist(tex->diagnostics, severity, code, tex->last_problem, format, arguments);
    va_end(arguments);
}

void tc_tex_check_limits(TcTex *tex)
{
    const gsize bytes = tc_arena_size(tex->arena) + tex->saved->len * sizeof(TcSaved) + tex->input_bytes;
    tex->next_check = tex->steps + STEPS_BETWEEN_CHECKS;

    if (tex->steps > tex->step_limit)
        tc_tex_overflow(tex, _("expansion steps"), TC_MAX_STEPS);
    else if (bytes > TC_MAX_READER_BYTES)
        tc_tex_overflow(tex, _("megabytes of files and definitions"), TC_MAX_READER_BYTES >> 20);
    else if (tex->cells->len > TC_MAX_CONTROL_SEQUENCES)
        tc_tex_overflow(tex, _("control sequences"), TC_MAX_CONTROL_SEQUENCES);
    else if (g_cancellable_is_cancelled(tex->options->cancellable))
        tex->stopped = TRUE;
}

gboolean tc_tex_enter(TcTex *tex)
{
    if (tex->recursion >= TC_MAX_RECURSION) {
        tc_tex_overflow(tex, _("nested expansions"), TC_MAX_RECURSION);
        return FALSE;
    }
    tex->recursion++;
    return TRUE;
}

void tc_tex_leave(TcTex *tex)
{
    tex->recursion--;
}

void tc_tex_collect(TcTex *tex, TcTokens *list, const TcToken *token)
{
    if (list->length >= TC_MAX_LIST_TOKENS)
        tc_tex_overflow(tex, _("tokens in one list"), TC_MAX_LIST_TOKENS);
    else
        tc_tokens_append(list, *token);
}
