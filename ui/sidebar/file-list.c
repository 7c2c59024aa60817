/* An item is a path. */
#include "sidebar/file-list.h"

#include "base/text.h"
#include "choosers.h"
#include "sidebar/file-row.h"

#include <glib/gi18n.h>

enum { MOST_SEARCHED_ROWS = 200, MOST_FOLDER_ROWS = 5000 };

static const struct {
    const char *heading, *folder, *suffix;
    TcFileTypes types;
    gboolean searched_only; /* there are too many to browse */
} sections[] = {
    {N_("Installed Encodings"), "tex", ".etx", TC_FILES_DOCUMENTS, FALSE},
    {N_("Installed Vectors"), "fonts/enc", ".enc", TC_FILES_DOCUMENTS, FALSE},
    {N_("LaTeX Encodings"), "tex", "enc.def", TC_FILES_DOCUMENTS, FALSE},
    {N_("Font Definitions"), "tex", ".fd", TC_FILES_DOCUMENTS, FALSE},
    {N_("Fontinst Metrics"), "tex", ".mtx", TC_FILES_DOCUMENTS, FALSE},
    {N_("TeX Metrics"), "fonts/tfm", ".tfm", TC_FILES_DOCUMENTS, TRUE},
    {N_("Virtual Fonts"), "fonts/vf", ".vf", TC_FILES_DOCUMENTS, TRUE},
    {N_("Adobe Metrics"), "fonts/afm", ".afm", TC_FILES_DOCUMENTS, TRUE},
    {N_("Maps"), "fonts/map", ".map", TC_FILES_DOCUMENTS, TRUE},
    {N_("Type 1"), "fonts/type1", ".pfb", TC_FILES_FONTS, FALSE},
    {N_("OpenType"), "fonts/opentype", ".otf", TC_FILES_FONTS, FALSE},
    {N_("Metrics"), "fonts/afm", ".afm", TC_FILES_FONTS, FALSE},
};

struct _TcFileList {
    TcSearchList parent;
    TcWorkspace *workspace;
    TcFileTypes types;
    GStrv installed[G_N_ELEMENTS(sections)]; /* NULL until listed */
    gboolean drawn;
    GCancellable *listing; /* while a section is being listed */
    guint idle;
};

G_DEFINE_FINAL_TYPE(TcFileList, tc_file_list, tc_search_list_get_type())

/* Of the files with one name, the one that TeX would use comes first. */
static void put_used_first(TcInstallation *installation, GStrv paths)
{
    for (char **first = paths, **next = paths; *first; first = next) {
        const char *name = strrchr(*first, '/');
        while (*next && g_str_equal(strrchr(*next, '/'), name))
            next++;
        g_autofree char *used = next - first > 1 ? tc_installation_find(installation, name + 1) : NULL;
        for (char **other = first; used && other < next; other++) {
            char *path = *other;
            if (g_str_equal(path, used)) {
                *other = *first;
                *first = path;
            }
        }
    }
}

static void list_in_thread(GTask *task, gpointer workspace, gpointer data, GCancellable *cancellable)
{
    TcInstallation *installation = tc_lookup_installation(tc_workspace_lookup(workspace));
    const gsize section = GPOINTER_TO_SIZE(data);
    GStrv paths =
        tc_installation_list(installation, sections[section].folder, sections[section].suffix, cancellable);
    put_used_first(installation, paths);
    g_task_return_pointer(task, paths, (GDestroyNotify)g_strfreev);
}

static void on_listed(GObject *workspace, GAsyncResult *result, gpointer list)
{
    GStrv paths = g_task_propagate_pointer(G_TASK(result), NULL);
    if (paths) {
        TcFileList *self = list;
        self->installed[GPOINTER_TO_SIZE(g_task_get_task_data(G_TASK(result)))] = paths;
        g_clear_object(&self->listing);
        tc_search_list_refill(list);
    }
}

/* One section at a time: the refill that follows it asks for the next. */
static void ask_for(TcFileList *self, gsize section)
{
    if (!self->drawn || self->listing)
        return;
    self->listing = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(self->workspace, self->listing, on_listed, self);
    g_task_set_task_data(task, GSIZE_TO_POINTER(section), NULL);
    g_task_set_priority(task, G_PRIORITY_LOW);
    g_task_run_in_thread(task, list_in_thread);
}

static void after_first_frame(gpointer list)
{
    TcFileList *self = list;
    self->idle = 0;
    self->drawn = TRUE;
    tc_search_list_refill(list);
}

/* Listing waits until the frame is drawn, with which it would compete for the processor. */
static gboolean on_first_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    TcFileList *self = TC_FILE_LIST(widget);
    self->idle = g_idle_add_once(after_first_frame, self);
    return G_SOURCE_REMOVE;
}

/* With or without its extension. */
static gboolean has_name(const char *row, const char *query)
{
    const char *name = strrchr(row, '/');
    return name && g_str_has_prefix(name + 1, query) && strchr(".", name[1 + strlen(query)]);
}

/* TRUE if one has exactly that name. */
static gboolean add_matches(TcSearchList *list, const char *heading, GStrv paths, const char *query,
                            guint most)
{
    g_autoptr(GPtrArray) shown = g_ptr_array_new();
    guint count = 0;
    for (char **path = paths; *path; path++)
        if (strcasestr(tc_file_row_text(*path), query) && (count++ < most || has_name(*path, query)))
            g_ptr_array_add(shown, *path);
    g_autofree char *partial = g_strdup_printf(_("%s (%u of %u)"), heading, shown->len, count);
    gboolean named = FALSE;
    for (guint index = 0; index < shown->len; index++) {
        tc_search_list_add(list, shown->len < count ? partial : heading, g_ptr_array_index(shown, index));
        named |= has_name(g_ptr_array_index(shown, index), query);
    }
    return named;
}

static gboolean fits(const TcFileList *self, const char *path, const char *query)
{
    return strcasestr(tc_file_row_text(path), query) &&
           tc_file_types_include(self->types, tc_kind_from_name(path));
}

static char *heading_for(const TcOpenFolder *folder, const char *path)
{
    g_autofree char *parent = g_path_get_dirname(path);
    const char *below = parent + strlen(tc_open_folder_path(folder));
    below += *below == '/';
    return *below ? tc_text_for_people(below) : g_strdup(_("In the Folder"));
}

/* Those with problems come first. TRUE if one has exactly that name. */
static gboolean add_folder(TcFileList *self, const char *query)
{
    const TcOpenFolder *folder = tc_open_folder_get(self->workspace);
    const TcFolderFindings *findings = tc_open_folder_findings(folder);
    const GPtrArray *files = tc_open_folder_files(folder);
    const guint troubled = findings ? findings->paths->len : 0;
    gboolean named = FALSE;
    for (guint index = 0, rows = 0; index < troubled + files->len && rows < MOST_FOLDER_ROWS; index++) {
        const char *path = index < troubled ? g_ptr_array_index(findings->paths, index)
                                            : g_ptr_array_index(files, index - troubled);
        if (!fits(self, path, query) ||
            (index >= troubled && findings && g_hash_table_contains(findings->by_path, path)))
            continue;
        g_autofree char *heading =
            index < troubled ? g_strdup(_("With Problems")) : heading_for(folder, path);
        tc_search_list_add(TC_SEARCH_LIST(self), heading, path);
        named |= has_name(path, query);
        rows++;
    }
    return named;
}

/* The open folder's files have their rows already. */
static GStrv list_recent(const TcFileList *self)
{
    g_auto(GStrv) recent = tc_workspace_recent(self->workspace);
    const TcOpenFolder *folder = tc_open_folder_get(self->workspace);
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    for (char **path = recent; *path; path++)
        if (!g_file_test(*path, G_FILE_TEST_IS_DIR) && !tc_open_folder_holds(folder, *path))
            g_strv_builder_add(paths, *path);
    return g_strv_builder_end(paths);
}

static gboolean offers(const TcFileList *self, gsize section, const char *query)
{
    g_autofree char *example = g_strconcat("a", sections[section].suffix, NULL);
    const gboolean wanted = sections[section].types == TC_FILES_FONTS
                                ? self->types == TC_FILES_FONTS
                                : tc_file_types_include(self->types, tc_kind_from_name(example));
    return wanted && (*query || !sections[section].searched_only);
}

static char *fill(TcSearchList *list, const char *query)
{
    TcFileList *self = TC_FILE_LIST(list);
    gboolean named = add_folder(self, query);
    if (self->types == TC_FILES_DOCUMENTS) {
        g_auto(GStrv) recent = list_recent(self);
        named |= add_matches(list, _("Recent"), recent, query, G_MAXUINT);
    }
    gboolean complete = TRUE;
    for (gsize section = 0; section < G_N_ELEMENTS(sections); section++) {
        if (!offers(self, section, query))
            continue;
        if (self->installed[section]) {
            named |= add_matches(list, _(sections[section].heading), self->installed[section], query,
                                 sections[section].searched_only ? MOST_SEARCHED_ROWS : G_MAXUINT);
        } else {
            complete = FALSE;
            ask_for(self, section);
        }
    }
    if (!complete && !named)
        tc_search_list_expect_more(list);
    const gboolean has_tex =
        tc_installation_exists(tc_lookup_installation(tc_workspace_lookup(self->workspace)));
    return g_strdup(!complete ? _("Looking for installed files…")
                    : *query  ? _("No file has this name")
                    : has_tex ? _("No such files are installed")
                              : _("No TeX is installed. Your own files still open."));
}

static char *choose_item(TcSearchList *list, const char *item)
{
    return g_strdup(item);
}

/* The file of exactly that name, or else the first. */
static char *choose_best(TcSearchList *list, const char *query, const GPtrArray *rows)
{
    for (guint index = 0; index < rows->len; index++)
        if (has_name(g_ptr_array_index(rows, index), query))
            return g_strdup(g_ptr_array_index(rows, index));
    return rows->len > 1 ? g_strdup(g_ptr_array_index(rows, 1)) : NULL;
}

static GtkWidget *make_row(TcSearchList *list)
{
    return tc_file_row_new(tc_open_folder_get(TC_FILE_LIST(list)->workspace));
}

static void show_row(TcSearchList *list, GtkWidget *widget, const char *row)
{
    tc_file_row_show(TC_FILE_ROW(widget), row);
}

void tc_file_list_bind(TcFileList *self, TcWorkspace *workspace, TcFileTypes types)
{
    self->workspace = g_object_ref(workspace);
    self->types = types;
    g_signal_connect_object(tc_workspace_settings(workspace), "changed::recent-files",
                            G_CALLBACK(tc_search_list_refill), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(tc_open_folder_get(workspace), "listed", G_CALLBACK(tc_search_list_refill), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(tc_open_folder_get(workspace), "changed", G_CALLBACK(tc_search_list_refill), self,
                            G_CONNECT_SWAPPED);
    tc_search_list_refill(TC_SEARCH_LIST(self));
}

static void tc_file_list_dispose(GObject *object)
{
    TcFileList *self = TC_FILE_LIST(object);
    g_cancellable_cancel(self->listing);
    g_clear_object(&self->listing);
    g_clear_handle_id(&self->idle, g_source_remove);
    for (gsize section = 0; section < G_N_ELEMENTS(sections); section++)
        g_clear_pointer(&self->installed[section], g_strfreev);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(tc_file_list_parent_class)->dispose(object);
}

static void tc_file_list_class_init(TcFileListClass *class)
{
    TcSearchListClass *list_class = TC_SEARCH_LIST_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_file_list_dispose;
    list_class->fill = fill;
    list_class->make_row = make_row;
    list_class->show_row = show_row;
    list_class->choose_item = choose_item;
    list_class->choose_best = choose_best;
}

static void tc_file_list_init(TcFileList *self)
{
    tc_search_list_set_names(TC_SEARCH_LIST(self), _("Search files"), _("Files"));
    gtk_widget_add_tick_callback(GTK_WIDGET(self), on_first_frame, NULL, NULL);
}
