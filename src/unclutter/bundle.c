/* The `bundle` correction: route/bundle.h on the job's device. It moves no node. */
#include "route/bundle.h"

#include "unclutter/correction.h"
#include "unclutter/corrections.h"
#include "unclutter/provenance.h"

static SpreadDrawing *run_on(SpreadJob *job, SpreadComputeDevice *device, GError **error)
{
    int n_bundled;
    double tightness = spread_job_number(job, "tightness");
    g_autoptr(SpreadDrawing) drawing =
        spread_bundle_edges(job->start, tightness, device, job, &n_bundled, error);
    if (!drawing)
        return NULL;
    if (n_bundled == 0 && !spread_drawing_is_bundled(job->start)) {
        return spread_correction_skip(job, tightness > 0
                                               ? _("No long edges run close enough to be bundled.")
                                               : _("At tightness 0 no edge is bundled."));
    }
    job->summary =
        n_bundled == 0
            ? g_strdup(_("edges straightened"))
            : g_strdup_printf(ngettext("%'d edge bundled", "%'d edges bundled", n_bundled),
                              n_bundled);
    return g_steal_pointer(&drawing);
}

/* The density comes from a sample of bounded size, on which the CPU spends less time than GL needs
 * to start. So GL is used only on request. */
static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    return spread_run_on_device(job, FALSE, run_on, error);
}

static const SpreadParameter parameters[] = {
    {.name = "tightness",
     .label = N_("Tightness"),
     .help =
         N_("How far edges bend to join a bundle, from 0 (straight) to 1 (a few tight bundles)"),
     .type = SPREAD_PARAMETER_REAL,
     .default_value = "0.5",
     .min = 0,
     .max = 1},
    {NULL},
};

const SpreadMethod spread_bundle_method = {
    .name = "bundle",
    .label = N_("Bundle edges"),
    .summary = N_("Gathers long edges that run the same way into bundles"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = parameters,
    .run = run,
};
