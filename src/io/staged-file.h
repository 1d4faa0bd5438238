/* The new content of a regular file, prepared so that little can fail when it is committed.
 *
 * It is a temporary file that takes the old file's name. Where that would change who can reach the
 * file (by its other hard links, or its owner) or the folder forbids it, the space is reserved
 * instead, and the old file is overwritten. The functions return 0 or an errno. */
#pragma once

#include <glib.h>

typedef struct {
    const char *target; /* borrowed, as is the content; NULL if nothing is staged */
    GBytes *content;
    int file;
    char *name; /* of the temporary file, while it has one */
    gboolean in_place;
} SpreadStagedFile;

/* `target` is not a symbolic link. Clear `staged` whether or not this succeeds. */
int spread_staged_file_prepare(SpreadStagedFile *staged, const char *target, GBytes *content);
int spread_staged_file_commit(SpreadStagedFile *staged);
void spread_staged_file_clear(SpreadStagedFile *staged);

/* Continues after partial and interrupted writes. */
int spread_write_fully(int file, GBytes *content);
