#include "unclutter/step-sequence.h"

#include "core/error.h"
#include "unclutter/correction.h"

SpreadStepSequence spread_step_sequence_begin(SpreadJob *job)
{
    GHashTable *values = g_hash_table_new(g_str_hash, g_str_equal);
    GHashTableIter iter;
    gpointer name;
    gpointer text;
    if (job->values) {
        for (g_hash_table_iter_init(&iter, job->values);
             g_hash_table_iter_next(&iter, &name, &text);)
            g_hash_table_insert(values, name, text);
    }
    job->steps = g_ptr_array_new();
    return (SpreadStepSequence){
        .job = job,
        .drawing = spread_drawing_copy(job->start),
        .values = values,
        .frames = g_ptr_array_new_with_free_func((GDestroyNotify)spread_frame_unref),
    };
}

static void drop_last_step(SpreadStepSequence *sequence)
{
    spread_job_clear(&sequence->step);
    g_clear_pointer(&sequence->proposal, spread_drawing_unref);
    g_ptr_array_set_size(sequence->frames, 0);
}

void spread_step_sequence_clear(SpreadStepSequence *sequence)
{
    drop_last_step(sequence);
    g_clear_pointer(&sequence->drawing, spread_drawing_unref);
    g_hash_table_unref(sequence->values);
    g_ptr_array_unref(sequence->frames);
    g_clear_error(&sequence->error);
}

static void pass_on_progress(double fraction, gpointer data)
{
    const SpreadObserver *observer = &((SpreadStepSequence *)data)->job->observer;
    if (observer->progress)
        observer->progress(fraction, observer->data);
}

static void hold_frame(const SpreadFrame *frame, gpointer data)
{
    SpreadStepSequence *sequence = data;
    g_ptr_array_add(sequence->frames, spread_frame_ref(frame));
}

static gboolean run_step(SpreadStepSequence *sequence, const SpreadMethod *method,
                         const SpreadDrawing *start, double end, gboolean is_proposal)
{
    if (sequence->error)
        return FALSE;
    drop_last_step(sequence);
    SpreadJob *step = &sequence->step;
    *step = spread_job_step(sequence->job, method, start, sequence->progress, end);
    step->values = sequence->values;
    step->is_proposal = is_proposal;
    if (is_proposal && spread_job_wants_frames(step))
        step->observer = (SpreadObserver){pass_on_progress, hold_frame, sequence};
    sequence->progress = end;

    /* The recipe has checked only those values that the job's own method declares. */
    if (spread_job_progress(step, 0, &sequence->error) &&
        spread_method_check_values(method, step->values, &sequence->error))
        sequence->proposal = spread_correction_run(step, &sequence->error);
    if (is_proposal && g_error_matches(sequence->error, SPREAD_ERROR, SPREAD_ERROR_UNSUITABLE))
        g_clear_error(&sequence->error);
    return sequence->proposal && !step->unchanged;
}

const SpreadDrawing *spread_step_propose(SpreadStepSequence *sequence, const SpreadMethod *method,
                                         const SpreadDrawing *start, double end)
{
    return run_step(sequence, method, start, end, TRUE) ? sequence->proposal : NULL;
}

void spread_step_keep(SpreadStepSequence *sequence)
{
    SpreadJob *job = sequence->job;
    SpreadJob *step = &sequence->step;
    for (guint k = 0; k < sequence->frames->len; k++)
        spread_job_emit_frame(job, spread_frame_ref(sequence->frames->pdata[k]));
    g_ptr_array_add(job->steps, (gpointer)step->method);
    if (!job->notice)
        job->notice = g_steal_pointer(&step->notice);
    if (!job->renderer)
        job->renderer = g_steal_pointer(&step->renderer);
    memcpy(job->statistics, step->statistics, sizeof job->statistics);

    /* The recipe tells later steps how the drawing was laid out. */
    g_free(sequence->proposal->recipe);
    sequence->proposal->recipe = g_strdup(sequence->drawing->recipe);
    spread_drawing_unref(sequence->drawing);
    sequence->drawing = g_steal_pointer(&sequence->proposal);
}

gboolean spread_step_apply(SpreadStepSequence *sequence, const SpreadMethod *method,
                           const SpreadDrawing *start, double end)
{
    gboolean changed = run_step(sequence, method, start, end, FALSE);
    if (changed)
        spread_step_keep(sequence);
    return changed;
}
