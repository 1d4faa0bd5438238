/* The window's state, and what its files offer one another. */
#pragma once

#include "app/model/watch.h"
#include "app/widgets/activity.h"
#include "app/widgets/compare-bar.h"
#include "app/widgets/control-bar.h"
#include "app/widgets/export-dialog.h"
#include "app/widgets/finder.h"
#include "app/widgets/graph-page.h"
#include "app/widgets/history.h"
#include "app/widgets/inspector.h"
#include "app/widgets/measures.h"
#include "app/widgets/timeline-bar.h"
#include "app/widgets/view-page.h"
#include "app/window/window.h"

typedef void (*SpreadFilesFunc)(SpreadWindow *self, GListModel *files);

struct _SpreadWindow {
    AdwApplicationWindow parent_instance;

    SpreadWorkspace *workspace;
    SpreadControlBar *control_bar;
    SpreadTimelineBar *timeline_bar;
    SpreadCompareBar *compare_bar;
    SpreadMeasures *measures;
    SpreadFinder *finder;
    SpreadViewPage *view_page;
    SpreadInspector *inspector;
    SpreadGraphPage *graph_page;
    SpreadHistory *history;
    SpreadActivity *activity;
    AdwWindowTitle *title;
    AdwToastOverlay *toasts;
    AdwFlap *flap;
    GtkStack *pages, *sidebar_pages;
    GtkInfoBar *banner;
    GtkLabel *banner_label;
    GtkMenuButton *recent_button;
    GtkWidget *banner_details, *edit_tools, *graph_tools;

    SpreadApplication *application;
    SpreadExportDialog *export_dialog; /* made when first needed */
    AdwToast *toast;                   /* the latest, until it is dismissed */
    GtkFileChooserNative *file_chooser;
    SpreadFilesFunc on_files;
    SpreadFormat chosen_format; /* of the file that is being chosen, if its name does not say */
    gboolean comparing;         /* when last seen: what brings up the table of measures */
    gboolean without_gl;

    GCancellable *reading, *writing;
    SpreadWatch *watch;
    char *own_etag; /* of the document's file, as this window saved it */

    /* What waits for the user to save or discard their work. */
    SpreadDocument *next_document;
    gboolean closing, asking;
};

/* window.c */

/* A passing remark. The button is optional. */
void spread_window_toast(SpreadWindow *self, const char *text, const char *button,
                         const char *action);

/* A message that stays until it is closed or replaced. */
void spread_window_show_banner(SpreadWindow *self, GtkMessageType type, const char *text);

void spread_window_show_details(SpreadWindow *self);
void spread_window_update(SpreadWindow *self);

/* Takes `chooser`, shows it, and calls `chosen` with its GFiles, or with NULL if it is cancelled.
 */
void spread_window_choose_file(SpreadWindow *self, GtkFileChooserNative *chooser,
                               SpreadFilesFunc chosen);

/* actions.c */

void spread_window_add_actions(SpreadWindow *self);

/* Alone decides which actions are enabled, and what state each has. */
void spread_window_update_actions(SpreadWindow *self);

/* opening.c */

void spread_window_ask_to_open(SpreadWindow *self);

/* The first here, and each other in a window of its own. */
void spread_window_open_all(SpreadWindow *self, GListModel *files);

void spread_window_read_again(SpreadWindow *self, SpreadReadOptions options);
void spread_window_reload(SpreadWindow *self);

/* Takes `document`, and shows it in place of what there was. */
void spread_window_show_document(SpreadWindow *self, SpreadDocument *document);

/* leaving.c */

/* Goes on to `next_document`, or closes if `closing`, once no work would be lost. */
void spread_window_leave(SpreadWindow *self);
void spread_window_stay(SpreadWindow *self);

/* saving.c */

SpreadExportDialog *spread_window_get_export_dialog(SpreadWindow *self);
void spread_window_ask_to_write(SpreadWindow *self, SpreadFormat format);

/* The path's suffix picks the format, or else `fallback` does. */
void spread_window_write(SpreadWindow *self, const char *path, SpreadFormat fallback);
void spread_window_copy(SpreadWindow *self);
