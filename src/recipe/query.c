/* Queries as values: building, comparing and saving them. */
#include "recipe/query.h"

#include "core/error.h"

#include <glib/gi18n.h>

struct SpreadQuery {
    int n_steps;
    SpreadQueryStep *steps;
};

/* In the order of SpreadQueryStepKind. */
static const char *const kind_names[] = {"around", "paths", "where", "hide", "collapse", NULL};

static char *copy_text(const char *text)
{
    return g_utf8_make_valid(text ? text : "", -1);
}

static SpreadQueryStep copy_step(const SpreadQueryStep *step)
{
    guint n_names = step->names ? g_strv_length((char **)step->names) : 0;
    const char **names = g_new0(const char *, n_names + 1);
    for (guint k = 0; k < n_names; k++)
        names[k] = copy_text(step->names[k]);
    SpreadQueryStep copy = *step;
    copy.names = names;
    copy.column = copy_text(step->column);
    copy.value = copy_text(step->value);
    return copy;
}

static void clear_query(gpointer data)
{
    SpreadQuery *query = data;
    for (int k = 0; k < query->n_steps; k++) {
        g_strfreev((char **)query->steps[k].names);
        g_free((char *)query->steps[k].column);
        g_free((char *)query->steps[k].value);
    }
    g_free(query->steps);
}

static SpreadQuery *query_with_capacity(int n_steps)
{
    SpreadQuery *query = g_atomic_rc_box_new(SpreadQuery);
    *query = (SpreadQuery){0, g_new(SpreadQueryStep, n_steps + 1)};
    return query;
}

static void add_step(SpreadQuery *query, const SpreadQueryStep *step)
{
    query->steps[query->n_steps++] = copy_step(step);
}

SpreadQuery *spread_query_new(const SpreadQueryStep *steps, int n_steps)
{
    SpreadQuery *query = query_with_capacity(n_steps);
    for (int k = 0; k < n_steps; k++)
        add_step(query, &steps[k]);
    return query;
}

/* Replaces the steps from `first` to before `end` by `step`, if that is not NULL. */
static SpreadQuery *splice(const SpreadQuery *query, int first, int end,
                           const SpreadQueryStep *step)
{
    int n = spread_query_n_steps(query);
    SpreadQuery *result = query_with_capacity(n + 1);
    for (int k = 0; k < MIN(first, n); k++)
        add_step(result, &query->steps[k]);
    if (step)
        add_step(result, step);
    for (int k = end; k < n; k++)
        add_step(result, &query->steps[k]);
    return result;
}

SpreadQuery *spread_query_append(const SpreadQuery *query, const SpreadQueryStep *step)
{
    return splice(query, G_MAXINT, G_MAXINT, step);
}

SpreadQuery *spread_query_replace(const SpreadQuery *query, int index, const SpreadQueryStep *step)
{
    return splice(query, index, index + 1, step);
}

SpreadQuery *spread_query_prefix(const SpreadQuery *query, int n_steps)
{
    return splice(query, n_steps, G_MAXINT, NULL);
}

SpreadQuery *spread_query_ref(const SpreadQuery *query)
{
    return query ? g_atomic_rc_box_acquire((SpreadQuery *)query) : NULL;
}

void spread_query_unref(SpreadQuery *query)
{
    if (query)
        g_atomic_rc_box_release_full(query, clear_query);
}

int spread_query_n_steps(const SpreadQuery *query)
{
    return query ? query->n_steps : 0;
}

const SpreadQueryStep *spread_query_step(const SpreadQuery *query, int index)
{
    return &query->steps[index];
}

gboolean spread_query_equal(const SpreadQuery *a, const SpreadQuery *b)
{
    g_autoptr(GVariant) first = g_variant_ref_sink(spread_query_to_variant(a));
    g_autoptr(GVariant) second = g_variant_ref_sink(spread_query_to_variant(b));
    return g_variant_equal(first, second);
}

GVariant *spread_query_to_variant(const SpreadQuery *query)
{
    GVariantBuilder builder;
    g_variant_builder_init(&builder, G_VARIANT_TYPE(SPREAD_QUERY_VARIANT_TYPE));
    for (int k = 0; k < spread_query_n_steps(query); k++) {
        const SpreadQueryStep *step = &query->steps[k];
        g_variant_builder_add(&builder, "(s^asissss)", kind_names[step->kind], step->names,
                              step->hops, spread_follow_names[step->follow], step->column,
                              spread_operator_symbols[step->op], step->value);
    }
    return g_variant_builder_end(&builder);
}

static int index_of(const char *const *words, const char *word)
{
    for (int k = 0; words[k]; k++) {
        if (g_str_equal(words[k], word))
            return k;
    }
    return -1;
}

static gboolean add_saved_step(SpreadQuery *query, GVariant *steps, gsize index)
{
    SpreadQueryStep step = {0};
    g_autofree const char **names = NULL;
    const char *kind_name, *follow_name, *symbol;
    g_variant_get_child(steps, index, "(&s^a&si&s&s&s&s)", &kind_name, &names, &step.hops,
                        &follow_name, &step.column, &symbol, &step.value);
    int kind = index_of(kind_names, kind_name);
    int follow = index_of(spread_follow_names, follow_name);
    int op = index_of(spread_operator_symbols, symbol);
    guint n_names = g_strv_length((char **)names);
    if (kind < 0 || follow < 0 || op < 0 || step.hops < 0 ||
        (kind == SPREAD_QUERY_PATHS && n_names != 2))
        return FALSE;
    step.kind = kind;
    step.names = names;
    step.follow = follow;
    step.op = op;
    add_step(query, &step);
    return TRUE;
}

SpreadQuery *spread_query_from_variant(GVariant *variant, GError **error)
{
    gboolean valid = g_variant_is_of_type(variant, G_VARIANT_TYPE(SPREAD_QUERY_VARIANT_TYPE));
    int n_steps = valid ? (int)g_variant_n_children(variant) : 0;
    g_autoptr(SpreadQuery) query = query_with_capacity(n_steps);
    for (int k = 0; valid && k < n_steps; k++)
        valid = add_saved_step(query, variant, k);
    if (valid)
        return g_steal_pointer(&query);
    spread_fail(error, SPREAD_ERROR_INPUT, _("The saved filter is damaged, or of a later version"));
    return NULL;
}
