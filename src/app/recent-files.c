#include "app/recent-files.h"

#include <gtk/gtk.h>

void spread_recent_add(GFile *file)
{
    /* GTK warns where the list's folder is missing, as in a new account. */
    if (g_mkdir_with_parents(g_get_user_data_dir(), 0700) != 0)
        return;
    g_autofree char *uri = g_file_get_uri(file);
    g_autofree char *type = g_content_type_guess(uri, NULL, 0, NULL);
    GtkRecentData data = {.mime_type = type, .app_name = PACKAGE, .app_exec = PACKAGE " %u"};
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int newest_first(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

GPtrArray *spread_recent_list(guint max_files)
{
    GPtrArray *files = g_ptr_array_new_with_free_func(g_object_unref);
    GList *items =
        g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), newest_first);
    for (GList *link = items; link && files->len < max_files; link = link->next) {
        GtkRecentInfo *info = link->data;
        if (gtk_recent_info_has_application(info, PACKAGE) &&
            (!gtk_recent_info_is_local(info) || gtk_recent_info_exists(info)))
            g_ptr_array_add(files, g_file_new_for_uri(gtk_recent_info_get_uri(info)));
    }
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
    return files;
}
