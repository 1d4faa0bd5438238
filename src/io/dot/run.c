/* Has cgraph read a script, and copies what it made into a graph. */
#include "core/error.h"
#include "io/dot/script.h"
#include "io/dot/source.h"
#include "style/graphviz-lock.h"

#include <glib/gi18n.h>

/* A weight beyond this is a way of saying "very heavy", and sums of such must stay finite. */
#define HEAVIEST 1e12
#define LONGEST_INCHES 1e6

typedef struct {
    const char *next, *end;
    GCancellable *cancellable;
    gboolean within_line;
} Feed;

typedef struct {
    const SpreadScript *script;
    Agraph_t *root;
    SpreadGraph *graph;
    SpreadDotSource *native;
    GPtrArray *edges;   /* cgraph's, in the file's order */
    int *edge_numbers;  /* by cgraph's sequence number */
    GPtrArray *sources; /* cgraph's subgraphs, beside the graph's */
} Copy;

/* Cancelling ends the text between two statements, which leaves cgraph's scanner in order. */
static int feed_script(void *channel, char *buffer, int size)
{
    Feed *feed = channel;
    gsize length = MIN(size, feed->end - feed->next);
    if (g_cancellable_is_cancelled(feed->cancellable)) {
        const char *line_end = memchr(feed->next, '\n', length);
        if (!feed->within_line)
            return 0;
        if (line_end)
            length = line_end + 1 - feed->next;
    }
    memcpy(buffer, feed->next, length);
    feed->next += length;
    feed->within_line = length > 0 && buffer[length - 1] != '\n';
    return (int)length;
}

static int node_number(Agnode_t *node)
{
    return (int)AGSEQ(node) - 1;
}

static int by_sequence(gconstpointer a, gconstpointer b)
{
    return (int)AGSEQ(*(void *const *)a) - (int)AGSEQ(*(void *const *)b);
}

static void list_edges(Copy *copy)
{
    for (Agnode_t *node = agfstnode(copy->root); node; node = agnxtnode(copy->root, node)) {
        for (Agedge_t *edge = agfstout(copy->root, node); edge; edge = agnxtout(copy->root, edge))
            g_ptr_array_add(copy->edges, edge);
    }
    g_ptr_array_sort(copy->edges, by_sequence);
    guint n = copy->edges->len;
    copy->edge_numbers = g_new(int, n > 0 ? AGSEQ(copy->edges->pdata[n - 1]) + 1 : 1);
    for (guint k = 0; k < n; k++)
        copy->edge_numbers[AGSEQ(copy->edges->pdata[k])] =
            (int)(copy->script->plain_edges->len + k);
}

/* Where an attribute of a kind of object is kept: with the places, in `own`, or nowhere. */
static SpreadAttributes *table_for(const Copy *copy, int kind, const char *name,
                                   SpreadAttributes *own)
{
    static const char *const derived[] = {"_draw_",   "_ldraw_",  "_hdraw_",     "_tdraw_",
                                          "_hldraw_", "_tldraw_", "xdotversion", "rects",
                                          "vertices", "lwidth",   "lheight",     NULL};
    static const char *const places[] = {"pos", "lp", "xlp", "head_lp", "tail_lp", "bb", NULL};
    const SpreadDotPlaces *tables = &copy->native->places;
    if (g_strv_contains(places, name))
        return kind == AGNODE ? tables->nodes : kind == AGEDGE ? tables->edges : tables->graphs;
    return g_strv_contains(derived, name) ? NULL : own;
}

static void copy_value(const Copy *copy, const char *word, SpreadAttributes *table, int item,
                       const char *name)
{
    SpreadDotValue value = spread_script_resolve(copy->script, word);
    if (value.text)
        spread_attributes_set(table, item, name, value.text,
                              value.html ? SPREAD_VALUE_HTML : SPREAD_VALUE_TEXT);
}

/* Object k of `objects` becomes item `first + k` of `own`. */
static void copy_columns(const Copy *copy, int kind, const GPtrArray *objects, int first,
                         SpreadAttributes *own, SpreadAttributes *defaults)
{
    for (Agsym_t *symbol = NULL; (symbol = agnxtattr(copy->root, kind, symbol));) {
        const char *name = spread_script_resolve(copy->script, symbol->name).text;
        SpreadAttributes *table = table_for(copy, kind, name, own);
        if (table == own)
            copy_value(copy, symbol->defval, defaults, 0, name);
        for (guint k = 0; table && k < objects->len; k++)
            copy_value(copy, agxget(objects->pdata[k], symbol), table, first + (int)k, name);
    }
}

static void copy_nodes(const Copy *copy)
{
    SpreadGraph *graph = copy->graph;
    g_autoptr(GPtrArray) nodes = g_ptr_array_sized_new(graph->n_nodes);
    for (Agnode_t *node = agfstnode(copy->root); node; node = agnxtnode(copy->root, node))
        g_ptr_array_add(nodes, node);
    graph->node_names = g_new(char *, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        graph->node_names[i] =
            g_string_chunk_insert(graph->strings, copy->script->node_names->pdata[i]);
    graph->node_attributes = spread_attributes_new(graph->n_nodes);
    copy->native->node_defaults = spread_attributes_new(1);
    copy->native->places.nodes = spread_attributes_new(graph->n_nodes);
    copy_columns(copy, AGNODE, nodes, 0, graph->node_attributes, copy->native->node_defaults);

    const SpreadScript *script = copy->script;
    for (guint v = 0; v < script->node_values->len; v++) {
        const SpreadNodeValue *own = &g_array_index(script->node_values, SpreadNodeValue, v);
        SpreadAttributes *table = table_for(copy, AGNODE, own->name, graph->node_attributes);
        for (guint k = own->first; table && k < own->first + own->n; k++)
            spread_attributes_set(table, g_array_index(script->listed_nodes, int, k), own->name,
                                  own->value.text,
                                  own->value.html ? SPREAD_VALUE_HTML : SPREAD_VALUE_TEXT);
    }
}

/* The numbers that an attribute gives the edges, or NULL if it gives none. */
static double *edge_numbers(const Copy *copy, char *name, double fallback, double most)
{
    Agsym_t *symbol = agattr(copy->root, AGEDGE, name, NULL);
    if (!symbol)
        return NULL;
    guint first = copy->script->plain_edges->len;
    double *numbers = g_new(double, first + copy->edges->len);
    for (guint e = 0; e < first + copy->edges->len; e++) {
        const char *word = e < first ? NULL : agxget(copy->edges->pdata[e - first], symbol);
        const char *text = spread_script_resolve(copy->script, word).text;
        char *end = NULL;
        double number = text ? g_ascii_strtod(text, &end) : NAN;
        numbers[e] = end != text && number >= 0 ? MIN(number, most) : fallback;
    }
    return numbers;
}

static SpreadGraph *graph_with_edges(const Copy *copy)
{
    const SpreadScript *script = copy->script;
    int first = (int)script->plain_edges->len;
    int n_edges = first + (int)copy->edges->len;
    SpreadEdge *edges = g_new(SpreadEdge, n_edges);
    for (int e = 0; e < first; e++)
        edges[e] = g_array_index(script->plain_edges, SpreadEdge, e);
    for (int e = first; e < n_edges; e++) {
        Agedge_t *edge = copy->edges->pdata[e - first];
        edges[e] = (SpreadEdge){node_number(agtail(edge)), node_number(aghead(edge))};
    }
    SpreadGraph *graph =
        spread_graph_new((int)script->node_names->len, edges,
                         edge_numbers(copy, "weight", 1, HEAVIEST), n_edges, script->directed);
    graph->edge_length = edge_numbers(copy, "len", NAN, LONGEST_INCHES);
    for (int e = 0; graph->edge_length && e < n_edges; e++) {
        double inches = graph->edge_length[e];
        graph->edge_length[e] = inches > 0 ? inches * SPREAD_POINTS_PER_INCH : NAN;
    }
    return graph;
}

static void copy_edge_attributes(const Copy *copy)
{
    SpreadGraph *graph = copy->graph;
    int first = (int)copy->script->plain_edges->len;
    graph->edge_attributes = spread_attributes_new(graph->n_edges);
    copy->native->edge_defaults = spread_attributes_new(1);
    copy->native->places.edges = spread_attributes_new(graph->n_edges);
    copy_columns(copy, AGEDGE, copy->edges, first, graph->edge_attributes,
                 copy->native->edge_defaults);
    for (int e = first; e < graph->n_edges; e++)
        copy_value(copy, agnameof(copy->edges->pdata[e - first]), graph->edge_attributes, e, "key");
}

static SpreadAttributes *copy_graph_attributes(const Copy *copy, Agraph_t *source, int index)
{
    SpreadAttributes *own = spread_attributes_new(1);
    for (Agsym_t *symbol = NULL; (symbol = agnxtattr(copy->root, AGRAPH, symbol));) {
        const char *name = spread_script_resolve(copy->script, symbol->name).text;
        SpreadAttributes *table = table_for(copy, AGRAPH, name, own);
        if (table)
            copy_value(copy, agxget(source, symbol), table, table == own ? 0 : index, name);
    }
    return own;
}

/* Lists subgraphs in the file's order, each followed by those inside it. */
static void list_subgraphs(Copy *copy, Agraph_t *source, int parent, GArray *subgraphs)
{
    g_autoptr(GPtrArray) children = g_ptr_array_new();
    for (Agraph_t *child = agfstsubg(source); child; child = agnxtsubg(child))
        g_ptr_array_add(children, child);
    g_ptr_array_sort(children, by_sequence);
    for (guint k = 0; k < children->len; k++) {
        SpreadSubgraph subgraph = {.parent = parent};
        g_array_append_val(subgraphs, subgraph);
        g_ptr_array_add(copy->sources, children->pdata[k]);
        list_subgraphs(copy, children->pdata[k], (int)subgraphs->len - 1, subgraphs);
    }
}

static void copy_subgraph(const Copy *copy, int s)
{
    Agraph_t *source = copy->sources->pdata[s];
    SpreadSubgraph *subgraph = &copy->graph->subgraphs[s];
    subgraph->name = g_strdup(spread_script_resolve(copy->script, agnameof(source)).text);
    subgraph->attributes = copy_graph_attributes(copy, source, s);
    subgraph->is_cluster = g_ascii_strncasecmp(subgraph->name, "cluster", 7) == 0 ||
                           spread_attributes_flag(subgraph->attributes, 0, "cluster", FALSE);
    subgraph->nodes = g_new(int, agnnodes(source));
    for (Agnode_t *node = agfstnode(source); node; node = agnxtnode(source, node)) {
        subgraph->nodes[subgraph->n_nodes++] = node_number(node);
        for (Agedge_t *edge = agfstout(source, node); edge; edge = agnxtout(source, edge))
            copy->graph->edge_subgraph[copy->edge_numbers[AGSEQ(edge)]] = s;
    }
}

static void copy_subgraphs(Copy *copy)
{
    SpreadGraph *graph = copy->graph;
    GArray *subgraphs = g_array_new(FALSE, FALSE, sizeof(SpreadSubgraph));
    list_subgraphs(copy, copy->root, -1, subgraphs);
    graph->n_subgraphs = (int)subgraphs->len;
    graph->subgraphs = (SpreadSubgraph *)g_array_free(subgraphs, FALSE);
    copy->native->places.graphs = spread_attributes_new(graph->n_subgraphs + 1);
    graph->attributes = copy_graph_attributes(copy, copy->root, graph->n_subgraphs);
    if (graph->n_subgraphs == 0)
        return;
    copy->graph->edge_subgraph = g_new(int, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++)
        copy->graph->edge_subgraph[e] = -1;
    for (int s = 0; s < graph->n_subgraphs; s++)
        copy_subgraph(copy, s);
}

static SpreadGraph *copy_graph(const SpreadScript *script, Agraph_t *root)
{
    g_autoptr(GPtrArray) edges = g_ptr_array_new();
    g_autoptr(GPtrArray) sources = g_ptr_array_new();
    Copy copy = {.script = script, .root = root, .edges = edges, .sources = sources};
    list_edges(&copy);
    copy.graph = graph_with_edges(&copy);
    copy.graph->source->format = SPREAD_SOURCE_DOT;
    copy.graph->name = g_strdup(script->name);
    copy.native = spread_dot_source_ensure(copy.graph);
    copy.native->strict = script->strict;
    copy_nodes(&copy);
    copy_edge_attributes(&copy);
    copy_subgraphs(&copy);
    g_free(copy.edge_numbers);
    return copy.graph;
}

static SpreadGraph *read_with_cgraph(const SpreadScript *script, GCancellable *cancellable)
{
    g_auto(SpreadGraphvizTurn) turn = spread_graphviz_take_turn();
    Agiodisc_t io = AgIoDisc;
    io.afread = feed_script;
    Agdisc_t discipline = AgDefaultDisc;
    discipline.io = &io;
    Feed feed = {script->text->str, script->text->str + script->text->len, cancellable};

    Agraph_t *root = agread(&feed, &discipline);
    if (!root)
        return NULL;
    /* A parser that has run out of room still returns what it had. */
    gboolean whole = agerrors() == 0 && agnnodes(root) == (int)script->node_names->len;
    SpreadGraph *graph = whole ? copy_graph(script, root) : NULL;
    agclose(root);
    /* Only on reaching the end does the scanner let go of this text. */
    while ((root = agread(&feed, &discipline)))
        agclose(root);
    return graph;
}

SpreadGraph *spread_script_run(SpreadScript *script, SpreadInput *input, GError **error)
{
    SpreadGraph *graph = read_with_cgraph(script, input->cancellable);
    if (!graph && !g_cancellable_set_error_if_cancelled(input->cancellable, error))
        spread_fail_at(error, input->name, 0, _("Graphviz could not read this graph"));
    return graph;
}
