#include "cli/query-flags.h"

#include "core/error.h"

#include <glib/gi18n.h>

static void append(SpreadQuery **query, SpreadQueryStep step)
{
    g_autoptr(SpreadQuery) shorter = *query;
    *query = spread_query_append(shorter, &step);
}

static gboolean read_neighbourhood(SpreadQuery **query, const SpreadCliFlags *flags, GError **error)
{
    if (!flags->around)
        return (!flags->hops && !flags->follow) ||
               spread_fail(error, SPREAD_ERROR_USAGE, _("--hops and --follow need --around"));

    guint64 hops = flags->hops ? SPREAD_ALL_HOPS : 1;
    if (flags->hops && !g_str_equal(flags->hops, "all") &&
        !g_ascii_string_to_unsigned(flags->hops, 10, 0, G_MAXINT, &hops, NULL))
        return spread_fail(error, SPREAD_ERROR_USAGE,
                           _("--hops takes a whole number from 0, or “all”, not “%s”"),
                           flags->hops);

    SpreadParameter choice = {"follow", .type = SPREAD_PARAMETER_CHOICE, .default_value = "both",
                              .choices = spread_follow_names};
    const char *follow = flags->follow ? flags->follow : choice.default_value;
    if (!spread_parameter_check(&choice, follow, error))
        return FALSE;
    append(query, (SpreadQueryStep){SPREAD_QUERY_AROUND, (const char *const *)flags->around,
                                    (int)hops, (int)spread_parameter_number(&choice, follow)});
    return TRUE;
}

static gboolean read_paths(SpreadQuery **query, const SpreadCliFlags *flags, GError **error)
{
    if (!flags->from != !flags->to)
        return spread_fail(error, SPREAD_ERROR_USAGE, _("Give both --from and --to"));
    const char *ends[] = {flags->from, flags->to, NULL};
    if (flags->from)
        append(query, (SpreadQueryStep){SPREAD_QUERY_PATHS, ends, .follow = SPREAD_FOLLOW_OUT});
    return TRUE;
}

static gboolean read_conditions(SpreadQuery **query, char **conditions, GError **error)
{
    for (; conditions && *conditions; conditions++) {
        g_autofree char *text = g_utf8_make_valid(*conditions, -1);
        g_autofree char *column = NULL;
        g_autofree char *value = NULL;
        SpreadOperator op;
        if (!spread_condition_parse(text, &column, &op, &value, error))
            return FALSE;
        append(query,
               (SpreadQueryStep){SPREAD_QUERY_WHERE, .column = column, .op = op, .value = value});
    }
    return TRUE;
}

SpreadQuery *spread_cli_read_query(const SpreadCliFlags *flags, GError **error)
{
    g_autoptr(SpreadQuery) query = spread_query_new(NULL, 0);
    if (!read_neighbourhood(&query, flags, error) || !read_paths(&query, flags, error) ||
        !read_conditions(&query, flags->where, error))
        return NULL;
    if (flags->collapse)
        append(&query, (SpreadQueryStep){SPREAD_QUERY_COLLAPSE, .column = flags->collapse});
    return g_steal_pointer(&query);
}
