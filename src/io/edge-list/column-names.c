#include "io/edge-list/column-names.h"

#include "io/slice.h"

/* Pairs are sought among this many columns, with names of up to this many bytes. */
#define MAX_COLUMNS 128
#define MAX_NAME_LENGTH 80

/* From the most certain to the least. */
static const struct {
    const char *source, *target;
    gboolean is_weak;
} end_words[] = {
    {"source", "target"},    {"src", "dst"},         {"src", "dest"},
    {"src", "tgt"},          {"src", "trg"},         {"source", "destination"},
    {"source", "dest"},      {"from", "to"},         {"origin", "destination"},
    {"origin", "dest"},      {"tail", "head"},       {"parent", "child"},
    {"sender", "recipient"}, {"sender", "receiver"}, {"caller", "callee"},
    {"citing", "cited"},     {"subject", "object"},  {"follower", "followee"},
    {"1", "2", TRUE},        {"a", "b", TRUE},       {"start", "end"},
};

/* "user1" and "user2" are ends, but "score1" and "score2" are not. */
static const char *const node_words[] = {
    "node", "vertex", "id",   "name", "gene", "protein", "interactor", "user",      "person",
    "item", "entity", "word", "term", "team", "player",  "author",     "character", NULL};

/* "from_user" is an end, but "from_date" is not. */
static const char *const other_words[] = {"date",     "time",      "timestamp", "year",     "month",
                                          "day",      "at",        "valid",     "port",     "type",
                                          "x",        "y",         "lat",       "lon",      "lng",
                                          "latitude", "longitude", "pos",       "position", NULL};

static gboolean starts_word(const char *c)
{
    return g_ascii_isdigit(*c) != g_ascii_isdigit(c[-1]) ||
           (g_ascii_isupper(*c) && g_ascii_islower(c[-1]));
}

/* In lower case: "FromNodeId", "from_node_id" and ":FROM NODE ID" have the same three. */
static GStrv split_words(const char *name)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *c = name; *c && c - name < MAX_NAME_LENGTH; c++) {
        if (!g_ascii_isalnum(*c) && (guint8)*c < 0x80)
            continue;
        if (text->len > 0 && (starts_word(c) || (!g_ascii_isalnum(c[-1]) && (guint8)c[-1] < 0x80)))
            g_string_append_c(text, ' ');
        g_string_append_c(text, g_ascii_tolower(*c));
    }
    return g_strsplit(text->str, " ", 0);
}

/* The place of the only word in which two names differ, or -1. */
static int only_difference(GStrv a, GStrv b)
{
    int place = -1;
    for (int k = 0; a[k] || b[k]; k++) {
        if (!a[k] || !b[k] || (place >= 0 && !g_str_equal(a[k], b[k])))
            return -1;
        place = g_str_equal(a[k], b[k]) ? place : k;
    }
    return place;
}

static gboolean has_any_word(GStrv words, const char *const *list)
{
    for (; *words; words++) {
        if (g_strv_contains(list, *words))
            return TRUE;
    }
    return FALSE;
}

static gboolean match_pair(GStrv source, GStrv target, SpreadColumnPair *pair)
{
    int place = only_difference(source, target);
    for (int k = 0; place >= 0 && k < (int)G_N_ELEMENTS(end_words); k++) {
        if (!g_str_equal(source[place], end_words[k].source) ||
            !g_str_equal(target[place], end_words[k].target))
            continue;
        pair->is_weak = end_words[k].is_weak;
        pair->rank = 2 * k + (source[1] != NULL);
        return !has_any_word(source, other_words) &&
               (!pair->is_weak || has_any_word(source, node_words));
    }
    return FALSE;
}

static int compare_ranks(gconstpointer a, gconstpointer b)
{
    return ((const SpreadColumnPair *)a)->rank - ((const SpreadColumnPair *)b)->rank;
}

GArray *spread_column_names_find_pairs(char *const *names)
{
    GArray *pairs = g_array_new(FALSE, FALSE, sizeof(SpreadColumnPair));
    g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (int k = 0; k < MAX_COLUMNS && names[k]; k++)
        g_ptr_array_add(words, split_words(names[k]));
    for (int i = 0; i < (int)words->len; i++) {
        for (int j = 0; j < (int)words->len; j++) {
            SpreadColumnPair pair = {i, j};
            if (match_pair(words->pdata[i], words->pdata[j], &pair))
                g_array_append_val(pairs, pair);
        }
    }
    g_array_sort(pairs, compare_ranks);

    SpreadColumnPair unmatched = {spread_column_names_find(names, SPREAD_ROLE_SOURCE),
                                  spread_column_names_find(names, SPREAD_ROLE_TARGET)};
    if (pairs->len == 0 && unmatched.source >= 0 && unmatched.target >= 0)
        g_array_append_val(pairs, unmatched);
    return pairs;
}

static GRegex *role_regex(SpreadColumnRole role)
{
    static const char *const patterns[] = {
        [SPREAD_ROLE_WEIGHT] = "^(weight|value|count|strength|(combined_)?score)s?$",
        [SPREAD_ROLE_ID] = "^((node|vertex)[ _]?)?id$|:id(\\(.*\\))?$",
        [SPREAD_ROLE_FOREIGN_KEY] = "^[a-z]+([ _]id|(?-i:I[dD]))$",
        [SPREAD_ROLE_INDEX] = "^(unnamed: 0|index|row|#|(edge[ _]?)?id|)$",
        [SPREAD_ROLE_LABEL] = "^(label|name|node)$",
        [SPREAD_ROLE_PROPERTY] = "^(label|name|group|class|community|cluster|category|type|age|"
                                 "size|degree|level|rank|value|weight|x|y)([ _]?id)?$",
        [SPREAD_ROLE_PARENT] = "^(parent|manager|boss|supervisor|reports[ _]?to)([ _]?id)?$",
        [SPREAD_ROLE_DIRECTION] = "^(type|direction)$",
        [SPREAD_ROLE_SOURCE] = "^(source|src|from|tail|start|origin|parent|"
                               "(node|vertex|id)[ _]?[1a])([ _]?(node|id|name))*$|^:start_id",
        [SPREAD_ROLE_TARGET] = "^(target|dst|dest|destination|to|head|end|child|"
                               "(node|vertex|id)[ _]?[2b])([ _]?(node|id|name))*$|^:end_id",
        [SPREAD_ROLE_KIND] =
            "^(employee|manager|boss|supervisor|person|user|friend|follower|member|group|team|"
            "player|student|teacher|course|mentor|mentee|advisor|author|paper|actor|movie|film|"
            "character|customer|supplier|product|company|investor|country|city|package|module|"
            "library|dependency|dependent|task|prerequisite|predecessor|successor|gene|protein|"
            "drug|disease|predator|prey|winner|loser|node|neighbou?r|name)s?([ _]?(name|id))?$",
        [SPREAD_ROLE_SHARED_NAME] = "^shared name$",
        [SPREAD_ROLE_INTERACTION] = "^interaction$",
    };
    static GRegex *compiled[G_N_ELEMENTS(patterns)];
    if (g_once_init_enter(&compiled[role]))
        g_once_init_leave(&compiled[role], g_regex_new(patterns[role], G_REGEX_CASELESS, 0, NULL));
    return compiled[role];
}

gboolean spread_column_name_suggests(const char *name, SpreadColumnRole role)
{
    return strnlen(name, MAX_NAME_LENGTH) < MAX_NAME_LENGTH &&
           g_regex_match(role_regex(role), name, 0, NULL);
}

int spread_column_names_find(char *const *names, SpreadColumnRole role)
{
    for (int k = 0; names && names[k]; k++) {
        if (spread_column_name_suggests(names[k], role))
            return k;
    }
    return -1;
}

gboolean spread_column_names_start_with_ids(char *const *names)
{
    return names && names[0] && names[1] &&
           (spread_column_name_suggests(names[0], SPREAD_ROLE_ID) ||
            (spread_column_name_suggests(names[0], SPREAD_ROLE_LABEL) &&
             spread_slice_is_any(spread_slice(names[1]), (const char *[]){"label", "x", NULL})));
}

gboolean spread_column_names_are_default(char *const *names)
{
    gboolean is_from_r = names[0] && *names[0] == 'V';
    int k = 0;
    for (; names[k]; k++) {
        if ((is_from_r && *names[k] != 'V') ||
            spread_parse_count(spread_slice(names[k] + is_from_r)) != k + is_from_r)
            return FALSE;
    }
    return k >= 2;
}
