#include "core/method.h"

void spread_job_clear(SpreadJob *job)
{
    g_clear_pointer(&job->renderer, g_free);
    g_clear_pointer(&job->notice, g_free);
}

const SpreadParameter *spread_method_parameter(const SpreadMethod *method, const char *name)
{
    for (const SpreadParameter *p = method->parameters; p && p->name; p++) {
        if (g_str_equal(p->name, name))
            return p;
    }
    return NULL;
}

const char *spread_job_text(const SpreadJob *job, const char *name)
{
    const SpreadParameter *parameter = spread_method_parameter(job->method, name);
    g_assert(parameter != NULL);
    const char *text = job->values ? g_hash_table_lookup(job->values, name) : NULL;
    return text && !g_str_equal(text, "auto") ? text : parameter->default_value;
}

double spread_job_number(const SpreadJob *job, const char *name)
{
    const char *text = spread_job_text(job, name);
    return spread_parameter_number(spread_method_parameter(job->method, name), text);
}

SpreadBox spread_job_box(const SpreadJob *job, const char *name)
{
    return spread_parameter_box(spread_job_text(job, name));
}

gboolean spread_job_progress(SpreadJob *job, double fraction, GError **error)
{
    if (job->observer.progress)
        job->observer.progress(CLAMP(fraction, 0, 1), job->observer.data);
    return !g_cancellable_set_error_if_cancelled(job->cancellable, error);
}

void spread_job_emit_frame(SpreadJob *job, SpreadFrame *frame)
{
    if (job->observer.frame)
        job->observer.frame(frame, job->observer.data);
    spread_frame_unref(frame);
}
