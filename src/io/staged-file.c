#include "io/staged-file.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/limits.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#define DESCRIPTORS "/proc/self/fd"

static int code_of(int result)
{
    return result < 0 ? errno : 0;
}

int spread_write_fully(int file, GBytes *content)
{
    gsize left;
    const char *next = g_bytes_get_data(content, &left);
    while (left > 0) {
        gssize count = write(file, next, left);
        if (count < 0 && errno == EAGAIN)
            poll(&(struct pollfd){file, POLLOUT}, 1, -1);
        else if (count < 0 && errno != EINTR)
            return errno;
        next += MAX(count, 0);
        left -= MAX(count, 0);
    }
    return 0;
}

static int synchronise(int file)
{
    return fdatasync(file) != 0 && errno != EINVAL ? errno : 0;
}

/* Closing reports the errors that a network file system has deferred. */
static int flush(int file)
{
    return code_of(close(dup(file)));
}

static char *random_name_beside(const char *target)
{
    g_autofree char *folder = g_path_get_dirname(target);
    return g_strdup_printf("%s/.graphspread-%08x%08x", folder, g_random_int(), g_random_int());
}

/* Where the file system allows, the file has no name, and so vanishes however the process ends. */
static int create_temporary(SpreadStagedFile *staged, mode_t mode)
{
    g_autofree char *folder = g_path_get_dirname(staged->target);
    if (access(DESCRIPTORS, X_OK) == 0)
        staged->file = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
    if (staged->file >= 0)
        return 0;
    g_autofree char *name = random_name_beside(staged->target);
    staged->file = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
    if (staged->file < 0)
        return errno;
    staged->name = g_steal_pointer(&name);
    return 0;
}

static void close_staged(SpreadStagedFile *staged)
{
    if (staged->name)
        unlink(staged->name);
    g_clear_pointer(&staged->name, g_free);
    if (staged->file >= 0)
        close(staged->file);
    staged->file = -1;
}

/* They include the access control list. Those that only the system may set are left to it. */
static void copy_extended_attributes(const char *from, int to)
{
    g_autofree char *names = g_malloc(XATTR_LIST_MAX);
    g_autofree char *value = g_malloc(XATTR_SIZE_MAX);
    gssize length = listxattr(from, names, XATTR_LIST_MAX);
    for (gssize k = 0; k < length; k += (gssize)strlen(names + k) + 1) {
        gssize size = getxattr(from, names + k, value, XATTR_SIZE_MAX);
        if (size >= 0)
            fsetxattr(to, names + k, value, size, 0);
    }
}

/* Returns FALSE if the owner cannot be kept. */
static gboolean copy_metadata(const SpreadStagedFile *staged, const struct stat *old)
{
    struct stat status;
    if (fstat(staged->file, &status) != 0)
        return FALSE;
    if ((status.st_uid != old->st_uid || status.st_gid != old->st_gid) &&
        fchown(staged->file, old->st_uid, old->st_gid) != 0)
        return FALSE;
    copy_extended_attributes(staged->target, staged->file);
    fchmod(staged->file, old->st_mode & ACCESSPERMS); /* which not every file system has */
    return TRUE;
}

static int prepare_in_place(SpreadStagedFile *staged)
{
    close_staged(staged);
    staged->in_place = TRUE;
    gsize size = g_bytes_get_size(staged->content);
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && size > limit.rlim_cur)
        return EFBIG;
    staged->file = open(staged->target, O_WRONLY | O_CLOEXEC);
    if (staged->file < 0)
        return errno;
    int code = size > 0 ? code_of(fallocate(staged->file, FALLOC_FL_KEEP_SIZE, 0, (off_t)size)) : 0;
    return code == EOPNOTSUPP || code == ENOSYS ? 0 : code;
}

int spread_staged_file_prepare(SpreadStagedFile *staged, const char *target, GBytes *content)
{
    *staged = (SpreadStagedFile){target, content, .file = -1};
    struct stat old;
    gboolean replaces = stat(target, &old) == 0;
    if (replaces && old.st_nlink > 1)
        return prepare_in_place(staged);

    int code = create_temporary(staged, replaces ? S_IRUSR | S_IWUSR : DEFFILEMODE);
    gboolean is_forbidden = code == EACCES || code == EPERM || code == EROFS;
    if (replaces && (is_forbidden || (code == 0 && !copy_metadata(staged, &old))))
        return prepare_in_place(staged);
    if (code == 0)
        code = spread_write_fully(staged->file, content);
    if (code != 0)
        return code;
    /* Syncing is slow, so it is done only if there is an old file to lose. */
    return replaces ? synchronise(staged->file) : flush(staged->file);
}

static int overwrite(const SpreadStagedFile *staged)
{
    int code = spread_write_fully(staged->file, staged->content);
    if (code == 0)
        code = code_of(ftruncate(staged->file, (off_t)g_bytes_get_size(staged->content)));
    return code == 0 ? synchronise(staged->file) : code;
}

static int link_as(const SpreadStagedFile *staged, const char *name)
{
    char path[sizeof DESCRIPTORS + 16];
    g_snprintf(path, sizeof path, DESCRIPTORS "/%d", staged->file);
    return code_of(linkat(AT_FDCWD, path, AT_FDCWD, name, AT_SYMLINK_FOLLOW));
}

/* A link cannot replace a file, so an unnamed file that must do so is named for a moment. */
static int move_to_target(SpreadStagedFile *staged)
{
    if (!staged->name) {
        int code = link_as(staged, staged->target);
        if (code != EEXIST)
            return code;
        staged->name = random_name_beside(staged->target);
        code = link_as(staged, staged->name);
        if (code != 0)
            return code;
    }
    if (rename(staged->name, staged->target) != 0)
        return errno;
    g_clear_pointer(&staged->name, g_free);
    return 0;
}

int spread_staged_file_commit(SpreadStagedFile *staged)
{
    if (!staged->in_place) {
        int code = move_to_target(staged);
        if (code != EBUSY) /* the target is a mount point, as a file given to a container is */
            return code;
        code = prepare_in_place(staged);
        if (code != 0)
            return code;
    }
    return overwrite(staged);
}

void spread_staged_file_clear(SpreadStagedFile *staged)
{
    if (staged->target)
        close_staged(staged);
    staged->target = NULL;
}
