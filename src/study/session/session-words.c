#include "study/session/session-words.h"

#include <glib/gi18n-lib.h>

#include "study/figures.h"

char *
ups_moment_describe (const UpsMoment *moment, const UpsModel *model, const char *before,
                     const char *after)
{
  const char *unit = ups_model_header (model)->time_unit;
  g_autofree char *clock = ups_format_time (moment->clock);

  return g_strdup_printf (_ ("%sStep %u, clock %s%s%s. %s"), before, moment->step, clock,
                          *unit ? " " : "", unit, after);
}

char *
ups_awaited_dup_time (const UpsAwaited *awaited)
{
  return awaited->kind == UPS_AWAITED_WATCH ? g_strdup (_ ("waits"))
                                            : ups_format_time (awaited->time);
}

char *
ups_awaited_dup_name (const UpsAwaited *awaited, const UpsModel *model)
{
  return g_strdup_printf (awaited->kind == UPS_AWAITED_CANCELLATION ? _ ("Cancel %s") : "%s",
                          ups_model_lookup_event (model, awaited->event)->name);
}

char *
ups_prompt_describe_moment (const UpsPrompt *prompt, const UpsModel *model)
{
  gboolean several = ups_model_count (model, UPS_ITEM_CONTEXT) > 1;
  g_autofree char *clock = ups_format_time (prompt->clock);

  return g_strdup_printf (_ ("%s%s%s%sclock %s %s"), several ? prompt->context : "",
                          several ? " · " : "", prompt->event, *prompt->event ? " · " : "", clock,
                          ups_model_header (model)->time_unit);
}
