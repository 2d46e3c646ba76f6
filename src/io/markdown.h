/* A model in plain words, for a report or a handout. */
#pragma once

#include "model/model.h"

/* Markdown in English, whatever the locale. Users' text stays text. */
char *ups_model_to_markdown (const UpsModel *model);
