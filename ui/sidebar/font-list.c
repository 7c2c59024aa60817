/* An item is "/T1/ptm", and a heading is the encoding. The open folder's families have one heading, and
 * their items two slashes. */
#include "sidebar/font-list.h"

#include "latex/resolve.h"
#include "sidebar/font-index.h"
#include "sidebar/font-row.h"

#include <glib/gi18n.h>

struct _TcFontList {
    TcSearchList parent;
    TcWorkspace *workspace;
    char *encoding;
    char *best; /* the font of the best match, or NULL */
};

G_DEFINE_FINAL_TYPE(TcFontList, tc_font_list, tc_search_list_get_type())

/* NULL, with an error only if the query has the four parts of a request. */
static char *full_request(const char *query, GError **error)
{
    g_autofree char *font = g_strstrip(g_strdup(query));
    g_auto(GStrv) parts = g_strsplit(font, "/", -1);
    if (g_strv_length(parts) < 4 || g_str_has_suffix(font, "/") || g_str_has_suffix(font, "@"))
        return NULL;
    g_autoptr(TcFontRequest) request = tc_font_request_parse(font, NULL, error);
    return request ? g_steal_pointer(&font) : NULL;
}

typedef struct {
    const TcFamily *family;
    TcFamilyMatch match;
} Best;

/* Words that fit several families of a package, as "latin modern" does, mean its fullest. */
static void keep_better(Best *best, const TcFamily *family, TcFamilyMatch match)
{
    const TcFamily *rival = best->family;
    if (match > best->match ||
        (rival && match == best->match && g_str_equal(family->encoding, rival->encoding) && family->package &&
         g_strcmp0(family->package, rival->package) == 0 && family->real_shapes > rival->real_shapes))
        *best = (Best){family, match};
}

/* `catalog` may be NULL. */
static void add_catalog(TcFontList *self, const TcCatalog *catalog, GStrv words, Best *best)
{
    const TcFontIndex *fonts = tc_font_index_get(self->workspace);
    const gboolean own = catalog == tc_font_index_folder_catalog(fonts);
    for (guint index = 0; catalog && index < catalog->families->len; index++) {
        const TcFamily *family = tc_catalog_family(catalog, index);
        const TcFamilyMatch match = tc_family_match(family, words);
        if (match == TC_FAMILY_MISSED || (self->encoding && !g_str_equal(self->encoding, family->encoding)) ||
            tc_font_index_find(fonts, family->encoding, family->name) != family)
            continue;
        g_autofree char *item = g_strdup_printf("%s/%s/%s", own ? "/" : "", family->encoding, family->name);
        tc_search_list_add(TC_SEARCH_LIST(self), own ? _("In the Folder") : family->encoding, item);
        keep_better(best, family, match);
    }
}

static void add_matches(TcFontList *self, const char *query)
{
    const TcFontIndex *fonts = tc_font_index_get(self->workspace);
    g_auto(GStrv) words = tc_family_search_words(query);
    Best best = {NULL, TC_FAMILY_MISSED};
    add_catalog(self, tc_font_index_folder_catalog(fonts), words, &best);
    add_catalog(self, tc_font_index_catalog(fonts), words, &best);
    self->best = best.family ? g_strdup(best.family->font) : NULL;
}

static const char *explain_absence(const TcFontList *self, const char *query)
{
    if (!tc_installation_exists(tc_lookup_installation(tc_workspace_lookup(self->workspace))))
        return _("No TeX is installed, so there are no fonts to list. Your own files still open.");
    if (tc_font_index_progress(tc_font_index_get(self->workspace)) < 1)
        return _("Looking for installed fonts…");
    if (*query)
        return self->encoding ? _("No family in this encoding matches") : _("No family matches");
    return self->encoding ? _("No family is installed for this encoding") : _("No LaTeX fonts are installed");
}

static char *fill(TcSearchList *list, const char *query)
{
    TcFontList *self = TC_FONT_LIST(list);
    g_autoptr(GError) error = NULL;
    g_autofree char *request = full_request(query, &error);
    g_clear_pointer(&self->best, g_free);
    if (error)
        return g_strdup(error->message);
    add_matches(self, query);
    if (!request && tc_font_index_progress(tc_font_index_get(self->workspace)) < 1)
        tc_search_list_expect_more(list);
    if (!request)
        return g_strdup(explain_absence(self, query));
    g_free(self->best);
    self->best = g_steal_pointer(&request);
    return g_strdup_printf(_("Press Enter to see what LaTeX makes of %s"), self->best);
}

static GtkWidget *make_row(TcSearchList *list)
{
    return tc_font_row_new(TC_FONT_LIST(list)->workspace);
}

static void show_row(TcSearchList *list, GtkWidget *widget, const char *row)
{
    g_auto(GStrv) parts = g_strsplit(row + strspn(row, "/"), "/", row[0] == '/' ? 2 : 1);
    tc_font_row_show(TC_FONT_ROW(widget), parts[0], parts[1], g_str_has_prefix(row, "//"));
}

static char *choose_item(TcSearchList *list, const char *item)
{
    g_auto(GStrv) parts = g_strsplit(item + strspn(item, "/"), "/", 2);
    return g_strdup(
        tc_font_index_find(tc_font_index_get(TC_FONT_LIST(list)->workspace), parts[0], parts[1])->font);
}

static char *choose_best(TcSearchList *list, const char *query, const GPtrArray *rows)
{
    return g_strdup(TC_FONT_LIST(list)->best);
}

static void show_progress(TcFontList *self)
{
    tc_search_list_set_progress(TC_SEARCH_LIST(self),
                                tc_font_index_progress(tc_font_index_get(self->workspace)));
}

void tc_font_list_bind(TcFontList *self, TcWorkspace *workspace)
{
    TcFontIndex *index = tc_font_index_get(workspace);
    self->workspace = g_object_ref(workspace);
    g_signal_connect_object(index, "progress", G_CALLBACK(show_progress), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(index, "changed", G_CALLBACK(tc_search_list_refill), self, G_CONNECT_SWAPPED);
    show_progress(self);
    tc_search_list_refill(TC_SEARCH_LIST(self));
}

void tc_font_list_limit(TcFontList *self, const char *encoding)
{
    g_autofree char *earlier = self->encoding;
    self->encoding = g_strdup(encoding);
    if (self->workspace && g_strcmp0(earlier, encoding) != 0)
        tc_search_list_refill(TC_SEARCH_LIST(self));
}

static void tc_font_list_finalize(GObject *object)
{
    TcFontList *self = TC_FONT_LIST(object);
    g_free(self->best);
    g_free(self->encoding);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(tc_font_list_parent_class)->finalize(object);
}

static void tc_font_list_class_init(TcFontListClass *class)
{
    TcSearchListClass *list_class = TC_SEARCH_LIST_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = tc_font_list_finalize;
    list_class->fill = fill;
    list_class->make_row = make_row;
    list_class->show_row = show_row;
    list_class->choose_item = choose_item;
    list_class->choose_best = choose_best;
}

static void tc_font_list_init(TcFontList *self)
{
    tc_search_list_set_names(TC_SEARCH_LIST(self), _("Search fonts"), _("Fonts"));
}
