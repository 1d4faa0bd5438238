/* Graphviz's libraries keep global state, print, and read numbers by the locale. Every call to
 * them is made while holding this lock, which excludes other threads, silences the libraries and
 * gives this thread the C locale. */
#pragma once

#include <glib.h>
#include <locale.h>
#include <stdio.h>

#include <gvc.h>

/* Graphviz 2 loses a few bytes for each record, gradient and styled span, some of them so deep
 * inside Pango that no suppression can name them. */
#if defined(__SANITIZE_ADDRESS__) || g_macro__has_feature(address_sanitizer)
#include <sanitizer/lsan_interface.h>
#define SPREAD_PAUSE_LEAK_CHECK() __lsan_disable()
#define SPREAD_RESUME_LEAK_CHECK() __lsan_enable()
#else
#define SPREAD_PAUSE_LEAK_CHECK()
#define SPREAD_RESUME_LEAK_CHECK()
#endif

typedef struct {
    locale_t c_locale, previous;
} SpreadGraphvizLock;

SpreadGraphvizLock spread_graphviz_lock(void);
void spread_graphviz_unlock(SpreadGraphvizLock *lock);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadGraphvizLock, spread_graphviz_unlock)
