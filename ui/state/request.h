/* Font requests as the window keeps, changes and proposes them. */
#pragma once

#include "latex/resolve.h"
#include "layout/typesetter.h"

typedef enum { TC_AXIS_ENCODING, TC_AXIS_FAMILY, TC_AXIS_SERIES, TC_AXIS_SHAPE } TcAxis;

TcFontRequest *tc_request_new(const TcNfssName *name, int size);
TcFontRequest *tc_request_copy(const TcFontRequest *request);
TcFontRequest *tc_request_with(const TcFontRequest *request, TcAxis axis, const char *value);
gboolean tc_request_is_in_family(const TcFontRequest *request, const TcNfssName *name);
/* "T1/ptm/m/n", with "@12" unless the size is 10 points. */
char *tc_request_format(const TcFontRequest *request);

/* The font in which to show an .fd or .def file first; NULL if the file declares nothing to go by. */
TcFontRequest *tc_request_propose(const TcNfssListing *listing, TcTypesetter *typesetter);
/* The request, at one of LaTeX's usual sizes, for which it loads the font `tfm`; NULL if there is none. */
TcFontRequest *tc_request_find(const TcNfssName *name, const char *tfm, TcTypesetter *typesetter);
/* "bold extended" for bx, "small caps" for sc; "" for a code of the family's own. */
char *tc_axis_describe(TcAxis axis, const char *value);
/* The values that LaTeX's own commands ask for, those of `shapes` (TcNfssShape), and that of `request`.
 * The result borrows from both. */
GPtrArray *tc_axis_values(TcAxis axis, const GPtrArray *shapes, const TcFontRequest *request);

typedef struct {
    const char *command;
    int size;
} TcNamedSize;

/* LaTeX's sizes in a 10-point document. The list ends with no command. */
extern const TcNamedSize tc_named_sizes[];
