core_sources += files(
  'delivery.c',
  'driver-text.c',
  'extra-glyphs.c',
  'guess.c',
  'members.c',
  'plan.c',
  'test-page.c',
  'type1.c',
)
