#include "core/partition.h"

static int compare_largest_first(gconstpointer first, gconstpointer second, gpointer data)
{
    const int *size = data;
    return size[*(const int *)second] - size[*(const int *)first];
}

SpreadPartition *spread_partition_new(const int *label, int n_nodes)
{
    g_autofree int *size = g_new0(int, n_nodes);
    g_autofree int *labels = g_new(int, n_nodes);
    int n_groups = 0;
    for (int i = 0; i < n_nodes; i++) {
        if (size[label[i]]++ == 0)
            labels[n_groups++] = label[i];
    }
    g_qsort_with_data(labels, n_groups, sizeof(int), compare_largest_first, size);

    g_autofree int *group_of_label = g_new(int, n_nodes);
    for (int g = 0; g < n_groups; g++)
        group_of_label[labels[g]] = g;
    SpreadPartition *partition = g_atomic_rc_box_new(SpreadPartition);
    *partition = (SpreadPartition){n_nodes, n_groups, g_new(int, n_nodes)};
    for (int i = 0; i < n_nodes; i++)
        partition->group[i] = group_of_label[label[i]];
    return partition;
}

SpreadPartition *spread_partition_ref(const SpreadPartition *partition)
{
    return g_atomic_rc_box_acquire((SpreadPartition *)partition);
}

static void clear_partition(gpointer data)
{
    SpreadPartition *partition = data;
    g_free(partition->group);
}

void spread_partition_unref(SpreadPartition *partition)
{
    g_atomic_rc_box_release_full(partition, clear_partition);
}
