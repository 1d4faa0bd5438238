/* graphspread-shapes, which measures and draws nodes, labels and arrowheads for the library. It is
 * the only program that links to Graphviz, whose libraries keep global state, and on some input
 * crash or call exit(). */
#include "shapes/draw.h"
#include "style/shape-protocol.h"

#include <stdio.h>
#include <unistd.h>

/* Returns NULL at the end of the input. */
static GVariant *read_batch(FILE *in)
{
    guint64 length;
    if (fread(&length, sizeof length, 1, in) != 1)
        return NULL;
    g_autofree char *bytes = g_try_malloc(length);
    if (!bytes || fread(bytes, 1, length, in) != length)
        return NULL;
    char *data = g_steal_pointer(&bytes);
    return g_variant_ref_sink(g_variant_new_from_data(G_VARIANT_TYPE(SPREAD_BATCH_TYPE), data,
                                                      length, TRUE, g_free, data));
}

static gboolean write_replies(GVariant *replies, FILE *out)
{
    guint64 length = g_variant_get_size(replies);
    return fwrite(&length, sizeof length, 1, out) == 1 &&
           (length == 0 || fwrite(g_variant_get_data(replies), 1, length, out) == length) &&
           fflush(out) == 0;
}

int main(void)
{
    /* Whatever Graphviz prints must not get among the replies. */
    FILE *out = fdopen(dup(STDOUT_FILENO), "w");
    if (!out || dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
        return EXIT_FAILURE;
    const char *missing = spread_shapes_init();
    if (missing) {
        fprintf(stderr, SPREAD_MISSING_PLUGIN "%s\n", missing);
        return EXIT_FAILURE;
    }
    for (;;) {
        g_autoptr(GVariant) batch = read_batch(stdin);
        g_autoptr(GVariant) replies = batch ? spread_shapes_draw(batch) : NULL;
        if (!replies || !write_replies(replies, out))
            return replies ? EXIT_FAILURE : EXIT_SUCCESS;
    }
}
