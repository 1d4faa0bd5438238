/* Graphviz's libraries keep global state, print, and read numbers by the locale. Every call to
 * them is made while holding a turn, which excludes other threads, silences the libraries and
 * gives this thread the C locale. */
#pragma once

#include <glib.h>
#include <locale.h>
#include <stdio.h>

#include <gvc.h>

typedef struct {
    locale_t own, previous;
} SpreadGraphvizTurn;

SpreadGraphvizTurn spread_graphviz_take_turn(void);
void spread_graphviz_end_turn(SpreadGraphvizTurn *turn);

/* Made on first use, and kept: its plugins do not survive being loaded twice. */
GVC_t *spread_graphviz_context(const SpreadGraphvizTurn *turn);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadGraphvizTurn, spread_graphviz_end_turn)
