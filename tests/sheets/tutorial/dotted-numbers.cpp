// Assignment 2
//
// 1.1 push is O(1)
// 1.2 search is O(n)
//
// 2.1 AB*CD/+
// 2.2 AB-C*D+
//
// 3.1 +*AB/CD
// 3.2
//
// 4.1 7
// 4.2 12
//
// 5.1 below
int peek(int a[], int n) { return a[n - 1]; }
