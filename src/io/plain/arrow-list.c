/* Lines such as "a -> b", "a -> b -> c", "a -- b" and "a -> b : label", as people type them. */
#include "io/network/builder.h"
#include "io/plain/plain.h"

#include <glib/gi18n.h>

#define LABEL_SEPARATOR " : "

typedef struct {
    const char *text;
    gboolean directed, reversed;
} Arrow;

/* An arrow that contains another comes before it. */
static const Arrow arrows[] = {
    {"<-->"},      {"<=>"},
    {"==>", TRUE}, {"<->"},
    {"-->", TRUE}, {"<--", TRUE, TRUE},
    {"->", TRUE},  {"=>", TRUE},
    {"→", TRUE},   {"<-", TRUE, TRUE},
    {" -- "},
};

/* Moves `c` to the next arrow of its line, or else to the end of the line and returns NULL. */
static const Arrow *find_arrow(const char **c)
{
    for (; **c && **c != '\n'; (*c)++) {
        for (const Arrow *arrow = arrows; arrow < arrows + G_N_ELEMENTS(arrows); arrow++) {
            if (**c == *arrow->text && strncmp(*c, arrow->text, strlen(arrow->text)) == 0)
                return arrow;
        }
    }
    return NULL;
}

static SpreadSlice name_between(const char *start, const char *end)
{
    SpreadSlice name = spread_slice_trimmed((SpreadSlice){start, end});
    if (name.end > name.start && (name.end[-1] == ';' || name.end[-1] == ','))
        name = spread_slice_trimmed((SpreadSlice){name.start, name.end - 1});
    gboolean is_quoted = spread_slice_length(name) > 2 && *name.start == '"' && name.end[-1] == '"';
    return (SpreadSlice){name.start + is_quoted, name.end - is_quoted};
}

/* Where the last name of a line ends, and its label starts. */
static const char *find_label(const char *start, const char *end)
{
    const char *separator = memmem(start, end - start, LABEL_SEPARATOR, strlen(LABEL_SEPARATOR));
    return separator && !memchr(start, '"', separator - start) ? separator : end;
}

static gboolean has_dot_attributes(SpreadSlice name)
{
    const char *bracket = memchr(name.start, '[', spread_slice_length(name));
    return bracket && name.end[-1] == ']' && memchr(bracket, '=', name.end - bracket);
}

static gboolean read_line(SpreadNetwork *network, const char *line, GError **error)
{
    const Arrow *before = NULL;
    int previous = -1;
    for (const char *c = line;; c += strlen(before->text)) {
        const char *start = c;
        const Arrow *after = find_arrow(&c);
        const char *end = before && !after ? find_label(start, c) : c;
        SpreadSlice name = name_between(start, end);
        if (name.start == name.end)
            return spread_input_fail(network->input, line, error,
                                     _("an edge needs two nodes, and this line has fewer"));
        if (has_dot_attributes(name))
            return spread_input_fail(
                network->input, line, error,
                _("this looks like DOT; put “digraph {” before the lines and “}” after them"));
        int node = spread_network_node_of_slice(network, name);
        if (before) {
            SpreadElement edge =
                spread_network_add_edge(network, before->reversed ? node : previous,
                                        before->reversed ? previous : node, before->directed);
            if (end < c)
                spread_network_set_untyped(network, edge, "label",
                                           name_between(end + strlen(LABEL_SEPARATOR), c));
        }
        if (!after)
            return spread_network_check(network, line, error);
        before = after;
        previous = node;
    }
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    for (const char *line = network->input->text; *(line = spread_skip_comments(line, "#%"));
         line = spread_next_line(line)) {
        if (!read_line(network, line, error))
            return FALSE;
    }
    network->source_format = SPREAD_SOURCE_EDGE_LIST;
    spread_network_summarise(network, TRUE, _("read as a list of names with arrows between them"));
    return TRUE;
}

/* The first line, and most of the others, have an arrow and nothing that separates cells. */
static gboolean recognises(const SpreadInput *input)
{
    int balance = 0;
    for (const char *line = input->text; *(line = spread_skip_comments(line, "#%"));
         line = spread_next_line(line)) {
        const char *c = line;
        const char *stop = line + strcspn(line, ",;|{[\n");
        gboolean is_one_cell = !*stop || *stop == '\n' || stop[1] == '\n';
        balance += is_one_cell && find_arrow(&c) ? 1 : -1;
        if (balance < 0)
            return FALSE;
    }
    return balance > 0;
}

const SpreadReader spread_arrow_list_reader = {recognises, .parse = parse};
