/* Messages to the user: toasts, which expire, and a banner, which stays until it is closed. */
#pragma once

#include <adwaita.h>

typedef struct {
    AdwToastOverlay *toasts;
    AdwToast *toast; /* the current one, or NULL */
    GtkInfoBar *banner;
    GtkLabel *banner_label;
    GtkWidget *banner_details;
} SpreadNotifier;

/* `button` and `action` may be NULL. */
void spread_notifier_toast(SpreadNotifier *self, const char *text, const char *button,
                           const char *action);
void spread_notifier_banner(SpreadNotifier *self, GtkMessageType type, const char *text);
