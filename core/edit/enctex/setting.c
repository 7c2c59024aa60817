/* Setting a code or a switch of an encTeX table, and taking it back. */
#include "edit/enctex/private.h"

/* A statement such as \xordcode"A1=177, in which every number is spelled out. */
typedef struct {
    TcSpan whole, value;
} Literal;

static guint skip_all(const TcSource *source, guint at, const char *characters)
{
    while (at < source->text_end && source->data[at] && strchr(characters, source->data[at]))
        at++;
    return at;
}

/* What follows `: a character in any of its forms, with or without a backslash. */
static guint skip_character(const TcSource *source, guint at)
{
    at += at + 1 < source->text_end && source->data[at] == '\\';
    const guint marks = MIN(skip_all(source, at, "^") - at, 2);
    if (marks < 2)
        return MIN(at + 1, source->text_end);
    return MIN(skip_all(source, at + 2, "0123456789abcdef") >= at + 4 ? at + 4 : at + 3, source->text_end);
}

/* Gives `at` if no number is spelled there. */
static guint skip_number(const TcSource *source, guint at)
{
    const guint start = skip_all(source, at, "-");
    const char first = start < source->text_end ? source->data[start] : '\0';
    if (first == '`')
        return skip_character(source, start + 1);
    const guint digits = start + (first == '"' || first == '\'');
    const guint end = skip_all(source, digits, first == '"' ? "0123456789ABCDEF" : "0123456789");
    return end > digits ? end : at;
}

static gboolean find_literal(const TcPlan *plan, const TcSetting *setting, Literal *literal)
{
    if (!setting || !tc_table_is_own(plan, &setting->origin))
        return FALSE;
    const TcSpan primitive = setting->origin.span;
    TcSource *source = primitive.source;
    const guint index = skip_all(source, primitive.end, " \t");
    const guint index_end = setting->vector == TC_SWITCHES ? index : skip_number(source, index);
    const guint value = skip_all(source, index_end, " \t=");
    const guint end = skip_number(source, value);
    *literal = (Literal){{source, primitive.start, end}, {source, value, end}};
    return (index_end > index || setting->vector == TC_SWITCHES) && end > value;
}

gboolean tc_table_same_values(const TcByteTable *before, const TcByteTable *after, const TcSetting *changed)
{
    for (TcVector vector = TC_XORD; vector < TC_VECTOR_COUNT; vector++) {
        for (int index = 0; index < (vector == TC_SWITCHES ? TC_SWITCH_COUNT : TC_SLOT_COUNT); index++) {
            const gboolean is_changed = changed && changed->vector == vector && changed->index == index;
            if (tc_byte_table_value(after, vector, index) !=
                (is_changed ? changed->value : tc_byte_table_value(before, vector, index)))
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean verify(const TcPlan *plan, const TcModel *after, gconstpointer goal)
{
    const GPtrArray *old = plan->model->table->rules;
    const GPtrArray *new = after->table->rules;
    guint same = 0;
    while (same < MIN(old->len, new->len) &&
           tc_rule_equal(g_ptr_array_index(old, same), g_ptr_array_index(new, same)))
        same++;
    return same == MAX(old->len, new->len) && tc_table_same_values(plan->model->table, after->table, goal);
}

static gboolean try_removing(TcPlan *plan, const TcSetting *wanted)
{
    const GPtrArray *settings = plan->model->table->settings;
    g_autoptr(GArray) removed = g_array_new(FALSE, FALSE, sizeof(TcSpan));
    for (guint index = 0; index < settings->len; index++) {
        const TcSetting *setting = g_ptr_array_index(settings, index);
        Literal literal;
        if (setting->vector == wanted->vector && setting->index == wanted->index &&
            find_literal(plan, setting, &literal))
            g_array_append_val(removed, literal.whole);
    }
    return tc_table_try(plan, removed, verify, wanted);
}

static gboolean try_respelling(TcPlan *plan, const TcSetting *old, const TcSetting *wanted)
{
    Literal literal;
    if (!find_literal(plan, old, &literal))
        return FALSE;
    const char radix = wanted->value < 0 ? '\0' : literal.value.source->data[literal.value.start];
    g_autofree char *text = radix == '"'    ? g_strdup_printf("\"%02X", (guint)wanted->value)
                            : radix == '\'' ? g_strdup_printf("'%o", (guint)wanted->value)
                                            : g_strdup_printf("%d", wanted->value);
    tc_plan_replace(plan, literal.value.start, literal.value.end, text);
    return tc_plan_check(plan, verify, wanted);
}

static char *spell_setting(const TcSetting *setting)
{
    const char *primitive = tc_setting_primitive(setting->vector, setting->index);
    if (setting->vector == TC_SWITCHES)
        return g_strdup_printf("\\%s=%d", primitive, setting->value);
    if (setting->vector == TC_XPRN)
        return g_strdup_printf("\\%s\"%02X=%d", primitive, (guint)setting->index, setting->value);
    return g_strdup_printf("\\%s\"%02X=\"%02X", primitive, (guint)setting->index, (guint)setting->value);
}

/* The last one of its sort that the file spells out. */
static TcSpan find_kin(const TcPlan *plan, const TcSetting *wanted)
{
    const GPtrArray *settings = plan->model->table->settings;
    for (guint index = settings->len; index-- > 0;) {
        const TcSetting *setting = g_ptr_array_index(settings, index);
        if ((setting->vector == TC_SWITCHES) == (wanted->vector == TC_SWITCHES) &&
            setting->origin.call.source == plan->model->source)
            return setting->origin.call;
    }
    return (TcSpan){0};
}

void tc_plan_setting(TcPlan *plan)
{
    const TcByteTable *table = plan->model->table;
    const TcSetting wanted = tc_intent_setting(plan->intent);
    const TcSetting *old = table->in_force[wanted.vector][wanted.index];
    if (plan->intent->operation == TC_EDIT_REMOVE_CODE && try_removing(plan, &wanted))
        return;
    if (tc_byte_table_value(table, wanted.vector, wanted.index) == wanted.value) {
        tc_plan_keep(plan);
        return;
    }
    if (try_respelling(plan, old, &wanted))
        return;
    g_autofree char *text = spell_setting(&wanted);
    tc_table_try_adding(
        plan, &(TcAddition){.text = text,
                            .neighbours = {old ? old->origin.call : (TcSpan){0}, find_kin(plan, &wanted)},
                            .verify = verify,
                            .goal = &wanted});
}
