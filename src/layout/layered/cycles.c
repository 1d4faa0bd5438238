#include "layout/layered/cycles.h"

#include "layout/layered/links.h"

int *spread_break_cycles(int n, const SpreadEdge *edges, int n_edges)
{
    g_auto(SpreadLinks) out = spread_links_gather(n, edges, n_edges, FALSE);
    g_autofree int *stack = g_new(int, n);
    g_autofree int *next = g_memdup2(out.start, sizeof(int) * (n + 1));
    g_autofree guint8 *seen = g_new0(guint8, n);
    int *number = g_new(int, n);
    int n_unfinished = n;
    for (int root = 0; root < n; root++) {
        int depth = seen[root] ? 0 : 1;
        stack[0] = root;
        while (depth > 0) {
            int v = stack[depth - 1];
            seen[v] = TRUE;
            if (next[v] == out.start[v + 1]) {
                number[v] = --n_unfinished;
                depth--;
            } else if (!seen[out.to[next[v]++]]) {
                stack[depth++] = out.to[next[v] - 1];
            }
        }
    }
    return number;
}

/* Numbers the nodes level[0 … n) from `first`: the least numbers that their neighbours in the
 * level do not have. Returns the next free number. */
static int colour_level(const SpreadCsr *csr, const int *level, int n, int first, int *number,
                        int *taken_for)
{
    int end = first;
    for (int k = 0; k < n; k++) {
        int v = level[k];
        for (int j = csr->start[v]; j < csr->start[v + 1]; j++) {
            if (number[csr->to[j]] >= first)
                taken_for[number[csr->to[j]]] = v + 1;
        }
        number[v] = first;
        while (taken_for[number[v]] == v + 1)
            number[v]++;
        end = MAX(end, number[v] + 1);
    }
    return end;
}

int *spread_choose_directions(const SpreadCsr *csr)
{
    g_autofree int *queue = g_new(int, csr->n);
    g_autofree int *taken_for = g_new0(int, csr->n + 2);
    g_autofree guint8 *seen = g_new0(guint8, csr->n);
    int *number = g_new0(int, csr->n);
    int next_number = 1;
    for (int root = 0, done = 0, n_queued = 0; root < csr->n; root++) {
        if (!seen[root])
            queue[n_queued++] = root;
        seen[root] = TRUE;
        while (done < n_queued) {
            int level_end = n_queued;
            next_number =
                colour_level(csr, &queue[done], level_end - done, next_number, number, taken_for);
            for (; done < level_end; done++) {
                for (int j = csr->start[queue[done]]; j < csr->start[queue[done] + 1]; j++) {
                    if (!seen[csr->to[j]])
                        queue[n_queued++] = csr->to[j];
                    seen[csr->to[j]] = TRUE;
                }
            }
        }
    }
    return number;
}
