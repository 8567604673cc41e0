package week4;

import java.util.Stack;

public class Tutorial3 {
    public static void main(String[] args) {
        // Q3
        Stack<Integer> s = new Stack<>();
        int a = 2, b = 5;
        s.push(a + b);
        s.push(a * b);
        System.out.println(s.pop());

        // Q4
        // a. a+b*c
        //    abc*+
        // b. (a+b)/(c-d)
        //    ab+cd-/
        // c. a*b^c-d/e
        //    ab*c^de/-

        // Q5
        // a. ab-c*
        //    a-b*c
        // b. abc+/d-
        //    a/(b+c)-d
    }
}
