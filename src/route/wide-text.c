#include "route/wide-text.h"

#include "overlap/overlap.h"
#include "route/clutter.h"
#include "style/cluster-boxes.h"

/* In points: enough for an edge to pass. */
#define GAP 12.0
/* As much as overlap removal handles without scrambling neighbours. */
#define FILL 0.55

static GArray *list_wide_text(const SpreadDrawing *drawing)
{
    g_autofree SpreadClusterLayout *clusters = spread_cluster_layouts(drawing);
    g_autoptr(GArray) labels = spread_labels_list(drawing, clusters);
    GArray *texts = g_array_new(FALSE, FALSE, sizeof(SpreadLabel));
    for (guint k = 0; k < labels->len; k++) {
        if (g_array_index(labels, SpreadLabel, k).kind == SPREAD_LABEL_NODE_TEXT)
            g_array_append_val(texts, g_array_index(labels, SpreadLabel, k));
    }
    return texts;
}

gboolean spread_wide_text_collides(const SpreadDrawing *drawing)
{
    g_autoptr(SpreadObstacles) obstacles = spread_obstacles_new(drawing, NULL);
    g_autoptr(GArray) texts = list_wide_text(drawing);
    g_autofree guint8 *colliding = g_new(guint8, texts->len);
    return spread_find_colliding_labels(obstacles, texts, colliding) > 0;
}

/* About the nodes' centres, and with the gap. */
static SpreadPoint *sizes_with_text(const SpreadDrawing *drawing)
{
    int n = drawing->graph->n_nodes;
    SpreadPoint *size = g_memdup2(drawing->graph->appearance->node_size, sizeof *size * n);
    g_autoptr(GArray) texts = list_wide_text(drawing);
    for (guint k = 0; k < texts->len; k++) {
        const SpreadLabel *text = &g_array_index(texts, SpreadLabel, k);
        int i = text->owner;
        size[i].x =
            MAX(size[i].x, text->size.x + 2 * fabs(text->centre.x - drawing->position[i].x));
        size[i].y =
            MAX(size[i].y, text->size.y + 2 * fabs(text->centre.y - drawing->position[i].y));
    }
    spread_translate(size, n, (SpreadPoint){GAP, GAP});
    return size;
}

SpreadDrawing *spread_separate_wide_text(const SpreadDrawing *drawing, SpreadJob *job,
                                         GError **error)
{
    int n = drawing->graph->n_nodes;
    g_autofree SpreadPoint *position = g_memdup2(drawing->position, sizeof *position * n);
    g_autofree SpreadPoint *size = sizes_with_text(drawing);
    SpreadCorrectionContext context = {
        .start = drawing,
        .n = n,
        .domain = spread_drawing_bounds(drawing),
        .position = position,
        .size = size,
        .pinned = drawing->pinned,
    };
    spread_scale_boxes_to_fill(&context, FILL);
    return spread_remove_overlaps(&context, drawing->position, job, error);
}
