/* For code that calls GSL with numbers from a model or a user. */
#pragma once

/* Makes GSL return its errors, where it would otherwise abort. It is a setting of the process. */
void ups_gsl_return_errors (void);
