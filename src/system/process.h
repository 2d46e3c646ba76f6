/* The start of a program. */
#pragma once

/* Call it first in main(). Messages are then in the user's language, numbers have a decimal point,
 * and the standard streams carry UTF-8 and pass every byte unchanged. They may all have a buffer,
 * so flush them. */
void ups_process_prepare (void);
