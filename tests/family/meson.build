test_programs += ['family/family', 'family/build']
