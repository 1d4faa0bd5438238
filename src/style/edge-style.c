#include "style/edge-style.h"

#include "style/labels.h"
#include "style/xdot.h"

#include <string.h>

/* Graphviz's own defaults. */
#define BOLD_WIDTH 2.0
#define END_LABEL_DEGREES (-25.0)
#define END_LABEL_POINTS 10.0
#define LOOP_STEP 18.0

/* In points: parallel edges bend this far apart, unless their fan would be wider than this. */
#define FAN_STEP 12.0
#define MAX_FAN_WIDTH 90.0
#define MAX_STRANDS 64
#define MAX_END_LABEL_DISTANCE 1000.0

typedef struct {
    SpreadShapeCache *cache;
    const SpreadGraph *graph;
    const SpreadAttributes *table;
    GHashTable *clusters; /* one more than the subgraph's number, by name */
} Resolver;

static const struct {
    const char *arrow, *label, *port, *clip, *cluster, *direction;
} end_attributes[] = {
    [SPREAD_TAIL] = {"arrowtail", "taillabel", "tailport", "tailclip", "ltail", "back"},
    [SPREAD_HEAD] = {"arrowhead", "headlabel", "headport", "headclip", "lhead", "forward"},
};

static gboolean has_arrow(const Resolver *resolver, int e, SpreadEdgeEnd end)
{
    if (spread_attributes_equal(resolver->table, e, "dir", "both") ||
        spread_attributes_equal(resolver->table, e, "dir", end_attributes[end].direction))
        return TRUE;
    return end == SPREAD_HEAD && resolver->graph->directed &&
           !spread_attributes_equal(resolver->table, e, "dir", "back") &&
           !spread_attributes_equal(resolver->table, e, "dir", "none");
}

static int request_arrow(const Resolver *resolver, int e, SpreadEdgeEnd end)
{
    static const char *const sizes[] = {"arrowsize", "penwidth", NULL};
    const char *name = end_attributes[end].arrow;
    if (!has_arrow(resolver, e, end) || spread_attributes_equal(resolver->table, e, name, "none"))
        return 0;
    spread_shape_cache_set(resolver->cache, "arrowhead",
                           spread_attributes_text(resolver->table, e, name));
    spread_shape_cache_copy(resolver->cache, resolver->table, e, sizes);
    return spread_shape_cache_request(resolver->cache, SPREAD_SHAPE_ARROW);
}

static SpreadPoint compass_point(const char *name)
{
    static const char *const points[] = {"n", "ne", "e", "se", "s", "sw", "w", "nw", NULL};
    if (!g_strv_contains(points, name))
        return (SpreadPoint){0, 0};
    return (SpreadPoint){!!strchr(name, 'e') - !!strchr(name, 'w'),
                         (*name == 'n') - (*name == 's')};
}

static gboolean has_field(const SpreadGraph *graph, int node, const char *name)
{
    const char *label = spread_attributes_text(graph->node_attributes, node, "label");
    gboolean html = spread_attributes_is_html(graph->node_attributes, node, "label");
    g_autofree char *delimited = g_strdup_printf(html ? "\"%s\"" : "<%s>", name);
    return label && strstr(label, delimited);
}

/* A port is "field", "compass" or "field:compass". */
static void request_port(const Resolver *resolver, const char *port, int node,
                         SpreadEdgeEndStyle *style)
{
    const char *colon = strchr(port, ':');
    g_autofree char *field = g_strndup(port, strcspn(port, ":"));
    style->compass = compass_point(colon ? colon + 1 : port);
    if (!colon && (style->compass.x != 0 || style->compass.y != 0)) {
        if (!has_field(resolver->graph, node, field))
            return;
        style->compass = (SpreadPoint){0, 0};
    }
    if (*field && strcmp(field, "_") != 0)
        style->port = spread_shape_cache_request_port(
            resolver->cache, resolver->graph->appearance->nodes[node].body, field);
}

static SpreadEdgeEndStyle resolve_end(const Resolver *resolver, int e, SpreadEdgeEnd end)
{
    SpreadLabelOwner owner = {resolver->graph, SPREAD_ITEM_EDGE, e};
    SpreadEdgeEndStyle style = {.cluster = -1};
    style.arrow = request_arrow(resolver, e, end);
    style.label = spread_label_request(resolver->cache, owner, end_attributes[end].label);
    style.clipped = spread_attributes_flag(resolver->table, e, end_attributes[end].clip, TRUE);

    SpreadEdge edge = resolver->graph->edges[e];
    const char *port = spread_attributes_text(resolver->table, e, end_attributes[end].port);
    if (port)
        request_port(resolver, port, end == SPREAD_HEAD ? edge.head : edge.tail, &style);
    const char *cluster = spread_attributes_text(resolver->table, e, end_attributes[end].cluster);
    if (cluster)
        style.cluster = GPOINTER_TO_INT(g_hash_table_lookup(resolver->clusters, cluster)) - 1;
    return style;
}

/* Strands with no fraction given divide the remainder equally. */
static void normalise_fractions(SpreadStrand *strands, int n)
{
    double remainder = 1;
    int n_unset = 0;
    for (int k = 0; k < n; k++) {
        strands[k].fraction = strands[k].fraction > 0 ? MIN(strands[k].fraction, remainder) : 0;
        remainder -= strands[k].fraction;
        n_unset += strands[k].fraction == 0;
    }
    for (int k = 0; k < n; k++) {
        if (strands[k].fraction == 0)
            strands[k].fraction = remainder / n_unset;
    }
    if (n_unset == 0)
        strands[n - 1].fraction += remainder;
}

/* "red:blue" is two strands side by side, and "red;0.3:blue" one after the other. */
static void request_strands(const Resolver *resolver, int e, SpreadEdgeStyle *style)
{
    GArray *strands = resolver->graph->appearance->shapes->strands;
    const char *list = spread_attributes_text(resolver->table, e, "color");
    const char *scheme = spread_attributes_text(resolver->table, e, "colorscheme");
    g_auto(GStrv) colours = g_strsplit(list ? list : "#000000", ":", MAX_STRANDS);
    style->first_strand = (int)strands->len;
    for (; colours[style->n_strands]; style->n_strands++) {
        char *colour = colours[style->n_strands];
        char *fraction = strchr(colour, ';');
        if (fraction)
            *fraction++ = '\0';
        SpreadStrand strand = {spread_shape_cache_request_colour(resolver->cache, colour, scheme),
                               fraction ? g_ascii_strtod(fraction, NULL) : NAN};
        g_array_append_val(strands, strand);
    }
    if (list && strchr(list, ';'))
        normalise_fractions(&g_array_index(strands, SpreadStrand, style->first_strand),
                            style->n_strands);
}

static void resolve_pen(const Resolver *resolver, int e, SpreadEdgeStyle *style)
{
    const SpreadAttributes *table = resolver->table;
    double width = spread_attributes_has_style(table, e, "bold") ? BOLD_WIDTH : 1;
    if (spread_attributes_has_style(table, e, "setlinewidth(")) {
        const char *entry = strstr(spread_attributes_text(table, e, "style"), "setlinewidth(");
        width = g_ascii_strtod(strchr(entry, '(') + 1, NULL);
    }
    width = spread_attributes_number(table, e, "penwidth", width);
    style->pen_width = width >= 0 ? MIN(width, SPREAD_MAX_PEN_WIDTH) : 1;
    style->dash = spread_attributes_has_style(table, e, "dashed")   ? SPREAD_DASH_DASHED
                  : spread_attributes_has_style(table, e, "dotted") ? SPREAD_DASH_DOTTED
                                                                    : SPREAD_DASH_SOLID;
    if (spread_attributes_has_style(table, e, "tapered")) {
        for (int end = 0; end < 2; end++)
            style->taper[end] = has_arrow(resolver, e, end) ? 0 : style->pen_width;
    }
}

static void resolve_edge(const Resolver *resolver, int e, SpreadEdgeStyle *style)
{
    const SpreadAttributes *table = resolver->table;
    SpreadLabelOwner owner = {resolver->graph, SPREAD_ITEM_EDGE, e};
    style->label = spread_label_request(resolver->cache, owner, "label");
    if (spread_attributes_has_style(table, e, "invis"))
        return;
    style->external_label = spread_label_request(resolver->cache, owner, "xlabel");
    for (int end = 0; end < 2; end++)
        style->ends[end] = resolve_end(resolver, e, end);
    request_strands(resolver, e, style);
    resolve_pen(resolver, e, style);
    style->arrow_fill =
        spread_shape_cache_request_first_colour(resolver->cache, table, e, "fillcolor");
    style->label_angle =
        spread_attributes_number(table, e, "labelangle", END_LABEL_DEGREES) / 180 * G_PI;
    double distance = END_LABEL_POINTS * spread_attributes_number(table, e, "labeldistance", 1);
    style->label_distance = CLAMP(distance, 0, MAX_END_LABEL_DISTANCE);
    style->underlined = spread_attributes_flag(table, e, "decorate", FALSE);
}

void spread_style_resolve_edges(SpreadShapeCache *cache, const SpreadGraph *graph)
{
    g_autoptr(GHashTable) clusters = g_hash_table_new(g_str_hash, g_str_equal);
    gboolean compound = spread_attributes_flag(graph->attributes, 0, "compound", FALSE);
    for (int s = 0; compound && s < graph->n_subgraphs; s++) {
        if (graph->subgraphs[s].is_cluster)
            g_hash_table_insert(clusters, graph->subgraphs[s].name, GINT_TO_POINTER(s + 1));
    }
    Resolver resolver = {cache, graph, graph->edge_attributes, clusters};
    graph->appearance->edges = g_new0(SpreadEdgeStyle, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++)
        resolve_edge(&resolver, e, &graph->appearance->edges[e]);
}

/* Edges are parallel if they join the same ports of the same nodes. */
typedef struct {
    int key[4];
    int edge;
} EdgeKey;

static int compare_keys(gconstpointer a, gconstpointer b)
{
    const EdgeKey *first = a;
    const EdgeKey *second = b;
    int order = memcmp(first->key, second->key, sizeof first->key);
    return order != 0 ? order : first->edge - second->edge;
}

static void separate_group(const SpreadGraph *graph, const EdgeKey *keys, int n)
{
    double step = MIN(FAN_STEP, MAX_FAN_WIDTH / n);
    double loop_offset = 0;
    for (int k = 0; k < n; k++) {
        SpreadEdge edge = graph->edges[keys[k].edge];
        SpreadEdgeStyle *style = &graph->appearance->edges[keys[k].edge];
        if (edge.tail == edge.head) {
            style->bow = loop_offset + LOOP_STEP;
            loop_offset +=
                step + spread_shape_table_get(graph->appearance->shapes, style->label)->size.x;
        } else {
            style->bow = (k - (n - 1) / 2.0) * (edge.tail < edge.head ? step : -step);
        }
    }
}

void spread_style_separate_parallel_edges(const SpreadGraph *graph)
{
    g_autoptr(GArray) keys = g_array_new(FALSE, FALSE, sizeof(EdgeKey));
    for (int e = 0; e < graph->n_edges; e++) {
        const SpreadEdgeStyle *style = &graph->appearance->edges[e];
        int nodes[] = {graph->edges[e].tail, graph->edges[e].head};
        int low = nodes[0] > nodes[1];
        EdgeKey key = {{nodes[low], nodes[!low], style->ends[low].port, style->ends[!low].port}, e};
        if (style->n_strands > 0)
            g_array_append_val(keys, key);
    }
    g_array_sort(keys, compare_keys);
    const EdgeKey *all = (const EdgeKey *)keys->data;
    for (guint first = 0, end = 0; first < keys->len; first = end) {
        while (end < keys->len && memcmp(all[end].key, all[first].key, sizeof all->key) == 0)
            end++;
        separate_group(graph, &all[first], (int)(end - first));
    }
}
