#include "analysis/columns.h"

#include "analysis/centrality.h"
#include "analysis/components.h"
#include "analysis/leiden.h"
#include "analysis/suggestions.h"
#include "core/error.h"
#include "core/memory-needs.h"
#include "core/subgraph-view.h"

#include <glib/gi18n.h>

/* How often a thread that waits for another's column checks for cancellation. */
#define WAIT_INTERVAL (G_TIME_SPAN_SECOND / 20)

static void column_free(gpointer data)
{
    SpreadColumn *column = data;
    if (!column)
        return;
    g_free(column->name);
    g_free(column->number);
    g_free(column->category);
    g_free(column->category_names);
    g_free(column);
}

/* Each of these fills in `column->number`, or leaves it NULL if cancelled. */

static void compute_degree(SpreadColumn *column, GCancellable *cancellable)
{
    column->number = g_new(double, column->graph->n_nodes + 1);
    for (int i = 0; i < column->graph->n_nodes; i++)
        column->number[i] = spread_csr_degree(column->graph->adjacency, i);
}

static void compute_in_degree(SpreadColumn *column, GCancellable *cancellable)
{
    column->number = spread_directed_degrees(column->graph, SPREAD_IN);
}

static void compute_out_degree(SpreadColumn *column, GCancellable *cancellable)
{
    column->number = spread_directed_degrees(column->graph, SPREAD_OUT);
}

static void set_partition(SpreadColumn *column, const SpreadPartition *partition)
{
    column->kind = SPREAD_COLUMN_CATEGORY;
    column->n_categories = partition->n_groups;
    column->category = g_new(int, partition->n_nodes + 1);
    column->number = g_new(double, partition->n_nodes + 1);
    for (int i = 0; i < partition->n_nodes; i++) {
        column->category[i] = partition->group[i];
        column->number[i] = partition->group[i] + 1;
    }
}

static void compute_component(SpreadColumn *column, GCancellable *cancellable)
{
    g_autofree int *component = g_new(int, column->graph->n_nodes);
    spread_connected_components(column->graph->adjacency, component);
    g_autoptr(SpreadPartition) partition = spread_partition_new(component, column->graph->n_nodes);
    set_partition(column, partition);
}

static void compute_community(SpreadColumn *column, GCancellable *cancellable)
{
    SpreadLeidenOptions options = spread_leiden_defaults();
    g_autoptr(SpreadPartition) partition =
        spread_leiden(column->graph->adjacency, &options, cancellable);
    if (partition)
        set_partition(column, partition);
}

static void compute_core(SpreadColumn *column, GCancellable *cancellable)
{
    column->number = spread_core_numbers(column->graph);
}

static void compute_pagerank(SpreadColumn *column, GCancellable *cancellable)
{
    column->integral = FALSE;
    column->number = spread_pagerank(column->graph, cancellable);
}

static void compute_betweenness(SpreadColumn *column, GCancellable *cancellable)
{
    int n_sources = spread_betweenness_default_sources(column->graph);
    column->integral = FALSE;
    column->sampled = n_sources < column->graph->n_nodes;
    column->number = spread_betweenness(column->graph, n_sources, cancellable);
}

typedef struct {
    const char *name, *title;
    void (*compute)(SpreadColumn *column, GCancellable *cancellable);
    gboolean hides_attribute;
    gboolean needs_direction;
} ComputedColumn;

static const ComputedColumn computed_columns[] = {
    {"degree", N_("Degree"), compute_degree, .hides_attribute = TRUE},
    {"in-degree", N_("In-degree"), compute_in_degree, .needs_direction = TRUE},
    {"out-degree", N_("Out-degree"), compute_out_degree, .needs_direction = TRUE},
    {"component", N_("Component"), compute_component, .hides_attribute = TRUE},
    {"community", N_("Community"), compute_community},
    {"core", N_("Core number"), compute_core},
    {"pagerank", N_("PageRank"), compute_pagerank},
    {"betweenness", N_("Betweenness"), compute_betweenness},
    {NULL},
};

/* Of the attributes that a view adds, only the groups' count is data; the rest is appearance. */
static gboolean has_attribute(const SpreadGraph *graph, const char *name)
{
    if (!g_str_equal(name, SPREAD_COUNT_ATTRIBUTE))
        graph = spread_graph_root(graph);
    return spread_attributes_has_column(graph->node_attributes, name);
}

static const ComputedColumn *find_computed(const SpreadGraph *graph, const char *name)
{
    for (const ComputedColumn *c = computed_columns; c->name; c++) {
        if (g_str_equal(c->name, name))
            return c->hides_attribute || !has_attribute(graph, name) ? c : NULL;
    }
    return NULL;
}

/* Whether `name` stands for the nodes' own names. */
static gboolean is_node_name(const SpreadGraph *graph, const char *name)
{
    return g_str_equal(name, "name") && !has_attribute(graph, name);
}

gboolean spread_column_is_computed(const SpreadGraph *graph, const char *name)
{
    return find_computed(graph, name) != NULL;
}

const char *spread_column_title(const SpreadGraph *graph, const char *name)
{
    const ComputedColumn *computed = find_computed(graph, name);
    return computed ? _(computed->title) : is_node_name(graph, name) ? _("Name") : name;
}

GStrv spread_column_names(const SpreadGraph *graph)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_strv_builder_add(names, "name");
    for (int c = 0; c < spread_attributes_n_columns(graph->node_attributes); c++) {
        const char *name = spread_attributes_column_name(graph->node_attributes, c);
        if (has_attribute(graph, name) && !g_str_equal(name, "name") && !find_computed(graph, name))
            g_strv_builder_add(names, name);
    }
    for (const ComputedColumn *c = computed_columns; c->name; c++) {
        if (find_computed(graph, c->name) && (graph->directed || !c->needs_direction))
            g_strv_builder_add(names, c->name);
    }
    return g_strv_builder_end(names);
}

gboolean spread_column_exists(const SpreadGraph *graph, const char *name, GError **error)
{
    if (is_node_name(graph, name) || has_attribute(graph, name) || find_computed(graph, name))
        return TRUE;
    g_auto(GStrv) names = spread_column_names(graph);
    g_auto(SpreadSuggestions) similar = spread_suggestions_new(name);
    for (char **known = names; *known; known++)
        spread_suggestions_consider(&similar, *known, *known);
    g_autofree char *list = spread_suggestions_list(&similar);
    if (list)
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                           _("No node has the attribute “%s”; did you mean %s?"), name, list);
    list = g_strjoinv(", ", names);
    return spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                       _("No node has the attribute “%s”; the columns are %s"), name, list);
}

double spread_column_parse_number(const char *text)
{
    char *end;
    double value = g_ascii_strtod(text, &end);
    return end > text && !*end && isfinite(value) && !strpbrk(text, "xX") ? value : NAN;
}

static void read_categories(SpreadColumn *column)
{
    int n = column->graph->n_nodes;
    const SpreadAttributes *table = column->graph->node_attributes;
    g_autoptr(GHashTable) first_node = g_hash_table_new(g_str_hash, g_str_equal); /* from 1 */
    g_autofree int *label = g_new(int, n);
    int first_without = -1;
    for (int i = 0; i < n; i++) {
        const char *text = spread_attributes_text(table, i, column->name);
        int known =
            text ? GPOINTER_TO_INT(g_hash_table_lookup(first_node, text)) - 1 : first_without;
        label[i] = known < 0 ? i : known;
        if (!text)
            first_without = label[i];
        else if (known < 0)
            g_hash_table_insert(first_node, (gpointer)text, GINT_TO_POINTER(i + 1));
    }

    g_autoptr(SpreadPartition) partition = spread_partition_new(label, n);
    int none = first_without < 0 ? G_MAXINT : partition->group[first_without];
    column->n_categories = (int)g_hash_table_size(first_node);
    column->category = g_new(int, n + 1);
    column->category_names = g_new0(const char *, column->n_categories + 1);
    for (int i = 0; i < n; i++) {
        int group = partition->group[i];
        column->category[i] = group == none ? -1 : group - (group > none);
        if (group != none && label[i] == i)
            column->category_names[column->category[i]] =
                spread_attributes_text(table, i, column->name);
    }
}

static void read_attribute(SpreadColumn *column)
{
    read_categories(column);
    g_autofree double *value = g_new(double, column->n_categories);
    gboolean integral = TRUE;
    for (int c = 0; c < column->n_categories; c++) {
        value[c] = spread_column_parse_number(column->category_names[c]);
        if (isnan(value[c]))
            return;
        integral &= value[c] == floor(value[c]);
    }
    column->kind = SPREAD_COLUMN_NUMBER;
    column->integral = integral;
    column->number = g_new(double, column->graph->n_nodes + 1);
    for (int i = 0; i < column->graph->n_nodes; i++)
        column->number[i] = column->category[i] < 0 ? NAN : value[column->category[i]];
}

static gboolean values_equal(const SpreadColumn *column, int i, int j)
{
    return column->category ? column->category[i] == column->category[j]
                            : column->number[i] == column->number[j];
}

/* For each node of the view, a node of its parent that has its value, or -1. */
static int *representatives(const SpreadGraph *view, const SpreadColumn *of_parent)
{
    const SpreadParentMap *map = view->parent_map;
    int *member = g_new0(int, view->n_nodes);
    for (int j = 0; j < map->parent->n_nodes; j++) {
        if (map->view_node[j] >= 0)
            member[map->view_node[j]] = j;
    }
    for (int j = 0; j < map->parent->n_nodes; j++) {
        int i = map->view_node[j];
        if (i >= 0 && member[i] >= 0 && !values_equal(of_parent, member[i], j))
            member[i] = -1;
    }
    return member;
}

static void inherit(SpreadColumn *column, const SpreadColumn *of_parent)
{
    int n = column->graph->n_nodes;
    g_autofree int *member = representatives(column->graph, of_parent);
    column->kind = of_parent->kind;
    column->integral = of_parent->integral;
    column->sampled = of_parent->sampled;
    column->n_categories = of_parent->n_categories;
    column->category_names =
        g_memdup2(of_parent->category_names, (of_parent->n_categories + 1) * sizeof(char *));
    column->number = of_parent->number ? g_new(double, n + 1) : NULL;
    column->category = of_parent->category ? g_new(int, n + 1) : NULL;
    for (int i = 0; i < n; i++) {
        if (column->number)
            column->number[i] = member[i] < 0 ? NAN : of_parent->number[member[i]];
        if (column->category)
            column->category[i] = member[i] < 0 ? -1 : of_parent->category[member[i]];
    }
}

/* The cache is attached to its graph as a GLib dataset. It maps a name to a column, or to NULL
 * while a thread is making that column. */
static GMutex cache_lock;
static GCond cache_changed;

static GHashTable *cache_of(const SpreadGraph *graph)
{
    GHashTable *cache = g_dataset_get_data(graph, "spread-columns");
    if (!cache) {
        cache = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, column_free);
        g_dataset_set_data_full(graph, "spread-columns", cache, (GDestroyNotify)g_hash_table_unref);
    }
    return cache;
}

const SpreadColumn *spread_column_peek(const SpreadGraph *graph, const char *name)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&cache_lock);
    return g_hash_table_lookup(cache_of(graph), name);
}

/* Returns TRUE if the caller must make the column and publish() it; FALSE if it is ready, or the
 * wait for another thread was cancelled. */
static gboolean claim(const SpreadGraph *graph, const char *name, GCancellable *cancellable)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&cache_lock);
    GHashTable *cache = cache_of(graph);
    while (g_hash_table_contains(cache, name)) {
        if (g_hash_table_lookup(cache, name) || g_cancellable_is_cancelled(cancellable))
            return FALSE;
        g_cond_wait_until(&cache_changed, &cache_lock, g_get_monotonic_time() + WAIT_INTERVAL);
    }
    return g_hash_table_insert(cache, g_strdup(name), NULL);
}

static void publish(const SpreadGraph *graph, const char *name, SpreadColumn *column)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&cache_lock);
    if (column)
        g_hash_table_insert(cache_of(graph), g_strdup(name), column);
    else
        g_hash_table_remove(cache_of(graph), name);
    g_cond_broadcast(&cache_changed);
}

/* NULL if cancelled. */
static SpreadColumn *column_new(const SpreadGraph *graph, const char *name,
                                GCancellable *cancellable)
{
    const ComputedColumn *computed = find_computed(graph, name);
    SpreadColumn *column = g_new(SpreadColumn, 1);
    *column = (SpreadColumn){graph, g_strdup(name), SPREAD_COLUMN_TEXT};
    if (is_node_name(graph, name))
        return column;

    if (graph->parent_map && !g_str_equal(name, SPREAD_COUNT_ATTRIBUTE)) {
        const SpreadColumn *of_parent =
            spread_column_get(graph->parent_map->parent, name, cancellable, NULL);
        if (of_parent)
            inherit(column, of_parent);
    } else if (computed) {
        column->kind = SPREAD_COLUMN_NUMBER;
        column->integral = TRUE;
        computed->compute(column, cancellable);
    } else {
        read_attribute(column);
    }
    if (!column->number && !column->category)
        g_clear_pointer(&column, column_free);
    return column;
}

const SpreadColumn *spread_column_get(const SpreadGraph *graph, const char *name,
                                      GCancellable *cancellable, GError **error)
{
    if (!spread_column_exists(graph, name, error))
        return NULL;
    if (error && !spread_column_peek(graph, name) &&
        !spread_need_check(SPREAD_NEED_COLUMN, graph->n_nodes, graph->n_edges, name, error))
        return NULL;
    if (claim(graph, name, cancellable))
        publish(graph, name, column_new(graph, name, cancellable));
    const SpreadColumn *column = spread_column_peek(graph, name);
    if (!column)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _("Cancelled"));
    return column;
}

const char *spread_column_text(const SpreadColumn *column, int node, SpreadCellBuffer *buffer)
{
    if (column->category_names)
        return column->category[node] < 0 ? NULL : column->category_names[column->category[node]];
    if (!column->number)
        return spread_graph_node_name(column->graph, node, &buffer->name);
    if (isnan(column->number[node]))
        return NULL;
    return g_ascii_formatd(buffer->number, sizeof buffer->number, "%.10g", column->number[node]);
}
