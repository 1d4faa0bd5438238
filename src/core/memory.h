/* Refusing a step that would run out of memory.
 *
 * GLib ends the process when an allocation fails, and the kernel does when the machine or a control
 * group is full. So each large step first compares an estimate of its need with what is left. */
#pragma once

#include <glib.h>

/* The bytes that the process can still allocate: the least that its resource limits, its control
 * groups and the machine allow. INFINITY if the system does not say. */
double spread_memory_available(void);

/* Whether `ulimit -v` or `ulimit -d` is set. */
gboolean spread_memory_is_limited(void);

/* Fails with SPREAD_ERROR_FAILED, as "SUBJECT: not enough memory…", unless `bytes` more can be
 * allocated. `subject` is a file's name or a step's translated label. */
gboolean spread_memory_check(double bytes, const char *subject, GError **error);
