public class Worksheet {
    /*
    2(i)
    A – B + C
    ans : A,B,–,C,+

    2(ii)
    (A + B) ↑ C
    ans : A,B,+,C,↑

    2(iii)
    A × (B + C) ÷ D
    ans : A,B,C,×,+,D,÷

    2(iv)
    X ÷ Y – Z × W
    ans : X,Y,÷,Z,W,×,–
    */
    static int mid(int a, int b) { return (a + b) / 2; }
}
