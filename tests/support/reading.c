#include "io/read.h"
#include "support/support.h"

#include <string.h>

SpreadGraph *test_read_text(const char *text, GError **error)
{
    g_autoptr(SpreadInput) input = spread_input_new("test", text, strlen(text), NULL, error);
    return input ? spread_read_input(input, error) : NULL;
}

SpreadGraph *test_read_corpus(const char *name)
{
    const char *corpus = g_getenv("GRAPHSPREAD_CORPUS");
    if (!corpus || !*corpus) {
        g_test_skip("GRAPHSPREAD_CORPUS is not set");
        return NULL;
    }
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_build_filename(corpus, name, NULL);
    SpreadGraph *graph = spread_read_path(path, NULL, NULL, &error);
    g_assert_no_error(error);
    return graph;
}
