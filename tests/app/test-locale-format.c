/* The numbers that the window shows. */

/* NOLINTNEXTLINE(bugprone-suspicious-include): tests link the library, and this is not in it. */
#include "app/model/locale-format.c"

static void test_only_none_and_all_are_0_and_100_percent(void)
{
    static const struct {
        double fraction;
        const char *text;
    } cases[] = {{0, "0%"},        {2e-6, "0.0002%"},      {0.004, "0.40%"},
                 {0.625, "62.5%"}, {0.999998, "99.9998%"}, {1, "100%"}};
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autofree char *text = spread_fraction_to_string(cases[k].fraction);
        g_assert_cmpstr(text, ==, cases[k].text);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/locale-format/only-none-and-all-are-0-and-100-percent",
                    test_only_none_and_all_are_0_and_100_percent);
    return g_test_run();
}
