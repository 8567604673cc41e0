import java.util.Stack;

/**
 * Problem 3.
 *  a. A + B * C - D       postfix: A B C * + D -
 *  b. (A + B) * (C - D)   postfix: A B + C D - *
 *  c. A / B ^ C + D * E   postfix: A B C ^ / D + E *
 *
 * Problem 4.
 *  a. (P - Q) / R         prefix:
 *  b. P * Q + R / S       prefix: + * P Q / R S
 */
public class Homework4 {
    // Problem 5a: W * (X + Y)
    // Problem 5b:

    // Problem 6
    static int sum(Stack<Integer> s) {
        int a = s.pop(), b = s.pop();
        return a + b;
    }
}
