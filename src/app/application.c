#include "app/application.h"

#include "app/shortcuts.h"
#include "app/state/opening.h"
#include "app/widget-utils.h"
#include "app/window/window.h"

#include <glib/gi18n.h>

struct _SpreadApplication {
    AdwApplication parent_instance;
    GSettings *settings;
};

G_DEFINE_FINAL_TYPE(SpreadApplication, spread_application, ADW_TYPE_APPLICATION)

/* A program that is not installed finds its schema in the build tree. */
static GSettingsSchema *find_schema(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : "/");
    g_autofree char *built = g_build_filename(folder, "data", "schema", NULL);
    GSettingsSchemaSource *installed = g_settings_schema_source_get_default();
    GSettingsSchemaSource *source =
        g_settings_schema_source_new_from_directory(built, installed, FALSE, NULL);
    if (!source)
        return installed ? g_settings_schema_source_lookup(installed, SPREAD_APP_ID, TRUE) : NULL;

    GSettingsSchema *schema = g_settings_schema_source_lookup(source, SPREAD_APP_ID, TRUE);
    g_settings_schema_source_unref(source);
    return schema;
}

/* An action bound to the setting of that name; without settings it starts at `default_value`. */
static GAction *add_preference(SpreadApplication *self, const char *name, GVariant *default_value)
{
    g_autoptr(GVariant) state = g_variant_ref_sink(default_value);
    const GVariantType *parameter =
        g_variant_is_of_type(state, G_VARIANT_TYPE_BOOLEAN) ? NULL : g_variant_get_type(state);
    g_autoptr(GAction) action =
        self->settings ? g_settings_create_action(self->settings, name)
                       : G_ACTION(g_simple_action_new_stateful(name, parameter, state));
    g_action_map_add_action(G_ACTION_MAP(self), action);
    return g_action_map_lookup_action(G_ACTION_MAP(self), name);
}

static void apply_colour_scheme(GAction *action)
{
    g_autoptr(GVariant) state = g_action_get_state(action);
    const char *name = g_variant_get_string(state, NULL);
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       g_str_equal(name, "light")  ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                       : g_str_equal(name, "dark") ? ADW_COLOR_SCHEME_FORCE_DARK
                                                                   : ADW_COLOR_SCHEME_DEFAULT);
}

static void on_new_window(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    gtk_window_present(GTK_WINDOW(spread_window_new(self, SPREAD_APPLICATION(self)->settings)));
}

static void on_about(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    adw_show_about_window(
        gtk_application_get_active_window(self), "application-name", _("Graphspread"),
        "application-icon", SPREAD_APP_ID, "version", PACKAGE_VERSION, "license-type",
        GTK_LICENSE_MIT_X11, "comments",
        _("Open a graph, click Unclutter, and watch its crowded parts spread out."), NULL);
}

/* Each window confirms its unsaved changes separately. */
static void on_quit(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autolist(GtkWindow) windows = g_list_copy_deep(gtk_application_get_windows(self),
                                                     (GCopyFunc)(GCallback)g_object_ref, NULL);
    for (GList *link = windows; link; link = link->next)
        gtk_window_close(link->data);
}

static void add_actions(SpreadApplication *self)
{
    static const GActionEntry entries[] = {
        {"new-window", on_new_window}, {"about", on_about}, {"quit", on_quit}};
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    spread_shortcuts_add_to_application(GTK_APPLICATION(self));

    add_preference(self, "reload-files", g_variant_new_boolean(TRUE));
    GAction *scheme = add_preference(self, "colour-scheme", g_variant_new_string("system"));
    g_signal_connect(scheme, "notify::state", G_CALLBACK(apply_colour_scheme), NULL);
    apply_colour_scheme(scheme);
}

static void spread_application_startup(GApplication *application)
{
    SpreadApplication *self = SPREAD_APPLICATION(application);
    if (!gtk_init_check()) {
        g_printerr("%s\n", _("graphspread: there is no display to open a window on; "
                             "graphspread-cli draws without one"));
        exit(EXIT_FAILURE);
    }
    G_APPLICATION_CLASS(spread_application_parent_class)->startup(application);
    gtk_window_set_default_icon_name(SPREAD_APP_ID);

    g_autoptr(GSettingsSchema) schema = find_schema();
    self->settings = schema ? g_settings_new_full(schema, NULL, NULL) : NULL;
    add_actions(self);
}

static void spread_application_activate(GApplication *application)
{
    on_new_window(NULL, NULL, application);
}

static void spread_application_open(GApplication *application, GFile **files, int n_files,
                                    const char *hint)
{
    GtkApplication *app = GTK_APPLICATION(application);
    gboolean paired = spread_files_may_be_pair(files, n_files);
    for (int k = 0; k < (paired ? 1 : n_files); k++) {
        GtkWindow *window = gtk_application_get_active_window(app);
        if (!SPREAD_IS_WINDOW(window) || !spread_window_is_empty(SPREAD_WINDOW(window)))
            window = GTK_WINDOW(spread_window_new(app, SPREAD_APPLICATION(app)->settings));
        spread_window_open(SPREAD_WINDOW(window), files[k], paired ? files[1] : NULL);
        gtk_window_present(window);
    }
}

static int spread_application_handle_local_options(GApplication *application, GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("%s %s\n", PACKAGE, PACKAGE_VERSION);
    return EXIT_SUCCESS;
}

static void spread_application_finalize(GObject *object)
{
    g_clear_object(&SPREAD_APPLICATION(object)->settings);
    G_OBJECT_CLASS(spread_application_parent_class)->finalize(object);
}

static void spread_application_class_init(SpreadApplicationClass *klass)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = spread_application_finalize;
    application_class->startup = spread_application_startup;
    application_class->activate = spread_application_activate;
    application_class->open = spread_application_open;
    application_class->handle_local_options = spread_application_handle_local_options;
}

static void spread_application_init(SpreadApplication *self)
{
    GApplication *application = G_APPLICATION(self);
    g_set_application_name(_("Graphspread"));
    g_application_set_option_context_parameter_string(application, _("[FILE…]"));
    g_application_set_option_context_summary(
        application, _("Shows graphs, and spreads out their crowded parts. A FILE is a graph,\n"
                       "a matrix, a circuit or a saved workspace; “-” is standard input."));
    g_application_set_option_context_description(
        application, _("To draw without a window, use graphspread-cli."));
    g_application_add_main_option(application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                  _("Show the version"), NULL);
}

GApplication *spread_application_new(GApplicationFlags flags)
{
    /* GTK finds ui/style.css by this path. */
    return g_object_new(SPREAD_TYPE_APPLICATION, "application-id", SPREAD_APP_ID, "flags", flags,
                        "resource-base-path", SPREAD_UI_FOLDER, NULL);
}
