#include "layout/layouts.h"

/* TODO: not written yet. */
static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    SpreadJob force = spread_job_step(job, &spread_force_method, NULL, 0, 1);
    return force.method->run(&force, error);
}

const SpreadMethod spread_stress_method = {"stress", "stress", "stress", SPREAD_METHOD_LAYOUT,
                                           .run = run};
