#include "window/titles.h"

#include "base/text.h"
#include "window/tab.h"

#include <glib/gi18n.h>

static const TcSession *session_of(AdwTabPage *page)
{
    return tc_tab_session(TC_TAB(adw_tab_page_get_child(page)));
}

static void name_page(AdwTabPage *page)
{
    const TcDocument *document = tc_session_document(session_of(page));
    g_autofree char *name = tc_session_title(session_of(page));
    const char *path = document ? tc_document_source(document)->path : name;
    g_autofree char *title =
        g_strconcat(document && tc_document_is_modified(document) ? "• " : "", name, NULL);
    g_autofree char *place = tc_text_for_people(path ? path : _("Not saved yet"));
    g_autofree char *tooltip = g_markup_escape_text(place, -1);
    adw_tab_page_set_title(page, title);
    adw_tab_page_set_tooltip(page, tooltip);
}

/* NULL until the page has its content: scripts take the name in the title to mean that the file is on show.
 */
static const char *name_for_window(AdwTabPage *page)
{
    const TcSession *session = session_of(page);
    const gboolean ready = tc_session_lends_glyphs(session)
                               ? tc_session_model(session)->kind != TC_KIND_UNKNOWN
                               : tc_session_is_ready(session);
    return ready ? adw_tab_page_get_title(page) : NULL;
}

void tc_titles_show(GtkWindow *window, AdwTabView *tabs, const char *folder)
{
    for (int index = 0; index < adw_tab_view_get_n_pages(tabs); index++)
        name_page(adw_tab_view_get_nth_page(tabs, index));
    AdwTabPage *selected = adw_tab_view_get_selected_page(tabs);
    const char *name = selected ? name_for_window(selected) : folder;
    g_autofree char *title = name ? g_strdup_printf(_("%s – Typecase"), name) : NULL;
    if (g_strcmp0(title, gtk_window_get_title(window)) != 0)
        gtk_window_set_title(window, title ? title : _("Typecase"));
}
