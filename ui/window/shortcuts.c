#include "window/shortcuts.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* A line with no keys begins a group. */
static const struct {
    const char *title, *keys;
} lines[] = {
    {N_("Files"), NULL},
    {N_("Open"), "<Control>o"},
    {N_("Open installed"), "<Control><Shift>o"},
    {N_("Open a folder"), "<Control><Alt>o"},
    {N_("New encoding"), "<Control>n"},
    {N_("New from a copy"), "<Control><Shift>n"},
    {N_("Save"), "<Control>s"},
    {N_("Save as"), "<Control><Shift>s"},
    {N_("Review changes"), "<Control>d"},
    {N_("Build a driver’s fonts"), "<Control>b"},
    {N_("Export this view"), "<Control>e"},
    {N_("New font tab"), "<Control>t"},
    {N_("Close the tab"), "<Control>w"},
    {N_("Quit"), "<Control>q"},

    {N_("Window"), NULL},
    {N_("Pick a view"), "<Alt>1...7"},
    {N_("Next tab"), "<Control>Tab"},
    {N_("Palette"), "<Control>l"},
    {N_("Problems"), "F8"},
    {N_("Problems of the folder"), "<Shift>F8"},
    {N_("Find a font"), "<Control><Shift>f"},
    {N_("Change the font"), "<Control>1...5"},
    {N_("Sidebar"), "F9"},
    {N_("Preferences"), "<Control>comma"},
    {N_("Keyboard shortcuts"), "<Control>question"},

    {N_("Editing"), NULL},
    {N_("Undo"), "<Control>z"},
    {N_("Redo"), "<Control><Shift>z"},
    {N_("Find"), "<Control>f"},
    {N_("Next match"), "<Control>g"},

    {N_("Slots"), NULL},
    {N_("Select"), "Left Right Up Down"},
    {N_("Go to a slot"), "<Control>j"},
    {N_("Set the glyph"), "F2"},
    {N_("Clear the slot"), "Delete"},
    {N_("Lift the slot"), "<Control>x"},
    {N_("Move or swap it here"), "<Control>v"},
    {N_("Copy the glyph name"), "<Control>c"},

    {N_("Zoom"), NULL},
    {N_("Zoom in"), "<Control>plus"},
    {N_("Zoom out"), "<Control>minus"},
    {N_("Fit all slots"), "<Control>0"},

    {N_("Preview"), NULL},
    {N_("Pick a glyph"), "Left Right"},

    {N_("Kerning"), NULL},
    {N_("Nudge by 1"), "Left Right"},
    {N_("Loosen by 10"), "<Shift>Right"},
    {N_("Tighten by 10"), "<Shift>Left"},
    {N_("Loosen in the map"), "<Alt>Right"},
    {N_("Tighten in the map"), "<Alt>Left"},
    {N_("Type its amount"), "Return"},
    {N_("Add a pair"), "Insert"},
    {N_("Remove pairs"), "Delete"},
    {N_("Revert them"), "BackSpace"},
    {N_("Select all pairs"), "<Control>a"},
    {N_("Table or map"), "<Control>m"},

    {N_("Ligatures"), NULL},
    {N_("Add a ligature"), "Insert"},
    {N_("Change it"), "Return"},
    {N_("Remove it"), "Delete"},
    {N_("Try a word"), "<Alt>w"},
    {N_("Take a step"), "Down Up"},
    {N_("Last step"), "Page_Down"},
    {N_("First step"), "Page_Up"},

    {N_("Shapes"), NULL},
    {N_("Edit the shape"), "Return"},
    {N_("Remove the shape"), "Delete"},
    {N_("Take as substitute"), "<Control>c"},
    {N_("Substitute it here"), "<Control>v"},

    {N_("Variants"), NULL},
    {N_("Another shape"), "Left Right"},
    {N_("Change the variant"), "Return"},
    {N_("Move a block of the path"), "<Alt>Left <Alt>Right"},
    {N_("Add a block"), "Insert"},
    {N_("Remove the block"), "Delete"},

    {N_("encTeX Tables"), NULL},
    {N_("Edit the code or rule"), "F2 Return"},
    {N_("Reset the code, or remove the rule"), "Delete"},
    {N_("Add a rule"), "Insert"},
};

/* GTK's own shortcuts window does not scroll, and outgrows a small screen. */
void tc_shortcuts_present(GtkWindow *parent)
{
    AdwPreferencesPage *page = ADW_PREFERENCES_PAGE(adw_preferences_page_new());
    AdwPreferencesGroup *group = NULL;
    for (gsize index = 0; index < G_N_ELEMENTS(lines); index++) {
        const char *title = _(lines[index].title);
        if (!lines[index].keys) {
            group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);
            adw_preferences_page_add(page, group);
            continue;
        }
        GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, NULL);
        adw_action_row_add_suffix(ADW_ACTION_ROW(row),
                                  g_object_new(GTK_TYPE_SHORTCUT_LABEL, "accelerator", lines[index].keys,
                                               "valign", GTK_ALIGN_CENTER, NULL));
        adw_preferences_group_add(group, row);
    }
    GtkWindow *window =
        g_object_new(ADW_TYPE_PREFERENCES_WINDOW, "title", _("Keyboard shortcuts"), "transient-for", parent,
                     "destroy-with-parent", TRUE, "default-width", 560, "default-height", 560, NULL);
    adw_preferences_window_add(ADW_PREFERENCES_WINDOW(window), page);
    gtk_window_present(window);
}
