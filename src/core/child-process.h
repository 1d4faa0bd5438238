/* Runs another program, without a shell, and exchanges bytes with it. The child is killed when it
 * is freed, and when the thread that started it ends, even by a signal to the whole program. */
#pragma once

#include <glib.h>

#define SPREAD_CHILD_POLL_SECONDS 0.1

typedef struct SpreadChild SpreadChild;

/* `arguments` starts with the program's path, and ends with NULL. */
SpreadChild *spread_child_start(const char *const *arguments, GError **error);
void spread_child_free(SpreadChild *child);

/* Queues bytes for the child's standard input, which is closed after the `last` of them. */
void spread_child_send(SpreadChild *child, gconstpointer bytes, gsize length, gboolean last);

/* Transfers what it can, waiting for at most SPREAD_CHILD_POLL_SECONDS. Returns FALSE once the
 * child has closed its outputs, as it does by ending. */
gboolean spread_child_poll(SpreadChild *child);

/* Its standard output so far. The caller may remove what it has used. */
GString *spread_child_output(SpreadChild *child);

/* Ends the child, and says why it failed: the first line of its standard error, or the signal that
 * ended it. Returns NULL if there is neither. */
char *spread_child_failure(SpreadChild *child);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadChild, spread_child_free)
