test_programs += ['base/diagnostics', 'base/lookup', 'base/save', 'base/source', 'base/text']
