test_programs += ['catalog/catalog']
