/* Cytoscape's simple interaction format: lines of a node, a type of interaction, and any number of
 * other nodes; or of a node alone. If the file has a tab, only tabs separate. */
#include "io/network/builder.h"
#include "io/plain/plain.h"

#include <glib/gi18n.h>

static SpreadSlice next_field(const char **c, gboolean tabs)
{
    if (!tabs)
        return spread_next_word(c);
    const char *start = *c + strspn(*c, " \t");
    *c = start + strcspn(start, "\t\n");
    return spread_slice_trimmed((SpreadSlice){start, *c});
}

static gboolean read_line(SpreadNetwork *network, const char *line, gboolean tabs, GError **error)
{
    const char *c = line;
    int tail = spread_network_node_of_slice(network, next_field(&c, tabs));
    SpreadSlice type = next_field(&c, tabs);
    SpreadSlice target = next_field(&c, tabs);
    if (type.end > type.start && target.start == target.end)
        return spread_input_fail(network->input, line, error,
                                 _("this line is cut short: its interaction has no second node"));
    g_autofree char *interaction = spread_slice_dup(type);
    for (; target.end > target.start; target = next_field(&c, tabs)) {
        int head = spread_network_node_of_slice(network, target);
        spread_network_set(network, spread_network_add_edge(network, tail, head, FALSE),
                           "interaction", interaction, SPREAD_VALUE_TEXT);
    }
    return spread_network_check(network, line, error);
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    SpreadInput *input = network->input;
    gboolean tabs = strchr(input->text, '\t') != NULL;
    for (const char *line = input->text; *(line = spread_skip_comments(line, ""));
         line = spread_next_line(line)) {
        if (!read_line(network, line, tabs, error))
            return FALSE;
    }
    spread_input_check_last_line(input);
    spread_network_summarise(network, FALSE, _("read as Cytoscape’s SIF"));
    return TRUE;
}

static gboolean recognises(const SpreadInput *input)
{
    return spread_input_has_suffix(input, ".sif") ||
           spread_input_matches(input,
                                "(\\s*\\S+[ \\t]+(?-i:p[pdrm]|g[lm])[ \\t]+\\S[^\\n]*\\n){2}");
}

const SpreadReader spread_sif_reader = {recognises, .parse = parse};
