/* The table of known optima, data/queens_values.tsv. It is for exported models only. */
#ifndef COCLIQUE_RESULTS_EXPORT_VALUES_H
#define COCLIQUE_RESULTS_EXPORT_VALUES_H

/* The most queens on the board, or 0 if the table has no proved value. */
int model_proved_value(int side, int dimension);

#endif
