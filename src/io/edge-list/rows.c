#include "io/edge-list/rows.h"

#include "io/slice.h"

#include <glib/gi18n.h>

#define SEPARATORS "\t;|, "
#define NO_BREAK_SPACE "\xc2\xa0"

static const char *skip_padding(const SpreadRowReader *rows, const char *c)
{
    for (;;) {
        if (*c == ' ' || (*c == '\t' && rows->separator != '\t'))
            c++;
        else if (c[0] == NO_BREAK_SPACE[0] && c[1] == NO_BREAK_SPACE[1])
            c += 2;
        else
            return c;
    }
}

static gboolean ends_cell(const SpreadRowReader *rows, char c)
{
    return (rows->tuples && c == ')') || c == '\n' || c == '\0' || c == rows->separator ||
           (rows->separator == ' ' && c == '\t');
}

static const char *append_quoted(SpreadRowReader *rows, const char *c)
{
    char quote = *c;
    for (c++; *c; c++) {
        if (*c == quote && *++c != quote)
            return c;
        g_string_append_c(rows->text, *c);
    }
    rows->open_quote = TRUE;
    return c;
}

static void trim_cell(GString *text, gsize start)
{
    while (text->len > start) {
        const char *end = text->str + text->len;
        gboolean no_break = text->len - start >= 2 && g_str_equal(end - 2, NO_BREAK_SPACE);
        if (!no_break && end[-1] != ' ' && end[-1] != '\t')
            return;
        g_string_truncate(text, text->len - (no_break ? 2 : 1));
    }
}

/* Past the bracket that closes the one at `c`, or the end of the line. */
static const char *skip_brackets(const char *c)
{
    for (int depth = 0; *c && *c != '\n'; c++) {
        depth += (*c == '(' || *c == '{') - (*c == ')' || *c == '}');
        if (depth == 0)
            return c + 1;
    }
    return c;
}

/* Returns where the cell ends. */
static const char *append_cell(SpreadRowReader *rows, const char *c)
{
    gsize start = rows->text->len;
    /* NetworkX ends a row with a Python dictionary, which contains spaces. */
    gboolean is_dictionary = *c == '{' && rows->separator == ' ' && rows->offsets->len >= 2;
    gboolean is_quoted = *c == '"' || (rows->tuples && *c == '\'');
    if (is_quoted)
        c = append_quoted(rows, c);
    const char *end = rows->brackets && (*c == '(' || *c == '{') ? skip_brackets(c)
                      : is_dictionary                            ? strchrnul(c, '\n')
                                                                 : c;
    rows->stray_quote |=
        end > c && !ends_cell(rows, *skip_padding(rows, end)) && rows->separator != ' ';
    for (; !ends_cell(rows, *end); end++) {
        if (G_UNLIKELY(*end == '"' && end > c && strchr("\t;|,", end[-1])))
            rows->stray_quote = TRUE;
    }
    rows->stray_quote |= is_quoted && end > c && strchr("\t;|,", *c) != NULL;
    g_string_append_len(rows->text, c, end - c);
    trim_cell(rows->text, start);

    g_array_append_val(rows->offsets, start);
    if (rows->text->len > start)
        rows->n_cells = (int)rows->offsets->len;
    g_string_append_c(rows->text, '\0');
    return end;
}

gboolean spread_rows_is_rule(const SpreadRowReader *rows, const char *line)
{
    if (rows->separator != '|')
        return FALSE;
    gsize length = strspn(line, "|-+: ");
    return (line[length] == '\n' || !line[length]) && memchr(line, '-', length);
}

static void split_cells(SpreadRowReader *rows, const char *c)
{
    while (*c != '\n' && *c != '\0' && !(rows->tuples && *c == ')')) {
        if (rows->separator == ' ' && *c == '#' && rows->n_cells >= 2)
            break;
        c = append_cell(rows, c);
        c = skip_padding(rows, c + (*c == rows->separator));
    }
    /* Several tuples may share a line. */
    rows->next = rows->tuples && *c == ')' ? c + 1 + strspn(c + 1, ",] \t") : spread_next_line(c);
}

/* A line that starts like a comment is a row only if it starts with a hashtag and fits the table.
 */
static void read_comment(SpreadRowReader *rows, const char *c)
{
    gboolean is_tag = g_ascii_isalnum(c[1]) || (guint8)c[1] >= 0x80;
    if (is_tag && *c == '#' && rows->hashtag_width != 0)
        split_cells(rows, c);
    if (rows->n_cells >= 2 && !rows->open_quote && rows->next == spread_next_line(c) &&
        (rows->hashtag_width < 0 || rows->n_cells == rows->hashtag_width)) {
        rows->hashtag = rows->hashtag ? rows->hashtag : c;
        return;
    }
    if (is_tag && !rows->ambiguous_comment)
        rows->ambiguous_comment = c;
    rows->n_cells = 0;
    rows->open_quote = FALSE;
    rows->next = spread_next_line(c);
}

static void read_row(SpreadRowReader *rows)
{
    rows->start = rows->next;
    rows->n_cells = 0;
    rows->stray_quote = FALSE;
    g_string_truncate(rows->text, 0);
    g_array_set_size(rows->offsets, 0);

    const char *c = skip_padding(rows, rows->start);
    if (rows->tuples) {
        c += strspn(c, "[] ");
        c = skip_padding(rows, c + (*c == '('));
    }
    if (*c == '#' || *c == '%' || (c[0] == '/' && c[1] == '/') || (c[0] == '`' && c[1] == '`'))
        read_comment(rows, c);
    else if (spread_rows_is_rule(rows, c))
        rows->next = spread_next_line(c);
    else
        split_cells(rows, c);
}

gboolean spread_rows_next(SpreadRowReader *rows)
{
    rows->open_quote = FALSE;
    while (*rows->next) {
        read_row(rows);
        if (rows->n_cells > 0 || rows->open_quote)
            return TRUE;
    }
    return FALSE;
}

gboolean spread_rows_check(const SpreadRowReader *rows, const SpreadInput *input, int width,
                           GError **error)
{
    if (rows->open_quote)
        return spread_input_fail(input, rows->start, error,
                                 _("a quote opens here and never closes"));
    return rows->n_cells <= width ||
           spread_input_fail(input, rows->start, error,
                             _("this line has %d columns where %d were expected; put a name "
                               "that contains the separator in double quotes"),
                             rows->n_cells, width);
}

GStrv spread_rows_dup(const SpreadRowReader *rows)
{
    GStrv cells = g_new0(char *, rows->n_cells + 1);
    for (int k = 0; k < rows->n_cells; k++)
        cells[k] = g_strdup(spread_rows_cell(rows, k));
    return cells;
}

int spread_rows_modal_width(SpreadRowReader *rows, int *n_split)
{
    int widths[SPREAD_SAMPLE_ROWS];
    SpreadRowReader copy = *rows;
    *n_split = 0;
    for (int k = 0; k < SPREAD_SAMPLE_ROWS && spread_rows_next(&copy); k++) {
        if (copy.n_cells > 1)
            widths[(*n_split)++] = copy.n_cells;
    }

    int mode = 2;
    for (int k = 0, best = 0; k < *n_split; k++) {
        int count = 0;
        for (int other = 0; other < *n_split; other++)
            count += widths[other] == widths[k];
        if (count > best || (count == best && widths[k] < mode)) {
            best = count;
            mode = widths[k];
        }
    }
    return mode;
}

/* Whether every comma in the next rows is inside a number after the second word: "1 2 0,5". */
static gboolean commas_are_decimal(SpreadRowReader *rows)
{
    const char *resume = rows->next;
    gboolean decimal = TRUE;
    gboolean has_row = FALSE;
    rows->separator = ' ';
    for (int k = 0; decimal && k < SPREAD_SAMPLE_ROWS && spread_rows_next(rows); k++) {
        has_row = TRUE;
        for (int c = 0; c < rows->n_cells; c++) {
            const char *cell = spread_rows_cell(rows, c);
            decimal &= !strchr(cell, ',') || (c >= 2 && spread_is_number(spread_slice(cell)));
        }
    }
    rows->next = resume;
    return decimal && has_row;
}

/* How many of the first `max_rows` rows the separator splits with their quotes intact. The first
 * row may be a title, so it counts only if it is as wide as the second. */
static int count_split_rows(SpreadRowReader rows, char separator, int max_rows)
{
    rows.separator = separator;
    int count = 0;
    for (int k = 0, first_width = 0; k < max_rows && spread_rows_next(&rows); k++) {
        int width = rows.stray_quote ? 0 : rows.n_cells;
        count += (width > 1) - (k == 1 && first_width > 1 && width > 1 && width != first_width);
        first_width = k == 0 ? width : first_width;
    }
    return count;
}

/* Of the separators that split more than half as many rows as the best one, that which splits the
 * most; on a tie, the rarest in names. Names often contain spaces, so those come last. */
static char choose_separator(const SpreadRowReader *rows, const char *candidates, int max_rows,
                             char *contenders)
{
    int n_split[sizeof SEPARATORS] = {0};
    int best = 0;
    int chosen = -1;
    for (int k = 0; candidates[k]; k++) {
        n_split[k] = count_split_rows(*rows, candidates[k], max_rows);
        best = MAX(best, n_split[k]);
    }
    for (int k = 0; candidates[k]; k++) {
        if (2 * n_split[k] <= best)
            continue;
        if (chosen < 0 || candidates[k] != ' ')
            *contenders++ = candidates[k];
        if (chosen < 0 || (candidates[k] != ' ' && n_split[k] > n_split[chosen]))
            chosen = k;
    }
    return chosen < 0 ? ' ' : candidates[chosen];
}

/* Where the sample leaves several separators, the whole file decides. */
static char detect_separator(SpreadRowReader *rows)
{
    char contenders[sizeof SEPARATORS] = "";
    char finalists[sizeof SEPARATORS] = "";
    char separator = choose_separator(rows, commas_are_decimal(rows) ? "\t;| " : SEPARATORS,
                                      SPREAD_SAMPLE_ROWS, contenders);
    return strlen(contenders) > 1 ? choose_separator(rows, contenders, G_MAXINT, finalists)
                                  : separator;
}

SpreadRowReader spread_rows_begin(const SpreadInput *input)
{
    SpreadRowReader rows = {
        .next = input->text,
        .brackets = spread_input_matches(input, "([^\\n(]*\\n)?\\s*\\[?\\([^)\\n]*,[^\\n]*\\)"),
        .hashtag_width =
            spread_input_matches(input, "(?s)(.*\\n)?#[^\\s#,;]+[,;\\t ]#[^\\s#]") ? -1 : 0,
        .text = g_string_new(NULL),
        .offsets = g_array_new(FALSE, FALSE, sizeof(gsize)),
    };
    if (!*spread_skip_comments(input->text, "#"))
        rows.hashtag_width = -1;
    const char *hint = input->text + (*input->text == '"');
    if (g_ascii_strncasecmp(hint, "sep=", 4) == 0 && hint[4] && strchr(SEPARATORS, hint[4])) {
        rows.separator = hint[4];
        rows.next = spread_next_line(hint);
    } else if (spread_input_matches(input,
                                    "\\s*(\\[\\s*\\(|(\\((?:[^()\\n]++|(?2))*\\)),? *(\\n|$))")) {
        rows.separator = ',';
        rows.tuples = rows.brackets = TRUE;
    } else {
        rows.separator = detect_separator(&rows);
    }
    return rows;
}

void spread_rows_clear(SpreadRowReader *rows)
{
    g_string_free(rows->text, TRUE);
    g_array_unref(rows->offsets);
}

const char *spread_rows_separator_name(const SpreadRowReader *rows)
{
    const char *const names[] = {_("tabs"), _("semicolons"), _("vertical bars"), _("commas"),
                                 _("spaces")};
    return names[strcspn(SEPARATORS, (const char[]){rows->separator, '\0'})];
}
