resources = gnome.compile_resources('resources', 'typecase.gresource.xml', c_name: 'tc')

schemas = gnome.compile_schemas(build_by_default: true, depend_files: 'org.typecase.Typecase.gschema.xml')

subdir('desktop')
