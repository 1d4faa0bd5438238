#include "app/widgets/welcome-page.h"

#include "app/model/document.h"
#include "app/recent-files.h"
#include "app/widget-utils.h"

#define MAX_RECENT 3

struct _SpreadWelcomePage {
    AdwBin parent_instance;
    GtkFlowBox *samples, *recent;
    GtkWidget *recent_section;
};

G_DEFINE_FINAL_TYPE(SpreadWelcomePage, spread_welcome_page, ADW_TYPE_BIN)

static void add_card(GtkFlowBox *box, GFile *file, const char *title, const char *subtitle)
{
    g_autofree char *uri = g_file_get_uri(file);
    GtkWidget *card = gtk_button_new();
    gtk_button_set_child(GTK_BUTTON(card), spread_title_box_new(title, subtitle));
    gtk_widget_add_css_class(card, "card");
    gtk_actionable_set_action_target(GTK_ACTIONABLE(card), "s", uri);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(card), "win.open-uri");
    spread_set_accessible_name(card, title);
    gtk_flow_box_append(box, card);
    gtk_widget_set_focusable(gtk_widget_get_parent(card), FALSE);
}

static void fill(SpreadWelcomePage *self)
{
    g_autoptr(GPtrArray) samples = spread_samples_load();
    for (guint k = 0; k < samples->len; k++) {
        const SpreadSampleFile *sample = samples->pdata[k];
        add_card(self->samples, sample->file, sample->title, sample->description);
    }

    g_autoptr(GPtrArray) files = spread_recent_list(MAX_RECENT);
    for (guint k = 0; k < files->len; k++) {
        g_autofree char *title = spread_file_title(files->pdata[k]);
        g_autofree char *path = g_file_get_parse_name(files->pdata[k]);
        g_autofree char *folder = g_path_get_dirname(path);
        add_card(self->recent, files->pdata[k], title, folder);
    }
    gtk_widget_set_visible(self->recent_section, files->len > 0);
}

static void spread_welcome_page_class_init(SpreadWelcomePageClass *klass)
{
    SPREAD_SET_TEMPLATE(klass, SpreadWelcomePage, "welcome-page", SPREAD_CHILD(samples),
                        SPREAD_CHILD(recent), SPREAD_CHILD(recent_section));
}

static void spread_welcome_page_init(SpreadWelcomePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    fill(self);
}
