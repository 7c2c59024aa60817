#include "build/built-facts.h"

#include "base/text.h"
#include "build/built-row.h"
#include "widgets.h"

#include <glib/gi18n.h>

/* The problems pane has the rest. */
enum { MAX_PROBLEMS = 20, MAX_INGREDIENTS = 200 };

void tc_built_facts_show(GtkListBox *list, const TcBuiltFont *font)
{
    g_autofree char *shape = tc_built_font_shape(font);
    tc_list_box_clear(list);
    tc_list_box_add_text(list, _("Kind"), tc_built_kind_title(font->kind));
    tc_list_box_add_text(list, _("In LaTeX"), shape);
    tc_list_box_add_fact(list, _("Made at"), tc_link_new(font->span));
}

/* To its file, or else to the command that asks for it. */
static GtkWidget *link_ingredient(const TcIngredient *ingredient)
{
    const char *path = ingredient->source ? ingredient->source->path : NULL;
    GtkWidget *link = path && tc_kind_from_name(path) != TC_KIND_UNKNOWN ? tc_file_link_new(path)
                                                                         : tc_link_new(ingredient->span);
    if (GTK_IS_BUTTON(link)) {
        GtkLabel *label = GTK_LABEL(gtk_button_get_child(GTK_BUTTON(link)));
        tc_label_set(label, ingredient->text);
        gtk_label_set_ellipsize(label, PANGO_ELLIPSIZE_MIDDLE);
    }
    return link;
}

static void add_rest(GtkListBox *list, guint count, guint shown)
{
    if (count <= shown)
        return;
    g_autofree char *more =
        g_strdup_printf(ngettext("And %u more", "And %u more", count - shown), count - shown);
    gtk_list_box_append(list, tc_label_new(more, "dim-label"));
}

void tc_built_ingredients_show(GtkListBox *list, const TcBuiltFont *font)
{
    const char *const roles[] = {[TC_INGREDIENT_METRICS] = _("Metrics"),
                                 [TC_INGREDIENT_TRANSFORM] = C_("transform", "then"),
                                 [TC_INGREDIENT_ENCODING] = _("Encoding")};
    tc_list_box_clear(list);
    for (guint index = 0; index < MIN(font->ingredients->len, MAX_INGREDIENTS); index++) {
        const TcIngredient *ingredient = &g_array_index(font->ingredients, TcIngredient, index);
        tc_list_box_add_fact(list, roles[ingredient->kind], link_ingredient(ingredient));
    }
    add_rest(list, font->ingredients->len, MAX_INGREDIENTS);
}

static GtkWidget *new_problem_row(const TcDiagnostic *problem)
{
    g_autofree char *sentence = tc_sentence(problem->message);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *text = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *label = tc_label_new(sentence, NULL);
    g_object_set(label, "max-width-chars", 1, "hexpand", TRUE, NULL);
    gtk_box_append(GTK_BOX(text), label);
    gtk_box_append(GTK_BOX(text), tc_link_new(problem->span));
    gtk_box_append(GTK_BOX(box), tc_severity_icon_new(problem->severity));
    gtk_box_append(GTK_BOX(box), text);
    return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE, "focusable", FALSE, NULL);
}

void tc_built_problems_show(GtkListBox *list, const TcBuildProof *proof, const TcBuiltFont *font)
{
    g_autoptr(GPtrArray) problems = tc_build_proof_problems(proof, font);
    tc_list_box_clear(list);
    for (guint index = 0; index < MIN(problems->len, MAX_PROBLEMS); index++)
        gtk_list_box_append(list, new_problem_row(g_ptr_array_index(problems, index)));
    add_rest(list, problems->len, MAX_PROBLEMS);
}
