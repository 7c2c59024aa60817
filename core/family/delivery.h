/* Putting made files into a folder or a TeX tree, and what that would do to the files that are there. */
#pragma once

#include "fontinst/build.h"

/* The gravest comes first. */
typedef enum {
    TC_FATE_REPLACES, /* a file that no build made, or that was edited since */
    TC_FATE_HIDES,    /* it is new, but TeX would find it in place of an installed file */
    TC_FATE_REMOVES,  /* an earlier build made it, and this one does not */
    TC_FATE_RENEWS,   /* what an earlier build left */
    TC_FATE_NEW,
    TC_FATE_SAME,
    TC_FATES,
} TcFate;

typedef struct {
    char *path; /* relative to the folder */
    TcFate fate;
    char *hidden; /* the installed file, or NULL */
} TcForecast;

/* A TcForecast for each TcBuildFile and each path in `leftovers`, which may be NULL, by fate and path.
 * `installation` is NULL unless TeX searches `folder`. */
GArray *tc_delivery_forecast(const char *folder, const GPtrArray *files, const GPtrArray *leftovers,
                             TcInstallation *installation);
guint tc_forecast_count(const GArray *forecast, TcFate fate);
/* Makes the folder if need be. It replaces files without asking. Their paths name no folders. */
gboolean tc_delivery_write(const char *folder, const GPtrArray *files, GError **error);

/* The shell line after which TeX finds the new files of `tree`, and pdfTeX and dvips read `map`, which may be
 * NULL. NULL if nothing has to be run. */
char *tc_delivery_commands(const char *tree, const char *map);
