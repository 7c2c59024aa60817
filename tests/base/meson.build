test_programs += ['base/diagnostics', 'base/installation', 'base/lookup', 'base/save', 'base/source', 'base/text']
