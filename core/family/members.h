/* The fonts that a new family is made of: AFM files, each with its Type 1 file and its place in the family.
 */
#pragma once

#include "base/limits.h"
#include "edit/model.h"

typedef enum {
    TC_WEIGHT_ULTRA_LIGHT,
    TC_WEIGHT_EXTRA_LIGHT,
    TC_WEIGHT_LIGHT,
    TC_WEIGHT_REGULAR,
    TC_WEIGHT_MEDIUM,
    TC_WEIGHT_SEMI_BOLD,
    TC_WEIGHT_BOLD,
    TC_WEIGHT_EXTRA_BOLD,
    TC_WEIGHT_ULTRA_BOLD,
    TC_WEIGHTS,
} TcWeight;

typedef enum {
    TC_WIDTH_EXTRA_CONDENSED,
    TC_WIDTH_CONDENSED,
    TC_WIDTH_SEMI_CONDENSED,
    TC_WIDTH_NORMAL,
    TC_WIDTH_SEMI_EXTENDED,
    TC_WIDTH_EXTENDED,
    TC_WIDTHS,
} TcWidth;

typedef enum { TC_POSTURE_UPRIGHT, TC_POSTURE_ITALIC, TC_POSTURE_SLANTED, TC_POSTURES } TcPosture;

typedef struct {
    TcWeight weight;
    TcWidth width;
    TcPosture posture;
    gboolean small_caps;
} TcStyle;

/* LaTeX's codes, such as "bc" and "scit". */
char *tc_style_series(TcStyle style);
const char *tc_style_shape(TcStyle style);
/* Orders by width, weight and shape, each with the usual one first. */
int tc_style_compare(TcStyle style, TcStyle other);

typedef struct {
    char *font_name;    /* in PostScript */
    TcModel *metrics;   /* NULL if only the Type 1 file is there */
    TcSource *outlines; /* NULL if only the AFM file is */
    TcStyle style;
} TcMember;

/* An array of TcMember that owns what they hold. */
GArray *tc_members_new(void);
GArray *tc_members_copy(const GArray *members);

/* Pairs the files by the font name inside them, whatever they are called; a file's other half is also looked
 * for in its folder and in the installation. Styles are guessed. `refusals` gets a path and a sentence, both
 * owned, for each file that cannot be used. */
GArray *tc_members_gather(const char *const *paths, const TcReadOptions *options, GHashTable *refusals);
/* Whether `path` is one of its files. */
gboolean tc_member_has_file(const TcMember *member, const char *path);
