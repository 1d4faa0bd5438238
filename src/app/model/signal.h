/* Shorthands for declaring and connecting GObject signals. */
#pragma once

#include <glib-object.h>

/* A signal with one argument, or with none for G_TYPE_NONE. */
static inline guint spread_signal_new(gpointer klass, const char *name, GType argument)
{
    return g_signal_new(name, G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                        G_TYPE_NONE, argument != G_TYPE_NONE, argument);
}

/* Calls `method(listener, arguments…, source)` for as long as both objects live. */
#define spread_listen(source, signal, method, listener)                                            \
    g_signal_connect_object(source, signal, G_CALLBACK(method), listener, G_CONNECT_SWAPPED)
