#include <iostream>
using namespace std;

int main() {
    cout << "Question 4" << endl;
    // 4a) A+B*C => ABC*+
    // 4b) (A+B)/(C-D) => AB+CD-*
    // 4c) A*B^C-D/E => ABC^*DE/-
    cout << "Question 5" << endl;
    // 5a) AB-C* => (A-B)*C
    // 5b) ABC+/D- => ???
    return 0;
}
