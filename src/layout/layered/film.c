#include "layout/layered/film.h"

#include "layout/layered/plan.h"

#include <glib/gi18n.h>

/* The rounds, and then the windows, may each lay out this many vertices for their frames, which
 * takes about as long as the search itself. */
#define VERTICES_TO_SPEND 20000
#define MAX_DRAWINGS 40
/* Of the windows that gain nothing, so many in a pass are shown. Their drawing is the last one. */
#define IDLE_WINDOWS_SHOWN 5
#define FOCUS_PADDING 6.0

struct SpreadFilm {
    SpreadJob *job;
    SpreadLayerPlan *plan; /* of the last frame */
    SpreadDrawing *drawing;
    gint64 n_crossings;
    double next_round;
    int n_window_drawings;
    gint64 n_idle_windows;
};

SpreadFilm *spread_film_new(SpreadJob *job)
{
    SpreadFilm *film = g_new0(SpreadFilm, 1);
    film->job = job;
    return film;
}

static void forget(SpreadFilm *film)
{
    g_clear_pointer(&film->plan, spread_plan_free);
    g_clear_pointer(&film->drawing, spread_drawing_unref);
}

void spread_film_free(SpreadFilm *film)
{
    forget(film);
    g_free(film);
}

static int count_affordable(const SpreadLayerOrder *order)
{
    return MIN(VERTICES_TO_SPEND / MAX(order->layering->n_vertices, 1), MAX_DRAWINGS);
}

/* The search only ever keeps an order that is better, so the count tells orders apart. */
static gboolean is_drawn(const SpreadFilm *film, const SpreadLayerOrder *order)
{
    return film->plan && film->plan->order->crossings == order->crossings;
}

/* If the job is cancelled meanwhile, the search finds that out at its next report. */
static gboolean draw(SpreadFilm *film, const SpreadLayerOrder *order)
{
    forget(film);
    film->plan = spread_plan_new(order, film->job->cancellable, NULL);
    if (!film->plan)
        return FALSE;
    film->drawing = spread_plan_draw(film->plan);
    film->n_crossings = spread_plan_count_crossings(film->plan);
    return TRUE;
}

static void show(const SpreadFilm *film, const char *stage, SpreadBox focus)
{
    SpreadFrame *frame = spread_frame_new(spread_drawing_ref(film->drawing), "%s", stage);
    frame->figures[SPREAD_FIGURE_CROSSINGS] = (double)film->n_crossings;
    frame->focus = focus;
    spread_job_emit_frame(film->job, frame);
}

void spread_film_round(SpreadFilm *film, const SpreadLayerOrder *order, const char *stage,
                       double done)
{
    int n_affordable = count_affordable(order);
    if (!spread_job_wants_frames(film->job) || n_affordable == 0 || done < film->next_round ||
        is_drawn(film, order) || !draw(film, order))
        return;
    film->next_round += 1.0 / n_affordable;
    show(film, stage, SPREAD_BOX_EMPTY);
}

static SpreadBox box_of_window(const SpreadLayerPlan *plan, const SpreadLayerWindow *window)
{
    SpreadBox box = SPREAD_BOX_EMPTY;
    for (int d = 0; d < window->n_rows; d++) {
        for (int i = 0; i < window->width[d]; i++)
            box = spread_box_union(
                box, spread_plan_vertex_box(plan, plan->order->at[window->first_slot[d] + i]));
    }
    return spread_box_padded(spread_plan_box(plan, box), FOCUS_PADDING);
}

void spread_film_window(SpreadFilm *film, const SpreadLayerOrder *order,
                        const SpreadLayerWindow *window, gboolean gained)
{
    int interval = order->layering->n_vertices / IDLE_WINDOWS_SHOWN + 1;
    if (!spread_job_wants_frames(film->job) || (!gained && film->n_idle_windows++ % interval != 0))
        return;
    if (!is_drawn(film, order) &&
        (film->n_window_drawings++ >= count_affordable(order) || !draw(film, order)))
        return;
    g_autofree char *stage = g_strdup_printf(
        ngettext("window of %d layer", "window of %d layers", window->n_rows), window->n_rows);
    show(film, stage, box_of_window(film->plan, window));
}
