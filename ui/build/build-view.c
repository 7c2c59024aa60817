#include "build/build-view.h"

#include "build/builder.h"
#include "build/built-facts.h"
#include "build/built-row.h"
#include "build/dialogs.h"
#include "choosers.h"
#include "widgets.h"

#include <glib/gi18n.h>

enum { SPECIMEN_EM = 22, MAX_NAMED_FILES = 12 };

struct _TcBuildView {
    TcView parent;
    TcBuilder *builder;
    const TcBuildProof *proof;
    GPtrArray *items; /* the GtkListItem that are bound */
    GtkStringList *names;
    GtkSingleSelection *selection;
    GtkEditable *search;
    GtkStack *controls, *pages;
    GtkLabel *folder, *summary, *title;
    GtkProgressBar *progress;
    GtkWidget *list, *panel, *problem_group;
    AdwStatusPage *status;
    GtkBox *specimen_card;
    TcLineView *specimen;
    GtkListBox *facts, *ingredients, *problems;
};

G_DEFINE_FINAL_TYPE(TcBuildView, tc_build_view, tc_view_get_type())

static TcPress *press_of(TcBuildView *self)
{
    return tc_font_choice_press(tc_session_choice(tc_view_session(TC_VIEW(self))));
}

static const TcBuiltFont *font_of(const TcBuildView *self, GtkStringObject *name)
{
    return self->proof && name ? tc_build_proof_find(self->proof, gtk_string_object_get_string(name)) : NULL;
}

static const TcBuiltFont *selected_font(const TcBuildView *self)
{
    return font_of(self, gtk_single_selection_get_selected_item(self->selection));
}

static void show_item(gpointer item, gpointer view)
{
    const TcBuildView *self = view;
    tc_built_row_show(TC_BUILT_ROW(gtk_list_item_get_child(item)), self->proof,
                      font_of(self, gtk_list_item_get_item(item)));
}

static void on_setup(TcBuildView *self, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(tc_built_row_get_type(), NULL));
}

static void on_bind(TcBuildView *self, GtkListItem *item)
{
    g_ptr_array_add(self->items, item);
    show_item(item, self);
}

static void on_unbind(TcBuildView *self, GtkListItem *item)
{
    g_ptr_array_remove_fast(self->items, item);
    tc_built_row_show(TC_BUILT_ROW(gtk_list_item_get_child(item)), NULL, NULL);
}

static void show_selected(TcBuildView *self)
{
    const TcBuiltFont *font = selected_font(self);
    gtk_widget_set_visible(self->panel, font != NULL);
    if (!font)
        return;
    tc_label_set(self->title, font->name);
    gtk_widget_set_visible(GTK_WIDGET(self->specimen_card),
                           tc_built_font_draw(self->proof, font, self->specimen, SPECIMEN_EM));
    tc_built_facts_show(self->facts, font);
    tc_built_ingredients_show(self->ingredients, font);
    tc_built_problems_show(self->problems, self->proof, font);
    gtk_widget_set_visible(self->problem_group, gtk_list_box_get_row_at_index(self->problems, 0) != NULL);
}

static void on_selected(TcBuildView *self)
{
    if (!self->proof)
        return;
    show_selected(self);
    if (selected_font(self))
        tc_session_point_at(tc_view_session(TC_VIEW(self)), selected_font(self)->span);
}

static gboolean matches(const TcBuiltFont *font, const char *wanted)
{
    g_autofree char *shape = tc_built_font_shape(font);
    g_autofree char *words = g_strjoin(" ", font->name, shape, NULL);
    g_autofree char *lower = g_ascii_strdown(words, -1);
    return strstr(lower, wanted) != NULL;
}

static char *describe_files(const TcBuild *build)
{
    if (build->files->len == 0)
        return g_strdup(tc_diagnostics_count(build->diagnostics, TC_ERROR) > 0
                            ? _("The list of problems below says why.")
                            : _("Each \\installfont or \\latinfamily in the Source view adds to this list."));
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint index = 0; index <= MAX_NAMED_FILES && index < build->files->len; index++) {
        const TcBuildFile *file = g_ptr_array_index(build->files, index);
        g_string_append_printf(names, "%s%s", index ? ", " : "", index < MAX_NAMED_FILES ? file->path : "…");
    }
    g_autofree char *text = g_utf8_make_valid(names->str, -1);
    return g_markup_printf_escaped(_("Building it writes %s."), text);
}

static void show_page(TcBuildView *self, guint listed)
{
    const TcBuild *build = self->proof->build;
    const gboolean had_focus = gtk_widget_has_focus(GTK_WIDGET(self->pages));
    g_autofree char *fonts =
        g_strdup_printf(ngettext("%u font", "%u fonts", build->fonts->len), build->fonts->len);
    g_autofree char *files = build->fonts->len ? NULL : describe_files(build);
    gtk_label_set_text(self->summary, fonts);
    g_object_set(self->status, "title",
                 files ? _("This Driver Makes No Fonts") : _("No Font Has Such a Name"), "description", files,
                 NULL);
    gtk_stack_set_visible_child_name(self->pages, listed ? "fonts" : "none");
    if (had_focus)
        gtk_widget_grab_focus(GTK_WIDGET(self));
}

/* What documents use comes before what it is made of. */
static void list_fonts(TcBuildView *self)
{
    if (!self->proof)
        return;
    const GPtrArray *fonts = self->proof->build->fonts;
    g_autofree char *wanted = g_strstrip(g_ascii_strdown(gtk_editable_get_text(self->search), -1));
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (TcBuiltKind kind = TC_BUILT_VIRTUAL; kind <= TC_BUILT_LIGLESS; kind++) {
        for (guint index = 0; index < fonts->len; index++) {
            const TcBuiltFont *font = g_ptr_array_index(fonts, index);
            if (font->kind == kind && matches(font, wanted))
                g_ptr_array_add(names, (gpointer)font->name);
        }
    }
    tc_string_list_update(self->names, names, names->len);
    show_page(self, names->len);
    show_selected(self);
}

static void show_folder(TcBuildView *self)
{
    g_autofree char *folder = tc_press_folder(press_of(self));
    g_autofree char *place = folder ? tc_output_folder_for_people(folder) : NULL;
    gtk_label_set_text(self->folder, place ? place : _("Folder…"));
}

static void show_builder(TcBuildView *self)
{
    static const char *const starters[] = {"build.run", "build.install", "build.folder"};
    const TcBuilderStage stage = tc_builder_stage(self->builder);
    int done = 0;
    int total = 0;
    tc_builder_progress(self->builder, &done, &total);
    g_autofree char *count = g_strdup_printf(ngettext("%d of %d font", "%d of %d fonts", total), done, total);
    gtk_progress_bar_set_text(self->progress, stage == TC_BUILDER_WRITING ? _("Writing the files…")
                                              : total                     ? count
                                                                          : _("Reading the driver…"));
    gtk_progress_bar_set_fraction(self->progress, total ? MIN((double)done / total, 1) : 0);
    if (stage != TC_BUILDER_IDLE && gtk_widget_get_focus_child(GTK_WIDGET(self->controls)) &&
        g_str_equal(gtk_stack_get_visible_child_name(self->controls), "idle"))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    gtk_stack_set_visible_child_name(
        self->controls, stage == TC_BUILDER_IDLE || stage == TC_BUILDER_ASKING ? "idle" : "busy");
    for (gsize index = 0; index < G_N_ELEMENTS(starters); index++)
        gtk_widget_action_set_enabled(GTK_WIDGET(self), starters[index], stage == TC_BUILDER_IDLE);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "build.cancel", stage == TC_BUILDER_RUNNING);
}

static gboolean take_folder(TcBuildView *self, const char *folder)
{
    TcLookup *lookup = tc_workspace_lookup(tc_press_workspace(press_of(self)));
    g_autofree char *inside = g_build_filename(folder, "file", NULL);
    if (tc_installation_owns(tc_lookup_installation(lookup), inside)) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.tell", "s",
                                   _("That folder belongs to the TeX distribution; choose one of your own"));
        return FALSE;
    }
    tc_press_choose_folder(press_of(self), folder);
    show_folder(self);
    return TRUE;
}

static void on_folder_chosen(GtkWidget *view, const char *folder)
{
    take_folder(TC_BUILD_VIEW(view), folder);
}

static void build_in_chosen(GtkWidget *view, const char *folder)
{
    if (take_folder(TC_BUILD_VIEW(view), folder))
        gtk_widget_activate_action(view, "build.run", NULL);
}

static void run_action(GtkWidget *view, const char *action, GVariant *parameter)
{
    TcBuildView *self = TC_BUILD_VIEW(view);
    g_autofree char *folder = tc_press_folder(press_of(self));
    const gboolean builds = g_str_equal(action, "build.run");
    if (g_str_equal(action, "build.cancel"))
        tc_builder_cancel(self->builder);
    else if (g_str_equal(action, "build.install"))
        tc_builder_install(self->builder);
    else if (builds && folder)
        tc_builder_build(self->builder);
    else
        tc_choose_folder(view, _("Build Into"), folder, builds ? build_in_chosen : on_folder_chosen);
}

static void open_selected(TcBuildView *self)
{
    if (selected_font(self))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.built-font", "^ay", selected_font(self)->name);
}

static void on_search_activated(TcBuildView *self)
{
    list_fonts(self);
    open_selected(self);
}

static void on_search_stopped(TcBuildView *self)
{
    gtk_editable_set_text(self->search, "");
    list_fonts(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void find(TcView *view)
{
    gtk_widget_grab_focus(GTK_WIDGET(TC_BUILD_VIEW(view)->search));
}

static void forget(TcView *view)
{
    TcBuildView *self = TC_BUILD_VIEW(view);
    self->proof = NULL;
    g_ptr_array_foreach(self->items, show_item, self);
    tc_line_view_set(self->specimen, NULL, NULL, 0);
}

static void refresh(TcView *view)
{
    TcBuildView *self = TC_BUILD_VIEW(view);
    self->proof = tc_font_choice_proof(tc_session_choice(tc_view_session(view)));
    show_folder(self);
    g_ptr_array_foreach(self->items, show_item, self);
    list_fonts(self);
}

static void start(TcView *view)
{
    TcBuildView *self = TC_BUILD_VIEW(view);
    self->builder = tc_builder_new(press_of(self), GTK_WIDGET(self));
    g_signal_connect_object(self->builder, "changed", G_CALLBACK(show_builder), self, G_CONNECT_SWAPPED);
    show_builder(self);
}

/* While there is no list, its place keeps the focus for it. */
static gboolean tc_build_view_grab_focus(GtkWidget *widget)
{
    TcBuildView *self = TC_BUILD_VIEW(widget);
    const gboolean has_list = g_str_equal(gtk_stack_get_visible_child_name(self->pages), "fonts");
    gtk_widget_set_focusable(GTK_WIDGET(self->pages), !has_list);
    return gtk_widget_grab_focus(has_list ? self->list : GTK_WIDGET(self->pages));
}

static void tc_build_view_dispose(GObject *object)
{
    TcBuildView *self = TC_BUILD_VIEW(object);
    if (self->builder) {
        g_signal_handlers_disconnect_by_data(self->builder, self);
        g_signal_handlers_disconnect_by_data(self->selection, self);
        tc_builder_cancel(self->builder);
        gtk_list_view_set_model(GTK_LIST_VIEW(self->list), NULL);
    }
    g_clear_object(&self->builder);
    G_OBJECT_CLASS(tc_build_view_parent_class)->dispose(object);
}

static void tc_build_view_finalize(GObject *object)
{
    g_ptr_array_unref(TC_BUILD_VIEW(object)->items);
    G_OBJECT_CLASS(tc_build_view_parent_class)->finalize(object);
}

static void tc_build_view_class_init(TcBuildViewClass *class)
{
    static const char *const actions[] = {"build.run", "build.install", "build.folder", "build.cancel"};
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = tc_build_view_dispose;
    G_OBJECT_CLASS(class)->finalize = tc_build_view_finalize;
    TC_VIEW_CLASS(class)->start = start;
    TC_VIEW_CLASS(class)->forget = forget;
    TC_VIEW_CLASS(class)->refresh = refresh;
    TC_VIEW_CLASS(class)->find = find;
    widget_class->grab_focus = tc_build_view_grab_focus;
    for (gsize index = 0; index < G_N_ELEMENTS(actions); index++)
        gtk_widget_class_install_action(widget_class, actions[index], NULL, run_action);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "build.cancel", NULL);
    gtk_widget_class_set_template_from_resource(widget_class, TC_RESOURCES "/ui/build-view.ui");
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, names);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, selection);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, search);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, controls);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, pages);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, folder);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, summary);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, title);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, progress);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, list);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, panel);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, problem_group);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, status);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, specimen_card);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, facts);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, ingredients);
    gtk_widget_class_bind_template_child(widget_class, TcBuildView, problems);
    gtk_widget_class_bind_template_callback(widget_class, on_setup);
    gtk_widget_class_bind_template_callback(widget_class, on_bind);
    gtk_widget_class_bind_template_callback(widget_class, on_unbind);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_bind_template_callback(widget_class, list_fonts);
    gtk_widget_class_bind_template_callback(widget_class, open_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
}

static void tc_build_view_init(TcBuildView *self)
{
    self->items = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    self->specimen = TC_LINE_VIEW(tc_line_view_new(TC_LINE_WRAPPED));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->specimen), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Specimen"), -1);
    gtk_box_append(self->specimen_card, GTK_WIDGET(self->specimen));
}
