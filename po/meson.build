# build-aux/translations keeps these files up to date.
i18n.gettext(meson.project_name(), preset: 'glib')
