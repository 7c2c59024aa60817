/* How two encodings or two fonts differ. It points into both sides, which must outlive it. */
#pragma once

#include "compare/side.h"

typedef enum {
    TC_TOPIC_HEADER, /* what belongs to the whole: the design size, the coding scheme, font parameters */
    TC_TOPIC_SLOTS,
    TC_TOPIC_COMMANDS,
    TC_TOPIC_GLYPHS, /* those that only one font has, and that are in no slot */
    TC_TOPIC_METRICS,
    TC_TOPIC_PACKETS,
    TC_TOPIC_KERNS,
    TC_TOPIC_LIGATURES,
    TC_TOPICS,
} TcTopic;

/* What one side says. */
typedef struct {
    const char *text; /* for people; NULL if the side has no such thing */
    gboolean is_number;
    double number; /* a length is in thousandths of an em */
    int slots[2];  /* of the glyph, or of a pair's two; TC_TFM_NONE for none */
    TcSpan span;   /* has a source only if a line of text says it */
} TcSideValue;

typedef struct {
    TcTopic topic;
    const char *subject;  /* for people: "102", "f", "A V" */
    const char *property; /* never translated: "width"; NULL where the topic says all */
    TcSideValue values[2];
    const char *remark; /* translated; may be NULL */
} TcDifference;

typedef struct {
    const TcSide *sides[2];
    GArray *differences;          /* TcDifference, by topic */
    gboolean compared[TC_TOPICS]; /* both kinds of file have it */
    guint counts[TC_TOPICS];
    guint
        left_out[TC_TOPICS]; /* slots of unknown meaning, broken packets, and kerns of glyphs with no twin */
    TcArena *arena;
} TcComparison;

/* Lengths that differ by no more than `tolerance` thousandths of an em count as equal. */
TcComparison *tc_compare(const TcSide *first, const TcSide *second, double tolerance);
void tc_comparison_free(TcComparison *comparison);

/* "slots", "kerns" and so on; never translated. */
const char *tc_topic_keyword(TcTopic topic);
const char *tc_topic_title(TcTopic topic);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TcComparison, tc_comparison_free)
