#include "style/graphviz-batch.h"

#include "core/error.h"
#include "style/graphviz-lock.h"
#include "style/xdot.h"

#include <glib/gi18n.h>

/* Longer than any arrowhead. */
#define ARROW_SHAFT_START "-10000,0"

static void set(void *object, const char *name, const char *value)
{
    agsafeset(object, (char *)name, (char *)value, "");
}

/* Equal strings share one HTML flag, so a comment distinguishes this one from any plain label. */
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

static Agnode_t *add_node(Agraph_t *graph, const char *position)
{
    char name[32];
    g_snprintf(name, sizeof name, SPREAD_BATCH_NODE_PREFIX "%d", agnnodes(graph));
    Agnode_t *node = agnode(graph, name, 1);
    set(node, "pos", position);
    return node;
}

static Agedge_t *add_edge_to(Agraph_t *graph, Agnode_t *head)
{
    Agedge_t *edge = agedge(graph, add_node(graph, ARROW_SHAFT_START), head, NULL, 1);
    set(edge, "headclip", "false");
    return edge;
}

static Agnode_t *add_request(Agraph_t *graph, const SpreadShapeRequest *request)
{
    Agnode_t *node = add_node(graph, "0,0");
    void *object = request->kind == SPREAD_SHAPE_ARROW ? (void *)add_edge_to(graph, node) : node;
    const char *label = NULL;
    for (guint k = 0; k < request->attributes->len; k += 2) {
        const char *name = request->attributes->pdata[k];
        if (request->html && strcmp(name, "label") == 0)
            label = request->attributes->pdata[k + 1];
        else
            set(object, name, request->attributes->pdata[k + 1]);
    }
    if (label)
        set_html_label(node, label);

    if (request->ports) {
        GHashTableIter ports;
        gpointer name;
        g_hash_table_iter_init(&ports, request->ports);
        while (g_hash_table_iter_next(&ports, &name, NULL))
            set(add_edge_to(graph, node), "headport", name);
    }
    return node;
}

static void read_outline(SpreadShapeTable *shapes, Agnode_t *node, SpreadShape *shape)
{
    shape->first_corner = (int)shapes->points->len;
    if (!ND_shape(node)->polygon) {
        double x = shape->size.x / 2;
        double y = shape->size.y / 2;
        SpreadPoint corners[] = {{-x, -y}, {x, -y}, {x, y}, {-x, y}};
        g_array_append_vals(shapes->points, corners, G_N_ELEMENTS(corners));
    } else {
        const polygon_t *polygon = ND_shape_info(node);
        int sides = (int)polygon->sides;
        int outermost = MAX((int)polygon->peripheries, 1) - 1;
        for (int k = 0; sides > 2 && k < sides; k++) {
            pointf vertex = polygon->vertices[outermost * sides + k];
            SpreadPoint corner = {vertex.x, vertex.y};
            if (isfinite(corner.x + corner.y))
                g_array_append_val(shapes->points, corner);
        }
    }
    shape->n_corners = (int)shapes->points->len - shape->first_corner;
}

static void read_port_fields(SpreadShapeTable *shapes, Agnode_t *node, GHashTable *ports)
{
    Agraph_t *graph = agraphof(node);
    for (Agedge_t *edge = agfstin(graph, node); edge; edge = agnxtin(graph, edge)) {
        int number = GPOINTER_TO_INT(g_hash_table_lookup(ports, agget(edge, "headport")));
        const boxf *box = ED_head_port(edge).bp;
        spread_shape_table_get(shapes, number)->field =
            box ? (SpreadBox){box->LL.x, box->LL.y, box->UR.x, box->UR.y} : SPREAD_BOX_EMPTY;
    }
}

static void read_arrow(SpreadShapeTable *shapes, Agedge_t *edge, SpreadShape *shape)
{
    spread_shape_table_add_xdot(shapes, agget(edge, "_hdraw_"));
    if (ED_spl(edge)) {
        const bezier *shaft = ED_spl(edge)->list;
        shape->size.x = -shaft->list[shaft->size - 1].x;
    }
}

static double length_or_zero(double length)
{
    return isfinite(length) ? MAX(length, 0) : 0;
}

static void read_shape(SpreadShapeTable *shapes, const SpreadShapeRequest *request, Agnode_t *node)
{
    SpreadShape *shape = spread_shape_table_get(shapes, request->shape);
    shape->first_primitive = (int)shapes->primitives->len;
    if (request->kind == SPREAD_SHAPE_ARROW) {
        read_arrow(shapes, agfstin(agraphof(node), node), shape);
    } else {
        spread_shape_table_add_xdot(shapes, agget(node, "_draw_"));
        spread_shape_table_add_xdot(shapes, agget(node, "_ldraw_"));
        shape->size = (SpreadPoint){length_or_zero(ND_width(node) * SPREAD_POINTS_PER_INCH),
                                    length_or_zero(ND_height(node) * SPREAD_POINTS_PER_INCH)};
        read_outline(shapes, node, shape);
    }
    shape->n_primitives = (int)shapes->primitives->len - shape->first_primitive;
    if (request->kind == SPREAD_SHAPE_COLOUR && shape->n_primitives > 0)
        shape->colour =
            g_array_index(shapes->primitives, SpreadPrimitive, shape->first_primitive).stroke;
    if (request->ports)
        read_port_fields(shapes, node, request->ports);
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

gboolean spread_graphviz_run_batch(SpreadShapeTable *shapes, const char *rankdir,
                                   SpreadShapeRequest *const *requests, int n, GError **error)
{
    g_auto(SpreadGraphvizLock) lock = spread_graphviz_lock();
    static GVC_t *context; /* kept, since its plugins do not survive being loaded twice */
    if (!context)
        context = gvContext();
    Agraph_t *graph = agopen("batch", Agdirected, NULL);
    agattr(graph, AGNODE, "label", "");
    set(graph, "notranslate", "true");
    set(graph, "splines", "line");
    set(graph, "rankdir", rankdir ? rankdir : "TB");
    g_autofree Agnode_t **nodes = g_new(Agnode_t *, n);
    for (int k = 0; k < n; k++)
        nodes[k] = add_request(graph, requests[k]);

    gboolean done = lay_out_and_draw(context, graph);
    for (int k = 0; done && k < n; k++)
        read_shape(shapes, requests[k], nodes[k]);
    gvFreeLayout(context, graph);
    agclose(graph);
    return done || spread_fail(error, SPREAD_ERROR_FAILED,
                               _("Graphviz could not measure the nodes. Its plugins for neato and "
                                 "xdot may be missing."));
}
