#include "draw/shelves.h"

#include "font/shaping.h"

TcStudio *tc_studio_new(void)
{
    TcStudio *studio = g_new(TcStudio, 1);
    studio->scratch = tc_scratch_new();
    studio->glyph_list = tc_glyph_list_new(tc_lookup_installation(tc_test_lookup()));
    studio->shelf = tc_shelf_new(tc_test_lookup(), studio->glyph_list);
    return studio;
}

void tc_studio_free(TcStudio *studio)
{
    tc_shelf_free(studio->shelf);
    tc_glyph_list_unref(studio->glyph_list);
    tc_scratch_free(studio->scratch);
    g_free(studio);
}

const TcFont *tc_studio_font(TcStudio *studio, const char *name)
{
    g_autoptr(TcSource) asker = tc_scratch_source(studio->scratch, "asker", "");
    return tc_font_set_get(tc_shelf_fonts(studio->shelf), name, (TcSpan){asker, 0, 0});
}

void tc_studio_copy(TcStudio *studio, const char *from, const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(TcSource) source = tc_lookup_load(tc_test_lookup(), from, NULL, &error);
    g_assert_no_error(error);
    tc_scratch_write_bytes(studio->scratch, name, source->data, source->size);
}

void tc_studio_copy_bitmaps(TcStudio *studio, const char *name)
{
    g_auto(GStrv) paths = tc_installation_list(tc_lookup_installation(tc_test_lookup()),
                                               "fonts/pk/ljfour/public/cm/dpi600", "cmr10.pk", NULL);
    g_assert_nonnull(paths[0]);
    tc_studio_copy(studio, paths[0], name);
}

void tc_studio_map(TcStudio *studio, const char *lines)
{
    g_autoptr(TcSource) source = tc_scratch_source(studio->scratch, "own.map", lines);
    tc_shelf_add_map(studio->shelf, source);
}

char *tc_studio_vector_text(const char *names)
{
    g_auto(GStrv) words = g_strsplit(names, " ", -1);
    GString *text = g_string_new("/Own [\n");
    for (guint slot = 0; slot < TC_SLOT_COUNT; slot++)
        g_string_append_printf(
            text, "/%s\n", slot >= 'A' && slot - 'A' < g_strv_length(words) ? words[slot - 'A'] : ".notdef");
    return g_string_free(g_string_append(text, "] def\n"), FALSE);
}

void tc_studio_vector(TcStudio *studio, const char *file, const char *names)
{
    g_autofree char *text = tc_studio_vector_text(names);
    tc_scratch_write(studio->scratch, file, text);
}

TcLine *tc_studio_line(TcStudio *studio, const char *font, int points, const char *text)
{
    const guint length = (guint)strlen(text);
    g_autofree int *slots = g_new(int, length);
    for (guint index = 0; index < length; index++)
        slots[index] = text[index] == ' ' ? TC_WORD_BOUNDARY : (guint8)text[index];
    return tc_line_from_slots(tc_shelf_fonts(studio->shelf), tc_studio_font(studio, font),
                              points * TC_SP_PER_POINT, slots, length);
}
