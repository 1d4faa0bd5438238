#include "core/random.h"
#include "geometry/procrustes.h"

#define N 12

static void test_recovers_similarity(void)
{
    for (guint64 seed = 0; seed < 20; seed++) {
        SpreadRandom random = spread_random_new(seed, 0);
        double angle = G_PI * spread_random_signed(&random);
        double scale = 0.1 + 5 * spread_random_unit(&random);
        double mirror = seed % 2 ? -1 : 1;
        SpreadPoint from[N];
        SpreadPoint to[N];
        for (int i = 0; i < N; i++) {
            SpreadPoint p = {spread_random_signed(&random), spread_random_signed(&random)};
            from[i] = p;
            to[i] = (SpreadPoint){7 + scale * (cos(angle) * p.x - sin(angle) * mirror * p.y),
                                  -3 + scale * (sin(angle) * p.x + cos(angle) * mirror * p.y)};
        }
        SpreadSimilarity fit = spread_procrustes(from, to, N);
        g_assert_cmpint(fit.mirrored, ==, mirror < 0);
        g_assert_cmpfloat_with_epsilon(fit.scale, scale, 1e-9);
        spread_similarity_apply(&fit, from, N);
        for (int i = 0; i < N; i++)
            g_assert_cmpfloat(spread_distance(from[i], to[i]), <, 1e-9);
    }
}

static void test_one_point_is_translated(void)
{
    SpreadPoint points[] = {{1, 2}, {2, 2}};
    SpreadSimilarity fit = spread_procrustes(points, &(SpreadPoint){5, 5}, 1);
    spread_similarity_apply(&fit, points, 2);
    g_assert_cmpfloat(spread_distance(points[1], (SpreadPoint){6, 5}), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/procrustes/recovers-similarity", test_recovers_similarity);
    g_test_add_func("/procrustes/one-point", test_one_point_is_translated);
    return g_test_run();
}
