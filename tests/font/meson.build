test_programs += ['font/afm', 'font/enc', 'font/face', 'font/glyph-list', 'font/specimen']
