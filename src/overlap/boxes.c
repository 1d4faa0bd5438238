/* Clusters are parted from the inside out: a cluster's members are gathered and parted, and then
 * it moves as one box among its own siblings. So no node ends up in a cluster that is not its own.
 */
#include "overlap/boxes.h"

#include "overlap/box-set.h"
#include "style/cluster-boxes.h"

/* In points. Sizes and positions that went through a file are rounded. */
#define CLEAR_TOLERANCE 0.1
/* The share of a cluster's box that its members are given room to cover. */
#define CLUSTER_FILL 0.5

/* A node, or a cluster that has been parted. Nodes come first, then the subgraphs. */
typedef struct {
    SpreadPoint centre, size, origin;
    SpreadPoint parted_at; /* a cluster's centre when its members were placed */
    gboolean pinned;
    int parent; /* a cluster, or the root, which is the last piece; -1 for what is not drawn */
    int first_child, next_sibling;
} Piece;

typedef struct {
    SpreadCorrectionContext *room;
    SpreadJob *job;
    GError **error;
    Piece *pieces;
    int root;
    SpreadPile pile; /* the children of `holder` */
    int holder;
} Parting;

static int enclosing_piece(const SpreadGraph *graph, int subgraph)
{
    while (subgraph >= 0 && !graph->subgraphs[subgraph].is_cluster)
        subgraph = graph->subgraphs[subgraph].parent;
    return graph->n_nodes + (subgraph < 0 ? graph->n_subgraphs : subgraph);
}

/* A node that two unrelated clusters claim stays with the first, as in Graphviz. */
static Piece *pieces_of(const SpreadCorrectionContext *room)
{
    const SpreadGraph *graph = room->start->graph;
    int root = graph->n_nodes + graph->n_subgraphs;
    Piece *pieces = g_new(Piece, root + 1);
    for (int p = 0; p <= root; p++)
        pieces[p] = (Piece){.parent = p < room->n ? root : -1, .first_child = -1};
    for (int i = 0; i < room->n; i++) {
        pieces[i].centre = room->position[i];
        pieces[i].size = room->size[i];
        pieces[i].origin = room->start->position[i];
        pieces[i].pinned = room->pinned && room->pinned[i];
    }
    for (int s = 0; s < graph->n_subgraphs; s++) {
        const SpreadSubgraph *cluster = &graph->subgraphs[s];
        int outer = enclosing_piece(graph, cluster->parent);
        for (int k = 0; cluster->is_cluster && k < cluster->n_nodes; k++) {
            if (pieces[cluster->nodes[k]].parent != outer)
                continue;
            pieces[cluster->nodes[k]].parent = room->n + s;
            pieces[room->n + s].parent = outer;
        }
    }
    for (int p = root - 1; p >= 0; p--) {
        if (pieces[p].parent < 0)
            continue;
        pieces[p].next_sibling = pieces[pieces[p].parent].first_child;
        pieces[pieces[p].parent].first_child = p;
    }
    return pieces;
}

static SpreadPile pile_of_children(const Piece *pieces, int holder)
{
    int n = 0;
    for (int p = pieces[holder].first_child; p >= 0; p = pieces[p].next_sibling)
        n++;
    SpreadPile pile = spread_pile_new(n);
    for (int p = pieces[holder].first_child, k = 0; p >= 0; p = pieces[p].next_sibling, k++) {
        pile.centre[k] = pieces[p].centre;
        pile.size[k] = pieces[p].size;
        pile.origin[k] = pieces[p].origin;
        pile.pinned[k] = pieces[p].pinned;
    }
    return pile;
}

static void place_children(Parting *parting)
{
    Piece *pieces = parting->pieces;
    for (int p = pieces[parting->holder].first_child, k = 0; p >= 0; p = pieces[p].next_sibling)
        pieces[p].centre = parting->pile.centre[k++];
}

/* Each node moves with every cluster that holds it. */
static void place_nodes(const Parting *parting)
{
    const Piece *pieces = parting->pieces;
    for (int i = 0; i < parting->room->n; i++) {
        SpreadPoint place = pieces[i].centre;
        for (int p = pieces[i].parent; p != parting->root; p = pieces[p].parent) {
            place.x += pieces[p].centre.x - pieces[p].parted_at.x;
            place.y += pieces[p].centre.y - pieces[p].parted_at.y;
        }
        parting->room->position[i] = place;
    }
}

static gboolean report(gpointer data)
{
    Parting *parting = data;
    if (parting->holder == parting->root && spread_job_wants_frames(parting->job)) {
        place_children(parting);
        place_nodes(parting);
        spread_job_emit_frame(parting->job,
                              spread_frame_new(spread_correction_context_drawing(parting->room),
                                               _("parting the nodes")));
    }
    return spread_job_progress(parting->job, 1, parting->error);
}

static void close_cluster(Parting *parting, const SpreadSubgraph *cluster)
{
    const SpreadPile *pile = &parting->pile;
    Piece *piece = &parting->pieces[parting->holder];
    SpreadBox box =
        spread_dot_cluster_box(parting->job->graph, (int)(cluster - parting->job->graph->subgraphs),
                               spread_pile_bounds(pile));
    piece->centre = piece->parted_at = spread_box_centre(box);
    piece->size = (SpreadPoint){spread_box_width(box), spread_box_height(box)};
    piece->origin = spread_centroid(pile->origin, pile->n);
    piece->pinned = spread_pile_has_pins(pile);
}

/* Whether the box round the cluster's members has other nodes in it. */
static gboolean holds_strangers(const Parting *parting)
{
    const SpreadCorrectionContext *room = parting->room;
    const SpreadSubgraph *cluster = &room->start->graph->subgraphs[parting->holder - room->n];
    SpreadBox box = SPREAD_BOX_EMPTY;
    int inside = 0;
    for (int k = 0; k < cluster->n_nodes; k++)
        box = spread_box_with_point(box, room->position[cluster->nodes[k]]);
    for (int i = 0; i < room->n; i++)
        inside += spread_box_contains(box, room->position[i]);
    return inside > cluster->n_nodes;
}

static gboolean part_children(Parting *parting, int holder)
{
    const SpreadGraph *graph = parting->room->start->graph;
    gboolean is_root = holder == parting->root;
    if (parting->pieces[holder].first_child < 0)
        return TRUE;
    parting->holder = holder;
    parting->pile = pile_of_children(parting->pieces, holder);
    SpreadPile *pile = &parting->pile;
    if (is_root && pile->n == graph->n_nodes) {
        pile->frame = parting->room->frame;
    } else {
        gboolean scattered = !is_root && holds_strangers(parting);
        spread_pile_make_room(pile, CLUSTER_FILL, scattered);
    }

    gboolean going = spread_pile_relax(pile, report, parting);
    if (going)
        spread_pile_settle(pile, parting->job->cancellable);
    place_children(parting);
    if (!is_root)
        close_cluster(parting, &graph->subgraphs[holder - graph->n_nodes]);
    spread_pile_clear(pile);
    return going;
}

static SpreadPile pile_of_room(const SpreadCorrectionContext *room)
{
    SpreadPile pile = spread_pile_new(room->n);
    for (int i = 0; i < room->n; i++) {
        pile.centre[i] = room->position[i];
        pile.size[i] = room->size[i];
        pile.pinned[i] = room->pinned && room->pinned[i];
    }
    return pile;
}

static void move_room_to(SpreadCorrectionContext *room, const SpreadPile *pile)
{
    for (int i = 0; i < room->n; i++)
        room->position[i] = pile->centre[i];
}

gboolean spread_part_boxes(SpreadCorrectionContext *room, SpreadJob *job, GError **error)
{
    const SpreadGraph *graph = room->start->graph;
    g_autofree Piece *pieces = pieces_of(room);
    Parting parting = {room, job, error, pieces, graph->n_nodes + graph->n_subgraphs};
    for (int holder = parting.root - 1; holder >= graph->n_nodes; holder--) {
        if (!part_children(&parting, holder))
            return FALSE;
    }
    if (!part_children(&parting, parting.root))
        return FALSE;
    place_nodes(&parting);

    /* Clusters that hold pinned nodes could not make way for each other. */
    g_auto(SpreadPile) nodes = pile_of_room(room);
    spread_pile_settle(&nodes, job->cancellable);
    move_room_to(room, &nodes);
    return spread_job_progress(job, 1, error);
}

void spread_boxes_make_room(SpreadCorrectionContext *room, double fill)
{
    g_auto(SpreadPile) pile = pile_of_room(room);
    spread_pile_make_room(&pile, fill, FALSE);
    move_room_to(room, &pile);
    room->frame = pile.frame;
}

gboolean spread_boxes_are_clear(const SpreadDrawing *drawing, double margin)
{
    const SpreadGraph *graph = drawing->graph;
    double gap = margin - CLEAR_TOLERANCE;
    g_auto(SpreadPile) pile = spread_pile_new(graph->n_nodes);
    g_autoptr(SpreadSweep) sweep = spread_sweep_new(graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        pile.centre[i] = drawing->position[i];
        pile.size[i] = (SpreadPoint){graph->appearance->node_size[i].x + gap,
                                     graph->appearance->node_size[i].y + gap};
    }
    return spread_sweep_pairs(sweep, &pile, 1, 1)->len == 0;
}
