#include "fontinst/metrics/listing.h"

#include "fontinst/digits.h"

TcListing *tc_listing_new(TcListing *parent)
{
    TcListing *listing = g_atomic_rc_box_new0(TcListing);
    listing->statements =
        g_array_sized_new(FALSE, FALSE, sizeof(TcStatement), parent ? parent->statements->len : 0);
    listing->outlines = parent ? parent->outlines : (TcOutlineOrigin){.extend = 1};
    listing->arena = tc_arena_new();
    listing->sources = tc_source_array_new();
    listing->parent = parent ? tc_listing_ref(parent) : NULL;
    return listing;
}

TcListing *tc_listing_ref(TcListing *listing)
{
    return g_atomic_rc_box_acquire(listing);
}

static void clear_listing(gpointer data)
{
    TcListing *listing = data;
    g_array_unref(listing->statements);
    tc_arena_free(listing->arena);
    g_ptr_array_unref(listing->sources);
    g_clear_pointer(&listing->afm, tc_afm_free);
    g_clear_pointer(&listing->parent, tc_listing_unref);
}

void tc_listing_unref(TcListing *listing)
{
    g_atomic_rc_box_release_full(listing, clear_listing);
}

void tc_listing_add(TcListing *listing, TcStatement statement)
{
    g_array_append_val(listing->statements, statement);
}

TcStatement *tc_listing_add_raw(TcListing *listing, const TcRawGlyph *raw, TcSpan span)
{
    tc_listing_add(listing, (TcStatement){.kind = TC_STATEMENT_RAW,
                                          .name = raw->name,
                                          .raw = tc_arena_copy(listing->arena, raw, sizeof *raw),
                                          .span = span});
    return &g_array_index(listing->statements, TcStatement, listing->statements->len - 1);
}

static const TcStatementForm forms[] = {
    [TC_STATEMENT_INT] = {"setint", FALSE, 1},         [TC_STATEMENT_STRING] = {"setstr", TRUE, 0},
    [TC_STATEMENT_DIMEN] = {"setdim", TRUE, 0},        [TC_STATEMENT_RAW] = {"setscaledrawglyph", FALSE, 0},
    [TC_STATEMENT_BOUNDS] = {"setglyphbb", FALSE, 4},  [TC_STATEMENT_KERN] = {"setkern", TRUE, 1},
    [TC_STATEMENT_BEGIN] = {"setglyph", FALSE, 0},     [TC_STATEMENT_PIECE] = {"glyphpcc", FALSE, 2},
    [TC_STATEMENT_SAME_SIZE] = {"samesize", FALSE, 0}, [TC_STATEMENT_END] = {"endsetglyph", FALSE, 0},
};

const TcStatementForm *tc_statement_form(TcStatementKind kind)
{
    return &forms[kind];
}

const char *tc_statement_command(const TcStatement *statement)
{
    const gboolean unencoded = statement->kind == TC_STATEMENT_RAW && statement->raw->slot < 0;
    return unencoded ? "setscalednotglyph" : forms[statement->kind].command;
}

static void spell_numbers(const int *numbers, guint count, TcWordFunc take, void *data)
{
    for (guint index = 0; index < count; index++) {
        const TcDigits digits = tc_digits(numbers[index]);
        take(digits.text, data);
    }
}

static void spell_raw(const TcRawGlyph *raw, TcWordFunc take, void *data)
{
    g_autoptr(GString) size = g_string_new(NULL);
    tc_tex_print_dimen(raw->design_size, size);
    take(raw->font, data);
    take(size->str, data);
    spell_numbers((const int[]){raw->scale, raw->slot}, 2, take, data);
    spell_numbers(raw->box, TC_METRIC_DIMENSIONS, take, data);
}

void tc_statement_spell_arguments(const TcStatement *statement, TcWordFunc take, void *data)
{
    if (statement->kind != TC_STATEMENT_END)
        take(statement->name, data);
    if (statement->kind == TC_STATEMENT_RAW)
        spell_raw(statement->raw, take, data);
    if (forms[statement->kind].has_text)
        take(statement->text, data);
    spell_numbers(statement->numbers, forms[statement->kind].numbers, take, data);
}
