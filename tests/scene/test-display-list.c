#include "scene/display-list/display-list.h"
#include "support/support.h"

/* Boxes 54 by 36 points, 200 points apart. */
#define PAIR "node [shape=box]; a [pos=\"0,0\"]; b [pos=\"200,0\"];"

static SpreadDisplayList *list_of(const char *statements)
{
    g_autofree char *text = g_strdup_printf("digraph G { %s }", statements);
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadGraph) graph = test_read_text(text, &error);
    g_assert_no_error(error);
    g_autoptr(SpreadDrawing) drawing = spread_drawing_new(graph, graph->source->position);
    drawing->routes = graph->source->routes ? spread_routes_ref(graph->source->routes) : NULL;
    return spread_display_list_from_drawing(drawing);
}

/* The k-th primitive of an item, or NULL. */
static const SpreadPrimitive *primitive_of(const SpreadDisplayList *list, SpreadItemKind owner,
                                           int index, int k)
{
    for (guint m = 0; m < list->primitives->len; m++) {
        const SpreadPrimitive *primitive = &g_array_index(list->primitives, SpreadPrimitive, m);
        if (primitive->owner == owner && primitive->index == index && k-- == 0)
            return primitive;
    }
    return NULL;
}

static const SpreadPrimitive *edge_primitive(const SpreadDisplayList *list, int edge, int k)
{
    return primitive_of(list, SPREAD_ITEM_EDGE, edge, k);
}

/* Counts from the end for a negative `k`. */
static SpreadPoint point_of(const SpreadDisplayList *list, const SpreadPrimitive *primitive, int k)
{
    return g_array_index(list->points, SpreadPoint,
                         primitive->first_point + (k < 0 ? primitive->n_points + k : k));
}

#define assert_near(point, x_, y_)                                                                 \
    g_assert_cmpfloat(spread_distance(point, (SpreadPoint){x_, y_}), <, 0.75)

static void test_straight_edge(void)
{
    g_autoptr(SpreadDisplayList) list =
        list_of(PAIR "a -> b [color=red, style=dashed, arrowsize=2]");
    const SpreadPrimitive *line = edge_primitive(list, 0, 0);
    g_assert_cmphex(line->stroke, ==, 0xff0000ff);
    g_assert_cmpint(line->dash, ==, SPREAD_DASH_DASHED);
    assert_near(point_of(list, line, 0), 27, 0);
    g_assert_cmpfloat_with_epsilon(point_of(list, line, -1).x, 153, 2);
    const SpreadPrimitive *arrow = edge_primitive(list, 0, 1);
    g_assert_cmphex(arrow->fill, ==, 0xff0000ff);
    g_assert_cmpint(arrow->dash, ==, SPREAD_DASH_SOLID);
    g_assert_cmpfloat_with_epsilon(arrow->bounds.x1, 173, 2);
    g_assert_null(edge_primitive(list, 0, 2));
}

static void test_directions(void)
{
    g_autoptr(SpreadDisplayList) list = list_of(
        PAIR "a -> b [dir=back, arrowtail=odot]; a -> b [dir=none]; a -> b [style=invis, label=x]");
    g_assert_cmpint(edge_primitive(list, 0, 1)->kind, ==, SPREAD_PRIMITIVE_ELLIPSE);
    g_assert_cmphex(edge_primitive(list, 0, 1)->fill, ==, 0);
    g_assert_cmpfloat(edge_primitive(list, 0, 1)->bounds.x1, <, 40);
    g_assert_null(edge_primitive(list, 1, 1));
    g_assert_null(edge_primitive(list, 2, 0));
}

static void test_ports(void)
{
    g_autoptr(SpreadDisplayList) list =
        list_of(PAIR "r [pos=\"0,300\", shape=plain, label=<<table border=\"0\" cellspacing=\"0\">"
                     "<tr><td width=\"80\" height=\"40\" port=\"n\"></td></tr>"
                     "<tr><td height=\"40\" port=\"low\"></td></tr></table>>]; c [pos=\"400,300\"];"
                     "a:n -> b:se [dir=none]; r:n -> c; r:low:w -> c");
    assert_near(point_of(list, edge_primitive(list, 0, 0), 0), 0, 18);
    assert_near(point_of(list, edge_primitive(list, 0, 0), -1), 227, -18);
    assert_near(point_of(list, edge_primitive(list, 1, 0), 0), 40, 320);
    assert_near(point_of(list, edge_primitive(list, 2, 0), 0), -40, 280);

    g_autoptr(SpreadDisplayList) accented =
        list_of(PAIR "a [shape=record, width=2, label=\"<é>x|x\"]; a:é:n -> b");
    g_assert_cmpstr(primitive_of(accented, SPREAD_ITEM_NODE, 0, 2)->text, ==, "x");
    assert_near(point_of(accented, edge_primitive(accented, 0, 0), 0), -36, 18);
}

static void test_parallel_edges_and_loops(void)
{
    g_autoptr(SpreadDisplayList) list =
        list_of(PAIR "a -> b; b -> a; a -> a [label=first]; a -> a");
    g_assert_cmpfloat(edge_primitive(list, 0, 0)->bounds.y1, <, 0);
    g_assert_cmpfloat(edge_primitive(list, 1, 0)->bounds.y0, >, 0);
    double label_start = edge_primitive(list, 2, 2)->bounds.x0;
    g_assert_cmpfloat(edge_primitive(list, 2, 0)->bounds.x1, <, label_start);
    g_assert_cmpfloat(edge_primitive(list, 3, 0)->bounds.x1, >,
                      edge_primitive(list, 2, 2)->bounds.x1);
}

static void test_labels_avoid_overlap(void)
{
    g_autoptr(SpreadDisplayList) list =
        list_of(PAIR "c [pos=\"100,24\"]; d [pos=\"0,-6\"]; e [pos=\"200,-6\"];"
                     "edge [dir=none, label=word]; a -> b; d -> e");
    SpreadBox node = primitive_of(list, SPREAD_ITEM_NODE, 2, 0)->bounds;
    SpreadBox labels[2];
    for (int e = 0; e < 2; e++) {
        labels[e] = spread_box_padded(edge_primitive(list, e, 1)->bounds, -3);
        g_assert_false(spread_boxes_intersect(labels[e], node));
    }
    g_assert_false(spread_boxes_intersect(labels[0], labels[1]));
}

static void test_colour_lists(void)
{
    g_autoptr(SpreadDisplayList) list = list_of(PAIR "a -> b [dir=none, color=\"red;0.25:blue\"]");
    assert_near(point_of(list, edge_primitive(list, 0, 0), -1), 27 + 146 / 4.0, 0);
    g_assert_cmphex(edge_primitive(list, 0, 1)->stroke, ==, 0x0000ffff);

    g_autoptr(SpreadDisplayList) pair = list_of(PAIR "a -> b [dir=none, color=\"red:blue\"]");
    assert_near(point_of(pair, edge_primitive(pair, 0, 0), 0), 27, 1);
    assert_near(point_of(pair, edge_primitive(pair, 0, 1), 0), 27, -1);

    g_autoptr(SpreadDisplayList) fill =
        list_of("a [pos=\"50,0\", style=filled, fillcolor=\"red:blue\"]");
    const SpreadPrimitive *body = primitive_of(fill, SPREAD_ITEM_NODE, 0, 0);
    g_assert_cmphex(body->gradient.colour, ==, 0x0000ffff);
    assert_near(spread_lerp(body->gradient.from, body->gradient.to, 0.5), 50, 0);
}

static void test_route(void)
{
    g_autoptr(SpreadDisplayList) list =
        list_of(PAIR "a -> b [label=x, lp=\"100,80\", pos=\"e,200,18 0,18 0,90 200,90 200,28\"]");
    g_assert_cmpint(edge_primitive(list, 0, 0)->n_points, ==, 4);
    assert_near(point_of(list, edge_primitive(list, 0, 0), 1), 0, 90);
    g_assert_cmpfloat_with_epsilon(edge_primitive(list, 0, 1)->bounds.y0, 18, 2);
    g_assert_true(spread_box_contains(edge_primitive(list, 0, 2)->bounds, (SpreadPoint){100, 80}));
}

static void test_text_stays_text(void)
{
    g_autoptr(SpreadDisplayList) list =
        list_of("node [pos=\"0,0\"]; a [label=\"</svg> & \\\"q\\\" \\\\ \\G\", "
                "fontname=\"Helvetica-Bold\"]; \"x|<y>\" [shape=record]; "
                "\"<i>&\" [label=<<u>\\N</u>>]; d [label=<<b>open>];"
                "e [label=\"&#128512;&#xD800;&#65;\"]");
    const char *texts[] = {"</svg> & \"q\" \\ G", "x|<y>", "<i>&", "<b>open", "😀\uFFFDA"};
    for (int i = 0; i < 5; i++)
        g_assert_cmpstr(primitive_of(list, SPREAD_ITEM_NODE, i, 1)->text, ==, texts[i]);
    g_assert_true(g_regex_match_simple("Helvetica|sans-serif",
                                       primitive_of(list, SPREAD_ITEM_NODE, 0, 1)->family, 0, 0));
    g_assert_cmpint(primitive_of(list, SPREAD_ITEM_NODE, 0, 1)->text_flags, ==,
                    SPREAD_TEXT_BOLD | SPREAD_TEXT_FITTED);
    g_assert_cmpint(primitive_of(list, SPREAD_ITEM_NODE, 2, 1)->text_flags, ==,
                    SPREAD_TEXT_UNDERLINE | SPREAD_TEXT_FITTED);
}

static void test_clusters_follow_members(void)
{
    g_autoptr(SpreadDisplayList) list = list_of(
        PAIR "compound=true; c [pos=\"500,0\"]; c -> b [lhead=cluster_out, dir=none];"
             "subgraph cluster_out { a; subgraph cluster_in { b }; label=Out } label=Whole");
    SpreadBox inner = primitive_of(list, SPREAD_ITEM_CLUSTER, 1, 0)->bounds;
    SpreadBox outer = primitive_of(list, SPREAD_ITEM_CLUSTER, 0, 0)->bounds;
    assert_near(((SpreadPoint){inner.x0, inner.y1}), 173 - 8.5, 18 + 8.5);
    assert_near(((SpreadPoint){outer.x1, outer.y0}), 227 + 16.5, -18 - 16.5);
    SpreadBox label = primitive_of(list, SPREAD_ITEM_CLUSTER, 0, 1)->bounds;
    g_assert_true(label.y0 > inner.y1 && label.y1 < outer.y1);
    assert_near(point_of(list, edge_primitive(list, 0, 0), -1), 227 + 16, 0);
    g_assert_cmpfloat(primitive_of(list, SPREAD_ITEM_GRAPH, 0, 0)->bounds.y1, <, outer.y0);
}

static void test_coincident_nodes(void)
{
    g_autoptr(SpreadDisplayList) list =
        list_of("node [pos=\"0,0\", width=0, height=0, shape=plain, label=\"\"]; edge [label=x];"
                "a -> b [color=\"red;0.5:blue\"]; a:n -> b:n [style=tapered]; a:e -> a:w");
    g_assert_nonnull(edge_primitive(list, 2, 2));
    for (guint k = 0; k < list->points->len; k++) {
        SpreadPoint p = g_array_index(list->points, SpreadPoint, k);
        g_assert_true(isfinite(p.x + p.y));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/display-list/straight-edge", test_straight_edge);
    g_test_add_func("/display-list/directions", test_directions);
    g_test_add_func("/display-list/ports", test_ports);
    g_test_add_func("/display-list/parallel-edges-and-loops", test_parallel_edges_and_loops);
    g_test_add_func("/display-list/labels-avoid-overlap", test_labels_avoid_overlap);
    g_test_add_func("/display-list/colour-lists", test_colour_lists);
    g_test_add_func("/display-list/route", test_route);
    g_test_add_func("/display-list/text-stays-text", test_text_stays_text);
    g_test_add_func("/display-list/clusters-follow-members", test_clusters_follow_members);
    g_test_add_func("/display-list/coincident-nodes", test_coincident_nodes);
    return g_test_run();
}
