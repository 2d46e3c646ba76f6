/* Finding the translations. */
#pragma once

/* In $UPSILON_LOCALE_DIR, for a program that is not installed, or else under the prefix. */
void ups_bind_messages (void);
