/* One graph of a DOT file, restated so that cgraph reads it safely and loses nothing.
 *
 * cgraph miscounts lines, carries an unclosed string over into the next file, gives up on long
 * strings and edge chains, renames "%5", lets equal texts share one HTML flag, cannot tell an empty
 * value from none, and crashes when memory runs out. So it is never shown the file itself. In a
 * script nodes are numbers, awkward texts are stand-ins, and a statement has at most one edge
 * operator. Defaults, subgraphs, keys and strictness are left for cgraph to interpret. */
#pragma once

#include "core/graph.h"
#include "io/input.h"

typedef struct {
    const char *text;
    gboolean html;
} SpreadDotValue;

/* A value that a statement gives to listed_nodes[first … first + n). */
typedef struct {
    guint first, n;
    const char *name;
    SpreadDotValue value;
} SpreadNodeValue;

typedef struct {
    GString *text;
    char *name; /* NULL for a graph without one */
    gboolean directed, strict;

    GPtrArray *node_names; /* in the order of their first mention */
    GHashTable *node_numbers;
    GArray *stand_ins; /* SpreadDotValue */
    GHashTable *stand_in_numbers[2];
    GStringChunk *strings;

    /* The bulk of a large file, to which cgraph would add nothing but most of the time. */
    GArray *plain_edges; /* the first edges, for as long as they are bare pairs of nodes */
    GArray *node_values; /* SpreadNodeValue, in order: they override the defaults */
    GArray *listed_nodes;
} SpreadScript;

SpreadScript *spread_script_new(void);
void spread_script_free(SpreadScript *script);

/* The number of the node called `name`, which is added if it is new. */
int spread_script_node(SpreadScript *script, const char *name);

/* These append a word to the text. The first two return the stand-in's number. */
int spread_script_append_stand_in(SpreadScript *script, const char *text, gboolean html);
int spread_script_append_anonymous(SpreadScript *script);
void spread_script_append_text(SpreadScript *script, const char *text, gboolean html);

/* What a word that comes back from cgraph stands for. The text is NULL where nothing was set. */
SpreadDotValue spread_script_resolve(const SpreadScript *script, const char *word);

/* Checks the file, and restates the graph that its options choose. */
SpreadScript *spread_script_from_input(SpreadInput *input, int *n_graphs, GError **error);

/* Has cgraph read the script. The result has names, attributes and subgraphs, but no geometry. */
SpreadGraph *spread_script_run(SpreadScript *script, SpreadInput *input, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadScript, spread_script_free)
