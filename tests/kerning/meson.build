test_programs += ['kerning/table']
