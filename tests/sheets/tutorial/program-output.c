#include <stdio.h>
#include <string.h>

int prec(char c) {
    if (c == '^') return 3;
    if (c == '*' || c == '/') return 2;
    if (c == '+' || c == '-') return 1;
    return 0;
}

/* OUTPUT

Enter infix expression: a+b*c/d
The prefix expression is: +a/*bcd

Enter infix expression: (a-b)^c
The prefix expression is: ^-bac

Enter postfix expression: 6 2 3 + * 4 -
The result of the expression = 26

*/
