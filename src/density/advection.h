/* A context's nodes on a compute device, moved by displacement images. Used by `transport` and
 * `diffusion`. Pinned nodes neither move nor have mass, because a clump of them would otherwise
 * repel its surroundings indefinitely. */
#pragma once

#include "density/context.h"
#include "density/device.h"

typedef enum {
    /* The images cover the context's domain. */
    SPREAD_DOMAIN_FIXED,
    /* The images grow with the nodes, which so never meet the boundary, and the drawing is scaled
     * back into the domain. Requires a square domain, dots and no pins. */
    SPREAD_DOMAIN_TRACKING,
} SpreadDomainMode;

typedef struct {
    SpreadCorrectionContext *context;
    SpreadDomainMode mode;
    SpreadPointBuffer *nodes;
    SpreadPointBuffer *lattice; /* shows the warp; NULL unless observed */
    int *node_of;               /* for each point of `nodes` */
    double mass;                /* of all free nodes */
    double image_scale;         /* the side of the images as a multiple of the domain's */
    /* In the buffers' coordinates: what the images cover, and what maps to the context's domain. */
    SpreadBox image_bounds, node_bounds;
} SpreadAdvection;

/* SPREAD_DOMAIN_TRACKING if the context meets its requirements. */
SpreadDomainMode spread_domain_mode(const SpreadCorrectionContext *context);

/* Lets peripheral nodes move outwards: by tracking them, or else by padding the domain. */
SpreadDomainMode spread_domain_allow_growth(SpreadCorrectionContext *context);

/* Pads a domain of dots slightly, so that overlap removal lines none up along its boundary. */
void spread_domain_add_slack(SpreadCorrectionContext *context);

/* At least one node must be free. */
SpreadAdvection *spread_advection_new(SpreadCorrectionContext *context, SpreadComputeDevice *device,
                                      SpreadDomainMode mode, guint64 seed, gboolean observed);
void spread_advection_free(SpreadAdvection *advection);

/* The nodes' density, in a unit that makes its mean over the domain `mean`. */
void spread_advection_splat(const SpreadAdvection *advection, SpreadDeviceImage *density,
                            double mean);

/* The same for points along the edges, about a cell apart. */
void spread_advection_splat_edges(const SpreadAdvection *advection, SpreadDeviceImage *density,
                                  double mean);

/* Moves the nodes by `fraction` of the displacement (x, y). */
void spread_advection_move(SpreadAdvection *advection, const SpreadDeviceImage *x,
                           const SpreadDeviceImage *y, float fraction);

/* When tracking, scales the nodes back into the domain. The images remain valid. */
void spread_advection_rescale(SpreadAdvection *advection);

/* The same, and refits the image bounds to the nodes, which invalidates the images. */
void spread_advection_refit(SpreadAdvection *advection);

/* Copies the nodes' positions to the context. */
void spread_advection_store(const SpreadAdvection *advection);

/* A frame of the current positions and the accumulated warp. */
SpreadFrame *spread_advection_frame(const SpreadAdvection *advection, const char *stage);

/* An image times `scale`, or with `y` a vector field, downsampled for storage in a frame. */
SpreadField *spread_advection_field(const SpreadAdvection *advection,
                                    const SpreadDeviceImage *image, const SpreadDeviceImage *y,
                                    float scale);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadAdvection, spread_advection_free)
