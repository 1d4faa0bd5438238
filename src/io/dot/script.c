#include "io/dot/script.h"

#include "core/number-format.h"

#include <string.h>

/* A letter to cgraph, but never part of UTF-8. */
#define STAND_IN_MARK '\xff'
#define LONGEST_LITERAL 200

SpreadScript *spread_script_new(void)
{
    SpreadScript *script = g_new0(SpreadScript, 1);
    script->text = g_string_new(NULL);
    script->node_names = g_ptr_array_new();
    script->node_numbers = g_hash_table_new(g_str_hash, g_str_equal);
    script->stand_ins = g_array_new(FALSE, FALSE, sizeof(SpreadDotValue));
    for (int html = 0; html < 2; html++)
        script->stand_in_numbers[html] = g_hash_table_new(g_str_hash, g_str_equal);
    script->strings = g_string_chunk_new(4096);
    script->plain_edges = g_array_new(FALSE, FALSE, sizeof(SpreadEdge));
    script->node_values = g_array_new(FALSE, FALSE, sizeof(SpreadNodeValue));
    script->listed_nodes = g_array_new(FALSE, FALSE, sizeof(int));
    return script;
}

void spread_script_free(SpreadScript *script)
{
    g_string_free(script->text, TRUE);
    g_free(script->name);
    g_ptr_array_unref(script->node_names);
    g_hash_table_unref(script->node_numbers);
    g_array_unref(script->stand_ins);
    for (int html = 0; html < 2; html++)
        g_hash_table_unref(script->stand_in_numbers[html]);
    g_string_chunk_free(script->strings);
    g_array_unref(script->plain_edges);
    g_array_unref(script->node_values);
    g_array_unref(script->listed_nodes);
    g_free(script);
}

int spread_script_node(SpreadScript *script, const char *name)
{
    gpointer number;
    if (g_hash_table_lookup_extended(script->node_numbers, name, NULL, &number))
        return GPOINTER_TO_INT(number);
    char *copy = g_string_chunk_insert(script->strings, name);
    g_hash_table_insert(script->node_numbers, copy, GINT_TO_POINTER(script->node_names->len));
    g_ptr_array_add(script->node_names, copy);
    return (int)script->node_names->len - 1;
}

static int add_stand_in(SpreadScript *script, SpreadDotValue value)
{
    g_array_append_val(script->stand_ins, value);
    return (int)script->stand_ins->len - 1;
}

static int append_number_of_stand_in(SpreadScript *script, int number)
{
    g_string_append_c(script->text, STAND_IN_MARK);
    spread_append_number(script->text, number, 0);
    return number;
}

int spread_script_append_stand_in(SpreadScript *script, const char *text, gboolean html)
{
    GHashTable *numbers = script->stand_in_numbers[html != FALSE];
    gpointer number;
    if (!g_hash_table_lookup_extended(numbers, text, NULL, &number)) {
        char *copy = g_string_chunk_insert(script->strings, text);
        number = GINT_TO_POINTER(add_stand_in(script, (SpreadDotValue){copy, html}));
        g_hash_table_insert(numbers, copy, number);
    }
    return append_number_of_stand_in(script, GPOINTER_TO_INT(number));
}

int spread_script_append_anonymous(SpreadScript *script)
{
    return append_number_of_stand_in(script, add_stand_in(script, (SpreadDotValue){""}));
}

void spread_script_append_text(SpreadScript *script, const char *text, gboolean html)
{
    gsize length = strcspn(text, "\"\\\n%\xff");
    if (html || text[length] || length == 0 || length > LONGEST_LITERAL) {
        spread_script_append_stand_in(script, text, html);
        return;
    }
    g_string_append_c(script->text, '"');
    g_string_append_len(script->text, text, length);
    g_string_append_c(script->text, '"');
}

SpreadDotValue spread_script_resolve(const SpreadScript *script, const char *word)
{
    /* No literal starts like this: these are cgraph's own names, and gvc's default label. */
    if (!word || !*word || *word == '%' || *word == '\\')
        return (SpreadDotValue){NULL};
    if (*word == STAND_IN_MARK)
        return g_array_index(script->stand_ins, SpreadDotValue, strtol(word + 1, NULL, 10));
    return (SpreadDotValue){word};
}
