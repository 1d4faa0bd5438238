/* The left-to-right constraints that flat edges and the attribute `ordering` put on a layer. */
#pragma once

#include "layout/layered/layering.h"

/* Fills in the precedences of a layering that has its vertices and segments. */
void spread_find_precedences(SpreadLayering *layering);
