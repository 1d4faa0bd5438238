#include "density/engine.h"

#include "gl/gl.h"

/* Software GL is slower than the CPU engine, so it serves only when asked for by name. */
static SpreadEngine *hardware_engine(void)
{
    g_autoptr(SpreadEngine) engine =
        spread_gl_hardware_is_likely() ? spread_gl_engine_new(NULL) : NULL;
    return engine && !spread_gl_is_software() ? g_steal_pointer(&engine) : NULL;
}

SpreadEngine *spread_engine_for(SpreadJob *job, GError **error)
{
    SpreadEngine *engine = job->backend == SPREAD_BACKEND_GL     ? spread_gl_engine_new(error)
                           : job->backend == SPREAD_BACKEND_AUTO ? hardware_engine()
                                                                 : NULL;
    if (!engine)
        return job->backend == SPREAD_BACKEND_GL ? NULL : spread_cpu_engine_new();
    g_free(job->renderer);
    job->renderer = g_strdup(spread_gl_renderer_name());
    return engine;
}
