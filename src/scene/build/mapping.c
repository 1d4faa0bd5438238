/* Colours and sizes of nodes from their degree, component, an attribute or their movement. */
#include "analysis/components.h"
#include "scene/build/build.h"

#include <glib/gi18n.h>

#define MIN_SIZE 0.65
#define MAX_SIZE 2.6
/* The colour scale is logarithmic for non-negative values whose maximum is this multiple of
 * their mean, as with the degrees of a social network. */
#define SKEW 6.0

/* A number for each node, NAN where it has none; for some quantities, a category too. */
typedef struct {
    const char *title, *unit;
    double *values;
    int *categories; /* -1 for none; category 0 is listed first */
    GPtrArray *names;
    gboolean counted; /* the values are only the sizes of the categories */
} Quantity;

static void clear_quantity(Quantity *quantity)
{
    g_free(quantity->values);
    g_free(quantity->categories);
    g_clear_pointer(&quantity->names, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Quantity, clear_quantity)

static int compare_by_weight(gconstpointer a, gconstpointer b, gpointer data)
{
    const double *weight = data;
    int i = *(const int *)a, j = *(const int *)b;
    return weight[i] != weight[j] ? (weight[i] < weight[j] ? 1 : -1) : i - j;
}

/* Renumbers the categories by decreasing weight. Returns the old number of each. */
static int *rank_categories(int *categories, int n_nodes, const double *weight, int n_categories)
{
    int *old = g_new(int, n_categories);
    g_autofree int *rank = g_new(int, n_categories);
    for (int k = 0; k < n_categories; k++)
        old[k] = k;
    g_qsort_with_data(old, n_categories, sizeof(int), compare_by_weight, (gpointer)weight);
    for (int k = 0; k < n_categories; k++)
        rank[old[k]] = k;
    for (int i = 0; i < n_nodes; i++)
        categories[i] = categories[i] < 0 ? -1 : rank[categories[i]];
    return old;
}

/* Gives each node the size of its category as its value, and returns those sizes. */
static double *count_members(Quantity *quantity, int n_nodes, int n_categories)
{
    double *members = g_new0(double, n_categories);
    for (int i = 0; i < n_nodes; i++)
        if (quantity->categories[i] >= 0)
            members[quantity->categories[i]]++;
    for (int i = 0; i < n_nodes; i++)
        quantity->values[i] = quantity->categories[i] >= 0 ? members[quantity->categories[i]] : NAN;
    quantity->counted = TRUE;
    return members;
}

static void measure_components(Quantity *quantity, const SpreadGraph *graph)
{
    quantity->title = _("Component");
    quantity->categories = g_new(int, graph->n_nodes);
    int n = spread_connected_components(graph->adjacency, quantity->categories);
    g_autofree double *members = count_members(quantity, graph->n_nodes, n);
    g_autofree int *old = rank_categories(quantity->categories, graph->n_nodes, members, n);
    quantity->names = g_ptr_array_new_with_free_func(g_free);
    for (int k = 0; k < MIN(n, SPREAD_N_CATEGORIES); k++) {
        int size = (int)members[old[k]];
        g_ptr_array_add(quantity->names,
                        g_strdup_printf(ngettext("%d node", "%d nodes", size), size));
    }
}

static double parse_number(const char *text)
{
    char *end;
    double value = g_ascii_strtod(text, &end);
    return end > text && !*end && fabs(value) < 1e300 ? value : NAN;
}

/* Text is categorical, and so are a few distinct integers, which usually identify groups. */
static void measure_attribute(Quantity *quantity, const SpreadGraph *graph, const char *name)
{
    g_autoptr(GHashTable) indices = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) texts = g_ptr_array_new();
    gboolean numeric = TRUE, integral = TRUE;
    quantity->title = name;
    quantity->categories = g_new(int, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        char *text = (char *)spread_attributes_get(graph->node_attributes, i, name);
        quantity->values[i] = NAN;
        quantity->categories[i] = -1;
        if (!text || !*text)
            continue;
        quantity->values[i] = parse_number(text);
        numeric &= !isnan(quantity->values[i]);
        integral &= quantity->values[i] == floor(quantity->values[i]);
        if (!g_hash_table_contains(indices, text)) {
            g_hash_table_insert(indices, text, GINT_TO_POINTER(texts->len));
            g_ptr_array_add(texts, text);
        }
        quantity->categories[i] = GPOINTER_TO_INT(g_hash_table_lookup(indices, text));
    }

    int n = (int)texts->len;
    if (numeric && (!integral || n > SPREAD_N_CATEGORIES))
        return;
    g_autofree double *weight =
        numeric ? g_new(double, n) : count_members(quantity, graph->n_nodes, n);
    for (int k = 0; numeric && k < n; k++)
        weight[k] = -parse_number(texts->pdata[k]);
    g_autofree int *old = rank_categories(quantity->categories, graph->n_nodes, weight, n);
    quantity->names = g_ptr_array_new_with_free_func(g_free);
    for (int k = 0; k < MIN(n, SPREAD_N_CATEGORIES); k++)
        g_ptr_array_add(quantity->names, g_strdup(texts->pdata[old[k]]));
}

static void measure_movement(Quantity *quantity, const SpreadDrawing *drawing,
                             const SpreadDrawing *origin)
{
    quantity->title = _("Distance moved, as a fraction of the drawing’s size");
    quantity->unit = "%";
    double side = spread_box_longer_side(spread_box_union(drawing->extent, origin->extent));
    for (int i = 0; i < drawing->graph->n_nodes; i++)
        quantity->values[i] =
            side > 0 ? 100 * spread_distance(drawing->position[i], origin->position[i]) / side : 0;
}

/* Returns FALSE if there is no mapping, or its data is missing. */
static gboolean measure(Quantity *quantity, SpreadMapping mapping, const SpreadDrawing *drawing,
                        const SpreadDrawing *origin)
{
    const SpreadGraph *graph = drawing->graph;
    if (mapping.kind == SPREAD_BY_FILE || graph->n_nodes == 0 ||
        (mapping.kind == SPREAD_BY_ATTRIBUTE && !mapping.attribute) ||
        (mapping.kind == SPREAD_BY_MOVEMENT &&
         (!origin || origin->graph->n_nodes != graph->n_nodes)))
        return FALSE;

    quantity->values = g_new(double, graph->n_nodes);
    quantity->unit = "";
    if (mapping.kind == SPREAD_BY_DEGREE) {
        quantity->title = _("Degree");
        for (int i = 0; i < graph->n_nodes; i++)
            quantity->values[i] = spread_csr_degree(graph->adjacency, i);
    } else if (mapping.kind == SPREAD_BY_COMPONENT) {
        measure_components(quantity, graph);
    } else if (mapping.kind == SPREAD_BY_ATTRIBUTE) {
        measure_attribute(quantity, graph, mapping.attribute);
    } else {
        measure_movement(quantity, drawing, origin);
    }
    return !quantity->names || quantity->names->len > 0;
}

typedef struct {
    double min, max;
    double knee; /* if positive, the scale is logarithmic above this distance from `min` */
    gboolean integral;
} Scale;

static Scale find_scale(const double *values, int n, gboolean allow_log)
{
    Scale scale = {INFINITY, -INFINITY, 0, TRUE};
    double sum = 0;
    int count = 0;
    for (int i = 0; i < n; i++) {
        if (isnan(values[i]))
            continue;
        scale.min = MIN(scale.min, values[i]);
        scale.max = MAX(scale.max, values[i]);
        scale.integral &= values[i] == floor(values[i]);
        sum += values[i];
        count++;
    }
    if (allow_log && scale.min >= 0 && scale.max > SKEW * sum / count)
        scale.knee = (sum / count - scale.min) / 2;
    return scale;
}

static double normalise(Scale scale, double value)
{
    double range = scale.max - scale.min;
    if (!(range > 0))
        return 0;
    if (scale.knee > 0)
        return log1p((value - scale.min) / scale.knee) / log1p(range / scale.knee);
    return (value - scale.min) / range;
}

static double denormalise(Scale scale, double fraction)
{
    double range = scale.max - scale.min;
    double value =
        scale.min + (scale.knee > 0 ? scale.knee * expm1(fraction * log1p(range / scale.knee))
                                    : fraction * range);
    return scale.integral ? round(value) : value;
}

static char *format_value(const Quantity *quantity, double value)
{
    if (fabs(value) >= 100 && fabs(value) < 1e7)
        return g_strdup_printf("%.0f%s", value, quantity->unit);
    return g_strdup_printf("%.3g%s", value, quantity->unit);
}

/* Adds the minimum, the value at `middle` if it is distinct, and the maximum. */
static void add_ticks(SpreadLegendKey *key, const Quantity *quantity, Scale scale, double middle,
                      double (*map)(Scale, double), guint32 colour)
{
    double ticks[] = {scale.min, denormalise(scale, middle), scale.max};
    gboolean distinct[] = {TRUE, ticks[1] > scale.min && ticks[1]<scale.max, scale.max> scale.min};
    for (int k = 0; k < 3; k++)
        if (distinct[k])
            spread_key_add(key, format_value(quantity, ticks[k]), colour, map(scale, ticks[k]));
}

static void colour_by_category(SpreadScene *scene, const Quantity *quantity, guint32 *colours)
{
    const SpreadPalette *palette = scene->palette;
    gboolean has_others = FALSE;
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes; i++) {
        int category = quantity->categories[i];
        gboolean listed = category >= 0 && category < SPREAD_N_CATEGORIES;
        colours[i] = listed ? palette->categories[category] : palette->muted_edge;
        has_others |= !listed;
    }
    SpreadLegendKey *key = spread_scene_add_key(scene, SPREAD_KEY_SWATCHES, quantity->title);
    for (guint k = 0; k < quantity->names->len; k++)
        spread_key_add(key, g_strdup(quantity->names->pdata[k]), palette->categories[k], 0);
    if (has_others)
        spread_key_add(key, g_strdup(_("Others")), palette->muted_edge, 0);
}

static void colour_by_value(SpreadScene *scene, const Quantity *quantity, guint32 *colours)
{
    int n = spread_scene_graph(scene)->n_nodes;
    Scale scale = find_scale(quantity->values, n, TRUE);
    for (int i = 0; i < n; i++)
        colours[i] =
            isnan(quantity->values[i])
                ? scene->palette->muted_edge
                : spread_ramp_at(&scene->palette->amount, normalise(scale, quantity->values[i]));

    SpreadLegendKey *key = spread_scene_add_key(scene, SPREAD_KEY_RAMP, quantity->title);
    key->ramp = &scene->palette->amount;
    add_ticks(key, quantity, scale, 0.5, normalise, 0);
}

/* A dot's area, not its radius, follows the value. */
static double size_of(Scale scale, double value)
{
    if (!(scale.max > scale.min))
        return 1;
    double fraction = isnan(value) ? 0 : normalise(scale, value);
    return sqrt(MIN_SIZE * MIN_SIZE * (1 - fraction) + MAX_SIZE * MAX_SIZE * fraction);
}

static void size_by_value(SpreadScene *scene, const Quantity *quantity)
{
    int n = spread_scene_graph(scene)->n_nodes;
    Scale scale = find_scale(quantity->values, n, FALSE);
    float *sizes = spread_layer_stack_array(scene->graph, float, n);
    for (int i = 0; i < n; i++)
        sizes[i] = (float)size_of(scale, quantity->values[i]);
    scene->sizes = sizes;

    g_autofree char *title = quantity->counted
                                 ? g_strdup_printf(_("%s: nodes in each"), quantity->title)
                                 : g_strdup(quantity->title);
    SpreadLegendKey *key = spread_scene_add_key(scene, SPREAD_KEY_SIZES, title);
    add_ticks(key, quantity, scale, 0.3, size_of, scene->palette->faint_text);
}

void spread_scene_map_nodes(SpreadScene *scene, const SpreadDrawing *origin)
{
    const SpreadDrawing *drawing = scene->frame->drawing;
    g_auto(Quantity) for_colour = {0};
    if (measure(&for_colour, scene->options.colour, drawing, origin)) {
        guint32 *colours = spread_layer_stack_array(scene->graph, guint32, drawing->graph->n_nodes);
        if (for_colour.names)
            colour_by_category(scene, &for_colour, colours);
        else
            colour_by_value(scene, &for_colour, colours);
        scene->colours = colours;
    }

    /* Boxes and matrix cells have fixed sizes. */
    gboolean has_dots =
        scene->options.view == SPREAD_VIEW_ARCS ||
        (scene->options.view == SPREAD_VIEW_GRAPH && !drawing->graph->appearance->node_size);
    g_auto(Quantity) for_size = {0};
    if (has_dots && measure(&for_size, scene->options.size, drawing, origin))
        size_by_value(scene, &for_size);
}
