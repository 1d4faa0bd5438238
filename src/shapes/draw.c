/* A batch is one graph, in which each request is a node or an edge of its own. dot lays it out, as
 * the one engine that every installation has. Each shape is then moved to the origin and rendered
 * as xdot. */
#include "shapes/draw.h"

#include "core/geometry.h"
#include "style/shape-protocol.h"

#include <pango/pango.h>
#include <stdio.h>

#include <gvc.h>

/* Longer than any arrowhead. */
#define ARROW_SHAFT_INCHES "100"

typedef struct {
    gboolean arrows;
    const char *rankdir;
    GVariant *requests;
    GVariantBuilder replies;
} Batch;

typedef struct {
    Agnode_t *node;
    GPtrArray *edges; /* the one with the arrowhead, or one to each port */
} Item;

static GVC_t *context;
static gboolean doubles_backslashes; /* in the xdot operations of labels, as from version 2.46 */

static void set(void *object, const char *name, const char *value)
{
    agsafeset(object, (char *)name, (char *)value, "");
}

static void set_html_label(Agnode_t *node, const char *label)
{
    Agraph_t *graph = agraphof(node);
    Agsym_t *symbol = agattr(graph, AGNODE, "label", NULL);
#ifdef HAVE_AGXSET_HTML
    agxset_html(node, symbol, label);
#else
    agxset(node, symbol, agstrdup_html(graph, (char *)label));
#endif
}

static Agraph_t *new_graph(gboolean arrows, const char *rankdir)
{
    Agraph_t *graph = agopen("batch", Agdirected, NULL);
    agattr(graph, AGNODE, "label", "");
    set(graph, "rankdir", arrows ? "LR" : rankdir);
    set(graph, "ranksep", ARROW_SHAFT_INCHES);
    set(graph, "splines", arrows ? "line" : "none");
    return graph;
}

static Agnode_t *add_node(Agraph_t *graph)
{
    char name[16];
    g_snprintf(name, sizeof name, "%d", agnnodes(graph));
    return agnode(graph, name, 1);
}

static Item add_item(Agraph_t *graph, gboolean is_arrow, GVariant *request)
{
    gboolean html;
    g_autofree const char **attributes = NULL, **ports = NULL;
    g_variant_get(request, "(b^a&ay^a&ay)", &html, &attributes, &ports);
    Item item = {add_node(graph), g_ptr_array_new()};
    Agnode_t *tail = is_arrow || *ports ? add_node(graph) : NULL;
    void *object = item.node;
    if (is_arrow) {
        object = agedge(graph, tail, item.node, NULL, 1);
        g_ptr_array_add(item.edges, object);
    }
    for (const char **name = attributes; name[0] && name[1]; name += 2) {
        if (html && g_str_equal(name[0], "label"))
            set_html_label(item.node, name[1]);
        else
            set(object, name[0], name[1]);
    }
    for (const char **port = ports; *port; port++) {
        Agedge_t *edge = agedge(graph, tail, item.node, NULL, 1);
        set(edge, "headport", *port);
        g_ptr_array_add(item.edges, edge);
    }
    return item;
}

static void clear_item(gpointer data)
{
    g_ptr_array_unref(((Item *)data)->edges);
}

static bezier *shaft_of(const Item *item)
{
    Agedge_t *edge = item->edges->len > 0 ? item->edges->pdata[0] : NULL;
    return edge && ED_spl(edge) ? ED_spl(edge)->list : NULL;
}

static void move_to_origin(const Item *item)
{
    ND_coord(item->node) = (pointf){0, 0};
    bezier *shaft = shaft_of(item);
    if (!shaft)
        return;
    pointf base = shaft->list[shaft->size - 1];
    double length = shaft->eflag ? hypot(shaft->ep.x - base.x, shaft->ep.y - base.y) : 0;
    for (int k = 0; k < (int)shaft->size; k++)
        shaft->list[k] = (pointf){-length, 0};
    shaft->ep = (pointf){0, 0};
}

static GVariant *operations(void *object, const char *name, gboolean doubled)
{
    const char *value = agget(object, (char *)name);
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *p = value ? value : ""; *p; p++) {
        p += doubled && p[0] == '\\' && p[1] == '\\';
        g_string_append_c(text, *p);
    }
    return g_variant_new_bytestring(text->str);
}

static GVariant *outline(Agnode_t *node, SpreadPoint size)
{
    GVariantBuilder corners = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(dd)"));
    if (!ND_shape(node)->polygon) {
        for (int k = 0; k < 4; k++)
            g_variant_builder_add(&corners, "(dd)", size.x / (k == 1 || k == 2 ? 2 : -2),
                                  size.y / (k >= 2 ? 2 : -2));
        return g_variant_builder_end(&corners);
    }
    const polygon_t *polygon = ND_shape_info(node);
    int sides = (int)polygon->sides;
    int outermost = MAX((int)polygon->peripheries, 1) - 1;
    for (int k = 0; sides > 2 && k < sides; k++) {
        pointf vertex = polygon->vertices[outermost * sides + k];
        if (isfinite(vertex.x + vertex.y))
            g_variant_builder_add(&corners, "(dd)", vertex.x, vertex.y);
    }
    return g_variant_builder_end(&corners);
}

static GVariant *port_fields(const Item *item)
{
    GVariantBuilder fields = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(dddd)"));
    for (guint k = 0; k < item->edges->len; k++) {
        const boxf *b = ED_head_port((Agedge_t *)item->edges->pdata[k]).bp;
        SpreadBox field = b ? (SpreadBox){b->LL.x, b->LL.y, b->UR.x, b->UR.y} : SPREAD_BOX_EMPTY;
        g_variant_builder_add(&fields, "(dddd)", field.x0, field.y0, field.x1, field.y1);
    }
    return g_variant_builder_end(&fields);
}

/* Of Graphviz's plugins for measuring text, only Pango's leaves a layout on this platform. */
static char *measured_font(Agnode_t *node)
{
    const textlabel_t *label = ND_label(node);
    PangoLayout *layout =
        !label->html && label->u.txt.nspans > 0 ? label->u.txt.span[0].layout : NULL;
    const PangoFontDescription *font = layout ? pango_layout_get_font_description(layout) : NULL;
    return font ? pango_font_description_to_string(font) : g_strdup("");
}

static double length_in_points(double inches)
{
    return isfinite(inches) ? MAX(inches, 0) * SPREAD_POINTS_PER_INCH : 0;
}

static void reply_with_node(Batch *batch, const Item *item)
{
    Agnode_t *node = item->node;
    SpreadPoint size = {length_in_points(ND_width(node)), length_in_points(ND_height(node))};
    g_autofree char *font = measured_font(node);
    g_variant_builder_add(&batch->replies, "(b(dd)@ay@ay@a(dd)@a(dddd)^ay)", TRUE, size.x, size.y,
                          operations(node, "_draw_", FALSE),
                          operations(node, "_ldraw_", doubles_backslashes), outline(node, size),
                          port_fields(item), font);
}

static void reply_with_arrow(Batch *batch, const Item *item)
{
    const bezier *shaft = shaft_of(item);
    g_variant_builder_add(&batch->replies, "(b(dd)@ay^aya(dd)a(dddd)^ay)", TRUE,
                          shaft ? -shaft->list[0].x : 0.0, 0.0,
                          operations(item->edges->pdata[0], "_hdraw_", FALSE), "", NULL, NULL, "");
}

/* Returns FALSE, with no replies, if Graphviz reports an error for any of the requests. */
static gboolean draw_together(Batch *batch, gsize first, gsize n)
{
    Agraph_t *graph = new_graph(batch->arrows, batch->rankdir);
    g_autoptr(GArray) array = g_array_new(FALSE, FALSE, sizeof(Item));
    g_array_set_clear_func(array, clear_item);
    Item *items = (Item *)g_array_set_size(array, n)->data;
    for (gsize k = 0; k < n; k++) {
        g_autoptr(GVariant) request = g_variant_get_child_value(batch->requests, first + k);
        items[k] = add_item(graph, batch->arrows, request);
    }

    agreseterrors();
    gboolean done = gvLayout(context, graph, "dot") == 0 && agerrors() == 0;
    for (gsize k = 0; done && k < n; k++)
        move_to_origin(&items[k]);
    /* Rendering leaves the operations in attributes, so its own output is not needed. */
    done = done && gvRender(context, graph, "xdot", NULL) == 0;
    for (gsize k = 0; done && k < n; k++)
        (batch->arrows ? reply_with_arrow : reply_with_node)(batch, &items[k]);
    gvFreeLayout(context, graph);
    agclose(graph);
    return done;
}

GVariant *spread_shapes_draw(GVariant *message)
{
    Batch batch = {.replies = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a" SPREAD_REPLY_TYPE))};
    g_variant_get(message, "(b^&ay@*)", &batch.arrows, &batch.rankdir, &batch.requests);
    gsize n = g_variant_n_children(batch.requests);
    gboolean done = n > 1 && draw_together(&batch, 0, n);
    for (gsize k = 0; !done && k < n; k++) {
        if (!draw_together(&batch, k, 1))
            g_variant_builder_add(&batch.replies, "(b(dd)^ay^aya(dd)a(dddd)^ay)", FALSE, 0.0, 0.0,
                                  "", "", NULL, NULL, "");
    }
    g_variant_unref(batch.requests);
    return g_variant_ref_sink(g_variant_builder_end(&batch.replies));
}

/* Drawing one backslash tries the plugins, and shows how this version writes it. */
const char *spread_shapes_init(void)
{
    agseterr(AGMAX);
    context = gvContext();
    Agraph_t *graph = new_graph(FALSE, "TB");
    Agnode_t *node = add_node(graph);
    set(node, "label", "\\\\");
    if (gvLayout(context, graph, "dot") != 0)
        return "dot_layout";
    if (gvRender(context, graph, "xdot", NULL) != 0)
        return "core";
    const char *label = agget(node, "_ldraw_");
    doubles_backslashes = label && strstr(label, "\\\\");
    gvFreeLayout(context, graph);
    agclose(graph);
    return NULL;
}
