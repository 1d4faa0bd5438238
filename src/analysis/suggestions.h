/* The names most like a mistyped one, by Levenshtein distance without regard to ASCII case. */
#pragma once

#include <glib.h>

#define SPREAD_MAX_SUGGESTIONS 3

typedef struct {
    const char *typed;
    int n;
    char *names[SPREAD_MAX_SUGGESTIONS]; /* the nearest first */
    int distance[SPREAD_MAX_SUGGESTIONS];
} SpreadSuggestions;

static inline SpreadSuggestions spread_suggestions_new(const char *typed)
{
    return (SpreadSuggestions){.typed = typed};
}

/* Suggests `name` if `text`, which is that name or its label, is like the typed name or contains
 * it; returns whether it is. */
gboolean spread_suggestions_consider(SpreadSuggestions *suggestions, const char *text,
                                     const char *name);

/* The names in quotation marks, with commas between them, or NULL if none is similar. */
char *spread_suggestions_list(const SpreadSuggestions *suggestions);
void spread_suggestions_clear(SpreadSuggestions *suggestions);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadSuggestions, spread_suggestions_clear)
