import java.util.*;

class Assignment2 {
    // Question 1
    static <T> void flip(Queue<T> q) {
        Deque<T> s = new ArrayDeque<>();
        while (!q.isEmpty()) s.push(q.remove());
        while (!s.isEmpty()) q.add(s.pop());
    }

    //Question 2 (postfix)
    //a)A*B+C/D = AB*CD/+
    //b)(A-B)*(C+D) = AB-CD+*

    //Question 3 (prefix)
    //a)A*B+C/D = +/DC*BA
    //b)(A-B)*(C+D) = *+DC-BA

    //Question 4
    //a)AB/C+ = (8/2)+3 = 7
    //b)ABC+-D* =
}
