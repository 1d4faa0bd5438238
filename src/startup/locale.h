/* Translation. */
#pragma once

/* Sets the user's locale and binds the message catalogue; each program calls it early.
 * GRAPHSPREAD_LOCALEDIR names another folder of catalogues, for a program that is not installed. */
void spread_locale_init(void);
