const { toPostfix, evalPostfix, evalPrefix } = require("./expr");

// my predictions are next to each call
toPostfix("12 + 4 * 3");        // 12 4 3 * +
toPostfix("(15 - 6) / 3 + 8");  // 15 6 3 / - 8 +
toPostfix("20 - 5 - 2 * 7");

evalPostfix("8 2 / 5 +");   // 9
evalPostfix("7 10 3 - *");  // 49
evalPostfix("9 2 / 6 -");   // -2

evalPrefix("- * 4 6 10");   // 14
evalPrefix("+ 2 ^ 3 2");
