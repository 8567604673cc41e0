#include <stdio.h>
#define MAX 100

/* A1: 7 2 9 * + */
/* A2: 15 6 3 / - */
/* A3: 8 4 - 2 10 * - */

int stack[MAX]; int top = -1;

/* B1: 24
   B2: 2.25
   B3: 6 */

// C1: (5 - 1) * 8
int main(void) {
    return 0;
}
