#include "style/graphviz-lock.h"

static GMutex lock;
static GVC_t *context;

SpreadGraphvizTurn spread_graphviz_take_turn(void)
{
    g_mutex_lock(&lock);
    agseterr(AGMAX);
    agreseterrors();
    locale_t own = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return (SpreadGraphvizTurn){own, uselocale(own)};
}

void spread_graphviz_end_turn(SpreadGraphvizTurn *turn)
{
    uselocale(turn->previous);
    if (turn->own)
        freelocale(turn->own);
    g_mutex_unlock(&lock);
}

GVC_t *spread_graphviz_context(const SpreadGraphvizTurn *turn)
{
    if (!context)
        context = gvContext();
    return context;
}
