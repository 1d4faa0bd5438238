#include "core/entities.h"

#include <string.h>

#define MAX_ENTITY_LENGTH 10
#define FIRST_LATIN_1 0xa0

/* HTML's names for U+00A0 to U+00FF, in order. */
static const char *const latin_1[] = {
    "nbsp",   "iexcl",  "cent",   "pound",  "curren", "yen",    "brvbar", "sect",   "uml",
    "copy",   "ordf",   "laquo",  "not",    "shy",    "reg",    "macr",   "deg",    "plusmn",
    "sup2",   "sup3",   "acute",  "micro",  "para",   "middot", "cedil",  "sup1",   "ordm",
    "raquo",  "frac14", "frac12", "frac34", "iquest", "Agrave", "Aacute", "Acirc",  "Atilde",
    "Auml",   "Aring",  "AElig",  "Ccedil", "Egrave", "Eacute", "Ecirc",  "Euml",   "Igrave",
    "Iacute", "Icirc",  "Iuml",   "ETH",    "Ntilde", "Ograve", "Oacute", "Ocirc",  "Otilde",
    "Ouml",   "times",  "Oslash", "Ugrave", "Uacute", "Ucirc",  "Uuml",   "Yacute", "THORN",
    "szlig",  "agrave", "aacute", "acirc",  "atilde", "auml",   "aring",  "aelig",  "ccedil",
    "egrave", "eacute", "ecirc",  "euml",   "igrave", "iacute", "icirc",  "iuml",   "eth",
    "ntilde", "ograve", "oacute", "ocirc",  "otilde", "ouml",   "divide", "oslash", "ugrave",
    "uacute", "ucirc",  "uuml",   "yacute", "thorn",  "yuml",
};

static const struct {
    const char *name;
    gunichar character;
} others[] = {
    {"amp", '&'},      {"lt", '<'},       {"gt", '>'},      {"quot", '"'},    {"apos", '\''},
    {"ndash", 0x2013}, {"mdash", 0x2014}, {"larr", 0x2190}, {"rarr", 0x2192},
};

static gunichar character_named(const char *name)
{
    for (guint k = 0; k < G_N_ELEMENTS(others); k++) {
        if (g_str_equal(name, others[k].name))
            return others[k].character;
    }
    for (guint k = 0; k < G_N_ELEMENTS(latin_1); k++) {
        if (g_str_equal(name, latin_1[k]))
            return FIRST_LATIN_1 + k;
    }
    return 0;
}

static gunichar character_numbered(const char *number)
{
    gboolean is_hex = g_ascii_tolower(*number) == 'x';
    guint64 code = 0;
    g_ascii_string_to_unsigned(number + is_hex, is_hex ? 16 : 10, 1, G_MAXINT, &code, NULL);
    return g_unichar_validate((gunichar)code) ? (gunichar)code : 0;
}

gunichar spread_entity_decode(const char *text, const char **last)
{
    *last = *text == '&' ? memchr(text, ';', strnlen(text, MAX_ENTITY_LENGTH)) : NULL;
    if (!*last)
        return 0;
    g_autofree char *name = g_strndup(text + 1, *last - text - 1);
    return *name == '#' ? character_numbered(name + 1) : character_named(name);
}
