application_id = 'org.typecase.Typecase'

foreach file : [['.desktop', 'desktop', 'applications'], ['.metainfo.xml', 'xml', 'metainfo']]
  i18n.merge_file(input: application_id + file[0] + '.in', output: application_id + file[0],
    type: file[1],
    po_dir: meson.project_source_root() / 'po',
    install: true,
    install_dir: data_folder / file[2])
endforeach

install_data(application_id + '.xml', install_dir: data_folder / 'mime/packages')
install_data('../icons' / application_id + '.svg', install_dir: data_folder / 'icons/hicolor/scalable/apps')
install_data('..' / application_id + '.gschema.xml', install_dir: data_folder / 'glib-2.0/schemas')

gnome.post_install(glib_compile_schemas: true, update_desktop_database: true, update_mime_database: true)
