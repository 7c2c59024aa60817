/* What the parts of the map writer share. */
#pragma once

#include "fontinst/driver/driver.h"

typedef enum { TC_DOWNLOAD, TC_DOWNLOAD_WHOLE, TC_DOWNLOAD_ENCODING } TcDownloadKind;

typedef struct TcDownload TcDownload;

struct TcDownload {
    TcDownloadKind kind;
    const char *file;
    TcDownload *next;
};

/* An encoding or a font, as PostScript knows it. */
typedef struct {
    const char *name;
    TcDownload *downloads;
} TcResource;

typedef enum { TC_MAP_DVIPS, TC_MAP_DVIPDFM, TC_MAP_PLTOTF, TC_MAP_DEBUG, TC_MAP_FORMATS } TcMapFormat;

typedef struct {
    TcMapFormat format;
    const char *name;
    GString *text;
} TcMapOutput;

/* What is assumed of a font that comes from a PL file. */
typedef enum {
    TC_ASSUME_NOTHING,
    TC_ASSUME_METAFONT,
    TC_ASSUME_UPPER_CASE,
    TC_ASSUME_LOWER_CASE
} TcAssumption;

struct TcMaps {
    GHashTable *data;    /* a TeX font's name to its TcMapData */
    GHashTable *done;    /* the names that have their entry */
    GHashTable *vectors; /* an ETX file's name to a TcResource */
    GHashTable *fonts;   /* a PostScript name to a TcResource */
    GArray *outputs;
    TcAssumption assumption;
    gboolean short_file_names; /* as on old Macs */
    gboolean for_tree;         /* the map is our own, for a TeX tree */
    /* Where commands inside an argument leave their results. */
    TcMapData *reading;
    TcDownload **downloads;
};

/* A font followed back to its source. */
typedef struct {
    const char *font, *source;
    const char *postscript_name; /* NULL if nothing tells it */
    const char *encoding;
    int extend, slant; /* in scaled points */
} TcMapLine;

/* maps.c */
void tc_maps_add_output(TcMaps *maps, TcMapFormat format, const char *name);
void tc_driver_make_map_entry(TcDriver *driver, const char *font);
void tc_driver_add_resource(TcDriver *driver, GHashTable *table, const char *key, const char *name,
                            TcDownload *downloads);
TcDownload *tc_driver_new_download(TcDriver *driver, TcDownloadKind kind, const char *file);

/* map-lines.c */
void tc_driver_write_map_line(TcDriver *driver, const TcMapLine *line);
