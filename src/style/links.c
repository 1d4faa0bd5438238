#include "style/links.h"

SpreadAddressKind spread_address_kind(const char *address)
{
    static const char *const schemes[] = {"http", "https", "mailto", NULL};
    if (!g_utf8_validate(address, -1, NULL))
        return SPREAD_ADDRESS_REFUSED;
    /* Invisible characters could make the address that is shown differ from the one opened. */
    for (const char *c = address; *c; c = g_utf8_next_char(c)) {
        if (!g_unichar_isprint(g_utf8_get_char(c)))
            return SPREAD_ADDRESS_REFUSED;
    }
    if (address[strcspn(address, ":/?#")] == ':') {
        const char *scheme = g_uri_peek_scheme(address);
        return scheme && g_strv_contains(schemes, scheme) ? SPREAD_ADDRESS_WEB
                                                          : SPREAD_ADDRESS_REFUSED;
    }
    /* From a local picture, "//host" would be a file on another machine. */
    gboolean names_host = strspn(address, " /\\") >= 2;
    return *address && !names_host ? SPREAD_ADDRESS_RELATIVE : SPREAD_ADDRESS_REFUSED;
}

char *spread_item_text(SpreadLabelOwner item, const char *name)
{
    g_autofree char *expanded = spread_label_expand(item, name);
    if (!expanded)
        return NULL;
    GString *text = g_string_new(NULL);
    for (const char *p = expanded; *p; p++) {
        gboolean is_escape = p[0] == '\\' && p[1] && strchr("nlr\\", p[1]);
        p += is_escape;
        g_string_append_c(text, is_escape && *p != '\\' ? '\n' : *p);
    }
    return g_string_free(text, FALSE);
}

char *spread_item_address(SpreadLabelOwner item)
{
    char *address = spread_item_text(item, "URL");
    return address ? address : spread_item_text(item, "href");
}
