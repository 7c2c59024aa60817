#include "flow.h"

static gboolean decline(GtkFlowBox *box)
{
    g_signal_stop_emission_by_name(box, "move-cursor");
    return FALSE;
}

void tc_flow_box_ignore_arrows(GtkFlowBox *box)
{
    g_signal_connect(box, "move-cursor", G_CALLBACK(decline), NULL);
}
