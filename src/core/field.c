#include "core/field.h"

SpreadField *spread_field_new(int width, int height, int channels, SpreadBox box)
{
    SpreadField *field = g_atomic_rc_box_new(SpreadField);
    float *values = g_new0(float, (gsize)width *height *channels);
    *field = (SpreadField){width, height, channels, box, values};
    return field;
}

SpreadField *spread_field_ref(const SpreadField *field)
{
    return g_atomic_rc_box_acquire((SpreadField *)field);
}

static void clear_field(gpointer data)
{
    SpreadField *field = data;
    g_free(field->values);
}

void spread_field_unref(SpreadField *field)
{
    g_atomic_rc_box_release_full(field, clear_field);
}
