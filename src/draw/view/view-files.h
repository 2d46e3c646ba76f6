/* The images and sounds of a view, which come only from the model's folder. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct UpsViewFiles UpsViewFiles;

/* FOLDER is NULL for a model that has no file yet. Each file is read once. */
UpsViewFiles *ups_view_files_new (const char *folder);
void ups_view_files_free (UpsViewFiles *files);

/* These give NULL and set FAULT if the file cannot be used. FILES owns all that they give. */
cairo_surface_t *ups_view_files_get_image (UpsViewFiles *files, const char *name,
                                           const char **fault);
/* Its path. */
const char *ups_view_files_get_sound (UpsViewFiles *files, const char *name, const char **fault);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (UpsViewFiles, ups_view_files_free)
