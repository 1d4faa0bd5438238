#include "io/dot/lexer.h"

#include <string.h>

/* Quoted strings are split into runs of this length: Graphviz 2 cannot read one of 16 kB. */
#define MAX_RUN_BYTES 4000

static gboolean is_letter(char c)
{
    return g_ascii_isalpha(c) || c == '_' || (guchar)c >= 0x80;
}

/* Stops at a comment that is never closed. */
static const char *skip_space_and_comments(const char *p)
{
    for (;;) {
        if (g_ascii_isspace(*p)) {
            p++;
        } else if (*p == '#' || (p[0] == '/' && p[1] == '/')) {
            p += strcspn(p, "\n");
        } else if (p[0] == '/' && p[1] == '*') {
            const char *end = strstr(p + 2, "*/");
            if (!end)
                return p;
            p = end + 2;
        } else {
            return p;
        }
    }
}

/* These two return `p` if no such token starts there. */
static const char *skip_name(const char *p)
{
    if (is_letter(*p)) {
        while (is_letter(*p) || g_ascii_isdigit(*p))
            p++;
    }
    return p;
}

static const char *skip_number(const char *p)
{
    const char *end = p + (*p == '-');
    if (!g_ascii_isdigit(end[*end == '.']))
        return p;
    while (g_ascii_isdigit(*end))
        end++;
    end += *end == '.';
    while (g_ascii_isdigit(*end))
        end++;
    return end;
}

/* DOT has no exponents, but igraph writes them. Returns `p` if none starts there. */
static const char *skip_exponent(const char *p)
{
    if (*p != 'e' && *p != 'E')
        return p;
    const char *digits = p + 1 + (p[1] == '+' || p[1] == '-');
    const char *end = digits + strspn(digits, "0123456789");
    return end > digits && !is_letter(*end) ? end : p;
}

static int kind_of_name(const char *name, gsize length)
{
    static const char *const keywords[] = {"strict",   "graph", "digraph",
                                           "subgraph", "node",  "edge"};
    for (gsize k = 0; k < G_N_ELEMENTS(keywords); k++) {
        if ((name[0] | 0x20) == keywords[k][0] && length == strlen(keywords[k]) &&
            g_ascii_strncasecmp(name, keywords[k], length) == 0)
            return SPREAD_TOKEN_STRICT + (int)k;
    }
    return SPREAD_TOKEN_ID;
}

/* These two start after the opening delimiter, and return NULL if there is no closing one. */
static const char *read_quoted(const char *p, GString *text)
{
    for (;;) {
        gsize run = strcspn(p, "\"\\");
        g_string_append_len(text, p, run);
        p += run;
        if (*p == '"')
            return p + 1;
        if (!p[0] || !p[1])
            return NULL;
        if (p[1] == '"')
            g_string_append_c(text, '"');
        else if (p[1] != '\n')
            g_string_append_len(text, p, 2);
        p += 2;
    }
}

static const char *read_html(const char *start, GString *text)
{
    gsize depth = 1;
    for (const char *p = start; (p = strpbrk(p, "<>")); p++) {
        if (*p == '<') {
            depth++;
        } else if (--depth == 0) {
            g_string_append_len(text, start, p - start);
            return p + 1;
        }
    }
    return NULL;
}

/* Strings joined by "+" are one token, and no longer HTML. */
static const char *read_strings(SpreadLexer *lexer, const char *p)
{
    lexer->html = *p == '<';
    for (;;) {
        const char *end =
            *p == '<' ? read_html(p + 1, lexer->text) : read_quoted(p + 1, lexer->text);
        if (!end) {
            lexer->kind = SPREAD_TOKEN_UNCLOSED;
            lexer->start = p;
            return p + strlen(p);
        }
        end = skip_space_and_comments(end);
        p = *end == '+' ? skip_space_and_comments(end + 1) : "";
        if (*p != '"' && *p != '<')
            return end;
        lexer->html = FALSE;
    }
}

static const char *read_token(SpreadLexer *lexer, const char *p)
{
    if (*p == '"' || *p == '<')
        return read_strings(lexer, p);

    const char *end = skip_number(p);
    if (end > p)
        end = skip_exponent(end);
    if (end > p && !lexer->undelimited_number && (is_letter(*end) || *end == '.'))
        lexer->undelimited_number = p;
    if (end == p && (end = skip_name(p)) > p)
        lexer->kind = kind_of_name(p, end - p);
    if (end > p) {
        g_string_append_len(lexer->text, p, end - p);
        return end;
    }
    if (p[0] == '-' && (p[1] == '>' || p[1] == '-')) {
        lexer->kind = p[1] == '>' ? SPREAD_TOKEN_DIRECTED_EDGE : SPREAD_TOKEN_UNDIRECTED_EDGE;
        return p + 2;
    }
    if (p[0] == '/' && p[1] == '*') {
        lexer->kind = SPREAD_TOKEN_UNCLOSED;
        return p + strlen(p);
    }
    lexer->kind = (guchar)*p;
    return *p ? p + 1 : p;
}

void spread_lexer_advance(SpreadLexer *lexer)
{
    lexer->start = skip_space_and_comments(lexer->next);
    lexer->kind = SPREAD_TOKEN_ID;
    lexer->html = FALSE;
    lexer->text->len = 0;
    lexer->text->str[0] = '\0';
    lexer->next = read_token(lexer, lexer->start);
}

SpreadLexer spread_lexer_new(const char *text)
{
    SpreadLexer lexer = {.next = text, .text = g_string_new(NULL)};
    spread_lexer_advance(&lexer);
    return lexer;
}

void spread_lexer_clear(SpreadLexer *lexer)
{
    g_string_free(lexer->text, TRUE);
}

/* Whether `text` would be read back unchanged without quotes. */
static gboolean is_bare(const char *text)
{
    const char *end = skip_number(text);
    if (end > text)
        return !*end;
    end = skip_name(text);
    return end > text && !*end && kind_of_name(text, end - text) == SPREAD_TOKEN_ID;
}

/* A backslash is read together with the next character. An unpaired one before a quote, a line end
 * or the end cannot be written in DOT, and is doubled, which a label shows as one. */
static void append_quoted(GString *out, const char *text)
{
    g_string_append_c(out, '"');
    gsize run_start = out->len;
    for (const char *p = text; *p; p++) {
        if (out->len - run_start >= MAX_RUN_BYTES && (*p & 0xc0) != 0x80) {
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

void spread_dot_append_id(GString *out, const char *text, gboolean html)
{
    gsize length = strlen(text);
    if (html)
        g_string_append_printf(out, "<%s>", text);
    else if (length < MAX_RUN_BYTES && is_bare(text))
        g_string_append_len(out, text, length);
    else
        append_quoted(out, text);
}

static gboolean can_be_quoted(const char *text)
{
    for (const char *p = strchr(text, '\\'); p; p = strchr(p + 2, '\\')) {
        if (strchr("\"\n", p[1]))
            return FALSE;
    }
    return TRUE;
}

static gboolean has_balanced_angle_brackets(const char *text)
{
    int depth = 0;
    for (const char *p = text; *p && depth >= 0; p++)
        depth += (*p == '<') - (*p == '>');
    return depth == 0;
}

void spread_dot_append_name(GString *out, const char *name)
{
    spread_dot_append_id(out, name, !can_be_quoted(name) && has_balanced_angle_brackets(name));
}
