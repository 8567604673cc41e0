public class Lab5Test {
    public static void main(String[] args) {
        System.out.println(toPrefix("a+b*c/d"));        // +a/*bcd
        System.out.println(toPrefix("(a-b)^c"));
        System.out.println(evaluate("6 2 3 + * 4 -"));  // 26
        System.out.println(evaluate("18 3 / 2 5 * +")); // 10
        System.out.println(toPostfix("*+pq-rs"));       // pq+rs-*
    }
}
