/* The last line of each text that a build writes. It tells a later build whose the file is, whether somebody
 * has edited it, and whether the metrics behind it have changed. */
#pragma once

#include "base/source.h"

typedef struct {
    char *driver; /* NULL if the file has no stamp, or was edited since */
    char *origin; /* the metric file behind it, or NULL */
    guint64 origin_sum;
} TcStamp;

/* Tells texts apart; it is no defence against forgery. */
guint64 tc_stamp_sum(const char *data, gsize size);
/* `name` picks the kind of comment. */
void tc_stamp_append(GString *text, const char *name, const char *driver, const char *origin,
                     guint64 origin_sum);
TcStamp tc_stamp_read(const TcSource *source);
void tc_stamp_clear(TcStamp *stamp);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TcStamp, tc_stamp_clear)
