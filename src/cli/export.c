#include "draw/diagram/diagram-export.h"

#include <glib/gi18n-lib.h>

#include "cli/cli.h"
#include "draw/picture.h"
#include "draw/view/view.h"
#include "lang/number.h"
#include "study/session/session.h"
#include "web/export.h"

/* Reports why if it gives NULL. */
static UpsScene *
find_scene (const char *path, const UpsModel *model, const UpsRunOptions *options, double time)
{
  g_autoptr (UpsSession) session = NULL;
  g_autoptr (UpsMoment) moment = NULL;
  g_autoptr (UpsScene) initial = isnan (time) ? ups_scene_new_initial (model, options) : NULL;

  if (initial && initial->failure) {
    ups_cli_complain (_ ("%s: error: %s"), path, initial->failure);
    return NULL;
  }
  if (initial)
    return g_steal_pointer (&initial);
  session = ups_session_new (model, (UpsTrial){ options->context }, options->folder,
                             options->memory_limit);
  ups_session_run (session, &(UpsGoal){ G_MAXUINT, time });
  moment = ups_session_describe (session);
  if (!moment->failure && moment->halt != UPS_HALT_STALLED && moment->step < UPS_MOST_STEPS)
    return ups_scene_ref (moment->scene);
  ups_cli_complain (_ ("%s: error: %s"), path, moment->news);
  return NULL;
}

static UpsExit
save_view (const char *path, const UpsView *view, const char *out)
{
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < ups_model_count (view->model, UPS_ITEM_SHAPE); i++) {
    const UpsShapeItem *shape = ups_model_shape (view->model, i);
    g_autofree char *fault = ups_view_dup_fault (view, shape);

    if (fault)
      ups_cli_complain (_ ("%s: warning: shape “%s”, %s"), path, shape->name, fault);
  }
  if (!ups_view_save (view, out, &error))
    ups_cli_complain (_ ("%s: error: %s"), out, error->message);
  return error ? UPS_EXIT_RUN_FAILED : UPS_EXIT_OK;
}

static UpsExit
export_view (const char *path, const UpsModel *model, const char *out, const char *at,
             const char *context_name)
{
  g_autofree char *folder = g_path_get_dirname (path), *missing = NULL;
  g_autoptr (UpsViewFiles) files = ups_view_files_new (folder);
  g_autoptr (UpsProgram) program = ups_cli_compile (path, model);
  g_autoptr (UpsScene) scene = NULL;
  UpsRunOptions options = { 0, 1, folder, UPS_DEFAULT_MEMORY_LIMIT };
  double time = at ? ups_number_parse (at) : NAN;
  const UpsItem *context;

  if (!program)
    return UPS_EXIT_BAD_MODEL;
  model = ups_program_get_model (program);
  context = context_name ? ups_model_find (model, UPS_ITEM_CONTEXT, context_name)
                         : &ups_model_context (model, 0)->item;
  if (at && !(time >= 0))
    return ups_cli_usage_error (_ ("--at needs a time of 0 or more, not “%s”."), at);
  if (!context) {
    missing = ups_model_say_missing (model, UPS_ITEM_CONTEXT, context_name);
    return ups_cli_usage_error ("%s", missing);
  }
  if (ups_model_count (model, UPS_ITEM_SHAPE) == 0)
    return ups_cli_usage_error (_ ("The model has no view."));
  options.context = ups_model_position (model, context);
  scene = find_scene (path, model, &options, time);
  return scene ? save_view (path, &(UpsView){ model, scene, files, ups_palette (FALSE) }, out)
               : UPS_EXIT_RUN_FAILED;
}

static UpsExit
export_for_web (const char *path, const UpsModel *model, const char *out)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (UpsProgram) program = ups_cli_compile (path, model);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) remarks = program ? ups_web_export (model, folder, out, &error) : NULL;

  for (guint i = 0; remarks && remarks[i]; i++)
    ups_cli_complain ("%s: %s", out, remarks[i]);
  if (error)
    ups_cli_complain (_ ("%s: error: %s"), out, error->message);
  return !program ? UPS_EXIT_BAD_MODEL : error ? UPS_EXIT_RUN_FAILED : UPS_EXIT_OK;
}

UpsExit
ups_command_export (char ***arguments)
{
  gboolean view = FALSE;
  g_autofree char *at = NULL, *context = NULL, *out = NULL;
  const GOptionEntry entries[] = {
    { "view", 0, 0, G_OPTION_ARG_NONE, &view, N_ ("Draw the view instead of the diagram") },
    { "at", 0, 0, G_OPTION_ARG_STRING, &at, N_ ("Show the view at this time, not before the start"),
      N_ ("TIME") },
    { "context", 0, 0, G_OPTION_ARG_STRING, &context, N_ ("Show the view in this context"),
      N_ ("NAME") },
    { NULL },
  };
  g_autofree char *path = ups_cli_parse (
      arguments,
      _ ("Writes a model's diagram or view as SVG, PDF or PNG, or its description as Markdown.\n"
         "OUT.html is a web page that runs the model, and OUT.mjs a JavaScript module that does."),
      entries, &out);
  g_autoptr (UpsModel) model = NULL;
  g_autoptr (GError) error = NULL;

  if (!path)
    return UPS_EXIT_USAGE;
  if (!view && (at || context))
    return ups_cli_usage_error (_ ("--at and --context go with --view."));
  if (view && !ups_picture_knows_suffix (out))
    return ups_cli_usage_error (_ ("The file for a view must end in .svg, .pdf or .png."));
  if (!ups_export_knows_suffix (out) && !ups_web_knows_suffix (out))
    return ups_cli_usage_error (
        _ ("The output file must end in .svg, .pdf, .png, .md, .html or .mjs."));
  if (ups_cli_check_destination (path, out))
    return UPS_EXIT_USAGE;
  model = ups_cli_load (path);
  if (!model)
    return UPS_EXIT_BAD_MODEL;
  if (ups_cli_spare_data (path, model, out))
    return UPS_EXIT_USAGE;
  if (view)
    return export_view (path, model, out, at, context);
  if (ups_web_knows_suffix (out))
    return export_for_web (path, model, out);
  if (!ups_export_model (model, out, &error))
    ups_cli_complain (_ ("%s: error: %s"), out, error->message);
  return error ? UPS_EXIT_RUN_FAILED : UPS_EXIT_OK;
}
