#include "font/expansion.h"

#include <glib/gi18n-lib.h>

/* TeX loads no font of 2048pt or more. */
enum { SIZE_LIMIT = 2048 * TC_SP_PER_POINT };

typedef struct {
    gint64 x, y;
} Point;

/* A character that is being expanded, and the one that called for it. */
typedef struct Call {
    const struct Call *caller;
    const TcFont *font;
    int slot;
    gint32 size;
    const TcVfCommand *origin;
} Call;

typedef struct {
    TcFontSet *set;
    GArray *marks;
    guint commands;
    gboolean complete;
    gboolean stopped; /* by a cycle or a limit, which would only come up again */
    TcExpansionWatcher watcher;
    gpointer data;
} Expansion;

static void expand(Expansion *expansion, const Call *call, Point at);

static void tell(const Expansion *expansion, const Call *call, TcExpansionStep step)
{
    if (!expansion->watcher)
        return;
    step.font = call->font;
    step.slot = call->slot;
    step.size = (double)call->size / TC_EXACT_SIZE;
    step.local = call->caller ? tc_vf_font(call->caller->font->vf, call->origin->font) : NULL;
    for (const Call *outer = call->caller; outer; outer = outer->caller)
        step.depth++;
    expansion->watcher(&step, expansion->data);
}

static G_GNUC_PRINTF(5, 6) void fail(Expansion *expansion, const Call *call, const char *code, TcSpan span,
                                     const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    tc_diagnostics_add(tc_font_set_diagnostics(expansion->set), TC_ERROR, code, span, "%s", cause);
    tell(expansion, call, (TcExpansionStep){.problem = code, .cause = cause, .span = span});
    expansion->complete = FALSE;
}

static void append_chain(GString *out, const Call *call)
{
    if (call->caller) {
        append_chain(out, call->caller);
        g_string_append(out, " → ");
    }
    g_string_append_printf(out, "%s %d", call->font->name, call->slot);
}

static gboolean may_enter(Expansion *expansion, const Call *call)
{
    guint depth = 0;
    for (const Call *outer = call->caller; outer && !expansion->stopped; outer = outer->caller) {
        if (outer->slot == call->slot && g_str_equal(outer->font->name, call->font->name)) {
            g_autoptr(GString) chain = g_string_new(NULL);
            append_chain(chain, call);
            fail(expansion, call, "vf-cycle", call->origin->span,
                 _("a virtual character is made of itself: %s"), chain->str);
            expansion->stopped = TRUE;
        } else if (++depth == TC_MAX_VF_DEPTH) {
            fail(expansion, call, "limit", call->origin->span,
                 _("virtual fonts are nested more than %d deep"), TC_MAX_VF_DEPTH);
            expansion->stopped = TRUE;
        }
    }
    return !expansion->stopped;
}

/* This and set_rule return the width. */
static gint64 set_char(Expansion *expansion, const Call *call, const TcVfCommand *command, Point at)
{
    const TcVfFont *local = tc_vf_font(call->font->vf, command->font);
    const TcFont *font = tc_font_set_get(expansion->set, local->name, local->span);
    const gint64 size = tc_fix_scale(local->scale, call->size);
    if (!font->tfm) {
        tell(expansion, &(Call){call, font, command->slot, call->size, command}, (TcExpansionStep){0});
        expansion->complete = FALSE;
    } else if (size <= 0 || size >= SIZE_LIMIT) {
        fail(expansion, call, "vf-size", local->span, _("%s would be set at %gpt, which TeX cannot do"),
             local->name, (double)size / TC_SP_PER_POINT);
    } else if (!tc_tfm_has(font->tfm, command->slot)) {
        fail(expansion, call, "missing-character", command->span,
             _("slot %d uses slot %d of %s, which is empty"), call->slot, command->slot, local->name);
    } else {
        expand(expansion, &(Call){call, font, command->slot, (gint32)size, command}, at);
        return tc_fix_scale(font->tfm->chars[command->slot].dimensions[TC_TFM_WIDTH], (gint32)size);
    }
    return 0;
}

static gint64 set_rule(Expansion *expansion, const Call *call, const TcVfCommand *command, Point at,
                       gboolean placeholder)
{
    const TcMark mark = {.x = at.x,
                         .y = at.y,
                         .width = tc_fix_scale(command->x, call->size),
                         .height = tc_fix_scale(command->y, call->size),
                         .placeholder = placeholder,
                         .origin = command};
    if (mark.width > 0 && mark.height > 0)
        g_array_append_val(expansion->marks, mark);
    return mark.width;
}

static gboolean spend(Expansion *expansion, const Call *call, const TcVfPacket *packet)
{
    expansion->commands += packet->count;
    if (expansion->commands > TC_MAX_EXPANSION_COMMANDS) {
        fail(expansion, call, "limit", packet->span, _("a virtual character takes more than %d commands"),
             TC_MAX_EXPANSION_COMMANDS);
        expansion->stopped = TRUE;
    }
    return !expansion->stopped;
}

static void run_packet(Expansion *expansion, const Call *call, const TcVfPacket *packet, Point at)
{
    const gboolean placeholder = tc_vf_is_placeholder(call->font->vf, packet);
    Point stack[TC_MAX_VF_PUSHES] = {0};
    guint depth = 0;
    for (guint index = 0; index < packet->count && !expansion->stopped; index++) {
        const TcVfCommand *command = tc_vf_command(call->font->vf, packet, index);
        switch (command->operation) {
        case TC_VF_CHAR:
            at.x += command->advances * set_char(expansion, call, command, at);
            break;
        case TC_VF_RULE:
            at.x += command->advances * set_rule(expansion, call, command, at, placeholder);
            break;
        case TC_VF_MOVE:
            /* Drivers measure downwards, which decides how a move is rounded. */
            at.x += tc_fix_scale(command->x, call->size);
            at.y -= tc_fix_scale(-command->y, call->size);
            break;
        case TC_VF_PUSH:
            /* The readers refuse such a packet, but a font made in memory is shown despite its errors. */
            if (depth == TC_MAX_VF_PUSHES) {
                fail(expansion, call, "limit", command->span,
                     _("pushes are nested deeper than the limit of %d"), TC_MAX_VF_PUSHES);
                return;
            }
            stack[depth++] = at;
            break;
        case TC_VF_POP:
            at = stack[--depth];
            break;
        case TC_VF_SPECIAL:
            break;
        }
    }
}

static void expand(Expansion *expansion, const Call *call, Point at)
{
    const TcFont *font = call->font;
    const TcVfPacket *packet = font->vf ? &font->vf->packets[call->slot] : NULL;
    tell(expansion, call,
         (TcExpansionStep){.x = (double)at.x / TC_EXACT_SIZE, .y = (double)at.y / TC_EXACT_SIZE});
    if (font->broken) {
        expansion->complete = FALSE;
    } else if (!packet) {
        const TcMark mark = {font, call->slot, call->size, at.x, at.y, .origin = call->origin};
        g_array_append_val(expansion->marks, mark);
    } else if (!packet->exists) {
        fail(expansion, call, "missing-character",
             call->origin ? call->origin->span : (TcSpan){font->vf->source, 0, 0},
             _("the virtual font %s has no packet for slot %d"), font->name, call->slot);
    } else if (may_enter(expansion, call) && spend(expansion, call, packet)) {
        run_packet(expansion, call, packet, at);
    }
}

gboolean tc_expand_char(TcFontSet *set, const TcFont *font, int slot, gint32 size, GArray *marks)
{
    Expansion expansion = {.set = set, .marks = marks, .complete = TRUE};
    expand(&expansion, &(Call){.font = font, .slot = slot, .size = size}, (Point){0, 0});
    return expansion.complete;
}

void tc_expansion_watch(TcFontSet *set, const TcFont *font, int slot, TcExpansionWatcher watcher,
                        gpointer data)
{
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(TcMark));
    Expansion expansion = {.set = set, .marks = marks, .watcher = watcher, .data = data};
    expand(&expansion, &(Call){.font = font, .slot = slot, .size = TC_EXACT_SIZE}, (Point){0, 0});
}
