/* Every limit on input. Each is far above any real file; docs/formats.md lists them for users. */
#pragma once

enum {
    TC_SLOT_COUNT = 256,

    TC_MAX_FILE_BYTES = 32 << 20,
    TC_MAX_DIAGNOSTICS = 500,
    TC_MAX_NAME_LENGTH = 127,
    /* Further into a line, a column counts bytes. */
    TC_MAX_COUNTED_COLUMN = 64 << 10,

    /* A step is one token read or made. Each new file adds TC_STEPS_PER_BYTE for its own text. */
    TC_MAX_STEPS = 20 * 1000 * 1000,
    TC_STEPS_PER_BYTE = 1,
    TC_MAX_MACRO_CALLS = 2 * 1000 * 1000,
    TC_MAX_LIST_TOKENS = 1000 * 1000,
    TC_MAX_READER_BYTES = 128 << 20,
    TC_MAX_CONTROL_SEQUENCES = 500 * 1000,
    TC_MAX_RECURSION = 250,
    TC_MAX_GROUP_DEPTH = 255,
    TC_MAX_CONDITIONAL_DEPTH = 10 * 1000,
    TC_MAX_INPUT_DEPTH = 32,
    TC_MAX_FILES_OPENED = 10 * 1000,
    TC_MAX_TRANSCRIPT_BYTES = 1 << 20,

    TC_MAX_LOOP_ROUNDS = 100 * 1000,
    TC_MAX_ENCODING_ITEMS = 100 * 1000,
    TC_MAX_AFM_KERNS = 1000 * 1000,
    TC_MAX_AFM_ITEMS = 200 * 1000,
    TC_MAX_METRIC_GLYPHS = 200 * 1000,
    TC_MAX_METRIC_KERNS = 4 * 1000 * 1000,

    TC_MAX_FONT_DECLARATIONS = 200 * 1000,
    TC_MAX_SUBSTITUTIONS = 100,

    /* A step is one ligature or kern. Each slot of the text adds TC_SHAPING_STEPS_PER_SLOT. */
    TC_MAX_SHAPING_STEPS = 10 * 1000,
    TC_SHAPING_STEPS_PER_SLOT = 100,
    TC_MAX_LIG_KERN_STEPS = 32510, /* as in pltotf */
    TC_MAX_PL_PROPERTIES = 1000 * 1000,

    TC_MAX_FONTS = 5000,
    TC_MAX_VF_FONTS = 1000,
    TC_MAX_VF_COMMANDS = 1000 * 1000,
    TC_MAX_VF_PUSHES = 100,
    TC_MAX_VF_DEPTH = 16,
    TC_MAX_EXPANSION_COMMANDS = 2000, /* for one character */
    TC_MAX_MAP_ENTRIES = 500 * 1000,

    TC_MAX_LINE_BYTES = 64 << 10,
    TC_MAX_LINE_ITEMS = 100 * 1000,
    TC_MAX_BITMAP_PIXELS = 16 << 20,
    TC_MAX_PICTURE_PIXELS = 64 << 20,

    TC_MAX_FOLDER_DEPTH = 16,
    TC_MAX_LINK_HOPS = 40,
};
