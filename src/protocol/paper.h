/* The sheets as the paper has them: each fact once. The record keeps them whole. */
#ifndef VZ_PROTOCOL_PAPER_H
#define VZ_PROTOCOL_PAPER_H

#include "protocol/plan.h"

/* Adds their sections to the document. */
void vz_add_sheets(vz_run *run, vz_plan plan);

#endif
