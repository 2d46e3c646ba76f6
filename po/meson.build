i18n.gettext('upsilon', preset: 'glib')
