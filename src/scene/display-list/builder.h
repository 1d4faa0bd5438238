/* The state and the steps of spread_display_list_from_drawing(). */
#pragma once

#include "route/labels.h"
#include "scene/display-list/display-list.h"

typedef struct {
    SpreadDisplayList *list;
    const SpreadDrawing *drawing;
    const SpreadAppearance *appearance;
    const SpreadClusterLayout *clusters;
    SpreadItemKind owner; /* of the primitives being added */
    int index;
    SpreadEdgePath path;
    SpreadSpline *strand;          /* scratch */
    SpreadOccupancyGrid occupancy; /* allocated when the first edge label needs placing */
} SpreadListBuilder;

static inline const SpreadShape *spread_builder_shape(const SpreadListBuilder *builder, int number)
{
    return spread_shape_table_get(builder->appearance->shapes, number);
}

/* Adds a primitive with these points, and sets its owner and bounds. */
void spread_builder_add(SpreadListBuilder *builder, SpreadPrimitive primitive,
                        const SpreadPoint *points, int n_points);

/* Adds a shape with its origin at `position`. */
void spread_builder_add_shape(SpreadListBuilder *builder, int shape, SpreadPoint position);

/* The same for an arrowhead, rotated to `direction` and in the edge's colours and width. */
void spread_builder_add_arrowhead(SpreadListBuilder *builder, int shape, SpreadPoint tip,
                                  SpreadPoint direction, const SpreadPrimitive *style);

/* The same for a cluster's border, stretched to `box`. */
void spread_builder_add_cluster(SpreadListBuilder *builder, int shape, SpreadBox box);

void spread_builder_add_edge(SpreadListBuilder *builder, int edge);
