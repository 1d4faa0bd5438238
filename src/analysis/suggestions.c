#include "analysis/suggestions.h"

#include <glib/gi18n.h>
#include <stdlib.h>
#include <string.h>

/* Longer names are pasted, not typed. */
#define MAX_LENGTH 100
/* Enough for two letters that changed places. */
#define MAX_DISTANCE 2
#define MIN_SUBSTRING 3

/* `b` has at most MAX_LENGTH bytes. */
static int edit_distance(const char *a, const char *b, int b_length)
{
    int row[MAX_LENGTH + 1] = {0};
    for (int j = 0; j <= b_length; j++)
        row[j] = j;
    for (; *a; a++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= b_length; j++) {
            int replaced = diagonal + (g_ascii_tolower(*a) != g_ascii_tolower(b[j - 1]));
            diagonal = row[j];
            row[j] = MIN(replaced, MIN(row[j], row[j - 1]) + 1);
        }
    }
    return row[b_length];
}

/* G_MAXINT if the texts are not alike. */
static int dissimilarity(const char *text, const char *typed)
{
    int length = (int)strnlen(typed, MAX_LENGTH + 1);
    int excess = (int)strnlen(text, G_MAXINT) - length;
    if (length >= MIN_SUBSTRING && strcasestr(text, typed))
        return excess;
    if (length > MAX_LENGTH || abs(excess) > MAX_DISTANCE)
        return G_MAXINT;
    int distance = edit_distance(text, typed, length);
    return distance <= MIN(MAX_DISTANCE, length / 2) ? distance : G_MAXINT;
}

gboolean spread_suggestions_consider(SpreadSuggestions *suggestions, const char *text,
                                     const char *name)
{
    int distance = dissimilarity(text, suggestions->typed);
    if (distance == G_MAXINT)
        return FALSE;
    if (suggestions->n == SPREAD_MAX_SUGGESTIONS) {
        if (distance >= suggestions->distance[suggestions->n - 1])
            return TRUE;
        g_free(suggestions->names[--suggestions->n]);
    }
    int k = suggestions->n++;
    for (; k > 0 && suggestions->distance[k - 1] > distance; k--) {
        suggestions->names[k] = suggestions->names[k - 1];
        suggestions->distance[k] = suggestions->distance[k - 1];
    }
    suggestions->names[k] = g_strdup(name);
    suggestions->distance[k] = distance;
    return TRUE;
}

char *spread_suggestions_list(const SpreadSuggestions *suggestions)
{
    if (suggestions->n == 0)
        return NULL;
    GString *list = g_string_new(NULL);
    for (int k = 0; k < suggestions->n; k++) {
        g_string_append(list, k > 0 ? ", " : "");
        g_string_append_printf(list, _("“%s”"), suggestions->names[k]);
    }
    return g_string_free(list, FALSE);
}

void spread_suggestions_clear(SpreadSuggestions *suggestions)
{
    for (int k = 0; k < suggestions->n; k++)
        g_free(suggestions->names[k]);
}
