#include "build/results.h"

#include "widgets.h"

#include <glib/gi18n.h>

static const TcFontChoice *choice_with_proof(const TcWindow *window)
{
    const TcTab *tab = tc_window_tab(window);
    const TcFontChoice *choice = tab ? tc_session_choice(tc_tab_session(tab)) : NULL;
    return choice && tc_font_choice_proof(choice) ? choice : NULL;
}

void tc_window_open_built(TcWindow *window, const char *name)
{
    const TcFontChoice *driver = choice_with_proof(window);
    g_autoptr(TcFontChoice) choice =
        driver ? tc_font_choice_new_for_built(tc_font_choice_press(driver), name) : NULL;
    if (choice)
        tc_window_show_choice(window, choice);
}

gboolean tc_window_reveal_maker(TcWindow *window, const char *file, guint offset)
{
    const TcFontChoice *choice = choice_with_proof(window);
    const TcSpan maker =
        choice ? tc_build_proof_maker(tc_font_choice_proof(choice), file, offset) : (TcSpan){0};
    if (!maker.source || g_str_equal(tc_source_address(maker.source), file))
        return FALSE;
    g_autofree char *name = g_path_get_basename(file);
    g_autofree char *message =
        g_strdup_printf(_("The driver makes %s, so this is the place to change it"), name);
    g_action_group_activate_action(G_ACTION_GROUP(window), "reveal", tc_reveal_target(maker));
    tc_window_tell(window, message, (TcSpan){0});
    return TRUE;
}
