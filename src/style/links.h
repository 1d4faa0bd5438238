/* The links and tooltips of nodes, edges and clusters, and which addresses may be followed. */
#pragma once

#include "style/labels.h"

typedef enum {
    SPREAD_ADDRESS_REFUSED,  /* any other scheme, such as "javascript:", "data:" or "file:" */
    SPREAD_ADDRESS_RELATIVE, /* to the exported picture */
    SPREAD_ADDRESS_WEB,      /* http, https or mailto */
} SpreadAddressKind;

SpreadAddressKind spread_address_kind(const char *address);

/* An attribute as plain text, with its escapes expanded; NULL if it is unset or empty. */
char *spread_item_text(SpreadLabelOwner item, const char *name);

/* The item's `URL` or `href`, whatever its kind, or NULL. */
char *spread_item_address(SpreadLabelOwner item);
