#include "core/error.h"
#include "core/memory.h"
#include "recipe/recipe.h"
#include "support/support.h"

#include <sys/resource.h>
#include <unistd.h>

static void test_more_than_the_machine_has(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_true(spread_memory_check(1e7, "Step", NULL));
    g_assert_false(spread_memory_check(1e18, "Step", &error));
    g_assert_error(error, SPREAD_ERROR, SPREAD_ERROR_FAILED);
    g_assert_true(g_str_has_prefix(error->message, "Step: not enough memory"));
}

/* Limits the address space to what is in use and `bytes` more. Returns the old limit. */
static struct rlimit leave_only(double bytes)
{
    g_autofree char *pages = NULL;
    g_assert_true(g_file_get_contents("/proc/self/statm", &pages, NULL, NULL));
    struct rlimit old;
    getrlimit(RLIMIT_AS, &old);
    double used = g_ascii_strtod(pages, NULL) * getpagesize();
    setrlimit(RLIMIT_AS, &(struct rlimit){(rlim_t)(used + bytes), old.rlim_max});
    return old;
}

/* As in the window, which has no last resort. */
static void test_every_method_is_refused(void)
{
#ifdef __SANITIZE_ADDRESS__
    g_test_skip("AddressSanitizer cannot run under a memory limit");
    return;
#endif
    g_autoptr(SpreadGraph) graph = test_mesh(400, 400);
    g_autoptr(SpreadDrawing) drawing = test_random_drawing(graph, 1000, 1);
    struct rlimit old = leave_only(30e6);
    g_assert_cmpfloat_with_epsilon(spread_memory_available(), 30e6, 1e6);
    for (const SpreadMethod *const *method = spread_methods(); *method; method++) {
        gboolean corrects = (*method)->kind == SPREAD_METHOD_CORRECTION;
        g_autoptr(SpreadRecipe) recipe = spread_recipe_new();
        recipe->layout = corrects ? NULL : *method;
        recipe->corrections[0] = *method;
        recipe->n_corrections = corrects;
        g_autoptr(GError) error = NULL;
        g_assert_null(
            spread_recipe_run(recipe, graph, corrects ? drawing : NULL, NULL, NULL, &error));
        g_assert_nonnull(strstr(error->message, "not enough memory"));
    }
    setrlimit(RLIMIT_AS, &old);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/memory/machine", test_more_than_the_machine_has);
    g_test_add_func("/memory/methods", test_every_method_is_refused);
    return g_test_run();
}
