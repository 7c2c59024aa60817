test_programs += 'proof/proof'
