/* What stepping draws over a diagram. */
#pragma once

#include "draw/diagram/diagram.h"
#include "study/session/session.h"

/* The event that has just run, its edges, and how many instances await each event. PROGRESS, from 0
 * to 1, is how far the light has come along the edges. */
void ups_diagram_draw_moment (const UpsDiagram *diagram, cairo_t *cr, const UpsPalette *palette,
                              const UpsModel *model, const UpsMoment *moment, double progress);
void ups_diagram_draw_breakpoint (const UpsDiagram *diagram, cairo_t *cr, const UpsPalette *palette,
                                  UpsId event);
