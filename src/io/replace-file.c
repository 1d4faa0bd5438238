#include "io/replace-file.h"

#include "core/error.h"
#include "io/staged-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_LINKS 40 /* as in Linux */

typedef enum {
    OUTPUT_FILE,
    OUTPUT_STREAM,     /* a device, a FIFO, or another process's descriptor */
    OUTPUT_DESCRIPTOR, /* one of this process: opening it anew would lose its offset and mode */
} OutputKind;

typedef struct {
    OutputKind kind;
    char *target;
    int descriptor;
    GBytes *content;
    SpreadStagedFile staged;
} Output;

/* Functions that return an int return 0 or an errno. */

static gboolean fail_to_write(const char *path, int code, GError **error)
{
    return spread_fail(error, SPREAD_ERROR_FAILED, _("%s: cannot be written: %s"),
                       g_str_equal(path, "-") ? _("standard output") : path, g_strerror(code));
}

/* Whether the target is /proc/PID/fd/N, under any name. If so, sets the kind. */
static gboolean recognise_descriptor(Output *output)
{
    g_autofree char *folder = g_path_get_dirname(output->target);
    g_autofree char *name = g_path_get_basename(output->target);
    char real[PATH_MAX], own[PATH_MAX];
    guint64 number;
    if (!g_ascii_string_to_unsigned(name, 10, 0, G_MAXINT, &number, NULL) ||
        !realpath(folder, real) || !g_pattern_match_simple("/proc/*/fd", real))
        return FALSE;
    gboolean is_own = realpath("/proc/self/fd", own) && g_str_equal(real, own);
    output->kind = is_own ? OUTPUT_DESCRIPTOR : OUTPUT_STREAM;
    output->descriptor = (int)number;
    return TRUE;
}

/* One at a time, because realpath() fails on a dangling link and passes through a descriptor. */
static int follow_links(Output *output)
{
    for (int k = 0; k < MAX_LINKS; k++) {
        g_autofree char *link = g_file_read_link(output->target, NULL);
        if (recognise_descriptor(output) || !link)
            return 0;
        g_autofree char *folder = g_path_get_dirname(output->target);
        g_free(output->target);
        output->target =
            g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return ELOOP;
}

static int check_descriptor(int descriptor)
{
    int flags = fcntl(descriptor, F_GETFL);
    return flags < 0 || (flags & O_ACCMODE) == O_RDONLY ? EBADF : 0;
}

static int check_access(const char *path, int mode)
{
    return access(path, mode) != 0 ? errno : 0;
}

/* Finds what `path` names, and whether it can be written. */
static int resolve(Output *output, const char *path)
{
    if (g_str_equal(path, "-")) {
        *output = (Output){OUTPUT_DESCRIPTOR, .descriptor = STDOUT_FILENO};
        return check_descriptor(STDOUT_FILENO);
    }
    *output = (Output){OUTPUT_FILE, g_strdup(path)};
    int code = follow_links(output);
    if (code != 0)
        return code;
    if (output->kind == OUTPUT_DESCRIPTOR)
        return check_descriptor(output->descriptor);

    /* Through `path`, so that the kernel refuses the links that it protects. */
    struct stat status;
    if (stat(path, &status) != 0) {
        if (errno != ENOENT || output->kind != OUTPUT_FILE)
            return errno;
        g_autofree char *folder = g_path_get_dirname(output->target);
        return check_access(folder, W_OK | X_OK);
    }
    if (S_ISDIR(status.st_mode))
        return EISDIR;
    if (!S_ISREG(status.st_mode))
        output->kind = OUTPUT_STREAM;
    return check_access(path, W_OK);
}

gboolean spread_output_check(const char *path, GError **error)
{
    Output output;
    int code = resolve(&output, path);
    g_free(output.target);
    return code == 0 || fail_to_write(path, code, error);
}

static int write_stream(const Output *output)
{
    if (output->kind == OUTPUT_DESCRIPTOR)
        return spread_write_fully(output->descriptor, output->content);
    int file = open(output->target, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
    if (file < 0)
        return errno;
    int code = spread_write_fully(file, output->content);
    return close(file) != 0 && code == 0 ? errno : code;
}

/* While files are staged, a signal that would end the process is recorded, and raised afterwards.
 * Blocking it would not do, because any other thread could take it. */

static const int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGXCPU, SIGXFSZ};
static GMutex deferral_lock;
static int deferred_signal;

static void record_signal(int number)
{
    g_atomic_int_set(&deferred_signal, number);
}

/* Signals that the program handles or ignores are left alone. */
static void replace_handlers(void (*from)(int), void (*to)(int))
{
    for (gsize k = 0; k < G_N_ELEMENTS(fatal_signals); k++) {
        struct sigaction old, action = {.sa_handler = to, .sa_flags = SA_RESTART};
        if (sigaction(fatal_signals[k], NULL, &old) == 0 && old.sa_handler == from)
            sigaction(fatal_signals[k], &action, NULL);
    }
}

static void defer_signals(void)
{
    g_mutex_lock(&deferral_lock);
    replace_handlers(SIG_DFL, record_signal);
}

static void resume_signals(void)
{
    replace_handlers(record_signal, SIG_DFL);
    int number = g_atomic_int_exchange(&deferred_signal, 0);
    if (number != 0)
        kill(getpid(), number);
    g_mutex_unlock(&deferral_lock);
}

/* `last` is left at the output that failed. */
static int replace_files(Output *outputs, int n, int *last)
{
    int code = 0;
    defer_signals();
    for (int k = 0; k < n && code == 0; *last = k++) {
        if (outputs[k].kind == OUTPUT_FILE)
            code = spread_staged_file_prepare(&outputs[k].staged, outputs[k].target,
                                              outputs[k].content);
        if (code == 0 && g_atomic_int_get(&deferred_signal) != 0)
            code = EINTR;
    }
    for (int k = 0; k < n && code == 0; *last = k++) {
        if (outputs[k].kind == OUTPUT_FILE)
            code = spread_staged_file_commit(&outputs[k].staged);
    }
    for (int k = 0; k < n; k++)
        spread_staged_file_clear(&outputs[k].staged);
    resume_signals();
    return code;
}

gboolean spread_output_write_all(const char *const *paths, GBytes *const *contents, int n,
                                 GError **error)
{
    g_autofree Output *outputs = g_new0(Output, n);
    int code = 0;
    int last = 0;
    for (int k = 0; k < n && code == 0; last = k++) {
        code = resolve(&outputs[k], paths[k]);
        outputs[k].content = contents[k];
    }
    /* Streams come first: one can wait without end for its reader, and must stay interruptible. */
    for (int k = 0; k < n && code == 0; last = k++) {
        if (outputs[k].kind != OUTPUT_FILE)
            code = write_stream(&outputs[k]);
    }
    if (code == 0)
        code = replace_files(outputs, n, &last);
    for (int k = 0; k < n; k++)
        g_free(outputs[k].target);
    return code == 0 || fail_to_write(paths[last], code, error);
}

gboolean spread_output_write(const char *path, GBytes *content, GError **error)
{
    return spread_output_write_all(&path, &content, 1, error);
}
