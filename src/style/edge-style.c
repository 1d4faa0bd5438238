/* The looks of edges, from their attributes. */
#include "style/labels.h"
#include "style/resolve.h"

#include <string.h>

/* Graphviz's own defaults. */
#define BOLD_WIDTH 2.0
#define END_LABEL_DEGREES (-25.0)
#define END_LABEL_POINTS 10.0
#define LOOP_STEP 18.0

/* In points: parallel edges bend this far apart, unless their fan would be wider than this. */
#define FAN_STEP 12.0
#define WIDEST_FAN 90.0
#define MAX_STRANDS 64
#define FARTHEST_END_LABEL 1000.0

typedef struct {
    SpreadShapeTable *artwork;
    SpreadStudio *studio;
    const SpreadGraph *graph;
    const SpreadAttributes *table;
    GHashTable *clusters; /* one more than the subgraph's number, by name */
} Dresser;

static const struct {
    const char *arrow, *label, *port, *clip, *cluster, *direction;
} end_attributes[] = {
    [SPREAD_TAIL] = {"arrowtail", "taillabel", "tailport", "tailclip", "ltail", "back"},
    [SPREAD_HEAD] = {"arrowhead", "headlabel", "headport", "headclip", "lhead", "forward"},
};

static gboolean points_at(const Dresser *dresser, int e, SpreadEnd end)
{
    if (spread_attributes_equal(dresser->table, e, "dir", "both") ||
        spread_attributes_equal(dresser->table, e, "dir", end_attributes[end].direction))
        return TRUE;
    return end == SPREAD_HEAD && dresser->graph->directed &&
           !spread_attributes_equal(dresser->table, e, "dir", "back") &&
           !spread_attributes_equal(dresser->table, e, "dir", "none");
}

static int book_arrow(const Dresser *dresser, int e, SpreadEnd end)
{
    const char *name = end_attributes[end].arrow;
    if (!points_at(dresser, e, end) || spread_attributes_equal(dresser->table, e, name, "none"))
        return 0;
    spread_studio_set(dresser->studio, "arrowhead",
                      spread_attributes_text(dresser->table, e, name));
    spread_studio_set(dresser->studio, "arrowsize",
                      spread_attributes_text(dresser->table, e, "arrowsize"));
    spread_studio_set(dresser->studio, "penwidth",
                      spread_attributes_text(dresser->table, e, "penwidth"));
    return spread_studio_book(dresser->studio, SPREAD_SITTER_ARROW);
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
    g_autofree char *marked = g_strdup_printf(html ? "\"%s\"" : "<%s>", name);
    return label && strstr(label, marked);
}

/* A port is "field", "compass" or "field:compass". */
static void book_port(const Dresser *dresser, const char *port, int node, SpreadEdgeEndStyle *look)
{
    const char *colon = strchr(port, ':');
    g_autofree char *field = g_strndup(port, strcspn(port, ":"));
    look->compass = compass_point(colon ? colon + 1 : port);
    if (!colon && (look->compass.x != 0 || look->compass.y != 0)) {
        if (!has_field(dresser->graph, node, field))
            return;
        look->compass = (SpreadPoint){0, 0};
    }
    if (*field && strcmp(field, "_") != 0)
        look->port = spread_studio_book_port(dresser->studio,
                                             dresser->graph->appearance->nodes[node].body, field);
}

static SpreadEdgeEndStyle dress_end(const Dresser *dresser, int e, SpreadEnd end)
{
    SpreadSubject subject = {dresser->graph, SPREAD_OWNER_EDGE, e};
    SpreadEdgeEndStyle look = {.cluster = -1};
    look.arrow = book_arrow(dresser, e, end);
    look.label = spread_label_book(dresser->studio, subject, end_attributes[end].label);
    look.clipped = spread_attributes_flag(dresser->table, e, end_attributes[end].clip, TRUE);

    SpreadEdge edge = dresser->graph->edges[e];
    const char *port = spread_attributes_text(dresser->table, e, end_attributes[end].port);
    if (port)
        book_port(dresser, port, end == SPREAD_HEAD ? edge.head : edge.tail, &look);
    const char *cluster = spread_attributes_text(dresser->table, e, end_attributes[end].cluster);
    if (cluster)
        look.cluster = GPOINTER_TO_INT(g_hash_table_lookup(dresser->clusters, cluster)) - 1;
    return look;
}

/* Strands without a share of their own divide what is left. */
static void share_out(SpreadStrand *strands, int n)
{
    double left = 1;
    int n_open = 0;
    for (int k = 0; k < n; k++) {
        strands[k].share = strands[k].share > 0 ? MIN(strands[k].share, left) : 0;
        left -= strands[k].share;
        n_open += strands[k].share == 0;
    }
    for (int k = 0; k < n; k++) {
        if (strands[k].share == 0)
            strands[k].share = left / n_open;
    }
    if (n_open == 0)
        strands[n - 1].share += left;
}

/* "red:blue" is two strands side by side, and "red;0.3:blue" one after the other. */
static void book_strands(const Dresser *dresser, int e, SpreadEdgeStyle *look)
{
    GArray *strands = dresser->artwork->strands;
    const char *list = spread_attributes_text(dresser->table, e, "color");
    const char *scheme = spread_attributes_text(dresser->table, e, "colorscheme");
    g_auto(GStrv) colours = g_strsplit(list ? list : "#000000", ":", MAX_STRANDS);
    look->first_strand = (int)strands->len;
    for (; colours[look->n_strands]; look->n_strands++) {
        char *colour = colours[look->n_strands];
        char *share = strchr(colour, ';');
        if (share)
            *share++ = '\0';
        SpreadStrand strand = {spread_studio_book_colour(dresser->studio, colour, scheme),
                               share ? g_ascii_strtod(share, NULL) : NAN};
        g_array_append_val(strands, strand);
    }
    if (list && strchr(list, ';'))
        share_out(&g_array_index(strands, SpreadStrand, look->first_strand), look->n_strands);
}

static void choose_pen(const Dresser *dresser, int e, SpreadEdgeStyle *look)
{
    const SpreadAttributes *table = dresser->table;
    double width = spread_attributes_has_style(table, e, "bold") ? BOLD_WIDTH : 1;
    if (spread_attributes_has_style(table, e, "setlinewidth(")) {
        const char *style = strstr(spread_attributes_text(table, e, "style"), "setlinewidth(");
        width = g_ascii_strtod(strchr(style, '(') + 1, NULL);
    }
    width = spread_attributes_number(table, e, "penwidth", width);
    look->pen_width = width >= 0 ? MIN(width, SPREAD_WIDEST_PEN) : 1;
    look->dash = spread_attributes_has_style(table, e, "dashed")   ? SPREAD_DASH_DASHED
                 : spread_attributes_has_style(table, e, "dotted") ? SPREAD_DASH_DOTTED
                                                                   : SPREAD_DASH_SOLID;
    if (spread_attributes_has_style(table, e, "tapered")) {
        for (int end = 0; end < 2; end++)
            look->taper[end] = points_at(dresser, e, end) ? 0 : look->pen_width;
    }
}

static void dress_edge(const Dresser *dresser, int e, SpreadEdgeStyle *look)
{
    const SpreadAttributes *table = dresser->table;
    SpreadSubject subject = {dresser->graph, SPREAD_OWNER_EDGE, e};
    look->label = spread_label_book(dresser->studio, subject, "label");
    if (spread_attributes_has_style(table, e, "invis"))
        return;
    look->external_label = spread_label_book(dresser->studio, subject, "xlabel");
    for (int end = 0; end < 2; end++)
        look->ends[end] = dress_end(dresser, e, end);
    book_strands(dresser, e, look);
    choose_pen(dresser, e, look);
    look->arrow_fill = spread_dot_book_first_colour(dresser->studio, table, e, "fillcolor");
    look->label_angle =
        spread_attributes_number(table, e, "labelangle", END_LABEL_DEGREES) / 180 * G_PI;
    double distance = END_LABEL_POINTS * spread_attributes_number(table, e, "labeldistance", 1);
    look->label_distance = CLAMP(distance, 0, FARTHEST_END_LABEL);
    look->underlined = spread_attributes_flag(table, e, "decorate", FALSE);
}

void spread_dot_dress_edges(SpreadShapeTable *artwork, SpreadStudio *studio,
                            const SpreadGraph *graph)
{
    g_autoptr(GHashTable) clusters = g_hash_table_new(g_str_hash, g_str_equal);
    gboolean compound = spread_attributes_flag(graph->attributes, 0, "compound", FALSE);
    for (int s = 0; compound && s < graph->n_subgraphs; s++) {
        if (graph->subgraphs[s].is_cluster)
            g_hash_table_insert(clusters, graph->subgraphs[s].name, GINT_TO_POINTER(s + 1));
    }
    Dresser dresser = {artwork, studio, graph, graph->edge_attributes, clusters};
    graph->appearance->edges = g_new0(SpreadEdgeStyle, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++)
        dress_edge(&dresser, e, &graph->appearance->edges[e]);
}

/* Edges are parallel if they join the same ports of the same nodes. */
typedef struct {
    int key[4];
    int edge;
} Span;

static int by_key(gconstpointer a, gconstpointer b)
{
    const Span *first = a;
    const Span *second = b;
    int order = memcmp(first->key, second->key, sizeof first->key);
    return order != 0 ? order : first->edge - second->edge;
}

static void fan_out(SpreadShapeTable *artwork, const SpreadGraph *graph, const Span *spans, int n)
{
    double step = MIN(FAN_STEP, WIDEST_FAN / n);
    double reach = 0;
    for (int k = 0; k < n; k++) {
        SpreadEdge edge = graph->edges[spans[k].edge];
        SpreadEdgeStyle *look = &graph->appearance->edges[spans[k].edge];
        if (edge.tail == edge.head) {
            look->bow = reach + LOOP_STEP;
            reach += step + spread_shape_table_get(artwork, look->label)->size.x;
        } else {
            look->bow = (k - (n - 1) / 2.0) * (edge.tail < edge.head ? step : -step);
        }
    }
}

void spread_dot_fan_edges(SpreadShapeTable *artwork, const SpreadGraph *graph)
{
    g_autoptr(GArray) spans = g_array_new(FALSE, FALSE, sizeof(Span));
    for (int e = 0; e < graph->n_edges; e++) {
        const SpreadEdgeStyle *look = &graph->appearance->edges[e];
        int nodes[] = {graph->edges[e].tail, graph->edges[e].head};
        int low = nodes[0] > nodes[1];
        Span span = {{nodes[low], nodes[!low], look->ends[low].port, look->ends[!low].port}, e};
        if (look->n_strands > 0)
            g_array_append_val(spans, span);
    }
    g_array_sort(spans, by_key);
    const Span *all = (const Span *)spans->data;
    for (guint first = 0, end = 0; first < spans->len; first = end) {
        while (end < spans->len && memcmp(all[end].key, all[first].key, sizeof all->key) == 0)
            end++;
        fan_out(artwork, graph, &all[first], (int)(end - first));
    }
}
