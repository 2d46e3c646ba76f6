/* What the window and the web page both say of a run that is being stepped or asked. */
#pragma once

#include "study/session/session.h"

/* “Step 3, clock 4.5 min.”, between BEFORE and AFTER. */
char *ups_moment_describe (const UpsMoment *moment, const UpsModel *model, const char *before,
                           const char *after);
char *ups_awaited_dup_time (const UpsAwaited *awaited);
char *ups_awaited_dup_name (const UpsAwaited *awaited, const UpsModel *model);
/* The context, the event and the clock at which it is put. */
char *ups_prompt_describe_moment (const UpsPrompt *prompt, const UpsModel *model);
