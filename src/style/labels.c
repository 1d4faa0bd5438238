#include "style/labels.h"

#include <string.h>

/* A label full of \N on a node with a long name grows by at most this many bytes. */
#define MAX_GROWTH (1 << 20)

typedef enum {
    SYNTAX_PLAIN,
    SYNTAX_RECORD,
    SYNTAX_HTML,
} Syntax;

static const SpreadAttributes *owner_attributes(SpreadLabelOwner owner, int *item)
{
    const SpreadGraph *graph = owner.graph;
    *item = owner.kind == SPREAD_ITEM_NODE || owner.kind == SPREAD_ITEM_EDGE ? owner.index : 0;
    return owner.kind == SPREAD_ITEM_NODE      ? graph->node_attributes
           : owner.kind == SPREAD_ITEM_EDGE    ? graph->edge_attributes
           : owner.kind == SPREAD_ITEM_CLUSTER ? graph->subgraphs[owner.index].attributes
                                               : graph->attributes;
}

/* Escapes a name for the syntax of the label into which it is inserted. */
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

static gboolean append_escape(GString *out, SpreadLabelOwner owner, char letter, Syntax syntax)
{
    const SpreadGraph *graph = owner.graph;
    if (letter == 'G') {
        gboolean is_cluster = owner.kind == SPREAD_ITEM_CLUSTER;
        append_name(out, is_cluster ? graph->subgraphs[owner.index].name : graph->name, syntax);
    } else if (letter == 'L') {
        int item;
        const SpreadAttributes *table = owner_attributes(owner, &item);
        append_name(out, spread_attributes_get(table, item, "label"), syntax);
    } else if (letter == 'N' && owner.kind == SPREAD_ITEM_NODE) {
        append_node(out, graph, owner.index, syntax);
    } else if (letter == 'N') {
        g_string_append_c(out, letter);
    } else if (owner.kind == SPREAD_ITEM_EDGE && strchr("THE", letter)) {
        if (letter != 'H')
            append_node(out, graph, graph->edges[owner.index].tail, syntax);
        if (letter == 'E')
            append_name(out, graph->directed ? "->" : "--", syntax);
        if (letter != 'T')
            append_node(out, graph, graph->edges[owner.index].head, syntax);
    } else {
        return FALSE;
    }
    return TRUE;
}

static char *expand(SpreadLabelOwner owner, const char *label, Syntax syntax)
{
    GString *text = g_string_new(NULL);
    gsize max_length = strlen(label) + MAX_GROWTH;
    for (const char *p = label; *p; p++) {
        if (*p != '\\' || !p[1] || text->len > max_length)
            g_string_append_c(text, *p);
        else if (!append_escape(text, owner, *++p, syntax))
            g_string_append_len(text, p - 1, 2);
    }
    return g_string_free(text, FALSE);
}

char *spread_label_expand(SpreadLabelOwner owner, const char *name)
{
    int item;
    const SpreadAttributes *table = owner_attributes(owner, &item);
    const char *value = spread_attributes_text(table, item, name);
    return value ? expand(owner, value, SYNTAX_PLAIN) : NULL;
}

static void set_label(SpreadShapeCache *cache, SpreadLabelOwner owner, const char *label,
                      Syntax syntax)
{
    g_autofree char *text = expand(owner, label, syntax);
    spread_shape_cache_set_label(cache, text, syntax == SYNTAX_HTML);
}

void spread_label_set_for_node(SpreadShapeCache *cache, const SpreadGraph *graph, int node)
{
    const SpreadAttributes *table = graph->node_attributes;
    const char *label = spread_attributes_get(table, node, "label");
    gboolean is_record = spread_attributes_equal(table, node, "shape", "record") ||
                         spread_attributes_equal(table, node, "shape", "Mrecord");
    Syntax syntax = spread_attributes_is_html(table, node, "label") ? SYNTAX_HTML
                    : is_record                                     ? SYNTAX_RECORD
                                                                    : SYNTAX_PLAIN;
    set_label(cache, (SpreadLabelOwner){graph, SPREAD_ITEM_NODE, node}, label ? label : "\\N",
              syntax);
}

int spread_label_request(SpreadShapeCache *cache, SpreadLabelOwner owner, const char *name)
{
    static const char *const font[] = {"fontname", "fontsize", "fontcolor", NULL};
    static const char *const end_font[] = {"labelfontname", "labelfontsize", "labelfontcolor"};
    static const char *const others[] = {"colorscheme", "nojustify", NULL};
    int item;
    const SpreadAttributes *table = owner_attributes(owner, &item);
    const char *label = spread_attributes_text(table, item, name);
    if (!label)
        return 0;

    gboolean html = spread_attributes_is_html(table, item, name);
    set_label(cache, owner, label, html ? SYNTAX_HTML : SYNTAX_PLAIN);
    spread_shape_cache_set(cache, "shape", "plain");
    spread_shape_cache_copy(cache, table, item, font);
    spread_shape_cache_copy(cache, table, item, others);
    if (html)
        spread_shape_cache_set(cache, "color", spread_attributes_text(table, item, "color"));
    if (strcmp(name, "headlabel") == 0 || strcmp(name, "taillabel") == 0) {
        for (int k = 0; font[k]; k++)
            spread_shape_cache_set(cache, font[k],
                                   spread_attributes_text(table, item, end_font[k]));
    }
    return spread_shape_cache_request(cache, SPREAD_SHAPE_LABEL);
}
