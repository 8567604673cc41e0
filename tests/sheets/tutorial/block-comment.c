#include <stdio.h>
#define MAX 20
int stack[MAX], top = -1;

void push(int x) { stack[++top] = x; }
int pop(void) { return stack[top--]; }

/*
 * Question 4
 * (a) Infix Expression: A + B * C
 *     Postfix Expression: A B C * +
 * (b) Infix Expression: (A + B) / (C - D)
 *     Postfix Expression: A B C / + D -
 * (c) Infix Expression: A * B ^ C - D / E
 *     Postfix Expression: A B C ^ * D E / -
 *
 * Question 5
 * (a) Postfix Expression: A B - C *
 *     Infix Expression:
 * (b) Postfix Expression: A B C + / D -
 *     Infix Expression: A / (B + C) - D
 */
int main(void) { push(1); return pop() - 1; }
