/* The widget that edits a field of a given type, and moving values between it and the model. */
#pragma once

#include "app/widgets/widgets.h"
#include "model/edits.h"
#include "sim/program/problem.h"

typedef struct {
  const char *placeholder, *choices;
  guint lines;
  gboolean compact;
} UpsEditorLook;

typedef struct {
  const UpsField *field;
  GtkWidget *widget;
  GObject *source; /* emits the signal when the user changes the value */
  const char *signal;
} UpsFieldEditor;

UpsFieldEditor ups_field_editor_new (const UpsField *field, const UpsEditorLook *look);
/* MEMBER chooses one of a field of bindings. */
void ups_field_editor_load (const UpsFieldEditor *editor, const UpsModel *model,
                            const UpsItem *item, const char *member);
gboolean ups_field_editor_store (const UpsFieldEditor *editor, UpsDocument *document, UpsId id,
                                 const char *member, GError **error);
/* PROBLEM may be NULL. */
void ups_field_editor_show_problem (const UpsFieldEditor *editor, const UpsProblem *problem);
void ups_field_editor_focus (const UpsFieldEditor *editor, const UpsProblem *problem);
