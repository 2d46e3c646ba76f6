/* A bar that appears when another program changes the model's file. */
#pragma once

#include "app/widgets/widgets.h"
#include "app/workspace/workspace.h"

#define UPS_TYPE_DISK_NOTICE (ups_disk_notice_get_type ())
G_DECLARE_FINAL_TYPE (UpsDiskNotice, ups_disk_notice, UPS, DISK_NOTICE, AdwBin)

void ups_disk_notice_bind (UpsDiskNotice *self, UpsWorkspace *workspace);
