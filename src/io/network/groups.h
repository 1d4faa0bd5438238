/* Nested nodes as clusters. A group stays a node, since it has attributes and may have edges: an
 * invisible point inside the cluster, which takes its label and colours. Its edges end at the
 * cluster's box. */
#pragma once

#include "io/network/builder.h"

/* Fails if groups contain each other, or are nested too deeply. O(n × depth + m). */
gboolean spread_groups_convert(const SpreadNetwork *network, SpreadGraph *graph, GError **error);
