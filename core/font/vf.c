#include "font/vf.h"

#include "base/text.h"

TcVf *tc_vf_new(TcSource *source)
{
    TcVf *vf = g_new0(TcVf, 1);
    vf->title = "";
    vf->fonts = g_array_new(FALSE, FALSE, sizeof(TcVfFont));
    vf->commands = g_array_new(FALSE, FALSE, sizeof(TcVfCommand));
    vf->source = tc_source_ref(source);
    vf->arena = tc_arena_new();
    return vf;
}

void tc_vf_free(TcVf *vf)
{
    g_array_unref(vf->fonts);
    g_array_unref(vf->commands);
    tc_arena_free(vf->arena);
    tc_source_unref(vf->source);
    g_free(vf);
}

const TcVfFont *tc_vf_font(const TcVf *vf, guint index)
{
    return &g_array_index(vf->fonts, TcVfFont, index);
}

int tc_vf_find_font(const TcVf *vf, gint32 number)
{
    const TcVfFont *fonts = (const TcVfFont *)vf->fonts->data;
    const int count = (int)vf->fonts->len;
    /* Most files number their fonts in order. */
    if (number >= 0 && number < count && fonts[number].number == number)
        return number;
    for (int index = 0; index < count; index++)
        if (fonts[index].number == number)
            return index;
    return TC_TFM_NONE;
}

const TcVfCommand *tc_vf_command(const TcVf *vf, const TcVfPacket *packet, guint index)
{
    return &g_array_index(vf->commands, TcVfCommand, packet->first + index);
}

/* fontinst draws a black square, and leaves a warning for the DVI driver to print. */
static gboolean warns_of_glyph(const TcVfCommand *command)
{
    return command->operation == TC_VF_SPECIAL && g_str_has_prefix(command->text, "Warning: missing glyph");
}

gboolean tc_vf_is_placeholder(const TcVf *vf, const TcVfPacket *packet)
{
    gboolean warns = FALSE;
    for (guint index = 0; index < packet->count; index++) {
        const TcVfCommand *command = tc_vf_command(vf, packet, index);
        if (command->operation == TC_VF_CHAR)
            return FALSE;
        warns |= warns_of_glyph(command);
    }
    return warns;
}

char *tc_vf_missing_glyph(const TcVf *vf, const TcVfPacket *packet)
{
    for (guint index = 0; index < packet->count; index++) {
        const TcVfCommand *command = tc_vf_command(vf, packet, index);
        const char *quote = warns_of_glyph(command) ? strchr(command->text, '`') : NULL;
        if (quote) {
            g_autofree char *name = g_strndup(quote + 1, strcspn(quote + 1, "'"));
            return tc_text_for_people(name);
        }
    }
    return NULL;
}

TcSpan tc_vf_text_span(const TcVf *vf, TcSpan span)
{
    return vf->binary || span.start == span.end ? (TcSpan){0} : span;
}
