#include "edit/tex-call.h"

#include "edit/tex-text.h"

/* Past one character, or one control sequence. */
static guint skip_token(const TcSource *source, guint at)
{
    if (source->data[at++] != '\\' || at == source->text_end)
        return at;
    const guint name = at;
    while (at < source->text_end && (g_ascii_isalpha(source->data[at]) || source->data[at] == '@'))
        at++;
    return MAX(at, name + 1);
}

/* Where `closer` stands outside all braces, or the end of the text. */
static guint find_closer(const TcSource *source, guint at, char closer)
{
    for (int depth = 0; (at = tc_text_skip_filler(source, at)) < source->text_end;
         at = skip_token(source, at)) {
        const char character = source->data[at];
        if (depth == 0 && character == closer)
            break;
        depth += (character == '{') - (character == '}');
    }
    return at;
}

static gboolean add_argument(TcWrittenCall *call, guint start, guint end, guint after)
{
    if (after > call->span.source->text_end || call->count == TC_MAX_ARGUMENTS)
        return FALSE;
    call->arguments[call->count++] = (TcSpan){call->span.source, start, end};
    call->span.end = after;
    return TRUE;
}

gboolean tc_call_extend(TcWrittenCall *call)
{
    const TcSource *source = call->span.source;
    const guint at = tc_text_skip_filler(source, call->span.end);
    if (at >= source->text_end || source->data[at] == '}')
        return FALSE;
    if (source->data[at] != '{')
        return add_argument(call, at, skip_token(source, at), skip_token(source, at));
    const guint end = find_closer(source, at + 1, '}');
    return add_argument(call, at + 1, end, end + 1);
}

gboolean tc_call_extend_optional(TcWrittenCall *call)
{
    const TcSource *source = call->span.source;
    const guint at = tc_text_skip_filler(source, call->span.end);
    if (at >= source->text_end || source->data[at] != '[')
        return FALSE;
    const guint end = find_closer(source, at + 1, ']');
    return add_argument(call, at + 1, end, end + 1);
}

gboolean tc_call_read(TcSpan command, const char *name, guint count, TcWrittenCall *call)
{
    *call = (TcWrittenCall){.span = command};
    if (!command.source || command.end - command.start != strlen(name) || !tc_text_contains(command, name))
        return FALSE;
    while (call->count < count)
        if (!tc_call_extend(call))
            return FALSE;
    return TRUE;
}

gboolean tc_call_find_next(const char *name, guint count, TcWrittenCall *call)
{
    TcSource *source = call->span.source;
    for (guint at = call->span.end; (at = tc_text_skip_filler(source, at)) < source->text_end;) {
        const TcSpan token = {source, at, skip_token(source, at)};
        if (tc_call_read(token, name, count, call))
            return TRUE;
        at = token.end;
    }
    return FALSE;
}

TcSpan tc_call_trim(TcSpan argument)
{
    const TcSource *source = argument.source;
    const guint start = MIN(tc_text_skip_filler(source, argument.start), argument.end);
    guint end = start;
    for (guint at = start; at < argument.end; at = tc_text_skip_filler(source, end))
        end = skip_token(source, at);
    return (TcSpan){argument.source, start, end};
}

static gboolean read_declaration(const TcNfssOrigin *origin, const char *name, guint count,
                                 TcWrittenCall *call)
{
    return origin->span.source == origin->site.source && origin->span.start == origin->site.start &&
           tc_call_read(origin->span, name, count, call);
}

gboolean tc_call_of_shape(const TcNfssShape *shape, TcWrittenCall *call)
{
    return read_declaration(&shape->origin, "\\DeclareFontShape", 6, call);
}

static const struct {
    const char *name;
    guint arguments;
} declarers[] = {
    [TC_TEXT_SYMBOL] = {"\\DeclareTextSymbol", 3},
    [TC_TEXT_ACCENT] = {"\\DeclareTextAccent", 3},
    [TC_TEXT_COMMAND] = {"\\DeclareTextCommand", 2},
    [TC_TEXT_COMPOSITE] = {"\\DeclareTextComposite", 4},
    [TC_TEXT_COMPOSITE_COMMAND] = {"\\DeclareTextCompositeCommand", 4},
    [TC_TEXT_SYMBOL_DEFAULT] = {"\\DeclareTextSymbolDefault", 2},
    [TC_TEXT_ACCENT_DEFAULT] = {"\\DeclareTextAccentDefault", 2},
};

const char *tc_call_declarer(TcTextType type)
{
    return declarers[type].name;
}

gboolean tc_call_of_command(const TcTextCommand *command, TcWrittenCall *call)
{
    const TcNfssOrigin *origin = &command->origin;
    const gboolean found =
        read_declaration(origin, declarers[command->type].name, declarers[command->type].arguments, call);
    if (command->type != TC_TEXT_COMMAND)
        return found;
    if (!found && !read_declaration(origin, "\\ProvideTextCommand", 2, call) &&
        !read_declaration(origin, "\\DeclareTextCommandDefault", 1, call) &&
        !read_declaration(origin, "\\ProvideTextCommandDefault", 1, call))
        return FALSE;
    /* As after \newcommand: the number of arguments, the default of the first, and the body. */
    if (tc_call_extend_optional(call))
        tc_call_extend_optional(call);
    return tc_call_extend(call);
}
