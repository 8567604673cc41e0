//==================== QUESTION 1 ====================
#include <stack>
int sum(std::stack<int> s) {
    int t = 0;
    while (!s.empty()) { t = t + s.top(); s.pop(); }
    return t;
}
//==================== QUESTION 2 ====================
// (i)  a + b * c / d
//      Ans:- +a/*bcd
// (ii) (a - b) ^ c
//      Ans:- ^-abc
//==================== QUESTION 3 ====================
// (i)  6 2 3 + * 4 -
//      Ans:- 20
// (ii) 18 3 / 2 5 * +
//      Ans:- 16
//==================== QUESTION 4 ====================
//      * + p q - r s
//      Ans:- will ask in the lab
