/* The part of an event's page that is about its question. It shows the fields only if it asks. */
#pragma once

#include "app/widgets/widgets.h"

#define UPS_TYPE_QUESTION_FORM (ups_question_form_get_type ())
G_DECLARE_FINAL_TYPE (UpsQuestionForm, ups_question_form, UPS, QUESTION_FORM, GtkBox)
