/* The `transport` correction: the flow of density/flow.h, then overlap removal. It never reads the
 * edges, so components make no difference to it. */
#include "density/flow.h"
#include "measure/measure.h"
#include "unclutter/correction.h"
#include "unclutter/corrections.h"

/* The cap on dots at strengths 0 and 1, as multiples of the mean density. Overlap removal alone
 * handles the first, and below the second a drawing becomes square. */
#define WEAKEST_CAP 4.8
#define STRONGEST_CAP 1.6
/* Communities that are drawn apart have this fraction of the area that their nodes had. The cap
 * rises to match, so that the flow opens each community without closing the gaps between them. */
#define COMMUNITY_AREA 0.55

/* For boxes the cap is the fraction of the area that they cover. */
#define WEAKEST_FILL 0.9
#define STRONGEST_FILL 0.63
/* After scaling, their domain is widened until its fill is at most these fractions of the initial
 * fill and of the cap. With less space, they line up along its boundary; with more, outliers drift
 * far away. */
#define WIDENED_FILL 0.85
#define MAX_RELATIVE_FILL 0.61
/* Above this cap, as a multiple of the mean density, outliers have made the domain too large for a
 * grid to resolve the boxes. Overlap removal then expands each clump on a grid of its own. */
#define MAX_BOX_CAP 1000

/* A region expands into a margin of this fraction of its longer side, and the flow fades out over
 * this fraction of both together. */
#define REGION_MARGIN 0.5
#define REGION_FADE 0.1
/* How far that margin may reach beyond the domain, as a fraction of its side. */
#define REGION_OVERHANG 0.1
#define MIN_REGION_CAP 1.6

/* Dots are clear if none is crowded and at most this fraction of their mass is above the cap. */
#define CLEAR_OVERFLOW 0.03
/* Overlap removal takes about a quarter of the time. */
#define FLOW_PROGRESS 0.75

static double by_strength(const SpreadJob *job, double weakest, double strongest)
{
    return weakest * pow(strongest / weakest, spread_job_number(job, "strength"));
}

static double cap_for(const SpreadJob *job, const SpreadCorrectionContext *context, double fill)
{
    if (!context->size)
        return by_strength(job, WEAKEST_CAP, STRONGEST_CAP) /
               (job->start->communities ? COMMUNITY_AREA : 1);
    double covered = 1;
    for (int i = 0; i < context->n; i++)
        covered +=
            context->pinned && context->pinned[i] ? 0 : context->size[i].x * context->size[i].y;
    return fill * spread_domain_area(context) / covered;
}

static SpreadBox clipped(SpreadBox box, SpreadBox to)
{
    return (SpreadBox){CLAMP(box.x0, to.x0, to.x1), CLAMP(box.y0, to.y0, to.y1),
                       CLAMP(box.x1, to.x0, to.x1), CLAMP(box.y1, to.y0, to.y1)};
}

static SpreadBox with_margin(SpreadBox box, double fraction)
{
    return spread_box_padded(box, fraction * spread_box_longer_side(box));
}

/* Shrinks the domain to the region and its margin. Returns pins that fix all other nodes. */
static guint8 *confine(SpreadCorrectionContext *context, SpreadBox region)
{
    SpreadBox limit = with_margin(context->domain, REGION_OVERHANG);
    gboolean intersects = spread_boxes_intersect(region, context->domain);
    context->domain = clipped(with_margin(clipped(region, context->domain), REGION_MARGIN), limit);

    guint8 *pinned = g_new(guint8, context->n);
    for (int i = 0; i < context->n; i++) {
        context->position[i] = context->start->position[i];
        pinned[i] = (context->pinned && context->pinned[i]) || !intersects ||
                    spread_domain_area(context) == 0 ||
                    !spread_box_contains(context->domain, context->position[i]);
    }
    context->pinned = pinned;
    return pinned;
}

/* Converts the cap to the changed domain, as far as the free nodes fit in it. A region that is
 * sparser than the whole was still selected, so it is equalised relative to itself. */
static double cap_in_domain(const SpreadCorrectionContext *context, double first_area, double cap,
                            gboolean is_region)
{
    double free_fraction =
        is_region ? spread_correction_context_count_free(context) / (double)context->n : 1;
    double density_ratio = free_fraction * first_area / spread_domain_area(context);
    return is_region ? MAX(cap / MAX(density_ratio, 1), MIN_REGION_CAP) : cap / density_ratio;
}

static gboolean dots_are_clear(SpreadAdvection *advection, double cap)
{
    const SpreadCorrectionContext *context = advection->context;
    return !context->size && spread_flow_overflow(advection, cap) <= CLEAR_OVERFLOW &&
           spread_crowding(context->position, context->n) == 0;
}

static SpreadDrawing *run_on(SpreadJob *job, SpreadComputeDevice *device, GError **error)
{
    double fill = by_strength(job, WEAKEST_FILL, STRONGEST_FILL);
    double initial_fill = spread_initial_box_fill(job->graph->n_nodes, fill);
    g_autoptr(SpreadCorrectionContext) context = spread_correction_begin(job, initial_fill);
    if (!context)
        return spread_correction_skip_as_uncrowded(job);

    SpreadFlowOptions options = {.cap = cap_for(job, context, fill),
                                 .progress = {0, FLOW_PROGRESS}};
    SpreadBox region = spread_job_box(job, "region");
    double whole_area = spread_domain_area(context);
    g_autofree guint8 *outside = spread_box_is_empty(region) ? NULL : confine(context, region);
    if (spread_correction_context_count_free(context) == 0)
        return spread_correction_skip(job, _("There is no node here that is free to move."));

    if (!outside)
        spread_widen_box_domain(context,
                                MIN(WIDENED_FILL * initial_fill, MAX_RELATIVE_FILL * fill));
    if (context->size && !outside && options.cap > MAX_BOX_CAP)
        return spread_remove_overlaps(context, job->start->position, job, error);
    SpreadDomainMode mode =
        context->size || outside ? SPREAD_DOMAIN_FIXED : spread_domain_allow_growth(context);
    options.cap = cap_in_domain(context, whole_area, options.cap, outside != NULL);
    options.fade = outside ? REGION_FADE : 0;
    g_autoptr(SpreadAdvection) advection =
        spread_advection_new(context, device, mode, job->seed, spread_job_wants_frames(job));
    if (dots_are_clear(advection, options.cap))
        return spread_correction_skip_as_uncrowded(job);

    double overflow = spread_flow_run(advection, options, job, error);
    job->statistics[SPREAD_STATISTIC_OVERFLOW] = overflow;
    if (!outside)
        spread_domain_add_slack(context);
    return isnan(overflow) ? NULL
                           : spread_remove_overlaps(context, job->start->position, job, error);
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    gboolean is_large = job->graph->n_nodes >= SPREAD_MIN_GL_NODES;
    return spread_run_on_device(job, is_large, run_on, error);
}

static const SpreadParameter parameters[] = {
    SPREAD_STRENGTH_PARAMETER,
    SPREAD_MARGIN_PARAMETER,
    SPREAD_REGION_PARAMETER,
    {NULL},
};

const SpreadMethod spread_transport_method = {
    .name = "transport",
    .label = N_("Transport"),
    .summary =
        N_("Expands the crowded parts into the space around them, keeping the overall shape"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = parameters,
    .run = run,
};
