/* What the study of one long run has found, with a button that applies its warm-up. */
#pragma once

#include <adwaita.h>

#include "app/workspace/workspace.h"
#include "study/steady/steady-report.h"

#define UPS_TYPE_STEADY_FINDINGS (ups_steady_findings_get_type ())
G_DECLARE_FINAL_TYPE (UpsSteadyFindings, ups_steady_findings, UPS, STEADY_FINDINGS, AdwBin)

void ups_steady_findings_bind (UpsSteadyFindings *self, UpsWorkspace *workspace);
/* Takes REPORT. With NULL it explains what the page is for. */
void ups_steady_findings_show (UpsSteadyFindings *self, UpsSteadyReport *report);
void ups_steady_findings_show_error (UpsSteadyFindings *self, const char *message);
