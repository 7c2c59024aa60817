test_programs += ['explain/log', 'explain/causes']
