/**
 * Question 4
 * <p>
 * a) A + B * C <br>
 * Answer: A B C * + <br>
 * b) (A + B) / (C - D) <br>
 * Answer: A B + C D - / <br>
 * c) A * B ^ C - D / E <br>
 * Answer: A B C ^ * D E - / <br>
 * <p>
 * Question 5
 * a) A B - C * <br>
 * Answer: (A - B) * C <br>
 * b) A B C + / D - <br>
 *
 * @author student
 */
public class Q4andQ5 {
}
