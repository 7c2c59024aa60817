#include "edit/patch.h"

static void clear_patch(gpointer data)
{
    TcPatch *patch = data;
    g_bytes_unref(patch->text);
}

GArray *tc_patches_new(void)
{
    GArray *patches = g_array_new(FALSE, FALSE, sizeof(TcPatch));
    g_array_set_clear_func(patches, clear_patch);
    return patches;
}

void tc_patches_add(GArray *patches, guint start, guint end, const char *text, gsize length)
{
    const TcPatch patch = {start, end, g_bytes_new(text, length)};
    guint index = patches->len;
    while (index > 0 && (g_array_index(patches, TcPatch, index - 1).start > start ||
                         g_array_index(patches, TcPatch, index - 1).end > end))
        index--;
    g_array_insert_val(patches, index, patch);
}

GArray *tc_patches_between(GBytes *old, GBytes *new)
{
    gsize old_end = 0;
    gsize new_end = 0;
    const char *old_data = g_bytes_get_data(old, &old_end);
    const char *new_data = g_bytes_get_data(new, &new_end);
    gsize start = 0;
    while (start < MIN(old_end, new_end) && old_data[start] == new_data[start])
        start++;
    for (; start < MIN(old_end, new_end) && old_data[old_end - 1] == new_data[new_end - 1]; old_end--)
        new_end--;

    GArray *patches = tc_patches_new();
    if (start < MAX(old_end, new_end))
        tc_patches_add(patches, (guint)start, (guint)old_end, new_data ? new_data + start : "",
                       new_end - start);
    return patches;
}

GBytes *tc_patches_apply(const GArray *patches, GBytes *bytes, GArray *inverse)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    const char *old = data ? data : "";
    GString *result = g_string_sized_new(size);
    guint copied = 0;

    for (guint index = 0; index < patches->len; index++) {
        const TcPatch *patch = &g_array_index(patches, TcPatch, index);
        g_assert(copied <= patch->start && patch->start <= patch->end && patch->end <= size);
        gsize length = 0;
        const char *text = g_bytes_get_data(patch->text, &length);
        g_string_append_len(result, old + copied, patch->start - copied);
        if (inverse)
            tc_patches_add(inverse, (guint)result->len, (guint)(result->len + length), old + patch->start,
                           patch->end - patch->start);
        g_string_append_len(result, text, (gssize)length);
        copied = patch->end;
    }
    return g_string_free_to_bytes(g_string_append_len(result, old + copied, (gssize)(size - copied)));
}
