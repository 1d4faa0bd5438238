#include "core/method.h"

static double progress_span(const SpreadJob *job)
{
    return 1 - job->progress_before - job->progress_after;
}

SpreadJob spread_job_step(const SpreadJob *parent, const SpreadMethod *method,
                          const SpreadDrawing *start, double from, double to)
{
    SpreadJob job = {
        .method = method,
        .graph = parent->graph,
        .start = start,
        .values = parent->values,
        .seed = parent->seed,
        .backend = parent->backend,
        .cancellable = parent->cancellable,
        .observer = parent->observer,
        .progress_before = parent->progress_before + from * progress_span(parent),
        .progress_after = parent->progress_after + (1 - to) * progress_span(parent),
    };
    for (int s = 0; s < SPREAD_N_STATISTICS; s++)
        job.statistics[s] = NAN;
    return job;
}

void spread_job_clear(SpreadJob *job)
{
    g_clear_pointer(&job->summary, g_free);
    g_clear_pointer(&job->steps, g_ptr_array_unref);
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

gboolean spread_method_check_values(const SpreadMethod *method, GHashTable *values, GError **error)
{
    for (const SpreadParameter *p = method->parameters; p && p->name; p++) {
        const char *text = g_hash_table_lookup(values, p->name);
        if (text && !spread_parameter_check(p, text, error))
            return FALSE;
    }
    return TRUE;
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
        job->observer.progress(job->progress_before + CLAMP(fraction, 0, 1) * progress_span(job),
                               job->observer.data);
    return !g_cancellable_set_error_if_cancelled(job->cancellable, error);
}

void spread_job_emit_frame(SpreadJob *job, SpreadFrame *frame)
{
    if (job->observer.frame)
        job->observer.frame(frame, job->observer.data);
    spread_frame_unref(frame);
}
