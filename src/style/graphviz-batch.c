#include "style/graphviz-batch.h"

#include "core/error.h"
#include "style/graphviz-lock.h"
#include "style/xdot.h"

#include <glib/gi18n.h>

/* Longer than any arrowhead. */
#define ARROW_SHAFT_START "-10000,0"

typedef struct {
    SpreadShapeTable *artwork;
    Agraph_t *graph;
    int n_nodes;
} Sitting;

static void set(void *object, const char *name, const char *value)
{
    agsafeset(object, (char *)name, (char *)value, "");
}

/* Equal texts share one HTML flag, so a comment sets this one apart from any plain label. */
static void set_html_label(Agnode_t *node, const char *label)
{
    g_autofree char *distinct = g_strconcat(label, "<!---->", NULL);
    Agraph_t *graph = agraphof(node);
    Agsym_t *symbol = agattr(graph, AGNODE, "label", NULL);
#ifdef HAVE_AGXSET_HTML
    agxset_html(node, symbol, distinct);
#else
    agxset(node, symbol, agstrdup_html(graph, distinct));
#endif
}

static Agnode_t *add_node(Sitting *sitting, const char *position)
{
    char name[32];
    g_snprintf(name, sizeof name, SPREAD_SITTER_NAME "%d", sitting->n_nodes++);
    Agnode_t *node = agnode(sitting->graph, name, 1);
    set(node, "pos", position);
    return node;
}

static Agedge_t *add_edge_to(Sitting *sitting, Agnode_t *head)
{
    Agedge_t *edge = agedge(sitting->graph, add_node(sitting, ARROW_SHAFT_START), head, NULL, 1);
    set(edge, "headclip", "false");
    return edge;
}

static Agnode_t *seat(Sitting *sitting, const SpreadSitter *sitter)
{
    Agnode_t *node = add_node(sitting, "0,0");
    void *object = sitter->kind == SPREAD_SITTER_ARROW ? (void *)add_edge_to(sitting, node) : node;
    const char *label = NULL;
    for (guint k = 0; k < sitter->attributes->len; k += 2) {
        const char *name = sitter->attributes->pdata[k];
        if (sitter->html && strcmp(name, "label") == 0)
            label = sitter->attributes->pdata[k + 1];
        else
            set(object, name, sitter->attributes->pdata[k + 1]);
    }
    if (label)
        set_html_label(node, label);

    if (sitter->ports) {
        GHashTableIter ports;
        gpointer name;
        g_hash_table_iter_init(&ports, sitter->ports);
        while (g_hash_table_iter_next(&ports, &name, NULL))
            set(add_edge_to(sitting, node), "headport", name);
    }
    return node;
}

static void take_outline(SpreadShapeTable *artwork, Agnode_t *node, SpreadShape *sketch)
{
    sketch->first_corner = (int)artwork->points->len;
    if (!ND_shape(node)->polygon) {
        double x = sketch->size.x / 2;
        double y = sketch->size.y / 2;
        SpreadPoint corners[] = {{-x, -y}, {x, -y}, {x, y}, {-x, y}};
        g_array_append_vals(artwork->points, corners, G_N_ELEMENTS(corners));
    } else {
        const polygon_t *polygon = ND_shape_info(node);
        int sides = (int)polygon->sides;
        int outermost = MAX((int)polygon->peripheries, 1) - 1;
        for (int k = 0; sides > 2 && k < sides; k++) {
            pointf vertex = polygon->vertices[outermost * sides + k];
            SpreadPoint corner = {vertex.x, vertex.y};
            if (isfinite(corner.x + corner.y))
                g_array_append_val(artwork->points, corner);
        }
    }
    sketch->n_corners = (int)artwork->points->len - sketch->first_corner;
}

static void take_fields(const Sitting *sitting, Agnode_t *node, GHashTable *ports)
{
    Agraph_t *graph = sitting->graph;
    for (Agedge_t *edge = agfstin(graph, node); edge; edge = agnxtin(graph, edge)) {
        int number = GPOINTER_TO_INT(g_hash_table_lookup(ports, agget(edge, "headport")));
        const boxf *box = ED_head_port(edge).bp;
        spread_shape_table_get(sitting->artwork, number)->field =
            box ? (SpreadBox){box->LL.x, box->LL.y, box->UR.x, box->UR.y} : SPREAD_BOX_EMPTY;
    }
}

static void take_arrow(SpreadShapeTable *artwork, Agedge_t *edge, SpreadShape *sketch)
{
    spread_shape_table_add_xdot(artwork, agget(edge, "_hdraw_"));
    if (ED_spl(edge)) {
        const bezier *shaft = ED_spl(edge)->list;
        sketch->size.x = -shaft->list[shaft->size - 1].x;
    }
}

static double length_or_zero(double length)
{
    return isfinite(length) ? MAX(length, 0) : 0;
}

static void take_sketch(const Sitting *sitting, const SpreadSitter *sitter, Agnode_t *node)
{
    SpreadShapeTable *artwork = sitting->artwork;
    SpreadShape *sketch = spread_shape_table_get(artwork, sitter->sketch);
    sketch->first_primitive = (int)artwork->primitives->len;
    if (sitter->kind == SPREAD_SITTER_ARROW) {
        take_arrow(artwork, agfstin(sitting->graph, node), sketch);
    } else {
        spread_shape_table_add_xdot(artwork, agget(node, "_draw_"));
        spread_shape_table_add_xdot(artwork, agget(node, "_ldraw_"));
        sketch->size = (SpreadPoint){length_or_zero(ND_width(node) * SPREAD_POINTS_PER_INCH),
                                     length_or_zero(ND_height(node) * SPREAD_POINTS_PER_INCH)};
        take_outline(artwork, node, sketch);
    }
    sketch->n_primitives = (int)artwork->primitives->len - sketch->first_primitive;
    if (sitter->kind == SPREAD_SITTER_COLOUR && sketch->n_primitives > 0)
        sketch->colour =
            g_array_index(artwork->primitives, SpreadPrimitive, sketch->first_primitive).stroke;
    if (sitter->ports)
        take_fields(sitting, node, sitter->ports);
}

/* Rendering leaves the operations in attributes, so its own output is not needed. */
static gboolean lay_out_and_draw(GVC_t *context, Agraph_t *graph)
{
    SPREAD_PAUSE_LEAK_CHECK();
    gboolean done =
        gvLayout(context, graph, "nop2") == 0 && gvRender(context, graph, "xdot", NULL) == 0;
    SPREAD_RESUME_LEAK_CHECK();
    /* gvFreeLayout() overlooks this list after "nop2". */
    if (aggetrec(graph, "Agraphinfo_t", 1))
        g_clear_pointer(&GD_neato_nlist(graph), free);
    return done;
}

gboolean spread_sitting_hold(SpreadShapeTable *artwork, const char *rankdir,
                             SpreadSitter *const *sitters, int n, GError **error)
{
    g_auto(SpreadGraphvizTurn) turn = spread_graphviz_take_turn();
    GVC_t *context = spread_graphviz_context(&turn);
    Sitting sitting = {.artwork = artwork, .graph = agopen("sitting", Agdirected, NULL)};
    agattr(sitting.graph, AGNODE, "label", "");
    set(sitting.graph, "notranslate", "true");
    set(sitting.graph, "splines", "line");
    set(sitting.graph, "rankdir", rankdir ? rankdir : "TB");
    g_autofree Agnode_t **nodes = g_new(Agnode_t *, n);
    for (int k = 0; k < n; k++)
        nodes[k] = seat(&sitting, sitters[k]);

    gboolean done = lay_out_and_draw(context, sitting.graph);
    for (int k = 0; done && k < n; k++)
        take_sketch(&sitting, sitters[k], nodes[k]);
    gvFreeLayout(context, sitting.graph);
    agclose(sitting.graph);
    return done || spread_fail(error, SPREAD_ERROR_FAILED,
                               _("Graphviz could not measure the nodes. Its plugins for neato and "
                                 "xdot may be missing."));
}
