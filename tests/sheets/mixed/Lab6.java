import java.util.Stack;

/**
 * Written part.
 *
 * 2a. a * b + c          =>  a b * c +
 * 2b. (a + b) / (c - d)  =>  a b + c d - /
 * 2c. a - b * c ^ d      =>  a b c * d ^ -
 */
public class Lab6 {
    // 3a. w x + y *  =>  (w + x) * y
    // 3b. w x y / -  =>  (w - x) / y
    // 3c. w x y z + * -  =>
    public static void main(String[] args) {
        Stack<Integer> s = new Stack<>();
        s.push(3 + 4);
    }
}
