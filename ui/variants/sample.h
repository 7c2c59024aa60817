/* The sample of freeing a slot: an encoding with its .def file and a family. */
#pragma once

#include "window/window.h"

/* Opens the three files, and offers to free a slot. */
void tc_freeing_sample_open(TcWindow *window);
