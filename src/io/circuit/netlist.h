/* The signals and gates that the .bench and BLIF readers collect, and the graph made of them. */
#pragma once

#include "io/read.h"
#include "io/slice.h"

/* A format is looked for in this many lines that are not comments, so that a file whose first
 * lines are damaged gets a message, and is not mistaken for a list of edges. */
#define SPREAD_DETECTION_LINES 8

typedef struct SpreadNetlist SpreadNetlist;

SpreadNetlist *spread_netlist_new(SpreadInput *input);
void spread_netlist_free(SpreadNetlist *netlist);

/* Those that define a signal fail if it has a definition already. */
gboolean spread_netlist_add_input(SpreadNetlist *netlist, SpreadSlice name, GError **error);
gboolean spread_netlist_add_gate(SpreadNetlist *netlist, SpreadSlice output, SpreadSlice type,
                                 const SpreadSlice *inputs, guint n_inputs, GError **error);
gboolean spread_netlist_add_flip_flop(SpreadNetlist *netlist, SpreadSlice output, SpreadSlice data,
                                      GError **error);
void spread_netlist_add_output(SpreadNetlist *netlist, SpreadSlice name);

gboolean spread_netlist_has_undefined(const SpreadNetlist *netlist);

/* One node for each signal and a second for each flip-flop's input, an edge for each gate input,
 * and a net for each signal that is used. */
SpreadGraph *spread_netlist_finish(SpreadNetlist *netlist, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadNetlist, spread_netlist_free)
