#include "shapes/font-names.h"

#include "forms.h"

/* It belongs to the entry. */
typedef struct {
    GtkEditable *entry;
    GtkListBox *suggestions;
    TcWorkspace *workspace;
    GCancellable *listing;
    GStrv names;
} Completion;

static void list_in_thread(GTask *task, gpointer workspace, gpointer data, GCancellable *cancellable)
{
    g_auto(GStrv) paths = tc_installation_list(tc_lookup_installation(tc_workspace_lookup(workspace)),
                                               "fonts/tfm", ".tfm", cancellable);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (char **path = paths; *path; path++) {
        char *name = strrchr(*path, '/') + 1;
        *strrchr(name, '.') = '\0';
        if (g_str_is_ascii(name) && g_hash_table_add(seen, name))
            g_strv_builder_add(names, name);
    }
    g_task_return_pointer(task, g_strv_builder_end(names), (GDestroyNotify)g_strfreev);
}

static gboolean is_typed_in(const Completion *completion)
{
    return gtk_widget_is_focus(GTK_WIDGET(gtk_editable_get_delegate(completion->entry)));
}

static void suggest(const Completion *completion)
{
    g_autofree char *typed = tc_form_text(completion->entry);
    tc_suggestions_clear(completion->suggestions);
    if (!completion->names || !*typed || !is_typed_in(completion))
        return;
    for (int at_start = TRUE; at_start >= FALSE; at_start--)
        for (char **name = completion->names; *name && !tc_suggestions_are_full(completion->suggestions);
             name++)
            if (strcasestr(*name, typed) && g_str_has_prefix(*name, typed) == at_start)
                tc_suggestions_add(completion->suggestions, *name, NULL);
}

static void on_listed(GObject *workspace, GAsyncResult *result, gpointer data)
{
    GStrv names = g_task_propagate_pointer(G_TASK(result), NULL);
    if (!names)
        return;
    Completion *completion = data;
    completion->names = names;
    suggest(completion);
}

static void on_changed(Completion *completion)
{
    if (!completion->listing && is_typed_in(completion)) {
        completion->listing = g_cancellable_new();
        g_autoptr(GTask) task = g_task_new(completion->workspace, completion->listing, on_listed, completion);
        g_task_run_in_thread(task, list_in_thread);
    }
    if (!tc_suggestions_are_completing(completion->suggestions))
        suggest(completion);
}

static void free_completion(gpointer data, GClosure *closure)
{
    Completion *completion = data;
    g_cancellable_cancel(completion->listing);
    g_clear_object(&completion->listing);
    g_strfreev(completion->names);
    g_free(completion);
}

void tc_font_names_attach(GtkEditable *entry, GtkListBox *suggestions, TcWorkspace *workspace)
{
    Completion *completion = g_new(Completion, 1);
    *completion = (Completion){.entry = entry, .suggestions = suggestions, .workspace = workspace};
    tc_suggestions_attach(suggestions, entry);
    g_signal_connect_data(entry, "changed", G_CALLBACK(on_changed), completion, free_completion,
                          G_CONNECT_SWAPPED);
}
