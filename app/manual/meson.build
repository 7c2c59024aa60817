describe = executable('describe-cli', '../cli/describe.c',
  objects: typecase_cli.extract_objects(cli_sources),
  dependencies: core)

completion_folder = data_folder / 'bash-completion/completions'
foreach file : [
  ['typecase-cli.1.in', 'typecase-cli.1', get_option('mandir') / 'man1'],
  ['typecase-cli.bash.in', 'typecase-cli', completion_folder],
]
  custom_target('manual-' + file[1], input: file[0], output: file[1],
    command: [describe, '@INPUT@'],
    capture: true,
    install: true,
    install_dir: file[2])
endforeach

install_man('typecase.1')
install_data('typecase.bash', rename: 'typecase', install_dir: completion_folder)
