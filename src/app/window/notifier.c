#include "app/window/notifier.h"

#include "app/widget-utils.h"

#include <glib/gi18n.h>

#define TOAST_SECONDS 5
#define BUSY_DELAY_MILLISECONDS 300

static void on_toast_dismissed(SpreadNotifier *self, AdwToast *toast)
{
    if (self->toast == toast)
        self->toast = NULL;
}

static void show_toast(SpreadNotifier *self, const char *text, const char *button,
                       const char *action, guint seconds)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    /* A new message reuses the current toast. Dismissing that instead would crash libadwaita 1.2
     * while it is still sliding in. */
    AdwToast *toast = self->toast ? g_object_ref(self->toast) : adw_toast_new("");
    if (!self->toast)
        g_signal_connect_swapped(toast, "dismissed", G_CALLBACK(on_toast_dismissed), self);
    self->toast = toast;
    adw_toast_set_title(toast, markup);
    adw_toast_set_button_label(toast, button);
    adw_toast_set_action_name(toast, action);
    adw_toast_set_timeout(toast, seconds);
    adw_toast_overlay_add_toast(self->toasts, toast);
    spread_name_buttons(GTK_WIDGET(self->toasts));
}

void spread_notifier_toast(SpreadNotifier *self, const char *text, const char *button,
                           const char *action)
{
    show_toast(self, text, button, action, TOAST_SECONDS);
}

void spread_notifier_persistent_toast(SpreadNotifier *self, const char *text)
{
    show_toast(self, text, NULL, NULL, 0);
}

void spread_notifier_banner(SpreadNotifier *self, GtkMessageType type, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    gtk_label_set_text(self->banner_label, valid);
    gtk_info_bar_set_message_type(self->banner, type);
    gtk_widget_set_visible(self->banner_details, type == GTK_MESSAGE_INFO);
    gtk_info_bar_set_revealed(self->banner, TRUE);
}

void spread_notifier_notices(SpreadNotifier *self, const GPtrArray *notices)
{
    if (notices->len == 0) {
        gtk_info_bar_set_revealed(self->banner, FALSE);
        return;
    }
    const char *first = notices->pdata[0];
    guint more = notices->len - 1;
    g_autofree char *text = g_strdup_printf(
        ngettext("%s (and %u more notice)", "%s (and %u more notices)", more), first, more);
    spread_notifier_banner(self, GTK_MESSAGE_INFO, more > 0 ? text : first);
}

void spread_notifier_part_is_gone(SpreadNotifier *self, const char *cause)
{
    g_autofree char *text =
        g_strdup_printf(_("The file no longer has the part that was shown. %s"), cause);
    spread_notifier_banner(self, GTK_MESSAGE_OTHER, text);
}

static gboolean show_busy(gpointer data)
{
    SpreadNotifier *self = data;
    self->busy_timer = 0;
    gtk_widget_show(self->busy);
    return G_SOURCE_REMOVE;
}

void spread_notifier_busy(SpreadNotifier *self, const char *text)
{
    if (!text) {
        g_clear_handle_id(&self->busy_timer, g_source_remove);
        gtk_widget_hide(self->busy);
        return;
    }
    gtk_label_set_text(self->busy_label, text);
    if (!self->busy_timer && !gtk_widget_get_visible(self->busy))
        self->busy_timer = g_timeout_add(BUSY_DELAY_MILLISECONDS, show_busy, self);
}
