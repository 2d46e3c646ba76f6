# After changing a message: meson compile upsilon-update-po, then translate what is new.
translations = i18n.gettext('upsilon', preset: 'glib',
  args: ['--add-location=file', '--package-version=' + meson.project_version()])[0]
