/* libadwaita needs AppStream, and five libraries behind it, only to fill an About window from a
 * metadata file. Upsilon fills its own, so on Windows every call here finds nothing. */
#pragma once

#include <gio/gio.h>

typedef GObject AsMetadata, AsComponent, AsLaunchable, AsRelease;

#define AS_CHECK_VERSION(...) 0
#define as_metadata_new() NULL
#define as_metadata_parse_file(...) TRUE
#define as_metadata_get_component(...) NULL
#define as_component_get_developer_name(...) NULL
#define as_component_get_id(...) NULL
#define as_component_get_launchable(...) NULL
#define as_component_get_name(...) NULL
#define as_component_get_project_license(...) NULL
#define as_component_get_releases(...) ((GPtrArray *) NULL)
#define as_component_get_url(...) NULL
#define as_launchable_get_entries(...) NULL
#define as_release_get_description(...) NULL
#define as_release_get_version(...) NULL
