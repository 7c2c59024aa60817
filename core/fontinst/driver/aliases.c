/* \autoaliasafm: glyphs get other names while an AFM file is converted. */
#include "fontinst/driver/driver.h"

/* The last argument of \definealias names a counter, which only fontinst's own statistics read. */
static const char macros[] = "\\def\\definealias#1#2#3{\\expandafter\\edef\\csname GN-#1\\endcsname{#2}}"
                             "\\let\\charnameprefix\\empty"
                             "\\def\\autoaliasafm{\\begingroup\\def\\afm_aliases{on}}"
                             "\\def\\endautoaliasafm{\\endgroup}";

typedef struct {
    TcDriver *driver;
    TcListing *listing;
    const char *prefix;
} Aliasing;

static const char *alias_of(const Aliasing *aliasing, const char *name)
{
    const char *alias = tc_driver_macro_text(aliasing->driver, aliasing->prefix, name);
    alias = alias ? alias : tc_driver_macro_text(aliasing->driver, "GN-", name);
    return alias ? tc_arena_intern(aliasing->listing->arena, alias) : name;
}

static void rename_raw(const Aliasing *aliasing, TcStatement *statement)
{
    TcRawGlyph raw = *statement->raw;
    raw.name = alias_of(aliasing, raw.name);
    if (raw.name == statement->raw->name)
        return;
    statement->real_name = statement->raw->name;
    statement->name = raw.name;
    statement->raw = tc_arena_copy(aliasing->listing->arena, &raw, sizeof raw);
}

void tc_driver_apply_aliases(TcDriver *driver, TcListing *listing)
{
    if (!tc_driver_macro_text(driver, "", "afm_aliases"))
        return;
    const char *prefix = tc_driver_macro_text(driver, "", "charnameprefix");
    const Aliasing aliasing = {driver, listing, tc_driver_format(driver, "GN-%s", prefix ? prefix : "")};
    const char *composite = NULL;
    for (guint index = 0; index < listing->statements->len; index++) {
        TcStatement *statement = &g_array_index(listing->statements, TcStatement, index);
        switch (statement->kind) {
        case TC_STATEMENT_RAW:
            rename_raw(&aliasing, statement);
            break;
        case TC_STATEMENT_KERN:
            statement->name = alias_of(&aliasing, statement->name);
            statement->text = alias_of(&aliasing, statement->text);
            break;
        case TC_STATEMENT_BEGIN:
            composite = statement->name = alias_of(&aliasing, statement->name);
            break;
        case TC_STATEMENT_BOUNDS:
        case TC_STATEMENT_PIECE:
            statement->name = alias_of(&aliasing, statement->name);
            break;
        case TC_STATEMENT_SAME_SIZE:
            statement->name = tc_arena_intern(listing->arena, tc_driver_format(driver, "%s-not", composite));
            break;
        default:
            break;
        }
    }
}

void tc_driver_add_alias_commands(TcDriver *driver)
{
    tc_tex_add_macros(driver->tex, macros);
}
