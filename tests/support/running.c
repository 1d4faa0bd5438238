#include "support/support.h"

SpreadDrawing *test_run(const SpreadMethod *method, const SpreadGraph *graph,
                        const SpreadDrawing *start, ...)
{
    g_autoptr(GHashTable) values = g_hash_table_new(g_str_hash, g_str_equal);
    va_list arguments;
    va_start(arguments, start);
    for (char *name = va_arg(arguments, char *); name; name = va_arg(arguments, char *))
        g_hash_table_insert(values, name, va_arg(arguments, char *));
    va_end(arguments);

    g_auto(SpreadJob) job = {.method = method,
                             .graph = graph,
                             .start = start,
                             .values = values,
                             .seed = 1,
                             .backend = SPREAD_BACKEND_CPU};
    g_autoptr(GError) error = NULL;
    SpreadDrawing *drawing = method->run(&job, &error);
    g_assert_no_error(error);
    g_assert_nonnull(drawing);
    return drawing;
}
