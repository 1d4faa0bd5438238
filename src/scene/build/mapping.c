/* Colours and sizes of nodes from a column or from their movement. */
#include "analysis/columns.h"
#include "core/subgraph-view.h"
#include "scene/build/build.h"

#include <glib/gi18n.h>

#define MIN_SIZE 0.65
#define MAX_SIZE 2.6
/* The colour scale is logarithmic for non-negative values whose maximum is this multiple of
 * their mean, as with the degrees of a social network. */
#define SKEW 6.0

typedef struct {
    const char *title, *unit;
    const double *values;       /* of each node, NAN where it has none; NULL for categories */
    const SpreadColumn *column; /* NULL for movement */
    double *owned;
} Quantity;

static void clear_quantity(Quantity *quantity)
{
    g_free(quantity->owned);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Quantity, clear_quantity)

/* NULL if the mapping needs no column. */
static const char *column_name(SpreadMapping mapping)
{
    return mapping.kind == SPREAD_BY_DEGREE      ? "degree"
           : mapping.kind == SPREAD_BY_COMPONENT ? "component"
           : mapping.kind == SPREAD_BY_ATTRIBUTE ? mapping.attribute
                                                 : NULL;
}

static gboolean is_by_community(const SpreadGraph *graph, SpreadMapping mapping)
{
    return g_strcmp0(column_name(mapping), "community") == 0 &&
           spread_column_is_computed(graph, "community");
}

static gboolean has_collapsed_groups(const SpreadGraph *graph)
{
    const SpreadGraph *root = spread_graph_root(graph);
    for (int i = 0; graph != root && i < graph->n_nodes; i++) {
        if (spread_graph_map_node(graph, i, root) < 0)
            return TRUE;
    }
    return FALSE;
}

/* By default a collapsed group shows how many nodes it has, and other nodes their file's `size`,
 * which in DOT is no attribute of nodes. */
static SpreadMapping size_mapping(const SpreadGraph *graph, const SpreadSceneOptions *options)
{
    if (options->size.kind != SPREAD_BY_FILE)
        return options->size;
    if (has_collapsed_groups(graph))
        return (SpreadMapping){SPREAD_BY_ATTRIBUTE, g_intern_static_string(SPREAD_COUNT_ATTRIBUTE)};
    if (graph->source->format != SPREAD_SOURCE_DOT &&
        spread_attributes_has_column(graph->node_attributes, "size"))
        return (SpreadMapping){SPREAD_BY_ATTRIBUTE, g_intern_static_string("size")};
    return options->size;
}

gboolean spread_scene_prepare(const SpreadDrawing *drawing, const SpreadSceneOptions *options,
                              GCancellable *cancellable)
{
    gboolean has_colours = drawing->communities && is_by_community(drawing->graph, options->colour);
    const char *names[] = {has_colours ? NULL : column_name(options->colour),
                           column_name(size_mapping(drawing->graph, options))};
    for (gsize k = 0; k < G_N_ELEMENTS(names); k++)
        if (names[k])
            spread_column_get(drawing->graph, names[k], cancellable, NULL);
    return !g_cancellable_is_cancelled(cancellable);
}

static gboolean measure_movement(Quantity *quantity, const SpreadDrawing *drawing,
                                 const SpreadDrawing *origin)
{
    int n = drawing->graph->n_nodes;
    if (!origin || origin->graph->n_nodes != n)
        return FALSE;
    double *moved = g_new(double, n);
    double side = spread_box_longer_side(spread_box_union(drawing->extent, origin->extent));
    for (int i = 0; i < n; i++)
        moved[i] =
            side > 0 ? 100 * spread_distance(drawing->position[i], origin->position[i]) / side : 0;
    *quantity = (Quantity){_("Distance moved, relative to size"), "%", moved, .owned = moved};
    return TRUE;
}

static gboolean has_value(const SpreadColumn *column, int node)
{
    return column->category ? column->category[node] >= 0
                            : column->number && !isnan(column->number[node]);
}

/* Returns FALSE if there is no mapping, or no node has a value. */
static gboolean measure(Quantity *quantity, SpreadMapping mapping, const SpreadDrawing *drawing,
                        const SpreadDrawing *origin)
{
    const SpreadGraph *graph = drawing->graph;
    const char *name = column_name(mapping);
    if (mapping.kind == SPREAD_BY_MOVEMENT)
        return graph->n_nodes > 0 && measure_movement(quantity, drawing, origin);
    const SpreadColumn *column = name ? spread_column_get(graph, name, NULL, NULL) : NULL;
    for (int i = 0; column && i < graph->n_nodes; i++) {
        if (has_value(column, i)) {
            *quantity =
                (Quantity){spread_column_title(graph, name), "",
                           column->kind == SPREAD_COLUMN_NUMBER ? column->number : NULL, column};
            return TRUE;
        }
    }
    return FALSE;
}

/* A few distinct integers in an attribute usually identify groups. */
static gboolean is_categorical(const Quantity *quantity)
{
    const SpreadColumn *column = quantity->column;
    return !quantity->values || (column && column->category && column->integral &&
                                 column->n_categories <= SPREAD_N_CATEGORIES);
}

static int *count_members(const SpreadColumn *column)
{
    int *members = g_new0(int, column->n_categories);
    for (int i = 0; i < column->graph->n_nodes; i++)
        if (column->category[i] >= 0)
            members[column->category[i]]++;
    return members;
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
    gboolean is_between = scale.min < ticks[1] && ticks[1] < scale.max;
    gboolean distinct[] = {TRUE, is_between, scale.min < scale.max};
    for (int k = 0; k < 3; k++)
        if (distinct[k])
            spread_key_add(key, format_value(quantity, ticks[k]), colour, map(scale, ticks[k]));
}

static int compare_numerically(gconstpointer a, gconstpointer b, gpointer data)
{
    const char **names = data;
    double x = spread_column_parse_number(names[*(const int *)a]);
    double y = spread_column_parse_number(names[*(const int *)b]);
    return (x > y) - (x < y);
}

/* Lists the first categories that have members, and returns how many. */
static int choose_categories(const SpreadColumn *column, const int *members,
                             int listed[SPREAD_N_CATEGORIES])
{
    int n = 0;
    for (int c = 0; c < column->n_categories && n < SPREAD_N_CATEGORIES; c++)
        if (members[c] > 0)
            listed[n++] = c;
    return n;
}

/* A category that has a colour in the whole graph keeps it in a subgraph view. The colours left
 * over go to other categories. Returns the colour of each category, or 0. */
static guint32 *assign_colours(const SpreadPalette *palette, const SpreadColumn *column,
                               const int *listed, int n_listed)
{
    guint32 *colours = g_new0(guint32, (guint)column->n_categories);
    gboolean taken[SPREAD_N_CATEGORIES] = {FALSE};
    for (int k = 0, spare = 0; k < n_listed; k++) {
        while (listed[k] >= SPREAD_N_CATEGORIES && taken[spare])
            spare++;
        int slot = listed[k] < SPREAD_N_CATEGORIES ? listed[k] : spare;
        taken[slot] = TRUE;
        colours[listed[k]] = palette->categories[slot];
    }
    return colours;
}

static void colour_by_category(SpreadScene *scene, const Quantity *quantity, guint32 *colours)
{
    const SpreadColumn *column = quantity->column;
    g_autofree int *members = count_members(column);
    int listed[SPREAD_N_CATEGORIES];
    int n_listed = choose_categories(column, members, listed);
    g_autofree guint32 *of_category = assign_colours(scene->palette, column, listed, n_listed);
    gboolean has_others = FALSE;
    for (int i = 0; i < spread_scene_graph(scene)->n_nodes; i++) {
        guint32 colour = column->category[i] >= 0 ? of_category[column->category[i]] : 0;
        colours[i] = colour ? colour : scene->palette->muted_edge;
        has_others |= !colour;
    }

    if (column->kind == SPREAD_COLUMN_NUMBER)
        g_qsort_with_data(listed, n_listed, sizeof(int), compare_numerically,
                          column->category_names);
    SpreadLegendKey *key = spread_scene_add_key(scene, SPREAD_KEY_SWATCHES, quantity->title);
    for (int k = 0; k < n_listed; k++) {
        int c = listed[k];
        char *text =
            column->category_names
                ? g_strdup(column->category_names[c])
                : g_strdup_printf(ngettext("%'d node", "%'d nodes", members[c]), members[c]);
        spread_key_add(key, text, of_category[c], 0);
    }
    if (has_others)
        spread_key_add(key, g_strdup(_("Others")), scene->palette->muted_edge, 0);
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

/* Gives each node the size of its category as its value. */
static void count_categories(Quantity *quantity)
{
    const SpreadColumn *column = quantity->column;
    g_autofree int *members = count_members(column);
    quantity->values = quantity->owned = g_new(double, column->graph->n_nodes);
    for (int i = 0; i < column->graph->n_nodes; i++)
        quantity->owned[i] = column->category[i] >= 0 ? members[column->category[i]] : NAN;
}

static void size_by_value(SpreadScene *scene, Quantity *quantity)
{
    gboolean counted = !quantity->values;
    if (counted)
        count_categories(quantity);
    int n = spread_scene_graph(scene)->n_nodes;
    Scale scale = find_scale(quantity->values, n, FALSE);
    float *sizes = spread_layer_stack_array(scene->graph, float, n);
    for (int i = 0; i < n; i++)
        sizes[i] = (float)size_of(scale, quantity->values[i]);
    scene->sizes = sizes;

    g_autofree char *title = counted ? g_strdup_printf(_("%s: nodes in each"), quantity->title)
                                     : g_strdup(quantity->title);
    SpreadLegendKey *key = spread_scene_add_key(scene, SPREAD_KEY_SIZES, title);
    add_ticks(key, quantity, scale, 0.3, size_of, scene->palette->faint_text);
}

/* A node in no category is a group of its own. */
static SpreadPartition *partition_of(const SpreadColumn *column)
{
    int n = column->graph->n_nodes;
    g_autofree int *label = g_new(int, n);
    g_autofree int *member = g_new(int, column->n_categories);
    for (int i = 0; i < n; i++)
        if (column->category[i] >= 0)
            member[column->category[i]] = i;
    for (int i = 0; i < n; i++)
        label[i] = column->category[i] >= 0 ? member[column->category[i]] : i;
    return spread_partition_new(label, n);
}

/* Colours repeat among distant communities, so the legend has no swatches. */
static void colour_by_community(SpreadScene *scene)
{
    if (!scene->communities)
        scene->communities =
            partition_of(spread_column_get(spread_scene_graph(scene), "community", NULL, NULL));
    spread_scene_colour_communities(scene);
    int n = scene->communities->n_groups;
    g_autofree char *note = g_strdup_printf(ngettext("%'d community", "%'d communities", n), n);
    spread_scene_add_key(scene, SPREAD_KEY_NOTE, note);
}

static gboolean file_colours_nodes(const SpreadGraph *graph)
{
    return graph->appearance->node_colour ||
           (spread_graph_has_boxes(graph) &&
            (spread_attributes_has_column(graph->node_attributes, "color") ||
             spread_attributes_has_column(graph->node_attributes, "fillcolor")));
}

static void map_colours(SpreadScene *scene, const SpreadDrawing *origin)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadMapping mapping = scene->options.colour;
    g_auto(Quantity) quantity = {0};
    if (mapping.kind == SPREAD_BY_FILE) {
        if (scene->communities && !file_colours_nodes(graph) &&
            !spread_scene_options_have_heat_map(&scene->options))
            spread_scene_colour_communities(scene);
    } else if (is_by_community(graph, mapping)) {
        colour_by_community(scene);
    } else if (measure(&quantity, mapping, scene->frame->drawing, origin)) {
        guint32 *colours = spread_layer_stack_array(scene->graph, guint32, graph->n_nodes);
        if (is_categorical(&quantity))
            colour_by_category(scene, &quantity, colours);
        else
            colour_by_value(scene, &quantity, colours);
        scene->colours = colours;
    }
}

void spread_scene_map_nodes(SpreadScene *scene, const SpreadDrawing *origin)
{
    const SpreadDrawing *drawing = scene->frame->drawing;
    if (drawing->graph->n_nodes == 0)
        return;
    if (drawing->communities)
        scene->communities = spread_partition_ref(drawing->communities);
    map_colours(scene, origin);

    /* Boxes and matrix cells have fixed sizes. */
    gboolean has_dots =
        scene->options.view == SPREAD_VIEW_ARCS ||
        (scene->options.view == SPREAD_VIEW_GRAPH && !drawing->graph->appearance->node_size);
    g_auto(Quantity) for_size = {0};
    if (has_dots &&
        measure(&for_size, size_mapping(drawing->graph, &scene->options), drawing, origin))
        size_by_value(scene, &for_size);
}
