#include "edit/latex/listing.h"

const TcNfssShape *tc_listing_find_shape(const TcNfssListing *listing, const char *key)
{
    for (guint index = 0; index < listing->shapes->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(listing->shapes, index);
        if (g_str_equal(shape->key, key))
            return shape;
    }
    return NULL;
}

static guint hash_command(gconstpointer key)
{
    const TcTextCommand *command = key;
    return g_str_hash(command->name) * 31 + g_str_hash(command->argument ? command->argument : "");
}

static gboolean same_name(gconstpointer one, gconstpointer other)
{
    const TcTextCommand *command = one;
    const TcTextCommand *twin = other;
    return g_str_equal(command->name, twin->name) && g_str_equal(command->encoding, twin->encoding) &&
           g_strcmp0(command->argument, twin->argument) == 0;
}

const TcTextCommand *tc_listing_find_command(const TcNfssListing *listing, const char *encoding,
                                             const char *name, const char *argument)
{
    const TcTextCommand wanted = {.encoding = encoding, .name = name, .argument = argument};
    guint index = 0;
    return g_ptr_array_find_with_equal_func(listing->commands, &wanted, same_name, &index)
               ? g_ptr_array_index(listing->commands, index)
               : NULL;
}

static gboolean same_shapes(const GPtrArray *before, const GPtrArray *after, const char *except)
{
    g_autoptr(GHashTable) specs = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint index = 0; index < before->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(before, index);
        if (g_strcmp0(shape->key, except) != 0)
            g_hash_table_insert(specs, (gpointer)shape->key, (gpointer)shape->spec);
    }
    for (guint index = 0; index < after->len; index++) {
        const TcNfssShape *shape = g_ptr_array_index(after, index);
        if (g_strcmp0(shape->key, except) != 0 &&
            g_strcmp0(g_hash_table_lookup(specs, shape->key), shape->spec) != 0)
            return FALSE;
        g_hash_table_remove(specs, shape->key);
    }
    return g_hash_table_size(specs) == 0;
}

gboolean tc_listing_same_fonts(const TcNfssListing *before, const TcNfssListing *after, const char *except)
{
    return before->encodings->len == after->encodings->len && before->families->len <= after->families->len &&
           same_shapes(before->shapes, after->shapes, except);
}

gboolean tc_listing_same_commands(const GPtrArray *wanted, const GPtrArray *found)
{
    g_autoptr(GHashTable) by_name = g_hash_table_new(hash_command, same_name);
    for (guint index = 0; index < found->len; index++)
        g_hash_table_add(by_name, g_ptr_array_index(found, index));
    for (guint index = 0; index < wanted->len; index++) {
        const TcTextCommand *command = g_ptr_array_index(wanted, index);
        const TcTextCommand *twin = g_hash_table_lookup(by_name, command);
        if (!twin || twin->type != command->type || twin->slot != command->slot ||
            g_strcmp0(twin->lender, command->lender) != 0)
            return FALSE;
    }
    return wanted->len == found->len;
}

guint tc_listing_count_lost_composites(const TcNfssListing *listing)
{
    g_autoptr(GHashTable) later = g_hash_table_new(hash_command, same_name);
    guint lost = 0;
    for (guint index = listing->commands->len; index-- > 0;) {
        TcTextCommand *command = g_ptr_array_index(listing->commands, index);
        if (command->argument)
            lost += g_hash_table_contains(
                later, &(TcTextCommand){.encoding = command->encoding, .name = command->name});
        else
            g_hash_table_add(later, command);
    }
    return lost;
}
