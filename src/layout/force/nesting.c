/* What lies directly inside one cluster, or outside all, is a family of rigid boxes. Each pair that
 * overlaps is pushed apart the shorter way. A family that stays jammed is also spread out, faster
 * and faster, which must end. */
#include "layout/force/nesting.h"

#include <stdlib.h>

#define GAP 18.0           /* points between boxes */
#define CLUSTER_MARGIN 8.0 /* Graphviz's */
#define SMALL_GRAPH 500 /* nodes; in a larger one, parting the nodes is left to the corrections */
#define PATIENCE 40     /* sweeps of pushing alone */
#define MAX_SWEEPS 400

typedef struct {
    int member; /* its number in the part */
    int family; /* its hub, or -1 */
    SpreadPoint at, size;
    gboolean is_solid, is_fixed;
} Item;

static int compare_inner_families_first(const void *first, const void *second)
{
    const Item *a = first, *b = second;
    return a->family != b->family ? b->family - a->family : a->member - b->member;
}

static double left_side(const Item *item)
{
    return item->at.x - item->size.x / 2;
}

static int compare_left_sides(const void *first, const void *second)
{
    double a = left_side(first), b = left_side(second);
    return a != b ? (a > b) - (a < b)
                  : ((const Item *)first)->member - ((const Item *)second)->member;
}

static gboolean push_apart(Item *a, Item *b)
{
    double over_x = (a->size.x + b->size.x) / 2 + GAP - fabs(a->at.x - b->at.x);
    double over_y = (a->size.y + b->size.y) / 2 + GAP - fabs(a->at.y - b->at.y);
    /* A push aims at the whole gap but half is enough, or the pushes would never quite end. */
    if (MIN(over_x, over_y) <= GAP / 2 || (a->is_fixed && b->is_fixed))
        return FALSE;

    double area_a = (a->size.x + GAP) * (a->size.y + GAP);
    double area_b = (b->size.x + GAP) * (b->size.y + GAP);
    double share = a->is_fixed ? 0 : b->is_fixed ? 1 : area_b / (area_a + area_b);
    double *from = over_x < over_y ? &a->at.x : &a->at.y;
    double *to = over_x < over_y ? &b->at.x : &b->at.y;
    double push = copysign(MIN(over_x, over_y), *to - *from);
    *from -= share * push;
    *to += (1 - share) * push;
    return TRUE;
}

static gboolean sweep(Item *items, int n)
{
    qsort(items, n, sizeof(Item), compare_left_sides);
    gboolean pushed = FALSE;
    double widest_loose = 0;
    for (Item *a = items; a < items + n; a++) {
        if (!a->is_solid) {
            widest_loose = MAX(widest_loose, a->size.x);
            continue;
        }
        double left = left_side(a) - widest_loose - GAP;
        double right = a->at.x + a->size.x / 2 + GAP;
        for (Item *b = a + 1; b < items + n && left_side(b) < right; b++)
            pushed |= push_apart(a, b);
        /* A loose item on the left does not look for this one. */
        for (Item *b = a; b > items && left_side(b - 1) > left; b--)
            if (!b[-1].is_solid)
                pushed |= push_apart(a, b - 1);
    }
    return pushed;
}

static gboolean part_family(const SpreadPart *part, Item *items, int n, GError **error)
{
    gboolean anchored = FALSE;
    for (int k = 0; k < n; k++)
        anchored |= items[k].is_fixed;
    for (int round = 0; round < MAX_SWEEPS && sweep(items, n); round++) {
        double growth = anchored ? 1 : 1 + 0.0005 * MAX(0, round - PATIENCE);
        for (int k = 0; k < n; k++)
            items[k].at = (SpreadPoint){growth * items[k].at.x, growth * items[k].at.y};
        if (!spread_part_advance(part, 1, error))
            return FALSE;
    }
    return TRUE;
}

static SpreadBox enclose(const Item *items, int n, SpreadPoint label)
{
    SpreadBox box = SPREAD_BOX_EMPTY;
    for (int k = 0; k < n; k++)
        box = spread_box_union(box, spread_box_around(items[k].at, items[k].size));
    box.y1 += label.y;
    box = spread_box_union(box, spread_box_around(spread_box_centre(box), label));
    return spread_box_padded(box, CLUSTER_MARGIN);
}

static int compare_ints(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

static int find_member(const SpreadPart *part, int node)
{
    const int *found = bsearch(&node, part->nodes, part->graph->n, sizeof(int), compare_ints);
    return (int)(found - part->nodes);
}

gboolean spread_force_nest(SpreadForceModel *model, SpreadPart *part, GError **error)
{
    int n = part->graph->n;
    gboolean solid_nodes = model->graph->appearance->node_size && n <= SMALL_GRAPH;
    if (!solid_nodes && !spread_force_model_is_hub(model, part->nodes[n - 1]))
        return TRUE;

    g_autofree Item *items = g_new(Item, n);
    g_autofree guint8 *fixed = g_new(guint8, n);
    g_autofree SpreadPoint *centre = g_new0(SpreadPoint, n); /* of a cluster before it was moved */
    for (int i = 0; i < n; i++) {
        int node = part->nodes[i];
        items[i] = (Item){.member = i, .family = model->hub ? model->hub[node] : -1};
        items[i].is_solid = solid_nodes || spread_force_model_is_hub(model, node);
        fixed[i] = (guint8)spread_force_model_is_fixed(model, node);
    }
    qsort(items, n, sizeof(Item), compare_inner_families_first);

    for (int first = 0, end = 0; first < n; first = end) {
        int family = items[first].family;
        gboolean anchored = FALSE;
        for (; end < n && items[end].family == family; end++) {
            items[end].at = part->position[items[end].member];
            items[end].size = model->size[part->nodes[items[end].member]];
            anchored |= items[end].is_fixed = fixed[items[end].member];
        }
        if (!part_family(part, items + first, end - first, error))
            return FALSE;
        for (int k = first; k < end; k++)
            part->position[items[k].member] = items[k].at;
        if (family < 0)
            continue;
        int hub = find_member(part, family);
        SpreadBox box = enclose(items + first, end - first,
                                model->cluster_label[family - model->graph->n_nodes]);
        part->position[hub] = centre[hub] = spread_box_centre(box);
        model->size[family] = (SpreadPoint){spread_box_width(box), spread_box_height(box)};
        fixed[hub] = (guint8)anchored;
    }

    for (int k = n - 1; k >= 0; k--) {
        if (items[k].family < 0)
            continue;
        int hub = find_member(part, items[k].family);
        part->position[items[k].member].x += part->position[hub].x - centre[hub].x;
        part->position[items[k].member].y += part->position[hub].y - centre[hub].y;
    }
    return TRUE;
}
