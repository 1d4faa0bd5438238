/* This program's entries in the desktop's list of recent files. */
#pragma once

#include <gio/gio.h>

void spread_recent_add(GFile *file);

/* GFiles that still exist, most recent first. */
GPtrArray *spread_recent_list(guint max_files);
