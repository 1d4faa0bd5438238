#include "core/child-process.h"

#include "core/error.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

#define CHUNK_BYTES 65536
#define MAX_MESSAGE_BYTES 300

struct SpreadChild {
    GPid pid;                 /* 0 once it has been waited for */
    struct pollfd streams[3]; /* by the child's descriptor; `fd` is -1 once closed */
    GString *buffers[3];
    gsize n_sent;
    gboolean input_is_complete;
};

/* Runs in the child. The parent may have ended before the request was made. */
static void end_with_parent(gpointer parent)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != GPOINTER_TO_INT(parent))
        _exit(EXIT_FAILURE);
}

SpreadChild *spread_child_start(const char *const *arguments, GError **error)
{
    /* Unlike a pipe, a socket can be written without the risk of SIGPIPE. */
    int input[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, input) != 0) {
        spread_fail(error, SPREAD_ERROR_FAILED, "%s: %s", arguments[0], g_strerror(errno));
        return NULL;
    }
    GPid pid;
    int output, errors;
    gboolean started = g_spawn_async_with_pipes_and_fds(
        NULL, arguments, NULL, G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES, end_with_parent,
        GINT_TO_POINTER(getpid()), input[1], -1, -1, NULL, NULL, 0, &pid, NULL, &output, &errors,
        error);
    close(input[1]);
    if (!started) {
        close(input[0]);
        return NULL;
    }
    SpreadChild child = {pid,
                         {{input[0]}, {output, POLLIN}, {errors, POLLIN}},
                         {g_string_new(NULL), g_string_new(NULL), g_string_new(NULL)}};
    return g_memdup2(&child, sizeof child);
}

static void close_stream(SpreadChild *child, int stream)
{
    if (child->streams[stream].fd >= 0)
        close(child->streams[stream].fd);
    child->streams[stream].fd = -1;
}

/* Returns the wait status. A child that is exiting already keeps its own. */
static int end_child(SpreadChild *child)
{
    int status = 0;
    if (child->pid > 0) {
        kill(child->pid, SIGKILL);
        while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR)
            continue;
    }
    child->pid = 0;
    return status;
}

void spread_child_free(SpreadChild *child)
{
    end_child(child);
    for (int stream = 0; stream < 3; stream++) {
        close_stream(child, stream);
        g_string_free(child->buffers[stream], TRUE);
    }
    g_free(child);
}

void spread_child_send(SpreadChild *child, gconstpointer bytes, gsize length, gboolean last)
{
    g_string_erase(child->buffers[STDIN_FILENO], 0, (gssize)child->n_sent);
    g_string_append_len(child->buffers[STDIN_FILENO], bytes, (gssize)length);
    child->n_sent = 0;
    child->input_is_complete = last;
}

static void write_input(SpreadChild *child)
{
    const GString *input = child->buffers[STDIN_FILENO];
    gssize n = send(child->streams[STDIN_FILENO].fd, input->str + child->n_sent,
                    input->len - child->n_sent, MSG_NOSIGNAL | MSG_DONTWAIT);
    if (n >= 0)
        child->n_sent += n;
    else if (errno != EAGAIN && errno != EINTR)
        close_stream(child, STDIN_FILENO);
}

static void read_output(SpreadChild *child, int stream)
{
    char chunk[CHUNK_BYTES];
    gssize n = read(child->streams[stream].fd, chunk, sizeof chunk);
    if (n == 0 || (n < 0 && errno != EINTR))
        close_stream(child, stream);
    else if (n > 0 && (stream == STDOUT_FILENO || child->buffers[stream]->len < MAX_MESSAGE_BYTES))
        g_string_append_len(child->buffers[stream], chunk, n);
}

gboolean spread_child_poll(SpreadChild *child)
{
    struct pollfd *streams = child->streams;
    gboolean has_input = child->n_sent < child->buffers[STDIN_FILENO]->len;
    if (!has_input && child->input_is_complete)
        close_stream(child, STDIN_FILENO);
    streams[STDIN_FILENO].events = has_input ? POLLOUT : 0;
    if (poll(streams, 3, (int)(1000 * SPREAD_CHILD_POLL_SECONDS)) > 0) {
        if (streams[STDIN_FILENO].revents & POLLOUT && has_input)
            write_input(child);
        else if (streams[STDIN_FILENO].revents)
            close_stream(child, STDIN_FILENO);
        for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++) {
            if (streams[stream].revents)
                read_output(child, stream);
        }
    }
    return streams[STDOUT_FILENO].fd >= 0 || streams[STDERR_FILENO].fd >= 0;
}

GString *spread_child_output(SpreadChild *child)
{
    return child->buffers[STDOUT_FILENO];
}

char *spread_child_failure(SpreadChild *child)
{
    int status = end_child(child);
    const char *text = child->buffers[STDERR_FILENO]->str;
    text += strspn(text, " \n");
    if (*text)
        return g_utf8_make_valid(text, (gssize)MIN(strcspn(text, "\n"), MAX_MESSAGE_BYTES));
    return WIFSIGNALED(status) ? g_strdup(g_strsignal(WTERMSIG(status))) : NULL;
}
