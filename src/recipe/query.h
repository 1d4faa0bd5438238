/* A query chooses the part of a graph to show: a list of steps, each of which filters or collapses
 * what the one before left. It is immutable, and refers to nodes and groups by name, so it can be
 * saved, and applied to a file that has changed. Where a query is read, NULL means no steps. */
#pragma once

#include "analysis/condition.h"
#include "analysis/reach.h"
#include "recipe/collapse.h"

typedef enum {
    SPREAD_QUERY_AROUND,   /* the nodes within `hops` of `names`, by `follow` */
    SPREAD_QUERY_PATHS,    /* all shortest paths from names[0] to names[1], by `follow` */
    SPREAD_QUERY_WHERE,    /* the nodes for which `column` `op` `value` holds */
    SPREAD_QUERY_HIDE,     /* all but `names`; those that do not exist are ignored */
    SPREAD_QUERY_COLLAPSE, /* one node for each group of `column`, except the groups in `names` */
} SpreadQueryStepKind;

/* Fields that a kind does not use are left zero. A query's own steps have no NULL pointers. */
typedef struct {
    SpreadQueryStepKind kind;
    const char *const *names; /* ends with NULL */
    int hops;                 /* from 0, or SPREAD_ALL_HOPS */
    SpreadFollow follow;
    const char *column;
    SpreadOperator op;
    const char *value;
} SpreadQueryStep;

typedef struct SpreadQuery SpreadQuery;

/* These return a new query, with a copy of `step`. */
SpreadQuery *spread_query_new(const SpreadQueryStep *steps, int n_steps);
SpreadQuery *spread_query_append(const SpreadQuery *query, const SpreadQueryStep *step);
SpreadQuery *spread_query_replace(const SpreadQuery *query, int index, const SpreadQueryStep *step);
SpreadQuery *spread_query_prefix(const SpreadQuery *query, int n_steps);

SpreadQuery *spread_query_ref(const SpreadQuery *query);
void spread_query_unref(SpreadQuery *query);

int spread_query_n_steps(const SpreadQuery *query);
const SpreadQueryStep *spread_query_step(const SpreadQuery *query, int index);
gboolean spread_query_equal(const SpreadQuery *a, const SpreadQuery *b);

/* For each step: kind, names, hops, follow, column, operator, value. */
#define SPREAD_QUERY_VARIANT_TYPE "a(sasissss)"

/* Returns a floating reference. */
GVariant *spread_query_to_variant(const SpreadQuery *query);
/* Takes a value of any type, and fails with SPREAD_ERROR_INPUT unless it is a query. */
SpreadQuery *spread_query_from_variant(GVariant *variant, GError **error);

/* A few translated words of plain text, for a breadcrumb. `graph` supplies the nodes' labels, in
 * O(n); with NULL their names are used. */
char *spread_query_describe_step(const SpreadQueryStep *step, const SpreadGraph *graph);

/* A subgraph view with its appearance resolved: a chain of one view for each step, or `graph`
 * itself if there are no steps. A filter keeps the file's positions. May take seconds, if it has to
 * compute a column. Fails with SPREAD_ERROR_UNSUITABLE if a node or column is unknown, there is no
 * path, or no node is left. */
SpreadGraph *spread_query_apply(const SpreadQuery *query, const SpreadGraph *graph,
                                GCancellable *cancellable, GError **error);

/* In these two, `view` is what spread_query_apply() made of `query`. */

/* The query with the group `node` expanded, or NULL if that node is not a group. */
SpreadQuery *spread_query_expand_group(const SpreadQuery *query, const SpreadGraph *view, int node);

/* The query with the innermost expanded group around `node` collapsed again, or NULL if none is. */
SpreadQuery *spread_query_collapse_group(const SpreadQuery *query, const SpreadGraph *view,
                                         int node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadQuery, spread_query_unref)
