#include "analysis/display-name.h"

#include "core/entities.h"

#include <string.h>

/* A label full of \N stops growing at this many bytes. */
#define MAX_EXPANDED_LENGTH 4096

typedef struct {
    const char *text;
    gboolean is_html, is_record;
    const char *node_name, *graph_name; /* for \N and \G; either may be NULL */
} Label;

static void append_space(GString *out)
{
    if (out->len > 0 && out->str[out->len - 1] != ' ')
        g_string_append_c(out, ' ');
}

/* These three take the first byte of their syntax, and return its last. */

static const char *append_entity(GString *out, const char *p)
{
    const char *end;
    gunichar character = spread_entity_decode(p, &end);
    if (character && g_unichar_isspace(character))
        append_space(out);
    else
        g_string_append_unichar(out, character ? character : '&');
    return character ? end : p;
}

static const char *append_escape(GString *out, const char *p, const Label *label)
{
    if (label->is_html && !strchr("NG", p[1])) {
        g_string_append_c(out, *p);
        return p;
    }
    const char *name = p[1] == 'N' ? label->node_name : label->graph_name;
    if (p[1] == 'N' || p[1] == 'G')
        g_string_append(out, name && out->len < MAX_EXPANDED_LENGTH ? name : "");
    else if (strchr("nlr ", p[1]))
        append_space(out);
    else
        g_string_append_c(out, p[1]);
    return p + 1;
}

/* Skips an HTML tag or a record's port. Line breaks and table cells separate words. */
static const char *skip_tag(GString *out, const char *p)
{
    if (g_ascii_strncasecmp(p, "<br", 3) == 0 || g_ascii_strncasecmp(p, "<td", 3) == 0)
        append_space(out);
    const char *end = strchrnul(p, '>');
    return *end ? end : end - 1;
}

static char *words_of(const Label *label, const char *default_text)
{
    g_autoptr(GString) out = g_string_new(NULL);
    for (const char *p = label->text; p && *p; p++) {
        if (*p == '\\' && p[1])
            p = append_escape(out, p, label);
        else if (*p == '&')
            p = append_entity(out, p);
        else if (*p == '<' && (label->is_html || label->is_record))
            p = skip_tag(out, p);
        else if (g_ascii_isspace(*p) || (label->is_record && strchr("{|}", *p)))
            append_space(out);
        else
            g_string_append_c(out, *p);
    }
    return g_strdup(*g_strchomp(out->str) ? out->str : default_text);
}

char *spread_node_display_name(const SpreadGraph *graph, int node)
{
    const SpreadAttributes *table = graph->node_attributes;
    SpreadNameBuffer buffer;
    Label label = {
        .text = spread_attributes_get(table, node, "label"),
        .node_name = spread_graph_node_name(graph, node, &buffer),
        .graph_name = graph->name,
    };
    if (!label.text)
        return g_strdup(label.node_name);
    label.is_html = spread_attributes_is_html(table, node, "label");
    label.is_record = !label.is_html && (spread_attributes_equal(table, node, "shape", "record") ||
                                         spread_attributes_equal(table, node, "shape", "Mrecord"));
    return words_of(&label, label.node_name);
}

char *spread_cluster_display_name(const SpreadGraph *graph, int subgraph)
{
    const SpreadSubgraph *cluster = &graph->subgraphs[subgraph];
    const char *name = cluster->name ? cluster->name : "";
    Label label = {
        .text = spread_attributes_get(cluster->attributes, 0, "label"),
        .is_html = spread_attributes_is_html(cluster->attributes, 0, "label"),
        .graph_name = name,
    };
    const char *rest = g_str_has_prefix(name, "cluster_") ? name + strlen("cluster_") : name;
    return words_of(&label, *rest ? rest : name);
}
