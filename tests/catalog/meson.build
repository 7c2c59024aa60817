test_programs += ['catalog/catalog', 'catalog/sampler']
