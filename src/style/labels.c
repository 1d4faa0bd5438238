#include "style/labels.h"

#include <string.h>

/* A label full of \N on a node with a long name is filled in no further than this. */
#define MAX_GROWTH (1 << 20)

typedef enum {
    SYNTAX_PLAIN,
    SYNTAX_RECORD,
    SYNTAX_HTML,
} Syntax;

const SpreadAttributes *spread_subject_table(SpreadSubject subject, int *item)
{
    const SpreadGraph *graph = subject.graph;
    gboolean is_graph =
        subject.owner == SPREAD_OWNER_GRAPH || subject.owner == SPREAD_OWNER_CLUSTER;
    *item = is_graph ? 0 : subject.index;
    if (is_graph)
        return subject.owner == SPREAD_OWNER_GRAPH ? graph->attributes
                                                   : graph->subgraphs[subject.index].attributes;
    return subject.owner == SPREAD_OWNER_NODE ? graph->node_attributes : graph->edge_attributes;
}

/* A name is text, whatever the syntax of the label that it lands in. */
static void append_name(GString *out, const char *name, Syntax syntax)
{
    for (const char *p = name; p && *p; p++) {
        if (syntax == SYNTAX_HTML && strchr("<>&\"'", *p)) {
            g_string_append_printf(out, "&#%d;", *p);
            continue;
        }
        if (syntax == SYNTAX_RECORD && strchr("{}|<>", *p))
            g_string_append_c(out, '\\');
        g_string_append_c(out, *p);
    }
}

static void append_node(GString *out, const SpreadGraph *graph, int node, Syntax syntax)
{
    SpreadNameBuffer buffer;
    append_name(out, spread_graph_node_name(graph, node, &buffer), syntax);
}

static gboolean append_edge_escape(GString *out, SpreadSubject subject, char letter, Syntax syntax)
{
    const SpreadGraph *graph = subject.graph;
    if (letter == 'T' || letter == 'E')
        append_node(out, graph, graph->edges[subject.index].tail, syntax);
    if (letter == 'E')
        append_name(out, graph->directed ? "->" : "--", syntax);
    if (letter == 'H' || letter == 'E')
        append_node(out, graph, graph->edges[subject.index].head, syntax);
    return letter == 'T' || letter == 'H' || letter == 'E';
}

static gboolean append_escape(GString *out, SpreadSubject subject, char letter, Syntax syntax)
{
    const SpreadGraph *graph = subject.graph;
    if (letter == 'G') {
        gboolean own = subject.owner == SPREAD_OWNER_CLUSTER;
        append_name(out, own ? graph->subgraphs[subject.index].name : graph->name, syntax);
    } else if (letter == 'L') {
        int item;
        const SpreadAttributes *table = spread_subject_table(subject, &item);
        append_name(out, spread_attributes_get(table, item, "label"), syntax);
    } else if (letter == 'N' && subject.owner == SPREAD_OWNER_NODE) {
        append_node(out, graph, subject.index, syntax);
    } else if (letter == 'N') {
        g_string_append_c(out, letter);
    } else {
        return subject.owner == SPREAD_OWNER_EDGE &&
               append_edge_escape(out, subject, letter, syntax);
    }
    return TRUE;
}

static void set_label(SpreadStudio *studio, SpreadSubject subject, const char *label, Syntax syntax)
{
    g_autoptr(GString) text = g_string_new(NULL);
    gsize longest = strlen(label) + MAX_GROWTH;
    for (const char *p = label; *p; p++) {
        if (*p != '\\' || !p[1] || text->len > longest)
            g_string_append_c(text, *p);
        else if (!append_escape(text, subject, *++p, syntax))
            g_string_append_len(text, p - 1, 2);
    }
    spread_studio_set_label(studio, text->str, syntax == SYNTAX_HTML);
}

void spread_label_node(SpreadStudio *studio, const SpreadGraph *graph, int node)
{
    const SpreadAttributes *table = graph->node_attributes;
    const char *label = spread_attributes_get(table, node, "label");
    gboolean is_record = spread_attributes_equal(table, node, "shape", "record") ||
                         spread_attributes_equal(table, node, "shape", "Mrecord");
    Syntax syntax = spread_attributes_is_html(table, node, "label") ? SYNTAX_HTML
                    : is_record                                     ? SYNTAX_RECORD
                                                                    : SYNTAX_PLAIN;
    set_label(studio, (SpreadSubject){graph, SPREAD_OWNER_NODE, node}, label ? label : "\\N",
              syntax);
}

int spread_label_book(SpreadStudio *studio, SpreadSubject subject, const char *name)
{
    static const char *const font[] = {"fontname", "fontsize", "fontcolor", NULL};
    static const char *const end_font[] = {"labelfontname", "labelfontsize", "labelfontcolor"};
    static const char *const others[] = {"colorscheme", "nojustify", NULL};
    int item;
    const SpreadAttributes *table = spread_subject_table(subject, &item);
    const char *label = spread_attributes_text(table, item, name);
    if (!label)
        return 0;

    gboolean html = spread_attributes_is_html(table, item, name);
    set_label(studio, subject, label, html ? SYNTAX_HTML : SYNTAX_PLAIN);
    spread_studio_set(studio, "shape", "plain");
    spread_studio_copy(studio, table, item, font);
    spread_studio_copy(studio, table, item, others);
    if (html)
        spread_studio_set(studio, "color", spread_attributes_text(table, item, "color"));
    if (strcmp(name, "headlabel") == 0 || strcmp(name, "taillabel") == 0) {
        for (int k = 0; font[k]; k++)
            spread_studio_set(studio, font[k], spread_attributes_text(table, item, end_font[k]));
    }
    return spread_studio_book(studio, SPREAD_SITTER_LABEL);
}
