/* Messages to the user: toasts, a banner that stays until it is closed, and a busy indicator. */
#pragma once

#include <adwaita.h>

typedef struct {
    AdwToastOverlay *toasts;
    AdwToast *toast; /* the current one, or NULL */
    GtkInfoBar *banner;
    GtkLabel *banner_label;
    GtkWidget *banner_details;
    GtkWidget *busy;
    GtkLabel *busy_label;
    guint busy_timer;
} SpreadNotifier;

/* `button` and `action` may be NULL. */
void spread_notifier_toast(SpreadNotifier *self, const char *text, const char *button,
                           const char *action);
/* It stays until it is closed or replaced. */
void spread_notifier_persistent_toast(SpreadNotifier *self, const char *text);
void spread_notifier_banner(SpreadNotifier *self, GtkMessageType type, const char *text);
/* A banner with the first of a reader's notices; none hides the banner. */
void spread_notifier_notices(SpreadNotifier *self, const GPtrArray *notices);
void spread_notifier_part_is_gone(SpreadNotifier *self, const char *cause);

/* Shows a spinner with `text`, after a delay so that short work causes no flicker. NULL hides it.
 */
void spread_notifier_busy(SpreadNotifier *self, const char *text);
