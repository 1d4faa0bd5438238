/* Shortening users' text for a label, a title or a tooltip. */
#pragma once

/* `text` as valid UTF-8 of at most `max_characters`, the last of them "…" if it was longer. */
char *spread_ellipsise(const char *text, int max_characters);

/* The same with spaces for its line breaks and tabs. */
char *spread_ellipsise_line(const char *text, int max_characters);
