# build-aux/potfiles keeps POTFILES up to date.
i18n.gettext(meson.project_name(), preset: 'glib')
