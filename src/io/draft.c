#include "io/draft.h"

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
static int create_temporary(SpreadDraft *draft, mode_t mode)
{
    g_autofree char *folder = g_path_get_dirname(draft->target);
    if (access(DESCRIPTORS, X_OK) == 0)
        draft->file = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
    if (draft->file >= 0)
        return 0;
    g_autofree char *name = random_name_beside(draft->target);
    draft->file = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
    if (draft->file < 0)
        return errno;
    draft->name = g_steal_pointer(&name);
    return 0;
}

static void close_draft(SpreadDraft *draft)
{
    if (draft->name)
        unlink(draft->name);
    g_clear_pointer(&draft->name, g_free);
    if (draft->file >= 0)
        close(draft->file);
    draft->file = -1;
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
static gboolean copy_metadata(const SpreadDraft *draft, const struct stat *old)
{
    struct stat status;
    if (fstat(draft->file, &status) != 0)
        return FALSE;
    if ((status.st_uid != old->st_uid || status.st_gid != old->st_gid) &&
        fchown(draft->file, old->st_uid, old->st_gid) != 0)
        return FALSE;
    copy_extended_attributes(draft->target, draft->file);
    fchmod(draft->file, old->st_mode & ACCESSPERMS); /* which not every file system has */
    return TRUE;
}

static int prepare_in_place(SpreadDraft *draft)
{
    close_draft(draft);
    draft->in_place = TRUE;
    gsize size = g_bytes_get_size(draft->content);
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && size > limit.rlim_cur)
        return EFBIG;
    draft->file = open(draft->target, O_WRONLY | O_CLOEXEC);
    if (draft->file < 0)
        return errno;
    int code = size > 0 ? code_of(fallocate(draft->file, FALLOC_FL_KEEP_SIZE, 0, (off_t)size)) : 0;
    return code == EOPNOTSUPP || code == ENOSYS ? 0 : code;
}

int spread_draft_prepare(SpreadDraft *draft, const char *target, GBytes *content)
{
    *draft = (SpreadDraft){target, content, .file = -1};
    struct stat old;
    gboolean replaces = stat(target, &old) == 0;
    if (replaces && old.st_nlink > 1)
        return prepare_in_place(draft);

    int code = create_temporary(draft, replaces ? S_IRUSR | S_IWUSR : DEFFILEMODE);
    gboolean is_forbidden = code == EACCES || code == EPERM || code == EROFS;
    if (replaces && (is_forbidden || (code == 0 && !copy_metadata(draft, &old))))
        return prepare_in_place(draft);
    if (code == 0)
        code = spread_write_fully(draft->file, content);
    if (code != 0)
        return code;
    /* Syncing is slow, so it is done only if there is an old file to lose. */
    return replaces ? synchronise(draft->file) : flush(draft->file);
}

static int overwrite(const SpreadDraft *draft)
{
    int code = spread_write_fully(draft->file, draft->content);
    if (code == 0)
        code = code_of(ftruncate(draft->file, (off_t)g_bytes_get_size(draft->content)));
    return code == 0 ? synchronise(draft->file) : code;
}

static int link_as(const SpreadDraft *draft, const char *name)
{
    char path[sizeof DESCRIPTORS + 16];
    g_snprintf(path, sizeof path, DESCRIPTORS "/%d", draft->file);
    return code_of(linkat(AT_FDCWD, path, AT_FDCWD, name, AT_SYMLINK_FOLLOW));
}

/* A link cannot replace a file, so an unnamed draft that must do so is named for a moment. */
static int move_to_target(SpreadDraft *draft)
{
    if (!draft->name) {
        int code = link_as(draft, draft->target);
        if (code != EEXIST)
            return code;
        draft->name = random_name_beside(draft->target);
        code = link_as(draft, draft->name);
        if (code != 0)
            return code;
    }
    if (rename(draft->name, draft->target) != 0)
        return errno;
    g_clear_pointer(&draft->name, g_free);
    return 0;
}

int spread_draft_commit(SpreadDraft *draft)
{
    if (!draft->in_place) {
        int code = move_to_target(draft);
        if (code != EBUSY) /* the target is a mount point, as a file given to a container is */
            return code;
        code = prepare_in_place(draft);
        if (code != 0)
            return code;
    }
    return overwrite(draft);
}

void spread_draft_clear(SpreadDraft *draft)
{
    if (draft->target)
        close_draft(draft);
    draft->target = NULL;
}
