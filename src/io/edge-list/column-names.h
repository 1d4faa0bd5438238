/* What the names in a header say about their columns. */
#pragma once

#include <glib.h>

typedef struct {
    int source, target;
    int rank;         /* lower for a more certain pair */
    gboolean is_weak; /* names such as "gene1" and "gene2", which could as well be nodes */
} SpreadColumnPair;

/* The pairs of names that could be an edge's ends, such as "from_user" and "to_user", the most
 * certain first. */
GArray *spread_column_names_find_pairs(char *const *names);

typedef enum {
    SPREAD_ROLE_WEIGHT,
    SPREAD_ROLE_ID,
    SPREAD_ROLE_FOREIGN_KEY, /* the id of a named kind of thing, such as "movie_id" */
    SPREAD_ROLE_INDEX,       /* numbers the rows */
    SPREAD_ROLE_LABEL,
    SPREAD_ROLE_PROPERTY, /* of a node, often in small numbers that look like ids */
    SPREAD_ROLE_PARENT,
    SPREAD_ROLE_DIRECTION,
    SPREAD_ROLE_SOURCE,
    SPREAD_ROLE_TARGET,
    SPREAD_ROLE_KIND,        /* a kind of node, such as "employee" or "package" */
    SPREAD_ROLE_SHARED_NAME, /* in all of Cytoscape's tables */
    SPREAD_ROLE_INTERACTION, /* in Cytoscape's tables of edges */
} SpreadColumnRole;

gboolean spread_column_name_suggests(const char *name, SpreadColumnRole role);

/* The first column whose name suggests the role, or -1. */
int spread_column_names_find(char *const *names, SpreadColumnRole role);

/* Whether the header starts as a node table's does: "id", or "name,label" or "name,x". */
gboolean spread_column_names_start_with_ids(char *const *names);

/* Whether they are what pandas and R call columns without names: 0, 1, … or V1, V2, …. */
gboolean spread_column_names_are_default(char *const *names);
