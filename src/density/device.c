/* Chooses the device for a job, and falls back to the CPU when GL fails. */
#include "density/device.h"

#include "gl/gl.h"

#include <glib/gi18n.h>
#include <string.h>

/* Once set, the automatic choice is the CPU, so that the user is told of a faulty driver once. */
static gint gl_has_failed;

static SpreadDrawing *run_on_cpu(SpreadJob *job, SpreadDeviceFunc run, GError **error)
{
    g_autoptr(SpreadComputeDevice) device = spread_cpu_device_new();
    return run(job, device, error);
}

/* GL reports failures late, so even a finished drawing is valid only if the device says so. */
static SpreadDrawing *run_on_gl(SpreadJob *job, SpreadComputeDevice *device, SpreadDeviceFunc run,
                                GError **error)
{
    g_autoptr(SpreadDrawing) drawing = run(job, device, error);
    if (!drawing || !device->check(device, error))
        return NULL;
    g_free(job->renderer);
    job->renderer = g_strdup(spread_gl_renderer_name());
    return g_steal_pointer(&drawing);
}

/* Returns NULL without an error on a software renderer, which is slower than the CPU device. */
static SpreadDrawing *try_graphics_card(SpreadJob *job, SpreadDeviceFunc run, GError **error)
{
    g_autoptr(SpreadComputeDevice) device = spread_gl_device_new(error);
    return device && !spread_gl_is_software() ? run_on_gl(job, device, run, error) : NULL;
}

static SpreadDrawing *restart_on_cpu(SpreadJob *job, SpreadDeviceFunc run, const GError *failure,
                                     GError **error)
{
    spread_job_clear(job);
    job->unchanged = FALSE;
    SpreadDrawing *drawing = run_on_cpu(job, run, error);
    if (!drawing || !g_atomic_int_compare_and_exchange(&gl_has_failed, FALSE, TRUE))
        return drawing;

    /* A compiler's log follows the first line. */
    g_autofree char *cause = g_strndup(failure->message, strcspn(failure->message, "\n"));
    g_autofree char *notice = g_strdup_printf(_("Computed on the CPU instead (%s)."), cause);
    g_autofree char *own_notice = job->notice;
    job->notice = g_strjoin(" ", notice, own_notice, NULL);
    return drawing;
}

SpreadDrawing *spread_run_on_device(SpreadJob *job, gboolean gl_is_faster, SpreadDeviceFunc run,
                                    GError **error)
{
    if (job->backend == SPREAD_BACKEND_GL) {
        g_autoptr(SpreadComputeDevice) device = spread_gl_device_new(error);
        return device ? run_on_gl(job, device, run, error) : NULL;
    }
    if (job->backend == SPREAD_BACKEND_CPU || !gl_is_faster || g_atomic_int_get(&gl_has_failed) ||
        !spread_gl_hardware_is_likely())
        return run_on_cpu(job, run, error);

    g_autoptr(GError) failure = NULL;
    SpreadDrawing *drawing = try_graphics_card(job, run, &failure);
    if (drawing || g_cancellable_set_error_if_cancelled(job->cancellable, error))
        return drawing;
    return failure ? restart_on_cpu(job, run, failure, error) : run_on_cpu(job, run, error);
}
