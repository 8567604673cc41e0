/* Q1. Convert to reverse polish:
       a) A - B + C
       b) (A+B)^C
       c) A * (B + C) / D
       d) X / Y - Z * W
   Q2. Reverse a string with stack */

/* Ans 1:
       a) AB-C+
       b) AB^C+
       c) ABC+*D/
       d) XY/ZW-*      */

/* Ans 2: */
void reverse(char *s, int n) {
    for (int i = 0; i < n / 2; i++) {
        char c = s[i];
        s[i] = s[n - i - 1];
        s[n - i - 1] = c;
    }
}
