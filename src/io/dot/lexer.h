/* The tokens of DOT, split as Graphviz splits them, but of any length. */
#pragma once

#include <glib.h>

/* A punctuation mark's kind is its character. */
typedef enum {
    SPREAD_TOKEN_END = 0,
    SPREAD_TOKEN_ID = 256, /* a name, a number or a string */
    SPREAD_TOKEN_DIRECTED_EDGE,
    SPREAD_TOKEN_UNDIRECTED_EDGE,
    SPREAD_TOKEN_STRICT,
    SPREAD_TOKEN_GRAPH,
    SPREAD_TOKEN_DIGRAPH,
    SPREAD_TOKEN_SUBGRAPH,
    SPREAD_TOKEN_NODE,
    SPREAD_TOKEN_EDGE,
    SPREAD_TOKEN_UNCLOSED, /* a string or comment that runs to the end of the file */
} SpreadTokenKind;

typedef struct {
    const char *next;
    int kind;
    const char *start; /* of the current token in the file */
    GString *text;     /* of an identifier: without its quotes or outer angle brackets */
    gboolean html;
    const char *undelimited_number; /* the first to run into a letter or a second point */
} SpreadLexer;

/* Reads the first token of `text`, which ends with a NUL. */
SpreadLexer spread_lexer_new(const char *text);
void spread_lexer_advance(SpreadLexer *lexer);
void spread_lexer_clear(SpreadLexer *lexer);

/* The inverse: appends an identifier, in quotes or angle brackets if it needs them. */
void spread_dot_append_id(GString *out, const char *text, gboolean html);

/* A name that quotes would change, such as one that ends in a backslash, gets angle brackets. */
void spread_dot_append_name(GString *out, const char *name);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadLexer, spread_lexer_clear)
