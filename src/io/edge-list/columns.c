/* The ends of the edges are the columns that the options name; or else a pair of names in the
 * header; or else the first two that could hold nodes, unless the values speak for others. */
#include "io/edge-list/columns.h"

#include "io/edge-list/column-names.h"
#include "io/edge-list/column-values.h"
#include "io/edge-list/header.h"
#include "io/slice.h"

#include <glib/gi18n.h>

/* Values are examined in this many columns. */
#define MAX_EXAMINED_COLUMNS 32

char *spread_columns_describe(const SpreadEdgeColumns *columns, int column)
{
    return columns->names && column < columns->width && *columns->names[column]
               ? g_strdup_printf(_("“%s”"), columns->names[column])
               : g_strdup_printf(_("column %d"), column + 1);
}

static void notice_alternative(SpreadEdgeColumns *columns, SpreadInput *input, int source,
                               int target)
{
    g_autofree char *first = spread_columns_describe(columns, source);
    g_autofree char *second = spread_columns_describe(columns, target);
    columns->ambiguous = TRUE;
    spread_input_notice(input, NULL,
                        _("the ends of the edges could also be %s and %s; choose them with "
                          "--source-column and --target-column"),
                        first, second);
}

/* A spreadsheet's table need not start in its first column, and may have empty ones inside. */
static int next_used_column(const SpreadEdgeColumns *columns, SpreadRowReader rows, int after)
{
    int first = G_MAXINT;
    for (int k = 0; k < SPREAD_SAMPLE_ROWS && first > after + 1 && spread_rows_next(&rows); k++) {
        for (int c = after + 1; c < MIN(rows.n_cells, first) && rows.n_cells >= columns->width; c++)
            first = *spread_rows_cell(&rows, c) ? c : first;
    }
    return first < G_MAXINT ? first : after + 1;
}

static gboolean are_linked_names(SpreadRowReader *rows, int a, int b)
{
    return !spread_column_is_numeric(rows, a) && !spread_column_is_numeric(rows, b) &&
           spread_columns_share_values(rows, a, b);
}

/* In "person,friend,start,end", the last two are the edge's years. */
static gboolean is_interval(const SpreadEdgeColumns *columns, SpreadRowReader *rows,
                            SpreadColumnPair pair)
{
    return MIN(pair.source, pair.target) >= 2 &&
           g_ascii_strcasecmp(columns->names[pair.source], "start") == 0 &&
           !are_linked_names(rows, pair.source, pair.target) &&
           spread_columns_share_values(rows, 0, 1);
}

static gboolean choose_by_names(SpreadEdgeColumns *columns, SpreadInput *input,
                                SpreadRowReader *rows)
{
    g_autoptr(GArray) pairs = spread_column_names_find_pairs(columns->names);
    if (pairs->len == 0)
        return FALSE;
    const SpreadColumnPair *pair = &g_array_index(pairs, SpreadColumnPair, 0);
    if (is_interval(columns, rows, *pair)) {
        notice_alternative(columns, input, pair->source, pair->target);
        return FALSE;
    }
    columns->source = pair->source;
    columns->target = pair->target;
    columns->directed |= *columns->names[pair->source] == ':'; /* Neo4j's :START_ID */
    if (pairs->len > 1)
        notice_alternative(columns, input, pair[1].source, pair[1].target);
    return TRUE;
}

/* A table of distinct ids has edges only if another column refers to them, or two others to each
 * other. */
static void choose_beside_ids(SpreadEdgeColumns *columns, SpreadRowReader *rows)
{
    int parent = spread_column_names_find(columns->names, SPREAD_ROLE_PARENT);
    if (parent > 0) {
        columns->source = parent;
        columns->target = 0;
        return;
    }
    if (columns->width > 2 && are_linked_names(rows, 1, 2)) {
        columns->source = 1;
        columns->target = 2;
        return;
    }
    for (int c = 1; c < MIN(columns->width, MAX_EXAMINED_COLUMNS); c++) {
        if (spread_column_name_suggests(columns->names[c], SPREAD_ROLE_PROPERTY))
            continue;
        if (c == 1 ? spread_columns_share_values(rows, 0, c) : are_linked_names(rows, 0, c)) {
            columns->target = c;
            return;
        }
    }
    columns->is_node_table = TRUE;
}

static gboolean first_column_is_index(const SpreadEdgeColumns *columns, SpreadRowReader *rows)
{
    if (columns->width < 3)
        return FALSE;
    if (columns->names && spread_column_name_suggests(columns->names[0], SPREAD_ROLE_INDEX))
        return !*columns->names[0] || spread_column_counts_rows(rows, 0);
    return spread_column_counts_rows(rows, 0) && are_linked_names(rows, 1, 2);
}

/* In "userId,movieId" the same number is likely to stand for two things, but in "userId,friendId"
 * for one. Only the user can know. */
static void notice_shared_ids(SpreadEdgeColumns *columns, SpreadInput *input, SpreadRowReader *rows)
{
    const int ends[] = {columns->source, columns->target};
    for (int k = 0; k < 2; k++) {
        if (!columns->names || ends[k] >= columns->width ||
            !spread_column_name_suggests(columns->names[ends[k]], SPREAD_ROLE_FOREIGN_KEY) ||
            spread_column_name_suggests(columns->names[ends[k]], SPREAD_ROLE_PARENT))
            return;
    }
    if (spread_column_is_numeric(rows, ends[0]) &&
        spread_columns_share_values(rows, ends[0], ends[1]))
        spread_input_notice(input, NULL,
                            _("a number in both “%s” and “%s” was taken as one node; if they "
                              "number different things, add a prefix to one column’s values"),
                            columns->names[ends[0]], columns->names[ends[1]]);
}

/* Cytoscape exports no columns for the ends: both of an edge's names are as "a (pp) b". */
static gboolean choose_cytoscape_names(SpreadEdgeColumns *columns)
{
    int name = spread_column_names_find(columns->names, SPREAD_ROLE_LABEL);
    int shared_name = spread_column_names_find(columns->names, SPREAD_ROLE_SHARED_NAME);
    if (name < 0 || shared_name < 0)
        return FALSE;
    columns->source = name;
    columns->target = shared_name;
    columns->is_node_table = spread_column_names_find(columns->names, SPREAD_ROLE_INTERACTION) < 0;
    return TRUE;
}

static void choose_by_values(SpreadEdgeColumns *columns, SpreadInput *input, SpreadRowReader *rows)
{
    GStrv names = columns->names;
    if (spread_column_names_start_with_ids(names) && spread_column_is_unique(rows, 0)) {
        choose_beside_ids(columns, rows);
        return;
    }
    int parent = spread_column_names_find(names, SPREAD_ROLE_PARENT);
    if (parent > 1 && spread_column_is_unique(rows, 0) &&
        spread_columns_share_values(rows, 0, parent) && !first_column_is_index(columns, rows)) {
        columns->source = parent;
        columns->target = 0;
        return;
    }
    gboolean has_index = first_column_is_index(columns, rows);
    int first = columns->source = next_used_column(columns, *rows, has_index ? 0 : -1);
    int second = columns->target = next_used_column(columns, *rows, first);
    if (has_index && !(names && !*names[0]))
        notice_alternative(columns, input, 0, 1);

    /* If these two have no name in common, the next may be an end: "Ada knows Bob", or
     * "2020-01-31,Ada,Bob". */
    int third = second + 1;
    if (third >= columns->width || spread_column_has_prefix(rows, third, "{"))
        return;
    int other = are_linked_names(rows, first, third)    ? first
                : are_linked_names(rows, second, third) ? second
                                                        : -1;
    if (other >= 0 && !spread_columns_share_values(rows, first, second)) {
        columns->source = other;
        columns->target = third;
        notice_alternative(columns, input, first, second);
    }
}

static gboolean is_number_option(const char *option)
{
    return !option || spread_parse_count(spread_slice(option)) >= 0;
}

/* A name wins over a number. */
static gboolean choose_by_option(const SpreadEdgeColumns *columns, const SpreadInput *input,
                                 const char *option, int *column, GError **error)
{
    for (int k = 0; option && columns->names && columns->names[k]; k++) {
        if (g_ascii_strcasecmp(columns->names[k], option) == 0) {
            *column = k;
            return TRUE;
        }
    }
    gint64 number = option ? spread_parse_count(spread_slice(option)) : -1;
    if (number >= 1 && number <= columns->width) {
        *column = (int)number - 1;
        return TRUE;
    }
    g_autofree char *names = columns->names ? g_strjoinv(", ", columns->names) : NULL;
    return !option ||
           (names
                ? spread_input_fail(input, NULL, error,
                                    _("there is no column “%s”; the columns are %s"), option, names)
                : spread_input_fail(
                      input, NULL, error,
                      _("there is no column “%s”; the columns are numbered from 1 to %d"), option,
                      columns->width));
}

static gboolean choose_by_options(SpreadEdgeColumns *columns, const SpreadInput *input,
                                  GError **error)
{
    const SpreadReadOptions *options = &input->options;
    int source = columns->source;
    int target = columns->target;
    if (!choose_by_option(columns, input, options->source_column, &columns->source, error) ||
        !choose_by_option(columns, input, options->target_column, &columns->target, error))
        return FALSE;
    columns->is_node_table &= !options->source_column && !options->target_column;
    if (columns->source != columns->target)
        return TRUE;
    if (!options->target_column)
        columns->target = source;
    else if (!options->source_column)
        columns->source = target;
    return columns->source != columns->target ||
           spread_input_fail(input, NULL, error,
                             _("the source and the target are the same column"));
}

static void choose_weight(SpreadEdgeColumns *columns, SpreadRowReader *rows)
{
    int named = spread_column_names_find(columns->names, SPREAD_ROLE_WEIGHT);
    int last_end = MAX(columns->source, columns->target);
    columns->weight = named >= 0       ? named
                      : columns->names ? last_end + 1
                                       : next_used_column(columns, *rows, last_end);
}

static void choose_direction(SpreadEdgeColumns *columns, const SpreadInput *input,
                             SpreadRowReader *rows)
{
    int named = spread_column_names_find(columns->names, SPREAD_ROLE_DIRECTION);
    columns->direction =
        named >= 0 && spread_column_has_prefix(rows, named, "directed") ? named : -1;
    /* As SNAP and KONECT declare it. */
    columns->directed |= spread_input_matches(
        input,
        "(\\s*[#%][^\\n]*\\n)*?\\s*[#%]\\s*(asym\\b|directed(?!\\s*[:=]\\s*(no|false|0))\\b)");
}

gboolean spread_columns_read(SpreadEdgeColumns *columns, SpreadInput *input, SpreadRowReader *rows,
                             GError **error)
{
    const SpreadReadOptions *options = &input->options;
    int n_split;
    *columns = (SpreadEdgeColumns){0, 1, 2, -1, -1, spread_rows_modal_width(rows, &n_split)};
    if (n_split == 0)
        return TRUE;
    SpreadTableHeader header = spread_table_header_read(
        rows, columns->width,
        !is_number_option(options->source_column)   ? options->source_column
        : !is_number_option(options->target_column) ? options->target_column
                                                    : NULL);
    columns->names = header.names;
    columns->width = header.names ? (int)g_strv_length(header.names) : columns->width;
    if (header.is_guessed)
        spread_input_notice(input, header.position, _("this was taken as a header"));
    if (header.title)
        spread_input_notice(input, header.title, _("this was taken as a title"));

    gboolean is_given = options->source_column && options->target_column;
    gboolean is_named = !is_given && header.names && choose_by_names(columns, input, rows);
    if (!is_given && !is_named && !choose_cytoscape_names(columns))
        choose_by_values(columns, input, rows);
    if (!choose_by_options(columns, input, error))
        return FALSE;
    if (!is_named && !columns->is_node_table)
        notice_shared_ids(columns, input, rows);
    if (columns->target == spread_column_names_find(columns->names, SPREAD_ROLE_SHARED_NAME) &&
        columns->source == spread_column_names_find(columns->names, SPREAD_ROLE_LABEL))
        columns->interaction = spread_column_names_find(columns->names, SPREAD_ROLE_INTERACTION);
    choose_weight(columns, rows);
    choose_direction(columns, input, rows);
    columns->is_plain = !columns->ambiguous && (is_given || is_named || !header.names);
    return TRUE;
}

void spread_columns_clear(SpreadEdgeColumns *columns)
{
    g_strfreev(columns->names);
}
