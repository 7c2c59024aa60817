#include "json.h"

#include "base/arena.h"
#include "base/text.h"

#include <math.h>
#include <stdio.h>

enum { MOST_UNINDEXED_MEMBERS = 32, PRINTED_AT_ONCE = 64 << 10 };

typedef struct Member Member;

struct Member {
    const char *key;     /* quoted and interned; NULL in an array */
    const char *literal; /* NULL if there is a child */
    TcJson *child;
    Member *next;
};

typedef struct {
    TcArena *arena;
    GHashTable *indexes; /* an object with many members to a table of them by key */
    GString *scratch;
} Store;

struct TcJson {
    Store *store;
    Member *first, *last;
    guint count;
    gboolean is_array;
};

static TcJson *new_container(Store *store, gboolean is_array)
{
    return tc_arena_copy(store->arena, &(TcJson){.store = store, .is_array = is_array}, sizeof(TcJson));
}

static TcJson *new_root(gboolean is_array)
{
    Store *store = g_new(Store, 1);
    *store =
        (Store){tc_arena_new(), g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_hash_table_unref),
                g_string_new(NULL)};
    return new_container(store, is_array);
}

TcJson *tc_json_new_object(void)
{
    return new_root(FALSE);
}

TcJson *tc_json_new_array(void)
{
    return new_root(TRUE);
}

void tc_json_free(TcJson *root)
{
    Store *store = root->store;
    g_string_free(store->scratch, TRUE);
    g_hash_table_unref(store->indexes);
    tc_arena_free(store->arena);
    g_free(store);
}

void tc_json_quote(const char *text, GString *out)
{
    g_string_append_c(out, '"');
    for (; *text; text++) {
        if ((guchar)*text < ' ' || *text == 0x7F) {
            g_string_append_printf(out, "\\u%04x", (guint)*text);
            continue;
        }
        if (*text == '"' || *text == '\\')
            g_string_append_c(out, '\\');
        g_string_append_c(out, *text);
    }
    g_string_append_c(out, '"');
}

static gboolean is_printable(const char *text)
{
    while (g_ascii_isprint(*text))
        text++;
    return *text == '\0';
}

static const char *keep_quoted(Store *store, const char *text)
{
    g_autofree char *shown = is_printable(text) ? NULL : tc_text_for_people(text);
    tc_json_quote(shown ? shown : text, g_string_truncate(store->scratch, 0));
    return tc_arena_intern(store->arena, store->scratch->str);
}

static Member *find_member(const TcJson *object, const char *quoted)
{
    if (object->count > MOST_UNINDEXED_MEMBERS)
        return g_hash_table_lookup(g_hash_table_lookup(object->store->indexes, object), quoted);
    Member *member = object->first;
    while (member && member->key != quoted)
        member = member->next;
    return member;
}

static void index_last_member(TcJson *object)
{
    GHashTable *index = g_hash_table_lookup(object->store->indexes, object);
    Member *member = index ? object->last : object->first;
    if (!index) {
        index = g_hash_table_new(NULL, NULL);
        g_hash_table_insert(object->store->indexes, object, index);
    }
    for (; member; member = member->next)
        g_hash_table_insert(index, (gpointer)member->key, member);
}

static void set(TcJson *parent, const char *key, const char *literal, TcJson *child)
{
    g_assert(parent->is_array == (key == NULL));
    const char *quoted = key ? keep_quoted(parent->store, key) : NULL;
    Member *member = quoted ? find_member(parent, quoted) : NULL;
    if (!member) {
        member = tc_arena_alloc(parent->store->arena, sizeof *member);
        member->key = quoted;
        *(parent->last ? &parent->last->next : &parent->first) = member;
        parent->last = member;
        if (++parent->count > MOST_UNINDEXED_MEMBERS && quoted)
            index_last_member(parent);
    }
    member->literal = literal;
    member->child = child;
}

void tc_json_set_null(TcJson *parent, const char *key)
{
    set(parent, key, "null", NULL);
}

void tc_json_set_boolean(TcJson *parent, const char *key, gboolean truth)
{
    set(parent, key, truth ? "true" : "false", NULL);
}

void tc_json_set_text(TcJson *parent, const char *key, const char *text)
{
    set(parent, key, text ? keep_quoted(parent->store, text) : "null", NULL);
}

void tc_json_set_number(TcJson *parent, const char *key, double number)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE] = "null";
    if (fabs(number) < 0x1p53 && number == trunc(number))
        g_snprintf(text, sizeof text, "%" G_GINT64_FORMAT, (gint64)number);
    else if (isfinite(number) &&
             g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.15g", number), NULL) != number)
        g_ascii_dtostr(text, sizeof text, number);
    set(parent, key, tc_arena_string(parent->store->arena, text, strlen(text)), NULL);
}

void tc_json_set_numbers(TcJson *parent, const char *key, const double *numbers, guint count)
{
    TcJson *array = tc_json_set_array(parent, key);
    for (guint index = 0; index < count; index++)
        tc_json_set_number(array, NULL, numbers[index]);
}

void tc_json_set_slot(TcJson *parent, const char *key, int slot)
{
    tc_json_set_number(parent, key, slot < 0 ? NAN : (double)slot);
}

void tc_json_set_place(TcJson *object, TcSpan span)
{
    tc_json_set_text(object, "file", span.source ? span.source->name : NULL);
    tc_json_set_number(object, "line", span.source ? (double)tc_span_line(span) : NAN);
}

void tc_json_set_line_or_offset(TcJson *object, TcSpan span, gboolean text)
{
    tc_json_set_number(object, text ? "line" : "offset", text ? tc_span_line(span) : span.start);
}

TcJson *tc_json_set_object(TcJson *parent, const char *key)
{
    TcJson *child = new_container(parent->store, FALSE);
    set(parent, key, NULL, child);
    return child;
}

TcJson *tc_json_set_array(TcJson *parent, const char *key)
{
    TcJson *child = new_container(parent->store, TRUE);
    set(parent, key, NULL, child);
    return child;
}

TcJson *tc_json_add_object(TcJson *array)
{
    return tc_json_set_object(array, NULL);
}

TcJson *tc_json_member(const TcJson *object, const char *key)
{
    return find_member(object, keep_quoted(object->store, key))->child;
}

static void print_and_clear(GString *text)
{
    (void)fwrite(text->str, 1, text->len, stdout);
    g_string_truncate(text, 0);
}

static void write_container(const TcJson *container, GString *out, gboolean prints);

static void write_members(const TcJson *container, GString *out, gboolean prints)
{
    for (const Member *member = container->first; member; member = member->next) {
        if (member->key)
            g_string_append_c(g_string_append(out, member->key), ':');
        if (member->child)
            write_container(member->child, out, prints);
        else
            g_string_append(out, member->literal);
        if (member->next)
            g_string_append_c(out, ',');
        if (prints && out->len >= PRINTED_AT_ONCE)
            print_and_clear(out);
    }
}

static void write_container(const TcJson *container, GString *out, gboolean prints)
{
    g_string_append_c(out, container->is_array ? '[' : '{');
    write_members(container, out, prints);
    g_string_append_c(out, container->is_array ? ']' : '}');
}

void tc_json_set_copy(TcJson *parent, const char *key, const TcJson *value)
{
    GString *text = g_string_truncate(parent->store->scratch, 0);
    write_container(value, text, FALSE);
    set(parent, key, tc_arena_string(parent->store->arena, text->str, text->len), NULL);
}

void tc_json_print_members(const TcJson *object)
{
    GString *text = g_string_truncate(object->store->scratch, 0);
    write_members(object, text, TRUE);
    print_and_clear(text);
}
