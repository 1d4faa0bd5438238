#include "io/network/values.h"

#include "io/slice.h"
#include "style/sanitise.h"

#include <math.h>

#define DIGITS "0123456789"

SpreadValueType spread_value_infer_type(const char *text)
{
    const char *c = text + (*text == '-');
    gsize n_digits = strspn(c, DIGITS);
    if (n_digits == 0 || (n_digits > 1 && *c == '0'))
        return SPREAD_VALUE_TEXT;
    c += n_digits;
    if (!*c)
        return SPREAD_VALUE_INTEGER;
    if (*c == '.' && g_ascii_isdigit(c[1]))
        c += 1 + strspn(c + 1, DIGITS);
    if (*c == 'e' || *c == 'E') {
        const char *exponent = c + 1 + (c[1] == '+' || c[1] == '-');
        c = g_ascii_isdigit(*exponent) ? exponent + strspn(exponent, DIGITS) : c;
    }
    return *c ? SPREAD_VALUE_TEXT : SPREAD_VALUE_REAL;
}

SpreadValueType spread_value_type_named(const char *name)
{
    static const char *const integers[] = {"int",  "integer",    "long", "short",
                                           "byte", "biginteger", NULL};
    static const char *const reals[] = {"float", "double", "bigdecimal", NULL};
    SpreadSlice word = spread_slice(name ? name : "");
    return spread_slice_is_any(word, integers) ? SPREAD_VALUE_INTEGER
           : spread_slice_is_any(word, reals)  ? SPREAD_VALUE_REAL
           : spread_slice_is(word, "boolean")  ? SPREAD_VALUE_BOOLEAN
                                               : SPREAD_VALUE_TEXT;
}

const char *spread_value_format_real(double number, char buffer[G_ASCII_DTOSTR_BUF_SIZE])
{
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    for (gsize k = 0; k < G_N_ELEMENTS(formats); k++) {
        g_ascii_formatd(buffer, G_ASCII_DTOSTR_BUF_SIZE, formats[k], number);
        if (g_ascii_strtod(buffer, NULL) == number)
            break;
    }
    return buffer;
}

static char *normalise_boolean(const char *text, SpreadValueType *type)
{
    if (spread_slice_is_any(spread_slice(text), (const char *[]){"true", "1", "yes", NULL}))
        return g_strdup("true");
    if (spread_slice_is_any(spread_slice(text), (const char *[]){"false", "0", "no", NULL}))
        return g_strdup("false");
    *type = SPREAD_VALUE_TEXT;
    return NULL;
}

char *spread_value_normalise(const char *text, SpreadValueType *type)
{
    if (*type == SPREAD_VALUE_BOOLEAN)
        return normalise_boolean(text, type);
    SpreadValueType spelt = spread_value_infer_type(text);
    if (spelt != SPREAD_VALUE_TEXT) {
        *type = spelt == SPREAD_VALUE_REAL ? spelt : *type;
        return NULL;
    }

    char *end;
    double number = g_ascii_strtod(text, &end);
    if (end == text || *end) {
        *type = SPREAD_VALUE_TEXT;
        return NULL;
    }
    char buffer[G_ASCII_DTOSTR_BUF_SIZE];
    const char *normal = isfinite(number) ? spread_value_format_real(number, buffer)
                         : isnan(number)  ? "NaN"
                         : number > 0     ? "Infinity"
                                          : "-Infinity";
    if (spread_value_infer_type(normal) != SPREAD_VALUE_INTEGER)
        *type = SPREAD_VALUE_REAL;
    return g_strdup(normal);
}

char *spread_value_escape_label(const char *text)
{
    const char *ampersand = strchr(text, '&');
    if (!strchr(text, '\\') && !(ampersand && strchr(ampersand, ';')))
        return NULL;
    GString *label = g_string_new(NULL);
    spread_label_append_literal(label, text);
    return g_string_free(label, FALSE);
}

char *spread_value_unescape_label(const char *label, const char *name)
{
    GString *text = g_string_new(NULL);
    for (const char *c = label; *c; c++) {
        if (*c == '\\' && c[1] == 'N') {
            g_string_append(text, name);
            c++;
        } else if (*c == '\\' && c[1] && strchr("\\nlr", c[1])) {
            g_string_append_c(text, *++c == '\\' ? '\\' : '\n');
        } else {
            g_string_append_c(text, *c);
            c += strncmp(c, "&amp;", strlen("&amp;")) == 0 ? strlen("amp;") : 0;
        }
    }
    return g_string_free(text, FALSE);
}
