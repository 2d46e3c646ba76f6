/* What the parts of the window share. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/experiments/experiments-view.h"
#include "app/inspector/inspector.h"
#include "app/panel/panel.h"
#include "app/panel/prompt-bar.h"
#include "app/window/disk-notice.h"
#include "app/window/inputs-menu.h"
#include "app/window/window.h"
#include "app/workspace/drafts.h"

typedef void (*UpsPathFunc) (UpsWindow *self, const char *path);

struct _UpsWindow {
  AdwApplicationWindow parent_instance;
  UpsWorkspace *workspace;
  UpsRunner *runner;
  UpsDebugger *debugger;
  AdwWindowTitle *title;
  GtkStack *run_buttons;
  UpsDraftKeeper *draft_keeper;
  GMenu *recent_menu;
  GtkMenuButton *menu_button;
  AdwBin *seed;
  UpsDiskNotice *disk_notice;
  UpsInputsMenu *inputs;
  UpsPromptBar *prompt_bar;
  GtkPaned *upper_and_panel;
  UpsCanvas *canvas;
  UpsInspector *inspector;
  UpsPanel *panel;
  GtkWidget *welcome;
  GtkLabel *hint;

  GtkStack *views;
  UpsExperimentsView *experiments;
  UpsPathFunc on_chosen;
  gboolean closing; /* once the model is saved */
};

/* window-files.c */
void ups_window_add_file_actions (UpsWindow *self);
/* To save under the model's name with SUFFIX, or to open if that is NULL. */
void ups_window_choose_file (UpsWindow *self, const char *title, const char *suffix,
                             UpsPathFunc on_chosen);
/* Takes MODEL, and returns the window that shows it: this one if it is still empty. */
UpsWindow *ups_window_show_model (UpsWindow *self, UpsModel *model, const char *path);

/* window-save.c */
void ups_window_add_save_actions (UpsWindow *self);
gboolean ups_window_ask_before_closing (UpsWindow *self);

/* window-steps.c */
void ups_window_add_step_actions (UpsWindow *self);

/* window-arrange.c */
void ups_window_add_arrange_actions (UpsWindow *self);

/* window-actions.c */
void ups_window_add_edit_actions (UpsWindow *self);
void ups_window_update_actions (UpsWindow *self);

/* Declares the handler of an action of the window. */
#define UPS_ACTION(name)                                                                    \
  static void name (G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter, \
                    gpointer window)
