#include "application.h"

#include "base/program.h"

#include <glib-unix.h>
#include <glib/gi18n.h>

struct _TcApplication {
    AdwApplication parent;
    TcLookup *lookup;
    TcWorkspace *workspace;
    guint signal_watches[3];
};

G_DEFINE_FINAL_TYPE(TcApplication, tc_application, ADW_TYPE_APPLICATION)

/* The program's own schema wins, so that it runs from its build folder and from any prefix. */
static GSettings *open_settings(void)
{
    g_autofree char *folder = tc_program_folder("resources", "glib-2.0/schemas");
    GSettingsSchemaSource *installed = g_settings_schema_source_get_default();
    g_autoptr(GSettingsSchemaSource) own =
        g_settings_schema_source_new_from_directory(folder, installed, FALSE, NULL);
    GSettingsSchemaSource *source = own ? own : installed;
    g_autoptr(GSettingsSchema) schema =
        source ? g_settings_schema_source_lookup(source, TC_APPLICATION_ID, TRUE) : NULL;
    if (!schema) {
        g_printerr(_("The settings schema is missing from %s. Build Typecase again.\n"), folder);
        exit(2);
    }
    return g_settings_new_full(schema, NULL, NULL);
}

static TcWindow *the_window(TcApplication *self)
{
    for (const GList *link = gtk_application_get_windows(GTK_APPLICATION(self)); link; link = link->next)
        if (TC_IS_WINDOW(link->data))
            return link->data;
    TcWindow *window = tc_window_new(GTK_APPLICATION(self), self->workspace);
    tc_window_recover(window);
    return window;
}

static void tc_application_activate(GApplication *application)
{
    gtk_window_present(GTK_WINDOW(the_window(TC_APPLICATION(application))));
}

/* A bare name that is not in the caller's folder is left for kpathsea. */
static char *locate(GApplicationCommandLine *command_line, const char *argument)
{
    g_autoptr(GFile) file = g_application_command_line_create_file_for_arg(command_line, argument);
    const char *path = g_file_peek_path(file);
    return g_strdup(path && (strchr(argument, '/') || g_file_test(path, G_FILE_TEST_EXISTS)) ? path
                                                                                             : argument);
}

static int tc_application_command_line(GApplication *application, GApplicationCommandLine *command_line)
{
    TcWindow *window = the_window(TC_APPLICATION(application));
    g_autofree const char **names = NULL;
    g_variant_dict_lookup(g_application_command_line_get_options_dict(command_line), G_OPTION_REMAINING,
                          "^a&ay", &names);
    g_autofree const char **fonts = NULL;
    g_variant_dict_lookup(g_application_command_line_get_options_dict(command_line), "font", "^a&s", &fonts);
    for (const char **name = names; name && *name; name++) {
        g_autofree char *path = locate(command_line, *name);
        tc_window_open(window, path);
    }
    for (const char **font = fonts; font && *font; font++)
        tc_window_open_font(window, *font, FALSE);
    gtk_window_present(GTK_WINDOW(window));
    return 0;
}

static int tc_application_handle_local_options(GApplication *application, GVariantDict *options)
{
    g_autofree const char **fonts = NULL;
    g_variant_dict_lookup(options, "font", "^a&s", &fonts);
    for (const char **font = fonts; font && *font; font++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(TcFontRequest) request = tc_font_request_parse(*font, NULL, &error);
        if (!request) {
            g_printerr("typecase: %s\n", error->message);
            return 2;
        }
    }
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("typecase %s\n", TC_VERSION);
    return 0;
}

static void run_quit(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    gtk_window_close(GTK_WINDOW(the_window(application)));
}

static void run_about(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    adw_show_about_window(GTK_WINDOW(the_window(application)), "application-name", _("Typecase"),
                          "application-icon", TC_APPLICATION_ID, "version", TC_VERSION, "license-type",
                          GTK_LICENSE_MIT_X11, "comments",
                          _("An inspector and editor for TeX font encodings"), NULL);
}

/* Nobody is there to ask, so unsaved work stays in its drafts. */
static gboolean on_terminated(gpointer application)
{
    g_application_quit(application);
    return G_SOURCE_CONTINUE;
}

static void tc_application_startup(GApplication *application)
{
    static const GActionEntry actions[] = {{.name = "quit", .activate = run_quit},
                                           {.name = "about", .activate = run_about}};
    static const int signals[] = {SIGHUP, SIGINT, SIGTERM};
    TcApplication *self = TC_APPLICATION(application);
    g_autoptr(GSettings) settings = open_settings();
    g_autofree char *drafts = g_build_filename(g_get_user_state_dir(), "typecase", "drafts", NULL);
    self->workspace = tc_workspace_new(self->lookup, settings, drafts);
    tc_workspace_warm_up(self->workspace);

    G_APPLICATION_CLASS(tc_application_parent_class)->startup(application);
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    gtk_application_set_accels_for_action(GTK_APPLICATION(self), "app.quit",
                                          (const char *[]){"<Control>q", NULL});
    for (gsize index = 0; index < G_N_ELEMENTS(signals); index++)
        self->signal_watches[index] = g_unix_signal_add(signals[index], on_terminated, self);
    /* A save or a draft that passes the file size limit must fail, not kill us. */
    (void)signal(SIGXFSZ, SIG_IGN);
}

static void tc_application_shutdown(GApplication *application)
{
    TcApplication *self = TC_APPLICATION(application);
    for (gsize index = 0; index < G_N_ELEMENTS(self->signal_watches); index++)
        g_clear_handle_id(&self->signal_watches[index], g_source_remove);
    g_object_run_dispose(G_OBJECT(self->workspace));
    g_clear_object(&self->workspace);
    G_APPLICATION_CLASS(tc_application_parent_class)->shutdown(application);
}

TcApplication *tc_application_new(TcLookup *lookup)
{
    TcApplication *self = g_object_new(tc_application_get_type(), "application-id", TC_APPLICATION_ID,
                                       "flags", G_APPLICATION_HANDLES_COMMAND_LINE, NULL);
    self->lookup = tc_lookup_ref(lookup);
    return self;
}

static void tc_application_finalize(GObject *object)
{
    tc_lookup_unref(TC_APPLICATION(object)->lookup);
    G_OBJECT_CLASS(tc_application_parent_class)->finalize(object);
}

static void tc_application_class_init(TcApplicationClass *class)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_application_finalize;
    application_class->startup = tc_application_startup;
    application_class->shutdown = tc_application_shutdown;
    application_class->activate = tc_application_activate;
    application_class->command_line = tc_application_command_line;
    application_class->handle_local_options = tc_application_handle_local_options;
}

static void tc_application_init(TcApplication *self)
{
    GApplication *application = G_APPLICATION(self);
    g_application_set_option_context_summary(
        application,
        _("Inspect and edit TeX font encodings. A FILE is a path, or a name such as t1.etx. A FOLDER is checked as a font package."));
    g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Show the version"), NULL);
    g_application_add_main_option(application, "font", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_STRING_ARRAY,
                                  _("Show a font such as T1/ptm/m/n or OT1/cmr/bx/it@12; may be repeated"),
                                  _("FONT"));
    g_application_add_main_option(application, G_OPTION_REMAINING, 0, G_OPTION_FLAG_NONE,
                                  G_OPTION_ARG_FILENAME_ARRAY, "", _("[FILE|FOLDER…]"));
}
