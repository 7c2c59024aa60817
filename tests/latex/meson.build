test_programs += ['latex/declarations', 'latex/resolve']
