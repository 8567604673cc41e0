// ===== Q1 =====
// push and pop are both O(1)
// ===== Q3 =====
// Part A
// Infix:   A+B*C-D
// Postfix: ABC*+D-
// Part B
// Infix:   (A+B)*(C-D)
// Postfix: ???
// Part C
// Infix:   A/B^C+D*E
// Postfix: ABC^/DE+*
// ===== Q4 =====
// Part A
// Infix:   (P-Q)/R
// Prefix:  /-PQR
// Part B
// Infix:   P*Q+R/S
// Prefix:  +*PQ/RS
// ===== Q5 =====
// Part A
// Postfix: WXY+*
// Infix:   W+X*Y
#include <stack>
int main() { std::stack<char> ops; return 0; }
