#include "app/inspector/question-form.h"

#include "app/inspector/field-row.h"

struct _UpsQuestionForm {
  GtkBox parent_instance;
  GtkWidget *ask, *fields;
};

G_DEFINE_FINAL_TYPE (UpsQuestionForm, ups_question_form, GTK_TYPE_BOX)

/* A row has its check button only once it is bound, which is before its page is shown. */
static void
ups_question_form_root (GtkWidget *widget)
{
  UpsQuestionForm *self = UPS_QUESTION_FORM (widget);

  GTK_WIDGET_CLASS (ups_question_form_parent_class)->root (widget);
  for (GtkWidget *child = gtk_widget_get_first_child (self->ask); child;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_CHECK_BUTTON (child))
      g_object_bind_property (child, "active", self->fields, "visible", G_BINDING_SYNC_CREATE);
}

static void
ups_question_form_class_init (UpsQuestionFormClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  widget_class->root = ups_question_form_root;
  g_type_ensure (UPS_TYPE_FIELD_ROW);
  UPS_SET_TEMPLATE (class, UpsQuestionForm, "inspector/question-form.ui", UPS_CHILD (ask),
                    UPS_CHILD (fields));
}

static void
ups_question_form_init (UpsQuestionForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
