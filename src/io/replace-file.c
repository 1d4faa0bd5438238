#include "io/replace-file.h"

#include "core/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

static gboolean fail_to_write(const char *path, int code, GError **error)
{
    return spread_fail(error, SPREAD_ERROR_FAILED, _("%s: cannot be written: %s"),
                       g_str_equal(path, "-") ? _("standard output") : path, g_strerror(code));
}

/* Standard output, a device or a pipe: written to, never replaced. */
static gboolean is_stream(const char *path)
{
    GStatBuf status;
    return g_str_equal(path, "-") ||
           (g_stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

/* The target of `path`, so that a symbolic link is not itself replaced. */
static char *resolve_links(const char *path)
{
    char *real = realpath(path, NULL);
    char *copy = g_strdup(real ? real : path);
    free(real);
    return copy;
}

gboolean spread_output_check(const char *path, GError **error)
{
    if (is_stream(path))
        return TRUE;
    g_autofree char *target = resolve_links(path);
    g_autofree char *directory = g_path_get_dirname(target);
    if (g_file_test(target, G_FILE_TEST_IS_DIR))
        return fail_to_write(path, EISDIR, error);
    if (g_access(directory, W_OK) != 0 || (g_access(target, W_OK) != 0 && errno != ENOENT))
        return fail_to_write(path, errno, error);
    return TRUE;
}

/* These return 0 or an errno. */

static int write_fully(int file, GBytes *content)
{
    gsize left;
    const char *next = g_bytes_get_data(content, &left);
    while (left > 0) {
        gssize count = write(file, next, left);
        if (count < 0 && errno != EINTR)
            return errno;
        next += MAX(count, 0);
        left -= MAX(count, 0);
    }
    return 0;
}

static int close_after(int file, int code)
{
    return close(file) != 0 && code == 0 ? errno : code;
}

static int write_stream(const char *path, GBytes *content)
{
    if (g_str_equal(path, "-"))
        return write_fully(STDOUT_FILENO, content);
    int file = g_open(path, O_WRONLY | O_CLOEXEC, 0);
    return file < 0 ? errno : close_after(file, write_fully(file, content));
}

/* Writes a new file beside `target`, with its permissions, and names it in `temporary`. */
static int write_temporary(const char *target, GBytes *content, char **temporary)
{
    g_autofree char *directory = g_path_get_dirname(target);
    g_autofree char *name = g_build_filename(directory, ".graphspread-XXXXXX", NULL);
    int file = g_mkstemp_full(name, O_WRONLY | O_CLOEXEC, 0666);
    if (file < 0)
        return errno;
    *temporary = g_steal_pointer(&name);

    GStatBuf old;
    gboolean replaces = g_stat(target, &old) == 0;
    if (replaces)
        fchmod(file, old.st_mode & 0777);
    int code = write_fully(file, content);
    /* Syncing is slow, so it is done only if there is an old file to lose. */
    if (code == 0 && replaces && fdatasync(file) != 0 && errno != EINVAL)
        code = errno;
    return close_after(file, code);
}

gboolean spread_output_write_all(const char *const *paths, GBytes *const *contents, int n,
                                 GError **error)
{
    for (int k = 0; k < n; k++) {
        if (!spread_output_check(paths[k], error))
            return FALSE;
    }
    g_auto(GStrv) targets = g_new0(char *, n + 1);
    g_autofree char **temporaries = g_new0(char *, n);
    int code = 0;
    int last = 0;
    for (int k = 0; k < n && code == 0; last = k++) {
        targets[k] = resolve_links(paths[k]);
        code = is_stream(paths[k]) ? write_stream(paths[k], contents[k])
                                   : write_temporary(targets[k], contents[k], &temporaries[k]);
    }
    for (int k = 0; k < n; k++) {
        if (temporaries[k] && code == 0 && g_rename(temporaries[k], targets[k]) != 0) {
            code = errno;
            last = k;
        }
        if (temporaries[k] && code != 0)
            g_unlink(temporaries[k]);
        g_free(temporaries[k]);
    }
    return code == 0 || fail_to_write(paths[last], code, error);
}

gboolean spread_output_write(const char *path, GBytes *content, GError **error)
{
    return spread_output_write_all(&path, &content, 1, error);
}
