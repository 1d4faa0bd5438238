#include "density/device.h"

#include "gl/gl.h"

/* Software GL is slower than the CPU device, so it is used only on request. */
static SpreadComputeDevice *hardware_device(void)
{
    g_autoptr(SpreadComputeDevice) device =
        spread_gl_hardware_is_likely() ? spread_gl_device_new(NULL) : NULL;
    return device && !spread_gl_is_software() ? g_steal_pointer(&device) : NULL;
}

SpreadComputeDevice *spread_device_for_job(SpreadJob *job, GError **error)
{
    SpreadComputeDevice *device = job->backend == SPREAD_BACKEND_GL ? spread_gl_device_new(error)
                                  : job->backend == SPREAD_BACKEND_AUTO ? hardware_device()
                                                                        : NULL;
    if (!device)
        return job->backend == SPREAD_BACKEND_GL ? NULL : spread_cpu_device_new();
    g_free(job->renderer);
    job->renderer = g_strdup(spread_gl_renderer_name());
    return device;
}
