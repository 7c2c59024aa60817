/* Every limit on input. Each is far above any real file; docs/formats.md lists them for users. */
#pragma once

enum {
    TC_SLOT_COUNT = 256,

    TC_MAX_FILE_BYTES = 32 << 20,
    TC_MAX_FILE_LINES = 3 * 1000 * 1000,
    TC_MAX_DIAGNOSTICS = 500,
    TC_MAX_NAME_LENGTH = 127,
    TC_MAX_COMMENT_LENGTH = 4000,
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

    TC_MAX_METRIC_LIST_ITEMS = 200,
    TC_MAX_BUILD_MEGABYTES = 512,
    TC_MAX_FILES_MADE_AGAIN = 500,
    TC_MAX_MEMBERS = 64,      /* of a new family */
    TC_MAX_NEIGHBOURS = 1000, /* among which a member's other file is sought */
    TC_MAX_FAMILY_NAME = 24,

    TC_MAX_FONT_DECLARATIONS = 200 * 1000,
    TC_MAX_SUBSTITUTIONS = 100,
    TC_MAX_PATH_BLOCKS = 256,
    TC_MAX_PROBES = 100 * 1000,

    TC_MAX_SEQUENCE_BYTES = 255,          /* no conversion looks further ahead */
    TC_MAX_TABLE_STATEMENTS = 200 * 1000, /* of settings, and of rules */
    TC_MAX_TABLE_BYTES = 500 * 1000,      /* in the sequences of all rules */
    TC_MAX_TRIAL_BYTES = 100 * 1000,

    TC_MAX_LOG_ENTRIES = 1000, /* of each level */
    TC_MAX_LOG_PLACES = 20,    /* of one entry */
    TC_MAX_LOG_FILES = 2000,
    TC_MAX_LOG_MESSAGE_BYTES = 2000,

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

    TC_MAX_CHECKED_FAMILIES = 100,
    TC_MAX_FOLDER_FILES = 500 * 1000,
    TC_MAX_FOLDER_DEPTH = 16,
    TC_MAX_LINK_HOPS = 40,
};
