#include "app/model/mapping.h"

#include <glib/gi18n.h>

static const struct {
    const char *name, *label;
} kinds[] = {
    [SPREAD_BY_FILE] = {"file", N_("Default")},
    [SPREAD_BY_DEGREE] = {"degree", N_("Degree")},
    [SPREAD_BY_COMPONENT] = {"component", N_("Component")},
    [SPREAD_BY_ATTRIBUTE] = {"attribute:", NULL},
    [SPREAD_BY_MOVEMENT] = {"movement", N_("Distance moved")},
};

char *spread_mapping_to_text(SpreadMapping mapping)
{
    return g_strconcat(kinds[mapping.kind].name, mapping.attribute, NULL);
}

SpreadMapping spread_mapping_from_text(const char *text)
{
    const char *prefix = kinds[SPREAD_BY_ATTRIBUTE].name;
    if (g_str_has_prefix(text, prefix))
        return (SpreadMapping){SPREAD_BY_ATTRIBUTE, g_intern_string(text + strlen(prefix))};
    for (SpreadMappingKind kind = 0; kind < G_N_ELEMENTS(kinds); kind++) {
        if (g_str_equal(text, kinds[kind].name))
            return (SpreadMapping){kind};
    }
    return (SpreadMapping){SPREAD_BY_FILE};
}

const char *spread_mapping_label(SpreadMapping mapping)
{
    return mapping.attribute ? mapping.attribute : _(kinds[mapping.kind].label);
}
