#include "io/unread-formats.h"

#include <glib/gi18n.h>

static const struct {
    const char *name, *suffix, *pattern;
} formats[] = {
    {"HTML", ".html", "<!doctype html|<html"},
    {"XGMML", ".xgmml", "(?s)<.*xgmml"},
    {"SVG", ".svg", "(?s)(<\\?xml.*)?<svg"},
    {"XML", ".xml", "<\\?xml|<\\w+ xmlns"},
    {"Mermaid", ".mmd",
     "(```mermaid|(---\\n(?s:.*?)---\\s*)?(%%[^\\n]*\\s*)*"
     "((graph|flowchart) +(TD|TB|BT|RL|LR)\\b|flowchart\\s*\\n|(sequence|class|state|er)Diagram))"},
    {"PlantUML", ".puml", "@start[a-z]+\\b"},
    {"GDF", ".gdf", "nodedef>"},
    {"TGF", ".tgf", "\\d+( +[^\\d\\s][^\\n]*)?\\n(\\d+[^\\n]*\\n)*+# *\\n\\d"},
    {"UCINET DL", ".dl", "dl[\\s,]+n[rc]? *=? *\\d"},
    {"Netdraw VNA", ".vna", "\\*(node|tie) data"},
    {"LEDA", ".lgr", "(#[^\\n]*\\n)*LEDA\\.GRAPH"},
    {"Tulip", ".tlp", "\\(tlp\\b"},
    {"LGL", ".lgl", NULL},
    {"graph6", ".g6", ">>(di)?graph6<<|>>sparse6<<"},
    {"RDF", ".ttl", "@prefix |<https?://[^>\\s]*>\\s+<"},
    {"TSPLIB", ".tsp", "NAME *:[^\\n]*\\n(COMMENT|TYPE) *:"},
    {"YAML", ".yaml", "%YAML|---\\n"},
    {"PDF", ".pdf", "%PDF-"},
    {"Git LFS", NULL, "version https://git-lfs"},
};

gboolean spread_check_unread_formats(const SpreadInput *input, GError **error)
{
    for (gsize k = 0; k < G_N_ELEMENTS(formats); k++) {
        g_autofree char *pattern =
            formats[k].pattern ? g_strconcat("\\s*(", formats[k].pattern, ")", NULL) : NULL;
        if ((formats[k].suffix && spread_input_has_suffix(input, formats[k].suffix)) ||
            (pattern && spread_input_matches(input, pattern)))
            return spread_input_fail(
                input, input->text + strspn(input->text, " \t\n"), error,
                _("this looks like a file in %s, which cannot be opened; export the graph as "
                  "GraphML, GEXF, DOT or a CSV table of edges"),
                formats[k].name);
    }
    return TRUE;
}
