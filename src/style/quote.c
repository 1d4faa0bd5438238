#include "style/quote.h"

#include "io/dot/lexer.h"

#include <string.h>

/* Graphviz 2 reads no run of 16 kB or more. */
#define LONGEST_RUN 4000

/* Backslashes go in pairs with what follows them. One left over before a quote, a line end or the
 * end cannot be written in DOT, and is doubled, which a label shows as one. */
static void append_quoted(GString *out, const char *text)
{
    g_string_append_c(out, '"');
    gsize run_start = out->len;
    for (const char *p = text; *p; p++) {
        if (out->len - run_start >= LONGEST_RUN && (*p & 0xc0) != 0x80) {
            g_string_append(out, "\\\n");
            run_start = out->len;
        }
        if (*p == '"' || *p == '\\')
            g_string_append_c(out, '\\');
        if (*p == '\\' && !strchr("\"\n", p[1]))
            p++;
        g_string_append_c(out, *p);
    }
    g_string_append_c(out, '"');
}

void spread_dot_append_text(GString *out, const char *text, gboolean html)
{
    gsize length = strlen(text);
    if (html)
        g_string_append_printf(out, "<%s>", text);
    else if (length < LONGEST_RUN && spread_lexer_is_bare(text))
        g_string_append_len(out, text, length);
    else
        append_quoted(out, text);
}
