#include "style/graphviz-lock.h"

static GMutex mutex;

SpreadGraphvizLock spread_graphviz_lock(void)
{
    g_mutex_lock(&mutex);
    agseterr(AGMAX);
    agreseterrors();
    locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return (SpreadGraphvizLock){c_locale, uselocale(c_locale)};
}

void spread_graphviz_unlock(SpreadGraphvizLock *lock)
{
    uselocale(lock->previous);
    if (lock->c_locale)
        freelocale(lock->c_locale);
    g_mutex_unlock(&mutex);
}
