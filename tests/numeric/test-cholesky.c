#include "core/error.h"
#include "numeric/cholesky.h"
#include "numeric/detached-call.h"
#include "support/support.h"

static void test_general_matrix(void)
{
    /* [4 1 0; 1 3 1; 0 1 2], unsorted, with the 3 given in two parts. */
    const int start[] = {0, 2, 6, 8}, column[] = {1, 0, 2, 1, 0, 1, 1, 2};
    const double value[] = {1, 4, 1, 1, 1, 2, 1, 2};
    g_autoptr(SpreadCholesky) cholesky =
        spread_cholesky_new(&(SpreadSymmetricMatrix){3, start, column, value}, NULL, NULL);
    g_assert_true(spread_cholesky_factorise(cholesky, NULL));

    double values[] = {6, 4, 10, 1, 8, 0};
    const double solutions[] = {1, 1, 2, 0, 3, 0};
    g_assert_true(spread_cholesky_solve(cholesky, values, 2, NULL));
    for (int k = 0; k < 6; k++)
        g_assert_cmpfloat_with_epsilon(values[k], solutions[k], 1e-12);
}

static void test_indefinite(void)
{
    const int start[] = {0, 1, 3}, column[] = {0, 0, 1};
    const double value[] = {1, 2, 1};
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadCholesky) cholesky =
        spread_cholesky_new(&(SpreadSymmetricMatrix){2, start, column, value}, NULL, NULL);
    g_assert_false(spread_cholesky_factorise(cholesky, &error));
    g_assert_error(error, SPREAD_ERROR, SPREAD_ERROR_FAILED);
}

/* A star fills completely if its hub goes first, and not at all if it goes last. */
static void test_fill(void)
{
    enum {
        N = 100000
    };
    g_autoptr(SpreadGraph) star = test_star(N), empty = test_path(0);
    g_autofree int *order = g_new(int, N);
    for (int i = 0; i < N; i++)
        order[i] = i;
    SpreadCholeskyCost cost;
    g_assert_true(spread_cholesky_predict(star->adjacency, order, &cost, NULL));
    g_assert_cmpfloat(cost.fill, ==, N * (N + 1.0) / 2);
    g_assert_true(spread_cholesky_predict(star->adjacency, NULL, &cost, NULL));
    g_assert_cmpfloat(cost.fill, ==, 2 * N - 1);
    g_assert_true(spread_cholesky_predict(empty->adjacency, order, &cost, NULL));
    g_assert_cmpfloat(cost.fill, ==, 0);
}

/* A cancellable factorisation runs on another thread, with the same result. */
static void test_cancellation(void)
{
    g_autoptr(SpreadGraph) mesh = test_mesh(120, 120);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(SpreadCholesky) cholesky =
        spread_cholesky_new_laplacian(mesh->adjacency, NULL, cancellable, NULL);
    g_assert_true(spread_cholesky_factorise(cholesky, NULL));
    g_autofree double *values = g_new(double, mesh->n_nodes);
    for (int i = 0; i < mesh->n_nodes; i++)
        values[i] = 1; /* (L + I) 1 = 1 */
    g_assert_true(spread_cholesky_solve(cholesky, values, 1, NULL));
    for (int i = 0; i < mesh->n_nodes; i++)
        g_assert_cmpfloat_with_epsilon(values[i], 1, 1e-12);

    g_cancellable_cancel(cancellable);
    g_autoptr(GError) error = NULL;
    g_assert_false(spread_cholesky_factorise(cholesky, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_null(spread_cholesky_new_laplacian(mesh->adjacency, NULL, cancellable, NULL));
}

typedef struct {
    GCancellable *cancellable;
    GAsyncQueue *may_return, *released;
} BlockedCall;

static void cancel_and_block(gpointer data)
{
    BlockedCall *call = data;
    g_cancellable_cancel(call->cancellable);
    g_async_queue_pop(call->may_return);
}

static void report_release(gpointer data)
{
    g_async_queue_push(((BlockedCall *)data)->released, data);
}

static void test_a_running_call_is_left_behind(void)
{
    static BlockedCall call;
    call = (BlockedCall){g_cancellable_new(), g_async_queue_new(), g_async_queue_new()};
    g_assert_false(
        spread_call_detached(cancel_and_block, &call, report_release, call.cancellable, NULL));
    g_assert_null(g_async_queue_try_pop(call.released));
    g_async_queue_push(call.may_return, &call);
    g_assert_true(g_async_queue_pop(call.released) == &call);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cholesky/general-matrix", test_general_matrix);
    g_test_add_func("/cholesky/indefinite", test_indefinite);
    g_test_add_func("/cholesky/cancellation", test_cancellation);
    g_test_add_func("/cholesky/running-call", test_a_running_call_is_left_behind);
    g_test_add_func("/cholesky/fill", test_fill);
    return g_test_run();
}
