/* Layouts, corrections and orderings are all methods, and a job is one run of one of them.
 *
 * After each step a method reports progress and, if the job is observed, emits a frame. So its loop
 * reads like its algorithm, and the observer decides what to keep. */
#pragma once

#include "core/frame.h"
#include "core/parameter.h"

#include <gio/gio.h>

typedef enum {
    SPREAD_METHOD_LAYOUT,
    SPREAD_METHOD_CORRECTION,
    SPREAD_METHOD_ORDERING,
} SpreadMethodKind;

typedef enum {
    SPREAD_BACKEND_AUTO, /* GL on a hardware renderer, else the CPU */
    SPREAD_BACKEND_CPU,
    SPREAD_BACKEND_GL,
} SpreadBackend;

typedef struct SpreadJob SpreadJob;

typedef struct {
    const char *name;  /* on the command line */
    const char *label; /* these two are marked with N_() */
    const char *summary;
    SpreadMethodKind kind;
    const SpreadParameter *parameters; /* NULL, or terminated by a NULL name */
    gconstpointer variant;             /* distinguishes methods that share `run` */
    /* Returns an unshared drawing, or NULL with `error` set. */
    SpreadDrawing *(*run)(SpreadJob *job, GError **error);
} SpreadMethod;

/* Called on the job's thread. Either function may be NULL. */
typedef struct {
    void (*progress)(double fraction, gpointer data);
    void (*frame)(const SpreadFrame *frame, gpointer data);
    gpointer data;
} SpreadObserver;

struct SpreadJob {
    const SpreadMethod *method;
    const SpreadGraph *graph;
    const SpreadDrawing *start; /* the input of a correction */
    GHashTable *values;         /* checked parameter texts by name, or NULL for the defaults */
    guint64 seed;
    SpreadBackend backend;
    GCancellable *cancellable;
    SpreadObserver observer;
    double progress_before, progress_after; /* the fractions of the whole that are other jobs' */
    gboolean is_proposal; /* the caller judges and describes the result, so the method need not */

    /* Results besides the drawing, which the caller frees. */
    char *renderer;     /* the GL renderer's name, if the work ran on GL */
    char *notice;       /* one translated sentence for the user: "The drawing is already clear." */
    char *summary;      /* what a correction did, in plain words: "720 implied edges hidden" */
    GPtrArray *steps;   /* the SpreadMethod of each correction that ran in its place, or NULL */
    gboolean unchanged; /* a correction found nothing to do, and returned a copy of `start` */
    double statistics[SPREAD_N_STATISTICS]; /* the final ones; a method sets those that it has */
};

/* A job that runs `method` as the part of `parent` between two fractions of its progress. It has
 * the parent's graph, parameter values, seed, backend and observer, which the caller may change. */
SpreadJob spread_job_step(const SpreadJob *parent, const SpreadMethod *method,
                          const SpreadDrawing *start, double from, double to);
void spread_job_clear(SpreadJob *job);

const SpreadParameter *spread_method_parameter(const SpreadMethod *method, const char *name);
/* spread_parameter_check() for those of `values`, by name, that the method declares. */
gboolean spread_method_check_values(const SpreadMethod *method, GHashTable *values, GError **error);

/* The value of one of the method's parameters; see spread_parameter_number(). */
double spread_job_number(const SpreadJob *job, const char *name);
SpreadBox spread_job_box(const SpreadJob *job, const char *name);
const char *spread_job_text(const SpreadJob *job, const char *name);

/* Reports the fraction completed, from 0 to 1. Returns FALSE, with `error` set, once the job is
 * cancelled; a method calls it several times a second. */
gboolean spread_job_progress(SpreadJob *job, double fraction, GError **error);

/* Frames cost time, so a method makes them only when this is true. Observing changes no result. */
static inline gboolean spread_job_wants_frames(const SpreadJob *job)
{
    return job->observer.frame != NULL;
}

/* Passes a frame to the observer and releases the reference to it. */
void spread_job_emit_frame(SpreadJob *job, SpreadFrame *frame);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadJob, spread_job_clear)
