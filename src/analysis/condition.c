#include "analysis/condition.h"

#include "core/error.h"

#include <glib/gi18n.h>

const char *const spread_operator_symbols[] = {"=", "!=", "<", "<=", ">", ">=", "~", NULL};

static char *unquoted(const char *text, gsize length)
{
    g_autofree char *copy = g_strndup(text, length);
    length = strlen(g_strstrip(copy));
    gboolean quoted = length >= 2 && strchr("\"'", copy[0]) && copy[length - 1] == copy[0];
    return quoted ? g_strndup(copy + 1, length - 2) : g_steal_pointer(&copy);
}

/* The length of the longest operator at the start of `text`, or 0. */
static gsize match_operator(const char *text, SpreadOperator *op)
{
    gsize length = 0;
    for (int k = 0; k < SPREAD_N_OPERATORS; k++) {
        const char *symbol = spread_operator_symbols[k];
        if (g_str_has_prefix(text, symbol) && strlen(symbol) > length) {
            *op = k;
            length = strlen(symbol);
        }
    }
    return g_str_has_prefix(text, "==") ? 2 : length;
}

static GRegex *compile(const char *pattern, GError **error)
{
    g_autoptr(GError) failure = NULL;
    GRegex *regex = g_regex_new(pattern, G_REGEX_DEFAULT, G_REGEX_MATCH_DEFAULT, &failure);
    if (!regex)
        spread_fail(error, SPREAD_ERROR_USAGE, "%s", failure->message);
    return regex;
}

gboolean spread_condition_parse(const char *text, char **column, SpreadOperator *op, char **value,
                                GError **error)
{
    const char *p = text;
    while (*p && match_operator(p, op) == 0)
        p++;
    const char *rest = p + match_operator(p, op);
    *column = unquoted(text, p - text);
    *value = unquoted(rest, strlen(rest));
    if (!*p || !**column)
        return spread_fail(error, SPREAD_ERROR_USAGE,
                           _("“%s” is not a test: write a column, one of = != < <= > >= ~, and a "
                             "value, as in “degree > 5”"),
                           text);
    if (*op != SPREAD_MATCHES)
        return TRUE;
    g_autoptr(GRegex) regex = compile(*value, error);
    return regex != NULL;
}

/* With NAN on either side, only != holds. */
static gboolean holds(double left, SpreadOperator op, double right)
{
    switch (op) {
    case SPREAD_EQUAL:
        return left == right;
    case SPREAD_LESS:
        return left < right;
    case SPREAD_LESS_OR_EQUAL:
        return left <= right;
    case SPREAD_GREATER:
        return left > right;
    case SPREAD_GREATER_OR_EQUAL:
        return left >= right;
    default:
        return left != right;
    }
}

typedef struct {
    SpreadOperator op;
    const char *text;
    double number; /* NAN unless `text` is a number */
    GRegex *regex;
} Test;

static gboolean passes(const SpreadColumn *column, int node, const Test *test)
{
    if (column->number && !test->regex && !isnan(test->number))
        return holds(column->number[node], test->op, test->number);
    SpreadCellBuffer buffer;
    const char *text = spread_column_text(column, node, &buffer);
    if (test->op == SPREAD_EQUAL || test->op == SPREAD_NOT_EQUAL)
        return g_str_equal(text ? text : "", test->text) == (test->op == SPREAD_EQUAL);
    if (!text)
        return FALSE;
    if (test->regex)
        return g_regex_match(test->regex, text, G_REGEX_MATCH_DEFAULT, NULL);
    if (!isnan(test->number))
        return holds(spread_column_parse_number(text), test->op, test->number);
    int order = strcmp(text, test->text);
    return holds(order, test->op, 0);
}

guint8 *spread_condition_evaluate(const SpreadColumn *column, SpreadOperator op, const char *value,
                                  GCancellable *cancellable, GError **error)
{
    g_autoptr(GRegex) regex = op == SPREAD_MATCHES ? compile(value, error) : NULL;
    if (op == SPREAD_MATCHES && !regex)
        return NULL;
    Test test = {op, value, spread_column_parse_number(value), regex};
    gboolean tests_presence = !*value && (op == SPREAD_EQUAL || op == SPREAD_NOT_EQUAL);
    if (column->number && isnan(test.number) && !regex && !tests_presence) {
        spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                    _("The column “%s” holds numbers, and “%s” is not one"), column->name, value);
        return NULL;
    }
    g_autofree guint8 *passed = g_new(guint8, column->graph->n_nodes + 1);
    for (int i = 0; i < column->graph->n_nodes; i++) {
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return NULL;
        passed[i] = passes(column, i, &test);
    }
    return g_steal_pointer(&passed);
}
