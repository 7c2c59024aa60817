#include "inspector/char-facts.h"

#include "widgets.h"

#include <glib/gi18n.h>

enum { MAX_COMMANDS = 6, MAX_PARAMETERS = 30 };

char *tc_points_format(gint64 scaled)
{
    return g_strdup_printf(_("%.5g pt"), (double)scaled / TC_SP_PER_POINT);
}

static void add_length(GtkListBox *list, const char *key, TcFix length)
{
    g_autofree char *text = g_strdup_printf("%.4g", 1000 * tc_fix_to_double(length));
    tc_list_box_add_text(list, key, text);
}

static void add_slot(GtkListBox *list, const char *key, int slot)
{
    g_autofree char *text = slot == TC_TFM_NONE ? NULL : g_strdup_printf(_("slot %d"), slot);
    tc_list_box_add_text(list, key, text);
}

static void add_commands(GtkListBox *list, const GArray *commands, int slot)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint index = 0, count = 0; commands && index < commands->len && count < MAX_COMMANDS; index++) {
        const TcCommandEntry *entry = &g_array_index(commands, TcCommandEntry, index);
        if (entry->slot == slot)
            g_string_append_printf(text, "%s%s", count++ ? "  " : "", entry->usage);
    }
    tc_list_box_add_text(list, _("Typed as"), text->len ? text->str : NULL);
}

void tc_char_facts_add(GtkListBox *list, const TcSession *session, int slot)
{
    const char *const dimensions[TC_TFM_DIMENSIONS] = {_("Width"), _("Height"), _("Depth"),
                                                       _("Italic correction")};
    const char *const pieces[TC_TFM_PIECES] = {_("Top piece"), _("Middle piece"), _("Bottom piece"),
                                               _("Repeated piece")};
    const TcTfmChar *character = &tc_session_font(session)->tfm->chars[slot];
    add_commands(list, tc_font_choice_commands(tc_session_choice(session)), slot);
    for (TcTfmDimension dimension = 0; dimension < TC_TFM_DIMENSIONS; dimension++)
        if (dimension == TC_TFM_WIDTH || character->dimensions[dimension])
            add_length(list, dimensions[dimension], character->dimensions[dimension]);
    add_slot(list, _("Next larger"), character->next_larger);
    for (TcTfmPiece piece = 0; piece < TC_TFM_PIECES; piece++)
        add_slot(list, pieces[piece], character->pieces[piece]);
}

void tc_font_facts_add(GtkListBox *list, const TcFont *font)
{
    const char *const parameters[] = {_("Slant"),    _("Space"), _("Stretch"),    _("Shrink"),
                                      _("x-height"), _("Quad"),  _("Extra space")};
    const TcTfm *tfm = font->tfm;
    g_autofree char *size = tc_points_format(tc_tfm_design_size(tfm));
    g_autofree char *checksum = g_strdup_printf("%08X", tfm->checksum);
    tc_list_box_add_text(list, _("Metrics"), font->name);
    tc_list_box_add_text(list, _("Kind"), font->vf ? _("virtual") : _("real"));
    tc_list_box_add_text(list, _("Scheme"), tfm->coding_scheme);
    tc_list_box_add_text(list, _("Design size"), size);
    tc_list_box_add_text(list, _("Checksum"), checksum);
    add_slot(list, _("Boundary"), tfm->boundary_slot);
    for (guint index = 0; index < MIN(tfm->parameters->len, MAX_PARAMETERS); index++) {
        g_autofree char *numbered = g_strdup_printf("\\fontdimen%u", index + 1);
        add_length(list, index < G_N_ELEMENTS(parameters) ? parameters[index] : numbered,
                   g_array_index(tfm->parameters, TcFix, index));
    }
}
